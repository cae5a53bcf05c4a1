/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a keeper. Times are those of monotonic_ms(). */
#ifndef KEEPER_H
#define KEEPER_H

#include <limits.h>

#include "keep.h"

#define NEVER			LLONG_MAX
#define LONGEST_RETRY_MS	30000

/* pace.c: how soon to try again, and how often to say so. */

/* With whatever keeps undoing a held setting. */
struct fight {
	unsigned int rounds;
	long long restored;
};

/* @first, doubled so many @times, but at most @longest. */
long long doubling(long long first, unsigned int times, long long longest);
long long sooner(long long a, long long b);
/* Counts a round. Returns when to put @setting back. */
long long fight_back(struct fight *fight, const struct display *display, const char *setting);
/* Explains @error, unless @told has its bit already. */
void explain_once(unsigned long long *told, const struct display *display, const char *what,
		  int error);

/* fresh.c: what the display says now, and not what the driver remembers. */

enum sight {
	SIGHT_OFF,
	SIGHT_ASLEEP,		/* silent since it was switched off */
	SIGHT_STARTING,
	SIGHT_ON,		/* or dozing */
};

/* Whether one in standby only waits for a signal. Returns 0, 1 or -EINTR. */
int ask_dozing(const struct display *display);
/* Returns an enum sight, or -errno. */
int ask_power(const struct display *display);

/* switcher.c: carrying out an order of power. */

struct switcher {
	const struct display *display;
	struct orders *orders;
	bool on;		/* the order */
	bool held;
	bool blind;		/* the display cannot be asked */
	long long settled;	/* events from before this are the order's own doing */
	struct fight fight;

	/* Of the open order: */
	struct {
		long long due;		/* when to look at the display */
		long long next_send;
		long long since;	/* the last command, or else the opening */
		long long asleep;	/* since when it has been, or 0 */
		unsigned int sent;	/* commands that were not refused or lost */
		unsigned int failures;
		unsigned long long told;
		bool told_unmoved;
		bool unanswered;	/* the last command was */
	} open;
};

/* What the settings tell of a display that cannot be asked. */
enum life { LIFE_UNKNOWN, LIFE_SHOWN, LIFE_DOUBTED };

void switcher_start(struct switcher *switcher, const struct display *display,
		    const struct section *section, struct orders *orders);
void switcher_take_order(struct switcher *switcher);
void switcher_note(struct switcher *switcher, enum power_event event, long long when);
/* Whether it is to be off, by the order or by a person's choice. */
bool switcher_wants_off(const struct switcher *switcher);
long long switcher_due(const struct switcher *switcher);
/* Returns whether a display that cannot be asked may have come on only now. */
bool switcher_work(struct switcher *switcher, enum life life);

/* goals.c: the settings of the moment. */

/* A setting, or all the parts of the tile. */
struct goal {
	struct change change;
	bool held;
	long long due;		/* when to see to it; NEVER once it is met, or given up */
	long long tried;	/* when the last step ended */
	bool given_up;
	unsigned int failures;
	unsigned long long told;
	struct fight fight;
};

struct goals {
	const struct display *display;
	const struct section *section;
	unsigned int periods;
	struct changes changes;	/* all that the section says while those apply */
	struct goal *at;
	unsigned int count;
	long long woke;		/* when the display last came on, or 0 */
	bool obeyed;		/* a write has succeeded since this was cleared */
};

#define for_each_goal(goal, goals) \
	for ((goal) = (goals)->at; (goal) < (goals)->at + (goals)->count; (goal)++)

/* The model of a "device" is not known if it was not attached when the file was read. */
void report_unsuitable(const struct display *display, const struct config *config,
		       const struct section *section);
void goals_start(struct goals *goals, const struct display *display, const struct section *section,
		 unsigned int periods);
/* Wants the settings whose value changes. @passed is as in struct orders. */
void goals_follow(struct goals *goals, unsigned int periods, unsigned int passed);
void goals_free(struct goals *goals);

/* pursue.c: giving the display those settings. */

bool goal_is_tile(const struct goals *goals, const struct goal *goal);
void goal_want(struct goal *goal, long long due);
/* Wants all that have not been seen to since @when. */
void goals_want_all(struct goals *goals, long long when);
void goals_note_value(struct goals *goals, const char *name, const char *value, long long when);
/* Takes one step, if one is due. Returns when there is more to do. */
long long goals_work(struct goals *goals);
/* Whether any is held that the driver does not poll. */
bool goals_need_looking_at(const struct goals *goals);
void goals_look(struct goals *goals);

#endif
