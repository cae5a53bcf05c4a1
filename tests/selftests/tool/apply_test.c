// SPDX-License-Identifier: GPL-2.0
/* signagectl apply: one dump for the tiles of a wall, and dumps in JSON. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(wall) { struct line line; };
LINE_VARIANT(wall);
ON(wall, pty, planar_ps);
ON(wall, pty, samsung_mdc);

/* The fifth display is beside the wall. The sixth is the broadcast. */
FIXTURE_SETUP(wall)
{
	line_open(&self->line, variant->transport, variant->model, "1-5,all");
	line_no_gap(&self->line);
	ctl("-d signage0 -d signage1 -d signage2 -d signage3 wall 2x2");
}

FIXTURE_TEARDOWN(wall)
{
	line_close(&self->line);
}

static char *tile(const struct line *line, int id)
{
	long width;

	if (strcmp(line->model, "planar-ps"))
		return tile_shown(line, id);
	width = sim_int(line, "get @%d wall_width", id);
	if (width == 1)
		return "off";
	return format("%ld of %ldx%s", (sim_int(line, "get @%d wall_y", id) - 1) * width +
		      sim_int(line, "get @%d wall_x", id), width,
		      sim(line, "get @%d wall_height", id));
}

static char *tiles(const struct line *line)
{
	return format("%s, %s, %s, %s, %s", tile(line, 1), tile(line, 2), tile(line, 3),
		      tile(line, 4), tile(line, 5));
}

#define IN_PLACE "1 of 2x2, 2 of 2x2, 3 of 2x2, 4 of 2x2, off"

TEST_F(wall, the_dump_of_a_tile_moves_no_other)
{
	struct line *line = &self->line;

	ctl("-d signage0 set contrast=37");
	EXPECT_TRUE(ctl_fails(0, "each display has its own: ", "%s",
			      "-d signage0 dump | signagectl --all apply -"));
	EXPECT_STREQ(IN_PLACE, tiles(line));
	for (int id = 2; id <= 5; id++)
		EXPECT_EQ(37, sim_int(line, "get @%d contrast", id));
}

TEST_F(wall, the_dump_of_a_display_beside_it_ends_no_wall)
{
	ctl("-d signage4 set contrast=38");
	EXPECT_TRUE(ctl_fails(0, "wall", "-d signage4 --json dump | signagectl --all apply -"));
	EXPECT_STREQ(IN_PLACE, tiles(&self->line));
	EXPECT_EQ(38, sim_int(&self->line, "get @2 contrast"));
}

TEST_F(wall, one_display_gets_its_tile_back)
{
	char *dump = file_of("%s", ctl("-d signage2 dump"));

	ctl("-d signage2 wall off");
	ASSERT_STREQ("off", tile(&self->line, 3));
	EXPECT_STREQ("", run("signagectl -d signage2 apply %s", dump).err);
	EXPECT_STREQ(IN_PLACE, tiles(&self->line));
}

TEST(a_broadcast_is_several_displays_and_a_size_alone_is_for_all)
{
	struct line line;

	line_open(&line, PTY, "planar-ps", "1,2,all");
	EXPECT_TRUE(ctl_fails(0, "its own: wall_width, wall_x. To restore", "-d signage2 apply %s",
			      file_of("wall_x = 2\nwall_width = 2\nvolume = 3\n")));
	sim_wait(&line, "3", "get @2 volume");
	EXPECT_TRUE(ctl_fails(2, "no other settings", "--all apply %s", file_of("wall_y = 1\n")));
	EXPECT_EQ(0, count_in(sets_made(&line), "wall"));

	EXPECT_STREQ("", run("signagectl --all apply %s", file_of("wall_width = 2\n")).err);
	EXPECT_EQ(2, sim_int(&line, "get @2 wall_width"));
}

TEST(each_display_keeps_its_delay_at_power_on)
{
	struct line line;

	line_open(&line, PTY, "philips-sicp", "1,2");
	sim(&line, "set @1 power_on_delay 5");
	sim(&line, "set @2 power_on_delay 10");
	EXPECT_TRUE(ctl_fails(0, "power_on_delay", "-d signage0 dump | signagectl --all apply -"));
	EXPECT_EQ(10, sim_int(&line, "get @2 power_on_delay"));
}

/* A Samsung refuses an aspect while its wall is on. */
TEST(a_tile_takes_the_aspect_and_stays_a_tile)
{
	struct line line;

	line_open(&line, PTY, "samsung-mdc", "1-3");
	ctl("-d signage0 -d signage1 wall 2x1");
	ctl("-d signage2 set aspect=zoom");
	ctl("-d signage2 dump | signagectl --all apply -");
	EXPECT_STREQ("zoom", sim(&line, "get @2 aspect"));
	EXPECT_STREQ("2 of 2x1", tile_shown(&line, 2));
}

