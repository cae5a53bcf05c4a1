// SPDX-License-Identifier: GPL-2.0
/* Sharing the line's time: with busy users, with a unit that needs pauses, and with the wire. */
#include <linux/signage.h>
#include <sys/ioctl.h>

#include "lib/screen.h"

#define WRITERS 2

/* Waits for the poller: the uevent file, unlike input, never uses the line. */
static void wait_for_polled_input(const char *display, const char *input)
{
	WAIT_UNTIL(strstr(attr_read(display, "uevent"), format("SIGNAGE_INPUT=%s", input)));
}

/* Starts processes that write to the first display without pause, until it goes. */
static void keep_busy(const struct line *line)
{
	/* Fewer exchanges fill the line just as well, and cost less. */
	sim(line, "option latency 100");
	for (int i = 0; i < WRITERS; i++) {
		pid_t pid = fork();

		if (pid < 0)
			fail("fork: %m");
		if (pid)
			continue;
		while (!attr_write(line->display[0], "volume", "%d", 30 + i))
			;
		_exit(0);
	}
	WAIT_UNTIL(sim_int(line, "count volume") > 2 * WRITERS);
}

/* Or the poller had the line only because the writers had given up. */
static void wait_for_more_writes(const struct line *line)
{
	long before = sim_int(line, "count volume");

	WAIT_UNTIL(sim_int(line, "count volume") > before + 2 * WRITERS);
}

SCREEN_FIXTURE(busy);
ON_EACH_PROTOCOL(busy);

TEST_F(busy, users_do_not_keep_the_poller_from_their_display)
{
	struct line *line = &self->line;

	keep_busy(line);
	sim(line, "set input vga1");
	attr_set(self->display, "poll_interval_ms", "2000");
	wait_for_polled_input(self->display, "vga1");

	attr_set(self->display, "command_gap_ms", "100");
	sim(line, "set input hdmi1");
	wait_for_polled_input(self->display, "hdmi1");
	wait_for_more_writes(line);
}

SCREEN_FIXTURE(busy_chain);
ON_EACH_WITH_IDS(busy_chain, "1,2");

TEST_F(busy_chain, users_do_not_keep_the_poller_from_another_display)
{
	struct line *line = &self->line;
	const char *other = line->display[1];

	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "poll_interval_ms", "2000");
	attr_wait(other, "state", "on");
	keep_busy(line);
	sim(line, "set @2 power 0");
	attr_wait(other, "state", "standby");

	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "command_gap_ms", "100");
	sim(line, "set @2 power 1");
	attr_wait(other, "state", "on");
	wait_for_more_writes(line);
}

/* A unit that ignores any frame within 600 ms of the last. Every tunable has its default. */
FIXTURE(slow) { struct line line; };
LINE_VARIANT(slow, const char *ids;);
ON_EACH_PROTOCOL(slow);

FIXTURE_SETUP(slow)
{
	line_prepare(&self->line, variant->transport, variant->model, variant->ids);
	sim(&self->line, "option gap 600");
}

FIXTURE_TEARDOWN(slow)
{
	line_close(&self->line);
}

static void do_the_main_job(struct __test_metadata *_metadata, struct line *line)
{
	const char *display;

	line_attach(line);
	display = line->display[0];

	for (int volume = 31; volume <= 33; volume++) {
		EXPECT_EQ(0, attr_write(display, "volume", "%d", volume));
		EXPECT_EQ(volume, sim_int(line, "get volume"));
	}
	EXPECT_STREQ("hdmi1", attr_read(display, "input"));
	EXPECT_EQ(0, attr_int(display, mute_of(line->model)));

	EXPECT_EQ(0, attr_write(display, "power", "0"));
	EXPECT_EQ(0, sim_int(line, "get power"));
	EXPECT_POWER(display, 0, "standby");
	EXPECT_EQ(0, attr_write(display, "power", "1"));
	EXPECT_EQ(0, attr_write(display, "input", "vga1"));
	EXPECT_STREQ("vga1", sim(line, "get input"));
	EXPECT_POWER(display, 1, "on");
}

TEST_F_UNPOLLED(slow, unit_works_with_polling_off)
{
	do_the_main_job(_metadata, &self->line);
}

TEST_F(slow, unit_works_with_polling_on)
{
	do_the_main_job(_metadata, &self->line);
}

TEST_F(slow, unit_is_polled_with_pauses)
{
	struct line *line = &self->line;
	const char *display;
	long timeouts;

	line_attach(line);
	display = line->display[0];
	wait_for_polled_input(display, "hdmi1");
	/* One wait each, since a round may take 10 s. */
	for (int frames = 1; frames <= 8; frames++)
		WAIT_UNTIL(counter(display, "rx_frames") > frames);

	timeouts = counter(display, "timeouts");
	sim(line, "set input vga1");
	wait_for_polled_input(display, "vga1");
	sim(line, "set power 0");
	attr_wait(display, "state", "standby");
	/* Where nothing is refused aloud, standby itself costs a timeout. */
	EXPECT_GE(timeouts + !requests_of(line)->acked, counter(display, "timeouts"));
}

static long long next_sent_ns(int fd)
{
	struct signage_event event;

	do {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			fail("no further frame was sent: %m");
	} while (!(event.flags & SIGNAGE_EVENT_SENT));
	return event.time_ns;
}

/* Some adapters say that they have drained while the frame is still in the chip. */
TEST_UNPOLLED(a_broadcast_change_of_speed_gets_twice_its_time_on_the_wire)
{
	/* "a9 1a 00 07 8a": five bytes of ten bits, at 1200 baud. */
	const long long wire_ns = 5 * 10 * 1000000000LL / 1200;
	struct signage_watch watch = { .events = SIGNAGE_WATCH_WIRE };
	struct line line;
	long long began;
	int fd;

	line_open(&line, PTY, "i3touch-p", "1,all", .baud = 1200);
	fd = open_chardev(line.display[0], O_RDONLY | O_NONBLOCK);
	ASSERT_EQ(0, ioctl(fd, SIGNAGE_IOC_WATCH, &watch));
	ASSERT_EQ(0, attr_write(line.display[1], "baud_rate", "115200"));
	EXPECT_EQ(115200, sim_int(&line, "get baud"));
	EXPECT_STREQ("a9 1a 00 07 8a|a9 1a 01 aa 8a", frames_sent(&line));

	began = next_sent_ns(fd);
	EXPECT_LE(2 * wire_ns, next_sent_ns(fd) - began);
	line_close(&line);
}

TEST_HARNESS_MAIN
