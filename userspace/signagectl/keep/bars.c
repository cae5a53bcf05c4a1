// SPDX-License-Identifier: GPL-2.0
/* Draws a week: a bar a day, and under it one for each period that applies on that day. */
#include "hours/schedule.h"
#include "week.h"

#define DAY_SECONDS	(DAY_MINUTES * 60L)
#define CELL_SECONDS	(DAY_SECONDS / DAY_CELLS)
/* What 80 columns leave to the right of a bar. */
#define NOTE_WIDTH	16

/* What holds in some of a cell's time, and in all of it: a bit for each period, and POWER. */
struct cell {
	unsigned long long some, all;
};

#define POWER		(1ULL << MAX_PERIODS)

static time_t wall_clock(time_t when)
{
	return when + utc_offset(when);
}

/* A cell starts when the clock first reaches it. So, as in a schedule, nothing comes twice. */
void grid_init(struct grid *grid, time_t now)
{
	time_t wall = wall_clock(now), when = now - now % 60 - 2 * DAY_SECONDS;
	time_t midnight = wall - (wall % DAY_SECONDS + DAY_SECONDS) % DAY_SECONDS;

	for (int i = 0; i <= WEEK_CELLS; i++) {
		while (wall_clock(when) < midnight + i * CELL_SECONDS)
			when += 60;
		grid->edges[i] = when;
	}
}

static void fill_cells(struct cell *cells, const struct grid *grid, const struct timeline *timeline)
{
	const struct moment *first = timeline->at, *end = first + timeline->count, *at;

	for (int i = 0; i < WEEK_CELLS; i++) {
		while (first + 1 < end && first[1].when <= grid->edges[i])
			first++;
		cells[i] = (struct cell){ .all = ~0ULL };
		for (at = first; at < end && at->when < grid->edges[i + 1]; at++) {
			cells[i].some |= at->periods | (at->on ? POWER : 0);
			cells[i].all &= at->periods | (at->on ? POWER : 0);
		}
	}
}

/* @marks are for none, part and all of a cell. Returns whether @bit is anywhere in the day. */
static bool paint(char bar[DAY_CELLS + 1], const time_t *edges, const struct cell *cells,
		  unsigned long long bit, const char *marks)
{
	bool found = false;

	memset(bar, ' ', DAY_CELLS);
	bar[DAY_CELLS] = '\0';
	for (int i = 0; i < DAY_CELLS; i++) {
		if (edges[i] == edges[i + 1])
			continue;
		found |= !!(cells[i].some & bit);
		bar[i] = marks[!!(cells[i].some & bit) + !!(cells[i].all & bit)];
	}
	return found;
}

/* How many bytes of @name fit, without cutting a character in two. */
static int fitting(const char *name)
{
	int length = (int)strnlen(name, NOTE_WIDTH);

	while (length && (name[length] & 0xc0) == 0x80)
		length--;
	return length;
}

static void draw_day(const struct section *section, const time_t *edges, const struct cell *cells)
{
	time_t length = edges[DAY_CELLS] - edges[0];
	char bar[DAY_CELLS + 1], day[16];
	struct tm local = { };

	localtime_r(&edges[0], &local);
	strftime(day, sizeof(day), "%a %m-%d", &local);
	paint(bar, edges, cells, POWER, section->schedule ? ".+#" : "???");
	printf("  %s |%s|%s\n", day, bar, length < DAY_SECONDS ? " clocks go ahead" :
					  length > DAY_SECONDS ? " clocks go back" : "");

	for (unsigned int i = 0; i < section->nr_periods; i++) {
		const char *name = section->periods[i].name;

		if (paint(bar, edges, cells, 1ULL << i, " +="))
			printf("%12s|%s| %.*s\n", "", bar, fitting(name), name);
	}
}

void bars_draw(const struct grid *grid, const struct section *section,
	       const struct timeline *timeline)
{
	struct cell cells[WEEK_CELLS];

	fill_cells(cells, grid, timeline);
	printf("%13s0     3     6     9     12    15    18    21    24\n", "");
	for (int first = 0; first < WEEK_CELLS; first += DAY_CELLS)
		draw_day(section, grid->edges + first, cells + first);
}

void bars_explain(void)
{
	puts("Each mark is half an hour: # on, . off, = period, + part of it, ? no schedule");
}
