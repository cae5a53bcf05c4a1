// SPDX-License-Identifier: GPL-2.0
/* The configuration, dump and apply. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(round_trip) { struct line line; };
LINE_VARIANT(round_trip);
ON_EVERY_MODEL(round_trip, pty);

FIXTURE_SETUP(round_trip)
{
	line_open(&self->line, variant->transport, variant->model, NULL, .unpaced = true);
}

FIXTURE_TEARDOWN(round_trip)
{
	line_close(&self->line);
}

TEST_F_SCRIPTED(round_trip, a_dump_restores_and_is_a_valid_section)
{
	struct line *line = &self->line;
	char *dump;

	sim(line, "set volume 77");
	sim(line, "set input vga1");
	dump = ctl("dump");
	EXPECT_CONTAINS(dump, "\nvolume = 77\n");
	EXPECT_EQ(0, count_in(dump, "display_id") + count_in(dump, "baud"));
	EXPECT_EQ(0, count_in(dump, "clock_year") + count_in(dump, "reset"));

	sim(line, "reset");
	ctl("apply %s", file_of("%s", dump));
	EXPECT_EQ(77, sim_int(line, "get volume"));
	EXPECT_STREQ(dump, ctl("dump"));

	line_detach(line);
	ctl("-c %s list", file_of("[a]\ndevice = /dev/signage0\n%s", dump));
}

FIXTURE(files) { struct line line; };

FIXTURE_SETUP(files)
{
	line_open(&self->line, PTY, "planar-ps", NULL);
}

FIXTURE_TEARDOWN(files)
{
	line_close(&self->line);
}

TEST_F(files, a_dump_means_the_same_however_it_was_saved)
{
	char *const files[] = {
		file_of("\xef\xbb\xbfvolume = 7\ninput = dvi"),
		file_of("volume=7\rinput=dvi\r\x1a"),
		file_of("  VOLUME\t=\t007\t\n\n    Input : DVI\n"),
		file_of("; caf\xe9\nvolume = 7 # quiet\ninput = \"dvi\" ; the PC\n"),
		file_of("volume\xc2\xa0= '7'\ninput = \xe2\x80\x9c\x64vi\xe2\x80\x9d\n"),
		file_of("volume = 7 # %0999d\ninput = %999s\n", 0, "dvi"),
		file_of("volume = 7\r\ninput = dvi\r\n"),
	};

	for (int i = 0; i < ARRAY_SIZE(files); i++) {
		sim(&self->line, "history clear");
		ctl("apply %s", files[i]);
		EXPECT_STREQ("input=dvi volume=7 ", sets_made(&self->line));
	}
}

TEST_F_UNPOLLED(files, a_bad_line_stops_the_whole_dump)
{
	static const struct { const char *line, *complaint; } bad[] = {
		{ "volumme = 7", ":2: planar-ps has no setting 'volumme'" },
		{ "volume = 700", ":2: '700' is not a value of volume" },
		{ "volume = +5", ":2: '+5' is not a value of volume" },
		{ "volume 7", ":2: expected 'name = value'" },
		{ "volume =", ":2: volume has no value" },
		{ "volume = \"7", ":2: volume: quotes" },
		{ "input = dvi\xe9", ":2: a character is not printable" },
		{ "MUTE = 0", ":2: mute was given already, on line 1" },
		{ "factory_reset = 1", ":2: factory_reset does not belong" },
		{ "display_id = 2", ":2: display_id does not belong" },
		{ "clock_hour = 2", ":2: clock_hour does not belong" },
		{ "[lobby]", ":2: a dump has no sections" },
	};

	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_TRUE(ctl_fails(2, bad[i].complaint, "apply %s",
				      file_of("mute = 1\n%s\n", bad[i].line)));
	}
	EXPECT_TRUE(ctl_fails(2, "over 1 MiB", "apply %s", file_of("mute = 1\n%1048568s", "")));
	EXPECT_TRUE(ctl_fails(2, ":2: this is not text", "apply %s",
			      file_of_bytes("mute = 1\nvol\0ume = 1", 20)));
	EXPECT_TRUE(ctl_fails(2, "iconv -f UTF-16LE -t UTF-8 ", "apply %s",
			      file_of_bytes("m\0u\0t\0e\0=\0001\0", 12)));
	EXPECT_TRUE(ctl_fails(2, "has no settings", "apply /dev/null"));
	EXPECT_TRUE(ctl_fails(2, "No such file", "apply /nowhere"));
	EXPECT_STREQ("", frames_sent(&self->line));
	ctl("apply %s", file_of("mute = 1\n%1048567s", ""));
}

TEST_F(files, apply_has_its_own_order)
{
	struct line *line = &self->line;

	ctl("apply - <%s", file_of("power = 0\nvolume = 1\n"));
	ctl("apply %s", file_of("volume = 2\npicture_mode = user\ninput = dvi\npower = on\n"));
	EXPECT_STREQ("volume=1 power=0 power=1 input=dvi picture_mode=user volume=2 ",
		     sets_made(line));
}

TEST_F_UNPOLLED(files, apply_reports_each_refusal_and_goes_on)
{
	struct line *line = &self->line;
	struct output output;

	sim(line, "next match 38 30 31 73 35 do refuse");
	sim(line, "next match 38 30 31 73 23 do refuse");
	output = run("signagectl apply %s", file_of("volume = 2\ncontrast = 3\nbrightness = 4\n"));
	EXPECT_EQ(4, output.status);
	EXPECT_CONTAINS(output.err, "volume=2: the display refused");
	EXPECT_CONTAINS(output.err, "contrast=3: the display refused");
	EXPECT_STREQ("brightness=4 ", sets_made(line));
}

TEST_F_UNPOLLED(files, a_dump_is_whole_or_absent)
{
	struct line *line = &self->line;
	struct output output;

	sim(line, "next match 38 30 31 67 61 do refuse");
	EXPECT_CONTAINS(ctl("dump"), "\n# contrast: the display refused\nbrightness = ");

	ctl("set power=0");
	output = run("signagectl dump");
	EXPECT_EQ(4, output.status);
	EXPECT_STREQ("", output.out);
}

TEST(serdev_names_stay_text)
{
	const char *config;
	struct line line;

	line_open(&line, SERDEV, "planar-ps", NULL);
	config = file_of("[a \"b\\ $(c) \xc3\xa9]\ndevice = %s\n", line.serdev);
	EXPECT_CONTAINS(ctl("-c %s --json list", config),
			"\"name\":\"a \\\"b\\\\ $(c) \xc3\xa9\",");
	EXPECT_STREQ("SIGNAGE_NAME=a__b____c____\nSIGNAGE_ALIAS=a__b____c__\xc3\xa9\n",
		     run("DEVPATH=%s signagectl -c %s udev import",
			 realpath(line.display[0], NULL) + strlen("/sys"), config).out);
}

TEST(configured_sections_attach_through_a_long_link)
{
	char *link = format("/tmp/usb-%0240d-port0", getpid());
	const char *config, *tty;
	struct line line;

	tty = line_prepare(&line, PTY, "planar-ps", NULL)->tty;
	line_prepare(&line, PTY, "i3touch-p", "3,4", .baud = 19200);
	ASSERT_EQ(0, symlink(line.tty, link));
	config = file_of("[right]\nport = %s\nmodel = I3TOUCH-P\nid = 4\nbaud = 19200\n%s%s%s",
			 link, "[other]\nport = /dev/null\nmodel = planar-ps\n[left]\nport = ",
			 line.tty, "\nmodel = i3touch-p\nid = 3\n");

	EXPECT_TRUE(ctl_fails(5, "no section", "-c %s attach --configured %s", config, tty));
	ctl("-c %s attach --configured --daemon %s", config, line.tty);
	ctl("-c %s -d right set volume=44", config);
	EXPECT_EQ(44, sim_int(&line, "get @4 volume"));
	EXPECT_STREQ("right: 44\nleft: 20", ctl("-c %s --all get volume", config));

	EXPECT_STREQ("SIGNAGE_CONFIGURED=1\n",
		     run("DEVNAME=/dev/ttyUSB7 DEVLINKS='/dev/x %s' signagectl -c %s udev import",
			 link, config).out);
	EXPECT_STREQ("", run("DEVNAME=/dev/ttyUSB0 signagectl -c %s udev import", config).out);
	EXPECT_TRUE(ctl_fails(2, ":3: there is no model 'sony'", "-c %s attach --configured %s",
			      file_of("[a]\nport = %s\nmodel = sony\n", tty), tty));
}

TEST(a_configured_port_that_is_unplugged_is_said_to_be_missing)
{
	const char *config = file_of("[a]\nport = /dev/ttyUSB8\nmodel = planar-ps\n");

	EXPECT_TRUE(ctl_fails(1, "/dev/ttyUSB8: No such file",
			      "-c %s attach --configured /dev/ttyUSB8", config));
	EXPECT_TRUE(ctl_fails(5, "no section", "-c %s attach --configured /dev/ttyUSB9", config));
}

TEST_HARNESS_MAIN
