/* SPDX-License-Identifier: GPL-2.0 */
/* decide() with a made-up display and driver, in simulated time. The hours are 08:00-20:00. */
#ifndef KEPT_SCREEN_H
#define KEPT_SCREEN_H

#include "keep/decide.h"

#define HOUR_MS	(60 * MINUTE_MS)
#define DAY_MS	(24 * HOUR_MS)

struct screen {
	struct mind mind;
	struct goal goal;
	long long now;		/* since a midnight */

	/* The display. */
	bool on, dark, no_signal;
	bool dead;		/* it neither hears nor speaks */
	bool mute;		/* it hears, but does not speak */
	bool silent_standby;
	enum result setting_result;

	struct step step;	/* that is running, unless it is STEP_WAIT */
	long long step_ends;
	unsigned int steps[STEP_CLOCK + 1];
	long long wrong_ms;	/* against the hours, while it could hear */
	long long wrong_run, longest_wrong_run;
};

/* It is as the hours have it. Set the rest, then let time pass. */
void screen_start(struct screen *screen, int hour);
void pass(struct screen *screen, long long ms);
/* Another program's write. */
void write_power(struct screen *screen, bool on);
bool is_lit(const struct screen *screen);

#endif
