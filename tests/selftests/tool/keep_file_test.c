// SPDX-License-Identifier: GPL-2.0
/* signagectl keep and a faulty configuration: a fault stays where it is. */
#include <sys/stat.h>

#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define DEFAULT_FILE	"/etc/signagectl.conf"
#define LOBBY		"[lobby]\ndevice = /dev/signage0\n"
#define CAFE		"[cafe]\ndevice = /dev/signage1\n"

FIXTURE(file) { struct kept kept; };

FIXTURE_SETUP(file)
{
	set_clock("2026-12-21 12:00:00");
	line_open(&self->kept.line, PTY, "planar-ps", "1,2", .poll_ms = 1000);
}

FIXTURE_TEARDOWN(file)
{
	line_close(&self->kept.line);
}

TEST_F(file, a_bad_line_is_told_and_the_rest_is_kept)
{
	struct kept *kept = &self->kept;

	sim(&kept->line, "set power 0");
	kept_start(kept, "volume = loud\ntint = 7\non = mon 08:00-18:00 ; sat 10:00-14:00\n"
		   CAFE "volum = 20\ntint = 8\n[attic]\nport = /dev/ttyS9\nmodel = viewsonic\n");
	wait_said(kept, "lobby: set tint = 7", 1);
	wait_said(kept, "cafe: set tint = 8", 1);
	EXPECT_EQ(1, times_said(kept, ":3: "));
	EXPECT_EQ(1, times_said(kept, ":5: warning: "));
	EXPECT_EQ(1, times_said(kept, ":8: "));
	EXPECT_EQ(1, times_said(kept, ":12: "));
}

TEST_F(file, a_reload_takes_it_up_without_the_bad_lines)
{
	static const char *const bad[] = { "volumme = 31", "volume = 310", "on = 9-5" };
	struct kept *kept = &self->kept;

	kept_start(kept, "volume = 30\n");
	wait_said(kept, "set volume = 30", 1);
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		kept_reload(kept, format("%s\ntint = %d\n", bad[i], i + 1));
		EXPECT_TRUE(ctl_fails(2, ":3: ", "-c %s keep --check", kept->config));
		wait_said(kept, format("set tint = %d", i + 1), 1);
		EXPECT_EQ(i + 1, times_said(kept, ":3: "));
	}
	kept_reload(kept, "on = 08:00-18:00 ; sat 10:00-14:00\n");
	EXPECT_EQ(1, times_said(kept, ":3: warning: "));
	EXPECT_STREQ("volume=30 tint=1 tint=2 tint=3 ", sets_made(&kept->line));
}

TEST_F(file, hours_that_cannot_be_read_leave_power_alone)
{
	struct kept *kept = &self->kept;
	const char *lines = "hours = Mo-Fr 25:00-99:00\nhold = power\nvolume = 30\n";

	sim(&kept->line, "set @2 power 0");
	kept_start(kept, format("%s" CAFE "%s[defaults]\nhours = 20:00-21:00\n", lines, lines));
	wait_said(kept, "lobby: set volume = 30", 1);
	sim(&kept->line, "set @1 power 0");
	sim(&kept->line, "set @2 power 1");
	wait_said(kept, "cafe: set volume = 30", 1);
	set_clock("2026-12-21 20:30:00");
	sleep_ms(10000);
	EXPECT_STREQ("volume=30 volume=30 ", sets_made(&kept->line));
}

TEST_F(file, a_slip_in_the_hours_leaves_the_last_good_ones_even_after_a_restart)
{
	struct kept *kept = &self->kept;

	kept_start(kept, "hours = 08:00-20:00; PH off\nholidays = Dec 22\nvolume = 30\n");
	wait_said(kept, "set volume = 30", 1);
	kept_reload(kept, "hours = 08:00-2o:00; PH off\nholidays = Dec 22\n");
	set_clock("2026-12-21 20:00:00");
	wait_lit(kept, false, 10);

	kept_restart(kept, SIGTERM);
	wait_said(kept, "its last good hours go on: 08:00-20:00; PH off", 1);
	set_clock("2026-12-22 08:00:00");
	stays_lit(kept, false, 10);
	set_clock("2026-12-23 08:00:00");
	wait_lit(kept, true, 10);
}

TEST_F(file, hours_that_were_removed_do_not_come_back)
{
	struct kept *kept = &self->kept;

	kept_start(kept, "on = 08:00-20:00\nvolume = 30\n");
	wait_said(kept, "set volume = 30", 1);
	kept_reload(kept, "");
	kept_reload(kept, "on = 9-5\n");
	set_clock("2026-12-21 20:00:00");
	stays_lit(kept, true, 10);
}

TEST_F(file, the_last_copy_stands_in_for_a_default_one_that_cannot_be_read)
{
	struct kept *kept = &self->kept;

	empty_etc();
	ASSERT_EQ(0, symlink(file_of(LOBBY "hours = 08:00-20:00\nvolume = 30\n"), DEFAULT_FILE));
	kept->keep = command_start("signagectl keep 2>&1");
	wait_said(kept, "set volume = 30", 1);
	kill(kept->keep.pid, SIGTERM);
	command_join(&kept->keep);

	/* As Windows' Notepad saves "Unicode". */
	ASSERT_EQ(0, rename(file_of_bytes("\xff\xfe[\0a\0]\0", 8), realpath(DEFAULT_FILE, NULL)));
	set_clock("2026-12-21 21:00:00");
	kept->keep = command_start("signagectl keep 2>&1");
	wait_lit(kept, false, 10);
	EXPECT_EQ(1, times_said(kept, "iconv"));
	file_rewrite(DEFAULT_FILE, LOBBY "hours = 24/7\n");
	wait_lit(kept, true, 10);
}

