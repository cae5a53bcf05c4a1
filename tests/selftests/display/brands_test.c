// SPDX-License-Identifier: GPL-2.0
/* What holds for each of Samsung, LG, NEC and Philips. */
#include <dirent.h>
#include <linux/signage.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "lib/datafile.h"
#include "lib/screen.h"

/* From the vendors' documents. The bytes are those of ID 1. */
struct brand {
	int reply_timeout_ms, command_gap_ms, poll_interval_ms;
	const char *default_id, *protocol;
	const char *mute_all;
	/* A raw query, how its frame begins, and what a new simulator answers. */
	const char *raw, *raw_frame, *raw_reply;
	int millidegrees;		/* for each unit on the wire */
	/* Parts of the commands that reset, restart, lock or lose a display. */
	const char *dangerous[20];
};

static const struct brand samsung = {
	1000, 0, 2000, "0", "mdc",
	.mute_all = "aa 13 fe 01 01 13",
	.raw = "12", .raw_frame = "aa 12", .raw_reply = "12 14",
	.millidegrees = 1000,
	.dangerous = {
		"aa 11 01 01 02", "aa 9f", "aa 1d", "aa fd", "aa b8", "aa 1b", "aa 85", "aa 21",
		"aa fe", "aa b0", "aa 92 01 01",
	},
};

static const struct brand lg = {
	2000, 100, 2000, "1", "lg",
	.mute_all = "'ke 00 00' 0d",
	.raw = "'kf ff'", .raw_frame = "'kf 01 ff'", .raw_reply = "'f OK14'",
	.millidegrees = 1000,
	.dangerous = {
		"'ka 01 02'", "'fk '", "'sn 01 8'", "'sn 01 a7'", "'jp '", "'mc '", "'dd '",
		"'jq 01 05'", "'km 01 01'",
	},
};

static const struct brand nec = {
	2000, 610, 10000, "1", "nec",
	.mute_all = "01 '0*0E0A' 02 '008D0001' 03 62 0d",
	.raw = "'C0062'", .raw_frame = "01 '0A0C06' 02 '0062'", .raw_reply = "'D0000620000640014'",
	.millidegrees = 500,
	.dangerous = {
		"02 '02CB'", "02 '0004'", "02 '0006'", "02 '0008'", "02 '103E'", "'E0A' 02 '023E'",
		"02 'C21D'", "02 'CA0C'", "02 'C205'", "02 'C208'", "02 'C209'", "02 '10C3'",
		"02 'C210'", "'C203D60002'", "'C203D60003'",
	},
};

static const struct brand philips = {
	1000, 100, 2000, "1", "sicp",
	.mute_all = "06 00 00 47 01 40",
	.raw = "46", .raw_frame = "05 01 00 46", .raw_reply = "46 00",
	.millidegrees = 1000,
	.dangerous = {
		"01 00 56", "01 00 57", "01 00 20", "01 00 2e", "01 00 9b", "01 00 69", "01 00 5c",
		"01 00 c0", "01 00 fe",
	},
};

FIXTURE(brand) { struct line line; const char *display; };
LINE_VARIANT(brand, const struct brand *is;);
ON(brand, pty, samsung_mdc, &samsung);
ON(brand, pty, lg_signage, &lg);
ON(brand, pty, nec_multisync, &nec);
ON(brand, pty, philips_sicp, &philips);

