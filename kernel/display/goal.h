/* SPDX-License-Identifier: GPL-2.0 */
/* A goal is a write that has yet to show. goal.c has the loop. */
#ifndef SIGNAGE_GOAL_H
#define SIGNAGE_GOAL_H

#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "../port/port.h"

struct signage_goal;

/* Each says when the next is due, and returns as signage_goal_step() does. */
struct signage_goal_ops {
	int (*send)(struct signage_transaction *txn, struct signage_goal *goal);
	int (*ask)(struct signage_transaction *txn, struct signage_goal *goal);
};

/* All zero to begin with, but for @request. */
struct signage_goal {
	struct signage_request request;
	const struct signage_goal_ops *ops;	/* NULL until it has begun */
	ktime_t deadline;		/* the first query after this time is the last */
	ktime_t next_send;		/* when to send the set again, or KTIME_MAX */
	ktime_t next_ask;		/* when to ask again */
	unsigned int sends;		/* how often the set has gone */
	int error;			/* the result, if the deadline comes now */
	bool acked;			/* the display has taken the set */
	/* A setting: a query has shown it. Power: the ack has, since there are no queries. */
	bool shown;
	bool other;		/* a setting: the set that was taken had the row's other form */
	int report;			/* power: what the last query gave */
	unsigned int silences;		/* power: queries in a row that found no life */
	ktime_t silent_since;		/* power: when the first of those left */
	unsigned int unheard;		/* power: sets in a row that got no answer */
	bool awake;			/* power: it has answered a set without being roused */
	bool slow;			/* power: it has done something else than refuse the set */
	bool sure;			/* power: it cannot still be switching the other way */
	ktime_t watch_until;		/* power: the end of the watch, if it was not @sure */
	ktime_t left;	/* power-off: when the set left for a display that had just spoken, or 0 */
	/* Power-off: that set has reached the display, as far as anybody can tell. */
	bool delivered;
};

static inline ktime_t signage_goal_due(const struct signage_goal *goal)
{
	return min(goal->next_send, goal->next_ask);
}

#endif /* SIGNAGE_GOAL_H */
