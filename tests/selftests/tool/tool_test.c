// SPDX-License-Identifier: GPL-2.0
/* signagectl's commands for an attached display. The guest has no udev daemon. */
#include <pty.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(one) { struct line line; };

FIXTURE_SETUP(one)
{
	line_open(&self->line, PTY, "planar-ps", NULL);
}

FIXTURE_TEARDOWN(one)
{
	line_close(&self->line);
}

TEST_F(one, set_and_get)
{
	struct line *line = &self->line;

	EXPECT_STREQ("", ctl("set volume=030 input='DVI' mute=yes 'Picture Mode=vivid'"));
	EXPECT_STREQ("volume=30 input=dvi mute=1 picture_mode=vivid ", sets_made(line));
	EXPECT_STREQ("30", ctl("get volume"));
	EXPECT_STREQ("input = dvi\nstate = on", ctl("get input state"));

	ctl("set volume=+5 volume=-2 mute=toggle input='HDMI 1'");
	EXPECT_STREQ("volume = 33\nmute = 0\ninput = hdmi1", ctl("get volume mute input"));
	ctl("set volume=+2147483647");
	EXPECT_EQ(100, sim_int(line, "get volume"));
	ctl("set volume=-101 cache_time_ms=7");
	EXPECT_EQ(0, sim_int(line, "get volume"));
	EXPECT_EQ(7, attr_int(line->display[0], "cache_time_ms"));
}

