// SPDX-License-Identifier: GPL-2.0
/* signagectl clock sync: a display's clock is set a field at a time, and runs on meanwhile. */
#include "change.h"
#include "commands.h"

/* Ours turns a minute at most once during any run that is not hopelessly slow. */
#define MOST_RUNS 3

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
		return complain(STATUS_USAGE, "%s: %s has no clock", display->name, display->model);

	changes->count = 0;
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		snprintf(text, sizeof(text), "%d", steps[i].value);
		if (changes_add(changes, display, display->name, steps[i].name, text))
			return complain(STATUS_USAGE, "is the player's own clock right?");
	}
	return changes_permitted(changes, display);
}

static int sync_one(struct display *display, unsigned int index, void *context)
{
	struct changes *changes = (struct changes *)context + index;

	for (int run = 0; run < MOST_RUNS; run++) {
		time_t minute = this_minute();
		int status = plan(changes, display, minute);

		for (unsigned int i = 0; !status && i < changes->count; i++) {
			status = change_make(display, &changes->at[i]);
			if (status && i)
				complain(0, "%s: its clock is now wrong: try again", display->name);
		}
		if (status || this_minute() == minute)
			return status;
	}
	return complain(STATUS_FAILED, "%s: too slow to be set within a minute", display->name);
}

int clock_command(int argc, char **argv)
{
	struct displays displays;
	struct changes *changes;
	int status;

	if (strcmp(argv[0], "sync"))
		return complain(STATUS_USAGE, "expected 'clock sync', not 'clock %s'", argv[0]);
	status = displays_select(&displays, 0) ?: displays_describe(&displays);
	if (status)
		return status;

	tzset();
	changes = changes_for(&displays);
	for (unsigned int i = 0; !status && i < displays.count; i++)
		status = plan(&changes[i], &displays.at[i], this_minute());
	status = status ?: displays_each(&displays, changes, sync_one);
	changes_free(&displays, changes);
	return status;
}
