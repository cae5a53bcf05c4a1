// SPDX-License-Identifier: GPL-2.0
/* What real LG displays do. Documentation/models/lg-signage.md names the reports. */
#include "lib/datafile.h"
#include "lib/screen.h"

#define POWER_ON	"'ka 01 01'"
#define ASK_VOLUME	"'kf 01 ff'"
/* The replies to both have the letter g. */
#define ASK_CONTRAST	"'kg 01 ff'"
#define ASK_BACKLIGHT	"'mg 01 ff'"

MODEL_FIXTURE(lg, lg_signage);

TEST_F_SCRIPTED(lg, a_reply_that_never_ends_is_a_timeout)
{
	answer_with(&self->line, "times 3", ASK_VOLUME, "'f 01 OK1e'");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "volume"));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
}

TEST_F_SCRIPTED(lg, case_and_the_width_of_the_id_are_free)
{
	static const char *const replies[] = {
		"'F 01 OK1ex'", "'f 01 OK1Ex'", "'f 1 OK1ex'", "'f 001 OK1ex'",
	};

	for (int i = 0; i < ARRAY_SIZE(replies); i++) {
		answer_with(&self->line, "", ASK_VOLUME, replies[i]);
		EXPECT_EQ(30, attr_int(self->display, "volume"));
	}
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_UNPOLLED(an_id_is_hex_and_another_displays_reply_is_not_taken)
{
	struct line line;

	line_open(&line, PTY, "lg-signage", "10,16");
	sim(&line, "set @10 volume 33");
	on_request(&line, "", "'kf 0a ff'", format("before %s", to_hex("'f 10 OK4dx'")));
	EXPECT_EQ(33, attr_int(line.display[0], "volume"));
	EXPECT_EQ(20, attr_int(line.display[1], "volume"));
}

TEST_F_SCRIPTED(lg, a_unit_with_no_speakers_is_on_and_is_asked_again)
{
	const char *display = self->display;
	struct line *line = &self->line;

	answer_with(line, "always", ASK_VOLUME, "'f 01 NGffx'");
	answer_with(line, "always", "'ke 01 ff'", "'e 01 NGffx'");
	sim(line, "option warmup 3000");
	ASSERT_EQ(0, attr_write(display, "power", "0"));
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	attr_wait(display, "state", "on");
	EXPECT_EQ(-EREMOTEIO, attr_error(display, "volume"));
	EXPECT_EQ(-EREMOTEIO, attr_error(display, "mute"));
	EXPECT_POWER(display, 1, "on");

	sim(line, "next clear");
	EXPECT_EQ(20, attr_int(display, "volume"));
}

TEST_F_SCRIPTED(lg, a_volume_that_is_refused_from_now_on_does_not_stay)
{
	struct line *line = &self->line;

	attr_set(self->display, "cache_time_ms", "5000");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	answer_with(line, "always", ASK_VOLUME, "'f 01 NGffx'");
	attr_set(self->display, "poll_interval_ms", "1000");
	WAIT_UNTIL(attr_error(self->display, "volume") == -EREMOTEIO);
}

TEST_F_SCRIPTED(lg, a_reply_may_begin_with_its_terminator)
{
	struct line *line = &self->line;

	/* At 9600 baud the bytes come one by one. */
	line_meet(line);
	answer_with(line, "", "'dx 01 ff'", "'x 01 OK02xx 01 OK02x'");
	EXPECT_STREQ("corporate", attr_read(self->display, "picture_mode"));
	answer_with(line, "", "'fx 01 ff'", "'x 01 OK173a00x'");
	EXPECT_EQ(58, attr_int(self->display, "clock_minute"));

	sim(line, "set picture_mode education");
	for (int head = 1; head < strlen("x 01 OK04x"); head++) {
		on_request(line, "", "'dx 01 ff'", format("split %d 20", head));
		EXPECT_STREQ("education", attr_read(self->display, "picture_mode"));
	}
	/* The second of the pair, which answered nothing. */
	EXPECT_EQ(1, counter(self->display, "bad_frames"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(lg, an_ignored_query_times_out_alone)
{
	struct line *line = &self->line;
	struct job *reader;

	line_meet(line);
	on_request(line, "always", "'sn 01'", "lose-request");
	reader = job_read(self->display, "standby_mode");
	wait_sent(line, "'sn 01'", 1);
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(-ETIMEDOUT, job_finish(reader));
	EXPECT_POWER(self->display, 1, "on");
}

TEST_F_SCRIPTED(lg, a_user_goes_before_a_poller_that_is_ignored)
{
	struct line *line = &self->line;

	line_meet(line);
	on_request(line, "always", ASK_VOLUME, "lose-request");
	on_request(line, "always", "'ke 01 ff'", "lose-request");
	attr_set(self->display, "poll_interval_ms", "1000");
	wait_sent(line, ASK_VOLUME, 1);
	frames_clear(line);
	EXPECT_EQ(0, attr_write(self->display, "contrast", "33"));
	EXPECT_GE(1, count_sent(line, ASK_VOLUME) + count_sent(line, "'ke 01 ff'"));
}

TEST_F_SCRIPTED(lg, a_late_reply_does_not_answer_the_next_query_with_its_letter)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set temp1_input 2");
	sim(line, "set auto_power_off 4h");
	leave_a_late_reply(line, "'dn 01 ff'", hwmon_of(self->display), "temp1_input", NULL);
	EXPECT_STREQ("4h", attr_read(self->display, "auto_power_off"));
}

TEST_F_SCRIPTED(lg, a_repeated_reply_does_not_answer_the_next_query_with_its_letter)
{
	struct line *line = &self->line;

	line_close_gap(line);
	sim(line, "set contrast 11");
	sim(line, "set backlight 77");
	/* The copy comes after the next request, and before that one's reply. */
	sim(line, "option latency 60");
	on_request(line, "always", ASK_CONTRAST, "repeat 30");
	for (int i = 0; i < 3; i++) {
		EXPECT_EQ(11, attr_int(self->display, "contrast"));
		EXPECT_EQ(77, attr_int(self->display, "backlight"));
	}
}

TEST_F_SCRIPTED(lg, only_a_shared_letter_costs_a_marker)
{
	struct line *line = &self->line;

	line_meet(line);
	attr_read(self->display, "contrast");
	attr_read(self->display, "contrast");
	attr_read(self->display, "brightness");
	EXPECT_EQ(3, sim_int(line, "requests"));

	attr_read(self->display, "contrast");
	frames_clear(line);
	attr_read(self->display, "backlight");
	EXPECT_EQ(2, sim_int(line, "requests"));
	EXPECT_CONTAINS(frames_sent(line), format("%s|%s", to_hex("' 01 ff' 0d"),
						  to_hex(ASK_BACKLIGHT)));
}

TEST_F(lg, a_reply_is_the_value_of_one_setting_only)
{
	struct line *line = &self->line;
	int events;

	line_meet(line);
	attr_set(self->display, "cache_time_ms", "600000");
	sim(line, "set contrast 1");
	sim(line, "set backlight 77");
	sim(line, "set no_signal_power_off off");
	sim(line, "set clock_year 2010");
	events = watch_events(self->display);
	EXPECT_EQ(1, attr_int(self->display, "contrast"));
	EXPECT_EQ(77, attr_int(self->display, "backlight"));
	EXPECT_STREQ("off", attr_read(self->display, "no_signal_power_off"));

	/* This reply begins like "off". */
	EXPECT_EQ(2010, attr_int(self->display, "clock_year"));
	EXPECT_EQ(0, count_in(events_so_far(events), "state="));
}

TEST_F_SCRIPTED(lg, a_reply_to_nothing_is_no_value)
{
	struct line *line = &self->line;
	long frames;

	attr_set(self->display, "cache_time_ms", "600000");
	sim(line, "set contrast 11");
	sim(line, "set backlight 77");
	EXPECT_EQ(11, attr_int(self->display, "contrast"));
	frames = counter(self->display, "rx_frames");
	sim(line, "send %s", to_hex("'g 01 OK01x'"));
	WAIT_UNTIL(counter(self->display, "rx_frames") > frames);
	EXPECT_EQ(11, attr_int(self->display, "contrast"));
	EXPECT_EQ(77, attr_int(self->display, "backlight"));
}

TEST_F_SCRIPTED(lg, a_reply_for_another_sub_command_is_no_answer)
{
	answer_with(&self->line, "", "'sv 01 02 ff'", "'v 01 OK0300x'");
	sim(&self->line, "set signal 1");
	EXPECT_EQ(1, attr_int(self->display, "signal"));
}

TEST_F_SCRIPTED(lg, a_refusal_that_depends_on_another_setting_is_not_remembered)
{
	struct line *line = &self->line;

	line_meet(line);
	ASSERT_EQ(0, attr_write(self->display, "power_save", "auto"));
	answer_with(line, "", "'mg 01 46'", "'g 01 NG46x'");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "backlight", "70"));
	ASSERT_EQ(0, attr_write(self->display, "power_save", "off"));
	EXPECT_EQ(0, attr_write(self->display, "backlight", "70"));

	answer_with(line, "", "'di 01 ff'", "'i 01 NGffx'");
	EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "wall_position"));
	ASSERT_EQ(0, attr_write(self->display, "wall_width", "3"));
	EXPECT_EQ(0, attr_error(self->display, "wall_position"));
}

