// SPDX-License-Identifier: GPL-2.0
/* Whether a peer's next unnamed ack or value can be believed. port->lock is held. */
#include <linux/ktime.h>

#include "internal.h"

/* A late copy of an ack looks just like the next set's. A line that made one makes more. */
#define SIGNAGE_REPEATS_MS	(60 * 60 * 1000)

void signage_trust_note(struct signage_peer *peer, enum signage_trust_event event)
{
	enum signage_trust trust = peer->trust;

	switch (event) {
	case SIGNAGE_TRUST_COPY_SEEN:
		peer->repeats_until = ktime_add_ms(ktime_get(), SIGNAGE_REPEATS_MS);
		break;
	case SIGNAGE_TRUST_UNNAMED:
		if (trust == SIGNAGE_TRUST_FULL && ktime_before(ktime_get(), peer->repeats_until))
			trust = SIGNAGE_TRUST_SHAKEN;
		break;
	case SIGNAGE_TRUST_DISTURBED:
		if (trust == SIGNAGE_TRUST_FULL)
			trust = SIGNAGE_TRUST_SHAKEN;
		break;
	case SIGNAGE_TRUST_NEW_SET:
		if (trust == SIGNAGE_TRUST_SHAKEN)
			trust = SIGNAGE_TRUST_NONE;
		break;
	case SIGNAGE_TRUST_QUERY_LATE:
		if (trust == SIGNAGE_TRUST_NONE)
			trust = SIGNAGE_TRUST_SHAKEN;
		break;
	case SIGNAGE_TRUST_IN_STEP:
		trust = SIGNAGE_TRUST_FULL;
		break;
	}
	peer->trust = trust;
}
