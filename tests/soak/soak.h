/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SOAK_H
#define SOAK_H

#include "lib/facts.h"
#include "lib/rig.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#define WORKERS		8
#define NR_DISPLAYS	2

/* On LG, the replies for the last two have the same letter. */
enum setting { VOLUME, INPUT, MUTE, POWER, CONTRAST, BACKLIGHT, NR_SETTINGS };

struct target {
	const char *name;
	const struct facts *facts;
	const char *ids;	/* NULL: the model has none */
	enum acks { NO_ACKS, UNNAMED_ACKS, NAMED_ACKS } acks;
	bool queries;
	int timeout_ms;
	const char *key_frame;	/* what every key's frame holds, and no other */
	const char *keys;	/* the model's, as " up down " */
	struct line line;
	char start[NR_DISPLAYS][NR_SETTINGS][16];	/* the values at the start of the round */
};

enum kind { READ, WRITE, KEY };

/* Times are microseconds of CLOCK_MONOTONIC, as in the simulator's history. */
struct operation {
	const struct target *target;
	int display;
	enum kind kind;
	enum setting setting;
	char value[16];
	int error;
	bool signalled;
	bool twice;		/* the worker writes it twice, to test the judge */
	bool wrong_ack;		/* the judge has traced its success to a copy of an ack */
	bool has_frame;		/* a key: the judge has found its frame on the line */
	long long began, ended;
};

struct tally {
	long operations, succeeded, faults, power_offs, signalled;
	long impossible;	/* no driver could have made them succeed */
	long false_successes, wrong_values, keys_repeated;
	long unconfirmable, duplicate_acks, silent_offs;
};

static inline const char *setting_name(const struct target *target, enum setting setting)
{
	static const char *const names[NR_SETTINGS] = {
		"volume", "input", "mute", "power", "contrast", "backlight",
	};

	return setting == MUTE ? target->facts->instead_of_mute ?: "mute" : names[setting];
}

static inline const char *name_of(const struct operation *operation)
{
	return operation->kind == KEY ? "key" : setting_name(operation->target, operation->setting);
}

long cache_time_ms(int display);
/* Worker N does operations N, N + WORKERS and so on, in that order. */
void perform_all(struct operation *operations, long count, unsigned int seed);
/* Compares those of the operations that were on @target with its simulator's record. */
void judge(const struct target *target, struct operation *operations, long count,
	   struct tally *tally);

#endif
