/* SPDX-License-Identifier: GPL-2.0 */
/* The connection to the broker. It sends what the outbox has, and connects again when it ends. */
#ifndef BROKER_H
#define BROKER_H

#include "base/base.h"

struct message {
	const char *topic;
	const char *payload;	/* may have NULs in it, and ends in one; NULL if it is empty */
	size_t length;
	bool retained;
};

struct broker_hooks {
	/* It is time to subscribe. */
	void (*connected)(void);
	void (*message)(const struct message *message);
};

enum subscription {
	LIVE_MESSAGES,		/* one that its sender retained says so; stored ones never come */
	STORED_MESSAGES,	/* every retained one, anew each time that this is asked for */
};

void broker_start(const struct broker_hooks *hooks);
/* Connects or sends. Returns when to call again at the latest. */
long long broker_work(void);
/* Takes over @filter. With no connection it does nothing. */
void broker_subscribe(char *filter, enum subscription kind);
/* Whether it has refused a message of ours on this connection. */
bool broker_has_refused(void);

#endif
