// SPDX-License-Identifier: GPL-2.0
/* A setting's value in its three forms: as kept, as on the wire, and as spelled in sysfs. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model.h"

#define THREE_DIGITS	999

/* Reads one "name=hex" and moves past it. Returns the code, or -1 at the end of the list. */
static int take_choice(const char **choices, char name[NAME_SIZE])
{
	const char *equals = strchr(*choices, '=');
	char *end;
	long code;

	if (!equals)
		return -1;
	snprintf(name, NAME_SIZE, "%.*s", (int)(equals - *choices), *choices);
	code = equals[1] == '#' ? strtol(equals + 2, &end, 10) : strtol(equals + 1, &end, 16);
	*choices = end + strspn(end, "\n ");
	return (int)code;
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

int choice_highest(const char *choices)
{
	char name[NAME_SIZE];
	int highest = -1;

	while (*choices) {
		int code = take_choice(&choices, name);

		if (code > highest)
			highest = code;
	}
	return highest;
}

/* Steps over the further codes of the same name. */
int choice_after(const char *choices, int code)
{
	char present[NAME_SIZE], name[NAME_SIZE];
	const char *rest = choices;

	while (*rest && take_choice(&rest, present) != code)
		continue;
	while (*rest) {
		code = take_choice(&rest, name);
		if (strcmp(name, present) != 0)
			return code;
	}
	return take_choice(&choices, name);
}

const char *choice_names(const char *choices)
{
	static struct bytes names;
	char name[NAME_SIZE], last[NAME_SIZE] = "";

	names.length = 0;
	while (take_choice(&choices, name) >= 0) {
		if (strcmp(name, last) != 0)
			bytes_printf(&names, " %s", name);
		memcpy(last, name, sizeof(last));
	}
	bytes_add_byte(&names, '\0');
	return (const char *)names.data;
}

bool setting_is(const struct setting *setting, const char *name)
{
	return setting && !strcmp(setting->name, name);
}

bool setting_is_among(const struct setting *setting, const char *names)
{
	while (setting && *names) {
		size_t length = strcspn(names, " ");

		if (length == strlen(setting->name) && !strncmp(names, setting->name, length))
			return true;
		names += length + (names[length] == ' ');
	}
	return false;
}

bool setting_is_audio(const struct setting *setting)
{
	return setting_is_among(setting, "volume mute");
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
	return setting_is(setting, "clock_year") ? setting->min : 0;
}

static bool has_coded_values(const struct setting *setting)
{
	return setting->words && (setting->kind == BOOL || setting->kind == ACTION);
}

int setting_to_wire(const struct setting *setting, int value)
{
	if (has_coded_values(setting))
		return choice_code(setting->words, value ? "1" : "0");
	if (setting->scale)
		return value * setting->scale;
	return setting->kind == INVERTED ? 1 - value : value - wire_offset(setting);
}

int setting_from_wire(const struct setting *setting, int wire)
{
	char name[NAME_SIZE];

	if (has_coded_values(setting))
		return choice_name(setting->words, wire, name) ? *name - '0' : -1;
	if (setting->scale)
		return wire / setting->scale;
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
