// SPDX-License-Identifier: GPL-2.0
/* What each answer and each silence says about a display. port->lock is held. */
#include <linux/compiler.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/notifier.h>
#include <linux/printk.h>
#include <linux/types.h>

#include "internal.h"

/* Keep the setting "power" in line with the state. @when is 0 unless the display just showed it. */
static void signage_follow_state(struct signage_display *display, ktime_t when)
{
	const struct signage_setting *setting = display->chain->power;
	struct signage_cached *cached = signage_cached(display, setting);
	int power = signage_phase_power(display->power.phase);

	/* A starting display is meant to be on, and has yet to say so: a reader waits for that. */
	if (power < 0 || display->power.phase == SIGNAGE_PHASE_STARTING)
		cached->confirmed = 0;
	else if (when || (cached->known ? cached->number != power : !power))
		signage_record_number(display, setting, power, when);
}

/* What comes back may be another unit. */
static void signage_forget_habits(struct signage_display *display)
{
	const struct signage_setting *setting;

	display->summary_failures = 0;
	display->answers_when_off = false;
	signage_for_each_setting(setting, signage_model_of(display)) {
		signage_cached(display, setting)->answered = false;
		signage_cached(display, setting)->unaskable = false;
	}
}

static void signage_announce(struct signage_display *display, enum signage_state old)
{
	struct signage_notice notice = { .written = display->written };

	signage_void_values(display);
	if (display->state == SIGNAGE_STATE_ON && old != SIGNAGE_STATE_UNKNOWN)
		signage_poll_soon(display);

	if (display->state == SIGNAGE_STATE_UNREACHABLE) {
		signage_forget_habits(display);
		pr_notice_ratelimited("%s: no answer from the display\n", display->name);
	} else if (old == SIGNAGE_STATE_UNREACHABLE) {
		pr_notice_ratelimited("%s: the display is back\n", display->name);
	}

	raw_notifier_call_chain(&display->listeners, SIGNAGE_EVENT_STATE, &notice);
}

static void signage_begin_probing(struct signage_display *display)
{
	display->warmup.next_probe = display->peer.can_query ? ktime_get() : KTIME_MAX;
	display->warmup.signs_left = 0;
	display->warmup.deaf = display->peer.misses == SIGNAGE_TRIES;
}

/* The display seems off just now. Its start counts from the last time that this was so. */
static void signage_note_off(struct signage_display *display)
{
	display->warmup.ready = ktime_add_ms(ktime_get(),
					     signage_model_of(display)->timing.startup_ms);
}

/* The end of a warm-up has the same cause as its beginning. */
static void signage_note_cause(struct signage_display *display, enum signage_phase to)
{
	const struct signage_cached *cached = signage_cached(display, display->chain->power);
	int power = signage_phase_power(to);

	display->written = signage_expected(cached, power) ||
			   (display->written && power > 0 && signage_warming_up(display));
}

/**
 * signage_power_event() - run the power state machine, and do what it says
 * @display: the display
 * @event: what happened
 * @when: the time at which the display showed its power, or 0 if it did not
 */
void signage_power_event(struct signage_display *display, enum signage_power_event event,
			 ktime_t when)
{
	enum signage_state old = display->state;
	struct signage_power_step step;

	lockdep_assert_held(&display->chain->port.lock);
	step = signage_power_next(display->power, event, ktime_get(),
				  signage_switch_timeout(display));
	if (step.next.phase != display->power.phase) {
		dev_dbg(READ_ONCE(display->dev), "event %d: phase %d -> %d\n", event,
			display->power.phase, step.next.phase);
		signage_note_cause(display, step.next.phase);
	}
	display->power = step.next;
	WRITE_ONCE(display->state, signage_phase_state(step.next.phase));
	signage_follow_state(display, when);

	/* Mere silence ends no shutdown: three frames may have been lost. */
	if (event == SIGNAGE_SAYS_OFF || event == SIGNAGE_WENT_OFF)
		display->going_off = 0;
	if (display->state == SIGNAGE_STATE_ON)
		display->peer.off_since = 0;
	else if (display->state == SIGNAGE_STATE_STANDBY && !display->peer.off_since)
		display->peer.off_since = ktime_get();
	if (old == SIGNAGE_STATE_STANDBY || display->state == SIGNAGE_STATE_STANDBY)
		signage_note_off(display);
	if (step.work & SIGNAGE_DO_PROBE)
		signage_begin_probing(display);
	if (step.work & SIGNAGE_DO_FAIL)
		display->warmup.failures++;
	if (step.work & SIGNAGE_DO_RELEASE)
		signage_port_wake(&display->chain->port, &display->peer);
	if (step.work & SIGNAGE_DO_ANNOUNCE)
		signage_announce(display, old);
	if (step.work)
		signage_poll_schedule(display->chain);
}

