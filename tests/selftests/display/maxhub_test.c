// SPDX-License-Identifier: GPL-2.0
/* What these panels are reported to do. Documentation/models/maxhub-v6.md names the reports. */
#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/screen.h"
#include "exercise.h"

#define ASK_POWER	"':01G0000' 0d"
#define DARKEN		"':01S0000' 0d"
#define LIGHT		"':01S0001' 0d"
#define STANDBY		"':01S0002' 0d"
#define WAKE		"':01S0003' 0d"
#define SET_MUTE	"':01S9001' 0d"
#define ASK_VOLUME	"':01G8000' 0d"
#define ACK		"'401+' 0d"

MODEL_FIXTURE(maxhub, maxhub_v6);

static void start_in_standby(const struct line *line)
{
	sim(line, "set power 0");
	line_meet(line);
}

TEST_F_SCRIPTED(maxhub, a_dark_panel_is_on)
{
	struct line *line = &self->line;

	ASSERT_EQ(0, attr_write(self->display, "backlight_power", "0"));
	EXPECT_EQ(1, count_sent(line, DARKEN));
	EXPECT_POWER(self->display, 1, "on");
	EXPECT_EQ(0, attr_int(self->display, "backlight_power"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));

	/* Only a write lights it again. */
	attr_set(self->display, "poll_interval_ms", "1000");
	wait_sent(line, ASK_VOLUME, 3);
	EXPECT_EQ(0, count_sent(line, LIGHT) + count_sent(line, WAKE));
}

TEST_F_SCRIPTED(maxhub, a_power_of_002_is_standby)
{
	answer_with(&self->line, "always", ASK_POWER, "':01r0002' 0d");
	EXPECT_EQ(0, attr_int(self->display, "power"));
	EXPECT_POWER(self->display, 0, "standby");
	EXPECT_EQ(0, attr_int(self->display, "backlight_power"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F(maxhub, the_backlight_is_never_stale_after_a_write_of_power)
{
	attr_set(self->display, "cache_time_ms", "600000");
	ASSERT_EQ(1, attr_int(self->display, "backlight_power"));
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(0, attr_int(self->display, "backlight_power"));
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(1, attr_int(self->display, "backlight_power"));
}

TEST_F_SCRIPTED(maxhub, power_is_never_stale_after_a_write_of_the_backlight)
{
	struct line *line = &self->line;

	attr_set(self->display, "cache_time_ms", "600000");
	start_in_standby(line);
	/* This panel takes 001 as a power-on. */
	answer_with(line, "always", LIGHT, ACK);
	sim(line, "set power 1");
	ASSERT_EQ(0, attr_write(self->display, "backlight_power", "1"));
	EXPECT_EQ(1, attr_int(self->display, "power"));
}

TEST_F_SCRIPTED(maxhub, a_query_confirms_a_power_on_that_is_not_acked)
{
	struct line *line = &self->line;

	start_in_standby(line);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	attr_wait(self->display, "state", "on");
	EXPECT_EQ(1, sim_int(line, "get power"));
	EXPECT_EQ(1, count_sent(line, WAKE));
	EXPECT_EQ(0, count_sent(line, LIGHT));
}

TEST_F_SCRIPTED(maxhub, a_power_on_may_be_acked_after_all)
{
	struct line *line = &self->line;

	start_in_standby(line);
	sim(line, "option wake-ack 1");
	on_request(line, "always", SET_MUTE, "lose-request");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	attr_wait(self->display, "state", "on");
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
	/* That ack is not left over for the next set. */
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "mute", "1"));
}

TEST_F_SCRIPTED(maxhub, a_power_on_that_is_never_heard_fails)
{
	struct line *line = &self->line;

	start_in_standby(line);
	attr_set(self->display, "warmup_timeout_ms", "8000");
	on_request(line, "always", WAKE, "lose-request");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "power", "1"));
	EXPECT_POWER(self->display, 0, "standby");
	EXPECT_LT(1, count_sent(line, WAKE));
	EXPECT_EQ(0, count_sent(line, LIGHT));
}

TEST_F(maxhub, a_slow_start_is_waited_for)
{
	struct line *line = &self->line;

	start_in_standby(line);
	sim(line, "option warmup 45000");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi3"));
	EXPECT_STREQ("hdmi3", sim(line, "get input"));
	EXPECT_POWER(self->display, 1, "on");
}

TEST_F_SCRIPTED(maxhub, a_power_on_lights_a_dark_panel)
{
	struct line *line = &self->line;

	for (int acked = 0; acked <= 1; acked++) {
		sim(line, "option wake-ack %d", acked);
		sim(line, "set backlight_power 0");
		line_meet(line);
		ASSERT_EQ(0, attr_write(self->display, "power", "1"));
		sim_wait(line, "1", "get backlight_power");
		EXPECT_EQ(1, attr_int(self->display, "backlight_power"));
		EXPECT_EQ(1, count_sent(line, LIGHT));
	}
}

TEST_F_SCRIPTED(maxhub, a_power_on_lights_a_panel_that_wakes_up_dark)
{
	struct line *line = &self->line;

	sim(line, "set backlight_power 0");
	start_in_standby(line);
	sim(line, "option warmup 5000");
	on_request(line, "", LIGHT, "lose-request");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(1, attr_int(self->display, "backlight_power"));
	EXPECT_EQ(2, count_sent(line, LIGHT));
}

