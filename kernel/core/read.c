// SPDX-License-Identifier: GPL-2.0
/* Asking a display, and working out why it did not answer. */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "internal.h"

/* Ask for @setting and leave the conclusions to the caller. */
int signage_query(struct signage_call *call, const struct signage_setting *setting,
		  unsigned int tries, ktime_t timeout, struct signage_value *value)
{
	struct signage_request request = { .op = SIGNAGE_OP_GET, .setting = setting };
	struct signage_display *display = signage_display_of(call->peer);
	bool any_age = call->any_age;
	int ret;

	/* A display in standby may answer nothing else that could cancel an old power query. */
	call->any_age |= setting == display->chain->power;
	ret = signage_exchange(call, &request, tries, timeout);
	if (ret == -EREMOTEIO && setting->flags & SIGNAGE_QUERY_TWO_FORMS) {
		request.second_form = true;
		ret = signage_exchange(call, &request, tries, timeout);
	}
	call->any_age = any_age;

	if (!ret || ret == -EREMOTEIO)
		signage_found(display);
	if (ret)
		return ret;

	value->text[0] = '\0';
	return call->port->model->codec->extract(setting, &call->answer, value);
}

/* Ask for @setting, and learn from the answer. */
int signage_ask(struct signage_call *call, const struct signage_setting *setting,
		unsigned int tries, ktime_t timeout)
{
	struct signage_value value;
	int ret;

	ret = signage_query(call, setting, tries, timeout, &value);
	if (!ret)
		signage_learn_frame(signage_display_of(call->peer), &call->answer, call->answered);
	return ret;
}

/* The display refuses to say whether it is on, but it shows: in standby it refuses the rest too. */
static int signage_infer_power(struct signage_call *call, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_value value;
	int ret;

	display->power_answered = false;
	ret = signage_query(call, display->chain->volume, 1, timeout, &value);
	if (ret && !signage_display_failed(ret))
		return ret;

	if (display->warmup.until)
		return -EREMOTEIO;
	if (!ret)
		signage_set_state(display, SIGNAGE_STATE_ON);
	else if (ret == -EREMOTEIO || display->state != SIGNAGE_STATE_ON)
		signage_set_state(display, SIGNAGE_STATE_STANDBY);
	display->power_checked = ktime_get();
	return -EREMOTEIO;
}

/* Bring the state up to date. Return: the result of the power query. */
int signage_check_power(struct signage_call *call, unsigned int tries, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(call->peer);
	int ret;

	ret = signage_try_spare(call) ?: signage_ask(call, display->chain->power, tries, timeout);

	/* One that answers in standby has no excuse for silence. */
	if (!ret || ret == -EREMOTEIO)
		display->switched_off = false;
	else if (ret == -ETIMEDOUT || ret == -EAGAIN)
		signage_note_silence(display);

	return ret == -EREMOTEIO ? signage_infer_power(call, timeout) : ret;
}

/* Make up the tries, but without waiting long: the display has had its time. */
static int signage_recheck_power(struct signage_call *call)
{
	struct signage_peer *peer = call->peer;

	return signage_check_power(call, peer->misses ? signage_tries_left(peer) : 1,
				   signage_peer_patience(peer));
}

/* A refusal or silence may only mean standby. Return: the error for the user. */
int signage_explain(struct signage_call *call, int error)
{
	struct signage_display *display = signage_display_of(call->peer);

	if (!signage_display_failed(error))
		return error;

	if (!call->peer->can_query)
		signage_note_silence(display);
	else if (signage_recheck_power(call) == -ENODEV)
		return -ENODEV;
	return display->state == SIGNAGE_STATE_STANDBY ? -EHOSTDOWN : error;
}

static int signage_last_acked(struct signage_display *display,
			      const struct signage_setting *setting)
{
	return signage_cached(display, setting)->acked ? 0 : -ENODATA;
}

/* Return: the result of reading @setting from a display that is not on, or not answering. */
static int signage_read_from_state(struct signage_display *display,
				   const struct signage_setting *setting)
{
	if (display->state != SIGNAGE_STATE_STANDBY)
		return -ETIMEDOUT;
	if (setting != display->chain->power)
		return -EHOSTDOWN;
	return display->switched_off ? 0 : -ETIMEDOUT;
}

