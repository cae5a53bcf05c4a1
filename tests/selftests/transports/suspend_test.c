// SPDX-License-Identifier: GPL-2.0
/* The player suspends and resumes. pm_test takes it to the brink, and brings it back. */
#include "lib/selftest.h"
#include "lib/crowd.h"
#include "lib/wire.h"

#define POWER "/sys/power"

/* At the level "freezer" only processes stop; at "platform" every device is suspended too. */
static int suspend_to(const char *level)
{
	int error;

	attr_set("/sys/module/suspend/parameters", "pm_test_delay", "0");
	attr_set(POWER, "pm_test", "%s", level);
	error = attr_write(POWER, "state", "freeze");
	attr_set(POWER, "pm_test", "none");
	return error;
}

FIXTURE(suspend) { struct line line; };
LINE_VARIANT(suspend);
ON_SERDEV_AND_USB(suspend, planar_ps);
ON(suspend, uart, planar_ps);

FIXTURE_SETUP(suspend)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
}

FIXTURE_TEARDOWN(suspend)
{
	line_close(&self->line);
}

TEST_F(suspend, no_value_outlives_it_and_the_display_comes_back)
{
	struct line *line = &self->line;
	const char *display = line->display[0];
	struct crowd *crowd;

	attr_set(display, "cache_time_ms", "3600000");
	EXPECT_EQ(20, attr_int(display, "volume"));
	sim(line, "set volume 35");
	EXPECT_EQ(20, attr_int(display, "volume"));
	ASSERT_EQ(0, suspend_to("freezer"));
	EXPECT_EQ(35, attr_int(display, "volume"));

	attr_set(display, "poll_interval_ms", "10");
	crowd = crowd_start(display, true);
	crowd_wait_served(crowd);
	ASSERT_EQ(0, suspend_to("platform"));
	host_ports_renew();
	if (variant->transport != USB) {
		crowd_wait_served(crowd);
		line_detach(line);
		EXPECT_TRUE(crowd_got_enodev(crowd));
		return;
	}

	/* QEMU resets its adapter, and ftdi_sio takes that for an unplug while users are frozen. */
	EXPECT_TRUE(crowd_got_enodev(crowd));
	EXPECT_EQ(1, line_wait_exit(line));
	line_open(line, USB, variant->model, NULL);
	EXPECT_EQ(20, attr_int(display, "volume"));
}

FIXTURE(freezer) { struct line line; const char *display; };

/* The freezer gives up after 20 s, so none of these waits may run its course. */
FIXTURE_SETUP(freezer)
{
	line_open(&self->line, SERDEV, "planar-ps", NULL);
	self->display = self->line.display[0];
	attr_set(self->display, "volume", "20");
	attr_set(self->display, "reply_timeout_ms", "60000");
	frames_clear(&self->line);
}

FIXTURE_TEARDOWN(freezer)
{
	line_close(&self->line);
}

TEST_F_UNPOLLED(freezer, an_unanswered_key_times_out_and_is_not_sent_again)
{
	struct line *line = &self->line;
	struct job *job;

	sim(line, "next match 38 30 31 73 do lose-reply");
	job = job_write(self->display, "key", "menu");
	sim_wait(line, "1", "count key");
	ASSERT_EQ(0, suspend_to("freezer"));
	EXPECT_EQ(-ETIMEDOUT, job_join(job));
	EXPECT_EQ(1, sim_int(line, "count key"));
}

TEST_F_UNPOLLED(freezer, an_unanswered_read_starts_again_unnoticed)
{
	struct line *line = &self->line;
	struct job *job;

	sim(line, "next do lose-reply");
	job = job_read(self->display, "contrast");
	sim_wait(line, "1", "requests");
	sim(line, "set contrast 61");
	ASSERT_EQ(0, suspend_to("freezer"));
	EXPECT_EQ(0, job_join(job));
	EXPECT_STREQ("61", job->text);
}

TEST_F_UNPOLLED(freezer, polling_stops_and_starts_again)
{
	struct line *line = &self->line;

	sim(line, "next do lose-reply");
	attr_set(self->display, "poll_interval_ms", "10");
	sim_wait(line, "1", "requests");
	sim(line, "set power 0");
	ASSERT_EQ(0, suspend_to("freezer"));
	attr_wait(self->display, "state", "standby");
}

TEST_HARNESS_MAIN
