// SPDX-License-Identifier: GPL-2.0
/*
 * The colon codec. A comment names the source of each frame that a real unit sent, or that a
 * document prints. "The Lumien" is the LS5550SD in the notes of github.com/ya-k0v/MMRC. "The
 * digests" are those of Clevertouch's and MAXHUB's documents in github.com/vesalaasanen/ai4av. The
 * other frames are built by the protocol's rules.
 */
#include <kselftest_harness.h>

#include <linux/kernel.h>

#include "wire.h"

/* The Lumien. */
#define POWER_IS_ON	":01r0001\r"
#define MODEL		":01rS4 LS5550SDUHD-CS1382D-G\r"
#define FIRMWARE	":01rS5 20230728170958\r"
/* The digests. */
#define ACK		"401+\r"
#define NAK		"401-\r"
#define ON_BUT_DARK	":01r0000\r"

static const struct wire maxhub = { "maxhub-v6", SIGNAGE_ID_NONE };

TEST(requests)
{
	/* The Lumien. */
	EXPECT_STREQ(":01G0000\r", encoded(maxhub, "power?"));
	/* The digests. */
	EXPECT_STREQ(":01S8050\r", encoded(maxhub, "volume=50"));
	EXPECT_STREQ(":01G?000\r", encoded(maxhub, "backlight?"));
	EXPECT_STREQ(":01G0000\r", encoded(maxhub, "backlight_power?"));

	/* The other way round from Planar's, ViewSonic's and BenQ's. */
	EXPECT_STREQ(":01SB000\r", encoded(maxhub, "remote=enabled"));
}

TEST(one_command_sets_power_and_the_backlight)
{
	/* The digests. */
	EXPECT_STREQ(":01S0003\r", encoded(maxhub, "power=1"));

	EXPECT_STREQ(":01S0002\r", encoded(maxhub, "power=0"));
	EXPECT_STREQ(":01S0001\r", encoded(maxhub, "backlight_power=1"));
	EXPECT_STREQ(":01S0000\r", encoded(maxhub, "backlight_power=0"));
}

TEST(one_reply_has_power_and_the_backlight)
{
	static const struct {
		const char *reply, *power, *backlight_power;
	} states[] = {
		{ ON_BUT_DARK, "1", "0" }, { POWER_IS_ON, "1", "1" }, { ":01r0002\r", "0", "0" },
		{ ":01r0003\r", "1", "1" }, { ":01r0004\r", "EBADMSG", "EBADMSG" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
		EXPECT_STREQ(states[i].power, extracted(maxhub, "power", states[i].reply));
		EXPECT_STREQ(states[i].backlight_power,
			     extracted(maxhub, "backlight_power", states[i].reply));
	}
	EXPECT_EQ(tag_of(maxhub, "power?"), tag_of(maxhub, "backlight_power?"));
}

TEST(codes_are_decimal)
{
	EXPECT_STREQ(":01S:022\r", encoded(maxhub, "input=hdmi4"));
	EXPECT_STREQ(":01S:105\r", encoded(maxhub, "input=usb-c2"));
	EXPECT_STREQ(":01SA032\r", encoded(maxhub, "key=freeze"));
	EXPECT_STREQ("android-plus", extracted(maxhub, "input", ":01r:102\r"));
	EXPECT_STREQ("EBADMSG", extracted(maxhub, "input", ":01r:00A\r"));
	/* One that has no name is written in hex, as on every model. */
	EXPECT_STREQ("0x6a", extracted(maxhub, "input", ":01r:106\r"));
	EXPECT_STREQ(":01S:106\r", encoded(maxhub, "input=0x6a"));
}

TEST(values)
{
	/* The digests. */
	EXPECT_STREQ("50", extracted(maxhub, "backlight", ":01r?050\r"));

	EXPECT_STREQ("100", extracted(maxhub, "volume", ":01r8100\r"));
	EXPECT_STREQ("EBADMSG", extracted(maxhub, "volume", ":01r8101\r"));
	EXPECT_STREQ("EBADMSG", extracted(maxhub, "volume", ":01r805\r"));
	EXPECT_STREQ("EBADMSG", extracted(maxhub, "volume", ":01r80050\r"));
	EXPECT_STREQ("ENOMSG", extracted(maxhub, "volume", POWER_IS_ON));
}

TEST(verdicts)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(maxhub, "volume=50", ACK));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(maxhub, "volume=50", NAK));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(maxhub, "volume=50", ":01r8050\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(maxhub, "power?", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(maxhub, "power?", NAK));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(maxhub, "power?", ACK));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(maxhub, "mute?", POWER_IS_ON));
	EXPECT_EQ(SIGNAGE_TAG_UNNAMED, tag_of(maxhub, "volume=50"));
	EXPECT_NE(tag_of(maxhub, "volume?"), tag_of(maxhub, "power?"));
}

