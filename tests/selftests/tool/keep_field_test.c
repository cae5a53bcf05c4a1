// SPDX-License-Identifier: GPL-2.0
/* What happens to screens that nobody visits, on every model. keep attaches the port. */
#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define HOURS		"hours = 08:00-20:00\n"
#define NOON		"2026-12-21 12:00:00"
#define CLOSING		"2026-12-21 20:00:00"
#define MORNING		"2026-12-22 08:00:00"
#define SOON		120
#define TEST_LONG(fixture, name)	TEST_F_TIMEOUT(fixture, name, 1500)

#define FIELD_FIXTURE(fixture) \
	FIXTURE(fixture) { struct kept kept; }; \
	LINE_VARIANT(fixture); \
	FIXTURE_SETUP(fixture) \
	{ \
		set_clock(NOON); \
		kept_prepare(&self->kept, variant->transport, variant->model, NULL); \
	} \
	FIXTURE_TEARDOWN(fixture) { line_close(&self->kept.line); }

/* Long enough for keep to see a change through, and for any vendor's pause after it. */
static void settle(void)
{
	sleep_ms(25000);
}

static void start_at_noon(struct kept *kept)
{
	kept_start(kept, HOURS "volume = 30\n");
	wait_said(kept, "set volume = 30", 1);
	sleep_ms(5000);
}

static void close_shop(const struct kept *kept)
{
	set_clock(CLOSING);
	wait_lit(kept, false, SOON);
	settle();
}

/* On a darkened display, a person would have to light the picture too. */
static void switch_on_by_hand(const struct kept *kept)
{
	if (kept->has_picture)
		sim(&kept->line, "set backlight_power 1");
	sim(&kept->line, "set power 1");
}

FIELD_FIXTURE(field);
ON_EVERY_MODEL(field, pty);
ON_MODELS_WITH(tcp_port, field, tcp);
ON(field, tcp, planar_ps);

TEST_LONG(field, a_cut_at_night_ends_dark)
{
	struct kept *kept = &self->kept;

	sim(&kept->line, "option standby silent");
	start_at_noon(kept);
	close_shop(kept);
	mains_cut(kept, 20, true);
	wait_lit(kept, false, SOON);
	stays_lit(kept, false, 20);
}

TEST_LONG(field, a_cut_at_noon_ends_lit)
{
	struct kept *kept = &self->kept;

	start_at_noon(kept);
	mains_cut(kept, 5, false);
	wait_lit(kept, true, SOON);

	set_clock(MORNING);
	sim(&kept->line, "option standby silent");
	settle();
	mains_cut(kept, 100, false);
	wait_lit(kept, true, SOON);
}

TEST_LONG(field, a_person_gets_it_on_the_second_time_though_it_starts_deaf)
{
	struct kept *kept = &self->kept;

	start_at_noon(kept);
	close_shop(kept);
	sim(&kept->line, "option warmup 10000");
	switch_on_by_hand(kept);
	wait_lit(kept, false, SOON);
	settle();
	switch_on_by_hand(kept);
	stays_lit(kept, true, 100);
}

TEST_LONG(field, one_whose_answers_are_lost_keeps_its_hours)
{
	struct kept *kept = &self->kept;

	start_at_noon(kept);
	sim(&kept->line, "next always do lose-reply");
	sleep_ms(10000);
	close_shop(kept);
	set_clock(MORNING);
	wait_lit(kept, true, SOON);
}

TEST_LONG(field, a_written_order_outlives_a_restart_but_not_the_next_change)
{
	struct kept *kept = &self->kept;

	start_at_noon(kept);
	close_shop(kept);
	ctl("set power=on");
	wait_lit(kept, true, 30);
	sleep_ms(2000);
	kept_restart(kept, SIGKILL);
	stays_lit(kept, true, 40);
	set_clock("2026-12-22 20:00:00");
	wait_lit(kept, false, SOON);
}

/* Those with a setting that keeps them on the network, or with backlight_power. */
FIELD_FIXTURE(offline);
ON(offline, tcp, samsung_mdc);
ON(offline, tcp, lg_signage);
ON(offline, tcp, philips_sicp);
ON(offline, tcp, nec_multisync);
ON(offline, tcp, viewsonic_lfd);
ON(offline, tcp, maxhub_v6);

