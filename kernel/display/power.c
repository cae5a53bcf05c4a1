// SPDX-License-Identifier: GPL-2.0
/* The power state machine. In each function, @late says that the deadline has passed. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "power.h"

enum signage_state signage_phase_state(enum signage_phase phase)
{
	static const enum signage_state states[SIGNAGE_NR_PHASES] = {
		[SIGNAGE_PHASE_UNKNOWN] = SIGNAGE_STATE_UNKNOWN,
		[SIGNAGE_PHASE_UNREACHABLE] = SIGNAGE_STATE_UNREACHABLE,
		[SIGNAGE_PHASE_ON] = SIGNAGE_STATE_ON,
		[SIGNAGE_PHASE_STARTING] = SIGNAGE_STATE_WARMING,
		[SIGNAGE_PHASE_CHECKING] = SIGNAGE_STATE_ON,
		[SIGNAGE_PHASE_WARMING] = SIGNAGE_STATE_WARMING,
		[SIGNAGE_PHASE_STOPPING] = SIGNAGE_STATE_ON,
		[SIGNAGE_PHASE_ASLEEP] = SIGNAGE_STATE_STANDBY,
		[SIGNAGE_PHASE_STANDBY] = SIGNAGE_STATE_STANDBY,
	};

	return states[phase];
}

/* Return: what the setting "power" reads as, or -ENODATA. It has no other source. */
int signage_phase_power(enum signage_phase phase)
{
	switch (signage_phase_state(phase)) {
	case SIGNAGE_STATE_ON:
	case SIGNAGE_STATE_WARMING:
		return 1;
	case SIGNAGE_STATE_STANDBY:
		return 0;
	default:
		return -ENODATA;
	}
}

static enum signage_phase signage_after_says_on(enum signage_phase phase, bool late)
{
	switch (phase) {
	case SIGNAGE_PHASE_UNKNOWN:
	case SIGNAGE_PHASE_UNREACHABLE:
		return SIGNAGE_PHASE_ON;
	case SIGNAGE_PHASE_STARTING:
		return SIGNAGE_PHASE_WARMING;
	case SIGNAGE_PHASE_STOPPING:
		return late ? SIGNAGE_PHASE_ON : phase;
	case SIGNAGE_PHASE_ASLEEP:
	case SIGNAGE_PHASE_STANDBY:
		return SIGNAGE_PHASE_CHECKING;
	default:
		return phase;
	}
}

static enum signage_phase signage_after(enum signage_phase phase, enum signage_power_event event,
					bool late)
{
	bool off = signage_phase_state(phase) == SIGNAGE_STATE_STANDBY;
	bool stopping = phase == SIGNAGE_PHASE_STOPPING;

	switch (event) {
	case SIGNAGE_SAYS_ON:
		return signage_after_says_on(phase, late);
	case SIGNAGE_SAYS_OFF:
		/* Its first "off" may be its last word. */
		return stopping ? SIGNAGE_PHASE_ASLEEP : SIGNAGE_PHASE_STANDBY;
	case SIGNAGE_WENT_OFF:
		return off ? phase : SIGNAGE_PHASE_ASLEEP;
	case SIGNAGE_WORKS:
		return stopping && !late ? phase : SIGNAGE_PHASE_ON;
	case SIGNAGE_NOT_READY:
		return phase == SIGNAGE_PHASE_CHECKING ? SIGNAGE_PHASE_WARMING : phase;
	case SIGNAGE_SILENT:
		return off || stopping ? SIGNAGE_PHASE_ASLEEP : SIGNAGE_PHASE_UNREACHABLE;
	case SIGNAGE_LOST:
		return SIGNAGE_PHASE_UNREACHABLE;
	case SIGNAGE_TIME_UP:
		if (!signage_phase_warm_up(phase) || !late)
			return phase;
		return phase == SIGNAGE_PHASE_STARTING ? SIGNAGE_PHASE_UNKNOWN : SIGNAGE_PHASE_ON;
	case SIGNAGE_STARTS:
		return SIGNAGE_PHASE_STARTING;
	case SIGNAGE_STARTED:
		return phase == SIGNAGE_PHASE_ON || phase == SIGNAGE_PHASE_CHECKING ?
		       SIGNAGE_PHASE_CHECKING : SIGNAGE_PHASE_WARMING;
	case SIGNAGE_STOPS:
		return signage_phase_power(phase) > 0 ? SIGNAGE_PHASE_STOPPING : phase;
	default:
		return phase;
	}
}

/* Return: whether the step from @from to @to shows a display that has really just started. */
static bool signage_real_start(enum signage_phase from, enum signage_phase to,
			       enum signage_power_event event)
{
	if (to == SIGNAGE_PHASE_CHECKING)
		return signage_phase_state(from) == SIGNAGE_STATE_STANDBY;
	if (to != SIGNAGE_PHASE_ON || event != SIGNAGE_WORKS)
		return false;
	return signage_phase_state(from) == SIGNAGE_STATE_WARMING ||
	       signage_phase_state(from) == SIGNAGE_STATE_STANDBY;
}

/**
 * signage_power_next() - the state after an event, and what to do about it
 * @power: the state before
 * @event: what happened
 * @now: when
 * @timeout: how long a display may take to switch
 *
 * Return: the step.
 */
struct signage_power_step signage_power_next(struct signage_power power,
					     enum signage_power_event event, ktime_t now,
					     ktime_t timeout)
{
	enum signage_phase from = power.phase;
	enum signage_phase to = signage_after(from, event, now >= power.deadline);
	struct signage_power_step step = { .next = power };

	step.next.phase = to;
	if (signage_phase_state(to) != signage_phase_state(from))
		step.work |= SIGNAGE_DO_ANNOUNCE;

	if (signage_phase_warm_up(to) && !signage_phase_warm_up(from))
		step.work |= SIGNAGE_DO_PROBE;
	if (signage_phase_warm_up(from) && !signage_phase_warm_up(to))
		step.work |= SIGNAGE_DO_RELEASE;
	if (step.work & SIGNAGE_DO_RELEASE && signage_phase_power(to) < 0)
		step.work |= SIGNAGE_DO_FAIL;

	if (step.work & SIGNAGE_DO_PROBE || (to == SIGNAGE_PHASE_STOPPING && from != to))
		step.next.deadline = now + timeout;
	if (signage_real_start(from, to, event))
		step.next.settled = ktime_add_ms(now, SIGNAGE_SETTLE_MS);
	return step;
}
