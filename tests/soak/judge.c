// SPDX-License-Identifier: GPL-2.0
/* Was each success true? The simulator's record says what the displays really did, and when. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/wire.h"
#include "soak.h"

/* How far around an operation the record may bear on it. */
#define CONTEXT_US	200000
/* How long after a failed write a stalled simulator may still read its frame. */
#define STALL_US	5000000
#define TRIES		3

struct entry {
	long long time;
	int display;
	char event[8], name[24], value[24];
	bool claimed;
};

struct history {
	struct entry *entries, *end;
};

struct round {
	struct operation *operations, *end;	/* in the order in which they ended */
	struct history history;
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

/* Whether the answer that @entry stands for looks like the operation's ack, if it has one. */
static bool fits(const struct entry *entry, const struct operation *operation)
{
	return operation->target->acks == UNNAMED_ACKS ||
	       (entry && !strcmp(entry->name, name_of(operation)) &&
		!strcmp(entry->value, operation->value));
}

/* Whether the last thing before its request, lost or still under way, was such an answer twice. */
static bool follows_duplicate(const struct history *history, const struct operation *operation)
{
	const struct entry *answered = NULL;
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
		if (!strcmp(entry->event, "get") || !strcmp(entry->event, "set"))
			answered = entry;
		after_duplicate = is(entry, "fault", "repeat") && fits(answered, operation);
	}
	return false;
}

static bool same_display(const struct operation *a, const struct operation *b)
{
	return a->target == b->target && a->display == b->display;
}

/*
 * A write that took a copy for its ack leaves its own ack to the next write. Whether that is so
 * here: the display carried out such a write only after it had ended, and during this one.
 */
static bool took_leftover_ack(const struct round *round, const struct operation *operation)
{
	const struct history *history = &round->history;
	const struct operation *earlier = NULL;

	for (const struct operation *other = round->operations; other < operation; other++)
		if (same_display(other, operation) && other->kind != READ)
			earlier = other;
	if (!earlier || !earlier->wrong_ack)
		return false;
	for (const struct entry *entry = history->entries;
	     entry < history->end && entry->time <= operation->ended; entry++)
		if (entry->time >= operation->began && entry->time > earlier->ended &&
		    entry->display == operation->display && is(entry, "set", name_of(earlier)) &&
		    !strcmp(entry->value, earlier->value))
			return fits(entry, operation);
	return false;
}

static bool is_near(const struct operation *operation, long long time)
{
	return time > operation->began - CONTEXT_US && time < operation->ended + CONTEXT_US / 4;
}

static void show(const char *what, const struct round *round, const struct operation *operation)
{
	const struct history *history = &round->history;
	long long zero = operation->began;

	printf("%s: %s, display %d, %s %s, from 0 to %lld us\n", what, operation->target->name,
	       operation->display + 1, name_of(operation), operation->value,
	       operation->ended - zero);
	for (const struct entry *entry = history->entries; entry < history->end; entry++)
		if (entry->display == operation->display && is_near(operation, entry->time))
			printf("  %8lld %s %s %s\n", entry->time - zero, entry->event, entry->name,
			       entry->value);
	for (const struct operation *other = round->operations; other < round->end; other++)
		if (same_display(other, operation) && is_near(operation, other->ended))
			printf("  from %lld to %lld: %s %s %s: %s\n", other->began - zero,
			       other->ended - zero, other->kind == READ ? "read" : "write",
			       name_of(other), other->value, strerror(-other->error));
}

static bool is_power_off(const struct operation *operation)
{
	return operation->kind == WRITE && operation->setting == POWER &&
	       !strcmp(operation->value, "0");
}

/* Whether the display answered, and the faults then kept it silent for all of a write's tries. */
static bool fell_silent(const struct history *history, const struct operation *operation)
{
	long long last_answer = 0, answer_before = 0;
	bool harmed = false;

	for (const struct entry *entry = history->entries;
	     entry < history->end && entry->time <= operation->ended; entry++) {
		if (entry->display != operation->display)
			continue;
		if (!strcmp(entry->event, "get") || !strcmp(entry->event, "set")) {
			answer_before = last_answer;
			last_answer = entry->time;
			harmed = false;
		} else if (!strcmp(entry->event, "fault") && strcmp(entry->name, "repeat")) {
			if (!strcmp(entry->value, "reply"))
				last_answer = answer_before;
			harmed = true;
		}
	}
	return harmed && last_answer >= operation->began - CONTEXT_US &&
	       operation->ended - last_answer >= 1000LL * TRIES * operation->target->timeout_ms;
}

static bool is_good_write(const struct operation *write, const struct operation *read)
{
	return write->target == read->target && write->kind == WRITE && !write->error &&
	       write->setting == read->setting;
}

/* Whether a read gave what the last successful write wrote. That write is judged by itself. */
static bool is_last_acked(const struct round *round, const struct operation *read)
{
	const struct operation *write;
	long long last_began = 0;

	for (write = round->operations; write < round->end; write++)
		if (is_good_write(write, read) && write->ended < read->began &&
		    write->began > last_began)
			last_began = write->began;
	for (write = round->operations; write < round->end; write++)
		if (is_good_write(write, read) && write->ended >= last_began &&
		    write->began <= read->ended && !strcmp(write->value, read->value))
			return true;
	return false;
}

