// SPDX-License-Identifier: GPL-2.0
/* Displays that ignore or refuse a power-on, or are only partly ready after it. */
#include "lib/screen.h"

/* Long enough for several repeats of power-on, at any model's pace. */
#define QUIET_MS 11000

static void switch_off(const struct line *line)
{
	attr_set(line->display[0], "power", "0");
	frames_clear(line);
}

/* Any display that can be asked whether it is on. */
SCREEN_FIXTURE(asked);
ON_EACH_PROTOCOL(asked);

TEST_F_SCRIPTED(asked, an_ignored_power_on_is_repeated_at_the_models_pace)
{
	const struct requests *requests = self->requests;
	struct line *line = &self->line;

	switch_off(line);
	sim(line, "option ignore-power-on 3");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(1, sim_int(line, "get power"));
	attr_wait(self->display, "state", "on");
	EXPECT_EQ(4, count_sent(line, requests->power_on));
	EXPECT_LE(requests->power_on_pace_ms * 9 / 10, shortest_pause_ms(line, requests->power_on));
}

TEST_F_SCRIPTED(asked, a_person_who_switches_it_off_is_not_overruled)
{
	const char *display = self->display;
	struct line *line = &self->line;

	sim(line, "option warmup 30000");
	sim(line, "option warmup-style refuses");
	switch_off(line);
	attr_set(display, "poll_interval_ms", "500");

	/* The person switched it on, too. */
	sim(line, "set power 1");
	attr_wait(display, "power", "1");
	sim(line, "set power 0");
	sleep_ms(QUIET_MS);
	EXPECT_EQ(0, count_sent(line, self->requests->power_on));
	EXPECT_POWER(display, 0, "standby");

	/* We switched it on, and it has said so. */
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	EXPECT_EQ(1, attr_int(display, "power"));
	sim(line, "set power 0");
	sleep_ms(QUIET_MS);
	EXPECT_EQ(1, count_sent(line, self->requests->power_on));
	EXPECT_POWER(display, 0, "standby");
}

TEST_F_SCRIPTED(asked, any_of_volume_mute_and_input_ends_the_warm_up)
{
	const struct requests *requests = self->requests;
	const char *queries[3] = { requests->ask_volume, requests->ask_mute, requests->ask_input };
	struct line *line = &self->line;

	sim(line, "option status-query 0");
	for (int answered = 0; answered < ARRAY_SIZE(queries); answered++) {
		if (!queries[answered])
			continue;
		sim(line, "next clear");
		for (int i = 0; i < ARRAY_SIZE(queries); i++)
			if (i != answered && queries[i])
				sim(line, "next always match %s do refuse", queries[i]);
		switch_off(line);
		ASSERT_EQ(0, attr_write(self->display, "power", "1"));
		attr_wait(self->display, "state", "on");
	}
}

TEST_F(asked, a_unit_without_sound_takes_an_input_after_power_on)
{
	static const char *const styles[] = { "refuses", "none" };
	struct line *line = &self->line;

	sim(line, "option warmup 1500");
	for (int i = 0; i < ARRAY_SIZE(styles); i++) {
		sim(line, "option audio %s", styles[i]);
		sim(line, "set input hdmi1");
		switch_off(line);
		ASSERT_EQ(0, attr_write(self->display, "power", "1"));
		EXPECT_EQ(0, job_finish(job_write(self->display, "input", "vga1")));
		EXPECT_STREQ("vga1", sim(line, "get input"));
	}
}

TEST_F_SCRIPTED(asked, writes_go_out_when_the_warm_up_runs_out_on_a_display_that_says_on)
{
	const struct requests *requests = self->requests;
	struct line *line = &self->line;
	int result;

	attr_set(self->display, "warmup_timeout_ms", "4000");
	sim(line, "option status-query 0");
	sim(line, "next always match %s do refuse", requests->ask_volume);
	if (requests->ask_mute)
		sim(line, "next always match %s do refuse", requests->ask_mute);
	sim(line, "next always match %s do refuse", requests->ask_input);
	switch_off(line);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));

	result = attr_write(self->display, self->mute, "1");
	EXPECT_EQ(1, sim_int(line, "get %s", self->mute));
	/* With no ack and no answer to the query, nothing can confirm it. */
	EXPECT_EQ(requests->acked ? 0 : -ETIMEDOUT, result);
}

