// SPDX-License-Identifier: GPL-2.0
/* keep's decisions, over weeks of simulated time. */
#include <kselftest_harness.h>

#include "kept_screen.h"

#define SETTLE_MS	(20 * SECOND_MS)

FIXTURE(keep) { struct screen screen; };
FIXTURE_VARIANT(keep) { bool silent_standby, has_picture, leaves_network; };
FIXTURE_VARIANT_ADD(keep, plain) { };
FIXTURE_VARIANT_ADD(keep, silent) { .silent_standby = true, .has_picture = true };
FIXTURE_VARIANT_ADD(keep, darkened) { .has_picture = true, .leaves_network = true };

FIXTURE_SETUP(keep)
{
	struct screen *screen = &self->screen;

	screen_start(screen, 12);
	screen->silent_standby = variant->silent_standby;
	screen->mind.view = (struct view){
		.has_picture = variant->has_picture, .asks_picture = variant->has_picture,
		.leaves_network = variant->leaves_network, .has_signal = true,
	};
	pass(screen, MINUTE_MS);
}

FIXTURE_TEARDOWN(keep)
{
}

/* Returns whether the change still stands a little later. */
static bool press(struct screen *screen, bool on)
{
	screen->on = on;
	screen->dark = false;
	pass(screen, MINUTE_MS + SETTLE_MS);
	return is_lit(screen) == on;
}

static void pass_until(struct screen *screen, int hour)
{
	pass(screen, (hour * HOUR_MS - screen->now % DAY_MS + DAY_MS) % DAY_MS);
}

TEST_F(keep, a_quiet_week_takes_one_write_for_each_change)
{
	struct screen *screen = &self->screen;

	pass(screen, 7 * DAY_MS);
	EXPECT_EQ(14, screen->steps[STEP_POWER] + screen->steps[STEP_PICTURE]);
	EXPECT_EQ(variant->leaves_network ? 0 : 14, screen->steps[STEP_POWER]);
	EXPECT_EQ(8, screen->steps[STEP_SETTING]);
	EXPECT_GE(3 * SECOND_MS, screen->longest_wrong_run);
}

TEST_F(keep, with_no_picture_to_watch_it_waits_for_ever)
{
	struct screen *screen = &self->screen;
	struct wish wish = wish_at(&screen->mind, screen->now);
	struct step step = decide(&wish, &screen->mind.view, &screen->mind.memory,
				  screen->mind.memory.last_look + SECOND_MS);

	EXPECT_EQ(STEP_WAIT, step.kind);
	EXPECT_EQ(!variant->has_picture, step.until == NEVER);
}

TEST_F(keep, the_second_change_stands_for_two_hours)
{
	struct screen *screen = &self->screen;

	for (int on = 0; on <= 1; on++) {
		pass_until(screen, on ? 22 : 13);
		EXPECT_FALSE(press(screen, on));
		EXPECT_TRUE(press(screen, on));
		pass(screen, 2 * HOUR_MS - 2 * MINUTE_MS);
		EXPECT_EQ(on, is_lit(screen));
		pass(screen, 3 * MINUTE_MS);
		EXPECT_NE(on, is_lit(screen));
		EXPECT_TRUE(press(screen, on));
		pass(screen, 2 * HOUR_MS + 6 * MINUTE_MS);
		EXPECT_FALSE(press(screen, on));
	}
}

TEST_F(keep, changes_six_minutes_apart_are_all_undone)
{
	for (int i = 0; i < 10; i++) {
		EXPECT_FALSE(press(&self->screen, false));
		pass(&self->screen, 5 * MINUTE_MS);
	}
}

TEST_F(keep, a_scheduled_change_ends_a_persons_choice)
{
	struct screen *screen = &self->screen;

	pass_until(screen, 7);
	screen->mind.rules.manual_for_ms = DAY_MS;
	press(screen, true);
	EXPECT_TRUE(press(screen, true));
	pass_until(screen, 20);
	pass(screen, SETTLE_MS);
	EXPECT_FALSE(is_lit(screen));
}

