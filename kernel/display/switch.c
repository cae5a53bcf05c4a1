// SPDX-License-Identifier: GPL-2.0
/*
 * Switching on and off, the two writes that a display may be in no state to
 * confirm. port->lock is held.
 */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "internal.h"

/* Where sets are not acked, a power-off waits this long for "off" or silence. */
#define SIGNAGE_OFF_WAIT_MS	15000

static bool signage_acks_power_on(const struct signage_model *model)
{
	return model->codec->acks && !model->wakes_silently;
}

/* Power-on met silence. Return: 0 if the display is on all the same. */
static int signage_check_on(struct signage_transaction *txn)
{
	struct signage_display *display = signage_display_of(txn->peer);
	s32 on = 0;
	int ret;

	if (!txn->peer->can_query)
		return -ETIMEDOUT;

	ret = signage_query(txn, display->chain->power, 1, signage_peer_patience(txn->peer), &on);
	if (ret && !signage_display_failed(ret))
		return ret;
	return on ? 0 : -ETIMEDOUT;
}

static int signage_try_on(struct signage_operation *op, unsigned int try)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	bool acks = signage_acks_power_on(txn->port->model);
	ktime_t pace = signage_power_pace(display);
	int ret;

	/* Where no ack is due, the query after it has to fit into the pace as well. */
	ret = signage_set(txn, &op->request, 1, acks ? pace : pace - pace / 4);
	if (ret != -ETIMEDOUT)
		return ret;

	/* One that is still going off says "on" too, so an ack is worth a few more tries. */
	if (acks && try < SIGNAGE_TRIES && signage_phase_switching_off(display->power.phase))
		return ret;
	return signage_check_on(txn);
}

/* Repeat power-on until it is confirmed. @slow is set if the display was deaf or busy at first. */
static int signage_repeat_on(struct signage_operation *op, bool *slow)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	ktime_t next, deadline = op->began + signage_switch_timeout(display);
	unsigned int try;
	int ret;

	for (try = 1; ; try++) {
		next = ktime_get() + signage_power_pace(display);
		ret = signage_try_on(op, try);
		if (!signage_display_failed(ret))
			return ret;

		/* After a lost ack, or in a warm-up, a refusal may only mean "busy starting". */
		if (ret != -EREMOTEIO || !txn->port->model->codec->acks ||
		    txn->match != SIGNAGE_MATCH_CERTAIN || signage_warming_up(display))
			*slow = true;
		/* The first may be meant for junk on the line. Two in a row are meant for us. */
		if (!*slow && try > 1)
			return ret;

		ret = signage_rest_until(txn, *slow ? min(next, deadline) : next);
		if (ret)
			return ret;
		if (*slow && !ktime_before(ktime_get(), deadline))
			return -ETIMEDOUT;

		txn->peer->counters[SIGNAGE_RETRIES]++;
		ret = signage_take_turn(txn);
		if (ret)
			return ret;
	}
}

static int signage_send_on(struct signage_operation *op, bool *slow)
{
	struct signage_transaction *txn = &op->txn;
	int ret;

	if (signage_display_of(txn->peer)->state != SIGNAGE_STATE_UNREACHABLE ||
	    !signage_acks_power_on(txn->port->model))
		return signage_repeat_on(op, slow);

	/* There is probably nobody there, so the user is not kept waiting for long. */
	ret = signage_set(txn, &op->request, SIGNAGE_TRIES, signage_peer_timeout(txn->peer));
	if (ret == -EREMOTEIO)
		return signage_repeat_on(op, slow);
	return ret == -ETIMEDOUT ? signage_check_on(txn) : ret;
}

int signage_switch_on(struct signage_operation *op)
{
	struct signage_display *display = signage_display_of(op->txn.peer);
	bool slow = false;
	int ret;

	display->switching_on++;
	display->warmup.helpers++;
	ret = signage_send_on(op, &slow);
	display->warmup.helpers--;
	display->switching_on--;

	if (!ret) {
		signage_confirm(display, &op->request);
		if (slow)
			signage_power_event(display, SIGNAGE_NOT_READY, 0);
		signage_warmup_expire(display);
	} else if (ret == -ETIMEDOUT && display->peer.misses && !signage_warming_up(display)) {
		display->peer.misses = SIGNAGE_TRIES;
		signage_power_event(display, SIGNAGE_ON_UNHEARD, 0);
		signage_note_silence(display);
	}
	signage_poll_schedule(display->chain);
	return ret;
}

/* Return: whether the display has been switched off, so that its silence needs no other cause. */
static bool signage_off_expected(const struct signage_display *display)
{
	const struct signage_power *power = &display->power;

	if (power->phase == SIGNAGE_PHASE_LINGERING)
		return ktime_before(ktime_get(), power->deadline);
	return signage_phase_off_silently(power->phase);
}

