// SPDX-License-Identifier: GPL-2.0
/* The ascii codec, against Planar's and ViewSonic's frames. */
#include <kselftest_harness.h>

#include "wire.h"

#define NULS_7	"%00%00%00%00%00%00%00"
#define NULS_21	NULS_7 NULS_7 NULS_7
#define TEXT_16	"0123456789abcdef"

static const struct wire planar = { "planar-ps", 7 };
static const struct wire all = { "planar-ps", 99 };
static const struct wire no_id = { "planar-ps", SIGNAGE_ID_NONE };
static const struct wire viewsonic = { "viewsonic-lfd", 1 };

TEST(sets)
{
	EXPECT_STREQ("899s$076\r", encoded(all, "brightness=76"));
	EXPECT_STREQ("807s!001\r", encoded(planar, "power=1"));
	EXPECT_STREQ("807s5100\r", encoded(planar, "volume=100"));
	EXPECT_STREQ("807s\"006\r", encoded(planar, "input=dvi"));
	EXPECT_STREQ("807s\"01F\r", encoded(planar, "input=0x1f"));
	EXPECT_STREQ("807s%81002\r", encoded(planar, "picture_mode=cinema"));
	EXPECT_STREQ("807sC000\r", encoded(planar, "keypad_lock=1"));
	EXPECT_STREQ("807s%98031\r", encoded(planar, "clock_year=2031"));
	EXPECT_STREQ("807s~000\r", encoded(planar, "factory_reset=1"));
	EXPECT_STREQ("801s\"004\r", encoded(viewsonic, "input=hdmi1"));
	EXPECT_STREQ("801s\"00A\r", encoded(viewsonic, "input=android"));
}

TEST(planars_tables_beat_its_examples)
{
	EXPECT_STREQ("56001\r", encoded(no_id, "mute=1"));
	EXPECT_STREQ("807s%83075\r", encoded(planar, "tint=75"));
	EXPECT_STREQ("807g%B3000\r", encoded(planar, "tint?"));
}

TEST(queries)
{
	EXPECT_STREQ("807gb000\r", encoded(planar, "brightness?"));
	EXPECT_STREQ("907go0000\r", encoded(planar, "backlight_sensor?"));
	EXPECT_STREQ("907gp0000\r", encoded(planar, "ambient_light?"));
	EXPECT_STREQ("907gq0000\r", encoded(planar, "display?"));
	EXPECT_STREQ(":07gv00000\r", encoded(planar, "operating_hours?"));
	EXPECT_STREQ("807g%DC000\r", encoded(planar, "firmware_version?"));
	EXPECT_STREQ("@07g%DC00000000000\r", encoded(planar, "+firmware_version?"));
	EXPECT_STREQ("801g1000\r", encoded(viewsonic, "operating_hours?"));
	EXPECT_STREQ("801gz000\r", encoded(viewsonic, "link_test?"));
	EXPECT_STREQ("EINVAL", encoded(no_id, "volume?"));
}

TEST(power_is_never_read_from_the_lock)
{
	EXPECT_STREQ("807gl000\r", encoded(planar, "power?"));
	EXPECT_STREQ("ENOMSG", extracted(planar, "power", "807rt001\r"));
	EXPECT_STREQ("0", extracted(planar, "power_key_lock", "807rt001\r"));
}

