// SPDX-License-Identifier: GPL-2.0
/* The cache, the poller, the tunables, and how users hear of a change. */
#include <poll.h>

#include "lib/selftest.h"
#include "lib/wire.h"

#define GET_VOLUME	"38 30 31 67 66"

FIXTURE(polling) { struct line line; const char *display; };
LINE_VARIANT(polling);
ON(polling, pty, planar_ps);

FIXTURE_SETUP(polling)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(polling)
{
	line_close(&self->line);
}

/* sysfs reports changes since the last read. */
static int watch_file(const char *display, const char *name)
{
	int fd = open(format("%s/%s", display, name), O_RDONLY);
	char text[64];

	if (read(fd, text, sizeof(text)) <= 0)
		fail("%s: %m", name);
	return fd;
}

static bool woken(int fd, int timeout_ms)
{
	struct pollfd watched = { .fd = fd, .events = POLLPRI };

	return poll(&watched, 1, timeout_ms) == 1;
}

TEST_F(polling, tunables_have_their_defaults_and_limits)
{
	const char *display = self->display;

	EXPECT_EQ(2000, attr_int("/sys/module/signage/parameters", "poll_interval_ms"));
	EXPECT_EQ(1000, attr_int(display, "cache_time_ms"));
	EXPECT_EQ(1000, attr_int(display, "reply_timeout_ms"));
	EXPECT_EQ(60000, attr_int(display, "warmup_timeout_ms"));
	EXPECT_EQ(0, attr_int(display, "command_gap_ms"));

	EXPECT_EQ(-ERANGE, attr_write(display, "reply_timeout_ms", "0"));
	EXPECT_EQ(-ERANGE, attr_write(display, "poll_interval_ms", "-1"));
	EXPECT_EQ(-EINVAL, attr_write(display, "cache_time_ms", "1s"));
	EXPECT_EQ(0, attr_write(display, "cache_time_ms", "0100\n"));
	EXPECT_EQ(100, attr_int(display, "cache_time_ms"));

	/* sysfs would cut these at a page, where they still look like a number. */
	EXPECT_EQ(-EINVAL, attr_write(display, "cache_time_ms", "%0*d", getpagesize() + 1, 55));
	EXPECT_EQ(-EINVAL, attr_write(display, "volume", "%0*d", getpagesize() + 1, 55));
}

TEST_F_UNPOLLED(polling, the_cache_answers_for_as_long_as_it_may)
{
	const char *display = self->display;
	struct line *line = &self->line;

	attr_set(display, "cache_time_ms", "60000");
	EXPECT_EQ(20, attr_int(display, "volume"));
	attr_set(display, "mute", "1");
	sim(line, "set volume 21");
	frames_clear(line);
	EXPECT_EQ(20, attr_int(display, "volume"));
	EXPECT_EQ(1, attr_int(display, "mute"));
	EXPECT_STREQ("", frames_sent(line));

	attr_set(display, "cache_time_ms", "100");
	attr_wait(display, "volume", "21");
}

TEST_F_UNPOLLED(polling, no_stale_value_follows_a_key_a_reset_or_a_failure)
{
	const char *display = self->display;
	struct line *line = &self->line;

	attr_set(display, "cache_time_ms", "60000");
	EXPECT_EQ(0, attr_int(display, "mute"));
	attr_set(display, "key", "mute");
	EXPECT_EQ(1, attr_int(display, "mute"));

	EXPECT_EQ(50, attr_int(display, "contrast"));
	sim(line, "set contrast 80");
	attr_set(display, "picture_mode", "vivid");
	EXPECT_EQ(80, attr_int(display, "contrast"));

	attr_set(display, "volume", "77");
	attr_set(display, "factory_reset", "1");
	EXPECT_NE(77, sim_int(line, "get volume"));
	EXPECT_EQ(sim_int(line, "get volume"), attr_int(display, "volume"));

	line_hurry(line);
	sim(line, "next always sets volume do lose-reply");
	sim(line, "next always match " GET_VOLUME " do lose-reply");
	EXPECT_EQ(-ETIMEDOUT, attr_write(display, "volume", "9"));
	sim(line, "next clear");
	EXPECT_EQ(9, attr_int(display, "volume"));
}

TEST_F_UNPOLLED(polling, readers_share_one_query)
{
	struct line *line = &self->line;
	struct job *jobs[10];

	attr_set(self->display, "reply_timeout_ms", "20000");
	line_uncache(line);
	sim(line, "next do lose-reply");
	for (int i = 0; i < ARRAY_SIZE(jobs); i++)
		jobs[i] = job_read(self->display, "volume");
	for (int i = 0; i < ARRAY_SIZE(jobs); i++)
		job_wait_blocked(jobs[i]);

	sim(line, "send 38 30 31 72 66 30 34 32 0d");
	for (int i = 0; i < ARRAY_SIZE(jobs); i++) {
		EXPECT_EQ(0, job_join(jobs[i]));
		EXPECT_STREQ("42", jobs[i]->text);
	}
	EXPECT_EQ(1, sim_int(line, "requests"));
}

