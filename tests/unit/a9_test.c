// SPDX-License-Identifier: GPL-2.0
/* The a9 codec, against i3's document, with and without the ID that it leaves out. */
#include <kselftest_harness.h>

#include "wire.h"

static const struct wire one = { "i3touch-p", 1 };
static const struct wire last = { "i3touch-p", 255 };
static const struct wire all = { "i3touch-p", 0 };
static const struct wire no_id = { "i3touch-p", SIGNAGE_ID_NONE };

TEST(requests_as_printed)
{
	EXPECT_STREQ("A9 11 01 8A", encoded(no_id, "power=1"));
	EXPECT_STREQ("A9 11 AA 8A", encoded(no_id, "power?"));
	EXPECT_STREQ("A9 12 00 8A", encoded(no_id, "backlight_power=0"));
	EXPECT_STREQ("A9 13 64 8A", encoded(no_id, "volume=100"));
	EXPECT_STREQ("A9 14 01 8A", encoded(no_id, "mute=1"));
	EXPECT_STREQ("A9 15 14 8A", encoded(no_id, "input=vga1"));
	EXPECT_STREQ("A9 16 D7 8A", encoded(no_id, "key=power"));
	EXPECT_STREQ("A9 17 AA 8A", encoded(no_id, "keypad_lock?"));
	EXPECT_STREQ("A9 18 06 8A", encoded(no_id, "picture_mode=writing"));
	EXPECT_STREQ("A9 19 03 8A", encoded(no_id, "sound_mode=sport"));
	EXPECT_STREQ("A9 1A 07 8A", encoded(no_id, "baud_rate=115200"));
	EXPECT_STREQ("A9 1B 01 8A", encoded(no_id, "freeze=1"));
	EXPECT_STREQ("A9 1C AA 8A", encoded(no_id, "osd_info?"));
}

TEST(ids)
{
	const struct signage_codec *codec = signage_model_find("i3touch-p")->codec;

	EXPECT_STREQ("A9 11 01 01 8A", encoded(one, "power=1"));
	EXPECT_STREQ("A9 13 FF AA 8A", encoded(last, "volume?"));
	EXPECT_STREQ("A9 11 00 00 8A", encoded(all, "power=0"));
	EXPECT_EQ(0, codec->broadcast_id);
	EXPECT_FALSE(codec->id_legal(0x8a));
	EXPECT_FALSE(codec->id_legal(0xa9));
	/* The document's misprint for 0xA9. */
	EXPECT_TRUE(codec->id_legal(168));
}

TEST(a_set_cannot_be_a_query)
{
	EXPECT_STREQ("EINVAL", encoded(one, "input=0xaa"));
	EXPECT_STREQ("EINVAL", encoded(one, "key=0xaa"));
}

TEST(raw)
{
	EXPECT_STREQ("A9 13 01 AA 8A", encoded(one, "raw 13 AA"));
	EXPECT_STREQ("A9 13 AA 8A", encoded(no_id, "raw 13 AA"));
	EXPECT_STREQ("EINVAL", encoded(one, "raw 13"));
	EXPECT_STREQ("EINVAL", encoded(one, "raw 13 01 AA"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "raw 70 01", "A9 41 01 70 FE 8A"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "raw 70 01", "A9 4E 01 70 01 8A"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "raw 70 01", "A9 41 01 13 01 8A"));
}

TEST(framing)
{
	EXPECT_STREQ("value@2:13 1E", deframed(one, "A9 41 02 13 1E 8A"));
	EXPECT_STREQ("nak@1:13 02", deframed(one, "A9 4E 01 13 02 8A"));
	EXPECT_STREQ("value:13 1E|nak:13 FF", deframed(no_id, "A9 41 13 1E 8A A9 4E 13 FF 8A"));
	EXPECT_STREQ("echo@1|value@1:13 1E", deframed(one, "A9 13 01 AA 8A A9 41 01 13 1E 8A"));
	EXPECT_STREQ("echo", deframed(no_id, "A9 13 AA 8A"));
}

