// SPDX-License-Identifier: GPL-2.0
/*
 * After power-on a display can be deaf for many seconds, or answer nothing but
 * power, or refuse everything. Whoever is waiting for it asks for power and
 * volume in turn; if nobody is, the poller does. port->lock is held.
 */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "internal.h"

/* The pause after a prompt "not yet". Silence is its own pause. */
#define SIGNAGE_PROBE_PAUSE_MS	200

/* Unless @visible, the display is probably ready: it shows as warming only if it is not. */
void signage_warmup_begin(struct signage_display *display, bool visible)
{
	struct signage_warmup *warmup = &display->warmup;
	ktime_t now = ktime_get();

	warmup->until = ktime_add_ms(now, READ_ONCE(display->warmup_timeout_ms));
	warmup->next_probe = display->peer.can_query ? now : warmup->until;
	warmup->power_asked = false;
	warmup->shown = display->peer.can_query && visible ? SIGNAGE_STATE_UNREACHABLE :
							     SIGNAGE_STATE_ON;
	display->switched_off = false;

	if (visible)
		signage_set_state(display, SIGNAGE_STATE_WARMING);
	signage_poll_schedule(display->chain);
}

void signage_warmup_end(struct signage_display *display, enum signage_state state)
{
	display->warmup.until = 0;
	signage_set_state(display, state);
	signage_port_wake(&display->chain->port, &display->peer);
	signage_poll_schedule(display->chain);
}

/* Return: whether the warm-up is over. */
static bool signage_warmup_expire(struct signage_display *display)
{
	struct signage_warmup *warmup = &display->warmup;

	if (warmup->until && !ktime_before(ktime_get(), warmup->until)) {
		warmup->failures++;
		signage_warmup_end(display, warmup->shown);
	}
	return !warmup->until;
}

static int signage_warmup_ask_power(struct signage_call *call, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_warmup *warmup = &display->warmup;
	int ret;

	ret = signage_ask(call, display->chain->power, 1, timeout);

	/* While it says that it is off, an answer to anything else proves nothing. */
	warmup->power_asked = ret || warmup->shown == SIGNAGE_STATE_ON;
	if (ret == -EREMOTEIO)
		warmup->shown = SIGNAGE_STATE_ON;
	else if (ret == -ETIMEDOUT && call->peer->misses > 1)
		warmup->shown = SIGNAGE_STATE_UNREACHABLE;

	signage_port_wake(call->port, call->peer);
	return ret;
}

/* Probe once, if that is due. Return: 0, or what interrupted it. */
int signage_warmup_step(struct signage_call *call)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_warmup *warmup = &display->warmup;
	bool for_power = !warmup->power_asked;
	ktime_t now = ktime_get();
	struct signage_value value;
	ktime_t timeout;
	int ret;

	if (signage_warmup_expire(display) || now < warmup->next_probe)
		return 0;

	timeout = min(signage_peer_timeout(call->peer), warmup->until - now);
	if (for_power) {
		ret = signage_warmup_ask_power(call, timeout);
	} else {
		warmup->power_asked = false;
		call->any_age = true;
		ret = signage_query(call, display->chain->volume, 1, timeout, &value);
		call->any_age = false;
	}
	if (ret && !signage_display_failed(ret))
		return ret;
	if (!warmup->until)
		return 0;

	if (!for_power && !ret) {
		signage_warmup_end(display, SIGNAGE_STATE_ON);
	} else if (ret == -ETIMEDOUT || !warmup->power_asked) {
		warmup->next_probe = ktime_add_ms(now, SIGNAGE_PROBE_PAUSE_MS);
		signage_set_state(display, SIGNAGE_STATE_WARMING);
	}
	return 0;
}

/**
 * signage_warmup_wait() - wait until the display is ready
 * @call: a user's call, to a peer that can be queried
 * @reading: optional: a setting; a value for it ends the wait too
 * @since: how old that value may be
 *
 * Return: 0, -ETIMEDOUT if the warm-up's time ran out, or what interrupted it.
 */
int signage_warmup_wait(struct signage_call *call, const struct signage_setting *reading,
			ktime_t since)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_warmup *warmup = &display->warmup;
	unsigned int failures = warmup->failures;
	int ret = 0;

	warmup->helpers++;
	while (!ret && !signage_warmup_expire(display)) {
		if (reading &&
		    signage_fresh(display, signage_cached(display, reading)->confirmed, since))
			break;

		ret = signage_call_rest(call, min(warmup->next_probe, warmup->until));
		if (!ret && warmup->until && !ktime_before(ktime_get(), warmup->next_probe))
			ret = signage_call_take_turn(call) ?: signage_warmup_step(call);
	}
	warmup->helpers--;
	signage_poll_schedule(display->chain);

	return ret ?: warmup->failures == failures ? 0 : -ETIMEDOUT;
}

/* Where there are no queries, the set that is waiting has to be its own probe. */
int signage_warmup_repeat(struct signage_call *call, const struct signage_request *request)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_request power_on = {
		.op = SIGNAGE_OP_SET,
		.setting = display->chain->power,
		.number = 1,
	};
	/* What cannot be repeated goes once power-on shows that the display can hear. */
	bool once = request->setting->flags & SIGNAGE_ONCE;
	struct signage_warmup *warmup = &display->warmup;
	ktime_t next;
	int ret;

	/* The call keeps its turn: every other write would have to wait for the same thing. */
	do {
		next = ktime_add_ms(ktime_get(), SIGNAGE_REPEAT_MS);
		ret = signage_set(call, once ? &power_on : request, 1,
				  ms_to_ktime(SIGNAGE_REPEAT_MS));
		if (!signage_display_failed(ret))
			break;

		warmup->shown = ret == -ETIMEDOUT ? SIGNAGE_STATE_UNREACHABLE : SIGNAGE_STATE_ON;
		signage_set_state(display, SIGNAGE_STATE_WARMING);
		ret = signage_call_pause(call, min(next, warmup->until));
		if (!ret && signage_warmup_expire(display))
			ret = -ETIMEDOUT;
		call->peer->counters[SIGNAGE_RETRIES] += !ret;
	} while (!ret);

	if (!ret && once)
		ret = signage_set(call, request, 1, signage_peer_timeout(call->peer));
	if (!ret && request->setting != display->chain->power)
		signage_warmup_end(display, SIGNAGE_STATE_ON);
	return ret;
}
