// SPDX-License-Identifier: GPL-2.0
#include "kept_screen.h"

/* The driver polls this often, and tries a power write for this long. */
#define POLL_MS		(2 * SECOND_MS)
#define INSISTS_MS	MINUTE_MS

static bool is_open(long long now)
{
	return now % DAY_MS >= 8 * HOUR_MS && now % DAY_MS < 20 * HOUR_MS;
}

bool is_lit(const struct screen *screen)
{
	return screen->on && !screen->dark && !screen->dead;
}

void screen_start(struct screen *screen, int hour)
{
	*screen = (struct screen){ .now = hour * HOUR_MS };
	screen->on = is_open(screen->now);
	screen->mind.rules = (struct rules){
		.switches = true, .on = screen->on, .manual_for_ms = 2 * HOUR_MS, .lights = true,
	};
	screen->goal.kind = GOAL_SETTING;
	screen->mind.memory.goals = &screen->goal;
	screen->mind.memory.nr_goals = 1;
}

static bool answers(const struct screen *screen)
{
	return !screen->dead && !screen->mute && (screen->on || !screen->silent_standby);
}

/* As in the driver, silence after "off" is still standby. */
static void poll_power(struct screen *screen, bool written)
{
	enum sight sight = screen->on ? SIGHT_ON : SIGHT_OFF;

	if (!answers(screen))
		sight = screen->mind.view.sight == SIGHT_OFF && screen->silent_standby ?
			SIGHT_OFF : SIGHT_SILENT;
	note_sight(&screen->mind, sight, written, screen->now);
}

static enum result switch_power(struct screen *screen, bool on)
{
	bool spoke = answers(screen);

	if (!screen->dead)
		screen->on = on;
	if (!answers(screen) && (on || !spoke))
		return RESULT_FAILED;
	note_sight(&screen->mind, on ? SIGHT_ON : SIGHT_OFF, true, screen->now);
	note_power_written(&screen->mind, on, screen->now);
	return RESULT_DONE;
}

void write_power(struct screen *screen, bool on)
{
	switch_power(screen, on);
}

static enum result carry_out(struct screen *screen, const struct step *step)
{
	struct view *view = &screen->mind.view;

	if (step->kind == STEP_POWER)
		return switch_power(screen, step->value);
	if (step->kind == STEP_PICTURE && screen->on && !screen->dead)
		screen->dark = !step->value;
	poll_power(screen, false);
	if (step->kind != STEP_LOOK && view->sight != SIGHT_ON)
		return RESULT_FAILED;

	if (step->kind == STEP_LOOK && view->sight == SIGHT_ON) {
		view->no_signal = view->has_signal && screen->no_signal;
		if (view->asks_picture)
			note_picture(&screen->mind, !screen->dark, false, screen->now);
	}
	return step->kind == STEP_SETTING ? screen->setting_result : RESULT_DONE;
}

static void work(struct screen *screen)
{
	struct mind *mind = &screen->mind;
	struct wish wish = wish_at(mind, screen->now);
	struct step *step = &screen->step;
	enum result result;

	if (step->kind == STEP_POWER && step->value != wish.on)
		step->kind = STEP_WAIT;
	if (step->kind == STEP_WAIT) {
		*step = decide(&wish, &mind->view, &mind->memory, screen->now);
		screen->steps[step->kind]++;
		screen->step_ends = screen->now + (step->kind == STEP_POWER ? INSISTS_MS : 0);
		note_started(mind, step);
	}
	if (step->kind == STEP_WAIT)
		return;

	result = carry_out(screen, step);
	if (result && screen->now < screen->step_ends)
		return;
	note_result(mind, step, result, screen->now);
	step->kind = STEP_WAIT;
}

void pass(struct screen *screen, long long ms)
{
	for (long long end = screen->now + ms; screen->now < end; screen->now += SECOND_MS) {
		bool open = is_open(screen->now);

		if (open != screen->mind.rules.on)
			note_scheduled_change(&screen->mind);
		screen->mind.rules.on = open;
		if (!(screen->now % POLL_MS))
			poll_power(screen, false);
		work(screen);

		if (is_lit(screen) == open || screen->dead) {
			screen->wrong_run = 0;
			continue;
		}
		screen->wrong_ms += SECOND_MS;
		screen->wrong_run += SECOND_MS;
		if (screen->wrong_run > screen->longest_wrong_run)
			screen->longest_wrong_run = screen->wrong_run;
	}
}
