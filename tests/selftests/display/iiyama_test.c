// SPDX-License-Identifier: GPL-2.0
/* What real displays with iiyama's frames do. Documentation/models/iiyama-lh.md has the reports. */
#include "lib/screen.h"

#define ASK_POWER	request("19")
#define ASK_VOLUME	request("45")
#define ASK_PICTURE	request("33")
#define POWER_ON	request("18 02")
#define SET_ASPECT	request("3a 06")
#define SET_LANGUAGE	request("c1 01")

/* @body is the command and its data. */
static char *frame(const char *head, const char *body)
{
	char *data = to_hex(body);
	char *hex = format("%s %02x 01 %s", head, length_of(data) + 2, data);
	int sum = 0;

	for (char *rest = hex; *rest;)
		sum ^= strtol(rest, &rest, 16);
	return format("%s %02x", hex, sum);
}

static char *request(const char *body)
{
	return frame("a6 01 00 00 00", body);
}

static char *report(const char *body)
{
	return frame("21 01 00 00", body);
}

static char *status(int code)
{
	return report(format("00 %02x", code));
}

MODEL_FIXTURE(iiyama, iiyama_lh);

TEST_F_SCRIPTED(iiyama, only_status_00_is_an_ack)
{
	static const int refusals[] = { 0x01, 0x02, 0x03, 0x04, 0x06, 0x15, 0x18 };
	struct line *line = &self->line;

	line_meet(line);
	for (int i = 0; i < ARRAY_SIZE(refusals); i++) {
		answer_with(line, "", SET_LANGUAGE, status(refusals[i]));
		EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "language", "german"));
		EXPECT_EQ(i + 1, count_sent(line, SET_LANGUAGE));
	}
	EXPECT_EQ(0, attr_write(self->display, "language", "german"));
	EXPECT_CONTAINS(frames_received(line), "21 01 00 00 04 01 00 00 25");
}

TEST_F_SCRIPTED(iiyama, a_status_ends_a_query_and_is_no_value)
{
	struct line *line = &self->line;

	line_meet(line);
	/* As a value, 03 would be "full". */
	answer_with(line, "", request("3b"), "21 01 00 00 04 01 00 03 26");
	EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "aspect"));
	EXPECT_EQ(1, count_sent(line, request("3b")));
	EXPECT_POWER(self->display, 1, "on");

	/* And the ack's 00 would be "english". */
	answer_with(line, "always", request("c0"), status(0x00));
	EXPECT_GT(0, attr_error(self->display, "language"));
}

TEST_F_SCRIPTED(iiyama, five_picture_bytes_lack_only_black_level_and_gamma)
{
	struct line *line = &self->line;

	sim(line, "option picture-bytes 5");
	line_meet(line);
	answer_with(line, "", ASK_PICTURE, "21 01 00 00 08 01 33 64 00 32 32 00 7e");
	EXPECT_EQ(0, attr_write(self->display, "contrast", "7"));
	EXPECT_EQ(1, count_sent(line, request("32 64 00 07 32 00")));
	EXPECT_EQ(100, attr_int(self->display, "brightness"));
	EXPECT_EQ(0, attr_int(self->display, "tint"));

	EXPECT_EQ(-ENODATA, attr_error(self->display, "black_level"));
	EXPECT_EQ(-ENODATA, attr_error(self->display, "gamma"));
	EXPECT_EQ(-ENODATA, attr_write(self->display, "black_level", "10"));
	EXPECT_EQ(-ENODATA, attr_write(self->display, "gamma", "dicom"));
	EXPECT_EQ(1, sim_int(line, "count brightness"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(iiyama, one_volume_byte_lacks_only_the_line_output)
{
	struct line *line = &self->line;

	sim(line, "option volume-bytes 1");
	EXPECT_EQ(0, attr_write(self->display, "volume", "50"));
	EXPECT_EQ(1, count_sent(line, "a6 01 00 00 00 04 01 44 32 d4"));
	EXPECT_EQ(50, attr_int(self->display, "volume"));
	EXPECT_EQ(-ENODATA, attr_error(self->display, "line_out_volume"));
	EXPECT_EQ(-ENODATA, attr_write(self->display, "line_out_volume", "5"));
	EXPECT_EQ(1, sim_int(line, "count volume"));
}

TEST_F_SCRIPTED(iiyama, the_speakers_come_first_and_the_other_volume_stays)
{
	struct line *line = &self->line;

	/* What the driver remembers of the other byte is out of date each time. */
	attr_set(self->display, "cache_time_ms", "600000");
	EXPECT_EQ(10, attr_int(self->display, "line_out_volume"));
	sim(line, "set line_out_volume 22");
	EXPECT_EQ(0, attr_write(self->display, "volume", "22"));
	EXPECT_EQ(1, count_sent(line, "a6 01 00 00 00 05 01 44 16 16 e7"));
	sim(line, "set volume 3");
	EXPECT_EQ(0, attr_write(self->display, "line_out_volume", "4"));
	EXPECT_EQ(1, count_sent(line, request("44 03 04")));
}

TEST_F_SCRIPTED(iiyama, a_field_is_not_written_if_its_frame_cannot_be_read)
{
	struct line *line = &self->line;

	line_meet(line);
	answer_with(line, "", ASK_PICTURE, status(0x03));
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "tint", "7"));
	on_request(line, "always", ASK_PICTURE, "lose-reply");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "tint", "7"));
	EXPECT_EQ(0, count_in(frames_sent(line), " 01 32 "));
}

