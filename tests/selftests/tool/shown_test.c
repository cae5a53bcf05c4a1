// SPDX-License-Identifier: GPL-2.0
/* signagectl and keep, with a display that is slow to show a value, never does, or cannot. */
#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define FIRST		"/sys/class/signage/signage0"
#define NOT_SHOWN	"the display refused, or took the command but does not show the value"
#define HOURS		"on = 07:30-19:00\n"

TOOL_FIXTURE(shown, NULL);
ON(shown, pty, planar_ps);
ON(shown, tcp, samsung_mdc);

TEST_F(shown, a_set_that_does_not_show_is_explained)
{
	sim(&self->line, "next always sets volume do ignore");
	EXPECT_TRUE(ctl_fails(4, "volume=30: " NOT_SHOWN, "set volume=30"));
	sim(&self->line, "next always sets mute do refuse");
	EXPECT_TRUE(ctl_fails(4, "mute=1: the display refused.", "set mute=1"));
	sim(&self->line, "next always sets power do ignore");
	EXPECT_TRUE(ctl_fails(4, "power=0: " NOT_SHOWN, "set power=off"));
}

static void stay_dark(const struct line *line)
{
	sim(line, "set power 0");
	sim(line, "option ignore-power-on 100000");
}

TEST_F(shown, a_cancelled_power_command_says_so)
{
	struct output result;
	struct command on;

	stay_dark(&self->line);
	on = command_start("signagectl set power=on");
	sleep_ms(5000);
	ctl("set power=off");
	result = command_join(&on);
	EXPECT_EQ(1, result.status);
	EXPECT_CONTAINS(result.err, "power=1: cancelled by a later, opposite power command");
}

TEST_F(shown, get_takes_no_value_older_than_it_is_told)
{
	attr_set(FIRST, "poll_interval_ms", "0");
	attr_set(FIRST, "cache_time_ms", "3600000");
	sim(&self->line, "set temp1_input 40");
	EXPECT_STREQ("volume = 20\ntemperature = 40", ctl("get volume temperature"));
	sim(&self->line, "set volume 77");
	sim(&self->line, "set temp1_input 50");
	sleep_ms(5000);

	EXPECT_STREQ("volume = 20\ntemperature = 40", ctl("get --max-age 10s volume temperature"));
	EXPECT_STREQ("volume = 77\ntemperature = 50", ctl("get --max-age 4s volume temperature"));
	sim(&self->line, "set volume 78");
	EXPECT_STREQ("77", ctl("get volume"));
	EXPECT_STREQ("volume = 78\nstate = on\ncache_time_ms = 3600000",
		     ctl("get --max-age 0 volume state cache_time_ms"));
	EXPECT_TRUE(ctl_fails(2, "--max-age takes a time", "get --max-age soon volume"));

	sim(&self->line, "set volume 5");
	ctl("set volume=+1");
	EXPECT_EQ(6, sim_int(&self->line, "get volume"));
}

TEST_F(shown, watch_gives_the_cause)
{
	struct command json = command_start("signagectl --json watch");
	struct command text = command_start("signagectl watch");

	wait_listening(&json);
	wait_listening(&text);
	ctl("set volume=30");
	sim(&self->line, "set volume 31");
	wait_printed(&text, "volume = 30 (written)\n", 1);
	wait_printed(&text, "volume = 31 (observed)\n", 1);
	wait_printed(&json, "\"value\":31,\"cause\":\"observed\"", 1);
	ctl("set power=0");
	wait_printed(&json, "\"state\":\"standby\",\"cause\":\"written\"", 1);
}

static struct command monitor_as_user(const char *option)
{
	return command_start("su user -c 'exec signagectl %s monitor'", option);
}

TEST(monitor_says_that_a_raw_frame_is_hidden)
{
	struct command json, text;
	struct line line;

	line_open(&line, PTY, "samsung-mdc", NULL);
	ASSERT_EQ(0, run("chmod 644 /dev/signage0").status);
	json = monitor_as_user("--json");
	text = monitor_as_user("");
	wait_printed(&json, "\"hidden\":false", 1);
	wait_printed(&text, "aa ", 1);

	ctl("raw 12");
	wait_printed(&json, "\"bytes\":\"\",\"hidden\":true", 2);
	wait_printed(&text, "(hidden: only root sees raw)", 2);
}

FIXTURE(waiting) { struct kept kept; };

/* keep is in a power write that would take a minute. */
FIXTURE_SETUP(waiting)
{
	set_clock("2026-12-21 12:00:00");
	line_open(&self->kept.line, PTY, "planar-ps", NULL);
	stay_dark(&self->kept.line);
	kept_start(&self->kept, HOURS);
	attr_wait(FIRST, "state", "warming");
	sleep_ms(3000);
}

FIXTURE_TEARDOWN(waiting) { line_close(&self->kept.line); }

TEST_F(waiting, keep_reloads_and_stops_at_once)
{
	long since = now_ms();

	kept_reload(&self->kept, HOURS "poll_interval_ms = 1234\n");
	attr_wait(FIRST, "poll_interval_ms", "1234");
	sleep_ms(1000);
	kill(self->kept.keep.pid, SIGTERM);
	EXPECT_EQ(0, command_join(&self->kept.keep).status);
	EXPECT_GT(3000, now_ms() - since);
}

TEST_F(waiting, keep_obeys_the_program_that_has_cancelled_its_write)
{
	ctl("set power=off");
	sim(&self->kept.line, "option ignore-power-on 0");
	wait_said(&self->kept, "a program has switched it off", 1);
	stays_lit(&self->kept, false, 100);
}

/* As a BRAVIA TV, which obeys sets. */
FIXTURE(unasked) { struct kept kept; };

FIXTURE_SETUP(unasked)
{
	line_open(&self->kept.line, PTY, "sony-bravia", NULL);
	sim(&self->kept.line, "option unasked input,volume,mute,product_name");
}

FIXTURE_TEARDOWN(unasked)
{
	EXPECT_STREQ("hdmi2", sim(&self->kept.line, "get input"));
	EXPECT_EQ(1, sim_int(&self->kept.line, "count input"));
	line_close(&self->kept.line);
}

TEST_F(unasked, set_sends_it_once)
{
	ctl("set input=hdmi2");
}

TEST_F(unasked, keep_sends_it_once)
{
	kept_start(&self->kept, "power = 1\ninput = hdmi2\nhold = input\n");
	sleep_ms(140000);
	EXPECT_EQ(1, times_said(&self->kept, "input"));
	EXPECT_EQ(times_said(&self->kept, "\n"), times_said(&self->kept, "lobby: set "));
}

TEST_HARNESS_MAIN
