// SPDX-License-Identifier: GPL-2.0
/* signagectl clock sync: no clock is set unless all of them can be. */
#include "commands.h"
#include "display/clock.h"

static int sync_one(struct display *display, unsigned int index, void *context)
{
	return clock_sync(display, false);
}

int clock_command(int argc, char **argv)
{
	struct displays displays;
	int status;

	if (strcmp(argv[0], "sync"))
		return complain(STATUS_USAGE, "expected 'clock sync', not 'clock %s'.", argv[0]);
	status = displays_select(&displays, 0) ?: displays_describe(&displays);

	tzset();
	for (unsigned int i = 0; !status && i < displays.count; i++)
		status = clock_sync(&displays.at[i], true);
	for (unsigned int i = 0; !status && i < displays.count; i++)
		status = clock_check_manual(&displays.at[i]);
	return status ?: displays_each(&displays, NULL, sync_one);
}
