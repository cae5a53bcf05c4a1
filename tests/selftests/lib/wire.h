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
/* Takes away the model's pause between commands. */
void line_close_gap(const struct line *line);
/* Reads the first display's power, so that its state is known, and forgets the frames. */
void line_meet(const struct line *line);
/* Lets power-on work after a power-off that was not the driver's. A new Sony ignores it. */
void line_make_wakeable(const struct line *line);

/* These take bytes as to_hex() does, and look at the frames since frames_clear(). */

/* How many of the frames sent start with @prefix. */
int count_sent(const struct line *line, const char *prefix);
void wait_sent(const struct line *line, const char *prefix, int times);
/* The shortest time between two of them, or -1 if there are not two. */
long shortest_pause_ms(const struct line *line, const char *prefix);
/* The simulator's "next @when match @request do @action". @when is "", "always" or "times 2". */
void on_request(const struct line *line, const char *when, const char *request, const char *action);
/* The same, for a display that does nothing but send @reply. */
void answer_with(const struct line *line, const char *when, const char *request, const char *reply);
/*
 * Kills a write of @value, or a read if that is NULL, once it has sent @request. The reply is
 * late enough to come while the next command waits for its own.
 */
void leave_a_late_reply(const struct line *line, const char *request, const char *dir,
			const char *name, const char *value);

/* A raw command: the reply in hex, "refused" before it if it was, or the error's text. */
char *raw_command(const char *display, const char *request);
/* A descriptor for events_so_far(). */
int watch_events(const char *display);
/* The queued events, as " state=on mute=0 ". */
char *events_so_far(int fd);
/* A file of statistics/. */
long counter(const char *display, const char *name);
/* How often @part occurs in @text. */
int count_in(const char *text, const char *part);

#endif
