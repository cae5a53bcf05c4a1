// SPDX-License-Identifier: GPL-2.0
/* signagectl wall and clock. */
#include "lib/clock.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(wall) { struct line line; };

FIXTURE_SETUP(wall)
{
	line_open(&self->line, PTY, "planar-ps", "1-6,all", .baud = 115200);
}

FIXTURE_TEARDOWN(wall)
{
	line_close(&self->line);
}

static char *tile(const struct line *line, int id)
{
	return format("%s,%s of %sx%s", sim(line, "get @%d wall_x", id),
		      sim(line, "get @%d wall_y", id), sim(line, "get @%d wall_width", id),
		      sim(line, "get @%d wall_height", id));
}

TEST_F(wall, is_tiled_in_reading_order_and_undone)
{
	struct line *line = &self->line;

	ctl("--all wall 3x2");
	EXPECT_STREQ("1,1 of 3x2", tile(line, 1));
	EXPECT_STREQ("3,1 of 3x2", tile(line, 3));
	EXPECT_STREQ("2,2 of 3x2", tile(line, 5));

	ctl("-d signage4 -d signage0 wall 1X2");
	EXPECT_STREQ("1,1 of 1x2", tile(line, 5));
	EXPECT_STREQ("1,2 of 1x2", tile(line, 1));

	/* At no moment is it outside its wall. */
	sim(line, "history clear");
	ctl("-d signage5 wall off");
	ctl("-d signage1 -d signage2 -d signage3 -d signage5 wall 2x2");
	EXPECT_CONTAINS(sets_made(line), "wall_x=1 wall_width=1 wall_y=1 wall_height=1 ");
	EXPECT_STREQ("2,2 of 2x2", tile(line, 6));
}

TEST_F(wall, is_not_begun_if_it_cannot_be_finished)
{
	struct line *line = &self->line;

	EXPECT_TRUE(ctl_fails(2, "takes 4 displays, not 6", "--all wall 2x2"));
	EXPECT_TRUE(ctl_fails(2, "such as 3x2", "--all wall 3by2"));
	EXPECT_TRUE(ctl_fails(2, "such as 3x2", "--all wall 0x6"));
	EXPECT_TRUE(ctl_fails(2, "broadcast", "-d signage0 -d signage6 wall 2x1"));
	sim(line, "set @6 power 0");
	EXPECT_TRUE(ctl_fails(4, "signage5: wall_width: the display is in standby",
			      "--all wall 3x2"));
	EXPECT_STREQ("", sets_made(line));
}

FIXTURE(clock) { struct line line; };

FIXTURE_SETUP(clock)
{
	line_open(&self->line, PTY, "planar-ps", NULL);
}

FIXTURE_TEARDOWN(clock)
{
	line_close(&self->line);
}

static const char *const fields[] = { "year", "month", "day", "hour", "minute" };

static void display_shows(const struct line *line, const char *time)
{
	char *rest = format("%s", time);

	for (int i = 0; i < ARRAY_SIZE(fields); i++)
		sim(line, "set clock_%s %s", fields[i], strsep(&rest, " "));
}

static char *shown(const struct line *line)
{
	char *time = sim(line, "get clock_year");

	for (int i = 1; i < ARRAY_SIZE(fields); i++)
		time = format("%s %s", time, sim(line, "get clock_%s", fields[i]));
	return time;
}

/* The simulator refuses a date that does not exist. */
TEST_F(clock, passes_through_no_impossible_date)
{
	static const struct { const char *display, *player, *after; } cases[] = {
		{ "2026 1 31 5 5", "2027-02-03 10:20:00", "2027 2 3 11 20" },
		{ "2028 2 29 5 5", "2027-03-31 10:20:00", "2027 3 31 11 20" },
		{ "2027 4 30 5 5", "2028-02-28 23:00:00", "2028 2 29 0 0" },
		{ "2000 0 0 0 0", "2027-12-31 22:59:00", "2027 12 31 23 59" },
	};

	setenv("TZ", "CET-1", 1);
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		display_shows(&self->line, cases[i].display);
		set_clock(cases[i].player);
		ctl("clock sync");
		EXPECT_STREQ(cases[i].after, shown(&self->line));
	}
}

