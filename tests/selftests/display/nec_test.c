// SPDX-License-Identifier: GPL-2.0
/* What real NEC displays do. Documentation/models/nec-multisync.md names the reports. */
#include <ctype.h>

#include "lib/datafile.h"
#include "lib/screen.h"

#define ASK_POWER	request("A01D6")
#define ASK_INPUT	request("C0060")
#define ASK_VOLUME	request("C0062")
#define POWER_OFF	request("AC203D60004")
#define STORE		request("A0C")
#define BUSY		reply("BBE")
#define ANY		"01"

/* @message is the type's letter and the body. */
static char *frame(const char *addresses, const char *message)
{
	char *text = format("0%s%c%02zX\2%s\3", addresses, *message, strlen(message) + 1,
			    message + 1);
	int sum = 0;

	for (const char *byte = text; *byte; byte++)
		sum ^= *byte;
	return to_hex(format("01 '%s' %02x 0d", text, sum));
}

static char *request(const char *message)
{
	return frame("A0", message);
}

static char *reply(const char *message)
{
	return frame("0A", message);
}

MODEL_FIXTURE(nec, nec_multisync);

TEST_F_SCRIPTED(nec, requests_are_in_upper_case)
{
	char *sent, *byte;

	EXPECT_EQ(1, attr_int(self->display, "power"));
	attr_set(self->display, "volume", "47");
	attr_set(self->display, "key", "exit");
	attr_set(self->display, "clock_minute", "59");
	/* Only a checksum may be anything. */
	sent = frames_sent(&self->line);
	while ((byte = strsep(&sent, " |")))
		EXPECT_TRUE(!islower(strtol(byte, NULL, 16)) || !strncmp(sent, "0d", 2));
	EXPECT_EQ(1, count_sent(&self->line, request("E0062002F")));
}

TEST_F_SCRIPTED(nec, busy_is_neither_a_value_nor_a_report)
{
	struct line *line = &self->line;
	long frames;
	int events;

	line_meet(line);
	events = watch_events(self->display);
	frames = counter(self->display, "rx_frames");
	sim(line, "send %s", BUSY);
	WAIT_UNTIL(counter(self->display, "rx_frames") > frames);
	answer_with(line, "times 3", ASK_POWER, BUSY);
	EXPECT_POWER(self->display, 1, "on");
	EXPECT_STREQ(" ", events_so_far(events));
	/* Only the one that answered nothing. */
	EXPECT_EQ(1, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(nec, busy_is_ridden_out_for_15_s)
{
	struct line *line = &self->line;
	long since;

	line_meet(line);
	answer_with(line, "times 8", request("E00620021"), BUSY);
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(33, sim_int(line, "get volume"));
	EXPECT_LE(500, shortest_pause_ms(line, request("E00620021")));

	answer_with(line, "always", ASK_VOLUME, BUSY);
	since = now_ms();
	EXPECT_EQ(-EREMOTEIO, job_finish(job_read(self->display, "volume")));
	EXPECT_LE(14000, now_ms() - since);
	EXPECT_POWER(self->display, 1, "on");
}

TEST_F_SCRIPTED(nec, busy_is_ridden_out_behind_a_lost_request)
{
	struct line *line = &self->line;

	line_meet(line);
	on_request(line, "", ASK_VOLUME, "lose-request");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	answer_with(line, "times 5", ANY, BUSY);
	EXPECT_EQ(0, attr_write(self->display, "input", "dp1"));
	EXPECT_STREQ("dp1", sim(line, "get input"));
}

TEST_F_SCRIPTED(nec, busy_refuses_a_key_an_action_and_a_raw_command_at_once)
{
	char *const commands[] = { request("AC210002003"), request("E02CB0001"), ASK_INPUT };
	struct line *line = &self->line;

	line_meet(line);
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		answer_with(line, "", commands[i], BUSY);
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "key", "menu"));
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "factory_reset", "1"));
	EXPECT_STREQ("refused 42 42 45", raw_command(self->display, "'C0060'"));
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		EXPECT_EQ(1, count_sent(line, commands[i]));
}

