// SPDX-License-Identifier: GPL-2.0
/* Which settings a display is to have at the moment, and which of them a period changes. */
#include "display/restore.h"
#include "display/tile.h"
#include "keeper.h"

static bool was_reported(const struct config *config, int line)
{
	for (unsigned int i = 0; i < config->nr_faults; i++)
		if (config->faults[i].line == line && !config->faults[i].warning)
			return true;
	return false;
}

void report_unsuitable(const struct display *display, const struct config *config,
		       const struct section *section)
{
	const struct key *key;
	struct change change;
	char *error;

	for_each_key(key, section) {
		if (!key_sets_value(key) || was_reported(config, key->entry->line) ||
		    (key->inherited && !display_setting(display, key->name)))
			continue;
		error = change_parse_stored(&change, display, key->name, key->entry->value);
		if (error)
			inifile_error(section->file, key->entry->line, "%s", error);
		free(error);
	}
}

static bool add_if_suitable(struct changes *changes, const struct display *display,
			    const struct key *key)
{
	struct change change;
	char *error = change_parse_stored(&change, display, key->name, key->entry->value);
	bool suitable = !error;

	free(error);
	if (suitable)
		changes_append(changes, &change);
	return suitable;
}

/* A value that does not suit the display has been reported already, and is left out. */
static struct changes changes_during(const struct goals *goals, unsigned int periods)
{
	const struct section *section = goals->section;
	struct changes changes = { };
	const struct key *key, *usual;

	for_each_key(key, section) {
		if (key != section_value(section, key->name, periods) ||
		    !strcmp(key->name, "power") || add_if_suitable(&changes, goals->display, key))
			continue;
		usual = section_value(section, key->name, 0);
		if (usual)
			add_if_suitable(&changes, goals->display, usual);
	}
	changes_order(&changes);
	return changes;
}

static bool has_change(const struct changes *changes, const struct change *wanted)
{
	const struct change *change;

	for_each_change(change, changes)
		if (change->setting == wanted->setting)
			return !strcmp(change->value, wanted->value);
	return false;
}

static bool is_held(const struct goals *goals, const char *name)
{
	for (int part = 0; tile_includes(goals->display, name) && part < NR_TILE_PARTS; part++)
		if (section_holds(goals->section, tile_names[part]))
			return true;
	return section_holds(goals->section, name);
}

static struct goal *goal_for(const struct goals *goals, const struct change *change)
{
	bool tile = tile_includes(goals->display, change->setting->name);
	struct goal *goal;

	for_each_goal(goal, goals)
		if (tile ? goal_is_tile(goals, goal) : goal->change.setting == change->setting)
			return goal;
	return NULL;
}

/* A goal that was there before stays as far as it has got. */
static void replace_goals(struct goals *goals, const struct goals *old)
{
	const struct change *change;

	goals->at = must(calloc(goals->changes.count + 1, sizeof(*goals->at)));
	goals->count = 0;
	for_each_change(change, &goals->changes) {
		const struct goal *same = goal_for(old, change);
		struct goal *goal = &goals->at[goals->count];

		if (setting_is_tunable(change->setting->name) ||
		    restore_covered(goals->display, &goals->changes, change))
			continue;
		goals->count++;
		if (same)
			*goal = *same;
		if (!has_change(&old->changes, change) || !same ||
		    same->change.setting != change->setting)
			goal->change = *change;
		goal->held = is_held(goals, change->setting->name);
	}
}

/* A tunable is the driver's and needs no display, so it is written at once. */
static void want_what_differs(struct goals *goals, const struct changes *other)
{
	const struct change *change;
	struct goal *goal;

	for_each_change(change, &goals->changes)
		if (!has_change(other, change) && setting_is_tunable(change->setting->name))
			change_make(goals->display, change);
	for_each_change(change, &goals->changes) {
		goal = has_change(other, change) ? NULL : goal_for(goals, change);
		if (goal)
			goal_want(goal, 0);
	}
}

void goals_follow(struct goals *goals, unsigned int periods, unsigned int passed)
{
	struct goals old = *goals;

	goals->periods = periods;
	goals->changes = changes_during(goals, periods);
	replace_goals(goals, &old);
	want_what_differs(goals, &old.changes);

	/* A step of the clock can pass both ends of a period. */
	passed &= ~(periods ^ old.periods);
	for (unsigned int i = 0; i < goals->section->nr_periods; i++) {
		struct changes between;

		if (!(passed >> i & 1))
			continue;
		between = changes_during(goals, periods ^ 1U << i);
		want_what_differs(goals, &between);
		free(between.at);
	}
	goals_free(&old);
}

void goals_start(struct goals *goals, const struct display *display, const struct section *section,
		 unsigned int periods)
{
	*goals = (struct goals){ .display = display, .section = section };
	goals_follow(goals, periods, 0);
}

void goals_free(struct goals *goals)
{
	free(goals->at);
	free(goals->changes.at);
}
