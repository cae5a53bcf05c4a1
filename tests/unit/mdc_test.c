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
	EXPECT_STREQ("EINVAL", encoded(zero, "raw FF 41 11 01"));
	EXPECT_STREQ("EINVAL", encoded(zero, "raw 67 " POWER_IS_ON " 00"));
	EXPECT_STREQ("AA 67 00 02 AA FF 12", encoded(zero, "raw 67 AA FF"));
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
	char bytes[3 * 260 + 1] = "AA FF 00 FF 41 0E", frames[3 * 260] = "value@0:0E";

	for (int i = 0; i < 253; i++) {
		strcat(bytes, " 01");
		strcat(frames, " 01");
	}
	EXPECT_STREQ(frames, deframed(zero, strcat(bytes, " 4A")));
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
	const char *rebooting = "AA FF 00 03 41 11 02 56";

	EXPECT_STREQ("ENODATA", extracted(zero, "volume", no_audio));
	EXPECT_STREQ("ENODATA", extracted(zero, "mute", no_audio));
	EXPECT_STREQ("hdmi1", extracted(zero, "input", no_audio));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "mute?", "AA FF 00 03 41 13 FF 55"));
	EXPECT_STREQ("ENODATA", extracted(zero, "power", rebooting));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(zero, "power?", rebooting));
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

TEST_HARNESS_MAIN
