// SPDX-License-Identifier: GPL-2.0
/* What the driver does for a program that carries a tty's bytes over a network. */
#include <linux/input.h>
#include <linux/signage.h>
#include <sys/ioctl.h>

#include "lib/selftest.h"
#include "lib/wire.h"

#define FIRST		"/sys/class/signage/signage0"
#define BROADCAST	"/sys/class/signage/signage1"
#define PARAMETERS	"/sys/module/signage/parameters"

FIXTURE(carrier) { struct line line; int tty; };

FIXTURE_SETUP(carrier)
{
	int ldisc = attr_int(PARAMETERS, "ldisc");

	attr_set(PARAMETERS, "poll_interval_ms", "0");
	line_prepare(&self->line, PTY, "planar-ps", NULL);
	self->tty = open(self->line.tty, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, ioctl(self->tty, TIOCSETD, &ldisc));
}

FIXTURE_TEARDOWN(carrier) { line_close(&self->line); }

/* Returns the attachment, or -errno. */
static int attach(int tty, const char *address, size_t length, __u32 flags)
{
	static const __s32 ids[] = { 1, SIGNAGE_ID_ALL };
	struct signage_attach request = {
		.model = "planar-ps", .ids = (unsigned long)ids, .nr_ids = 2, .flags = flags,
		.address = (unsigned long)address, .address_length = length,
	};
	int fd = ioctl(tty, SIGNAGE_IOC_ATTACH, &request);

	return fd < 0 ? -errno : fd;
}

static int tell(int attachment, struct signage_carrier carrier)
{
	return ioctl(attachment, SIGNAGE_IOC_CARRIER, &carrier) ? -errno : 0;
}

#define set_carrier(attachment, is_up) tell(attachment, (struct signage_carrier){ .up = (is_up) })

static __u32 port_flags(void)
{
	struct signage_display_info info;

	if (ioctl(open_chardev(FIRST, O_RDONLY), SIGNAGE_IOC_DISPLAY, &info))
		fail("SIGNAGE_IOC_DISPLAY: %m");
	return info.port_flags;
}

TEST_F(carrier, an_address_is_one_printable_word)
{
	char *longest = format("%0*d", SIGNAGE_ADDRESS_SIZE, 0);

	EXPECT_EQ(-EINVAL, attach(self->tty, "a\nSIGNAGE_STATE=on", 18, 0));
	EXPECT_EQ(-EINVAL, attach(self->tty, "a b", 3, 0));
	EXPECT_EQ(-EINVAL, attach(self->tty, "a\0b", 3, 0));
	EXPECT_EQ(-EINVAL, attach(self->tty, "\xe4", 1, 0));
	EXPECT_EQ(-EINVAL, attach(self->tty, "a", 0, 0));
	EXPECT_EQ(-EINVAL, attach(self->tty, NULL, 1, 0));
	EXPECT_EQ(-EINVAL, attach(self->tty, longest, SIGNAGE_ADDRESS_SIZE, 0));
	EXPECT_EQ(-EFAULT, attach(self->tty, (char *)8, 1, 0));
	EXPECT_EQ(NULL, find_path(FIRST));

	ASSERT_LE(0, attach(self->tty, longest, SIGNAGE_ADDRESS_SIZE - 1, 0));
	EXPECT_CONTAINS(format("%s\n", attr_read(FIRST, "uevent")),
			format("\nSIGNAGE_ADDRESS=%s\n", longest + 1));
}

TEST_F(carrier, a_cable_has_no_address)
{
	ASSERT_LE(0, attach(self->tty, NULL, 0, 0));
	EXPECT_EQ(NULL, strstr(attr_read(FIRST, "uevent"), "SIGNAGE_ADDRESS"));
	EXPECT_EQ(0, port_flags());
}

TEST_F(carrier, without_it_nothing_is_sent_then_or_later)
{
	int attachment = attach(self->tty, "yard:1", 6, 0);

	EXPECT_STREQ("1", attr_read(FIRST, "power"));
	ASSERT_EQ(0, set_carrier(attachment, 0));
	frames_clear(&self->line);
	EXPECT_EQ(SIGNAGE_PORT_NO_CARRIER, port_flags());
	attr_wait(FIRST, "state", "unreachable");
	EXPECT_EQ(-ETIMEDOUT, attr_write(FIRST, "volume", "30"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(BROADCAST, "volume", "31"));
	EXPECT_STREQ("", frames_sent(&self->line));

	ASSERT_EQ(0, set_carrier(attachment, 1));
	attr_wait(FIRST, "state", "on");
	EXPECT_EQ(0, port_flags());
	EXPECT_EQ(0, sim_int(&self->line, "count volume"));
	EXPECT_EQ(0, attr_write(BROADCAST, "volume", "32"));
	sim_wait(&self->line, "32", "get volume");
}

TEST_F(carrier, its_ioctl_checks_all_and_needs_no_privilege)
{
	int attachment = attach(self->tty, "yard:1", 6, 0), ordinary = N_TTY;

	become_user(false);
	EXPECT_EQ(-EINVAL, set_carrier(attachment, 2));
	for (int i = 0; i < 3; i++) {
		struct signage_carrier carrier = { };

		carrier.reserved[i] = 1;
		EXPECT_EQ(-EINVAL, tell(attachment, carrier));
	}
	EXPECT_EQ(EFAULT, ioctl(attachment, SIGNAGE_IOC_CARRIER, 8) ? errno : 0);
	EXPECT_EQ(ENOTTY, ioctl(attachment, SIGNAGE_IOC_DISPLAY, NULL) ? errno : 0);
	EXPECT_EQ(0, set_carrier(attachment, 0));

	ASSERT_EQ(0, ioctl(self->tty, TIOCSETD, &ordinary));
	EXPECT_EQ(-ENODEV, set_carrier(attachment, 1));
}

TEST_F(carrier, muted_keys_reach_only_the_character_device)
{
	struct signage_event event;
	struct input_event key;
	int input, events;

	ASSERT_LE(0, attach(self->tty, NULL, 0, SIGNAGE_PORT_NO_INPUT));
	EXPECT_EQ(SIGNAGE_PORT_NO_INPUT, port_flags());
	attr_set(FIRST, "remote", "passthrough");
	input = open_evdev(FIRST, O_RDONLY | O_NONBLOCK);
	events = open_chardev(FIRST, O_RDONLY);

	sim(&self->line, "press KEY_MUTE");
	ASSERT_EQ(sizeof(event), read(events, &event, sizeof(event)));
	EXPECT_STREQ("KEY_MUTE", event.name);
	EXPECT_EQ(-1, read(input, &key, sizeof(key)));
}

TEST(what_a_stalled_relay_has_not_read_is_taken_back)
{
	struct line line;

	line_open(&line, TCP, "samsung-mdc", NULL);
	line_meet(&line);
	stop_process(line.attach_pid);
	EXPECT_EQ(-ETIMEDOUT, attr_write(line.display[0], "volume", "30"));
	kill(line.attach_pid, SIGCONT);

	attr_wait(line.display[0], "mute", "0");
	EXPECT_EQ(0, sim_int(&line, "count volume"));
	line_close(&line);
}

TEST_HARNESS_MAIN
