// SPDX-License-Identifier: GPL-2.0
/* /dev/signageN: its ioctls and its events. */
#include <linux/input-event-codes.h>
#include <sys/stat.h>
#include <time.h>

#include "ioctl_support.h"

#define FLAG(name)	SIGNAGE_SETTING_##name
#define READ_WRITE	(FLAG(READ) | FLAG(WRITE))
#define KEY_FRAME_10	"33 31 30 0d"
#define KEY_FRAME_11	"33 31 31 0d"
#define FLOOD		200

static ssize_t take(int fd, void *buffer, size_t size)
{
	ssize_t length = read(fd, buffer, size);

	return length < 0 ? -errno : length;
}

static __u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

static int open_watching(const char *display, __u32 events)
{
	struct signage_watch watch = { .events = events };
	int fd = open_chardev(display, O_RDWR);

	if (call(fd, SIGNAGE_IOC_WATCH, &watch))
		fail("SIGNAGE_IOC_WATCH: %m");
	return fd;
}

static struct signage_event next_event(int fd)
{
	struct signage_event event;

	if (!polled(fd, DEADLINE_MS) || take(fd, &event, sizeof(event)) != sizeof(event))
		fail("no event");
	return event;
}

/* The next event of an ascii line's monitor, as "> set 1 volume=30 BYTES". */
static char *next_wire(int fd)
{
	static const char *const kinds[] = {
		"set", "get", "raw", "ack", "nak", "value", "key", "echo", "discarded",
	};
	struct signage_event event = next_event(fd);

	if (event.type != SIGNAGE_EVENT_WIRE || event.code >= ARRAY_SIZE(kinds))
		fail("an event of type %u and code %u", event.type, event.code);
	return format("%c %s %d %s=%s %.*s", event.flags & SIGNAGE_EVENT_SENT ? '>' : '<',
		      kinds[event.code], event.id, event.name, event.text, (int)event.length,
		      event.data);
}

/* All zero if the display has no such setting. */
static struct signage_setting_info described(const char *display, const char *name)
{
	struct signage_setting_info info = { };
	int fd = open_chardev(display, O_RDONLY);

	for (; !call(fd, SIGNAGE_IOC_SETTING, &info); info.index++)
		if (!strcmp(info.name, name))
			return info;
	return (struct signage_setting_info){ };
}

/* Bytes, which may include NULs. */
struct payload {
	const char *bytes;
	size_t length;
};

#define PAYLOAD(literal) { literal, sizeof(literal) - 1 }

static struct signage_raw raw_of(struct payload payload, __u32 flags)
{
	struct signage_raw raw = { .flags = flags, .request_length = payload.length };

	memcpy(raw.request, payload.bytes, payload.length);
	memset(raw.reply, 0xff, sizeof(raw.reply));
	return raw;
}

/* enum signage_raw_result, or -errno. */
static int exchange(int fd, struct payload payload, __u32 flags)
{
	struct signage_raw raw = raw_of(payload, flags);

	return call(fd, SIGNAGE_IOC_RAW, &raw) ?: (int)raw.result;
}

static const struct payload ascii_get_volume = PAYLOAD("gf000");
static const struct payload ascii_set_volume = PAYLOAD("s5033");

/* Returns once the driver has seen them all. */
static void send_keys(const struct line *line, int count, const char *frame)
{
	long before = attr_int(line->display[0], "statistics/rx_frames");

	sim(line, "flood %d %s", count, frame);
	attr_wait(line->display[0], "statistics/rx_frames", format("%ld", before + count));
}

FIXTURE(chain) { struct line line; const char *first; };
FIXTURE_TEARDOWN(chain) { line_close(&self->line); }

FIXTURE_SETUP(chain)
{
	line_open(&self->line, PTY, "planar-ps", "1,2,5,all");
	self->first = self->line.display[0];
}

