// SPDX-License-Identifier: GPL-2.0
/* Was each success true? The simulator's record says what the displays really did, and when. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/wire.h"
#include "soak.h"

/* How far around an operation the record may bear on it. */
#define CONTEXT_US 200000

struct entry {
	long long time;
	int display;
	char event[8], name[24], value[24];
	bool claimed;
};

struct history {
	struct entry *entries, *end;
};

static struct history read_history(const struct target *target)
{
	char *text = sim(&target->line, "history"), *rest = text, *row, id[8];
	struct entry *entry = calloc(count_in(text, "\n") + 1, sizeof(*entry));
	struct history history = { .entries = entry };

	while ((row = strsep(&rest, "\n")) && *row) {
		entry->time = strtoll(row, &row, 10);
		if (sscanf(row, "%7s %7s %23s %23s", id, entry->event, entry->name,
			   entry->value) != 4 || !strcmp(entry->event, "dropped"))
			fail("the history is not whole: %s", row);
		entry->display = strcmp(id, "none") ? to_int(id) - 1 : 0;
		entry++;
	}
	history.end = entry;
	free(text);
	return history;
}

static bool is(const struct entry *entry, const char *event, const char *name)
{
	return !strcmp(entry->event, event) && !strcmp(entry->name, name);
}

static const char *name_of(const struct operation *operation)
{
	return operation->kind == KEY ? "key" : settings[operation->setting];
}

/* Whether the display had the operation's value at any time from @since to its end. */
static bool held(const struct history *history, const struct operation *operation, long long since)
{
	const char *value = operation->target->start[operation->display][operation->setting];
	const char *name = name_of(operation);

	for (const struct entry *entry = history->entries;
	     entry < history->end && entry->time <= operation->ended; entry++) {
		if (entry->display != operation->display ||
		    !(is(entry, "set", name) || is(entry, "local", name)))
			continue;
		if (entry->time >= since && !strcmp(value, operation->value))
			return true;
		value = entry->value;
	}
	return !strcmp(value, operation->value);
}

/* Each set that the display carried out can vouch for one operation only. */
static bool claim(const struct history *history, const struct operation *operation)
{
	for (struct entry *entry = history->entries;
	     entry < history->end && entry->time <= operation->ended; entry++) {
		if (entry->time >= operation->began && entry->display == operation->display &&
		    !entry->claimed && is(entry, "set", name_of(operation)) &&
		    !strcmp(entry->value, operation->value)) {
			entry->claimed = true;
			return true;
		}
	}
	return false;
}

/* Whether the last thing before its request, lost or still under way, was an answer twice. */
static bool follows_duplicate(const struct history *history, const struct operation *operation)
{
	bool after_duplicate = false;

	for (const struct entry *entry = history->entries;
	     entry < history->end && entry->time <= operation->ended + CONTEXT_US; entry++) {
		if (entry->display != operation->display)
			continue;
		if (after_duplicate && entry->time >= operation->began &&
		    (!strcmp(entry->value, "request") ||
		     (is(entry, "set", name_of(operation)) && entry->time > operation->ended &&
		      !strcmp(entry->value, operation->value))))
			return true;
		after_duplicate = is(entry, "fault", "repeat");
	}
	return false;
}

static void show(const char *what, const struct history *history, const struct operation *operation)
{
	printf("%s: %s, display %d, %s %s, from 0 to %lld us\n", what, operation->target->model,
	       operation->display + 1, name_of(operation), operation->value,
	       operation->ended - operation->began);
	for (const struct entry *entry = history->entries; entry < history->end; entry++)
		if (entry->display == operation->display &&
		    entry->time > operation->began - CONTEXT_US &&
		    entry->time < operation->ended + CONTEXT_US / 4)
			printf("  %8lld %s %s %s\n", entry->time - operation->began, entry->event,
			       entry->name, entry->value);
}

static void judge_success(const struct history *history, const struct operation *operation,
			  struct tally *tally)
{
	bool acks = operation->target->acks;

	if (operation->kind == READ) {
		if (!held(history, operation,
			  operation->began - 1000 * cache_time_ms(operation->display)) &&
		    tally->wrong_values++ < 3)
			show("wrong value", history, operation);
		return;
	}

	/* Where a write is confirmed by reading back, it is enough that the value is there. */
	if (acks || operation->kind == KEY ? claim(history, operation) :
					     held(history, operation, operation->began))
		return;
	if (!acks && operation->kind == KEY)
		tally->unconfirmable++;
	else if (acks && follows_duplicate(history, operation))
		tally->duplicate_acks++;
	else if (tally->false_successes++ < 3)
		show("false success", history, operation);
}

static int by_end(const void *a, const void *b)
{
	long long difference = ((struct operation *)a)->ended - ((struct operation *)b)->ended;

	return (difference > 0) - (difference < 0);
}

void judge(const struct target *target, struct operation *operations, long count,
	   struct tally *tally)
{
	struct history history = read_history(target);
	char *sent = frames_sent(&target->line);
	long keys = count_in(sent, target->key_frame);

	qsort(operations, count, sizeof(*operations), by_end);
	for (const struct operation *operation = operations; count--; operation++) {
		if (operation->target != target)
			continue;
		tally->operations++;
		tally->succeeded += !operation->error;
		keys -= operation->kind == KEY;
		if (!operation->error)
			judge_success(&history, operation, tally);
		else if (operation->error != -ETIMEDOUT && operation->error != -EREMOTEIO)
			fail("%s: %s: %s", target->model, name_of(operation),
			     strerror(-operation->error));
	}

	/* Every key goes out, unless the simulator is so late to read it that it is withdrawn. */
	if (keys > 0)
		tally->keys_repeated += keys;
	for (const struct entry *entry = history.entries; entry < history.end; entry++)
		tally->faults += !strcmp(entry->event, "fault");
	free(history.entries);
	free(sent);
}
