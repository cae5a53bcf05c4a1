// SPDX-License-Identifier: GPL-2.0
/* signage-mqtt's retained topics: they say what is so, whatever comes and goes. */
#include "lib/selftest.h"
#include "lib/broker.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define LOBBY	PLAYER "/lobby"
#define FIRST	"/sys/class/signage/signage0"

static char *section(const char *name, const struct line *line)
{
	return format("[%s]\nport = %s\nmodel = %s\n", name, line->tty, line->model);
}

static void wait_value(const char *topic, const char *value)
{
	wait_retained(topic, value ? format("%s %s\n", topic, value) : "");
}

FIXTURE(model) { };
LINE_VARIANT(model);
/* The bridge knows no model. These have the most settings, the slowest reads, and the fewest. */
ON(model, pty, planar_ps);
ON(model, pty, nec_multisync);
ON(model, pty, clevertouch_v);
FIXTURE_SETUP(model) { }
FIXTURE_TEARDOWN(model) { }

TEST_F(model, each_setting_is_published_as_sysfs_has_it)
{
	struct broker broker = { };
	char *names, *name, *value, *sets, *expected = "";
	struct line line;

	broker_start(&broker, NULL);
	line_open(&line, PTY, variant->model, NULL);
	bridge_start(PLAIN_BROKER, section("lobby", &line));
	wait_value(LOBBY "/volume", "20");

	names = run("(echo state; signagectl settings | awk '$2 == \"read\" { print $1 }') | %s",
		    "grep -Ev '_ms$|^clock_(year|month|day|hour|minute|second|weekday)$'").out;
	while (*(name = strsep(&names, "\n"))) {
		struct output output = run("signagectl get %s", name);

		value = strsep(&output.out, "\n");
		if (!output.status && *value)
			expected = format("%s" LOBBY "/%s %s\n", expected, name, value);
	}
	wait_retained(LOBBY "/#", run("sort %s", file_of("%s", expected)).out);
	/* An NEC is told which of its thermometers to read. */
	sets = sets_made(&line);
	EXPECT_EQ(count_in(sets, "sensor="), count_in(sets, "="));
	EXPECT_EQ(0, sim_int(&line, "count dangerous"));
}

FIXTURE(topics) { struct broker broker; struct line line; struct command bridge; };

FIXTURE_SETUP(topics)
{
	broker_start(&self->broker, NULL);
	line_open(&self->line, PTY, "samsung-mdc", NULL);
	self->bridge = bridge_start(PLAIN_BROKER, section("lobby", &self->line));
	wait_value(LOBBY "/temperature", ctl("get temperature"));
}

FIXTURE_TEARDOWN(topics) { }

TEST_F_TIMEOUT(topics, they_follow_the_display, 900)
{
	sim(&self->line, "set volume 35");
	wait_value(LOBBY "/volume", "35");
	ctl("set contrast=41");
	wait_value(LOBBY "/contrast", "41");
	sim(&self->line, "set temp1_input 57");
	wait_value(LOBBY "/temperature", "57");

	sim(&self->line, "set contrast 42");
	sleep_ms(600000);
	wait_value(LOBBY "/contrast", "42");
	/* What has not changed is not sent again. */
	EXPECT_EQ(1, count_in(heard(&self->broker), LOBBY "/mute "));
}

TEST_F(topics, a_new_input_has_the_other_settings_read_again)
{
	long since = now_ms();

	sim(&self->line, "set contrast 42");
	sim(&self->line, "set input magicinfo");
	wait_value(LOBBY "/contrast", "42");
	EXPECT_GT(15000, now_ms() - since);
}

TEST_F(topics, what_is_no_longer_known_is_cleared)
{
	char *all = retained(LOBBY "/#");

	ctl("set power=0");
	wait_retained(LOBBY "/#", LOBBY "/power 0\n" LOBBY "/state standby\n");
	ctl("set power=1");
	wait_retained(LOBBY "/#", all);

	sim(&self->line, "option cable out");
	wait_retained(LOBBY "/#", LOBBY "/state unreachable\n");
	sim(&self->line, "option cable in");
	wait_retained(LOBBY "/#", all);
}

TEST_F(topics, a_display_goes_and_comes_back)
{
	char *all = retained("#");

	line_detach(&self->line);
	wait_retained("#", PLAYER "/status online\n");
	line_attach(&self->line);
	share_displays();
	wait_retained("#", all);
}

TEST_F(topics, a_broker_that_has_lost_them_gets_them_again)
{
	char *all = retained("#");

	broker_stop(&self->broker, SIGKILL);
	broker_start(&self->broker, NULL);
	wait_retained("#", all);
	EXPECT_CONTAINS(command(&self->broker, "lobby", "volume", "31"), "\"ok\":true");
}

