// SPDX-License-Identifier: GPL-2.0
/* From a section's lines to its keys, and what a mistyped key was meant to be. */
#include <ctype.h>
#include <stdarg.h>

#include "config/internal.h"

#define SEPARATORS	", \t"
/* Keys are compared in pairs, which must not take for ever. */
#define MAX_KEYS	1000

static const char *const own_keys[] = {
	"port", "device", "model", "id", "baud", "remote_keys", "on", "hours", "holidays", "hold",
	"manual", "manual_for", "mac",
};

__printf(2, 0) static void remark(char **text, const char *format, va_list arguments)
{
	if (!*text && vasprintf(text, format, arguments) < 0)
		must(NULL);
}

void line_error(struct reader *reader, int line, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	remark(&reader->remarks[line].error, format, arguments);
	va_end(arguments);
}

void line_warning(struct reader *reader, int line, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	remark(&reader->remarks[line].warning, format, arguments);
	va_end(arguments);
}

void key_error(struct reader *reader, struct key *key, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	remark(&reader->remarks[key->entry->line].error, format, arguments);
	va_end(arguments);
	key->lost = true;
}

bool is_own_key(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(own_keys); i++)
		if (!strcmp(own_keys[i], name))
			return true;
	return false;
}

bool is_setting(const char *name)
{
	return setting_is_tunable(name) || catalog_has_setting(name);
}

char *next_in_list(const char **list)
{
	size_t length;

	*list += strspn(*list, SEPARATORS);
	length = strcspn(*list, SEPARATORS);
	*list += length;
	return length ? key_normalize(must(strndup(*list - length, length))) : NULL;
}

struct key *find_key(const struct section *section, const char *name, const char *period)
{
	struct key *key;

	for_each_key(key, section)
		if (!strcmp(key->name, name) && !key->period == !period &&
		    (!period || !strcmp(key->period, period)))
			return key;
	return NULL;
}

struct key *good_key(const struct section *section, const char *name)
{
	struct key *key = find_key(section, name, NULL);

	return key && !key->lost ? key : NULL;
}

static struct key *add_key(struct section *section, const struct key *key)
{
	section->keys = grow(section->keys, section->nr_keys, sizeof(*key));
	section->keys[section->nr_keys] = *key;
	return &section->keys[section->nr_keys++];
}

void inherit_key(struct section *section, const struct key *key)
{
	if (key && !find_key(section, key->name, key->period))
		add_key(section, key)->inherited = true;
}

/* Whether at most @slips letters are missing, extra, wrong or swapped with the next. */
static bool near(const char *a, const char *b, int slips)
{
	for (; *a && *a == *b; a++)
		b++;
	if (!*a && !*b)
		return true;
	if (!slips--)
		return false;
	return (*a && near(a + 1, b, slips)) || (*b && near(a, b + 1, slips)) ||
	       (*a && *b && near(a + 1, b + 1, slips)) ||
	       (*a && *b && a[1] == *b && b[1] == *a && near(a + 2, b + 2, slips));
}

static const char *nearest(const char *name, int slips)
{
	const struct signage_model *model;

	for (size_t i = 0; i < ARRAY_SIZE(own_keys); i++)
		if (near(name, own_keys[i], slips))
			return own_keys[i];
	for (unsigned int i = 0; (model = signage_model_at(i)); i++)
		for (unsigned int n = 0; n < model->nr_settings; n++)
			if (near(name, model->settings[n].name, slips))
				return model->settings[n].name;
	return NULL;
}

static bool has_a_time(const char *text)
{
	for (const char *c = text; (c = strchr(c, ':')); c++)
		if (c > text && isdigit((unsigned char)c[-1]) && isdigit((unsigned char)c[1]))
			return true;
	return false;
}

/* Returns the key that an unknown one was probably meant to be, or NULL. */
static const char *guess(const struct key *key)
{
	const char *name = key->name, *meant = nearest(name, 1);

	/* With its '=' missing, "on mon 08:00-18:00" has the key "on_mon_08". */
	for (size_t i = 0; !meant && i < ARRAY_SIZE(own_keys); i++)
		if (!strncmp(name, own_keys[i], strlen(own_keys[i])) &&
		    name[strlen(own_keys[i])] == '_')
			meant = own_keys[i];
	if (!meant && (strstr(name, "hours") || has_a_time(key->entry->value)))
		meant = "hours";
	return meant ?: strlen(name) > 4 ? nearest(name, 2) : NULL;
}

