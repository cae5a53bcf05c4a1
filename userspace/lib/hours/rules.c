// SPDX-License-Identifier: GPL-2.0
/*
 * What the rules say of one day. They are applied in order. The part of a span that lies past
 * midnight belongs to the next day, so a later rule for that day can replace it or switch it off.
 */
#include "hours/rules.h"

struct rule *schedule_add_rule(struct schedule *schedule)
{
	schedule->rules = grow(schedule->rules, schedule->count, sizeof(*schedule->rules));
	return &schedule->rules[schedule->count++];
}

void schedule_free(struct schedule *schedule)
{
	if (!schedule || schedule->sharers--)
		return;
	for (unsigned int i = 0; !schedule->lender && i < schedule->count; i++) {
		free(schedule->rules[i].years.ranges);
		free(schedule->rules[i].dates.ranges);
		free(schedule->rules[i].quote);
	}
	if (!schedule->lender)
		free(schedule->rules);
	schedule_free(schedule->lender);
	free(schedule->holidays.ranges);
	free(schedule);
}

bool rule_has_weekdays(const struct rule *rule)
{
	return rule->weekdays.every || rule->weekdays.has_nth || rule->weekdays.holidays;
}

bool rule_is_weekly(const struct rule *rule)
{
	return !rule->years.count && !rule->dates.count && !rule->only_holidays &&
	       !rule->weekdays.has_nth && !rule->weekdays.holidays;
}

bool rule_names_days(const struct rule *rule)
{
	return rule->weekdays.every || !rule_is_weekly(rule);
}

bool schedule_is_weekly(const struct schedule *schedule)
{
	for (unsigned int i = 0; i < schedule->count; i++)
		if (!rule_is_weekly(&schedule->rules[i]))
			return false;
	return true;
}

bool schedule_uses_holidays(const struct schedule *schedule)
{
	for (unsigned int i = 0; i < schedule->count; i++)
		if (schedule->rules[i].only_holidays || schedule->rules[i].weekdays.holidays)
			return true;
	return false;
}

static bool weekdays_have(const struct weekdays *weekdays, const struct day *day)
{
	unsigned int set = weekdays->every;

	if (weekdays->has_nth) {
		int days_left = month_length(day->year, day->month) - day->of_month;

		set |= weekdays->nth[MAX_NTH + 1 + (day->of_month - 1) / 7];
		set |= weekdays->nth[MAX_NTH - 1 - days_left / 7];
	}
	return set >> day->weekday & 1;
}

static bool applies(const struct rule *rule, const struct dates *holidays, const struct day *day)
{
	if (rule_has_weekdays(rule) && !weekdays_have(&rule->weekdays, day) &&
	    !(rule->weekdays.holidays && dates_have(holidays, day)))
		return false;
	return (!rule->years.count || dates_have(&rule->years, day)) &&
	       (!rule->dates.count || dates_have(&rule->dates, day)) &&
	       (!rule->only_holidays || dates_have(holidays, day));
}

static void apply(struct minutes *on, const struct rule *rule, const struct minutes *minutes)
{
	if (rule->off)
		minutes_remove(on, minutes);
	else
		minutes_add(on, minutes);
}

struct minutes schedule_day(const struct schedule *schedule, int number)
{
	struct day day = day_of(number);
	struct minutes on = { };

	for (unsigned int i = 0; i < schedule->count; i++) {
		const struct rule *rule = &schedule->rules[i];

		if (applies(rule, &schedule->holidays, &day)) {
			if (rule->replaces)
				on = (struct minutes){ };
			apply(&on, rule, &rule->today);
		}
		if (minutes_have(&rule->tomorrow, 0)) {
			struct day yesterday = day_of(number - 1);

			if (applies(rule, &schedule->holidays, &yesterday))
				apply(&on, rule, &rule->tomorrow);
		}
	}
	return on;
}
