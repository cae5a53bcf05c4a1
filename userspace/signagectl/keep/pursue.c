// SPDX-License-Identifier: GPL-2.0
/* Giving a display its settings. Each is read afresh, and written if it differs. */
#include "display/restore.h"
#include "display/tile.h"
#include "keeper.h"

/* A display that is starting can refuse for a minute. After that, it means it. */
#define MOST_REFUSALS		8
#define STARTING_MS		60000
/* Even a write that does not show may wear the flash, and the driver has sent it three times. */
#define HELD_REWRITE_MS		(3600 * 1000LL)

bool goal_is_tile(const struct goals *goals, const struct goal *goal)
{
	return tile_includes(goals->display, goal->change.setting->name);
}

void goal_want(struct goal *goal, long long due)
{
	goal->due = due;
	goal->given_up = false;
	goal->failures = 0;
}

void goals_want_all(struct goals *goals, long long when)
{
	struct goal *goal;

	goals->woke = monotonic_ms();
	for_each_goal(goal, goals)
		if (goal->tried < when)
			goal_want(goal, 0);
}

static void fight(const struct goals *goals, struct goal *goal)
{
	goal_want(goal, fight_back(&goal->fight, goals->display, goal->change.setting->name));
}

void goals_note_value(struct goals *goals, const char *name, const char *value, long long when)
{
	struct goal *goal;

	for_each_goal(goal, goals)
		if (goal->held && (goal->due == NEVER || goal->given_up) && when > goal->tried &&
		    !goal_is_tile(goals, goal) && !strcmp(name, goal->change.setting->name) &&
		    strcmp(value, goal->change.value))
			fight(goals, goal);
}

/* Such as "volume = 30", to be freed. */
static char *describe(const struct goals *goals, const struct goal *goal)
{
	const struct change *change;
	char *all = NULL, *part;

	if (!goal_is_tile(goals, goal))
		return print("%s = %s", goal->change.setting->name, goal->change.value);
	for_each_change(change, &goals->changes) {
		if (!tile_includes(goals->display, change->setting->name))
			continue;
		part = print("%s = %s", change->setting->name, change->value);
		join(&all, ", ", part);
		free(part);
	}
	return all;
}

static void met(const struct goals *goals, struct goal *goal, bool written)
{
	bool unconfirmed = goal->change.setting->flags & SIGNAGE_SETTING_UNCONFIRMED;
	char *what = describe(goals, goal);

	if (written)
		complain(0, "%s: %s %s", goals->display->name, unconfirmed ? "sent" : "set", what);
	free(what);
	goal_want(goal, NEVER);
	goal->told = 0;
	goal->fight.restored = monotonic_ms();
}

static int write_if_different(struct goals *goals, struct goal *goal, struct writer *writer)
{
	struct change *change = &goal->change;
	int error = restore_change(writer, &goals->changes, change);
	char value[VALUE_SIZE];

	/* That shows on the screen, so it is not done at each try. */
	if (write_was_rejected(error) && !goal->failures)
		error = restore_refused(writer, &goals->changes, change, error);
	if (error)
		return error;

	/* A code that has a name is read back by that. */
	if (!strncmp(change->value, "0x", 2) &&
	    !display_read(goals->display, change->setting->name, value))
		memcpy(change->value, value, VALUE_SIZE);

	goals->obeyed |= writer->wrote;
	met(goals, goal, writer->wrote);
	return 0;
}

static void not_shown(const struct goals *goals, struct goal *goal, long long now)
{
	if (goal->failures == 1 && goals->woke && now - goals->woke < STARTING_MS) {
		goal->due = now + LONGEST_RETRY_MS;
	} else {
		goal->given_up = true;
		goal->due = goal->held ? now + HELD_REWRITE_MS : NEVER;
	}
}

static void step(struct goals *goals, struct goal *goal)
{
	struct writer writer = { .display = goals->display, .sparing = true };
	int error = write_if_different(goals, goal, &writer);
	long long now = monotonic_ms();

	if (!error || error == -ERROR_NOT_SHOWN)
		goal->tried = now;
	if (!error || error == -EINTR)
		return;

	/* A display that has just been switched off gets it when it comes on. */
	if (error != -EHOSTDOWN)
		explain_once(&goal->told, goals->display, writer.last, error);
	goal->due = now + doubling(1000, goal->failures++, LONGEST_RETRY_MS);
	if (error == -ERROR_NOT_SHOWN)
		not_shown(goals, goal, now);
	else if (error == -EREMOTEIO && goal->failures >= MOST_REFUSALS)
		goal->due = NEVER;
}

long long goals_work(struct goals *goals)
{
	long long now = monotonic_ms(), next = NEVER;
	struct goal *goal;

	for_each_goal(goal, goals) {
		if (goal->due <= now) {
			step(goals, goal);
			return now;
		}
		next = sooner(next, goal->due);
	}
	return next;
}

static bool needs_looking_at(const struct goal *goal)
{
	return goal->held && setting_can_be_asked(goal->change.setting) &&
	       !(goal->change.setting->flags & SIGNAGE_SETTING_EVERYDAY);
}

bool goals_need_looking_at(const struct goals *goals)
{
	const struct goal *goal;

	for_each_goal(goal, goals)
		if (needs_looking_at(goal))
			return true;
	return false;
}

/*
 * Reading is enough: the driver makes an event of any change. But one part of a tile can change
 * while another is being written, so events will not do there.
 */
void goals_look(struct goals *goals)
{
	struct tile tile = tile_from_changes(&goals->changes);
	char value[VALUE_SIZE];
	struct goal *goal;

	for_each_goal(goal, goals) {
		if (!needs_looking_at(goal))
			continue;
		if (!goal_is_tile(goals, goal))
			display_read(goals->display, goal->change.setting->name, value);
		else if (goal->due == NEVER && !goal->failures &&
			 tile_differs(goals->display, &tile))
			fight(goals, goal);
	}
}