TEST_F(topics, a_broker_that_kept_old_ones_is_put_right)
{
	broker_stop(&self->broker, SIGKILL);
	broker_start(&self->broker, format("persistence true\npersistence_location %s/\n",
					   self->broker.folder));
	wait_value(LOBBY "/volume", "20");
	broker_stop(&self->broker, SIGTERM);

	ctl("set power=0");
	broker_start(&self->broker, NULL);
	wait_retained("#", LOBBY "/power 0\n" LOBBY "/state standby\n" PLAYER "/status online\n");
}

TEST_F(topics, the_will_says_offline_however_it_ends)
{
	kill(self->bridge.pid, SIGTERM);
	EXPECT_EQ(0, command_join(&self->bridge).status);
	wait_value(PLAYER "/status", "offline");

	self->bridge = bridge_start(PLAIN_BROKER, "");
	wait_value(PLAYER "/status", "online");
	kill(self->bridge.pid, SIGKILL);
	wait_value(PLAYER "/status", "offline");
}

TEST_F(topics, a_restart_clears_only_what_was_ours)
{
	kill(self->bridge.pid, SIGKILL);
	command_join(&self->bridge);
	line_detach(&self->line);
	publish("-r -t " LOBBY "/note -m mine");
	publish("-r -t signage/other/lobby/volume -m 7");

	bridge_start(PLAIN_BROKER, "");
	wait_retained("#", "signage/other/lobby/volume 7\n" LOBBY "/note mine\n"
		      PLAYER "/status online\n");
}

TEST_F(topics, a_new_name_moves_them)
{
	file_rewrite(bridge_displays(), "%s", section("foyer", &self->line));
	/* As signage-reload does. */
	attr_set(FIRST, "uevent", "change");
	wait_value(PLAYER "/foyer/volume", "20");
	wait_retained(LOBBY "/#", "");

	file_rewrite(bridge_displays(), "%s", "");
	kill(self->bridge.pid, SIGHUP);
	wait_value(PLAYER "/signage0/volume", "20");
	wait_retained(PLAYER "/foyer/#", "");
}

TEST_F(topics, events_that_were_lost_are_made_up_for)
{
	/* Or the next reading by the clock would put it right anyway. */
	attr_set(FIRST, "poll_interval_ms", "0");
	stop_process(self->bridge.pid);
	for (int i = 0; i < 150; i++)
		attr_set(FIRST, "volume", "%d", i % 2);
	attr_set(FIRST, "volume", "77");
	kill(self->bridge.pid, SIGCONT);
	wait_value(LOBBY "/volume", "77");
}

TEST_F(topics, a_long_text_comes_whole)
{
	char *text = format("%060d\"#/+", 1);

	sim(&self->line, "set product_name %s", text);
	line_uncache(&self->line);
	attr_wait(FIRST, "product_name", text);
	wait_value(LOBBY "/product_name", text);
}

TEST(a_name_cannot_leave_its_level)
{
	struct broker broker = { };
	struct line line;

	broker_start(&broker, NULL);
	line_open(&line, PTY, "planar-ps", "1-3");
	/* The third has U+FFFF, which MQTT does not allow. */
	bridge_start(PLAIN_BROKER, format("%s%sid = 2\n%sid = 3\n", section("a+b #\"c\"", &line),
					  section("\u5165\u53e3", &line),
					  section("x\xef\xbf\xbf", &line)));
	wait_retained(PLAYER "/+/volume", PLAYER "/a_b___c_/volume 20\n"
		      PLAYER "/signage2/volume 20\n" PLAYER "/\u5165\u53e3/volume 20\n");
}

TEST(keys_are_sent_by_name_and_not_retained)
{
	struct broker broker = { };
	struct line line;

	broker_start(&broker, NULL);
	line_open(&line, PTY, "planar-ps", NULL);
	attr_set(FIRST, "remote", "passthrough");
	bridge_start(PLAIN_BROKER "prefix = site/a/\n", section("lobby", &line));
	wait_heard(&broker, "site/a/status online", 1);

	sim(&line, "press KEY_MUTE");
	sim(&line, "press KEY_MUTE");
	sim(&line, "press 0xee");
	wait_heard(&broker, "site/a/lobby/remote_key KEY_MUTE\n", 2);
	wait_heard(&broker, "site/a/lobby/remote_key 0xee\n", 1);
	EXPECT_STREQ("", retained("+/+/+/remote_key"));
}

TEST(more_leftovers_than_the_outbox_holds_are_all_cleared)
{
	struct broker broker = { };
	struct command bridge;
	struct line line;

	broker_start(&broker, "max_queued_messages 0\n");
	line_open(&line, PTY, "planar-ps", "1-40", .unpaced = true);
	bridge = bridge_start(PLAIN_BROKER, "");
	WAIT_UNTIL(count_in(retained(PLAYER "/+/+"), "\n") > 1300);
	kill(bridge.pid, SIGKILL);
	command_join(&bridge);
	line_close(&line);

	bridge_start(PLAIN_BROKER, "");
	wait_retained("#", PLAYER "/status online\n");
}

TEST_HARNESS_MAIN
