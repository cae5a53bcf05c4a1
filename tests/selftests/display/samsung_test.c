// SPDX-License-Identifier: GPL-2.0
/* What real Samsung displays do. Documentation/models/samsung-mdc.md names the reports. */
#include <linux/signage.h>
#include <sys/ioctl.h>

#include "lib/screen.h"

#define STATUS		"aa 00 00 00 00"
#define ASK_POWER	"aa 11 00 00 11"
#define ASK_VOLUME	"aa 12 00 00 12"
#define ASK_MUTE	"aa 13 00 00 13"
#define ASK_INPUT	"aa 14 00 00 14"
#define POWER_ON	"aa 11 00 01 01 13"
#define ASK_CLOCK	"aa c5 00 00 c5"
#define ASK_OLD_CLOCK	"aa a7 00 00 a7"

/* Samsung's 2 s, less some room for a frame that reaches the simulator late. */
#define LEAST_PAUSE_MS	1500

MODEL_FIXTURE(samsung, samsung_mdc);

TEST_F_SCRIPTED(samsung, one_query_reads_all_four)
{
	attr_set(self->display, "cache_time_ms", "60000");
	sim(&self->line, "set mute 1");
	EXPECT_STREQ("0", attr_read(self->display, "display_id"));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(1, attr_int(self->display, "mute"));
	EXPECT_EQ(1, attr_int(self->display, "power"));
	EXPECT_STREQ("hdmi1", attr_read(self->display, "input"));
	EXPECT_STREQ(STATUS, frames_sent(&self->line));
}

TEST_F_SCRIPTED(samsung, a_round_of_polling_is_one_query)
{
	struct line *line = &self->line;
	int events;

	line_meet(line);
	attr_read(self->display, "volume");
	frames_clear(line);
	events = watch_events(self->display);
	sim(line, "set volume 33");
	sim(line, "set input dp1");
	attr_set(self->display, "poll_interval_ms", "2000");

	wait_sent(line, STATUS, 4);
	attr_set(self->display, "poll_interval_ms", "0");
	EXPECT_EQ(count_sent(line, "aa"), count_sent(line, STATUS));
	EXPECT_LE(LEAST_PAUSE_MS, shortest_pause_ms(line, STATUS));
	EXPECT_STREQ(" input=dp1 volume=33 ", events_so_far(events));
}

TEST_UNPOLLED(a_refused_input_fails_at_once_and_id_255_is_no_broadcast)
{
	struct line line;

	line_open(&line, PTY, "samsung-mdc", "255");
	EXPECT_STREQ("255", attr_read(line.display[0], "display_id"));
	EXPECT_STREQ("hdmi1", attr_read(line.display[0], "input"));

	sim(&line, "next always match aa 14 ff 01 63 do refuse");
	EXPECT_EQ(-EREMOTEIO, attr_write(line.display[0], "input", "url"));
	EXPECT_EQ(1, count_sent(&line, "aa 14 ff 01 63 77"));
	EXPECT_STREQ("hdmi1", attr_read(line.display[0], "input"));
}

TEST_UNPOLLED(a_chain_has_ids_0_and_255_and_the_broadcast)
{
	struct line line;

	line_open(&line, PTY, "samsung-mdc", "0,1,255,all");
	ASSERT_EQ(4, line.count);
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(0, attr_write(line.display[i], "volume", "%d", 10 + i));
	EXPECT_EQ(10, sim_int(&line, "get @0 volume"));
	EXPECT_EQ(11, sim_int(&line, "get @1 volume"));
	EXPECT_EQ(12, sim_int(&line, "get @255 volume"));

	EXPECT_EQ(0, attr_write(line.display[3], "volume", "40"));
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(40, attr_int(line.display[i], "volume"));
	EXPECT_EQ(1, count_sent(&line, "aa 12 fe 01 28 39"));
}

TEST_F_SCRIPTED(samsung, a_unit_with_no_audio_has_no_volume_and_still_starts)
{
	const char *display = self->display;
	struct line *line = &self->line;

	sim(line, "option audio none");
	EXPECT_EQ(-ENODATA, attr_error(display, "volume"));
	EXPECT_EQ(-ENODATA, attr_error(display, "mute"));
	EXPECT_STREQ("hdmi1", attr_read(display, "input"));

	sim(line, "option warmup 3000");
	ASSERT_EQ(0, attr_write(display, "power", "0"));
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	attr_wait(display, "state", "on");
	EXPECT_EQ(0, attr_write(display, "input", "dp1"));

	sim(line, "option status-query 0");
	EXPECT_EQ(-ENODATA, attr_error(display, "volume"));
	EXPECT_EQ(0, counter(display, "bad_frames"));
}

