// SPDX-License-Identifier: GPL-2.0
/* What real Philips displays do. Documentation/models/philips-sicp.md names the reports. */
#include "lib/screen.h"

#define ASK_POWER	request("19")
#define ASK_VERSION	request("a2 00")
#define SET_MUTE	request("47 01")
#define ANY_KEY		"07 01 00 fe"
#define NOT_AVAILABLE	report("00 18")

/* A frame of ID 1. @body is the command and its data. */
static char *frame(int group, const char *body)
{
	char *hex = to_hex(body), *rest;
	int sum = 0;

	hex = format("%02x 01 %02x %s", count_in(hex, " ") + 5, group, hex);
	for (rest = hex; *rest;)
		sum ^= strtol(rest, &rest, 16);
	return format("%s %02x", hex, sum);
}

static char *request(const char *body)
{
	return frame(0, body);
}

static char *report(const char *body)
{
	return frame(1, body);
}

MODEL_FIXTURE(philips, philips_sicp);

TEST_F_SCRIPTED(philips, every_request_has_the_group_byte)
{
	struct line *line = &self->line;

	/* A report in the old framing is no answer, and is not taken up. */
	answer_with(line, "always", ASK_POWER, "05 01 19 02 1f");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "power"));
	sim(line, "next clear");
	attr_wait(self->display, "power", "1");
	EXPECT_EQ(sim_int(line, "requests"), count_sent(line, "05 01 00"));
}

TEST_F_SCRIPTED(philips, the_group_of_a_reply_is_ignored)
{
	static const int groups[] = { 0x00, 0x01, 0x2a, 0xff };

	for (int i = 0; i < ARRAY_SIZE(groups); i++) {
		answer_with(&self->line, "", request("45"), frame(groups[i], "45 4d 00"));
		EXPECT_EQ(77, attr_int(self->display, "volume"));
	}
}

TEST_F_SCRIPTED(philips, five_reports_read_from_a_checksum_are_no_frame)
{
	struct line *line = &self->line;
	const char *off = report("19 01");

	answer_with(line, "", ASK_POWER, format("1e %s %s %s %s %s", off, off, off, off, off));
	EXPECT_EQ(0, attr_int(self->display, "power"));
	WAIT_UNTIL(counter(self->display, "rx_frames") >= 5);
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(philips, a_false_start_does_not_hide_an_ack)
{
	line_meet(&self->line);
	on_request(&self->line, "", SET_MUTE, "before 06 00");
	EXPECT_EQ(0, attr_write(self->display, "mute", "1"));
	EXPECT_EQ(1, count_sent(&self->line, SET_MUTE));
}

TEST_F_SCRIPTED(philips, no_stray_byte_stalls_the_line)
{
	struct line *line = &self->line;

	line_meet(line);
	for (int byte = 0; byte <= 0x2a; byte++) {
		on_request(line, "", request("45"), format("before %02x", byte));
		EXPECT_EQ(20, attr_int(self->display, "volume"));
	}
}

TEST_F_SCRIPTED(philips, a_wrong_checksum_is_damage)
{
	/* Volume 20 would become 21. */
	on_request(&self->line, "", request("45"), "garble 4 01");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_LT(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(philips, an_echo_is_no_report)
{
	struct line *line = &self->line;

	sim(line, "option echo 1");
	sim(line, "set product_name 55BDL4511D");
	sim(line, "set operating_hours 4321");
	EXPECT_STREQ("55BDL4511D", attr_read(self->display, "product_name"));
	EXPECT_EQ(4321, attr_int(self->display, "operating_hours"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(0, counter(self->display, "retries"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));

	sim(line, "option cable loopback");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "product_name"));
}

TEST_F_SCRIPTED(philips, a_late_model_name_is_not_the_firmware_version)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set firmware_version FB03.02");
	leave_a_late_reply(line, request("a1 00"), self->display, "product_name", NULL);
	EXPECT_STREQ("FB03.02", attr_read(self->display, "firmware_version"));
}

TEST_F_SCRIPTED(philips, a_refused_query_fails_alone_and_is_asked_again)
{
	char *const refusals[] = { NOT_AVAILABLE, report("00 15") };
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set brightness 77");
	for (int i = 0; i < ARRAY_SIZE(refusals); i++) {
		answer_with(line, "", request("33"), refusals[i]);
		EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "brightness"));
		EXPECT_POWER(self->display, 1, "on");
		EXPECT_EQ(77, attr_int(self->display, "brightness"));
	}
}

