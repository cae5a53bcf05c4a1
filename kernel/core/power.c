// SPDX-License-Identifier: GPL-2.0
/* Switching on and off, the two writes that a display may be in no state to confirm. */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "internal.h"

/* Return: the last try's result once @deadline has passed, unless an earlier one settles it. */
static int signage_repeat_power_on(struct signage_call *call, const struct signage_request *request,
				   ktime_t deadline, bool *at_once)
{
	struct signage_display *display = signage_display_of(call->peer);
	bool acks = call->port->model->codec->acks;
	ktime_t next;
	int ret, err;

	for (*at_once = true; ; *at_once = false) {
		next = ktime_add_ms(ktime_get(), SIGNAGE_REPEAT_MS);
		ret = signage_set(call, request, 1, ms_to_ktime(SIGNAGE_REPEAT_MS));
		if (!signage_display_failed(ret))
			return ret;

		/* After a lost ack, a refusal may only mean that it is busy starting. */
		if (ret == -EREMOTEIO && acks && *at_once && !display->warmup.until &&
		    call->doubt == SIGNAGE_NO_DOUBT)
			return ret;

		do {
			err = signage_call_rest(call, min(next, deadline));
		} while (!err && ktime_before(ktime_get(), min(next, deadline)));
		if (err)
			return err;
		if (!ktime_before(ktime_get(), deadline))
			return -ETIMEDOUT;

		call->peer->counters[SIGNAGE_RETRIES]++;
		err = signage_call_take_turn(call);
		if (err)
			return err;
	}
}

int signage_power_on(struct signage_call *call, const struct signage_request *request)
{
	struct signage_display *display = signage_display_of(call->peer);
	ktime_t deadline = ktime_add_ms(ktime_get(), READ_ONCE(display->warmup_timeout_ms));
	bool at_once = false;
	int ret;

	/* A display that is starting can be deaf, which must not make it unreachable. */
	display->switching_on++;
	display->warmup.helpers++;
	if (display->state == SIGNAGE_STATE_UNREACHABLE && call->port->model->codec->acks)
		ret = signage_set(call, request, SIGNAGE_TRIES, signage_peer_timeout(call->peer));
	else
		ret = signage_repeat_power_on(call, request, deadline, &at_once);
	display->warmup.helpers--;
	display->switching_on--;

	if (!ret) {
		signage_confirm(display, request);
		signage_warmup_begin(display, display->state != SIGNAGE_STATE_ON || !at_once);
	} else if (ret == -ETIMEDOUT && call->peer->misses && !display->warmup.until) {
		/* Even the deepest standby hears this command. */
		call->peer->misses = SIGNAGE_TRIES;
		display->switched_off = false;
		signage_note_silence(display);
	}
	signage_poll_schedule(display->chain);
	return ret;
}

/* Nothing confirmed the power-off. Return: 0 if the display is off all the same. */
static int signage_check_off(struct signage_call *call, int error, bool was_there)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_peer *peer = call->peer;
	struct signage_value value;
	int ret;

	if (peer->can_query) {
		ret = signage_query(call, display->chain->power, signage_tries_left(peer),
				    signage_peer_patience(peer), &value);
		if (!ret && !value.number)
			return 0;
		if (!ret)
			signage_learn(display, display->chain->power, &value, call->answered);
		else if (!signage_display_failed(ret))
			return ret;
	}

	if (error == -ETIMEDOUT && was_there && peer->misses == SIGNAGE_TRIES)
		return 0;
	signage_note_silence(display);
	return error;
}

int signage_power_off(struct signage_call *call, const struct signage_request *request)
{
	struct signage_display *display = signage_display_of(call->peer);
	bool was_there = display->switched_off && display->state == SIGNAGE_STATE_STANDBY;
	ktime_t timeout = signage_peer_timeout(call->peer);
	struct signage_value value;
	int ret;

	/* Some displays go silent at once. Only a word just before tells that from a dead line. */
	if (call->peer->can_query && !was_there) {
		ret = signage_query(call, request->setting, 1, timeout, &value);
		if (ret && !signage_display_failed(ret))
			return ret;
		was_there = !call->peer->misses;
	}

	if (display->warmup.until && !call->peer->can_query) {
		ret = signage_warmup_repeat(call, request);
	} else {
		ret = signage_set(call, request, SIGNAGE_TRIES, timeout);
		if (signage_display_failed(ret))
			ret = signage_check_off(call, ret, was_there);
	}
	if (ret)
		return ret;

	signage_confirm(display, request);
	signage_warmup_end(display, SIGNAGE_STATE_STANDBY);
	display->switched_off = true;
	display->power_checked = ktime_get();

	/* An answer given while it shuts down would pass for a display that talks in standby. */
	signage_poll_later(display);
	return 0;
}

/* The broadcast display was switched on or off, and @display with it, if it heard. */
void signage_power_broadcast(struct signage_display *display, bool on)
{
	if (on) {
		signage_warmup_begin(display, display->state != SIGNAGE_STATE_ON);
		return;
	}

	if (display->warmup.until)
		signage_warmup_end(display, display->warmup.shown);
	if (display->state == SIGNAGE_STATE_ON && !display->peer.misses)
		display->switched_off = true;
}
