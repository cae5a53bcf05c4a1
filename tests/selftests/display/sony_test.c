// SPDX-License-Identifier: GPL-2.0
/* What real Sony displays do. Documentation/models/sony-bravia.md names the reports. */
#include "lib/screen.h"

#define ASK_POWER	"83 00 00 ff ff 81"
#define ASK_INPUT	"83 00 02 ff ff 83"
#define ASK_VOLUME	"83 00 05 ff ff 86"
#define ASK_MUTE	"83 00 06 ff ff 87"
#define POWER_OFF	"8c 00 00 02 00 8e"
#define POWER_ON	"8c 00 00 02 01 8f"
#define ENABLE_STANDBY	"8c 00 01 02 01 90"
#define SET_VGA		"8c 00 02 03 05 01 97"
#define SET_VOLUME_30	"8c 00 05 03 01 1e b3"
#define SET_MUTE	"8c 00 06 03 01 01 97"
#define ANY_KEY		"8c 00 67"
#define ANY_QUERY	"83"
#define ANY_SET		"8c"

#define ACK		"70 00 70"
#define IS_ON		"70 00 02 01 73"
#define TOO_HIGH	"70 01 71"
#define TOO_LOW		"70 02 72"
#define NOT_POSSIBLE	"70 03 73"
#define DAMAGED		"70 04 74"
#define DAMAGED_LONG	"70 04 01 75"

MODEL_FIXTURE(sony, sony_bravia);

TEST_F_SCRIPTED(sony, the_sum_wraps)
{
	EXPECT_EQ(1, attr_int(self->display, "power"));
	EXPECT_STREQ(ASK_POWER, frames_sent(&self->line));
	EXPECT_STREQ(IS_ON, frames_received(&self->line));
}

TEST_F_SCRIPTED(sony, a_damaged_request_is_sent_again_but_not_for_ever)
{
	struct line *line = &self->line;

	line_meet(line);
	answer_with(line, "", ASK_VOLUME, DAMAGED);
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	answer_with(line, "", SET_MUTE, DAMAGED);
	EXPECT_EQ(0, attr_write(self->display, "mute", "1"));
	EXPECT_EQ(1, sim_int(line, "count mute"));

	answer_with(line, "always", SET_VOLUME_30, DAMAGED);
	EXPECT_EQ(-EREMOTEIO, job_finish(job_write(self->display, "volume", "30")));
	EXPECT_EQ(3, count_sent(line, SET_VOLUME_30));
	EXPECT_POWER(self->display, 1, "on");
}

TEST_F_SCRIPTED(sony, other_refusals_are_final)
{
	static const char *const refusals[] = { TOO_HIGH, TOO_LOW, NOT_POSSIBLE, "70 03 01 74" };
	struct line *line = &self->line;

	line_meet(line);
	for (int i = 0; i < ARRAY_SIZE(refusals); i++) {
		answer_with(line, "", SET_VOLUME_30, refusals[i]);
		EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "volume", "30"));
		EXPECT_EQ(i + 1, count_sent(line, SET_VOLUME_30));
	}
	EXPECT_POWER(self->display, 1, "on");
}

TEST_F_SCRIPTED(sony, a_second_refusal_that_nobody_asked_for_is_one_frame)
{
	struct line *line = &self->line;
	long frames;

	line_meet(line);
	frames = counter(self->display, "rx_frames");
	sim(line, "send " DAMAGED_LONG);
	WAIT_UNTIL(counter(self->display, "rx_frames") > frames);
	EXPECT_EQ(frames + 1, counter(self->display, "rx_frames"));
	EXPECT_EQ(1, counter(self->display, "bad_frames"));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(sony, a_request_that_the_second_refusal_hits_still_succeeds)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "option latency 50");
	sim(line, "set volume 1");
	on_request(line, "", ASK_VOLUME, "before " DAMAGED_LONG);
	EXPECT_EQ(1, attr_int(self->display, "volume"));
	EXPECT_EQ(0, attr_int(self->display, "mute"));
	on_request(line, "", SET_MUTE, "before " DAMAGED_LONG);
	EXPECT_EQ(0, attr_write(self->display, "mute", "1"));
	EXPECT_EQ(1, sim_int(line, "get mute"));
}

