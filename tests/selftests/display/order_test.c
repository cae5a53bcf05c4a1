// SPDX-License-Identifier: GPL-2.0
/* Writes keep their order, and go before reads. */
#include "lib/screen.h"

#define READERS 20

/* Returns once the write has its place. */
static struct job *queue_write(const char *display, const char *name, const char *text)
{
	struct job *job = job_write(display, name, text);

	job_wait_blocked(job);
	return job;
}

/* It says "on" at once, and takes nothing else for a while. */
static void begin_a_warm_up(const struct line *line, const char *display)
{
	attr_set(display, "power", "0");
	sim(line, "option @all warmup 8000");
	sim(line, "option @all warmup-style power-only");
	attr_set(display, "power", "1");
}

SCREEN_FIXTURE(order);
ON_EVERY_MODEL(order, pty);
ON_EVERY_MODEL(order, tcp);

TEST_F(order, the_last_of_the_writes_that_wait_for_a_warm_up_wins)
{
	static const char *const volumes[] = { "10", "25", "30", "40" };
	struct job *off, *on, *jobs[ARRAY_SIZE(volumes)];
	struct line *line = &self->line;

	begin_a_warm_up(line, self->display);
	frames_clear(line);
	off = queue_write(self->display, "power", "0");
	sleep_ms(3000);
	on = job_write(self->display, "power", "1");
	EXPECT_EQ(-ECANCELED, job_finish(off));
	for (int i = 0; i < ARRAY_SIZE(jobs); i++)
		jobs[i] = queue_write(self->display, "volume", volumes[i]);

	EXPECT_EQ(0, job_join(on));
	for (int i = 0; i < ARRAY_SIZE(jobs); i++)
		EXPECT_EQ(0, job_join(jobs[i]));
	EXPECT_EQ(40, sim_int(line, "get volume"));
	EXPECT_EQ(1, sim_int(line, "get power"));
	EXPECT_EQ(0, count_sent(line, self->requests->power_off));
}

TEST_F(order, a_power_off_overtakes_readers_and_they_share_one_failure)
{
	bool busy = !strcmp(variant->model, "nec-multisync");
	struct line *line = &self->line;
	struct job *readers[READERS];
	long since;

	attr_wait(self->display, "state", "on");
	sim(line, "option status-query 0");
	sim(line, "option %s input", self->requests->acked ? "refuses" : "ignores");
	/* A NEC says "busy" instead, and is asked for 15 s. */
	if (busy)
		answer_with(line, "always", self->requests->ask_input,
			    facts_of(variant->model)->frame.verdict);
	sim(line, "option latency 100");
	attr_set(self->display, "poll_interval_ms", "0");
	sleep_ms(2000);

	frames_clear(line);
	for (int i = 0; i < READERS; i++)
		readers[i] = job_read(self->display, "input");
	for (int i = 0; i < READERS; i++)
		EXPECT_NE(0, job_join(readers[i]));
	EXPECT_GE(busy ? 30 : 4, count_sent(line, self->requests->ask_input));

	line_uncache(line);
	for (int i = 0; i < READERS; i++)
		readers[i] = job_read(self->display, "input");
	since = now_ms();
	EXPECT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_GE(8000, now_ms() - since);
	for (int i = 0; i < READERS; i++)
		job_join(readers[i]);
}

SCREEN_FIXTURE(chain);
ON_EACH_WITH_IDS(chain, "1,2,all");

TEST_F(chain, a_broadcast_does_not_overtake_a_write_of_the_same_setting)
{
	struct line *line = &self->line;
	struct job *older;

	begin_a_warm_up(line, self->display);
	older = queue_write(self->display, "input", "vga1");
	EXPECT_EQ(0, attr_write(line->display[2], "input", "hdmi1"));
	EXPECT_EQ(0, job_finish(older));
	sim_wait(line, "hdmi1", "get input");
}

TEST_F(chain, a_broadcast_power_off_ends_a_power_on_for_good)
{
	struct line *line = &self->line;
	struct job *on;

	attr_set(self->display, "power", "0");
	sim(line, "option ignore-power-on 2");
	on = queue_write(self->display, "power", "1");
	wait_sent(line, self->requests->power_on, 1);
	EXPECT_EQ(0, attr_write(line->display[2], "power", "0"));
	EXPECT_EQ(-ECANCELED, job_finish(on));
	sleep_ms(12000);
	EXPECT_EQ(0, sim_int(line, "get @1 power"));
	EXPECT_EQ(0, sim_int(line, "get @2 power"));
}

TEST_F(chain, a_slow_display_holds_up_no_other)
{
	struct line *line = &self->line;
	struct job *on;

	attr_set(self->display, "power", "0");
	sim(line, "option warmup 15000");
	on = queue_write(self->display, "power", "1");
	EXPECT_EQ(0, attr_write(line->display[2], "input", "vga1"));
	EXPECT_EQ(0, attr_write(line->display[1], "volume", "33"));
	EXPECT_FALSE(job_done(on));
	EXPECT_EQ(0, job_finish(on));
}

TEST_UNPOLLED(writers_do_not_shut_a_reader_out)
{
	struct line line;
	struct job *reader, *last = NULL;

	line_open(&line, PTY, "planar-ps", "1-30");
	sim(&line, "option @all latency 200");
	for (int i = 0; i < line.count; i++)
		last = queue_write(line.display[i], "volume", "33");
	reader = job_read(line.display[0], "contrast");
	EXPECT_EQ(0, job_finish(reader));
	EXPECT_FALSE(job_done(last));
}

TEST_HARNESS_MAIN
