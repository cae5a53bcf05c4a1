// SPDX-License-Identifier: GPL-2.0
/*
 * What a schedule says at a given moment. When the clocks go forward, what was
 * due in the skipped hour is due at its end. When they go back, the schedule
 * stands still until they have caught up, so that no change happens twice.
 *
 * A "reading" is what the wall clock shows, in seconds since it showed 1970.
 * All sums have 64 bits, whatever the size of time_t.
 */
#include "hours/rules.h"

#define MINUTE		60LL
#define DAY		(DAY_MINUTES * MINUTE)
/* No zone is this far from UTC, shifts by this much, or shifts twice within it. */
#define REACH		(DAY + 120 * MINUTE)
#define OUTLOOK		(400 * DAY)
/* A clock outside the years 881 to 36812 counts as standing at that limit. */
#define FIRST_TIME	(sizeof(time_t) > 4 ? -(1LL << 35) : INT32_MIN)
#define LAST_TIME	(sizeof(time_t) > 4 ? 1LL << 40 : INT32_MAX)

static int64_t within_limits(int64_t when)
{
	if (when < FIRST_TIME)
		return FIRST_TIME;
	return when > LAST_TIME ? LAST_TIME : when;
}

/* Not tm_gmtoff, which leaves out the leap seconds of the zones that count them. */
int64_t utc_offset(int64_t when)
{
	time_t moment = (time_t)within_limits(when);
	struct tm local;

	if (!localtime_r(&moment, &local))
		return 0;
	return day_number(local.tm_year + 1900, local.tm_mon + 1, local.tm_mday) * DAY +
	       (local.tm_hour * 60 + local.tm_min) * MINUTE + local.tm_sec - moment;
}

/* The first second that has the new offset, given that the clocks shift between the two. */
static int64_t find_shift(int64_t before, int64_t after)
{
	int64_t offset = utc_offset(after);

	while (after - before > 1) {
		int64_t middle = before + (after - before) / 2;

		if (utc_offset(middle) == offset)
			after = middle;
		else
			before = middle;
	}
	return after;
}

/* The highest reading so far. Only in a repeated hour is that not the present one. */
static int64_t highest_reading(int64_t when)
{
	int64_t offset = utc_offset(when), earlier = utc_offset(when - REACH);

	/* Has the reading of a moment that long ago, with the earlier offset, come round again? */
	if (earlier <= offset || utc_offset(when - (earlier - offset)) == offset)
		return when + offset;
	return find_shift(when - (earlier - offset), when) - 1 + earlier;
}

/* The first moment at which the clock shows *@reading or more. Updates it to what is shown. */
static int64_t moment_of(int64_t *reading)
{
	int64_t start = *reading - REACH, when = *reading - utc_offset(start);
	int64_t offset = utc_offset(when), shift;

	if (when + offset == *reading)
		return when;
	shift = find_shift(start, when);
	if (shift + offset > *reading)
		*reading = shift + offset;
	return *reading - offset;
}

static int day_at(int64_t reading)
{
	return (int)(reading / DAY - (reading % DAY < 0));
}

static int minute_at(int64_t reading)
{
	return (int)((reading - day_at(reading) * DAY) / MINUTE);
}

static bool on_at(const struct schedule *schedule, int64_t reading)
{
	struct minutes on = schedule_day(schedule, day_at(reading));

	return minutes_have(&on, minute_at(reading));
}

bool schedule_on(const struct schedule *schedule, time_t when)
{
	return on_at(schedule, highest_reading(within_limits(when)));
}

/* Moves *@reading on to the next minute that is @wanted, if there is one by @last_day. */
static bool find_minute(const struct schedule *schedule, bool wanted, int64_t *reading,
			int last_day)
{
	int day = day_at(*reading);

	if (last_day > day + 7 && schedule_is_weekly(schedule))
		last_day = day + 7;
	for (int from = minute_at(*reading); day <= last_day; day++, from = 0) {
		struct minutes on = schedule_day(schedule, day);
		int minute = minutes_find(&on, from, wanted);

		if (minute < DAY_MINUTES) {
			*reading = day * DAY + minute * MINUTE;
			return true;
		}
	}
	return false;
}

time_t schedule_next_change(const struct schedule *schedule, time_t after, time_t until)
{
	int64_t reading = highest_reading(within_limits(after)), last = within_limits(until);
	bool wanted = !on_at(schedule, reading);

	while (find_minute(schedule, wanted, &reading, day_at(last + REACH))) {
		int64_t due = reading, when = moment_of(&reading);

		if (when > last)
			break;
		/* If the clocks skip the change, they may skip the one that undoes it too. */
		if (reading == due || on_at(schedule, reading) == wanted)
			return when > after ? (time_t)when : 0;
	}
	return 0;
}

struct outlook schedule_outlook(struct schedule *schedule, time_t now)
{
	struct outlook *outlook = &schedule->outlook;
	int64_t offset = utc_offset(now);

	if (schedule->asked == now && schedule->asked_offset == offset)
		return *outlook;
	schedule->asked = now;
	schedule->asked_offset = offset;

	outlook->on = schedule_on(schedule, now);
	outlook->change = schedule_next_change(schedule, now,
					       (time_t)within_limits(within_limits(now) + OUTLOOK));
	outlook->reading = outlook->change ? outlook->change + utc_offset(outlook->change) : 0;
	return *outlook;
}
