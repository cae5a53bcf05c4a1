// SPDX-License-Identifier: GPL-2.0
/*
 * The lg codec. A comment names the source of each frame that a real unit sent, or that a manual
 * prints. The other frames are built by the protocol's rules.
 */
#include <kselftest_harness.h>

#include "wire.h"

#define POWER_IS_ON	"a 01 OK01x"

static const struct wire one = { "lg-signage", 1 };
static const struct wire ten = { "lg-signage", 10 };
static const struct wire all = { "lg-signage", 0 };

TEST(requests)
{
	/* The tests of github.com/JLDFACE/Symcon-LG, from a 55VX1D-B. */
	EXPECT_STREQ("ka 01 ff\r", encoded(one, "power?"));
	EXPECT_STREQ("xb 01 ff\r", encoded(one, "input?"));
	EXPECT_STREQ("sv 01 02 ff\r", encoded(one, "signal?"));
	EXPECT_STREQ("dz 01 ff\r", encoded(one, "wall_width?"));
	/* The README of github.com/bifferos/lg_control. */
	EXPECT_STREQ("ka 00 01\r", encoded(all, "power=1"));

	EXPECT_STREQ("kf 0a 64\r", encoded(ten, "volume=100"));
	EXPECT_STREQ("xb 01 c0\r", encoded(one, "input=dp1"));
	EXPECT_STREQ("mc 01 5b\r", encoded(one, "key=exit"));
	EXPECT_STREQ("sn 01 0c 05\r", encoded(one, "standby_mode=network-ready"));
}

TEST(values_that_are_not_sent_as_themselves)
{
	EXPECT_STREQ("ke 01 00\r", encoded(one, "mute=1"));
	EXPECT_STREQ("0", extracted(one, "mute", "e 01 OK01x"));
	EXPECT_STREQ("kd 01 01\r", encoded(one, "backlight_power=0"));
	EXPECT_STREQ("to 01 02\r", encoded(one, "keypad_lock=1"));
	EXPECT_STREQ("1", extracted(one, "keypad_lock", "o 01 OK02x"));
	EXPECT_STREQ("1", extracted(one, "keypad_lock", "o 01 OK01x"));
	EXPECT_STREQ("1", extracted(one, "fan_fault", "w 01 OK00x"));
	EXPECT_STREQ("ENODATA", extracted(one, "fan_fault", "w 01 OK02x"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "fan_fault?", "w 01 OK02x"));
}

TEST(a_set_of_ff_would_be_a_query)
{
	EXPECT_STREQ("EINVAL", encoded(one, "input=0xff"));
	EXPECT_STREQ("xb 01 fe\r", encoded(one, "input=0xfe"));
}

TEST(ids_are_hex_of_up_to_three_digits)
{
	/* A comment in github.com/PepperDash/epi-lg-display/pull/37. */
	EXPECT_STREQ("value@1:a OK01", deframed(one, "a 1 OK01x"));

	EXPECT_STREQ("value@16:a OK01", deframed(one, "a 10 OK01x"));
	EXPECT_STREQ("value@255:a OK01", deframed(one, "a FF OK01x"));
	EXPECT_STREQ("value@1000:a OK01", deframed(one, "a 3e8 OK01x"));
	EXPECT_STREQ("ka ff ff\r", encoded((struct wire){ "lg-signage", 255 }, "power?"));
	EXPECT_EQ(NULL, strstr(deframed(one, "a 0001 OK01x"), "value"));
	EXPECT_EQ(NULL, strstr(deframed(one, "a  OK01x"), "value"));
	EXPECT_EQ(NULL, strstr(deframed(one, "a 0g OK01x"), "value"));
}

TEST(raw)
{
	EXPECT_STREQ("ka 0a ff\r", encoded(ten, "raw ka ff"));
	EXPECT_STREQ("sv 01 03 ff\r", encoded(one, "raw sv 03 ff"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "raw sv 03 ff", "v 01 OK0300x"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "raw sv 03 ff", "v 01 NGffx"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "raw sv 03 ff", POWER_IS_ON));
	EXPECT_EQ(tag_of(one, "power?"), tag_of(one, "raw fa ff"));
}

TEST(raw_commands_that_are_refused)
{
	EXPECT_STREQ("EINVAL", encoded(one, "raw "));
	EXPECT_STREQ("EINVAL", encoded(one, "raw k"));
	/* The ID has no place in it. */
	EXPECT_STREQ("EINVAL", encoded(one, "raw kaff"));
	/* A second command could go to another display. */
	EXPECT_STREQ("EINVAL", encoded(one, "raw ka ff\rka 02 00"));
	/* Its echo would pass for the display's answer. */
	EXPECT_STREQ("EINVAL", encoded(one, "raw ka OK01x"));
	EXPECT_STREQ("EINVAL", encoded(one, "raw ka ff f 01 OK10x"));
}