/* The key that was meant is lost, so that no default takes its place. */
static void lose_unknown(struct reader *reader, struct key *key)
{
	const char *meant = guess(key);

	if (meant)
		key_error(reader, key, "unknown key '%.60s': did you mean '%s ='?", key->entry->key,
			  meant);
	else
		key_error(reader, key, "unknown key '%.60s': expected %s, %s", key->entry->key,
			  "port, device, model, id, baud, remote_keys, mac, hours, holidays, hold",
			  "manual, manual_for, or a setting from 'signagectl models MODEL'");
	snprintf(key->name, sizeof(key->name), "%s", meant ?: "");
}

static void check_period(struct reader *reader, struct key *key)
{
	if (!*key->period)
		key_error(reader, key, "%s needs the name of a period after the dot", key->name);
	else if (!strcmp(key->name, "power") || !strcmp(key->name, "on"))
		key_error(reader, key, "%s cannot have a period: %s", key->name,
			  "'hours' says when a display is on, and 'hours.NAME' names a period");
	else if (is_own_key(key->name) && strcmp(key->name, "hours"))
		key_error(reader, key, "%s cannot have a period: only settings can", key->name);
}

static bool names_times(const struct key *key)
{
	return !strcmp(key->name, "on") || !strcmp(key->name, "hours") ||
	       !strcmp(key->name, "holidays");
}

/* With no '=', "Sa 10:00-16:00" is split at its colon, and "PH off" not at all. */
static bool continues_times(const struct key *key, const struct key *above)
{
	size_t length = strlen(key->entry->key);

	return above && names_times(above) && length && !nearest(key->name, 1) &&
	       (key->entry->error || isdigit((unsigned char)key->entry->key[length - 1]));
}

/* @above is the key of the line before, or NULL. */
static struct key parse_key(struct reader *reader, const struct entry *entry,
			    const struct key *above)
{
	const char *dot = strchrnul(entry->key, '.');
	struct key key = { .entry = entry, .period = *dot ? dot + 1 : NULL };

	snprintf(key.name, sizeof(key.name), "%.*s", (int)(dot - entry->key), entry->key);
	if (continues_times(&key, above)) {
		key_error(reader, &key, "this looks like the rest of '%s'. Put it all on line %d",
			  above->name, above->entry->line);
		memcpy(key.name, above->name, sizeof(key.name));
		key.period = above->period;
		return key;
	}

	if (entry->error)
		key_error(reader, &key, "%s", entry->error);
	if (!is_own_key(key.name) && !is_setting(key.name))
		lose_unknown(reader, &key);
	else if (key.period)
		check_period(reader, &key);
	return key;
}

static bool is_guess(const struct key *key)
{
	size_t length = strcspn(key->entry->key, ".");

	return length != strlen(key->name) || strncmp(key->entry->key, key->name, length);
}

static bool names_a_display(const struct key *key)
{
	return !strcmp(key->name, "port") || !strcmp(key->name, "device") ||
	       !strcmp(key->name, "id");
}

/* Returns whether the lines from here on are probably another display's. */
static bool take_repeat(struct reader *reader, struct key *first, struct key *again)
{
	bool differs = strcmp(first->entry->value, again->entry->value);
	bool another = differs && names_a_display(first) && !first->lost && !again->lost;

	/* Half of the hours would switch the display off during the other half. */
	if (differs && names_times(first))
		first->lost = true;

	/* A guess at a mistyped key gives way to the key itself. */
	if (is_guess(first) && !is_guess(again) && !names_times(first))
		*first = *again;
	else if (!is_guess(first))
		key_error(reader, again, "%s was given already, on line %d%s", again->entry->key,
			  first->entry->line,
			  another ? ". Another display needs a [name] of its own" : "");
	return another;
}

void read_keys(struct reader *reader, struct draft *draft)
{
	struct section *section = &draft->section;
	const struct key *above = NULL;
	bool astray = false;

	if (draft->nr_lines > MAX_KEYS) {
		line_error(reader, section->line, "a section has at most %d lines", MAX_KEYS);
		draft->rejected = true;
		return;
	}

	for (unsigned int i = 1; i <= draft->nr_lines; i++) {
		struct key key = parse_key(reader, &draft->heading[i], above);
		struct key *first = find_key(section, key.name, key.period);

		key.lost |= astray;
		section->faulty |= key.lost || first;
		if (first && !astray)
			astray = take_repeat(reader, first, &key);
		else if (!first && *key.name)
			first = add_key(section, &key);
		above = *key.name ? first : NULL;
	}
}
