// SPDX-License-Identifier: GPL-2.0
/* Every way that a display can go, under users of every interface. */
#include <linux/signage.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "lib/selftest.h"
#include "lib/crowd.h"
#include "lib/wire.h"

#define ANY_DISPLAY	"/sys/class/signage/signage*"
#define PCI_DRIVER	"/sys/bus/pci/drivers/serial"

static bool unload(void)
{
	return !syscall(SYS_delete_module, "signage", O_NONBLOCK);
}

static void by_rmmod(struct line *line)
{
	if (!unload())
		fail("rmmod: %m");
}

static void by_sigkill(struct line *line)
{
	kill(line->attach_pid, SIGKILL);
}

static void by_hangup(struct line *line)
{
	int fd = open(line->tty, O_RDWR | O_NOCTTY);

	if (ioctl(fd, TIOCVHANGUP))
		fail("TIOCVHANGUP: %m");
	close(fd);
}

static void by_new_discipline(struct line *line)
{
	int fd = open(line->tty, O_RDWR | O_NOCTTY), ordinary = N_TTY;

	if (ioctl(fd, TIOCSETD, &ordinary))
		fail("TIOCSETD: %m");
	close(fd);
}

static void by_closing_the_master(struct line *line)
{
	kill(line->sim_pid, SIGKILL);
}

static char *uart_card(void)
{
	return basename(attr_read("/etc/rig", "uart"));
}

static void by_removing_the_uart(struct line *line)
{
	attr_set(PCI_DRIVER, "unbind", "%s", uart_card());
}

FIXTURE(removal) { struct line line; };

FIXTURE_VARIANT(removal) {
	enum transport transport;
	void (*remove)(struct line *line);
	int status;	/* of signagectl attach */
};

#define REMOVAL(name, ...) FIXTURE_VARIANT_ADD(removal, name) { __VA_ARGS__ }

REMOVAL(unbind, SERDEV, line_detach);
REMOVAL(rmmod, SERDEV, by_rmmod);
REMOVAL(unplug, USB, line_unplug, 1);
REMOVAL(sigkill, USB, by_sigkill, 128 + SIGKILL);
REMOVAL(hangup, UART, by_hangup, 1);
REMOVAL(uart_gone, UART, by_removing_the_uart, 1);
REMOVAL(master_gone, PTY, by_closing_the_master, 1);
REMOVAL(new_discipline, PTY, by_new_discipline, 1);

FIXTURE_SETUP(removal)
{
	line_open(&self->line, variant->transport, "planar-ps", NULL, .poll_ms = 10);
}

FIXTURE_TEARDOWN(removal)
{
	line_close(&self->line);
	if (variant->remove == by_removing_the_uart)
		attr_write(PCI_DRIVER, "bind", "%s", uart_card());
}

static void remove_under(struct __test_metadata *_metadata, struct crowd *crowd, struct line *line,
			 void (*remove)(struct line *line), int status)
{
	long since = now_ms();

	remove(line);
	/* Or it has sat out a reply timeout. */
	EXPECT_GT(DEADLINE_MS, now_ms() - since);
	EXPECT_TRUE(crowd_got_enodev(crowd));
	if (line->attach_pid)
		EXPECT_EQ(status, line_wait_exit(line));

	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));
	EXPECT_EQ(NULL, find_path("/dev/signage*"));
	if (remove != by_rmmod)
		WAIT_UNTIL(!attr_int("/sys/module/signage", "refcnt"));
}

TEST_F(removal, busy_users_get_enodev)
{
	struct line *line = &self->line;
	struct crowd *crowd = crowd_start(line->display[0], variant->remove != by_rmmod);

	/* Each answer brings a key of the remote with it. */
	sim(line, "next always do after 33 31 30 0d");
	crowd_wait_served(crowd);
	remove_under(_metadata, crowd, line, variant->remove, variant->status);
}

/* No answer comes, so only the removal can end these waits. */
TEST_F(removal, waiting_users_get_enodev)
{
	struct line *line = &self->line;
	struct crowd *crowd;

	attr_set(line->display[0], "reply_timeout_ms", "60000");
	sim(line, "next always do lose-reply");
	crowd = crowd_start(line->display[0], variant->remove != by_rmmod);
	crowd_wait_blocked(crowd);
	remove_under(_metadata, crowd, line, variant->remove, variant->status);
}

FIXTURE(one) { struct line line; };
FIXTURE_SETUP(one) {}
FIXTURE_TEARDOWN(one) { line_close(&self->line); }

TEST_F_UNPOLLED(one, an_adapter_drops_off_in_mid_reply_and_returns)
{
	struct line *line = &self->line;
	const char *old_tty, *display;
	struct job *job;
	int old_node;
	char event[512];

	line_open(line, USB, "planar-ps", NULL);
	display = line->display[0];
	old_tty = line->tty;
	old_node = open_chardev(display, O_RDONLY | O_NONBLOCK);
	/* While anything has the old tty open, its number is taken. */
	ASSERT_LE(0, open(old_tty, O_RDWR | O_NOCTTY | O_CLOEXEC));

	attr_set(display, "reply_timeout_ms", "60000");
	sim(line, "next do cut 6");
	job = job_read(display, "volume");
	WAIT_UNTIL(*frames_received(line));
	line_unplug(line);
	EXPECT_EQ(-ENODEV, job_join(job));
	EXPECT_EQ(1, line_wait_exit(line));

	sim(line, "set volume 35");
	line_replug(line);
	EXPECT_STRNE(old_tty, line->tty);
	line_attach(line);
	EXPECT_STREQ(display, line->display[0]);
	EXPECT_EQ(35, attr_int(display, "volume"));

	/* The name is the same, but the old file belongs to the old display. */
	EXPECT_EQ(-1, read(old_node, event, sizeof(event)));
	EXPECT_EQ(ENODEV, errno);
}

TEST_F(one, the_module_stays_while_its_code_can_be_reached)
{
	struct line *line = &self->line;
	int node;

	line_open(line, PTY, "planar-ps", NULL);
	EXPECT_FALSE(unload());

	node = open_chardev(line->display[0], O_RDONLY);
	line_detach(line);
	EXPECT_FALSE(unload());
	close(node);
	EXPECT_TRUE(unload());
}

TEST_F(one, a_hangup_ends_a_probe)
{
	struct line *line = line_prepare(&self->line, PTY, "planar-ps", NULL);
	struct signage_probe probe = { .model = "planar-ps", .id = 1, .timeout_ms = 60000 };
	int fd = open(line->tty, O_RDWR | O_NOCTTY), number = 29;
	pid_t prober;

	sim(line, "next always do lose-reply");
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &number));
	prober = fork();
	if (!prober)
		_exit(ioctl(fd, SIGNAGE_IOC_PROBE, &probe) ? errno : 0);

	sim_wait(line, "1", "requests");
	by_hangup(line);
	EXPECT_EQ(ENODEV, reap(prober));
}

TEST_HARNESS_MAIN
