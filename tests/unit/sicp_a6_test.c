// SPDX-License-Identifier: GPL-2.0
/*
 * The sicp-a6 codec. A comment names the source of each frame that a real unit sent, or that a
 * manual prints. "The Philips" is the unit of github.com/gl0wa/philips-sicp-esphome-component, and
 * "the digest" that of Hisense's manual in github.com/vesalaasanen/ai4av. The other frames are
 * built by the protocol's rules.
 */
#include <kselftest_harness.h>

#include "wire.h"

/* An LE4340UHS-B1, in github.com/dersimn/sicp_mqtt. */
#define ASK_POWER	"A6 01 00 00 00 03 01 19 BC"
#define POWER_IS_ON	"21 01 00 00 04 01 19 02 3E"
/* The Philips. */
#define ACK		"21 01 00 00 04 01 00 00 25"
#define NOT_NOW		"21 01 00 00 04 01 00 03 26"
#define ONE_VOLUME	"21 01 00 00 04 01 45 32 52"
#define FIVE_LEVELS	"21 01 00 00 08 01 33 64 00 32 32 00 7E"

static const struct wire one = { "iiyama-lh", 1 };

static const char *summed(const char *head)
{
	struct bytes bytes = bytes_of(one, joined("%s 00", head));

	for (size_t i = 0; i < bytes.length - 1; i++)
		bytes.byte[bytes.length - 1] ^= bytes.byte[i];
	return spelled(one, &bytes);
}

static const char *frame(const char *head, const char *body)
{
	return summed(joined("%s %02zX 01 %s", head, bytes_of(one, body).length + 2, body));
}

static const char *request(const char *body)
{
	return frame("A6 01 00 00 00", body);
}

static const char *report(const char *body)
{
	return frame("21 01 00 00", body);
}

static const char *value_in(const char *setting, const char *body)
{
	return extracted(one, setting, report(body));
}

static const char *sent_after(const char *command, const char *answer)
{
	return encoded(one, joined("%s after %s", command, answer));
}

static struct wire after(const char *command)
{
	return (struct wire){ one.model, one.id, command };
}

TEST(requests)
{
	EXPECT_STREQ(ASK_POWER, encoded(one, "power?"));
	/* The Philips. */
	EXPECT_STREQ("A6 01 00 00 00 03 01 45 E0", encoded(one, "volume?"));
	EXPECT_STREQ("A6 01 00 00 00 03 01 33 96", encoded(one, "brightness?"));
	EXPECT_STREQ("A6 01 00 00 00 03 01 3B 9E", encoded(one, "aspect?"));
	EXPECT_STREQ("A6 01 00 00 00 04 01 0F 02 AF", encoded(one, "operating_hours?"));
	/* The digest. */
	EXPECT_STREQ("A6 01 00 00 00 03 01 1D B8", encoded(one, "remote?"));
	EXPECT_STREQ("A6 01 00 00 00 03 01 AD 08", encoded(one, "input?"));

	EXPECT_STREQ(request("18 01"), encoded(one, "power=0"));
	EXPECT_STREQ(request("1A 02"), encoded(one, "keypad_lock=1"));
	EXPECT_STREQ(request("70 40 00"), encoded(one, "vga_adjust=1"));
	EXPECT_STREQ(request("A1 00"), encoded(one, "product_name?"));
	EXPECT_STREQ(frame("A6 FF 00 00 00", "19"),
		     encoded((struct wire){ one.model, 255 }, "power?"));
	EXPECT_STREQ(frame("A6 00 00 00 00", "18 02"),
		     encoded((struct wire){ one.model, 0 }, "power=1"));
}

TEST(these_differ_from_philips_sicp)
{
	EXPECT_STREQ(request("AC 0F 00 00 00"), encoded(one, "input=hdmi3"));
	EXPECT_STREQ(request("DB B1"), encoded(one, "key=enter"));
}