FIXTURE_SETUP(brand)
{
	line_open(&self->line, variant->transport, variant->model, "1,2,all");
	line_uncache(&self->line);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(brand) { line_close(&self->line); }

TEST_F(brand, has_its_vendors_defaults)
{
	const struct brand *is = variant->is;
	struct signage_display_info info;
	const char *display;
	struct line line;

	/* Polling that is switched off stays off. */
	EXPECT_EQ(0, attr_int(self->display, "poll_interval_ms"));

	line_open(&line, PTY, variant->model, NULL, .poll_ms = 2000);
	display = line.display[0];
	EXPECT_STREQ(is->default_id, attr_read(display, "display_id"));
	EXPECT_EQ(is->reply_timeout_ms, attr_int(display, "reply_timeout_ms"));
	EXPECT_EQ(is->command_gap_ms, attr_int(display, "command_gap_ms"));
	EXPECT_EQ(is->poll_interval_ms, attr_int(display, "poll_interval_ms"));
	attr_set(display, "poll_interval_ms", "500");
	EXPECT_EQ(500, attr_int(display, "poll_interval_ms"));

	ASSERT_EQ(0, ioctl(open_chardev(display, O_RDONLY), SIGNAGE_IOC_DISPLAY, &info));
	EXPECT_STREQ(is->protocol, info.protocol);
	EXPECT_EQ(9600, info.baud);
	EXPECT_EQ(SIGNAGE_MODEL_NULL_MODEM | SIGNAGE_MODEL_IDS,
		  info.model_flags & ~SIGNAGE_MODEL_RECOGNISABLE);
	line_close(&line);
}

TEST_F(brand, a_chain_is_addressed_singly_and_as_a_whole)
{
	struct line *line = &self->line;

	for (int i = 0; i < 2; i++) {
		attr_set(line->display[i], "cache_time_ms", "600000");
		EXPECT_EQ(0, attr_write(line->display[i], "volume", "%d", 10 + i));
		EXPECT_EQ(0, attr_int(line->display[i], "mute"));
	}
	frames_clear(line);
	EXPECT_EQ(0, attr_write(line->display[2], "mute", "1"));
	for (int i = 0; i < 2; i++) {
		EXPECT_EQ(1, attr_int(line->display[i], "mute"));
		EXPECT_EQ(10 + i, sim_int(line, "get @%d volume", 1 + i));
	}
	EXPECT_EQ(1, count_sent(line, variant->is->mute_all));
}

TEST_F(brand, acks_of_a_broadcast_that_collide_cost_nothing)
{
	struct line *line = &self->line;

	line_close_gap(line);
	line_meet(line);
	on_request(line, "", variant->is->mute_all, "reply 65 01 30 aa 06 20 f7 4f");
	ASSERT_EQ(0, attr_write(line->display[2], "mute", "1"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(1, attr_int(line->display[1], "mute"));
}

TEST_F(brand, a_unit_that_goes_deaf_when_off_is_in_standby_until_power_on_fails)
{
	attr_set(self->display, "warmup_timeout_ms", "10000");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	sim(&self->line, "option dead 1");
	EXPECT_POWER(self->display, 0, "standby");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "volume"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "power", "1"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));
}

TEST_F(brand, each_display_has_a_thermometer)
{
	struct line *line = &self->line;

	for (int i = 0; i < 2; i++) {
		const char *hwmon = hwmon_of(line->display[i]);

		ASSERT_NE(NULL, hwmon);
		sim(line, "set @%d temp1_input %d", 1 + i, 41 + i);
		EXPECT_EQ((41 + i) * variant->is->millidegrees, attr_int(hwmon, "temp1_input"));
		EXPECT_STREQ("display", attr_read(hwmon, "temp1_label"));
	}
	EXPECT_EQ(2, count_in(run("sensors").out, "display:"));
	attr_set(self->display, "power", "0");
	EXPECT_EQ(-EHOSTDOWN, attr_error(hwmon_of(self->display), "temp1_input"));
}

TEST_F(brand, a_raw_command_is_sent_once)
{
	const struct brand *is = variant->is;
	struct line *line = &self->line;

	line_meet(line);
	EXPECT_STREQ(to_hex(is->raw_reply), raw_command(self->display, is->raw));
	on_request(line, "", is->raw_frame, "refuse");
	EXPECT_CONTAINS(raw_command(self->display, is->raw), "refused");
	frames_clear(line);
	on_request(line, "", is->raw_frame, "lose-reply");
	EXPECT_STREQ(strerror(ETIMEDOUT), raw_command(self->display, is->raw));
	EXPECT_EQ(1, count_sent(line, is->raw_frame));
}

/* The queued wire events, as " >set:mute=1 <mute=1 ". */
static const char *wire_so_far(int fd)
{
	struct signage_event event;
	const char *text = " ";

	while (read(fd, &event, sizeof(event)) > 0) {
		const char *kind = event.code == SIGNAGE_WIRE_SET ? ">set:" : ">get:";

		text = format("%s%s%s=%s ", text, event.flags & SIGNAGE_EVENT_SENT ? kind : "<",
			      event.name, event.text);
	}
	return text;
}

TEST_F(brand, wire_events_name_the_setting)
{
	struct signage_watch wire = { .events = SIGNAGE_WATCH_WIRE };
	int events = watch_events(self->display);
	struct line *line = &self->line;

	line_meet(line);
	ASSERT_EQ(0, ioctl(events, SIGNAGE_IOC_WATCH, &wire));
	attr_set(self->display, "input", "dp1");
	EXPECT_CONTAINS(wire_so_far(events), " >set:input=dp1 ");

	/* Several settings have the same frame, or on an LG the same letter. */
	sim(line, "set contrast 77");
	sim(line, "set clock_minute 42");
	attr_read(self->display, "contrast");
	EXPECT_STREQ(" >get:contrast= <contrast=77 ", wire_so_far(events));
	attr_read(self->display, "clock_minute");
	EXPECT_STREQ(" >get:clock_minute= <clock_minute=42 ", wire_so_far(events));
}

TEST_F(brand, a_field_is_written_into_a_fresh_frame)
{
	struct line *line = &self->line;

	attr_set(self->display, "cache_time_ms", "600000");
	attr_read(self->display, "clock_minute");
	sim(line, "set clock_minute 42");
	ASSERT_EQ(0, attr_write(self->display, "clock_hour", "13"));
	EXPECT_EQ(13, sim_int(line, "get clock_hour"));
	EXPECT_EQ(42, sim_int(line, "get clock_minute"));
}

TEST_F(brand, a_field_is_not_written_if_its_frame_cannot_be_read)
{
	struct line *line = &self->line;
	char *query;

	line_meet(line);
	sim(line, "set clock_hour 7");
	attr_read(self->display, "clock_hour");
	query = frames_sent(line);
	on_request(line, "always", query, "lose-reply");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "clock_hour", "13"));
	EXPECT_EQ(7, sim_int(line, "get clock_hour"));
}

