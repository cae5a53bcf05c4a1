// SPDX-License-Identifier: GPL-2.0
/* What is known about a display, and what each thing heard adds to it. port->lock is held. */
#include <linux/compiler.h>
#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/printk.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/* With one timeout for the first read, this keeps reading every file under two seconds. */
#define SIGNAGE_RETRY_MS	2500

static void signage_void_values(struct signage_display *display)
{
	const struct signage_setting *setting;

	signage_for_each_setting(setting, signage_model_of(display))
		if (setting != display->chain->power)
			signage_cached(display, setting)->confirmed = 0;
}

void signage_set_state(struct signage_display *display, enum signage_state state)
{
	enum signage_state old = display->state;
	struct signage_notice notice = { };

	if (state == old)
		return;

	WRITE_ONCE(display->state, state);
	signage_void_values(display);
	if (state == SIGNAGE_STATE_ON && old != SIGNAGE_STATE_UNKNOWN)
		signage_poll_soon(display);

	if (state == SIGNAGE_STATE_UNREACHABLE) {
		signage_cached(display, display->chain->power)->confirmed = 0;
		display->power_checked = 0;
		display->switched_off = false;
		pr_notice_ratelimited("%s: no answer from the display\n", display->name);
	} else if (old == SIGNAGE_STATE_UNREACHABLE) {
		pr_notice_ratelimited("%s: the display is back\n", display->name);
	}

	raw_notifier_call_chain(&display->listeners, SIGNAGE_EVENT_STATE, &notice);
}

static bool signage_differs(const struct signage_cached *cached, const struct signage_value *value)
{
	return !cached->known || cached->value.number != value->number ||
	       strcmp(cached->value.text, value->text);
}

/* Keep a value, and tell the listeners if it is news. */
void signage_record(struct signage_display *display, const struct signage_setting *setting,
		    const struct signage_value *value, ktime_t when)
{
	struct signage_cached *cached = signage_cached(display, setting);
	struct signage_notice notice = { .setting = setting, .value = value };

	cached->confirmed = when;
	if (!signage_differs(cached, value))
		return;

	notice.first = !cached->known && !cached->missed;
	cached->value = *value;
	cached->known = true;
	if (setting->role == SIGNAGE_ROLE_INPUT)
		WRITE_ONCE(display->input, value->number);
	raw_notifier_call_chain(&display->listeners, SIGNAGE_EVENT_VALUE, &notice);
}

static void signage_learn_power(struct signage_display *display, bool on, ktime_t when)
{
	enum signage_state state = on ? SIGNAGE_STATE_ON : SIGNAGE_STATE_STANDBY;

	display->power_checked = when;
	display->power_answered = true;
	if (on)
		display->switched_off = false;

	if (display->warmup.until) {
		display->warmup.shown = state;
		return;
	}
	/* Somebody else switched it on, and it needs the same time to start. */
	if (on && display->state == SIGNAGE_STATE_STANDBY)
		signage_warmup_begin(display, false);
	signage_set_state(display, state);
}

/* Record a value that the display gave, and draw the conclusions. */
void signage_learn(struct signage_display *display, const struct signage_setting *setting,
		   const struct signage_value *value, ktime_t when)
{
	if (setting == display->chain->power) {
		signage_record(display, setting, value, when);
		signage_learn_power(display, value->number, when);
		return;
	}

	if (display->state == SIGNAGE_STATE_UNKNOWN || display->state == SIGNAGE_STATE_UNREACHABLE)
		signage_set_state(display, SIGNAGE_STATE_ON);
	signage_record(display, setting, value, when);
}

static bool signage_carries(struct signage_display *display, const struct signage_frame *frame,
			    const struct signage_setting *setting, struct signage_value *value)
{
	value->text[0] = '\0';
	return setting->get && setting->role != SIGNAGE_ROLE_DISPLAY_ID &&
	       !signage_model_of(display)->codec->extract(setting, frame, value);
}

