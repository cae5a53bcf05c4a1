// SPDX-License-Identifier: GPL-2.0
/* Replies that name nothing, say "busy", are long or follow junk. The models are made up. */
#include <kselftest_harness.h>

#include <linux/string.h>

#include "core/made_up.h"

static const struct signage_choice keys[] = { { "menu", 5 }, { } };

static const struct signage_setting named_settings[] = {
	POWER(), VOLUME(), LEVEL("contrast", 'c', 'o'), KEYS(COMMAND('k', 'y'), keys),
	TEXT("serial_number", COMMAND('s', 'n')),
};

/* No query can serve as a marker. */
static const struct signage_setting nameless_settings[] = {
	POWER(.layout = NAMELESS), VOLUME(.layout = NAMELESS),
	LEVEL("contrast", 'c', 'o', .layout = NAMELESS),
	LEVEL("tint", 't', 'o', .layout = NAMELESS),
};

/* Power can. */
static const struct signage_setting marked_settings[] = {
	POWER(), VOLUME(.layout = NAMELESS), LEVEL("contrast", 'c', 'o', .layout = NAMELESS),
	LEVEL("tint", 't', 'o', .layout = NAMELESS),
};

/* All but power are answered with "o". */
static const struct signage_setting letter_settings[] = {
	POWER(.layout = LETTER_ONLY), VOLUME(.layout = LETTER_ONLY),
	LEVEL("contrast", 'c', 'o', .layout = LETTER_ONLY),
	LEVEL("tint", 't', 'o', .layout = LETTER_ONLY),
};

static const struct signage_model named = MADE_UP_MODEL(named_settings);
static const struct signage_model nameless = MADE_UP_MODEL(nameless_settings);
static const struct signage_model marked = MADE_UP_MODEL(marked_settings);
static const struct signage_model letter = MADE_UP_MODEL(letter_settings);

FIXTURE(unnamed) {
};

FIXTURE_VARIANT(unnamed) {
	const struct signage_model *model;
	const char *power, *volume, *contrast, *tint;
	const char *stray;
	const char *after_a_loss;
	bool has_marker;
};

FIXTURE_VARIANT_ADD(unnamed, no_marker) {
	&nameless, ":1", ":20", ":30", ":40", "=:77", "?vo ?vo ?co", false
};

FIXTURE_VARIANT_ADD(unnamed, marker) {
	&marked, "pw:1", ":20", ":30", ":40", "=:77", "?vo ?pw ?vo ?co", true
};

FIXTURE_VARIANT_ADD(unnamed, shared_letter) {
	&letter, "w:1", "o:20", "o:30", "o:40", "=o:77", "?vo ?vo ?pw ?co", true
};

FIXTURE_SETUP(unnamed)
{
	unit_has("pw", variant->power);
	unit_has("vo", variant->volume);
	unit_has("co", variant->contrast);
	unit_has("to", variant->tint);
	attach(variant->model);
	ASSERT_STREQ("1", get("power"));
	ASSERT_STREQ("?pw", heard());
	ASSERT_STREQ("power=1", announced());
}

FIXTURE_TEARDOWN(unnamed)
{
}

TEST_F(unnamed, a_value_goes_only_to_the_setting_asked)
{
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("volume=20", announced());
	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ(variant->model == &letter ? "?vo ?pw ?co" : "?vo ?co", heard());

	/* As power, this 0 would mean standby. */
	strscpy(command("to")->value, "0", sizeof("0"));
	EXPECT_STREQ("0", get("tint"));
	EXPECT_STREQ("on", state());
	EXPECT_STREQ("contrast=30 tint=0", announced());
	EXPECT_EQ(0, counted(SIGNAGE_BAD_FRAMES));
}

TEST_F(unnamed, the_poller_keeps_values_apart)
{
	start_poller();
	let_pass(5000);
	strscpy(command("vo")->value, "0", sizeof("0"));
	let_pass(5000);
	EXPECT_STREQ("volume=20 volume=0", announced());
	EXPECT_STREQ("on", state());
}

