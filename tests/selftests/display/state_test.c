// SPDX-License-Identifier: GPL-2.0
/* Standby, warm-up and silence. */
#include <linux/signage.h>

#include "lib/selftest.h"
#include "lib/wire.h"

FIXTURE(state) { struct line line; const char *display; };

/* @on is the documents' power-on frame. */
LINE_VARIANT(state, const char *on; bool acks;);

ON(state, pty, clevertouch_v, .on = "aa bb cc 01 00 00 01 dd ee ff");
ON(state, pty, i3touch_p, .on = "a9 11 01 01 8a", .acks = true);
ON(state, pty, planar_ps, .on = "38 30 31 73 21 30 30 31 0d", .acks = true);

FIXTURE_SETUP(state)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	self->display = self->line.display[0];
	line_hurry(&self->line);
}

FIXTURE_TEARDOWN(state)
{
	line_close(&self->line);
}

TEST_F(state, a_write_after_power_on_waits_for_the_display)
{
	static const char *const styles[] = { "deaf", "power-only", "refuses", "rough" };
	struct line *line = &self->line;

	sim(line, "option warmup 700");
	for (int i = 0; i < ARRAY_SIZE(styles); i++) {
		sim(line, "option warmup-style %s", styles[i]);
		ASSERT_EQ(0, attr_write(self->display, "power", "0"));
		ASSERT_EQ(0, attr_write(self->display, "power", "1"));
		ASSERT_EQ(0, attr_write(self->display, "volume", "%d", 40 + i))
			TH_LOG("%s", styles[i]);
		EXPECT_EQ(40 + i, sim_int(line, "get volume"));
		EXPECT_STREQ("on", attr_read(self->display, "state"));
	}
}

TEST_F_SCRIPTED(state, power_on_is_repeated_until_confirmed)
{
	struct line *line = &self->line;

	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	sim(line, "next times 3 match %s do lose-request", variant->on);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(4, count_sent(line, variant->on));
	EXPECT_EQ(1, sim_int(line, "get power"));
}

TEST_F(state, a_warm_up_that_runs_out_fails_its_waiters)
{
	const char *display = self->display;
	struct line *line = &self->line;
	struct job *reader;

	attr_set(display, "warmup_timeout_ms", "1500");
	sim(line, "option warmup 60000");
	sim(line, "option warmup-style power-only");
	ASSERT_EQ(0, attr_write(display, "power", "0"));
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	EXPECT_STREQ("warming", attr_read(display, "state"));
	reader = job_read(display, "mute");
	EXPECT_EQ(1, attr_int(display, "power"));

	EXPECT_EQ(-ETIMEDOUT, attr_write(display, "volume", "5"));
	EXPECT_EQ(-ETIMEDOUT, job_join(reader));
	EXPECT_STREQ("on", attr_read(display, "state"));

	ASSERT_EQ(0, attr_write(display, "power", "1"));
	sim(line, "option cable out");
	EXPECT_EQ(-ETIMEDOUT, attr_error(display, "volume"));
	EXPECT_STREQ("unreachable", attr_read(display, "state"));
}

TEST_F_SCRIPTED(state, silence_after_power_off_is_standby)
{
	static const char *const styles[] = { "silent", "mute-off" };
	const char *display = self->display;
	struct line *line = &self->line;

	for (int i = 0; i < ARRAY_SIZE(styles); i++) {
		sim(line, "option standby %s", styles[i]);
		ASSERT_EQ(0, attr_write(display, "power", "0"))
			TH_LOG("%s", styles[i]);
		EXPECT_EQ(0, sim_int(line, "get power"));
		EXPECT_EQ(0, attr_int(display, "power"));

		/* One probe serves every file. */
		frames_clear(line);
		EXPECT_EQ(-EHOSTDOWN, attr_error(display, "volume"));
		EXPECT_EQ(-EHOSTDOWN, attr_error(display, "input"));
		EXPECT_EQ(-EHOSTDOWN, attr_error(display, "mute"));
		EXPECT_GE(1, sim_int(line, "requests"));
		EXPECT_STREQ("standby", attr_read(display, "state"));

		ASSERT_EQ(0, attr_write(display, "power", "1"));
		EXPECT_EQ(20, attr_int(display, "volume"));
	}
}

TEST_F_SCRIPTED(state, an_unconfirmed_power_off_never_shows_a_sleeper_as_on)
{
	int fd = open_chardev(self->display, O_RDONLY | O_NONBLOCK);
	struct signage_event event;

	sim(&self->line, "set power 0");
	sim(&self->line, "next skip 1 times %d do lose-request", variant->acks ? 3 : 6);
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
	while (read(fd, &event, sizeof(event)) > 0)
		EXPECT_STRNE("on", event.text);
}

TEST_F_SCRIPTED(state, a_dead_line_is_not_standby)
{
	const char *display = self->display;
	struct line *line = &self->line;

	attr_set(display, "warmup_timeout_ms", "3000");
	EXPECT_EQ(1, attr_int(display, "power"));
	sim(line, "option cable out");
	EXPECT_EQ(-ETIMEDOUT, attr_write(display, "power", "0"));
	EXPECT_STREQ("unreachable", attr_read(display, "state"));

	EXPECT_EQ(-ETIMEDOUT, attr_write(display, "power", "1"));
	EXPECT_STREQ("unreachable", attr_read(display, "state"));

	frames_clear(line);
	EXPECT_EQ(-ETIMEDOUT, attr_error(display, "power"));
	EXPECT_EQ(-ETIMEDOUT, attr_error(display, "input"));
	EXPECT_EQ(-ETIMEDOUT, attr_error(display, "mute"));
	EXPECT_GE(1, sim_int(line, "requests"));

	/* With polling off, reads alone find it again. */
	sim(line, "option cable in");
	attr_wait(display, "volume", "20");
	EXPECT_STREQ("on", attr_read(display, "state"));
}

