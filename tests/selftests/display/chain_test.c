// SPDX-License-Identifier: GPL-2.0
/* Several displays on a port, several ports, broadcasts, and frames with no ID. */
#include "lib/selftest.h"
#include "lib/wire.h"

FIXTURE(chain) { struct line line; const char *all; };
LINE_VARIANT(chain);
ON_MODELS_WITH(frame_volume_30_for_all, chain, pty);

FIXTURE_SETUP(chain)
{
	line_open(&self->line, variant->transport, variant->model, "1,2,5,all");
	self->all = self->line.display[self->line.count - 1];
}

FIXTURE_TEARDOWN(chain)
{
	line_close(&self->line);
}

TEST_F_UNPOLLED(chain, a_broadcast_reaches_all_and_voids_their_values)
{
	struct line *line = &self->line;

	for (int i = 0; i < 2; i++) {
		attr_set(line->display[i], "cache_time_ms", "60000");
		attr_set(line->display[i], "volume", "%d", 10 + i);
	}
	EXPECT_EQ(10, sim_int(line, "get @1 volume"));
	EXPECT_EQ(11, sim_int(line, "get @2 volume"));

	frames_clear(line);
	ASSERT_EQ(0, attr_write(self->all, "volume", "30"));
	sim_wait(line, "1", "requests");
	EXPECT_STREQ(facts_of(variant->model)->frame.volume_30_for_all, frames_sent(line));
	EXPECT_EQ(30, attr_int(line->display[0], "volume"));
	EXPECT_EQ(30, attr_int(line->display[1], "volume"));
}

TEST_F(chain, a_broadcast_warms_the_others)
{
	struct line *line = &self->line;

	line_hurry(line);
	sim(line, "option @all standby silent");
	sim(line, "option @all warmup 800");
	EXPECT_EQ(1, attr_int(line->display[1], "power"));
	ASSERT_EQ(0, attr_write(self->all, "power", "0"));
	EXPECT_EQ(0, attr_int(line->display[1], "power"));
	EXPECT_STREQ("standby", attr_read(line->display[1], "state"));

	ASSERT_EQ(0, attr_write(self->all, "power", "1"));
	EXPECT_STREQ("warming", attr_read(line->display[1], "state"));
	EXPECT_STREQ("unknown", attr_read(self->all, "state"));
	ASSERT_EQ(0, attr_write(line->display[1], "volume", "44"));
	EXPECT_EQ(44, sim_int(line, "get @2 volume"));
	attr_wait(line->display[0], "state", "on");
}

TEST_F(chain, a_dead_display_does_not_hold_up_the_others)
{
	struct line *line = &self->line;
	struct job *stuck;

	line_hurry(line);
	sim(line, "option @1 dead 1");
	EXPECT_EQ(-ETIMEDOUT, attr_write(line->display[0], "volume", "1"));

	attr_set(line->display[0], "reply_timeout_ms", "60000");
	stuck = job_write(line->display[0], "volume", "1");
	job_wait_blocked(stuck);
	for (int i = 0; i < 5; i++)
		EXPECT_EQ(0, attr_write(line->display[1], "volume", "%d", i));
	EXPECT_FALSE(job_done(stuck));

	line_detach(line);
	EXPECT_EQ(-ENODEV, job_join(stuck));
}

TEST_F_UNPOLLED(chain, polling_finds_the_dead_one_while_users_are_busy)
{
	struct line *line = &self->line;

	line_hurry(line);
	sim(line, "option @1 dead 1");
	attr_set(line->display[0], "poll_interval_ms", "100");
	WAIT_UNTIL(!attr_write(line->display[1], "volume", "5") &&
		   !strcmp("unreachable", attr_read(line->display[0], "state")));
}

TEST_UNPOLLED(an_answered_broadcast_does_not_confirm_the_next_write)
{
	struct line line;

	line_open(&line, PTY, "viewsonic-lfd", "1,all");
	sim(&line, "option answer-broadcast 1");
	sim(&line, "next match 38 39 39 do delay 100");
	sim(&line, "next always match 38 30 31 73 do refuse");
	ASSERT_EQ(0, attr_write(line.display[1], "mute", "1"));
	EXPECT_EQ(-EREMOTEIO, attr_write(line.display[0], "volume", "30"));
	line_close(&line);
}

