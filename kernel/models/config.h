/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_CONFIG_H
#define SIGNAGE_CONFIG_H

#include <linux/types.h>

#include "model.h"

/* What to attach. */
struct signage_config {
	const struct signage_model *model;
	const s32 *ids;				/* as users know them, or the broadcast ID */
	unsigned int nr_ids;			/* 0 for the model's default */
	unsigned int baud;			/* likewise */
	const char *address;			/* where on a network they are; NULL on a cable */
	bool no_input;				/* the remote's keys are not to reach evdev */
	char reason[SIGNAGE_REASON_SIZE];	/* set when the rest is refused */
};

int signage_config_check(struct signage_config *config);

#endif /* SIGNAGE_CONFIG_H */