TEST(delimiters_as_data)
{
	EXPECT_STREQ("value@1:15 8A", deframed(one, "A9 41 01 15 8A 8A"));
	EXPECT_STREQ("value@1:15 A9", deframed(one, "A9 41 01 15 A9 8A"));
	EXPECT_STREQ("value:15 8A", deframed(no_id, "A9 41 15 8A 8A"));
	EXPECT_STREQ("value@65:15 4E", deframed(one, "A9 41 41 15 4E 8A"));
}

TEST(damaged_frames)
{
	EXPECT_STREQ("garbage|value@1:13 1E", deframed(one, "00 A9 A9 41 01 13 1E 8A"));
	EXPECT_STREQ("garbage|value@1:13 1E", deframed(one, "A9 41 01 13 A9 41 01 13 1E 8A"));
	EXPECT_STREQ("garbage", deframed(one, "A9 41 8A 13 1E 8A"));
	EXPECT_STREQ("garbage", deframed(one, "A9 41 01 13 1E 8B"));
	EXPECT_STREQ("...", deframed(one, "A9 41 13 1E 8A"));
	EXPECT_EQ(0, drops_accepted(one, "A9 41 01 13 1E 8A", SIGNAGE_FRAME_VALUE));
	/* With no checksum, a flip in ID, command or data is left to the later checks. */
	EXPECT_EQ(3 * 8, flips_accepted(one, "A9 41 01 13 1E 8A", SIGNAGE_FRAME_VALUE));
}

TEST(values)
{
	EXPECT_STREQ("100", extracted(one, "volume", "A9 41 01 13 64 8A"));
	EXPECT_STREQ("EBADMSG", extracted(one, "volume", "A9 41 01 13 65 8A"));
	EXPECT_STREQ("EBADMSG", extracted(one, "power", "A9 41 01 11 02 8A"));
	EXPECT_STREQ("EBADMSG", extracted(one, "input", "A9 41 01 15 AA 8A"));
	EXPECT_STREQ("0x1f", extracted(one, "input", "A9 41 01 15 1F 8A"));
	EXPECT_STREQ("ENOMSG", extracted(one, "mute", "A9 41 01 13 01 8A"));
}

TEST(vga1_has_two_codes)
{
	EXPECT_STREQ("vga1", extracted(one, "input", "A9 41 01 15 14 8A"));
	EXPECT_STREQ("vga1", extracted(one, "input", "A9 41 01 15 04 8A"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "input=vga1", "A9 41 01 15 04 8A"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "input=0x04", "A9 41 01 15 04 8A"));
}

TEST(verdicts)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "volume=30", "A9 41 01 13 1E 8A"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "key=power", "A9 41 01 16 D7 8A"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(one, "volume=30", "A9 41 01 13 1F 8A"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(one, "volume=30", "A9 41 01 13 9E 8A"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "volume=30", "A9 4E 01 13 02 8A"));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(one, "volume?", "A9 4E 01 13 FF 8A"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "volume?", "A9 41 01 13 9E 8A"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "volume?", "A9 41 01 14 01 8A"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "volume?", "A9 4E 01 14 01 8A"));
	EXPECT_EQ(tag_of(one, "volume?"), tag_of(one, "volume=30"));
	EXPECT_NE(tag_of(one, "volume?"), tag_of(one, "mute?"));
}

TEST(misprinted_naks)
{
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(one, "sound_mode=user", "A9 4E 01 09 02 8A"));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(one, "volume=30", "A9 4E 01 09 02 8A"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(one, "baud_rate=19200", "A9 41 01 1A 02 8A"));
	EXPECT_EQ(SIGNAGE_REFUSED_ODDLY, judged(one, "baud_rate=19200", "A9 41 01 1A FF 8A"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(one, "baud_rate=19200", "A9 41 01 1A 04 8A"));
}

TEST_HARNESS_MAIN
