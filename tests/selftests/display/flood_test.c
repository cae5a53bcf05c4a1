// SPDX-License-Identifier: GPL-2.0
/*
 * What a flood from the line may cost. A pty carries it, being fast and losing nothing.
 * Limits on rates are held against the time that passed, so a slow kernel cannot fail them.
 */
#include <linux/signage.h>
#include <sys/ioctl.h>

#include "lib/memory.h"
#include "lib/selftest.h"
#include "lib/wire.h"

#define COPIES		2500
/* Less than the smallest allocation for each frame of a test. */
#define MEMORY_SLACK	(64 * 1024)
#define FRAMES_A_QUERY	50
/* In 100 frames. A frame that changes a value and the state wakes sysfs's worker for each. */
#define IDLE_SWITCHES	10
#define CHANGE_SWITCHES	400

/* The manual's figures: a burst, then so many in each interval. */
#define UEVENT_BURST		10
#define UEVENT_INTERVAL_MS	500
#define LOG_BURST		10
#define LOG_INTERVAL_MS		5000

#define OUTAGES		20

struct flood {
	const char *name;
	const char *bytes;
	bool flaps;	/* two frames that disagree, so the driver may ask which is true */
	bool keys;	/* each is passed on, and may wake whoever takes it */
};

struct cost {
	long ms, sent, switches;
};

static struct cost cost_so_far(const char *display)
{
	return (struct cost){
		now_ms(), counter(display, "tx_frames"),
		proc_number("/proc/stat", "ctxt "),
	};
}

/* Counts the waiting uevents. Returns whether the last of them had @variable. */
static bool take_uevents(int fd, int *count, const char *variable)
{
	bool found = false;
	char text[2048];
	ssize_t length;

	while ((length = read(fd, text, sizeof(text))) > 0) {
		found = memmem(text, length, variable, strlen(variable) + 1);
		++*count;
	}
	if (errno != EAGAIN)
		fail("reading uevents: %m");
	return found;
}

/* A ViewSonic reports changes unasked, so here the driver believes what it is told. */
static const struct flood viewsonic_floods[] = {
	{ "garbage", "6c 6f 67 69 6e 3a 20 ff 0d 0a" },
	{ "acks", "34 30 31 2b 0d" },
	{ "keys", "36 30 31 70 31 30 0d", .keys = true },
	{ "values", "38 30 31 72 6a 31 31 34 0d 38 30 31 72 6a 31 30 34 0d", true },
	{ "power", "38 30 31 72 6c 30 30 30 0d 38 30 31 72 6c 30 30 31 0d", true },
	{ }
};

/* Two frames that disagree. */
static struct flood flapping(const char *name, const char *one, const char *other)
{
	return (struct flood){ name, format("%s %s", one, other), true };
}

FIXTURE(flood) { struct line line; };
LINE_VARIANT(flood, const struct flood *floods;);
ON_EACH_CODEC(flood, pty);
ON(flood, pty, viewsonic_lfd, viewsonic_floods);

FIXTURE_SETUP(flood)
{
	attach_unpolled();
	line_open(&self->line, variant->transport, variant->model, NULL, .unpaced = true);
}

FIXTURE_TEARDOWN(flood) { line_close(&self->line); }

static struct cost pour(const struct line *line, const struct flood *flood)
{
	const char *display = line->display[0], *bytes = to_hex(flood->bytes);
	struct cost before = cost_so_far(display), after;

	frames_clear(line);
	sim(line, "flood %d %s", COPIES, bytes);
	/* It is logged once all has left, which is far more than a pty holds. */
	WAIT_UNTIL(strstr(frames_received(line), bytes));
	after = cost_so_far(display);
	/* This answer comes behind the rest. */
	WAIT_UNTIL(!attr_error(display, mute_of(line->model)));

	return (struct cost){
		after.ms - before.ms, after.sent - before.sent, after.switches - before.switches,
	};
}

