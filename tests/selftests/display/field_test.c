// SPDX-License-Identifier: GPL-2.0
/* What real displays and lines have been seen to do, on every protocol where it can happen. */
#include <linux/input.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "lib/screen.h"

FIXTURE(field) { struct line line; const char *display; const struct facts *facts; };
LINE_VARIANT(field, const char *ids;);
ON_EACH_PROTOCOL(field);

FIXTURE_SETUP(field)
{
	line_open(&self->line, variant->transport, variant->model, variant->ids);
	line_hurry(&self->line);
	self->facts = facts_of(variant->model);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(field)
{
	line_close(&self->line);
}

/* Deaf but for a NUL, and then one refusal. How long it lasts is all the same to the driver. */
TEST_F_SCRIPTED(field, a_rough_start)
{
	sim(&self->line, "option warmup 2500");
	sim(&self->line, "option warmup-style rough");
	sim(&self->line, "set input vga1");
	line_make_wakeable(&self->line);
	sim(&self->line, "set power 0");

	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	ASSERT_EQ(0, attr_write(self->display, "input", "hdmi1"));
	EXPECT_STREQ("hdmi1", sim(&self->line, "get input"));
	EXPECT_CONTAINS(format("|%s|", frames_received(&self->line)), "|00|");
}

TEST_F_SCRIPTED(field, echoes_and_cr_lf_change_nothing)
{
	sim(&self->line, "option echo 1");
	sim(&self->line, "option crlf 1");
	EXPECT_EQ(0, attr_write(self->display, "volume", "13"));
	EXPECT_EQ(13, attr_int(self->display, "volume"));
	EXPECT_EQ(0, attr_write(self->display, "key", "up"));
	EXPECT_EQ(1, sim_int(&self->line, "count key"));
	EXPECT_EQ(counter(self->display, "timeouts"), counter(self->display, "retries"));
}

TEST_F(field, an_echo_alone_is_no_answer)
{
	attr_set(self->display, "reply_timeout_ms", "50");
	attr_set(self->display, "warmup_timeout_ms", "1000");
	sim(&self->line, "option cable loopback");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "volume", "20"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "key", "up"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "power", "0"));
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "volume"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));
}

TEST_F_SCRIPTED(field, a_spare_frame_is_not_the_next_value)
{
	const char *is_on = self->facts->frame.is_on;
	struct line line;

	/* That frame is the default ID's. */
	line_open(&line, PTY, variant->model, NULL);
	line_hurry(&line);
	line_uncache(&line);
	/* Or a Samsung would be asked for its whole status. */
	sim(&line, "option status-query 0");
	line_meet(&line);
	sim(&line, "next do reply %s %s", is_on, is_on);
	sim(&line, "next always do lose-request");
	EXPECT_EQ(1, attr_int(line.display[0], "power"));
	EXPECT_EQ(-ETIMEDOUT, attr_error(line.display[0], "volume"));
}

