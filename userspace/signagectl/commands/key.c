// SPDX-License-Identifier: GPL-2.0
/* signagectl key: presses keys of the remote, once all their names are known to be right. */
#include "change.h"
#include "commands.h"

int key_command(int argc, char **argv)
{
	struct displays displays;
	struct changes *changes;
	int status;

	status = displays_select(&displays, 0) ?: displays_describe(&displays);
	if (status)
		return status;

	changes = changes_for(&displays);
	for (unsigned int n = 0; n < displays.count; n++)
		for (int i = 0; !status && i < argc; i++)
			status = changes_add(&changes[n], &displays.at[n], displays.at[n].name,
					     "key", argv[i]);
	status = status ?: changes_make_all(&displays, changes);
	changes_free(&displays, changes);
	return status;
}
