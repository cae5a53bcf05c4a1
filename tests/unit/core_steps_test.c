// SPDX-License-Identifier: GPL-2.0
/* Reads and writes that take several exchanges, when one of those goes wrong. */
#include <kselftest_harness.h>

#include "core/made_up.h"
#include "core/script.h"
#include "wire.h"

#define SONY_ACK	"70 00 70"
#define SONY_NOT_NOW	"70 03 73"
#define SONY_DAMAGED	"70 04 74"
#define SONY_ON		"70 00 02 01 73"
#define SONY_OFF	"70 00 02 00 72"
#define SONY_HDMI1	"70 00 03 04 01 78"
#define SONY_AB		"70 00 03 41 42 F6"
#define SONY_CD		"70 00 03 43 44 FA"
#define SONY_EF		"70 00 03 45 46 FE"

static void attach_sony(void)
{
	const struct signage_model *sony = script_for("sony-bravia", SONY_NOT_NOW);

	answer("power?", SONY_ON);
	answer("input?", SONY_HDMI1);
	answer("volume?", "70 00 03 01 14 88");
	answer("product_name?", SONY_AB);
	answer("product_name/2?", SONY_CD);
	answer("product_name/3?", SONY_EF);
	attach(sony);
	get("power");
	asked();
	announced();
}

TEST(half_a_text_is_not_learnt)
{
	attach_sony();
	answer_once("product_name/3?", SONY_NOT_NOW, 0);
	EXPECT_STREQ("EREMOTEIO", get("product_name"));
	EXPECT_STREQ("", announced());
	EXPECT_STREQ("ABCDEF", get_anew("product_name"));
	EXPECT_STREQ("product_name=ABCDEF", announced());
}

TEST(a_late_part_does_not_stand_in_for_the_next)
{
	for (unsigned int late_ms = 900; late_ms < 4000; late_ms += 100) {
		attach_sony();
		answer_once("product_name/2?", SONY_CD, late_ms);
		/* That is more than its three tries take. */
		if (late_ms >= 3000) {
			EXPECT_STREQ("ETIMEDOUT", get("product_name"));
			let_pass(10000);
		}
		EXPECT_STREQ("ABCDEF", get("product_name")) TH_LOG("%u ms: %s", late_ms, asked());
	}
}

TEST(an_empty_part_has_two_forms)
{
	attach_sony();
	answer("product_name/3?", "70 00 01 71");
	EXPECT_STREQ("ABCD", get("product_name"));
	attach_sony();
	answer("product_name/3?", SONY_ACK);
	EXPECT_STREQ("ABCD", get("product_name"));
}

TEST(a_stray_ack_is_no_empty_part)
{
	attach_sony();
	answer_once("product_name/3?", SONY_ACK " " SONY_EF, 0);
	EXPECT_STREQ("ABCDEF", get("product_name"));
}

TEST(parts_that_are_too_long_together_are_cut)
{
	static const struct signage_setting end = TEXT("name", COMMAND('n', '2'));
	static const struct signage_setting rows[] = {
		POWER(), TEXT("name", COMMAND('n', '1'), .rest = &end),
	};
	static const struct signage_model model = MADE_UP_MODEL(rows);

	unit_has("pw", "pw:1");
	unit_has("n1", joined("n1:%s", repeated("a", 200)));
	unit_has("n2", joined("n2:%s", repeated("b", 200)));
	attach(&model);
	EXPECT_STREQ(joined("%s%s", repeated("a", 200), repeated("b", 55)), get("name"));
}

TEST(a_vague_answer_gives_way_to_a_clear_one)
{
	attach_sony();
	answer_once("input?", SONY_ON " " SONY_HDMI1, 0);
	EXPECT_STREQ("hdmi1", get("input"));
	EXPECT_STREQ("input=hdmi1", announced());

	/* From a unit on its tuner, it is all that comes. */
	answer("input?", SONY_ON);
	EXPECT_STREQ("0x0100", get_anew("input"));
}

