// SPDX-License-Identifier: GPL-2.0
/* What a model can lack, and what it can say about itself. The models are made up. */
#include <kselftest_harness.h>

#include "core/made_up.h"

static const struct signage_choice inputs[] = { { "hdmi1", 1 }, { "hdmi2", 2 }, { } };

static const struct signage_setting power_alone[] = { POWER() };
static const struct signage_setting no_sign_of_life[] = { POWER(), LEVEL("contrast", 'c', 'o') };
static const struct signage_setting no_mute[] = {
	POWER(), VOLUME(),
	CHOICE("input", COMMAND('i', 'n'), SAME, inputs, .role = SIGNAGE_ROLE_INPUT),
	LEVEL("contrast", 'c', 'o'),
};

static const struct signage_model only_power = MADE_UP_MODEL(power_alone);
static const struct signage_model plain = MADE_UP_MODEL(no_mute);

static void unit_is(const char *power)
{
	unit_has("pw", power);
	unit_has("vo", "vo:20");
	unit_has("in", "in:1");
	unit_has("co", "co:30");
}

TEST(only_power_is_polled)
{
	unit_is("pw:1");
	attach(&only_power);
	start_poller();
	let_pass(5000);
	EXPECT_STREQ("?pw ?pw ?pw", heard());
	EXPECT_STREQ("on", state());

	unit_is("pw:0");
	let_pass(2500);
	EXPECT_STREQ("standby", state());
	unit_is("pw:1");
	let_pass(2500);
	EXPECT_STREQ("on", state());
	command("pw")->lose = 1000;
	let_pass(10000);
	EXPECT_STREQ("unreachable", state());
	command("pw")->lose = 0;
	let_pass(5000);
	EXPECT_STREQ("on", state());
	EXPECT_STREQ("power=1 power=0 power=1", announced());
}

TEST(with_only_power_its_answer_ends_the_warm_up)
{
	s64 began = now_ms();

	unit_is("pw:0");
	unit.deaf_ms = 8000;
	attach(&only_power);
	start_poller();
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_BETWEEN(8000, 9100, now_ms() - began);
	let_pass(10000);
	EXPECT_STREQ("on", state());
}

TEST(with_only_power_a_late_answer_does_not_outlive_a_write)
{
	unit_is("pw:1");
	attach(&only_power);
	command("pw")->late_ms = 2500;
	EXPECT_STREQ("ok", put("power", "0"));
	EXPECT_STREQ("0", get_anew("power"));
	EXPECT_STREQ("power=0", announced());
}

TEST(with_only_power_lost_requests_do_not_block_the_next)
{
	unit_is("pw:1");
	attach(&only_power);
	command("pw")->lose = 2;
	EXPECT_STREQ("1", get("power"));
	EXPECT_STREQ("ok", put("power", "0"));
	command("pw")->lose = 2;
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("ok", put("power", "0"));
	EXPECT_STREQ("0", get_anew("power"));
}

TEST(with_no_sign_of_life_a_refused_set_is_tried_again)
{
	static const struct signage_model model = MADE_UP_MODEL(no_sign_of_life);

	unit_is("pw:0");
	unit.unready_ms = 10000;
	attach(&model);
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("ok", put("contrast", "31"));
	EXPECT_STREQ("31", command("co")->value);
	EXPECT_EQ(1000, shortest_gap_ms("!co:31"));

	let_pass(15000);
	command("co")->refused = true;
	EXPECT_STREQ("EREMOTEIO", put("contrast", "32"));
	EXPECT_EQ(1, times_heard("!co:32"));
}

TEST(without_mute_the_rest_is_polled)
{
	unit_is("pw:1");
	attach(&plain);
	start_poller();
	let_pass(3000);
	EXPECT_STREQ("?pw ?vo ?in ?pw ?vo ?in", heard());
	EXPECT_STREQ("power=1 volume=20 input=hdmi1", announced());
}

TEST(without_mute_any_other_sign_ends_the_warm_up)
{
	s64 began = now_ms();

	unit_is("pw:0");
	unit.unready_ms = 8000;
	command("vo")->refused = true;
	attach(&plain);
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("warming", state());
	EXPECT_STREQ("ok", put("contrast", "31"));
	EXPECT_BETWEEN(8000, 9000, now_ms() - began);
	EXPECT_EQ(1, times_heard("!co:31"));
	EXPECT_STREQ("on", state());
}

TEST(without_mute_there_are_still_markers)
{
	unit_is("pw:1");
	attach(&plain);
	command("co")->lose = 1;
	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ("ok", put("contrast", "31"));
	EXPECT_STREQ("?co ?co ?pw !co:31 ?co", heard());

	/* Power cannot be its own marker. */
	command("pw")->lose = 1;
	EXPECT_STREQ("1", get_anew("power"));
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("?pw ?pw ?in !pw:1 ?pw", heard());
}