TEST_LONG(offline, is_lit_next_morning_even_if_keep_starts_after_hours)
{
	struct kept *kept = &self->kept;
	bool stays_online = strstr("samsung-mdc lg-signage philips-sicp", variant->model);

	sim(&kept->line, "option standby-offline 3000");
	set_clock(CLOSING);
	kept_start(kept, HOURS);
	close_shop(kept);
	EXPECT_EQ(!stays_online, sim_int(&kept->line, "get power"));
	kept_restart(kept, SIGTERM);
	stays_lit(kept, false, 20);
	set_clock(MORNING);
	wait_lit(kept, true, 30);
}

TEST_LONG(offline, one_that_refuses_the_setting_is_darkened)
{
	struct kept *kept = &self->kept;

	sim(&kept->line, "option standby-offline 3000");
	sim(&kept->line, "option refuses %s",
	    !strcmp(variant->model, "samsung-mdc") ? "network_standby" :
	    !strcmp(variant->model, "lg-signage") ? "standby_mode" :
	    !strcmp(variant->model, "philips-sicp") ? "power_save" : "none");
	start_at_noon(kept);
	close_shop(kept);
	set_clock(MORNING);
	wait_lit(kept, true, 30);
}

FIELD_FIXTURE(picture);
ON(picture, pty, samsung_mdc);
ON(picture, pty, lg_signage);
ON(picture, pty, philips_sicp);
ON(picture, pty, nec_multisync);
ON(picture, pty, viewsonic_lfd);
ON(picture, pty, maxhub_v6);
ON(picture, pty, i3touch_p);
ON(picture, pty, sony_bravia);

TEST_LONG(picture, is_lit_at_opening_time)
{
	struct kept *kept = &self->kept;

	start_at_noon(kept);
	close_shop(kept);
	sim(&kept->line, "set backlight_power 0");
	set_clock(MORNING);
	wait_lit(kept, true, 60);
}

TEST_LONG(picture, stays_dark_for_a_program_until_the_next_change)
{
	struct kept *kept = &self->kept;

	start_at_noon(kept);
	ctl("set backlight_power=0");
	stays_lit(kept, false, 70);
	kept_restart(kept, SIGTERM);
	stays_lit(kept, false, 20);
	set_clock(MORNING);
	wait_lit(kept, true, 60);
}

FIELD_FIXTURE(samsung);
ON(samsung, tcp, samsung_mdc);

TEST_LONG(samsung, a_picture_that_goes_dark_by_day_is_lit_again)
{
	start_at_noon(&self->kept);
	sim(&self->kept.line, "set backlight_power 0");
	wait_lit(&self->kept, true, 65);
}

TEST_LONG(samsung, the_sections_own_lines_win)
{
	struct kept *kept = &self->kept;

	kept_start(kept, HOURS "network_standby = 0\nbacklight_power = 0\n");
	wait_lit(kept, false, 10);
	stays_lit(kept, false, 70);
	close_shop(kept);
	EXPECT_STREQ("backlight_power=0 power=0 ", sets_made(&kept->line));
}

TEST_LONG(samsung, a_clock_that_is_not_set_switches_nothing_off_and_soon_on)
{
	struct kept *kept = &self->kept;

	set_clock("1970-01-03 00:00:00");
	kept_start(kept, HOURS);
	stays_lit(kept, true, 30);
	sim(&kept->line, "set power 0");
	stays_lit(kept, false, 85);
	wait_lit(kept, true, 15);
	stays_lit(kept, true, 30);
	close_shop(kept);
}

/* The driver spares only the models that are known to jam. */
FIELD_FIXTURE(jam);
ON(jam, pty, planar_ps);

TEST_LONG(jam, one_that_is_jammed_while_it_starts_gets_a_rest)
{
	struct kept *kept = &self->kept;

	sim(&kept->line, "option warmup 15000");
	sim(&kept->line, "option jam 500");
	sim(&kept->line, "set power 0");
	kept_start(kept, HOURS "volume = 30\n");
	sleep_ms(SOON * 1000L);
	EXPECT_LT(0, sim_int(&kept->line, "count jams"));
	EXPECT_EQ(30, sim_int(&kept->line, "get volume"));
}