TEST(raw)
{
	/* The Lumien. */
	EXPECT_STREQ(":01GS004\r", encoded(maxhub, "raw GS004"));
	EXPECT_STREQ(":01GS005\r", encoded(maxhub, "raw GS005"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(maxhub, "raw GS004", MODEL));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(maxhub, "raw GS005", FIRMWARE));

	EXPECT_STREQ(":01G%E3000\r", encoded(maxhub, "raw G%E3000"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(maxhub, "raw G%E3000", ":01r%E3001\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(maxhub, "raw S8050", ACK));
	EXPECT_EQ(SIGNAGE_REFUSED, judged(maxhub, "raw S8050", NAK));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(maxhub, "raw G8000", POWER_IS_ON));
}

TEST(raw_commands_that_are_refused)
{
	EXPECT_STREQ("EINVAL", encoded(maxhub, "raw "));
	EXPECT_STREQ("EINVAL", encoded(maxhub, "raw G"));
	EXPECT_STREQ("EINVAL", encoded(maxhub, "raw g0000"));
	EXPECT_STREQ("EINVAL", encoded(maxhub, "raw r0001"));
	EXPECT_STREQ("EINVAL", encoded(maxhub, "raw S8\r401+"));
}

TEST(only_cr_ends_a_frame)
{
	EXPECT_STREQ("ack:+|nak:-|value:r0001", deframed(maxhub, ACK NAK POWER_IS_ON));
	EXPECT_STREQ("value:rS4 LS5550SDUHD-CS1382D-G|value:rS5 20230728170958",
		     deframed(maxhub, MODEL FIRMWARE));
	/* The colon is also the input's command. */
	EXPECT_STREQ("value:r:002", deframed(maxhub, ":01r:002\r"));
	EXPECT_STREQ("...", deframed(maxhub, ":01r0001"));
	EXPECT_STREQ("ack:+|filler|nak:-", deframed(maxhub, ACK "\n%00" NAK));
}

TEST(a_line_has_at_most_48_bytes)
{
	const char *text = repeated("x", 42);

	EXPECT_STREQ(joined("value:rS%s", text), deframed(maxhub, joined(":01rS%s\r", text)));
	EXPECT_STREQ("garbage|nak:-", deframed(maxhub, joined(":01rS%sx" ACK NAK, text)));
}

TEST(echoes)
{
	EXPECT_STREQ("echo|value:r0001", deframed(maxhub, ":01G0000\r" POWER_IS_ON));
	EXPECT_STREQ("echo|ack:+", deframed(maxhub, ":01S8050\r" ACK));
}

TEST(other_heads_make_no_frame)
{
	/* These are frames of the ascii protocol. */
	EXPECT_STREQ("garbage", deframed(maxhub, "801r0001\r402+\r+\r2+\r32E\r601p1A\r"));
	EXPECT_STREQ("garbage", deframed(maxhub, ":02r0001\r:01R0001\r:01+\r401r0001\r:01r0\r"));
	EXPECT_STREQ("garbage", deframed(maxhub, "x" ACK "x" POWER_IS_ON));
}

TEST(damaged_frames)
{
	EXPECT_EQ(0, flips_accepted(maxhub, ACK, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, drops_accepted(maxhub, ACK, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, flips_accepted(maxhub, NAK, SIGNAGE_FRAME_ACK));
	EXPECT_EQ(0, flips_accepted(maxhub, ":01G0000\r", SIGNAGE_FRAME_VALUE));
	EXPECT_EQ(0, flips_accepted(maxhub, ":01S0001\r", SIGNAGE_FRAME_VALUE));
}

TEST_HARNESS_MAIN