static bool signage_known_silent(const struct signage_display *display)
{
	return display->state == SIGNAGE_STATE_UNREACHABLE ||
	       (display->state == SIGNAGE_STATE_STANDBY && display->switched_off);
}

/* Return: the result of a read that needs no traffic, or -EAGAIN. */
static int signage_read_known(struct signage_display *display,
			      const struct signage_setting *setting, ktime_t since)
{
	if (signage_fresh(display, signage_cached(display, setting)->confirmed, since))
		return 0;
	if (display->warmup.until)
		return -EAGAIN;

	if (signage_known_silent(display) && display->peer.misses &&
	    ktime_before(ktime_get(), display->retry_after))
		return signage_read_from_state(display, setting);
	if (display->state == SIGNAGE_STATE_STANDBY && setting != display->chain->power &&
	    signage_fresh(display, display->power_checked, since))
		return -EHOSTDOWN;
	return -EAGAIN;
}

static int signage_read_power(struct signage_call *call)
{
	struct signage_display *display = signage_display_of(call->peer);
	ktime_t timeout = signage_peer_timeout(call->peer);
	int ret;

	if (display->state != SIGNAGE_STATE_STANDBY && !signage_known_silent(display))
		return signage_check_power(call, SIGNAGE_TRIES, timeout);

	/* Somebody who reads every file of a sleeping display should not wait for three tries. */
	ret = signage_check_power(call, 1, timeout);
	if (ret == -ETIMEDOUT && !signage_known_silent(display))
		ret = signage_recheck_power(call);
	return ret;
}

/* Return: 0 with the value in the cache, an error, or -EAGAIN to wait for warm-up first. */
static int signage_read_line(struct signage_call *call, const struct signage_setting *setting)
{
	struct signage_display *display = signage_display_of(call->peer);
	bool power = setting == display->chain->power;
	bool shared = setting->flags & SIGNAGE_QUERY_SHARED;
	int ret;

	if (power || (shared && !display->power_answered) || signage_known_silent(display) ||
	    display->state == SIGNAGE_STATE_STANDBY) {
		ret = signage_read_power(call);
		if (ret == -ETIMEDOUT)
			return signage_read_from_state(display, setting);
		if (power && ret == -EREMOTEIO && setting->flags & SIGNAGE_QUERY_OPTIONAL)
			return signage_last_acked(display, setting);
		if (power || (ret && ret != -EREMOTEIO))
			return ret;
		if (display->warmup.until)
			return -EAGAIN;
		if (shared && !display->power_answered)
			return signage_last_acked(display, setting);
		if (display->state == SIGNAGE_STATE_STANDBY)
			return -EHOSTDOWN;
	}

	ret = signage_ask(call, setting, SIGNAGE_TRIES, signage_peer_timeout(call->peer));
	return signage_explain(call, ret);
}

static int signage_read_in_call(struct signage_call *call, const struct signage_setting *setting,
				ktime_t since)
{
	struct signage_display *display = signage_display_of(call->peer);
	int ret;

	if (!call->peer->can_query)
		return signage_last_acked(display, setting);

	/* Each wait ends with a look at the cache: whoever went first may have asked the same. */
	while ((ret = signage_read_known(display, setting, since)) == -EAGAIN) {
		if (display->warmup.until) {
			ret = signage_warmup_wait(call, setting, since);
		} else if (call->port->speaker != call) {
			ret = signage_call_take_turn(call);
		} else {
			ret = signage_read_line(call, setting);
			if (ret != -EAGAIN)
				break;
			ret = 0;
		}
		if (ret)
			break;
	}
	return ret;
}

int signage_read(struct signage_display *display, const struct signage_setting *setting,
		 struct signage_value *value)
{
	ktime_t since = ktime_sub_ms(ktime_get(), READ_ONCE(display->cache_time_ms));
	struct signage_call call = { };
	int ret;

	ret = signage_call_begin(&call, &display->peer);
	if (ret)
		return ret;

	ret = signage_read_in_call(&call, setting, since);
	if (ret)
		signage_cached(display, setting)->missed = true;
	else
		*value = signage_cached(display, setting)->value;
	signage_call_end(&call);
	return ret;
}
