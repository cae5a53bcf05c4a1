// SPDX-License-Identifier: GPL-2.0
/* Several signagectl at one display, and one signagectl at several slow displays. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define FIRST	"/sys/class/signage/signage0"

/* Returns what they printed, and a line for each that failed. */
static char *at_once(int times, const char *operands)
{
	return run("for i in $(seq %d); do (signagectl set %s 2>&1 || echo failed) & done; wait",
		   times, operands).out;
}

TOOL_FIXTURE(steps, NULL);
ON_EVERY_MODEL(steps, pty);
ON_EVERY_MODEL(steps, tcp);

TEST_F(steps, all_count)
{
	const char *mute = mute_of(variant->model);

	EXPECT_STREQ("", at_once(10, format("volume=+1 %s=toggle", mute)));
	EXPECT_EQ(30, sim_int(&self->line, "get volume"));
	EXPECT_EQ(10, sim_int(&self->line, "count %s", mute));
	EXPECT_EQ(0, sim_int(&self->line, "get %s", mute));
}

TOOL_FIXTURE(turn, NULL);
ON(turn, pty, planar_ps);

/* Returns once it has its turn, and waits for the volume. */
static struct command start_a_step(const struct line *line)
{
	const char *ask = facts_of(line->model)->request.ask_volume;
	struct command step;

	attr_set(FIRST, "poll_interval_ms", "0");
	sleep_ms(2000);
	frames_clear(line);
	on_request(line, "", ask, "delay 900");
	step = command_start("signagectl set volume=+50");
	wait_sent(line, ask, 1);
	return step;
}

TEST_F(turn, ends_with_a_killed_holder)
{
	long since;

	kill(start_a_step(&self->line).pid, SIGKILL);
	since = now_ms();
	ctl("set volume=+1");
	EXPECT_GT(3000, now_ms() - since);
	EXPECT_EQ(21, sim_int(&self->line, "get volume"));
}

TEST_F(turn, of_a_stopped_holder_is_passed_over_and_the_others_all_count)
{
	long since;

	kill(start_a_step(&self->line).pid, SIGSTOP);
	since = now_ms();
	ctl("set mute=toggle volume=10");
	EXPECT_GT(3000, now_ms() - since);
	EXPECT_STREQ("", at_once(5, "volume=+1"));
	EXPECT_GT(40000, now_ms() - since);
	EXPECT_EQ(15, sim_int(&self->line, "get volume"));
}

TEST_F(turn, lasts_through_a_warm_up)
{
	ctl("set power=0");
	sim(&self->line, "option warmup 45000");
	sim(&self->line, "option warmup-style power-only");
	ctl("set power=1");
	EXPECT_STREQ("", at_once(3, "volume=+1"));
	EXPECT_EQ(23, sim_int(&self->line, "get volume"));
}

TEST_F(turn, is_kept_in_a_long_queue)
{
	sim(&self->line, "option latency 900");
	EXPECT_STREQ("", at_once(25, "volume=+1"));
	EXPECT_EQ(45, sim_int(&self->line, "get volume"));
}

#define WARM_UP_MS	20000
#define NINE_ON		"1\n1\n1\n1\n1\n1\n1\n1\n1"

FIXTURE(nine) { struct line line; long since; };
LINE_VARIANT(nine);
ON(nine, pty, planar_ps);
ON(nine, tcp, samsung_mdc);

FIXTURE_SETUP(nine)
{
	line_open(&self->line, variant->transport, variant->model, "1-9");
	sim(&self->line, "option @all warmup %d", WARM_UP_MS);
	sim(&self->line, "set @all power 0");
	self->since = now_ms();
}

FIXTURE_TEARDOWN(nine)
{
	EXPECT_STREQ(NINE_ON, sim(&self->line, "get @all power"));
	EXPECT_LE(WARM_UP_MS, now_ms() - self->since);
	EXPECT_GT(WARM_UP_MS * 3 / 2, now_ms() - self->since);
	line_close(&self->line);
}

TEST_F(nine, are_set_in_one_warm_up)
{
	ctl("--all set power=on");
}

TEST_F(nine, are_restored_in_one_warm_up)
{
	ctl("--all apply %s", file_of("power = 1\n"));
}

TEST_F(nine, are_kept_in_one_warm_up)
{
	struct command keep;
	char *config = "";

	for (int i = 0; i < 9; i++)
		config = format("%s[d%d]\ndevice = /dev/signage%d\npower = 1\n", config, i, i);
	keep = command_start("signagectl -c %s keep 2>&1", file_of("%s", config));
	sleep_ms(WARM_UP_MS);
	wait_printed(&keep, "set power = 1", 9);
}

TEST_HARNESS_MAIN