TEST_F(samsung, a_refusal_in_standby_means_standby)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set power 0");
	EXPECT_EQ(-EHOSTDOWN, attr_write(self->display, "volume", "30"));
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "input"));
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
}

TEST_F_SCRIPTED(samsung, a_refusal_in_standby_does_not_end_the_status_query)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set power 0");
	sim(line, "next match " STATUS " do refuse");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "volume"));

	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	attr_wait(self->display, "state", "on");
	frames_clear(line);
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_STREQ(STATUS, frames_sent(line));
}

TEST_F_SCRIPTED(samsung, a_unit_without_the_status_query_is_asked_for_it_once)
{
	struct line *line = &self->line;

	sim(line, "option status-query 0");
	attr_set(self->display, "poll_interval_ms", "100");
	wait_sent(line, ASK_POWER, 3);
	wait_sent(line, ASK_VOLUME, 3);
	wait_sent(line, ASK_MUTE, 3);
	wait_sent(line, ASK_INPUT, 3);
	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_STREQ("on", attr_read(self->display, "state"));
	EXPECT_EQ(1, count_sent(line, STATUS));
}

TEST_F_SCRIPTED(samsung, stray_bytes_and_frames_that_run_together_cost_no_retry)
{
	static const char *const faults[] = {
		"before 00", "before aa", "before aa ff 00 f0 41", "after aa ff 00 03 41 11 01 55",
		"before aa ff 00 03 41 11 01 55",
	};
	struct line *line = &self->line;

	line_meet(line);
	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		sim(line, "next match aa 12 do %s", faults[i]);
		EXPECT_EQ(0, attr_write(self->display, "volume", "%d", i));
		sim(line, "next match " STATUS " do %s", faults[i]);
		EXPECT_EQ(i, attr_int(self->display, "volume"));
	}
	EXPECT_EQ(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(samsung, the_false_mute_of_standby_is_not_believed)
{
	struct line *line = &self->line;
	int events;

	EXPECT_EQ(0, attr_int(self->display, "mute"));
	events = watch_events(self->display);
	sim(line, "set power 0");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "mute"));
	EXPECT_CONTAINS(frames_received(line), "aa ff 00 09 41 00 00 14 01 21 10 00 00 8f");
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
	EXPECT_EQ(0, count_in(events_so_far(events), "mute=1"));
}

TEST_F(samsung, a_silent_start_is_probed_slowly_while_writers_wait)
{
	static const char *const names[] = { "power", "volume", "brightness", "contrast" };
	struct job *writers[ARRAY_SIZE(names)];
	struct line *line = &self->line;
	const char *seen;
	int events;

	sim(line, "option warmup 30000");
	attr_set(self->display, "power", "0");
	attr_set(self->display, "poll_interval_ms", "100");
	events = watch_events(self->display);
	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		writers[i] = job_write(self->display, names[i], "1");
		job_wait_blocked(writers[i]);
	}

	/* The power-on is followed at once by its first query. */
	sleep_ms(500);
	frames_clear(line);
	sleep_ms(25000);
	EXPECT_LE(LEAST_PAUSE_MS, shortest_pause_ms(line, "aa"));
	EXPECT_EQ(count_sent(line, "aa"), count_sent(line, "aa 11"));
	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		EXPECT_EQ(0, job_finish(writers[i]));
		EXPECT_EQ(1, sim_int(line, "get %s", names[i]));
	}
	seen = events_so_far(events);
	EXPECT_CONTAINS(seen, "state=warming");
	EXPECT_EQ(0, count_in(seen, "unreachable"));
}

TEST_F_SCRIPTED(samsung, power_on_is_repeated_every_two_seconds)
{
	struct line *line = &self->line;

	sim(line, "set power 0");
	line_meet(line);
	sim(line, "next times 2 match " POWER_ON " do lose-request");
	EXPECT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(3, count_sent(line, POWER_ON));
	EXPECT_LE(LEAST_PAUSE_MS, shortest_pause_ms(line, POWER_ON));
}

