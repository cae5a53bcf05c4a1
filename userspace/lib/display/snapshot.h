/* SPDX-License-Identifier: GPL-2.0 */
/* A display's state and everyday settings, as far as they can be had without a long wait. */
#ifndef SNAPSHOT_H
#define SNAPSHOT_H

#include "display/display.h"

struct snapshot {
	char state[VALUE_SIZE];
	char values[NR_EVERYDAY][VALUE_SIZE];	/* empty if not to be had */
};

/* Returns 0; or -ETIMEDOUT or -ENODEV, with what had been read by then. */
int snapshot_take(struct snapshot *snapshot, const struct display *display);

#endif
