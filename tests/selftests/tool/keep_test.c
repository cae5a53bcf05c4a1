// SPDX-License-Identifier: GPL-2.0
/* signagectl keep. 2026-12-21 is a Monday. */
#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define HOURS		"on = mon-fri 07:30-19:00\n"
#define BERLIN		"CET-1CEST,M3.5.0,M10.5.0/3"
#define SET_INPUT	"38 30 31 73 22"

/* For tests that let minutes pass, which polling every 30 ms would make slow. */
static void poll_as_usual(const struct kept *kept)
{
	attr_set(kept->line.display[0], "poll_interval_ms", "2000");
}

/* Once the driver has polled the display through twice more, keep has had its chance to act. */
static void let_it_see(const struct kept *kept)
{
	long sent = counter(kept->line.display[0], "tx_frames");

	WAIT_UNTIL(counter(kept->line.display[0], "tx_frames") > sent + 8);
}

FIXTURE(keep) { struct kept kept; };
LINE_VARIANT(keep);
ON(keep, pty, planar_ps);

FIXTURE_SETUP(keep)
{
	set_clock("2026-12-21 12:00:00");
	line_open(&self->kept.line, variant->transport, variant->model, NULL, .poll_ms = 30);
	line_hurry(&self->kept.line);
}

FIXTURE_TEARDOWN(keep)
{
	line_close(&self->kept.line);
}

TEST_F(keep, follows_the_hours_and_a_stepped_clock)
{
	struct line *line = &self->kept.line;

	sim(line, "set power 0");
	sim(line, "option warmup 500");
	kept_start(&self->kept, HOURS "input = DVI\nvolume = 20\n");
	wait_said(&self->kept, "set input = dvi", 1);

	set_clock("2026-12-21 18:59:59");
	wait_said(&self->kept, "set power = 0", 1);
	set_clock("2026-12-18 08:00:00");
	wait_said(&self->kept, "set power = 1", 2);
	sleep_ms(5000);
	EXPECT_STREQ("power=1 input=dvi power=0 power=1 ", sets_made(line));

	kill(self->kept.keep.pid, SIGTERM);
	EXPECT_EQ(0, command_join(&self->kept.keep).status);
	EXPECT_NE(0, run("ps | grep '[s]ignagectl -c'").status);
}

TEST_F(keep, follows_a_new_time_zone)
{
	struct line *line = &self->kept.line;

	empty_etc();
	kept_start(&self->kept, HOURS "volume = 30\n");
	sim_wait(line, "30", "get volume");

	set_time_zone(9);
	sim_wait(line, "0", "get power");
	EXPECT_STREQ("volume=30 power=0 ", sets_made(line));
}

TEST_F(keep, a_persons_change_stands)
{
	struct line *line = &self->kept.line;

	kept_start(&self->kept, HOURS "volume = 30\n");
	wait_said(&self->kept, "set volume = 30", 1);
	poll_as_usual(&self->kept);
	switch_off_by_hand(&self->kept);
	sim(line, "set volume 50");
	sim(line, "history clear");

	/* Neither a correction of the clock, a reload, nor a new attachment is a reason. */
	set_clock("2026-12-21 13:00:00");
	kill(self->kept.keep.pid, SIGHUP);
	wait_said(&self->kept, "reloaded", 1);
	line_detach(line);
	line_attach(line);
	sleep_ms(5000);
	EXPECT_STREQ("", sets_made(line));

	set_clock("2026-12-22 07:30:00");
	sim_wait(line, "30", "get volume");
	EXPECT_STREQ("power=1 volume=30 ", sets_made(line));
}

TEST_F(keep, settings_follow_a_persons_power_on)
{
	struct line *line = &self->kept.line;

	set_clock("2026-12-21 22:00:00");
	kept_start(&self->kept, HOURS "volume = 30\nmanual = once\n");
	wait_said(&self->kept, "set power = 0", 1);
	sim(line, "set power 1");
	sim_wait(line, "30", "get volume");
	let_it_see(&self->kept);
	EXPECT_STREQ("power=0 volume=30 ", sets_made(line));

	sim(line, "set power 0");
	attr_wait(line->display[0], "state", "standby");
	sleep_ms(1000);
	sim(line, "set volume 5");
	sim(line, "set power 1");
	sim_wait(line, "30", "get volume");
}

