// SPDX-License-Identifier: GPL-2.0
/* Power, volume, input and mute: on every model, and over every kind of line. */
#include "lib/selftest.h"
#include "lib/wire.h"

FIXTURE(job) { struct line line; const char *display; };
LINE_VARIANT(job);
ON_EVERY_MODEL(job, pty);
ON_EVERY_MODEL(job, tcp);
/* Hardware costs real time, and knows no model. Each port gets a text and a binary protocol. */
ON(job, serdev, planar_ps);
ON(job, serdev, samsung_mdc);
ON(job, usb, lg_signage);
ON(job, usb, i3touch_p);

FIXTURE_SETUP(job)
{
	line_open(&self->line, variant->transport, variant->model, NULL, .bytewise = true);
	/* A vendor's pauses would be real seconds here. pace_test and power_on_test keep them. */
	line_close_gap(&self->line);
	self->display = self->line.display[0];
	if (facts_of(variant->model)->startup_ms)
		attr_set(self->display, "warmup_timeout_ms", "0");
}

FIXTURE_TEARDOWN(job) { line_close(&self->line); }

FIXTURE(errors) { struct line line; const char *display; };
LINE_VARIANT(errors);
ON_EVERY_MODEL(errors, pty);
/* A real port has to time out too. */
ON(errors, serdev, planar_ps);
ON(errors, usb, i3touch_p);

FIXTURE_SETUP(errors)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(errors) { line_close(&self->line); }

TEST_F_UNPOLLED(job, writes_are_confirmed_and_reads_are_the_displays_word)
{
	const char *display = self->display, *mute = mute_of(variant->model);
	const struct facts *facts = facts_of(variant->model);
	const char *frames = facts->frame.volume_30;
	struct line *line = &self->line;

	EXPECT_STREQ(variant->model, attr_read(display, "model"));
	EXPECT_STREQ("unknown", attr_read(display, "state"));
	EXPECT_STREQ("", frames_sent(line));

	ASSERT_EQ(0, attr_write(display, "volume", "030\n"));
	if (facts->frame.before_volume_30)
		frames = format("%s|%s", facts->frame.before_volume_30, frames);
	frames = format("%s|%s", frames, facts->frame.read_back ?: facts->frame.ask_volume);
	if (facts->frame.after_volume_30)
		frames = format("%s|%s", frames, facts->frame.after_volume_30);
	EXPECT_STREQ(frames, frames_sent(line));
	EXPECT_STREQ("on", attr_read(display, "state"));

	/* Even a write that changes nothing. */
	ASSERT_EQ(0, attr_write(display, "volume", "30"));
	EXPECT_EQ(2, sim_int(line, "count volume"));

	ASSERT_EQ(0, attr_write(display, mute, " On\r\n"));
	EXPECT_EQ(1, sim_int(line, "get %s", mute));
	EXPECT_CONTAINS(attr_read(display, "input_choices"), facts->other_input);
	ASSERT_EQ(0, attr_write(display, "input", "%s", facts->other_input));
	EXPECT_STREQ(facts->other_input, sim(line, "get input"));

	line_uncache(line);
	sim(line, "set volume 91");
	sim(line, "set %s 0", mute);
	sim(line, "set input hdmi1");
	EXPECT_EQ(91, attr_int(display, "volume"));
	EXPECT_EQ(0, attr_int(display, mute));
	EXPECT_STREQ("hdmi1", attr_read(display, "input"));

	ASSERT_EQ(0, attr_write(display, "power", "0"));
	EXPECT_EQ(0, sim_int(line, "get power"));
	EXPECT_EQ(0, attr_int(display, "power"));
	EXPECT_STREQ("standby", attr_read(display, "state"));
	EXPECT_EQ(-EHOSTDOWN, attr_error(display, "volume"));

	ASSERT_EQ(0, attr_write(display, "power", "001"));
	EXPECT_EQ(1, sim_int(line, "get power"));
	EXPECT_EQ(1, attr_int(display, "power"));
	attr_wait(display, "state", "on");
}

TEST_F_UNPOLLED(errors, bad_values_send_nothing)
{
	const char *too_wide = facts_of(variant->model)->has_16_bit_inputs ? "0x10000" : "0x100";
	const struct { const char *name, *text; int error; } bad[] = {
		{ "volume", "101", ERANGE }, { "volume", "-1", ERANGE },
		{ "volume", "99999999999999999999", ERANGE }, { "volume", "+5", EINVAL },
		{ "volume", "0x10", EINVAL }, { "volume", "3 0", EINVAL },
		{ "volume", "\n", EINVAL },
		{ "power", "toggle", EINVAL }, { "power", "2", EINVAL },
		{ mute_of(variant->model), "o", EINVAL },
		{ "input", "hdmi", EINVAL }, { "input", too_wide, ERANGE },
		{ "input", "6", EINVAL },
	};

	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-bad[i].error, attr_write(self->display, bad[i].name, "%s", bad[i].text))
			TH_LOG("%s = %s", bad[i].name, bad[i].text);
	}
	EXPECT_EQ(0, counter(self->display, "tx_frames"));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST_F_UNPOLLED(errors, refusal_and_silence_are_errors)
{
	const struct facts *facts = facts_of(variant->model);
	const char *display = self->display;
	struct line *line = &self->line;

	line_hurry(line);
	on_request(line, "always", facts->frame.volume_30, "refuse");
	EXPECT_EQ(-EREMOTEIO, attr_write(display, "volume", "30"));
	EXPECT_EQ(1, counter(display, "refusals"));
	EXPECT_EQ(20, attr_int(display, "volume"));
	EXPECT_STREQ("on", attr_read(display, "state"));

	sim(line, "option cable out");
	frames_clear(line);
	EXPECT_EQ(-ETIMEDOUT, attr_write(display, "volume", "30"));
	EXPECT_EQ(3, count_sent(line, facts->frame.before_volume_30 ?: facts->frame.volume_30));
	EXPECT_STREQ("unreachable", attr_read(display, "state"));
	EXPECT_EQ(-ETIMEDOUT, attr_error(display, "volume"));
}

/* Each process has a setting of its own, and so knows what every read must give. */
static int hammer(const char *display, const char *name, const char *one, const char *other)
{
	pid_t pid = fork();

	if (pid)
		return pid;
	for (int i = 0; i < 6; i++) {
		const char *value = i % 2 ? one : other;

		if (attr_write(display, name, "%s", value) ||
		    strcmp(value, attr_read(display, name)))
			_exit(1);
	}
	_exit(0);
}

TEST_F_UNPOLLED(job, concurrent_users_get_their_own_answers)
{
	const char *display = self->display;
	pid_t users[3];

	line_uncache(&self->line);
	attr_set(display, "poll_interval_ms", "10");
	users[0] = hammer(display, "volume", "1", "77");
	users[1] = hammer(display, mute_of(variant->model), "0", "1");
	users[2] = hammer(display, "input", "hdmi1", facts_of(variant->model)->other_input);
	for (int i = 0; i < ARRAY_SIZE(users); i++)
		EXPECT_EQ(0, reap(users[i]));
	EXPECT_EQ(0, counter(display, "bad_frames"));
}

TEST_HARNESS_MAIN