TEST_F_SCRIPTED(sony, requests_go_one_at_a_time_and_500_ms_apart)
{
	static const char *const names[] = { "volume", "input", "mute", "product_name", "power" };
	struct job *readers[ARRAY_SIZE(names)];
	struct line *line = &self->line;

	/* It ignores a request that comes any sooner. */
	sim(line, "option gap 500");
	sim(line, "option latency 184");
	for (int i = 0; i < ARRAY_SIZE(names); i++)
		readers[i] = job_read(self->display, names[i]);
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	for (int i = 0; i < ARRAY_SIZE(names); i++)
		EXPECT_EQ(0, job_finish(readers[i]));
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi2"));
	EXPECT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F(sony, polling_leaves_the_line_mostly_free)
{
	struct line line;

	line_open(&line, PTY, MODEL_sony_bravia, NULL);
	EXPECT_EQ(500, attr_int(line.display[0], "command_gap_ms"));
	EXPECT_EQ(10000, attr_int(line.display[0], "poll_interval_ms"));
	line_close(&line);
}

TEST_F_SCRIPTED(sony, a_start_byte_inside_a_reply_does_not_cut_it)
{
	struct line *line = &self->line;

	line_meet(line);
	EXPECT_EQ(0, attr_write(self->display, "mute", "1"));
	EXPECT_CONTAINS(frames_received(line), ACK);
	/* 70 is a "p". */
	sim(line, "set product_name pppppppppppp");
	EXPECT_STREQ("pppppppppppp", attr_read(self->display, "product_name"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(sony, a_reply_may_come_in_pieces)
{
	struct line *line = &self->line;

	line_meet(line);
	for (int head = 1; head < 6; head++) {
		on_request(line, "", ASK_VOLUME, format("split %d 100", head));
		EXPECT_EQ(20, attr_int(self->display, "volume"));
	}
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(sony, a_wrong_sum_is_damage)
{
	line_meet(&self->line);
	/* Volume 20 would become 21. */
	on_request(&self->line, "", ASK_VOLUME, "garble 4 01");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_LT(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(sony, a_late_power_reply_is_not_the_tuner)
{
	struct line *line = &self->line;

	line_meet(line);
	leave_a_late_reply(line, ASK_POWER, self->display, "power", NULL);
	EXPECT_STREQ("hdmi1", attr_read(self->display, "input"));
}

/* Volume 1, mute on and the tuner are the same bytes. */
TEST_F_SCRIPTED(sony, a_late_volume_is_no_other_setting)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set volume 1");
	leave_a_late_reply(line, ASK_VOLUME, self->display, "volume", NULL);
	EXPECT_EQ(0, attr_int(self->display, "mute"));
	leave_a_late_reply(line, ASK_VOLUME, self->display, "volume", NULL);
	EXPECT_STREQ("hdmi1", attr_read(self->display, "input"));
}

/* Reads may time out while the display is behind, but must not be wrong. */
static char *first_value(const char *display, const char *name)
{
	char *text;

	WAIT_UNTIL(!attr_try_read(display, name, &text));
	return text;
}

TEST_F_SCRIPTED(sony, no_reply_is_misread_after_a_timeout)
{
	static const int delays[] = { 1200, 1400, 2200, 5000 };
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set volume 1");
	for (int i = 0; i < ARRAY_SIZE(delays); i++) {
		/* The reply to the retry is late too, and so comes after the read has ended. */
		on_request(line, "always", ASK_VOLUME, format("delay %d", delays[i]));
		attr_error(self->display, "volume");
		sim(line, "next clear");
		EXPECT_STREQ("0", first_value(self->display, "mute")) TH_LOG("%d ms", delays[i]);
		EXPECT_STREQ("hdmi1", first_value(self->display, "input"));
		EXPECT_STREQ("1", first_value(self->display, "volume"));
	}
}

TEST_F_SCRIPTED(sony, a_value_that_nobody_asked_for_is_not_learnt)
{
	struct line *line = &self->line;
	long frames;
	int events;

	attr_set(self->display, "cache_time_ms", "600000");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(0, attr_int(self->display, "mute"));
	events = watch_events(self->display);
	frames = counter(self->display, "rx_frames");
	sim(line, "send 70 00 03 01 01 75 70 00 02 00 72");
	WAIT_UNTIL(counter(self->display, "rx_frames") >= frames + 2);
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(0, attr_int(self->display, "mute"));
	EXPECT_STREQ(" ", events_so_far(events));
}

TEST_F_SCRIPTED(sony, an_input_that_it_lacks_is_refused_whether_acked_or_not)
{
	static const char *const answers[] = { NOT_POSSIBLE, ACK };
	struct line *line = &self->line;

	line_meet(line);
	for (int i = 0; i < ARRAY_SIZE(answers); i++) {
		sim(line, "next clear");
		answer_with(line, "always", SET_VGA, answers[i]);
		EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "input", "vga1"));
		EXPECT_STREQ("hdmi1", attr_read(self->display, "input"));
		EXPECT_POWER(self->display, 1, "on");
	}
}

TEST_F_SCRIPTED(sony, the_tuner_is_an_unlisted_input)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set input 0x0107");
	EXPECT_STREQ("0x0107", attr_read(self->display, "input"));
	/* Some units leave out the second byte. */
	sim(line, "set input 0x01");
	EXPECT_STREQ("0x0100", attr_read(self->display, "input"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(sony, a_refused_input_query_is_neither_standby_nor_a_fault)
{
	struct line *line = &self->line;
	int events;

	line_meet(line);
	events = watch_events(self->display);
	answer_with(line, "always", ASK_INPUT, NOT_POSSIBLE);
	EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "input"));
	attr_set(self->display, "poll_interval_ms", "3000");
	wait_sent(line, ASK_POWER, 4);
	EXPECT_POWER(self->display, 1, "on");
	EXPECT_EQ(0, count_in(events_so_far(events), "state="));
}

TEST_F_SCRIPTED(sony, a_stray_byte_and_an_echo_are_no_answer)
{
	struct line *line = &self->line;

	sim(line, "option echo 1");
	on_request(line, "", ASK_POWER, "before ff");
	EXPECT_EQ(1, attr_int(self->display, "power"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "30"));
	/* This request holds 70 00, as an answer would. */
	EXPECT_STREQ("refused 03", raw_command(self->display, "8c 7f 70 00 70"));
	EXPECT_EQ(0, counter(self->display, "retries"));

	sim(line, "option cable loopback");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "volume"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "mute", "1"));
}

TEST_F(sony, the_doctor_names_the_menu_item_of_a_silent_unit)
{
	struct output doctor;

	sim(&self->line, "option dead 1");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "power"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));
	doctor = run("signagectl doctor");
	EXPECT_EQ(1, doctor.status);
	EXPECT_CONTAINS(doctor.out, "RS232C control");
}