TEST_F_SCRIPTED(nec, a_start_is_warming_through_silence_and_busy)
{
	struct line *line = &self->line;
	struct job *writer;
	int events;

	attr_set(self->display, "power", "0");
	events = watch_events(self->display);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	sim(line, "option dead 1");
	writer = job_write(self->display, "input", "dp1");
	sleep_ms(15000);
	answer_with(line, "always", ANY, BUSY);
	sim(line, "option dead 0");
	sleep_ms(15000);
	EXPECT_STREQ("warming", attr_read(self->display, "state"));
	EXPECT_EQ(0, count_sent(line, request("E0060000F")));

	sim(line, "next clear");
	EXPECT_EQ(0, job_finish(writer));
	EXPECT_STREQ("dp1", sim(line, "get input"));
	EXPECT_EQ(0, count_in(events_so_far(events), "unreachable"));
}

TEST_F_SCRIPTED(nec, commands_are_over_600_ms_apart)
{
	static const char *const names[] = { "volume", "input", "contrast", "power" };
	struct job *readers[ARRAY_SIZE(names)];

	for (int i = 0; i < ARRAY_SIZE(names); i++)
		readers[i] = job_read(self->display, names[i]);
	for (int i = 0; i < ARRAY_SIZE(names); i++)
		EXPECT_EQ(0, job_finish(readers[i]));
	EXPECT_LT(600, shortest_pause_ms(&self->line, ANY));
}

