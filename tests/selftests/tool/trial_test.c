// SPDX-License-Identifier: GPL-2.0
/* The judge of wrong minutes, mostly on the bare timer, whose results can be worked out. */
#include "lib/selftest.h"
#include "lib/trial.h"

#define TRIAL_SECONDS	36000

FIXTURE(judge) { };
FIXTURE_SETUP(judge) { }
FIXTURE_TEARDOWN(judge) { }

static long minutes(long ms)
{
	return (ms + 30000) / 60000;
}

/* "WRONG DEAF BEYOND", in minutes. */
static char *with_timer(const char *model, enum transport link, const char *script)
{
	struct trial trial = { model, link };

	trials_run(&trial, 1, script_named(script), BY_TIMER);
	return format("%ld %ld %ld", minutes(trial.wrong_ms), minutes(trial.deaf_ms),
		      minutes(trial.beyond_ms));
}

TEST_F_TIMEOUT(judge, the_timers_frames_switch_every_model, TRIAL_SECONDS)
{
	for_each_model(facts) {
		/* A new Sony stays off from the first closing time. */
		const char *result = has_setting(facts, "standby_enable") ? "840 0 840" : "0 0 0";

		EXPECT_STREQ(result, with_timer(facts->model, facts->tcp_port ? TCP : PTY, "none"))
			TH_LOG("%s", facts->model);
	}
}

TEST_F_TIMEOUT(judge, counts_dark_and_lit_and_deaf_time, TRIAL_SECONDS)
{
	EXPECT_STREQ("480 4 476", with_timer(MODEL_planar_ps, PTY, "cut-noon-4min-off"));
	EXPECT_STREQ("358 2 358", with_timer(MODEL_planar_ps, TCP, "cut-night-2min-on"));
	EXPECT_STREQ("960 0 960", with_timer(MODEL_lg_signage, PTY, "timer-off-noon"));
	EXPECT_STREQ("840 0 840", with_timer(MODEL_lg_signage, PTY, "blank-night"));
	EXPECT_STREQ("840 0 840", with_timer(MODEL_lg_signage, TCP, "sleep-offline-later"));
	EXPECT_STREQ("0 2 0", with_timer(MODEL_lg_signage, PTY, "warmup-deaf-long"));
}

TEST_F_TIMEOUT(judge, a_mixtures_events_fall_on_different_days, TRIAL_SECONDS)
{
	EXPECT_STREQ("780 0 780", with_timer(MODEL_planar_ps, PTY, "remote-off+cut-noon-5s-off"));
}

/* A sample of the benchmark. Each habit comes from another kind. */
TEST_F_TIMEOUT(judge, keep_is_wrong_for_minutes_under_a_mixture, TRIAL_SECONDS)
{
	struct trial trials[] = {
		{ MODEL_samsung_mdc, TCP }, { MODEL_maxhub_v6, TCP }, { MODEL_sony_bravia, PTY },
	};

	trials_run(trials, ARRAY_SIZE(trials),
		   script_named("cut-night-silent-on+timer-off-noon+warmup-deaf"), BY_KEEP);
	for (size_t i = 0; i < ARRAY_SIZE(trials); i++)
		EXPECT_GT(2, minutes(trials[i].beyond_ms));
}

TEST_HARNESS_MAIN
