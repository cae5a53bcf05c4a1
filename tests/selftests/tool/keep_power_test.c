// SPDX-License-Identifier: GPL-2.0
/* signagectl keep repeats an order until the display shows it. 2026-12-21 is a Monday. */
#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define HOURS		"on = 07:30-19:00\n"
#define NOON		"2026-12-21 12:00:00"
#define CLOSING		"2026-12-21 19:00:00"
#define MORNING		"2026-12-22 07:30:00"
/* Longer than keep takes to make up its mind, or to repeat a command for the first time. */
#define SETTLE_MS	30000

#define KEPT_FIXTURE(fixture) \
	FIXTURE(fixture) { struct kept kept; }; \
	LINE_VARIANT(fixture, bool unpolled; const char *ids;); \
	FIXTURE_SETUP(fixture) \
	{ \
		set_clock(NOON); \
		if (variant->unpolled) \
			attach_unpolled(); \
		line_open(&self->kept.line, PTY, variant->model, variant->ids); \
	} \
	FIXTURE_TEARDOWN(fixture) { line_close(&self->kept.line); }

/* Settings follow power, so by then it has seen the display on. */
static void start_at_noon(struct kept *kept, const char *lines)
{
	kept_start(kept, format(HOURS "volume = 30\n%s", lines));
	wait_said(kept, "set volume = 30", 1);
}

static void make_dark(const struct line *line, int ignored)
{
	attr_set(line->display[0], "warmup_timeout_ms", "3000");
	line_make_wakeable(line);
	sim(line, "set power 0");
	sim(line, "option ignore-power-on %d", ignored);
}

static long power_later(const struct line *line)
{
	sleep_ms(SETTLE_MS);
	return sim_int(line, "get power");
}

KEPT_FIXTURE(order);
ON_PROTOCOLS_WITHOUT_IDS(order, pty);
ON_PROTOCOLS_WITH_IDS(order, pty);
ON(order, pty, viewsonic_lfd);
FIXTURE_VARIANT_ADD(order, pty_unpolled) { .model = MODEL_planar_ps, .unpolled = true };

TEST_F(order, a_slow_power_off_stays_off)
{
	struct kept *kept = &self->kept;
	struct line *line = &kept->line;

	start_at_noon(kept, "");
	sim(line, "option shutdown 10000");
	set_clock(CLOSING);
	sim_wait(line, "1", "count power");
	sleep_ms(9000);
	sim(line, "option dead 1");
	EXPECT_EQ(0, times_said(kept, "set power"));
	sleep_ms(7000);
	sim(line, "option dead 0");

	wait_said(kept, "set power = 0", 1);
	EXPECT_EQ(0, power_later(line));
	EXPECT_EQ(0, count_in(sets_made(line), " power=1"));
}

TEST_F(order, a_power_on_that_does_not_take_is_repeated)
{
	struct kept *kept = &self->kept;

	make_dark(&kept->line, 100000);
	kept_start(kept, HOURS "volume = 30\n");
	wait_said(kept, "check that", 1);
	sleep_ms(SETTLE_MS);
	EXPECT_EQ(0, times_said(kept, "set power"));

	sim(&kept->line, "option ignore-power-on 0");
	wait_said(kept, "set volume = 30", 1);
	EXPECT_EQ(1, times_said(kept, "set power = 1"));
	EXPECT_EQ(1, times_said(kept, "check that"));
}

TEST_F(order, a_cached_on_is_not_believed)
{
	struct line *line = &self->kept.line;

	attr_set(line->display[0], "cache_time_ms", "3600000");
	attr_set(line->display[0], "poll_interval_ms", "0");
	attr_wait(line->display[0], "power", "1");
	line_make_wakeable(line);
	sim(line, "set power 0");
	kept_start(&self->kept, HOURS);
	wait_said(&self->kept, "set power = 1", 1);
	EXPECT_EQ(1, sim_int(line, "get power"));
	EXPECT_EQ(3600000, attr_int(line->display[0], "cache_time_ms"));
}

