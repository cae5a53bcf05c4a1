// SPDX-License-Identifier: GPL-2.0
/* A setting's value in its three forms: as kept, as on the wire, and as spelled in sysfs. */
#include <stdio.h>
#include <string.h>

#include "model.h"

#define FIRST_YEAR	2000
#define THREE_DIGITS	999

/* Reads one "name=hex" and moves past it. Returns the code, or -1 at the end of the list. */
static int take_choice(const char **choices, char name[NAME_SIZE])
{
	const char *equals = strchr(*choices, '=');

	if (!equals)
		return -1;
	snprintf(name, NAME_SIZE, "%.*s", (int)(equals - *choices), *choices);
	*choices = equals + 3 + strspn(equals + 3, "\n ");
	return hex_digit(equals[1]) * 16 + hex_digit(equals[2]);
}

int choice_code(const char *choices, const char *name)
{
	char candidate[NAME_SIZE];
	int code;

	do {
		code = take_choice(&choices, candidate);
	} while (code >= 0 && strcasecmp(candidate, name) != 0);
	return code;
}

/* An unlisted code is named by its number. */
bool choice_name(const char *choices, int code, char name[NAME_SIZE])
{
	while (*choices)
		if (take_choice(&choices, name) == code)
			return true;
	snprintf(name, NAME_SIZE, "0x%02x", code);
	return false;
}

int choice_after(const char *choices, int code)
{
	const char *rest = choices;
	char name[NAME_SIZE];

	while (*rest && take_choice(&rest, name) != code)
		continue;
	return take_choice(*rest ? &rest : &choices, name);
}

const char *choice_names(const char *choices)
{
	static struct bytes names;
	char name[NAME_SIZE];

	names.length = 0;
	while (take_choice(&choices, name) >= 0)
		bytes_printf(&names, " %s", name);
	bytes_add_byte(&names, '\0');
	return (const char *)names.data;
}

bool setting_is(const struct setting *setting, const char *name)
{
	return setting && !strcmp(setting->name, name);
}

bool setting_is_audio(const struct setting *setting)
{
	return setting_is(setting, "volume") || setting_is(setting, "mute");
}

const struct setting *setting_find(const struct model *model, const char *name)
{
	for (int i = 0; i < model->setting_count; i++)
		if (!strcmp(model->settings[i].name, name))
			return &model->settings[i];
	return NULL;
}

const struct setting *setting_by_code(const struct model *model, bool is_set, int code)
{
	for (int i = 0; code != NO_CODE && i < model->setting_count; i++)
		if (code == (is_set ? model->settings[i].set : model->settings[i].get))
			return &model->settings[i];
	return NULL;
}

bool setting_accepts(const struct setting *setting, int value)
{
	char name[NAME_SIZE];

	if (setting->kind == CHOICE)
		return choice_name(setting->words, value, name);
	return value >= setting->min && value <= setting->max;
}

static int wire_offset(const struct setting *setting)
{
	return setting_is(setting, "clock_year") ? FIRST_YEAR : 0;
}

int setting_to_wire(const struct setting *setting, int value)
{
	return setting->kind == INVERTED ? 1 - value : value - wire_offset(setting);
}

int setting_from_wire(const struct setting *setting, int wire)
{
	return setting->kind == INVERTED ? 1 - wire : wire + wire_offset(setting);
}

static int parse_choice(const struct setting *setting, const char *word, int *value)
{
	bool takes_code = !setting_is(setting, "baud_rate");

	*value = choice_code(setting->words, word);
	if (*value < 0 && takes_code && !strncasecmp(word, "0x", 2))
		*value = parse_byte(word);
	if (*value >= 0)
		return 0;
	return fail("'%s' is no value of %s; it has%s", word, setting->name,
		    choice_names(setting->words));
}

int setting_parse(const struct setting *setting, const char *word, int *value)
{
	long min = setting->min, max = setting->max, number;

	if (setting->kind == CHOICE)
		return parse_choice(setting, word, value);
	if (setting->kind == ACTION) {
		*value = 0;
		if (strcmp(word, "1") != 0)
			return fail("%s takes only 1, not '%s'", setting->name, word);
		return 0;
	}
	if (setting->kind == CLOCK) {
		min = wire_offset(setting);
		max = min + THREE_DIGITS;
	}
	if (parse_number(word, setting->name, min, max, &number))
		return -1;
	*value = (int)number;
	return 0;
}

void setting_format(const struct setting *setting, int value, char text[NAME_SIZE])
{
	if (setting->kind == CHOICE)
		choice_name(setting->words, value, text);
	else
		snprintf(text, NAME_SIZE, "%d", setting->kind == ACTION ? 1 : value);
}
