// SPDX-License-Identifier: GPL-2.0
/* Values as they are written to sysfs and read from it. */
#include <kselftest_harness.h>

#include "wire.h"

/* Takes a literal, so that it can hold a NUL. */
#define PARSED(name, text) parsed(name, text, sizeof(text) - 1)

/* The number, or the error. The copy has no NUL after it, so ASan sees any overrun. */
static const char *parsed(const char *name, const char *text, size_t length)
{
	char *copy = malloc(length);
	static char result[16];
	s32 number = -1;
	int error;

	memcpy(copy, text, length);
	error = signage_parse(setting_of("planar-ps", name), copy, length, &number);
	free(copy);
	snprintf(result, sizeof(result), "%d", number);
	return error ? error_name(error) : result;
}

/* Whether each of the texts, which end in NULL, gives @result. */
static bool all_give(const char *name, const char *result, const char *const *texts)
{
	for (; *texts; texts++) {
		const char *got = parsed(name, *texts, strlen(*texts));

		if (strcmp(got, result)) {
			fprintf(stderr, "# '%s' gives %s\n", *texts, got);
			return false;
		}
	}
	return true;
}

#define EXPECT_ALL(name, result, ...) \
	EXPECT_TRUE(all_give(name, result, (const char *const[]){ __VA_ARGS__, NULL }))

static const char *formatted(const char *name, struct signage_value value)
{
	static char text[SIGNAGE_TEXT_SIZE];
	static struct signage_value kept;

	kept = value;
	return signage_format(setting_of("planar-ps", name), &kept, text);
}

TEST(bools)
{
	EXPECT_ALL("mute", "1", "1", "001", "on", "yes", "true", "ON", "True");
	EXPECT_ALL("mute", "0", "0", "000", "off", "no", "false", "OFF");
	EXPECT_ALL("mute", "EINVAL", "toggle", "t", "y", "n", "o", "of", "only", "nope", "2", "10",
		   "-1", "-0", "+1", "0x1", "1 0", "on off");
}

TEST(ranges)
{
	EXPECT_ALL("volume", "30", "30", "030", "000000000000000000000000000030");
	EXPECT_ALL("volume", "0", "0");
	EXPECT_ALL("volume", "100", "100");
	EXPECT_ALL("volume", "ERANGE", "101", "-1", "-0");
	EXPECT_ALL("volume", "EINVAL", "+5", "-", "--5", "0x10", "1e1", "3.0", "30%", "3 0", "on",
		   "\xb2");
	EXPECT_ALL("clock_year", "2000", "2000");
	EXPECT_ALL("clock_year", "ERANGE", "1999", "2100", "31");
}

TEST(overflow_does_not_wrap)
{
	s32 number;

	EXPECT_ALL("volume", "ERANGE", "286", "2147483648", "4294967326", "18446744073709551646");
	EXPECT_ALL("volume", "EINVAL", "99999999999999999999999x");
	EXPECT_ALL("mute", "EINVAL", "4294967297", "18446744073709551617");
	EXPECT_ALL("input", "ERANGE", "0x100", "0x100000001", "0x10000000000000001");
	EXPECT_EQ(0, signage_parse_decimal("2147483647", 10, 0, 2147483647, &number));
	EXPECT_EQ(2147483647, number);
	EXPECT_EQ(-ERANGE, signage_parse_decimal("21474836470", 11, 0, 2147483647, &number));
}

TEST(choices)
{
	EXPECT_ALL("input", "1", "hdmi1", "HDMI1", "hDmI1");
	EXPECT_ALL("input", "EINVAL", "hdmi", "hdmi11", "hdmi 1", "1", "hdmi2");
	/* A name that looks like a number is still a name. */
	EXPECT_ALL("color_temperature", "2", "6500");
	EXPECT_ALL("color_temperature", "EINVAL", "2", "06500");
}

TEST(only_input_and_key_take_codes)
{
	EXPECT_ALL("input", "31", "0x1f", "0X1F", "0x01f");
	EXPECT_ALL("key", "255", "0xff");
	EXPECT_ALL("input", "EINVAL", "0x", "0xg", "0x-1", "0x 1", "x1f", "1f", "31");
	EXPECT_ALL("picture_mode", "EINVAL", "0x01");
}

TEST(actions_and_texts)
{
	EXPECT_ALL("factory_reset", "1", "1", "1\n");
	EXPECT_ALL("factory_reset", "EINVAL", "0", "2", "-1", "yes", "on");
	EXPECT_ALL("firmware_version", "EINVAL", "1", "text");
}

TEST(blanks)
{
	static const char *const kinds[] = { "mute", "volume", "input", "factory_reset" };

	EXPECT_ALL("volume", "30", "30\n", "30\r\n", " \t30 ", "\n\n30");
	EXPECT_ALL("mute", "1", " on\r\n");
	EXPECT_ALL("input", "6", "\tdvi \r\n", " 0x06\n");
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		EXPECT_ALL(kinds[i], "EINVAL", "", "\n", " \t\r\n", "1\n1");
}

TEST(a_nul_does_not_end_the_value)
{
	EXPECT_STREQ("EINVAL", PARSED("volume", "30\0"));
	EXPECT_STREQ("EINVAL", PARSED("volume", "3\0000"));
	EXPECT_STREQ("EINVAL", PARSED("volume", "\0"));
	EXPECT_STREQ("EINVAL", PARSED("mute", "on\0"));
	EXPECT_STREQ("EINVAL", PARSED("input", "av\0xx"));
	EXPECT_STREQ("EINVAL", PARSED("input", "0x1\0"));
	EXPECT_STREQ("EINVAL", PARSED("factory_reset", "1\0"));
}

TEST(formatting)
{
	EXPECT_STREQ("1", formatted("mute", (struct signage_value){ 1 }));
	EXPECT_STREQ("30", formatted("volume", (struct signage_value){ 30 }));
	EXPECT_STREQ("-5", formatted("display", (struct signage_value){ -5 }));
	EXPECT_STREQ("hdmi1", formatted("input", (struct signage_value){ 1 }));
	EXPECT_STREQ("0x1f", formatted("input", (struct signage_value){ 31 }));
	EXPECT_STREQ("0x09", formatted("picture_mode", (struct signage_value){ 9 }));
	EXPECT_STREQ("1%s", formatted("firmware_version", (struct signage_value){ 0, "1%s" }));
}

TEST(ids_and_states)
{
	char text[SIGNAGE_TEXT_SIZE];

	EXPECT_STREQ("255", signage_format_id(255, text));
	EXPECT_STREQ("all", signage_format_id(SIGNAGE_ID_ALL, text));
	EXPECT_STREQ("none", signage_format_id(SIGNAGE_ID_NONE, text));
	EXPECT_STREQ("unknown", signage_state_name(SIGNAGE_STATE_UNKNOWN));
	EXPECT_STREQ("on", signage_state_name(SIGNAGE_STATE_ON));
	EXPECT_STREQ("warming", signage_state_name(SIGNAGE_STATE_WARMING));
	EXPECT_STREQ("standby", signage_state_name(SIGNAGE_STATE_STANDBY));
	EXPECT_STREQ("unreachable", signage_state_name(SIGNAGE_STATE_UNREACHABLE));
}

TEST_HARNESS_MAIN
