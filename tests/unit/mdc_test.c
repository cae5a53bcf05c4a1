// SPDX-License-Identifier: GPL-2.0
/*
 * The mdc codec. A comment names the source of each frame that a real unit sent, or that a manual
 * prints. The other frames are built by the protocol's rules.
 */
#include <kselftest_harness.h>

#include "wire.h"

#define POWER_IS_ON	"AA FF 00 03 41 11 01 55"

static const struct wire zero = { "samsung-mdc", 0 };
static const struct wire one = { "samsung-mdc", 1 };
static const struct wire three = { "samsung-mdc", 3 };
static const struct wire last = { "samsung-mdc", 255 };
static const struct wire all = { "samsung-mdc", 254 };

/* Puts AA before @bytes, and their sum after them. */
static const char *summed(const char *bytes)
{
	struct bytes frame = bytes_of(zero, bytes);
	u8 sum = 0;

	for (size_t i = 0; i < frame.length; i++)
		sum += frame.byte[i];
	return joined("AA %s %02X", bytes, sum);
}

static const char *request(u8 command, const char *data)
{
	return summed(joined("%02X 00 %02zX%s%s", command, bytes_of(zero, data).length,
			     *data ? " " : "", data));
}

static const char *ack(const char *body)
{
	return summed(joined("FF 00 %02zX 41 %s", bytes_of(zero, body).length + 1, body));
}

static const char *set_after(const char *command, const char *body)
{
	return joined("%s after %s", command, ack(body));
}

TEST(requests)
{
	/* The checksum example in Samsung's 400UX and UD55A manuals. */
	EXPECT_STREQ("AA 11 FF 01 01 12", encoded(last, "power=1"));
	/* The README of github.com/peternewman/samsung-lfd. */
	EXPECT_STREQ("AA 11 03 01 01 16", encoded(three, "power=1"));
	EXPECT_STREQ("AA 00 03 00 03", encoded(three, "status?"));
	/* proforums.harman.com/amx/discussion/10045, on a 460MX-3. */
	EXPECT_STREQ("AA 11 FE 01 00 10", encoded(all, "power=0"));
	/* github.com/vgavro/samsung-mdc/issues/4, rebuilt from a QB75R's decoded log. */
	EXPECT_STREQ("AA 14 FF 01 63 77", encoded(last, "input=url"));
	EXPECT_STREQ("AA 14 FF 01 60 74", encoded(last, "input=internal"));

	EXPECT_STREQ("AA 11 00 00 11", encoded(zero, "power?"));
	EXPECT_STREQ("AA 12 00 01 14 27", encoded(zero, "volume=20"));
	EXPECT_STREQ("AA 13 01 01 01 16", encoded(one, "mute=1"));
	EXPECT_STREQ("AA 14 00 01 21 36", encoded(zero, "input=hdmi1"));
}

TEST(ids)
{
	const struct signage_model *model = signage_model_find("samsung-mdc");

	EXPECT_EQ(0, model->default_id);
	EXPECT_EQ(254, model->codec->broadcast_id);
	EXPECT_FALSE(model->codec->id_legal(254));
	EXPECT_TRUE(model->codec->id_legal(255));
	EXPECT_STREQ("value@170:11 01", deframed(zero, "AA FF AA 03 41 11 01 FF"));
}

TEST(raw)
{
	/* "Samsung display/script.py" in github.com/museumsvictoria/nodel-recipes. */
	const char *reply = "AA FF 02 04 41 C6 81 01 8E";
	const struct wire two = { "samsung-mdc", 2 };

	EXPECT_STREQ("AA C6 02 01 81 4A", encoded(two, "raw C6 81"));
	EXPECT_STREQ("value@2:C6 81 01", deframed(two, reply));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(two, "raw C6 81", reply));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(two, "raw C5", reply));
	EXPECT_STREQ("AA 0E FF 00 0D", encoded(last, "raw 0E"));
	EXPECT_STREQ("EINVAL", encoded(zero, "raw "));
}