TEST(serdev_descriptions_match_sysfs)
{
	static const int ids[] = { 1, 2, 5, SIGNAGE_ID_ALL };
	struct line line;

	line_open(&line, SERDEV, "planar-ps", "1,2,5,all");
	for (size_t i = 0; i < ARRAY_SIZE(ids); i++) {
		const char *display = line.display[i];
		int fd = open_chardev(display, O_RDONLY);
		struct signage_setting_info setting = { };
		struct signage_display_info info;
		struct stat file;

		ASSERT_EQ(0, call(fd, SIGNAGE_IOC_DISPLAY, &info));
		EXPECT_EQ(ids[i], info.id);
		EXPECT_EQ(9600, info.baud);
		EXPECT_EQ(0, info.tty_major);
		EXPECT_STREQ("planar-ps", info.model);
		EXPECT_STREQ("ascii", info.protocol);
		EXPECT_STREQ(basename(line.serdev), info.port);

		for (; setting.index < info.nr_settings; setting.index++) {
			ASSERT_EQ(0, call(fd, SIGNAGE_IOC_SETTING, &setting));
			ASSERT_EQ(0, stat(format("%s/%s", display, setting.name), &file));
			EXPECT_EQ(!(setting.flags & FLAG(READ)), !(file.st_mode & 0444));
			EXPECT_EQ(!(setting.flags & FLAG(WRITE)), !(file.st_mode & 0200));
		}
		EXPECT_EQ(-ENOENT, call(fd, SIGNAGE_IOC_SETTING, &setting));
	}
}

TEST_F(chain, descriptions_say_what_a_setting_is)
{
	const char *first = self->first, *all = self->line.display[3];
	struct signage_setting_info year = described(first, "clock_year");

	EXPECT_EQ(SIGNAGE_KIND_RANGE, year.kind);
	EXPECT_EQ(2000, year.min);
	EXPECT_EQ(2099, year.max);
	EXPECT_EQ(READ_WRITE, year.flags);
	EXPECT_EQ(SIGNAGE_KIND_TEXT, described(first, "firmware_version").kind);
	EXPECT_EQ(READ_WRITE | FLAG(SAVED) | FLAG(EVERYDAY) | FLAG(ANY_CODE),
		  described(first, "input").flags);
	EXPECT_EQ(READ_WRITE | FLAG(SAVED) | FLAG(PRESET), described(first, "picture_mode").flags);
	EXPECT_EQ(FLAG(WRITE) | FLAG(ONCE) | FLAG(ADMIN), described(first, "factory_reset").flags);
	EXPECT_EQ(FLAG(WRITE) | FLAG(UNCONFIRMED), described(all, "tint").flags);
	EXPECT_EQ(0, described(all, "display_id").flags);
	EXPECT_EQ(0, described(first, "+5V").flags);

	line_close(&self->line);
	line_open(&self->line, PTY, "planar-ps", "none");
	EXPECT_TRUE(described(self->line.display[0], "volume").flags & FLAG(REMEMBERED));
	line_close(&self->line);
	line_open(&self->line, PTY, "shirui-iip", NULL);
	EXPECT_EQ(FLAG(WRITE) | FLAG(UNCONFIRMED),
		  described(self->line.display[0], "aspect").flags);
}

