// SPDX-License-Identifier: GPL-2.0
/* What holds for every vendor that has the facts, and for those with a wall and a clock. */
#include <dirent.h>
#include <linux/signage.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "lib/datafile.h"
#include "lib/screen.h"

/* Two displays and their broadcast ID, or the only one of a model with no IDs. */
#define CHAIN_FIXTURE(fixture) \
	FIXTURE(fixture) { struct line line; const char *display; }; \
	LINE_VARIANT(fixture); \
	FIXTURE_SETUP(fixture) \
	{ \
		line_open(&self->line, PTY, variant->model, \
			  facts_of(variant->model)->ids ? "1,2,all" : NULL); \
		self->display = self->line.display[0]; \
	} \
	FIXTURE_TEARDOWN(fixture) { line_close(&self->line); }

CHAIN_FIXTURE(vendor);
ON_MODELS_WITH(vendor_raw, vendor, pty);

TEST_F_UNPOLLED(vendor, has_its_vendors_defaults)
{
	const struct facts *facts = facts_of(variant->model);
	const struct vendor *is = &facts->vendor;
	__u32 no_ids = SIGNAGE_MODEL_NO_ID | SIGNAGE_MODEL_NO_ID_QUERIES;
	struct signage_display_info info;
	const char *display;
	struct line line;

	/* Polling that is switched off stays off. */
	EXPECT_EQ(0, attr_int(self->display, "poll_interval_ms"));

	line_open(&line, PTY, variant->model, NULL, .poll_ms = 2000);
	display = line.display[0];
	EXPECT_STREQ(default_id_of(variant->model), attr_read(display, "display_id"));
	EXPECT_EQ(is->reply_timeout_ms, attr_int(display, "reply_timeout_ms"));
	EXPECT_EQ(is->command_gap_ms, attr_int(display, "command_gap_ms"));
	EXPECT_EQ(is->poll_interval_ms, attr_int(display, "poll_interval_ms"));
	attr_set(display, "poll_interval_ms", "500");
	EXPECT_EQ(500, attr_int(display, "poll_interval_ms"));

	ASSERT_EQ(0, ioctl(open_chardev(display, O_RDONLY), SIGNAGE_IOC_DISPLAY, &info));
	EXPECT_STREQ(facts->protocol, info.protocol);
	EXPECT_EQ(9600, info.baud);
	EXPECT_EQ((is->straight_cable ? 0 : SIGNAGE_MODEL_NULL_MODEM) |
		  (facts->ids ? SIGNAGE_MODEL_IDS : no_ids),
		  info.model_flags & ~SIGNAGE_MODEL_RECOGNISABLE);
	line_close(&line);
}

TEST_F(vendor, a_unit_that_goes_deaf_when_off_is_in_standby_until_power_on_fails)
{
	attr_set(self->display, "warmup_timeout_ms", "10000");
	ASSERT_EQ(0, attr_write(self->display, "power", "0"));
	sim(&self->line, "option dead 1");
	EXPECT_POWER(self->display, 0, "standby");
	EXPECT_EQ(-EHOSTDOWN, attr_error(self->display, "volume"));
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "power", "1"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));
}

