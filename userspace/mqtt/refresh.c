// SPDX-License-Identifier: GPL-2.0
/*
 * The driver polls only the everyday settings. The rest are read here, one at a time on each
 * port, so that a command never finds a queue of reads in front of it.
 */
#include "display/sensor.h"
#include "mirror.h"

#define REFRESH_MS		60000
/* Each refresh takes what changes by itself. One in so many takes all that a person can change. */
#define REFRESHES_FOR_ALL	10
/* A read that takes longer no longer holds up those of the port's other displays. */
#define READ_TURN_MS		1000
/* Commands come in bursts, and only the everyday settings are read in between. */
#define AFTER_COMMAND_MS	1000

static bool is_everyday(const struct value *value)
{
	return value->setting && value->setting->flags & SIGNAGE_SETTING_EVERYDAY;
}

static bool changes_by_itself(const struct value *value)
{
	return !value->setting || (!(value->setting->flags & SIGNAGE_SETTING_WRITE) &&
				   value->setting->kind != SIGNAGE_KIND_TEXT);
}

/* Whoever has switched the driver's polling off wants a quiet line. */
static void want_periodically(struct mirror *mirror)
{
	bool all = !(++mirror->refreshes % REFRESHES_FOR_ALL);
	char interval[VALUE_SIZE];

	if (display_read(&mirror->display, "poll_interval_ms", interval) || *interval == '0')
		return;
	for (struct value *value = mirror->values; value < mirror->values + mirror->nr_values;
	     value++)
		if (all || is_everyday(value) || (changes_by_itself(value) && !value->ignored))
			value_want(mirror, value);
}

static struct value *next_wanted(struct mirror *mirror, bool everyday)
{
	bool any = false;

	for (unsigned int i = 0; mirror->may_want && i < mirror->nr_values; i++) {
		if (mirror->values[i].wanted && is_everyday(&mirror->values[i]) == everyday)
			return &mirror->values[i];
		any |= mirror->values[i].wanted;
	}
	mirror->may_want = any;
	return NULL;
}

static void read_value(struct job *job)
{
	struct mirror *mirror = (struct mirror *)job;
	const struct display *display = &mirror->display;
	const char *name = mirror->to_read->name;
	char *text = mirror->change.value;

	mirror->error = mirror->to_read->setting ? display_read(display, name, text) :
			sensor_read(display, sensor_find(display, name), text);
}

/* Returns when it can begin a read that it has to put off, or NEVER. */
static long long read_next(struct mirror *mirror, bool everyday, long long now)
{
	struct value *value = mirror->job.running ? NULL : next_wanted(mirror, everyday);
	struct line *line = mirror->line;

	if (!value)
		return NEVER;
	if (line->reader && now < line->read_began + READ_TURN_MS)
		return line->read_began + READ_TURN_MS;
	if (!everyday && now < line->last_command + AFTER_COMMAND_MS)
		return line->last_command + AFTER_COMMAND_MS;

	line->reader = mirror;
	line->read_began = now;
	value->wanted = false;
	mirror->reading = value;
	mirror->to_read = value;
	job_start(&mirror->job, read_value);
	return NEVER;
}

long long refresh_work(void)
{
	long long now = monotonic_ms(), next = NEVER;
	struct mirror *mirror;

	for_each_mirror(mirror) {
		if (mirror->refresh_at <= now) {
			if (mirror->refresh_at && !mirror_gone(mirror))
				want_periodically(mirror);
			mirror->refresh_at = now + REFRESH_MS;
		}
		next = sooner(next, sooner(mirror->refresh_at, read_next(mirror, true, now)));
	}
	/* On a long chain, the last display's volume matters more than the first one's tint. */
	for_each_mirror(mirror)
		next = sooner(next, read_next(mirror, false, now));
	return next;
}

/* The events that came before the read ended have been taken. */
void refresh_finish(struct mirror *mirror)
{
	struct value *value = mirror->reading;
	int error = mirror->error;

	if (mirror->line->reader == mirror)
		mirror->line->reader = NULL;
	mirror->reading = NULL;
	if (!value)
		return;

	if (error == -EINTR) {
		value_want(mirror, value);
	} else {
		value->ignored = error == -ETIMEDOUT;
		value_set(mirror, value, error ? NULL : mirror->change.value);
	}
}
