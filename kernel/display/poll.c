// SPDX-License-Identifier: GPL-2.0
/* The poller: one work item a port, which asks one question each time it runs. */
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "internal.h"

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

/* One answer can hold several values. */
static void signage_unwant_fresh(struct signage_display *display, ktime_t since)
{
	const struct signage_setting *setting;

	signage_for_each_setting(setting, signage_model_of(display))
		if (signage_fresh(display, setting, since))
			signage_set_wanted(display, setting, false);
}

static void signage_poll_display(struct signage_transaction *txn)
{
	struct signage_display *display = signage_display_of(txn->peer);
	const struct signage_setting *setting = signage_next_wanted(display);
	const struct signage_setting *power = display->chain->power;
	ktime_t timeout = signage_peer_timeout(txn->peer);
	bool new_round = !display->nr_wanted;
	ktime_t start = ktime_get();
	bool silent;
	int ret;

	signage_set_wanted(display, setting, false);
	ret = setting == power ? signage_check_power(txn, 1, timeout) :
				 signage_ask(txn, setting, 1, timeout);

	if (setting == power && new_round && display->state == SIGNAGE_STATE_ON)
		signage_poll_soon(display);
	signage_unwant_fresh(display, start);

	silent = txn->peer->misses == SIGNAGE_TRIES;
	if (txn->peer->misses && !silent) {
		/* Find out whether it is still there, once its answer can no longer come. */
		signage_set_wanted(display, power, true);
		display->poll_due = txn->sent + timeout;
	} else if (ret && setting != power && (ret == -EREMOTEIO || silent)) {
		signage_set_wanted(display, power, true);
	} else if (display->state != SIGNAGE_STATE_ON || !display->nr_wanted) {
		signage_poll_later(display);
	}
}

static void signage_poll_once(struct signage_display *display)
{
	struct signage_transaction txn = { .background = true };
	struct signage_chain *chain = display->chain;
	ktime_t start, used;

	if (signage_transaction_begin(&txn, &display->peer))
		return;

	txn.overdue = signage_poll_overdue(display);

	/*
	 * Giving way during the gap is no turn, or a busy user would shut the poller
	 * out. Whoever had the line meanwhile may have made the question needless.
	 */
	if (!signage_take_turn(&txn) && !signage_keep_gap(&txn, true) &&
	    signage_poll_due(display) <= ktime_get()) {
		start = ktime_get();
		if (display->follow_up.ops && signage_goal_due(&display->follow_up) <= start)
			signage_switch_step(&txn);
		else if (signage_warming_up(display))
			signage_warmup_step(&txn);
		else if (display->store_due <= start)
			signage_store_now(&txn);
		else
			signage_poll_display(&txn);

		/* Rest for longer than that took. A silent display would have given way. */
		chain->polled = ktime_get();
		used = chain->polled - start;
		if (display->peer.misses)
			used = min(used, signage_peer_patience(&display->peer));
		chain->poll_not_before = chain->polled + used + used / 8;
	}

	signage_poll_schedule(chain);
	signage_transaction_end(&txn);
}

void signage_poll_work(struct work_struct *work)
{
	struct signage_chain *chain = container_of(work, struct signage_chain, poller.work);
	struct signage_display *display;
	ktime_t when;

	mutex_lock(&chain->port.lock);
	display = signage_poll_next(chain, &when);
	if (display && ktime_before(ktime_get(), when)) {
		signage_poll_schedule(chain);
		display = NULL;
	}
	mutex_unlock(&chain->port.lock);

	if (display)
		signage_poll_once(display);
}
