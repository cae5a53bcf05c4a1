/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display's power state, as a pure state machine: no lock, no clock, no I/O.
 * It also builds on the host. Documentation/design.md has the diagram.
 */
#ifndef SIGNAGE_POWER_H
#define SIGNAGE_POWER_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "../uapi/linux/signage.h"

/* For this long after a real start, a display may refuse what it will take later. */
#define SIGNAGE_SETTLE_MS	15000

/* Users see five states. The driver tells more apart, by what it expects next. */
enum signage_phase {
	SIGNAGE_PHASE_UNKNOWN,		/* unknown: not heard yet */
	SIGNAGE_PHASE_UNREACHABLE,	/* unreachable: silent for no known reason */
	SIGNAGE_PHASE_ON,		/* on */

	/* Warm-up: reads and writes wait, until the deadline at most. */
	SIGNAGE_PHASE_STARTING,		/* warming: it has yet to say "on" */
	SIGNAGE_PHASE_CHECKING,		/* on: it says "on", and may be ready */
	SIGNAGE_PHASE_WARMING,		/* warming: it says "on", and is not ready */

	SIGNAGE_PHASE_STOPPING,		/* on: it has yet to go off, so silence is standby */
	SIGNAGE_PHASE_ASLEEP,		/* standby: it went off, and may be silent */
	SIGNAGE_PHASE_STANDBY,		/* standby: it answers that it is off */
	SIGNAGE_NR_PHASES
};

enum signage_power_event {
	SIGNAGE_SAYS_ON,
	SIGNAGE_SAYS_OFF,	/* when asked just now */
	SIGNAGE_WENT_OFF,	/* by its last words or its silence; silence may follow */
	SIGNAGE_WORKS,		/* it did something that needs it to be on */
	SIGNAGE_NOT_READY,	/* a probe of the warm-up failed */
	SIGNAGE_SILENT,		/* it has stopped answering, as it may in standby */
	SIGNAGE_LOST,		/* likewise, but standby would not explain that */
	SIGNAGE_TIME_UP,	/* the deadline may have passed */
	SIGNAGE_STARTS,		/* it has taken a power-on, or says that it is starting */
	SIGNAGE_STARTED,	/* it says "on" after a power-on */
	SIGNAGE_STOPS,		/* it has probably got a power-off, or says that it is stopping */
	SIGNAGE_NR_POWER_EVENTS
};

/* The state; all zero to begin with. */
struct signage_power {
	enum signage_phase phase;
	ktime_t deadline;	/* when the warm-up, or the switching off, has had its time */
	ktime_t settled;		/* when the last real start is over */
};

#define SIGNAGE_DO_ANNOUNCE	BIT(0)	/* users see another state */
#define SIGNAGE_DO_PROBE	BIT(1)	/* a warm-up begins */
#define SIGNAGE_DO_RELEASE	BIT(2)	/* it has ended: wake those who wait for it */
#define SIGNAGE_DO_FAIL		BIT(3)	/* it has ended with no word of "on" or "off" */

/* The result of an event. */
struct signage_power_step {
	struct signage_power next;
	unsigned int work;		/* SIGNAGE_DO_* */
};

struct signage_power_step signage_power_next(struct signage_power power,
					     enum signage_power_event event, ktime_t now,
					     ktime_t timeout);
enum signage_state signage_phase_state(enum signage_phase phase);
int signage_phase_power(enum signage_phase phase);

static inline bool signage_phase_warm_up(enum signage_phase phase)
{
	return phase >= SIGNAGE_PHASE_STARTING && phase <= SIGNAGE_PHASE_WARMING;
}

#endif /* SIGNAGE_POWER_H */
