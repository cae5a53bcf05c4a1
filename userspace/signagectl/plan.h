/* SPDX-License-Identifier: GPL-2.0 */
/* How a port is to be attached, for attach and for keep. */
#ifndef PLAN_H
#define PLAN_H

#include "config/config.h"
#include "models/ids.h"
#include "port/port.h"

#define SET_TEXT(array, text)	snprintf(array, sizeof(array), "%s", text)
#define NOT_AS_PLANNED		"its model, IDs, speed or remote_keys are not as configured"

/* It has no pointers, so that it can go to another process. */
struct plan {
	char port[512];
	char model[SIGNAGE_NAME_SIZE];
	int baud;
	enum remote_keys remote_keys;
	struct id_list ids;
};

struct attachment {
	int fd;			/* it keeps the displays in being */
	unsigned int count;
	__u32 numbers[SIGNAGE_MAX_IDS];	/* the N of each signageN */
};

enum fit { FIT_NOT_ATTACHED, FIT_OTHERWISE, FIT_AS_PLANNED };

void plan_add(struct plan *plan, const struct section *section);
/* How those of @displays that are on its port compare with it. */
enum fit plan_fit(const struct plan *plan, const struct displays *displays);

/* These return an exit status. */
int plan_attach(const struct plan *plan, struct port *port, struct attachment *attachment);
/* Starts carrying the bytes. Free relay->silence.context, which is a struct displays. */
int relay_serve(struct relay *relay, const struct attachment *attachment);
int give_up_capabilities(void);

bool may_attach(void);

#endif