TEST_F_SCRIPTED(state, one_that_talked_in_standby_can_be_unreachable)
{
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(0, attr_int(self->display, "power"));
	sim(&self->line, "option cable out");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "power"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));
}

TEST_F_SCRIPTED(state, its_own_buttons_are_followed)
{
	const char *display = self->display;
	struct line *line = &self->line;

	EXPECT_EQ(20, attr_int(display, "volume"));
	sim(line, "set power 0");
	EXPECT_EQ(-EHOSTDOWN, attr_error(display, "volume"));
	EXPECT_STREQ("standby", attr_read(display, "state"));

	frames_clear(line);
	EXPECT_EQ(-EHOSTDOWN, attr_write(display, "volume", "5"));
	EXPECT_LT(1, sim_int(line, "requests"));

	/* Longer than three tries, or they would hide the lack of a wait. */
	sim(line, "option warmup 2000");
	sim(line, "option warmup-style power-only");
	sim(line, "set power 1");
	EXPECT_EQ(20, attr_int(display, "volume"));
	EXPECT_STREQ("on", attr_read(display, "state"));
}

TEST_F_SCRIPTED(state, a_signal_ends_a_wait_but_not_a_keys)
{
	const char *display = self->display;
	struct line *line = &self->line;
	struct job *job;

	attr_set(display, "reply_timeout_ms", "60000");
	sim(line, "next always do delay 700");
	job = job_write(display, "key", "menu");
	sim_wait(line, "1", "count key");
	kill(job->pid, SIGUSR1);
	EXPECT_EQ(0, job_join(job));
	EXPECT_EQ(1, sim_int(line, "count key"));

	sim(line, "option cable out");
	job = job_write(display, "volume", "5");
	job_wait_blocked(job);
	kill(job->pid, SIGUSR1);
	EXPECT_EQ(-EINTR, job_join(job));

	frames_clear(line);
	job = job_write(display, "key", "menu");
	WAIT_UNTIL(sim_int(line, "requests"));
	kill(job->pid, SIGKILL);
	EXPECT_EQ(-EINTR, job_join(job));
}

TEST_UNPOLLED(planar_that_refuses_the_power_query_keeps_working)
{
	struct line line;
	const char *display;

	line_open(&line, PTY, "planar-ps", NULL);
	display = line.display[0];
	line_uncache(&line);
	sim(&line, "option power-query 0");

	EXPECT_EQ(1, attr_int(display, "power"));
	EXPECT_EQ(-ENODATA, attr_error(display, "power_key_lock"));
	EXPECT_STREQ("on", attr_read(display, "state"));
	ASSERT_EQ(0, attr_write(display, "power_key_lock", "1"));
	EXPECT_EQ(1, attr_int(display, "power_key_lock"));

	ASSERT_EQ(0, attr_write(display, "power", "0"));
	EXPECT_EQ(0, attr_int(display, "power"));
	EXPECT_STREQ("standby", attr_read(display, "state"));
	EXPECT_EQ(-EHOSTDOWN, attr_error(display, "volume"));
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	EXPECT_EQ(20, attr_int(display, "volume"));
	EXPECT_EQ(1, attr_int(display, "power"));
	EXPECT_EQ(0, count_sent(&line, "38 30 31 67 74"));
	line_close(&line);
}

TEST_UNPOLLED(viewsonic_that_drops_its_id_in_standby)
{
	struct line line;

	line_open(&line, PTY, "viewsonic-lfd", "1,2");
	line_uncache(&line);
	sim(&line, "option @all short-standby 1");
	ASSERT_EQ(0, attr_write(line.display[1], "power", "0"));
	EXPECT_EQ(0, attr_int(line.display[1], "power"));
	EXPECT_EQ(1, attr_int(line.display[0], "power"));
	EXPECT_CONTAINS(frames_received(&line), "36 72 6c 30 30 30 0d");
	ASSERT_EQ(0, attr_write(line.display[1], "power", "1"));
	EXPECT_EQ(1, sim_int(&line, "count @2 power") - 1);
	line_close(&line);
}

TEST_UNPOLLED(unconfirmable_writes_still_need_a_live_line)
{
	struct line line;

	line_open(&line, PTY, "shirui-iip", NULL);
	line_hurry(&line);
	ASSERT_EQ(0, attr_write(line.display[0], "aspect", "4:3"));
	EXPECT_STREQ("aa bb cc 08 01 00 09 dd ee ff|aa bb cc 01 02 00 03 dd ee ff",
		     frames_sent(&line));

	sim(&line, "option cable out");
	EXPECT_EQ(-ETIMEDOUT, attr_write(line.display[0], "key", "menu"));
	EXPECT_EQ(1, count_sent(&line, "aa bb cc 07 0d"));
	line_close(&line);
}

TEST_HARNESS_MAIN
