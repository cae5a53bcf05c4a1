// SPDX-License-Identifier: GPL-2.0
/* signagectl keep with periods, holidays and a clock that jumps. 2026-12-21 is a Monday. */
#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define HOURS		"hours = 07:30-23:00\n"
#define NIGHT		"hours.night = 21:00-09:00\nvolume = 30\nvolume.night = 5\n"

FIXTURE(period) { struct kept kept; };

FIXTURE_SETUP(period)
{
	set_clock("2026-12-21 12:00:00");
	line_open(&self->kept.line, PTY, "planar-ps", NULL, .poll_ms = 1000);
}

FIXTURE_TEARDOWN(period)
{
	line_close(&self->kept.line);
}

static void start(struct kept *kept, const char *lines)
{
	kept_start(kept, lines);
	wait_said(kept, "set volume = 30", 1);
}

/* What the display is told from now until a few polls after the clock has been stepped. */
static char *sets_at(const struct kept *kept, const char *utc)
{
	sleep_ms(3000);
	sim(&kept->line, "history clear");
	set_clock(utc);
	sleep_ms(8000);
	return sets_made(&kept->line);
}

TEST_F(period, writes_only_what_it_changes)
{
	struct kept *kept = &self->kept;

	start(kept, HOURS NIGHT "tint = 7\ncontrast = 40\ncontrast.night = 40\n");
	wait_said(kept, "set tint = 7", 1);
	wait_said(kept, "set contrast = 40", 1);
	sim(&kept->line, "set tint 9");
	sim(&kept->line, "set contrast 60");
	EXPECT_STREQ("volume=5 ", sets_at(kept, "2026-12-21 20:59:58"));
	EXPECT_STREQ("volume=30 ", sets_at(kept, "2026-12-21 20:00:00"));
}

TEST_F(period, leaves_a_persons_choice_of_power)
{
	struct kept *kept = &self->kept;

	start(kept, HOURS NIGHT);
	switch_off_by_hand(kept);
	EXPECT_STREQ("", sets_at(kept, "2026-12-21 20:59:58"));
	ctl("set power=on");
	sim_wait(&kept->line, "5", "get volume");
}

TEST_F(period, a_display_that_comes_on_gets_the_value_of_the_moment)
{
	struct kept *kept = &self->kept;

	start(kept, HOURS NIGHT);
	EXPECT_STREQ("power=0 ", sets_at(kept, "2026-12-21 23:00:00"));
	EXPECT_STREQ("power=1 volume=5 ", sets_at(kept, "2026-12-22 07:29:59"));
	EXPECT_STREQ("volume=30 ", sets_at(kept, "2026-12-22 08:59:58"));
}

TEST_F(period, the_value_of_the_moment_is_held)
{
	struct kept *kept = &self->kept;

	start(kept, NIGHT "hold = volume\n");
	EXPECT_STREQ("volume=5 ", sets_at(kept, "2026-12-21 21:00:00"));
	sim(&kept->line, "set volume 30");
	sim_wait(&kept->line, "5", "get volume");
}

TEST_F(period, the_first_that_applies_wins)
{
	struct kept *kept = &self->kept;

	start(kept, "hours.talk = 20:00-22:00\nvolume.talk = 50\n" NIGHT);
	EXPECT_STREQ("volume=50 ", sets_at(kept, "2026-12-21 20:00:00"));
	sim(&kept->line, "set volume 60");
	EXPECT_STREQ("", sets_at(kept, "2026-12-21 21:00:00"));
	EXPECT_STREQ("volume=5 ", sets_at(kept, "2026-12-21 22:00:00"));
}

TEST_F(period, a_tunable_follows_even_in_standby)
{
	struct kept *kept = &self->kept;

	start(kept, HOURS NIGHT "poll_interval_ms = 900\npoll_interval_ms.night = 5000\n");
	EXPECT_STREQ("power=0 ", sets_at(kept, "2026-12-21 23:00:00"));
	EXPECT_EQ(5000, attr_int(kept->line.display[0], "poll_interval_ms"));
	set_clock("2026-12-22 12:00:00");
	attr_wait(kept->line.display[0], "poll_interval_ms", "900");
}

TEST_F(period, a_value_that_the_model_lacks_is_told_once)
{
	struct kept *kept = &self->kept;

	start(kept, NIGHT "input = dvi\ninput.night = android\n");
	EXPECT_STREQ("volume=5 ", sets_at(kept, "2026-12-21 21:00:00"));
	EXPECT_EQ(1, times_said(kept, "'android'"));
}

