// SPDX-License-Identifier: GPL-2.0
/* Displays that take their time to switch off, and what power reads meanwhile. */
#include "lib/screen.h"

#define SHUTDOWN_MS 10000

static void shut_down_slowly_into_silence(const struct line *line)
{
	sim(line, "option shutdown %d", SHUTDOWN_MS);
	sim(line, "option standby silent");
}

/* The time is known, and asking the simulator all through it would cost real seconds. */
static void sit_out_the_shutdown(const struct line *line)
{
	sleep_ms(SHUTDOWN_MS);
	sim_wait(line, "0", "get power");
}

/* Lets the poller meet more silence than it takes to call a display unreachable. */
static void poll_through_silence(const char *display)
{
	long before = counter(display, "timeouts");

	attr_set(display, "poll_interval_ms", "500");
	sleep_ms(5000);
	WAIT_UNTIL(counter(display, "timeouts") > before + 3);
}

SCREEN_FIXTURE(off);
ON_EACH_PROTOCOL(off);

TEST_F_SCRIPTED(off, a_slow_shutdown_into_silence_is_standby_and_not_logged)
{
	struct line *line = &self->line;
	const char *display;
	int mark;

	line_detach(line);
	klog_reset_limits();
	line_attach(line);
	display = line->display[0];
	attr_set(display, "poll_interval_ms", "2000");
	attr_wait(display, "state", "on");
	mark = klog_mark();

	shut_down_slowly_into_silence(line);
	ASSERT_EQ(0, attr_write(display, "power", "0"));
	poll_through_silence(display);
	EXPECT_POWER(display, 0, "standby");
	EXPECT_EQ(0, count_in(klog_since(mark), "signage"));
}

/* With a long cache, only the state can tell the driver that its value for power is old. */
TEST_F(off, cached_power_follows_the_state)
{
	const char *display = self->display;
	struct line *line = &self->line;

	/* A BenQ that is only dark would take the write, and so give nothing away. */
	sim(line, "option off-code standby");
	attr_set(display, "cache_time_ms", "600000");
	EXPECT_EQ(1, attr_int(display, "power"));
	sim(line, "set power 0");
	EXPECT_EQ(-EHOSTDOWN, attr_write(display, "volume", "33"));
	EXPECT_POWER(display, 0, "standby");

	sim(line, "set power 1");
	EXPECT_EQ(0, attr_write(display, "volume", "33"));
	EXPECT_POWER(display, 1, "on");
}

SCREEN_FIXTURE(acked);
ON_EACH_WITH_IDS(acked, "1,all");
ON(acked, pty, viewsonic_lfd, .ids = "1,all");

TEST_F_SCRIPTED(acked, a_read_during_the_shutdown_says_on)
{
	const char *display = self->display;
	struct line *line = &self->line;
	struct job *off;

	shut_down_slowly_into_silence(line);
	off = job_write(display, "power", "0");
	sim_wait(line, "1", "count power");
	EXPECT_POWER(display, 1, "on");

	EXPECT_EQ(0, job_finish(off));
	EXPECT_EQ(0, sim_int(line, "get power"));
	EXPECT_POWER(display, 0, "standby");
	EXPECT_EQ(-EHOSTDOWN, attr_error(display, "volume"));
}

TEST_F_SCRIPTED(acked, a_slow_shutdown_by_broadcast_is_standby)
{
	const char *display = self->display;
	struct line *line = &self->line;

	shut_down_slowly_into_silence(line);
	EXPECT_EQ(1, attr_int(display, "power"));
	ASSERT_EQ(0, attr_write(line->display[1], "power", "0"));
	EXPECT_EQ(1, attr_int(display, "power"));

	sit_out_the_shutdown(line);
	poll_through_silence(display);
	EXPECT_POWER(display, 0, "standby");
}

TEST_F_SCRIPTED(acked, one_that_stayed_on_can_be_unreachable)
{
	const char *display = self->display;
	struct line *line = &self->line;

	attr_set(display, "warmup_timeout_ms", "3000");
	sim(line, "next always match %s do ignore", self->requests->power_off);
	ASSERT_EQ(-EREMOTEIO, attr_write(display, "power", "0"));
	sleep_ms(1000);
	EXPECT_EQ(1, attr_int(display, "power"));

	sim(line, "option cable out");
	EXPECT_EQ(-ETIMEDOUT, attr_error(display, "power"));
	EXPECT_STREQ("unreachable", attr_read(display, "state"));
}

/* A Planar that refuses the power query. The driver has only its other answers to go by. */
SCREEN_FIXTURE(inferred);
ON(inferred, pty, planar_ps);

/* For 15 s after a power-on to a display that was on already, the driver would undo it. */
static void switch_off_at_the_panel(const struct line *line)
{
	sleep_ms(17000);
	sim(line, "set power 0");
}

static void follow_the_panel(struct __test_metadata *_metadata, const struct line *line)
{
	const char *display = line->display[0];

	sim(line, "option power-query 0");
	ASSERT_EQ(0, job_finish(job_write(display, "power", "1")));
	ASSERT_EQ(0, job_finish(job_read(display, "input")));
	attr_set(display, "poll_interval_ms", "500");
	WAIT_UNTIL(count_sent(line, requests_of(line)->ask_input) > 3);
	EXPECT_POWER(display, 1, "on");

	switch_off_at_the_panel(line);
	attr_wait(display, "state", "standby");
	sleep_ms(3000);
	EXPECT_POWER(display, 0, "standby");

	sim(line, "set power 1");
	attr_wait(display, "state", "on");
	EXPECT_POWER(display, 1, "on");
}

TEST_F_SCRIPTED(inferred, power_follows_the_panel)
{
	follow_the_panel(_metadata, &self->line);
}

TEST_F_SCRIPTED(inferred, power_follows_the_panel_of_a_unit_without_sound)
{
	sim(&self->line, "option audio refuses");
	follow_the_panel(_metadata, &self->line);
}

TEST_F_SCRIPTED(inferred, power_follows_the_panel_with_polling_off)
{
	const char *display = self->display;
	struct line *line = &self->line;

	sim(line, "option power-query 0");
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	EXPECT_EQ(20, attr_int(display, "volume"));

	switch_off_at_the_panel(line);
	EXPECT_EQ(-EHOSTDOWN, attr_error(display, "volume"));
	EXPECT_POWER(display, 0, "standby");

	sim(line, "set power 1");
	attr_wait(display, "volume", "20");
	EXPECT_POWER(display, 1, "on");
}

SCREEN_FIXTURE(no_queries);
ON_PLANAR_WITHOUT_ID(no_queries);

TEST_F(no_queries, power_follows_the_state)
{
	const char *display = self->display;

	ASSERT_EQ(0, attr_write(display, "power", "0"));
	EXPECT_POWER(display, 0, "standby");

	sim(&self->line, "set power 1");
	ASSERT_EQ(0, attr_write(display, "volume", "33"));
	EXPECT_POWER(display, 1, "on");

	ASSERT_EQ(0, attr_write(display, "power", "0"));
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	EXPECT_POWER(display, 1, "warming");
}

TEST_HARNESS_MAIN