/* On aabbcc, 91 makes the sum DD, which starts the tail. */
TEST_F_SCRIPTED(field, a_reply_split_at_any_byte)
{
	attr_set(self->display, "reply_timeout_ms", "10000");
	sim(&self->line, "set volume 91");
	for (int at = 1; at < length_of(self->facts->frame.volume_is_20); at++) {
		sim(&self->line, "next do split %d 20", at);
		EXPECT_EQ(91, attr_int(self->display, "volume"));
	}
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(field, a_sleeper_loses_its_first_frame)
{
	const char *key = self->facts->request.key;
	struct line *line = &self->line;

	attr_set(self->display, "power", "0");
	on_request(line, "", key, "lose-request");
	attr_write(self->display, "key", "up");
	EXPECT_EQ(self->facts->asks_before_a_key ? 0 : 1, count_sent(line, key));

	sim(line, "next do lose-request");
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(1, sim_int(line, "get power"));
}

/* The display answers in order, so each answer below comes while a later query waits. */
TEST_F_SCRIPTED(field, a_late_answer_is_not_anothers)
{
	const char *mute = mute_of(variant->model);
	struct job *first;

	sim(&self->line, "set %s 1", mute);
	sim(&self->line, "next do delay %d", 3 * SHORT_TIMEOUT_MS / 2);
	first = job_read(self->display, mute);
	WAIT_UNTIL(*frames_sent(&self->line));
	kill(first->pid, SIGKILL);
	job_join(first);
	EXPECT_EQ(20, attr_int(self->display, "volume"));

	sim(&self->line, "next do delay %d", 3 * SHORT_TIMEOUT_MS / 2);
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	attr_set(self->display, "volume", "21");
	EXPECT_EQ(21, attr_int(self->display, "volume"));
}

TEST_F_SCRIPTED(field, a_boot_log_is_passed_over)
{
	attr_set(self->display, "reply_timeout_ms", "1000");
	sim(&self->line, "babble 2048");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_LT(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(field, a_pulled_cable_is_one_log_line_each_way)
{
	char *log;
	int mark;

	line_detach(&self->line);
	klog_reset_limits();
	line_attach(&self->line);
	line_hurry(&self->line);
	self->display = self->line.display[0];
	mark = klog_mark();

	attr_set(self->display, "cache_time_ms", "600000");
	attr_set(self->display, "poll_interval_ms", "50");
	EXPECT_EQ(20, attr_int(self->display, "volume"));

	sim(&self->line, "option cable out");
	attr_wait(self->display, "state", "unreachable");
	sim(&self->line, "set volume 44");
	WAIT_UNTIL(counter(self->display, "timeouts") > 5);
	sim(&self->line, "option cable in");
	attr_wait(self->display, "state", "on");
	EXPECT_EQ(44, attr_int(self->display, "volume"));

	log = klog_since(mark);
	EXPECT_EQ(1, count_in(log, "no answer"));
	EXPECT_EQ(1, count_in(log, "is back"));
	EXPECT_EQ(2, count_in(log, "signage"));
}

TEST(refusals_in_standby_stay_out_of_the_log)
{
	struct line line;
	int mark;

	line_open(&line, PTY, "i3touch-p", NULL, .poll_ms = 50);
	line_uncache(&line);
	attr_wait(line.display[0], "state", "on");
	mark = klog_mark();
	attr_set(line.display[0], "poll_interval_ms", "0");
	sim(&line, "set power 0");

	EXPECT_EQ(-EHOSTDOWN, attr_error(line.display[0], "volume"));
	EXPECT_CONTAINS(frames_received(&line), "a9 4e 01 13 ff 8a");
	EXPECT_STREQ("standby", attr_read(line.display[0], "state"));
	attr_set(line.display[0], "poll_interval_ms", "20");
	WAIT_UNTIL(count_sent(&line, "a9 11") > 8);
	EXPECT_EQ(0, count_in(klog_since(mark), "signage"));
}

FIXTURE(tty) { struct line line; };
LINE_VARIANT(tty);
ON(tty, usb, i3touch_p);
ON(tty, uart, i3touch_p);
ON(tty, pty, i3touch_p);

FIXTURE_SETUP(tty)
{
	line_prepare(&self->line, variant->transport, variant->model, NULL);
}

FIXTURE_TEARDOWN(tty)
{
	line_close(&self->line);
}

/* The frames hold XON, XOFF, CR and LF. */
TEST_F_UNPOLLED(tty, that_was_left_cooked_and_stopped)
{
	struct line *line = &self->line;
	int fd = open(line->tty, O_RDWR | O_NOCTTY | O_NONBLOCK);

	ASSERT_EQ(0, run("stty -F %s sane ixon ixoff istrip inlcr crtscts", line->tty).status);
	ASSERT_EQ(0, tcflow(fd, TCOOFF));
	line_attach(line);
	line_uncache(line);

	sim(line, "set volume 13");
	EXPECT_EQ(13, attr_int(line->display[0], "volume"));
	EXPECT_EQ(1, attr_int(line->display[0], "power"));
	EXPECT_EQ(0, attr_write(line->display[0], "volume", "10"));
	EXPECT_STREQ("a9 13 01 aa 8a|a9 11 01 aa 8a|a9 13 01 0a 8a|a9 13 01 aa 8a",
		     frames_sent(line));
}

TEST_F_UNPOLLED(tty, that_a_modem_prober_opens)
{
	struct line *line = &self->line;
	struct termios termios;
	int fd;

	line_attach(line);
	fd = open(line->tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, tcgetattr(fd, &termios));
	cfsetspeed(&termios, B115200);
	termios.c_iflag |= IXON;
	EXPECT_EQ(-1, tcsetattr(fd, TCSANOW, &termios));
	EXPECT_EQ(-1, write(fd, "AT\r", 3));
	EXPECT_EQ(-1, tcflow(fd, TCOOFF));
	tcgetattr(fd, &termios);
	EXPECT_EQ(B9600, cfgetospeed(&termios));
	close(fd);

	EXPECT_EQ(20, attr_int(line->display[0], "volume"));
	EXPECT_STREQ("a9 13 01 aa 8a", frames_sent(line));
}

FIXTURE(ascii) { struct line line; const char *display; int keys; };
LINE_VARIANT(ascii, const char *menu;);
ON(ascii, pty, planar_ps, "33 32 45 0d");
ON(ascii, pty, viewsonic_lfd, "36 30 31 70 31 41 0d");

FIXTURE_SETUP(ascii)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	self->display = self->line.display[0];
	self->keys = open_evdev(self->display, O_RDONLY | O_NONBLOCK);
}

FIXTURE_TEARDOWN(ascii)
{
	line_close(&self->line);
}

static int scans(int fd)
{
	struct input_event event;
	int count = 0;

	while (read(fd, &event, sizeof(event)) > 0)
		count += event.type == EV_MSC;
	return count;
}

TEST_F_SCRIPTED(ascii, a_stray_refusal_is_only_counted)
{
	attr_wait(self->display, "volume", "20");
	sim(&self->line, "send 34 30 31 2d 0d");
	attr_wait(self->display, "statistics/bad_frames", "1");
	EXPECT_STREQ("on", attr_read(self->display, "state"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "21"));
	EXPECT_EQ(0, counter(self->display, "refusals"));
}

TEST_F_SCRIPTED(ascii, a_stray_ack_confirms_nothing)
{
	line_hurry(&self->line);
	sim(&self->line, "send 34 30 31 2b 0d");
	attr_wait(self->display, "statistics/bad_frames", "1");
	sim(&self->line, "next do before 34 30 31 2b 0d");
	sim(&self->line, "next always match 38 30 31 73 do lose-request");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "volume", "21"));
}

