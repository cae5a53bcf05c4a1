// SPDX-License-Identifier: GPL-2.0
/* signage-mqtt's commands: what is carried out, what is refused, and what holds up what. */
#include "lib/selftest.h"
#include "lib/broker.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define LOBBY	PLAYER "/lobby"
#define FIRST	"/sys/class/signage/signage0"
#define OK	"\"ok\":true,\"error\":null}"

FIXTURE(commands) {
	struct broker broker;
	struct line lobby, wall;
	struct command bridge;
	char *displays;
};

FIXTURE_SETUP(commands)
{
	broker_start(&self->broker, NULL);
	line_open(&self->lobby, PTY, "planar-ps", NULL);
	line_open(&self->wall, PTY, "samsung-mdc", "1,2,all");
	self->displays = format("[lobby]\nport = %s\nmodel = planar-ps\n", self->lobby.tty);
	self->bridge = bridge_start(PLAIN_BROKER "groups = shops, north\n", self->displays);
	wait_heard(&self->broker, "/temperature ", 3);
}

FIXTURE_TEARDOWN(commands) { }

static long resident_kib(pid_t pid)
{
	return strtol(strstr(attr_read(format("/proc/%d", pid), "status"), "VmHWM:") + 6, NULL, 10);
}

TEST_F(commands, a_command_is_carried_out_and_answered)
{
	const struct broker *broker = &self->broker;

	EXPECT_STREQ("{\"setting\":\"volume\",\"value\":\"30\"," OK,
		     command(broker, "lobby", "volume", "30"));
	EXPECT_CONTAINS(heard(broker), LOBBY "/volume 30\n" LOBBY "/result ");
	EXPECT_CONTAINS(command(broker, "lobby", "volume", "+5\r\n"), OK);
	EXPECT_CONTAINS(command(broker, "lobby", "mute", "toggle"), OK);
	EXPECT_CONTAINS(command(broker, "lobby", "input", "VGA 1"), OK);
	EXPECT_CONTAINS(command(broker, "lobby", "power", "OFF"), OK);
	EXPECT_STREQ("volume=30 volume=35 mute=1 input=vga1 power=0 ", sets_made(&self->lobby));
	EXPECT_STREQ("", retained(PLAYER "/+/result"));
}

TEST_F(commands, a_failure_has_its_cause)
{
	const struct broker *broker = &self->broker;

	EXPECT_CONTAINS(command(broker, "lobby", "volume", "101"),
			"\"ok\":false,\"error\":\"'101' is not a value of volume");
	EXPECT_CONTAINS(command(broker, "lobby", "volume", ""), "is not a value of volume");
	EXPECT_CONTAINS(command(broker, "lobby", "loudness", "1"), "has no setting 'loudness'");
	EXPECT_CONTAINS(command(broker, "lobby", "..", "1"), "has no setting '..'");
	EXPECT_CONTAINS(command(broker, "lobby", "uevent", "add"), "has no setting");
	EXPECT_CONTAINS(command(broker, "lobby", "temperature", "1"), "can only be read");
	EXPECT_CONTAINS(command(broker, "attic", "volume", "1"), "no display of this name");
	EXPECT_STREQ("", sets_made(&self->lobby));

	ctl("-d signage0 set power=0");
	EXPECT_CONTAINS(command(broker, "lobby", "volume", "1"), "the display is in standby");
	sim(&self->lobby, "option cable out");
	EXPECT_CONTAINS(command(broker, "lobby", "volume", "1"), "no answer");
}

