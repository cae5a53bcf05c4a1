// SPDX-License-Identifier: GPL-2.0
/* Each kind of harm, done to each frame and each byte of a write, a read and a key. */
#include "lib/selftest.h"
#include "lib/wire.h"

#define TIMEOUT_MS 40

FIXTURE(harm) {
	struct line line;
	const struct facts *facts;
	const char *display, *unrelated;
	int volume;
	int length;	/* of the reply to a query for the volume */
	int tries;	/* how many frames in a row a fault must hit, to be sure of a reply */
};

LINE_VARIANT(harm, const char *ids; int length; const char *unrelated;);
ON_EACH_CODEC(harm, pty);
FIXTURE_VARIANT_ADD(harm, i3touch_p_no_id) { PTY, "i3touch-p", "none", 5, "a9 41 14 01 8a" };

FIXTURE_SETUP(harm)
{
	const struct facts *facts = facts_of(variant->model);
	const char *ids = variant->ids ?: facts->ids ? "1,2" : NULL;

	line_open(&self->line, PTY, variant->model, ids, .baud = 57600);
	line_close_gap(&self->line);
	self->display = self->line.display[0];
	self->facts = facts;
	self->unrelated = variant->unrelated ?: facts->frame.unrelated;
	self->length = variant->length ?: length_of(facts->frame.volume_is_20);
	self->tries = facts->request.acked ? 1 : 2;
	attr_set(self->display, "reply_timeout_ms", "%d", TIMEOUT_MS);
}

FIXTURE_TEARDOWN(harm)
{
	line_close(&self->line);
}

/* Leaves no answer on its way, and the display known to be there. */
static void settle(const struct line *line, const char *display)
{
	sim(line, "next clear");
	attr_set(display, "reply_timeout_ms", "5000");
	attr_set(display, mute_of(line->model), "0");
	attr_set(display, "reply_timeout_ms", "%d", TIMEOUT_MS);
}

/* One fault must not fail a write or a read. */
static void harm_write(const struct line *line, const char *display, int volume, const char *fault)
{
	int error;

	sim(line, "next %s", fault);
	error = attr_write(display, "volume", "%d", volume);
	if (error)
		fail("after '%s': %s", fault, strerror(-error));
	if (sim_int(line, "get volume") != volume)
		fail("after '%s': a write succeeded that did not happen", fault);
	settle(line, display);
}

static void harm_read(const struct line *line, const char *display, int volume, const char *fault)
{
	char *text;
	int error;

	sim(line, "next %s", fault);
	error = attr_try_read(display, "volume", &text);
	if (error)
		fail("after '%s': %s", fault, strerror(-error));
	if (to_int(text) != volume)
		fail("after '%s': read %s, and the display has %d", fault, text, volume);
	settle(line, display);
}

static void harm_all(FIXTURE_DATA(harm) * self, const char *fault)
{
	const char *key = self->facts->request.key;

	harm_write(&self->line, self->display, ++self->volume, fault);
	/* The write's own query may have been overtaken. No read could tell its answer apart. */
	if (self->facts->frame.before_volume_30)
		sleep_ms(2 * TIMEOUT_MS);
	harm_read(&self->line, self->display, sim_int(&self->line, "get volume"), fault);

	/* A key that has not been read from the pty by its timeout is withdrawn. */
	frames_clear(&self->line);
	sim(&self->line, "next %s", fault);
	attr_write(self->display, "key", "up");
	settle(&self->line, self->display);
	if (count_sent(&self->line, key) > 1)
		fail("after '%s': the key was sent %d times", fault, count_sent(&self->line, key));
}

TEST_F_SCRIPTED(harm, to_whole_frames)
{
	static const char *const faults[] = {
		"lose-request", "lose-reply", "repeat", "repeat 20", "delay 60", "overtake 60",
	};
	/* A write takes two frames if it has no ack, and if it reads first. */
	int frames = !self->facts->request.acked || self->facts->frame.before_volume_30 ? 2 : 1;

	for (int skip = 0; skip < frames; skip++)
		for (int i = 0; i < ARRAY_SIZE(faults); i++)
			harm_all(self, format("skip %d do %s", skip, faults[i]));
	harm_all(self, format("do before %s", self->unrelated));
	harm_all(self, format("do instead %s", self->unrelated));
	harm_all(self, "do before 00 ff a9 aa bb 38");
	EXPECT_LT(0, counter(self->display, "retries"));
}

TEST_F_SCRIPTED(harm, by_cutting_at_each_byte)
{
	for (int at = 1; at < self->length; at++)
		harm_all(self, format("times %d do cut %d", self->tries, at));
	EXPECT_LT(0, counter(self->display, "bad_frames"));
}

/* With the top bit wrong, no byte is still possible in its place. */
TEST_F_SCRIPTED(harm, by_garbling_each_byte)
{
	for (int at = 0; at < self->length; at++)
		harm_all(self, format("times %d do garble %d 80", self->tries, at));
	EXPECT_LT(0, counter(self->display, "retries"));
}

