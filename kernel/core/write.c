// SPDX-License-Identifier: GPL-2.0
/* Changing a setting, and making sure that it happened. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "internal.h"

/* Send what gets no answer, and wait until it has left. */
int signage_send(struct signage_call *call, const struct signage_request *request)
{
	return signage_transmit(call, request, false) ?: signage_drain(call);
}

/* Where sets are not answered, only a query shows that one was obeyed. */
static int signage_set_and_read_back(struct signage_call *call,
				     const struct signage_request *request, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_value value;
	int ret;

	ret = signage_transmit(call, request, false) ?:
	      signage_query(call, request->setting, 1, timeout, &value);
	if (ret || value.number == request->number)
		return ret;

	/* Not fresh: the display may just be slow to obey. */
	signage_learn(display, request->setting, &value, 0);
	return -EREMOTEIO;
}

static int signage_set_unacked(struct signage_call *call, const struct signage_request *request,
			       unsigned int tries, ktime_t timeout)
{
	struct signage_peer *peer = call->peer;
	unsigned int try;
	int ret;

	for (try = 1; ; try++) {
		ret = signage_set_and_read_back(call, request, timeout);
		if (!signage_display_failed(ret) || try == tries)
			break;

		/* The set was lost, or it takes a while to show: a change of input does. */
		if (ret == -EREMOTEIO) {
			ret = signage_call_pause(call, ktime_get() + timeout / 2);
			if (ret)
				return ret;
		}
		peer->counters[SIGNAGE_RETRIES]++;
	}

	if (ret == -EREMOTEIO)
		peer->counters[SIGNAGE_REFUSALS]++;
	return ret;
}

/* Send a set until the display confirms it. The caller records the value. */
int signage_set(struct signage_call *call, const struct signage_request *request,
		unsigned int tries, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_cached *cached = signage_cached(display, request->setting);
	u64 timeouts = call->peer->counters[SIGNAGE_TIMEOUTS];
	bool acked = cached->acked;
	int ret;

	signage_void_for(display, request->setting);
	if (!call->port->model->codec->acks)
		return signage_set_unacked(call, request, tries, timeout);

	ret = signage_exchange(call, request, tries, timeout);

	/* A plain refusal changed nothing, so the value that was acked before still stands. */
	if (ret == -EREMOTEIO && call->doubt == SIGNAGE_NO_DOUBT &&
	    timeouts == call->peer->counters[SIGNAGE_TIMEOUTS])
		cached->acked = acked;
	return ret;
}

/* The display has confirmed @request. */
void signage_confirm(struct signage_display *display, const struct signage_request *request)
{
	const struct signage_setting *setting = request->setting;
	struct signage_value value = { .number = request->number };
	const struct signage_choice *choice;

	signage_found(display);
	if (!setting->get)
		return;

	choice = setting->choices ? signage_choice_find(setting, value.number) : NULL;
	if (choice)
		value.number = choice->code;
	signage_record(display, setting, &value, ktime_get());
	signage_cached(display, setting)->acked = true;
}

/* Nothing can confirm it, but a power query at least shows that somebody is listening. */
static int signage_write_blind(struct signage_call *call, const struct signage_request *request)
{
	struct signage_display *display = signage_display_of(call->peer);
	bool was_on = display->state == SIGNAGE_STATE_ON;
	int ret;

	signage_void_for(display, request->setting);
	ret = signage_transmit(call, request, false) ?:
	      signage_check_power(call, SIGNAGE_TRIES, signage_peer_timeout(call->peer));

	/* A key may be what switched it off; anything else came too late. */
	if ((!ret || ret == -ETIMEDOUT) && display->state == SIGNAGE_STATE_STANDBY &&
	    !(was_on && request->setting->flags & SIGNAGE_ONCE))
		return -EHOSTDOWN;
	return ret;
}

static void signage_note_obeyed(struct signage_call *call, const struct signage_setting *setting)
{
	struct signage_display *display = signage_display_of(call->peer);

	if (display->state != SIGNAGE_STATE_STANDBY ||
	    (!call->peer->can_query && !(setting->flags & SIGNAGE_ONCE))) {
		display->switched_off = false;
		signage_set_state(display, SIGNAGE_STATE_ON);
	} else if (call->peer->can_query && !(setting->flags & SIGNAGE_ONCE)) {
		/* Either it was switched on behind our back, or it takes this in standby. */
		signage_check_power(call, 1, signage_peer_patience(call->peer));
	}
}

