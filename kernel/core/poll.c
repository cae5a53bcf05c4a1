// SPDX-License-Identifier: GPL-2.0
/*
 * The poller: one work item a port, which asks one question each time it runs,
 * of the display that has waited longest. With nothing due it is not queued.
 */
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/errno.h>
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

static struct workqueue_struct *signage_poll_queue;

static bool signage_silent(const struct signage_display *display)
{
	return display->peer.misses == SIGNAGE_TRIES;
}

static ktime_t signage_due(const struct signage_display *display)
{
	if (display->warmup.helpers)
		return KTIME_MAX;
	if (display->warmup.until)
		return min(display->warmup.next_probe, display->warmup.until);
	if (!display->peer.can_query || (!display->nr_wanted && !display->poll_interval_ms))
		return KTIME_MAX;
	return display->poll_due;
}

/* Return: the display to attend to next, and when; NULL if there is none. */
static struct signage_display *signage_next_due(struct signage_chain *chain, ktime_t *when)
{
	struct signage_display *display, *next = NULL;

	*when = KTIME_MAX;
	if (chain->port.gone || chain->port.suspended || !chain->started)
		return NULL;

	signage_for_each_display(display, chain) {
		if (signage_due(display) < *when) {
			*when = signage_due(display);
			next = display;
		}
	}

	*when = max(*when, chain->poll_not_before);
	if (next && !next->warmup.until)
		*when = max(*when, min(ktime_add_ms(chain->port.user_active, SIGNAGE_USER_GRACE_MS),
				       ktime_add_ms(chain->polled, SIGNAGE_STARVED_MS)));
	return next;
}

/* Call after any change to what is due. port->lock is held. */
void signage_poll_schedule(struct signage_chain *chain)
{
	ktime_t when, delay;

	if (!signage_next_due(chain, &when)) {
		cancel_delayed_work(&chain->poller);
		return;
	}

	delay = when - ktime_get();
	mod_delayed_work(signage_poll_queue, &chain->poller,
			 delay > 0 ? nsecs_to_jiffies(delay) + 1 : 0);
}

static void signage_set_wanted(struct signage_display *display,
			       const struct signage_setting *setting, bool wanted)
{
	struct signage_cached *cached = signage_cached(display, setting);

	display->nr_wanted += wanted - cached->wanted;
	cached->wanted = wanted;
}

/* Ask for @setting once, even with polling off. */
void signage_poll_want(struct signage_display *display, const struct signage_setting *setting)
{
	if (signage_cached(display, setting)->wanted)
		return;

	signage_set_wanted(display, setting, true);
	display->poll_due = min(display->poll_due, ktime_get());
	signage_poll_schedule(display->chain);
}

/* If polling is on, ask now for the everyday settings that follow power. */
void signage_poll_soon(struct signage_display *display)
{
	const struct signage_setting *setting;

	if (!display->poll_interval_ms || !display->peer.can_query)
		return;

	signage_for_each_setting(setting, signage_model_of(display))
		if (signage_setting_everyday(setting) && setting != display->chain->power)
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
	WRITE_ONCE(*tunable, ms);
	if (tunable == &display->poll_interval_ms) {
		display->poll_due = min(display->poll_due, ktime_add_ms(ktime_get(), ms));
		if (ms)
			signage_poll_schedule(display->chain);
		else
			signage_poll_later(display);
	}
	mutex_unlock(&port->lock);
}

/* Return: what to ask for next; power starts each round. */
static const struct signage_setting *signage_next_wanted(struct signage_display *display)
{
	const struct signage_setting *setting;

	if (!signage_cached(display, display->chain->power)->wanted &&
	    display->state == SIGNAGE_STATE_ON)
		signage_for_each_setting(setting, signage_model_of(display))
			if (signage_cached(display, setting)->wanted)
				return setting;
	return display->chain->power;
}

static void signage_poll_display(struct signage_call *call)
{
	struct signage_display *display = signage_display_of(call->peer);
	const struct signage_setting *setting = signage_next_wanted(display);
	const struct signage_setting *power = display->chain->power;
	ktime_t timeout = signage_peer_timeout(call->peer);
	bool new_round = !display->nr_wanted;
	int ret;

	signage_set_wanted(display, setting, false);
	ret = setting == power ? signage_check_power(call, 1, timeout) :
				 signage_ask(call, setting, 1, timeout);

	if (setting == power && new_round && display->state == SIGNAGE_STATE_ON)
		signage_poll_soon(display);

	if (call->peer->misses && !signage_silent(display)) {
		/* Find out whether it is still there, once its answer can no longer come. */
		signage_set_wanted(display, power, true);
		display->poll_due = call->sent + timeout;
	} else if (ret && setting != power && (ret == -EREMOTEIO || signage_silent(display))) {
		signage_set_wanted(display, power, true);
	} else if (display->state != SIGNAGE_STATE_ON || !display->nr_wanted) {
		signage_poll_later(display);
	}
}

static void signage_poll_once(struct signage_display *display)
{
	struct signage_call call = { .background = true };
	struct signage_chain *chain = display->chain;
	ktime_t start, used;

	if (signage_call_begin(&call, &display->peer))
		return;

	/* Whoever had the line meanwhile may have made the question needless. */
	if (!signage_call_take_turn(&call) && signage_due(display) <= ktime_get()) {
		start = ktime_get();
		if (display->warmup.until)
			signage_warmup_step(&call);
		else
			signage_poll_display(&call);

		/* Rest for longer than that took. A silent display would have given way. */
		chain->polled = ktime_get();
		used = chain->polled - start;
		if (display->peer.misses)
			used = min(used, signage_peer_patience(&display->peer));
		chain->poll_not_before = chain->polled + used + used / 8;
	}

	signage_poll_schedule(chain);
	signage_call_end(&call);
}

void signage_poll_work(struct work_struct *work)
{
	struct signage_chain *chain = container_of(work, struct signage_chain, poller.work);
	struct signage_display *display;
	ktime_t when;

	mutex_lock(&chain->port.lock);
	display = signage_next_due(chain, &when);
	if (display && ktime_before(ktime_get(), when)) {
		signage_poll_schedule(chain);
		display = NULL;
	}
	mutex_unlock(&chain->port.lock);

	if (display)
		signage_poll_once(display);
}

int __init signage_poll_init(void)
{
	signage_poll_queue = alloc_workqueue("signage", WQ_UNBOUND | WQ_FREEZABLE, 0);
	return signage_poll_queue ? 0 : -ENOMEM;
}

void signage_poll_exit(void)
{
	destroy_workqueue(signage_poll_queue);
}
