// SPDX-License-Identifier: GPL-2.0
/* What a row of a model's table can ask of the driver. The models are made up. */
#include <kselftest_harness.h>

#include "core/made_up.h"
#include "protocols/ascii.h"

static const struct signage_choice inputs[] = {
	{ "hdmi1", 0x0401 }, { "hdmi1", 0x0411 }, { "hdmi2", 0x0402 }, { "vga1", 0x01 }, { }
};

static const struct signage_choice modes[] = { { "standard", 1 }, { "vivid", 2 }, { } };
static const struct signage_choice keys[] = { { "menu", 0x0160 }, { } };

static const struct signage_code mute_codes[] = {
	CODE(2, 0), READ_AS(7, 1), ABSENT(255), { }
};

static const struct signage_code lock_codes[] = { SENT_FOR(9, 1), { } };
static const struct signage_code not_fitted[] = { ABSENT(255), { } };

static const struct signage_setting settings[] = {
	POWER(),
	VOLUME(.codes = not_fitted),
	BOOL("mute", COMMAND('m', 'u'), SAME, .role = SIGNAGE_ROLE_MUTE, .codes = mute_codes),
	BOOL("lock", COMMAND('l', 'o'), SAME, .codes = lock_codes),
	CHOICE("input", COMMAND('i', 'n'), SAME, inputs, .role = SIGNAGE_ROLE_INPUT,
	       .flags = SIGNAGE_ANY_CODE),
	CHOICE("mode", COMMAND('m', 'o'), SAME, modes, .flags = SIGNAGE_ANY_CODE),
	KEYS(COMMAND('k', 'y'), keys),
	LEVEL("brightness", 'p', 'i', .layout = NTH(0), .flags = SIGNAGE_FIELD),
	LEVEL("contrast", 'p', 'i', .layout = NTH(1), .flags = SIGNAGE_FIELD),
	LEVEL("tint", 'p', 'i', .layout = NTH(2), .flags = SIGNAGE_FIELD, .codes = not_fitted),
};

static const struct signage_model model = MADE_UP_MODEL(settings);

static void attach_on(void)
{
	unit_has("pw", "pw:1");
	unit_has("vo", "vo:20");
	unit_has("mu", "mu:2");
	unit_has("lo", "lo:0");
	unit_has("in", "in:1");
	unit_has("mo", "mo:1");
	unit_has("ky", "ky:");
	/* No setting has the last field. */
	unit_has("pi", "pi:10,20,30,999");
	attach(&model);
	get("power");
	heard();
	announced();
}

TEST(a_field_is_read_changed_and_sent_back)
{
	attach_on();
	EXPECT_STREQ("ok", put("contrast", "55"));
	EXPECT_STREQ("?pi !pi:10,55,30,999 ?pi", heard());
	EXPECT_STREQ("ok", put("brightness", "0"));
	EXPECT_STREQ("ok", put("tint", "100"));
	EXPECT_STREQ("0,55,100,999", command("pi")->value);
	EXPECT_STREQ("55", get("contrast"));
}

TEST(a_field_write_does_not_trust_the_cache)
{
	attach_on();
	EXPECT_STREQ("10", get("brightness"));
	unit_has("pi", "pi:11,20,30,999");
	EXPECT_STREQ("ok", put("contrast", "55"));
	EXPECT_STREQ("?pi ?pi !pi:11,55,30,999 ?pi", heard());
	EXPECT_STREQ("11", get("brightness"));
}

TEST(a_field_write_does_not_trust_the_answer_to_an_older_query)
{
	attach_on();
	/* Its retry is answered with 10, and that arrives after the write has begun. */
	command("pi")->late_ms = 1200;
	EXPECT_STREQ("10", get("brightness"));
	unit_has("pi", "pi:11,20,30,999");
	EXPECT_STREQ("ok", put("contrast", "55"));
	EXPECT_STREQ("11,55,30,999", command("pi")->value);
}

static void lose_the_set(void)
{
	command("pi")->lose = 1;
	unit.before_reply = NULL;
}

