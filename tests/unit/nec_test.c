// SPDX-License-Identifier: GPL-2.0
/*
 * The nec codec. A comment names the source of each frame that a real unit sent, or that a manual
 * prints. The other frames are built by the protocol's rules.
 */
#include <kselftest_harness.h>

#include "wire.h"

/* "NEC M551 responses.txt" in github.com/PepperDash/epi-nec-display. */
#define NULL_MESSAGE	"%0100AB04%02BE%03%01\r"
#define POWER_IS_OFF	"%0100AB12%020200D60000040004%03q\r"

static const struct wire one = { "nec-multisync", 1 };

/* @message is the type letter and the body. @route is the destination and the source. */
static const char *frame(const char *route, const char *message)
{
	size_t counted = bytes_of(one, message).length + 1;
	struct bytes bytes = bytes_of(one, joined("%%010%s%c%02zX%%02%s%%03", route, message[0],
						  counted, message + 1));
	u8 check = 0;

	for (size_t i = 1; i < bytes.length; i++)
		check ^= bytes.byte[i];
	bytes.byte[bytes.length++] = check;
	bytes.byte[bytes.length++] = '\r';
	return spelled(one, &bytes);
}

static const char *request(const char *message)
{
	return frame("A0", message);
}

static const char *reply(const char *message)
{
	return frame("0A", message);
}

static const char *value_in(const char *setting, const char *message)
{
	return extracted(one, setting, reply(message));
}

static enum signage_verdict verdict_on(const char *command, const char *message)
{
	return judged(one, command, reply(message));
}

TEST(requests)
{
	/* "NEC M551 responses.txt" in github.com/PepperDash/epi-nec-display. */
	EXPECT_STREQ("%010A0A0C%02C203D60004%03v\r", encoded(one, "power=0"));
	EXPECT_STREQ("%010A0C06%020060%03%03\r", encoded(one, "input?"));
	/* NEC's External Control manuals. */
	EXPECT_STREQ("%010A0A06%0201D6%03t\r", encoded(one, "power?"));
	EXPECT_STREQ("%010A0E0A%0200100064%03w\r", encoded(one, "backlight=100"));

	EXPECT_STREQ(request("AC203D60001"), encoded(one, "power=1"));
	EXPECT_STREQ(request("E008D0002"), encoded(one, "mute=0"));
	EXPECT_STREQ(request("E0054004A"), encoded(one, "color_temperature=10000"));
	EXPECT_STREQ(request("AC210002003"), encoded(one, "key=menu"));
	EXPECT_STREQ(request("ACA0B0102"), encoded(one, "power_save=off"));
	EXPECT_STREQ(request("ACA010301"), encoded(one, "daylight_saving=1"));
	EXPECT_STREQ(request("E02CB0001"), encoded(one, "factory_reset=1"));
	EXPECT_STREQ(request("ACA0200"), encoded(one, "firmware_version?"));
	EXPECT_STREQ(request("E11060082"), encoded(one, "+input=hdmi3"));
}

TEST(ids)
{
	const struct wire all = { one.model, signage_model_find(one.model)->codec->broadcast_id };
	const struct wire last = { "nec-multisync", 100 };

	EXPECT_STREQ(frame("%A40", "A01D6"), encoded(last, "power?"));
	EXPECT_STREQ(frame("*0", "AC203D60001"), encoded(all, "power=1"));
	EXPECT_STREQ("value@100:BA100", deframed(last, frame("0%A4", "BA100")));
	/* No display has a group's address, or one above 100. */
	EXPECT_STREQ("garbage", deframed(one, frame("01", "BA100")));
	EXPECT_STREQ("garbage", deframed(one, frame("0%A5", "BA100")));
}

TEST(raw)
{
	EXPECT_STREQ(request("C0060"), encoded(one, "raw C0060"));
	EXPECT_STREQ("value@1:D0000600000820011", deframed(one, reply("D0000600000820011")));
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("raw C0060", "D0000600000820011"));
	EXPECT_EQ(SIGNAGE_UNRELATED, verdict_on("raw C0060", "D0000620000640011"));
	EXPECT_EQ(SIGNAGE_UNRELATED, verdict_on("raw C0060", "F0000600000820011"));
	/* NEC's External Control manual for the Mxx1: store the settings. */
	EXPECT_STREQ("%010A0A04%020C%03v\r", encoded(one, "raw A0C"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "raw A0C", "%0100AB06%02000C%03w\r"));
}