TEST_F_SCRIPTED(sony, game_mode_has_the_code_that_works)
{
	EXPECT_EQ(0, attr_write(self->display, "picture_mode", "gamer"));
	EXPECT_EQ(1, count_sent(&self->line, "8c 00 20 03 01 08 b8"));
}

TEST_F_SCRIPTED(sony, brightness_ends_at_50)
{
	struct line *line = &self->line;

	EXPECT_EQ(0, attr_write(self->display, "brightness", "50"));
	frames_clear(line);
	EXPECT_EQ(-ERANGE, attr_write(self->display, "brightness", "51"));
	EXPECT_STREQ("", frames_sent(line));
	EXPECT_STREQ("refused 01", raw_command(self->display, "8c 24 01 33"));
	EXPECT_EQ(1, count_sent(line, "8c 00 24 03 01 33 e7"));
}

TEST_F_SCRIPTED(sony, a_new_unit_can_be_woken_after_every_power_off)
{
	struct line *line = &self->line;

	line_meet(line);
	for (int i = 0; i < 2; i++) {
		/* A mains cut may undo it. */
		sim(line, "set standby_enable 0");
		frames_clear(line);
		ASSERT_EQ(0, attr_write(self->display, "power", "0"));
		EXPECT_CONTAINS(frames_sent(line), ENABLE_STANDBY "|" POWER_OFF);
		ASSERT_EQ(0, attr_write(self->display, "power", "1"));
		sleep_ms(20000);
		attr_wait(self->display, "state", "on");
		EXPECT_EQ(1, sim_int(line, "get power"));
	}
}

