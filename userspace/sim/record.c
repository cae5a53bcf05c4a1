// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "display.h"
#include "record.h"

struct entry {
	struct entry *next;
	char text[];
};

/* Lines of text, of which the oldest go when there are too many. */
struct journal {
	struct entry *oldest, *newest;
	size_t memory, memory_max;
	unsigned long dropped;
	long long last_time;
};

static struct journal wire_log = { .memory_max = 16UL << 20 };
/* No entry takes 192 bytes, so a million always fit. */
static struct journal history = { .memory_max = 192UL << 20 };
static unsigned long requests;
static FILE *trace;

static void drop_oldest(struct journal *journal)
{
	struct entry *entry = journal->oldest;

	journal->oldest = entry->next;
	journal->memory -= sizeof(*entry) + strlen(entry->text) + 1;
	journal->dropped++;
	free(entry);
}

static void journal_add(struct journal *journal, long long time, const char *head, const char *tail)
{
	struct entry *entry;
	char stamp[24];
	size_t size;

	journal->last_time = later(time, journal->last_time);
	size = snprintf(stamp, sizeof(stamp), "%lld", journal->last_time / MICROSECOND);
	size += strlen(head) + strlen(tail) + sizeof("  ");
	while (journal->oldest && journal->memory + sizeof(*entry) + size > journal->memory_max)
		drop_oldest(journal);

	entry = allocate(sizeof(*entry) + size);
	snprintf(entry->text, size, "%s %s %s", stamp, head, tail);
	if (journal->oldest)
		journal->newest->next = entry;
	else
		journal->oldest = entry;
	journal->newest = entry;
	journal->memory += sizeof(*entry) + size;
}

static void journal_print(const struct journal *journal, FILE *out)
{
	for (const struct entry *entry = journal->oldest; entry; entry = entry->next)
		fprintf(out, "%s\n", entry->text);
}

static void journal_clear(struct journal *journal)
{
	while (journal->oldest)
		drop_oldest(journal);
	journal->dropped = 0;
}

int trace_open(const char *path)
{
	trace = strcmp(path, "-") ? fopen(path, "we") : stdout;
	return trace ? 0 : fail("cannot write the trace to %s: %s", path, strerror(errno));
}

void record_frame(long long time, bool is_request, const unsigned char *data, size_t length)
{
	const char *arrow = is_request ? ">" : "<", *hex = hex_text(data, length);

	requests += is_request;
	journal_add(&wire_log, time, arrow, hex);
	if (trace) {
		fprintf(trace, "%s %s\n", arrow, hex);
		fflush(trace);
	}
}

void log_print(FILE *out)
{
	journal_print(&wire_log, out);
}

void log_clear(void)
{
	journal_clear(&wire_log);
	requests = 0;
}

unsigned long log_requests(void)
{
	return requests;
}

void record_value(int id, const char *event, const char *name, const char *value)
{
	char head[128];

	if (id == NO_ID)
		snprintf(head, sizeof(head), "none %s %s", event, name);
	else
		snprintf(head, sizeof(head), "%d %s %s", id, event, name);
	journal_add(&history, now(), head, value);
}

void record_fault(int id, const char *kind, bool is_request, const unsigned char *data,
		  size_t length)
{
	char event[NAME_SIZE];

	snprintf(event, sizeof(event), "fault %s", kind);
	record_value(id, event, is_request ? "request" : "reply", hex_text(data, length));
}

void history_print(FILE *out)
{
	/* Whoever judges a run by the history must know that part of it is gone. */
	if (history.dropped)
		fprintf(out, "0 none dropped entries %lu\n", history.dropped);
	journal_print(&history, out);
}

void history_clear(void)
{
	journal_clear(&history);
}
