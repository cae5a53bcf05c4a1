// SPDX-License-Identifier: GPL-2.0
/* The display's remote control, as an input device. */
#include <linux/input.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "lib/selftest.h"

struct key {
	unsigned int scan, code;
};

static const struct key planar_keys[] = {
	{ 0x0c, KEY_DISPLAYTOGGLE }, { 0x0f, KEY_EXIT }, { 0x10, KEY_VOLUMEUP },
	{ 0x11, KEY_VOLUMEDOWN }, { 0x20, KEY_UP }, { 0x21, KEY_DOWN }, { 0x0d, KEY_MUTE },
	{ 0x0a, KEY_ENTER }, { 0x2e, KEY_MENU }, { 0x12, KEY_INFO }, { 0x28, KEY_VIDEO_NEXT },
	{ 0x4b, KEY_PROG1 }, { 0x39, KEY_PC }, { 0x38, KEY_PROG2 }, { 0x37, KEY_VIDEO },
	{ 0x70, KEY_PROG3 },
	{ }
};

static const struct key viewsonic_keys[] = {
	{ 0x01, KEY_1 }, { 0x02, KEY_2 }, { 0x03, KEY_3 }, { 0x04, KEY_4 }, { 0x05, KEY_5 },
	{ 0x06, KEY_6 }, { 0x07, KEY_7 }, { 0x08, KEY_8 }, { 0x09, KEY_9 }, { 0x0a, KEY_0 },
	{ 0x0b, KEY_MINUS }, { 0x0c, KEY_LAST }, { 0x0d, KEY_INFO }, { 0x0f, KEY_ASPECT_RATIO },
	{ 0x10, KEY_VOLUMEUP }, { 0x11, KEY_VOLUMEDOWN }, { 0x12, KEY_MUTE },
	{ 0x13, KEY_CHANNELUP }, { 0x14, KEY_CHANNELDOWN }, { 0x15, KEY_DISPLAYTOGGLE },
	{ 0x16, KEY_VIDEO_NEXT }, { 0x19, KEY_TIME }, { 0x1a, KEY_MENU }, { 0x1b, KEY_UP },
	{ 0x1c, KEY_DOWN }, { 0x1d, KEY_LEFT }, { 0x1e, KEY_RIGHT }, { 0x1f, KEY_ENTER },
	{ 0x20, KEY_EXIT }, { 0x2c, KEY_RED }, { 0x2d, KEY_GREEN }, { 0x2e, KEY_YELLOW },
	{ 0x2f, KEY_BLUE },
	{ }
};

/* Grabbed, to keep the keys from the console. */
static int open_remote(const char *display)
{
	int fd = open_evdev(display, O_RDONLY);

	if (ioctl(fd, EVIOCGRAB, 1))
		fail("EVIOCGRAB: %m");
	return fd;
}

static bool pending(int fd, int timeout_ms)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, timeout_ms) > 0;
}

static bool next_is(int fd, int type, int code, int value)
{
	struct input_event event;

	if (!pending(fd, DEADLINE_MS) || read(fd, &event, sizeof(event)) != sizeof(event))
		fail("no input event");
	if (event.type == type && event.code == code && event.value == value)
		return true;
	fprintf(stderr, "# event %d %d %d, not %d %d %d\n", event.type, event.code, event.value,
		type, code, value);
	return false;
}

/* The scan code and, unless @code is KEY_RESERVED, a press and a release. */
static bool next_key_is(int fd, int scan, int code)
{
	if (!next_is(fd, EV_MSC, MSC_SCAN, scan))
		return false;
	if (code != KEY_RESERVED &&
	    !(next_is(fd, EV_KEY, code, 1) && next_is(fd, EV_SYN, SYN_REPORT, 0) &&
	      next_is(fd, EV_KEY, code, 0)))
		return false;
	return next_is(fd, EV_SYN, SYN_REPORT, 0);
}

static bool has_key(int fd, unsigned int code)
{
	unsigned char bits[KEY_CNT / 8];

	if (ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(bits)), bits) < 0)
		fail("EVIOCGBIT: %m");
	return bits[code / 8] >> code % 8 & 1;
}

