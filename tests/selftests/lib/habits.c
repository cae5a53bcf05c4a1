// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "habits.h"

#define SILENT	"option standby silent; "
#define WARMUP	"option warmup-style "

const struct habit all_habits[] = {
	{ "none", "", ALONE },

	{ "cut-noon-5s-off", "12:00 cut; +5 back off", GOES_OFF },
	{ "cut-noon-1min-off", "12:00 cut; +60 back off", GOES_OFF },
	{ "cut-noon-4min-off", "12:00 cut; +240 back off", GOES_OFF },
	{ "cut-noon-silent-off", SILENT "12:00 cut; +30 back off", GOES_OFF },
	{ "cut-noon-30s-on", "option warmup 15000; 12:00 cut; +30 back on" },
	{ "cut-night-5s-on", "02:00 cut; +5 back on" },
	{ "cut-night-2min-on", "02:00 cut; +120 back on" },
	{ "cut-night-silent-on", SILENT "02:00 cut; +30 back on" },
	{ "cut-night-30s-off", "02:00 cut; +30 back off", GOES_OFF },
	{ "cut-opening-off", "07:59:30 cut; +180 back off", GOES_OFF },
	{ "cut-closing-on", "19:59:30 cut; +180 back on" },

	{ "warmup-deaf", "option warmup 15000" },
	{ "warmup-deaf-long", "option warmup 55000" },
	{ "warmup-rough", WARMUP "rough; option warmup 10000" },
	{ "warmup-refuses", WARMUP "refuses; option warmup 20000" },
	{ "warmup-power-only", WARMUP "power-only; option warmup 30000" },
	{ "warmup-unanswered", WARMUP "unanswered; option warmup 20000" },
	{ "warmup-jams", "option warmup 15000; option jam 500" },

	{ "shutdown-slow", "option shutdown 15000" },
	/* The screen is still going off when it is due on. */
	{ "shutdown-at-opening",
	  "option shutdown 20000; option power-on-in-shutdown ignored; 07:59:42 set power 1" },

	{ "standby-silent", "option standby silent" },
	{ "standby-mute-off", "option standby mute-off" },
	{ "standby-sleepy", "option sleepy 1" },
	{ "sleep-deep", "option deep-sleep 30000", SLEEPS, .slow_s = 30 },
	{ "sleep-offline-at-once", "option standby-offline 200", LEAVES },
	{ "sleep-offline-later", "option standby-offline 30000", LEAVES, .slow_s = 30 },

	{ "ignores-power-on", "option ignore-power-on 1" },
	{ "ignores-5-power-ons", "option ignore-power-on 5" },
	{ "ignores-on-silently", SILENT "option ignore-power-on 1" },
	{ "ignores-on-unaskable", "option power-query 0; option ignore-power-on 1",
	  .needs = "planar-ps" },
	{ "ignores-power-off", "19:59:58 next sets power do ignore" },
	{ "ignores-until-enabled", "set power 0", NEVER_WAKES | ALONE, "standby_enable" },

	{ "line-noise", "noise 10 1" },
	{ "line-loses-replies", "12:00 next always do lose-reply" },
	{ "line-loses-power-off", "19:59:58 next times 3 sets power do lose-request" },
	{ "cable-out-opening", "07:59:30 option cable out; +150 option cable in" },
	{ "cable-out-closing", "19:59:30 option cable out; +150 option cable in" },
	{ "network-down-opening", "07:59:30 option network down; +150 option network up",
	  OVER_TCP },
	{ "network-stuck", "19:59:55 option network stuck; 07:59:55 option network stuck",
	  OVER_TCP },
	{ "network-idle-close", "option idle-close 1500", OVER_TCP },

	{ "timer-off-noon", "12:00 set power 0", DAILY | GOES_OFF },
	{ "timer-on-early", "06:00 set power 1", DAILY },
	{ "timer-no-signal", "12:00 set signal 0; +15 set power 0; +5 set signal 1", GOES_OFF,
	  "signal" },
	{ "remote-off", "15:00 press power", GOES_OFF },
	{ "remote-on-night", "option warmup 10000; 22:00 set power 1" },
	{ "blank-night", "02:00 set backlight_power 0", .needs = "backlight_power" },
	{ "blank-noon", "12:00 set backlight_power 0", .needs = "backlight_power" },

	{ "restart-night", "02:00 stop; +1 start" },
	{ "restart-opening", "07:59:50 stop; +20 start" },
	{ }
};

bool habit_applies(const struct habit *habit, const struct facts *facts, enum transport link)
{
	if (habit->flags & (OVER_TCP | LEAVES) && link != TCP)
		return false;
	/* A serial box stays on the network whatever the display does. */
	if (habit->flags & LEAVES && !facts->tcp_port)
		return false;
	return !habit->needs || !strcmp(habit->needs, facts->model) ||
	       has_setting(facts, habit->needs);
}

