// SPDX-License-Identifier: GPL-2.0
/*
 * The sicp codec. A comment names the source of each frame that a real unit sent, or that a manual
 * prints. The other frames are built by the protocol's rules.
 */
#include <kselftest_harness.h>

#include "wire.h"

/* The notes of github.com/arturormk/philips-sicp-client. */
#define POWER_IS_ON	"06 01 01 19 02 1D"
/* Philips' SICP 2.10. */
#define ACK		"06 01 01 00 06 00"
#define NACK		"06 01 01 00 15 13"
#define NAV		"06 01 01 00 18 1E"
#define SERIAL		"13 01 01 15 48 41 31 41 30 39 31 37 31 32 33 34 35 36 77"

static const struct wire one = { "philips-sicp", 1 };

static const char *frame(u8 id, u8 group, const char *body)
{
	struct bytes bytes = bytes_of(one, joined("00 %02X %02X %s 00", id, group, body));

	bytes.byte[0] = bytes.length;
	for (size_t i = 0; i < bytes.length - 1; i++)
		bytes.byte[bytes.length - 1] ^= bytes.byte[i];
	return spelled(one, &bytes);
}

static const char *request(const char *body)
{
	return frame(1, 0, body);
}

static const char *report(const char *body)
{
	return frame(1, 1, body);
}

static const char *value_in(const char *setting, const char *body)
{
	return extracted(one, setting, report(body));
}

static const char *sent_after(const char *command, const char *body)
{
	return encoded(one, joined("%s after %s", command, report(body)));
}

static struct wire after(const char *command)
{
	return (struct wire){ one.model, one.id, command };
}

TEST(requests)
{
	/* Philips' SICP 2.10. */
	EXPECT_STREQ("05 01 00 19 1D", encoded(one, "power?"));
	EXPECT_STREQ("05 03 00 19 1F", encoded((struct wire){ one.model, 3 }, "power?"));
	EXPECT_STREQ("06 01 00 18 01 1E", encoded(one, "power=0"));
	EXPECT_STREQ("09 01 00 AC 0D 00 01 00 A8", encoded(one, "input=hdmi1"));
	EXPECT_STREQ("06 01 00 47 00 40", encoded(one, "mute=0"));
	EXPECT_STREQ("06 01 00 1A 02 1F", encoded(one, "keypad_lock=1"));
	EXPECT_STREQ("06 01 00 72 01 74", encoded(one, "backlight_power=0"));
	EXPECT_STREQ("06 01 00 0F 02 0A", encoded(one, "operating_hours?"));

	EXPECT_STREQ(frame(0, 0, "18 02"), encoded((struct wire){ one.model, 0 }, "power=1"));
	EXPECT_STREQ(request("22 01 02 00 00"), encoded(one, "wall=1"));
	EXPECT_STREQ(request("A1 00"), encoded(one, "product_name?"));
	EXPECT_STREQ(request("A1 01"), encoded(one, "firmware_version?"));
}

static const char *key_under(const char *version)
{
	struct bytes text = { strlen(version) };

	memcpy(text.byte, version, text.length);
	return sent_after("key=enter", joined("A2 %s", spelled(one, &text)));
}

/* Before 2.10, the same command calibrates the colours. */
TEST(a_key_needs_version_2_10)
{
	/* Philips' SICP 2.10. */
	EXPECT_STREQ("07 01 00 FE 5C 00 A4", key_under("2.10"));

	EXPECT_STREQ("07 01 00 FE 5C 00 A4", key_under("V3.00"));
	EXPECT_STREQ("EREMOTEIO", key_under("2.09"));
	EXPECT_STREQ("EREMOTEIO", key_under("V1.99"));
	EXPECT_STREQ("EREMOTEIO", key_under("2.1"));
	EXPECT_STREQ("EREMOTEIO", key_under("SICP"));
	EXPECT_STREQ("EREMOTEIO", encoded(one, "key=enter"));
}

TEST(raw)
{
	EXPECT_STREQ("05 01 00 19 1D", encoded(one, "raw 19"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "raw 19", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "raw 18 02", ACK));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "raw 18 02", NAV));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "raw 45", POWER_IS_ON));
	EXPECT_STREQ(request(joined("5B%s", repeated(" 01", 35))),
		     encoded(one, joined("raw 5B%s", repeated(" 01", 35))));
}

