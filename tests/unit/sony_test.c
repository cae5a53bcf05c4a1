// SPDX-License-Identifier: GPL-2.0
/*
 * The sony codec. A comment names the source of each frame that a real unit sent, or that Sony
 * prints. "The logs" are those in github.com/PepperDash/epi-sony-bravia, which also has Sony's
 * sample serial_control.js. The other frames are built by the protocol's rules.
 */
#include <kselftest_harness.h>

#include "wire.h"

/* The logs. */
#define ASK_POWER	"83 00 00 FF FF 81"
#define POWER_IS_ON	"70 00 02 01 73"
#define INPUT_IS_HDMI1	"70 00 03 04 01 78"
#define ACK		"70 00 70"
#define NOT_NOW		"70 03 73"
#define DAMAGED		"70 04 74"
#define DAMAGED_LONG	"70 04 01 75"
/* Sony's protocol manual for the FWD-42PV1A. */
#define TOO_HIGH	"70 01 71"
#define TOO_LOW		"70 02 72"

static const struct wire sony = { "sony-bravia", SIGNAGE_ID_NONE };

static const char *summed(const char *head)
{
	struct bytes bytes = bytes_of(sony, joined("%s 00", head));

	for (size_t i = 0; i < bytes.length - 1; i++)
		bytes.byte[bytes.length - 1] += bytes.byte[i];
	return spelled(sony, &bytes);
}

static const char *reply(const char *data)
{
	return summed(joined("70 00 %02zX %s", bytes_of(sony, data).length + 1, data));
}

static const char *value_in(const char *setting, const char *data)
{
	return extracted(sony, setting, reply(data));
}

static struct wire after(const char *command)
{
	return (struct wire){ sony.model, sony.id, command };
}

TEST(requests)
{
	/* The logs. */
	EXPECT_STREQ(ASK_POWER, encoded(sony, "power?"));
	EXPECT_STREQ("83 00 02 FF FF 83", encoded(sony, "input?"));
	EXPECT_STREQ("8C 00 00 02 00 8E", encoded(sony, "power=0"));
	EXPECT_STREQ("8C 00 00 02 01 8F", encoded(sony, "power=1"));
	EXPECT_STREQ("8C 00 02 03 04 01 96", encoded(sony, "input=hdmi1"));
	EXPECT_STREQ("8C 00 02 03 04 02 97", encoded(sony, "input=hdmi2"));
	EXPECT_STREQ("8C 00 02 03 02 01 94", encoded(sony, "input=av"));
	EXPECT_STREQ("8C 00 02 03 03 01 95", encoded(sony, "input=component"));
	EXPECT_STREQ("8C 00 02 03 05 01 97", encoded(sony, "input=vga1"));
	/* Sony's sample, with the sums added. */
	EXPECT_STREQ("8C 00 01 02 01 90", encoded(sony, "standby_enable=1"));
	EXPECT_STREQ("8C 00 06 03 01 01 97", encoded(sony, "mute=1"));
	EXPECT_STREQ("8C 00 0D 03 01 00 9D", encoded(sony, "backlight_power=0"));
	EXPECT_STREQ("8C 00 20 03 01 01 B1", encoded(sony, "picture_mode=standard"));
	EXPECT_STREQ("8C 00 30 03 01 04 C4", encoded(sony, "sound_mode=movie"));
	EXPECT_STREQ("8C 00 44 03 01 01 D5", encoded(sony, "aspect=full"));
	EXPECT_STREQ("8C 00 67 03 01 60 57", encoded(sony, "key=home"));

	EXPECT_STREQ(summed("8C 00 67 03 97 36"), encoded(sony, "key=options"));
	EXPECT_STREQ(summed("8C 00 02 03 07 01"), encoded(sony, "input=0x0701"));
	/* Sony's sample has 06, which did not work on a real unit. */
	EXPECT_STREQ(summed("8C 00 20 03 01 08"), encoded(sony, "picture_mode=gamer"));
}

/* With a first data byte of 00 these would step or toggle, and a retry would act twice. */
TEST(a_value_of_0_is_no_step)
{
	EXPECT_STREQ(summed("8C 00 05 03 01 00"), encoded(sony, "volume=0"));
	EXPECT_STREQ(summed("8C 00 06 03 01 00"), encoded(sony, "mute=0"));
	EXPECT_STREQ(summed("8C 00 20 03 01 00"), encoded(sony, "picture_mode=vivid"));
	EXPECT_STREQ("EINVAL", encoded(sony, "input=0x0001"));
	/* On a key, that byte is a part of the code. */
	EXPECT_STREQ(summed("8C 00 67 03 00 01"), encoded(sony, "key=0x0001"));
}

