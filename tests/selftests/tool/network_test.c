// SPDX-License-Identifier: GPL-2.0
/* A display on the network: connections that end, peers that die, and standby. */
#include <linux/input.h>
#include <sched.h>
#include <sys/socket.h>
#include <netinet/in.h>

#include "lib/selftest.h"
#include "lib/kept.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define FIRST	"/sys/class/signage/signage0"

/* A network of the test's own, so that it can pull the cable. */
static void own_network(void)
{
	if (unshare(CLONE_NEWNET) || run("ip link set lo up").status)
		fail("cannot make a network: %m");
}

/* Nothing gets through, not even word that the connection has ended. */
static void cable(const char *state)
{
	if (run("ip link set lo %s", state).status)
		fail("cannot set the network %s", state);
}

FIXTURE(network) { struct line line; };
LINE_VARIANT(network);
ON_MODELS_WITH(tcp_port, network, tcp);

FIXTURE_SETUP(network)
{
	own_network();
	line_open(&self->line, TCP, variant->model, NULL);
	line_meet(&self->line);
}

FIXTURE_TEARDOWN(network) { line_close(&self->line); }

TEST_F(network, the_display_stays_while_the_connection_is_down)
{
	int events = watch_events(FIRST);

	sim(&self->line, "option network down");
	attr_wait(FIRST, "state", "unreachable");
	EXPECT_TRUE(ctl_fails(3, format("no connection to %s", self->line.tty), "set volume=30"));

	sim(&self->line, "option network up");
	attr_wait(FIRST, "state", "on");
	EXPECT_CONTAINS(events_so_far(events), " state=unreachable state=on ");
	EXPECT_EQ(0, sim_int(&self->line, "count volume"));
	EXPECT_EQ(0, attr_write(FIRST, "volume", "31"));
}

TEST_F_UNPOLLED(network, an_idle_connection_may_be_closed)
{
	int events = watch_events(FIRST);

	sim(&self->line, "option idle-close 5000");
	for (int volume = 30; volume < 35; volume++) {
		long before = sim_int(&self->line, "count connections");

		WAIT_UNTIL(sim_int(&self->line, "count connections") > before);
		EXPECT_EQ(0, attr_write(FIRST, "volume", "%d", volume));
	}
	EXPECT_EQ(0, counter(FIRST, "timeouts"));
	EXPECT_EQ(NULL, strstr(events_so_far(events), "state="));
}

/* TCP would repeat the command for minutes, and the cable is back long before that. */
TEST_F(network, a_failed_command_is_never_delivered_late)
{
	cable("down");
	EXPECT_EQ(-ETIMEDOUT, attr_write(FIRST, "volume", "30"));
	cable("up");

	attr_wait(FIRST, "state", "on");
	attr_wait(FIRST, "volume", "20");
	sleep_ms(130000);
	EXPECT_EQ(0, sim_int(&self->line, "count volume"));
}

TEST_F(network, leaving_the_network_after_power_off_is_standby)
{
	sim(&self->line, "option standby-offline 200");
	ASSERT_EQ(0, attr_write(FIRST, "power", "0"));
	attr_set(FIRST, "poll_interval_ms", "2000");
	sleep_ms(70000);
	EXPECT_STREQ("standby", attr_read(FIRST, "state"));
	EXPECT_STREQ("0", attr_read(FIRST, "power"));
	EXPECT_EQ(-EHOSTDOWN, attr_error(FIRST, "volume"));
	EXPECT_CONTAINS(run("signagectl doctor").out, "has left the network in standby");

	sim(&self->line, "set power 1");
	attr_wait(FIRST, "state", "on");
}

/* It says "off" for half a minute first, which on a cable would make its silence a fault. */
TEST_F_UNPOLLED(network, leaving_the_network_later_is_standby_too)
{
	int events;

	sim(&self->line, "option standby-offline 30000");
	attr_set(FIRST, "poll_interval_ms", "2000");
	sim(&self->line, "set power 0");
	attr_wait(FIRST, "state", "standby");

	events = watch_events(FIRST);
	sleep_ms(70000);
	EXPECT_LE(3, counter(FIRST, "timeouts"));
	EXPECT_EQ(NULL, strstr(events_so_far(events), "state="));
	EXPECT_STREQ("0", attr_read(FIRST, "power"));
}

TEST(a_dead_peer_is_noticed_with_no_traffic)
{
	struct line line;

	own_network();
	line_open(&line, TCP, "samsung-mdc", NULL);
	line_meet(&line);
	cable("down");
	sleep_ms(25000);
	EXPECT_STREQ("unreachable", attr_read(FIRST, "state"));
	cable("up");
	attr_wait(FIRST, "state", "on");
}