/* One answer can carry the values of several settings. */
void signage_learn_frame(struct signage_display *display, const struct signage_frame *frame,
			 ktime_t when)
{
	const struct signage_setting *setting;
	struct signage_value value;

	signage_for_each_setting(setting, signage_model_of(display))
		if (signage_carries(display, frame, setting, &value))
			signage_learn(display, setting, &value, when);
}

/* A request went unanswered. */
void signage_note_silence(struct signage_display *display)
{
	static const struct signage_value off;

	if (!display->peer.misses || display->warmup.until || display->switching_on)
		return;

	display->retry_after = ktime_add_ms(ktime_get(), SIGNAGE_RETRY_MS);
	if (display->peer.misses < SIGNAGE_TRIES)
		return;

	if (display->switched_off) {
		signage_record(display, display->chain->power, &off, 0);
		signage_set_state(display, SIGNAGE_STATE_STANDBY);
	} else {
		signage_set_state(display, SIGNAGE_STATE_UNREACHABLE);
	}
}

/* Return: whether what was confirmed at @confirmed will do for a reader of @since. */
bool signage_fresh(struct signage_display *display, ktime_t confirmed, ktime_t since)
{
	/* The clock stands still in suspend, and readers wake before we hear of it. */
	return confirmed && confirmed >= since && !display->chain->port.suspended;
}

static void signage_void(struct signage_display *display, const struct signage_setting *setting)
{
	struct signage_cached *cached = signage_cached(display, setting);

	cached->confirmed = 0;
	cached->acked = false;
	if (setting == display->chain->power) {
		display->power_checked = 0;
		display->retry_after = 0;
	}
}

void signage_void_all(struct signage_display *display)
{
	const struct signage_setting *setting;

	signage_for_each_setting(setting, signage_model_of(display))
		signage_void(display, setting);
}

/* Forget whatever a write to @written can change. */
void signage_void_for(struct signage_display *display, const struct signage_setting *written)
{
	const struct signage_setting *setting;

	if (written->flags & SIGNAGE_ONCE) {
		signage_void_all(display);
		return;
	}

	signage_for_each_setting(setting, signage_model_of(display))
		if (setting == written || (setting->get && setting->get == written->get) ||
		    (written->flags & SIGNAGE_PRESET && setting != display->chain->power))
			signage_void(display, setting);
}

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

	if (setting == display->chain->power) {
		display->power_checked = 0;
		display->retry_after = 0;
	}
	signage_poll_want(display, setting);
}

static void signage_take_unasked(struct signage_display *display,
				 const struct signage_setting *setting,
				 const struct signage_value *value)
{
	const struct signage_peer *peer = &display->peer;
	bool power = setting == display->chain->power;
	ktime_t now = ktime_get();

	if (!(setting->flags & SIGNAGE_ANNOUNCED)) {
		signage_take_hint(display, setting, value);
		return;
	}

	/* These may be its last words. */
	if (power && !value->number && display->state == SIGNAGE_STATE_ON)
		display->switched_off = true;

	/* Soon after a write, it could be a repeat of an answer from before. */
	if ((peer->written && now < peer->written + 2 * signage_peer_timeout(peer)) ||
	    (!power && display->state != SIGNAGE_STATE_ON))
		signage_take_hint(display, setting, value);
	else
		signage_learn(display, setting, value, now);
}

static void signage_on_values(struct signage_peer *peer, const struct signage_frame *frame,
			      const struct signage_debt *late)
{
	struct signage_display *display = signage_display_of(peer);
	const struct signage_setting *setting;
	struct signage_value value;

	if (late) {
		/* It held at some time after it was asked for; a later set outdates it. */
		if (late->request.op == SIGNAGE_OP_GET && late->sent > peer->written &&
		    !frame->odd_length)
			signage_learn_frame(display, frame, late->sent);
		return;
	}

	signage_for_each_setting(setting, signage_model_of(display))
		if (signage_carries(display, frame, setting, &value))
			signage_take_unasked(display, setting, &value);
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