TEST_F(unnamed, a_stray_value_is_nobodys)
{
	EXPECT_STREQ("20", get("volume"));
	unit_says(variant->stray, 0);
	let_pass(100);
	EXPECT_EQ(1, counted(SIGNAGE_BAD_FRAMES));
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("?vo", heard());
	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ("volume=20 contrast=30", announced());
}

/* It ends before the request has left, so it cannot be the answer. */
TEST_F(unnamed, a_value_that_comes_too_early_is_not_the_answer)
{
	unit_says(variant->stray, 0);
	let_pass(5);
	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ("contrast=30", announced());
}

/* The first copy is harmless here, and warns the driver of the second. */
TEST_F(unnamed, a_line_that_doubles_values_is_put_in_step_between_queries)
{
	EXPECT_STREQ("20", get("volume"));
	unit_says(variant->stray, 0);
	let_pass(50);

	EXPECT_STREQ("40", get("tint"));
	unit_says(variant->stray, 5);
	EXPECT_STREQ("30", get("contrast"));
}

TEST(even_the_first_copy_is_not_the_value_of_a_command_with_the_same_letter)
{
	unit_has("pw", "w:1");
	unit_has("vo", "o:20");
	unit_has("co", "o:30");
	attach(&letter);
	EXPECT_STREQ("20", get("volume"));
	unit_says("=o:20", 20);
	EXPECT_STREQ("30", get("contrast"));
}

TEST_F(unnamed, the_answer_to_a_retry_is_not_the_next_value)
{
	/* The first answer comes during the second try, and the second after the read. */
	command("vo")->late_ms = 1200;
	EXPECT_STREQ("20", get("volume"));
	EXPECT_EQ(2, times_heard("?vo"));
	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ("volume=20 contrast=30", announced());
}

TEST_F(unnamed, a_late_answer_to_the_poller_is_not_a_readers_value)
{
	command("vo")->late_ms = 1500;
	start_poller();
	while (!times_heard("?vo"))
		let_pass(1);
	ASSERT_EQ(1, counted(SIGNAGE_TIMEOUTS));

	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ("contrast=30", announced());
}

TEST_F(unnamed, a_lost_request_is_cancelled_or_waited_out)
{
	s64 began = now_ms();

	/* Two tries get one answer, so one of them could still take the next. */
	command("vo")->lose = 1;
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ(variant->after_a_loss, heard());
	/* One timeout for the lost try. With no marker, two more for the retry. */
	EXPECT_EQ(variant->has_marker ? 1 : 3, (now_ms() - began) / 1000);
	EXPECT_STREQ("volume=20 contrast=30", announced());
}

TEST_F(unnamed, a_late_ack_does_not_confirm_a_set_that_was_lost)
{
	command("vo")->late_ms = 1200;
	EXPECT_STREQ("ok", put("volume", "21"));
	command("co")->lose = 3;
	EXPECT_STREQ("ETIMEDOUT", put("contrast", "31"));
	EXPECT_STREQ("30", get("contrast"));
}

TEST_F(unnamed, off_and_on_again)
{
	unit.deaf_ms = 5000;
	unit.unready_ms = 8000;
	EXPECT_STREQ("ok", put("power", "0"));
	EXPECT_STREQ("EHOSTDOWN", get_anew("volume"));
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ("on", state());
	EXPECT_STREQ("power=0 power=1 contrast=30", announced());
}