TEST(the_echo_of_a_raw_command_cannot_pass_for_the_display)
{
	struct wire wire = zero;

	EXPECT_STREQ("EINVAL", encoded(zero, "raw FF 41 11 01"));
	wire.sent = "raw 67 " POWER_IS_ON " 00";
	EXPECT_STREQ("echo@0", deframed(wire, encoded(zero, wire.sent)));
}

TEST(framing)
{
	/* A shop's log of 2026-04-07, in github.com/qty-playground/working-days. */
	EXPECT_STREQ("value@0:11 00", deframed(zero, "AA FF 00 03 41 11 00 54"));
	EXPECT_STREQ("nak@0:B5 01", deframed(zero, "AA FF 00 03 4E B5 01 06"));

	EXPECT_STREQ("value@0:12 14|value@0:11 01",
		     deframed(zero, "AA FF 00 03 41 12 14 69 " POWER_IS_ON));
	EXPECT_STREQ("echo@0|value@0:11 01", deframed(zero, "AA 11 00 00 11 " POWER_IS_ON));
	EXPECT_STREQ("...", deframed(zero, "AA FF 00 03 41 11 01"));
}

TEST(the_start_byte_as_data_and_as_sum)
{
	EXPECT_STREQ("value@0:14 AA", deframed(zero, "AA FF 00 03 41 14 AA 01"));
	EXPECT_STREQ("value@0:12 55|value@0:11 01",
		     deframed(zero, "AA FF 00 03 41 12 55 AA " POWER_IS_ON));
}

TEST(the_longest_frame)
{
	EXPECT_STREQ(joined("value@0:0E%s", repeated(" 01", 253)),
		     deframed(zero, joined("AA FF 00 FF 41 0E%s 4A", repeated(" 01", 253))));
}

TEST(a_false_start_holds_up_no_reply)
{
	EXPECT_STREQ("garbage|value@0:11 01", deframed(zero, "AA " POWER_IS_ON));
	/* After the stray byte, ID 200 stands where a length would. */
	EXPECT_STREQ("garbage|value@200:11 01", deframed(zero, "AA AA FF C8 03 41 11 01 1D"));
	EXPECT_STREQ("garbage|value@0:11 01",
		     deframed(zero, "AA FF 00 83 41 12 14 69 " POWER_IS_ON));
	EXPECT_STREQ("garbage|value@0:11 01", deframed(zero, "AA FF 00 09 41 00 " POWER_IS_ON));
	EXPECT_STREQ("garbage|echo@0|value@0:11 01",
		     deframed(zero, "AA 12 00 F0 AA 11 00 00 11 " POWER_IS_ON));
}

TEST(damaged_frames)
{
	EXPECT_STREQ("garbage", deframed(zero, "AA FF 00 03 41 11 01 56"));
	EXPECT_STREQ("garbage", deframed(zero, "AA FF 00 03 42 11 01 56"));
	EXPECT_STREQ("garbage", deframed(zero, "AA FF 00 01 41 41"));
	EXPECT_EQ(0, flips_accepted(zero, POWER_IS_ON, SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, drops_accepted(zero, POWER_IS_ON, SIGNAGE_FRAME_VALUE));
}

TEST(values)
{
	EXPECT_STREQ("100", extracted(zero, "volume", "AA FF 00 03 41 12 64 B9"));
	EXPECT_STREQ("20", extracted(zero, "volume", "AA FF 00 04 41 12 14 07 71"));
	EXPECT_STREQ("0x70", extracted(zero, "input", "AA FF 00 03 41 14 70 C7"));
	EXPECT_STREQ("ENODATA", extracted(zero, "volume", "AA FF 00 03 41 12 65 BA"));
	EXPECT_STREQ("EBADMSG", extracted(zero, "volume", "AA FF 00 02 41 12 54"));
	EXPECT_STREQ("ENOMSG", extracted(zero, "mute", POWER_IS_ON));
}

TEST(the_status_has_four_settings)
{
	/* The README of github.com/peternewman/samsung-lfd. The 00 came just after power-on. */
	const char *status = "00 AA FF 03 09 41 00 01 14 00 22 01 00 00 84";
	/* "Samsung display/script.py" in github.com/museumsvictoria/nodel-recipes. */
	const char *other = "AA FF 00 09 41 00 01 00 00 14 10 00 00 6E";

	EXPECT_STREQ("1", extracted(three, "power", status));
	EXPECT_STREQ("20", extracted(three, "volume", status));
	EXPECT_STREQ("0", extracted(three, "mute", status));
	EXPECT_STREQ("hdmi1", extracted(three, "input", status));
	EXPECT_STREQ("vga1", extracted(zero, "input", other));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(three, "status?", status));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(three, "volume=20", status));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(zero, "status?", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(zero, "status?", "AA FF 00 02 41 00 42"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(zero, "status?", "AA FF 00 03 4E 00 01 51"));
	EXPECT_STREQ("EBADMSG", extracted(zero, "input", "AA FF 00 05 41 00 01 14 00 5A"));
}

