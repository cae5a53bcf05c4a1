// SPDX-License-Identifier: GPL-2.0
/* Values with the units that people write after them, and names in any script in tables. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

TOOL_FIXTURE(one, NULL);
ON(one, pty, planar_ps);

TEST_F(one, a_percentage_is_the_number)
{
	ctl("set %s", "volume=30% 'volume=31 %' volume=+5% 'volume=-2 %'");
	ctl("set %s", "backlight=100% volume=7％");
	EXPECT_STREQ("volume=30 volume=31 volume=36 volume=34 backlight=100 volume=7 ",
		     sets_made(&self->line));
}

TEST_F(one, so_it_is_in_files)
{
	struct line *line = &self->line;

	ctl("apply %s", file_of("%s", "volume = 35%\ncontrast = 40\xc2\xa0% # dim\n"));
	EXPECT_STREQ("volume=35 contrast=40 ", sets_made(line));

	command_start("signagectl -c %s keep",
		      file_of("[a]\nport = %s\nmodel = planar-ps\nvolume = 25%%\n", line->tty));
	sim_wait(line, "25", "get volume");
}

TEST_F(one, other_units_and_empty_fractions)
{
	const char *display = self->line.display[0];

	ctl("set volume=30.0 volume=31,00 color_temperature=9300K 'color_temperature=6500 k'");
	EXPECT_STREQ("volume=30 volume=31 color_temperature=9300 color_temperature=6500 ",
		     sets_made(&self->line));
	ctl("set cache_time_ms=250ms 'warmup_timeout_ms=90 s'");
	EXPECT_EQ(250, attr_int(display, "cache_time_ms"));
	EXPECT_EQ(90000, attr_int(display, "warmup_timeout_ms"));
}

TEST_F_UNPOLLED(one, what_is_in_doubt_is_refused)
{
	static const char *const scales[] = {
		"sharpness=5%", "sharpness=+1%", "wall_width=2%", "cache_time_ms=50%",
	};
	static const char *const others[] = {
		"volume=101%", "volume=%", "volume=%20", "volume=20%%", "volume=20%5",
		"volume=20.5%", "volume=20.05", "volume=20.", "volume=20s", "volume=20K", "mute=1%",
		"input=6%", "cache_time_ms=1.000", "cache_time_ms=4294968s", "reply_timeout_ms=61s",
		"color_temperature=6400K",
	};

	for (int i = 0; i < ARRAY_SIZE(scales); i++)
		EXPECT_TRUE(ctl_fails(2, "no percentage: give the number", "set %s", scales[i]));
	for (int i = 0; i < ARRAY_SIZE(others); i++)
		EXPECT_TRUE(ctl_fails(2, "is not a value of", "set mute=1 %s", others[i]));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST(a_scale_from_1_to_100_is_no_percentage)
{
	struct line line;

	line_open(&line, PTY, "nec-multisync", NULL);
	EXPECT_TRUE(ctl_fails(2, "1 to 100. That is no percentage", "set wall_position=2%%"));
}

TEST(tables_line_up_in_any_script_and_locale)
{
	/* Each takes ten columns. The accent of the third is a character of its own. */
	static const char *const cells[] = {
		"入口      ", "Кафе      ", "cafe\xcc\x81      ", "로비 1    ",
		"ที่นี่        ", "📺        ", "ｶﾌｪ       ", "大会议室  ",
	};
	static const char *const locales[] = { "C", "C.UTF-8", "ja_JP.eucJP" };
	char *config = "", *list, *status;
	struct line line;

	line_open(&line, PTY, "planar-ps", "1-8", .baud = 115200);
	for (int i = 0; i < ARRAY_SIZE(cells); i++)
		config = format("%s[%s]\ndevice = /dev/signage%d\n", config, cells[i], i);
	config = file_of("%s", config);

	for (int n = 0; n < ARRAY_SIZE(locales); n++) {
		setenv("LC_ALL", locales[n], 1);
		list = ctl("-c %s list", config);
		status = ctl("-c %s status", config);
		EXPECT_CONTAINS(status, "NAME      STATE");
		for (int i = 0; i < ARRAY_SIZE(cells); i++) {
			EXPECT_CONTAINS(list, format("\nsignage%d  %splanar-ps", i, cells[i]));
			EXPECT_CONTAINS(status, format("\n%son ", cells[i]));
		}
	}
}

TEST_HARNESS_MAIN