TEST_F(lg, a_wall_of_one_tile_shows_as_off)
{
	ASSERT_EQ(0, attr_write(self->display, "wall_width", "3"));
	sim(&self->line, "next always sets wall do ignore");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "wall_width", "1"));

	sim(&self->line, "next clear");
	EXPECT_EQ(0, attr_write(self->display, "wall_width", "1"));
	EXPECT_EQ(0, sim_int(&self->line, "get wall"));
	EXPECT_EQ(3, sim_int(&self->line, "get wall_width"));
}

TEST_F_SCRIPTED(lg, the_data_of_a_refusal_means_nothing)
{
	static const char *const replies[] = { "'f 01 NG00x'", "'f 01 NG03x'", "'f 01 NGx'" };

	line_meet(&self->line);
	for (int i = 0; i < ARRAY_SIZE(replies); i++) {
		answer_with(&self->line, "", ASK_VOLUME, replies[i]);
		EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "volume"));
	}
}

TEST_F_SCRIPTED(lg, a_dark_screen_is_still_on)
{
	ASSERT_EQ(0, attr_write(self->display, "backlight_power", "0"));
	EXPECT_EQ(1, count_sent(&self->line, "'kd 01 01'"));
	EXPECT_POWER(self->display, 1, "on");
	EXPECT_EQ(0, attr_int(self->display, "backlight_power"));
}

