// SPDX-License-Identifier: GPL-2.0
/* What an ordinary user cannot do, even with a port or a device node to hand. */
#include <dirent.h>
#include <linux/capability.h>
#include <linux/signage.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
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

static int open_monitor(const char *display)
{
	struct signage_watch watch = { .events = SIGNAGE_WATCH_WIRE };
	int fd = watch_events(display);

	if (ioctl(fd, SIGNAGE_IOC_WATCH, &watch))
		fail("SIGNAGE_IOC_WATCH: %m");
	return fd;
}

/* All that the queued events tell, as "KIND NAME TEXT VALUE BYTES|" for each. */
static char *seen_by(int monitor)
{
	static const char *const kinds[] = {
		"set", "get", "raw", "ack", "nak", "value", "key", "echo", "discarded",
	};
	struct signage_event event;
	char *text = "";

	while (read(monitor, &event, sizeof(event)) == sizeof(event))
		text = format("%s%s %s %s %d %.*s|", text, kinds[event.code], event.name,
			      event.text, event.value, (int)sizeof(event.data), event.data);
	return text;
}

static void ask_volume_raw(const char *display)
{
	raw_command(display, "'gf000'");
}

FIXTURE(monitor) { struct line line; const char *display; int root, user; };
FIXTURE_TEARDOWN(monitor) { line_close(&self->line); }

/* The user's is on another display of the port, and is read by root: the opener counts. */
FIXTURE_SETUP(monitor)
{
	attach_unpolled();
	line_open(&self->line, PTY, "planar-ps", "1,2");
	line_meet(&self->line);
	self->display = self->line.display[0];
	self->root = open_monitor(self->display);
	do_without(CAP_SYS_RAWIO);
	self->user = open_monitor(self->line.display[1]);
	do_without(CAP_SYS_BOOT);
}

TEST_F(monitor, hides_a_raw_command_its_echo_and_its_answer)
{
	sim(&self->line, "option echo 1");
	ask_volume_raw(self->display);
	EXPECT_STREQ("raw   0 801gf000\r|echo   0 801gf000\r|value volume 20 20 801rf020\r|",
		     seen_by(self->root));
	EXPECT_STREQ("raw   0 |echo   0 |value   0 |", seen_by(self->user));

	/* Root's rights do not pass to a file that a user has opened. */
	ASSERT_EQ(0, ioctl(self->user, SIGNAGE_IOC_WATCH,
			   &(struct signage_watch){ .events = SIGNAGE_WATCH_WIRE }));
	ask_volume_raw(self->display);
	EXPECT_STREQ("raw   0 |echo   0 |value   0 |", seen_by(self->user));

	attr_read(self->display, "mute");
	EXPECT_CONTAINS(seen_by(self->user), "|value mute 0 0 801rg000\r|");
}

TEST_F(monitor, hides_an_answer_that_is_late_or_makes_no_frame)
{
	static const char *const faults[] = { "delay 1200", "instead 38 30 31 72 66 30 32" };

	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		sim(&self->line, "next do %s", faults[i]);
		ask_volume_raw(self->display);
		sleep_ms(5000);
		/* Half a frame is given up only when the next request leaves. */
		attr_read(self->display, "mute");
		EXPECT_CONTAINS(seen_by(self->root), "801rf02");
		EXPECT_EQ(NULL, strstr(seen_by(self->user), "801rf02"))
			TH_LOG("%s", faults[i]);
	}
}

TEST_F(monitor, hides_them_from_a_users_signagectl)
{
	char *node = format("/dev/%s", basename(self->display));
	struct command monitor;
	pid_t root;

	ASSERT_EQ(0, chmod(node, 0644));
	root = fork();
	if (!root) {
		sleep_ms(1000);
		set_volume_raw(open_chardev(self->display, O_RDWR));
		_exit(attr_write(self->display, "volume", "44"));
	}
	become_user(true);
	monitor = command_start("signagectl -d %s monitor", node);
	EXPECT_EQ(0, reap(root));
	WAIT_UNTIL(strstr(command_output(&monitor), "35 30 34 34"));
	EXPECT_EQ(2, sim_int(&self->line, "count volume"));
	EXPECT_CONTAINS(command_output(&monitor), "raw");
	EXPECT_EQ(NULL, strstr(command_output(&monitor), "35 30 33 33"));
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