/* What is left of a lost request spoils the next one, which the display then refuses. */
TEST_UNPOLLED(a_refusal_after_silence_is_tried_again)
{
	struct line line;

	line_open(&line, PTY, "planar-ps", NULL);
	line_hurry(&line);
	sim(&line, "next do lose-request");
	sim(&line, "next do refuse");
	EXPECT_EQ(0, attr_write(line.display[0], "volume", "30"));
	EXPECT_EQ(30, sim_int(&line, "get volume"));
}

/* The copy is on the wire before the next request has left it, so it cannot be the answer. */
TEST_UNPOLLED(a_repeated_ack_does_not_confirm_the_next_write)
{
	struct line line;

	line_open(&line, PTY, "planar-ps", NULL, .baud = 300);
	sim(&line, "next do repeat");
	sim(&line, "next match 38 30 31 73 do lose-request");
	ASSERT_EQ(0, attr_write(line.display[0], "volume", "30"));
	ASSERT_EQ(0, attr_write(line.display[0], "volume", "31"));
	EXPECT_EQ(31, sim_int(&line, "get volume"));
}

/* A copy that comes late cannot be told from the ack that was due, but it can be forestalled. */
TEST_UNPOLLED(a_line_that_repeats_acks_gets_a_query_between_writes)
{
	const char *display;
	struct line line;

	line_open(&line, PTY, "planar-ps", NULL);
	display = line.display[0];
	sim(&line, "next do repeat");
	attr_set(display, "volume", "30");
	attr_wait(display, "statistics/bad_frames", "1");
	attr_set(display, "volume", "31");

	/* The copy of that one's ack comes just when the next frame has been sent. */
	sim(&line, "next do before 34 30 31 2b 0d");
	sim(&line, "next match 38 30 31 73 do lose-request");
	ASSERT_EQ(0, attr_write(display, "volume", "32"));
	EXPECT_EQ(32, sim_int(&line, "get volume"));
}

/* With no ID there is no query, so a pause has to let the copy pass. */
TEST_UNPOLLED(a_line_that_repeats_acks_and_has_no_queries_gets_a_pause)
{
	const char *display;
	struct line line;

	line_open(&line, PTY, "planar-ps", "none");
	display = line.display[0];
	sim(&line, "next do repeat");
	attr_set(display, "volume", "30");
	attr_wait(display, "statistics/bad_frames", "1");

	sim(&line, "next do repeat 60");
	sim(&line, "next do lose-request");
	attr_set(display, "volume", "31");
	ASSERT_EQ(0, attr_write(display, "volume", "32"));
	EXPECT_EQ(32, sim_int(&line, "get volume"));
}

/* A network bridge that stalls keeps every request, and the display then answers them all. */
FIXTURE(backlog) { struct line line; const char *display; int volume; };
LINE_VARIANT(backlog, const char *mute_set;);
ON(backlog, pty, shirui_iip, "aa bb cc 03 01");
ON(backlog, pty, i3touch_p, "a9 14");
ON(backlog, pty, planar_ps, "38 30 31 73 36");
ON(backlog, pty, viewsonic_lfd, "38 30 31 73 36");
ON(backlog, pty, samsung_mdc, "aa 13 00 01");
ON(backlog, pty, lg_signage, "'ke 01 00'");
ON(backlog, pty, nec_multisync, "01 '0A0E0A' 02 '008D'");
ON(backlog, pty, sony_bravia, "8c 00 06");
ON(backlog, pty, maxhub_v6, "':01S9'");

FIXTURE_SETUP(backlog)
{
	line_open(&self->line, PTY, variant->model, NULL);
	line_close_gap(&self->line);
	self->display = self->line.display[0];
	attr_set(self->display, "reply_timeout_ms", "%d", TIMEOUT_MS);

	sim(&self->line, "option drain 0");
	while (counter(self->display, "tx_frames") < 40)
		ASSERT_EQ(-ETIMEDOUT, attr_write(self->display, "volume", "%d", ++self->volume));
	attr_set(self->display, "reply_timeout_ms", "1000");
}

FIXTURE_TEARDOWN(backlog)
{
	line_close(&self->line);
}

TEST_F_SCRIPTED(backlog, does_not_confirm_a_write)
{
	on_request(&self->line, "always", variant->mute_set, "refuse");
	sim(&self->line, "option drain 1");
	EXPECT_EQ(-EREMOTEIO, attr_write(self->display, "mute", "1"));
}

TEST_F(backlog, does_not_answer_a_read)
{
	char *text;

	sim(&self->line, "option drain 1");
	WAIT_UNTIL(!attr_try_read(self->display, "volume", &text));
	EXPECT_EQ(self->volume, to_int(text));
}

TEST_HARNESS_MAIN
