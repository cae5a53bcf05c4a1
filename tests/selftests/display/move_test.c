// SPDX-License-Identifier: GPL-2.0
/* Changing a display's ID or speed. Speeds need a pty, where the simulator can see them. */
#include "lib/selftest.h"
#include "lib/wire.h"

#define SET_ID		"38 30 31 73 3d"
#define SET_SPEED	"a9 1a 01 07"

FIXTURE(id) { struct line line; const char *display; };
LINE_VARIANT(id);
ON(id, pty, planar_ps);

FIXTURE_SETUP(id)
{
	line_open(&self->line, variant->transport, variant->model, "1,2,5,all");
	self->display = self->line.display[0];
	line_hurry(&self->line);
}

FIXTURE_TEARDOWN(id)
{
	line_close(&self->line);
}

TEST_F(id, the_driver_follows_the_display)
{
	struct line *line = &self->line;

	ASSERT_EQ(0, attr_write(self->display, "display_id", "7"));
	EXPECT_EQ(7, attr_int(self->display, "display_id"));
	ASSERT_EQ(0, attr_write(self->display, "volume", "33"));
	EXPECT_EQ(33, sim_int(line, "get @7 volume"));

	ASSERT_EQ(0, attr_write(self->display, "display_id", "7"));
	ASSERT_EQ(0, attr_write(line->display[1], "display_id", "1"));
	EXPECT_EQ(20, attr_int(line->display[1], "volume"));
}

TEST_F_SCRIPTED(id, one_in_use_is_refused)
{
	struct line *line = &self->line;

	EXPECT_EQ(-EEXIST, attr_write(self->display, "display_id", "5"));
	EXPECT_EQ(-ERANGE, attr_write(self->display, "display_id", "99"));
	EXPECT_STREQ("", frames_sent(line));

	/* Also by a display that the driver was not told of. */
	sim(line, "set @5 display_id 6");
	EXPECT_EQ(-EEXIST, attr_write(self->display, "display_id", "6"));
	EXPECT_EQ(0, count_sent(line, SET_ID));
	EXPECT_EQ(1, attr_int(self->display, "display_id"));
}

TEST_F_SCRIPTED(id, only_finding_it_counts)
{
	struct line *line = &self->line;

	sim(line, "next match " SET_ID " do ignore");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "display_id", "7"));
	EXPECT_EQ(1, attr_int(self->display, "display_id"));

	sim(line, "next match " SET_ID " do lose-request");
	sim(line, "next match " SET_ID " do lose-reply");
	EXPECT_EQ(0, attr_write(self->display, "display_id", "7"));
	EXPECT_EQ(20, attr_int(self->display, "volume"));
}

TEST_F_SCRIPTED(id, a_display_lost_on_the_way_is_found_later)
{
	struct line *line = &self->line;

	sim(line, "next match " SET_ID " do lose-reply");
	sim(line, "next always match 38 30 37 do lose-request");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "display_id", "7"));
	EXPECT_STREQ("unreachable", attr_read(self->display, "state"));

	sim(line, "next clear");
	attr_set(self->display, "poll_interval_ms", "50");
	attr_wait(self->display, "display_id", "7");
	attr_wait(self->display, "state", "on");
}

FIXTURE(speed) { struct line line; };

FIXTURE_SETUP(speed)
{
}

FIXTURE_TEARDOWN(speed)
{
	line_close(&self->line);
}

static const char *open_i3(struct line *line, const char *ids)
{
	line_open(line, PTY, "i3touch-p", ids);
	line_hurry(line);
	line_uncache(line);
	return line->display[0];
}

TEST_F(speed, is_followed_wherever_it_is_acked)
{
	static const char *const cases[][2] = {
		{ "old", "115200" }, { "new", "19200" }, { "none", "2400" },
	};
	const char *display = open_i3(&self->line, NULL);

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sim(&self->line, "option baud-ack %s", cases[i][0]);
		ASSERT_EQ(0, attr_write(display, "baud_rate", "%s", cases[i][1]));
		EXPECT_STREQ(cases[i][1], sim(&self->line, "get baud"));
		EXPECT_STREQ(cases[i][1], attr_read(display, "baud_rate"));
	}
}

TEST_F_UNPOLLED(speed, a_display_that_stays_is_found_at_the_old_one)
{
	const char *display = open_i3(&self->line, NULL);

	sim(&self->line, "next match " SET_SPEED " do ignore");
	EXPECT_EQ(-EREMOTEIO, attr_write(display, "baud_rate", "115200"));
	EXPECT_STREQ("9600", attr_read(display, "baud_rate"));

	/* The refusal as the document prints it: an ack, with an error code for its data. */
	sim(&self->line, "next match " SET_SPEED " do instead a9 41 01 1a 02 8a");
	EXPECT_EQ(-EREMOTEIO, attr_write(display, "baud_rate", "115200"));
	EXPECT_STREQ("9600", attr_read(display, "baud_rate"));
}

TEST_F_UNPOLLED(speed, a_display_lost_on_the_way_is_found_later)
{
	const char *display = open_i3(&self->line, NULL);

	sim(&self->line, "option baud-ack none");
	sim(&self->line, "next always match a9 1a 01 aa do lose-request");
	EXPECT_EQ(-ETIMEDOUT, attr_write(display, "baud_rate", "115200"));
	attr_wait(display, "volume", "20");
	EXPECT_STREQ("115200", sim(&self->line, "get baud"));
}

TEST_F_UNPOLLED(speed, of_a_shared_port_is_changed_by_broadcast)
{
	struct line *line = &self->line;

	EXPECT_EQ(-EBUSY, attr_write(open_i3(line, "1,2,all"), "baud_rate", "38400"));
	EXPECT_STREQ("", frames_sent(line));

	sim(line, "option @1 dead 1");
	ASSERT_EQ(0, attr_write(line->display[2], "baud_rate", "38400"));
	EXPECT_STREQ("38400", attr_read(line->display[1], "baud_rate"));
}

TEST_HARNESS_MAIN
