// SPDX-License-Identifier: GPL-2.0
/*
 * The key "hours": OpenStreetMap's opening_hours. A rule has years, dates, weekdays, spans and
 * "off", in that order, and may lack any of them.
 */
#include <ctype.h>

#include "hours/parser.h"

#define MAX_RULES	256

static bool scan_comma_before(struct parser *parser, bool (*follows)(const struct parser *parser))
{
	struct parser ahead = *parser;

	if (!scan_token(&ahead, ",") || !follows(&ahead))
		return false;
	*parser = ahead;
	return true;
}

static bool at_year(const struct parser *parser)
{
	struct parser ahead = *parser;
	int year;

	return scan_year(&ahead, &year);
}

static bool at_weekday(const struct parser *parser)
{
	struct parser ahead = *parser;
	unsigned int days = 0;
	int weekday;

	return scan_weekday(&ahead, &weekday) || scan_day_group(&ahead, &days);
}

static bool at_weekday_or_holiday(const struct parser *parser)
{
	struct parser ahead = *parser;

	return at_weekday(parser) || scan_token(&ahead, "ph");
}

/* As in "25 Dec" or "25.12.". */
static bool at_day_before_month(const struct parser *parser)
{
	struct parser ahead = *parser;
	int number;

	ahead.next = parse_decimal(parser_peek(&ahead), &number);
	if (!ahead.next)
		return false;
	if (scan_token(&ahead, ".") && isdigit((unsigned char)*ahead.next)) {
		ahead.next = parse_decimal(ahead.next, &number);
		return ahead.next && ahead.next[0] == '.' && ahead.next[1] != '.';
	}
	return scan_month(&ahead, &number);
}

/* After a comma, "2027 Dec 25" and "24/7" begin a rule. */
static bool at_time(const struct parser *parser)
{
	struct parser ahead = *parser;

	return at_span(parser) && !at_year(parser) && !at_day_before_month(parser) &&
	       !scan_token(&ahead, "24/7");
}

/*
 * The year of "2027 Dec 25, Jan 01" is that of one date. The year of "2027 Jul, Aug" is that of
 * the whole rule, unless one of its other months has a year too.
 */
static bool at_years(const struct parser *parser)
{
	struct remarks ignored = { };
	struct parser ahead = *parser;
	struct dates dates = { };
	bool whole_rule = true;
	int year;

	if (!scan_year(&ahead, &year))
		return false;
	if (!at_date(&ahead))
		return true;
	ahead.remarks = &ignored;
	if (!parse_dates(&ahead, &dates, RANGE_OSM) || dates.ranges[0].first.kind == DATE_FIXED ||
	    dates.ranges[0].first.kind == DATE_EASTER)
		whole_rule = false;
	for (unsigned int i = 0; i < dates.count; i++)
		whole_rule &= !dates.ranges[i].first.year;
	free(dates.ranges);
	free(ignored.error);
	free(ignored.warning);
	return whole_rule;
}

static bool parse_years(struct parser *parser, struct dates *years)
{
	do {
		int first = 0, last;

		parser_mark(parser);
		scan_year(parser, &first);
		last = first;
		if (scan_dash(parser) && (!scan_year(parser, &last) || last < first))
			return parser_error(parser,
					    "is neither years nor a date: write 2027-2029, or 2027 Dec 25");
		dates_add_years(years, first, last);
	} while (scan_comma_before(parser, at_year));
	return true;
}

static void add_nth(struct weekdays *weekdays, int weekday, unsigned int set)
{
	for (size_t i = 0; i < ARRAY_SIZE(weekdays->nth); i++)
		weekdays->nth[i] |= (set >> i & 1) << weekday;
	weekdays->has_nth = true;
}

static bool parse_weekday(struct parser *parser, struct weekdays *weekdays)
{
	unsigned int set;
	int first, last;

	parser_mark(parser);
	if (scan_day_group(parser, &weekdays->every))
		return true;
	if (!scan_weekday(parser, &first)) {
		weekdays->holidays = scan_token(parser, "ph");
	} else if (scan_token(parser, "[")) {
		if (!parse_nth(parser, &set))
			return false;
		add_nth(weekdays, first, set);
	} else if (scan_dash(parser)) {
		if (!scan_weekday(parser, &last))
			return parser_error(parser, "is not a range of days: write it as Mo-Fr");
		if (first == last)
			parser_warning(parser, "is one day. For all seven, write Mo-Su");
		weekdays->every |= weekday_range(first, last);
	} else {
		weekdays->every |= 1U << first;
	}
	return true;
}