TOOL_FIXTURE(model, NULL);
ON(model, pty, planar_ps);
ON(model, pty, samsung_mdc);

TEST_F_UNPOLLED(model, a_json_dump_does_what_a_text_dump_does)
{
	struct line *line = &self->line;
	char *text, *json, *sets;

	line_no_gap(line);
	ctl("set volume=37");
	text = file_of("%s", ctl("dump"));
	json = file_of("%s", ctl("--json dump"));

	sim(line, "history clear");
	ctl("apply %s", text);
	sets = sets_made(line);
	sim(line, "set volume 5");
	sim(line, "history clear");
	ctl("apply - <%s", json);
	EXPECT_EQ(37, sim_int(line, "get volume"));
	EXPECT_STREQ(sets, sets_made(line));
}

TOOL_FIXTURE(json, NULL);
ON(json, pty, planar_ps);

TEST_F(json, is_read_however_it_was_saved)
{
	char *const files[] = {
		file_of("{\"volume\":7,\"tint\":null,\"mute\":1,\"input\":\"dvi\",\"pip\":null}"),
		file_of("\xef\xbb\xbf\r\n{\r\n\t\"Volume\" : 7.0 ,\r\n\t\"mute\": true,\r\n%s",
			"\t\"input\": \"\\u0044VI\",\r\n}\r\n\r\n"),
		file_of("%s", "{“volume”: “7 %”, \"mute\": “on”, \"input\": \"dvi\"}"),
		file_of("// a\n{\"volume\": 7, # b\n\"mute\": 1.0, \"input\": \"dvi\"} // c"),
	};

	for (int i = 0; i < ARRAY_SIZE(files); i++) {
		sim(&self->line, "history clear");
		ctl("apply %s", files[i]);
		EXPECT_STREQ("input=dvi volume=7 mute=1 ", sets_made(&self->line));
	}
}

TEST_F_UNPOLLED(json, a_fault_is_named_and_nothing_is_sent)
{
	static const struct { const char *rest, *complaint; } bad[] = {
		{ "\"volum\": 7}", ":2: planar-ps has no setting 'volum'" },
		{ "\"volume\": 700}", ":2: '700' is not a value of volume" },
		{ "\"volume\": -5}", ":2: '-5' is not a value of volume" },
		{ "\"volume\": 7.5}", ":2: '7.5' is not a value of volume" },
		{ "\"volume\": 4294967303}", "is not a value of volume" },
		{ "\"volume\": \"\"}", ":2: '' is not a value of volume" },
		{ "\"volume\": [7]}", ":2: volume must be a number" },
		{ "\"lobby\": {\"volume\": 7}}", ":2: lobby must be a number" },
		{ "\"input\": \"dvi\\u0000x\"}", ":2: input has a character" },
		{ "\"input\": \"dvi\xe9\"}", ":2: input has a character" },
		{ "\"input\": dvi}", ":2: this is not JSON: " },
		{ "\"volume\" 7}", ":2: this is not JSON: " },
		{ "\"volume\": 7\n\"tint\": 3}", ":3: this is not JSON: " },
		{ "volume: 7}", ":2: this is not JSON: " },
		{ "\"volume\\u0000x\": 7}", "a name must be plain text" },
		{ "# \"dvi\": 1\n\"input\": \"dvi\",\n\"dvi\": 7}", ":4: planar-ps has no" },
		{ "\"input\": \"a\\\" # b\"}", ":2: 'a\" # b' is not a value" },
		{ "\"mute\": 0}", ":2: mute was given already, on line 1" },
		{ "\"MUTE\": null}", ":2: mute was given already, on line 1" },
		{ "\"factory_reset\": 1}", ":2: factory_reset does not belong" },
		{ "\"volume\": 7}\n{\"tint\": 3}", ":3: there is text after the closing" },
		{ "\"volume\": 7", ":2: the JSON ends before" },
		{ "\"volume\": 7,\n", ":2: the JSON ends before" },
		{ "\"input\": \"dv", ":2: the JSON ends before" },
	};

	for (int i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_TRUE(ctl_fails(2, bad[i].complaint, "apply %s",
				      file_of("{\"mute\": 1,\n%s", bad[i].rest)));
	EXPECT_TRUE(ctl_fails(2, "has no settings", "apply %s", file_of("{\"volume\": null}")));
	EXPECT_TRUE(ctl_fails(2, "this JSON is a list", "--json list | signagectl apply -"));
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST_HARNESS_MAIN