TEST(raw)
{
	EXPECT_STREQ("807g%D3000\r", encoded(planar, "raw g%D3000"));
	EXPECT_STREQ("507s5\r", encoded(planar, "raw s5"));
	EXPECT_STREQ("K07s5012345" TEXT_16 "\r", encoded(planar, "raw s5012345" TEXT_16));
	EXPECT_STREQ("55030\r", encoded(no_id, "raw s5030"));
	EXPECT_STREQ("EINVAL", encoded(planar, "raw s"));
	EXPECT_STREQ("EINVAL", encoded(planar, "raw s5\r30"));
	EXPECT_STREQ("EINVAL", encoded(planar, "raw %E95030"));
	EXPECT_STREQ("EINVAL", encoded(no_id, "raw gf000"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(planar, "raw gf000", "807rfxyz\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(planar, "raw s5030", "407+\r"));
}

TEST(a_raw_command_takes_a_reply_of_any_form)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(viewsonic, "raw aB000", "801rB050\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(viewsonic, "raw s5030", "801r5030\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(viewsonic, "raw gf000", "401+\r"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(viewsonic, "raw aB000", "401-\r"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(viewsonic, "raw aB000", "801rf033\r"));
}

TEST(other_request_types)
{
	EXPECT_STREQ("801AB070\r", encoded(viewsonic, "backlight=70"));
	EXPECT_STREQ("801aB000\r", encoded(viewsonic, "backlight?"));
	EXPECT_STREQ("50", extracted(viewsonic, "backlight", "801rB050\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(viewsonic, "backlight?", "801rB050\r"));
	EXPECT_STREQ("echo@1|echo@1|garbage",
		     deframed(viewsonic, "801AB070\r801aB000\r801xB000\r"));
}

TEST(numbered_frames_are_no_values)
{
	EXPECT_STREQ("ENODATA", extracted(viewsonic, "operating_hours", "801r1100\r"));
	EXPECT_STREQ("ENODATA", extracted(viewsonic, "product_name", "801r41IF\r"));
	EXPECT_STREQ("ENOMSG", extracted(viewsonic, "operating_hours", "801r1343\r"));
	EXPECT_STREQ("ENOMSG", extracted(viewsonic, "product_name", "801r46%00%00\r"));
	/* With a byte lost. */
	EXPECT_STREQ("ENOMSG", extracted(viewsonic, "operating_hours", "801r134\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(viewsonic, "operating_hours?", "801r1100\r"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(viewsonic, "operating_hours?", "801r1421\r"));

	EXPECT_STREQ("100",
		     extracted(viewsonic, "operating_hours", "201r1100%00%00%00" NULS_21 "\r"));
	EXPECT_STREQ("1.0", extracted(planar, "firmware_version", "807r%DC1.0\r"));
}

TEST(the_echo_of_a_raw_command_cannot_pass_for_the_display)
{
	EXPECT_STREQ("EINVAL", encoded(planar, "raw rf030"));
	EXPECT_STREQ("EINVAL", encoded(planar, "raw p0C"));
	EXPECT_STREQ("EINVAL", encoded(planar, "raw +0"));
	EXPECT_STREQ("EINVAL", encoded(no_id, "raw s+"));
	EXPECT_STREQ("EINVAL", encoded(no_id, "raw s0C"));
	EXPECT_STREQ("EINVAL", encoded(no_id, "raw srl000"));
}

TEST(framing)
{
	EXPECT_STREQ("ack@2:+|nak@2:-", deframed(planar, "402+\r402-\r"));
	EXPECT_STREQ("value@5:rb067", deframed(planar, "805rb067\r"));
	EXPECT_STREQ("echo@7|echo@7", deframed(planar, "807gb000\r807s5030\r"));
	EXPECT_STREQ("echo|ack:+|nak:-", deframed(no_id, "56001\r+\r-\r"));
	EXPECT_STREQ("ack@7:+|filler|nak@7:-", deframed(planar, "407+\r\n%00\r407-\r"));
	EXPECT_STREQ("...", deframed(planar, "407+"));
	EXPECT_STREQ("garbage", deframed(planar, "+\r"));
	/* The length is only a hint. */
	EXPECT_STREQ("value@7:rb067", deframed(planar, "907rb067\r"));
}

TEST(no_id_in_standby)
{
	EXPECT_STREQ("ack:+", deframed(viewsonic, "2+\r"));
	EXPECT_STREQ("0", extracted(viewsonic, "power", "6rl000\r"));
}

TEST(keys)
{
	EXPECT_STREQ("key:2E|key:21|key:0C", deframed(planar, "32E\r321\r30C\r"));
	EXPECT_STREQ("key:2E", deframed(no_id, "32e\r"));
	EXPECT_STREQ("key:2E", deframed(planar, "%032E\r"));
	EXPECT_STREQ("key@2:1A", deframed(viewsonic, "602p1A\r"));
	EXPECT_STREQ("garbage", deframed(planar, "32G\r3+1\r32\r32E0\r602p1\r702p1A\r"));
}

TEST(the_end_of_a_long_line_is_not_a_frame)
{
	EXPECT_STREQ("garbage", deframed(planar, "mem 32E\r"));
	EXPECT_STREQ("garbage|key:21", deframed(planar, TEXT_16 TEXT_16 TEXT_16 "32E\r321\r"));
	EXPECT_STREQ("garbage|key:21", deframed(planar, TEXT_16 TEXT_16 TEXT_16 "\r321\r"));
}

TEST(numbers)
{
	EXPECT_STREQ("67", extracted(planar, "brightness", "805rb067\r"));
	EXPECT_STREQ("1786", extracted(planar, "backlight_sensor", "907ro1786\r"));
	EXPECT_STREQ("1568", extracted(planar, "ambient_light", "907rp1568\r"));
	EXPECT_STREQ("21356", extracted(planar, "operating_hours", ":07rv21356\r"));
	EXPECT_STREQ("2031", extracted(planar, "clock_year", "807r%C8031\r"));
	EXPECT_STREQ("75", extracted(planar, "display", "907rq+075\r"));
	EXPECT_STREQ("-55", extracted(planar, "display", "907rq-055\r"));
	EXPECT_STREQ("-1", extracted(viewsonic, "display", "801r0-01\r"));
	EXPECT_STREQ("42", extracted(viewsonic, "display", "801r0042\r"));
}

TEST(outside_the_stated_range)
{
	EXPECT_STREQ("51", extracted(planar, "+5V", "807rm051\r"));
	EXPECT_STREQ("0", extracted(planar, "clock_month", "807r%C9000\r"));
	EXPECT_STREQ("0", extracted(planar, "clock_day", "807r%CA000\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "clock_month", "807r%C9013\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "volume", "807rf101\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "mute", "807rg002\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "input", "807rj104\r"));
}

TEST(damaged_numbers)
{
	EXPECT_STREQ("EBADMSG", extracted(planar, "volume", "807rf03\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "volume", "807rf0030\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "volume", "807rf01A\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "volume", "807rf+30\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "volume", "807rf03%00\r"));
	EXPECT_STREQ("EBADMSG", extracted(planar, "display", "907rq--55\r"));
	EXPECT_STREQ("EBADMSG", extracted(viewsonic, "operating_hours", "201r199999999999\r"));
	EXPECT_STREQ("EBADMSG", extracted(viewsonic, "operating_hours", "201r1%00\r"));
	EXPECT_EQ(0, flips_accepted(planar, "407-\r", SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, drops_accepted(planar, "407+\r", SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, drops_accepted(planar, "32E\r", SIGNAGE_FRAME_KEY));
}

TEST(input_and_signal_share_a_reply)
{
	EXPECT_STREQ("hdmi1", extracted(viewsonic, "input", "801rj104\r"));
	EXPECT_STREQ("1", extracted(viewsonic, "signal", "801rj104\r"));
	EXPECT_STREQ("hdmi2", extracted(viewsonic, "input", "801rj014\r"));
	EXPECT_STREQ("0", extracted(viewsonic, "signal", "801rj014\r"));
	EXPECT_STREQ("EBADMSG", extracted(viewsonic, "input", "801rj204\r"));
}

TEST(texts_and_padding)
{
	EXPECT_STREQ("PS5550 p.01", extracted(planar, "firmware_version", "@07r%DCPS5550 p.01\r"));
	EXPECT_STREQ("CDE-55", extracted(viewsonic, "product_name", "201r4CDE-55" NULS_21 "\r"));
	EXPECT_STREQ("123456", extracted(viewsonic, "operating_hours", "201r1123456" NULS_21 "\r"));
	EXPECT_STREQ("a?b?c?d", extracted(viewsonic, "product_name", "201r4 a%1Bb%E9c%00d \r"));
	EXPECT_STREQ("", extracted(viewsonic, "product_name", "201r4%00%00\r"));
}

TEST(only_the_length_shows_a_byte_lost_from_a_text)
{
	EXPECT_EQ(SIGNAGE_ANSWERED,
		  judged(viewsonic, "operating_hours?", "201r1123456" NULS_21 "\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED_ODDLY,
		  judged(viewsonic, "operating_hours?", "201r112456" NULS_21 "\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(planar, "firmware_version?", "@07r%DCPS5550 p.01\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED_ODDLY,
		  judged(planar, "firmware_version?", "@07r%DCPS550 p.01\r"));
}

TEST(verdicts)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(planar, "volume=30", "407+\r"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(planar, "volume=30", "407-\r"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(planar, "volume=30", "807rf030\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(planar, "volume?", "807rf030\r"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(planar, "volume?", "407-\r"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(planar, "volume?", "407+\r"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(planar, "volume?", "807rg001\r"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(planar, "volume?", "807rf130\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(viewsonic, "link_test?", "801rz000\r"));
	EXPECT_EQ(SIGNAGE_TAG_UNNAMED, tag_of(planar, "volume=30"));
	EXPECT_EQ(tag_of(viewsonic, "input?"), tag_of(viewsonic, "signal?"));
}

TEST_HARNESS_MAIN