TEST_F_SCRIPTED(nec, a_late_reply_is_matched_by_its_code)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set contrast 77");
	on_request(line, "", request("C0012"), format("before %s", reply("D0000620000640014")));
	EXPECT_EQ(77, attr_int(self->display, "contrast"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(nec, an_answer_about_the_input_does_not_mean_on)
{
	struct line *line = &self->line;
	int events = watch_events(self->display);

	sim(line, "set power 0");
	answer_with(line, "always", ASK_INPUT, reply("D0000600000820011"));
	attr_error(self->display, "input");
	EXPECT_POWER(self->display, 0, "standby");
	attr_error(self->display, "input");
	EXPECT_POWER(self->display, 0, "standby");
	EXPECT_EQ(0, count_in(events_so_far(events), "state=on"));
}

/* The volume's reply, with a maximum that gives it this checksum. */
static char *volume_with_checksum(int volume, int sum)
{
	for (int max = 100; max <= 0xffff; max++) {
		char *hex = reply(format("D00006200%04X%04X", max, volume));

		if (strstr(hex, format(" 03 %02x 0d", sum)))
			return hex;
	}
	fail("no maximum gives the checksum %02x", sum);
}

TEST_F_SCRIPTED(nec, a_checksum_may_look_like_any_framing_byte)
{
	static const int sums[] = { 0x0d, 0x00, 0x01, 0x02, 0x03, 0x0a };

	line_meet(&self->line);
	for (int i = 0; i < ARRAY_SIZE(sums); i++) {
		answer_with(&self->line, "", ASK_VOLUME, volume_with_checksum(i, sums[i]));
		EXPECT_EQ(i, attr_int(self->display, "volume"));
	}
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(nec, a_wrong_checksum_is_damage)
{
	/* Volume 20 would become 21. */
	on_request(&self->line, "", ASK_VOLUME, "garble 23 01");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_LT(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(nec, echoes_and_long_frames_are_passed_over)
{
	struct line *line = &self->line;
	char message[251] = "BC3FF";

	memset(message + strlen(message), '1', sizeof(message) - strlen(message) - 1);
	sim(line, "option echo 1");
	on_request(line, "", ASK_VOLUME, format("before %s", reply(message)));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(0, attr_write(self->display, "mute", "1"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(nec, kind_and_maximum_differ_between_units)
{
	static const char *const replies[] = {
		"D0000600000800012", "D0000600000820012", "D0000600100820012", "D0000600000110012",
	};

	for (int i = 0; i < ARRAY_SIZE(replies); i++) {
		answer_with(&self->line, "", ASK_INPUT, reply(replies[i]));
		EXPECT_STREQ("hdmi2", attr_read(self->display, "input"));
	}
}

TEST_F_SCRIPTED(nec, silence_in_standby_holds_nothing_up)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set power 0");
	on_request(line, "always", "01 '0A0C'", "lose-request");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "backlight"));
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "volume"));
	EXPECT_POWER(self->display, 0, "standby");

	sim(line, "next clear");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_error(self->display, "backlight"));
}

TEST_F_SCRIPTED(nec, an_input_is_read_back_through_busy_and_the_old_one)
{
	struct line *line = &self->line;

	line_meet(line);
	answer_with(line, "times 4", ASK_INPUT, BUSY);
	answer_with(line, "times 3", ASK_INPUT, reply("D0000600000820011"));
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi2"));
	EXPECT_EQ(8, count_sent(line, ASK_INPUT));
	/* Only the old input is a reason to send it again. */
	EXPECT_EQ(2, count_sent(line, "01 '0A0E'"));
}

TEST_F_SCRIPTED(nec, an_input_is_read_back_through_busy_and_then_silence)
{
	struct line *line = &self->line;

	line_meet(line);
	answer_with(line, "", ASK_INPUT, BUSY);
	on_request(line, "", ASK_INPUT, "lose-request");
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi2"));
	EXPECT_EQ(1, count_sent(line, "01 '0A0E'"));
}

/* Sets an input on a unit that gives @first to 0060, and takes it through 1106. */
static int set_through_1106(const struct line *line, const char *input, const char *code,
			    const char *first)
{
	const char *second = request(format("E110600%s", code));
	struct job *writer;

	answer_with(line, "", request(format("E006000%s", code)), reply(first));
	answer_with(line, "", second, reply(format("F00110600008600%s", code)));
	writer = job_write(line->display[0], "input", input);
	wait_sent(line, second, 1);
	sim(line, "set input %s", input);
	return job_finish(writer);
}

TEST_F_SCRIPTED(nec, hdmi3_and_hdmi4_go_through_1106_only_if_they_have_to)
{
	struct line *line = &self->line;

	line_meet(line);
	EXPECT_EQ(0, attr_write(self->display, "input", "hdmi3"));
	EXPECT_EQ(1, count_sent(line, "01 '0A0E'"));

	EXPECT_EQ(0, set_through_1106(line, "hdmi4", "83", "F0000600000860083"));
	EXPECT_EQ(0, set_through_1106(line, "hdmi3", "82", "F0100600000860082"));
}

TEST_F_SCRIPTED(nec, power_saving_is_off_and_power_mode_says_why)
{
	static const char *const modes[] = { "power-save", "suspend", "off" };
	struct line *line = &self->line;

	for (int i = 0; i < ARRAY_SIZE(modes); i++) {
		sim(line, "next clear");
		answer_with(line, "always", ASK_POWER, reply(format("B0200D6000004000%d", 2 + i)));
		EXPECT_EQ(0, attr_int(self->display, "power"));
		EXPECT_STREQ("standby", attr_read(self->display, "state"));
		EXPECT_STREQ(modes[i], attr_read(self->display, "power_mode"));
	}
	EXPECT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(1, count_sent(line, POWER_OFF));
	EXPECT_EQ(1, count_sent(line, "01 '0A0A0C' 02 'C203D6'"));
}

TEST_F_SCRIPTED(nec, one_query_gives_power_and_its_mode)
{
	attr_set(self->display, "cache_time_ms", "600000");
	EXPECT_EQ(1, attr_int(self->display, "power"));
	EXPECT_STREQ("on", attr_read(self->display, "power_mode"));
	EXPECT_STREQ(ASK_POWER, frames_sent(&self->line));

	attr_set(self->display, "power", "0");
	EXPECT_STREQ("off", attr_read(self->display, "power_mode"));
}

TEST_F_SCRIPTED(nec, a_value_above_the_units_maximum_is_refused)
{
	const char *set = request("E008C0019");
	struct line *line = &self->line;

	line_meet(line);
	answer_with(line, "", set, reply("F00008C0000180019"));
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "sharpness", "25"));
	EXPECT_EQ(1, count_sent(line, set));
	answer_with(line, "", set, reply("F00008C0000190019"));
	EXPECT_EQ(0, attr_write(self->display, "sharpness", "25"));

	/* Neither a maximum of 0 nor the input's means anything. */
	answer_with(line, "", set, reply("F00008C0000000019"));
	EXPECT_EQ(0, attr_write(self->display, "sharpness", "25"));
	on_request(line, "", request("E00600088"), format("reply %s", reply("F0000600000820088")));
	EXPECT_EQ(0, attr_write(self->display, "input", "compute-module"));
}

