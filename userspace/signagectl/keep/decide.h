/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What keep does for one display. Nothing here does any I/O or reads a clock:
 *
 *	wish = wish_at(&mind, now);
 *	step = decide(&wish, &mind.view, &mind.memory, now);
 *	note_result(&mind, &step, perform(step), now);
 *
 * Times are in milliseconds since the boot.
 */
#ifndef DECIDE_H
#define DECIDE_H

#include "base/base.h"

/* 2025-01-01, which is before this program was written. An earlier clock has not been set. */
#define EARLIEST_TIME		1735689600

#define SECOND_MS		1000LL
#define MINUTE_MS		(60 * SECOND_MS)
/* A change that comes again this soon after it was undone is a person's. */
#define TWICE_WITHIN_MS		(5 * MINUTE_MS)

/* Who decides the power. Each overrules those before it. */
enum source { SOURCE_NONE, SOURCE_SCHEDULED, SOURCE_PERSON, SOURCE_WRITTEN, SOURCE_HELD };

/* What a section says at the moment. */
struct rules {
	bool switches;		/* it has a say in the power */
	bool on;
	long long not_before;	/* until then, @on does not count */
	bool held;
	bool once;		/* the first change at the display is a person's */
	long long manual_for_ms;
	bool lights;		/* it does not ask for a dark picture */
};

/* It overrules the schedule, up to the next scheduled change. */
struct order {
	enum source source;
	bool on;
	bool guessed;		/* from silence, which may not be standby at all */
	long long until;
};

struct wish {
	enum source source;
	bool on;
	bool guessed;
	bool picture;		/* backlight_power is to be 1 while it is on */
	long long until;	/* when time alone changes it */
};

enum sight { SIGHT_UNKNOWN, SIGHT_SILENT, SIGHT_OFF, SIGHT_STARTING, SIGHT_DOZING, SIGHT_ON };
enum picture { PICTURE_UNKNOWN, PICTURE_DARK, PICTURE_LIT };

/* What is known of the display. */
struct view {
	bool blind;		/* it cannot be asked */
	bool broadcast;
	bool shared;		/* a broadcast to displays that have sections of their own */
	bool has_picture;	/* backlight_power */
	bool asks_picture;
	bool has_signal;
	bool watches_signal;	/* all the time, since any change may be a person's */
	bool leaves_network;	/* in standby it may, unless a GOAL_ONLINE is met */
	bool unpolled;		/* the driver does not look at it */
	bool needs_inspecting;	/* no event tells if a held setting changes */

	enum sight sight;
	enum picture picture;
	bool no_signal;
	bool unclear;		/* it is in standby, or dozes: only a look can tell */
};

enum goal_kind {
	GOAL_NONE,		/* a tunable, or a part of a tile that another goal sees to */
	GOAL_SETTING,
	GOAL_WAKE,		/* the display needs it, to come on again */
	GOAL_ONLINE,		/* that, and without it the display leaves the network */
};

/* A setting that the display is to have. */
struct goal {
	enum goal_kind kind;
	bool held;
	bool met;		/* at the last try */
	long long due;		/* NEVER, once it has been seen to */
	unsigned int failures;
	unsigned int rounds;	/* of the fight with whatever undoes it */
	long long restored;
};

enum change_kind { CHANGE_NONE, CHANGE_TO_ON, CHANGE_TO_OFF, CHANGE_TO_SILENCE };

/* All zero to begin with. */
struct memory {
	struct order order;
	bool blanked;		/* a program has asked for a dark picture */
	bool inherits;		/* the display is first seen as the release before has left it */

	/* The wish that is being carried out. */
	bool active, on;
	bool looked;		/* the display has been asked afresh since */
	bool shown;		/* it has been as wished, and has not changed to the opposite */
	unsigned int tries;
	unsigned int refusals;	/* of a dark picture */
	long long next_try;

	/* Our power commands that may yet take effect: a bit for off, and one for on. */
	unsigned int under_way;
	bool last_sent_on;
	long long last_sent;

	enum change_kind undoing, undone;
	long long undone_at;

	long long last_look, last_inspection, last_lit;
	bool clock_wrong;
	unsigned int clock_failures;
	long long clock_due;
	struct goal *goals;
	unsigned int nr_goals;
};

struct mind {
	struct rules rules;
	struct view view;
	struct memory memory;
};

enum step_kind {
	STEP_WAIT,
	STEP_LOOK,		/* at its power, picture and signal */
	STEP_POWER,
	STEP_PICTURE,
	STEP_SETTING,
	STEP_INSPECT,		/* the held settings that the driver does not poll */
	STEP_CLOCK,
};

struct step {
	enum step_kind kind;
	int value;		/* to write; the goal's index; or whether to look afresh */
	long long until;	/* STEP_WAIT */
};

enum result {
	RESULT_DONE,
	RESULT_INTERRUPTED,
	RESULT_CANCELLED,	/* by another program's opposite power command */
	RESULT_REFUSED,
	RESULT_NOT_SHOWN,
	RESULT_FAILED,		/* in any other way, such as by silence */
};

#define for_each_goal(goal, memory) \
	for ((goal) = (memory)->goals; \
	     (memory)->nr_goals && (goal) < (memory)->goals + (memory)->nr_goals; (goal)++)

/* orders.c: whose will counts, and what a change at the display means. */

/* Also starts on it, if it is a new one. */
struct wish wish_at(struct mind *mind, long long now);
/* The display is new, or events were lost. Orders stand, and all else is checked again. */
void note_fresh_start(struct mind *mind);
void note_scheduled_change(struct mind *mind);
/* @written: the driver says that a write has caused it. */
void note_sight(struct mind *mind, enum sight sight, bool written, long long now);
void note_picture(struct mind *mind, bool lit, bool written, long long now);
/* A write has succeeded. For the picture, it is another program's. */
void note_power_written(struct mind *mind, bool on, long long now);
void note_picture_written(struct mind *mind, bool lit, long long now);

/* decide.c: the next step, and how soon to try again. */

/* Whether "off" means a dark picture, since power-off might be for good. */
bool darkens(const struct view *view, const struct memory *memory);
bool is_as_wished(const struct wish *wish, const struct view *view, const struct memory *memory);
struct step decide(const struct wish *wish, const struct view *view, const struct memory *memory,
		   long long now);
void note_started(struct mind *mind, const struct step *step);
void note_result(struct mind *mind, const struct step *step, enum result result, long long now);
void goal_want(struct goal *goal);
void goals_want_all(struct memory *memory);
/* A held setting has changed. Returns how long it is left that way. */
long long goal_fight(struct goal *goal, long long now);

#endif