TEST_F(period, a_step_counts_if_it_crosses_a_change)
{
	struct kept *kept = &self->kept;

	start(kept, HOURS NIGHT);
	sim(&kept->line, "set volume 50");
	EXPECT_STREQ("", sets_at(kept, "2026-12-21 20:00:00"));
	EXPECT_STREQ("", sets_at(kept, "2026-12-21 09:30:00"));
	EXPECT_STREQ("volume=30 ", sets_at(kept, "2026-12-22 09:30:00"));
	ctl("set power=off");
	EXPECT_STREQ("power=1 ", sets_at(kept, "2026-12-21 09:30:00"));
}

TEST_F(period, a_player_that_boots_in_1970_follows_the_real_time)
{
	struct kept *kept = &self->kept;

	/* The clock cannot be set to before the boot. No period applies while it is not set. */
	set_clock("1970-01-03 00:00:00");
	start(kept, HOURS NIGHT);
	EXPECT_STREQ("volume=5 ", sets_at(kept, "2026-12-21 22:00:00"));
	EXPECT_STREQ("power=0 ", sets_at(kept, "2026-12-21 23:00:00"));
}

TEST_F(period, a_distant_change_is_no_change_until_it_comes)
{
	struct kept *kept = &self->kept;

	start(kept, "hours = 24/7; Jul 04 off\nvolume = 30\n");
	ctl("set power=off");
	EXPECT_STREQ("", sets_at(kept, "2027-02-01 12:00:00"));
	EXPECT_STREQ("", sets_at(kept, "2027-07-01 12:00:00"));
	EXPECT_STREQ("power=1 ", sets_at(kept, "2027-07-05 12:00:00"));
}

TEST_F(period, a_new_time_zone_counts_if_it_crosses_a_change)
{
	struct kept *kept = &self->kept;

	empty_etc();
	start(kept, HOURS NIGHT);
	ctl("set power=off");
	set_time_zone(2);
	sleep_ms(8000);
	EXPECT_STREQ("volume=30 power=0 ", sets_made(&kept->line));

	ctl("set power=on");
	sleep_ms(8000);
	set_time_zone(9);
	sim_wait(&kept->line, "5", "get volume");
}

TEST_F(period, a_zone_that_is_removed_means_utc_unless_it_comes_back_at_once)
{
	struct kept *kept = &self->kept;

	empty_etc();
	set_time_zone(9);
	start(kept, "hours = 20:00-23:00\nvolume = 30\n");
	ASSERT_EQ(0, rename("/etc/localtime", "/etc/aside"));
	sleep_ms(500);
	ASSERT_EQ(0, rename("/etc/aside", "/etc/localtime"));
	sleep_ms(8000);
	EXPECT_STREQ("volume=30 ", sets_made(&kept->line));

	ASSERT_EQ(0, unlink("/etc/localtime"));
	wait_said(kept, "set power = 0", 1);
}

TEST(the_defaults_keep_it_off_at_christmas)
{
	struct kept kept = { };
	struct line *line = &kept.line;

	set_clock("2026-12-24 12:00:00");
	line_open(line, PTY, "planar-ps", "1,2", .poll_ms = 1000);
	kept_start(&kept, "[window]\ndevice = /dev/signage1\nhours = 24/7\nvolume.night = 1\n"
		   "[defaults]\nhours = Mo-Sa 08:00-22:00; PH off\nholidays = Dec 25-26\n" NIGHT);
	wait_said(&kept, "set volume = 30", 2);
	set_clock("2026-12-24 21:00:00");
	wait_said(&kept, "lobby: set volume = 5", 1);
	wait_said(&kept, "window: set volume = 1", 1);
	set_clock("2026-12-24 22:00:00");
	wait_said(&kept, "lobby: set power = 0", 1);

	EXPECT_STREQ("", sets_at(&kept, "2026-12-25 07:59:58"));
	EXPECT_STREQ("", sets_at(&kept, "2026-12-26 07:59:58"));
	EXPECT_EQ(0, sim_int(line, "get @1 power"));
	EXPECT_EQ(1, sim_int(line, "get @2 power"));
	EXPECT_STREQ("power=1 ", sets_at(&kept, "2026-12-28 07:59:58"));
}

TEST_HARNESS_MAIN
