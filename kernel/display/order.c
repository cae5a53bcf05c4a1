// SPDX-License-Identifier: GPL-2.0
/* A display carries out writes in the order in which they came. port->lock is held. */
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/sched.h>
#include <linux/types.h>

#include "internal.h"

/* Return: whether the result depends on which of the two writes goes first. */
static bool signage_conflict(const struct signage_operation *a, const struct signage_operation *b)
{
	const struct signage_request *first = &a->goal.request, *second = &b->goal.request;

	if (a->display == b->display)
		return true;

	/* One slow display must not hold up every broadcast, and through that the whole chain. */
	return (a->display->peer.broadcast || b->display->peer.broadcast) &&
	       first->setting == second->setting && first->number != second->number;
}

static void signage_wake(const struct signage_operation *op)
{
	if (op->txn.task)
		wake_up_process(op->txn.task);
}

/* Return: whether @op is the power write that undoes @older. */
static bool signage_undoes(const struct signage_operation *op,
			   const struct signage_operation *older)
{
	const struct signage_setting *power = op->display->chain->power;
	const struct signage_peer *peer = &op->display->peer;

	if (op->goal.request.setting != power || older->goal.request.setting != power ||
	    op->goal.request.number == older->goal.request.number || older->done)
		return false;

	/* A broadcast is meant for the others too, and cannot be taken back once it is leaving. */
	if (older->display->peer.broadcast)
		return peer->broadcast && !older->txn.sent;
	return peer->broadcast || older->display == op->display;
}

/* Put @op behind the writes that came before it, and end those that it undoes. */
void signage_order_join(struct signage_operation *op)
{
	struct signage_chain *chain = op->display->chain;
	struct signage_operation *older;

	lockdep_assert_held(&chain->port.lock);
	list_for_each_entry(older, &chain->writes, node) {
		if (signage_undoes(op, older)) {
			older->txn.cancelled = true;
			signage_wake(older);
		}
	}
	list_add_tail(&op->node, &chain->writes);
}

/* Return: the first write that conflicts with @op and came before it, or NULL. */
static struct signage_operation *signage_ahead_of(struct signage_operation *op)
{
	struct signage_operation *older;

	list_for_each_entry(older, &op->display->chain->writes, node)
		if (older == op || signage_conflict(op, older))
			break;
	return older == op ? NULL : older;
}

/* Return: 0 once no earlier write is in @op's way, or what interrupted the wait. */
int signage_order_wait(struct signage_operation *op)
{
	int ret = 0;

	while (!ret && signage_ahead_of(op))
		ret = signage_sleep(&op->txn, KTIME_MAX);
	return ret;
}

/* Call before @op gives up its turn, so that no read slips in ahead of the next write. */
void signage_order_leave(struct signage_operation *op)
{
	struct list_head *writes = &op->display->chain->writes, *next = op->node.next;
	struct signage_operation *other;

	lockdep_assert_held(&op->display->chain->port.lock);
	list_del(&op->node);
	for (; next != writes; next = next->next) {
		other = list_entry(next, struct signage_operation, node);
		if (signage_conflict(op, other) && !signage_ahead_of(other)) {
			other->txn.queued = other->txn.task && !other->done;
			signage_wake(other);
		}
	}
}