SCREEN_FIXTURE(start);
ON_EACH_PROTOCOL(start);
ON_PLANAR_WITHOUT_ID(start);

TEST_F(start, an_input_that_is_refused_at_first_is_tried_again)
{
	struct line *line = &self->line;

	sim(line, "option late-input 8000");
	switch_off(line);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(0, attr_write(self->display, "input", "vga1"));
	EXPECT_STREQ("vga1", sim(line, "get input"));
}

TEST_F_SCRIPTED(start, a_refusal_stands_after_15_s_and_a_keys_at_once)
{
	const struct requests *requests = self->requests;
	struct line *line = &self->line;
	long since;

	sim(line, "next always match %s do refuse", requests->volume_33);
	switch_off(line);
	since = now_ms();
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	ASSERT_EQ(0, attr_write(self->display, self->mute, "1"));

	if (requests->key) {
		sim(line, "next always match %s do refuse", requests->key);
		EXPECT_EQ(requests->acked ? -EREMOTEIO : 0,
			  attr_write(self->display, "key", "up"));
		EXPECT_EQ(1, count_sent(line, requests->key));
	}

	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "volume", "33"));
	EXPECT_LE(14000, now_ms() - since);
	if (requests->acked)
		EXPECT_LE(900, shortest_pause_ms(line, requests->volume_33));
}

TEST_F_SCRIPTED(start, power_on_to_a_running_display_is_no_start)
{
	const struct requests *requests = self->requests;
	struct line *line = &self->line;

	ASSERT_EQ(0, attr_write(self->display, self->mute, "1"));
	ASSERT_STREQ("on", attr_read(self->display, "state"));
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	ASSERT_EQ(0, attr_write(self->display, self->mute, "0"));

	sim(line, "next always match %s do refuse", requests->volume_33);
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "volume", "33"));
	/* With no ack, a refusal looks like a lost frame, and gets the usual three tries. */
	EXPECT_EQ(requests->acked ? 1 : 3, count_sent(line, requests->volume_33));
}

TEST_F_SCRIPTED(start, a_refused_power_on_is_tried_again)
{
	struct line *line = &self->line;

	line_make_wakeable(line);
	/* As the first command on the line, and then as a later one. */
	for (int i = 0; i < 2; i++) {
		sim(line, "set power 0");
		sim(line, "next match %s do refuse", self->requests->power_on);
		EXPECT_EQ(0, attr_write(self->display, "power", "1"));
		EXPECT_EQ(1, sim_int(line, "get power"));
		switch_off(line);
	}
}

TEST_F(start, with_no_time_to_warm_up_it_is_on)
{
	const char *display = self->display;

	attr_set(display, "warmup_timeout_ms", "0");
	switch_off(&self->line);
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	WAIT_UNTIL(strcmp("warming", attr_read(display, "state")));
	EXPECT_POWER(display, 1, "on");
	EXPECT_EQ(0, attr_write(display, "volume", "33"));
}

SCREEN_FIXTURE(acked);
ON_EACH_WITH_IDS(acked, "1,2,all");

TEST_F_SCRIPTED(acked, it_is_warming_while_it_says_off)
{
	struct line *line = &self->line;
	struct job *reader, *writer;

	switch_off(line);
	sim(line, "option ignore-power-on 3");
	writer = job_write(self->display, "power", "1");
	wait_sent(line, self->requests->power_on, 2);

	reader = job_read(self->display, "power");
	WAIT_UNTIL(count_sent(line, self->requests->power_on) == 3);
	EXPECT_STREQ("warming", attr_read(self->display, "state"));
	EXPECT_FALSE(job_done(reader));
	EXPECT_EQ(0, job_finish(reader));
	EXPECT_STREQ("1", reader->text);
	EXPECT_EQ(0, job_finish(writer));
}

