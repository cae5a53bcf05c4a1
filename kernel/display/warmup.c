// SPDX-License-Identifier: GPL-2.0
/*
 * After power-on a display can be deaf for many seconds, answer nothing but
 * power, or refuse everything. Once no power goal is being pursued, whoever is
 * waiting asks for power and for a sign of life in turn. If nobody is waiting,
 * the poller does. port->lock is held.
 */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "internal.h"

/* End a warm-up whose time has run out. Return: whether there is none now. */
bool signage_warmup_expire(struct signage_display *display)
{
	bool silent = display->warmup.deaf && display->peer.misses;

	if (signage_warming_up(display) && !display->switching &&
	    !ktime_before(ktime_get(), display->power.deadline))
		signage_power_event(display, silent ? SIGNAGE_LOST : SIGNAGE_TIME_UP, 0);
	return !signage_warming_up(display);
}

/* Each probe returns 1 if the next may follow at once, 0 for "not yet", or an error. */
static int signage_probe_power(struct signage_transaction *txn, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_warmup *warmup = &display->warmup;
	struct signage_chain *chain = display->chain;
	int ret;

	ret = signage_ask(txn, chain->power, 1, timeout);
	if (ret && !signage_display_failed(ret))
		return ret;

	warmup->deaf = ret == -ETIMEDOUT && txn->peer->misses > 1;
	signage_port_wake(txn->port, txn->peer);
	if (!signage_warming_up(display) || (ret && txn->port->model->answers_in_standby) ||
	    (!ret && display->power.phase == SIGNAGE_PHASE_STARTING))
		return 0;

	warmup->signs_left = chain->nr_signs;
	if (!ret && !chain->nr_signs)
		signage_power_event(display, SIGNAGE_WORKS, 0);
	return ret != -ETIMEDOUT && chain->nr_signs;
}

/* A unit may lack any one setting, so an answer for any of them will do. */
static int signage_probe_sign(struct signage_transaction *txn, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_warmup *warmup = &display->warmup;
	struct signage_chain *chain = display->chain;
	int ret;

	txn->any_age = true;
	ret = signage_query(txn, chain->signs[warmup->sign], 1, timeout, NULL);
	txn->any_age = false;
	if (ret && !signage_display_failed(ret))
		return ret;

	if (!ret || ret == -ENODATA) {
		warmup->signs_left = 0;
		if (ktime_before(ktime_get(), warmup->ready))
			return 0;
		if (signage_warming_up(display))
			signage_power_event(display, SIGNAGE_WORKS, 0);
		return 1;
	}

	warmup->sign = (warmup->sign + 1) % chain->nr_signs;
	if (ret == -EREMOTEIO && warmup->signs_left > 1) {
		warmup->signs_left--;
		return 1;
	}
	warmup->signs_left = 0;
	return 0;
}

/* Probe once, if that is due. Return: 0, or what interrupted it. */
int signage_warmup_step(struct signage_transaction *txn)
{
	unsigned int pause_ms = txn->port->model->timing.probe_pause_ms ?: SIGNAGE_ASK_PAUSE_MS;
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_warmup *warmup = &display->warmup;
	ktime_t now = ktime_get();
	ktime_t timeout;
	int ret;

	if (signage_warmup_expire(display) || display->switching || now < warmup->next_probe)
		return 0;

	/* A probe that is cut short at the deadline would make a healthy display look deaf. */
	timeout = clamp(display->power.deadline - now, signage_peer_patience(txn->peer),
			signage_peer_timeout(txn->peer));
	warmup->next_probe = ktime_add_ms(now, pause_ms);

	txn->hasty = true;
	ret = warmup->signs_left ? signage_probe_sign(txn, timeout) :
				   signage_probe_power(txn, timeout);
	txn->hasty = false;

	if (ret > 0)
		warmup->next_probe = now;
	else if (!ret)
		signage_power_event(display, SIGNAGE_NOT_READY, 0);
	return min(ret, 0);
}

/* Return: whether @request has to wait for a warm-up. A read takes a value of @since or later. */
bool signage_warmup_holds(struct signage_display *display, const struct signage_request *request,
			  ktime_t since)
{
	if (!signage_warming_up(display))
		return false;
	if (request->op == SIGNAGE_OP_GET)
		return !signage_fresh(display, request->setting, since);

	/* Only power-on never waits. */
	return request->setting != display->chain->power || !request->number;
}

/**
 * signage_warmup_wait() - wait for as long as a warm-up holds a request back
 * @txn: a user's transaction, with a peer that can be queried
 * @request: what the user wants
 * @since: for a read, how old its value may be
 *
 * Return: 0, -ETIMEDOUT if the display has said neither "on" nor "off" in time, or
 * what interrupted the wait.
 */
int signage_warmup_wait(struct signage_transaction *txn, const struct signage_request *request,
			ktime_t since)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_warmup *warmup = &display->warmup;
	unsigned int failures = warmup->failures;
	int ret = 0;

	warmup->helpers++;
	while (!ret && !signage_warmup_expire(display) &&
	       signage_warmup_holds(display, request, since)) {
		ret = signage_rest(txn, display->switching ? KTIME_MAX :
				   min(warmup->next_probe, display->power.deadline));
		if (!ret && !display->switching && signage_warmup_holds(display, request, since) &&
		    !ktime_before(ktime_get(), warmup->next_probe))
			ret = signage_take_turn(txn) ?: signage_warmup_step(txn);
	}
	warmup->helpers--;
	signage_poll_schedule(display->chain);

	return ret ?: warmup->failures == failures ? 0 : -ETIMEDOUT;
}
