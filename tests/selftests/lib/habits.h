/* SPDX-License-Identifier: GPL-2.0 */
/* What real displays and mains do to a schedule, as scripts for the simulator. */
#ifndef HABITS_H
#define HABITS_H

#include "facts.h"
#include "rig.h"

/* Times are seconds from the first day's midnight. A trial starts with the screen lit. */
#define HOUR_S		3600
#define DAY_S		(24 * HOUR_S)
#define OPENS_S		(8 * HOUR_S)
#define CLOSES_S	(20 * HOUR_S)
#define TRIAL_STARTS_S	(10 * HOUR_S)
#define TRIAL_ENDS_S	(TRIAL_STARTS_S + 2 * DAY_S)

#define MIXED_MAX	4
#define STEPS_MAX	64

enum habit_flag {
	DAILY = 1 << 0,		/* its events come on both days */
	OVER_TCP = 1 << 1,	/* it needs a network */
	ALONE = 1 << 2,		/* it stays out of random mixtures */
	/* The rest are for script_is_beyond_help(). */
	LEAVES = 1 << 3,	/* its own network port is gone in standby */
	SLEEPS = 1 << 4,	/* it hears nothing in standby */
	GOES_OFF = 1 << 5,	/* it goes into standby unasked */
	NEVER_WAKES = 1 << 6,
};

struct habit {
	/* Its first word is its kind. A random mixture has only one of each. */
	const char *name;
	/*
	 * Steps between semicolons. One may start with a time of day, or with +SECONDS after the
	 * last; those before any time hold from the start. A step is a command for the simulator,
	 * or "cut", "back on" or "back off" for the mains, or "stop" or "start" for keep.
	 */
	const char *steps;
	unsigned int flags;
	const char *needs;	/* a setting or a model, without which it does not apply */
	int slow_s;		/* how long in standby it takes to set in */
};

/* Ends with one that has no name. */
extern const struct habit all_habits[];

struct step {
	int at;
	const char *command;
	const struct habit *habit;
};

/* One habit or several, laid out over the two days. */
struct script {
	const char *name;
	int habit_count, step_count;
	const struct habit *habits[MIXED_MAX];
	struct step steps[STEPS_MAX];	/* in order of time */
	int slow_s;
};

/* @name is a habit's, or several joined by "+". */
struct script *script_named(const char *name);
/* Two to four habits. The same seed gives the same ones. */
struct script *script_mixed(unsigned int seed);
bool habit_applies(const struct habit *habit, const struct facts *facts, enum transport link);
/* A mixture applies wherever two of its habits do. The others are left out there. */
bool script_applies(const struct script *script, const struct facts *facts, enum transport link);
/* Why no program could keep this display right, or NULL. */
const char *script_is_beyond_help(const struct script *script, const struct facts *facts,
				  enum transport link);

#endif