static bool check_no_offset(struct parser *parser)
{
	struct parser ahead = *parser;

	if ((scan_token(&ahead, "+") || scan_token(&ahead, "-")) &&
	    isdigit((unsigned char)*parser_peek(&ahead)))
		return parser_error(parser,
				    "has an offset, which is supported only after easter: list that day in 'holidays'");
	return true;
}

/* With a comma, PH is one more day of the list. With only a blank, it narrows the list. */
static bool parse_weekdays(struct parser *parser, struct rule *rule)
{
	struct parser ahead = *parser;

	if (scan_token(&ahead, "ph") && at_weekday(&ahead)) {
		rule->only_holidays = true;
		*parser = ahead;
	}
	do {
		if (!parse_weekday(parser, &rule->weekdays) || !check_no_offset(parser))
			return false;
	} while (scan_comma_before(parser, at_weekday_or_holiday) || at_weekday(parser));

	if (scan_token(parser, "ph")) {
		rule->only_holidays = true;
		parser_warning(parser, "means only the holidays that fall on those days. For both, put a comma before PH");
	}
	return true;
}

/*
 * Outside a range, "Nov Th[4]" is no date but a month and then a list of weekdays. So it may end
 * a list of months, and more weekdays may follow it.
 */
static bool split_nth_weekday(struct parser *parser, struct rule *rule)
{
	struct range *last = &rule->dates.ranges[rule->dates.count - 1];
	bool has_nth = false, only_months = true;

	for (const struct range *range = rule->dates.ranges; range <= last; range++) {
		has_nth |= range->kind == RANGE_SINGLE && range->first.kind == DATE_NTH;
		only_months &= range == last || range->first.kind == DATE_MONTH;
	}
	if (!has_nth)
		return true;
	if (!only_months)
		return parser_error(parser,
				    "is in a list that mixes dates and a day such as Nov Th[4]: give that day its own rule, or list it in 'holidays'");

	/* Go back to the last date, and read only its month. */
	parser->next = parser->piece;
	last->first = (struct date){ .kind = DATE_MONTH };
	scan_year(parser, &last->first.year);
	scan_month(parser, &last->first.month);
	last->last = last->first;
	return true;
}

static bool parse_rule_dates(struct parser *parser, struct rule *rule)
{
	const struct range *years = rule->years.ranges, *first;

	if (!parse_dates(parser, &rule->dates, RANGE_OSM))
		return false;
	first = rule->dates.ranges;
	if (rule->years.count == 1 && years->first.year == years->last.year &&
	    first->last.month && first->last.month < first->first.month)
		parser_warning(parser, "is the start and the end of that one year. To go on into the next, write 2026 Nov 01-2027 Feb 28");
	return split_nth_weekday(parser, rule);
}

static bool parse_selectors(struct parser *parser, struct rule *rule)
{
	if (at_years(parser) && !parse_years(parser, &rule->years))
		return false;
	if (at_date(parser) && !parse_rule_dates(parser, rule))
		return false;
	if (rule_names_days(rule))
		scan_token(parser, ":");
	if (at_weekday_or_holiday(parser) && !parse_weekdays(parser, rule))
		return false;
	if (rule_names_days(rule))
		scan_token(parser, ":");
	return true;
}

static bool parse_times(struct parser *parser, struct rule *rule)
{
	struct span span;

	do {
		if (scan_all_day(parser, rule))
			continue;
		if (!parse_span(parser, &span, 2 * DAY_MINUTES))
			return false;
		/* "9:00-5:00" has a meaning in OpenStreetMap, and gets a warning. */
		if (span_is_ambiguous(&span) &&
		    (span.from.twelve_hour || span.to.twelve_hour || !span.to.has_minutes))
			return parser_error(parser,
					    "could be morning or evening: write it as 09:00-17:00");
		if (clock_minutes(&span.from) == clock_minutes(&span.to) &&
		    clock_minutes(&span.to)) {
			if (!span.from.has_minutes || !span.to.has_minutes)
				return parser_error(parser,
						    "could be no time or a whole day, which is 00:00-24:00");
			parser_warning(parser, "lasts 24 hours. For a whole day, write 00:00-24:00");
		}
		rule_add_span(parser, rule, &span);
	} while (scan_comma_before(parser, at_time) || at_time(parser));
	return true;
}

static bool at_year_after_date(const struct parser *parser, const struct rule *rule)
{
	return rule->dates.count && !rule->has_times && at_year(parser) && !at_date(parser);
}

