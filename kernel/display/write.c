// SPDX-License-Identifier: GPL-2.0
/* A user's write or raw command: when it may go, and which way it takes. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/notifier.h>
#include <linux/types.h>

#include "internal.h"

/* How soon a set goes again that a display refused just after its start. */
#define SIGNAGE_SETTLE_RETRY_MS	1000

/* Return: 0 when it is @op's turn and the display is ready for it. */
static int signage_wait_ready(struct signage_operation *op)
{
	const struct signage_request *request = &op->goal.request;
	struct signage_transaction *txn = &op->txn;
	int ret;

	for (;;) {
		ret = signage_take_turn(txn);
		if (ret || !txn->peer->can_query || !signage_warmup_holds(op->display, request, 0))
			return ret;

		ret = signage_warmup_wait(txn, request, 0);
		if (ret)
			return ret;
	}
}

/* Wait for the writes that came earlier, and then for the display. */
static int signage_begin_write(struct signage_operation *op)
{
	const struct signage_request *request = &op->goal.request;
	struct signage_chain *chain = op->display->chain;
	bool power = request->setting == chain->power;
	bool acts = !request->setting || request->setting->flags & SIGNAGE_ONCE;
	struct signage_display *display;
	int ret = signage_order_wait(op);

	if (ret || op->goal.ops)
		return ret;

	/* The poller must not undo this write. A key or a raw command may switch the power too. */
	signage_for_each_display(display, chain)
		if ((display == op->display || op->display->peer.broadcast) &&
		    (power || (acts && !display->switching)))
			signage_switch_forget(display);

	/* A display that never got ready may be lit all the same. */
	ret = signage_wait_ready(op);
	return power && ret == -ETIMEDOUT ? 0 : ret;
}

/* Nothing can confirm it, but a power query at least shows that somebody is listening. */
static int signage_write_blind(struct signage_operation *op)
{
	const struct signage_setting *setting = op->goal.request.setting;
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = op->display;
	bool was_on = display->state == SIGNAGE_STATE_ON;
	int ret;

	signage_void_for(display, setting);
	ret = signage_pause(txn, signage_pace_safe(txn->peer)) ?:
	      signage_transmit(txn, &op->goal.request, false) ?:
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

	/* It may have been switched behind our back, or it takes this in standby. */
	if ((maybe_off || setting->flags & SIGNAGE_SET_BY_STANDBY) && txn->peer->can_query)
		signage_check_power(txn, 1, signage_peer_patience(txn->peer));
	else
		signage_power_event(display, SIGNAGE_WORKS, 0);
}

/* Where there are no queries, the set that is waiting has to be its own probe of the warm-up. */
static int signage_write_as_probe(struct signage_operation *op)
{
	struct signage_request power_on = signage_set_request(op->display->chain->power, 1);
	bool once = op->goal.request.setting->flags & SIGNAGE_ONCE;
	struct signage_transaction *txn = &op->txn;
	ktime_t timeout = signage_peer_timeout(txn->peer);
	struct signage_display *display = op->display;
	int ret;

	/* What cannot be repeated goes once power-on shows that the display can hear. */
	signage_expect(display, &op->goal.request);
	while (signage_display_failed(ret = signage_set(txn, once ? &power_on : &op->goal.request,
							1, timeout))) {
		display->warmup.deaf = ret == -ETIMEDOUT;
		signage_power_event(display, SIGNAGE_NOT_READY, 0);
		ret = signage_pause(txn, min(txn->sent + timeout, display->power.deadline));
		if (ret || signage_warmup_expire(display))
			return ret ?: -ETIMEDOUT;
		txn->peer->counters[SIGNAGE_RETRIES]++;
	}
	return !ret && once ? signage_set(txn, &op->goal.request, 1, timeout) : ret;
}