FIELD_FIXTURE(warming);
ON(warming, pty, samsung_mdc);
ON(warming, pty, planar_ps);

TEST_LONG(warming, one_that_still_warms_up_at_closing_time_ends_dark)
{
	struct kept *kept = &self->kept;

	sim(&kept->line, "option warmup-style power-only");
	sim(&kept->line, "option warmup 10000");
	sim(&kept->line, "set power 0");
	kept_start(kept, HOURS);
	wait_said(kept, "set power = 1", 1);
	close_shop(kept);
	stays_lit(kept, false, 30);
	EXPECT_EQ(0, times_said(kept, "a program"));
}

FIELD_FIXTURE(sony);
ON(sony, pty, sony_bravia);

TEST_LONG(sony, a_new_one_comes_on_again_after_its_remote)
{
	struct kept *kept = &self->kept;

	ASSERT_EQ(0, sim_int(&kept->line, "get standby_enable"));
	start_at_noon(kept);
	sim(&kept->line, "set power 0");
	wait_lit(kept, true, 30);
	settle();
	EXPECT_EQ(1, times_said(kept, "set standby_enable = 1"));
}

TEST_LONG(sony, a_picture_that_cannot_be_asked_is_lit_again_unless_a_program_says_no)
{
	struct kept *kept = &self->kept;

	start_at_noon(kept);
	sim(&kept->line, "set backlight_power 0");
	wait_lit(kept, true, 250);
	settle();
	EXPECT_EQ(1, times_said(kept, "backlight_power"));
	ctl("set backlight_power=0");
	stays_lit(kept, false, 300);
}

FIELD_FIXTURE(clock);
ON_THE_BIG_BRANDS(clock, pty);
ON(clock, pty, planar_ps);

TEST_LONG(clock, follows_summer_time_once_it_is_on)
{
	struct kept *kept = &self->kept;

	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
	set_clock("2027-03-27 12:00:00");
	start_at_noon(kept);
	set_clock("2027-03-27 19:00:00");
	wait_lit(kept, false, 30);
	EXPECT_EQ(0, count_in(sets_made(&kept->line), "clock_"));

	set_clock("2027-03-28 05:30:00");
	settle();
	kept_restart(kept, SIGTERM);
	set_clock("2027-03-28 06:00:00");
	wait_said(kept, "its clock follows", 1);
	EXPECT_EQ(8, sim_int(&kept->line, "get clock_hour"));
	EXPECT_EQ(28, sim_int(&kept->line, "get clock_day"));
}

#define CHAIN	25

FIXTURE(chain) { struct kept kept; };
LINE_VARIANT(chain, const char *standby;);
ON(chain, pty, samsung_mdc, .standby = "silent");
ON(chain, pty, planar_ps, .standby = "refuses");
ON(chain, tcp, lg_signage, .standby = "silent");

FIXTURE_SETUP(chain)
{
	set_clock(NOON);
	kept_prepare(&self->kept, variant->transport, variant->model, "1-25");
}

FIXTURE_TEARDOWN(chain)
{
	line_close(&self->kept.line);
}

TEST_LONG(chain, all_come_back_after_a_cut)
{
	struct kept *kept = &self->kept;
	char *others = format("id = 1\n[defaults]\n" HOURS "volume = 30\nmodel = %s\n",
			      variant->model);
	long back;

	for (int id = 2; id <= CHAIN; id++)
		others = format("%s[%d]\nport = %s\nid = %d\n", others, id, kept->line.tty, id);
	sim(&kept->line, "option @all standby %s", variant->standby);
	sim(&kept->line, "option @all warmup 8000");
	kept_start(kept, others);
	wait_said(kept, "set volume = 30", CHAIN);
	mains_cut(kept, 60, false);
	back = now_ms();
	for (int id = 1; id <= CHAIN; id++)
		for (; !sim_int(&kept->line, "get @%d power", id); sleep_ms(1000))
			ASSERT_GT(SOON * 1000, now_ms() - back);
}

TEST_HARNESS_MAIN
