// SPDX-License-Identifier: GPL-2.0
/* signagectl key: presses keys of the remote, once all their names are known to be right. */
#include "change.h"
#include "commands.h"

static int add(struct changes *changes, const struct display *display, const char *key)
{
	return changes_add(changes, display, display->name, "key", key);
}

int key_command(int argc, char **argv)
{
	return changes_from_operands(argc, argv, add);
}
