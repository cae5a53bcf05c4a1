// SPDX-License-Identifier: GPL-2.0
/* The calendar of a display that has one. It is worked out on demand, so it needs no timer. */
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

static int proposed(const struct display *display, const char *name,
		    const struct setting *setting, int value)
{
	return setting_is(setting, name) ? value : display_value(display, name);
}

bool clock_accepts(const struct display *display, const struct setting *setting, int value)
{
	if (!setting_is(setting, "clock_year") && !setting_is(setting, "clock_month") &&
	    !setting_is(setting, "clock_day"))
		return true;
	return proposed(display, "clock_day", setting, value) <=
	       days_in(proposed(display, "clock_year", setting, value),
		       proposed(display, "clock_month", setting, value));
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