TEST(raw)
{
	/* The Philips, which has other inputs than the table, and no thermometer. */
	EXPECT_STREQ("A6 01 00 00 00 07 01 AC 06 02 01 00 08", encoded(one, "raw AC 06 02 01 00"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "raw AC 06 02 01 00", ACK));
	EXPECT_STREQ("A6 01 00 00 00 03 01 2F 8A", encoded(one, "raw 2F"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "raw 2F", NOT_NOW));

	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "raw 2F", report("2F 1C")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "raw 2F", POWER_IS_ON));
	EXPECT_STREQ(request(joined("5B%s", repeated(" 01", 36))),
		     encoded(one, joined("raw 5B%s", repeated(" 01", 36))));
}

TEST(raw_commands_that_are_refused)
{
	EXPECT_STREQ("EINVAL", encoded(one, "raw "));
	EXPECT_STREQ("EINVAL", encoded(one, joined("raw 5B%s", repeated(" 01", 37))));
	EXPECT_STREQ("EINVAL", encoded(one, "raw 00 00"));
}

TEST(every_status_but_00_is_a_refusal)
{
	EXPECT_STREQ("ack@1:00 00|nak@1:00 03", deframed(one, ACK " " NOT_NOW));
	/* 06 is the ack of Philips' framing. */
	for (int code = 1; code <= 6; code++)
		EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "power=1", report(joined("00 %02X", code))));
	EXPECT_STREQ("garbage", deframed(one, report("00")));
	EXPECT_STREQ("garbage", deframed(one, report("00 00 00")));
}

TEST(verdicts)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "power=1", ACK));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "power?", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "power?", ACK));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "power=1", POWER_IS_ON));
	/* A slow unit's report belongs to the request before. */
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "volume?", POWER_IS_ON));
	/* The 03 is no volume. */
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "volume?", NOT_NOW));
	EXPECT_STREQ("no value frame", extracted(one, "volume", NOT_NOW));
}

TEST(tags)
{
	EXPECT_EQ(SIGNAGE_TAG_UNNAMED, tag_of(one, "power=1"));
	EXPECT_NE(tag_of(one, "volume?"), tag_of(one, "power?"));
	/* Their reports do not repeat the selector. */
	EXPECT_EQ(tag_of(one, "product_name?"), tag_of(one, "firmware_version?"));
}

TEST(values)
{
	EXPECT_STREQ("1", extracted(one, "power", POWER_IS_ON));
	/* The Philips. */
	EXPECT_STREQ("4:3", extracted(one, "aspect", "21 01 00 00 04 01 3B 00 1E"));
	EXPECT_STREQ("25723", extracted(one, "operating_hours", "21 01 00 00 05 01 0F 64 7B 34"));
	/* The digest. */
	EXPECT_STREQ("disabled", extracted(one, "remote", "21 01 00 00 04 01 1D 02 3A"));
	EXPECT_STREQ("hdmi1", extracted(one, "input", "21 01 00 00 04 01 AD 0D 85"));

	EXPECT_STREQ("0", value_in("power", "19 01"));
	EXPECT_STREQ("dp1", value_in("input", "AD 0A 00 01 00"));
	EXPECT_STREQ("full", value_in("aspect", "3B 13"));
	EXPECT_STREQ("1", value_in("keypad_lock", "1B 07"));
	EXPECT_STREQ("ENODATA", value_in("power", "19 00"));
	EXPECT_STREQ("ENODATA", value_in("power", "19"));
	EXPECT_STREQ("ENODATA", value_in("operating_hours", "0F 64"));
	EXPECT_STREQ("ENOMSG", extracted(one, "volume", POWER_IS_ON));
}

TEST(a_short_report_lacks_only_its_last_values)
{
	EXPECT_STREQ("50", extracted(one, "volume", ONE_VOLUME));
	EXPECT_STREQ("ENODATA", extracted(one, "line_out_volume", ONE_VOLUME));
	EXPECT_STREQ("100", extracted(one, "brightness", FIVE_LEVELS));
	EXPECT_STREQ("0", extracted(one, "tint", FIVE_LEVELS));
	EXPECT_STREQ("ENODATA", extracted(one, "black_level", FIVE_LEVELS));
	EXPECT_STREQ("ENODATA", extracted(one, "gamma", FIVE_LEVELS));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "gamma?", FIVE_LEVELS));

	EXPECT_STREQ("9", value_in("line_out_volume", "45 05 09"));
	EXPECT_STREQ("2.4", value_in("gamma", "33 01 02 03 04 05 06 04"));
}

