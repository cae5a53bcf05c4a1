// SPDX-License-Identifier: GPL-2.0
/* signagectl doctor --capture. */
#include "capture_support.h"
#include "lib/screen.h"

/* No four characters of it, and no pair of a numbered frame, are in any other answer. */
#define SERIAL		"QZ7WKJ9PVQGY"
#define MASKED		"XXXXXXXXXXXX"
#define SAMSUNG_SERIAL	"aa 0b 00 00"

static char *new_path(void)
{
	return format("%s/unit.capture", mkdtemp(format("/tmp/captureXXXXXX")));
}

static char *beside(const char *path)
{
	return run("ls -A $(dirname %s)", path).out;
}

/* Returns the file's path. The test fails unless doctor exits with @status, and has written it. */
static char *capture_with(const char *display, int status)
{
	char *path = new_path();
	struct output output = run("signagectl -d %s doctor --capture %s", display, path);

	if (output.status != status || !strstr(output.out, format("ok       %s has the", path)))
		fail("doctor gave %d: %s%s", output.status, output.out, output.err);
	return path;
}

/* The statements with no times, and each piece of bytes on one line. */
static char *untimed(const char *path)
{
	char *rest = statements_of(path), *all = calloc(1, strlen(rest) + 2), *end = all, *line;

	while (*(line = strsep(&rest, "\n"))) {
		char *unit = strstr(line, " ms ");

		if (strcspn(line, " ") == 2 && isxdigit(*line))
			end[-1] = ' ';
		if (unit)
			end += sprintf(end, "%.*s%s|", (int)strcspn(line, " "), line, unit + 3);
		else
			end += sprintf(end, "%s|", line);
	}
	return all;
}

/* From "query NAME" to its value or error. */
static char *query_in(const char *path, const char *name)
{
	char *start = strstr(untimed(path), format("|query %s|", name)), *end;

	if (!start)
		fail("%s has no query %s", path, name);
	end = strstr(start + 1, "|query ") ?: strstr(start, "|end|");
	return format("%.*s", (int)(end - start - 1), start + 1);
}

static long answer_ms(const char *path, const char *name)
{
	return strtol(stated(strstr(statements_of(path), format("query %s\n", name)), "answer"),
		      NULL, 10);
}

/* Another's request for the very same thing is as good as ours, so it may be there too. */
static char *without_repeats(const char *path)
{
	return run("tr '|' '\\n' <%s | awk '/^query/ { name = $2 } !seen[name $0]++'",
		   file_of("%s", untimed(path))).out;
}

/* Returns a part of SERIAL that the file has, as text, as bytes or as hex in bytes; or "". */
static char *leak_in(const char *path, int length)
{
	const char *text = text_of(path), *statements = untimed(path);

	for (int at = 0; at + length <= strlen(SERIAL); at++) {
		char *part = format("%.*s", length, &SERIAL[at]), *upper = "", *lower = "";

		for (char *c = part; *c; c++) {
			upper = format("%s%02X", upper, *c);
			lower = format("%s%02x", lower, *c);
		}
		if (strstr(text, part) || strstr(statements, to_hex(format("'%s'", part))) ||
		    strstr(statements, to_hex(format("'%s'", upper))) ||
		    strstr(statements, to_hex(format("'%s'", lower))))
			return part;
	}
	return "";
}

static char *differences_in_replay(const char *path, const char *first)
{
	struct line replay;
	char *differences;

	replay_open(&replay, path);
	differences = replay_differences(&replay, path, first);
	line_close(&replay);
	return differences;
}

/* The readable files that the capture has no query for, by the vendors' documents. */
static char *missing_from(const char *path, const char *model)
{
	const char *statements = statements_of(path);
	char *missing = "";

	for_each_row(row, rows_read(format("/data/settings/%s", model))) {
		const char *name = row->field[0], *mode = row->field[1];

		if (*mode >= '4' && strcmp(name, "display_id") &&
		    !strstr(statements, format("\nquery %s\n", name)))
			missing = format("%s%s ", missing, name);
	}
	return missing;
}

TOOL_FIXTURE(model, NULL);
ON_EVERY_MODEL(model, pty);