TEST_F_SCRIPTED(vendor, a_raw_command_is_sent_once)
{
	const struct vendor *is = &facts_of(variant->model)->vendor;
	struct line *line = &self->line;

	line_meet(line);
	EXPECT_STREQ(is->raw_reply, raw_command(self->display, is->raw));
	on_request(line, "", is->raw_frame, "refuse");
	EXPECT_CONTAINS(raw_command(self->display, is->raw), "refused");
	frames_clear(line);
	on_request(line, "", is->raw_frame, "lose-reply");
	EXPECT_STREQ(strerror(ETIMEDOUT), raw_command(self->display, is->raw));
	EXPECT_EQ(1, count_sent(line, is->raw_frame));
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

/* The tunables, model, state, display_id, dev and uevent. */
#define READABLE_ON_ANY_DISPLAY 10

static int readable_settings(const char *model)
{
	int count = 0;

	for_each_row(row, rows_read(format("/data/settings/%s", model)))
		count += strtol(row->field[1], NULL, 8) & 0400 && strcmp(row->field[2], "sensor");
	return count;
}

TEST_F_SCRIPTED(vendor, nothing_dangerous_is_sent_unasked)
{
	const struct facts *facts = facts_of(variant->model);
	char *rest = format("%s", facts->vendor.dangerous), *part;
	const char *display, *history;
	struct line line;

	line_open(&line, PTY, variant->model, facts->ids ? "1" : NULL, .poll_ms = 2000);
	display = line.display[0];
	line_close_gap(&line);
	line_hurry(&line);
	attr_wait(display, "state", "on");
	/* A lost reply makes the driver get in step, and a refusal makes it try other forms. */
	EXPECT_LE(readable_settings(variant->model) + READABLE_ON_ANY_DISPLAY,
		  read_every_file(&line, display, "lose-reply"));
	if (hwmon_of(display))
		EXPECT_LT(1, read_every_file(&line, hwmon_of(display), "lose-reply"));
	read_every_file(&line, display, "refuse");
	attr_set(display, "power", "0");
	read_every_file(&line, display, "delay 0");
	sim(&line, "option warmup 5000");
	attr_set(display, "power", "1");
	attr_wait(display, "state", "on");
	line_detach(&line);

	while ((part = strsep(&rest, ","))) {
		EXPECT_EQ(0, count_in(frames_sent(&line), to_hex(part)))
			TH_LOG("%s", part);
	}
	EXPECT_EQ(0, sim_int(&line, "count dangerous"));
	history = sim(&line, "history");
	EXPECT_LE(2, count_in(history, " set power "));
	/* An NEC is told which sensor to read, and a Sony to listen in standby. */
	EXPECT_EQ(count_in(history, " set power ") + count_in(history, " set sensor ") +
		  count_in(history, " set standby_enable 1"),
		  count_in(history, " set "));
	line_close(&line);
}

CHAIN_FIXTURE(for_all);
ON_MODELS_WITH(vendor_mute_for_all, for_all, pty);

TEST_F_SCRIPTED(for_all, a_chain_is_addressed_singly_and_as_a_whole)
{
	const struct vendor *vendor = &facts_of(variant->model)->vendor;
	struct line *line = &self->line;

	for (int i = 0; i < 2; i++) {
		attr_set(line->display[i], "cache_time_ms", "600000");
		EXPECT_EQ(0, attr_write(line->display[i], "volume", "%d", 10 + i));
		EXPECT_EQ(0, attr_int(line->display[i], mute_of(line->model)));
	}
	frames_clear(line);
	EXPECT_EQ(0, attr_write(line->display[2], mute_of(line->model), "1"));
	for (int i = 0; i < 2; i++) {
		EXPECT_EQ(1, attr_int(line->display[i], mute_of(line->model)));
		EXPECT_EQ(10 + i, sim_int(line, "get @%d volume", 1 + i));
	}
	EXPECT_EQ(1, count_sent(line, vendor->mute_for_all));
}

TEST_F_SCRIPTED(for_all, acks_of_a_broadcast_that_collide_cost_nothing)
{
	const struct vendor *vendor = &facts_of(variant->model)->vendor;
	struct line *line = &self->line;

	line_close_gap(line);
	line_meet(line);
	on_request(line, "", vendor->mute_for_all, "reply 65 01 30 aa 06 20 f7 4f");
	ASSERT_EQ(0, attr_write(line->display[2], mute_of(line->model), "1"));
	EXPECT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(1, attr_int(line->display[1], mute_of(line->model)));
}

CHAIN_FIXTURE(brand);
ON_THE_BIG_BRANDS(brand, pty);

TEST_F(brand, each_display_has_a_thermometer)
{
	int millidegrees = strcmp(variant->model, MODEL_nec_multisync) ? 1000 : 500;
	struct line *line = &self->line;

	for (int i = 0; i < 2; i++) {
		const char *hwmon = hwmon_of(line->display[i]);

		ASSERT_NE(NULL, hwmon);
		sim(line, "set @%d temp1_input %d", 1 + i, 41 + i);
		EXPECT_EQ((41 + i) * millidegrees, attr_int(hwmon, "temp1_input"));
		EXPECT_STREQ("display", attr_read(hwmon, "temp1_label"));
	}
	EXPECT_EQ(2, count_in(run("sensors").out, "display:"));
	attr_set(self->display, "power", "0");
	EXPECT_EQ(-EHOSTDOWN, attr_error(hwmon_of(self->display), "temp1_input"));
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

TEST_F_SCRIPTED(brand, wire_events_name_the_setting)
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

TEST_F_SCRIPTED(brand, a_field_is_not_written_if_its_frame_cannot_be_read)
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

TEST(a_prowise_answers_its_own_command_below_80)
{
	static const enum transport transports[] = { PTY, TCP };
	struct line line;

	for (int i = 0; i < ARRAY_SIZE(transports); i++) {
		line_open(&line, transports[i], "shirui-iip", NULL);
		sim(&line, "option echo 1");
		EXPECT_STREQ(strerror(ETIMEDOUT), raw_command(line.display[0], "34 02 00"));
		answer_with(&line, "", "aa bb cc 34 02 00", "aa bb cc 34 03 01 38 dd ee ff");
		EXPECT_STREQ("34 03 01", raw_command(line.display[0], "34 02 00"));
	}
}

TEST_HARNESS_MAIN