TEST_F_TIMEOUT(flood, costs_little, 120)
{
	struct signage_watch everything = {
		.events = SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE | SIGNAGE_WATCH_KEY |
			  SIGNAGE_WATCH_WIRE,
	};
	const struct frames *frame = &facts_of(variant->model)->frame;
	const char *input = facts_of(variant->model)->other_input;
	const struct flood usual[] = {
		{ "garbage", frame->garbage },
		{ "verdicts", frame->verdict },
		flapping("values", frame->volume_is_77, frame->volume_is_20),
		flapping("power", frame->is_off, frame->is_on),
		{ }
	};
	const char *display = self->line.display[0];
	int uevents = watch_uevents(), log = klog_mark(), count = 0;
	long start = now_ms(), memory;

	/* A reader that never reads. */
	ASSERT_EQ(0, ioctl(open_chardev(display, O_RDONLY), SIGNAGE_IOC_WATCH, &everything));
	ASSERT_EQ(20, attr_int(display, "volume"));
	line_uncache(&self->line);
	memory = kmalloc_bytes();

	for (const struct flood *flood = variant->floods ?: usual; flood->name; flood++) {
		long frames = COPIES * (flood->flaps ? 2 : 1);
		long switches = flood->flaps || flood->keys ? CHANGE_SWITCHES : IDLE_SWITCHES;
		struct cost cost;

		if (!flood->bytes)
			continue;
		cost = pour(&self->line, flood);
		TH_LOG("%s: %ld frames, %ld queries, %ld context switches, %ld ms", flood->name,
		       frames, cost.sent, cost.switches, cost.ms);
		EXPECT_LE(cost.sent, flood->flaps ? frames / FRAMES_A_QUERY : 0);
		/* The rest of the guest has its timers. */
		EXPECT_LE(cost.switches, frames * switches / 100 + cost.ms);
	}
	EXPECT_GT(counter(display, "rx_frames"), 2 * COPIES);

	/* It works again, and udev is told how things ended. */
	attr_set(display, "input", "%s", input);
	EXPECT_STREQ(input, sim(&self->line, "get input"));
	WAIT_UNTIL(take_uevents(uevents, &count, format("SIGNAGE_INPUT=%s", input)));
	EXPECT_LE(count, UEVENT_BURST + 1 + (now_ms() - start) / UEVENT_INTERVAL_MS);
	EXPECT_EQ(0, count_in(klog_since(log), "signage"));

	memory = kmalloc_bytes() - memory;
	EXPECT_LE(memory, MEMORY_SLACK);
	TH_LOG("%d uevents in %ld ms, %+ld bytes", count, now_ms() - start, memory);
}

FIXTURE(cable) { struct line line; };

FIXTURE_SETUP(cable)
{
	klog_reset_limits();
	line_open(&self->line, PTY, "i3touch-p", NULL, .unpaced = true);
}

FIXTURE_TEARDOWN(cable) { line_close(&self->line); }

TEST_F_TIMEOUT(cable, a_loose_one_fills_neither_log_nor_udev, 120)
{
	int uevents = watch_uevents(), log = klog_mark(), count = 0, lines;
	const char *display = self->line.display[0];
	long start = now_ms();

	attr_set(display, "reply_timeout_ms", "5");
	for (int i = 0; i < OUTAGES; i++) {
		sim(&self->line, "option dead 1");
		attr_write(display, "volume", "30");
		ASSERT_STREQ("unreachable", attr_read(display, "state"));
		sim(&self->line, "option dead 0");
		WAIT_UNTIL(!attr_write(display, "volume", "31"));
		take_uevents(uevents, &count, "");
	}

	/* There are two messages, and each can have a line that says how many were left out. */
	lines = count_in(klog_since(log), "signage");
	EXPECT_GE(lines, 2);
	EXPECT_LE(lines, 2 * (LOG_BURST + 1) * (1 + (now_ms() - start) / LOG_INTERVAL_MS));
	EXPECT_LE(count, UEVENT_BURST + 1 + (now_ms() - start) / UEVENT_INTERVAL_MS);
	TH_LOG("%d lines and %d uevents in %ld ms", lines, count, now_ms() - start);
}

TEST_HARNESS_MAIN
