// SPDX-License-Identifier: GPL-2.0
/* What the configuration does to displays: its faults, its defaults and its names. */
#include <sched.h>
#include <sys/mount.h>

#include "lib/clock.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define CONFIG		"/etc/signagectl.conf"
#define FIRST		"[first]\ndevice = /dev/signage0\n"
#define SECOND		"[second]\ndevice = /dev/signage1\n"

FIXTURE(config) { struct line line; };
LINE_VARIANT(config);
ON(config, pty, planar_ps);

FIXTURE_SETUP(config)
{
	/* A Monday. */
	set_clock("2026-12-21 12:00:00");
	line_prepare(&self->line, variant->transport, variant->model, "1,2");
}

FIXTURE_TEARDOWN(config)
{
	line_close(&self->line);
}

static void stop(const struct command *command)
{
	kill(command->pid, SIGTERM);
	command_join(command);
}

/*
 * By default a display is to be off now. The first has @lines in place of those hours, and must
 * stay on. keep sees to power before the volume, so the volume shows that it has decided.
 */
static bool first_stays_on(struct line *line, const char *defaults, const char *lines)
{
	char *config = file_of("[defaults]\nhours = Su 08:00-09:00\nhold = power\n%s%s%s%s%s",
			       defaults, FIRST "volume = 33\n", lines, "\n", SECOND);
	struct command keep;
	bool on;

	sim(line, "set @1 volume 20");
	attr_set(line->display[0], "power", "1");
	attr_set(line->display[1], "power", "1");
	attr_wait(line->display[0], "volume", "20");

	keep = command_start("signagectl -c %s keep", config);
	sim_wait(line, "0", "get @2 power");
	WAIT_UNTIL(!sim_int(line, "get @1 power") || sim_int(line, "get @1 volume") == 33);
	on = sim_int(line, "get @1 power");
	stop(&keep);
	if (!on)
		fprintf(stderr, "# switched off by: %s\n", lines);
	return on;
}

TEST_F(config, hours_in_doubt_switch_nothing_off)
{
	static const char *const doubtful[] = {
		"hours = Mo-Fr 08:00-1800", "on = mon-fri 9-5", "hours =",
		"hours = 'Mo 09:00-17:00",
		"huors = 24/7", "opening_hours = 24/7", "hours Mo-Fr 08:00-18:00", "on always",
		"on = sat 10:00-14:00\non = mon-fri 08:00-18:00",
		"hours = Sa 10:00-14:00\nhuors = Mo-Fr 08:00-18:00",
		"huors = Mo-Fr 08:00-18:00\nhours = Sa 10:00-14:00",
		"hours = Sa 10:00-14:00;\n    Mo-Fr 08:00-18:00",
		"on = sun 9:00-11:00,\n  mon 9am-5pm",
		"schedule = Mo-Fr 08:00-18:00", "on = sat 10:00-14:00\nmonday = 08:00-18:00",
		"hours = PH 10:00-14:00\nholidays = Dec 20\n    Dec 21",
		"on = never\nhours = 24/7", "on = never\npower = 1", "power = maybe",
		"hours = Sa 10:00-14:00; PH 10:00-14:00\nholidays = Dec 21, Dec 32",
	};

	line_attach(&self->line);
	for (int i = 0; i < ARRAY_SIZE(doubtful); i++)
		EXPECT_TRUE(first_stays_on(&self->line, "", doubtful[i]));
}

TEST_F(config, another_bad_line_leaves_the_hours_in_force)
{
	static const char *const bad[] = { "volume = loud", "volum = 20", "???", "hold = tint" };
	struct line *line = &self->line;

	line_attach(line);
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		struct command keep;

		attr_set(line->display[0], "power", "1");
		keep = command_start("signagectl -c %s keep",
				     file_of(FIRST "%s\nhours = Su 08:00-09:00\n", bad[i]));
		sim_wait(line, "0", "get @1 power");
		stop(&keep);
	}
}