TEST_F(keep, a_power_cut_is_made_good)
{
	struct line *line = &self->kept.line;

	kept_start(&self->kept, HOURS "volume = 30\n");
	sim_wait(line, "30", "get volume");
	sim(line, "option dead 1");
	attr_wait(line->display[0], "state", "unreachable");
	sim(line, "set volume 5");
	sim(line, "set power 0");
	sim(line, "option dead 0");
	sim_wait(line, "30", "get volume");
	EXPECT_STREQ("volume=30 power=1 volume=30 ", sets_made(line));
}

TEST_F(keep, a_missed_change_comes_on_return_with_polling_off)
{
	struct line *line = &self->kept.line;

	kept_start(&self->kept, HOURS "poll_interval_ms = 0\nvolume = 30\n");
	sim_wait(line, "30", "get volume");
	EXPECT_EQ(0, attr_int(line->display[0], "poll_interval_ms"));
	sim(line, "option cable out");
	attr_set(line->display[0], "cache_time_ms", "0");
	set_clock("2026-12-21 19:00:00");
	wait_said(&self->kept, "no answer", 1);
	sim(line, "option cable in");
	wait_lit(&self->kept, false, 50);
}

TEST_F(keep, a_silent_standby_is_woken)
{
	struct line *line = &self->kept.line;

	sim(line, "option standby silent");
	sim(line, "set power 0");
	kept_start(&self->kept, HOURS "volume = 30\n");
	sim_wait(line, "30", "get volume");
}

TEST_F(keep, what_is_held_is_put_back)
{
	struct line *line = &self->kept.line;

	kept_start(&self->kept,
		   HOURS "input = 0x06\nvolume = 30\ntint = 7\nhold = Input, power tint\n");
	wait_said(&self->kept, "set tint = 7", 1);
	sim(line, "set volume 50");
	sim(line, "set input av");
	wait_said(&self->kept, "set input = dvi", 2);
	sim(line, "set tint 8");
	sim_wait(line, "7", "get tint");
	EXPECT_EQ(50, sim_int(line, "get volume"));
	sim(line, "set power 0");
	sim_wait(line, "1", "get power");
	EXPECT_EQ(2, sim_int(line, "count input"));
}

TEST_F(keep, a_fight_is_answered_ever_later)
{
	struct line *line = &self->kept.line;

	kept_start(&self->kept, "input = dvi\nhold = input\n");
	for (int round = 1; round <= 5; round++) {
		wait_said(&self->kept, "set input = dvi", round);
		sim(line, "set input av");
	}
	wait_said(&self->kept, "putting it back in 4 s", 1);
	EXPECT_EQ(2, count_in(command_output(&self->kept.keep), "keeps changing input"));
	EXPECT_CONTAINS(command_output(&self->kept.keep), "putting it back in 2 s");
}

TEST_F(keep, a_fight_is_forgotten_after_a_minute)
{
	struct kept *kept = &self->kept;
	int round = 1, complaints;

	poll_as_usual(kept);
	kept_start(kept, "input = dvi\nhold = input\n");
	wait_said(kept, "set input = dvi", round);
	while (!(complaints = count_in(command_output(&kept->keep), "keeps changing"))) {
		sim(&kept->line, "set input av");
		wait_said(kept, "set input = dvi", ++round);
	}

	sleep_ms(62000);
	sim(&kept->line, "set input av");
	wait_said(kept, "set input = dvi", ++round);
	EXPECT_EQ(complaints, count_in(command_output(&kept->keep), "keeps changing"));
}

TEST_F_TIMEOUT(keep, a_refused_setting_is_never_given_up, 400)
{
	struct kept *kept = &self->kept;

	sim(&kept->line, "next always match " SET_INPUT " do refuse");
	poll_as_usual(kept);
	kept_start(kept, "input = dvi\nhold = input\n");
	sleep_ms(280000);
	EXPECT_GE(10, counter(kept->line.display[0], "refusals"));
	sim(&kept->line, "next clear");
	wait_said(kept, "set input = dvi", 1);
	EXPECT_STREQ("dvi", sim(&kept->line, "get input"));
}

TEST_F(keep, a_refusal_is_told_once_and_tried_again)
{
	struct line *line = &self->kept.line;

	sim(line, "next times 2 match " SET_INPUT " do refuse");
	kept_start(&self->kept, "input = dvi\nvolume = 30\n");
	sim_wait(line, "dvi", "get input");
	EXPECT_STREQ("volume=30 input=dvi ", sets_made(line));
	EXPECT_EQ(1, count_in(command_output(&self->kept.keep), "refused"));
}

static long times_woken(pid_t keep)
{
	return to_int(strtok(run("cat $(grep -l '^PPid:.%d$' /proc/*/status) /proc/%d/status | %s",
				 keep, keep,
				 "awk '/^voluntary_ctxt/ { n += $2 } END { print n }'").out, "\n"));
}