TEST_F_UNPOLLED(clock, does_not_tear_when_the_players_minute_ends)
{
	struct command command;

	sim(&self->line, "next skip 3 do delay 500");
	set_clock("2026-12-31 23:59:00");
	command = command_start("signagectl clock sync");
	WAIT_UNTIL(count_sent(&self->line, "38"));
	set_clock("2027-01-01 00:00:00");
	ASSERT_EQ(0, command_join(&command).status);
	EXPECT_STREQ("2027 1 1 0 0", shown(&self->line));
}

TEST_F_UNPOLLED(clock, does_not_tear_when_the_displays_minute_ends)
{
	struct line *line = &self->line;
	struct command command;

	set_clock("2026-06-15 10:20:00");
	display_shows(line, "2026 6 15 10 59");
	sim(line, "option clock-runs 1");
	sim(line, "set clock_second 0");
	/* Its minute ends just after the hour has been set. */
	attr_set(line->display[0], "reply_timeout_ms", "10000");
	sim(line, "next match 38 30 31 73 9b do delay 1500");
	command = command_start("signagectl clock sync");
	WAIT_UNTIL(count_sent(line, "38 30 31 73 9b"));
	sim(line, "set clock_second 59");
	ASSERT_EQ(0, command_join(&command).status);
	EXPECT_STREQ("2026 6 15 10 20", shown(line));
}

TEST_F_UNPOLLED(clock, is_not_set_from_an_unset_one)
{
	set_clock("1971-01-01 00:00:00");
	EXPECT_TRUE(ctl_fails(2, "player's own clock", "clock sync"));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TOOL_FIXTURE(brand_clock, NULL);
ON_EACH_BRAND(brand_clock);

TEST_F(brand_clock, is_set_at_the_vendors_pace)
{
	static const struct { const char *display, *player, *after; } cases[] = {
		{ "2026 1 31 5 5", "2027-02-03 10:20:00", "2027 2 3 10 20" },
		{ "2028 2 29 23 59", "2027-03-31 00:05:00", "2027 3 31 0 5" },
		{ "2027 4 30 0 0", "2028-02-29 12:00:00", "2028 2 29 12 0" },
		{ "2027 4 30 12 30", "2027-12-31 23:59:00", "2027 12 31 23 59" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		display_shows(&self->line, cases[i].display);
		set_clock(cases[i].player);
		ctl("clock sync");
		EXPECT_STREQ(cases[i].after, shown(&self->line));
	}
}

/* Each has 14 frames, 610 ms apart, so together they take more than a minute. */
TEST(the_clocks_of_a_slow_chain_are_set)
{
	struct line line;

	line_open(&line, PTY, "nec-multisync", "1-6");
	set_clock("2027-02-03 10:20:00");
	ctl("--all clock sync");
	for (int id = 1; id <= 6; id++) {
		EXPECT_EQ(3, sim_int(&line, "get @%d clock_day", id));
		EXPECT_EQ(10, sim_int(&line, "get @%d clock_hour", id));
		EXPECT_EQ(21, sim_int(&line, "get @%d clock_minute", id));
	}
}

TEST(a_clock_that_sets_itself_stops_all_of_them)
{
	struct line line;

	line_open(&line, PTY, "philips-sicp", "1,2");
	set_clock("2027-02-03 10:20:00");
	sim(&line, "set @2 clock_auto_sync 1");
	EXPECT_TRUE(ctl_fails(4, "signage1 sets its own clock", "--all clock sync"));
	EXPECT_STREQ("", sets_made(&line));

	ctl("-d signage1 set clock_auto_sync=0");
	ctl("--all clock sync");
	EXPECT_EQ(20, sim_int(&line, "get @2 clock_minute"));
}

TEST(a_broadcast_cannot_read_the_other_fields)
{
	struct line line;

	line_open(&line, PTY, "lg-signage", "1,all");
	EXPECT_TRUE(ctl_fails(2, "Choose the displays themselves", "-d signage1 clock sync"));
	EXPECT_TRUE(ctl_fails(2, "Choose the displays themselves", "-d signage1 wall off"));
}

TEST(a_model_without_them_says_so)
{
	struct line line;

	line_open(&line, PTY, "i3touch-p", NULL);
	EXPECT_TRUE(ctl_fails(2, "i3touch-p has no clock", "clock sync"));
	EXPECT_TRUE(ctl_fails(2, "i3touch-p has no video wall", "wall off"));
}

TEST_HARNESS_MAIN