TEST_F(brand, writers_of_one_frame_keep_each_others_fields)
{
	struct line *line = &self->line;

	attr_set(self->display, "poll_interval_ms", "1000");
	sim(line, "option latency 200");
	for (int i = 1; i <= 4; i++) {
		struct job *hour = job_write(self->display, "clock_hour", format("%d", i));
		struct job *minute = job_write(self->display, "clock_minute", format("%d", 30 + i));

		EXPECT_EQ(0, job_finish(hour));
		EXPECT_EQ(0, job_finish(minute));
		EXPECT_EQ(i, sim_int(line, "get clock_hour"));
		EXPECT_EQ(30 + i, sim_int(line, "get clock_minute"));
	}
}

TEST_F(brand, a_clock_that_was_never_set_can_be_set)
{
	static const struct { const char *name; int value; } clock[] = {
		{ "clock_year", 2028 }, { "clock_month", 2 }, { "clock_day", 29 },
		{ "clock_hour", 0 }, { "clock_minute", 59 },
	};
	struct line *line = &self->line;

	sim(line, "set clock_month 0");
	sim(line, "set clock_day 0");
	EXPECT_EQ(0, attr_int(self->display, "clock_month"));
	for (int i = 0; i < ARRAY_SIZE(clock); i++)
		EXPECT_EQ(0, attr_write(self->display, clock[i].name, "%d", clock[i].value));
	for (int i = 0; i < ARRAY_SIZE(clock); i++)
		EXPECT_EQ(clock[i].value, sim_int(line, "get %s", clock[i].name));
}