static int signage_write_plain(struct signage_call *call, const struct signage_request *request)
{
	struct signage_display *display = signage_display_of(call->peer);
	const struct signage_setting *setting = request->setting;
	bool once = setting->flags & SIGNAGE_ONCE;
	int ret;

	if (!call->port->model->codec->acks && !setting->get)
		return signage_write_blind(call, request);

	if (display->warmup.until)
		ret = signage_warmup_repeat(call, request);
	else
		ret = signage_explain(call, signage_set(call, request, once ? 1 : SIGNAGE_TRIES,
							signage_peer_timeout(call->peer)));
	if (ret)
		return ret;

	signage_note_obeyed(call, setting);
	signage_confirm(display, request);
	return 0;
}

static int signage_write_broadcast(struct signage_call *call, const struct signage_request *request)
{
	struct signage_chain *chain = signage_display_of(call->peer)->chain;
	struct signage_display *display;
	int ret;

	ret = signage_send(call, request);

	signage_for_each_display(display, chain) {
		if (display->peer.broadcast)
			continue;
		if (request->op == SIGNAGE_OP_RAW)
			signage_void_all(display);
		else
			signage_void_for(display, request->setting);
		if (!ret && request->setting == chain->power)
			signage_power_broadcast(display, request->number);
	}
	return ret;
}

/* Return: 0 when it is the call's turn and the display is ready for @request. */
static int signage_wait_ready(struct signage_call *call, const struct signage_request *request)
{
	struct signage_display *display = signage_display_of(call->peer);
	bool power = request->setting == display->chain->power;
	int ret;

	for (;;) {
		ret = signage_call_take_turn(call);
		if (ret || !display->warmup.until || !call->peer->can_query)
			return ret;
		if (power && (request->number || display->warmup.shown == SIGNAGE_STATE_STANDBY))
			return 0;

		ret = signage_warmup_wait(call, NULL, 0);
		if (ret)
			return ret;
	}
}

static int signage_write_in_call(struct signage_call *call, const struct signage_request *request)
{
	int ret;

	ret = signage_wait_ready(call, request);
	if (ret)
		return ret;

	switch (request->setting->role) {
	case SIGNAGE_ROLE_DISPLAY_ID:
	case SIGNAGE_ROLE_BAUD_RATE:
		return signage_move(call, request);
	case SIGNAGE_ROLE_POWER:
		if (call->peer->broadcast)
			break;
		return request->number ? signage_power_on(call, request) :
					 signage_power_off(call, request);
	}

	return call->peer->broadcast ? signage_write_broadcast(call, request) :
				       signage_write_plain(call, request);
}

int signage_write(struct signage_display *display, const struct signage_setting *setting,
		  s32 number)
{
	struct signage_request request = {
		.op = SIGNAGE_OP_SET,
		.setting = setting,
		.number = number,
	};
	struct signage_call call = { };
	int ret;

	ret = signage_request_check(&display->peer, &request) ?:
	      signage_call_begin(&call, &display->peer);
	if (ret)
		return ret;

	ret = signage_write_in_call(&call, &request);
	signage_call_end(&call);
	return ret;
}

/* Send a raw command once. If @answer is NULL, none is awaited. */
int signage_write_raw(struct signage_display *display, const struct signage_request *request,
		      struct signage_frame *answer)
{
	struct signage_peer *peer = &display->peer;
	struct signage_call call = { };
	int ret;

	ret = signage_request_check(peer, request) ?: signage_call_begin(&call, peer);
	if (ret)
		return ret;

	ret = signage_wait_ready(&call, request);
	if (ret)
		goto end;

	/* There is no knowing what it changes. */
	signage_void_all(display);
	if (peer->broadcast) {
		ret = signage_write_broadcast(&call, request);
	} else if (answer) {
		ret = signage_exchange(&call, request, 1, signage_peer_timeout(peer));
		*answer = call.answer;
	} else {
		ret = signage_send(&call, request);
	}
	signage_debt_forgive_vague(peer);
end:
	signage_call_end(&call);
	return ret;
}