TEST_F_UNPOLLED(chain, each_reader_gets_the_events_it_chose)
{
	int fd = open_chardev(self->first, O_RDONLY);
	int keys = open_watching(self->first, SIGNAGE_WATCH_KEY);
	int neighbour = open_chardev(self->line.display[1], O_RDONLY);
	struct signage_display_info info;
	struct signage_event event[4];
	__u64 start = now_ns();

	attr_set(self->first, "input", "dvi");
	/* Not news. */
	attr_set(self->first, "input", "dvi");
	send_keys(&self->line, 1, KEY_FRAME_10);

	ASSERT_EQ(3 * sizeof(event[0]), take(fd, event, sizeof(event)));
	EXPECT_EQ(SIGNAGE_EVENT_STATE, event[0].type);
	EXPECT_EQ(SIGNAGE_STATE_ON, event[0].value);
	EXPECT_STREQ("state=on", format("%s=%s", event[0].name, event[0].text));
	EXPECT_EQ(SIGNAGE_EVENT_VALUE, event[1].type);
	EXPECT_EQ(SIGNAGE_KIND_CHOICE, event[1].code);
	EXPECT_EQ(6, event[1].value);
	EXPECT_STREQ("input=dvi", format("%s=%s", event[1].name, event[1].text));
	EXPECT_EQ(SIGNAGE_EVENT_KEY, event[2].type);
	EXPECT_EQ(0x10, event[2].code);
	EXPECT_EQ(KEY_VOLUMEUP, event[2].value);
	EXPECT_STREQ("KEY_VOLUMEUP", event[2].name);
	for (int i = 0; i < 3; i++) {
		EXPECT_EQ(1, event[i].id);
		EXPECT_GE(event[i].time_ns, i ? event[i - 1].time_ns : start);
	}
	EXPECT_LE(event[2].time_ns, now_ns());

	EXPECT_EQ(SIGNAGE_EVENT_KEY, next_event(keys).type);
	EXPECT_EQ(0, polled(keys, 0));
	EXPECT_EQ(0, polled(neighbour, 0));
	EXPECT_EQ(0, polled(open_chardev(self->first, O_RDONLY), 0));
	ASSERT_EQ(0, call(fd, SIGNAGE_IOC_DISPLAY, &info));
	EXPECT_EQ(SIGNAGE_STATE_ON, info.state);
}

TEST_F_UNPOLLED(chain, each_write_that_succeeds_is_an_event)
{
	int fd = open_watching(self->first, SIGNAGE_WATCH_WRITE);

	for (int i = 0; i < 2; i++) {
		struct signage_event event;

		attr_set(self->first, "input", "dvi");
		event = next_event(fd);
		EXPECT_EQ(SIGNAGE_EVENT_WRITE, event.type);
		EXPECT_EQ(SIGNAGE_KIND_CHOICE, event.code);
		EXPECT_EQ(6, event.value);
		EXPECT_STREQ("input=dvi", format("%s=%s", event.name, event.text));
	}

	sim(&self->line, "next always do lose-reply");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->first, "volume", "7"));
	EXPECT_EQ(0, polled(fd, 0));
}

TEST_F_UNPOLLED(chain, reads_give_whole_events)
{
	int fd = open_chardev(self->first, O_RDONLY | O_NONBLOCK);
	struct signage_event event[2];
	struct job *job;

	EXPECT_EQ(-EAGAIN, take(fd, event, sizeof(event)));
	send_keys(&self->line, 2, KEY_FRAME_10);
	EXPECT_EQ(POLLIN, polled(fd, 0));
	EXPECT_EQ(-EINVAL, take(fd, event, sizeof(event[0]) - 1));
	EXPECT_EQ(sizeof(event[0]), take(fd, event, sizeof(event) - 1));
	EXPECT_EQ(sizeof(event[0]), take(fd, event, sizeof(event)));
	EXPECT_EQ(0, polled(fd, 0));

	job = job_read("/dev", basename(self->first));
	job_wait_blocked(job);
	kill(job->pid, SIGUSR1);
	EXPECT_EQ(-EINTR, job_join(job));
	job = job_read("/dev", basename(self->first));
	job_wait_blocked(job);
	send_keys(&self->line, 1, KEY_FRAME_10);
	EXPECT_EQ(0, job_join(job));
}

/* The queued keys and losses, as "128x10 -72 1x11 ". */
static char *drain(int fd)
{
	struct signage_event event, last = { };
	char *text = "";
	int count = 0;

	while (polled(fd, 0)) {
		event = next_event(fd);
		if (event.time_ns < last.time_ns)
			fail("time went backwards");
		if (count && (event.type != last.type || event.code != last.code)) {
			text = format("%s%dx%02x ", text, count, last.code);
			count = 0;
		}
		if (event.type == SIGNAGE_EVENT_LOST)
			text = format("%s-%d ", text, event.value);
		else
			count++;
		last = event;
	}
	return count ? format("%s%dx%02x ", text, count, last.code) : text;
}

