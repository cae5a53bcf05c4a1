// SPDX-License-Identifier: GPL-2.0
/* The simulator's record of what the displays really did, and when. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/wire.h"
#include "soak.h"

#define SHOWN_AROUND_US	3000000

void history_read(struct round *round)
{
	char *text = sim(&round->target->line, "history"), *rest = text, *row, id[8];
	struct entry *entry = calloc(count_in(text, "\n") + 1, sizeof(*entry));

	round->entries = entry;
	while ((row = strsep(&rest, "\n")) && *row) {
		entry->time = strtoll(row, &row, 10);
		if (sscanf(row, "%7s %7s %23s %23s", id, entry->event, entry->name,
			   entry->value) != 4 || !strcmp(entry->event, "dropped"))
			fail("the history is not whole: %s", row);
		entry->display = strcmp(id, "none") ? to_int(id) - 1 : 0;
		entry++;
	}
	round->entries_end = entry;
	free(text);
}

bool entry_is(const struct entry *entry, const char *event, const char *name)
{
	return !strcmp(entry->event, event) && !strcmp(entry->name, name);
}

bool entry_carries_out(const struct round *round, const struct entry *entry,
		       const struct operation *operation)
{
	return entry->display == operation->display && !strcmp(entry->value, operation->value) &&
	       entry_is(entry, "set", name_of(round, operation));
}

static const char *value_after(const struct entry *entry, const char *value)
{
	bool stops = entry_is(entry, "set", "power") && !strcmp(entry->value, "0");

	return stops && strcmp(value, "0") ? "stopping" : entry->value;
}

bool display_held(const struct round *round, const struct operation *operation,
		  enum setting setting, const char *value, long long since)
{
	const char *held = round->target->start[operation->display][setting];
	const char *name = setting_name(round->target, setting);

	for_each_entry(entry, round) {
		if (entry->time > operation->ended ||
		    (entry->time >= since && !strcmp(held, value)))
			break;
		if (entry->display == operation->display &&
		    (entry_is(entry, "set", name) || entry_is(entry, "local", name)))
			held = value_after(entry, held);
	}
	return !strcmp(held, value);
}

static bool is_near(const struct operation *operation, long long from, long long to)
{
	return to > operation->began - SHOWN_AROUND_US && from < operation->ended + SHOWN_AROUND_US;
}

static const char *verb_of(const struct operation *operation)
{
	return operation->kind != READ ? "write" : operation->fresh ? "fresh read" : "read";
}

void history_show(const char *what, const struct round *round, const struct operation *operation)
{
	long long zero = operation->began;

	printf("%s: %s, display %d, %s %s, from 0 to %lld us\n", what, round->target->name,
	       operation->display + 1, name_of(round, operation), operation->value,
	       operation->ended - zero);
	for_each_entry(entry, round)
		if (entry->display == operation->display &&
		    is_near(operation, entry->time, entry->time))
			printf("  %9lld %s %s %s\n", entry->time - zero, entry->event, entry->name,
			       entry->value);
	for_each_operation(other, round)
		if (other->display == operation->display &&
		    is_near(operation, other->began, other->ended))
			printf("  from %lld to %lld: %s %s %s%s: %s\n", other->began - zero,
			       other->ended - zero, verb_of(other),
			       name_of(round, other), other->value,
			       other->signalled ? ", signalled" : "", strerror(-other->error));
}