TEST(a_lost_field_write_goes_again_whole)
{
	attach_on();
	unit.before_reply = lose_the_set;
	EXPECT_STREQ("ok", put("contrast", "55"));
	EXPECT_STREQ("?pi !pi:10,55,30,999 !pi:10,55,30,999 ?pw ?pi", heard());
}

TEST(a_field_with_no_value_can_be_given_one)
{
	attach_on();
	unit_has("pi", "pi:10,20,255,999");
	EXPECT_STREQ("ok", put("tint", "55"));
	EXPECT_STREQ("10,20,55,999", command("pi")->value);
}

TEST(no_field_is_written_without_its_frame)
{
	attach_on();
	command("pi")->lose = 3;
	EXPECT_STREQ("ETIMEDOUT", put("contrast", "55"));

	/* One byte more than a request can send back. */
	unit_has("pi", "pi:10,20,30,9999999999999999999999999999");
	EXPECT_STREQ("EREMOTEIO", put("contrast", "55"));

	unit_has("pw", "pw:0");
	EXPECT_STREQ("EHOSTDOWN", put("contrast", "55"));
	EXPECT_EQ(NULL, strchr(heard(), '!'));
}

TEST(the_longest_frame_that_can_be_sent_back)
{
	attach_on();
	unit_has("pi", "pi:10,20,30,999999999999999999999999999");
	EXPECT_STREQ("ok", put("contrast", "55"));
	EXPECT_STREQ("10,55,30,999999999999999999999999999", command("pi")->value);
}

TEST(the_broadcast_display_has_no_fields)
{
	const u32 both = SIGNAGE_SETTING_READ | SIGNAGE_SETTING_WRITE;
	const s32 all = SIGNAGE_ID_ALL;

	attach_on();
	EXPECT_EQ(both, signage_setting_flags(display, setting("contrast")) & both);

	attach_ids(&model, &all, 1);
	EXPECT_EQ(0, signage_setting_flags(display, setting("contrast")));
	EXPECT_EQ(SIGNAGE_SETTING_WRITE, signage_setting_flags(display, setting("volume")) & both);
	EXPECT_STREQ("ok", put("volume", "21"));
	EXPECT_STREQ("ok", put("input", "hdmi1"));
	EXPECT_STREQ("!vo:21 !in:1025", heard());
}

TEST(one_query_gives_all_its_settings)
{
	attach_on();
	EXPECT_STREQ("20", get("contrast"));
	EXPECT_STREQ("brightness=10 contrast=20 tint=30", announced());
	EXPECT_STREQ("10", get("brightness"));
	EXPECT_STREQ("30", get("tint"));
	EXPECT_STREQ("?pi", heard());

	unit_has("pi", "pi:10,20,255,999");
	EXPECT_STREQ("10", get_anew("brightness"));
	EXPECT_STREQ("ENODATA", get("tint"));
	EXPECT_STREQ("?pi", heard());
}

TEST(the_poller_sends_a_shared_query_once_a_round)
{
	static const struct signage_setting shared[] = {
		POWER(), VOLUME(),
		BOOL("mute", COMMAND('m', 'u'), COMMAND('v', 'o'), .layout = NTH(1),
		     .role = SIGNAGE_ROLE_MUTE),
	};
	static const struct signage_model sharing = MADE_UP_MODEL(shared);

	unit_has("pw", "pw:1");
	unit_has("vo", "vo:20,1");
	attach(&sharing);
	start_poller();
	let_pass(3000);
	EXPECT_STREQ("?pw ?vo ?pw ?vo", heard());
	EXPECT_STREQ("power=1 volume=20 mute=1", announced());
}

TEST(a_value_that_comes_with_off_is_not_believed)
{
	static const struct signage_setting shared[] = {
		POWER(), RANGE("volume", 0, COMMAND('p', 'w'), 0, 100, .layout = NTH(1),
			       .role = SIGNAGE_ROLE_VOLUME),
	};
	static const struct signage_model sharing = MADE_UP_MODEL(shared);

	unit_has("pw", "pw:1,20");
	attach(&sharing);
	EXPECT_STREQ("20", get("volume"));
	EXPECT_STREQ("1", get("power"));
	EXPECT_STREQ("?pw", heard());

	unit_has("pw", "pw:0,0");
	EXPECT_STREQ("EHOSTDOWN", get_anew("volume"));
	EXPECT_STREQ("power=1 volume=20 power=0", announced());
}

