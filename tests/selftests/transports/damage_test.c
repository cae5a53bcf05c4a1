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

/* @head and @tail make an answer that gives volume 77. @head and @right_tail give 20. */
LINE_VARIANT(damage, const char *head, *tail, *right_tail, *ids;);

ON(damage, uart, clevertouch_v, "aa bb cc 82 00", "4d cf dd ee ff", "14 96 dd ee ff");
ON(damage, uart, i3touch_p, "a9 41 01 13", "4d 8a", "14 8a");
ON(damage, uart, planar_ps, "38 30 31 72 66", "30 37 37 0d", "30 32 30 0d");
/* The answer to the status query, from ID 0. */
#define STATUS_HEAD "aa ff 00 09 41 00 01"
ON(damage, uart, samsung_mdc, STATUS_HEAD, "4d 00 21 10 00 00 c8", "14 00 21 10 00 00 8f", "0");
ON(damage, uart, lg_signage, "'f 01 OK'", "'4dx'", "'14x'");
#define NEC_HEAD "01 '00AD12' 02 '0000620000'"
ON(damage, uart, nec_multisync, NEC_HEAD, "'64004D' 03 71 0d", "'640014' 03 04 0d");
ON(damage, uart, philips_sicp, "06 01 01 45", "4d 0e", "14 57");

FIXTURE_SETUP(damage)
{
	const struct termios locked = { .c_iflag = IGNBRK | PARMRK };
	struct termios termios;

	line_prepare(&self->line, variant->transport, variant->model, variant->ids);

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

TEST_F(damage, is_counted_and_shown)
{
	struct command monitor = command_start("signagectl monitor");

	wait_listening(&monitor);
	send_damaged_byte(self->tty);
	attr_wait(self->display, "statistics/bad_frames", "1");
	WAIT_UNTIL(strstr(command_output(&monitor), "discarded"));
	EXPECT_CONTAINS(command_output(&monitor), " < 00 ");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
}

TEST_F(damage, drops_the_frame_that_it_falls_in)
{
	const char *head = to_hex(variant->head);
	struct line *line = &self->line;
	struct job *reader;
	int head_end;

	attr_set(self->display, "reply_timeout_ms", "60000");
	line_uncache(line);
	/* Or the driver might ask for power afterwards, to learn the state. */
	ASSERT_EQ(1, attr_int(self->display, "power"));
	head_end = bytes_received(self->tty) + count_in(head, " ") + 1;
	sim(line, "next do instead %s", head);
	reader = job_read(self->display, "volume");
	WAIT_UNTIL(bytes_received(self->tty) == head_end);
	send_damaged_byte(self->tty);
	sim(line, "send %s %s %s", to_hex(variant->tail), head, to_hex(variant->right_tail));

	EXPECT_EQ(0, job_finish(reader));
	EXPECT_STREQ("20", reader->text);
	EXPECT_LT(0, counter(self->display, "bad_frames"));
}

TEST_HARNESS_MAIN