TEST_F_SCRIPTED(samsung, silence_after_power_off_is_standby)
{
	struct line *line = &self->line;

	line_hurry(line);
	sim(line, "option standby silent");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	attr_set(self->display, "poll_interval_ms", "100");
	WAIT_UNTIL(counter(self->display, "timeouts") >= 4);
	EXPECT_STREQ("standby", attr_read(self->display, "state"));
	EXPECT_EQ(0, attr_int(self->display, "power"));
}

TEST_F(samsung, a_rebooting_display_is_warming_and_shows_no_power_on)
{
	struct line *line = &self->line;
	struct job *writer;

	answer_with(line, "always", ASK_POWER, "aa ff 00 03 41 11 02 56");
	answer_with(line, "always", STATUS, "aa ff 00 09 41 00 02 14 00 21 10 00 00 90");
	attr_wait(self->display, "state", "warming");
	writer = job_write(self->display, "power", "1");
	sleep_ms(10000);
	EXPECT_FALSE(job_done(writer));

	sim(line, "next clear");
	EXPECT_EQ(0, job_finish(writer));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
}

TEST_F_SCRIPTED(samsung, the_longest_frame_is_several_wire_events)
{
	struct signage_watch wire = { .events = SIGNAGE_WATCH_WIRE };
	int events = watch_events(self->display);
	/* The count is FF, and the sum is last. */
	unsigned char frame[260] = { 0xaa, 0xff, 0x00, 0xff, 0x41, 0x8a };
	char hex[3 * sizeof(frame) + 1];
	struct signage_event event;

	for (int i = 6; i < sizeof(frame) - 1; i++)
		frame[i] = i % 100;
	for (int i = 1; i < sizeof(frame) - 1; i++)
		frame[sizeof(frame) - 1] += frame[i];
	for (size_t i = 0; i < sizeof(frame); i++)
		snprintf(hex + 3 * i, 4, " %02x", frame[i]);

	ASSERT_EQ(0, ioctl(events, SIGNAGE_IOC_WATCH, &wire));
	sim(&self->line, "send%s", hex);
	for (size_t done = 0; done < sizeof(frame); done += event.length) {
		size_t left = sizeof(frame) - done;

		WAIT_UNTIL(read(events, &event, sizeof(event)) == sizeof(event));
		EXPECT_NE(SIGNAGE_WIRE_DISCARDED, event.code);
		ASSERT_EQ(left < SIGNAGE_DATA_SIZE ? left : SIGNAGE_DATA_SIZE, event.length);
		EXPECT_EQ(0, memcmp(frame + done, event.data, event.length));
	}
}

TEST_F_SCRIPTED(samsung, a_setting_that_was_refused_in_standby_is_asked_for_again)
{
	struct line *line = &self->line;

	line_meet(line);
	sim(line, "set network_standby 1");
	sim(line, "set power 0");
	answer_with(line, "", "aa b5 00 00 b5", "aa ff 00 03 4e b5 01 06");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "network_standby"));
	ASSERT_EQ(0, attr_write(self->display, "power", "1"));
	EXPECT_EQ(1, attr_int(self->display, "network_standby"));
}

TEST_F_SCRIPTED(samsung, a_unit_that_does_not_tell_its_name_still_works)
{
	static const char *const texts[] = { "product_name", "serial_number", "firmware_version" };
	struct line *line = &self->line;

	sim(line, "option status-query 0");
	on_request(line, "always", "aa 8a", "refuse");
	on_request(line, "always", "aa 0b", "refuse");
	on_request(line, "always", "aa 0e", "refuse");
	for (int i = 0; i < ARRAY_SIZE(texts); i++)
		EXPECT_EQ(-EREMOTEIO, attr_error(self->display, texts[i]));
	EXPECT_POWER(self->display, 1, "on");
	EXPECT_EQ(20, attr_int(self->display, "volume"));
}

TEST_F_SCRIPTED(samsung, a_wall_has_its_rows_in_the_high_nibble)
{
	struct line *line = &self->line;

	ASSERT_EQ(0, attr_write(self->display, "wall", "1"));
	ASSERT_EQ(0, attr_write(self->display, "wall_width", "3"));
	ASSERT_EQ(0, attr_write(self->display, "wall_height", "2"));
	frames_clear(line);
	ASSERT_EQ(0, attr_write(self->display, "wall_position", "4"));
	EXPECT_STREQ("aa 89 00 00 89|aa 89 00 02 23 04 b2|aa 89 00 00 89", frames_sent(line));
}

