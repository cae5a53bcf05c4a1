/* SPDX-License-Identifier: GPL-2.0 */
/* Carrying bytes between a pty and a socket, for as long as one connection lasts. */
#ifndef CONNECTION_H
#define CONNECTION_H

#include "network/silence.h"

#define MAX_IN_FLIGHT	64

struct connection {
	int socket;
	int pty;			/* the master */
	int stop;			/* a descriptor that ends it once it is readable */
	struct silence *silence;
	long long waiting_since;	/* of bytes that are in the pty already; or 0 */
	bool answered;			/* bytes have come since the first were sent */
	bool timed_out;			/* it ended because the peer has gone without a word */

	/* What has been sent and may not have arrived, oldest first. */
	struct { int length; long long deadline; } in_flight[MAX_IN_FLIGHT];
	unsigned int nr_in_flight;
	bool has_sent;

	long long window_began;
	size_t window_bytes;
};

/* Waits for one thing to happen, and deals with it. Returns NULL, or why the connection is over. */
const char *connection_step(struct connection *connection);

#endif