TEST_F_SCRIPTED(ascii, no_ack_counts_until_a_query_is_answered)
{
	struct line *line = &self->line;

	line_hurry(line);
	attr_wait(self->display, "volume", "20");
	sim(line, "send 34 30 31 2b 0d");
	attr_wait(self->display, "statistics/bad_frames", "1");
	sim(line, "next always match 38 30 31 67 do lose-request");
	sim(line, "next always match 38 30 31 73 do instead 34 30 31 2b 0d");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "volume", "21"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "key", "menu"));

	/* A deep standby answers no query, and has to be woken all the same. */
	sim(line, "next clear");
	sim(line, "option standby silent");
	sim(line, "set power 0");
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(1, sim_int(line, "count power"));
}

TEST_F_SCRIPTED(ascii, a_lost_query_costs_a_set_one_more_try)
{
	attr_wait(self->display, "volume", "20");
	sim(&self->line, "send 34 30 31 2b 0d");
	attr_wait(self->display, "statistics/bad_frames", "1");
	sim(&self->line, "next match 38 30 31 67 do lose-request");
	EXPECT_EQ(0, attr_write(self->display, "volume", "21"));
	EXPECT_EQ(2, sim_int(&self->line, "count volume"));
}

TEST_F_SCRIPTED(ascii, a_key_between_request_and_reply)
{
	sim(&self->line, "next do before %s", variant->menu);
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	sim(&self->line, "next do before %s", variant->menu);
	EXPECT_EQ(0, attr_write(self->display, "volume", "21"));
	EXPECT_EQ(2, scans(self->keys));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

/* "boot 320", then lines that are nothing but "320" and "321", then "ok" with no line end. */
TEST_F_SCRIPTED(ascii, a_boot_log_presses_no_key)
{
	sim(&self->line, "send 62 6f 6f 74 20 33 32 30 0d 0a 33 32 30 0d 0a 33 32 31 0d 0a 6f 6b");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(0, scans(self->keys));
}

TEST_HARNESS_MAIN