static int signage_write_plain(struct signage_operation *op)
{
	const struct signage_request request = op->goal.request;
	const struct signage_setting *setting = request.setting;
	struct signage_display *display = op->display;
	struct signage_transaction *txn = &op->txn;
	ktime_t next;
	int ret;

	if (!txn->port->model->codec->acks && !setting->get)
		return signage_write_blind(op);

	/* A display that has just started may answer one thing, and still refuse another. */
	for (;;) {
		next = ktime_add_ms(ktime_get(), SIGNAGE_SETTLE_RETRY_MS);
		if (signage_warming_up(display) && !txn->peer->can_query)
			ret = signage_write_as_probe(op);
		else
			ret = signage_explain(txn, signage_write_value(txn, &op->goal));
		if (ret != -EREMOTEIO || op->goal.acked || setting->flags & SIGNAGE_ONCE)
			break;
		if (!signage_warming_up(display) && ktime_get() >= display->power.settled)
			break;

		op->goal = (struct signage_goal){ .request = request };
		ret = signage_rest_until(txn, next) ?: signage_wait_ready(op);
		if (ret)
			break;
		txn->peer->counters[SIGNAGE_RETRIES]++;
	}
	if (ret)
		return ret;

	signage_found(display);
	signage_note_obeyed(txn, setting);
	if (setting->flags & SIGNAGE_SET_BY_STANDBY && display->state == SIGNAGE_STATE_STANDBY)
		return -EHOSTDOWN;
	signage_store_later(display, setting);

	/* The ack had to do. That is news for the listeners, but no answer to a query. */
	if (setting->get && !op->goal.shown) {
		signage_record_number(display, setting,
				      signage_setting_reads_as(setting, request.number), 0);
		signage_cached(display, setting)->acked = true;
	}
	return 0;
}

static int signage_write_broadcast(struct signage_operation *op)
{
	const struct signage_request *request = &op->goal.request;
	struct signage_chain *chain = op->display->chain;
	struct signage_display *display;
	int ret;

	ret = signage_send(&op->txn, request);
	if (!ret && request->op == SIGNAGE_OP_SET)
		signage_store_later(op->display, request->setting);

	signage_for_each_display(display, chain) {
		if (display->peer.broadcast)
			continue;
		if (request->op == SIGNAGE_OP_RAW) {
			signage_void_all(display);
			continue;
		}

		signage_void_for(display, request->setting);
		signage_expect(display, request);
		if (!ret && request->setting == chain->power)
			signage_switch_broadcast(display, request->number);
	}
	return ret;
}

static int signage_carry_out(struct signage_operation *op)
{
	bool broadcast = op->txn.peer->broadcast;
	int ret;

	ret = signage_begin_write(op);
	if (ret)
		return ret;

	switch (op->goal.request.setting->role) {
	case SIGNAGE_ROLE_DISPLAY_ID:
	case SIGNAGE_ROLE_BAUD_RATE:
		return signage_move(&op->txn, &op->goal);
	case SIGNAGE_ROLE_POWER:
		ret = op->goal.request.number ? 0 : signage_store_before_off(&op->txn);
		if (ret)
			return ret;
		if (broadcast)
			break;
		return signage_switch(&op->txn, &op->goal);
	}
	return broadcast ? signage_write_broadcast(op) : signage_write_plain(op);
}

static int signage_run_write(struct signage_operation *op)
{
	struct signage_value value = { .number = op->goal.request.number };
	struct signage_notice notice = {
		.setting = op->goal.request.setting, .value = &value, .written = true,
	};
	int ret = signage_carry_out(op);

	if (!ret)
		raw_notifier_call_chain(&op->display->listeners, SIGNAGE_EVENT_WRITE, &notice);
	return ret;
}

int signage_write(struct signage_display *display, const struct signage_setting *setting,
		  s32 number)
{
	struct signage_operation op = {
		.display = display,
		.goal.request = signage_set_request(setting, number),
		.run = signage_run_write,
	};
	int ret = 0;

	/* Some sets cannot be encoded before a frame has been read. */
	if (!signage_setting_prelude(setting))
		ret = signage_request_check(&display->peer, &op.goal.request);
	return ret ?: signage_operation_run(&op);
}

static int signage_run_raw(struct signage_operation *op)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_peer *peer = txn->peer;
	int ret;

	ret = signage_begin_write(op);
	if (ret)
		return ret;

	/* There is no knowing what it changes. */
	signage_void_all(op->display);
	if (peer->broadcast)
		ret = signage_write_broadcast(op);
	else if (op->await)
		ret = signage_exchange(txn, &op->goal.request, 1, signage_peer_timeout(peer));
	else
		ret = signage_send(txn, &op->goal.request);
	signage_pending_drop_vague(peer);
	return ret;
}

/* Send a raw command once. If @answer is NULL, none is awaited. */
int signage_write_raw(struct signage_display *display, const struct signage_request *request,
		      struct signage_frame *answer)
{
	struct signage_operation op = {
		.display = display,
		.goal.request = *request,
		.run = signage_run_raw,
		.await = answer,
	};
	int ret;

	ret = signage_request_check(&display->peer, request) ?: signage_operation_run(&op);
	if (answer)
		*answer = op.txn.answer;
	return ret;
}