TEST(raw_commands_that_are_refused)
{
	EXPECT_STREQ("EINVAL", encoded(one, "raw "));
	EXPECT_STREQ("EINVAL", encoded(one, joined("raw 5B%s", repeated(" 01", 37))));
	/* Its echo would be an ack. */
	EXPECT_STREQ("EINVAL", encoded(one, "raw 00 06"));
}

TEST(a_report_that_the_table_lacks_needs_its_raw_command)
{
	EXPECT_STREQ("value@1:5D 01 02", deframed(after("raw 5D"), report("5D 01 02")));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(after("raw 5D"), "raw 5D", report("5D 01 02")));
	EXPECT_EQ(NULL, strstr(deframed(after("power?"), report("5D 01 02")), "value"));
}

TEST(statuses)
{
	EXPECT_STREQ("ack@1:00 06|nak@1:00 15|nak@1:00 18", deframed(one, ACK " " NACK " " NAV));
	/* Philips' SICP 2.03 has group 00. */
	EXPECT_STREQ("ack@1:00 06", deframed(one, "06 01 00 00 06 01"));
	EXPECT_EQ(NULL, strchr(deframed(one, report("00 07")), '@'));
	EXPECT_EQ(NULL, strchr(deframed(one, report("00 06 06")), '@'));

	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "mute=1", ACK));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "mute=1", NACK));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "mute?", NAV));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "mute?", ACK));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "power=1", POWER_IS_ON));
}

TEST(tags)
{
	EXPECT_EQ(SIGNAGE_TAG_UNNAMED, tag_of(one, "mute=1"));
	EXPECT_NE(tag_of(one, "mute?"), tag_of(one, "power?"));
	/* Their reports do not repeat the selector. */
	EXPECT_EQ(tag_of(one, "product_name?"), tag_of(one, "firmware_version?"));
}

TEST(echoes)
{
	EXPECT_STREQ("echo@1|value@1:19 02",
		     deframed(after("power?"), "05 01 00 19 1D " POWER_IS_ON));
	EXPECT_STREQ("echo@1|ack@1:00 06", deframed(after("power=0"), "06 01 00 18 01 1E " ACK));
	EXPECT_STREQ("echo@1", deframed(after("raw 5B " ACK), request("5B " ACK)));
	/* These two are well-formed reports as well. */
	EXPECT_STREQ("echo@1", deframed(after("product_name?"), "06 01 00 A1 00 A6"));
	EXPECT_STREQ("echo@1", deframed(after("firmware_version?"), request("A1 01")));
}

TEST(a_valid_sum_does_not_make_a_frame)
{
	/* tests/test_protocol.py in github.com/arturormk/philips-sicp-client. */
	const char *off = "06 01 01 19 01 1E";

	EXPECT_STREQ(joined("garbage%s", repeated("|value@1:19 01", 5)),
		     deframed(one, joined("1E%s", repeated(joined(" %s", off), 5))));
	EXPECT_STREQ("garbage|ack@1:00 06", deframed(one, "06 00 " ACK));

	EXPECT_EQ(NULL, strchr(deframed(one, frame(0, 1, "19 02")), '@'));
	EXPECT_EQ(NULL, strchr(deframed(one, report(joined("19%s", repeated(" 02", 25)))), '@'));
	/* A frame with no group byte. */
	EXPECT_EQ(NULL, strchr(deframed(one, "05 01 19 02 1F"), '@'));
}

TEST(no_stray_byte_holds_up_a_reply)
{
	for (int stray = 0; stray < 256; stray++)
		EXPECT_STREQ("garbage|value@1:19 02",
			     deframed(after("power?"), joined("%02X " POWER_IS_ON, stray)));
}

TEST(a_cut_report_holds_up_no_reply)
{
	struct bytes cut = bytes_of(one, SERIAL);

	while (--cut.length) {
		const char *bytes = joined("%s " POWER_IS_ON, spelled(one, &cut));

		EXPECT_STREQ("garbage|value@1:19 02", deframed(after("power?"), bytes))
			TH_LOG("%s", bytes);
	}
}