TEST_F_SCRIPTED(nec, only_some_ranges_may_read_above_100)
{
	struct line *line = &self->line;

	answer_with(line, "", request("C008C"), reply("D00008C0000FF00C8"));
	EXPECT_EQ(200, attr_int(self->display, "sharpness"));
	answer_with(line, "", ASK_VOLUME, reply("D0000620000FF00C8"));
	EXPECT_EQ(-ENODATA, attr_error(self->display, "volume"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(nec, a_burst_of_writes_is_stored_once)
{
	struct line *line = &self->line;

	line_meet(line);
	for (int volume = 30; volume < 36; volume++)
		attr_set(self->display, "volume", "%d", volume);
	EXPECT_EQ(0, count_sent(line, STORE));
	wait_sent(line, STORE, 1);
	sleep_ms(10000);
	EXPECT_EQ(1, count_sent(line, STORE));
}

TEST_F_SCRIPTED(nec, picture_and_volume_are_stored_and_the_rest_is_not)
{
	static const struct { const char *name, *value; } stored[] = {
		{ "volume", "9" }, { "backlight", "9" }, { "brightness", "9" }, { "contrast", "9" },
		{ "sharpness", "9" }, { "color", "9" }, { "tint", "9" },
		{ "color_temperature", "6500" }, { "picture_mode", "cinema" },
	};
	struct line *line = &self->line;

	attr_set(self->display, "mute", "1");
	attr_set(self->display, "input", "dp1");
	attr_read(self->display, "volume");
	sleep_ms(5000);
	EXPECT_EQ(0, count_sent(line, STORE));

	for (int i = 0; i < ARRAY_SIZE(stored); i++) {
		attr_set(self->display, stored[i].name, "%s", stored[i].value);
		wait_sent(line, STORE, i + 1);
	}
}

TEST_F_SCRIPTED(nec, a_store_that_meets_busy_is_tried_again)
{
	struct line *line = &self->line;

	answer_with(line, "times 3", STORE, BUSY);
	attr_set(self->display, "volume", "33");
	sim_wait(line, "1", "count store");
}

TEST(a_broadcast_is_stored_by_all)
{
	struct line line;

	line_open(&line, PTY, "nec-multisync", "1,2,all");
	attr_set(line.display[2], "backlight", "33");
	sim_wait(&line, "1", "count @1 store");
	sim_wait(&line, "1", "count @2 store");
}

TEST_F_SCRIPTED(nec, a_power_off_stores_first)
{
	struct line *line = &self->line;
	const char *store;

	line_meet(line);
	attr_set(self->display, "volume", "33");
	attr_set(self->display, "power", "0");
	sleep_ms(5000);
	ASSERT_EQ(1, count_sent(line, STORE));
	store = strstr(frames_sent(line), STORE);
	EXPECT_CONTAINS(store, POWER_OFF);
}

TEST_F(nec, readers_of_two_sensors_do_not_mix)
{
	const char *hwmon = hwmon_of(self->display);
	struct line *line = &self->line;

	sim(line, "set temp1_input 61");
	sim(line, "set temp2_input -9");
	EXPECT_STREQ("display2", attr_read(hwmon, "temp2_label"));
	for (int i = 0; i < 3; i++) {
		struct job *first = job_read(hwmon, "temp1_input");
		struct job *second = job_read(hwmon, "temp2_input");

		EXPECT_EQ(0, job_finish(first));
		EXPECT_EQ(0, job_finish(second));
		EXPECT_STREQ("30500", first->text);
		EXPECT_STREQ("-4500", second->text);
	}
}

TEST_F_SCRIPTED(nec, a_late_reading_is_not_the_other_sensors)
{
	struct line *line = &self->line;

	line_meet(line);
	line_close_gap(line);
	sim(line, "set temp1_input 61");
	sim(line, "set temp2_input -9");
	leave_a_late_reply(line, request("C0279"), hwmon_of(self->display), "temp1_input", NULL);
	EXPECT_EQ(-4500, attr_int(hwmon_of(self->display), "temp2_input"));
}

TEST_F(nec, one_sensors_reading_is_not_cached_for_the_other)
{
	const char *hwmon = hwmon_of(self->display);

	attr_set(self->display, "cache_time_ms", "600000");
	sim(&self->line, "set temp1_input 61");
	sim(&self->line, "set temp2_input -9");
	for (int i = 0; i < 2; i++) {
		EXPECT_EQ(30500, attr_int(hwmon, "temp1_input"));
		EXPECT_EQ(-4500, attr_int(hwmon, "temp2_input"));
	}
}

TEST_F(nec, a_new_id_is_followed)
{
	ASSERT_EQ(0, attr_write(self->display, "display_id", "100"));
	EXPECT_EQ(100, attr_int(self->display, "display_id"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(33, sim_int(&self->line, "get @100 volume"));
}

TEST_HARNESS_MAIN
