// SPDX-License-Identifier: GPL-2.0
/* The aabbcc codec, against the frames that Clevertouch and Shirui print. */
#include <kselftest_harness.h>

#include "wire.h"

#define FRAME(middle) "AA BB CC " middle " DD EE FF"

static const struct wire clevertouch = { "clevertouch-v", SIGNAGE_ID_NONE };
static const struct wire shirui = { "shirui-iip", SIGNAGE_ID_NONE };

TEST(sets)
{
	EXPECT_STREQ("AA BB CC 01 00 00 01 DD EE FF", encoded(clevertouch, "power=1"));
	EXPECT_STREQ(FRAME("01 01 00 02"), encoded(clevertouch, "power=0"));
	EXPECT_STREQ(FRAME("02 0B 00 0D"), encoded(clevertouch, "input=vga3"));
	EXPECT_STREQ(FRAME("02 05 00 07"), encoded(clevertouch, "input=hdmi3"));
	EXPECT_STREQ(FRAME("02 0D 00 0F"), encoded(clevertouch, "input=hdmi4k"));
	EXPECT_STREQ(FRAME("03 00 1E 21"), encoded(clevertouch, "volume=30"));
	EXPECT_STREQ(FRAME("03 01 00 04"), encoded(clevertouch, "mute=1"));
	EXPECT_STREQ(FRAME("03 01 01 05"), encoded(clevertouch, "mute=0"));
	EXPECT_STREQ(FRAME("08 07 00 0F"), encoded(clevertouch, "aspect=original"));
	EXPECT_STREQ(FRAME("05 00 63 68"), encoded(clevertouch, "channel=99"));
	EXPECT_STREQ(FRAME("09 01 00 0A"), encoded(clevertouch, "pc_power=1"));
	EXPECT_STREQ(FRAME("07 00 00 07"), encoded(clevertouch, "key=1"));
	EXPECT_STREQ(FRAME("07 5F 00 66"), encoded(clevertouch, "key=blue"));
	EXPECT_STREQ(FRAME("02 11 00 13"), encoded(shirui, "input=dp1"));
}

TEST(queries)
{
	EXPECT_STREQ(FRAME("01 02 00 03"), encoded(clevertouch, "power?"));
	EXPECT_STREQ(FRAME("02 00 00 02"), encoded(clevertouch, "input?"));
	EXPECT_STREQ(FRAME("03 02 00 05"), encoded(clevertouch, "volume?"));
	EXPECT_STREQ(FRAME("03 03 00 06"), encoded(clevertouch, "mute?"));
	EXPECT_STREQ(FRAME("09 02 00 0B"), encoded(shirui, "pc_state?"));
}

TEST(unlisted_codes)
{
	EXPECT_STREQ(FRAME("07 FF 00 06"), encoded(shirui, "key=0xff"));
	/* It would be the query. */
	EXPECT_STREQ("EINVAL", encoded(shirui, "input=0x00"));
}

