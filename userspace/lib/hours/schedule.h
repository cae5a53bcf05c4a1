/* SPDX-License-Identifier: GPL-2.0 */
/* When a display is to be on, or a period applies, in local time. */
#ifndef SCHEDULE_H
#define SCHEDULE_H

#include <stdint.h>
#include <time.h>

#include "base/base.h"

#define DAY_MINUTES	(24 * 60)
#define WEEK_MINUTES	(7 * DAY_MINUTES)

struct schedule;

/* What a parser has to say of a text. Each is NULL, or to be freed. */
struct remarks {
	char *error;
	char *warning;		/* it has a meaning, but probably not the one intended */
};

/* These return NULL, with an error in @remarks, if the text cannot be read. */

/* The value of the key "on". */
struct schedule *schedule_parse_on(const char *text, struct remarks *remarks);
/* The value of "hours". @holidays is NULL, or a text that holidays_check() has accepted. */
struct schedule *schedule_parse_hours(const char *text, const char *holidays,
				      struct remarks *remarks);

/* Another user of the same rules. With @holidays, it has those in place of @schedule's. */
struct schedule *schedule_share(struct schedule *schedule, const char *holidays);

/* Returns whether @text is a list of dates. */
bool holidays_check(const char *text, struct remarks *remarks);
/* Whether it names PH. */
bool schedule_uses_holidays(const struct schedule *schedule);
/* NULL will do. */
void schedule_free(struct schedule *schedule);

bool schedule_on(const struct schedule *schedule, time_t when);
/* The first change after @after and no later than @until, or 0 if there is none. */
time_t schedule_next_change(const struct schedule *schedule, time_t after, time_t until);

/* Local time less UTC, in seconds. */
int64_t utc_offset(int64_t when);

struct outlook {
	bool on;
	time_t change;		/* the next, or 0 if there is none within 400 days */
	long long reading;	/* what the wall clock will show then, in any time zone */
};

/* It is worked out once, however many share the schedule. */
struct outlook schedule_outlook(struct schedule *schedule, time_t now);

#endif