/* @asked: it is the answer to a query that was sent just now. */
void signage_learn_report(struct signage_display *display, enum signage_power_report report,
			  ktime_t when, bool asked)
{
	bool switching_on = signage_switching_on(display);

	display->spoke = when;
	if (report == SIGNAGE_POWER_STOPPING)
		display->going_off = ktime_add_ms(ktime_get(), SIGNAGE_SHUTDOWN_MS);
	if (report == SIGNAGE_POWER_ON ? !switching_on : !signage_coming_on(display))
		display->on_sent = 0;

	if (report == SIGNAGE_POWER_STARTING) {
		signage_power_event(display, SIGNAGE_STARTS, 0);
	} else if (signage_report_on(report) && switching_on) {
		if (!signage_going_off(display))
			signage_power_event(display, SIGNAGE_STARTED, when);
	} else if (signage_report_on(report)) {
		signage_power_event(display, SIGNAGE_SAYS_ON, when);
		if (report == SIGNAGE_POWER_STOPPING)
			signage_power_event(display, SIGNAGE_STOPS, when);
	} else {
		display->answers_when_off |= asked;
		display->going_off = 0;
		signage_note_off(display);
		/* While the power-on is being repeated, "off" only means "not yet". */
		if (!switching_on || display->power.phase != SIGNAGE_PHASE_STARTING)
			signage_power_event(display, asked ? SIGNAGE_SAYS_OFF : SIGNAGE_WENT_OFF,
					    when);
	}
}

/* It has given some value other than power. A warm-up goes by its own probes. */
static void signage_note_life(struct signage_display *display)
{
	if (!signage_model_of(display)->answers_in_standby && !signage_warming_up(display) &&
	    display->state != SIGNAGE_STATE_STANDBY)
		signage_power_event(display, SIGNAGE_WORKS, 0);
}

/* Record a value that the display gave in passing, and draw the conclusions. */
void signage_learn(struct signage_display *display, const struct signage_setting *setting,
		   const struct signage_value *value, ktime_t when)
{
	if (setting == display->chain->power) {
		signage_learn_report(display, value->number, when, false);
		return;
	}

	display->spoke = when;
	signage_note_life(display);
	signage_cached(display, setting)->answered = true;
	signage_record(display, setting, value, when);
}

/* Return: as the codec's extract(), but -ENOMSG for a setting that is not cached. */
int signage_extract(struct signage_display *display, const struct signage_setting *setting,
		    const struct signage_frame *frame, struct signage_value *value)
{
	if (!setting->get || setting->role == SIGNAGE_ROLE_DISPLAY_ID)
		return -ENOMSG;

	value->text[0] = '\0';
	return signage_model_of(display)->codec->extract(setting, frame, value);
}

/* An answer need not name its command, so the question decides whose values it can hold. */
static bool signage_covers(struct signage_display *display, const struct signage_setting *asked,
			   const struct signage_setting *setting)
{
	if (asked == signage_model_of(display)->summary)
		return signage_setting_everyday(setting);
	return setting->get == asked->get;
}

/* Learn every value in the answer to the query for @asked. @late: nobody waited for it. */
void signage_learn_answer(struct signage_display *display, const struct signage_setting *asked,
			  const struct signage_frame *frame, ktime_t when, bool late)
{
	const struct signage_setting *setting, *power = display->chain->power;
	struct signage_value value;
	bool on = true;
	int ret;

	if (signage_covers(display, asked, power)) {
		ret = signage_extract(display, power, frame, &value);
		display->power_answered |= !ret;
		if (!ret)
			signage_learn_report(display, value.number, when, !late);
		on = !ret && value.number == SIGNAGE_POWER_ON;
	}

	signage_for_each_setting(setting, signage_model_of(display)) {
		if (setting == power || !signage_covers(display, asked, setting))
			continue;
		/* What a display that is not on says of the rest is not to be believed. */
		if (!on && !signage_with_power(display, setting))
			continue;

		ret = signage_extract(display, setting, frame, &value);
		if (!ret) {
			signage_learn(display, setting, &value, when);
		} else if (ret == -ENODATA) {
			signage_note_life(display);
			signage_cached(display, setting)->answered = true;
			signage_record_error(display, setting, ret, when);
		}
	}
}

/* A request may have gone unanswered. A display that is starting is allowed to be deaf. */
void signage_note_silence(struct signage_display *display)
{
	bool lost = display->answers_when_off || display->power.phase == SIGNAGE_PHASE_STANDBY;

	if (!display->peer.misses || signage_warming_up(display))
		return;

	/* A power goal draws its own conclusions. */
	display->silent_at = ktime_get();
	if (display->peer.misses < SIGNAGE_TRIES || display->switching)
		return;

	/* Some displays say "off" once, and then fall silent. Many leave a network in standby. */
	if (display->power.phase == SIGNAGE_PHASE_ASLEEP || display->chain->port.networked)
		lost = false;
	display->answers_when_off = false;
	signage_power_event(display, lost ? SIGNAGE_LOST : SIGNAGE_SILENT, 0);
}
