/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the tables in data/, whose README.md has their layout. */
#ifndef DATAFILE_H
#define DATAFILE_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"

#define ROW_FIELDS 6

struct row {
	const char *where;		/* "file:line", for messages */
	char *field[ROW_FIELDS];	/* empty where the line has fewer */
	struct row *next;
};

static inline char *trim(char *text)
{
	size_t length = strlen(text);

	while (length && strchr(" \t\n", text[length - 1]))
		text[--length] = '\0';
	return text + strspn(text, " \t");
}

/* An empty table would pass any test, so it fails here. */
static inline struct row *rows_read(const char *path)
{
	struct row *first = NULL, **last = &first;
	FILE *file = fopen(path, "r");
	char text[1024];

	if (!file)
		fail("%s: %m", path);
	for (int number = 1; fgets(text, sizeof(text), file); number++) {
		char *rest = format("%s", trim(text));
		struct row *row;

		if (!*rest || *rest == '#')
			continue;
		row = calloc(1, sizeof(*row));
		row->where = format("%s:%d", path, number);
		for (int i = 0; i < ROW_FIELDS; i++)
			row->field[i] = rest ? trim(strsep(&rest, "|")) : "";
		*last = row;
		last = &row->next;
	}
	fclose(file);
	if (!first)
		fail("%s is empty", path);
	return first;
}

#define for_each_row(row, rows) for (const struct row *row = (rows); row; row = row->next)

static inline void row_expect(const struct row *row, const char *what, const char *wanted,
			      const char *got)
{
	if (strcmp(wanted, got))
		fail("%s: %s: '%s', not '%s'", row->where, what, got, wanted);
}

static inline void row_expect_int(const struct row *row, const char *what, long wanted, long got)
{
	if (wanted != got)
		fail("%s: %s: %ld, not %ld", row->where, what, got, wanted);
}

/* The display's hwmon directory, or NULL. */
static inline char *hwmon_of(const char *display)
{
	return find_path("%s/sensors.*/hwmon/hwmon*", display);
}

#endif