TEST(raw_commands_that_are_refused)
{
	EXPECT_STREQ("EINVAL", encoded(one, "raw "));
	/* These are the types of replies. */
	EXPECT_STREQ("EINVAL", encoded(one, "raw BBE"));
	EXPECT_STREQ("EINVAL", encoded(one, "raw D0000600000820011"));
	EXPECT_STREQ("EINVAL", encoded(one, "raw F0000600000820011"));
	EXPECT_STREQ("EINVAL", encoded(one, "raw G0060"));
	/* The echo of the frame inside it would pass for the display's answer. */
	EXPECT_STREQ("EINVAL", encoded(one, "raw A" NULL_MESSAGE));
}

TEST(framing)
{
	EXPECT_STREQ("value@1:B0200D60000040004", deframed(one, POWER_IS_OFF));
	EXPECT_STREQ("nak@1:BBE", deframed(one, NULL_MESSAGE));
	EXPECT_STREQ("echo@1|nak@1:BBE",
		     deframed(one, joined("%s%s", request("C0060"), NULL_MESSAGE)));
	EXPECT_STREQ("...", deframed(one, "%0100AB04%02BE%03%01"));
}

TEST(the_checksum_can_look_like_framing)
{
	/* The comments of Extron's module for the X841UHD. The first lacks its last CR there. */
	EXPECT_STREQ("value@1:F0000600000860011|nak@1:BBE",
		     deframed(one, "%0100AF12%020000600000860011%03\r\r" NULL_MESSAGE));
	EXPECT_STREQ("value@1:F0002700000070007|nak@1:BBE",
		     deframed(one, "%0100AF12%020002700000070007%03%00\r" NULL_MESSAGE));
	EXPECT_STREQ("value@1:D0002700000070004|nak@1:BBE",
		     deframed(one, "%0100AD12%020002700000070004%03%01\r" NULL_MESSAGE));
}

