/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SOAK_H
#define SOAK_H

#include "lib/facts.h"
#include "lib/rig.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#define NR_DISPLAYS	2
#define LONGEST_SHUTDOWN_MS 12000

/* On LG, the replies for the last two have the same letter. */
enum setting { VOLUME, INPUT, MUTE, POWER, CONTRAST, BACKLIGHT, NR_SETTINGS };

struct tally {
	long operations, succeeded, faults, ignored, power_writes, signalled;
	long impossible;	/* no driver could have made them succeed */
	long false_successes, wrong_values, wrong_errors, overtaken, keys_repeated;
	long excused;		/* false successes that the manual lists as exceptions */
	long false_failures;
};

/* See the top of soak.c. */
struct options {
	const char *command;
	bool keys_twice, shows_false_failures;
};

extern struct options options;

/* One line. */
struct target {
	const char *name;
	const struct facts *facts;
	const char *ids;	/* NULL: the model has none */
	bool queries;
	const char *key_frame;	/* what every key's frame holds, and no other */
	const char *keys;	/* the model's, as " up down " */
	long poll_ms, cache_ms, timeout_ms;	/* the driver's defaults */
	struct line line;
	char start[NR_DISPLAYS][NR_SETTINGS][16];	/* the values at the start of the round */
	struct tally tally;
};

enum kind { READ, WRITE, KEY };

/* How the display will go off and come on again. */
struct habits {
	int shutdown_ms, warmup_ms;
	const char *in_shutdown, *warmup_style;
};

/* Times are microseconds of CLOCK_MONOTONIC, as in the simulator's history. */
struct operation {
	int display;
	enum kind kind;
	enum setting setting;
	char value[16];
	bool fresh;		/* a read that takes no cached value */
	int ignored;		/* how many sets of it the display is to ack and ignore */
	/* A power-on: the power-off's ->began or ->ended, and how long it waits from then. */
	const _Atomic long long *after;
	int after_ms;
	struct habits habits;	/* only a power-off has them */

	int error;
	bool signalled;
	bool preempted;
	_Atomic long long began, ended;
	bool has_frame;		/* a key: the judge has found its frame on the line */
};

/* A row of the simulator's history. */
struct entry {
	long long time;
	int display;
	char event[8], name[24], value[24];
	bool claimed;
};

struct round {
	struct target *target;
	struct operation *operations, *end;
	struct entry *entries, *entries_end;
};

#define for_each_operation(operation_, round) \
	for (struct operation *operation_ = (round)->operations; operation_ < (round)->end; \
	     operation_++)
#define for_each_entry(entry_, round) \
	for (struct entry *entry_ = (round)->entries; entry_ < (round)->entries_end; entry_++)

static inline const char *setting_name(const struct target *target, enum setting setting)
{
	static const char *const names[NR_SETTINGS] = {
		"volume", "input", "mute", "power", "contrast", "backlight",
	};

	return setting == MUTE ? target->facts->instead_of_mute ?: "mute" : names[setting];
}

static inline const char *name_of(const struct round *round, const struct operation *operation)
{
	return operation->kind == KEY ? "key" : setting_name(round->target, operation->setting);
}

/* How a simulator's command picks the display. */
static inline const char *address_of(const struct target *target, int display)
{
	return target->line.count == 1 ? "" : display ? "@2" : "@1";
}

/* plan.c */
void plan_round(const struct round *round, unsigned int *seed);

/* workers.c. The operations are begun in order, by whichever worker is free. */
void perform_round(const struct round *round, unsigned int seed);

/* history.c: what the displays really did. */
void history_read(struct round *round);
bool entry_is(const struct entry *entry, const char *event, const char *name);
/* Whether @entry is a set of the operation's display, setting and value. */
bool entry_carries_out(const struct round *round, const struct entry *entry,
		       const struct operation *operation);
/*
 * Whether the operation's display had @value at any time from @since to the operation's end.
 * During a shutdown its power is "stopping": it is not yet off, and will not stay on.
 */
bool display_held(const struct round *round, const struct operation *operation,
		  enum setting setting, const char *value, long long since);
/* Prints what happened on the line around an operation. */
void history_show(const char *what, const struct round *round, const struct operation *operation);

/* judge.c. Compares the operations with the simulator's record, and adds to the tally. */
void judge_round(struct round *round);

#endif
