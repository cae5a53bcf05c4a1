// SPDX-License-Identifier: GPL-2.0
/* Which settings a display is to have at the moment, and which of them a period changes. */
#include "display/restore.h"
#include "display/tile.h"
#include "duty.h"
#include "models/catalog.h"
#include "models/guide.h"

static bool was_reported(const struct config *config, int line)
{
	for (unsigned int i = 0; i < config->nr_faults; i++)
		if (config->faults[i].line == line && !config->faults[i].warning)
			return true;
	return false;
}

void report_unsuitable(const struct duty *duty, const struct config *config)
{
	const struct key *key;
	struct change change;
	char *error;

	for_each_key(key, duty->section) {
		if (!key_sets_value(key) || was_reported(config, key->entry->line) ||
		    (key->inherited && !display_setting(&duty->display, key->name)))
			continue;
		error = change_parse_stored(&change, &duty->display, key->name, key->entry->value);
		if (error)
			inifile_error(&config->file, key->entry->line, "%s", error);
		free(error);
	}
}

/* A code that has a name is read back by that. */
static void name_code(struct change *change, const struct display *display)
{
	const struct signage_model *model = signage_model_find(display->model);
	const struct signage_setting *row = model ? catalog_setting(model, change->setting->name) :
						    NULL;

	for (const struct signage_choice *at = row ? row->choices : NULL; at && at->name; at++)
		if (!strncmp(change->value, "0x", 2) && at->code == strtol(change->value, NULL, 16))
			snprintf(change->value, sizeof(change->value), "%s", at->name);
}

static bool add_if_suitable(struct changes *changes, const struct display *display,
			    const char *name, const char *value)
{
	struct change change;
	char *error = change_parse_stored(&change, display, name, value);
	bool suitable = !error;

	free(error);
	if (suitable) {
		name_code(&change, display);
		changes_append(changes, &change);
	}
	return suitable;
}

/* Behind a serial box it would stay reachable, but a forwarded port looks just the same. */
static bool may_leave_network(const struct display *display)
{
	return port_on_network(display->port) && guide_of(display->model)->tcp_port;
}

static bool is_about(const struct guide_value *need, const char *name)
{
	return need->setting && !strcmp(need->setting, name);
}

/* What it needs to wake again, unless the section has a line for that. */
static void add_need(struct changes *changes, const struct duty *duty,
		     const struct guide_value *need)
{
	if (duty->mind.rules.switches && need->setting &&
	    !section_has_key(duty->section, need->setting))
		add_if_suitable(changes, &duty->display, need->setting, need->value);
}

/* A value that does not suit the display has been reported already, and is left out. */
static struct changes changes_during(const struct duty *duty, unsigned int periods)
{
	const struct model_guide *guide = guide_of(duty->display.model);
	const struct section *section = duty->section;
	struct changes changes = { };
	const struct key *key;

	for_each_key(key, section) {
		const char *usual = section_says(section, key->name);

		if (key_sets_value(key) && key == section_value(section, key->name, periods) &&
		    strcmp(key->name, "power") &&
		    !add_if_suitable(&changes, &duty->display, key->name, key->entry->value) &&
		    usual)
			add_if_suitable(&changes, &duty->display, key->name, usual);
	}
	add_need(&changes, duty, &guide->stay_awake);
	if (may_leave_network(&duty->display)) {
		add_need(&changes, duty, &guide->stay_online);
		add_need(&changes, duty, &guide->wake_on_lan);
	}
	changes_order(&changes);
	return changes;
}

static const struct change *find_change(const struct changes *changes, const char *name)
{
	const struct change *change;

	for_each_change(change, changes)
		if (!strcmp(change->setting->name, name))
			return change;
	return NULL;
}

bool is_tile_goal(const struct duty *duty, unsigned int index)
{
	return tile_includes(&duty->display, duty->changes.at[index].setting->name);
}

static void describe_goal(const struct duty *duty, unsigned int index)
{
	const struct model_guide *guide = guide_of(duty->display.model);
	const struct change *change = &duty->changes.at[index];
	struct goal *goal = &duty->mind.memory.goals[index];
	const char *name = change->setting->name;

	if (setting_is_tunable(name) || restore_covered(&duty->display, &duty->changes, change))
		goal->kind = GOAL_NONE;
	else if (is_about(&guide->stay_online, name) && may_leave_network(&duty->display))
		goal->kind = GOAL_ONLINE;
	else if (is_about(&guide->stay_awake, name) || is_about(&guide->wake_on_lan, name))
		goal->kind = GOAL_WAKE;
	else
		goal->kind = GOAL_SETTING;

	goal->held = section_holds(duty->section, name);
	for (int part = 0; is_tile_goal(duty, index) && part < NR_TILE_PARTS; part++)
		goal->held |= section_holds(duty->section, tile_names[part]);
	goal->held &= goal->kind != GOAL_NONE;
}