static const struct signage_model slow = MADE_UP_MODEL(no_mute, .timing = {
	.poll_interval_ms = 10000, .reply_timeout_ms = 3000, .warmup_timeout_ms = 90000,
	.command_gap_ms = 500, .power_repeat_ms = 5000, .probe_pause_ms = 2500,
});

TEST(the_drivers_own_timing)
{
	static const struct signage_model eager =
		MADE_UP_MODEL(no_mute, .timing.poll_interval_ms = 500);

	attach(&plain);
	EXPECT_EQ(2000, display->poll_interval_ms);
	EXPECT_EQ(1000, display->peer.reply_timeout_ms);
	EXPECT_EQ(60000, display->warmup_timeout_ms);
	EXPECT_EQ(0, display->peer.command_gap_ms);

	/* A model can slow polling down, but not speed it up. */
	attach(&eager);
	EXPECT_EQ(2000, display->poll_interval_ms);
}

TEST(a_models_poll_interval_can_be_lowered)
{
	unit_is("pw:1");
	attach(&slow);
	start_poller();
	let_pass(30000);
	EXPECT_BETWEEN(10000, 12000, shortest_gap_ms("?pw"));

	signage_tune(display, &display->poll_interval_ms, 1000);
	let_pass(15000);
	EXPECT_BETWEEN(1000, 5000, shortest_gap_ms("?pw"));
}

TEST(a_models_reply_timeout_and_gap)
{
	unit_is("pw:1");
	attach(&slow);
	command("vo")->late_ms = 2900;
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("?vo", heard());

	EXPECT_STREQ("ok", put("contrast", "31"));
	EXPECT_STREQ("ok", put("contrast", "31"));
	/* One gap before the query, and one after it. */
	EXPECT_BETWEEN(1000, 1100, shortest_gap_ms("!co:31"));
}

TEST(a_models_pace_of_power_on_and_its_warm_up_time)
{
	s64 began = now_ms();

	unit_is("pw:0");
	command("pw")->ignore = 1000;
	attach(&slow);
	EXPECT_STREQ("EREMOTEIO", put("power", "1"));
	EXPECT_BETWEEN(90000, 91000, now_ms() - began);
	EXPECT_STREQ("standby", state());
	EXPECT_BETWEEN(4500, 7500, shortest_gap_ms("!pw:1"));
	EXPECT_LE(12, times_heard("!pw:1"));
}

TEST(a_models_pause_between_probes)
{
	unit_is("pw:0");
	unit.unready_ms = 20000;
	attach(&slow);
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("ok", put("contrast", "31"));
	EXPECT_BETWEEN(2500, 4500, shortest_gap_ms("?pw"));
}

TEST(the_default_id)
{
	const s32 other = 3;

	unit_is("pw:1");
	attach(&plain);
	EXPECT_EQ(MADE_UP_ID, display->id);
	EXPECT_STREQ("20", get("volume"));

	unit.id = other;
	EXPECT_EQ(SIGNAGE_PROBE_SILENT, probe(&plain).result);
	attach_ids(&plain, &other, 1);
	EXPECT_STREQ("20", get("volume"));
}

static const struct signage_model talkative = MADE_UP_MODEL(no_mute, .answers_in_standby = true);

static void attach_talkative(const char *power)
{
	unit_is(power);
	unit.answers_in_standby = true;
	attach(&talkative);
}

TEST(a_value_shows_that_a_display_is_on_unless_it_answers_in_standby)
{
	unit_is("pw:1");
	attach(&plain);
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("on", state());
	EXPECT_STREQ("?vo", heard());

	attach_talkative("pw:0");
	EXPECT_STREQ("EHOSTDOWN", get("volume"));
	EXPECT_STREQ("standby", state());
	EXPECT_STREQ("?pw", heard());
}

static const char *state_after_a_late_volume(const struct signage_model *model)
{
	unit_is("pw:1");
	attach(model);
	get("power");
	command("pw")->lose = 1000;
	command("vo")->late_ms = 6000;
	get("volume");
	let_pass(6000);
	command("pw")->lose = 0;
	return state();
}

TEST(the_same_goes_for_a_late_value)
{
	EXPECT_STREQ("on", state_after_a_late_volume(&plain));
	EXPECT_STREQ("unreachable", state_after_a_late_volume(&talkative));
}

TEST(an_ack_in_standby_is_no_start)
{
	attach_talkative("pw:0");
	EXPECT_STREQ("ok", put("volume", "21"));
	EXPECT_STREQ("standby", state());
	EXPECT_STREQ("!vo:21 ?vo ?pw", heard());
}