TEST_UNPOLLED(a_killed_relay_leaves_nothing_to_be_delivered)
{
	struct line line;
	struct job *key;

	own_network();
	line_open(&line, TCP, "samsung-mdc", NULL);
	line_meet(&line);
	cable("down");
	key = job_write(FIRST, "key", "menu");
	job_wait_blocked(key);
	sleep_ms(100);
	kill(line.attach_pid, SIGKILL);
	EXPECT_EQ(-ENODEV, job_finish(key));

	cable("up");
	sleep_ms(130000);
	EXPECT_STREQ("", frames_sent(&line));
}

TEST_UNPOLLED(a_connection_may_be_closed_after_each_answer)
{
	struct line line;

	line_open(&line, TCP, "lg-signage", NULL, .unpaced = true);
	line_meet(&line);
	sim(&line, "option idle-close 300");
	for (int volume = 30; volume < 40; volume++) {
		sleep_ms(450);
		EXPECT_EQ(0, attr_write(FIRST, "volume", "%d", volume));
	}
	EXPECT_EQ(0, counter(FIRST, "timeouts"));
	EXPECT_LE(10, sim_int(&line, "count connections"));
}

/* As a box does that is busy with another client. */
TEST(a_peer_that_hangs_up_at_once_is_tried_ever_more_slowly)
{
	struct sockaddr_in place = { AF_INET, htons(1515), { htonl(INADDR_LOOPBACK) } };
	int listener, connections = 0;
	struct command attach;
	long since = now_ms();

	own_network();
	listener = socket(AF_INET, SOCK_STREAM, 0);
	ASSERT_EQ(0, bind(listener, (struct sockaddr *)&place, sizeof(place)));
	ASSERT_EQ(0, listen(listener, 1));
	attach = command_start("signagectl attach tcp://localhost --model samsung-mdc 2>&1");
	for (; now_ms() - since < 60000; connections++)
		close(accept(listener, NULL, NULL));

	/* Five quick tries, and then one in four seconds. */
	EXPECT_LE(16, connections);
	EXPECT_GE(22, connections);
	EXPECT_EQ(1, count_in(command_output(&attach), "no connection"));
	EXPECT_STREQ("unreachable", attr_read(FIRST, "state"));
}

TEST(it_attaches_before_the_name_or_the_display_exists)
{
	struct command attach;
	struct line line;

	own_network();
	empty_etc();
	file_rewrite("/etc/host.conf", "multi on\n");
	attach = command_start("signagectl attach tcp://Yard.example --model samsung-mdc 2>&1");
	WAIT_UNTIL(find_path(FIRST));
	attr_wait(FIRST, "state", "unreachable");
	EXPECT_CONTAINS(command_output(&attach), "tcp://yard.example:1515: no connection");

	/* Nothing listens at the first of its two addresses. */
	line_prepare(&line, TCP, "samsung-mdc", NULL, .listen_at = "127.0.0.7:1515");
	file_rewrite("/etc/hosts", "::1 yard.example\n127.0.0.7 yard.example\n");
	attr_wait(FIRST, "state", "on");
	wait_printed(&attach, "tcp://yard.example:1515: connected", 1);

	/* It moves. */
	line_close(&line);
	line_prepare(&line, TCP, "samsung-mdc", NULL, .listen_at = "127.0.0.8:1515");
	sim(&line, "set volume 77");
	file_rewrite("/etc/hosts", "127.0.0.8 yard.example\n");
	attr_wait(FIRST, "volume", "77");

	kill(attach.pid, SIGTERM);
	EXPECT_EQ(0, command_join(&attach).status);
	EXPECT_EQ(NULL, find_path(FIRST));
}

TEST(it_gives_up_its_capabilities)
{
	struct line line;

	line_open(&line, TCP, "samsung-mdc", NULL);
	line_meet(&line);
	EXPECT_STREQ("CapPrm:\t0000000000000000\nCapPrm:\t0000000000000000\n",
		     run("grep -h CapPrm /proc/%d/task/*/status", line.attach_pid).out);
}

/* iiyama's LH models and MAXHUB's V6 cannot be woken over the network. */
FIXTURE(sleeper) { };
LINE_VARIANT(sleeper, const char *advice;);
ON(sleeper, tcp, iiyama_lh, .advice = "power-save mode");
ON(sleeper, tcp, maxhub_v6, .advice = "use backlight_power");
FIXTURE_SETUP(sleeper) { own_network(); }
FIXTURE_TEARDOWN(sleeper) { }