TEST(a_set_is_read_back_and_that_answer_is_cached)
{
	attach_on();
	EXPECT_STREQ("ok", put("input", "hdmi2"));
	EXPECT_STREQ("hdmi2", get("input"));
	EXPECT_STREQ("ok", put("mode", "vivid"));
	EXPECT_STREQ("!in:1026 ?in !mo:2 ?mo", heard());
}

TEST(an_ack_that_was_only_an_echo_is_a_refusal)
{
	attach_on();
	command("in")->ignore = 100;
	EXPECT_STREQ("EREMOTEIO", put("input", "hdmi2"));
	EXPECT_EQ(3, times_heard("!in:1026"));
	EXPECT_EQ(1, counted(SIGNAGE_REFUSALS));
	EXPECT_STREQ("vga1", get("input"));
	EXPECT_STREQ("input=vga1", announced());
}

TEST(a_set_that_did_not_show_goes_again)
{
	attach_on();
	command("in")->ignore = 1;
	EXPECT_STREQ("ok", put("input", "hdmi2"));
	EXPECT_STREQ("!in:1026 ?in ?in ?in !in:1026 ?in", heard());
	EXPECT_EQ(0, counted(SIGNAGE_REFUSALS));
}

TEST(a_refused_set_is_not_read_back)
{
	attach_on();
	command("in")->refused = true;
	EXPECT_STREQ("EREMOTEIO", put("input", "hdmi2"));
	EXPECT_STREQ("!in:1026 ?pw", heard());
}

TEST(another_code_of_the_same_choice_confirms_it)
{
	attach_on();
	unit_has("in", "in:1041")->ignore = 1;
	EXPECT_STREQ("ok", put("input", "hdmi1"));
	EXPECT_STREQ("ok", put("input", "0x0411"));
	EXPECT_STREQ("!in:1025 ?in !in:1041 ?in", heard());
}

TEST(a_code_replaces_its_number)
{
	attach_on();
	EXPECT_STREQ("0", get("mute"));
	EXPECT_STREQ("ok", put("mute", "1"));
	EXPECT_STREQ("ok", put("mute", "0"));
	EXPECT_STREQ("?mu !mu:1 ?mu !mu:2 ?mu", heard());

	/* So a plain 0 can only be damage, and answers nothing. */
	unit_has("mu", "mu:0");
	EXPECT_STREQ("ETIMEDOUT", get_anew("mute"));
}

TEST(codes_that_go_one_way)
{
	attach_on();
	unit_has("mu", "mu:7");
	EXPECT_STREQ("1", get("mute"));
	EXPECT_STREQ("ok", put("mute", "1"));
	unit_has("lo", "lo:1")->ignore = 1;
	EXPECT_STREQ("ok", put("lock", "1"));
	EXPECT_STREQ("?mu !mu:1 ?mu !lo:9 ?lo", heard());

	unit_has("lo", "lo:9");
	EXPECT_STREQ("ETIMEDOUT", get_anew("lock"));
}

TEST(an_absent_value_is_an_answer)
{
	attach_on();
	EXPECT_STREQ("20", get("volume"));
	unit_has("vo", "vo:255");
	EXPECT_STREQ("ENODATA", get_anew("volume"));
	EXPECT_STREQ("ENODATA", get("volume"));
	EXPECT_STREQ("?vo ?vo", heard());
	EXPECT_EQ(0, counted(SIGNAGE_BAD_FRAMES));
	EXPECT_STREQ("on", state());

	/* The old value is news when it comes back. */
	unit_has("vo", "vo:20");
	EXPECT_STREQ("20", get_anew("volume"));
	EXPECT_STREQ("volume=20 volume=20", announced());
}

