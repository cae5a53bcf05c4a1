// SPDX-License-Identifier: GPL-2.0
/* A silence that the line causes is not the display's going off. */
#include "lib/screen.h"

#define SHUTDOWN_MS 10000

SCREEN_FIXTURE(shaky_line);
ON(shaky_line, pty, planar_ps, .ids = "1");
ON(shaky_line, pty, lg_signage, .ids = "1");
ON(shaky_line, tcp, maxhub_v6);

/* The line loses one answer. Later, during a shutdown, it holds them all back for a while. */
static struct job *switch_off_into_a_stall(FIXTURE_DATA(shaky_line) * self)
{
	struct job *off;

	sim(&self->line, "option shutdown %d", SHUTDOWN_MS);
	sim(&self->line, "option power-on-in-shutdown ignored");
	sim(&self->line, "next do lose-reply");
	attr_read(self->display, "volume");
	off = job_write(self->display, "power", "0");
	sim_wait(&self->line, "1", "count power");
	sim(&self->line, "next skip 2 do delay %ld",
	    attr_int(self->display, "reply_timeout_ms") * 5 / 2);
	return off;
}

TEST_F_SCRIPTED(shaky_line, late_answers_do_not_show_a_power_off)
{
	EXPECT_EQ(0, job_finish(switch_off_into_a_stall(self)));
	EXPECT_EQ(0, sim_int(&self->line, "get power"));
}

TEST_F_SCRIPTED(shaky_line, late_answers_do_not_end_a_shutdown)
{
	switch_off_into_a_stall(self);
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_CONTAINS(sim(&self->line, "history"), "local power 0");
	EXPECT_EQ(1, sim_int(&self->line, "get power"));
}

TEST_F_SCRIPTED(shaky_line, lost_requests_of_a_read_do_not_end_a_shutdown)
{
	struct job *off;

	sim(&self->line, "option shutdown %d", SHUTDOWN_MS);
	sim(&self->line, "option power-on-in-shutdown ignored");
	off = job_write(self->display, "power", "0");
	sim_wait(&self->line, "1", "count power");
	sleep_ms(100);
	kill(off->pid, SIGUSR1);
	EXPECT_EQ(-EINTR, job_finish(off));

	sim(&self->line, "next always do lose-request");
	EXPECT_NE(0, attr_error(self->display, "volume"));
	sim(&self->line, "next clear");
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_CONTAINS(sim(&self->line, "history"), "local power 0");
	EXPECT_EQ(1, sim_int(&self->line, "get power"));
}

TEST_F_SCRIPTED(shaky_line, queries_with_answers_between_them_are_no_silence)
{
	const struct requests *requests = &facts_of(self->line.model)->request;
	struct job *off;

	sim(&self->line, "option shutdown %d", SHUTDOWN_MS);
	off = job_write(self->display, "power", "0");
	sim_wait(&self->line, "1", "count power");
	sim(&self->line, "next always match %s do lose-reply", requests->ask_power);
	for (long since = now_ms(); now_ms() - since < SHUTDOWN_MS * 3 / 4;)
		EXPECT_EQ(0, attr_error(self->display, "volume"));
	sim(&self->line, "next clear");
	EXPECT_EQ(0, job_finish(off));
	EXPECT_EQ(0, sim_int(&self->line, "get power"));
}

TEST_F_SCRIPTED(shaky_line, lasting_silence_still_shows_a_power_off)
{
	sim(&self->line, "option standby silent");
	EXPECT_EQ(0, job_finish(switch_off_into_a_stall(self)));
	EXPECT_EQ(0, sim_int(&self->line, "get power"));
}

TEST_HARNESS_MAIN
