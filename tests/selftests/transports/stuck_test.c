// SPDX-License-Identifier: GPL-2.0
/* Ports that do not move bytes. QEMU's UART stalls once its socket is full. */
#include <linux/signage.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "lib/selftest.h"
#include "lib/wire.h"

FIXTURE(stuck) { struct line line; const char *first, *all; };
LINE_VARIANT(stuck);
ON(stuck, serdev, planar_ps);
ON(stuck, uart, planar_ps);
ON(stuck, gadget, planar_ps);

FIXTURE_SETUP(stuck)
{
	struct line *line = &self->line;
	long since = now_ms();
	int error;

	attach_unpolled();
	line_open(line, variant->transport, variant->model, "1,2,5,all");
	line_hurry(line);
	self->first = line->display[0];
	self->all = line->display[3];

	sim(line, "option drain 0");
	while (!(error = attr_write(self->all, "contrast", "1")))
		ASSERT_GT(DEADLINE_MS, now_ms() - since);
	ASSERT_EQ(-ETIMEDOUT, error);
}

FIXTURE_TEARDOWN(stuck)
{
	sim(&self->line, "option drain 1");
	line_close(&self->line);
}

TEST_F(stuck, writes_fail_and_stay_unsent_when_it_comes_free)
{
	struct line *line = &self->line;

	/* The UART's own FIFO may have room for one more frame, which nothing can take back. */
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->all, "contrast", "1"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->all, "volume", "77"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->first, "key", "menu"));

	sim(line, "option drain 1");
	if (line->transport == GADGET)
		gadget_come_free(line);
	WAIT_UNTIL(!attr_write(self->first, "brightness", "40"));
	EXPECT_EQ(20, sim_int(line, "get volume"));
	EXPECT_EQ(0, sim_int(line, "count key"));
}

TEST_F(stuck, a_signal_or_a_detach_ends_a_broadcast_as_a_failure)
{
	struct job *job, *queued;

	attr_set(self->all, "reply_timeout_ms", "60000");
	job = job_write(self->all, "volume", "77");
	job_wait_blocked(job);
	kill(job->pid, SIGUSR1);
	EXPECT_EQ(-EINTR, job_join(job));

	/* That write keeps its place for a moment, for a restart. This one waits that out. */
	line_hurry(&self->line);
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->all, "contrast", "1"));
	attr_set(self->all, "reply_timeout_ms", "60000");
	job = job_write(self->all, "key", "menu");
	job_wait_blocked(job);
	kill(job->pid, SIGUSR1);
	queued = job_write(self->first, "volume", "77");
	job_wait_blocked(queued);
	line_detach(&self->line);
	EXPECT_EQ(-ENODEV, job_join(job));
	EXPECT_EQ(-ENODEV, job_join(queued));
}

/* usb-serial can take no byte back, and makes whoever lets go of the tty wait for them. */
FIXTURE(adapter) { struct line line; const char *display; };

FIXTURE_SETUP(adapter)
{
	attach_unpolled();
	line_open(&self->line, GADGET, "planar-ps", NULL);
	line_hurry(&self->line);
	self->display = self->line.display[0];
	ASSERT_EQ(-ETIMEDOUT, attr_write(self->display, "volume", "66"));
}

FIXTURE_TEARDOWN(adapter) { line_close(&self->line); }

TEST_F(adapter, only_the_first_failed_frame_leaves_when_it_comes_free)
{
	struct line *line = &self->line;

	attr_set(self->display, "warmup_timeout_ms", "1000");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "volume", "77"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "power", "0"));

	gadget_come_free(line);
	WAIT_UNTIL(!attr_write(self->display, "brightness", "40"));
	EXPECT_EQ(40, sim_int(line, "get brightness"));
	EXPECT_EQ(66, sim_int(line, "get volume"));
	EXPECT_EQ(1, sim_int(line, "count volume"));
	EXPECT_EQ(0, sim_int(line, "count power"));
}

TEST_F(adapter, signagectl_ends_when_told_and_the_port_works_again)
{
	struct line *line = &self->line;

	kill(line->attach_pid, SIGTERM);
	WAIT_UNTIL(!find_path("/proc/%d/fd/*", line->attach_pid));
	EXPECT_EQ(0, line_wait_exit(line));

	gadget_come_free(line);
	line_attach(line);
	EXPECT_EQ(0, attr_write(line->display[0], "brightness", "40"));
	EXPECT_EQ(0, sim_int(line, "count volume"));
}

TEST_F(adapter, unplugging_ends_a_write_and_signagectl)
{
	struct job *job;

	attr_set(self->display, "reply_timeout_ms", "60000");
	job = job_write(self->display, "volume", "77");
	job_wait_blocked(job);
	gadget_unplug();
	EXPECT_EQ(-ENODEV, job_join(job));
	EXPECT_EQ(1, line_wait_exit(&self->line));
}

/* Attaches without signagectl, which would put the tty in order first. */
static const char *attach_bare(int fd)
{
	struct signage_attach attach = { .model = "planar-ps" };
	const char *parameters = "/sys/module/signage/parameters";
	int number = (int)attr_int(parameters, "ldisc");

	attr_set(parameters, "poll_interval_ms", "0");
	if (ioctl(fd, TIOCSETD, &number) || ioctl(fd, SIGNAGE_IOC_ATTACH, &attach) < 0)
		fail("cannot attach: %m");
	return find_path("/sys/class/signage/signage*");
}

static int open_raw(const char *tty)
{
	int fd = open(tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
	struct termios termios;

	if (tcgetattr(fd, &termios))
		fail("%s: %m", tty);
	cfmakeraw(&termios);
	tcsetattr(fd, TCSANOW, &termios);
	return fd;
}

FIXTURE(left) { struct line line; };
FIXTURE_SETUP(left) {}
FIXTURE_TEARDOWN(left) { line_close(&self->line); }

/* Here write() takes nothing, where a UART's takes the frame and keeps it. */
TEST_F(left, a_full_pty_times_out_and_recovers)
{
	struct line *line = line_prepare(&self->line, PTY, "planar-ps", NULL, .unpaced = true);
	int fd = open_raw(line->tty);
	static const char filler[512];
	const char *display;

	sim(line, "option drain 0");
	while (write(fd, filler, sizeof(filler)) > 0 || write(fd, filler, 1) > 0)
		;
	display = attach_bare(fd);
	attr_set(display, "reply_timeout_ms", "%d", SHORT_TIMEOUT_MS);
	EXPECT_EQ(-ETIMEDOUT, attr_write(display, "key", "menu"));

	sim(line, "option drain 1");
	WAIT_UNTIL(!attr_write(display, "volume", "30"));
	EXPECT_EQ(0, sim_int(line, "count key"));
}

TEST_F(left, a_tty_stopped_both_ways_is_started)
{
	struct line *line = line_prepare(&self->line, USB, "planar-ps", NULL, .unpaced = true);
	int fd = open_raw(line->tty), unread = 0;
	const char *display;

	/* The ordinary discipline throttles the adapter when its 4 KiB are nearly full. */
	sim(line, "flood 4090 00");
	WAIT_UNTIL(!ioctl(fd, FIONREAD, &unread) && unread == 4090);
	ASSERT_EQ(0, tcflow(fd, TCOOFF));

	/* A throttled adapter still delivers into the two buffers that it has been given. */
	display = attach_bare(fd);
	for (int volume = 1; volume <= 4; volume++)
		ASSERT_EQ(0, attr_write(display, "volume", "%d", volume));
}

TEST_HARNESS_MAIN
