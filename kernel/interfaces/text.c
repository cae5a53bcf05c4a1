// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's parsers are too generous for this: kstrtobool() reads "001" as
 * off and "toggle" as on, and kstrtoint() reads "+5" as 5.
 */
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../compat.h"
#include "text.h"

static const struct signage_choice signage_bool_words[] = {
	{ "on", 1 }, { "yes", 1 }, { "true", 1 },
	{ "off", 0 }, { "no", 0 }, { "false", 0 },
	{ }
};

static bool signage_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static void signage_trim(const char **text, size_t *length)
{
	while (*length && signage_blank((*text)[*length - 1]))
		--*length;
	while (*length && signage_blank(**text)) {
		++*text;
		--*length;
	}
}

static int signage_parse_digits(const char *text, size_t length, int base, s32 min, s32 max,
				s32 *number)
{
	s64 sum = 0;
	int digit;

	if (!length)
		return -EINVAL;

	while (length--) {
		digit = hex_to_bin(*text++);
		if (digit < 0 || digit >= base)
			return -EINVAL;
		/* Past this it is out of range anyway, but the rest must still be digits. */
		if (sum <= max)
			sum = sum * base + digit;
	}

	if (sum < min || sum > max)
		return -ERANGE;
	*number = (s32)sum;
	return 0;
}

int signage_parse_decimal(const char *text, size_t length, s32 min, s32 max, s32 *number)
{
	signage_trim(&text, &length);

	/* No setting takes a negative number, and "-0" is probably meant as a step. */
	if (length && text[0] == '-')
		return signage_parse_digits(text + 1, length - 1, 10, min, max, number) ?: -ERANGE;
	return signage_parse_digits(text, length, 10, min, max, number);
}

static int signage_parse_name(const struct signage_choice *choice, const char *text, size_t length,
			      s32 *number)
{
	for (; choice->name; choice++) {
		if (strlen(choice->name) == length && !strncasecmp(choice->name, text, length)) {
			*number = choice->code;
			return 0;
		}
	}
	return -EINVAL;
}

/* Return: 0, -EINVAL or -ERANGE. @text need not end in a NUL, and may contain one. */
int signage_parse(const struct signage_setting *setting, const char *text, size_t length,
		  s32 *number)
{
	signage_trim(&text, &length);

	switch (setting->kind) {
	case SIGNAGE_KIND_BOOL:
		if (!signage_parse_decimal(text, length, 0, 1, number))
			return 0;
		return signage_parse_name(signage_bool_words, text, length, number);
	case SIGNAGE_KIND_RANGE:
		return signage_parse_decimal(text, length, setting->min, setting->max, number);
	case SIGNAGE_KIND_CHOICE:
		if (!signage_parse_name(setting->choices, text, length, number))
			return 0;
		if (!(setting->flags & SIGNAGE_ANY_CODE) ||
		    length < 2 || strncasecmp(text, "0x", 2))
			return -EINVAL;
		return signage_parse_digits(text + 2, length - 2, 16, 0,
					    signage_choice_limit(setting), number);
	case SIGNAGE_KIND_ACTION:
		return signage_parse_decimal(text, length, 1, 1, number) ? -EINVAL : 0;
	default:
		return -EINVAL;
	}
}

const char *signage_format(const struct signage_setting *setting,
			   const struct signage_value *value, char *text)
{
	const struct signage_choice *choice;

	switch (setting->kind) {
	case SIGNAGE_KIND_TEXT:
		return value->text;
	case SIGNAGE_KIND_CHOICE:
		choice = signage_choice_find(setting, value->number);
		if (choice)
			snprintf(text, SIGNAGE_TEXT_SIZE, "%s", choice->name);
		else
			snprintf(text, SIGNAGE_TEXT_SIZE, "0x%0*x",
				 signage_choice_limit(setting) > U8_MAX ? 4 : 2, value->number);
		break;
	default:
		snprintf(text, SIGNAGE_TEXT_SIZE, "%d", value->number);
	}
	return text;
}

char *signage_format_id(int id, char *text)
{
	if (id < 0)
		snprintf(text, SIGNAGE_TEXT_SIZE, "%s", id == SIGNAGE_ID_ALL ? "all" : "none");
	else
		snprintf(text, SIGNAGE_TEXT_SIZE, "%d", id);
	return text;
}

const char *signage_state_name(enum signage_state state)
{
	static const char * const names[] = {
		[SIGNAGE_STATE_UNKNOWN] = "unknown",
		[SIGNAGE_STATE_ON] = "on",
		[SIGNAGE_STATE_WARMING] = "warming",
		[SIGNAGE_STATE_STANDBY] = "standby",
		[SIGNAGE_STATE_UNREACHABLE] = "unreachable",
	};

	return names[state];
}
