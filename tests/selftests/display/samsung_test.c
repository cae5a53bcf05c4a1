// SPDX-License-Identifier: GPL-2.0
/* What real Samsung displays do. Documentation/models/samsung-mdc.md names the reports. */
#include <linux/signage.h>
#include <sys/ioctl.h>

#include "lib/selftest.h"
#include "lib/wire.h"

#define STATUS		"aa 00 00 00 00"
#define ASK_POWER	"aa 11 00 00 11"
#define ASK_VOLUME	"aa 12 00 00 12"
#define ASK_MUTE	"aa 13 00 00 13"
#define ASK_INPUT	"aa 14 00 00 14"
#define POWER_ON	"aa 11 00 01 01 13"

/* Samsung's 2 s, less some room for a frame that reaches the simulator late. */
#define LEAST_PAUSE_MS	1500

FIXTURE(samsung) { struct line line; const char *display; };

FIXTURE_SETUP(samsung)
{
	line_open(&self->line, PTY, "samsung-mdc", NULL);
	line_uncache(&self->line);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(samsung) { line_close(&self->line); }

/* Reads power, so that the state is known, and forgets the frames. */
static void meet(const struct line *line)
{
	attr_read(line->display[0], "power");
	frames_clear(line);
}

static void wait_sent(const struct line *line, const char *frame, int times)
{
	WAIT_UNTIL(count_sent(line, frame) >= times);
}

/* The shortest time between two of the frames sent that start with @prefix. */
static long shortest_pause_ms(const struct line *line, const char *prefix)
{
	char *log = sim(line, "log"), *entry;
	long last = 0, shortest = -1;

	while ((entry = strsep(&log, "\n"))) {
		long ms = strtol(entry, NULL, 10) / 1000;

		if (!strstr(entry, format("> %s", prefix)))
			continue;
		if (last && (shortest < 0 || ms - last < shortest))
			shortest = ms - last;
		last = ms;
	}
	return shortest;
}

/* The queued events, as " state=on mute=0 ". */
static const char *events_so_far(int fd)
{
	struct signage_event event;
	const char *text = " ";

	while (read(fd, &event, sizeof(event)) > 0)
		text = format("%s%s=%s ", text, event.name, event.text);
	return text;
}

TEST_F(samsung, one_query_reads_all_four)
{
	attr_set(self->display, "cache_time_ms", "60000");
	sim(&self->line, "set mute 1");
	EXPECT_STREQ("0", attr_read(self->display, "display_id"));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(1, attr_int(self->display, "mute"));
	EXPECT_EQ(1, attr_int(self->display, "power"));
	EXPECT_STREQ("hdmi1", attr_read(self->display, "input"));
	EXPECT_STREQ(ASK_POWER "|" STATUS, frames_sent(&self->line));
}

TEST_F(samsung, a_round_of_polling_is_one_query)
{
	struct line *line = &self->line;
	int events;

	meet(line);
	attr_read(self->display, "volume");
	frames_clear(line);
	events = open_chardev(self->display, O_RDONLY | O_NONBLOCK);
	sim(line, "set volume 33");
	sim(line, "set input dp1");
	attr_set(self->display, "poll_interval_ms", "2000");

	wait_sent(line, STATUS, 4);
	attr_set(self->display, "poll_interval_ms", "0");
	EXPECT_EQ(count_sent(line, "aa"), count_sent(line, STATUS));
	EXPECT_LE(LEAST_PAUSE_MS, shortest_pause_ms(line, STATUS));
	EXPECT_STREQ(" input=dp1 volume=33 ", events_so_far(events));
}

TEST(a_refused_input_fails_at_once_and_id_255_is_no_broadcast)
{
	struct line line;

	line_open(&line, PTY, "samsung-mdc", "255");
	EXPECT_STREQ("255", attr_read(line.display[0], "display_id"));
	EXPECT_STREQ("hdmi1", attr_read(line.display[0], "input"));

	sim(&line, "next always match aa 14 ff 01 63 do refuse");
	EXPECT_EQ(-EREMOTEIO, attr_write(line.display[0], "input", "url"));
	EXPECT_EQ(1, count_sent(&line, "aa 14 ff 01 63 77"));
	EXPECT_STREQ("hdmi1", attr_read(line.display[0], "input"));
}

TEST(a_chain_has_ids_0_and_255_and_the_broadcast)
{
	struct line line;

	line_open(&line, PTY, "samsung-mdc", "0,1,255,all");
	ASSERT_EQ(4, line.count);
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(0, attr_write(line.display[i], "volume", "%d", 10 + i));
	EXPECT_EQ(10, sim_int(&line, "get @0 volume"));
	EXPECT_EQ(11, sim_int(&line, "get @1 volume"));
	EXPECT_EQ(12, sim_int(&line, "get @255 volume"));

	EXPECT_EQ(0, attr_write(line.display[3], "volume", "40"));
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(40, attr_int(line.display[i], "volume"));
	EXPECT_EQ(1, count_sent(&line, "aa 12 fe 01 28 39"));
}

TEST_F(samsung, a_unit_with_no_audio_has_no_volume_and_still_starts)
{
	const char *display = self->display;
	struct line *line = &self->line;

	sim(line, "option audio none");
	EXPECT_EQ(-ENODATA, attr_error(display, "volume"));
	EXPECT_EQ(-ENODATA, attr_error(display, "mute"));
	EXPECT_STREQ("hdmi1", attr_read(display, "input"));

	sim(line, "option warmup 3000");
	ASSERT_EQ(0, attr_write(display, "power", "0"));
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	attr_wait(display, "state", "on");
	EXPECT_EQ(0, attr_write(display, "input", "dp1"));

	sim(line, "option status-query 0");
	EXPECT_EQ(-ENODATA, attr_error(display, "volume"));
	EXPECT_EQ(0, counter(display, "bad_frames"));
}

TEST_F(samsung, a_refusal_in_standby_means_standby)
{
	struct line *line = &self->line;

	meet(line);
	sim(line, "set power 0");
	EXPECT_EQ(-EHOSTDOWN, attr_write(self->display, "volume", "30"));
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "input"));
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
}