TEST(answers_in_standby_show_no_power_on)
{
	attach_talkative("pw:0");
	command("pw")->ignore = 1000;
	command("pw")->lose = 3;
	EXPECT_STREQ("EREMOTEIO", put("power", "1"));
	EXPECT_STREQ("standby", state());
}

TEST(answers_in_standby_do_not_stand_in_for_power)
{
	attach_talkative("pw:0");
	EXPECT_STREQ("0", get("power"));
	command("pw")->refused = true;
	EXPECT_STREQ("EREMOTEIO", get_anew("power"));
	EXPECT_STREQ("standby", state());
}

TEST(a_query_confirms_a_silent_wake)
{
	unit_is("pw:1");
	unit.wakes_silently = true;
	attach(&plain);
	EXPECT_STREQ("ok", put("power", "0"));
	heard();

	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("!pw:1 ?pw", heard());
	EXPECT_STREQ("ok", put("volume", "21"));
	EXPECT_STREQ("on", state());
}

TEST(a_late_ack_of_power_on_does_no_harm)
{
	unit_is("pw:0");
	attach(&plain);
	command("pw")->late_ms = 6000;
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("ok", put("volume", "21"));
	EXPECT_STREQ("on", state());
	EXPECT_EQ(0, counted(SIGNAGE_BAD_FRAMES));
}

static const char *wake_from_deep_standby(const struct signage_model *model)
{
	unit_is("pw:0");
	unit.silent_in_standby = true;
	unit.wakes_silently = true;
	unit.deaf_ms = 20000;
	attach(model);
	get("power");
	return strcmp(state(), "unreachable") ? state() : put("power", "1");
}

TEST(a_silent_waker_gets_its_whole_warm_up_even_if_unreachable)
{
	EXPECT_STREQ("ok", wake_from_deep_standby(&plain));
	EXPECT_BETWEEN(1000, 2000, shortest_gap_ms("!pw:1"));
	EXPECT_STREQ("20", get("volume"));
}

TEST(a_silent_waker_whose_replies_name_nothing)
{
	static const struct signage_setting settings[] = {
		POWER(.layout = NAMELESS), VOLUME(.layout = NAMELESS),
	};
	static const struct signage_model model = MADE_UP_MODEL(settings);

	unit_has("pw", ":0");
	unit_has("vo", ":20");
	unit.wakes_silently = true;
	unit.deaf_ms = 10000;
	attach(&model);
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("power=1 volume=20", announced());
}

TEST(a_silent_waker_that_stays_off_fails)
{
	s64 began = now_ms();

	unit_is("pw:0");
	unit.wakes_silently = true;
	command("pw")->ignore = 1000;
	attach(&plain);
	EXPECT_STREQ("0", get("power"));
	EXPECT_STREQ("EREMOTEIO", put("power", "1"));
	EXPECT_BETWEEN(60000, 62000, now_ms() - began);
	EXPECT_STREQ("standby", state());
}

static const struct signage_code stages[] = {
	READ_AS(2, SIGNAGE_POWER_STARTING), READ_AS(3, SIGNAGE_POWER_STOPPING),
	READ_AS(4, SIGNAGE_POWER_DOZING), { }
};

static const struct signage_setting with_stages[] = { POWER(.codes = stages), VOLUME() };
static const struct signage_model staged = MADE_UP_MODEL(with_stages);

static void attach_stuck_at(const char *power)
{
	unit_is(power);
	command("pw")->ignore = 1000;
	command("pw")->lose = 0;
	attach(&staged);
}

TEST(only_on_and_off_themselves_show_a_power_write)
{
	static const char *const reports[] = { "pw:2", "pw:3", "pw:4" };

	for (size_t i = 0; i < ARRAY_SIZE(reports); i++) {
		attach_stuck_at(reports[i]);
		EXPECT_STREQ("EREMOTEIO", put("power", "1")) TH_LOG("%s", reports[i]);
		attach_stuck_at(reports[i]);
		EXPECT_STREQ("EREMOTEIO", put("power", "0")) TH_LOG("%s", reports[i]);
	}
}

TEST(what_the_stages_of_power_read_as)
{
	attach_stuck_at("pw:4");
	EXPECT_STREQ("0", get("power"));
	EXPECT_STREQ("standby", state());

	attach_stuck_at("pw:3");
	EXPECT_STREQ("1", get("power"));
	command("pw")->lose = 1000;
	EXPECT_STREQ("0", get_anew("power"));

	attach_stuck_at("pw:2");
	start_poller();
	let_pass(5000);
	EXPECT_STREQ("warming", state());
	unit_is("pw:1");
	let_pass(1000);
	EXPECT_STREQ("on", state());
}

TEST_HARNESS_MAIN