/* The lines below belong to another display, and would switch the first off. */
TEST_F(config, lines_under_a_broken_heading_count_for_no_display)
{
	static const char *const headings[] = { "[other", "other]", "[other] x", "# [other]" };
	struct line *line = &self->line;

	line_attach(line);
	for (int i = 0; i < ARRAY_SIZE(headings); i++) {
		struct command keep;

		keep = command_start("signagectl -c %s keep",
				     file_of(FIRST "volume = %d\n%s\ndevice = /dev/x\non = never\n",
					     40 + i, headings[i]));
		sim_wait(line, format("%d", 40 + i), "get @1 volume");
		stop(&keep);
	}
	EXPECT_EQ(0, sim_int(line, "count @1 power"));
}

TEST_F(config, no_default_replaces_a_bad_value)
{
	struct line *line = &self->line;

	line_attach(line);
	command_start("signagectl -c %s keep",
		      file_of("[defaults]\nvolume = 90\ninput = dvi\ntint = 7\n%s%s",
			      FIRST "volume = low\ninptu = av\n", SECOND));
	sim_wait(line, "7", "get @1 tint");
	sim_wait(line, "7", "get @2 tint");
	EXPECT_EQ(0, sim_int(line, "count @1 volume") + sim_int(line, "count @1 input"));
	EXPECT_EQ(90, sim_int(line, "get @2 volume"));
	EXPECT_STREQ("dvi", sim(line, "get @2 input"));
}

/* With its ID left out, the bad section would mean display 1. */
TEST_F(config, a_bad_id_attaches_no_other_display)
{
	static const char *const bad[] = { "id = 300", "id = one", "idd = 3", "id 3", "id =" };
	struct line *line = &self->line;

	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		char *config = file_of("[defaults]\nmodel = planar-ps\n[a]\nport = %s\n%s\n%s%s%s",
				       line->tty, bad[i], "[b]\nport = ", line->tty, "\nid = 2\n");
		struct command attach = command_start("signagectl -c %s attach --configured %s",
						      config, line->tty);

		WAIT_UNTIL(find_path("/sys/class/signage/signage0/display_id"));
		EXPECT_STREQ("2", ctl("-c %s -d b get display_id", config));
		EXPECT_STREQ("2", ctl("--all get display_id"));
		EXPECT_TRUE(ctl_fails(2, "[a] has an error", "-c %s -d a get volume", config));
		stop(&attach);
	}
}

TEST(defaults_give_each_model_what_it_has)
{
	struct line planar, shirui;
	struct command keep;
	char *config;

	line_prepare(&planar, PTY, "planar-ps", "7", .baud = 19200);
	line_prepare(&shirui, PTY, "shirui-iip", NULL);
	config = file_of("[a]\nport = %s\nvolume = 11\n[b]\nport = %s\n%s%s", planar.tty,
			 shirui.tty, "model = shirui-iip\nbaud = 9600\n[defaults]\nid = 7\n",
			 "model = planar-ps\nbaud = 19200\nvolume = 44\ntint = 5\nhold = tint\n");
	ctl("-c %s attach --configured --daemon %s", config, planar.tty);
	ctl("-c %s attach --configured --daemon %s", config, shirui.tty);

	keep = command_start("signagectl -c %s keep 2>&1", config);
	sim_wait(&planar, "5", "get tint");
	sim_wait(&shirui, "44", "get volume");
	sim(&planar, "set tint 6");
	sim_wait(&planar, "5", "get tint");
	EXPECT_STREQ("volume=11 tint=5 tint=5 ", sets_made(&planar));
	EXPECT_EQ(0, count_in(command_output(&keep), "no setting"));
}

TEST(an_attached_device_is_checked_against_its_model)
{
	struct line line;

	line_open(&line, PTY, "shirui-iip", NULL);
	ctl("-c %s keep --check", file_of("[defaults]\ntint = 3\n" FIRST));
	EXPECT_TRUE(ctl_fails(2, ":3: shirui-iip has no setting 'tint'", "-c %s keep --check",
			      file_of(FIRST "tint = 3\n")));
	EXPECT_TRUE(ctl_fails(2, ":5: 'magicinfo' is not a value of input", "-c %s keep --check",
			      file_of(FIRST "hours.x = Mo\ninput = hdmi1\ninput.x = magicinfo\n")));
}

static char *udev_import(const char *config, const char *display)
{
	return run("DEVPATH=%s signagectl -c %s udev import",
		   realpath(display, NULL) + strlen("/sys"), config).out;
}

