// SPDX-License-Identifier: GPL-2.0
/* Whose turn it is on a port, and how calls wait. port->lock is held throughout. */
#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/sched/signal.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "port.h"

#define SIGNAGE_TIMER_SLACK_NS	(100 * NSEC_PER_USEC)

/* Takes port->lock, unless it fails. The caller has zeroed @call, or set its flags. */
int signage_call_begin(struct signage_call *call, struct signage_peer *peer)
{
	struct signage_port *port = peer->port;

	mutex_lock(&port->lock);
	if (port->gone) {
		mutex_unlock(&port->lock);
		return -ENODEV;
	}

	call->port = port;
	call->peer = peer;
	call->task = current;
	call->serial = ++port->next_serial;
	list_add_tail(&call->node, &port->calls);
	return 0;
}

static bool signage_call_ready(const struct signage_call *call)
{
	return call->queued && (!call->peer->owner || call->peer->owner == call);
}

/* Give a free line to the first user who can use it, or else to the background. */
void signage_port_grant(struct signage_port *port)
{
	struct signage_call *call, *next = NULL;

	if (port->speaker)
		return;

	list_for_each_entry(call, &port->calls, node) {
		if (!signage_call_ready(call))
			continue;
		next = call;
		if (!call->background)
			break;
	}
	if (!next)
		return;

	next->queued = false;
	next->peer->owner = next;
	port->speaker = next;
	wake_up_process(next->task);
}

/* Make the calls to @peer, or all if it is NULL, look again at what they wait for. */
void signage_port_wake(struct signage_port *port, const struct signage_peer *peer)
{
	struct signage_call *call;

	list_for_each_entry(call, &port->calls, node)
		if (!peer || call->peer == peer)
			wake_up_process(call->task);
}

void signage_call_release_line(struct signage_call *call)
{
	struct signage_port *port = call->port;

	if (port->speaker == call) {
		port->speaker = NULL;
		if (!call->background)
			port->user_active = ktime_get();
	}
	signage_port_grant(port);
}

static void signage_call_release_turn(struct signage_call *call)
{
	if (call->peer->owner == call)
		call->peer->owner = NULL;
	signage_call_release_line(call);
}

/* Drops port->lock. */
void signage_call_end(struct signage_call *call)
{
	struct signage_port *port = call->port;

	list_del(&call->node);
	signage_call_release_turn(call);
	if (port->gone)
		wake_up(&port->idle);
	mutex_unlock(&port->lock);
}

/* Turn to another peer, which must have no owner, without letting go of the line. */
void signage_call_readdress(struct signage_call *call, struct signage_peer *peer)
{
	call->peer->owner = NULL;
	call->peer = peer;
	peer->owner = call;
}

static int signage_call_schedule(struct signage_call *call, ktime_t until, unsigned int state)
{
	struct signage_port *port = call->port;

	if (port->gone)
		return -ENODEV;
	if (signal_pending_state(state, current))
		return call->committed ? -EINTR : -ERESTARTSYS;

	/* The freezer cannot wake these two, and gives up on the suspend after 20 s. */
	if (port->suspended && (call->committed || call->background)) {
		ktime_t limit = ktime_add_ms(call->sent, SIGNAGE_REPLY_TIMEOUT_MS);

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
int signage_call_sleep(struct signage_call *call, ktime_t until)
{
	return signage_call_schedule(call, until,
				     call->committed ? TASK_KILLABLE : TASK_INTERRUPTIBLE);
}

/* Likewise, but through any signal that is not fatal. For short waits only. */
int signage_call_sleep_through(struct signage_call *call, ktime_t until)
{
	return signage_call_schedule(call, until, call->background ? TASK_IDLE : TASK_KILLABLE);
}

/* Sleep until @until, keeping whatever the call has. */
int signage_call_pause(struct signage_call *call, ktime_t until)
{
	int ret = 0;

	while (!ret && ktime_before(ktime_get(), until))
		ret = signage_call_sleep(call, until);
	return ret;
}

/* Let others have the peer, and sleep as signage_call_sleep() does. */
int signage_call_rest(struct signage_call *call, ktime_t until)
{
	signage_call_release_turn(call);
	return ktime_before(ktime_get(), until) ? signage_call_sleep(call, until) : 0;
}

/* Return: whether a user is waiting who should not be held up by this call's silent peer. */
bool signage_call_must_give_way(const struct signage_call *call)
{
	const struct signage_port *port = call->port;
	const struct signage_call *other;

	if (call->background && port->suspended)
		return true;
	if (call->exclusive)
		return false;
	if (!call->background && port->speaker != call)
		return false;
	/* Two answers at once spoil each other, and what cannot be repeated has only the one. */
	if (call->committed && !call->peer->misses)
		return false;

	list_for_each_entry(other, &port->calls, node) {
		if (other->background || !other->queued)
			continue;
		if (signage_call_ready(other) || (call->background && other->peer == call->peer))
			return true;
	}
	return false;
}

/* Return: 0 once the call has its peer and the line; -EAGAIN if it had to give way. */
int signage_call_take_turn(struct signage_call *call)
{
	struct signage_port *port = call->port;
	int ret = 0;

	if (port->gone)
		return -ENODEV;
	if (port->speaker == call)
		return 0;

	call->queued = true;
	list_move_tail(&call->node, &port->calls);
	signage_port_grant(port);
	if (call->queued && port->speaker)
		wake_up_process(port->speaker->task);

	while (call->queued && !ret) {
		/* A background call must not sit on a peer while users have the line. */
		if (call->background && (port->suspended || call->peer->owner == call))
			ret = -EAGAIN;
		else
			ret = signage_call_sleep(call, KTIME_MAX);
	}
	call->queued = false;
	return ret;
}