FIXTURE(whole) { struct line line; };
LINE_VARIANT(whole);
ON_PROTOCOLS_WITH_IDS(whole, pty);

FIXTURE_SETUP(whole)
{
	line_open(&self->line, PTY, variant->model, facts_of(variant->model)->ids, .unpaced = true);
	line_close_gap(&self->line);
}

FIXTURE_TEARDOWN(whole) { line_close(&self->line); }

/* In a list such as "0-253,255". */
static int count_ids(const char *ids)
{
	char *rest = format("%s", ids), *range;
	int count = 0;

	while ((range = strsep(&rest, ","))) {
		const char *first = strsep(&range, "-");

		count += range ? to_int(range) - to_int(first) + 1 : 1;
	}
	return count;
}

TEST_F(whole, range_of_ids_works)
{
	const struct line *line = &self->line;

	ASSERT_EQ(count_ids(line->ids), line->count);
	for (int i = 0; i < line->count; i++)
		ASSERT_EQ(0, attr_write(line->display[i], "volume", "%d", i % 101));
	for (int i = 0; i < line->count; i += 7)
		EXPECT_EQ(i % 101, sim_int(line, "get @%ld volume",
					   attr_int(line->display[i], "display_id")));
	EXPECT_EQ(last_id_of(line->model), attr_int(line->display[line->count - 1], "display_id"));
}

TEST_UNPOLLED(a9_with_no_id_has_queries)
{
	struct line line;

	line_open(&line, PTY, "i3touch-p", "none");
	EXPECT_EQ(20, attr_int(line.display[0], "volume"));
	EXPECT_EQ(0, attr_write(line.display[0], "volume", "30"));
	EXPECT_STREQ("a9 13 aa 8a|a9 13 1e 8a|a9 13 aa 8a", frames_sent(&line));
	line_close(&line);
}

FIXTURE(no_id) { struct line line; const char *display; };
LINE_VARIANT(no_id);
ON(no_id, pty, planar_ps);

FIXTURE_SETUP(no_id)
{
	line_open(&self->line, variant->transport, variant->model, "none", .poll_ms = 10);
	self->display = self->line.display[0];
	line_hurry(&self->line);
}

FIXTURE_TEARDOWN(no_id)
{
	line_close(&self->line);
}

TEST_F(no_id, reads_give_the_last_acked_value)
{
	const char *display = self->display;
	struct line *line = &self->line;

	EXPECT_EQ(-ENODATA, attr_error(display, "volume"));
	ASSERT_EQ(0, attr_write(display, "volume", "30"));
	EXPECT_EQ(30, attr_int(display, "volume"));
	EXPECT_STREQ("35 35 30 33 30 0d", frames_sent(line));
	EXPECT_STREQ("on", attr_read(display, "state"));

	sim(line, "next do refuse");
	EXPECT_EQ(-EREMOTEIO, attr_write(display, "volume", "31"));
	EXPECT_EQ(30, attr_int(display, "volume"));

	ASSERT_EQ(0, attr_write(display, "key", "up"));
	EXPECT_EQ(-ENODATA, attr_error(display, "volume"));
}

TEST_F(no_id, the_waiting_set_is_repeated_through_warm_up)
{
	const char *display = self->display;
	struct line *line = &self->line;

	sim(line, "option warmup 1300");
	ASSERT_EQ(0, attr_write(display, "power", "0"));
	EXPECT_EQ(-EHOSTDOWN, attr_write(display, "volume", "1"));
	ASSERT_EQ(0, attr_write(display, "power", "1"));
	EXPECT_STREQ("warming", attr_read(display, "state"));
	ASSERT_EQ(0, attr_write(display, "input", "dvi"));
	EXPECT_STREQ("dvi", sim(line, "get input"));
	EXPECT_STREQ("on", attr_read(display, "state"));
}

TEST_F(no_id, a_late_ack_does_not_confirm_the_next_write)
{
	struct line *line = &self->line;

	attr_set(self->display, "reply_timeout_ms", "600");
	sim(line, "next match 35 41 do delay 750");
	sim(line, "next always match 35 35 do refuse");
	EXPECT_EQ(-ETIMEDOUT, attr_write(self->display, "key", "up"));
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "volume", "30"));
}

TEST_HARNESS_MAIN
