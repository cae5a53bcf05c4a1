// SPDX-License-Identifier: GPL-2.0
/* A write succeeds only once the display shows it: on every model, on a cable and over TCP. */
#include "lib/screen.h"

/* For writes that are to fail. The default would only cost more queries. */
#define SHORT_WARMUP_MS	4000
/* Longer than a display takes to go off, and than the driver watches it. */
#define LATER_MS	17000

#define EXPECT_SWITCHED(self, on) do { \
	EXPECT_EQ(0, attr_write((self)->display, "power", #on)); \
	EXPECT_EQ(on, sim_int(&(self)->line, "get power")); \
} while (0)

static void shut_down_slowly_and_stubbornly(const struct line *line)
{
	sim(line, "option shutdown 10000");
	sim(line, "option power-on-in-shutdown ignored");
}

SCREEN_FIXTURE(shown);
ON_EVERY_MODEL(shown, pty);
ON_EVERY_MODEL(shown, tcp);

TEST_F(shown, a_power_on_during_a_slow_shutdown_ends_lit)
{
	struct line *line = &self->line;
	struct job *off;

	shut_down_slowly_and_stubbornly(line);
	off = job_write(self->display, "power", "0");
	sim_wait(line, "1", "count power");
	sleep_ms(2000);
	EXPECT_SWITCHED(self, 1);
	EXPECT_EQ(-ECANCELED, job_join(off));

	/* It has been off, so that "on" was no leftover. */
	EXPECT_CONTAINS(sim(line, "history"), "local power 0");
}

TEST_F(shown, an_ignored_set_or_power_off_goes_again_and_a_lasting_one_fails)
{
	struct line *line = &self->line;
	long since;

	sim(line, "next sets volume do ignore");
	EXPECT_EQ(0, attr_write(self->display, "volume", "31"));
	EXPECT_EQ(31, sim_int(line, "get volume"));

	sim(line, "next always sets volume do ignore");
	since = now_ms();
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "volume", "33"));
	EXPECT_LE(10000, now_ms() - since);
	EXPECT_GE(14000, now_ms() - since);
	EXPECT_GE(3, count_sent(line, self->requests->volume_33));
	EXPECT_EQ(31, attr_int(self->display, "volume"));

	attr_set(self->display, "warmup_timeout_ms", "%d", SHORT_WARMUP_MS);
	sim(line, "next always sets power do ignore");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "power", "0"));
	EXPECT_POWER(self->display, 1, "on");

	attr_set(self->display, "warmup_timeout_ms", "60000");
	sim(line, "next clear");
	sim(line, "next sets power do ignore");
	EXPECT_SWITCHED(self, 0);
}

TEST_F(shown, a_display_that_does_not_hear_or_obey_at_first_ends_lit)
{
	static const char *const habits[][2] = {
		{ "standby silent", "ignore-power-on 1" },
		{ "sleepy 1", "standby refuses" },
		{ "sleepy 1", "ignore-power-on 1" },
	};
	struct line *line = &self->line;

	for (int i = 0; i < ARRAY_SIZE(habits); i++) {
		sim(line, "option %s", habits[i][0]);
		sim(line, "option %s", habits[i][1]);
		EXPECT_SWITCHED(self, 0);
		sleep_ms(3000);
		EXPECT_SWITCHED(self, 1);
	}
}

TEST_F(shown, a_display_that_cannot_be_woken_is_an_error_and_is_logged)
{
	struct line *line = &self->line;
	int mark;

	line_detach(line);
	klog_reset_limits();
	line_attach(line);
	mark = klog_mark();
	attr_set(line->display[0], "warmup_timeout_ms", "%d", SHORT_WARMUP_MS);
	sim(line, "set power 0");
	sim(line, "option ignore-power-on 1000");
	EXPECT_EQ(-EREMOTEIO, attr_write(line->display[0], "power", "1"));
	EXPECT_POWER(line->display[0], 0, "standby");
	EXPECT_EQ(1, count_in(klog_since(mark), "the display did not switch on"));
}

TEST_F(shown, a_power_off_during_a_deaf_start_ends_dark)
{
	struct line *line = &self->line;
	struct job *on;

	EXPECT_SWITCHED(self, 0);
	sim(line, "option warmup 20000");
	on = job_write(self->display, "power", "1");
	sim_wait(line, "1", "get power");
	sleep_ms(3000);
	EXPECT_SWITCHED(self, 0);
	EXPECT_EQ(-ECANCELED, job_join(on));
}

