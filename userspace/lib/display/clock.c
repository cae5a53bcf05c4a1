// SPDX-License-Identifier: GPL-2.0
/* A display's clock is set a field at a time, and runs on meanwhile. */
#include <time.h>

#include "display/change.h"
#include "display/clock.h"
#include "display/writer.h"

/* Our hour may end during one run, and our minute during the next two. */
#define MOST_RUNS 4

/* The clock to set the time by. time() lags it by a tick. */
static time_t this_minute(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now.tv_sec - now.tv_sec % 60;
}

static int plan(struct changes *changes, const struct display *display, time_t minute)
{
	struct tm now = { };
	const struct tm *local = localtime_r(&minute, &now) ?: &now;
	const struct { const char *name; int value; } steps[] = {
		/* Then nothing carries into the hour or the date while we set them. */
		{ "clock_minute", 0 },
		/* Every month of every year has one. */
		{ "clock_day", 1 },
		{ "clock_year", local->tm_year + 1900 },
		{ "clock_month", local->tm_mon + 1 },
		{ "clock_day", local->tm_mday },
		{ "clock_hour", local->tm_hour },
		{ "clock_minute", local->tm_min },
	};
	char text[VALUE_SIZE];

	if (!display_setting(display, "clock_minute"))
		return explain_lack(display, "clock");

	changes->count = 0;
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		snprintf(text, sizeof(text), "%d", steps[i].value);
		if (changes_add(changes, display, display->name, steps[i].name, text))
			return complain(STATUS_USAGE, "the player's own clock may be wrong. %s",
					"Check it with 'date'.");
	}
	return changes_permitted(changes, display);
}

/* A clock that sets itself acks what it is sent, and ignores it. */
int clock_check_manual(const struct display *display)
{
	struct writer writer = { .display = display };
	char automatic[VALUE_SIZE];
	int error = writer_read(&writer, "clock_auto_sync", automatic);

	if (error)
		return explain(display, "clock_auto_sync", error);
	if (strcmp(automatic, "1"))
		return STATUS_DONE;
	return complain(STATUS_REFUSED, "%s sets its own clock, and would ignore the time. %s",
			display->name,
			"Leave it out, or first run 'signagectl set clock_auto_sync=0'.");
}

static bool same_hour(time_t one, time_t other)
{
	struct tm a = { }, b = { };

	localtime_r(&one, &a);
	localtime_r(&other, &b);
	return a.tm_year == b.tm_year && a.tm_yday == b.tm_yday && a.tm_hour == b.tm_hour;
}

/* Makes the steps for @minute from @first up to @end. */
static int make_steps(struct changes *changes, const struct display *display, time_t minute,
		      unsigned int first, unsigned int end)
{
	int status = plan(changes, display, minute);

	for (unsigned int i = first; !status && i < end; i++) {
		status = change_make(display, &changes->at[i]);
		if (status && i)
			complain(0, "%s: its clock is now half set. Run 'clock sync' again.",
				 display->name);
	}
	return status;
}

/* On a slow chain the steps take minutes, so only the last has to fit into one. */
static int make_all_steps(struct changes *changes, const struct display *display)
{
	unsigned int last = changes->count - 1;
	time_t hour = 0, minute;
	int status;

	for (int run = 0; run < MOST_RUNS; run++) {
		if (!run || !same_hour(hour, this_minute())) {
			hour = this_minute();
			status = make_steps(changes, display, hour, 0, last);
			if (status)
				return status;
		}

		minute = this_minute();
		if (!same_hour(hour, minute))
			continue;
		status = make_steps(changes, display, minute, last, last + 1);
		if (status || this_minute() == minute)
			return status;
	}
	return complain(STATUS_FAILED, "%s: setting its clock takes over a minute. %s",
			display->name, "Try again when the line is less busy.");
}

int clock_sync(const struct display *display, bool only_check)
{
	struct changes changes = { };
	int status = plan(&changes, display, this_minute());

	if (!status && !only_check)
		status = make_all_steps(&changes, display);
	free(changes.at);
	return status;
}
