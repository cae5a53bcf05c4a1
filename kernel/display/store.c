// SPDX-License-Identifier: GPL-2.0
/*
 * Some displays keep a change only once they are told to store it. Their memory
 * wears, so the poller does that once, after a burst of writes. port->lock is held.
 */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "internal.h"

#define SIGNAGE_STORE_DELAY_MS	2000
/* Enough to outlast a display that is busy with a change of input. */
#define SIGNAGE_STORE_TRIES	8

/* @written has been written to the display. */
void signage_store_later(struct signage_display *display, const struct signage_setting *written)
{
	const struct signage_step *step = signage_step(written, SIGNAGE_AFTER_WRITES);

	if (!step)
		return;

	display->store = step;
	display->store_due = ktime_add_ms(ktime_get(), SIGNAGE_STORE_DELAY_MS);
	display->store_tries = SIGNAGE_STORE_TRIES;
	signage_poll_schedule(display->chain);
}

/* For the poller, once display->store_due has come. */
void signage_store_now(struct signage_transaction *txn)
{
	struct signage_display *display = signage_display_of(txn->peer);
	int ret = 0;

	if (display->state != SIGNAGE_STATE_STANDBY)
		ret = signage_send_step(txn, display->store, 1);

	/* Giving way to a user does not use up a try. */
	if (signage_display_failed(ret))
		display->store_tries--;
	if (ret && display->store_tries)
		display->store_due = ktime_add_ms(ktime_get(), SIGNAGE_STORE_DELAY_MS);
	else
		display->store_due = KTIME_MAX;
}

/* A power-off is about to go. Return: 0, even if the store fails, or what interrupted it. */
int signage_store_before_off(struct signage_transaction *txn)
{
	struct signage_display *other, *display = signage_display_of(txn->peer);
	const struct signage_step *step = NULL;
	int ret;

	signage_for_each_display(other, display->chain)
		if (other->store_due != KTIME_MAX &&
		    (other == display || other->peer.broadcast || display->peer.broadcast))
			step = other->store;
	if (!step)
		return 0;

	ret = signage_send_step(txn, step, 1);
	if (ret && !signage_display_failed(ret))
		return ret;

	signage_for_each_display(other, display->chain)
		if (other == display || display->peer.broadcast)
			other->store_due = KTIME_MAX;
	return 0;
}

/* The port has been closed, and nothing else is running. No lock is needed. */
void signage_store_at_detach(struct signage_display *display)
{
	struct signage_request request;

	if (display->store_due == KTIME_MAX)
		return;

	request = signage_set_request(display->store->setting, display->store->number);
	signage_send_last(&display->peer, &request);
}