TEST_F(brand, a_wall_need_not_be_square)
{
	static const struct { const char *name; int value; } wall[] = {
		{ "wall_width", 3 }, { "wall_height", 2 }, { "wall_position", 4 },
	};

	sim(&self->line, "set wall 1");
	for (int i = 0; i < ARRAY_SIZE(wall); i++)
		EXPECT_EQ(0, attr_write(self->display, wall[i].name, "%d", wall[i].value));
	for (int i = 0; i < ARRAY_SIZE(wall); i++) {
		EXPECT_EQ(wall[i].value, sim_int(&self->line, "get %s", wall[i].name));
		EXPECT_EQ(wall[i].value, attr_int(self->display, wall[i].name));
	}
}

/* Each read's first request meets @fault. Return: how many of the files could be read. */
static int read_every_file(const struct line *line, const char *path, const char *fault)
{
	const struct dirent *entry;
	DIR *dir = opendir(path);
	struct stat file;
	int count = 0;

	while ((entry = readdir(dir))) {
		if (entry->d_type != DT_REG || fstatat(dirfd(dir), entry->d_name, &file, 0) ||
		    !(file.st_mode & 0444))
			continue;
		sim(line, "next do %s", fault);
		count += !attr_error(path, entry->d_name);
		sim(line, "next clear");
	}
	closedir(dir);
	return count;
}

TEST_F(brand, nothing_dangerous_is_sent_unasked)
{
	const char *display, *history;
	struct line line;

	line_open(&line, PTY, variant->model, "1", .poll_ms = 2000);
	display = line.display[0];
	line_close_gap(&line);
	line_hurry(&line);
	line_uncache(&line);
	attr_wait(display, "state", "on");
	/* A lost reply makes the driver get in step, and a refusal makes it try other forms. */
	EXPECT_LT(40, read_every_file(&line, display, "lose-reply"));
	EXPECT_LT(1, read_every_file(&line, hwmon_of(display), "lose-reply"));
	read_every_file(&line, display, "refuse");
	attr_set(display, "power", "0");
	read_every_file(&line, display, "delay 0");
	sim(&line, "option warmup 5000");
	attr_set(display, "power", "1");
	attr_wait(display, "state", "on");
	line_detach(&line);

	for (const char *const *part = variant->is->dangerous; *part; part++) {
		EXPECT_EQ(0, count_in(frames_sent(&line), to_hex(*part)))
			TH_LOG("%s", *part);
	}
	EXPECT_EQ(0, sim_int(&line, "count dangerous"));
	history = sim(&line, "history");
	EXPECT_LE(2, count_in(history, " set power "));
	/* An NEC is told which sensor to read. */
	EXPECT_EQ(count_in(history, " set power ") + count_in(history, " set sensor "),
		  count_in(history, " set "));
	line_close(&line);
}

/* The brands of which some units answer a broadcast, each with its own ID. */
SCREEN_FIXTURE(answering);
ON(answering, pty, lg_signage, .ids = "1,2,all");
ON(answering, pty, nec_multisync, .ids = "1,2,all");

TEST_F(answering, the_ack_of_a_broadcast_confirms_nothing)
{
	struct line *line = &self->line;

	line_close_gap(line);
	line_meet(line);
	sim(line, "option @all answer-broadcast 1");
	sim(line, "option @all latency 50");
	on_request(line, "always", self->requests->volume_33, "lose-request");
	ASSERT_EQ(0, attr_write(line->display[2], "volume", "33"));
	sim_wait(line, "33", "get volume");
	sim(line, "set volume 20");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
}

TEST_HARNESS_MAIN