TEST(raw)
{
	EXPECT_STREQ(ASK_POWER, encoded(sony, "raw 83 00"));
	EXPECT_STREQ("8C 00 06 03 01 01 97", encoded(sony, "raw 8C 06 01 01"));
	EXPECT_STREQ(summed(joined("8C 00 5B 27%s", repeated(" 01", 38))),
		     encoded(sony, joined("raw 8C 5B%s", repeated(" 01", 38))));

	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "raw 83 00", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "raw 83 5B", reply("F0 F1 F2")));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(sony, "raw 83 5B", NOT_NOW));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "raw 8C 06 01 01", ACK));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "raw 8C 06 01 01", reply("01 01")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "raw 8C 06 01 01", INPUT_IS_HDMI1));
}

TEST(raw_commands_that_are_refused)
{
	EXPECT_STREQ("EINVAL", encoded(sony, "raw "));
	EXPECT_STREQ("EINVAL", encoded(sony, "raw 83"));
	EXPECT_STREQ("EINVAL", encoded(sony, "raw 83 00 FF FF"));
	EXPECT_STREQ("EINVAL", encoded(sony, "raw 8C 05"));
	EXPECT_STREQ("EINVAL", encoded(sony, "raw 70 00 01"));
}

TEST(the_third_byte_tells_a_status_from_a_value)
{
	/* The ack ends in the start byte. */
	EXPECT_STREQ("ack:00|ack:00|value:00 01|ack:00",
		     deframed(sony, ACK " " ACK " " POWER_IS_ON " " ACK));
	EXPECT_STREQ("nak:01|nak:02|nak:03|nak:04",
		     deframed(sony, TOO_HIGH " " TOO_LOW " " NOT_NOW " " DAMAGED));
	EXPECT_STREQ("value:00 01 70|ack:00", deframed(sony, joined("%s " ACK, reply("01 70"))));
	EXPECT_STREQ("...", deframed(sony, "70 00 02 01"));
	EXPECT_STREQ("garbage", deframed(sony, "70 05 75"));
	EXPECT_STREQ("garbage", deframed(sony, "70 00 00"));
}

/* In the logs it came unasked, three seconds after a short one. */
TEST(a_long_refusal_is_one_frame)
{
	EXPECT_STREQ("nak:04|nak:04|value:00 01",
		     deframed(sony, DAMAGED " " DAMAGED_LONG " " POWER_IS_ON));
}

TEST(only_a_damaged_request_is_worth_repeating)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "input=hdmi1", ACK));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(sony, "input=vga1", NOT_NOW));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(sony, "brightness=50", TOO_HIGH));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(sony, "brightness=0", TOO_LOW));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(sony, "volume?", NOT_NOW));

	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(sony, "power?", DAMAGED));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(sony, "volume=30", DAMAGED_LONG));
}

TEST(a_long_ack_has_to_repeat_the_set)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "volume=30", reply("01 1E")));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "input=hdmi1", INPUT_IS_HDMI1));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "volume=30", reply("01 1F")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "volume=30", reply("1E")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "volume=30", reply("01 1E 00")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "power=0", POWER_IS_ON));
	/* It may as well be a late reply to the query. */
	EXPECT_EQ(SIGNAGE_ANSWERED_VAGUELY, judged(sony, "power=1", POWER_IS_ON));
}

TEST(values)
{
	EXPECT_STREQ("1", extracted(sony, "power", POWER_IS_ON));
	EXPECT_STREQ("hdmi1", extracted(sony, "input", INPUT_IS_HDMI1));

	EXPECT_STREQ("0", value_in("power", "00"));
	/* The 01 before these is not the value. */
	EXPECT_STREQ("37", value_in("volume", "01 25"));
	EXPECT_STREQ("0", value_in("mute", "01 00"));
	EXPECT_STREQ("ENODATA", value_in("volume", "01 65"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "volume?", reply("01 65")));
}

TEST(the_tuner_is_an_unlisted_input)
{
	EXPECT_STREQ("0x0117", value_in("input", "01 17"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(sony, "input?", reply("01 17")));
	/* Its lone type has the bytes of "power is on", so it is not trusted at once. */
	EXPECT_STREQ("0x0100", value_in("input", "01"));
	EXPECT_EQ(SIGNAGE_ANSWERED_VAGUELY, judged(sony, "input?", POWER_IS_ON));
}

TEST(a_reply_answers_only_queries_of_its_shape)
{
	const char *text = reply("46 57 2D 35 35");

	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "power?", INPUT_IS_HDMI1));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "power?", text));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "power?", ACK));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "volume?", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "volume?", INPUT_IS_HDMI1));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "input?", text));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "product_name?", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(sony, "product_name?", INPUT_IS_HDMI1));
}

