// SPDX-License-Identifier: GPL-2.0
/* What an ordinary user cannot do, even with a port or a device node to hand. */
#include <dirent.h>
#include <linux/capability.h>
#include <linux/signage.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <termios.h>

#include "lib/selftest.h"
#include "lib/wire.h"

#define PARAMETERS	"/sys/module/signage/parameters"
#define ANY_DISPLAY	"/sys/class/signage/*"
#define SET_VOLUME	"801s5033\r"

static int result_of(long result)
{
	return result < 0 ? -errno : 0;
}

/* Root keeps all capabilities but this one. */
static void do_without(int capability)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3];

	if (syscall(SYS_capget, &header, sets))
		fail("capget: %m");
	sets[0].effective = sets[0].permitted & ~CAP_TO_MASK(capability);
	if (syscall(SYS_capset, &header, sets))
		fail("capset: %m");
}

static int set_volume_raw(int fd)
{
	struct signage_raw raw = { .request = "s5033", .request_length = 5 };

	return result_of(ioctl(fd, SIGNAGE_IOC_RAW, &raw));
}

FIXTURE(port) { struct line line; int tty, ldisc; };
FIXTURE_TEARDOWN(port) { line_close(&self->line); }

FIXTURE_SETUP(port)
{
	line_prepare(&self->line, PTY, "planar-ps", NULL);
	self->ldisc = attr_int(PARAMETERS, "ldisc");
	self->tty = open(self->line.tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
}

TEST_F(port, a_user_cannot_set_the_discipline)
{
	struct output output;
	int master, number;

	do_without(CAP_SYS_ADMIN);
	EXPECT_EQ(-EPERM, result_of(ioctl(self->tty, TIOCSETD, &self->ldisc)));

	/* Nor on a pty of their own, whose other end could then press keys. */
	become_user(true);
	master = posix_openpt(O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, unlockpt(master));
	output = run("signagectl attach %s --model planar-ps --daemon", ptsname(master));
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.err, "root");

	EXPECT_EQ(-EPERM, result_of(ioctl(self->tty, TIOCSETD, &self->ldisc)));
	ASSERT_EQ(0, ioctl(self->tty, TIOCGETD, &number));
	EXPECT_EQ(N_TTY, number);
	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));
}

TEST_F(port, a_user_cannot_use_a_discipline_that_root_left)
{
	struct signage_probe probe = { .model = "planar-ps", .id = 1 };
	struct signage_attach attach = { .model = "planar-ps" };
	struct signage_identity identity = { .probe = probe };
	struct signage_model_info model = { };

	ASSERT_EQ(0, ioctl(self->tty, TIOCSETD, &self->ldisc));
	become_user(true);
	EXPECT_EQ(0, ioctl(self->tty, SIGNAGE_IOC_MODEL, &model));
	EXPECT_EQ(-EPERM, result_of(ioctl(self->tty, SIGNAGE_IOC_PROBE, &probe)));
	EXPECT_EQ(-EPERM, result_of(ioctl(self->tty, SIGNAGE_IOC_IDENTIFY, &identity)));
	EXPECT_EQ(-EPERM, result_of(ioctl(self->tty, SIGNAGE_IOC_ATTACH, &attach)));
	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));
	EXPECT_EQ(0, sim_int(&self->line, "requests"));
}

TEST_F(port, a_user_cannot_send_or_listen_beside_the_driver)
{
	struct signage_attach attach = { .model = "planar-ps" };
	struct termios termios;
	char byte;

	ASSERT_EQ(0, ioctl(self->tty, TIOCSETD, &self->ldisc));
	ASSERT_GE(ioctl(self->tty, SIGNAGE_IOC_ATTACH, &attach), 0);
	become_user(true);

	EXPECT_EQ(-EIO, result_of(write(self->tty, SET_VOLUME, strlen(SET_VOLUME))));
	EXPECT_EQ(-EIO, result_of(read(self->tty, &byte, 1)));
	ASSERT_EQ(0, tcgetattr(self->tty, &termios));
	cfsetspeed(&termios, B300);
	EXPECT_EQ(-ENOTTY, result_of(tcsetattr(self->tty, TCSANOW, &termios)));
	EXPECT_EQ(-ENOTTY, result_of(tcflow(self->tty, TCOOFF)));

	EXPECT_EQ(20, attr_int(find_path(ANY_DISPLAY), "volume"));
	EXPECT_EQ(0, sim_int(&self->line, "count volume"));
}

FIXTURE(display) { struct line line; const char *path; };
FIXTURE_TEARDOWN(display) { line_close(&self->line); }

FIXTURE_SETUP(display)
{
	line_open(&self->line, PTY, "planar-ps", NULL);
	self->path = self->line.display[0];
}

TEST_F_UNPOLLED(display, raw_commands_need_their_own_capability)
{
	int fd = open_chardev(self->path, O_RDWR);

	do_without(CAP_SYS_RAWIO);
	EXPECT_EQ(-EPERM, set_volume_raw(fd));
	EXPECT_EQ(0, counter(self->path, "tx_frames"));
	do_without(CAP_SYS_ADMIN);
	EXPECT_EQ(0, set_volume_raw(fd));
	EXPECT_EQ(33, sim_int(&self->line, "get volume"));
}

/* Returns how many files there were. */
static int expect_no_file_writable(const char *directory)
{
	DIR *dir = opendir(directory);
	const struct dirent *entry;
	int count = 0;

	while ((entry = readdir(dir))) {
		if (entry->d_type != DT_REG)
			continue;
		if (result_of(openat(dirfd(dir), entry->d_name, O_WRONLY)) != -EACCES)
			fail("%s/%s is not closed to a user", directory, entry->d_name);
		count++;
	}
	return count;
}

TEST_F_UNPOLLED(display, a_reader_changes_nothing)
{
	int volume = open(format("%s/volume", self->path), O_RDONLY);
	int node = open_chardev(self->path, O_RDONLY), writable = open_chardev(self->path, O_RDWR);
	struct signage_watch watch = { .events = SIGNAGE_WATCH_WIRE };

	/* Until udev gives them to the group, the node and all writes are root's. */
	become_user(true);
	EXPECT_EQ(-EACCES, result_of(open(format("/dev/%s", basename(self->path)), O_RDONLY)));
	EXPECT_GT(expect_no_file_writable(self->path), 60);
	EXPECT_GT(expect_no_file_writable(format("%s/statistics", self->path)), 0);
	EXPECT_GT(expect_no_file_writable(PARAMETERS), 0);

	EXPECT_EQ(-EBADF, result_of(write(volume, "33", 2)));
	EXPECT_EQ(-EBADF, set_volume_raw(node));
	EXPECT_EQ(-EINVAL, result_of(write(writable, SET_VOLUME, strlen(SET_VOLUME))));
	EXPECT_EQ(0, ioctl(node, SIGNAGE_IOC_WATCH, &watch));
	EXPECT_EQ(0, counter(self->path, "tx_frames"));
	EXPECT_EQ(20, attr_int(self->path, "volume"));
}

TEST_HARNESS_MAIN