TEST_F(keep, a_written_order_stands_against_people_until_the_next_change)
{
	struct screen *screen = &self->screen;

	pass_until(screen, 21);
	write_power(screen, true);
	pass(screen, SETTLE_MS);
	for (int i = 0; i < 3; i++)
		EXPECT_FALSE(press(screen, false));
	pass_until(screen, 7);
	EXPECT_TRUE(is_lit(screen));
	pass_until(screen, 21);
	EXPECT_FALSE(is_lit(screen));
}

TEST_F(keep, held_power_overrules_all)
{
	struct screen *screen = &self->screen;

	screen->mind.rules.held = true;
	screen->mind.rules.once = true;
	for (int i = 0; i < 3; i++)
		EXPECT_FALSE(press(screen, false));
	write_power(screen, false);
	pass(screen, SETTLE_MS);
	EXPECT_TRUE(is_lit(screen));
}

TEST_F(keep, with_no_signal_no_person_switches_it_off)
{
	self->screen.no_signal = true;
	for (int i = 0; i < 5; i++)
		EXPECT_FALSE(press(&self->screen, false));
}

TEST_F(keep, a_loose_cable_switches_nothing_off)
{
	struct screen *screen = &self->screen;

	for (int i = 0; i < 20; i++) {
		screen->mute = i % 2 == 0;
		pass(screen, SETTLE_MS);
		EXPECT_TRUE(is_lit(screen));
	}
}

TEST_F(keep, an_order_is_never_given_up)
{
	struct screen *screen = &self->screen;

	screen->dead = true;
	screen->on = false;
	pass(screen, 21 * DAY_MS);
	screen->dead = false;
	pass(screen, MINUTE_MS);
	EXPECT_TRUE(is_lit(screen));
}

TEST_F(keep, nor_is_a_setting)
{
	struct screen *screen = &self->screen;

	screen->setting_result = RESULT_NOT_SHOWN;
	goal_want(&screen->goal);
	pass(screen, 7 * HOUR_MS);
	EXPECT_GE(15, screen->steps[STEP_SETTING]);
	screen->setting_result = RESULT_DONE;
	pass(screen, HOUR_MS - 2 * MINUTE_MS);
	EXPECT_TRUE(screen->goal.met);
}

TEST_F(keep, an_upgrade_switches_no_screen)
{
	struct screen *screen = &self->screen;

	pass_until(screen, 21);
	screen->on = true;
	screen->dark = false;
	note_fresh_start(&screen->mind);
	screen->mind.memory.inherits = true;
	pass_until(screen, 7);
	EXPECT_TRUE(is_lit(screen));
}

/* The driver gives the end of a warm-up the same cause as its beginning. */
TEST_F(keep, a_warm_up_that_ends_after_closing_time_is_no_programs_order)
{
	struct screen *screen = &self->screen;
	struct mind *mind = &screen->mind;

	note_sight(mind, SIGHT_STARTING, true, screen->now);
	mind->rules.on = false;
	note_scheduled_change(mind);
	note_sight(mind, SIGHT_ON, true, screen->now);
	EXPECT_FALSE(wish_at(mind, screen->now).on);
}

/* One mishap at a time, and more than five minutes apart, so that none is a person's doing. */
TEST_F(keep, ten_weeks_of_mishaps_leave_it_wrong_for_minutes_at_most)
{
	struct screen *screen = &self->screen;
	unsigned int seed = 1;

	while (screen->now < 70 * DAY_MS) {
		int mishap = rand_r(&seed) % 4;

		screen->dead = mishap == 0;
		screen->mute = mishap == 1;
		if (mishap == 2)
			screen->on = !screen->on;
		if (mishap == 3 && variant->has_picture)
			screen->dark = !screen->dark;
		pass(screen, rand_r(&seed) % (rand_r(&seed) % 2 ? 20 : 3000) * SECOND_MS);
		if (screen->dead) {
			screen->on = rand_r(&seed) % 2;
			screen->dark = false;
		}
		screen->dead = false;
		screen->mute = false;
		pass(screen, 10 * MINUTE_MS + rand_r(&seed) % 3600 * SECOND_MS);
		ASSERT_GE(3 * MINUTE_MS, screen->longest_wrong_run) {
			TH_LOG("mishap %d, before minute %lld of the day", mishap,
			       screen->now % DAY_MS / MINUTE_MS);
		}
	}
}

TEST_HARNESS_MAIN
