// SPDX-License-Identifier: GPL-2.0
/* Reads and writes that signals restart: timers with SA_RESTART, and stop and continue. */
#include <sys/wait.h>

#include "lib/screen.h"

#define LATENCY_MS	200
/* Longer than a write's three tries, and than two repeats of power-on. */
#define QUIET_MS	11000

static const int periods_ms[] = { 100, 10 };

#define for_each_period(period) \
	for (const int *period = periods_ms; period < periods_ms + ARRAY_SIZE(periods_ms); period++)

/* The job's result. Its handler must have run at least half as often as the latency allows. */
static int finish_ticking(struct job *job, int period_ms)
{
	int result = job_finish(job);

	if (job->ticks < LATENCY_MS / period_ms / 2)
		fail("a timer of %d ms was handled only %d times", period_ms, job->ticks);
	return result;
}

static int write_ticking(const char *display, const char *name, const char *text, int period_ms)
{
	return finish_ticking(job_under_timer(display, name, text, period_ms), period_ms);
}

/* A signal that comes while the timer's handler runs interrupts nothing, so it is repeated. */
static int end_with(struct job *job, int signal)
{
	int ticks = job->ticks;

	WAIT_UNTIL(job->ticks > ticks + 2 || job_done(job));
	WAIT_UNTIL(kill(job->pid, signal) || job_done(job));
	return job_join(job);
}

SCREEN_FIXTURE(timer);
ON_EACH_PROTOCOL(timer);
ON_PLANAR_WITHOUT_ID(timer);

TEST_F_SCRIPTED(timer, a_write_and_a_read_succeed)
{
	const struct requests *requests = self->requests;
	struct line *line = &self->line;
	struct job *reader;

	sim(line, "option latency %d", LATENCY_MS);
	for_each_period(period) {
		frames_clear(line);
		EXPECT_EQ(0, write_ticking(self->display, "volume", "33", *period));
		EXPECT_EQ(33, sim_int(line, "get volume"));
		/* The first signal may cost a frame. The later ones may not. */
		EXPECT_GE(2, count_sent(line, requests->volume_33));
		if (!requests->ask_volume)
			continue;

		sim(line, "set volume 44");
		frames_clear(line);
		reader = job_under_timer(self->display, "volume", NULL, *period);
		EXPECT_EQ(0, finish_ticking(reader, *period));
		EXPECT_STREQ("44", reader->text);
		/* The query twice, and perhaps another between them, to get in step. */
		EXPECT_GE(3, sim_int(line, "requests"));
	}
}

TEST_F(timer, power_goes_off_and_on)
{
	const char *display = self->display;
	struct line *line = &self->line;

	sim(line, "option latency %d", LATENCY_MS);
	sim(line, "option warmup 1500");
	for_each_period(period) {
		sim(line, "set volume 20");
		EXPECT_EQ(0, write_ticking(display, "power", "0", *period));
		EXPECT_EQ(0, sim_int(line, "get power"));
		EXPECT_STREQ("standby", attr_read(display, "state"));

		EXPECT_EQ(0, write_ticking(display, "power", "1", *period));
		EXPECT_EQ(0, write_ticking(display, "volume", "33", *period));
		EXPECT_EQ(33, sim_int(line, "get volume"));
		EXPECT_STREQ("on", attr_read(display, "state"));
	}
}

TEST_F_SCRIPTED(timer, errors_are_the_same)
{
	const struct requests *requests = self->requests;
	const char *display = self->display;
	struct line *line = &self->line;

	sim(line, "option latency %d", LATENCY_MS);
	sim(line, "next always match %s do refuse", requests->volume_33);
	for_each_period(period) {
		attr_set(display, self->mute, "1");
		EXPECT_EQ(-EREMOTEIO, write_ticking(display, "volume", "33", *period));

		sim(line, "option cable out");
		frames_clear(line);
		EXPECT_EQ(-ETIMEDOUT, write_ticking(display, "volume", "33", *period));
		/* Three tries, and the one that the first signal cut short. */
		EXPECT_GE(4, count_sent(line, requests->volume_33));
		EXPECT_STREQ("unreachable", attr_read(display, "state"));
		if (requests->ask_volume)
			EXPECT_EQ(-ETIMEDOUT,
				  job_finish(job_under_timer(display, "volume", NULL, *period)));
		sim(line, "option cable in");
	}
}

TEST_F_SCRIPTED(timer, another_signal_ends_the_write_for_good)
{
	static const int signals[] = { SIGUSR1, SIGKILL };
	const struct requests *requests = self->requests;
	struct line *line = &self->line;
	struct job *job;

	sim(line, "next always match %s do lose-request", requests->volume_33);
	sim(line, "next always match %s do lose-request", requests->power_on);
	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		sim(line, "set power 1");
		attr_set(self->display, self->mute, "1");
		frames_clear(line);
		job = job_under_timer(self->display, "volume", "33", 10);
		WAIT_UNTIL(count_sent(line, requests->volume_33));
		EXPECT_EQ(-EINTR, end_with(job, signals[i]));
		sleep_ms(LATENCY_MS);
		frames_clear(line);
		sleep_ms(QUIET_MS);
		EXPECT_EQ(0, count_sent(line, requests->volume_33));

		attr_set(self->display, "power", "0");
		job = job_under_timer(self->display, "power", "1", 10);
		WAIT_UNTIL(count_sent(line, requests->power_on));
		EXPECT_EQ(-EINTR, end_with(job, signals[i]));
		sleep_ms(LATENCY_MS);
		frames_clear(line);
		sleep_ms(QUIET_MS);
		EXPECT_EQ(0, count_sent(line, requests->power_on));
	}
}

