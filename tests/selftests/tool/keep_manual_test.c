// SPDX-License-Identifier: GPL-2.0
/* Who decides the power. tests/unit/keep_decide_test.c has the rules' finer points. */
#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define HOURS		"hours = 08:00-20:00\n"
#define TEST_LONG(fixture, name)	TEST_F_TIMEOUT(fixture, name, 1000)

FIXTURE(manual) { struct kept kept; };
LINE_VARIANT(manual, const char *standby;);
ON(manual, pty, planar_ps, .standby = "refuses");
ON(manual, tcp, samsung_mdc, .standby = "silent");

FIXTURE_SETUP(manual)
{
	set_clock("2026-12-21 12:00:00");
	kept_prepare(&self->kept, variant->transport, variant->model, NULL);
	sim(&self->kept.line, "option standby %s", variant->standby);
}

FIXTURE_TEARDOWN(manual)
{
	line_close(&self->kept.line);
}

static void start(struct kept *kept, const char *lines)
{
	kept_start(kept, format(HOURS "volume = 30\n%s", lines));
	wait_said(kept, "set volume = 30", 1);
	sleep_ms(2000);
}

/* The pause is for the driver, which watches a power-on for 15 s. */
static void expect_undone(const struct kept *kept)
{
	sim(&kept->line, "set power 0");
	wait_lit(kept, true, 15);
	sleep_ms(20000);
}

static void expect_stands(const struct kept *kept, int seconds)
{
	sim(&kept->line, "set power 0");
	stays_lit(kept, false, seconds);
}

TEST_LONG(manual, the_second_time_stands_for_a_while_and_can_be_renewed)
{
	struct kept *kept = &self->kept;

	start(kept, "manual_for = 90s\n");
	expect_undone(kept);
	expect_stands(kept, 90);
	wait_lit(kept, true, 20);
	sleep_ms(20000);
	expect_stands(kept, 60);
}

TEST_LONG(manual, a_second_time_after_five_minutes_is_a_first)
{
	struct kept *kept = &self->kept;

	start(kept, "");
	expect_undone(kept);
	sleep_ms(290000);
	expect_undone(kept);
}

TEST_LONG(manual, once_is_enough_if_the_defaults_say_so)
{
	start(&self->kept, "[defaults]\nmanual = once\n");
	expect_stands(&self->kept, 60);
}

TEST_LONG(manual, a_persons_choice_outlives_a_restart_but_not_a_reboot)
{
	struct kept *kept = &self->kept;

	start(kept, "");
	expect_undone(kept);
	expect_stands(kept, 20);
	kept_restart(kept, SIGKILL);
	stays_lit(kept, false, 30);

	own_mounts();
	pretend("/proc/sys/kernel/random/boot_id", "another\n");
	kept_restart(kept, SIGTERM);
	wait_lit(kept, true, 20);
}

TEST_LONG(manual, held_power_undoes_people_and_programs)
{
	struct kept *kept = &self->kept;

	start(kept, "hold = power\n");
	expect_undone(kept);
	expect_undone(kept);
	run("signagectl -c %s set power=off", kept->config);
	wait_lit(kept, true, 15);
	EXPECT_CONTAINS(run("signagectl -c %s set power=off", kept->config).err, "will undo");
	EXPECT_STREQ("", run("signagectl -c %s set power=on", kept->config).err);
}

TEST_LONG(manual, a_program_overrules_people_even_if_its_write_changes_nothing)
{
	struct kept *kept = &self->kept;

	start(kept, "");
	ctl("set power=on");
	sleep_ms(20000);
	expect_undone(kept);
	expect_undone(kept);
}

TEST_LONG(manual, a_write_that_fails_is_no_order)
{
	struct kept *kept = &self->kept;

	start(kept, "warmup_timeout_ms = 5000\n");
	sim(&kept->line, "option dead 1");
	sleep_ms(10000);
	/* Or it would cancel keep's own power-on, which counts. */
	stop_process(kept->keep.pid);
	EXPECT_TRUE(ctl_fails(3, "no answer", "set power=off"));
	kill(kept->keep.pid, SIGCONT);
	sim(&kept->line, "option dead 0");
	stays_lit(kept, true, 60);
}

TEST_LONG(manual, a_section_with_no_hours_is_left_alone)
{
	struct kept *kept = &self->kept;

	kept_start(kept, "volume = 30\n");
	wait_said(kept, "set volume = 30", 1);
	expect_stands(kept, 70);
	EXPECT_STREQ("volume=30 ", sets_made(&kept->line));
}

FIXTURE(answering) { struct kept kept; };

FIXTURE_SETUP(answering)
{
	set_clock("2026-12-21 12:00:00");
	kept_prepare(&self->kept, PTY, "philips-sicp", NULL);
}

FIXTURE_TEARDOWN(answering)
{
	line_close(&self->kept.line);
}

TEST_LONG(answering, going_off_with_no_signal_is_never_a_persons_doing)
{
	struct kept *kept = &self->kept;

	start(kept, "");
	sim(&kept->line, "set signal 0");
	for (int i = 0; i < 3; i++)
		expect_undone(kept);
	sim(&kept->line, "set signal 1");
	sleep_ms(65000);
	expect_undone(kept);
	expect_stands(kept, 30);
}

TEST_LONG(answering, nor_is_off_after_silence)
{
	struct kept *kept = &self->kept;

	start(kept, "manual = once\n");
	for (int i = 0; i < 2; i++) {
		mains_cut(kept, 15, false);
		wait_lit(kept, true, 20);
		sleep_ms(20000);
	}
}

TEST_LONG(answering, a_persons_choice_is_restored_after_a_cut)
{
	struct kept *kept = &self->kept;

	start(kept, "");
	expect_undone(kept);
	expect_stands(kept, 20);
	mains_cut(kept, 15, true);
	wait_lit(kept, false, 30);
}

TEST_HARNESS_MAIN