TEST(damaged_frames)
{
	EXPECT_EQ(0, flips_accepted(one, POWER_IS_ON, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, drops_accepted(one, POWER_IS_ON, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, flips_accepted(one, ACK, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, flips_accepted(one, NAV, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, drops_accepted(one, ACK, SIGNAGE_FRAME_ACK));
}

TEST(values)
{
	/* Philips' SICP 2.10. */
	EXPECT_STREQ("22", extracted(one, "volume", "07 01 01 45 16 0A 5E"));
	EXPECT_STREQ("100", extracted(one, "volume", "06 01 01 45 64 27"));
	EXPECT_STREQ("19712", extracted(one, "operating_hours", "07 01 01 0F 4D 00 45"));
	EXPECT_STREQ("28", extracted(one, "display", "07 01 01 2F 1C 1F 2B"));
	EXPECT_STREQ("1", extracted(one, "input_auto_detect", "06 01 01 AF 05 AC"));
	/* Philips' SICP 2.03, in the layout before 1.88. */
	EXPECT_STREQ("0xfd", extracted(one, "input", "09 01 00 AD FD 01 00 00 59"));

	EXPECT_STREQ("0", value_in("power", "19 01"));
	EXPECT_STREQ("full", value_in("aspect", "3B 13"));
	EXPECT_STREQ("1", value_in("keypad_lock", "1B 07"));
	EXPECT_STREQ("ENODATA", value_in("power", "19 00"));
	EXPECT_STREQ("ENODATA", value_in("volume", "45 65 0A"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "volume?", report("45 65 0A")));
	EXPECT_STREQ("ENOMSG", extracted(one, "mute", POWER_IS_ON));
}

TEST(texts)
{
	EXPECT_STREQ("HA1A0917123456", extracted(one, "serial_number", SERIAL));
	EXPECT_STREQ(repeated("A", 36),
		     value_in("product_name", joined("A1%s", repeated(" 41", 36))));
	EXPECT_EQ(NULL, strchr(deframed(one, report(joined("A1%s", repeated(" 41", 37)))), '@'));
}

TEST(as_many_bytes_go_back_as_were_read)
{
	/* Philips' SICP 2.10. */
	EXPECT_STREQ("07 01 00 44 16 32 66", sent_after("volume=22", "45 05 32"));
	EXPECT_STREQ("06 01 00 44 16 55", sent_after("volume=22", "45 05"));

	EXPECT_STREQ(request("32 01 02 64 04 FF 06 03"),
		     sent_after("contrast=100", "33 01 02 03 04 FF 06 03"));
	EXPECT_STREQ(request("32 01 02 03 04 00 06"), sent_after("tint=0", "33 01 02 03 04 05 06"));
	EXPECT_STREQ("4", value_in("sharpness", "33 01 02 03 04 05 06"));
	EXPECT_STREQ("ENODATA", value_in("tint", "33 01 02 03 04 FF 06 03"));
}

TEST(the_wall_keeps_what_is_not_written)
{
	const char *three_by_two = "23 01 01 02 12";

	EXPECT_STREQ(request("22 01 00 00 00"),
		     sent_after("wall_frame_compensation=0", three_by_two));
	EXPECT_STREQ(request("22 01 02 06 00"), sent_after("wall_position=6", three_by_two));
	EXPECT_STREQ(request("22 01 02 00 14"), sent_after("wall_width=5", three_by_two));
	EXPECT_STREQ(request("22 00 02 00 05"), sent_after("wall_width=5", "23 00 00 00 00"));
	EXPECT_STREQ("ENODATA", value_in("wall_width", "23 00 00 00 00"));
}

TEST(every_size_of_wall)
{
	for (int size = 1; size <= 150; size++) {
		const char *body = joined("23 01 00 01 %02X", size);
		int width = (size - 1) % 15 + 1, height = (size - 1) / 15 + 1;

		EXPECT_EQ(width, atoi(value_in("wall_width", body)));
		EXPECT_EQ(height, atoi(value_in("wall_height", body)));
		EXPECT_STREQ(request(joined("22 01 02 00 %02X", size)),
			     sent_after(joined("wall_height=%d", height),
					joined("23 01 00 01 %02X", 15 + width)));
	}
}

TEST(the_clock)
{
	/* Philips' SICP 2.10. */
	EXPECT_STREQ("2021", extracted(one, "clock_year", "09 01 01 95 0A 04 15 14 93"));
	EXPECT_STREQ("6", extracted(one, "clock_minute", "07 01 00 87 08 06 8F"));
	EXPECT_STREQ("09 01 00 96 1C 05 15 14 86", sent_after("clock_day=28", "95 0A 05 15 14"));
	EXPECT_STREQ("07 01 00 86 0A 08 82", sent_after("clock_hour=10", "87 00 08"));

	/* The century is written too, for a clock that was in another. */
	EXPECT_STREQ(request("96 01 01 1A 14"), sent_after("clock_year=2026", "95 01 01 46 13"));
}

TEST_HARNESS_MAIN