TEST_F(timer, detaching_gives_enodev)
{
	struct job *job;

	attr_set(self->display, "reply_timeout_ms", "60000");
	sim(&self->line, "option cable out");
	job = job_under_timer(self->display, "volume", "33", 10);
	WAIT_UNTIL(job->ticks > 5);
	line_detach(&self->line);
	EXPECT_EQ(-ENODEV, job_finish(job));
}

TEST(usb_unplugging_under_a_timer_gives_enodev)
{
	struct line line;
	struct job *job;

	line_open(&line, USB, "planar-ps", NULL);
	attr_set(line.display[0], "reply_timeout_ms", "60000");
	sim(&line, "option dead 1");
	job = job_under_timer(line.display[0], "volume", "33", 100);
	WAIT_UNTIL(job->ticks > 2);
	line_unplug(&line);
	EXPECT_EQ(-ENODEV, job_finish(job));
	line_close(&line);
}

SCREEN_FIXTURE(key);
ON_EACH_PROTOCOL(key);
ON_PLANAR_WITHOUT_ID(key);

/* Once a key has been sent, the handler waits for the answer too. */
TEST_F_SCRIPTED(key, is_sent_once_under_a_timer)
{
	struct line *line = &self->line;

	sim(line, "option latency %d", LATENCY_MS);
	for_each_period(period) {
		frames_clear(line);
		EXPECT_EQ(0, job_finish(job_under_timer(self->display, "key", "up", *period)));
		EXPECT_EQ(1, count_sent(line, self->requests->key));
	}
}

SCREEN_FIXTURE(asked);
ON_EACH_PROTOCOL(asked);

static void stop(const struct job *job)
{
	siginfo_t child;

	kill(job->pid, SIGSTOP);
	if (waitid(P_PID, job->pid, &child, WSTOPPED | WEXITED | WNOWAIT) ||
	    child.si_code != CLD_STOPPED)
		fail("the job ended with %d instead of stopping", job->result);
}

static void stop_for(const struct job *job, int ms)
{
	stop(job);
	sleep_ms(ms);
	kill(job->pid, SIGCONT);
}

/* A write of the volume that was restarted, and is stopped again when its last answer comes. */
static struct job *miss_the_answer(struct line *line, const struct requests *requests)
{
	struct job *job;

	/* Or the write might have to ask whether the display is on, after that answer. */
	attr_set(line->display[0], mute_of(line->model), "1");
	sim(line, "option latency %d", LATENCY_MS);
	job = job_write(line->display[0], "volume", "33");
	sim_wait(line, "33", "get volume");
	/* The read-back can follow the set at once, and on some models a query precedes it too. */
	WAIT_UNTIL(strstr(strrchr(frames_sent(line), '|'), to_hex(requests->ask_volume)));
	frames_clear(line);
	stop_for(job, 0);
	wait_sent(line, requests->ask_volume, 1);
	sim(line, "option latency 0");
	stop(job);
	sleep_ms(LATENCY_MS * 3 / 4);
	return job;
}

TEST_F_SCRIPTED(asked, an_answer_waits_for_a_thread_that_is_away)
{
	struct job *job = miss_the_answer(&self->line, self->requests);

	kill(job->pid, SIGCONT);
	EXPECT_EQ(0, job_finish(job));
	EXPECT_EQ(1, sim_int(&self->line, "count volume"));
}

TEST_F_SCRIPTED(asked, a_write_that_is_away_keeps_its_place)
{
	struct job *job = miss_the_answer(&self->line, self->requests);
	struct job *newer = job_write(self->display, "volume", "20");

	job_wait_blocked(newer);
	kill(job->pid, SIGCONT);
	EXPECT_EQ(0, job_finish(job));
	EXPECT_EQ(0, job_finish(newer));
	EXPECT_EQ(20, sim_int(&self->line, "get volume"));
}

TEST_F(asked, a_power_write_under_a_timer_is_ended_by_its_opposite)
{
	struct job *job;

	sim(&self->line, "option shutdown 8000");
	job = job_under_timer(self->display, "power", "0", 10);
	sim_wait(&self->line, "1", "count power");
	sleep_ms(300);
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(-ECANCELED, job_finish(job));
	EXPECT_EQ(1, sim_int(&self->line, "get power"));
}

/* The long stop outlasts all the tries that the write had left. */
TEST_F(asked, a_power_off_into_silence_survives_stop_and_continue)
{
	static const int stops_ms[] = { 50, 20000 };
	struct line *line = &self->line;
	struct job *job;

	sim(line, "option standby mute-off");
	for (int i = 0; i < ARRAY_SIZE(stops_ms); i++) {
		job = job_write(self->display, "power", "0");
		sim_wait(line, "0", "get power");
		stop_for(job, stops_ms[i]);
		EXPECT_EQ(0, job_finish(job));
		EXPECT_POWER(self->display, 0, "standby");

		attr_set(self->display, "power", "1");
		attr_wait(self->display, "state", "on");
	}
}

TEST_F(asked, a_power_off_into_silence_survives_a_timer)
{
	sim(&self->line, "option standby mute-off");
	EXPECT_EQ(0, write_ticking(self->display, "power", "0", 100));
	EXPECT_POWER(self->display, 0, "standby");
}

TEST_F_SCRIPTED(asked, a_write_that_was_ended_does_not_follow_the_warm_up)
{
	struct line *line = &self->line;

	sim(line, "option warmup 3000");
	sim(line, "option warmup-style refuses");
	attr_set(self->display, "power", "0");
	attr_set(self->display, "power", "1");
	EXPECT_EQ(-EINTR, end_with(job_under_timer(self->display, "volume", "33", 10), SIGUSR1));
	attr_wait(self->display, "state", "on");
	sleep_ms(QUIET_MS);
	EXPECT_EQ(0, count_sent(line, self->requests->volume_33));
}

TEST_HARNESS_MAIN