TEST(framing)
{
	/* github.com/openhab/openhab-addons/issues/8646, with each x put back. */
	EXPECT_STREQ("value@1:a OK00|value@1:a OK00", deframed(one, "a 01 OK00xa 01 OK00x"));
	/* The owner's manual of LG's 60PB4DT. */
	EXPECT_STREQ("echo@1|filler|value@1:a OK01|filler",
		     deframed(one, "ka 01 01\r\na 01 OK01x\r\n"));
	/* The tests of github.com/JLDFACE/Symcon-LG, from a 55VX1D-B. */
	EXPECT_STREQ("nak@1:f NGff", deframed(one, "f 01 NGffx"));
	/* github.com/staiji/esphome-lgtv_uart/issues/5. */
	EXPECT_STREQ("0", extracted(one, "power", "A 01 OK00x"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "power?", "A 01 OK00x"));

	EXPECT_STREQ("...", deframed(one, "a 01 OK01"));
}

TEST(x_also_begins_frames)
{
	EXPECT_STREQ("value@1:x OK01|value@1:x OK173b00",
		     deframed(one, "x 01 OK01xx 01 OK173b00x"));
	EXPECT_STREQ("echo@1|value@1:b OK90", deframed(one, "xb 01 90\rb 01 OK90x"));
	EXPECT_STREQ("echo@1|value@1:x OK01", deframed(one, "dx 01 ff\rx 01 OK01x"));
}

TEST(a_cut_reply_does_not_swallow_the_next)
{
	const char *cut = "f 01 OK14";

	for (int length = 1; length <= strlen(cut); length++) {
		const char *bytes = joined("%.*s" POWER_IS_ON, length, cut);

		EXPECT_STREQ("garbage|value@1:a OK01", deframed(one, bytes)) TH_LOG("%s", bytes);
	}
}

/* The x that begins the next reply looks like the end of the cut one. */
TEST(a_cut_number_is_no_value)
{
	EXPECT_STREQ("EBADMSG", extracted(one, "volume", "f 01 OK1x"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "volume?", "f 01 OK1x"));
	EXPECT_NE(SIGNAGE_ANSWERED, judged(one, "volume=1", "f 01 OK1x"));
}

TEST(a_reply_with_no_end_is_given_up)
{
	const char *frames = deframed(one, joined("y 01 OK%s" POWER_IS_ON, repeated("7", 300)));

	EXPECT_STREQ("garbage|value@1:a OK01", frames);
}

/* With no checksum, only asking again tells damage from a unit that has such a number. */
TEST(impossible_numbers_are_doubted)
{
	EXPECT_STREQ("100", extracted(one, "volume", "f 01 OK64x"));
	EXPECT_STREQ("ENODATA", extracted(one, "volume", "f 01 OK65x"));
	EXPECT_EQ(SIGNAGE_ANSWERED_ODDLY, judged(one, "volume?", "f 01 OK65x"));
	EXPECT_STREQ("EBADMSG", extracted(one, "volume", "f 01 OK1gx"));
	EXPECT_EQ(SIGNAGE_ANSWERED_ODDLY, judged(one, "power?", "a 01 OK07x"));
	EXPECT_STREQ("ENOMSG", extracted(one, "mute", POWER_IS_ON));
	/* Older units go up to 100. */
	EXPECT_STREQ("100", extracted(one, "sharpness", "k 01 OK64x"));
}

TEST(values)
{
	/* The tests of github.com/JLDFACE/Symcon-LG, from a 55VX1D-B. */
	EXPECT_STREQ("hdmi1", extracted(one, "input", "b 01 OKa0x"));
	EXPECT_STREQ("85", extracted(one, "backlight", "g 01 OK55x"));
	EXPECT_STREQ("37", extracted(one, "display", "n 01 OK25x"));
	/* docs/devices/LG-UH5F-H.md in github.com/mvs90/lg_rs232_ip, rebuilt around the data. */
	EXPECT_STREQ("7210", extracted(one, "operating_hours", "l 01 OK1c2ax"));

	EXPECT_STREQ("hdmi3", extracted(one, "input", "b 01 OKC2x"));
	EXPECT_STREQ("0x55", extracted(one, "input", "b 01 OK55x"));
	EXPECT_STREQ("74565", extracted(one, "operating_hours", "l 01 OK12345x"));
	EXPECT_STREQ("EBADMSG", extracted(one, "operating_hours", "l 01 OK100000001x"));
}

TEST(texts)
{
	/* docs/devices/LG-UH5F-H.md in github.com/mvs90/lg_rs232_ip, rebuilt around the data. */
	EXPECT_STREQ("75UH5F-HJ", extracted(one, "product_name", "v 01 OK3735554835462d484ax"));
	EXPECT_STREQ("041350", extracted(one, "firmware_version", "z 01 OK041350x"));

	EXPECT_STREQ("901NGOKX1234", extracted(one, "serial_number", "y 01 OK901NGOKX1234x"));
	EXPECT_STREQ("ENODATA", extracted(one, "product_name", "v 01 OK37355x"));
	EXPECT_STREQ("ENODATA", extracted(one, "product_name", "v 01 OK37G5x"));
}