TEST_F_UNPOLLED(chain, a_marker_stands_for_what_was_lost)
{
	int idle = open_chardev(self->first, O_RDONLY), slow = open_chardev(self->first, O_RDONLY);

	send_keys(&self->line, FLOOD, KEY_FRAME_10);
	/* A reader that only just keeps up must still get more than markers. */
	for (int i = 0; i < 4; i++) {
		next_event(slow);
		send_keys(&self->line, 1, KEY_FRAME_11);
	}
	EXPECT_STREQ("124x10 -73 3x11 ", drain(slow));
	EXPECT_STREQ("128x10 -76 ", drain(idle));

	send_keys(&self->line, 1, KEY_FRAME_11);
	EXPECT_STREQ("1x11 ", drain(idle));
}

TEST_F_UNPOLLED(chain, the_monitor_shows_the_whole_port)
{
	struct line *line = &self->line;
	const char *second = line->display[1];
	char *noise = "";
	int fd;

	/* Puts the line in step, so that the driver adds no query of its own. */
	attr_read(second, "power");
	fd = open_watching(self->first, SIGNAGE_WATCH_WIRE);
	attr_set(second, "volume", "30");
	EXPECT_STREQ("> set 2 volume=30 802s5030\r", next_wire(fd));
	EXPECT_STREQ("< ack 2 = 402+\r", next_wire(fd));
	EXPECT_STREQ("> get 2 volume= 802gf000\r", next_wire(fd));
	EXPECT_STREQ("< value 2 volume=30 802rf030\r", next_wire(fd));

	sim(line, "option echo 1");
	attr_read(second, "input");
	EXPECT_STREQ("> get 2 input= 802gj000\r", next_wire(fd));
	EXPECT_STREQ("< echo 2 = 802gj000\r", next_wire(fd));
	EXPECT_STREQ("< value 2 input=hdmi1 802rj001\r", next_wire(fd));
	sim(line, "option echo 0");

	exchange(open_chardev(second, O_RDWR), (struct payload)PAYLOAD("s5999"), 0);
	EXPECT_STREQ("> raw 2 = 802s5999\r", next_wire(fd));
	EXPECT_STREQ("< nak 2 = 402-\r", next_wire(fd));

	sim(line, "send " KEY_FRAME_10 " 62 6f 6f 74 0d 0a");
	EXPECT_STREQ("< key -1 =0x10 310\r", next_wire(fd));
	while (strlen(noise) < 6) {
		struct signage_event event = next_event(fd);

		ASSERT_EQ(SIGNAGE_WIRE_DISCARDED, event.code);
		noise = format("%s%.*s", noise, (int)event.length, event.data);
	}
	EXPECT_STREQ("boot\r\n", noise);
}

TEST_F_UNPOLLED(chain, a_raw_broadcast_voids_every_cache)
{
	const char *second = self->line.display[1];
	int fd = open_chardev(self->line.display[3], O_RDWR);

	attr_set(second, "cache_time_ms", "60000");
	EXPECT_EQ(20, attr_int(second, "volume"));
	frames_clear(&self->line);
	EXPECT_EQ(SIGNAGE_RAW_SENT, exchange(fd, ascii_set_volume, 0));
	sim_wait(&self->line, "33", "get @5 volume");
	EXPECT_STREQ("38 39 39 73 35 30 33 33 0d", frames_sent(&self->line));
	EXPECT_EQ(33, attr_int(second, "volume"));
}