TEST_F(file, a_reload_leaves_other_sections_alone)
{
	struct kept *kept = &self->kept;

	kept_start(kept, "volume = 30\n" CAFE "volume = 31\n");
	wait_said(kept, "set volume", 2);
	sim(&kept->line, "set @2 volume 50");
	kept_reload(kept, "volume = 32\ntint = red\n" CAFE "volume = 31\n");
	wait_said(kept, "set volume = 32", 1);
	sleep_ms(5000);
	EXPECT_EQ(50, sim_int(&kept->line, "get @2 volume"));
}

TEST_F(file, a_tunable_whose_line_is_removed_gets_its_default)
{
	struct kept *kept = &self->kept;
	const char *lobby = kept->line.display[0], *cafe = kept->line.display[1];

	kept_start(kept, "poll_interval_ms = 0\ncache_time_ms = 1\nreply_timeout_ms = 902\n"
		   "warmup_timeout_ms = 3\n" CAFE "command_gap_ms = 4\ncache_time_ms = 5\n");
	attr_wait(lobby, "warmup_timeout_ms", "3");
	attr_wait(cafe, "command_gap_ms", "4");
	attr_set(cafe, "reply_timeout_ms", "%d", 906);
	attr_set("/sys/module/signage/parameters", "poll_interval_ms", "%d", 2500);

	/* The lobby has nothing left to keep. The cafe has a new name, and a faulty line. */
	kept_reload(kept, "[bar]\ndevice = /dev/signage1\ncache_time_ms = soon\n");
	EXPECT_EQ(2500, attr_int(lobby, "poll_interval_ms"));
	EXPECT_EQ(1000, attr_int(lobby, "cache_time_ms"));
	EXPECT_EQ(1000, attr_int(lobby, "reply_timeout_ms"));
	EXPECT_EQ(60000, attr_int(lobby, "warmup_timeout_ms"));
	EXPECT_EQ(0, attr_int(cafe, "command_gap_ms"));
	EXPECT_EQ(5, attr_int(cafe, "cache_time_ms"));
	EXPECT_EQ(906, attr_int(cafe, "reply_timeout_ms"));

	kept_reload(kept, "");
	EXPECT_EQ(1000, attr_int(cafe, "cache_time_ms"));
}

TEST(a_removed_tunable_gets_the_default_of_its_model)
{
	struct kept kept = { };

	line_open(&kept.line, PTY, "nec-multisync", "1");
	kept_start(&kept, "[defaults]\npoll_interval_ms = 0\nreply_timeout_ms = 900\n"
		   "command_gap_ms = 7\n");
	attr_wait(kept.line.display[0], "command_gap_ms", "7");
	kept_reload(&kept, "");
	EXPECT_EQ(10000, attr_int(kept.line.display[0], "poll_interval_ms"));
	EXPECT_EQ(2000, attr_int(kept.line.display[0], "reply_timeout_ms"));
	EXPECT_EQ(610, attr_int(kept.line.display[0], "command_gap_ms"));
	line_close(&kept.line);
}

TEST_F(file, an_unreadable_one_leaves_the_old_in_force)
{
	struct kept *kept = &self->kept;

	kept_start(kept, "volume = 30\nhold = volume\n");
	wait_said(kept, "set volume = 30", 1);
	ASSERT_EQ(0, unlink(kept->config));
	kill(kept->keep.pid, SIGHUP);
	wait_said(kept, "keeping the old configuration", 1);
	sim(&kept->line, "set volume 50");
	wait_said(kept, "set volume = 30", 2);

	ASSERT_EQ(0, rename(file_of(LOBBY "volume = 32\n"), kept->config));
	wait_said(kept, "set volume = 32", 1);
}

TEST_F(file, the_default_one_is_waited_for)
{
	struct kept *kept = &self->kept;
	char *real = file_of(LOBBY "volume = 30\n");

	empty_etc();
	ASSERT_EQ(0, mkdir(DEFAULT_FILE, 0755));
	kept->keep = command_start("signagectl keep 2>&1");
	wait_said(kept, "nothing to keep until " DEFAULT_FILE " can be read", 1);
	ASSERT_EQ(0, rmdir(DEFAULT_FILE));
	sleep_ms(20000);
	EXPECT_EQ(2, times_said(kept, "\n"));

	ASSERT_EQ(0, symlink(real, DEFAULT_FILE));
	wait_said(kept, "set volume = 30", 1);
}

TEST_F(file, removing_the_default_one_ends_the_keeping)
{
	struct kept *kept = &self->kept;

	empty_etc();
	ASSERT_EQ(0, symlink(file_of(LOBBY "volume = 30\nhold = volume\n"), DEFAULT_FILE));
	kept->keep = command_start("signagectl keep 2>&1");
	wait_said(kept, "set volume = 30", 1);
	ASSERT_EQ(0, unlink(DEFAULT_FILE));
	kill(kept->keep.pid, SIGHUP);
	wait_said(kept, "reloaded", 1);
	sim(&kept->line, "set volume 50");
	sleep_ms(8000);
	EXPECT_EQ(50, sim_int(&kept->line, "get volume"));
}

TEST(a_named_file_has_to_exist)
{
	EXPECT_TRUE(ctl_fails(2, "/no/such.conf", "-c /no/such.conf keep"));
}

TEST_HARNESS_MAIN