TEST_F(iiyama, writers_of_one_frame_keep_each_others_fields)
{
	struct line *line = &self->line;
	struct job *color, *gamma;

	sim(line, "option latency 200");
	color = job_write(self->display, "color", "1");
	gamma = job_write(self->display, "gamma", "dicom");
	EXPECT_EQ(0, job_finish(color));
	EXPECT_EQ(0, job_finish(gamma));
	EXPECT_EQ(1, sim_int(line, "get color"));
	EXPECT_STREQ("dicom", sim(line, "get gamma"));
}

TEST_F(iiyama, the_broadcast_display_sets_only_whole_frames)
{
	struct line line;

	line_open(&line, PTY, MODEL_iiyama_lh, "1,255,all");
	EXPECT_FALSE(attr_exists(line.display[2], "volume"));
	EXPECT_FALSE(attr_exists(line.display[2], "brightness"));
	EXPECT_EQ(0, attr_write(line.display[2], "input", "dp1"));
	sim_wait(&line, "dp1\ndp1", "get @all input");
	EXPECT_STREQ("dp1", attr_read(line.display[1], "input"));
	line_close(&line);
}

TEST_F_SCRIPTED(iiyama, only_the_first_byte_of_the_input_counts)
{
	static const char *const reports[] = { "ad 0a", "ad 0a 00 00 00", "ad 0a 02 01 00" };

	for (int i = 0; i < ARRAY_SIZE(reports); i++) {
		answer_with(&self->line, "", request("ad"), report(reports[i]));
		EXPECT_STREQ("dp1", attr_read(self->display, "input"));
	}
}

TEST_F_SCRIPTED(iiyama, start_bytes_may_be_data_and_sums)
{
	/* The longest report, with the beginnings of a reply and of a request in it. */
	const char *body = to_hex("5d 21 01 00 00 04 01 a6 01 00 00 00 03 01 21*23");
	struct line *line = &self->line;

	line_meet(line);
	answer_with(line, "", request("5d"), report(body));
	EXPECT_STREQ(body, raw_command(self->display, "5d"));
	for (int hours = 0x2100; hours <= 0x21ff; hours++) {
		const char *hex = report(format("0f 21 %02x", hours & 0xff));
		const char *sum = strrchr(hex, ' ');

		if (strcmp(sum, " 21") != 0 && strcmp(sum, " a6") != 0)
			continue;
		sim(line, "set operating_hours %d", hours);
		EXPECT_EQ(hours, attr_int(self->display, "operating_hours"));
	}
	EXPECT_EQ(2, count_sent(line, request("0f 02")));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(iiyama, a_false_start_does_not_hide_a_report)
{
	static const char *const junk[] = {
		"21", "a6", "21 01", "21 01 00 00", "21 01 00 00 02 01", "21 01 00 00 28 01",
		"21 01 00 00 04 01", "21 01 00 00 27 02",
	};
	struct line *line = &self->line;

	line_meet(line);
	for (int i = 0; i < ARRAY_SIZE(junk); i++) {
		on_request(line, "", ASK_VOLUME, format("before %s", junk[i]));
		EXPECT_EQ(20, attr_int(self->display, "volume"));
		EXPECT_EQ(0, counter(self->display, "retries")) TH_LOG("%s", junk[i]);
	}
}

TEST_F_SCRIPTED(iiyama, a_wrong_sum_is_damage)
{
	/* Volume 20 would become 21. */
	on_request(&self->line, "", ASK_VOLUME, "garble 7 01");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_LT(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(iiyama, a_report_from_another_id_is_no_answer)
{
	line_meet(&self->line);
	on_request(&self->line, "", ASK_VOLUME,
		   format("before %s", frame("21 02 00 00", "45 4d 00")));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
}

TEST_F_SCRIPTED(iiyama, an_echo_is_no_report)
{
	struct line *line = &self->line;

	sim(line, "option echo 1");
	EXPECT_STREQ("LH5554UHS", attr_read(self->display, "product_name"));
	/* 33 is 21 in hex. */
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(0, counter(self->display, "retries"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));

	sim(line, "option cable loopback");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "operating_hours"));
}

TEST_F_SCRIPTED(iiyama, commands_are_100_ms_apart)
{
	sim(&self->line, "option gap 100");
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(0, attr_write(self->display, "tint", "7"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(iiyama, a_late_model_name_is_not_the_firmware_version)
{
	line_meet(&self->line);
	leave_a_late_reply(&self->line, request("a1 00"), self->display, "product_name", NULL);
	EXPECT_STREQ("FB01.00", attr_read(self->display, "firmware_version"));
}

TEST_F_SCRIPTED(iiyama, a_late_status_belongs_to_the_earlier_request)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "option refuses aspect");
	leave_a_late_reply(line, SET_ASPECT, self->display, "aspect", "16:9");
	EXPECT_EQ(20, attr_int(self->display, "volume"));

	sim(line, "option refuses none");
	on_request(line, "always", SET_LANGUAGE, "lose-request");
	leave_a_late_reply(line, SET_ASPECT, self->display, "aspect", "16:9");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "language", "german"));
}