TEST_F_SCRIPTED(one, a_wrong_value_lists_the_right_ones_and_sends_nothing)
{
	EXPECT_TRUE(ctl_fails(2, "vga1 hdmi1 av component svideo dvi", "set volume=5 input=scart"));
	EXPECT_TRUE(ctl_fails(2, "0 to 100", "set mute=1 volume=101"));
	EXPECT_TRUE(ctl_fails(2, "0 to 100", "set volume="));
	EXPECT_TRUE(ctl_fails(2, "0 or 1", "set mute=2"));
	EXPECT_TRUE(ctl_fails(2, "1 to 60000", "set volume=5 reply_timeout_ms=0"));
	EXPECT_TRUE(ctl_fails(2, "It has: power input volume", "set volume=5 loudness=1"));
	EXPECT_TRUE(ctl_fails(2, "can only be read", "set operating_hours=0"));
	EXPECT_TRUE(ctl_fails(2, "NAME=VALUE", "set volume 5"));
	EXPECT_TRUE(ctl_fails(2, "power input menu", "key menu eject"));
	EXPECT_TRUE(ctl_fails(2, "can only be written", "get volume key"));
	EXPECT_TRUE(ctl_fails(2, "no setting", "get ../../uevent"));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST_F_SCRIPTED(one, failures_have_their_status_and_advice)
{
	struct line *line = &self->line;
	struct output output;

	line_hurry(line);
	sim(line, "next do refuse");
	EXPECT_TRUE(ctl_fails(4, "volume=5: the display refused", "set volume=5 mute=1"));
	EXPECT_EQ(0, sim_int(line, "get mute"));

	sim(line, "set power 0");
	EXPECT_TRUE(ctl_fails(4, "set power=1", "get volume"));
	EXPECT_CONTAINS(ctl("status"), "standby  0      -");

	sim(line, "option cable out");
	output = run("signagectl set volume=5");
	EXPECT_EQ(3, output.status);
	EXPECT_CONTAINS(output.err, "null modem");
	EXPECT_CONTAINS(output.err, "ID 1");
	EXPECT_CONTAINS(output.err, "eco mode");

	output = run("signagectl --json status");
	EXPECT_EQ(3, output.status);
	EXPECT_CONTAINS(output.out, "\"state\":\"unreachable\",\"power\":null,");
}

TEST_F(one, json_has_numbers_as_numbers_and_text_as_text)
{
	struct line *line = &self->line;
	char *identity = format("[{\"device\":\"signage0\",\"name\":\"signage0\",%s\"pts%s\",%s",
				"\"model\":\"planar-ps\",\"port\":", basename(line->tty),
				"\"display_id\":1,");

	sim(line, "set temp1_input 41");
	EXPECT_STREQ(format("%s\"state\":\"on\",\"power\":1,\"input\":\"hdmi1\",%s", identity,
			    "\"volume\":20,\"mute\":0,\"temperature\":41}]"),
		     ctl("status --json"));
	EXPECT_STREQ(format("%s\"state\":\"on\"}]", identity), ctl("--json list"));

	sim(line, "set firmware_version 1\"2\\x5c3");
	sim(line, "set color_temperature 9300");
	EXPECT_STREQ(format("%s\"firmware_version\":\"1\\\"2\\\\3\",%s", identity,
			    "\"color_temperature\":\"9300\",\"volume\":20}]"),
		     ctl("--json get firmware_version color_temperature volume"));
}

TEST_F_SCRIPTED(one, settings_come_from_the_driver)
{
	char *text = ctl("settings | tr -s ' '"), *json = ctl("--json settings");

	EXPECT_CONTAINS(text, "\nsharpness read write 0 to 10\n");
	EXPECT_CONTAINS(text, "\naspect read write full original\n");
	EXPECT_CONTAINS(text, "\nfactory_reset write admin 1\n");
	EXPECT_CONTAINS(json, "\"saved\"],\"min\":0,\"max\":10}");
	EXPECT_CONTAINS(json, "\"choices\":[\"full\",\"original\"]");
	EXPECT_STREQ("", frames_sent(&self->line));
}

/* The tool has their limits written down, since the driver does not describe them. */
TEST_F(one, the_tunables_limits_are_the_drivers)
{
	char *rows = ctl("settings | grep _ms"), *row;
	const char *display = self->line.display[0];
	char name[32];
	int min, max;

	EXPECT_EQ(to_int(strtok(run("ls %s | grep -c _ms", display).out, "\n")),
		  count_in(rows, "_ms"));
	while ((row = strsep(&rows, "\n"))) {
		if (sscanf(row, "%31s read write %d to %d", name, &min, &max) != 3)
			fail("no range in '%s'", row);
		EXPECT_EQ(0, attr_write(display, name, "%d", min));
		EXPECT_EQ(0, attr_write(display, name, "%d", max));
		EXPECT_EQ(-ERANGE, attr_write(display, name, "%d", min - 1));
		EXPECT_EQ(-ERANGE, attr_write(display, name, "%d", max + 1));
	}
}

TEST_F(one, keys_are_pressed_in_order)
{
	ctl("key Menu down 0x07");
	EXPECT_STREQ("key=menu key=down key=mute ", sets_made(&self->line));
}

TEST_F(one, raw_commands)
{
	EXPECT_STREQ("72 66 30 32 30", ctl("raw 67 0x66 303030"));
	EXPECT_STREQ("2b", ctl("raw --text 's\\x35042'"));
	EXPECT_EQ(42, sim_int(&self->line, "get volume"));
	EXPECT_TRUE(ctl_fails(4, "refused", "raw --text s5999"));
	EXPECT_TRUE(ctl_fails(2, "two hex digits", "raw 6"));
	EXPECT_TRUE(ctl_fails(2, "not a command of planar-ps", "raw 0d"));
}

TEST_F_SCRIPTED(one, watch_tells_of_changes_and_keys_until_the_display_goes)
{
	struct command json = command_start("signagectl --json watch");
	struct command text = command_start("signagectl watch");
	struct line *line = &self->line;
	struct output output;

	wait_listening(&json);
	wait_listening(&text);
	ctl("set volume=31 remote=passthrough");
	sim(line, "press KEY_MENU");
	WAIT_UNTIL(strstr(command_output(&json), "KEY_MENU"));
	line_detach(line);

	output = command_join(&json);
	EXPECT_EQ(5, output.status);
	EXPECT_CONTAINS(output.out, ":\"signage0\",\"event\":\"state\",\"state\":\"on\",");
	EXPECT_CONTAINS(output.out, "\"event\":\"value\",\"setting\":\"volume\",\"value\":31,");
	EXPECT_CONTAINS(output.out, "\"key\":\"KEY_MENU\",\"keycode\":139,\"scancode\":46}\n");
	EXPECT_LT(labs(time(NULL) - strtol(output.out + strlen("{\"time\":"), NULL, 10)), 30);
	EXPECT_CONTAINS(command_join(&text).out, " signage0: volume = 31 (written)\n");
}

TEST_F_SCRIPTED(one, monitor_shows_the_wire)
{
	struct command command = command_start("signagectl monitor");
	char *output;

	wait_listening(&command);
	ctl("set volume=31");
	sim(&self->line, "send fe fd 0d");
	WAIT_UNTIL(strstr(command_output(&command), "discarded"));

	output = command_output(&command);
	EXPECT_CONTAINS(output, " > 38 30 31 73 35 30 33 31 0d     ID 1: set volume 31\n");
	EXPECT_CONTAINS(output, " < 34 30 31 2b 0d                 ID 1: ack\n");
	EXPECT_CONTAINS(output, " < fe fd");
}

TEST_F(one, a_new_id_comes_with_a_reminder)
{
	EXPECT_TRUE(ctl_fails(0, "put 'id = 7' in the configuration", "set display_id=7"));
}

TEST_F(one, a_long_wait_shows_on_a_terminal_only)
{
	struct line *line = &self->line;
	char shown[4096] = "";
	int master, terminal;

	sim(line, "option warmup 2000");
	sim(line, "set power 0");
	ASSERT_EQ(0, openpty(&master, &terminal, NULL, NULL, NULL));
	ctl("set power=1 volume=1 2>%s", ptsname(master));
	fcntl(master, F_SETFL, O_NONBLOCK);
	WAIT_UNTIL(read(master, shown, sizeof(shown) - 1) > 0);
	EXPECT_CONTAINS(shown, "waiting for signage0... 1 s");

	ctl("set power=0");
	EXPECT_STREQ("", run("signagectl set power=1 volume=2").err);
}

TEST_F(one, status_does_not_wait_for_a_warm_up)
{
	sim(&self->line, "option warmup 600000");
	sim(&self->line, "set power 0");
	job_write(self->line.display[0], "power", "1");
	attr_wait(self->line.display[0], "state", "warming");
	EXPECT_CONTAINS(ctl("status"), "warming");
}

TEST_F(one, a_permission_error_names_the_group)
{
	become_user(false);
	EXPECT_STREQ("20", ctl("get volume"));
	EXPECT_TRUE(ctl_fails(1, "group video", "set volume=5"));
}

TEST_F_SCRIPTED(one, the_group_gets_the_everyday_settings_only)
{
	ASSERT_EQ(0, run("chgrp video /dev/signage0; chmod 660 /dev/signage0; DEVPATH=%s %s",
			 "/class/signage/signage0", "signagectl udev permissions video").status);
	become_user(true);
	ctl("set volume=5 key=menu poll_interval_ms=0");
	frames_clear(&self->line);
	EXPECT_TRUE(ctl_fails(1, "Only root", "set volume=6 factory_reset=1"));
	EXPECT_TRUE(ctl_fails(1, "Only root", "set display_id=2"));
	EXPECT_TRUE(ctl_fails(1, "Only root", "set store_user_defaults=1"));
	EXPECT_TRUE(ctl_fails(1, "root", "raw --text gf000"));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST(serdev_displays_are_chosen_by_number_path_or_name)
{
	const char *config = file_of("[Lobby]\ndevice = /dev/signage2\n[gone]\ndevice = /dev/x\n");
	struct line line;

	line_open(&line, SERDEV, "planar-ps", "1,2,5,all");
	sim(&line, "set @2 volume 2");
	sim(&line, "set @5 volume 5");
	EXPECT_STREQ("2", ctl("-d signage1 get volume"));
	EXPECT_STREQ("2", ctl("-d /dev/signage1 get volume"));
	EXPECT_STREQ("2", ctl("-d /sys/class/signage/signage1/ get volume"));
	EXPECT_STREQ("5", ctl("-c %s -d lobby get volume", config));
	EXPECT_STREQ("Lobby: 5\nsignage0: 20",
		     ctl("-c %s -d lobby -d signage0 get volume", config));
	EXPECT_CONTAINS(ctl("-c %s list | tr -s ' '", config), "\nsignage2 Lobby planar-ps serial");

	EXPECT_TRUE(ctl_fails(2, "there are 3 displays", "get volume"));
	EXPECT_TRUE(ctl_fails(2, "given twice", "-d signage0 -d /dev/signage0 key mute"));
	EXPECT_TRUE(ctl_fails(2, "one display at a time", "--all dump"));
	EXPECT_TRUE(ctl_fails(5, "signagectl list", "-d signage9 get volume"));
	EXPECT_TRUE(ctl_fails(5, "or several", "-d %s get volume", line.serdev));
	EXPECT_TRUE(ctl_fails(5, "[gone] is not attached", "-c %s -d gone get volume", config));
}

FIXTURE(chain) { struct line line; };

FIXTURE_SETUP(chain)
{
	line_open(&self->line, PTY, "planar-ps", "1,2,5,all");
}

FIXTURE_TEARDOWN(chain)
{
	line_close(&self->line);
}

TEST_F_UNPOLLED(chain, all_leaves_out_the_broadcast_and_passes_the_dead)
{
	struct line *line = &self->line;

	ctl("--all key mute");
	EXPECT_EQ(3, count_sent(line, "38"));
	EXPECT_EQ(1, sim_int(line, "get @5 mute"));

	line_hurry(line);
	sim(line, "option @1 dead 1");
	EXPECT_TRUE(ctl_fails(3, "signage0: volume=9: no answer", "--all set volume=9"));
	EXPECT_EQ(9, sim_int(line, "get @2 volume"));
	EXPECT_EQ(9, sim_int(line, "get @5 volume"));
	EXPECT_EQ(4, count_in(run("signagectl --all --json status").out, "\"device\""));
}

TEST(displays_that_keep_their_threads_hold_up_no_other)
{
	struct line line;

	line_open(&line, PTY, "planar-ps", "1-6", .baud = 115200);
	for (int id = 1; id <= 5; id++) {
		sim(&line, "option @%d warmup 600000", id);
		sim(&line, "set @%d power 0", id);
	}
	command_start("signagectl --all set power=1 volume=6");
	sim_wait(&line, "6", "get @6 volume");
	EXPECT_EQ(20, sim_int(&line, "get @1 volume"));
}

TEST_UNPOLLED(unanswered_raw_commands_do_not_spoil_what_follows)
{
	struct line line;

	line_open(&line, PTY, "shirui-iip", NULL);
	for (int volume = 1; volume <= 4; volume++)
		ctl("raw --no-reply 03 00 %02x", volume);
	EXPECT_STREQ("4", ctl("get volume"));
	EXPECT_EQ(0, counter(line.display[0], "retries"));
}

TEST(a_new_speed_comes_with_a_reminder)
{
	struct line line;

	line_open(&line, PTY, "i3touch-p", NULL);
	EXPECT_TRUE(ctl_fails(0, "put 'baud = 19200' in the", "set baud_rate=19200"));
}

TEST(raw_dump_and_monitor_write_json)
{
	struct command monitor;
	struct line line;

	line_open(&line, PTY, "i3touch-p", NULL);
	monitor = command_start("signagectl --json monitor");
	wait_listening(&monitor);
	EXPECT_CONTAINS(ctl("--json raw 13 aa"), "\"reply\":\"13 14\"}");
	WAIT_UNTIL(strstr(command_output(&monitor), "received"));
	EXPECT_CONTAINS(command_output(&monitor), "\"bytes\":\"a9 41 01 13 14 8a\",");
	EXPECT_CONTAINS(ctl("--json dump"), "\"volume\":20,\"mute\":0,\"input\":\"hdmi1\",");
}

TEST(usage_errors)
{
	EXPECT_CONTAINS(ctl("--help"), "Examples:");
	EXPECT_CONTAINS(ctl("set --help"), "example: signagectl set");
	EXPECT_CONTAINS(ctl("--version"), "signagectl 0.");
	EXPECT_STREQ("[]", ctl("--json list"));
	EXPECT_TRUE(ctl_fails(2, "usage:", "%s", ""));
	EXPECT_TRUE(ctl_fails(2, "no command 'frob'", "frob"));
	EXPECT_TRUE(ctl_fails(2, "does not take --daemon", "list --daemon"));
	EXPECT_TRUE(ctl_fails(2, "usage:", "get"));
	EXPECT_TRUE(ctl_fails(5, "no display is attached", "get volume"));
	EXPECT_TRUE(ctl_fails(1, "cannot write", "--help >/dev/full"));
}

TEST_HARNESS_MAIN
