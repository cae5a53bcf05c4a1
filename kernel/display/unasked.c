// SPDX-License-Identifier: GPL-2.0
/* Frames that nobody was waiting for: late answers, reports and keys. port->lock is held. */
#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/types.h>

#include "internal.h"

/* A frame that may be old, or a repeat, is no value; but it is a reason to ask. */
static void signage_take_hint(struct signage_display *display,
			      const struct signage_setting *setting,
			      const struct signage_value *value)
{
	struct signage_cached *cached = signage_cached(display, setting);

	if (display->state == SIGNAGE_STATE_UNREACHABLE) {
		setting = display->chain->power;
	} else if (signage_differs(cached, value)) {
		cached->confirmed = 0;
		if (!signage_setting_everyday(setting) && !(setting->flags & SIGNAGE_ANNOUNCED))
			return;
	} else {
		return;
	}

	if (setting == display->chain->power)
		display->silent_at = 0;
	signage_poll_want(display, setting);
}

static void signage_take_report(struct signage_display *display,
				const struct signage_setting *setting,
				const struct signage_value *value)
{
	const struct signage_peer *peer = &display->peer;
	bool power = setting == display->chain->power;
	ktime_t now = ktime_get();
	/* Soon after a write, it could be a repeat of an answer from before. */
	bool maybe_old = peer->written && now < peer->written + 2 * signage_peer_timeout(peer);

	if (!maybe_old && (power || display->state == SIGNAGE_STATE_ON)) {
		signage_learn(display, setting, value, now);
		return;
	}

	/* If it is true, the display may not answer the question. */
	if (power && !value->number && display->power.phase == SIGNAGE_PHASE_ON)
		signage_power_event(display, SIGNAGE_STOPS, 0);
	signage_take_hint(display, setting, value);
}

static void signage_on_values(struct signage_peer *peer, const struct signage_frame *frame,
			      const struct signage_pending *late)
{
	struct signage_display *display = signage_display_of(peer);
	const struct signage_setting *setting;
	struct signage_value value;

	if (late) {
		/* It held at some time after it was asked for; a later set outdates it. */
		if (late->request.op == SIGNAGE_OP_GET && late->sent > peer->written &&
		    !frame->odd_length)
			signage_learn_answer(display, late->request.setting, frame, late->sent,
					     true);
		return;
	}

	signage_for_each_setting(setting, signage_model_of(display)) {
		if (signage_extract(display, setting, frame, &value))
			continue;
		if (setting->flags & SIGNAGE_ANNOUNCED)
			signage_take_report(display, setting, &value);
		else
			signage_take_hint(display, setting, &value);
	}
}

static void signage_on_key(struct signage_peer *peer, u8 scancode)
{
	struct signage_notice notice = { .scancode = scancode };

	raw_notifier_call_chain(&signage_display_of(peer)->listeners, SIGNAGE_EVENT_KEY, &notice);
}

const struct signage_port_ops signage_display_port_ops = {
	.values = signage_on_values,
	.key = signage_on_key,
};