/* What follows is keep's own logic, so two protocols will do. */
KEPT_FIXTURE(open_order);
ON(open_order, pty, planar_ps);
ON(open_order, pty, samsung_mdc);

/* Acks the next sets of power, and does nothing. */
static void ignore_power_off(const struct line *line, const char *when)
{
	on_request(line, when, strcmp(line->model, "planar-ps") ? "aa 11 00 01 00" : "'801s!000'",
		   "ignore");
}

TEST_F(open_order, a_power_off_that_does_not_take_is_repeated)
{
	struct kept *kept = &self->kept;

	start_at_noon(kept, "");
	attr_set(kept->line.display[0], "warmup_timeout_ms", "20000");
	ignore_power_off(&kept->line, "always");
	set_clock(CLOSING);
	wait_said(kept, "did not go off", 1);
	sim(&kept->line, "next clear");
	wait_said(kept, "set power = 0", 1);
	EXPECT_EQ(0, sim_int(&kept->line, "get power"));
	EXPECT_EQ(1, times_said(kept, "did not go off"));
}

TEST_F(open_order, a_short_silence_is_not_taken_for_off)
{
	struct kept *kept = &self->kept;
	struct line *line = &kept->line;

	start_at_noon(kept, "");
	ignore_power_off(line, "");
	set_clock(CLOSING);
	attr_wait(line->display[0], "state", "standby");
	sim(line, "option dead 1");
	sleep_ms(8000);
	sim(line, "option dead 0");
	wait_said(kept, "set power = 0", 1);
	EXPECT_EQ(0, sim_int(line, "get power"));
}

TEST_F(open_order, on_is_not_believed_while_it_goes_off)
{
	struct kept *kept = &self->kept;
	struct line *line = &kept->line;

	start_at_noon(kept, "");
	sim(line, "option shutdown 10000");
	sim(line, "option power-on-in-shutdown ignored");
	set_clock(CLOSING);
	sim_wait(line, "1", "count power");
	set_clock(MORNING);
	wait_said(kept, "set power = 1", 1);
	EXPECT_EQ(1, power_later(line));
}

TEST_F(open_order, outlives_a_replug)
{
	struct kept *kept = &self->kept;
	struct line *line = &kept->line;

	make_dark(line, 100000);
	kept_start(kept, HOURS "warmup_timeout_ms = 3000\n");
	wait_said(kept, "did not come on", 1);
	line_detach(line);
	line_attach(line);
	wait_said(kept, "did not come on", 2);

	sim(line, "option ignore-power-on 0");
	wait_said(kept, "set power = 1", 1);
	EXPECT_EQ(1, sim_int(line, "get power"));
}

TEST_F(open_order, ends_with_the_hours)
{
	struct kept *kept = &self->kept;
	struct line *line = &kept->line;

	sim(line, "set power 0");
	sim(line, "option ignore-power-on 100000");
	kept_start(kept, HOURS);
	attr_wait(line->display[0], "state", "warming");
	/* By then the driver is insisting, and would go on for a minute. */
	sleep_ms(5000);
	set_clock(CLOSING);
	attr_wait(line->display[0], "state", "standby");
	sim(line, "option ignore-power-on 0");
	EXPECT_EQ(0, power_later(line));
}

/* With no warm-up the driver does not insist, so each power-on is keep's. */
TEST_UNPOLLED(a_dark_display_is_told_ever_less_often)
{
	struct kept kept = { };

	set_clock(NOON);
	line_open(&kept.line, PTY, "planar-ps", NULL);
	make_dark(&kept.line, 100000);
	kept_start(&kept, HOURS "warmup_timeout_ms = 0\n");
	/* At 0, 1, 3, 7, 15, 31, 63 and 108 s. */
	sleep_ms(115000);
	EXPECT_EQ(8, count_sent(&kept.line, "'801s!001'"));
	EXPECT_EQ(1, times_said(&kept, "\n"));
}

