// SPDX-License-Identifier: GPL-2.0
/* signagectl keep, and a display that dozes for want of a signal. Its power then reads 0. */
#include "lib/clock.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(doze) { struct line line; };
FIXTURE_VARIANT(doze) { const char *hold; };
FIXTURE_VARIANT_ADD(doze, free) { "" };
FIXTURE_VARIANT_ADD(doze, held) { "hold = power\n" };

FIXTURE_SETUP(doze)
{
	set_clock("2026-12-21 12:00:00");
	line_open(&self->line, PTY, "nec-multisync", NULL, .poll_ms = 1000);
	line_no_gap(&self->line);
	attr_set(self->line.display[0], "poll_interval_ms", "1000");
}

FIXTURE_TEARDOWN(doze)
{
	line_close(&self->line);
}

static struct command start(const char *hold)
{
	char *config = file_of("[a]\ndevice = /dev/signage0\non = 07:30-19:00\nvolume = 30\n%s",
			       hold);

	return command_start("signagectl -c %s keep 2>&1", config);
}

/* Then keep gets the time for several polls, and for its first tries at anything. */
static void becomes(const struct line *line, const char *mode)
{
	sim(line, "set power_mode %s", mode);
	sleep_ms(20000);
}

static void start_and_doze(const struct line *line, const char *hold)
{
	struct command keep = start(hold);

	wait_printed(&keep, "set volume = 30", 1);
	becomes(line, "power-save");
}

TEST_F(doze, is_left_alone_and_switched_off_at_closing_time)
{
	struct line *line = &self->line;

	start_and_doze(line, variant->hold);
	EXPECT_STREQ("volume=30 ", sets_made(line));
	set_clock("2026-12-21 19:00:00");
	sim_wait(line, "off", "get power_mode");
	sleep_ms(20000);
	EXPECT_STREQ("volume=30 power=0 ", sets_made(line));
}

TEST_F(doze, is_switched_on_once_at_opening_time)
{
	struct line *line = &self->line;

	sim(line, "set power 0");
	sim(line, "set signal 0");
	sim(line, "option no-signal-sleep 5000");
	start(variant->hold);
	sim_wait(line, "power-save", "get power_mode");
	sleep_ms(70000);
	EXPECT_EQ(1, sim_int(line, "count power"));
}

TEST_F(doze, is_switched_off_if_keep_starts_after_hours)
{
	set_clock("2026-12-21 22:00:00");
	sim(&self->line, "set power_mode suspend");
	start(variant->hold);
	sim_wait(&self->line, "off", "get power_mode");
}

/* After a power cut keep restores what it thinks is wanted. */
TEST_F(doze, is_not_taken_for_a_persons_wish)
{
	struct line *line = &self->line;

	start_and_doze(line, variant->hold);
	sim(line, "option dead 1");
	attr_wait(line->display[0], "state", "unreachable");
	sim(line, "set power_mode off");
	sim(line, "option dead 0");
	sim_wait(line, "on", "get power_mode");
}

TEST_F(doze, a_person_who_then_switches_it_off_is_noticed)
{
	struct line *line = &self->line;

	start_and_doze(line, variant->hold);
	becomes(line, "off");
	EXPECT_STREQ("on", sim(line, "get power_mode"));
	becomes(line, "off");
	EXPECT_STREQ(*variant->hold ? "on" : "off", sim(line, "get power_mode"));
}

TEST_F(doze, a_person_who_wakes_it_after_hours_is_noticed)
{
	struct line *line = &self->line;

	set_clock("2026-12-21 22:00:00");
	start(variant->hold);
	becomes(line, "off");
	becomes(line, "power-save");
	EXPECT_STREQ("off", sim(line, "get power_mode"));
	becomes(line, "power-save");
	EXPECT_STREQ(*variant->hold ? "off" : "power-save", sim(line, "get power_mode"));
}

TEST_HARNESS_MAIN