TEST_F_UNPOLLED(chain, bad_ioctls_are_refused)
{
	struct signage_raw raw = raw_of(ascii_get_volume, 0);
	int fd = open_chardev(self->first, O_RDWR);
	struct signage_setting_info setting = { };
	struct signage_read read = { .name = "volume" };
	struct signage_watch watch = { };

	EXPECT_RESERVED(fd, SIGNAGE_IOC_READ, read);
	EXPECT_RESERVED(fd, SIGNAGE_IOC_SETTING, setting);
	EXPECT_RESERVED(fd, SIGNAGE_IOC_WATCH, watch);
	EXPECT_RESERVED(fd, SIGNAGE_IOC_RAW, raw);
	for (int bit = 0; bit < 32; bit++) {
		read.flags = 1U << bit;
		EXPECT_EQ(-EINVAL, call(fd, SIGNAGE_IOC_READ, &read));
		watch.events = 1U << bit;
		EXPECT_EQ(bit >= 1 && bit <= 5 ? 0 : -EINVAL, call(fd, SIGNAGE_IOC_WATCH, &watch));
		if (bit)
			EXPECT_EQ(-EINVAL, exchange(fd, ascii_get_volume, 1U << bit));
	}
	/* The second would be a good length if it were cut to a byte. */
	raw.request_length = 25;
	EXPECT_EQ(-EINVAL, call(fd, SIGNAGE_IOC_RAW, &raw));
	raw.request_length = 256 + 5;
	EXPECT_EQ(-EINVAL, call(fd, SIGNAGE_IOC_RAW, &raw));
	EXPECT_EQ(-EFAULT, call(fd, SIGNAGE_IOC_DISPLAY, NULL));
	EXPECT_EQ(-ENOTTY, call(fd, SIGNAGE_IOC_MODEL, &raw));

	EXPECT_EQ(-EBADF, exchange(open_chardev(self->first, O_RDONLY), ascii_get_volume, 0));
	EXPECT_EQ(0, attr_int(self->first, "statistics/tx_frames"));
	become_user(true);
	EXPECT_EQ(-EPERM, exchange(fd, ascii_get_volume, 0));
	EXPECT_EQ(0, call(fd, SIGNAGE_IOC_SETTING, &setting));
}

FIXTURE(raw) { struct line line; int fd; };
LINE_VARIANT(raw, struct payload get, reply, set, bad; const char *frame; bool refuses;);

#define AABBCC	.get = PAYLOAD("\x03\x02\x00"), .reply = PAYLOAD("\x82\x00\x14"), \
		.set = PAYLOAD("\x03\x00\x21"), .bad = PAYLOAD("\x03\x02")
#define A9	.get = PAYLOAD("\x13\xaa"), .reply = PAYLOAD("\x13\x14"), \
		.set = PAYLOAD("\x13\x21"), .bad = PAYLOAD("\x13\x01\xaa")
#define ASCII	.get = PAYLOAD("gf000"), .reply = PAYLOAD("rf020"), \
		.set = PAYLOAD("s5033"), .bad = PAYLOAD("gf\r00")

ON(raw, pty, shirui_iip, AABBCC, .frame = "aa bb cc 03 02 00 05 dd ee ff");
ON(raw, pty, i3touch_p, A9, .frame = "a9 13 01 aa 8a", .refuses = true);
ON(raw, pty, planar_ps, ASCII, .frame = "38 30 31 67 66 30 30 30 0d", .refuses = true);

FIXTURE_SETUP(raw)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	self->fd = open_chardev(self->line.display[0], O_RDWR);
	attr_set(self->line.display[0], "cache_time_ms", "60000");
	attr_read(self->line.display[0], "volume");
	frames_clear(&self->line);
}

FIXTURE_TEARDOWN(raw) { line_close(&self->line); }