TEST_F(polling, a_local_change_wakes_poll_and_raises_a_uevent)
{
	const char *display = self->display;
	struct line *line = &self->line;
	int volume, mute, input, state;
	int uevents = watch_uevents();
	const char *uevent;

	volume = watch_file(display, "volume");
	mute = watch_file(display, "mute");
	input = watch_file(display, "input");
	state = watch_file(display, "state");
	attr_set(display, "poll_interval_ms", "50");

	sim(line, "set volume 33");
	sim(line, "set input dvi");
	EXPECT_TRUE(woken(volume, DEADLINE_MS));
	EXPECT_TRUE(woken(input, DEADLINE_MS));
	uevent = uevent_with(uevents, "SIGNAGE_INPUT=dvi ");
	EXPECT_CONTAINS(uevent, "ACTION=change ");
	EXPECT_CONTAINS(uevent, "SIGNAGE_MODEL=planar-ps ");
	EXPECT_CONTAINS(uevent, "SIGNAGE_ID=1 ");
	EXPECT_CONTAINS(uevent, "SIGNAGE_STATE=on ");
	EXPECT_FALSE(woken(mute, 0));
	EXPECT_FALSE(woken(state, 0));

	sim(line, "set power 0");
	EXPECT_TRUE(woken(state, DEADLINE_MS));
	uevent_with(uevents, "SIGNAGE_STATE=standby ");
}

TEST_F(polling, a_users_own_write_wakes_poll)
{
	int brightness = watch_file(self->display, "brightness");

	attr_set(self->display, "brightness", "3");
	EXPECT_TRUE(woken(brightness, 0));
}

TEST_F(polling, a_new_id_wakes_poll_and_raises_a_uevent)
{
	int id = watch_file(self->display, "display_id"), uevents = watch_uevents();

	/* Or the change of state would raise it. */
	attr_read(self->display, "power");
	attr_set(self->display, "display_id", "7");
	EXPECT_TRUE(woken(id, 0));
	uevent_with(uevents, "SIGNAGE_ID=7 ");
}

TEST_F_UNPOLLED(polling, a_probe_of_a_silent_display_gives_way)
{
	const char *display = self->display;
	struct line *line = &self->line;

	/* Waiting for the probe would take longer than the test may. */
	attr_set(display, "reply_timeout_ms", "60000");
	sim(line, "next do lose-request");
	attr_set(display, "poll_interval_ms", "50");
	sim_wait(line, "1", "requests");
	EXPECT_EQ(0, attr_write(display, "volume", "30"));
}

TEST_F_UNPOLLED(polling, users_go_ahead_of_the_poller)
{
	const char *display = self->display;
	struct line *line = &self->line;
	struct job *first, *second;

	/* A poller that has waited for a second goes first, but time spent off is no waiting. */
	sleep_ms(2000);
	attr_set(display, "reply_timeout_ms", "20000");
	sim(line, "next do lose-reply");
	first = job_write(display, "brightness", "1");
	sim_wait(line, "1", "requests");
	attr_set(display, "poll_interval_ms", "1");
	/* Nothing shows that the poller has joined the queue. */
	sleep_ms(100);
	second = job_write(display, "contrast", "2");
	job_wait_blocked(second);

	sim(line, "send 34 30 31 2b 0d");
	EXPECT_EQ(0, job_join(first));
	EXPECT_EQ(0, job_join(second));
	WAIT_UNTIL(count_sent(line, GET_VOLUME));
	/* The first write's read-back is all that comes between the two sets. */
	EXPECT_CONTAINS(frames_sent(line),
			"73 24 30 30 31 0d|38 30 31 67 62 30 30 30 0d|38 30 31 73 23");
}

TEST_F_UNPOLLED(polling, commands_keep_their_gap)
{
	struct line *line = &self->line;
	long answered, asked;
	char *log;

	attr_set(self->display, "command_gap_ms", "200");
	attr_set(self->display, "volume", "1");
	attr_set(self->display, "volume", "2");

	log = strchr(sim(line, "log"), '\n');
	answered = strtol(log, &log, 10);
	asked = strtol(strchr(log, '\n'), NULL, 10);
	EXPECT_LE(200000, asked - answered);
}

TEST_F_UNPOLLED(polling, statistics_count_what_happened)
{
	const char *display = self->display;
	struct line *line = &self->line;

	sim(line, "next do lose-reply");
	EXPECT_EQ(20, attr_int(display, "volume"));
	sim(line, "send 6e 6f 69 73 65 0d");
	attr_wait(display, "statistics/bad_frames", "1");
	EXPECT_EQ(2, counter(display, "tx_frames"));
	EXPECT_EQ(1, counter(display, "rx_frames"));
	EXPECT_EQ(1, counter(display, "retries"));
	EXPECT_EQ(1, counter(display, "timeouts"));
	EXPECT_EQ(0, counter(display, "refusals"));
}

TEST_UNPOLLED(viewsonic_announces_changes_with_polling_off)
{
	int brightness, signal, input;
	struct line line;

	line_open(&line, PTY, "viewsonic-lfd", NULL);
	attr_set(line.display[0], "cache_time_ms", "60000");
	brightness = watch_file(line.display[0], "brightness");
	input = watch_file(line.display[0], "input");
	signal = watch_file(line.display[0], "signal");
	EXPECT_EQ(2, sim_int(&line, "requests"));

	sim(&line, "set brightness 12");
	EXPECT_TRUE(woken(brightness, DEADLINE_MS));
	EXPECT_EQ(12, attr_int(line.display[0], "brightness"));
	EXPECT_EQ(2, sim_int(&line, "requests"));

	/* Just after a write it could be an old frame, so the driver asks. */
	attr_set(line.display[0], "volume", "1");
	sim(&line, "set signal 0");
	sim(&line, "set input dp1");
	EXPECT_TRUE(woken(input, DEADLINE_MS));
	EXPECT_TRUE(woken(signal, DEADLINE_MS));
	EXPECT_STREQ("dp1", attr_read(line.display[0], "input"));
	line_close(&line);
}

TEST_HARNESS_MAIN
