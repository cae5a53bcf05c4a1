// SPDX-License-Identifier: GPL-2.0
/*
 * What BenQ's guides and other drivers say that a BenQ does. We have no report from a real one.
 * Documentation/models/benq-lfd.md names the sources.
 */
#include "lib/screen.h"
#include "exercise.h"

#define ASK_POWER	"'801gl000' 0d"
#define POWER_OFF	"'801s!000' 0d"
#define POWER_ON	"'801s!001' 0d"
#define ASK_INPUT	"'801gj000' 0d"
#define SET_MUTE	"'801s6001' 0d"
#define ASK_MODEL	"'D01g' 20 02"
#define ASK_FIRMWARE	"'D01g' 20 04"
#define ASK_SERIAL	"'D01g' 20 06"
#define REFUSAL		"'401-' 0d"

MODEL_FIXTURE(benq, benq_lfd);

TEST_F_SCRIPTED(benq, a_power_of_002_is_standby)
{
	answer_with(&self->line, "always", ASK_POWER, "'801rl002' 0d");
	EXPECT_EQ(0, attr_int(self->display, "power"));
	EXPECT_POWER(self->display, 0, "standby");
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(benq, a_raw_command_reaches_the_deep_standby_and_power_on_ends_it)
{
	struct line *line = &self->line;

	ASSERT_STREQ(to_hex("'+'"), raw_command(self->display, "'s!002'"));
	attr_wait(self->display, "power", "0");
	EXPECT_CONTAINS(frames_received(line), to_hex("'801rl002'"));
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	attr_wait(self->display, "state", "on");
	EXPECT_EQ(1, sim_int(line, "get power"));
}

TEST_F_UNPOLLED(benq, what_a_dark_display_says_of_mute_shows_nothing)
{
	line_meet(&self->line);
	sim(&self->line, "set power 0");
	sim(&self->line, "next always sets mute do ignore");
	EXPECT_EQ(-EHOSTDOWN, attr_write(self->display, "mute", "1"));
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "mute"));
	EXPECT_EQ(0, sim_int(&self->line, "get mute"));
}

TEST_F_SCRIPTED(benq, a_dark_display_that_answers_stays_in_standby)
{
	struct line *line = &self->line;
	int events;

	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(1, count_sent(line, POWER_OFF));
	EXPECT_POWER(self->display, 0, "standby");

	events = watch_events(self->display);
	attr_set(self->display, "poll_interval_ms", "2000");
	/* For longer than any display takes to go off. */
	for (int i = 0; i < 7; i++) {
		EXPECT_STREQ(to_hex("'rf020'"), raw_command(self->display, "'gf000'"));
		EXPECT_STREQ("standby", attr_read(self->display, "state"));
		sleep_ms(10000);
	}
	EXPECT_EQ(0, count_in(events_so_far(events), "state="));
}

TEST_F(benq, a_dark_display_that_acks_a_set_stays_in_standby)
{
	struct line *line = &self->line;

	sim(line, "set power 0");
	line_meet(line);
	EXPECT_EQ(0, attr_write(self->display, "volume", "30"));
	EXPECT_POWER(self->display, 0, "standby");
}

/* It would say that it is muted, which it is only while it is dark. */
TEST_F(benq, a_first_read_of_a_dark_display_finds_it_in_standby)
{
	sim(&self->line, "set power 0");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "mute"));
	EXPECT_POWER(self->display, 0, "standby");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_int(self->display, "mute"));
}

TEST_F(benq, the_first_generation_refuses_in_standby)
{
	sim(&self->line, "option off-code standby");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	EXPECT_EQ(-EHOSTDOWN, attr_write(self->display, "volume", "33"));
	EXPECT_POWER(self->display, 0, "standby");
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
}

TEST_F_SCRIPTED(benq, power_on_is_repeated_while_it_answers_and_stays_dark)
{
	struct line *line = &self->line;

	sim(line, "set power 0");
	sim(line, "option ignore-power-on 2");
	line_meet(line);
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	attr_wait(self->display, "state", "on");
	EXPECT_EQ(1, sim_int(line, "get power"));
	EXPECT_EQ(3, count_sent(line, POWER_ON));
}

TEST_F_SCRIPTED(benq, a_firmware_reply_may_misstate_its_length)
{
	answer_with(&self->line, "always", ASK_FIRMWARE, "'@01r' 20 04 '1.0.5' 00*9 0d");
	EXPECT_STREQ("1.0.5", attr_read(self->display, "firmware_version"));
	EXPECT_EQ(0, counter(self->display, "timeouts"));
}

TEST_F_SCRIPTED(benq, a_text_that_lost_a_byte_is_asked_for_again)
{
	sim(&self->line, "set product_name RP552");
	answer_with(&self->line, "", ASK_MODEL, "'D01r' 20 02 'RP52' 00*9 0d");
	EXPECT_STREQ("RP552", attr_read(self->display, "product_name"));
}