TEST_F(sony, power_off_goes_on_if_standby_enable_is_refused)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "option refuses standby_enable");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "standby_enable", "1"));
	EXPECT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(0, sim_int(line, "get power"));
}

TEST_F_SCRIPTED(sony, a_late_ack_of_standby_enable_does_not_confirm_the_power_off)
{
	struct line *line = &self->line;

	line_meet(line);
	on_request(line, "always", ENABLE_STANDBY, "delay 1200");
	on_request(line, "", POWER_OFF, "lose-request");
	EXPECT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(0, sim_int(line, "get power"));
}

TEST_F_SCRIPTED(sony, standby_enable_prepares_for_the_remotes_power_key)
{
	struct line *line = &self->line;

	sim(line, "set standby_enable 0");
	ASSERT_EQ(0, attr_write(self->display, "standby_enable", "1"));
	sim(line, "press power");
	EXPECT_EQ(0, attr_int(self->display, "power"));
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(1, sim_int(line, "get power"));
}

TEST_F_SCRIPTED(sony, a_unit_that_cannot_be_woken_stays_in_standby_and_gets_no_key)
{
	struct line *line = &self->line;

	sim(line, "set standby_enable 0");
	sim(line, "set power 0");
	line_meet(line);
	attr_set(self->display, "warmup_timeout_ms", "10000");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "power", "1"));
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
	EXPECT_LT(1, count_sent(line, POWER_ON));
	EXPECT_EQ(count_sent(line, POWER_ON), count_sent(line, ANY_SET));
}

TEST_F_SCRIPTED(sony, standby_may_refuse_the_rest_or_ignore_it)
{
	static const char *const styles[] = { "refuses", "power-only" };
	struct line *line = &self->line;

	for (int i = 0; i < ARRAY_SIZE(styles); i++) {
		sim(line, "option standby %s", styles[i]);
		sim(line, "set power 1");
		attr_wait(self->display, "volume", "20");
		sim(line, "set power 0");
		EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "volume")) TH_LOG("%s", styles[i]);
		EXPECT_POWER(self->display, 0, "standby");
		EXPECT_EQ(0, attr_write(self->display, "power", "0")) TH_LOG("%s", styles[i]);
		sim(line, "set power 1");
		attr_wait(self->display, "power", "1");
	}
}

TEST_F_SCRIPTED(sony, no_set_follows_a_real_power_on_for_20_s)
{
	struct line *line = &self->line;
	long since;

	line_make_wakeable(line);
	sim(line, "set power 0");
	line_meet(line);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "30"));
	EXPECT_LE(20000, shortest_pause_ms(line, ANY_SET));

	since = now_ms();
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "31"));
	EXPECT_GT(15000, now_ms() - since);
}

TEST_F_SCRIPTED(sony, a_long_ack_counts_if_it_repeats_the_data)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "option long-ack 1");
	EXPECT_EQ(0, attr_write(self->display, "volume", "30"));
	EXPECT_CONTAINS(frames_received(line), "70 00 03 01 1e 92");
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi2"));
	EXPECT_EQ(0, attr_write(self->display, "key", "back"));
	EXPECT_EQ(0, counter(self->display, "retries"));

	answer_with(line, "always", SET_VOLUME_30, "70 00 03 01 14 88");
	EXPECT_GT(0, attr_write(self->display, "volume", "30"));
}

