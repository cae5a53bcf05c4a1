/* SPDX-License-Identifier: GPL-2.0 */
/* Giving a display the settings of a file, although some of them stand in each other's way. */
#ifndef RESTORE_H
#define RESTORE_H

#include "display/change.h"
#include "display/writer.h"

/* Whether restoring an earlier one of @changes sees to @change as well. */
bool restore_covered(const struct display *display, const struct changes *changes,
		     const struct change *change);
/* Restores @change, and what of @changes goes with it. Returns 0 or -errno. */
int restore_change(struct writer *writer, const struct changes *changes,
		   const struct change *change);
/*
 * If the display has just rejected @change because of another of @changes, gets round that.
 * Otherwise returns @rejection, the error that it gave.
 */
int restore_refused(struct writer *writer, const struct changes *changes,
		    const struct change *change, int rejection);

#endif
