/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SOAK_H
#define SOAK_H

#include "lib/rig.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#define NR_SETTINGS	3
#define NR_DISPLAYS	2

struct target {
	const char *model;
	int displays;		/* with the IDs from 1; 0 for one with no ID */
	bool acks;
	const char *key_frame;	/* what every key's frame holds, and no other */
	struct line line;
	char start[NR_DISPLAYS][NR_SETTINGS][16];	/* the values at the start of the round */
};

enum kind { READ, WRITE, KEY };

/* Times are microseconds of CLOCK_MONOTONIC, as in the simulator's history. */
struct operation {
	const struct target *target;
	int display;
	enum kind kind;
	int setting;
	char value[16];
	int error;
	long long began, ended;
};

struct tally {
	long operations, succeeded, faults;
	long false_successes, wrong_values, keys_repeated;
	long unconfirmable, duplicate_acks;
};

extern const char *const settings[NR_SETTINGS];

long cache_time_ms(int display);
/* Compares those of the operations that were on @target with its simulator's record. */
void judge(const struct target *target, struct operation *operations, long count,
	   struct tally *tally);

#endif