/* The values of volume and mute look like long acks, so neither may be asked just before a set. */
TEST_F_SCRIPTED(sony, on_a_line_that_repeats_only_power_is_asked_before_a_set)
{
	struct line *line = &self->line;

	line_meet(line);
	on_request(line, "", SET_VOLUME_30, "repeat");
	ASSERT_EQ(0, attr_write(self->display, "volume", "30"));
	WAIT_UNTIL(counter(self->display, "bad_frames"));

	for (int i = 0; i < 2; i++) {
		frames_clear(line);
		EXPECT_EQ(0, attr_write(self->display, "mute", "1"));
		EXPECT_STREQ(ASK_POWER "|" SET_MUTE "|" ASK_MUTE, frames_sent(line));
	}
}

TEST_F_SCRIPTED(sony, a_long_ack_may_look_like_the_reply_for_power)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "option long-ack 1");
	EXPECT_EQ(0, attr_write(self->display, "standby_enable", "1"));
	EXPECT_CONTAINS(frames_received(line), IS_ON);
	EXPECT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(0, sim_int(line, "get power"));
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(1, sim_int(line, "get power"));
}

TEST_F_SCRIPTED(sony, a_tv_that_answers_only_power_stays_on)
{
	struct line *line = &self->line;
	int events;

	line_meet(line);
	events = watch_events(self->display);
	on_request(line, "always", ASK_POWER, "delay 0");
	on_request(line, "always", ANY_QUERY, "lose-request");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "volume"));
	EXPECT_POWER(self->display, 1, "on");
	attr_set(self->display, "poll_interval_ms", "10000");
	sleep_ms(60000);
	EXPECT_EQ(0, attr_write(self->display, "volume", "30"));
	EXPECT_EQ(30, sim_int(line, "get volume"));
	EXPECT_EQ(0, count_in(events_so_far(events), "state="));
}

TEST_F_SCRIPTED(sony, a_tv_that_answers_only_power_finishes_its_start)
{
	struct line *line = &self->line;

	line_make_wakeable(line);
	sim(line, "set power 0");
	line_meet(line);
	on_request(line, "always", ASK_POWER, "delay 0");
	on_request(line, "always", ANY_QUERY, "lose-request");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "mute", "1"));
	EXPECT_EQ(1, sim_int(line, "get mute"));
	EXPECT_POWER(self->display, 1, "on");
}

TEST_F_SCRIPTED(sony, the_name_is_whole_or_an_error)
{
	struct line *line = &self->line;

	line_meet(line);
	on_request(line, "always", "83 00 6d", "lose-request");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "product_name"));
	sim(line, "next clear");
	/* A late part must not stand in for the next one. */
	on_request(line, "always", "83 00 6e", "delay 1200");
	sim(line, "set product_name FW-55BZ35F/TM");
	EXPECT_STREQ("FW-55BZ35F/TM", attr_read(self->display, "product_name"));
}

TEST_F_SCRIPTED(sony, a_key_is_not_repeated_and_nothing_dangerous_is_sent)
{
	struct line *line = &self->line;

	line_meet(line);
	on_request(line, "", ANY_KEY, "lose-reply");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "key", "volume-up"));
	EXPECT_EQ(21, sim_int(line, "get volume"));
	/* With 00 as their first byte, these would be toggles and steps. */
	attr_set(self->display, "volume", "0");
	attr_set(self->display, "mute", "0");
	attr_set(self->display, "backlight_power", "0");
	attr_set(self->display, "picture_mode", "vivid");
	attr_set(self->display, "power", "0");
	EXPECT_EQ(0, sim_int(line, "count dangerous"));
}

/* A first byte of 00 means "the next input", so each retry would switch again. */
TEST_F(sony, an_input_code_that_is_a_toggle_is_not_sent)
{
	line_meet(&self->line);
	EXPECT_GT(0, attr_write(self->display, "input", "0x0001"));
	EXPECT_GT(0, attr_write(self->display, "input", "0x04"));
	EXPECT_EQ(0, sim_int(&self->line, "count dangerous"));
}

TEST_HARNESS_MAIN
