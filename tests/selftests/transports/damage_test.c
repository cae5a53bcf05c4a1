// SPDX-License-Identifier: GPL-2.0
/*
 * Bytes that the tty flags as damaged, as it does at a wrong speed.
 *
 * The only damage that QEMU can do is a break, which a 16550 delivers as a flagged NUL. Its FTDI
 * adapter reports a break with no byte, and a pty has no flags.
 */
#include <linux/serial.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(damage) { struct line line; const char *display; int tty; };
LINE_VARIANT(damage);
ON(damage, uart, planar_ps);
ON(damage, uart, samsung_mdc);

FIXTURE_SETUP(damage)
{
	const struct termios locked = { .c_iflag = IGNBRK | PARMRK };
	struct termios termios;

	line_prepare(&self->line, variant->transport, variant->model, NULL);

	/* The driver would have breaks ignored. This keeps them flagged, until the last close. */
	self->tty = open(self->line.tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, tcgetattr(self->tty, &termios));
	termios.c_iflag = PARMRK;
	ASSERT_EQ(0, tcsetattr(self->tty, TCSANOW, &termios));
	ASSERT_EQ(0, ioctl(self->tty, TIOCSLCKTRMIOS, &locked));

	line_attach(&self->line);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(damage)
{
	line_close(&self->line);
	close(self->tty);
}

static int bytes_received(int tty)
{
	struct serial_icounter_struct counts;

	if (ioctl(tty, TIOCGICOUNT, &counts))
		fail("TIOCGICOUNT: %m");
	return counts.rx;
}

static void send_damaged_byte(int tty)
{
	int before = bytes_received(tty);

	qemu("chardev-send-break uart");
	WAIT_UNTIL(bytes_received(tty) > before);
}

TEST_F_UNPOLLED(damage, is_counted_and_shown)
{
	struct command monitor = command_start("signagectl monitor");

	wait_listening(&monitor);
	send_damaged_byte(self->tty);
	attr_wait(self->display, "statistics/bad_frames", "1");
	WAIT_UNTIL(strstr(command_output(&monitor), "discarded"));
	EXPECT_CONTAINS(command_output(&monitor), " < 00 ");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
}

/* The bytes with which both frames begin. */
static char *common_head(const char *one, const char *other)
{
	int length = 0;

	while (!strncmp(one + length, other + length, strlen("00 ")))
		length += strlen("00 ");
	return format("%.*s", length - 1, one);
}

TEST_F_UNPOLLED(damage, drops_the_frame_that_it_falls_in)
{
	const struct frames *frame = &facts_of(variant->model)->frame;
	const char *head = common_head(frame->volume_is_20, frame->volume_is_77);
	struct line *line = &self->line;
	struct job *reader;
	int head_end;

	attr_set(self->display, "reply_timeout_ms", "60000");
	line_uncache(line);
	/* Or the driver might ask for power afterwards, to learn the state. */
	ASSERT_EQ(1, attr_int(self->display, "power"));
	head_end = bytes_received(self->tty) + length_of(head);
	sim(line, "next do instead %s", head);
	reader = job_read(self->display, "volume");
	WAIT_UNTIL(bytes_received(self->tty) == head_end);
	send_damaged_byte(self->tty);
	sim(line, "send%s %s", frame->volume_is_77 + strlen(head), frame->volume_is_20);

	EXPECT_EQ(0, job_finish(reader));
	EXPECT_STREQ("20", reader->text);
	EXPECT_LT(0, counter(self->display, "bad_frames"));
}

TEST_HARNESS_MAIN