TEST_F_UNPOLLED(model, a_capture_is_whole_and_private_and_its_replay_gives_the_same)
{
	const char *display = self->line.display[0], *path, *sets;
	bool has_serial = attr_exists(display, "serial_number");
	struct line replay;

	if (has_serial)
		sim(&self->line, "set serial_number " SERIAL);
	/* Some refuse to tell their place in a wall that is off. */
	if (attr_exists(display, "wall"))
		sim(&self->line, "set wall 1");
	sim(&self->line, "set volume 37");
	line_no_gap(&self->line);
	attr_set(display, "cache_time_ms", "3600000");
	path = capture_with(display, 0);

	EXPECT_STREQ("", missing_from(path, variant->model));
	EXPECT_CONTAINS(query_in(path, "volume"), "|value 37");
	EXPECT_EQ(NULL, strstr(untimed(path), "|error"));
	EXPECT_STREQ("", leak_in(path, 3));
	if (has_serial)
		EXPECT_CONTAINS(query_in(path, "serial_number"), "|value " MASKED);
	EXPECT_EQ(3600000, attr_int(display, "cache_time_ms"));
	/* To read one of an NEC's thermometers, the driver has to choose it. */
	sets = sets_made(&self->line);
	EXPECT_EQ(count_in(sets, "sensor="), count_in(sets, "="));

	replay_prepare(&replay, path);
	EXPECT_CONTAINS(ctl("--json detect %s", replay.tty), variant->model);
	line_attach(&replay);
	line_no_gap(&replay);
	EXPECT_STREQ("", replay_differences(&replay, path, ""));
	EXPECT_STREQ(untimed(path), untimed(capture_with(replay.display[0], 0)));
	line_close(&replay);
}

TOOL_FIXTURE(codec, NULL);
ON_EACH_CODEC(codec, pty);

/* The driver asks such a unit nothing else, so the capture has to send the queries itself. */
TEST_F(codec, a_unit_that_ignores_the_power_query_is_asked_the_rest)
{
	char *path;

	sim(&self->line, "option ignores power");
	line_no_gap(&self->line);
	line_hurry(&self->line);
	path = capture_with(self->line.display[0], 1);

	EXPECT_CONTAINS(query_in(path, "volume"), "|answer ");
	EXPECT_CONTAINS(sim(&self->line, "history"), " get input ");
	EXPECT_STREQ("", sets_made(&self->line));
	EXPECT_EQ(0, sim_int(&self->line, "count dangerous"));
}

MODEL_FIXTURE(samsung, samsung_mdc);

TEST_F_SCRIPTED(samsung, every_kind_of_answer_is_kept_with_its_time)
{
	struct line *line = &self->line, replay;
	char *path;

	sim(line, "option refuses contrast");
	sim(line, "option ignores brightness");
	sim(line, "set product_name a#b\\x5c");
	answer_with(line, "always", "aa 26 00 00", "de ad 0d");
	on_request(line, "always", "aa 0e 00 00", "delay 400");
	path = capture_with(self->display, 0);

	/* The status query tells the volume, so no read sends the volume's own. */
	EXPECT_CONTAINS(query_in(path, "volume"),
			"|ask aa 12 00 00 12|answer aa ff 00 03 41 12 14 69|");
	EXPECT_CONTAINS(query_in(path, "contrast"),
			"|ask aa 24 00 00 24|refusal aa ff 00 03 4e 24 01 75|error EREMOTEIO");
	EXPECT_CONTAINS(query_in(path, "brightness"), " 25 00 00 25|silence|error ETIMEDOUT");
	EXPECT_CONTAINS(query_in(path, "sharpness"), "|noise de ad 0d|error ETIMEDOUT");
	EXPECT_CONTAINS(query_in(path, "product_name"), "|value a\\x23b\\x5c");

	replay_open(&replay, path);
	EXPECT_STREQ("", replay_differences(&replay, path, ""));
	EXPECT_EQ(4, answer_ms(path, "firmware_version") / 100);
	EXPECT_EQ(4, answer_ms(capture_with(replay.display[0], 0), "firmware_version") / 100);
}

TEST_F_SCRIPTED(samsung, a_unit_whose_power_is_misread_is_asked_the_rest_all_the_same)
{
	char *path;

	answer_with(&self->line, "always", "aa 00 00 00", "aa ff 00");
	answer_with(&self->line, "always", "aa 11 00 00", "aa ff 00 03 41 11 01 00");
	sim(&self->line, "set serial_number " SERIAL);
	sim(&self->line, "set firmware_version v" SERIAL);
	line_hurry(&self->line);
	path = capture_with(self->display, 1);

	EXPECT_CONTAINS(query_in(path, "power"), "|noise aa ff 00 03 41 11 01 00|");
	EXPECT_CONTAINS(query_in(path, "contrast"), "|answer aa ff 00 03 41 24");
	EXPECT_CONTAINS(query_in(path, "serial_number"), to_hex("41 0b '" MASKED "'"));
	EXPECT_STREQ("", leak_in(path, 3));
}