/* Each setting has its own ten numbers, so a value that went astray shows. */
TEST_F(unnamed, random_losses_and_delays_never_mix_values)
{
	static const char * const names[] = { "volume", "contrast", "tint" };
	static const char * const codes[] = { "vo", "co", "to", "pw" };
	/* Without a marker, the driver can only wait for twice the timeout. */
	unsigned int seed = 1, longest_ms = variant->has_marker ? 4000 : 1900, good = 0;
	char text[16];

	start_poller();
	for (int round = 0; round < 3000; round++) {
		struct command *faulty = command(codes[rand_r(&seed) % 4]);
		int which = rand_r(&seed) % 3, fault = rand_r(&seed) % 6;
		const char *result;

		if (fault == 0)
			faulty->lose = 1 + rand_r(&seed) % 2;
		else if (fault == 1)
			faulty->late_ms = rand_r(&seed) % longest_ms;
		if (rand_r(&seed) % 2)
			let_pass(rand_r(&seed) % 1500);

		if (rand_r(&seed) % 3) {
			result = get(names[which]);
		} else {
			sprintf(text, "%d", 20 + 10 * which + rand_r(&seed) % 10);
			result = put(names[which], text);
			result = strcmp(result, "ok") ? result : text;
		}
		if (!strcmp(result, "ETIMEDOUT"))
			continue;
		ASSERT_STREQ(command(codes[which])->value, result) TH_LOG("round %d", round);
		good++;
	}
	EXPECT_LT(2700, good);
}

static void attach_named(void)
{
	unit_has("pw", "pw:1");
	unit_has("vo", "vo:20");
	unit_has("co", "co:30");
	unit_has("ky", "ky:");
	attach(&named);
	get("power");
	heard();
	announced();
}

TEST(a_busy_display_is_asked_again)
{
	attach_named();
	unit.busy_until = now_ms() + 800;
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("?vo ?vo ?vo", heard());

	unit.busy_until = now_ms() + 14000;
	EXPECT_STREQ("ok", put("contrast", "31"));
	EXPECT_STREQ("31", command("co")->value);
	EXPECT_LE(500, shortest_gap_ms("!co:31"));
	EXPECT_EQ(0, counted(SIGNAGE_REFUSALS));
	EXPECT_STREQ("on", state());
}

TEST(a_key_goes_again_after_busy_but_not_after_silence)
{
	attach_named();
	unit.busy_until = now_ms() + 800;
	EXPECT_STREQ("ok", put("key", "menu"));
	EXPECT_STREQ("!ky:5 !ky:5 !ky:5", heard());
	EXPECT_EQ(1, command("ky")->obeyed);

	command("ky")->lose = 1;
	EXPECT_STREQ("ETIMEDOUT", put("key", "menu"));
	EXPECT_EQ(4, times_heard("!ky:5"));
}

TEST(a_command_that_stays_busy_fails_after_15_s)
{
	s64 began = now_ms();

	attach_named();
	command("co")->busy_until = began + 3600000;
	EXPECT_STREQ("EREMOTEIO", put("contrast", "31"));
	EXPECT_BETWEEN(15000, 16000, now_ms() - began);
	EXPECT_EQ(1, counted(SIGNAGE_REFUSALS));
}

TEST(a_display_that_stays_busy_fails_after_15_s)
{
	static const char * const calls[][2] = {
		{ "power" }, { "volume" }, { "volume", "21" }, { "key", "menu" },
	};

	attach_named();
	unit.busy_until = now_ms() + 3600000;
	for (int i = 0; i < ARRAY_SIZE(calls); i++) {
		const char *name = calls[i][0], *text = calls[i][1];
		s64 began;

		let_pass(2000);
		began = now_ms();
		EXPECT_STREQ("EREMOTEIO", text ? put(name, text) : get(name));
		EXPECT_BETWEEN(15000, 17000, now_ms() - began);
		EXPECT_STREQ("on", state());
	}
}

TEST(the_poller_takes_busy_for_neither_standby_nor_silence)
{
	attach_named();
	start_poller();
	unit.busy_until = now_ms() + 60000;
	let_pass(59000);
	EXPECT_STREQ("on", state());
	EXPECT_STREQ("", announced());
	/* It comes back at its usual pace, and does not sit on the line. */
	EXPECT_BETWEEN(25, 32, times_heard("?pw"));

	let_pass(5000);
	EXPECT_STREQ("volume=20", announced());
}

/* Where power is refused, a refusal of volume would mean standby. */
TEST(a_busy_sign_of_life_is_not_standby)
{
	attach_named();
	command("pw")->refused = true;
	command("vo")->busy_until = now_ms() + 3600000;
	EXPECT_STREQ("EREMOTEIO", get_anew("power"));
	EXPECT_STREQ("on", state());
}