TEST_F(commands, roots_settings_are_refused_even_if_root_runs_it)
{
	static const char *const forbidden[] = {
		"factory_reset", "display_id", "reply_timeout_ms"
	};

	kill(self->bridge.pid, SIGKILL);
	wait_heard(&self->broker, "status offline", 1);
	command_start("signage-mqtt -c %s", file_of("[mqtt]\n" PLAIN_BROKER));
	wait_heard(&self->broker, "status online", 2);

	for (int i = 0; i < ARRAY_SIZE(forbidden); i++)
		EXPECT_CONTAINS(command(&self->broker, "signage0", forbidden[i], "1"),
				"cannot be changed over MQTT");
	EXPECT_STREQ("", sets_made(&self->lobby));
	EXPECT_EQ(1000, attr_int(FIRST, "reply_timeout_ms"));
}

TEST_F(commands, a_retained_one_is_ignored_now_and_later)
{
	publish("-r -t " LOBBY "/volume/set -m 1");
	publish("-r -t signage/groups/shops/volume/set -m 2");
	command(&self->broker, "lobby", "mute", "1");

	kill(self->bridge.pid, SIGKILL);
	bridge_start(PLAIN_BROKER "groups = shops\n", self->displays);
	wait_heard(&self->broker, "status online", 2);
	command(&self->broker, "lobby", "mute", "0");
	EXPECT_STREQ("mute=1 mute=0 ", sets_made(&self->lobby));
}

TEST_F(commands, a_group_reaches_each_display_once)
{
	publish("-t signage/groups/south/volume/set -m 1");
	publish("-t signage/groups/north/volume/set -m +3");
	wait_heard(&self->broker, OK, 3);
	EXPECT_STREQ("23", sim(&self->lobby, "get volume"));
	EXPECT_STREQ("23\n23", sim(&self->wall, "get @all volume"));

	/* Only the Samsungs have this. Their broadcast display can still be named. */
	publish("-t signage/groups/shops/network_standby/set -m 1");
	wait_heard(&self->broker, OK, 5);
	wait_heard(&self->broker, "planar-ps has no setting 'network_standby'", 1);
	EXPECT_EQ(6, count_in(heard(&self->broker), "/result "));
	EXPECT_CONTAINS(command(&self->broker, "signage3", "volume", "9"), OK);
	sim_wait(&self->wall, "9\n9", "get @all volume");
}

TEST_F(commands, a_slow_display_delays_no_other)
{
	const struct broker *broker = &self->broker;

	sim(&self->lobby, "option warmup 40000");
	command(broker, "lobby", "power", "0");
	sim(&self->wall, "option @1 dead 1");
	publish("-t " LOBBY "/power/set -m 1");
	publish("-t " PLAYER "/signage1/power/set -m 1");
	publish("-t signage/groups/shops/volume/set -m 44");

	wait_heard(broker, PLAYER "/signage2/result {\"setting\":\"volume\",\"value\":\"44\"," OK,
		   1);
	EXPECT_EQ(0, count_in(heard(broker), "signage1/result"));
	EXPECT_EQ(0, count_in(heard(broker), "lobby/result {\"setting\":\"volume"));
	wait_heard(broker, LOBBY "/volume 44", 1);
}

TEST_F(commands, a_read_that_hangs_gives_way_to_a_command)
{
	long since;

	attr_set(FIRST, "reply_timeout_ms", "60000");
	sim(&self->lobby, "option ignores contrast,brightness");
	command(&self->broker, "lobby", "input", "vga1");
	sleep_ms(5000);

	since = now_ms();
	EXPECT_CONTAINS(command(&self->broker, "lobby", "volume", "5"), OK);
	EXPECT_GT(5000, now_ms() - since);
}

TEST_F(commands, waiting_ones_fail_when_the_display_goes)
{
	sim(&self->lobby, "option latency 900");
	publish("-t " LOBBY "/volume/set -m 1 --repeat 10");
	wait_heard(&self->broker, LOBBY "/result", 1);
	line_detach(&self->lobby);
	wait_heard(&self->broker, LOBBY "/result", 10);
	EXPECT_LE(8, count_in(heard(&self->broker), "the port went away"));
}