TEST_F(samsung, standby_is_captured_with_a_warning)
{
	char *path = new_path();

	sim(&self->line, "set power 0");
	EXPECT_CONTAINS(ctl("doctor --capture %s", path), "warning  signage0 is in standby");
	EXPECT_CONTAINS(query_in(path, "power"), "|value 0");
	EXPECT_STREQ("query contrast|error EHOSTDOWN", query_in(path, "contrast"));
	EXPECT_STREQ("", sets_made(&self->line));
	EXPECT_STREQ("", differences_in_replay(path, ""));
}

TEST_F(samsung, silence_leaves_the_old_file)
{
	char *path = file_of("old");

	line_hurry(&self->line);
	sim(&self->line, "option cable out");
	EXPECT_TRUE(ctl_fails(3, "says nothing at all", "doctor --capture %s", path));
	EXPECT_STREQ("old", text_of(path));
}

TEST_F_SCRIPTED(samsung, the_cache_time_is_left_alone_and_an_interruption_leaves_no_file)
{
	char *path = new_path();
	struct command doctor;
	struct output output;

	attr_set(self->display, "cache_time_ms", "1234");
	on_request(&self->line, "always", "aa 24 00 00", "delay 900");
	doctor = command_start("signagectl doctor --capture %s", path);
	/* The first is doctor's own. */
	wait_sent(&self->line, "aa 24 00 00", 2);
	EXPECT_EQ(1234, attr_int(self->display, "cache_time_ms"));
	kill(doctor.pid, SIGINT);

	output = command_join(&doctor);
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.err, "interrupted");
	EXPECT_STREQ("", beside(path));
}

TEST_F_SCRIPTED(samsung, a_bad_path_is_refused_before_anything_is_sent)
{
	EXPECT_TRUE(ctl_fails(1, "cannot write /no/file: No such", "doctor --capture /no/file"));
	EXPECT_TRUE(ctl_fails(2, "'/dev/null' is not one", "doctor --capture /dev/null"));
	EXPECT_TRUE(ctl_fails(2, "'/tmp' is not one", "doctor --capture /tmp"));
	EXPECT_TRUE(ctl_fails(2, "'-' is not one", "doctor --capture -"));
	EXPECT_TRUE(ctl_fails(2, "does not take --json", "--json doctor --capture /tmp/a"));
	EXPECT_EQ(0, sim_int(&self->line, "requests"));
}

TEST_F(samsung, a_file_that_does_not_fit_leaves_the_old_one)
{
	char *path = new_path();
	struct output output;

	file_rewrite(path, "old");
	output = run("ulimit -f 8; signagectl doctor --capture %s >/dev/null", path);
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.err, "File too large");
	EXPECT_STREQ("old", text_of(path));
	EXPECT_STREQ("unit.capture\n", beside(path));
}

TEST_F(samsung, a_user_replaces_a_file_of_their_own_and_its_mode_stays)
{
	char *path;

	ASSERT_EQ(0, run("chgrp video /dev/signage0 && chmod 660 /dev/signage0").status);
	become_user(true);
	path = new_path();
	ASSERT_EQ(0, run("f=%s; echo old >$f && chgrp video $f && chmod 640 $f", path).status);
	ctl("doctor --capture %s", path);
	EXPECT_CONTAINS(text_of(path), "signage-capture");
	EXPECT_STREQ("user:video 640\n", run("stat -c '%%U:%%G %%a' %s", path).out);
}

TEST_F(samsung, a_user_is_told_what_only_root_can_ask)
{
	char *path;

	ASSERT_EQ(0, run("chgrp video /dev/signage0 && chmod 660 /dev/signage0 && DEVPATH=%s %s",
			 realpath(self->display, NULL) + strlen("/sys"),
			 "signagectl udev permissions video").status);
	become_user(true);
	path = new_path();
	EXPECT_CONTAINS(ctl("doctor --capture %s", path), "warning  Only root can send some");
	EXPECT_CONTAINS(query_in(path, "volume"), "|value 20");
}

/* Units whose serial number does not come as the documents say. */
FIXTURE(serial) { struct line line; };
LINE_VARIANT(serial, const char *request, *action, *command, *kept;);