TEST(raw)
{
	EXPECT_STREQ(FRAME("03 00 1E 21"), encoded(shirui, "raw 03 00 1E"));
	EXPECT_STREQ("EINVAL", encoded(shirui, "raw 03 00"));
	EXPECT_STREQ("EINVAL", encoded(shirui, "raw 03 00 1E 21"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(shirui, "raw 03 02 00", FRAME("82 00 1E A0")));
	EXPECT_EQ(SIGNAGE_TAG_ANY, tag_of(shirui, "raw 03 02 00"));
}

TEST(replies)
{
	EXPECT_STREQ("1", extracted(clevertouch, "power", FRAME("80 00 00 80")));
	EXPECT_STREQ("0", extracted(clevertouch, "power", FRAME("80 01 00 81")));
	EXPECT_STREQ("1", extracted(clevertouch, "mute", FRAME("82 01 00 83")));
	EXPECT_STREQ("0", extracted(clevertouch, "mute", FRAME("82 01 01 84")));
	EXPECT_STREQ("hdmi1", extracted(clevertouch, "input", FRAME("81 06 00 87")));
	EXPECT_STREQ("hibernate", extracted(clevertouch, "pc_state", FRAME("83 03 00 86")));
}

TEST(only_volume_has_two_sums)
{
	EXPECT_STREQ("30", extracted(shirui, "volume", FRAME("82 00 1E A0")));
	EXPECT_STREQ("30", extracted(shirui, "volume", FRAME("82 00 1E 21")));
	EXPECT_STREQ("garbage", deframed(shirui, FRAME("82 00 1E 22")));
	EXPECT_STREQ("garbage", deframed(shirui, FRAME("82 01 01 05")));
	EXPECT_STREQ("garbage", deframed(shirui, FRAME("82 01 01 04")));
	EXPECT_STREQ("garbage", deframed(shirui, FRAME("80 00 00 03")));
}

TEST(inputs_differ_between_brands)
{
	EXPECT_STREQ("whdi", extracted(clevertouch, "input", FRAME("81 0C 00 8D")));
	EXPECT_STREQ("0x0c", extracted(shirui, "input", FRAME("81 0C 00 8D")));
	EXPECT_STREQ("0x0e", extracted(clevertouch, "input", FRAME("81 0E 00 8F")));
	EXPECT_STREQ("android-plus", extracted(shirui, "input", FRAME("81 0E 00 8F")));
	/* Each is documented one way only. */
	EXPECT_STREQ(FRAME("02 0C 00 0E"), encoded(clevertouch, "input=whdi"));
	EXPECT_STREQ("dp1", extracted(shirui, "input", FRAME("81 11 00 92")));
}

TEST(impossible_values)
{
	EXPECT_STREQ("EBADMSG", extracted(shirui, "volume", FRAME("82 00 65 E7")));
	EXPECT_STREQ("EBADMSG", extracted(shirui, "power", FRAME("80 02 00 82")));
	EXPECT_STREQ("ENOMSG", extracted(shirui, "volume", FRAME("82 01 01 84")));
	EXPECT_STREQ("ENOMSG", extracted(shirui, "mute", FRAME("82 00 01 83")));
	EXPECT_STREQ("ENOMSG", extracted(shirui, "aspect", FRAME("80 00 00 80")));
}

TEST(only_its_reply_answers_a_query)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(shirui, "power?", FRAME("80 00 00 80")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(shirui, "volume?", FRAME("80 00 00 80")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(shirui, "volume?", FRAME("82 01 01 84")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(shirui, "volume?", FRAME("82 00 65 E7")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(shirui, "power=1", FRAME("80 00 00 80")));
	EXPECT_NE(tag_of(shirui, "volume?"), tag_of(shirui, "mute?"));
}

TEST(the_answer_to_a_brands_own_command_is_told_from_echoes)
{
	struct wire wire = shirui;

	wire.sent = "raw 34 02 00";
	EXPECT_STREQ("value:34 03 01", deframed(wire, FRAME("34 03 01 38")));
	EXPECT_STREQ("echo:34 02 00", deframed(wire, FRAME("34 02 00 36")));
	EXPECT_STREQ("echo:03 00 1E", deframed(wire, FRAME("03 00 1E 21")));
	wire.sent = "volume?";
	EXPECT_STREQ("echo:03 00 1E", deframed(wire, FRAME("03 00 1E 21")));
	EXPECT_STREQ("echo:34 02 00", deframed(wire, FRAME("34 02 00 36")));
}

TEST(framing)
{
	EXPECT_STREQ("echo:01 02 00", deframed(shirui, FRAME("01 02 00 03")));
	EXPECT_STREQ("value:80 00 00|value:80 01 00",
		     deframed(shirui, FRAME("80 00 00 80") " " FRAME("80 01 00 81")));
	EXPECT_STREQ("garbage|value:80 00 00", deframed(shirui, "AA AA BB " FRAME("80 00 00 80")));
	EXPECT_STREQ("garbage|value:80 00 00",
		     deframed(shirui, "AA BB CC 82 00 " FRAME("80 00 00 80")));
	EXPECT_STREQ("value:81 AA 00", deframed(shirui, FRAME("81 AA 00 2B")));
	EXPECT_STREQ("...", deframed(shirui, "AA BB CC 80 00 00 80 DD EE"));
}

TEST(damage_is_always_seen)
{
	EXPECT_EQ(0, flips_accepted(shirui, FRAME("82 00 1E A0"), SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, flips_accepted(shirui, FRAME("80 01 00 81"), SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, drops_accepted(shirui, FRAME("80 00 00 80"), SIGNAGE_FRAME_VALUE));
}

TEST_HARNESS_MAIN