/* A tunable is the driver's and needs no display, so it is written at once. */
static void want_what_differs(struct duty *duty, const struct changes *others)
{
	struct goal *goals = duty->mind.memory.goals;

	for (unsigned int i = 0; i < duty->changes.count; i++) {
		const struct change *change = &duty->changes.at[i];
		const struct change *other = find_change(others, change->setting->name);

		if (other && !strcmp(other->value, change->value))
			continue;
		if (setting_is_tunable(change->setting->name))
			change_make(&duty->display, change);
		for (unsigned int n = 0; n <= i; n++)
			if (n == i || (is_tile_goal(duty, i) && is_tile_goal(duty, n)))
				goal_want(&goals[n]);
	}
}

void goals_free(struct duty *duty)
{
	free(duty->changes.at);
	free(duty->targets);
	free(duty->mind.memory.goals);
	duty->changes = (struct changes){ };
	duty->targets = NULL;
	duty->mind.memory.goals = NULL;
	duty->mind.memory.nr_goals = 0;
}

/* A goal that was there before stays as far as it has got. */
static void replace_goals(struct duty *duty)
{
	struct changes changes = changes_during(duty, duty->periods), old = duty->changes;
	struct target *targets = must(calloc(changes.count + 1, sizeof(*targets)));
	struct goal *goals = must(calloc(changes.count + 1, sizeof(*goals)));

	for (unsigned int i = 0; i < changes.count; i++) {
		const struct change *same = find_change(&old, changes.at[i].setting->name);

		if (same) {
			goals[i] = duty->mind.memory.goals[same - old.at];
			targets[i] = duty->targets[same - old.at];
		}
	}
	duty->changes.at = NULL;
	goals_free(duty);
	duty->changes = changes;
	duty->targets = targets;
	duty->mind.memory.goals = goals;
	duty->mind.memory.nr_goals = changes.count;

	for (unsigned int i = 0; i < changes.count; i++)
		describe_goal(duty, i);
	old.count = duty->edited ? 0 : old.count;
	want_what_differs(duty, &old);
	free(old.at);
}

void goals_follow(struct duty *duty)
{
	/* A step of the clock can pass both ends of a period. */
	unsigned int passed = duty->passed & ~(duty->periods ^ duty->goal_periods);
	const char *online = guide_of(duty->display.model)->stay_online.setting;
	const struct change *picture;

	replace_goals(duty);
	for (unsigned int i = 0; !duty->edited && i < duty->section->nr_periods; i++) {
		struct changes between;

		if (!(passed >> i & 1))
			continue;
		between = changes_during(duty, duty->periods ^ 1U << i);
		want_what_differs(duty, &between);
		free(between.at);
	}
	duty->goal_periods = duty->periods;
	duty->passed = 0;
	duty->edited = false;

	picture = find_change(&duty->changes, "backlight_power");
	duty->mind.rules.lights = !picture || *picture->value == '1';
	duty->mind.view.leaves_network = may_leave_network(&duty->display) &&
					 !(online && section_says(duty->section, online));
}

/* Sections are matched by their display, since they can be renamed. */
static bool still_given(const struct config *config, const struct displays *attached,
			const struct display *display, const char *tunable)
{
	for (unsigned int i = 0; i < config->count; i++)
		if (section_has_key(&config->sections[i], tunable) &&
		    section_display(&config->sections[i], attached) == display)
			return true;
	return false;
}

/* A reload leaves the port attached, so a tunable would keep its value until the next boot. */
void reset_removed_tunables(const struct section *old, const struct config *config,
			    const struct displays *attached)
{
	struct display *display;
	const struct key *key;
	int error;

	for_each_key(key, old) {
		display = setting_is_tunable(key->name) ? section_display(old, attached) : NULL;
		if (!display || still_given(config, attached, display, key->name))
			continue;
		display->name = old->name;
		error = display_reset_tunable(display, key->name);
		if (error)
			explain(display, key->name, error);
	}
}
