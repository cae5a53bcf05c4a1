// SPDX-License-Identifier: GPL-2.0
/* signagectl detect changes nothing, whichever display hears it, and at whichever speed. */
#include <termios.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

static const int speeds[] = { 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200 };

FIXTURE(each) { struct line line; };
LINE_VARIANT(each);
ON_EVERY_MODEL(each, pty);

FIXTURE_SETUP(each)
{
}

FIXTURE_TEARDOWN(each)
{
	line_close(&self->line);
}

static bool unharmed(const struct line *line)
{
	return check_contains(format("sets: %s. dangerous: %s.", sets_made(line),
				     sim(line, "count dangerous")), "sets: . dangerous: 0.");
}

/* With its answers lost, the search goes through every protocol and speed. */
TEST_F(each, a_search_in_vain_changes_nothing)
{
	struct line *line = line_prepare(&self->line, PTY, variant->model, NULL);

	sim(line, "next always do lose-reply");
	EXPECT_TRUE(ctl_fails(3, "group ID", "detect %s --id 0,2", line->tty));
	EXPECT_LT(0, count_sent(line, facts_of(variant->model)->request.ask_power));
	EXPECT_TRUE(unharmed(line));
}

struct bytes {
	unsigned char at[1 << 16];
	size_t count;
};

static void add_byte(struct bytes *bytes, unsigned char byte)
{
	if (bytes->count == sizeof(bytes->at))
		fail("there are too many bytes");
	bytes->at[bytes->count++] = byte;
}

static void add_hex(struct bytes *bytes, const char *hex)
{
	for (char *end; *hex; hex = end + !!*end)
		add_byte(bytes, strtol(hex, &end, 16));
}

/* The level of a line that carries @sent without pause. It idles at 1. */
static int level(const struct bytes *sent, double bit)
{
	size_t byte = (size_t)bit / 10, place = (size_t)bit % 10;

	if (byte >= sent->count || place == 9)
		return 1;
	return place && sent->at[byte] >> (place - 1) & 1;
}

/* Adds what a UART makes of @sent, if each of its bits lasts for @ratio of the sender's. */
static void receive(const struct bytes *sent, double ratio, struct bytes *got)
{
	for (size_t bit = 0; bit < 10 * sent->count; bit++) {
		unsigned char byte = 0;

		if (level(sent, bit) || (bit && !level(sent, bit - 1)) ||
		    level(sent, bit + ratio / 2))
			continue;
		for (int i = 0; i < 8; i++)
			byte |= level(sent, bit + (i + 1.5) * ratio) << i;
		add_byte(got, byte);
		bit += (size_t)(9.5 * ratio);
	}
}

/* Every search begins in the same way, so each frame is added only once. */
static void add_new_frames(struct bytes *probes, char *frames)
{
	static char *known = "";
	char *frame;

	while ((frame = strsep(&frames, "|"))) {
		if (strstr(known, format("|%s|", frame)))
			continue;
		known = format("%s|%s|", known, frame);
		add_hex(probes, frame);
	}
}

/* All that detect ever sends: each model's search ends with its own signatures and texts. */
static void record_probes(struct bytes *probes)
{
	struct line line;

	for_each_model(facts) {
		line_prepare(&line, PTY, facts->model, NULL);
		ctl("detect %s", line.tty);
		add_new_frames(probes, frames_sent(&line));
		line_close(&line);
	}
}

static void feed(int fd, const struct bytes *bytes)
{
	if (write(fd, bytes->at, bytes->count) != (ssize_t)bytes->count)
		fail("cannot write to the line: %m");
	sleep_ms(300);
	tcflush(fd, TCIFLUSH);
}

static int open_raw(const struct line *line)
{
	int fd = open(line->tty, O_RDWR | O_NOCTTY);
	struct termios termios;

	if (fd < 0 || tcgetattr(fd, &termios))
		fail("cannot open %s: %m", line->tty);
	cfmakeraw(&termios);
	tcsetattr(fd, TCSANOW, &termios);
	return fd;
}

/* Gives the line, and a new display on it, this speed. */
static void set_speed(int fd, const struct line *line, int baud)
{
	const char *ids = facts_of(line->model)->default_id;
	struct termios termios;

	sim(line, "reset %s %s %d", line->model, ids ?: "none", baud);
	if (tcgetattr(fd, &termios) || cfsetspeed(&termios, baud) ||
	    tcsetattr(fd, TCSANOW, &termios))
		fail("cannot set %d baud: %m", baud);
}

/* Whether the display was listening, and has obeyed nothing before this set. */
static bool obeys_only_now(int fd, const struct line *line)
{
	static struct bytes set;

	if (!unharmed(line))
		return false;
	set.count = 0;
	add_hex(&set, facts_of(line->model)->frame.volume_30);
	feed(fd, &set);
	return check_contains(sets_made(line), "volume=30");
}

TEST(no_model_takes_any_probe_for_a_set_at_any_speed)
{
	/* A display's speed over ours, or the other way round, for any two of speeds[]. */
	static const double ratios[] = { 1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 96 };
	static struct bytes probes, heard, garbled;
	struct line line;
	int fd;

	record_probes(&probes);
	receive(&probes, 1, &heard);
	ASSERT_EQ(probes.count, heard.count);
	ASSERT_EQ(0, memcmp(probes.at, heard.at, probes.count));
	for (int i = 0; i < ARRAY_SIZE(ratios); i++) {
		receive(&probes, ratios[i], &garbled);
		receive(&probes, 1 / ratios[i], &garbled);
	}

	for_each_model(facts) {
		line_prepare(&line, PTY, facts->model, NULL, .unpaced = true);
		fd = open_raw(&line);
		for (int i = 0; i < ARRAY_SIZE(speeds); i++) {
			if (facts->fastest_baud && speeds[i] > facts->fastest_baud)
				break;
			set_speed(fd, &line, speeds[i]);
			feed(fd, &probes);
			if (speeds[i] == 9600)
				feed(fd, &garbled);
			EXPECT_TRUE(obeys_only_now(fd, &line))
				TH_LOG("on a %s at %d baud", facts->model, speeds[i]);
		}
		close(fd);
		line_close(&line);
	}
}

TEST_HARNESS_MAIN