TEST_F_SCRIPTED(philips, a_refusal_just_after_power_on_means_not_yet)
{
	struct line *line = &self->line;

	sim(line, "set power 0");
	line_meet(line);
	answer_with(line, "times 3", request("ac 06 00 01 00"), NOT_AVAILABLE);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi2"));
	EXPECT_STREQ("hdmi2", sim(line, "get input"));
}

TEST_F_SCRIPTED(philips, nothing_depends_on_the_commands_that_some_units_lack)
{
	char *const lacking[] = { request("59"), request("71") };
	struct line *line = &self->line;

	/* Units before SICP 2.00 have no mute. */
	answer_with(line, "always", request("46"), NOT_AVAILABLE);
	for (int i = 0; i < ARRAY_SIZE(lacking); i++)
		answer_with(line, "always", lacking[i], NOT_AVAILABLE);
	attr_set(self->display, "poll_interval_ms", "1000");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	/* A lost ack makes the driver get in step. */
	on_request(line, "", request("77 01"), "lose-reply");
	EXPECT_EQ(0, attr_write(self->display, "freeze", "1"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	for (int i = 0; i < ARRAY_SIZE(lacking); i++)
		EXPECT_EQ(0, count_sent(line, lacking[i]));

	EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "signal"));
	EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "backlight_power"));
	EXPECT_POWER(self->display, 1, "on");
}

/* Before SICP 2.10, the same command calibrated the colours. */
TEST_F_SCRIPTED(philips, a_key_needs_sicp_2_10)
{
	static const char *const old[] = { "V1.88", "V2.03", "2.09", "2.9", "2", "new", "1.100" };
	static const char *const recent[] = { "2.10", "V2.10", "2.11", "3.00" };
	struct line *line = &self->line;

	attr_set(self->display, "cache_time_ms", "600000");
	line_meet(line);
	for (int i = 0; i < ARRAY_SIZE(recent); i++) {
		answer_with(line, "", ASK_VERSION, report(format("a2 '%s'", recent[i])));
		EXPECT_EQ(0, attr_write(self->display, "key", "enter")) TH_LOG("%s", recent[i]);
	}
	EXPECT_EQ(ARRAY_SIZE(recent), count_sent(line, ANY_KEY));

	frames_clear(line);
	for (int i = 0; i < ARRAY_SIZE(old); i++) {
		answer_with(line, "", ASK_VERSION, report(format("a2 '%s'", old[i])));
		EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "key", "enter"))
			TH_LOG("%s", old[i]);
	}
	answer_with(line, "", ASK_VERSION, NOT_AVAILABLE);
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "key", "0x5c"));
	on_request(line, "always", ASK_VERSION, "lose-request");
	EXPECT_GT(0, attr_write(self->display, "key", "enter"));
	EXPECT_EQ(0, count_sent(line, ANY_KEY));
}

TEST_F(philips, a_clock_that_sets_itself_refuses_a_time)
{
	struct line *line = &self->line;

	sim(line, "set clock_hour 7");
	attr_set(self->display, "clock_auto_sync", "1");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "clock_hour", "9"));
	EXPECT_EQ(7, attr_int(self->display, "clock_hour"));
	attr_set(self->display, "clock_auto_sync", "0");
	EXPECT_EQ(0, attr_write(self->display, "clock_hour", "9"));
}

TEST_F_SCRIPTED(philips, a_new_id_is_followed_whichever_id_acks_it)
{
	struct line *line = &self->line;

	ASSERT_EQ(0, attr_write(self->display, "display_id", "6"));
	on_request(line, "", "06 06 00 69 09", "reply 06 09 01 00 06 08");
	ASSERT_EQ(0, attr_write(self->display, "display_id", "9"));
	EXPECT_EQ(9, attr_int(self->display, "display_id"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(33, sim_int(line, "get @9 volume"));
}

TEST_F_SCRIPTED(philips, a_raw_command_gets_a_report_that_the_driver_does_not_know)
{
	answer_with(&self->line, "", request("5d"), report("5d 07 08 09"));
	EXPECT_STREQ("5d 07 08 09", raw_command(self->display, "5d"));
	EXPECT_STREQ("00 06", raw_command(self->display, "47 01"));
	EXPECT_EQ(1, attr_int(self->display, "mute"));
}

TEST_HARNESS_MAIN