#define SERIAL_CASE(name, which, ...) \
	FIXTURE_VARIANT_ADD(serial, name) { PTY, MODEL_##which, __VA_ARGS__ }

SERIAL_CASE(repeated_late, samsung_mdc, SAMSUNG_SERIAL, "repeat 800", .kept = "41 0b 'XXXX'");
SERIAL_CASE(after_the_timeout, samsung_mdc, SAMSUNG_SERIAL, "delay 1500", .kept = "41 0b 'XXXX'");
SERIAL_CASE(with_a_wrong_sum, samsung_mdc, SAMSUNG_SERIAL, "garble 2 01", .kept = "'XXXX'");
SERIAL_CASE(in_the_firmware, philips_sicp, .command = "set firmware_version 1.2-" SERIAL,
	    .kept = "'1.2-XXXX'");
SERIAL_CASE(in_hex_in_the_name, lg_signage, .command = "set product_name a" SERIAL,
	    .kept = "'OK615858'");
SERIAL_CASE(split, lg_signage, "'fy 01'", "split 12 1300", .kept = "'XXXX'");
SERIAL_CASE(under_another_letter, lg_signage, "'fy 01'", "garble 0 03", .kept = "'z 01 OKXXXX'");
SERIAL_CASE(in_broken_hex, nec_multisync, "01 '0A0A06' 02 'C216'",
	    "instead 01 30 30 41 42 30 41 02 43 33 31 36 51 5a 37 57 03 6f 0d",
	    .kept = "'C316XXXX' 03");
SERIAL_CASE(with_a_selector, benq_lfd, .command = "option echo 1", .kept = "'r' 20 06 'XXXX'");
SERIAL_CASE(in_numbered_frames, viewsonic_lfd, .command = "option numbered-replies 1",
	    .kept = "'801r76XX' 0d");

FIXTURE_SETUP(serial)
{
	line_open(&self->line, PTY, variant->model, NULL);
	line_no_gap(&self->line);
}

FIXTURE_TEARDOWN(serial)
{
	line_close(&self->line);
}

TEST_F_UNPOLLED(serial, is_masked_and_still_replays)
{
	char *path;

	sim(&self->line, "set serial_number " SERIAL);
	if (variant->request)
		on_request(&self->line, "always", variant->request, variant->action);
	else
		sim(&self->line, "%s", variant->command);
	path = capture_with(self->line.display[0], 0);

	EXPECT_STREQ("", leak_in(path, strcmp(variant->model, MODEL_viewsonic_lfd) ? 3 : 2));
	EXPECT_CONTAINS(untimed(path), to_hex(variant->kept));
	EXPECT_STREQ("", differences_in_replay(path, "serial_number"));
}

TOOL_FIXTURE(chain, "1,2,all");
ON(chain, pty, nec_multisync);

TEST_F(chain, takes_one_display_that_can_be_queried)
{
	char *path = new_path();

	EXPECT_TRUE(ctl_fails(2, "there are 2: choose one with -d", "doctor --capture %s", path));
	EXPECT_TRUE(ctl_fails(2, "is a broadcast", "-d signage2 doctor --capture %s", path));
	EXPECT_TRUE(ctl_fails(5, "needs an attached", "doctor /dev/null --capture %s", path));
	EXPECT_STREQ("", beside(path));
}

TEST_F(chain, other_traffic_and_the_sites_names_stay_out)
{
	const char *ours = self->line.display[0], *other = self->line.display[1];
	char *path = new_path(), *alone;

	line_no_gap(&self->line);
	alone = capture_with(ours, 0);
	sim(&self->line, "set @2 serial_number " SERIAL);
	line_uncache(&self->line);
	attr_set(ours, "poll_interval_ms", "700");
	command_start("sh -c 'while sleep 1; do cat %s/serial_number %s/contrast %s/%s; %s; done'",
		      other, ours, hwmon_of(ours), "temp2_input",
		      "signagectl -d signage0 raw --text C0010");
	ctl("-c %s -d lobby doctor --capture %s", file_of("[lobby]\ndevice = /dev/signage0\n"),
	    path);

	EXPECT_STREQ(without_repeats(alone), without_repeats(path));
	EXPECT_STREQ("", leak_in(path, 3));
	EXPECT_STREQ("", run("grep -i -e lobby -e signage0 -e pts %s", path).out);
}

TEST(a_display_with_no_queries_is_refused)
{
	struct line line;

	line_open(&line, PTY, MODEL_planar_ps, "none");
	EXPECT_TRUE(ctl_fails(2, "since it has no ID", "doctor --capture /tmp/a"));
}

/* Its serial number could be the answer to a query of another name. */
TEST(another_model_than_it_is_attached_as_is_not_captured)
{
	char *path = new_path();
	struct line line;

	line_prepare(&line, PTY, MODEL_planar_ps, NULL);
	sim(&line, "reset " MODEL_viewsonic_lfd);
	line_attach(&line);
	EXPECT_TRUE(ctl_fails(1, "was not written", "doctor --capture %s", path));
	EXPECT_STREQ("", beside(path));
}

TEST_HARNESS_MAIN