/* Return: 0 if the display says "off", -EREMOTEIO if "on", or why it said neither. */
static int signage_ask_off(struct signage_transaction *txn)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_peer *peer = txn->peer;
	s32 on;
	int ret;

	if (!peer->can_query)
		return -ETIMEDOUT;

	ret = signage_query(txn, display->chain->power, signage_tries_left(peer),
			    signage_peer_patience(peer), &on);
	if (ret || !on)
		return ret;

	signage_power_event(display, SIGNAGE_SAYS_ON, txn->answered);
	return -EREMOTEIO;
}

/* The power-off ended in @error. Return: 0 if the display goes off all the same. */
static int signage_check_off(struct signage_operation *op, int error, bool was_there)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	bool acks = txn->port->model->codec->acks;
	ktime_t deadline = op->began;
	int ret;

	if (!acks)
		deadline += min(ms_to_ktime(SIGNAGE_OFF_WAIT_MS), signage_switch_timeout(display));

	for (;;) {
		ret = signage_ask_off(txn);
		if (!signage_display_failed(ret))
			return ret;
		if (txn->peer->misses == SIGNAGE_TRIES && was_there &&
		    (!acks || error == -ETIMEDOUT))
			return 0;
		if (display->power.phase != SIGNAGE_PHASE_LINGERING ||
		    !ktime_before(ktime_get(), deadline))
			break;

		ret = signage_rest_until(txn, min(ktime_get() + signage_power_pace(display),
						  deadline)) ?: signage_take_turn(txn);
		if (ret)
			return ret;
	}

	if (!acks && error == -EREMOTEIO)
		txn->peer->counters[SIGNAGE_REFUSALS]++;
	signage_note_silence(display);
	return error;
}

static int signage_send_off(struct signage_operation *op, bool was_there)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	u64 timeouts = txn->peer->counters[SIGNAGE_TIMEOUTS];
	bool refused = false;
	int ret;

	if (signage_warming_up(display) && !txn->peer->can_query)
		return signage_warmup_repeat(txn, &op->request);

	ret = signage_set(txn, &op->request, signage_tries(op), signage_peer_timeout(txn->peer));
	if (!ret)
		return 0;

	if (ret == -EREMOTEIO && txn->port->model->codec->acks)
		refused = timeouts == txn->peer->counters[SIGNAGE_TIMEOUTS];
	else if (ret == -EREMOTEIO)
		was_there = true;

	/* The state machine remembers this even if a signal ends the write here. */
	if (was_there && !refused)
		signage_power_event(display, SIGNAGE_OFF_LIKELY, 0);
	return signage_display_failed(ret) ? signage_check_off(op, ret, was_there) : ret;
}

/* Return: 0, even if the display does not take it, or what interrupted it. */
static int signage_prepare_off(struct signage_transaction *txn)
{
	const struct signage_setting *setting = txn->port->model->before_off;
	struct signage_request request;
	int ret;

	if (!setting || signage_display_of(txn->peer)->state == SIGNAGE_STATE_STANDBY)
		return 0;

	request = signage_set_request(setting, 1);
	ret = signage_exchange(txn, &request, signage_tries_left(txn->peer),
			       signage_peer_timeout(txn->peer));
	return signage_display_failed(ret) ? 0 : ret;
}

int signage_switch_off(struct signage_operation *op)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	bool was_there = signage_off_expected(display);
	s32 on = 1;
	int ret;

	/* Some displays go silent at once. Only a word just before tells that from a dead line. */
	if (txn->peer->can_query && !was_there) {
		ret = signage_query(txn, display->chain->power, 1, signage_peer_timeout(txn->peer),
				    &on);
		if (ret && !signage_display_failed(ret))
			return ret;
		was_there = !txn->peer->misses;
		if (!on)
			signage_power_event(display, SIGNAGE_SAYS_OFF, txn->answered);
	}

	ret = signage_prepare_off(txn) ?: signage_send_off(op, was_there);
	if (ret)
		return ret;

	signage_confirm(display, &op->request);
	/* An answer given while it shuts down would pass for a display that talks in standby. */
	signage_poll_later(display);
	return 0;
}

/* The broadcast display was switched on or off, and @display with it, if it heard. */
void signage_switch_broadcast(struct signage_display *display, bool on)
{
	if (on)
		signage_power_event(display, SIGNAGE_ON_DONE, 0);
	else if (signage_warming_up(display) ||
		 (display->state == SIGNAGE_STATE_ON && !display->peer.misses))
		signage_power_event(display, SIGNAGE_OFF_LIKELY, 0);
}
