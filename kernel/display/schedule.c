// SPDX-License-Identifier: GPL-2.0
/*
 * When the poller runs, and for which display: the one that has waited longest.
 * With nothing due it is not queued. port->lock is held.
 */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/init.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "internal.h"

/* A user who has just finished probably has more to say, but may not starve the poller. */
#define SIGNAGE_USER_GRACE_MS	50
#define SIGNAGE_STARVED_MS	1000

static struct workqueue_struct *signage_pollers;
/* Restarts have their own queue, since each may take a minute and there can be many. */
static struct workqueue_struct *signage_restarts;

static bool signage_silent(const struct signage_display *display)
{
	return display->peer.misses == SIGNAGE_TRIES;
}

/* Return: when the poller should next ask @display something. */
static ktime_t signage_query_due(const struct signage_display *display)
{
	if (display->warmup.helpers || display->switching)
		return KTIME_MAX;
	if (signage_warming_up(display))
		return min(display->warmup.next_probe, display->power.deadline);
	if (!display->peer.can_query || (!display->nr_wanted && !display->poll_interval_ms))
		return KTIME_MAX;
	return display->poll_due;
}

/* Return: when the poller should next attend to @display. */
ktime_t signage_poll_due(const struct signage_display *display)
{
	ktime_t due = signage_query_due(display);

	if (display->follow_up.ops)
		due = min(due, signage_goal_due(&display->follow_up));
	if (display->warmup.helpers || display->switching || signage_warming_up(display))
		return due;
	return min(due, display->store_due);
}

/* Return: when the poller has let users go first for long enough. */
ktime_t signage_poll_overdue(const struct signage_display *display)
{
	return ktime_add_ms(max(display->chain->polled, display->poll_due), SIGNAGE_STARVED_MS);
}

/* Return: the display to attend to next, and when; NULL if there is none. */
struct signage_display *signage_poll_next(struct signage_chain *chain, ktime_t *when)
{
	struct signage_display *display, *next = NULL;

	*when = KTIME_MAX;
	if (chain->port.gone || chain->port.suspended || !chain->started)
		return NULL;

	signage_for_each_display(display, chain) {
		if (signage_poll_due(display) < *when) {
			*when = signage_poll_due(display);
			next = display;
		}
	}

	*when = max(*when, chain->poll_not_before);
	if (next && !signage_warming_up(next))
		*when = max(*when, min(ktime_add_ms(chain->port.user_active, SIGNAGE_USER_GRACE_MS),
				       ktime_add_ms(chain->polled, SIGNAGE_STARVED_MS)));
	return next;
}

/* Call after any change to what is due. */
void signage_poll_schedule(struct signage_chain *chain)
{
	ktime_t when, delay;

	if (!signage_poll_next(chain, &when)) {
		cancel_delayed_work(&chain->poller);
		return;
	}

	delay = when - ktime_get();
	mod_delayed_work(signage_pollers, &chain->poller,
			 delay > 0 ? nsecs_to_jiffies(delay) + 1 : 0);
}

void signage_set_wanted(struct signage_display *display, const struct signage_setting *setting,
			bool wanted)
{
	struct signage_cached *cached = signage_cached(display, setting);

	display->nr_wanted += wanted - cached->wanted;
	cached->wanted = wanted;
}

/* Call before giving the poller work. Time with nothing to ask must not count as waiting. */
static void signage_poll_due_by(struct signage_display *display, ktime_t when)
{
	if (signage_query_due(display) == KTIME_MAX)
		display->poll_due = max(display->poll_due, ktime_get());
	display->poll_due = min(display->poll_due, when);
}

/* Ask for @setting once, even with polling off. */
void signage_poll_want(struct signage_display *display, const struct signage_setting *setting)
{
	if (signage_cached(display, setting)->wanted)
		return;

	signage_poll_due_by(display, ktime_get());
	signage_set_wanted(display, setting, true);
	signage_poll_schedule(display->chain);
}

/* If polling is on, ask now for the everyday settings that follow power. */
void signage_poll_soon(struct signage_display *display)
{
	const struct signage_setting *setting;

	if (!display->poll_interval_ms || !display->peer.can_query)
		return;

	signage_for_each_setting(setting, signage_model_of(display))
		if (signage_setting_everyday(setting) && setting->get &&
		    setting != display->chain->power)
			signage_poll_want(display, setting);
}

/* Drop this round, and start the next after a full interval. */
void signage_poll_later(struct signage_display *display)
{
	ktime_t interval = ms_to_ktime(display->poll_interval_ms);
	const struct signage_setting *setting;
	struct signage_display *other;
	ktime_t timeouts = 0;

	signage_for_each_setting(setting, signage_model_of(display))
		signage_set_wanted(display, setting, false);

	/* Waiting for the silent displays, however many, gets at most half of the time. */
	if (signage_silent(display))
		signage_for_each_display(other, display->chain)
			if (signage_silent(other))
				timeouts += signage_peer_timeout(&other->peer);

	display->poll_due = ktime_get() + max(interval, timeouts);
	signage_poll_schedule(display->chain);
}

/* Change one of @display's tunables. Takes port->lock. */
void signage_tune(struct signage_display *display, unsigned int *tunable, unsigned int ms)
{
	struct signage_port *port = &display->chain->port;

	mutex_lock(&port->lock);
	if (tunable == &display->poll_interval_ms) {
		signage_poll_due_by(display, ktime_add_ms(ktime_get(), ms));
		WRITE_ONCE(*tunable, ms);
		if (ms)
			signage_poll_schedule(display->chain);
		else
			signage_poll_later(display);
	} else {
		WRITE_ONCE(*tunable, ms);
	}
	mutex_unlock(&port->lock);
}

void signage_queue_restart(struct work_struct *work)
{
	queue_work(signage_restarts, work);
}

int __init signage_work_init(void)
{
	signage_pollers = alloc_workqueue("signage", WQ_UNBOUND | WQ_FREEZABLE, 0);
	if (!signage_pollers)
		return -ENOMEM;

	signage_restarts = alloc_workqueue("signage-restart", WQ_UNBOUND | WQ_FREEZABLE,
					   WQ_MAX_ACTIVE);
	if (!signage_restarts)
		destroy_workqueue(signage_pollers);
	return signage_restarts ? 0 : -ENOMEM;
}

void signage_work_exit(void)
{
	destroy_workqueue(signage_restarts);
	destroy_workqueue(signage_pollers);
}
