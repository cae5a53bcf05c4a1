/* SPDX-License-Identifier: GPL-2.0 */
/* How some requests begin, by the vendors' documents: for "next match" and count_sent(). */
#ifndef REQUESTS_H
#define REQUESTS_H

#include "rig.h"

/* In hex. Where frames have an ID, it is 1. A request that the model lacks is NULL. */
struct requests {
	const char *power_on, *power_off, *volume_33, *key;
	const char *ask_power, *ask_volume, *ask_mute, *ask_input;
	bool acked;		/* whether sets are answered */
	int power_on_pace_ms;	/* how far apart the repeats of power-on are */
};

const struct requests *requests_of(const struct line *line);

#endif
