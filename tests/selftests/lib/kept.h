/* SPDX-License-Identifier: GPL-2.0 */
/* A line whose first display is the section [lobby] of a running signagectl keep. */
#ifndef KEPT_H
#define KEPT_H

#include "rig.h"

struct kept {
	struct line line;
	const char *config;
	struct command keep;
	bool by_port;		/* the section names the port, for keep to attach */
	bool has_picture;
};

/* @lines follow the section's first two. */
void kept_start(struct kept *kept, const char *lines);
/* line_prepare(), for a line that keep is to attach. TCP has the model's own port, if any. */
void kept_prepare(struct kept *kept, enum transport transport, const char *model, const char *ids);
/* Ends it with this signal, and starts it again. */
void kept_restart(struct kept *kept, int signal);
void kept_reload(struct kept *kept, const char *lines);
int times_said(const struct kept *kept, const char *text);
/* This waits for 100 s, since keep takes its time over what does not work at once. */
void wait_said(const struct kept *kept, const char *text, int times);

/* These go by the simulator. A screen is lit if it is on, and its backlight_power is not 0. */
bool is_lit(const struct kept *kept);
/* Fails unless it gets that way within so many seconds. */
void wait_lit(const struct kept *kept, bool lit, int seconds);
/* Fails unless it stays that way for so long. */
void stays_lit(const struct kept *kept, bool lit, int seconds);
/* Takes the mains from every display of the line. They come back on, or in standby. */
void mains_cut(const struct kept *kept, int seconds, bool back_on);
/* Switches it off at the display twice, so that it stays off. */
void switch_off_by_hand(const struct kept *kept);

/* Gives the test an empty /etc that no other test sees. */
void empty_etc(void);
/* In that /etc, links localtime to Test/East, a zone so many hours east with the letters TST. */
void set_time_zone(int hours);

#endif