TEST(a_sub_command_is_repeated_and_checked)
{
	/* The tests of github.com/JLDFACE/Symcon-LG, from a 55VX1D-B. */
	EXPECT_STREQ("1", extracted(one, "signal", "v 01 OK0201x"));
	/* docs/devices/LG-UH5F-H.md in github.com/mvs90/lg_rs232_ip, rebuilt around the data. */
	EXPECT_STREQ("network-ready", extracted(one, "standby_mode", "n 01 OK0c05x"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "standby_mode?", "n 01 OK0b00x"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "signal?", "v 01 OK0300x"));

	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "standby_mode=screen-off", "n 01 OK0C02x"));
	EXPECT_NE(SIGNAGE_ANSWERED, judged(one, "standby_mode=screen-off", "n 01 OK0b02x"));
	EXPECT_NE(SIGNAGE_ANSWERED, judged(one, "standby_mode=screen-off", "n 01 OK02x"));
}

TEST(commands_with_one_letter_share_a_tag)
{
	EXPECT_EQ(tag_of(one, "contrast?"), tag_of(one, "backlight=1"));
	EXPECT_EQ(tag_of(one, "contrast?"), tag_of(one, "no_signal_power_off?"));
	EXPECT_EQ(tag_of(one, "power?"), tag_of(one, "clock_day?"));
	EXPECT_EQ(tag_of(one, "wall_width?"), tag_of(one, "firmware_version?"));
	EXPECT_NE(tag_of(one, "contrast?"), tag_of(one, "brightness?"));
}

TEST(the_length_tells_the_date_from_power)
{
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "power?", "a 01 OK010c18x"));
	EXPECT_NE(SIGNAGE_ANSWERED, judged(one, "power=1", "a 01 OK010c18x"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "clock_year?", POWER_IS_ON));
}

TEST(verdicts)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "volume=26", "f 01 OK1Ax"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(one, "volume=26", "f 01 OK1bx"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "mute=1", "e 01 OK00x"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(one, "mute=1", "e 01 OK01x"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "input=hdmi1", "b 01 OKa0x"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(one, "input=hdmi1", "b 01 OK91x"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "key=menu", "c 01 OK43x"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "backlight=70", "g 01 NG46x"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "volume?", "e 01 NGffx"));
}

TEST(the_clock)
{
	EXPECT_STREQ("2026", extracted(one, "clock_year", "a 01 OK100c18x"));
	EXPECT_STREQ("12", extracted(one, "clock_month", "a 01 OK100c18x"));
	EXPECT_STREQ("24", extracted(one, "clock_day", "a 01 OK100c18x"));
	EXPECT_STREQ("20", extracted(one, "clock_hour", "x 01 OK142d07x"));
	EXPECT_STREQ("45", extracted(one, "clock_minute", "x 01 OK142d07x"));

	EXPECT_STREQ("fa 01 59 0c 18\r", encoded(one, "clock_year=2099 after a 01 OK100C18x"));
	EXPECT_STREQ("fx 01 14 00 07\r", encoded(one, "clock_minute=0 after x 01 OK142d07x"));
	EXPECT_EQ(SIGNAGE_ANSWERED,
		  judged(one, "clock_day=1 after a 01 OK100c18x", "a 01 OK100c01x"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY,
		  judged(one, "clock_day=1 after a 01 OK100c18x", "a 01 OK100c18x"));
}

/* A code in these rows is for video, and the one in the next row is the same socket for a PC. */
TEST(every_input_reads_the_same_from_a_pc)
{
	const struct signage_setting *input = setting_of(one.model, "input");

	for (const struct signage_choice *choice = input->choices; choice->name; choice++) {
		const char *from_pc = joined("b 01 OK%02xx", choice->code + 0x10);
		int row = choice->code & 0xf0;

		if (row == 0x70 || row == 0x90 || row == 0xc0)
			EXPECT_STREQ(choice->name, extracted(one, "input", from_pc));
	}
}

TEST(the_wall_is_read_from_dz_and_set_with_dd)
{
	/* The tests of github.com/JLDFACE/Symcon-LG, from a 55VX1D-B. */
	EXPECT_STREQ("0", extracted(one, "wall", "z 01 OK000202x"));

	EXPECT_STREQ("3", extracted(one, "wall_width", "z 01 OK010302x"));
	EXPECT_STREQ("2", extracted(one, "wall_height", "z 01 OK010302x"));
	EXPECT_STREQ("dd 01 52\r", encoded(one, "wall_width=5 after z 01 OK010302x"));
	EXPECT_STREQ("dd 01 3a\r", encoded(one, "wall_height=10 after z 01 OK010302x"));
	EXPECT_STREQ("dd 01 51\r", encoded(one, "wall_width=5 after z 01 OK000000x"));
	/* Here ff is no query. */
	EXPECT_STREQ("dd 01 ff\r", encoded(one, "wall_width=15 after z 01 OK01030fx"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "wall_width=5 after z 01 OK010302x", "d 01 OK52x"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY,
		  judged(one, "wall_width=5 after z 01 OK010302x", "d 01 OK32x"));
}

TEST_HARNESS_MAIN