bool script_applies(const struct script *script, const struct facts *facts, enum transport link)
{
	int count = 0;

	for (int i = 0; i < script->habit_count; i++)
		count += habit_applies(script->habits[i], facts, link);
	return count >= 2 || count == script->habit_count;
}

const char *script_is_beyond_help(const struct script *script, const struct facts *facts,
				  enum transport link)
{
	unsigned int flags = 0;

	for (int i = 0; i < script->habit_count; i++)
		if (habit_applies(script->habits[i], facts, link))
			flags |= script->habits[i]->flags;
	if (flags & NEVER_WAKES)
		return "it was switched off before anything could set standby_enable";
	if (flags & SLEEPS && facts->stays_awake_with && link != TCP)
		return "keep sets network standby only on a network: give the section that line";
	if (facts->stays_awake_with)
		return NULL;
	if (flags & SLEEPS)
		return "it has no setting against deep sleep";
	if (flags & LEAVES && !has_setting(facts, "backlight_power"))
		return "it has neither network standby nor backlight_power: only Wake-on-LAN helps";
	if (flags & LEAVES && flags & GOES_OFF)
		return "it goes off unasked, with no network standby: only Wake-on-LAN helps";
	return NULL;
}

static void add_step(struct script *script, struct step step)
{
	int place = script->step_count++;

	if (place == STEPS_MAX)
		fail("%s has too many steps", script->name);
	for (; place && script->steps[place - 1].at > step.at; place--)
		script->steps[place] = script->steps[place - 1];
	script->steps[place] = step;
}

/* Returns the command that follows the time. */
static char *take_time(char *text, int *at)
{
	int hour, minute, second = 0;

	if (*text == '+') {
		*at += (int)strtol(text, NULL, 10);
	} else if (sscanf(text, "%d:%d:%d", &hour, &minute, &second) >= 2) {
		*at = hour * HOUR_S + minute * 60 + second;
		*at += *at < TRIAL_STARTS_S ? DAY_S : 0;
	} else {
		return text;
	}
	return strchr(text, ' ') + 1;
}

/* Returns a bit for each stretch between scheduled changes in which it has an event. */
static unsigned int add_steps(struct script *script, const struct habit *habit, int day)
{
	char *rest = format("%s", habit->steps), *text;
	unsigned int stretches = 0;
	int at = 0;

	while ((text = strsep(&rest, ";")) && *text) {
		const char *command = take_time(text + (*text == ' '), &at);
		int time = at ? at + day * DAY_S : 0;

		add_step(script, (struct step){ time, command, habit });
		if (at)
			stretches |= 1 << (2 * ((time - OPENS_S) / DAY_S) +
					   ((time - OPENS_S) % DAY_S >= CLOSES_S - OPENS_S));
	}
	return stretches;
}

/*
 * The same change twice in five minutes is a person's wish, and the hours between events are
 * skipped. So each habit gets stretches to itself, on the second day if need be.
 */
static bool add_habit(struct script *script, const struct habit *habit, unsigned int *taken)
{
	for (int day = 0; day < (habit->flags & DAILY ? 1 : 2); day++) {
		struct script longer = *script;
		unsigned int stretches = add_steps(&longer, habit, day);

		if (habit->flags & DAILY)
			stretches |= add_steps(&longer, habit, 1);
		if (stretches & *taken || script->habit_count == MIXED_MAX)
			continue;
		*script = longer;
		*taken |= stretches;
		script->habits[script->habit_count++] = habit;
		script->name = script->name ? format("%s+%s", script->name, habit->name) :
					      habit->name;
		if (habit->slow_s > script->slow_s)
			script->slow_s = habit->slow_s;
		return true;
	}
	return false;
}

struct script *script_named(const char *name)
{
	struct script *script = calloc(1, sizeof(*script));
	char *rest = format("%s", name), *word;
	unsigned int taken = 0;

	while ((word = strsep(&rest, "+"))) {
		const struct habit *habit = all_habits;

		while (habit->name && strcmp(habit->name, word))
			habit++;
		if (!habit->name)
			fail("there is no habit '%s': see " __FILE__, word);
		if (!add_habit(script, habit, &taken))
			fail("the two days have no room for %s in %s", word, name);
	}
	return script;
}

static bool has_its_kind(const struct script *script, const struct habit *habit)
{
	for (int i = 0; i < script->habit_count; i++)
		if (!strncmp(script->habits[i]->name, habit->name, strcspn(habit->name, "-") + 1))
			return true;
	return false;
}

struct script *script_mixed(unsigned int seed)
{
	struct script *script = calloc(1, sizeof(*script));
	int count = 2 + rand_r(&seed) % (MIXED_MAX - 1);
	unsigned int taken = 0;

	while (script->habit_count < count) {
		const struct habit *habit =
			&all_habits[rand_r(&seed) % (sizeof(all_habits) / sizeof(*habit) - 1)];

		if (!(habit->flags & ALONE) && !has_its_kind(script, habit))
			add_habit(script, habit, &taken);
	}
	return script;
}