TEST_F_SCRIPTED(samsung, an_ack_with_a_wrong_sum_repeats_a_set_but_not_a_key)
{
	struct line *line = &self->line;

	line_meet(line);
	on_request(line, "", "aa 25", "garble 7 01");
	EXPECT_EQ(0, attr_write(self->display, "brightness", "30"));
	EXPECT_EQ(2, count_sent(line, "aa 25 00 01 1e"));

	on_request(line, "", "aa b0", "garble 7 01");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "key", "menu"));
	EXPECT_EQ(1, count_sent(line, "aa b0"));
}

TEST_F_SCRIPTED(samsung, the_hours_are_as_wide_as_their_frame)
{
	answer_with(&self->line, "", "aa 83", "aa ff 00 04 41 83 02 58 21");
	EXPECT_EQ(100, attr_int(self->display, "operating_hours"));
	answer_with(&self->line, "", "aa 83", "aa ff 00 05 41 83 02 58 00 22");
	EXPECT_EQ(25600, attr_int(self->display, "operating_hours"));
}

TEST_F_SCRIPTED(samsung, midnight_is_12_am_and_noon_is_12_pm)
{
	/* 24 December 2026, 9:05:33 in the evening. */
	static const char evening[] = "aa ff 00 0a 41 c5 18 09 05 21 0c 07 ea 00 53";
	struct line *line = &self->line;

	answer_with(line, "", ASK_CLOCK, evening);
	ASSERT_EQ(0, attr_write(self->display, "clock_hour", "0"));
	EXPECT_EQ(1, count_sent(line, "aa c5 00 08 18 0c 05 21 0c 07 ea 01"));
	answer_with(line, "", ASK_CLOCK, evening);
	ASSERT_EQ(0, attr_write(self->display, "clock_hour", "12"));
	EXPECT_EQ(1, count_sent(line, "aa c5 00 08 18 0c 05 21 0c 07 ea 00"));
}

TEST_F_SCRIPTED(samsung, an_older_unit_has_a_clock_without_seconds)
{
	struct line *line = &self->line;

	line_meet(line);
	on_request(line, "always", "aa c5", "refuse");
	/* For five reads, and the one that a write begins with. */
	answer_with(line, "times 6", ASK_OLD_CLOCK, "aa ff 00 09 41 a7 18 09 05 0c 07 ea 00 13");
	EXPECT_EQ(2026, attr_int(self->display, "clock_year"));
	EXPECT_EQ(12, attr_int(self->display, "clock_month"));
	EXPECT_EQ(24, attr_int(self->display, "clock_day"));
	EXPECT_EQ(21, attr_int(self->display, "clock_hour"));
	EXPECT_EQ(5, attr_int(self->display, "clock_minute"));

	answer_with(line, "always", "aa a7", "aa ff 00 09 41 a7 18 0c 05 0c 07 ea 01 17");
	EXPECT_EQ(0, attr_write(self->display, "clock_hour", "0"));
	EXPECT_EQ(1, count_sent(line, "aa a7 00 07 18 0c 05 0c 07 ea 01 d5"));
	EXPECT_EQ(0, count_sent(line, "aa c5 00 08"));
}

TEST_F_SCRIPTED(samsung, an_ack_for_another_sub_command_is_no_answer)
{
	struct line *line = &self->line;

	sim(line, "set input_auto_detect 0");
	on_request(line, "", "aa ca 00 01 81", "before aa ff 00 04 41 ca a1 01 b0");
	EXPECT_EQ(0, attr_int(self->display, "input_auto_detect"));
}

TEST_F(samsung, an_event_cuts_a_long_text_and_sysfs_does_not)
{
	static const char text[] = "S-KTM2ELWWC-2310.4-0123456789-abcdefghij-ABCDEFGHI";
	struct signage_watch all = { .events = SIGNAGE_WATCH_VALUE | SIGNAGE_WATCH_WIRE };
	int events = watch_events(self->display);

	ASSERT_EQ(0, ioctl(events, SIGNAGE_IOC_WATCH, &all));
	sim(&self->line, "set firmware_version %s", text);
	EXPECT_STREQ(text, attr_read(self->display, "firmware_version"));
	EXPECT_CONTAINS(events_so_far(events),
			format(" firmware_version=%.*s ", SIGNAGE_TEXT_SIZE - 1, text));
}

TEST_HARNESS_MAIN