TEST(tags)
{
	/* One reply is mute on, a volume of 1, and the tuner. */
	EXPECT_EQ(tag_of(sony, "volume?"), tag_of(sony, "mute?"));
	EXPECT_EQ(tag_of(sony, "volume?"), tag_of(sony, "input?"));
	/* So the power query is what gets the line back in step. */
	EXPECT_NE(tag_of(sony, "volume?"), tag_of(sony, "power?"));
	EXPECT_EQ(tag_of(sony, "product_name?"), tag_of(sony, "product_name/2?"));
	EXPECT_EQ(SIGNAGE_TAG_UNNAMED, tag_of(sony, "volume=30"));
	EXPECT_EQ(SIGNAGE_TAG_ANY, tag_of(sony, "raw 83 05"));
}

TEST(the_product_name_has_three_parts)
{
	EXPECT_STREQ(summed("83 00 6E FF FF"), encoded(sony, "product_name?"));
	EXPECT_STREQ(summed("83 00 6D FF FF"), encoded(sony, "product_name/2?"));
	EXPECT_STREQ(summed("83 00 6C FF FF"), encoded(sony, "product_name/3?"));
	EXPECT_EQ(NULL, setting_of(sony.model, "product_name/3")->rest);

	EXPECT_STREQ("FW-55", value_in("product_name", "46 57 2D 35 35"));
	EXPECT_STREQ("H", value_in("product_name/2", "48"));
	EXPECT_STREQ("", extracted(sony, "product_name/3", summed("70 00 01")));
	EXPECT_EQ(SIGNAGE_ANSWERED_VAGUELY, judged(sony, "product_name/3?", ACK));
	EXPECT_STREQ("A?B", value_in("product_name", "41 1B 42 00 43"));
}

TEST(a_reply_has_at_most_48_bytes)
{
	EXPECT_STREQ(repeated("A", 44),
		     value_in("product_name", joined("41%s", repeated(" 41", 43))));
	EXPECT_STREQ("garbage", deframed(sony, reply(joined("41%s", repeated(" 41", 44)))));
}

TEST(echoes)
{
	EXPECT_STREQ("echo|value:00 01", deframed(after("power?"), ASK_POWER " " POWER_IS_ON));
	EXPECT_STREQ("echo|ack:00", deframed(after("power=0"), "8C 00 00 02 00 8E " ACK));
	EXPECT_STREQ("echo", deframed(after("raw 8C 5B " ACK), summed("8C 00 5B 04 " ACK)));
	/* The logs: a stray byte, and later the echo of a request with a wrong sum. */
	EXPECT_STREQ("garbage|nak:04", deframed(sony, "FF 83 00 02 FF FF FF " DAMAGED));
	EXPECT_STREQ("garbage|nak:04", deframed(sony, "83 00 00 FF FF FF " DAMAGED));
}

TEST(no_stray_byte_holds_up_a_reply)
{
	for (int stray = 0; stray < 256; stray++)
		EXPECT_STREQ("garbage|value:00 01",
			     deframed(sony, joined("%02X " POWER_IS_ON, stray)));
}

TEST(a_cut_frame_holds_up_no_reply)
{
	struct bytes cut = bytes_of(sony, reply("46 57 2D 35 35 42 5A 34 30 48"));

	while (--cut.length > 2) {
		const char *bytes = joined("%s " POWER_IS_ON, spelled(sony, &cut));

		EXPECT_STREQ("garbage|value:00 01", deframed(sony, bytes)) TH_LOG("%s", bytes);
	}
	EXPECT_STREQ("garbage|ack:00", deframed(sony, "8C 00 05 2D " ACK));
}

TEST(damaged_frames)
{
	EXPECT_EQ(0, flips_accepted(sony, INPUT_IS_HDMI1, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, drops_accepted(sony, INPUT_IS_HDMI1, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, flips_accepted(sony, POWER_IS_ON, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, flips_accepted(sony, POWER_IS_ON, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, flips_accepted(sony, ACK, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, drops_accepted(sony, ACK, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, flips_accepted(sony, NOT_NOW, SIGNAGE_FRAME_ACK));
}

TEST_HARNESS_MAIN