TEST_F(commands, no_payload_breaks_out_of_the_json)
{
	const struct broker *broker = &self->broker;

	EXPECT_CONTAINS(command(broker, "lobby", "a\"b", "\",\"ok\":true\\"),
			"{\"setting\":\"a\\\"b\",\"value\":\"\\\",\\\"ok\\\":true\\\\\",\"ok\":false");
	EXPECT_CONTAINS(command(broker, "lobby", "volume", "\xff\x1b[2J\n1"),
			"\"value\":\"??[2J?1\",\"ok\":false,\"error\":\"'??[2J?1' is not");
	/* The error quotes 60 bytes, which ends inside a character. */
	EXPECT_CONTAINS(command(broker, "lobby", "volume", format("%059d\u00e4", 0)), "0?' is not");

	publish("-t " LOBBY "/volume/set -f %s", file_of_bytes("3\0000", 3));
	wait_heard(broker, "\"value\":null,\"ok\":false,\"error\":\"the payload is not text", 1);
	EXPECT_STREQ("", sets_made(&self->lobby));
}

TEST_F(commands, oversized_payloads_cost_no_memory)
{
	long before = resident_kib(self->bridge.pid);

	EXPECT_CONTAINS(command(&self->broker, "lobby", "volume", format("%04000d", 1)),
			"\"value\":null,\"ok\":false,\"error\":\"the payload is too long");

	/* The listener would have to hold them too. More than may be in flight, to lose none. */
	kill(self->broker.listener.pid, SIGKILL);
	run("head -c 2000000 /dev/zero | tr '\\0' 1 >/tmp/large");
	publish("-t " LOBBY "/volume/set -f /tmp/large");
	publish("-t " LOBBY "/volume/set -m %09000d --repeat 50", 1);
	publish("-t " LOBBY "/volume/set -m 33");
	sim_wait(&self->lobby, "33", "get volume");
	EXPECT_STREQ("volume=33 ", sets_made(&self->lobby));
	EXPECT_GT(before + 500, resident_kib(self->bridge.pid));
	EXPECT_EQ(0, count_in(command_output(&self->bridge), "lost the connection"));
}

TEST_F(commands, a_flood_is_refused_in_bounded_memory)
{
	long before = resident_kib(self->bridge.pid);

	sim(&self->lobby, "option latency 900");
	publish("-t " LOBBY "/volume/set -m 1 --repeat 40");
	wait_heard(&self->broker, LOBBY "/result", 40);
	EXPECT_LE(20, count_in(heard(&self->broker), "too many commands are waiting"));

	/* Each of these calls for three results, so they come faster than those can leave. */
	kill(self->broker.listener.pid, SIGKILL);
	run("yes 2 | head -n 10000 | mosquitto_pub -h 127.0.0.1 -l -t %s",
	    "signage/groups/shops/volume/set");
	sleep_ms(30000);
	EXPECT_GT(before + 1000, resident_kib(self->bridge.pid));
	EXPECT_GE(3, count_in(command_output(&self->bridge), "\n"));

	publish("-t " LOBBY "/volume/set -m 33");
	sim_wait(&self->lobby, "33", "get volume");
}

TEST_F(commands, keep_takes_a_command_for_a_persons_change)
{
	struct command keep = command_start("signagectl keep -c %s 2>&1",
					    file_of("%shours = 24/7\nvolume = 21\nmute = 1\n%s",
						    self->displays, "hold = mute\n"));

	wait_printed(&keep, "set mute = 1", 1);
	wait_printed(&keep, "set volume = 21", 1);
	command(&self->broker, "lobby", "volume", "50");
	command(&self->broker, "lobby", "mute", "0");
	wait_printed(&keep, "set mute = 1", 2);
	sleep_ms(30000);
	EXPECT_EQ(50, sim_int(&self->lobby, "get volume"));

	command(&self->broker, "lobby", "power", "0");
	sleep_ms(60000);
	EXPECT_EQ(0, sim_int(&self->lobby, "get power"));
}

TEST_HARNESS_MAIN
