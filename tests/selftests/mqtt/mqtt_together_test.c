// SPDX-License-Identifier: GPL-2.0
/* signage-mqtt beside signagectl, and with power commands that take as long as the display. */
#include "lib/selftest.h"
#include "lib/broker.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define FIRST		PLAYER "/signage0"
#define OK		"\"ok\":true,\"error\":null}"
#define WARM_UP_MS	20000

FIXTURE(together) {
	struct broker broker;
	struct line line;
	struct command bridge;
};

LINE_VARIANT(together);
ON(together, pty, planar_ps);
ON(together, tcp, samsung_mdc);

FIXTURE_SETUP(together)
{
	broker_start(&self->broker, NULL);
	line_open(&self->line, variant->transport, variant->model, "1-9");
	sim(&self->line, "set @all power 0");
	self->bridge = bridge_start(PLAIN_BROKER "groups = shops\n", "");
	wait_heard(&self->broker, "/state standby", 9);
}

FIXTURE_TEARDOWN(together) { }

TEST_F(together, steps_from_both_all_count)
{
	struct command steps;

	EXPECT_CONTAINS(command(&self->broker, "signage0", "power", "toggle"), OK);
	sim(&self->line, "option latency 200");
	steps = command_start("sh -c 'for i in $(seq 10); do %s & done; wait'",
			      "signagectl -d signage0 set volume=+1");
	publish("-t " FIRST "/volume/set -m +1 --repeat 10");
	EXPECT_STREQ("", command_join(&steps).err);
	wait_heard(&self->broker, OK, 11);
	EXPECT_EQ(40, sim_int(&self->line, "get volume"));
}

TEST_F(together, a_group_comes_on_in_one_warm_up)
{
	long since = now_ms();

	sim(&self->line, "option @all warmup %d", WARM_UP_MS);
	publish("-t signage/groups/shops/power/set -m on");
	sleep_ms(WARM_UP_MS);
	wait_heard(&self->broker, OK, 9);
	EXPECT_GT(WARM_UP_MS * 3 / 2, now_ms() - since);
	EXPECT_EQ(9, count_in(sim(&self->line, "get @all power"), "1"));
}

TEST_F(together, a_waiting_power_command_holds_up_neither_its_opposite_nor_the_end)
{
	long since = now_ms();

	sim(&self->line, "option @all ignore-power-on 100000");
	publish("-t signage/groups/shops/power/set -m on");
	sleep_ms(3000);
	publish("-t " FIRST "/power/set -m off");
	wait_heard(&self->broker, "\"value\":\"off\"," OK, 1);
	EXPECT_GT(10000, now_ms() - since);
	EXPECT_CONTAINS(heard(&self->broker),
			"\"value\":\"on\",\"ok\":false,\"error\":\"cancelled by a later, opposite");
	EXPECT_EQ(2, count_in(heard(&self->broker), "/result "));

	sim(&self->line, "option ignore-power-on 0");
	sleep_ms(10000);
	EXPECT_EQ(0, sim_int(&self->line, "get power"));

	since = now_ms();
	kill(self->bridge.pid, SIGTERM);
	EXPECT_EQ(0, command_join(&self->bridge).status);
	EXPECT_GT(2000, now_ms() - since);
}

TEST_HARNESS_MAIN