TEST_F_SCRIPTED(iiyama, a_unit_that_takes_3_s_confirms_nothing_falsely_and_works_with_more_time)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "option latency 3000");
	on_request(line, "always", SET_LANGUAGE, "lose-request");
	attr_write(self->display, "aspect", "16:9");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "language", "german"));

	attr_set(self->display, "reply_timeout_ms", "5000");
	attr_wait(self->display, "power", "1");
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(33, sim_int(line, "get volume"));
}

TEST_F_SCRIPTED(iiyama, standby_may_report_refuse_or_be_silent)
{
	struct line *line = &self->line;
	const char *const actions[] = { "delay 0", "refuse", "lose-request" };

	for (int i = 0; i < ARRAY_SIZE(actions); i++) {
		ASSERT_EQ(0, attr_write(self->display, "power", "0"));
		on_request(line, "always", ASK_POWER, actions[i]);
		EXPECT_POWER(self->display, 0, "standby") TH_LOG("%s", actions[i]);
		EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "volume"));
		sim(line, "next clear");
		ASSERT_EQ(0, attr_write(self->display, "power", "1"));
		attr_wait(self->display, "state", "on");
	}
}

TEST_F(iiyama, a_silent_unit_is_found_again_when_switched_on_by_hand)
{
	struct line *line = &self->line;

	sim(line, "option standby silent");
	attr_set(self->display, "poll_interval_ms", "2000");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	sleep_ms(120000);
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
	sim(line, "press power");
	attr_wait(self->display, "state", "on");
}

TEST_F_SCRIPTED(iiyama, power_on_is_repeated_until_a_deep_sleep_ends)
{
	struct line *line = &self->line;
	struct job *writer;

	sim(line, "option deep-sleep 1");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_POWER(self->display, 0, "standby");
	writer = job_write(self->display, "power", "1");
	wait_sent(line, POWER_ON, 5);
	/* As after Wake-on-LAN. */
	sim(line, "option deep-sleep 0");
	EXPECT_EQ(0, job_finish(writer));
	EXPECT_EQ(1, sim_int(line, "get power"));
}

TEST_F(iiyama, the_doctor_names_the_menu_of_a_unit_that_never_wakes)
{
	struct output doctor;

	sim(&self->line, "option deep-sleep 1");
	attr_set(self->display, "warmup_timeout_ms", "10000");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "power", "1"));
	doctor = run("signagectl doctor");
	EXPECT_EQ(1, doctor.status);
	EXPECT_CONTAINS(doctor.out, "power-save");
}

TEST_F_SCRIPTED(iiyama, nothing_depends_on_mute_or_on_keys)
{
	struct line *line = &self->line;
	char *history;

	EXPECT_FALSE(attr_exists(self->display, "mute"));
	sim(line, "option refuses key");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "key", "menu"));
	attr_set(self->display, "poll_interval_ms", "1000");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	sim(line, "option warmup 5000");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	/* A lost ack makes the driver get in step. */
	on_request(line, "", SET_LANGUAGE, "lose-reply");
	EXPECT_EQ(0, attr_write(self->display, "language", "german"));

	/* Philips' query for mute. */
	EXPECT_EQ(0, count_sent(line, request("46")));
	EXPECT_EQ(0, sim_int(line, "count dangerous"));
	history = sim(line, "history");
	EXPECT_EQ(count_in(history, " set power ") + count_in(history, " set language "),
		  count_in(history, " set "));
}

TEST_HARNESS_MAIN