TEST(a_damaged_key_is_not_pressed_twice)
{
	attach_sony();
	answer("key=home", SONY_DAMAGED);
	EXPECT_STREQ("EREMOTEIO", put("key", "home"));
	EXPECT_STREQ("key=home power?", asked());
}

TEST(a_damaged_set_goes_again_before_it_is_read_back)
{
	attach_sony();
	answer_once("input=hdmi1", SONY_DAMAGED, 0);
	answer("input=hdmi1", SONY_ACK);
	EXPECT_STREQ("ok", put("input", "hdmi1"));
	EXPECT_NE(NULL, strstr(asked(), "input=hdmi1 input=hdmi1 input?"));
}

TEST(power_off_goes_out_whatever_comes_of_the_set_before_it)
{
	static const char *const replies[] = { SONY_ACK, SONY_NOT_NOW, SONY_DAMAGED, SILENCE };

	for (size_t i = 0; i < ARRAY_SIZE(replies); i++) {
		const char *requests;

		attach_sony();
		answer("standby_enable=1", replies[i]);
		answer("power=0", SONY_ACK);
		answer_once("power?", SONY_ON, 0);
		answer("power?", SONY_OFF);
		EXPECT_STREQ("ok", put("power", "0"));
		requests = strstr(asked(), "standby_enable=1");
		EXPECT_TRUE(requests && strstr(requests, "power=0")) TH_LOG("%s", replies[i]);
	}
}

TEST(a_late_ack_of_that_set_does_not_confirm_power_off)
{
	attach_sony();
	answer_once("standby_enable=1", SONY_ACK, 1700);
	answer("standby_enable=1", SONY_ACK);
	answer("power=0", SONY_NOT_NOW);
	EXPECT_STREQ("EREMOTEIO", put("power", "0"));
	EXPECT_STREQ("on", state());
}

TEST(only_a_real_start_is_waited_out)
{
	s64 began = now_ms();

	attach_sony();
	answer("power=1", SONY_ACK);
	answer("volume=20", SONY_ACK);
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("ok", put("volume", "20"));
	EXPECT_GT(5000, now_ms() - began);

	answer_once("power?", SONY_OFF, 0);
	EXPECT_STREQ("0", get_anew("power"));
	began = now_ms();
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("ok", put("volume", "20"));
	EXPECT_BETWEEN(20000, 25000, now_ms() - began);
}

/* It wakes up dark. */
static void attach_maxhub(void)
{
	const struct signage_model *maxhub = script_for("maxhub-v6", "401-\r");

	answer_once("power?", ":01r0002\r", 0);
	answer("power?", ":01r0000\r");
	answer("power=1", SILENCE);
	answer("input?", ":01r:001\r");
	answer("volume?", ":01r8020\r");
	answer("mute?", ":01r9000\r");
	answer("volume=20", "401+\r");
	attach(maxhub);
	get("power");
	asked();
}

TEST(a_lost_set_after_power_on_goes_again)
{
	attach_maxhub();
	answer_once("backlight_power=1", SILENCE, 0);
	answer("backlight_power=1", "401+\r");
	for (int i = 0; i < 2; i++)
		answer_once("power?", ":01r0000\r", 0);
	answer("power?", ":01r0001\r");
	EXPECT_STREQ("ok", put("power", "1"));
	EXPECT_STREQ("ok", put("volume", "20"));
	EXPECT_STREQ("on", state());
	EXPECT_NE(NULL, strstr(strstr(asked(), "backlight_power=1") ?: "", " backlight_power=1"));
}

TEST(a_display_that_refuses_that_set_stays_dark_so_power_on_fails)
{
	attach_maxhub();
	answer("backlight_power=1", "401-\r");
	EXPECT_STREQ("EREMOTEIO", put("power", "1"));
	EXPECT_STREQ("ok", put("volume", "20"));
	EXPECT_NE(NULL, strstr(asked(), "backlight_power=1"));
	EXPECT_STREQ("on", state());
	EXPECT_STREQ("0", get_anew("backlight_power"));
}

TEST_HARNESS_MAIN