TEST(as_many_bytes_go_back_as_were_read)
{
	/* The Philips. */
	EXPECT_STREQ("A6 01 00 00 00 04 01 44 32 D4", sent_after("volume=50", report("45 05")));

	/* The speaker comes first. */
	EXPECT_STREQ(request("44 1E 09"), sent_after("volume=30", report("45 05 09")));
	EXPECT_STREQ(request("44 05 1E"), sent_after("line_out_volume=30", report("45 05 09")));
	EXPECT_STREQ(request("32 64 00 1E 32 00"), sent_after("contrast=30", FIVE_LEVELS));
	EXPECT_STREQ(request("32 01 02 03 04 05 06 05"),
		     sent_after("gamma=dicom", report("33 01 02 03 04 05 06 01")));
	EXPECT_STREQ("ENODATA", sent_after("line_out_volume=30", ONE_VOLUME));
	EXPECT_STREQ("ENODATA", sent_after("black_level=30", FIVE_LEVELS));
}

TEST(a_text_has_at_most_36_characters)
{
	EXPECT_STREQ("LH55", value_in("product_name", "A1 4C 48 35 35 00 00"));
	EXPECT_STREQ(repeated("A", 36),
		     value_in("product_name", joined("A1%s", repeated(" 41", 36))));
	EXPECT_STREQ("garbage", deframed(one, report(joined("A1%s", repeated(" 41", 37)))));
}

TEST(start_bytes_occur_within_frames)
{
	EXPECT_STREQ("value@33:0F 21 A6|ack@1:00 00",
		     deframed(one, joined("%s " ACK, frame("21 21 00 00", "0F 21 A6"))));
	/* Its sum is 21. */
	EXPECT_STREQ("value@1:45 41|ack@1:00 00", deframed(one, "21 01 00 00 04 01 45 41 21 " ACK));
}

TEST(a_valid_sum_does_not_make_a_frame)
{
	EXPECT_STREQ("garbage", deframed(one, summed("21 01 01 00 04 01 19 02")));
	EXPECT_STREQ("garbage", deframed(one, summed("21 01 00 01 04 01 19 02")));
	EXPECT_STREQ("garbage", deframed(one, summed("21 01 00 00 04 02 19 02")));
	EXPECT_STREQ("garbage", deframed(one, summed("21 01 00 00 02 01")));
	/* A request's head has one more zero than a report's. */
	EXPECT_STREQ("garbage", deframed(one, frame("21 01 00 00 00", "19 02")));
	EXPECT_STREQ("garbage", deframed(one, frame("A6 01 00 00", "19 02")));
}

TEST(echoes)
{
	EXPECT_STREQ("echo@1|value@1:19 02", deframed(after("power?"), ASK_POWER " " POWER_IS_ON));
	EXPECT_STREQ("echo@1", deframed(one, request("A1 00")));
	EXPECT_STREQ("echo@1", deframed(after("raw 5B " ACK), request("5B " ACK)));
}

TEST(no_stray_byte_holds_up_a_reply)
{
	for (int stray = 0; stray < 256; stray++)
		EXPECT_STREQ("garbage|value@1:19 02",
			     deframed(one, joined("%02X " POWER_IS_ON, stray)));
}

TEST(a_cut_frame_holds_up_no_reply)
{
	struct bytes cut = bytes_of(one, report(joined("15%s", repeated(" 35", 14))));

	while (--cut.length) {
		const char *bytes = joined("%s " POWER_IS_ON, spelled(one, &cut));

		EXPECT_STREQ("garbage|value@1:19 02", deframed(one, bytes)) TH_LOG("%s", bytes);
	}
	EXPECT_STREQ("garbage|ack@1:00 00", deframed(one, "A6 01 00 00 00 27 01 " ACK));
}

TEST(damaged_frames)
{
	EXPECT_EQ(0, flips_accepted(one, POWER_IS_ON, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, drops_accepted(one, POWER_IS_ON, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, flips_accepted(one, ACK, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, drops_accepted(one, ACK, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, flips_accepted(one, NOT_NOW, SIGNAGE_FRAME_ACK));
}

TEST_HARNESS_MAIN