static int remap(int fd, unsigned int scan, unsigned int code)
{
	unsigned int entry[2] = { scan, code };

	return ioctl(fd, EVIOCSKEYCODE, entry) ? -errno : 0;
}

static bool has_remote(const char *display)
{
	return find_path("%s/input*/event*", display) || find_path("%s/input/input*", display);
}

FIXTURE(keys) { struct line line; };
LINE_VARIANT(keys, const struct key *keys;);
ON_SERDEV_AND_USB(keys, planar_ps, .keys = planar_keys);
ON_SERDEV_AND_USB(keys, viewsonic_lfd, .keys = viewsonic_keys);

FIXTURE_SETUP(keys) { line_open(&self->line, variant->transport, variant->model, NULL); }
FIXTURE_TEARDOWN(keys) { line_close(&self->line); }

TEST_F(keys, arrive_in_passthrough_only)
{
	struct line *line = &self->line;
	const char *display = line->display[0];
	int fd = open_remote(display), count = 0;

	EXPECT_STREQ("disabled enabled passthrough", attr_read(display, "remote_choices"));
	attr_set(display, "remote", "disabled");
	sim(line, "press KEY_VOLUMEUP");
	attr_set(display, "remote", "enabled");
	sim(line, "press KEY_VOLUMEUP");
	attr_set(display, "remote", "passthrough");
	EXPECT_STREQ("passthrough", sim(line, "get remote"));

	for (const struct key *key = variant->keys; key->code; key++, count++) {
		sim(line, "press 0x%02x", key->scan);
		ASSERT_TRUE(next_key_is(fd, key->scan, key->code));
	}
	EXPECT_FALSE(pending(fd, 0));
	EXPECT_EQ(21, sim_int(line, "get volume"));

	/* logind would shut the player down. */
	EXPECT_FALSE(has_key(fd, KEY_POWER));
	for (int code = 0; code < KEY_CNT; code++)
		count -= has_key(fd, code);
	EXPECT_EQ(0, count);
}

FIXTURE(remote) { struct line line; };
LINE_VARIANT(remote);
ON(remote, pty, planar_ps);

FIXTURE_SETUP(remote) { line_open(&self->line, variant->transport, variant->model, "1,2,5,all"); }
FIXTURE_TEARDOWN(remote) { line_close(&self->line); }

TEST_F(remote, can_be_remapped)
{
	struct line *line = &self->line;
	int fd = open_remote(line->display[0]), other = open_remote(line->display[1]);
	unsigned int entry[2] = { 0x2e };

	attr_set(line->display[0], "remote", "passthrough");
	sim(line, "press 0xff");
	EXPECT_TRUE(next_key_is(fd, 0xff, KEY_RESERVED));

	ASSERT_EQ(0, remap(fd, 0xff, KEY_F13));
	ASSERT_EQ(0, remap(fd, 0x2e, KEY_HOMEPAGE));
	ASSERT_EQ(0, remap(fd, 0x0d, KEY_RESERVED));
	EXPECT_EQ(-EINVAL, remap(fd, 0x100, KEY_F13));
	EXPECT_TRUE(has_key(fd, KEY_F13));
	EXPECT_FALSE(has_key(fd, KEY_MENU));
	sim(line, "press 0xff");
	EXPECT_TRUE(next_key_is(fd, 0xff, KEY_F13));
	sim(line, "press 0x2e");
	EXPECT_TRUE(next_key_is(fd, 0x2e, KEY_HOMEPAGE));
	sim(line, "press 0x0d");
	EXPECT_TRUE(next_key_is(fd, 0x0d, KEY_RESERVED));

	/* Each display has its own map. */
	ASSERT_EQ(0, ioctl(other, EVIOCGKEYCODE, entry));
	EXPECT_EQ(KEY_MENU, entry[1]);
}

