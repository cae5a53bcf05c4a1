// SPDX-License-Identifier: GPL-2.0
/* Power, volume, input and mute: on every model, over serdev and over the line discipline. */
#include "lib/selftest.h"
#include "lib/wire.h"

/*
 * The documents' frames for volume 30, and any query that follows the first such set. aabbcc has
 * no acks, so the volume is read back. A Samsung and an NEC answer in standby too, so power
 * is asked. A Philips has two volumes in one frame, so they are read first.
 */
#define AABBCC	.set = "aa bb cc 03 00 1e 21 dd ee ff", .then = "aa bb cc 03 02 00 05 dd ee ff"
#define A9	.set = "a9 13 01 1e 8a"
#define ASCII	.set = "38 30 31 73 35 30 33 30 0d"
#define MDC	.set = "aa 12 00 01 1e 31", .then = "aa 00 00 00 00"
#define LG	.set = "'kf 01 1e' 0d"
#define NEC	.set = "01 '0A0E0A' 02 '0062001E' 03 04 0d", \
		.then = "01 '0A0A06' 02 '01D6' 03 74 0d"
#define SICP	.first = "05 01 00 45 41", .set = "07 01 00 44 1e 0a 56"

#define EVERY_MODEL(fixture, way) \
	ON(fixture, way, clevertouch_v, AABBCC, .other_input = "hdmi4k"); \
	ON(fixture, way, shirui_iip, AABBCC, .other_input = "android-plus"); \
	ON(fixture, way, i3touch_p, A9, .other_input = "dp1"); \
	ON(fixture, way, planar_ps, ASCII, .other_input = "dvi"); \
	ON(fixture, way, viewsonic_lfd, ASCII, .other_input = "usb-c2"); \
	ON(fixture, way, samsung_mdc, MDC, .other_input = "magicinfo"); \
	ON(fixture, way, lg_signage, LG, .other_input = "dp1"); \
	ON(fixture, way, nec_multisync, NEC, .other_input = "compute-module"); \
	ON(fixture, way, philips_sicp, SICP, .other_input = "browser")

FIXTURE(job) { struct line line; const char *display; };
LINE_VARIANT(job, const char *first, *set, *then, *other_input;);
EVERY_MODEL(job, serdev);
EVERY_MODEL(job, usb);

FIXTURE_SETUP(job)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	/* A vendor's pauses would be real seconds here. pace_test keeps them. */
	line_close_gap(&self->line);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(job) { line_close(&self->line); }

FIXTURE(errors) { struct line line; const char *display; };
LINE_VARIANT(errors, const char *first, *set, *then, *other_input;);
EVERY_MODEL(errors, pty);
/* A real port has to time out too. */
ON(errors, serdev, planar_ps, ASCII);
ON(errors, usb, i3touch_p, A9);

FIXTURE_SETUP(errors)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(errors) { line_close(&self->line); }

TEST_F(job, writes_are_confirmed_and_reads_are_the_displays_word)
{
	const char *display = self->display, *frames = to_hex(variant->set);
	struct line *line = &self->line;

	EXPECT_STREQ(variant->model, attr_read(display, "model"));
	EXPECT_STREQ("unknown", attr_read(display, "state"));
	EXPECT_STREQ("", frames_sent(line));

	ASSERT_EQ(0, attr_write(display, "volume", "030\n"));
	if (variant->first)
		frames = format("%s|%s", to_hex(variant->first), frames);
	if (variant->then)
		frames = format("%s|%s", frames, to_hex(variant->then));
	EXPECT_STREQ(frames, frames_sent(line));
	EXPECT_STREQ("on", attr_read(display, "state"));

	/* Even a write that changes nothing. */
	ASSERT_EQ(0, attr_write(display, "volume", "30"));
	EXPECT_EQ(2, sim_int(line, "count volume"));

	ASSERT_EQ(0, attr_write(display, "mute", " On\r\n"));
	EXPECT_EQ(1, sim_int(line, "get mute"));
	EXPECT_CONTAINS(attr_read(display, "input_choices"), variant->other_input);
	ASSERT_EQ(0, attr_write(display, "input", "%s", variant->other_input));
	EXPECT_STREQ(variant->other_input, sim(line, "get input"));

	line_uncache(line);
	sim(line, "set volume 91");
	sim(line, "set mute 0");
	sim(line, "set input hdmi1");
	EXPECT_EQ(91, attr_int(display, "volume"));
	EXPECT_EQ(0, attr_int(display, "mute"));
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

TEST_F(errors, bad_values_send_nothing)
{
	static const struct { const char *name, *text; int error; } bad[] = {
		{ "volume", "101", ERANGE }, { "volume", "-1", ERANGE },
		{ "volume", "99999999999999999999", ERANGE }, { "volume", "+5", EINVAL },
		{ "volume", "0x10", EINVAL }, { "volume", "3 0", EINVAL },
		{ "volume", "\n", EINVAL },
		{ "power", "toggle", EINVAL }, { "power", "2", EINVAL }, { "mute", "o", EINVAL },
		{ "input", "hdmi", EINVAL }, { "input", "0x100", ERANGE }, { "input", "6", EINVAL },
	};

	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-bad[i].error, attr_write(self->display, bad[i].name, "%s", bad[i].text))
			TH_LOG("%s = %s", bad[i].name, bad[i].text);
	}
	EXPECT_EQ(0, counter(self->display, "tx_frames"));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST_F(errors, refusal_and_silence_are_errors)
{
	const char *display = self->display;
	struct line *line = &self->line;

	line_hurry(line);
	on_request(line, "always", variant->set, "refuse");
	EXPECT_EQ(-EREMOTEIO, attr_write(display, "volume", "30"));
	EXPECT_EQ(1, counter(display, "refusals"));
	EXPECT_EQ(20, attr_int(display, "volume"));
	EXPECT_STREQ("on", attr_read(display, "state"));

	sim(line, "option cable out");
	frames_clear(line);
	EXPECT_EQ(-ETIMEDOUT, attr_write(display, "volume", "30"));
	EXPECT_EQ(3, count_sent(line, variant->first ?: variant->set));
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

TEST_F(job, concurrent_users_get_their_own_answers)
{
	const char *display = self->display;
	pid_t users[3];

	line_uncache(&self->line);
	attr_set(display, "poll_interval_ms", "10");
	users[0] = hammer(display, "volume", "1", "77");
	users[1] = hammer(display, "mute", "0", "1");
	users[2] = hammer(display, "input", "hdmi1", variant->other_input);
	for (int i = 0; i < ARRAY_SIZE(users); i++)
		EXPECT_EQ(0, reap(users[i]));
	EXPECT_EQ(0, counter(display, "bad_frames"));
}

TEST_HARNESS_MAIN