TEST_F(shown, a_unit_that_answers_only_power_gets_each_set_once)
{
	struct line *line = &self->line;
	const char *input = facts_of(variant->model)->other_input;
	long since;

	line_close(line);
	line_prepare(line, variant->transport, variant->model, NULL);
	sim(line, "option status-query 0");
	sim(line, "option unasked input");
	line_attach(line);

	/* With no ack either, nothing is left that could count. */
	EXPECT_EQ(self->requests->acked ? 0 : -ETIMEDOUT,
		  attr_write(line->display[0], "input", "%s", input));
	EXPECT_STREQ(input, sim(line, "get input"));
	if (!self->requests->acked)
		return;

	since = now_ms();
	EXPECT_EQ(0, attr_write(line->display[0], "input", "hdmi1"));
	EXPECT_GE(6000, now_ms() - since);
	EXPECT_EQ(2, sim_int(line, "count input"));
	EXPECT_STREQ("on", attr_read(line->display[0], "state"));
}

/* The rest lies in code that all models share, and differs little by link. */
SCREEN_FIXTURE(cable);
ON_EACH_PROTOCOL(cable);

TEST_F(cable, a_value_that_is_slow_to_show_succeeds)
{
	const char *input = facts_of(variant->model)->other_input;

	sim(&self->line, "option input-lag 3000");
	EXPECT_EQ(0, attr_write(self->display, "input", "%s", input));
	EXPECT_STREQ(input, sim(&self->line, "get input"));
	sim(&self->line, "option input-lag 8000");
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi1"));
	EXPECT_STREQ("hdmi1", sim(&self->line, "get input"));
}

TEST_F(cable, a_query_that_was_once_answered_is_not_given_up)
{
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	attr_int(self->display, "power");
	sim(&self->line, "option unasked volume");
	sim(&self->line, "next always sets volume do ignore");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "volume", "33"));
}

TEST_F(cable, a_copy_of_the_ack_of_an_ignored_set_shows_nothing)
{
	const struct frames *frame = &facts_of(variant->model)->frame;
	struct line line;

	/* Those frames are the default ID's. */
	line_open(&line, PTY, variant->model, NULL);
	line_close_gap(&line);
	attr_set(line.display[0], "volume", "20");
	if (frame->ack)
		sim(&line, "next always sets volume do instead %s %s", frame->ack, frame->ack);
	else
		sim(&line, "next always sets volume do ignore");
	EXPECT_EQ(-EREMOTEIO, attr_write(line.display[0], "volume", "30"));
}

TEST_F(cable, a_late_ack_of_an_ignored_power_on_shows_nothing)
{
	struct line *line = &self->line;

	sim(line, "option standby silent");
	EXPECT_SWITCHED(self, 0);
	sim(line, "option latency 600");
	sim(line, "option ignore-power-on 3");
	EXPECT_SWITCHED(self, 1);
}

/* The driver knows nothing of that power-off, as if it had come from a remote. */
TEST_F(cable, a_display_that_was_going_off_unknown_to_us_is_lit_again)
{
	static const char *const standbys[] = { "refuses", "silent" };
	struct line *line = &self->line;

	shut_down_slowly_and_stubbornly(line);
	for (int i = 0; i < ARRAY_SIZE(standbys); i++) {
		struct job *off = job_write(line->display[0], "power", "0");

		sim(line, "option standby %s", standbys[i]);
		sim(line, "history clear");
		WAIT_UNTIL(strstr(sim(line, "history"), "set power 0"));
		line_detach(line);
		job_join(off);
		line_attach(line);
		EXPECT_EQ(0, attr_write(line->display[0], "power", "1"));
		sleep_ms(LATER_MS);
		EXPECT_CONTAINS(sim(line, "history"), "local power 0");
		EXPECT_EQ(1, sim_int(line, "get power"));
	}
}

TEST_F(cable, that_watch_ends_and_yields_to_a_later_write)
{
	struct line *line = &self->line;

	attr_wait(self->display, "state", "on");
	EXPECT_SWITCHED(self, 1);
	EXPECT_SWITCHED(self, 0);
	sleep_ms(6000);
	EXPECT_EQ(0, sim_int(line, "get power"));

	sim(line, "set power 1");
	attr_wait(self->display, "volume", "20");
	EXPECT_SWITCHED(self, 1);
	sleep_ms(LATER_MS + 5000);
	sim(line, "set power 0");
	sleep_ms(6000);
	EXPECT_EQ(0, sim_int(line, "get power"));
}