TEST(damaged_frames)
{
	EXPECT_STREQ("garbage", deframed(one, "%0100AB12%020200D60000040004%03r\r"));
	EXPECT_STREQ("garbage", deframed(one, "%0100AB12%020200D60000040004%03q\n"));
	EXPECT_STREQ("garbage", deframed(one, reply("G0200D60000040004")));
	EXPECT_EQ(0, flips_accepted(one, POWER_IS_OFF, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, drops_accepted(one, POWER_IS_OFF, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, flips_accepted(one, NULL_MESSAGE, SIGNAGE_FRAME_NAK));
}

TEST(a_cut_frame_holds_up_no_reply)
{
	struct bytes cut = bytes_of(one, reply(joined("BC317%s", repeated("41", 16))));

	while (--cut.length) {
		const char *bytes = joined("%s%s", spelled(one, &cut), NULL_MESSAGE);

		EXPECT_STREQ("garbage|nak@1:BBE", deframed(one, bytes)) TH_LOG("%s", bytes);
	}
}

TEST(long_frames)
{
	const char *too_long = reply(joined("B%s", repeated("4", 253)));

	EXPECT_STREQ(repeated("A", 36),
		     value_in("product_name", joined("BC317%s", repeated("41", 36))));
	EXPECT_STREQ("garbage|nak@1:BBE", deframed(one, joined("%s%s", too_long, NULL_MESSAGE)));
}

TEST(power_has_four_modes)
{
	EXPECT_STREQ("0", extracted(one, "power", POWER_IS_OFF));
	EXPECT_STREQ("off", extracted(one, "power_mode", POWER_IS_OFF));
	EXPECT_STREQ("1", value_in("power", "B0200D60000040001"));
	EXPECT_STREQ(joined("%d", SIGNAGE_POWER_DOZING), value_in("power", "B0200D60000040002"));
	EXPECT_STREQ("power-save", value_in("power_mode", "B0200D60000040002"));
	EXPECT_STREQ("ENODATA", value_in("power", "B0200D60000040000"));
	/* source/api.php in github.com/Dartmouth-OpenAV/microservice-nec-display. */
	EXPECT_STREQ("1", extracted(one, "power", "%0100AD12%020000D60100040001%03q\r"));

	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("power=0", "B00C203D60004"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, verdict_on("power=1", "B00C203D60004"));
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on("power=1", "B01C203D60001"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "power=0", POWER_IS_OFF));
	EXPECT_EQ(SIGNAGE_UNRELATED, verdict_on("power?", "B00C203D60004"));
}

TEST(parameters)
{
	/* Units differ in the kind and the maximum that they give. */
	EXPECT_STREQ("hdmi1", value_in("input", "D0000600000800011"));
	EXPECT_STREQ("hdmi1", value_in("input", "D0000600100820011"));
	EXPECT_STREQ("0x7f", value_in("input", "D000060000082007F"));
	EXPECT_STREQ("0", value_in("mute", "D00008D0000020000"));
	EXPECT_STREQ("1", value_in("input_auto_detect", "D0002400000040000"));
	EXPECT_STREQ("255", value_in("brightness", "D0000920000FF00FF"));
	EXPECT_STREQ("16383", value_in("operating_hours", "D0000FF00FFFF7FFF"));

	EXPECT_STREQ("ENOMSG", value_in("mute", "D0000620000640001"));
	EXPECT_STREQ("ENODATA", value_in("volume", "D0000620000640065"));
	EXPECT_STREQ("ENOMSG", value_in("volume", "D000062000064001"));
	EXPECT_STREQ("ENOMSG", value_in("volume", "D000062000064001G"));
}

TEST(a_reply_answers_only_its_own_type_and_code)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("volume?", "D000062000064001E"));
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("volume=30", "F000062000064001E"));
	EXPECT_EQ(SIGNAGE_UNRELATED, verdict_on("volume=30", "D000062000064001E"));
	EXPECT_EQ(SIGNAGE_UNRELATED, verdict_on("volume?", "F000062000064001E"));
	EXPECT_EQ(SIGNAGE_UNRELATED, verdict_on("volume=30", "F000010000064001E"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, verdict_on("volume=30", "F000062000064001F"));
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("+input=hdmi3", "F0011060000860082"));
}

TEST(result_01_refuses)
{
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on("volume?", "D0100620000640000"));
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on("volume=30", "F010062000064001E"));
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on("power?", "B0201D60000040000"));
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on("daylight_saving=1", "BCB010301"));
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on("firmware_version?", "BCB020100"));
	EXPECT_EQ(SIGNAGE_UNRELATED, verdict_on("mute?", "D0100620000640000"));
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("daylight_saving=1", "BCB010300"));
	/* Here 01 is a value. */
	EXPECT_STREQ("standby", value_in("power_save", "BCB0B0001"));
}

TEST(an_echo_above_the_maximum_refuses)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("sharpness=24", "F00008C0000180018"));
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on("sharpness=25", "F00008C0000180019"));
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("sharpness=25", "F00008C0000000019"));
	/* The input's maximum says little, and the input is read back anyway. */
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("input=usb-c1", "F0000600000820089"));
	/* An F reply only repeats what was asked. The unit has not stored that. */
	EXPECT_STRNE("25", value_in("sharpness", "F00008C0000180019"));
}

TEST(the_null_message_means_busy_unless_a_repeat_could_act_twice)
{
	EXPECT_EQ(SIGNAGE_BUSY, judged(one, "power?", NULL_MESSAGE));
	EXPECT_EQ(SIGNAGE_BUSY, judged(one, "input?", NULL_MESSAGE));
	EXPECT_EQ(SIGNAGE_BUSY, judged(one, "volume=30", NULL_MESSAGE));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "key=menu", NULL_MESSAGE));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "factory_reset=1", NULL_MESSAGE));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "raw C0060", NULL_MESSAGE));
}

