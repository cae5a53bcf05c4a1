// SPDX-License-Identifier: GPL-2.0
/* Was each result true? Only the simulator's record counts, never what the driver says. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "soak.h"

/* How long a process may need from noting the time to reaching the driver, or a frame to leave. */
#define SLACK_US	50000
/* On the debug kernel, the other workers can keep one from the processor for longer than that. */
#define PREEMPTED_US	250000
#define SHOWN_OF_A_KIND	2

/* How long a frame and its answer can be under way. */
static long long late_us(const struct round *round)
{
	return 4 * 1000LL * round->target->timeout_ms;
}

static void object(long *count, const char *what, const struct round *round,
		   const struct operation *operation)
{
	if ((*count)++ < SHOWN_OF_A_KIND)
		history_show(what, round, operation);
}

static bool is_power_write(const struct operation *operation)
{
	return operation->kind == WRITE && operation->setting == POWER;
}

static bool writes_setting_of(const struct operation *write, const struct operation *other)
{
	return write->kind == WRITE && write->display == other->display &&
	       write->setting == other->setting;
}

/* Each set that the display carried out can vouch for one operation only. */
static bool claim_a_set(const struct round *round, const struct operation *operation)
{
	for_each_entry(entry, round) {
		if (entry->time < operation->began || entry->claimed ||
		    entry->time > operation->ended + late_us(round) ||
		    !entry_carries_out(round, entry, operation))
			continue;
		entry->claimed = true;
		return true;
	}
	return false;
}

/* Whether a fault of that kind can have touched the operation. */
static bool met_fault(const struct round *round, const struct operation *operation,
		      const char *kind)
{
	for_each_entry(entry, round)
		if (entry->time >= operation->began - late_us(round) &&
		    entry->time <= operation->ended + late_us(round) &&
		    entry_is(entry, "fault", kind))
			return true;
	return false;
}

static bool was_ever_not_on(const struct round *round, const struct operation *operation)
{
	return display_held(round, operation, POWER, "0", operation->began) ||
	       display_held(round, operation, POWER, "stopping", operation->began);
}

/* Whether a read gave what the last successful write wrote. That write is judged by itself. */
static bool is_last_acked(const struct round *round, const struct operation *read)
{
	long long last_began = 0;

	for_each_operation(write, round)
		if (writes_setting_of(write, read) && !write->error &&
		    write->ended < read->began && write->began > last_began)
			last_began = write->began;
	for_each_operation(write, round)
		if (writes_setting_of(write, read) && !write->error && write->ended >= last_began &&
		    write->began <= read->ended && !strcmp(write->value, read->value))
			return true;
	return false;
}

static void judge_read(const struct round *round, const struct operation *read)
{
	struct target *target = round->target;
	long long since = read->began - (read->fresh ? 0 : 1000 * target->cache_ms);

	/* A display that has just gone off is silent, and a BenQ says so. */
	if (read->setting == MUTE && *read->value == '1' &&
	    display_held(round, read, POWER, "0", since) && !strcmp(target->name, "benq-lfd"))
		return;
	if (!display_held(round, read, read->setting, read->value, since) &&
	    (target->queries || !is_last_acked(round, read)))
		object(&target->tally.wrong_values, "wrong value", round, read);
}

/* A process that was stopped or interrupted may have reached the driver at any time. */
static bool came_before(const struct operation *first, const struct operation *second)
{
	long long arrived = first->began + (first->preempted ? PREEMPTED_US : SLACK_US);

	return second->began > (first->signalled ? first->ended : arrived);
}

/* Whether something that came later may have changed the setting before the write returned. */
static bool has_rival(const struct round *round, const struct operation *write)
{
	for_each_operation(other, round) {
		bool changes = other->kind == KEY ? write->setting == INPUT :
			       writes_setting_of(other, write) &&
			       strcmp(other->value, write->value);

		if (changes && other->display == write->display && other->began <= write->ended &&
		    other->ended >= write->began && !came_before(other, write))
			return true;
	}
	return false;
}

/* Where only the ack counts, there still has to be a reason why it misled. */
static bool ack_can_mislead(const struct round *round, const struct operation *write)
{
	return !round->target->facts->request.acked || is_power_write(write) ||
	       met_fault(round, write, "ignore") || met_fault(round, write, "repeat");
}

/*
 * The exceptions are a key, and a setting that the unit cannot be asked for. The third is a
 * broadcast, which the soak does not send.
 */
static void judge_success(const struct round *round, const struct operation *write)
{
	struct target *target = round->target;
	long long since = has_rival(round, write) ? write->began : write->ended;
	bool claimed = claim_a_set(round, write);

	if (write->kind == KEY ? claimed :
	    display_held(round, write, write->setting, write->value, since))
		return;
	if ((write->kind == KEY || !target->queries) && ack_can_mislead(round, write))
		target->tally.excused++;
	else
		object(&target->tally.false_successes, "false success", round, write);
}