TEST_F(lg, polling_finds_what_the_remote_did)
{
	int events;

	EXPECT_EQ(0, attr_int(self->display, "mute"));
	events = watch_events(self->display);
	attr_set(self->display, "poll_interval_ms", "2000");
	sim(&self->line, "set mute 1");
	WAIT_UNTIL(strstr(events_so_far(events), " mute=1 "));
}

TEST_F_SCRIPTED(lg, power_on_may_be_acked_late)
{
	attr_set(self->display, "power", "0");
	on_request(&self->line, "", POWER_ON, "delay 9000");
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	attr_wait(self->display, "state", "on");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
}

TEST_F_SCRIPTED(lg, a_unit_that_was_never_heard_wakes_with_no_ack)
{
	struct line *line = &self->line;

	sim(line, "option standby silent");
	sim(line, "option warmup 20000");
	sim(line, "set power 0");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "power"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));

	on_request(line, "", POWER_ON, "lose-request");
	on_request(line, "always", POWER_ON, "lose-reply");
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	attr_wait(self->display, "state", "on");
	EXPECT_LE(4500, shortest_pause_ms(line, POWER_ON));
}

TEST_F(lg, an_input_may_be_acked_and_shown_with_its_code_for_a_pc)
{
	struct line *line = &self->line;

	on_request(line, "", "'xb 01 93'", format("reply %s", to_hex("'b 01 OKa3x'")));
	answer_with(line, "always", "'xb 01 ff'", "'b 01 OKa3x'");
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi4"));
	EXPECT_EQ(1, count_sent(line, "'xb 01 93'"));
	EXPECT_STREQ("hdmi4", attr_read(self->display, "input"));
}

TEST_F_SCRIPTED(lg, the_code_of_a_query_is_no_input)
{
	EXPECT_EQ(-EINVAL, attr_write(self->display, "input", "0xff"));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST_F_SCRIPTED(lg, the_service_menus_keys_are_never_sent)
{
	EXPECT_EQ(-EINVAL, attr_write(self->display, "key", "0xfb"));
	EXPECT_EQ(-EINVAL, attr_write(self->display, "key", "0xff"));
	EXPECT_STREQ("", frames_sent(&self->line));
	EXPECT_EQ(0, attr_write(self->display, "key", "0x43"));
	EXPECT_EQ(1, count_sent(&self->line, "'mc 01 43' 0d"));
}

TEST_F_SCRIPTED(lg, an_impossible_number_is_damage)
{
	static const char *const replies[] = { "'f 01 OK65x'", "'f 01 OK1gx'", "'f 01 OKx'" };

	for (int i = 0; i < ARRAY_SIZE(replies); i++) {
		answer_with(&self->line, "", ASK_VOLUME, replies[i]);
		EXPECT_EQ(20, attr_int(self->display, "volume"));
		EXPECT_EQ(i + 1, counter(self->display, "retries"));
	}

	/* One that keeps coming is the unit's own. */
	answer_with(&self->line, "always", ASK_VOLUME, replies[0]);
	EXPECT_EQ(-ENODATA, attr_error(self->display, "volume"));
}

TEST_F_SCRIPTED(lg, an_older_tv_echoes_and_ends_its_lines)
{
	struct line *line = &self->line;

	sim(line, "option echo 1");
	sim(line, "option crlf 1");
	/* This echo begins with the terminator. */
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi2"));
	EXPECT_STREQ("hdmi2", attr_read(self->display, "input"));
	EXPECT_EQ(0, attr_write(self->display, "picture_mode", "mall"));
	EXPECT_STREQ("mall", attr_read(self->display, "picture_mode"));
	EXPECT_EQ(0, counter(self->display, "retries"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
}

TEST_HARNESS_MAIN
