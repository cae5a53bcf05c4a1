/* SPDX-License-Identifier: GPL-2.0 */
/* Deciding when a connection that is open, but brings no answers, is to be replaced. */
#ifndef SILENCE_H
#define SILENCE_H

#include "base/base.h"

struct silence {
	/* How many requests the driver has given up so far. Without it, nothing is replaced. */
	long long (*count_timeouts)(void *context);
	void *context;

	unsigned int requests;	/* on this connection, since the last byte came */
	long long timeouts;	/* that count, a few requests into the silence */
	int pause_ms;		/* from the last replacement to the next */
	long long not_before;
};

void silence_note_connection(struct silence *silence);
void silence_note_request(struct silence *silence);
void silence_note_answer(struct silence *silence);
/* Whether the next request is to go over a new connection. If so, that counts as made. */
bool silence_ends_connection(struct silence *silence);

#endif
