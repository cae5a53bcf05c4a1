// SPDX-License-Identifier: GPL-2.0
/*
 * A display can stop serving a connection and leave it open. From here that looks just like a
 * display that is silent in standby, or deaf while it starts, so replacing has to be harmless:
 * it happens between two requests, nothing is sent again, and it gets rarer while it does not help.
 *
 * Many requests expect no answer, such as broadcasts. Only the driver knows which, so its count
 * of timeouts decides.
 */
#include "network/silence.h"

/* Too common to be worth reading that count for: a set with no ack, and its query. */
#define USUAL_REQUESTS		2
/* With those, one more than the tries at a query that a unit ignores. */
#define FURTHER_TIMEOUTS	2
#define FIRST_PAUSE_MS		4000
/* Well inside a warm-up, so that a power-on gets a new connection before it is given up. */
#define LONGEST_PAUSE_MS	32000

void silence_note_connection(struct silence *silence)
{
	silence->requests = 0;
}

void silence_note_request(struct silence *silence)
{
	if (silence->count_timeouts && silence->requests++ == USUAL_REQUESTS)
		silence->timeouts = silence->count_timeouts(silence->context);
}

void silence_note_answer(struct silence *silence)
{
	silence->requests = 0;
	silence->pause_ms = 0;
	silence->not_before = 0;
}

bool silence_ends_connection(struct silence *silence)
{
	if (silence->requests <= USUAL_REQUESTS || monotonic_ms() < silence->not_before ||
	    silence->count_timeouts(silence->context) < silence->timeouts + FURTHER_TIMEOUTS)
		return false;

	if (silence->pause_ms < LONGEST_PAUSE_MS)
		silence->pause_ms = 2 * silence->pause_ms ?: FIRST_PAUSE_MS;
	silence->not_before = monotonic_ms() + silence->pause_ms;
	return true;
}