TEST(keys_are_answered_in_two_forms)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("key=menu", "BC3100020"));
	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on("key=menu", "B00C210002003"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, verdict_on("key=menu", "BC3100021"));
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on("key=menu", "B01C210002003"));
}

TEST(faults_are_a_list_of_codes)
{
	EXPECT_STREQ("1", value_in("signal", "BA100"));
	EXPECT_STREQ("0", value_in("signal", "BA180B0"));
	EXPECT_STREQ("1", value_in("fan_fault", "BA1B082"));
	EXPECT_STREQ("1", value_in("fan_fault", "BA183"));
	EXPECT_STREQ("0", value_in("fan_fault", "BA184"));
	EXPECT_STREQ("1", value_in("lamp_fault", "BA191"));
	EXPECT_STREQ("1", value_in("supply_fault", joined("BA1%s78", repeated("B0", 15))));
	/* Neither the reply's own code, nor digits of two codes, are a code. */
	EXPECT_STREQ("0", value_in("temperature_fault", "BA100"));
	EXPECT_STREQ("0", value_in("fan_fault", "BA17800"));
	EXPECT_STREQ("ENODATA", value_in("fan_fault", "BA1"));
	EXPECT_STREQ("ENODATA", value_in("fan_fault", "BA1G0"));
}

TEST(a_temperature_is_signed_and_in_halves)
{
	/* NEC's External Control manual for the S, P and X series. */
	EXPECT_STREQ("%010A0C06%020279%03%09\r", encoded(one, "display2?"));
	EXPECT_STREQ("50", value_in("display", "D00027900FFFF0032"));
	EXPECT_STREQ("-50", value_in("display", "D00027900FFFFFFCE"));
	EXPECT_EQ(500, setting_of(one.model, "display")->scale);
	/* The reply does not say which sensor it is from. */
	EXPECT_EQ(tag_of(one, "display?"), tag_of(one, "display2?"));
}

TEST(texts)
{
	/* Built from the samples in NEC's External Control manual for the Mxx1. */
	EXPECT_STREQ("P403", value_in("product_name", "BC31750343033"));
	EXPECT_STREQ("1234", value_in("serial_number", "BC31631323334"));

	EXPECT_STREQ("P4", value_in("product_name", "BC3175034003033"));
	EXPECT_STREQ("ENOMSG", value_in("product_name", "BC31631323334"));
	EXPECT_STREQ("ENODATA", value_in("product_name", "BC31750G4"));
	EXPECT_STREQ("R1.000AB", value_in("firmware_version", "BCB020000R1.000AB"));
}

/* Thursday 24 December 2026, 20:45, in summer time. */
#define CLOCK	"BC3111A0C1804142D01"

static const char *clock_set(const char *command)
{
	return joined("%s after %s", command, reply(CLOCK));
}

TEST(the_clock_is_written_whole_with_its_weekday)
{
	EXPECT_STREQ("2026", value_in("clock_year", CLOCK));
	EXPECT_STREQ("12", value_in("clock_month", CLOCK));
	EXPECT_STREQ("24", value_in("clock_day", CLOCK));
	EXPECT_STREQ("20", value_in("clock_hour", CLOCK));
	EXPECT_STREQ("45", value_in("clock_minute", CLOCK));

	EXPECT_STREQ(request("AC2121A0C1804140001"), encoded(one, clock_set("clock_minute=0")));
	EXPECT_STREQ(request("AC2121A0C1B00142D01"), encoded(one, clock_set("clock_day=27")));
	EXPECT_STREQ(request("AC2121A021802142D01"), encoded(one, clock_set("clock_month=2")));
	EXPECT_STREQ(request("AC212000C1800142D01"), encoded(one, clock_set("clock_year=2000")));

	EXPECT_EQ(SIGNAGE_ANSWERED, verdict_on(clock_set("clock_day=27"), "BC312001A0C1B00142D01"));
	EXPECT_EQ(SIGNAGE_REFUSED, verdict_on(clock_set("clock_day=27"), "BC312011A0C1B00142D01"));
	EXPECT_EQ(SIGNAGE_UNRELATED, verdict_on(clock_set("clock_day=24"), CLOCK));
}

TEST_HARNESS_MAIN
