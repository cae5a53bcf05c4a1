// SPDX-License-Identifier: GPL-2.0
/* Whose turn it is on a port, and how transactions wait. port->lock is held throughout. */
#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/sched/signal.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "internal.h"

#define SIGNAGE_TIMER_SLACK_NS	(100 * NSEC_PER_USEC)
/* After this many writes, a read has its turn. Busy writers must not shut readers out. */
#define SIGNAGE_MAX_OVERTAKES	8

/* Takes port->lock, unless it fails. The caller has zeroed @txn, or set its flags. */
int signage_transaction_begin(struct signage_transaction *txn, struct signage_peer *peer)
{
	struct signage_port *port = peer->port;

	mutex_lock(&port->lock);
	if (port->gone) {
		mutex_unlock(&port->lock);
		return -ENODEV;
	}

	txn->port = port;
	txn->peer = peer;
	txn->task = current;
	txn->serial = ++port->next_serial;
	list_add_tail(&txn->node, &port->transactions);
	return 0;
}

static bool signage_ready(const struct signage_transaction *txn)
{
	return txn->queued && (!txn->peer->owner || txn->peer->owner == txn);
}

/* Return: whether @txn lets users go first. Busy users must not shut the background out. */
bool signage_gives_way(const struct signage_transaction *txn)
{
	return txn->background && ktime_before(ktime_get(), txn->overdue);
}

/* Give a free line to the first write that can use it, or else read, or else the background. */
static void signage_port_grant(struct signage_port *port)
{
	struct signage_transaction *txn, *next, *write = NULL, *read = NULL, *other = NULL;

	lockdep_assert_held(&port->lock);
	if (port->line_owner)
		return;

	list_for_each_entry(txn, &port->transactions, node) {
		if (!signage_ready(txn))
			continue;
		if (signage_gives_way(txn))
			other = txn;
		else if (txn->writes || txn->background)
			write = write ?: txn;
		else
			read = read ?: txn;
		if (write && read)
			break;
	}

	if (write && read && port->overtakes++ < SIGNAGE_MAX_OVERTAKES)
		read = NULL;
	if (read)
		port->overtakes = 0;
	next = read ?: write ?: other;
	if (!next)
		return;

	next->queued = false;
	next->peer->owner = next;
	port->line_owner = next;
	wake_up_process(next->task);
}

/* Make the transactions with @peer, or all if it is NULL, look again at what they wait for. */
void signage_port_wake(struct signage_port *port, const struct signage_peer *peer)
{
	struct signage_transaction *txn;

	list_for_each_entry(txn, &port->transactions, node)
		if (!peer || txn->peer == peer)
			wake_up_process(txn->task);
}

void signage_release_line(struct signage_transaction *txn)
{
	struct signage_port *port = txn->port;

	if (port->line_owner == txn) {
		port->line_owner = NULL;
		if (!txn->background)
			port->user_active = ktime_get();
	}
	signage_port_grant(port);
}

static void signage_release_turn(struct signage_transaction *txn)
{
	if (txn->peer->owner == txn)
		txn->peer->owner = NULL;
	signage_release_line(txn);
}

/* Drops port->lock. */
void signage_transaction_end(struct signage_transaction *txn)
{
	struct signage_port *port = txn->port;

	list_del(&txn->node);
	signage_release_turn(txn);
	if (port->gone)
		wake_up(&port->idle);
	mutex_unlock(&port->lock);
}

/* Turn to another peer, which must have no owner, without letting go of the line. */
void signage_readdress(struct signage_transaction *txn, struct signage_peer *peer)
{
	txn->peer->owner = NULL;
	txn->peer = peer;
	peer->owner = txn;
}