TEST_F_UNPOLLED(remote, keys_go_to_their_display)
{
	struct line *line = &self->line;
	struct input_event event;
	int fd[3];

	for (int i = 0; i < 3; i++)
		fd[i] = open_remote(line->display[i]);
	EXPECT_FALSE(has_remote(line->display[3]));

	/* "607p0D" for an ID that is not there, "605p20", "602p21" twice, then "32E". */
	sim(line, "send 36 30 37 70 30 44 0d 36 30 35 70 32 30 0d");
	sim(line, "send 36 30 32 70 32 31 0d 36 30 32 70 32 31 0d 33 32 45 0d");
	EXPECT_TRUE(next_key_is(fd[0], 0x2e, KEY_MENU));
	EXPECT_TRUE(next_key_is(fd[1], 0x21, KEY_DOWN));
	EXPECT_TRUE(next_key_is(fd[1], 0x21, KEY_DOWN));
	EXPECT_TRUE(next_key_is(fd[2], 0x20, KEY_UP));
	for (int i = 0; i < 3; i++)
		EXPECT_FALSE(pending(fd[i], 0));

	line_detach(line);
	ASSERT_EQ(-1, read(fd[0], &event, sizeof(event)));
	EXPECT_EQ(ENODEV, errno);
}

FIXTURE(paused) { struct line line; int remote; };
FIXTURE_TEARDOWN(paused) { line_close(&self->line); }

FIXTURE_SETUP(paused)
{
	line_open(&self->line, PTY, "planar-ps", NULL);
	self->remote = open_remote(self->line.display[0]);
}

/* The silence is what is tested, so it has to be slept. */
static void send_then_pause(const struct line *line, const char *hex, int ms)
{
	sim(line, "send %s", hex);
	usleep(ms * 1000);
}

TEST_F_UNPOLLED(paused, a_key_survives_at_any_byte)
{
	/* KEY_MENU, in each layout. */
	static const char *const frames[] = {
		"33 32 45 0d", "03 32 45 0d", "36 30 31 70 32 45 0d",
	};

	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		for (int at = 2; frames[i][at]; at += 3) {
			send_then_pause(&self->line, format("%.*s", at, frames[i]), 200);
			sim(&self->line, "send%s", frames[i] + at);
			ASSERT_TRUE(next_key_is(self->remote, 0x2e, KEY_MENU));
		}
	}
	EXPECT_EQ(0, attr_int(self->line.display[0], "statistics/bad_frames"));
}

TEST_F_UNPOLLED(paused, a_key_survives_a_request_in_its_pause)
{
	sim(&self->line, "next do before 45 0d");
	send_then_pause(&self->line, "33 32", 200);
	EXPECT_STREQ("hdmi1", attr_read(self->line.display[0], "input"));
	EXPECT_TRUE(next_key_is(self->remote, 0x2e, KEY_MENU));
}

TEST_F_UNPOLLED(paused, a_cut_key_is_given_up)
{
	send_then_pause(&self->line, "33 32", 4000);
	sim(&self->line, "send 33 31 30 0d");
	EXPECT_TRUE(next_key_is(self->remote, 0x10, KEY_VOLUMEUP));
}

TEST_F_UNPOLLED(paused, the_end_of_a_log_does_not_become_a_key)
{
	const char *display = self->line.display[0];

	/* "boot", then "32E" with its line end late. */
	send_then_pause(&self->line, "62 6f 6f 74 0d 33 32 45", 200);
	sim(&self->line, "send 0d");
	EXPECT_STREQ("hdmi1", attr_read(display, "input"));
	EXPECT_FALSE(pending(self->remote, 0));
}

TEST(only_models_with_passthrough_have_an_input_device)
{
	static const char *const others[] = { "clevertouch-v", "shirui-iip", "i3touch-p" };
	const char *input, *display;
	struct line line;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		line_open(&line, PTY, others[i], NULL);
		EXPECT_FALSE(has_remote(line.display[0]));
		line_close(&line);
	}

	line_open(&line, PTY, "planar-ps", NULL);
	display = line.display[0];
	EXPECT_TRUE(has_remote(display));
	input = find_path("%s/input[0-9]*", display) ?: find_path("%s/input/input*", display);
	ASSERT_NE(NULL, input);
	EXPECT_STREQ(realpath(display, NULL), realpath(format("%s/device", input), NULL));
	EXPECT_STREQ("signage planar-ps remote", attr_read(input, "name"));
	/* The setting must not have to make way for the input class's directory. */
	EXPECT_STREQ("hdmi1", attr_read(display, "input"));
	line_close(&line);
}

TEST_HARNESS_MAIN
