/* SPDX-License-Identifier: GPL-2.0 */
/* Reads and writes that together bring a display into a given state. */
#ifndef WRITER_H
#define WRITER_H

#include "display/display.h"

struct writer {
	const struct display *display;	/* described */
	bool sparing;			/* asks afresh, and writes only what differs */
	bool wrote;			/* a write has succeeded */
	char last[2 * VALUE_SIZE];	/* "name" or "name=value": what an error is about */
};

/* These return 0 or -errno. */

/* @value is empty, and that is no error, if the display will not tell. */
int writer_read(struct writer *writer, const char *name, char value[VALUE_SIZE]);
/* To refuse the value that it has already is no error. */
int writer_write(struct writer *writer, const char *name, const char *value);

#endif
