/* SPDX-License-Identifier: GPL-2.0 */
/* Setting a described display's own clock to the local time. These return an exit status. */
#ifndef CLOCK_H
#define CLOCK_H

#include "display/display.h"

/* Fails if the display sets its clock by itself. */
int clock_check_manual(const struct display *display);
int clock_sync(const struct display *display, bool only_check);

#endif