TEST(absent_values_answer_the_query)
{
	const char *no_audio = "AA FF 00 09 41 00 01 FF FF 21 10 00 00 79";

	EXPECT_STREQ("ENODATA", extracted(zero, "volume", no_audio));
	EXPECT_STREQ("ENODATA", extracted(zero, "mute", no_audio));
	EXPECT_STREQ("hdmi1", extracted(zero, "input", no_audio));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "mute?", "AA FF 00 03 41 13 FF 55"));
}

TEST(verdicts)
{
	/* github.com/vgavro/samsung-mdc/issues/4, rebuilt from a QB75R's decoded log. */
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(last, "input=internal", "AA FF FF 03 41 14 60 B6"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(last, "input=url", "AA FF FF 03 4E 14 01 64"));

	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "input=hdmi1", "AA FF 00 03 41 14 22 79"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "input=0x22", "AA FF 00 03 41 14 22 79"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(zero, "power=0", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(zero, "mute=1", "AA FF 00 03 41 13 FF 55"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(zero, "volume?", "AA FF 00 03 4E 14 01 65"));
	EXPECT_EQ(tag_of(zero, "volume?"), tag_of(zero, "volume=30"));
	EXPECT_NE(tag_of(zero, "power?"), tag_of(zero, "status?"));
}

TEST(inverted_values_and_keys)
{
	EXPECT_STREQ(request(0xf9, "01"), encoded(zero, "backlight_power=0"));
	EXPECT_STREQ("1", extracted(zero, "backlight_power", ack("F9 00")));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "backlight_power=1", ack("F9 00")));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(zero, "backlight_power=1", ack("F9 01")));

	EXPECT_STREQ(request(0xb0, "60"), encoded(zero, "key=up"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "key=up", ack("B0 60")));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(zero, "key=up", ack("B0 61")));
}

TEST(sub_commands)
{
	/* "Samsung display/script.py" in github.com/museumsvictoria/nodel-recipes. */
	const struct wire two = { "samsung-mdc", 2 };

	EXPECT_STREQ("AA C6 02 01 81 4A", encoded(two, "auto_power_off?"));
	EXPECT_STREQ("4h", extracted(two, "auto_power_off", "AA FF 02 04 41 C6 81 01 8E"));

	EXPECT_STREQ(request(0xca, "A1 02"), encoded(zero, "no_signal_power_off=30min"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "no_signal_power_off=30min", ack("CA A1 02")));
	EXPECT_STREQ("ENOMSG", extracted(zero, "input_auto_detect", ack("CA A1 01")));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(zero, "input_auto_detect?", ack("CA A1 01")));
	EXPECT_NE(SIGNAGE_ANSWERED, judged(zero, "input_auto_detect=1", ack("CA A1 01")));
	EXPECT_STREQ("EBADMSG", extracted(zero, "input_auto_detect", ack("CA 81")));

	/* A nak does not repeat the sub-command, so it could be for either. */
	EXPECT_EQ(SIGNAGE_REFUSED, judged(zero, "input_auto_detect?", summed("FF 00 03 4E CA 01")));
	EXPECT_EQ(tag_of(zero, "input_auto_detect?"), tag_of(zero, "no_signal_power_off?"));
}

