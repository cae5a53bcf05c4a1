// SPDX-License-Identifier: GPL-2.0
/*
 * The ascii codec, against BenQ's frames. A comment names the guide that prints each. The other
 * frames are built by the protocol's rules. We know of none from a real unit.
 */
#include <kselftest_harness.h>

#include <linux/kernel.h>

#include "wire.h"

#define NULS_7		"%00%00%00%00%00%00%00"
#define NULS_9		NULS_7 "%00%00"

/* The RP552H's command list, with another serial number. */
#define BRAND		"D01r %01BENQ%00" NULS_9 "\r"
#define PRODUCT		"D01r %02RP552" NULS_9 "\r"
#define FIRMWARE	"@01r %041.0.5" NULS_9 "\r"
#define SERIAL		"D01r %06XYZ1A0000001B%00\r"

static struct wire unit(int id)
{
	return (struct wire){ "benq-lfd", id };
}

TEST(requests)
{
	/* The RP552H's command list. */
	EXPECT_STREQ("801g\"000\r", encoded(unit(1), "signal?"));
	/* The RM8602K's. */
	EXPECT_STREQ("801s$076\r", encoded(unit(1), "brightness=76"));
	/* The generic protocol, V1. */
	EXPECT_STREQ("899s$076\r", encoded(unit(99), "brightness=76"));
	EXPECT_STREQ("805gb000\r", encoded(unit(5), "brightness?"));
	EXPECT_STREQ("802s$176\r", encoded(unit(2), "raw s$176"));
	/* The RP553K's and BH2801's guides. */
	EXPECT_STREQ(":07gv00000\r", encoded(unit(7), "operating_hours?"));

	EXPECT_STREQ("801sE001\r", encoded(unit(1), "keypad_lock=0"));
}

TEST(replies)
{
	/* The RP552H's command list. */
	EXPECT_STREQ("0", extracted(unit(1), "signal", "801r\"000\r"));
	EXPECT_STREQ("1", extracted(unit(1), "signal", "801r\"001\r"));
	/* The RM8602K's. */
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(unit(1), "brightness=76", "401+\r"));
	/* The generic protocol, V1. */
	EXPECT_EQ(SIGNAGE_REFUSED, judged(unit(2), "raw s$176", "402-\r"));
	EXPECT_STREQ("67", extracted(unit(5), "brightness", "805rb067\r"));
	/* The RP553K's and BH2801's guides. Another guide has 8 for the length. */
	EXPECT_STREQ("21356", extracted(unit(7), "operating_hours", ":07rv21356\r"));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(unit(7), "operating_hours?", "807rv21356\r"));
	/* The ST4301K's guide prints this as the answer of display 3. */
	EXPECT_STREQ("nak@1:-", deframed(unit(3), "401-\r"));
}

TEST(power_has_a_third_state)
{
	EXPECT_STREQ("0", extracted(unit(1), "power", "801rl000\r"));
	EXPECT_STREQ("1", extracted(unit(1), "power", "801rl001\r"));
	EXPECT_STREQ("0", extracted(unit(1), "power", "801rl002\r"));
	EXPECT_STREQ("EBADMSG", extracted(unit(1), "power", "801rl003\r"));
	/* Not every generation has 002. */
	EXPECT_STREQ("801s!000\r", encoded(unit(1), "power=0"));
}

/* Power 003 reboots, and with remote 003 the display ignores its port. */
TEST(no_setting_sends_a_harmful_code)
{
	static const char *const names[] = { "power", "remote" };
	static const char *const values[] = { "2", "3", "0x02", "0x03" };
	s32 number;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		for (size_t j = 0; j < ARRAY_SIZE(values); j++)
			EXPECT_GT(0, signage_parse(setting_of("benq-lfd", names[i]), values[j],
						   strlen(values[j]), &number));
}

TEST(codes_are_decimal)
{
	EXPECT_STREQ("801s\"022\r", encoded(unit(1), "input=hdmi4"));
	EXPECT_STREQ("801s\"102\r", encoded(unit(1), "input=pc"));
	EXPECT_STREQ("801s@010\r", encoded(unit(1), "key=up"));
	EXPECT_STREQ("801s\"107\r", encoded(unit(1), "input=0x6b"));
	EXPECT_STREQ("0x6b", extracted(unit(1), "input", "801rj107\r"));
	EXPECT_STREQ("EBADMSG", extracted(unit(1), "input", "801rj00A\r"));
}

TEST(the_input_has_no_digit_for_the_signal)
{
	EXPECT_STREQ("android", extracted(unit(1), "input", "801rj101\r"));
	EXPECT_STREQ("component", extracted(unit(1), "input", "801rj004\r"));
	EXPECT_STREQ("ENOMSG", extracted(unit(1), "signal", "801rj101\r"));
}

TEST(a_text_is_asked_for_by_a_binary_selector)
{
	/* The RP552H's command list. */
	EXPECT_STREQ("D01g %01" NULS_7 NULS_7 "\r", encoded(unit(1), "brand?"));
	EXPECT_STREQ("D01g %02" NULS_7 NULS_7 "\r", encoded(unit(1), "product_name?"));
	EXPECT_STREQ("D01g %04" NULS_7 NULS_7 "\r", encoded(unit(1), "firmware_version?"));
	EXPECT_STREQ("D01g %06" NULS_7 NULS_7 "\r", encoded(unit(1), "serial_number?"));

	EXPECT_STREQ("echo@1", deframed(unit(1), "D01g %02" NULS_7 NULS_7 "\r"));
	EXPECT_STREQ("D01g %03" NULS_7 NULS_7 "\r", encoded(unit(1), "raw g %03" NULS_7 NULS_7));
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(unit(1), "raw g %02" NULS_7 NULS_7, PRODUCT));
}

TEST(texts)
{
	EXPECT_STREQ("BENQ", extracted(unit(1), "brand", BRAND));
	EXPECT_STREQ("RP552", extracted(unit(1), "product_name", PRODUCT));
	EXPECT_STREQ("1.0.5", extracted(unit(1), "firmware_version", FIRMWARE));
	EXPECT_STREQ("XYZ1A0000001B", extracted(unit(1), "serial_number", SERIAL));

	EXPECT_STREQ("0123456789abcd",
		     extracted(unit(1), "product_name", "D01r %020123456789abcd\r"));
	EXPECT_STREQ("", extracted(unit(1), "product_name", "D01r %02" NULS_7 NULS_7 "\r"));
	EXPECT_STREQ("", extracted(unit(1), "product_name", "601r %02\r"));
}

TEST(a_text_answers_only_its_own_selector)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(unit(1), "serial_number?", SERIAL));
	EXPECT_EQ(SIGNAGE_UNRELATED, judged(unit(1), "serial_number?", PRODUCT));
	EXPECT_STREQ("ENOMSG", extracted(unit(1), "serial_number", PRODUCT));
	EXPECT_NE(tag_of(unit(1), "serial_number?"), tag_of(unit(1), "product_name?"));
}

TEST(a_text_of_full_size_may_misstate_its_length)
{
	EXPECT_EQ(SIGNAGE_ANSWERED, judged(unit(1), "firmware_version?", FIRMWARE));
	/* With a byte lost. */
	EXPECT_EQ(SIGNAGE_ANSWERED_ODDLY,
		  judged(unit(1), "firmware_version?", "D01r %041..5" NULS_9 "\r"));
}

TEST_HARNESS_MAIN