TEST(a_warm_up_outlasts_busy)
{
	attach_named();
	EXPECT_STREQ("ok", put("power", "0"));
	EXPECT_STREQ("ok", put("power", "1"));
	unit.busy_until = now_ms() + 40000;
	EXPECT_STREQ("ok", put("contrast", "31"));
	EXPECT_STREQ("!co:31 ?co", strchr(strstr(heard(), "!pw:1") + 1, '!') ?: "");
	EXPECT_STREQ("on", state());
}

static size_t longest_seen;

static int on_traffic(struct notifier_block *block, unsigned long action, void *data)
{
	const struct signage_traffic *traffic = data;

	if (traffic->frame && traffic->length > longest_seen)
		longest_seen = traffic->length;
	return NOTIFY_OK;
}

/* Return: a text of @length characters that the unit now has as its serial number. */
static const char *long_serial_number(size_t length)
{
	char *text = unit_has("sn", "sn:")->value;

	for (size_t i = 0; i < length; i++)
		text[i] = (char)('a' + i % 23);
	text[length] = '\0';
	return text;
}

TEST(long_texts_are_read_whole)
{
	struct notifier_block monitor = { .notifier_call = on_traffic };
	const char *text = long_serial_number(200);

	attach_named();
	signage_listen(display, &display->chain->port.monitors, &monitor);
	EXPECT_STREQ(text, get("serial_number"));
	EXPECT_STREQ(text, get("serial_number"));
	EXPECT_STREQ("?sn", heard());
	announced();

	/* Only its end differs, and that is news. */
	text = long_serial_number(252);
	EXPECT_STREQ(text, get_anew("serial_number"));
	EXPECT_STREQ(text, strchrnul(announced(), '=') + 1);
	EXPECT_EQ(260, longest_seen);
	EXPECT_STREQ("?sn", heard());
	EXPECT_EQ(0, counted(SIGNAGE_BAD_FRAMES));
}

static u8 junk[600];
static size_t junk_length;

static void send_junk_once(void)
{
	line_send(junk, junk_length, 0);
	unit.before_reply = NULL;
}

static void junk_before_the_reply(const void *bytes, size_t length)
{
	memcpy(junk, bytes, length);
	junk_length = length;
	unit.before_reply = send_junk_once;
}

TEST(a_reply_is_found_after_junk)
{
	attach_named();
	junk_before_the_reply("\xff\x00login: ", 9);
	EXPECT_STREQ("20", get("volume"));
	/* A whole frame but for its sum. */
	junk_before_the_reply("\x05\x07=co:99\x00\x00", 10);
	EXPECT_STREQ("30", get("contrast"));
	/* The head of a frame, which takes in the first bytes of the reply. */
	junk_before_the_reply("\x02\x07=", 3);
	EXPECT_STREQ("20", get_anew("volume"));
	EXPECT_STREQ("?vo ?co ?vo", heard());
	EXPECT_EQ(3, counted(SIGNAGE_BAD_FRAMES));
}

TEST(junk_that_promises_a_long_frame_costs_one_try)
{
	attach_named();
	junk_before_the_reply("\xff\x07=", 3);
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("?vo ?vo", heard());

	/* On an idle line it costs nothing. */
	line_send("\xff\x07=", 3, 0);
	let_pass(200);
	EXPECT_STREQ("30", get("contrast"));
	EXPECT_STREQ("?co", heard());
}

TEST(junk_that_fills_the_deframer_holds_up_no_long_reply)
{
	const char *text = long_serial_number(252);
	u8 heads[sizeof(junk) / 2];

	for (size_t i = 0; i < sizeof(heads); i++)
		heads[i] = "\xff\x07="[i % 3];
	attach_named();
	junk_before_the_reply(heads, sizeof(heads));
	EXPECT_STREQ(text, get("serial_number"));
	EXPECT_STREQ("?sn", heard());
	EXPECT_EQ(sizeof(heads), display->chain->port.rx.discarded);
}

TEST_HARNESS_MAIN