TEST(osd_info_is_one_bit_of_a_mask)
{
	EXPECT_STREQ(request(0xa3, ""), encoded(zero, "osd_info?"));
	EXPECT_STREQ(request(0xa3, "00 01"), encoded(zero, "osd_info=1"));
	EXPECT_STREQ("1", extracted(zero, "osd_info", ack("A3 0F")));
	EXPECT_STREQ("0", extracted(zero, "osd_info", ack("A3 0E")));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "osd_info=0", ack("A3 0E")));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(zero, "osd_info=0", ack("A3 0F")));
}

TEST(health)
{
	EXPECT_STREQ(request(0x0d, ""), encoded(zero, "fan_fault?"));
	EXPECT_STREQ("1", extracted(zero, "lamp_fault", ack("0D 01 00 00 00 28 00")));
	EXPECT_STREQ("1", extracted(zero, "temperature_fault", ack("0D 00 01 00 00 28 00")));
	EXPECT_STREQ("0", extracted(zero, "signal", ack("0D 00 00 00 01 28 00")));
	EXPECT_STREQ("1", extracted(zero, "fan_fault", ack("0D 00 00 00 00 28 01")));
	EXPECT_STREQ("40", extracted(zero, "display", ack("0D 00 00 00 00 28 00")));
	EXPECT_STREQ("-10", extracted(zero, "display", ack("0D 00 00 00 00 F6 00")));

	EXPECT_STREQ("ENODATA", extracted(zero, "signal", ack("0D 00 00 00 02 FF 02")));
	EXPECT_STREQ("ENODATA", extracted(zero, "display", ack("0D 00 00 00 02 FF 02")));
	EXPECT_STREQ("ENODATA", extracted(zero, "fan_fault", ack("0D 00 00 00 02 FF 02")));
	EXPECT_STREQ("ENODATA", extracted(zero, "fan_fault", ack("0D 00 00 00 00 28")));
}

TEST(hours_are_as_wide_as_the_frame)
{
	EXPECT_STREQ("1", extracted(zero, "operating_hours", ack("83 00 0B")));
	EXPECT_STREQ("10922", extracted(zero, "operating_hours", ack("83 FF FF")));
	EXPECT_STREQ("2796202", extracted(zero, "operating_hours", ack("83 FF FF FF")));
	EXPECT_STREQ("100", extracted(zero, "operating_hours", ack("83 00 00 00 00 02 58")));
	EXPECT_STREQ("ENODATA", extracted(zero, "operating_hours", ack("83 01 00 00 00 02 58")));
	EXPECT_STREQ("EBADMSG", extracted(zero, "operating_hours", ack("83")));
}

TEST(texts)
{
	/* github.com/vgavro/samsung-mdc/issues/4, rebuilt from a QB75R's decoded log. */
	const char *firmware =
		"AA FF FF 15 41 0E 54 2D 4B 54 4D 32 45 4C 41 4B 55 43 2D 32 30 37 30 2E 33 0D";

	EXPECT_STREQ("T-KTM2ELAKUC-2070.3", extracted(last, "firmware_version", firmware));
	EXPECT_STREQ("QB43C", extracted(zero, "product_name", ack("8A 51 42 34 33 43 00 00 00")));
	EXPECT_STREQ(repeated("A", 253),
		     extracted(zero, "product_name", ack(joined("8A%s", repeated(" 41", 253)))));
	/* The last three of a serial number's 18 bytes are no part of it. */
	EXPECT_STREQ(repeated("7", 15),
		     extracted(zero, "serial_number", ack(joined("0B%s", repeated(" 37", 18)))));
	EXPECT_STREQ(repeated("7", 14),
		     extracted(zero, "serial_number", ack(joined("0B%s", repeated(" 37", 14)))));
}

