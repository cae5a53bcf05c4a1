/* SPDX-License-Identifier: GPL-2.0 */
/* What the parsers make of a text, and how that is evaluated. Nothing here knows of time zones. */
#ifndef RULES_H
#define RULES_H

#include <stdint.h>

#include "hours/schedule.h"

/* Sets of weekdays have Sunday in bit 0. */
#define EVERY_DAY	0x7fU
#define WEEKEND		0x41U

#define FEBRUARY	2
/* For "Mo[1]" to "Mo[5]", and "Mo[-1]" to "Mo[-5]". */
#define MAX_NTH		5

/* One bit for each minute of a day. */
struct minutes {
	uint64_t bits[(DAY_MINUTES + 63) / 64];
};

struct day {
	int number;		/* 1 January 1970 is 0 */
	int year;
	int month;		/* from 1 */
	int of_month;		/* from 1 */
	int weekday;
};

enum date_kind {
	DATE_MONTH,		/* Dec */
	DATE_FIXED,		/* Dec 25 */
	DATE_NTH,		/* Nov Th[4] */
	DATE_EASTER,
};

struct date {
	enum date_kind kind;
	int year;		/* 0: every year */
	int month;
	int of_month;
	int weekday;
	int nth;		/* negative: from the month's end */
	int offset;		/* in days */
};

enum range_kind {
	RANGE_SINGLE,		/* a date, a month, or "Dec 25-26" */
	RANGE_INCLUSIVE,
	/*
	 * As OpenStreetMap's evaluator has it: the range stops short of a last date that counts
	 * from Easter, and a last date of Feb 29 is Mar 01 in other years.
	 */
	RANGE_OSM,
};

/* Both dates have a year, or neither has. */
struct range {
	enum range_kind kind;
	struct date first;
	struct date last;
};

struct dates {
	struct range *ranges;
	unsigned int count;
};

/* "Mo-Fr,Sa[1],PH" */
struct weekdays {
	unsigned int every;
	unsigned char nth[2 * MAX_NTH + 1];	/* a set for each of -MAX_NTH to MAX_NTH */
	bool has_nth;
	bool holidays;
};

/* It applies on the days that all of its selectors name. An empty selector names every day. */
struct rule {
	struct dates years;
	struct dates dates;
	struct weekdays weekdays;
	bool only_holidays;	/* "PH Mo-Fr" */

	struct minutes today;
	struct minutes tomorrow;	/* what lies past midnight */
	bool has_times;		/* without any, @today is full */
	bool off;
	bool replaces;		/* what the rules before it say of its days */
	char *quote;		/* its text, for warnings */
};

struct schedule {
	struct rule *rules;
	unsigned int count;
	struct dates holidays;
	struct schedule *lender;	/* whose rules these are, if not its own */
	unsigned int sharers;		/* besides the first user */

	/* The last that was asked for, and the time and offset from UTC that it is for. */
	struct outlook outlook;
	int64_t asked, asked_offset;
};

/* calendar.c */

/* @of_month may lie outside the month. */
int day_number(int year, int month, int of_month);
struct day day_of(int number);
int month_length(int year, int month);
/* The number of its first day in @year. */
int date_begins(const struct date *date, int year);
bool dates_have(const struct dates *dates, const struct day *day);
/* The number of the last day that they name. INT_MAX if they come every year, or are empty. */
int dates_end(const struct dates *dates);

/* minutes.c */

/* @to is not included. */
void minutes_add_span(struct minutes *minutes, int from, int to);
void minutes_add(struct minutes *minutes, const struct minutes *more);
void minutes_remove(struct minutes *minutes, const struct minutes *less);
bool minutes_have(const struct minutes *minutes, int minute);
/* The first minute, from @from on, whose bit is @wanted. DAY_MINUTES if there is none. */
int minutes_find(const struct minutes *minutes, int from, bool wanted);
bool minutes_any(const struct minutes *minutes);
bool minutes_cover(const struct minutes *minutes, const struct minutes *other);
bool minutes_overlap(const struct minutes *a, const struct minutes *b);

/* rules.c */

/* Appends an empty rule. Pointers to the earlier ones are no longer valid. */
struct rule *schedule_add_rule(struct schedule *schedule);
bool rule_has_weekdays(const struct rule *rule);
bool rule_names_days(const struct rule *rule);
/* Whether it says the same of every week. */
bool rule_is_weekly(const struct rule *rule);
bool schedule_is_weekly(const struct schedule *schedule);
/* When it is on, on the day with that number. */
struct minutes schedule_day(const struct schedule *schedule, int number);

#endif