TEST_F(config, names_in_any_script_pick_their_own_display)
{
	static const char *const names[][2] = {
		{ "入口", "出口" },
		{ "Вход", "Кафе" },
	};
	struct line *line = &self->line;

	line_attach(line);
	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		char *first = format("[%s]\ndevice = /dev/signage0\n", names[i][0]);
		char *config = file_of("%s[%s]\ndevice = /dev/signage1\n", first, names[i][1]);

		for (int n = 0; n < 2; n++) {
			EXPECT_EQ(n + 1, to_int(ctl("-c %s -d %s get display_id", config,
						    names[i][n])));
			EXPECT_STREQ(format("SIGNAGE_NAME=%s\n", names[i][n]),
				     udev_import(config, line->display[n]));
		}
		EXPECT_TRUE(ctl_fails(5, names[i][1], "-c %s -d %s get display_id",
				      file_of("%s", first), names[i][1]));
	}
}

TEST_F(config, a_name_beyond_ascii_can_also_be_written_with_underscores)
{
	char *config = file_of("[Café 1]\ndevice = /dev/signage1\n");

	line_attach(&self->line);
	EXPECT_STREQ("SIGNAGE_NAME=Caf___1\nSIGNAGE_ALIAS=Café_1\n",
		     udev_import(config, self->line.display[1]));
	EXPECT_STREQ("2", ctl("-c %s -d caf___1 get display_id", config));
	EXPECT_STREQ("2", ctl("-c %s -d 'CAFÉ 1' get display_id", config));
}

TEST_F(config, names_work_on_a_system_with_no_locale)
{
	char *config = file_of("[Café]\ndevice = /dev/signage1\n");

	line_attach(&self->line);
	ASSERT_EQ(0, unshare(CLONE_NEWNS));
	ASSERT_EQ(0, mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL));
	ASSERT_EQ(0, mount("tmpfs", "/usr/lib/locale", "tmpfs", 0, NULL));

	EXPECT_STREQ("2", ctl("-c %s -d CAFé get display_id", config));
	EXPECT_TRUE(ctl_fails(5, "CAFÉ", "-c %s -d CAFÉ get display_id", config));
	/* The column is as wide as "signage0". */
	EXPECT_CONTAINS(ctl("-c %s status", config), "\nCafé      on");
}

/* Returns whether the check takes the default file, after @command. */
static bool taken_after(const char *command)
{
	return !run("%s", command).status && !run("signagectl keep --check").status;
}

TEST(a_file_that_the_services_cannot_read_is_refused)
{
	char *groups = run("cat /etc/group").out;
	struct line line;

	/* An /etc and a /home that no other test sees. */
	ASSERT_EQ(0, unshare(CLONE_NEWNS));
	ASSERT_EQ(0, mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL));
	ASSERT_EQ(0, mount("tmpfs", "/etc", "tmpfs", 0, NULL));
	ASSERT_EQ(0, run("mkdir -p /home && mount -t tmpfs none /home").status);
	file_rewrite("/etc/group", "%s", groups);
	file_rewrite(CONFIG, FIRST);

	EXPECT_TRUE(taken_after("chmod 644 " CONFIG));
	EXPECT_FALSE(taken_after("chmod 640 " CONFIG));
	EXPECT_TRUE(ctl_fails(2, "chmod a+r " CONFIG, "keep --check"));
	EXPECT_TRUE(taken_after("chgrp video " CONFIG));
	EXPECT_FALSE(taken_after("chown 1000 " CONFIG));
	EXPECT_TRUE(taken_after("chmod 644 " CONFIG " && mkdir -m 755 /etc/own"));
	EXPECT_TRUE(taken_after("mv " CONFIG " /etc/own/file && ln -s own/file " CONFIG));
	EXPECT_FALSE(taken_after("chmod 700 /etc/own"));
	EXPECT_FALSE(taken_after("cp /etc/own/file /home && ln -sf /home/file " CONFIG));
	EXPECT_TRUE(ctl_fails(2, "leads into /home", "keep --check"));
	EXPECT_FALSE(taken_after("rm /home/file"));

	/* Other commands only lose the names. */
	line_open(&line, PTY, "planar-ps", NULL);
	EXPECT_TRUE(ctl_fails(0, CONFIG ": No such file", "status"));
	EXPECT_TRUE(ctl_fails(2, "/nowhere: No such file", "-c /nowhere list"));
}

TEST_HARNESS_MAIN
