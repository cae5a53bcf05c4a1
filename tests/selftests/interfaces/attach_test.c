// SPDX-License-Identifier: GPL-2.0
/* signagectl attach and the line discipline. */
#include <sys/ioctl.h>
#include <termios.h>

#include "lib/selftest.h"
#include "lib/wire.h"

#define ANY_DISPLAY "/sys/class/signage/signage*"

FIXTURE(attach) { struct line line; };

FIXTURE_SETUP(attach)
{
	line_prepare(&self->line, PTY, "planar-ps", NULL);
}

FIXTURE_TEARDOWN(attach)
{
	line_close(&self->line);
}

static struct command hold(const struct line *line)
{
	struct command command = command_start("signagectl attach %s --model planar-ps", line->tty);

	WAIT_UNTIL(find_path(ANY_DISPLAY));
	return command;
}

static int discipline(int fd)
{
	int number = -1;

	ioctl(fd, TIOCGETD, &number);
	return number;
}

TEST_F(attach, refusals_give_their_reason)
{
	static const struct { const char *options, *reason; } bad[] = {
		{ "--model nonesuch", "planar-ps" },
		{ "--model planar-ps --id 1,2,1", "ID 1 is given twice" },
		{ "--model planar-ps --id all,99", "broadcast ID is given twice" },
		{ "--model planar-ps --id 0", "takes 1 to 98" },
		{ "--model planar-ps --id 100", "takes 1 to 98" },
		{ "--model planar-ps --id 1,none", "cannot share" },
		{ "--model planar-ps --id 5-2", "lower ID" },
		{ "--model planar-ps --id 1,", "expected IDs" },
		{ "--model planar-ps --id 1-99999", "more IDs" },
		{ "--model planar-ps --baud 9k6", "not a speed" },
		{ "--model planar-ps --baud 7", "out of range" },
		{ "--model i3touch-p --id 138", "0x8a" },
		{ "--model i3touch-p --id 169", "0xa9" },
	};

	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		struct output output = run("signagectl attach %s %s", self->line.tty,
					   bad[i].options);

		EXPECT_EQ(2, output.status);
		EXPECT_CONTAINS(output.err, bad[i].reason);
	}
	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));
	EXPECT_STREQ("", frames_sent(&self->line));
}

static bool is_refused(const struct line *line, const char *model, const char *ids,
		       const char *reason)
{
	struct output output = run("signagectl attach %s --model %s --id %s", line->tty, model,
				   ids);

	return check_contains(output.err, reason) && output.status == 2;
}

TEST_F(attach, each_model_refuses_the_ids_that_it_lacks)
{
	const struct line *line = &self->line;

	for_each_model(facts) {
		const char *model = facts->model;
		long first, last, beyond;

		if (!facts->ids) {
			EXPECT_TRUE(is_refused(line, model, "1", "has no IDs"));
			continue;
		}
		first = strtol(facts->ids, NULL, 10);
		last = last_id_of(model);
		beyond = last + 1 + (to_int(facts->broadcast_id) == last + 1);
		EXPECT_TRUE(is_refused(line, model, format("%ld", beyond),
				       format("takes %ld to %ld", first, last)));
		EXPECT_TRUE(is_refused(line, model, format("all,%s", facts->broadcast_id),
				       "broadcast ID is given twice"));
		if (!facts->id_is_optional)
			EXPECT_TRUE(is_refused(line, model, "none", "needs an ID"));
	}
	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));
	EXPECT_STREQ("", frames_sent(line));
}

TEST_F(attach, succeeds_with_no_display_and_only_asks)
{
	struct line *line = &self->line;

	line->options.poll_ms = 50;
	sim(line, "option cable out");
	line_attach(line);
	line_hurry(line);
	attr_wait(line->display[0], "state", "unreachable");
	sim(line, "option cable in");
	sim(line, "set mute 1");
	attr_wait(line->display[0], "state", "on");
	WAIT_UNTIL(strstr(sim(line, "history"), "get mute"));
	EXPECT_EQ(0, count_sent(line, "38 30 31 73"));
}

TEST_F(attach, a_signal_puts_the_tty_back)
{
	int fd = open(self->line.tty, O_RDWR | O_NOCTTY);
	struct termios before = { }, after = { };
	struct command command;

	ASSERT_EQ(0, run("stty -F %s 2400 ixon icrnl", self->line.tty).status);
	tcgetattr(fd, &before);
	command = hold(&self->line);
	EXPECT_EQ(29, discipline(fd));

	kill(command.pid, SIGTERM);
	EXPECT_EQ(0, command_join(&command).status);
	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));
	EXPECT_EQ(N_TTY, discipline(fd));
	tcgetattr(fd, &after);
	EXPECT_EQ(before.c_iflag, after.c_iflag);
	EXPECT_EQ(before.c_cflag, after.c_cflag);
}

TEST_F(attach, the_displays_go_with_a_killed_process)
{
	struct command command = hold(&self->line);

	kill(command.pid, SIGKILL);
	command_join(&command);
	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));

	line_attach(&self->line);
	EXPECT_EQ(20, attr_int(self->line.display[0], "volume"));
}

TEST_F(attach, losing_the_discipline_is_a_failure)
{
	struct command command = hold(&self->line);
	int ordinary = N_TTY;
	struct output output;

	ASSERT_EQ(0, ioctl(open(self->line.tty, O_RDWR | O_NOCTTY), TIOCSETD, &ordinary));
	output = command_join(&command);
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.err, "lost");
	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));
}

TEST_F(attach, losing_the_port_is_a_failure)
{
	struct command command = hold(&self->line);

	line_close(&self->line);
	EXPECT_EQ(1, command_join(&command).status);
	EXPECT_EQ(NULL, find_path(ANY_DISPLAY));
}

TEST_F(attach, the_port_is_held_exclusively)
{
	struct line *line = &self->line;
	struct output output;

	line_attach(line);
	output = run("signagectl attach %s --model i3touch-p", line->tty);
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.err, "in use");
	EXPECT_EQ(20, attr_int(line->display[0], "volume"));
}

TEST_F(attach, the_discipline_can_have_another_number)
{
	int fd = open(self->line.tty, O_RDWR | O_NOCTTY);

	ASSERT_EQ(0, run("rmmod signage").status);
	EXPECT_NE(0, run("modprobe signage ldisc=0").status);
	ASSERT_EQ(0, run("modprobe signage ldisc=6").status);
	line_attach(&self->line);
	EXPECT_EQ(6, discipline(fd));
	EXPECT_EQ(20, attr_int(self->line.display[0], "volume"));
}

TEST_HARNESS_MAIN
