/* SPDX-License-Identifier: GPL-2.0 */
/* A duty is one section of the configuration, and its display while that is attached. */
#ifndef DUTY_H
#define DUTY_H

#include "config/config.h"
#include "decide.h"
#include "display/writer.h"
#include "loop/loop.h"

/* What goes with a goal of the same index. */
struct target {
	bool differs;			/* by the last event */
	bool inspected;			/* it is held, and the driver does not poll it */
	bool seen_different;		/* the step's own: what the inspection has found */
	bool said;			/* that it has been set */
	unsigned long long told;	/* a bit for each error that has been explained */
};

/* A step's own while it runs, together with the display and the changes. */
struct work {
	struct step step;
	bool first_try;
	bool learns_mac, has_mac;
	unsigned char mac[MAC_SIZE];

	int error;
	struct writer writer;
	bool dozes;
	char picture, signal;		/* '0' or '1', if the display has told */
};

struct duty {
	struct job job;			/* first, since it stands for the duty */
	struct work work;
	bool work_on;			/* the wish that it began under */

	char *name;
	const struct section *section;	/* NULL once that has gone, though a step may be running */
	struct schedule *last_good;	/* in place of hours that cannot be read */
	long long next_change;		/* of the power, as struct outlook reads it */
	long long period_changes[MAX_PERIODS];
	unsigned int periods;		/* those that apply */
	unsigned int passed;		/* those that began or ended, until the goals follow */
	long utc_offset;		/* that the display's clock is taken to have */
	bool edited;			/* the goals have yet to follow the section */
	bool has_offset;
	bool has_mac, mac_stale;	/* the learnt one */
	unsigned char mac[MAC_SIZE];

	struct display display;		/* with no path while it is not attached */
	struct watch *watch;
	long long next_glance;
	int events;			/* /dev/signageN, or -1 */
	enum signage_state state;
	bool state_written;
	bool gone;			/* it is to be freed once the step has ended */
	bool missed;			/* it has been reported as not attached, or not permitted */

	struct mind mind;
	struct changes changes;		/* all that is wanted at the moment; each has a goal */
	struct target *targets;
	unsigned int goal_periods;	/* that those are for */
	long long due;			/* when to decide again */

	long long closed_since;		/* its files may not be written; or 0 */
	unsigned long long told;	/* like a target's, for the power and the picture */
	struct order said_order;
	struct duty *next;
};

static inline bool duty_has_display(const struct duty *duty)
{
	return duty->display.path && !duty->gone;
}

/* duty.c: between the display's events, decide() and the steps. */

/* Takes up the time and the section. Returns its next change, or @until if that is sooner. */
time_t duty_follow_clock(struct duty *duty, time_t now, time_t until);
/* Returns 0 or -errno. */
int duty_attach(struct duty *duty, const struct display *display, const struct config *config,
		bool shared);
void duty_detach(struct duty *duty);
/* Starts the next step, if one is due. Returns when to call again. */
long long duty_work(struct duty *duty, long long now);
void duty_finish(struct job *job);
/* It has no display. */
void duty_free(struct duty *duty);

/* events.c: what the driver tells of the display. */

/* Returns 0 or -errno. */
int events_start(struct duty *duty);
void events_stop(struct duty *duty);
void events_take(struct duty *duty);
void events_take_state(struct duty *duty, enum signage_state state, bool written);
/* Makes the driver's state a sight. */
void events_conclude(struct duty *duty, bool dozes);
void held_setting_changed(struct duty *duty, unsigned int index);

/* goals.c: the settings of the moment. */

/* The model of a "device" is not known if it was not attached when the file was read. */
void report_unsuitable(const struct duty *duty, const struct config *config);
/* Wants the settings whose value has changed; or after an edit, all. */
void goals_follow(struct duty *duty);
void goals_free(struct duty *duty);
bool is_tile_goal(const struct duty *duty, unsigned int index);
/* Resets the tunables that the @old section had, and @config no longer has. */
void reset_removed_tunables(const struct section *old, const struct config *config,
			    const struct displays *attached);

/* perform.c: the only reading and writing of displays that can take long. */

void perform(struct job *job);

/* say.c: the log. */

void say_order(struct duty *duty);
void say_result(struct duty *duty);

#endif
