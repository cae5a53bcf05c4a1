/* SPDX-License-Identifier: GPL-2.0 */
/* Makes the driver send all that it has for a model, so that a test can see what is not there. */
#ifndef EXERCISE_H
#define EXERCISE_H

#include "lib/datafile.h"
#include "lib/wire.h"

/* The first request meets @fault. A @value of NULL reads. Return: whether it succeeded. */
static inline bool use_setting(const struct line *line, const char *fault, const char *name,
			       const char *value)
{
	const char *display = line->display[0];
	int error;

	sim(line, "next do %s", fault);
	error = value ? attr_write(display, name, "%s", value) : attr_error(display, name);
	sim(line, "next clear");
	return !error;
}

/*
 * Reads each setting of data/settings/MODEL, and writes each of its listed values. A lost reply
 * makes the driver get in step, and a refusal makes it try whatever else it knows.
 *
 * Return: how many of the reads and writes succeeded.
 */
static inline int exercise(const struct line *line)
{
	static const char *const faults[] = { "lose-reply", "refuse" };
	enum { NAME, MODE, KIND, FLAGS, VALUES };
	int done = 0;

	line_hurry(line);
	attr_set(line->display[0], "poll_interval_ms", "2000");
	for_each_row(row, rows_read(format("/data/settings/%s", line->model))) {
		int mode = strtol(row->field[MODE], NULL, 8);

		for (int i = 0; i < ARRAY_SIZE(faults); i++) {
			char *rest = format("%s", row->field[VALUES]), *value;

			if (mode & 0444)
				done += use_setting(line, faults[i], row->field[NAME], NULL);
			while (mode & 0200 && (value = strsep(&rest, " ")))
				done += use_setting(line, faults[i], row->field[NAME], value);
		}
	}
	return done;
}

#endif