TEST_F_UNPOLLED(raw, is_framed_and_answered)
{
	struct signage_raw raw = raw_of(variant->get, 0);
	__u8 reply[SIGNAGE_DATA_SIZE] = { };

	EXPECT_EQ(-EINVAL, exchange(self->fd, variant->bad, 0));
	EXPECT_EQ(-EINVAL, exchange(self->fd, (struct payload)PAYLOAD(""), 0));
	ASSERT_EQ(0, call(self->fd, SIGNAGE_IOC_RAW, &raw));
	EXPECT_STREQ(variant->frame, frames_sent(&self->line));
	EXPECT_EQ(SIGNAGE_RAW_ANSWERED, raw.result);
	EXPECT_EQ(variant->reply.length, raw.reply_length);
	memcpy(reply, variant->reply.bytes, variant->reply.length);
	EXPECT_EQ(0, memcmp(reply, raw.reply, sizeof(reply)));

	if (variant->refuses) {
		sim(&self->line, "next do refuse");
		EXPECT_EQ(SIGNAGE_RAW_REFUSED, exchange(self->fd, variant->get, 0));
	}

	EXPECT_EQ(20, attr_int(self->line.display[0], "volume"));
	EXPECT_EQ(SIGNAGE_RAW_SENT, exchange(self->fd, variant->set, SIGNAGE_RAW_NO_REPLY));
	EXPECT_EQ(33, attr_int(self->line.display[0], "volume"));
}

TEST_F_UNPOLLED(raw, is_sent_once_into_silence)
{
	attr_set(self->line.display[0], "reply_timeout_ms", "50");
	sim(&self->line, "next do lose-reply");
	EXPECT_EQ(-ETIMEDOUT, exchange(self->fd, variant->set, 0));
	sim_wait(&self->line, "33", "get volume");
	attr_set(self->line.display[0], "reply_timeout_ms", "1000");
	EXPECT_EQ(33, attr_int(self->line.display[0], "volume"));
	EXPECT_EQ(1, sim_int(&self->line, "count volume"));
}

FIXTURE(hangup) { struct line line; };
LINE_VARIANT(hangup);
ON_SERDEV_AND_USB(hangup, planar_ps);

FIXTURE_SETUP(hangup) { line_open(&self->line, variant->transport, variant->model, NULL); }
FIXTURE_TEARDOWN(hangup) { line_close(&self->line); }

TEST_F_UNPOLLED(hangup, ends_the_example_and_every_use)
{
	struct line *line = &self->line;
	const char *display = line->display[0];
	struct command example = command_start("watch-events /dev/%s", basename(display));
	int fd = open_watching(display, SIGNAGE_WATCH_KEY);
	struct signage_display_info info;
	struct signage_event event;
	struct output output;

	ASSERT_EQ(0, call(fd, SIGNAGE_IOC_DISPLAY, &info));
	WAIT_UNTIL(strchr(command_output(&example), '\n'));
	attr_set(display, "volume", "30");
	send_keys(line, 1, "33 32 45 0d");
	if (line->transport == USB) {
		line_unplug(line);
		line_wait_exit(line);
	} else {
		line_detach(line);
	}

	output = command_join(&example);
	EXPECT_EQ(0, output.status);
	EXPECT_CONTAINS(output.out, format("planar-ps on %s\nstate = on\n", info.port));
	EXPECT_CONTAINS(output.out, "volume = 30\nkey 0x2e KEY_MENU");

	/* A new display of the same name is not this file's. */
	line_open(line, PTY, "planar-ps", NULL);
	EXPECT_EQ(POLLIN | POLLHUP | POLLERR, polled(fd, 0));
	EXPECT_EQ(KEY_MENU, next_event(fd).value);
	EXPECT_EQ(POLLHUP | POLLERR, polled(fd, 0));
	EXPECT_EQ(-ENODEV, take(fd, &event, sizeof(event)));
	EXPECT_EQ(-ENODEV, call(fd, SIGNAGE_IOC_DISPLAY, &info));
	EXPECT_EQ(-ENODEV, call(fd, SIGNAGE_IOC_SETTING, &(struct signage_setting_info){ }));
	EXPECT_EQ(-ENODEV, call(fd, SIGNAGE_IOC_WATCH, &(struct signage_watch){ }));
	EXPECT_EQ(-ENODEV, call(fd, SIGNAGE_IOC_READ, &(struct signage_read){ .name = "volume" }));
	EXPECT_EQ(-ENODEV, exchange(fd, ascii_get_volume, 0));
	EXPECT_EQ(0, close(fd));
}

TEST_HARNESS_MAIN