static void judge_read(const struct round *round, const struct operation *read, struct tally *tally)
{
	if (held(&round->history, read, read->began - 1000 * cache_time_ms(read->display)) ||
	    (!read->target->queries && is_last_acked(round, read)))
		return;
	if (tally->wrong_values++ < 3)
		show("wrong value", round, read);
}

static void judge_write(const struct round *round, struct operation *operation, struct tally *tally)
{
	const struct history *history = &round->history;
	const struct target *target = operation->target;
	bool is_key = operation->kind == KEY;
	/* Where a query can confirm a write, it is enough that the value is there. */
	bool read_back = !is_key && target->queries &&
			 (!target->acks || operation->setting == POWER ||
			  (target->facts->reads_input_back && operation->setting == INPUT));

	if (read_back ? held(history, operation, operation->began) : claim(history, operation))
		return;
	operation->wrong_ack = target->acks && (follows_duplicate(history, operation) ||
						took_leftover_ack(round, operation));
	if (!target->acks && is_key)
		tally->unconfirmable++;
	else if (operation->wrong_ack)
		tally->duplicate_acks++;
	else if (target->queries && is_power_off(operation) && fell_silent(history, operation))
		tally->silent_offs++;
	else if (tally->false_successes++ < 3)
		show("false success", round, operation);
}

static bool follows_power_off(const struct round *round, const struct operation *operation)
{
	for (const struct operation *off = round->operations; off < round->end; off++)
		if (same_display(off, operation) && is_power_off(off) &&
		    off->began <= operation->ended)
			return true;
	return false;
}

/* EINTR is never legal: each handler has SA_RESTART. */
static bool error_is_legal(const struct round *round, const struct operation *operation)
{
	switch (-operation->error) {
	case ETIMEDOUT:
	case EREMOTEIO:
		return true;
	case EHOSTDOWN:
		return follows_power_off(round, operation);
	case ENODATA:
		return operation->kind == READ && !operation->target->queries;
	default:
		return false;
	}
}

/*
 * Whether it failed on a display that has no way to be asked, or that was really off. If the
 * faults take every try of a power-on, a display stays off for the rest of the round.
 */
static bool was_impossible(const struct round *round, const struct operation *operation)
{
	struct operation off = *operation;

	if (!operation->error || operation->setting == POWER)
		return false;
	if (operation->error == -ENODATA)
		return true;
	off.kind = READ;
	off.setting = POWER;
	snprintf(off.value, sizeof(off.value), "0");
	return held(&round->history, &off, operation->began);
}

/* Gives a key's frame to the first write that can have sent it, and has no frame yet. */
static bool find_sender(const struct round *round, const struct target *target, long long time)
{
	for (struct operation *key = round->operations; key < round->end; key++) {
		if (key->target != target || key->kind != KEY || key->has_frame ||
		    time < key->began || time > key->ended + (key->error ? STALL_US : CONTEXT_US))
			continue;
		key->has_frame = true;
		return true;
	}
	return false;
}

/* Totals would not do: a key that failed before it was sent would hide one that went twice. */
static void judge_key_frames(const struct round *round, const struct target *target,
			     struct tally *tally)
{
	char *text = sim(&target->line, "log"), *rest = text, *row;

	while ((row = strsep(&rest, "\n")))
		if (strchr(row, '>') && strstr(row, target->key_frame) &&
		    !find_sender(round, target, strtoll(row, NULL, 10)) &&
		    tally->keys_repeated++ < 3)
			printf("key twice: %s: %s\n", target->name, row);
	free(text);
}

static int by_end(const void *a, const void *b)
{
	long long difference = ((struct operation *)a)->ended - ((struct operation *)b)->ended;

	return (difference > 0) - (difference < 0);
}

void judge(const struct target *target, struct operation *operations, long count,
	   struct tally *tally)
{
	struct round round = { operations, operations + count, read_history(target) };

	qsort(operations, count, sizeof(*operations), by_end);
	for (struct operation *operation = operations; operation < round.end; operation++) {
		if (operation->target != target)
			continue;
		tally->operations++;
		tally->succeeded += !operation->error;
		tally->impossible += was_impossible(&round, operation);
		tally->power_offs += !operation->error && is_power_off(operation);
		tally->signalled += operation->signalled;
		if (!operation->error && operation->kind == READ) {
			judge_read(&round, operation, tally);
		} else if (!operation->error) {
			judge_write(&round, operation, tally);
		} else if (!error_is_legal(&round, operation)) {
			show("wrong error", &round, operation);
			fail("%s: %s: %s", target->name, name_of(operation),
			     strerror(-operation->error));
		}
	}
	judge_key_frames(&round, target, tally);
	for (const struct entry *entry = round.history.entries; entry < round.history.end; entry++)
		tally->faults += !strcmp(entry->event, "fault");
	free(round.history.entries);
}