/* Whether a power write to the operation's display began before it ended, and lasted to @since. */
static bool follows_power_write(const struct round *round, const struct operation *operation,
				const char *value, long long since)
{
	for_each_operation(write, round)
		if (is_power_write(write) && write->display == operation->display &&
		    !strcmp(write->value, value) && write->began <= operation->ended &&
		    write->ended >= since)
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
		return follows_power_write(round, operation, "0", 0);
	case ECANCELED:
		return is_power_write(operation) &&
		       follows_power_write(round, operation, *operation->value == '1' ? "0" : "1",
					   operation->began);
	case ENODATA:
		return operation->kind == READ && !round->target->queries;
	default:
		return false;
	}
}

/*
 * A write fails falsely if the display carried it out. That cannot always be helped: every answer
 * may be lost, or the display may go off before it is asked.
 */
static void judge_failure(const struct round *round, const struct operation *operation)
{
	struct tally *tally = &round->target->tally;

	if (!error_is_legal(round, operation))
		object(&tally->wrong_errors, "wrong error", round, operation);
	if (operation->error == -ENODATA || operation->error == -ECANCELED ||
	    (!is_power_write(operation) && was_ever_not_on(round, operation)))
		tally->impossible++;
	if (operation->kind != WRITE || operation->error == -ECANCELED ||
	    !claim_a_set(round, operation))
		return;
	tally->false_failures++;
	if (options.shows_false_failures)
		history_show("false failure", round, operation);
}

static bool is_superseded(const struct round *round, const struct operation *write, long long time)
{
	for_each_operation(newer, round)
		if (writes_setting_of(newer, write) && !newer->error && newer->ended < time &&
		    strcmp(newer->value, write->value) && came_before(write, newer))
			return true;
	return false;
}

/* A set overtakes if each write that can have sent it is older than one that has succeeded. */
static void judge_order(const struct round *round, const struct entry *set)
{
	const struct operation *older = NULL;

	for_each_operation(write, round) {
		if (write->kind != WRITE || write->began > set->time ||
		    !entry_carries_out(round, set, write))
			continue;
		if (!is_superseded(round, write, set->time))
			return;
		older = write;
	}
	if (older)
		object(&round->target->tally.overtaken, "out of order", round, older);
}

/* Gives a key's frame to the first write that can have sent it, and has no frame yet. */
static bool find_sender(const struct round *round, long long time)
{
	for_each_operation(key, round) {
		if (key->kind != KEY || key->has_frame || time < key->began ||
		    time > key->ended + SLACK_US)
			continue;
		key->has_frame = true;
		return true;
	}
	return false;
}

/* Totals would not do: a key that failed before it was sent would hide one that went twice. */
static void judge_key_frames(const struct round *round)
{
	struct target *target = round->target;
	char *text = sim(&target->line, "log"), *rest = text, *row;

	while ((row = strsep(&rest, "\n")))
		if (strchr(row, '>') && strstr(row, target->key_frame) &&
		    !find_sender(round, strtoll(row, NULL, 10)) &&
		    target->tally.keys_repeated++ < SHOWN_OF_A_KIND)
			printf("key twice: %s: %s\n", target->name, row);
	free(text);
}

static int by_end(const void *a, const void *b)
{
	long long difference = ((struct operation *)a)->ended - ((struct operation *)b)->ended;

	return (difference > 0) - (difference < 0);
}

void judge_round(struct round *round)
{
	struct tally *tally = &round->target->tally;

	history_read(round);
	/* Of two that can claim a set or a frame, the one that ends first has no other. */
	qsort(round->operations, round->end - round->operations, sizeof(*round->operations),
	      by_end);
	for_each_operation(operation, round) {
		tally->operations++;
		tally->signalled += operation->signalled;
		if (operation->error)
			continue;
		tally->succeeded++;
		tally->power_writes += is_power_write(operation);
		if (operation->kind == READ)
			judge_read(round, operation);
		else
			judge_success(round, operation);
	}
	/* Only now, so that a success has the first claim on a set. */
	for_each_operation(operation, round)
		if (operation->error)
			judge_failure(round, operation);
	for_each_entry(entry, round) {
		if (entry_is(entry, "fault", "ignore"))
			tally->ignored++;
		else if (!strcmp(entry->event, "fault"))
			tally->faults++;
		else if (!strcmp(entry->event, "set"))
			judge_order(round, entry);
	}
	judge_key_frames(round);
	free(round->entries);
}