TEST(absent_values_hold_up_neither_warm_up_nor_polling)
{
	attach_on();
	unit_has("vo", "vo:255");
	unit_has("mu", "mu:255");
	EXPECT_STREQ("ok", put("power", "0"));
	EXPECT_STREQ("ok", put("power", "1"));
	heard();
	EXPECT_STREQ("ok", put("mode", "vivid"));
	EXPECT_STREQ("?vo !mo:2 ?mo", heard());

	start_poller();
	let_pass(1000);
	heard();
	let_pass(2000);
	EXPECT_STREQ("?pw ?vo ?mu ?in", heard());
}

TEST(codes_of_16_bits)
{
	attach_on();
	EXPECT_STREQ("ok", put("input", "0x0401"));
	EXPECT_STREQ("hdmi1", get_anew("input"));
	EXPECT_EQ(0x0401, display->input);
	EXPECT_STREQ("ok", put("input", "0xFFFF"));
	EXPECT_STREQ("0xffff", get_anew("input"));
	EXPECT_STREQ("ok", put("input", "0x7"));
	EXPECT_STREQ("0x0007", get_anew("input"));
	EXPECT_STREQ("input=hdmi1 input=0xffff input=0x0007", announced());
	heard();

	EXPECT_STREQ("ok", put("key", "menu"));
	EXPECT_STREQ("ok", put("key", "0x0401"));
	EXPECT_STREQ("ERANGE", put("input", "0x10000"));
	/* All its named codes have 8 bits. */
	EXPECT_STREQ("ERANGE", put("mode", "0x0401"));
	EXPECT_STREQ("ok", put("mode", "0x7"));
	EXPECT_STREQ("0x07", get("mode"));
	EXPECT_STREQ("!ky:352 !ky:1025 !mo:7 ?mo", heard());
}

static struct words ascii_requests;
static const char *ascii_reply;

static void answer_in_ascii(const u8 *bytes, size_t length)
{
	char request[32];

	snprintf(request, sizeof(request), "%.*s", (int)length, bytes);
	words_add(&ascii_requests, request);
	if (bytes[3] == 's')
		line_send("401+\r", 5, 10);
	else
		line_send(ascii_reply, strlen(ascii_reply), 10);
}

TEST(ascii_choices_in_decimal)
{
	static const struct signage_choice sources[] = { { "hdmi1", 21 }, { "pc", 102 }, { } };
	static const struct signage_setting rows[] = {
		BOOL("power", '!', 'l', .role = SIGNAGE_ROLE_POWER),
		CHOICE("decimal", 'A', 'a', sources, .layout = ASCII_DECIMAL,
		       .flags = SIGNAGE_ANY_CODE),
		CHOICE("hex", 'B', 'b', sources),
	};
	static const struct signage_model made_up_ascii = {
		.name = "made-up", .codec = &signage_ascii_codec, .default_id = 1,
		.settings = rows, .nr_settings = ARRAY_SIZE(rows),
	};

	line_listener = answer_in_ascii;
	attach(&made_up_ascii);
	ascii_reply = "801ra021\r";
	EXPECT_STREQ("ok", put("decimal", "hdmi1"));
	ascii_reply = "801ra102\r";
	EXPECT_STREQ("ok", put("decimal", "pc"));
	ascii_reply = "801rb015\r";
	EXPECT_STREQ("ok", put("hex", "hdmi1"));
	EXPECT_STREQ("801sA021\r 801ga000\r 801sA102\r 801ga000\r 801sB015\r 801gb000\r",
		     words_take(&ascii_requests));

	ascii_reply = "801ra021\r";
	EXPECT_STREQ("hdmi1", get_anew("decimal"));
	/* A code without a name is still shown in hex, and goes back as it came. */
	ascii_reply = "801ra016\r";
	EXPECT_STREQ("0x10", get_anew("decimal"));
	EXPECT_STREQ("ok", put("decimal", "0x10"));
	EXPECT_STREQ("801ga000\r 801ga000\r 801sA016\r 801ga000\r", words_take(&ascii_requests));
	ascii_reply = "801ra01A\r";
	EXPECT_STREQ("ETIMEDOUT", get_anew("decimal"));
}

TEST_HARNESS_MAIN
