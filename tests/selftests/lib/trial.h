/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A trial is one display for two days, with hours of 08:00-20:00, under a script of habits. It is
 * judged by the simulator's own state, and needs virtual time.
 *
 *	struct trial trial = { "sony-bravia", TCP };
 *
 *	trials_run(&trial, 1, script_named("remote-off+line-noise"), BY_KEEP);
 *	EXPECT_GT(5 * 60000, trial.beyond_ms);
 */
#ifndef TRIAL_H
#define TRIAL_H

#include "habits.h"

enum switcher {
	BY_KEEP,
	BY_TIMER,	/* one frame at opening and one at closing, with no driver */
};

struct trial {
	const char *model;
	enum transport link;	/* PTY or TCP */
	/* Dark in opening hours, or lit outside them. A screen with no mains is dark. */
	long wrong_ms;
	/* With no mains, cable or network, or in a deaf warm-up, whether it was wrong or not. */
	long deaf_ms;
	long beyond_ms;		/* wrong although it could hear */
};

/*
 * Runs up to 250 trials side by side, and sets the guest's clock. Returns the story: the script's
 * steps, what the screens did, and what keep said.
 */
char *trials_run(struct trial *trials, int count, const struct script *script,
		 enum switcher switcher);

/* A line that keep is to serve. Over TCP, @place gives it a loopback address of its own. */
void line_for_keep(struct line *line, enum transport link, const char *model, const char *ids,
		   int place);

#endif
