// SPDX-License-Identifier: GPL-2.0
/* Values as people write them. Checking one needs a description of the display, and no more. */
#include <ctype.h>
#include <strings.h>

#include "display/change.h"
#include "display/sensor.h"

char *setting_values(const struct display *display, const struct signage_setting_info *setting)
{
	char *choices;

	switch (setting->kind) {
	case SIGNAGE_KIND_BOOL:
		return print("0 or 1");
	case SIGNAGE_KIND_RANGE:
		return print("%d to %d", setting->min, setting->max);
	case SIGNAGE_KIND_CHOICE:
		choices = display_choices(display, setting->name);
		if (setting->flags & SIGNAGE_SETTING_ANY_CODE)
			join(&choices, " ", "0xNN");
		return choices;
	case SIGNAGE_KIND_ACTION:
		return print("1");
	default:
		return print("text");
	}
}

/*
 * Returns what follows the number and any blanks, or NULL. Spreadsheets write 20.0 or 20,00. Three
 * zeros are not passed over: 1.000 may be a thousand.
 */
static const char *parse_whole(const char *text, int *number)
{
	size_t zeros;

	text = parse_decimal(text, number);
	if (!text)
		return NULL;
	zeros = *text == '.' || *text == ',' ? strspn(text + 1, "0") : 0;
	if (zeros == 1 || zeros == 2)
		text += 1 + zeros;
	return text + strspn(text, " \t");
}

static bool take_number(struct change *change, const char *text, int min, int max)
{
	int number;

	text = parse_whole(text, &number);
	if (!text || *text || number < min || number > max)
		return false;
	snprintf(change->value, sizeof(change->value), "%d", number);
	return true;
}

static bool take_bool(struct change *change, const char *text)
{
	bool on;

	if (parse_bool(text, &on))
		return take_number(change, on ? "1" : "0", 0, 1);
	change->relative = !strcasecmp(text, "toggle");
	return change->relative || take_number(change, text, 0, 1);
}

/* Only on this scale is a percentage the same as the number. */
static bool is_percentage(const struct signage_setting_info *setting)
{
	return setting->kind == SIGNAGE_KIND_RANGE && !setting->min && setting->max == 100;
}

static bool is_percent_sign(const char *text)
{
	/* The second is the one of East Asian keyboards. */
	return !strcmp(text, "%") || !strcmp(text, "\xef\xbc\x85");
}

bool parse_milliseconds(const char *text, int *ms)
{
	const char *unit = parse_whole(text, ms);

	if (unit && !strcasecmp(unit, "s"))
		return !__builtin_mul_overflow(*ms, 1000, ms);
	return unit && (!*unit || !strcasecmp(unit, "ms"));
}

static bool parse_amount(const struct signage_setting_info *setting, const char *text, int *amount)
{
	if (setting_is_tunable(setting->name))
		return parse_milliseconds(text, amount);
	text = parse_whole(text, amount);
	return text && (!*text || (is_percentage(setting) && is_percent_sign(text)));
}

static bool take_range(struct change *change, const char *text)
{
	const struct signage_setting_info *setting = change->setting;
	int amount;

	change->relative = *text == '+' || *text == '-';
	if (!parse_amount(setting, text + change->relative, &amount))
		return false;
	if (change->relative) {
		change->step = *text == '-' ? -amount : amount;
		return true;
	}
	snprintf(change->value, sizeof(change->value), "%d", amount);
	return amount >= setting->min && amount <= setting->max;
}

/* So that "HDMI 1" is hdmi1, and "volume_up" is volume-up. A leading '-' is a sign. */
static bool loosely_equal(const char *a, const char *b)
{
	while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
		a += 1 + strspn(a + 1, " \t-_");
		b += 1 + strspn(b + 1, " \t-_");
	}
	return !*a && !*b;
}

static bool take_code(struct change *change, const char *text)
{
	unsigned long code;

	if (strncasecmp(text, "0x", 2) || !text[2] ||
	    text[2 + strspn(text + 2, "0123456789abcdefABCDEF")])
		return false;
	code = strtoul(text, NULL, 16);
	snprintf(change->value, sizeof(change->value), "0x%02lx", code);
	return code <= 0xff;
}

/* A colour temperature is a choice such as 6500, which menus show as 6500K. */
static bool is_in_kelvin(const char *choice, const char *text)
{
	int kelvin, given;

	text = parse_whole(text, &given);
	return text && (!*text || !strcasecmp(text, "K")) && parse_number(choice, &kelvin) &&
	       kelvin == given;
}

static bool take_choice(struct change *change, const struct display *display, const char *text)
{
	char *choices = display_choices(display, change->setting->name), *rest = choices;
	bool kelvin = !strcmp(change->setting->name, "color_temperature");
	const char *choice;

	while ((choice = strsep(&rest, " ")))
		if (loosely_equal(choice, text) || (kelvin && is_in_kelvin(choice, text)))
			snprintf(change->value, sizeof(change->value), "%s", choice);
	free(choices);
	return *change->value ||
	       (change->setting->flags & SIGNAGE_SETTING_ANY_CODE && take_code(change, text));
}

static bool take_value(struct change *change, const struct display *display, const char *text)
{
	switch (change->setting->kind) {
	case SIGNAGE_KIND_BOOL:
		return take_bool(change, text);
	case SIGNAGE_KIND_RANGE:
		return take_range(change, text);
	case SIGNAGE_KIND_CHOICE:
		return take_choice(change, display, text);
	case SIGNAGE_KIND_ACTION:
		return take_number(change, text, 1, 1);
	default:
		return false;
	}
}

static char *wrong_value(const struct display *display, const struct signage_setting_info *setting,
			 const char *text)
{
	char *values = setting_values(display, setting);
	bool misplaced = setting->kind == SIGNAGE_KIND_RANGE && !is_percentage(setting) &&
			 strchr(text, '%');
	char *error = print("'%.60s' is not a value of %s, which takes: %s%s", text, setting->name,
			    values, misplaced ? ". That is no percentage: give the number." : "");

	free(values);
	return error;
}

char *change_parse(struct change *change, const struct display *display, const char *name,
		   const char *text)
{
	*change = (struct change){ .setting = display_setting(display, name) };

	if (!change->setting && sensor_find(display, name) < 0)
		return unknown_setting_text(display, name);
	if (!change->setting || !(change->setting->flags & SIGNAGE_SETTING_WRITE))
		return print("%s can only be read.", name);
	if (!take_value(change, display, text))
		return wrong_value(display, change->setting, text);
	if (change->relative && !(change->setting->flags & SIGNAGE_SETTING_READ))
		return print("%s cannot be read, so '%s' has no value to start from. %s", name,
			     text, "Give the value itself.");
	return NULL;
}

bool setting_is_time(const struct signage_setting_info *setting)
{
	return setting->kind == SIGNAGE_KIND_RANGE &&
	       !strncmp(setting->name, "clock_", strlen("clock_"));
}

char *change_parse_stored(struct change *change, const struct display *display, const char *name,
			  const char *text)
{
	const struct signage_setting_info *setting = display_setting(display, name);
	char *error;

	if (setting && (setting->flags & (SIGNAGE_SETTING_ONCE | SIGNAGE_SETTING_ADMIN) ||
			setting_is_time(setting)))
		return print("%s does not belong in a file. Use 'signagectl set' for it.", name);

	error = change_parse(change, display, name, text);
	return error || !change->relative ? error : wrong_value(display, change->setting, text);
}