TEST_F_SCRIPTED(benq, a_late_model_name_is_not_the_serial_number)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set serial_number XYZ1A0000001B");
	leave_a_late_reply(line, ASK_MODEL, self->display, "product_name", NULL);
	EXPECT_STREQ("XYZ1A0000001B", attr_read(self->display, "serial_number"));

	/* Nor is one that nobody asked for. */
	answer_with(line, "always", ASK_SERIAL, "'D01r' 20 02 'RP552' 00*9 0d");
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->display, "serial_number"));
}

/* On a ViewSonic, the first digit is the signal, and 101 is AV. */
TEST_F_SCRIPTED(benq, all_three_digits_are_the_input)
{
	struct line *line = &self->line;

	attr_set(self->display, "cache_time_ms", "600000");
	sim(line, "set signal 0");
	answer_with(line, "", ASK_INPUT, "'801rj101' 0d");
	EXPECT_STREQ("android", attr_read(self->display, "input"));
	EXPECT_EQ(0, attr_int(self->display, "signal"));
}

TEST_F_SCRIPTED(benq, a_code_that_is_not_decimal_is_damage)
{
	answer_with(&self->line, "", ASK_INPUT, "'801rj00A' 0d");
	EXPECT_STREQ("hdmi1", attr_read(self->display, "input"));
	EXPECT_EQ(1, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(benq, nothing_depends_on_the_commands_that_some_units_lack)
{
	static const char *const lacking[] = {
		"remote", "keypad_lock", "backlight", "picture_mode", "product_name",
		"operating_hours",
	};
	struct line *line = &self->line;

	sim(line, "option refuses remote,keypad_lock,backlight,picture_mode,%s",
	    "product_name,operating_hours");
	attr_set(self->display, "poll_interval_ms", "1000");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	/* A lost ack makes the driver get in step. */
	on_request(line, "", SET_MUTE, "lose-reply");
	EXPECT_EQ(0, attr_write(self->display, "mute", "1"));
	EXPECT_EQ(0, count_in(frames_received(line), to_hex(REFUSAL)));

	for (int i = 0; i < ARRAY_SIZE(lacking); i++) {
		EXPECT_EQ(-EREMOTEIO, attr_error(self->display, lacking[i]))
			TH_LOG("%s", lacking[i]);
	}
	EXPECT_POWER(self->display, 1, "on");
}

TEST_F_SCRIPTED(benq, no_value_reboots_it_or_makes_it_deaf)
{
	static const char *const values[] = { "2", "3", "003", "0x02", "0x03", "passthrough" };

	for (int i = 0; i < ARRAY_SIZE(values); i++) {
		EXPECT_EQ(-EINVAL, attr_write(self->display, "power", "%s", values[i]));
		EXPECT_EQ(-EINVAL, attr_write(self->display, "remote", "%s", values[i]));
	}
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST_F_SCRIPTED(benq, nothing_dangerous_is_ever_sent)
{
	/* The deep standby, a reboot, pass-through, a picture reset, bass, and the wider lock. */
	static const char *const never[] = {
		"21 '002'", "21 '003'", "42 '002'", "42 '003'", "26", "38", "43",
	};
	struct line *line = &self->line;

	EXPECT_LT(50, exercise(line));
	for (int i = 0; i < ARRAY_SIZE(never); i++) {
		EXPECT_EQ(0, count_sent(line, format("'801s' %s", never[i])))
			TH_LOG("%s", never[i]);
	}
	EXPECT_EQ(0, sim_int(line, "count dangerous"));
}

/* A guide shows ID 1 refusing a request for ID 3. */
TEST_UNPOLLED(a_refusal_with_another_id_answers_nothing)
{
	struct line line;

	line_open(&line, PTY, MODEL_benq_lfd, "1,3");
	line_uncache(&line);
	for (int i = 0; i < line.count; i++)
		attr_wait(line.display[i], "power", "1");
	answer_with(&line, "always", "'803s$075'", REFUSAL);

	EXPECT_EQ(-ETIMEDOUT, attr_write(line.display[1], "brightness", "75"));
	EXPECT_EQ(0, attr_write(line.display[0], "brightness", "75"));
	EXPECT_EQ(75, sim_int(&line, "get @1 brightness"));
	EXPECT_EQ(0, counter(line.display[0], "refusals"));
	EXPECT_EQ(0, counter(line.display[1], "refusals"));
	line_close(&line);
}

/* Sets with no ID get no ack from a BenQ. */
TEST(it_is_not_attached_without_an_id)
{
	struct output output;
	struct line line;

	line_prepare(&line, PTY, MODEL_benq_lfd, NULL);
	output = run("signagectl attach %s --model benq-lfd --id none --daemon", line.tty);
	EXPECT_NE(0, output.status);
	EXPECT_CONTAINS(output.err, "benq-lfd needs an ID");
	EXPECT_STREQ("", frames_sent(&line));
	line_close(&line);
}

TEST_HARNESS_MAIN