TEST_F(samsung, a_refusal_in_standby_does_not_end_the_status_query)
{
	struct line *line = &self->line;

	meet(line);
	sim(line, "set power 0");
	sim(line, "next match " STATUS " do refuse");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "volume"));

	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	attr_wait(self->display, "state", "on");
	frames_clear(line);
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_STREQ(STATUS, frames_sent(line));
}

TEST_F(samsung, a_unit_without_the_status_query_is_asked_for_it_once)
{
	struct line *line = &self->line;

	sim(line, "option status-query 0");
	attr_set(self->display, "poll_interval_ms", "100");
	wait_sent(line, ASK_POWER, 3);
	wait_sent(line, ASK_VOLUME, 3);
	wait_sent(line, ASK_MUTE, 3);
	wait_sent(line, ASK_INPUT, 3);
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_STREQ("on", attr_read(self->display, "state"));
	EXPECT_EQ(1, count_sent(line, STATUS));
}

TEST_F(samsung, stray_bytes_and_frames_that_run_together_cost_no_retry)
{
	static const char *const faults[] = {
		"before 00", "before aa", "before aa ff 00 f0 41", "after aa ff 00 03 41 11 01 55",
		"before aa ff 00 03 41 11 01 55",
	};
	struct line *line = &self->line;

	meet(line);
	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		sim(line, "next match aa 12 do %s", faults[i]);
		EXPECT_EQ(0, attr_write(self->display, "volume", "%d", i));
		sim(line, "next match " STATUS " do %s", faults[i]);
		EXPECT_EQ(i, attr_int(self->display, "volume"));
	}
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F(samsung, the_false_mute_of_standby_is_not_believed)
{
	struct line *line = &self->line;
	int events;

	EXPECT_EQ(0, attr_int(self->display, "mute"));
	events = open_chardev(self->display, O_RDONLY | O_NONBLOCK);
	sim(line, "set power 0");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "mute"));
	EXPECT_CONTAINS(frames_received(line), "aa ff 00 09 41 00 00 14 01 21 10 00 00 8f");
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
	EXPECT_EQ(0, count_in(events_so_far(events), "mute=1"));
}

