// SPDX-License-Identifier: GPL-2.0
/* A TCP connection that is open but no longer served, and the silences that look like one. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define FIRST	"/sys/class/signage/signage0"

TOOL_FIXTURE(stuck, NULL);
ON_EVERY_MODEL(stuck, tcp);

TEST_F(stuck, connection_is_replaced)
{
	attr_wait(FIRST, "volume", "20");
	sim(&self->line, "option network stuck");
	sim(&self->line, "set volume 77");
	sleep_ms(30000);
	attr_wait(FIRST, "volume", "77");
	EXPECT_EQ(2, sim_int(&self->line, "count connections"));
}

TOOL_FIXTURE(silent, NULL);
ON(silent, tcp, samsung_mdc);
ON(silent, tcp, philips_sicp);

TEST_F(silent, standby_gets_few_connections_and_wakes_through_a_stuck_one)
{
	struct line *line = &self->line;

	sim(line, "option standby silent");
	sim(line, "option warmup 15000");
	ctl("set power=0");
	sleep_ms(90000);
	EXPECT_STREQ("standby", attr_read(FIRST, "state"));
	EXPECT_GE(7, sim_int(line, "count connections"));

	sim(line, "option network stuck");
	ctl("set power=1 volume=30");
	EXPECT_EQ(1, sim_int(line, "get power"));
	EXPECT_EQ(30, sim_int(line, "get volume"));
}

TEST(no_key_is_lost_or_repeated_and_nothing_is_logged)
{
	struct command attach;
	struct line line;

	line_prepare(&line, TCP, "samsung-mdc", NULL);
	attach = command_start("signagectl attach %s --model samsung-mdc 2>&1", line.tty);
	attr_wait(FIRST, "volume", "20");
	sim(&line, "next always do lose-reply");
	for (int i = 0; i < 20; i++)
		EXPECT_EQ(-ETIMEDOUT, attr_write(FIRST, "key", "volume-up"));
	EXPECT_EQ(40, sim_int(&line, "get volume"));
	EXPECT_LE(3, sim_int(&line, "count connections"));
	EXPECT_STREQ("", command_output(&attach));
}

TEST(broadcasts_expect_no_answer_and_keep_their_connection)
{
	struct line line;

	line_open(&line, TCP, "samsung-mdc", "all");
	for (int volume = 30; volume < 40; volume++) {
		attr_set(FIRST, "volume", "%d", volume);
		sleep_ms(2000);
	}
	EXPECT_EQ(10, sim_int(&line, "count volume"));
	EXPECT_EQ(1, sim_int(&line, "count connections"));
}

TEST_HARNESS_MAIN
