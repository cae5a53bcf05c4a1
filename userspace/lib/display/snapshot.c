// SPDX-License-Identifier: GPL-2.0
#include <sched.h>

#include "display/snapshot.h"

int snapshot_take(struct snapshot *snapshot, const struct display *display)
{
	int error = 0;

	memset(snapshot, 0, sizeof(*snapshot));
	/* A read would wait for the end of the warm-up, and then not show it. */
	if (display->id != SIGNAGE_ID_ALL && !display_in_state(display, "warming")) {
		for (int i = 0; !error && i < NR_EVERYDAY; i++) {
			error = display_read(display, everyday[i], snapshot->values[i]);
			if (error != -ETIMEDOUT && error != -ENODEV)
				error = 0;
			/* The line is another thread's now, and on one CPU it would wait for us. */
			sched_yield();
		}
	}

	/* Last, since the reads may have changed it. */
	return display_read(display, "state", snapshot->state) ?: error;
}