/* Says why the text at hand cannot follow what @rule has so far. */
static bool refuse_rest(struct parser *parser, const struct rule *rule, bool complete)
{
	bool is_empty = !*rule->quote, after_comma = scan_token(parser, ",");
	bool at_days = at_date(parser) || at_year(parser) || at_weekday_or_holiday(parser);

	parser_mark(parser);
	if (is_empty && after_comma)
		return parser_error(parser, "follows a comma too many: remove it");
	if (at_year_after_date(parser, rule))
		return parser_error(parser, "has the year after the date: write it as 2027 Dec 25");
	if (at_days && complete)
		return parser_error(parser,
				    "follows the hours: put the days first, and a ';' between two rules");
	if (at_days && after_comma)
		return parser_error(parser,
				    "cannot be in one list with the days before it: give each its own rule, as in 'Su off; Dec 25 off'");
	if (at_days)
		return parser_error(parser,
				    "is out of order: write the year, dates with commas between them, and then weekdays");
	if (at_span(parser))
		return parser_error(parser,
				    "is out of order: write days, a blank, times, and then any 'off'");
	return parser_error(parser,
			    "is not understood: write days as Mo-Fr, PH or Dec 25, and then 08:00-18:00 or off");
}

static bool parse_rule(struct parser *parser, struct rule *rule)
{
	const char *start = parser_mark(parser);
	bool complete;

	if (!parse_selectors(parser, rule))
		return false;
	if (at_day_before_month(parser)) {
		parser_mark(parser);
		return parser_error(parser, "has the day before the month: write it as Dec 25");
	}
	if (at_span(parser) && !at_date(parser) && !at_year_after_date(parser, rule) &&
	    !parse_times(parser, rule))
		return false;
	rule->off = scan_off(parser);
	complete = rule->off || scan_token(parser, "open") || rule->has_times;
	if (!rule->has_times)
		minutes_add_span(&rule->today, 0, DAY_MINUTES);
	rule->quote = parser_quote(parser, start);

	if (!complete && rule->years.count && !rule->dates.count && !rule_has_weekdays(rule))
		parser_warning(parser, "means whole years. For a time of day, write 20:00-22:00");
	if (!*parser_peek(parser) || *parser->next == ';' || (complete && *parser->next == ','))
		return true;
	return refuse_rest(parser, rule, complete);
}

/* A rule without days replaces only if the one before it has none either. */
static bool replaces(const struct schedule *schedule, const struct rule *rule)
{
	return !rule->off &&
	       (rule_names_days(rule) || (rule > schedule->rules && !rule_names_days(rule - 1)));
}

static bool parse_rules(struct parser *parser, struct schedule *schedule)
{
	bool adds = false;

	for (;;) {
		struct rule *rule;

		while (scan_token(parser, ";"))
			adds = false;
		if (!*parser->next)
			break;
		if (schedule->count == MAX_RULES) {
			parser->remarks->error = print("it has more than %d rules. %s", MAX_RULES,
						       "List dates with commas, or in 'holidays'");
			return false;
		}
		rule = schedule_add_rule(schedule);
		if (!parse_rule(parser, rule))
			return false;
		rule->replaces = !adds && replaces(schedule, rule);
		adds = scan_token(parser, ",");
	}
	if (!schedule->count)
		parser->remarks->error = print("it has no rule, such as Mo-Fr 08:00-18:00");
	return schedule->count;
}

/* What is doubtful in them has been said by holidays_check(). */
static void add_holidays(struct schedule *schedule, const char *text, struct remarks *remarks)
{
	struct remarks own;
	struct parser parser = parser_start(text, &own);

	parse_holidays(&parser, &schedule->holidays);
	remarks->error = own.error;
	free(own.warning);
}

struct schedule *schedule_parse_hours(const char *text, const char *holidays,
				      struct remarks *remarks)
{
	struct schedule *schedule = must(calloc(1, sizeof(*schedule)));
	struct parser parser = parser_start(text, remarks);

	if (!check_length(&parser))
		return parser_finish(&parser, schedule);
	if (!parse_rules(&parser, schedule))
		name_unsupported(text, remarks);
	else if (holidays && schedule_uses_holidays(schedule))
		add_holidays(schedule, holidays, remarks);
	if (!remarks->error)
		doubt_hours(schedule, remarks);
	return parser_finish(&parser, schedule);
}

struct schedule *schedule_share(struct schedule *schedule, const char *holidays)
{
	struct remarks remarks = { };
	struct schedule *other;

	schedule->sharers++;
	if (!holidays || !schedule_uses_holidays(schedule))
		return schedule;

	other = must(calloc(1, sizeof(*other)));
	*other = (struct schedule){
		.rules = schedule->rules, .count = schedule->count, .lender = schedule,
	};
	if (*holidays)
		add_holidays(other, holidays, &remarks);
	free(remarks.error);
	return other;
}