TEST_F(cable, silence_shows_no_power_off_if_it_answers_in_standby)
{
	struct line *line = &self->line;
	struct job *off;

	EXPECT_SWITCHED(self, 0);
	EXPECT_SWITCHED(self, 1);
	attr_wait(self->display, "state", "on");
	attr_set(self->display, "warmup_timeout_ms", "%d", SHORT_WARMUP_MS);
	sim(line, "next always sets power do ignore");
	frames_clear(line);
	off = job_write(self->display, "power", "0");
	wait_sent(line, self->requests->power_off, 1);
	sim(line, "option cable out");
	EXPECT_EQ(-ETIMEDOUT, job_join(off));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));
}

SCREEN_FIXTURE(network);
ON_EVERY_MODEL(network, tcp);

TEST_F_UNPOLLED(network, a_power_off_that_never_arrived_is_no_success)
{
	struct line *line = &self->line;
	struct job *off;

	attr_set(self->display, "warmup_timeout_ms", "%d", SHORT_WARMUP_MS);
	/* Only a pause leaves time to cut the line between the query and the set. */
	attr_set(self->display, "command_gap_ms", "610");
	off = job_write(self->display, "power", "0");
	WAIT_UNTIL(*frames_received(line));
	sleep_ms(100);
	sim(line, "option network down");
	EXPECT_EQ(-ETIMEDOUT, job_join(off));
	EXPECT_EQ(1, sim_int(line, "get power"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));
}

/* Units with a habit that no other model has. */
FIXTURE(unit) { struct line line; };
LINE_VARIANT(unit);
FIXTURE_VARIANT_ADD(unit, pty) { PTY };
FIXTURE_VARIANT_ADD(unit, tcp) { TCP };

FIXTURE_SETUP(unit)
{
	self->line = (struct line){ };
}

FIXTURE_TEARDOWN(unit)
{
	line_close(&self->line);
}

TEST_F(unit, a_planar_with_no_power_query_that_ignores_a_power_on_ends_lit)
{
	struct line *line = &self->line;

	line_open(line, variant->transport, "planar-ps", NULL);
	sim(line, "option power-query 0");
	EXPECT_EQ(0, attr_write(line->display[0], "power", "0"));
	EXPECT_EQ(0, sim_int(line, "get power"));
	sim(line, "option ignore-power-on 2");
	EXPECT_EQ(0, attr_write(line->display[0], "power", "1"));
	EXPECT_EQ(1, sim_int(line, "get power"));
}

TEST_F(unit, a_starting_samsung_is_not_jammed)
{
	struct line *line = &self->line;

	line_open(line, variant->transport, "samsung-mdc", NULL);
	attr_set(line->display[0], "power", "0");
	sim(line, "option warmup 20000");
	sim(line, "option jam 1500");
	EXPECT_EQ(0, attr_write(line->display[0], "power", "1"));
	EXPECT_EQ(0, sim_int(line, "count jams"));
}

TEST_F(unit, a_panel_that_has_been_jammed_is_let_recover)
{
	struct line *line = &self->line;

	line_open(line, variant->transport, "maxhub-v6", NULL);
	attr_set(line->display[0], "power", "0");
	sim(line, "option warmup 15000");
	sim(line, "option jam 500");
	EXPECT_EQ(0, attr_write(line->display[0], "power", "1"));
	EXPECT_LT(0, sim_int(line, "count jams"));
}

TEST_F(unit, a_nec_that_is_detached_after_a_write_has_stored_it)
{
	struct line *line = &self->line;

	line_open(line, variant->transport, "nec-multisync", NULL);
	sim(line, "option gap 600");
	attr_set(line->display[0], "volume", "31");
	line_detach(line);
	sim_wait(line, "1", "count store");
}

TEST_F(unit, a_key_is_not_lost_on_a_unit_that_ignores_close_frames)
{
	static const char *const models[] = { "clevertouch-v", "shirui-iip" };
	struct line *line = &self->line;

	for (int i = 0; i < ARRAY_SIZE(models); i++) {
		line_close(line);
		line_prepare(line, variant->transport, models[i], NULL);
		sim(line, "option gap 600");
		line_attach(line);
		attr_wait(line->display[0], "state", "on");
		for (int keys = 1; keys <= 3; keys++) {
			EXPECT_EQ(0, attr_write(line->display[0], "key", "up"));
			EXPECT_EQ(keys, sim_int(line, "count key"));
		}
	}
}

TEST_HARNESS_MAIN