TEST(the_wall_has_rows_in_the_high_nibble)
{
	EXPECT_STREQ("3", extracted(zero, "wall_width", ack("89 23 04")));
	EXPECT_STREQ("2", extracted(zero, "wall_height", ack("89 23 04")));
	EXPECT_STREQ("4", extracted(zero, "wall_position", ack("89 23 04")));
	EXPECT_STREQ("ENODATA", extracted(zero, "wall_width", ack("89 00 00")));

	EXPECT_STREQ(request(0x89, "25 04"), encoded(zero, set_after("wall_width=5", "89 23 04")));
	EXPECT_STREQ(request(0x89, "F3 04"),
		     encoded(zero, set_after("wall_height=15", "89 23 04")));
	EXPECT_STREQ(request(0x89, "23 06"),
		     encoded(zero, set_after("wall_position=6", "89 23 04")));
	EXPECT_STREQ(request(0x89, "15 01"), encoded(zero, set_after("wall_width=5", "89 00 00")));

	EXPECT_EQ(SIGNAGE_ANSWERED,
		  judged(zero, set_after("wall_width=5", "89 23 04"), ack("89 25 04")));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY,
		  judged(zero, set_after("wall_width=5", "89 23 04"), ack("89 23 04")));
}

/* 24 December 2026, 00:05:07. */
#define CLOCK		"C5 18 0C 05 07 0C 07 EA 01"
#define OLD_CLOCK	"A7 18 0C 05 0C 07 EA 01"

TEST(the_clock_is_read_in_either_form)
{
	const char *const forms[] = { CLOCK, OLD_CLOCK };
	const char *cut;

	EXPECT_STREQ(request(0xc5, ""), encoded(zero, "clock_day?"));
	EXPECT_STREQ(request(0xa7, ""), encoded(zero, "+clock_day?"));
	for (int i = 0; i < 2; i++) {
		EXPECT_STREQ("2026", extracted(zero, "clock_year", ack(forms[i])));
		EXPECT_STREQ("12", extracted(zero, "clock_month", ack(forms[i])));
		EXPECT_STREQ("24", extracted(zero, "clock_day", ack(forms[i])));
		EXPECT_STREQ("0", extracted(zero, "clock_hour", ack(forms[i])));
		EXPECT_STREQ("5", extracted(zero, "clock_minute", ack(forms[i])));
	}
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "+clock_day?", ack(OLD_CLOCK)));
	EXPECT_STREQ("ENODATA", extracted(zero, "clock_hour", ack("C5 18 0C 05 07 0C 07 EA")));

	/* The year's low byte must not come from the frame before. */
	cut = ack("C5 18 0C 05 07 0C 07");
	EXPECT_STREQ("ENODATA", extracted(zero, "clock_year", joined("%s %s", ack(CLOCK), cut)));
}

TEST(the_clock_is_written_in_the_form_that_answered)
{
	EXPECT_STREQ(request(0xc5, "18 0C 05 07 0C 08 33 01"),
		     encoded(zero, set_after("clock_year=2099", CLOCK)));
	EXPECT_STREQ(request(0xc5, "18 0C 3B 07 0C 07 EA 01"),
		     encoded(zero, set_after("clock_minute=59", CLOCK)));
	EXPECT_STREQ(request(0xa7, "18 0C 05 03 07 EA 01"),
		     encoded(zero, set_after("clock_month=3", OLD_CLOCK)));
	EXPECT_STREQ(request(0xa7, "18 01 05 0C 07 EA 00"),
		     encoded(zero, set_after("clock_hour=13", OLD_CLOCK)));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, set_after("clock_month=3", OLD_CLOCK),
					   ack("A7 18 0C 05 03 07 EA 01")));
}

TEST(every_hour_of_the_twelve_hour_clock)
{
	for (int hour = 0; hour < 24; hour++) {
		const char *data = joined("18 %02X 05 07 0C 07 EA 0%d", hour % 12 ?: 12, hour < 12);

		EXPECT_STREQ(request(0xc5, data),
			     encoded(zero, set_after(joined("clock_hour=%d", hour), CLOCK)));
		EXPECT_EQ(hour, atoi(extracted(zero, "clock_hour", ack(joined("C5 %s", data)))));
	}
	EXPECT_STREQ("ENODATA", extracted(zero, "clock_hour", ack("C5 18 0D 05 07 0C 07 EA 01")));
}

TEST_HARNESS_MAIN
