// SPDX-License-Identifier: GPL-2.0
/* A user's write or raw command: when it may go, and which way it takes. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "internal.h"

/* How soon a set goes again that a display refused just after its start. */
#define SIGNAGE_SETTLE_RETRY_MS	1000

/* Return: 0 when it is @op's turn and the display is ready for it. */
static int signage_wait_ready(struct signage_operation *op)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	int ret;

	for (;;) {
		ret = signage_take_turn(txn);
		if (ret || !txn->peer->can_query || !signage_warmup_holds(display, &op->request, 0))
			return ret;

		ret = signage_warmup_wait(txn, &op->request, 0);
		if (ret)
			return ret;
	}
}

/* Nothing can confirm it, but a power query at least shows that somebody is listening. */
static int signage_write_blind(struct signage_operation *op)
{
	const struct signage_setting *setting = op->request.setting;
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	bool was_on = display->state == SIGNAGE_STATE_ON;
	int ret;

	signage_void_for(display, setting);
	ret = signage_transmit(txn, &op->request, false) ?:
	      signage_check_power(txn, signage_tries(op), signage_peer_timeout(txn->peer));

	/* A key may be what switched it off; anything else came too late. */
	if ((!ret || ret == -ETIMEDOUT) && display->state == SIGNAGE_STATE_STANDBY &&
	    !(was_on && setting->flags & SIGNAGE_ONCE))
		return -EHOSTDOWN;
	return ret;
}

static void signage_note_obeyed(struct signage_transaction *txn,
				const struct signage_setting *setting)
{
	struct signage_display *display = signage_display_of(txn->peer);
	bool maybe_off = txn->port->model->answers_in_standby ?
			 display->state != SIGNAGE_STATE_ON :
			 display->state == SIGNAGE_STATE_STANDBY;

	/* A key works in standby too. */
	if (maybe_off && setting->flags & SIGNAGE_ONCE)
		return;

	/* Either it was switched on behind our back, or it takes this in standby. */
	if (maybe_off && txn->peer->can_query)
		signage_check_power(txn, 1, signage_peer_patience(txn->peer));
	else
		signage_power_event(display, SIGNAGE_WORKS, 0);
}

static int signage_write_once(struct signage_operation *op)
{
	struct signage_transaction *txn = &op->txn;
	unsigned int tries = op->request.setting->flags & SIGNAGE_ONCE ? 1 : signage_tries(op);

	if (signage_warming_up(signage_display_of(txn->peer)) && !txn->peer->can_query)
		return signage_warmup_repeat(txn, &op->request);
	return signage_explain(txn, signage_set(txn, &op->request, tries,
						signage_peer_timeout(txn->peer)));
}

static int signage_write_plain(struct signage_operation *op)
{
	const struct signage_setting *setting = op->request.setting;
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	ktime_t next;
	int ret;

	if (!txn->port->model->codec->acks && !setting->get)
		return signage_write_blind(op);

	/* A display that has just started may answer one thing, and still refuse another. */
	for (;;) {
		next = ktime_add_ms(ktime_get(), SIGNAGE_SETTLE_RETRY_MS);
		ret = signage_write_once(op);
		if (ret != -EREMOTEIO || setting->flags & SIGNAGE_ONCE)
			break;
		if (!signage_warming_up(display) && ktime_get() >= display->power.settled)
			break;

		ret = signage_rest_until(txn, next) ?: signage_wait_ready(op);
		if (ret)
			break;
		txn->peer->counters[SIGNAGE_RETRIES]++;
	}
	if (ret)
		return ret;

	signage_note_obeyed(txn, setting);
	signage_confirm(display, &op->request);
	signage_store_later(display, setting);
	return 0;
}

static int signage_write_broadcast(struct signage_operation *op)
{
	const struct signage_request *request = &op->request;
	struct signage_chain *chain = signage_display_of(op->txn.peer)->chain;
	struct signage_display *display;
	int ret;

	ret = signage_send(&op->txn, request);
	if (!ret && request->op == SIGNAGE_OP_SET)
		signage_store_later(signage_display_of(op->txn.peer), request->setting);

	signage_for_each_display(display, chain) {
		if (display->peer.broadcast)
			continue;
		if (request->op == SIGNAGE_OP_RAW)
			signage_void_all(display);
		else
			signage_void_for(display, request->setting);
		if (!ret && request->setting == chain->power)
			signage_switch_broadcast(display, request->number);
	}
	return ret;
}

static int signage_run_write(struct signage_operation *op)
{
	bool broadcast = op->txn.peer->broadcast;
	int ret;

	ret = signage_wait_ready(op);
	if (ret)
		return ret;

	switch (op->request.setting->role) {
	case SIGNAGE_ROLE_DISPLAY_ID:
	case SIGNAGE_ROLE_BAUD_RATE:
		return signage_move(&op->txn, &op->request);
	case SIGNAGE_ROLE_POWER:
		ret = op->request.number ? 0 : signage_store_before_off(&op->txn);
		if (ret)
			return ret;
		if (broadcast)
			break;
		return op->request.number ? signage_switch_on(op) : signage_switch_off(op);
	}
	return broadcast ? signage_write_broadcast(op) : signage_write_plain(op);
}

int signage_write(struct signage_display *display, const struct signage_setting *setting,
		  s32 number)
{
	struct signage_operation op = {
		.request = signage_set_request(setting, number),
		.run = signage_run_write,
		.began = ktime_get(),
	};
	int ret = 0;

	/* Some sets cannot be encoded before a frame has been read. */
	if (!signage_setting_prelude(setting))
		ret = signage_request_check(&display->peer, &op.request);
	ret = ret ?: signage_transaction_begin(&op.txn, &display->peer);
	if (ret)
		return ret;

	ret = signage_operation_run(&op);
	signage_transaction_end(&op.txn);
	return ret;
}

static int signage_run_raw(struct signage_operation *op)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_peer *peer = txn->peer;
	int ret;

	ret = signage_wait_ready(op);
	if (ret)
		return ret;

	/* There is no knowing what it changes. */
	signage_void_all(signage_display_of(peer));
	if (peer->broadcast)
		ret = signage_write_broadcast(op);
	else if (op->await)
		ret = signage_exchange(txn, &op->request, 1, signage_peer_timeout(peer));
	else
		ret = signage_send(txn, &op->request);
	signage_pending_drop_vague(peer);
	return ret;
}

/* Send a raw command once. If @answer is NULL, none is awaited. */
int signage_write_raw(struct signage_display *display, const struct signage_request *request,
		      struct signage_frame *answer)
{
	struct signage_operation op = {
		.request = *request,
		.run = signage_run_raw,
		.await = answer,
		.began = ktime_get(),
	};
	int ret;

	ret = signage_request_check(&display->peer, request) ?:
	      signage_transaction_begin(&op.txn, &display->peer);
	if (ret)
		return ret;

	ret = signage_operation_run(&op);
	if (answer)
		*answer = op.txn.answer;
	signage_transaction_end(&op.txn);
	return ret;
}