static int signage_schedule(struct signage_transaction *txn, ktime_t until, unsigned int state)
{
	struct signage_port *port = txn->port;

	if (port->gone)
		return -ENODEV;
	if (txn->cancelled)
		return -ECANCELED;
	if (signal_pending_state(state, current))
		return txn->committed ? -EINTR : -ERESTARTSYS;

	if (txn->lapses) {
		if (!ktime_before(ktime_get(), txn->lapses))
			return -EINTR;
		until = min(until, txn->lapses);
	}

	/* The freezer cannot wake these two, and gives up on the suspend after 20 s. */
	if (port->suspended && (txn->committed || txn->background)) {
		ktime_t limit = ktime_add_ms(txn->sent, SIGNAGE_REPLY_TIMEOUT_MS);

		if (!ktime_before(ktime_get(), limit))
			return -ETIMEDOUT;
		until = min(until, limit);
	}

	/* Wakers hold the lock, so none can slip in before the state is set. */
	set_current_state(state);
	mutex_unlock(&port->lock);
	schedule_hrtimeout_range(until == KTIME_MAX ? NULL : &until, SIGNAGE_TIMER_SLACK_NS,
				 HRTIMER_MODE_ABS);
	mutex_lock(&port->lock);
	return port->gone ? -ENODEV : 0;
}

/* Sleep until @until or until woken, whichever is first. The caller loops. */
int signage_sleep(struct signage_transaction *txn, ktime_t until)
{
	return signage_schedule(txn, until, txn->committed ? TASK_KILLABLE : TASK_INTERRUPTIBLE);
}

/* Likewise, but through any signal that is not fatal. For short waits only. */
int signage_sleep_through(struct signage_transaction *txn, ktime_t until)
{
	return signage_schedule(txn, until, txn->background ? TASK_IDLE : TASK_KILLABLE);
}

/* Sleep until @until, keeping the peer and the line. */
int signage_pause(struct signage_transaction *txn, ktime_t until)
{
	int ret = 0;

	while (!ret && ktime_before(ktime_get(), until))
		ret = signage_sleep(txn, until);
	return ret;
}

/* Let others have the peer, and sleep as signage_sleep() does. */
int signage_rest(struct signage_transaction *txn, ktime_t until)
{
	signage_release_turn(txn);
	return ktime_before(ktime_get(), until) ? signage_sleep(txn, until) : 0;
}

/* Let others have the peer until @until. */
int signage_rest_until(struct signage_transaction *txn, ktime_t until)
{
	signage_release_turn(txn);
	return signage_pause(txn, until);
}

/* Return: 0 once the user that @txn works for is there. See txn->lapses. */
int signage_wait_for_user(struct signage_transaction *txn)
{
	int ret = 0;

	while (!ret && txn->lapses)
		ret = signage_sleep(txn, KTIME_MAX);
	return txn->cancelled ? -ECANCELED : ret;
}

/* Return: whether @txn only reads, and a write is waiting for its peer. */
bool signage_write_waits(const struct signage_transaction *txn)
{
	const struct signage_transaction *other;

	list_for_each_entry(other, &txn->port->transactions, node)
		if (other->writes && other->queued && other->peer == txn->peer)
			return !txn->writes;
	return false;
}

/* Return: whether a user is waiting who should not be held up by @txn's silent peer. */
bool signage_must_give_way(const struct signage_transaction *txn)
{
	const struct signage_port *port = txn->port;
	const struct signage_transaction *other;

	if (txn->background && port->suspended)
		return true;
	if (txn->exclusive)
		return false;
	if (!txn->background && port->line_owner != txn)
		return false;
	/* Two answers at once spoil each other, and what cannot be repeated has only the one. */
	if (txn->committed && !txn->peer->misses)
		return false;

	list_for_each_entry(other, &port->transactions, node) {
		if (other->background || !other->queued)
			continue;
		if (signage_ready(other) || (txn->background && other->peer == txn->peer))
			return true;
	}
	return false;
}

/* Return: 0 once @txn has its peer and the line; -EAGAIN if it had to give way. */
int signage_take_turn(struct signage_transaction *txn)
{
	struct signage_port *port = txn->port;
	int ret = 0;

	if (port->gone)
		return -ENODEV;
	if (port->line_owner == txn)
		return 0;

	txn->queued = true;
	list_move_tail(&txn->node, &port->transactions);
	signage_port_grant(port);
	if (txn->queued && port->line_owner)
		wake_up_process(port->line_owner->task);

	while (txn->queued && !ret) {
		/* The background must not sit on a peer while users have the line. */
		if (txn->background && (port->suspended || txn->peer->owner == txn))
			ret = -EAGAIN;
		else
			ret = signage_sleep(txn, KTIME_MAX);
	}
	txn->queued = false;
	return ret;
}
