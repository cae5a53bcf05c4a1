// SPDX-License-Identifier: GPL-2.0
/* The calendar of a display that has one. It is worked out on demand, so it needs no timer. */
#include <time.h>

#include "display.h"

#define MINUTE (60 * SECOND)

static int days_in(int year, int month)
{
	static const int days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };
	bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

	/* An unset clock has month 0, and must still take a day. */
	if (month < 1 || month > 12)
		return 31;
	return days[month - 1] + (month == 2 && leap);
}

bool clock_accepts(const struct display *display, const struct field *fields, int count)
{
	static const char * const names[] = { "clock_year", "clock_month", "clock_day" };
	int date[COUNT_OF(names)];
	bool changes = false;

	for (int part = 0; part < COUNT_OF(names); part++) {
		date[part] = display_value(display, names[part]);
		for (int i = 0; i < count; i++) {
			if (!setting_is(fields[i].setting, names[part]))
				continue;
			date[part] = fields[i].value;
			changes = true;
		}
	}
	return !changes || date[2] <= days_in(date[0], date[1]);
}

int clock_second(const struct display *display)
{
	return (int)(display->into_minute / SECOND);
}

int clock_weekday(const struct display *display)
{
	struct tm date = {
		.tm_year = display_value(display, "clock_year") - 1900,
		.tm_mon = display_value(display, "clock_month") - 1,
		.tm_mday = display_value(display, "clock_day"),
	};

	timegm(&date);
	return date.tm_wday;
}

static void tick_minute(struct display *display)
{
	static const char * const fields[] = {
		"clock_minute", "clock_hour", "clock_day", "clock_month", "clock_year",
	};
	int last_day = days_in(display_value(display, "clock_year"),
			       display_value(display, "clock_month"));

	for (int i = 0; i < COUNT_OF(fields); i++) {
		const struct setting *field = setting_find(display->model, fields[i]);
		int *value = &display->values[display_slot(display, field)];

		if (++*value <= (setting_is(field, "clock_day") ? last_day : field->max))
			return;
		*value = field->min;
	}
}

void clock_catch_up(struct display *display)
{
	long long time = now();

	if (display->options.clock_runs && setting_find(display->model, "clock_minute"))
		display->into_minute += time - display->clock_read_at;
	display->clock_read_at = time;
	for (; display->into_minute >= MINUTE; display->into_minute -= MINUTE)
		tick_minute(display);
}