TEST_F(samsung, a_silent_start_is_warming_and_is_probed_slowly)
{
	struct line *line = &self->line;
	const char *seen;
	int events;

	sim(line, "set power 0");
	sim(line, "option warmup 30000");
	meet(line);
	events = open_chardev(self->display, O_RDONLY | O_NONBLOCK);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "30"));

	seen = events_so_far(events);
	EXPECT_CONTAINS(seen, "state=warming");
	EXPECT_EQ(0, count_in(seen, "unreachable"));
	EXPECT_EQ(1, count_sent(line, "aa 12 00 01 1e 31"));
	/* One frame every 2 s, and a few at each end. */
	EXPECT_GE(30 / 2 + 6, count_sent(line, "aa"));
}

TEST_F(samsung, power_on_is_repeated_every_two_seconds)
{
	struct line *line = &self->line;

	sim(line, "set power 0");
	meet(line);
	sim(line, "next times 2 match " POWER_ON " do lose-request");
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(3, count_sent(line, POWER_ON));
	EXPECT_LE(LEAST_PAUSE_MS, shortest_pause_ms(line, POWER_ON));
}

TEST_F(samsung, silence_after_power_off_is_standby)
{
	struct line *line = &self->line;

	line_hurry(line);
	sim(line, "option standby silent");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	attr_set(self->display, "poll_interval_ms", "100");
	WAIT_UNTIL(counter(self->display, "timeouts") >= 4);
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
	EXPECT_EQ(0, attr_int(self->display, "power"));
}

TEST_F(samsung, a_rebooting_display_is_neither_on_nor_off)
{
	sim(&self->line, "next always match " ASK_POWER " do instead aa ff 00 03 41 11 02 56");
	EXPECT_EQ(-ENODATA, attr_error(self->display, "power"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
	EXPECT_STRNE("standby", attr_read(self->display, "state"));
}

TEST_F(samsung, the_longest_frame_is_several_wire_events)
{
	struct signage_watch wire = { .events = SIGNAGE_WATCH_WIRE };
	int events = open_chardev(self->display, O_RDONLY | O_NONBLOCK);
	/* The count is FF, and the sum is last. */
	unsigned char frame[260] = { 0xaa, 0xff, 0x00, 0xff, 0x41, 0x8a };
	char hex[3 * sizeof(frame) + 1];
	struct signage_event event;

	for (int i = 6; i < sizeof(frame) - 1; i++)
		frame[i] = i % 100;
	for (int i = 1; i < sizeof(frame) - 1; i++)
		frame[sizeof(frame) - 1] += frame[i];
	for (size_t i = 0; i < sizeof(frame); i++)
		snprintf(hex + 3 * i, 4, " %02x", frame[i]);

	ASSERT_EQ(0, ioctl(events, SIGNAGE_IOC_WATCH, &wire));
	sim(&self->line, "send%s", hex);
	for (size_t done = 0; done < sizeof(frame); done += event.length) {
		size_t left = sizeof(frame) - done;

		WAIT_UNTIL(read(events, &event, sizeof(event)) == sizeof(event));
		EXPECT_NE(SIGNAGE_WIRE_DISCARDED, event.code);
		ASSERT_EQ(left < SIGNAGE_DATA_SIZE ? left : SIGNAGE_DATA_SIZE, event.length);
		EXPECT_EQ(0, memcmp(frame + done, event.data, event.length));
	}
}

TEST_HARNESS_MAIN
