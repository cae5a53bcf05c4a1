// SPDX-License-Identifier: GPL-2.0
/* Walls that have a wall_position: signagectl wall, apply and keep. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

TOOL_FIXTURE(chain, "1-6");
ON_EACH_BRAND(chain);

TEST_F(chain, is_tiled_in_reading_order_and_undone)
{
	struct line *line = &self->line;

	ctl("--all wall 3x2");
	for (int id = 1; id <= 6; id++)
		EXPECT_STREQ(format("%d of 3x2", id), tile_shown(line, id));

	line_no_gap(line);
	for (int round = 0; round < 2; round++) {
		ctl("--all wall off");
		for (int id = 1; id <= 6; id++)
			EXPECT_STREQ("off", tile_shown(line, id));
	}
}

/* The simulators allow this, but a real unit may not. It starts as 1 of 1x1. */
static bool was_ever_outside(const struct line *line)
{
	char *history = sim(line, "history"), *entry, name[16];
	int width = 1, height = 1, position = 1, value;

	while (position <= width * height && (entry = strsep(&history, "\n"))) {
		if (sscanf(entry, "%*s 1 %*s wall_%15s %d", name, &value) != 2)
			continue;
		width = strcmp(name, "width") ? width : value;
		height = strcmp(name, "height") ? height : value;
		position = strcmp(name, "position") ? position : value;
	}
	return position > width * height;
}

/* The first display is always the last tile, which is the one that a smaller wall leaves out. */
TEST_F(chain, grows_shrinks_and_turns)
{
	static const struct { int width, height; } walls[] = {
		{ 2, 1 }, { 1, 2 }, { 2, 1 }, { 3, 2 }, { 2, 3 }, { 2, 1 }, { 1, 6 }, { 5, 1 },
		{ 1, 1 }, { 1, 2 }, { 1, 1 }, { 2, 3 }, { 1, 1 }, { 2, 3 }, { 1, 2 },
	};
	struct line *line = &self->line;

	line_no_gap(line);
	for (int i = 0; i < ARRAY_SIZE(walls); i++) {
		int tiles = walls[i].width * walls[i].height;
		char *size = format("%dx%d", walls[i].width, walls[i].height), *chosen = "";

		for (int n = 0; n < tiles; n++)
			chosen = format("-d signage%d %s", n, chosen);
		ctl("%s wall %s", chosen, size);
		EXPECT_STREQ(tiles > 1 ? format("%d of %s", tiles, size) : "off",
			     tile_shown(line, 1));
	}
	EXPECT_FALSE(was_ever_outside(line));
}

TEST_F(chain, is_not_begun_if_it_cannot_be_finished)
{
	sim(&self->line, "set @6 power 0");
	EXPECT_TRUE(ctl_fails(4, "signage5: wall: the display is in standby", "--all wall 3x2"));
	EXPECT_STREQ("", sets_made(&self->line));
}

TOOL_FIXTURE(tile, "1");
ON_EACH_BRAND(tile);

static bool has_switch(const struct line *line)
{
	return strcmp(line->model, "lg-signage");
}

/* The lines that say so in a file, in an order that would not work. */
static char *lines_for(const struct line *line, int position, int width, int height)
{
	return format("wall_position = %d\nwall_height = %d\nwall_width = %d\n%s", position, height,
		      width, has_switch(line) ? "wall = 1\n" : "");
}

/* As a person would, in the display's menu. */
static void put(const struct line *line, int on, int position, int width, int height)
{
	sim(line, "set wall_width %d", width);
	sim(line, "set wall_height %d", height);
	sim(line, "set wall_position %d", position);
	sim(line, "set wall %d", on);
	line_uncache(line);
}

TEST_F(tile, a_wall_that_is_off_may_remember_a_larger_size)
{
	struct line *line = &self->line;

	put(line, 0, 9, 3, 3);
	ctl("apply %s", file_of("%s", lines_for(line, 2, 2, 1)));
	EXPECT_STREQ("2 of 2x1", tile_shown(line, 1));
	EXPECT_FALSE(was_ever_outside(line));
}

TEST_F(tile, a_dump_with_the_wall_off_never_switches_it_on)
{
	struct line *line = &self->line;
	char *dump;

	line_no_gap(line);
	put(line, 0, 4, 2, 2);
	dump = file_of("%s", ctl("dump"));
	ctl("apply %s", dump);
	EXPECT_STREQ("off", tile_shown(line, 1));
	EXPECT_EQ(0, count_in(sets_made(line), "wall_") + count_in(sets_made(line), "wall=1"));

	put(line, 1, 6, 3, 2);
	ctl("apply %s", dump);
	EXPECT_STREQ("off", tile_shown(line, 1));
}

static void start(const struct line *line, const char *lines)
{
	line_no_gap(line);
	command_start("signagectl -c %s keep", file_of("[a]\ndevice = /dev/signage0\n%s", lines));
}

/* The write ends only with its read-back. A change before that would make it fail. */
static void wait_for_tile(const struct line *line, const char *tile)
{
	WAIT_UNTIL(!strcmp(tile, tile_shown(line, 1)));
	sleep_ms(1000);
}

TEST_F(tile, keep_holds_its_parts_together)
{
	struct line *line = &self->line;

	put(line, 1, 9, 3, 3);
	start(line, format("%shold = wall_position\n", lines_for(line, 2, 1, 2)));
	wait_for_tile(line, "2 of 1x2");

	put(line, 1, 4, 4, 1);
	wait_for_tile(line, "2 of 1x2");
	sim(line, "set wall 0");
	wait_for_tile(line, "2 of 1x2");
}

TEST_F(tile, keep_holds_a_wall_off)
{
	struct line *line = &self->line;

	put(line, 0, 4, 2, 2);
	start(line, has_switch(line) ? "wall = 0\nhold = wall\n" :
	     "wall_width = 1\nwall_height = 1\nhold = wall_width\n");
	sleep_ms(10000);
	EXPECT_STREQ("", sets_made(line));

	sim(line, "set wall 1");
	wait_for_tile(line, "off");
	sim(line, "history clear");
	sleep_ms(10000);
	EXPECT_STREQ("", sets_made(line));
}

TEST_HARNESS_MAIN
