// SPDX-License-Identifier: GPL-2.0
/* A section's hours and periods. Hours that are in any doubt are not used at all. */
#include "config/internal.h"

/* A section has one of these, and its own replaces any of them in [defaults]. */
static const char *const power_keys[] = { "hours", "on", "power" };

static void take_remarks(struct reader *reader, struct key *key, struct remarks *remarks)
{
	if (remarks->error)
		key_error(reader, key, "%s: %s", key->entry->key, remarks->error);
	if (remarks->warning)
		line_warning(reader, key->entry->line, "%s: %s", key->entry->key, remarks->warning);
	free(remarks->error);
	free(remarks->warning);
}

static void inherit_times(struct section *section, const struct section *defaults)
{
	const struct key *key;
	bool has_own = false;

	for (size_t i = 0; i < ARRAY_SIZE(power_keys); i++)
		has_own |= !!find_key(section, power_keys[i], NULL);
	for (size_t i = 0; !has_own && i < ARRAY_SIZE(power_keys); i++)
		inherit_key(section, find_key(defaults, power_keys[i], NULL));

	for_each_key(key, defaults)
		if (!strcmp(key->name, key->period ? "hours" : "holidays"))
			inherit_key(section, key);
}

/* Returns the one key that says when the display is on, or NULL. */
static struct key *only_power_key(struct reader *reader, struct section *section)
{
	struct key *first = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(power_keys); i++) {
		struct key *key = find_key(section, power_keys[i], NULL);

		if (first && key) {
			if (!first->lost && !key->lost)
				key_error(reader, first, "'%s' and '%s' both say when it is on: %s",
					  first->name, key->name, "remove one");
			first->lost = true;
			key->lost = true;
		}
		first = first ?: key;
	}
	return first;
}

/* In "on = mon-fri 08:00-18:00 ; sat 10:00-14:00", Saturday is a comment. */
static void warn_of_comment(struct reader *reader, const struct entry *entry)
{
	const char *comment = entry->comment;
	struct remarks remarks = { };
	struct schedule *schedule;
	char *text;

	if (!comment || *comment != ';')
		return;
	text = must(strndup(comment + 1, strcspn(comment + 1, "#;")));
	schedule = schedule_parse_on(trim(text), &remarks);
	if (schedule)
		line_warning(reader, entry->line, "on: '%.60s' is a comment, since ' ;' starts %s",
			     trim(text), "one. To make it count, put a comma in place of the ';'");
	schedule_free(schedule);
	free(remarks.error);
	free(remarks.warning);
	free(text);
}

static struct schedule *read_on(struct reader *reader, struct key *key)
{
	struct remarks remarks = { };
	struct schedule *schedule = schedule_parse_on(key->entry->value, &remarks);

	warn_of_comment(reader, key->entry);
	take_remarks(reader, key, &remarks);
	return schedule;
}

/* A line of [defaults] can count for a thousand sections, which then share its rules. */
static struct schedule *parse_once(struct reader *reader, struct key *key, const char *holidays)
{
	struct parsed *first = &reader->parsed[key->entry->line];
	struct remarks remarks = { };

	if (first->schedule)
		return schedule_share(first->schedule,
				      holidays == first->holidays ? NULL : holidays ?: "");

	first->holidays = holidays;
	first->schedule = schedule_parse_hours(key->entry->value, holidays, &remarks);
	take_remarks(reader, key, &remarks);
	return first->schedule ? schedule_share(first->schedule, NULL) : NULL;
}

static struct schedule *read_hours(struct reader *reader, const struct draft *draft,
				   struct key *key)
{
	const struct key *holidays = find_key(&draft->section, "holidays", NULL);
	const char *dates = section_says(&draft->section, "holidays");
	struct schedule *schedule = parse_once(reader, key, dates);

	if (!schedule || dates || !schedule_uses_holidays(schedule))
		return schedule;

	if (holidays) {
		key->lost = true;
		schedule_free(schedule);
		return NULL;
	}
	if (!draft->is_defaults)
		line_warning(reader, key->entry->line, "%s: PH means no day for [%s]: %s",
			     key->entry->key, draft->section.name,
			     "list the dates, as in 'holidays = Jan 01, Dec 25-26'");
	return schedule;
}

static void read_period(struct reader *reader, struct draft *draft, struct key *key)
{
	struct section *section = &draft->section;
	struct schedule *schedule;

	if (section->nr_periods == MAX_PERIODS) {
		key_error(reader, key, "a display has at most %d periods", MAX_PERIODS);
		return;
	}
	schedule = read_hours(reader, draft, key);
	if (!schedule)
		return;
	section->periods = grow(section->periods, section->nr_periods, sizeof(*section->periods));
	section->periods[section->nr_periods++] = (struct period){ key->period, schedule };
}

static bool uses_holidays(const struct section *section)
{
	for (unsigned int i = 0; i < section->nr_periods; i++)
		if (schedule_uses_holidays(section->periods[i].schedule))
			return true;
	return section->hours_lost ||
	       (section->schedule && schedule_uses_holidays(section->schedule));
}

/* Listing Christmas does not by itself keep a display off then. */
static void warn_of_idle_holidays(struct reader *reader, const struct draft *draft, int line)
{
	if (uses_holidays(&draft->section))
		return;
	for (unsigned int i = 0; draft->is_defaults && i < reader->count; i++)
		if (uses_holidays(&reader->drafts[i].section))
			return;
	line_warning(reader, line, "holidays: they change nothing for [%s]. %s",
		     draft->section.name, "To stay off on them, end 'hours' with '; PH off'");
}

void read_times(struct reader *reader, struct draft *draft, const struct section *defaults)
{
	struct section *section = &draft->section;
	struct key *key, *holidays;

	if (defaults)
		inherit_times(section, defaults);

	holidays = find_key(section, "holidays", NULL);
	if (holidays && !holidays->lost) {
		struct remarks remarks = { };

		holidays_check(holidays->entry->value, &remarks);
		take_remarks(reader, holidays, &remarks);
	}

	key = only_power_key(reader, section);
	if (key && strcmp(key->name, "power")) {
		if (!key->lost && !strcmp(key->name, "on"))
			section->schedule = read_on(reader, key);
		else if (!key->lost)
			section->schedule = read_hours(reader, draft, key);
		section->hours_lost = !section->schedule;
	}

	for_each_key(key, section)
		if (key->period && !key->lost && !strcmp(key->name, "hours"))
			read_period(reader, draft, key);
	if (holidays && !holidays->lost && !holidays->inherited)
		warn_of_idle_holidays(reader, draft, holidays->entry->line);
}