TEST_F(keep, sleeps_while_nothing_happens)
{
	long before;

	kept_start(&self->kept, HOURS "volume = 30\nhold = volume\n");
	wait_said(&self->kept, "set volume", 1);
	poll_as_usual(&self->kept);
	sleep_ms(2000);
	before = times_woken(self->kept.keep.pid);
	sleep_ms(130000);
	EXPECT_EQ(before, times_woken(self->kept.keep.pid));
}

TEST(a_display_that_is_plugged_in_later_is_kept)
{
	struct kept kept = { };

	line_prepare(&kept.line, PTY, "shirui-iip", NULL);
	kept_start(&kept, "volume = 30\naspect = 4:3\ntint = 3\n");
	wait_said(&kept, "[lobby] is not attached", 1);
	line_attach(&kept.line);
	sim_wait(&kept.line, "4:3", "get aspect");
	EXPECT_EQ(30, sim_int(&kept.line, "get volume"));
	EXPECT_EQ(1, times_said(&kept, "is not attached"));
	EXPECT_CONTAINS(command_output(&kept.keep), ":5: shirui-iip has no setting 'tint'");
}

TEST(a_display_that_cannot_be_asked_is_kept)
{
	struct kept kept = { };

	set_clock("2026-12-21 12:00:00");
	line_open(&kept.line, PTY, "planar-ps", "none");
	sim(&kept.line, "set power 0");
	kept_start(&kept, HOURS "volume = 30\n");
	wait_said(&kept, "set volume = 30", 1);
	set_clock("2026-12-21 19:00:00");
	sim_wait(&kept.line, "0", "get power");
	EXPECT_STREQ("power=1 volume=30 power=0 ", sets_made(&kept.line));
}

/* The first never answers, and the second never finishes warming up. */
TEST(no_display_waits_for_another)
{
	struct line line;

	set_clock("2026-12-21 12:00:00");
	line_open(&line, PTY, "planar-ps", "1,2,5,all");
	attr_set(line.display[0], "reply_timeout_ms", "60000");
	sim(&line, "option @1 dead 1");
	sim(&line, "option @2 warmup 600000");
	sim(&line, "set @2 power 0");
	sim(&line, "set @5 power 0");

	command_start("signagectl -c %s keep",
		      file_of("%s%s%s", "[a]\ndevice = /dev/signage0\nvolume = 1\n" HOURS,
			      "[b]\ndevice = /dev/signage1\nvolume = 2\n" HOURS,
			      "[c]\ndevice = /dev/signage2\nvolume = 5\n" HOURS));
	sim_wait(&line, "5", "get @5 volume");
	set_clock("2026-12-21 19:00:00");
	sim_wait(&line, "0", "get @5 power");
}

static char *week(const char *hours)
{
	return run("TZ=" BERLIN " signagectl -c %s keep --check | head -4",
		   file_of("[a]\ndevice = /dev/none\non = %s\n", hours)).out;
}

TEST(a_change_in_the_skipped_hour_comes_at_its_end)
{
	set_clock("2027-03-27 22:00:00");
	EXPECT_STREQ(format("a: off now\n%s%s%s", "  Sun 2027-03-28 03:00 CEST  on\n",
			    "  Sun 2027-03-28 07:00 CEST  off\n",
			    "  Mon 2027-03-29 02:30 CEST  on\n"), week("02:30-07:00"));
}

TEST(a_change_in_the_repeated_hour_comes_once)
{
	set_clock("2027-10-30 21:00:00");
	EXPECT_STREQ(format("a: on now\n%s%s%s", "  Sun 2027-10-31 02:30 CEST  off\n",
			    "  Sun 2027-10-31 22:00 CET  on\n",
			    "  Mon 2027-11-01 02:30 CET  off\n"), week("22:00-02:30"));
	set_clock("2027-10-31 01:15:00");
	EXPECT_CONTAINS(week("22:00-02:30"), "a: off now");
}

TEST(the_running_schedule_crosses_a_change_of_the_clocks)
{
	struct kept kept = { };

	set_clock("2027-03-28 00:30:00");
	setenv("TZ", BERLIN, 1);
	line_open(&kept.line, PTY, "i3touch-p", NULL);
	kept_start(&kept, "on = sun 02:30-07:00\n");
	sim_wait(&kept.line, "0", "get power");
	set_clock("2027-03-28 00:59:59");
	sim_wait(&kept.line, "1", "get power");
	EXPECT_LE(1806195600, time(NULL) + 1);
}

TEST_HARNESS_MAIN
