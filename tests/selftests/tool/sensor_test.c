// SPDX-License-Identifier: GPL-2.0
/* Temperatures in signagectl get, status and settings. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(warm) { struct line line; };
LINE_VARIANT(warm, bool halves;);
ON(warm, pty, planar_ps);
ON(warm, pty, viewsonic_lfd);
ON(warm, pty, samsung_mdc);
ON(warm, pty, lg_signage);
ON(warm, pty, nec_multisync, .halves = true);
ON(warm, pty, philips_sicp);

FIXTURE_SETUP(warm)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	sim(&self->line, "set temp1_input %d", variant->halves ? 82 : 41);
}

FIXTURE_TEARDOWN(warm)
{
	line_close(&self->line);
}

TEST_F(warm, anyone_gets_it_in_degrees)
{
	EXPECT_CONTAINS(ctl("--json get Temperature"), ",\"temperature\":41}]");
	become_user(false);
	EXPECT_STREQ("41", ctl("get temperature"));
	EXPECT_STREQ("volume = 20\ntemperature = 41", ctl("get volume temperature"));
	EXPECT_STREQ("NAME STATE POWER INPUT VOLUME MUTE TEMPERATURE\nsignage0 on 1 hdmi1 20 0 41",
		     ctl("status | tr -s ' '"));
	EXPECT_CONTAINS(ctl("--json status"), "\"mute\":0,\"temperature\":41}]");
}

TEST_F_SCRIPTED(warm, it_is_listed_and_cannot_be_set)
{
	EXPECT_CONTAINS(ctl("settings | tr -s ' '"), "\ntemperature read degrees Celsius");
	EXPECT_CONTAINS(ctl("--json settings"),
			"\"temperature\",\"kind\":\"sensor\",\"flags\":[\"read\"],\"unit\":\"celsius\"");
	EXPECT_TRUE(ctl_fails(2, "temperature can only be read", "set temperature=20"));
	EXPECT_TRUE(ctl_fails(2, "command_gap_ms temperature", "get temp"));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST_F(warm, standby_has_none)
{
	sim(&self->line, "set power 0");
	EXPECT_TRUE(ctl_fails(4, "temperature: the display is in standby", "get temperature"));
	EXPECT_CONTAINS(ctl("--json status"), "\"temperature\":null}]");
}

TEST_F(warm, a_unit_without_the_sensor_still_has_a_status)
{
	sim(&self->line, variant->halves ? "option sensors 0" : "option refuses temp1_input");
	EXPECT_CONTAINS(ctl("--json status"), "\"mute\":0,\"temperature\":null}]");
	EXPECT_NE(0, run("signagectl get temperature").status);
}

TEST(further_sensors_are_numbered)
{
	struct line line;

	line_open(&line, PTY, "nec-multisync", NULL);
	sim(&line, "set temp1_input 61");
	sim(&line, "set temp2_input -7");
	EXPECT_CONTAINS(ctl("--json get temperature temperature2"),
			"\"temperature\":30.5,\"temperature2\":-3.5}]");
	EXPECT_CONTAINS(ctl("settings"), "\ntemperature2 ");
	EXPECT_TRUE(ctl_fails(2, "no setting 'temperature3'", "get temperature3"));
}

TEST(a_model_without_one_has_no_column)
{
	struct line plain, planar;

	line_open(&plain, PTY, "i3touch-p", NULL);
	EXPECT_TRUE(ctl_fails(2, "i3touch-p has no setting 'temperature'", "get temperature"));
	EXPECT_STREQ("NAME STATE POWER INPUT VOLUME MUTE\nsignage0 on 1 hdmi1 20 0",
		     ctl("status | tr -s ' '"));
	EXPECT_EQ(0, count_in(ctl("settings"), "Celsius"));

	line_open(&planar, PTY, "planar-ps", "1,all");
	sim(&planar, "set temp1_input -5");
	EXPECT_CONTAINS(ctl("status | tr -s ' '"), " 20 0 -\nsignage1 on 1 hdmi1 20 0 -5\n");
	EXPECT_TRUE(ctl_fails(2, "no setting 'temperature'", "-d signage2 get temperature"));
}

TEST_UNPOLLED(status_spares_a_long_chain_the_query)
{
	struct line longer, shorter;

	line_open(&longer, PTY, "samsung-mdc", "1-10");
	line_open(&shorter, PTY, "samsung-mdc", "1-9,all");
	sim(&longer, "set @all temp1_input 51");
	sim(&shorter, "set @all temp1_input 41");

	EXPECT_EQ(9, count_in(ctl("--all --json status"), "\"temperature\":41"));
	EXPECT_EQ(10, sim_int(&longer, "requests"));
	EXPECT_CONTAINS(ctl("-d signage3 --json status"), "\"temperature\":51");
	EXPECT_EQ(10, count_in(ctl("--all get temperature"), ": 51"));
}

TEST_HARNESS_MAIN