TEST_F(sleeper, power_on_is_tried_for_the_whole_warm_up_and_then_explained)
{
	struct line line;
	long since;

	line_open(&line, TCP, variant->model, NULL,
		  .listen_at = facts_of(variant->model)->tcp_port);
	attr_set(FIRST, "warmup_timeout_ms", "30000");
	sim(&line, "option standby-offline 200");
	ctl("set power=0");
	sleep_ms(20000);
	EXPECT_STREQ("standby", attr_read(FIRST, "state"));

	since = now_ms();
	EXPECT_TRUE(ctl_fails(3, variant->advice, "set power=1"));
	EXPECT_LE(30000, now_ms() - since);
	EXPECT_CONTAINS(run("signagectl doctor").out, variant->advice);
}

TEST_F(sleeper, power_on_gets_through_once_something_else_has_woken_its_port)
{
	struct line line;
	struct job *on;

	line_open(&line, TCP, variant->model, NULL);
	sim(&line, "option standby-offline 200");
	ctl("set power=0");
	sleep_ms(20000);
	on = job_write(FIRST, "power", "1");
	sleep_ms(10000);
	sim(&line, "option standby-offline 0");
	EXPECT_EQ(0, job_finish(on));
	EXPECT_EQ(1, sim_int(&line, "get power"));
}

/* Returns whether a key of the remote reaches the input device. */
static bool key_gets_through(enum transport transport, const char *options, const char *lines)
{
	struct command attach, watch;
	struct input_event key;
	struct line line;
	bool through;
	int input;

	line_prepare(&line, transport, "planar-ps", NULL);
	if (lines)
		options = format("--configured -c %s",
				 file_of("[yard]\nport = %s\nmodel = planar-ps\n%s", line.tty,
					 lines));
	attach = command_start("signagectl attach %s %s", line.tty, options);
	WAIT_UNTIL(find_path(FIRST "/input*/event*"));
	attr_set(FIRST, "remote", "passthrough");
	input = open_evdev(FIRST, O_RDONLY | O_NONBLOCK);
	watch = command_start("signagectl watch");
	wait_listening(&watch);

	sim(&line, "press KEY_MUTE");
	wait_printed(&watch, "KEY_MUTE", 1);
	through = read(input, &key, sizeof(key)) > 0;
	kill(attach.pid, SIGTERM);
	command_join(&attach);
	return through;
}

TEST(keys_reach_the_input_device_only_on_request)
{
	EXPECT_FALSE(key_gets_through(TCP, "--model planar-ps", NULL));
	EXPECT_TRUE(key_gets_through(TCP, "--model planar-ps --remote-keys", NULL));
	EXPECT_FALSE(key_gets_through(TCP, NULL, ""));
	EXPECT_FALSE(key_gets_through(TCP, NULL, "remote_keys = maybe\n"));
	EXPECT_TRUE(key_gets_through(TCP, NULL, "remote_keys = yes\n"));
	EXPECT_TRUE(key_gets_through(TCP, NULL, "[defaults]\nremote_keys = yes\n"));
	EXPECT_TRUE(key_gets_through(PTY, NULL, ""));
	EXPECT_FALSE(key_gets_through(PTY, NULL, "remote_keys = no\n"));
}

TEST(the_speed_of_a_display_behind_a_box_is_left_alone)
{
	struct line line;

	line_open(&line, TCP, "i3touch-p", NULL);
	EXPECT_TRUE(ctl_fails(1, "cannot be changed over a network", "set baud_rate=19200"));
	EXPECT_EQ(9600, sim_int(&line, "get baud"));
}

/* The driver reckons with the time that each frame would take at 9600 baud. */
TEST_UNPOLLED(quick_exchanges_neither_repeat_a_set_nor_lengthen_a_timeout)
{
	struct line line;
	long since;

	line_open(&line, TCP, "planar-ps", NULL, .unpaced = true);
	sim(&line, "next do delay 50");
	for (int i = 0; i < 1000; i++)
		attr_set(FIRST, "volume", "%d", i % 100);
	EXPECT_EQ(1000, sim_int(&line, "count volume"));

	sim(&line, "next do lose-reply");
	since = now_ms();
	attr_set(FIRST, "volume", "30");
	EXPECT_GT(1500, now_ms() - since);
}

TEST(keep_holds_a_display_on_the_network)
{
	struct command keep;
	struct line line;

	line_open(&line, TCP, "samsung-mdc", NULL);
	keep = command_start("signagectl keep -c %s 2>&1",
			     file_of("[yard]\nport = %s\nmodel = samsung-mdc\nvolume = 33\n",
				     line.tty));
	wait_printed(&keep, "yard: set volume = 33", 1);

	sim(&line, "option network down");
	attr_wait(FIRST, "state", "unreachable");
	sim(&line, "set volume 5");
	sim(&line, "option network up");
	sim_wait(&line, "33", "get volume");
}

TEST_HARNESS_MAIN