TEST(a_unit_with_no_power_query_is_kept)
{
	struct kept kept = { };

	set_clock(NOON);
	line_open(&kept.line, PTY, "planar-ps", NULL);
	sim(&kept.line, "option power-query 0");
	start_at_noon(&kept, "");
	set_clock(CLOSING);
	wait_said(&kept, "set power = 0", 1);
	set_clock(MORNING);
	wait_said(&kept, "set power = 1", 1);
	EXPECT_STREQ("volume=30 power=0 power=1 ", sets_made(&kept.line));
}

KEPT_FIXTURE(blind);
FIXTURE_VARIANT_ADD(blind, pty_no_id) { .model = MODEL_planar_ps, .ids = "none" };
FIXTURE_VARIANT_ADD(blind, pty_broadcast) { .model = MODEL_samsung_mdc, .ids = "all" };

TEST_F(blind, is_told_again_and_then_gets_its_settings)
{
	struct kept *kept = &self->kept;

	make_dark(&kept->line, 1);
	kept_start(kept, HOURS "volume = 30\n");
	wait_said(kept, "sent power = 1", 1);
	sleep_ms(80000);
	EXPECT_EQ(1, sim_int(&kept->line, "get power"));
	EXPECT_EQ(30, sim_int(&kept->line, "get volume"));
	EXPECT_EQ(1, times_said(kept, "sent power"));
}

TEST_F_TIMEOUT(blind, is_told_for_ever, 1000)
{
	struct kept *kept = &self->kept;

	set_clock(CLOSING);
	kept_start(kept, HOURS);
	sleep_ms(600000);
	sim(&kept->line, "set power 1");
	wait_lit(kept, false, 245);
	EXPECT_EQ(1, times_said(kept, "\n"));
}

TEST_F_TIMEOUT(blind, gets_its_settings_after_a_long_warm_up, 400)
{
	struct kept *kept = &self->kept;

	sim(&kept->line, "set power 0");
	sim(&kept->line, "option warmup 200000");
	kept_start(kept, HOURS "volume = 30\n");
	sleep_ms(320000);
	EXPECT_EQ(30, sim_int(&kept->line, "get volume"));
}

KEPT_FIXTURE(setting);
ON(setting, pty, planar_ps);

#define SET_VOLUME	"'801s5'"

TEST_F(setting, is_logged_only_once_it_shows)
{
	struct kept *kept = &self->kept;

	on_request(&kept->line, "", SET_VOLUME, "ignore");
	kept_start(kept, "volume = 30\n");
	wait_said(kept, "set volume = 30", 1);
	EXPECT_EQ(30, sim_int(&kept->line, "get volume"));
	EXPECT_EQ(2, count_sent(&kept->line, SET_VOLUME));
}

TEST_F_TIMEOUT(setting, that_is_never_taken_is_written_ever_less_often, 700)
{
	struct kept *kept = &self->kept;

	on_request(&kept->line, "always", SET_VOLUME, "ignore");
	kept_start(kept, "volume = 30\ntint = 7\n");
	/* The driver sends it three times in 10 s. The pauses are 30, 60, 120 and 240 s. */
	sleep_ms(400000);
	EXPECT_EQ(4 * 3, count_sent(&kept->line, SET_VOLUME));
	EXPECT_EQ(0, times_said(kept, "set volume"));
	EXPECT_EQ(1, times_said(kept, "does not show"));
	EXPECT_EQ(7, sim_int(&kept->line, "get tint"));

	sim(&kept->line, "next clear");
	sleep_ms(100000);
	EXPECT_EQ(30, sim_int(&kept->line, "get volume"));
}

TEST_F(setting, that_is_ignored_just_after_power_on_gets_a_second_try)
{
	struct kept *kept = &self->kept;

	sim(&kept->line, "set power 0");
	on_request(&kept->line, "times 3", SET_VOLUME, "ignore");
	kept_start(kept, HOURS "volume = 30\n");
	wait_said(kept, "set volume = 30", 1);
	EXPECT_EQ(30, sim_int(&kept->line, "get volume"));
}

TEST_HARNESS_MAIN