TEST_F_SCRIPTED(maxhub, a_power_on_does_not_undo_a_later_write_of_the_backlight)
{
	struct line *line = &self->line;

	attr_set(self->display, "poll_interval_ms", "1000");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	ASSERT_EQ(0, attr_write(self->display, "backlight_power", "0"));
	frames_clear(line);
	wait_sent(line, ASK_POWER, 5);
	EXPECT_EQ(0, sim_int(line, "get backlight_power"));
}

TEST_F_SCRIPTED(maxhub, a_panel_that_somebody_else_wakes_stays_dark)
{
	struct line *line = &self->line;

	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	ASSERT_EQ(0, attr_write(self->display, "backlight_power", "0"));
	start_in_standby(line);
	attr_set(self->display, "poll_interval_ms", "1000");
	sim(line, "set power 1");
	wait_sent(line, ASK_VOLUME, 3);
	EXPECT_EQ(0, attr_int(self->display, "backlight_power"));
}

TEST_F(maxhub, a_standby_that_refuses_or_ignores_queries_is_no_fault)
{
	static const char *const styles[] = { "refuses", "power-only" };
	struct line *line = &self->line;

	start_in_standby(line);
	for (int i = 0; i < ARRAY_SIZE(styles); i++) {
		sim(line, "option standby %s", styles[i]);
		EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "volume")) TH_LOG("%s", styles[i]);
		EXPECT_POWER(self->display, 0, "standby");
	}
}

/* As over TCP, where the port is dead in standby. */
TEST_F(maxhub, a_power_on_that_cannot_reach_it_is_an_error)
{
	struct line *line = &self->line;

	attr_set(self->display, "warmup_timeout_ms", "8000");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	sim(line, "option dead 1");
	EXPECT_POWER(self->display, 0, "standby");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "power", "1"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));
}

TEST_F(maxhub, a_fake_standby_fails_the_power_off_and_reads_as_on_and_dark)
{
	sim(&self->line, "option fake-standby 1");
	attr_set(self->display, "warmup_timeout_ms", "8000");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "power", "0"));
	EXPECT_POWER(self->display, 1, "on");
	EXPECT_EQ(0, attr_int(self->display, "backlight_power"));
}

TEST(keep_does_not_loop_on_a_fake_standby)
{
	struct kept kept = { 0 };
	struct line *line = &kept.line;

	set_clock("2026-12-21 18:59:50");
	line_open(line, PTY, MODEL_maxhub_v6, NULL);
	sim(line, "option fake-standby 1");
	attr_set(line->display[0], "warmup_timeout_ms", "12000");
	kept_start(&kept, "on = 07:30-19:00\n");
	wait_sent(line, STANDBY, 1);
	sleep_ms(120000);

	/* The pauses between the tries grow. With none, there would be 60 frames. */
	EXPECT_GE(42, count_sent(line, STANDBY));
	EXPECT_EQ(1, times_said(&kept, "did not go off"));
	EXPECT_EQ(0, sim_int(line, "get backlight_power"));

	/* It never read as off, but the morning has to light it all the same. */
	attr_set(line->display[0], "warmup_timeout_ms", "120000");
	set_clock("2026-12-22 07:29:59");
	/* Until 15 s after the last power-off, it might still be going off. */
	sleep_ms(15000);
	sim_wait(line, "1", "get backlight_power");
	line_close(line);
}

TEST_F_SCRIPTED(maxhub, a_long_reply_ends_at_its_cr)
{
	static const char firmware[] = "':01rS5 20230728170958' 0d";
	struct line *line = &self->line;

	answer_with(line, "", "':01GS005'", firmware);
	EXPECT_STREQ(to_hex("'rS5 20230728170958'"), raw_command(self->display, "'GS005'"));

	on_request(line, "", ASK_VOLUME, format("before %s", to_hex(firmware)));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(maxhub, a_reply_that_lost_a_digit_is_damage)
{
	answer_with(&self->line, "", ASK_VOLUME, "':01r802' 0d");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(1, counter(self->display, "retries"));
}

/* The input's command byte is a colon, like the first byte of a frame. */
TEST_F_SCRIPTED(maxhub, an_echo_is_no_answer)
{
	struct line *line = &self->line;

	sim(line, "option echo 1");
	EXPECT_EQ(0, attr_write(self->display, "input", "android"));
	EXPECT_STREQ("android", attr_read(self->display, "input"));
	EXPECT_EQ(0, counter(self->display, "retries"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));

	sim(line, "option cable loopback");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "input"));
}

TEST_F(maxhub, a_query_that_the_panel_lacks_fails_alone)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "option refuses tint");
	sim(line, "option ignores sharpness");
	EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "tint"));
	EXPECT_STREQ("on", attr_read(self->display, "state"));
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "sharpness"));
	EXPECT_POWER(self->display, 1, "on");
}

TEST_F_SCRIPTED(maxhub, a_key_that_toggles_is_sent_once)
{
	struct line *line = &self->line;

	on_request(line, "always", "':01SA031'", "lose-reply");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "key", "blank"));
	EXPECT_EQ(1, count_sent(line, "':01SA031'"));
}

TEST_F_SCRIPTED(maxhub, nothing_dangerous_is_ever_sent)
{
	/* Touch, the power-off with no signal, the timers, and starting an app. */
	static const char *const never[] = { "44", "46", "47", "e2" };
	struct line *line = &self->line;

	EXPECT_LT(50, exercise(line));
	for (int i = 0; i < ARRAY_SIZE(never); i++) {
		EXPECT_EQ(0, count_sent(line, format("':01S' %s", never[i])))
			TH_LOG("%s", never[i]);
	}
	EXPECT_EQ(0, sim_int(line, "count dangerous"));
}

TEST_HARNESS_MAIN