TEST_F_SCRIPTED(acked, the_repeats_end_with_the_warm_ups_time_or_a_power_off)
{
	const char *power_on = self->requests->power_on, *display = self->display;
	struct line *line = &self->line;
	struct job *job;

	attr_set(display, "warmup_timeout_ms", "%d", 3000 + self->requests->power_on_pace_ms);
	sim(line, "next always match %s do ignore", power_on);
	switch_off(line);
	ASSERT_EQ(-EREMOTEIO, attr_write(display, "power", "1"));
	EXPECT_STREQ("standby", attr_read(display, "state"));
	EXPECT_LT(1, count_sent(line, power_on));
	frames_clear(line);
	sleep_ms(QUIET_MS);
	EXPECT_POWER(display, 0, "standby");
	EXPECT_EQ(0, count_sent(line, power_on));

	job = job_write(display, "power", "1");
	wait_sent(line, power_on, 1);
	switch_off(line);
	EXPECT_EQ(-ECANCELED, job_finish(job));
	sleep_ms(QUIET_MS);
	EXPECT_POWER(display, 0, "standby");
	EXPECT_EQ(0, count_sent(line, power_on));
}

TEST_F_SCRIPTED(acked, a_broadcast_is_followed_up_where_it_was_ignored)
{
	struct line *line = &self->line;

	attr_set(line->display[2], "power", "0");
	sim_wait(line, "0", "get @2 power");
	attr_wait(line->display[0], "power", "0");
	sim(line, "option @2 ignore-power-on 2");
	ASSERT_EQ(0, attr_write(line->display[2], "power", "1"));
	sim_wait(line, "1", "get @2 power");
	attr_wait(line->display[1], "state", "on");
	attr_wait(line->display[0], "state", "on");
	EXPECT_EQ(0, count_sent(line, self->requests->power_on));
}

TEST_F(acked, an_input_is_tried_again_after_a_broadcast_start)
{
	struct line *line = &self->line;

	sim(line, "option late-input 8000");
	switch_off(line);
	ASSERT_EQ(0, attr_write(line->display[2], "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "input", "vga1"));
	EXPECT_STREQ("vga1", sim(line, "get input"));
}

TEST_F_SCRIPTED(acked, a_query_confirms_a_power_on_whose_ack_is_always_lost)
{
	struct line *line = &self->line;

	sim(line, "option warmup 2500");
	sim(line, "next always match %s do lose-reply", self->requests->power_on);
	switch_off(line);
	EXPECT_EQ(0, job_finish(job_write(self->display, "power", "1")));
	attr_wait(self->display, "state", "on");
}

TEST_F_SCRIPTED(acked, a_second_refusal_of_power_on_stands)
{
	struct line *line = &self->line;

	sim(line, "next always match %s do refuse", self->requests->power_on);
	switch_off(line);
	EXPECT_EQ(-EREMOTEIO, job_finish(job_write(self->display, "power", "1")));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(2, count_sent(line, self->requests->power_on));
	EXPECT_POWER(self->display, 0, "standby");
}

/* Opening a port can put a junk byte on the line. An ascii display then refuses the next frame. */
SCREEN_FIXTURE(junk);
ON(junk, pty, planar_ps);
ON(junk, pty, viewsonic_lfd);

TEST_F_SCRIPTED(junk, only_the_first_query_gets_another_try)
{
	sim(&self->line, "next do refuse");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	sim(&self->line, "next match %s do refuse", self->requests->ask_mute);
	EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "mute"));
}

TEST_F_SCRIPTED(junk, a_key_gets_none)
{
	sim(&self->line, "next match %s do refuse", self->requests->key);
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "key", "menu"));
	EXPECT_EQ(1, count_sent(&self->line, self->requests->key));
}

TEST_HARNESS_MAIN
