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

/**
 * struct signage_goal - all zero to begin with, but for @request
 * @request: the set
 * @ops: NULL until it has begun
 * @deadline: the first query after this time is the last
 * @next_send: when to send the set again, or KTIME_MAX
 * @next_ask: when to ask again
 * @sends: how often the set has gone
 * @error: the result, if the deadline comes now
 * @acked: the display has taken the set
 * @shown: a setting: a query has shown it. Power: the ack has, since there are no queries
 * @other: a setting: the set that was taken had the row's other form
 * @report: power: what the last query gave
 * @silences: power: queries in a row that found no life
 * @silent_since: power: when the first of those left
 * @unheard: power: sets in a row that got no answer
 * @awake: power: it has answered a set without being roused
 * @slow: power: it has done something else than refuse the set
 * @sure: power: it cannot still be switching the other way
 * @watch_until: power: the end of the watch, if it was not @sure
 * @left: power-off: when the set left for a display that had just spoken, or 0
 * @delivered: power-off: that set has reached the display, as far as anybody can tell
 */
struct signage_goal {
	struct signage_request request;
	const struct signage_goal_ops *ops;
	ktime_t deadline;
	ktime_t next_send;
	ktime_t next_ask;
	unsigned int sends;
	int error;
	bool acked;
	bool shown;
	bool other;
	int report;
	unsigned int silences;
	ktime_t silent_since;
	unsigned int unheard;
	bool awake;
	bool slow;
	bool sure;
	ktime_t watch_until;
	ktime_t left;
	bool delivered;
};

static inline ktime_t signage_goal_due(const struct signage_goal *goal)
{
	return min(goal->next_send, goal->next_ask);
}

#endif /* SIGNAGE_GOAL_H */
