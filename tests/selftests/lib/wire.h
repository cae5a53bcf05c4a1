/* SPDX-License-Identifier: GPL-2.0 */
/* Counting on the wire, and the short cuts that tests of behaviour share. */
#ifndef WIRE_H
#define WIRE_H

#include "rig.h"

/* For tests that expect silence: short, but longer than a busy host stalls. */
#define SHORT_TIMEOUT_MS 300

/* Bytes as in data/README.md, for the simulator: "'4+' 0d 00*2" becomes "34 2b 0d 00 00". */
char *to_hex(const char *notation);
/* Gives every display of the line SHORT_TIMEOUT_MS. */
void line_hurry(const struct line *line);
/* Makes every read of the line's displays go to the wire. */
void line_uncache(const struct line *line);
/* How many of the frames sent since frames_clear() start with @prefix. */
int count_sent(const struct line *line, const char *prefix);
/* A file of statistics/. */
long counter(const char *display, const char *name);
/* How often @part occurs in @text. */
int count_in(const char *text, const char *part);

#endif
