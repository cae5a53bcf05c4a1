// SPDX-License-Identifier: GPL-2.0
/* A user's read: from the cache if it can be, and otherwise from the line. */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "internal.h"

/* With one timeout for the first read, this keeps reading every file under two seconds. */
#define SIGNAGE_RETRY_MS	2500

static int signage_last_acked(struct signage_display *display,
			      const struct signage_setting *setting)
{
	return signage_cached(display, setting)->acked ? 0 : -ENODATA;
}

static bool signage_known_silent(const struct signage_display *display)
{
	return display->state == SIGNAGE_STATE_UNREACHABLE ||
	       display->power.phase == SIGNAGE_PHASE_ASLEEP;
}

/* Return: the result of reading @setting from a display that is not answering. */
static int signage_read_from_state(struct signage_display *display,
				   const struct signage_setting *setting)
{
	if (display->state != SIGNAGE_STATE_STANDBY)
		return -ETIMEDOUT;
	if (setting != display->chain->power)
		return -EHOSTDOWN;
	return display->power.phase == SIGNAGE_PHASE_ASLEEP ? 0 : -ETIMEDOUT;
}

/* Return: the result of a read that needs no traffic, or -EAGAIN. */
static int signage_read_known(struct signage_operation *op, ktime_t since)
{
	const struct signage_setting *setting = op->goal.request.setting;
	struct signage_display *display = op->display;
	bool off = display->state == SIGNAGE_STATE_STANDBY && !signage_with_power(display, setting);
	ktime_t silent_since = since;

	if (!off && signage_fresh(display, setting, since))
		return signage_cached(display, setting)->error;
	/* Whoever reads sensors reads those of all displays, and must not wait for one. */
	if (signage_setting_sensor(setting) &&
	    (signage_warming_up(display) || signage_switching_on(display)))
		return -ENODATA;
	if (signage_warming_up(display))
		return -EAGAIN;

	if (op->max_age_ms == SIGNAGE_USUAL_AGE)
		silent_since = min(since, ktime_sub_ms(ktime_get(), SIGNAGE_RETRY_MS));
	if (signage_known_silent(display) && display->peer.misses && display->silent_at &&
	    display->silent_at >= silent_since)
		return signage_read_from_state(display, setting);
	return off && signage_fresh(display, display->chain->power, since) ? -EHOSTDOWN : -EAGAIN;
}

static int signage_read_power(struct signage_operation *op)
{
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	ktime_t timeout = signage_peer_timeout(txn->peer);
	int ret;

	if (display->state != SIGNAGE_STATE_STANDBY && !signage_known_silent(display))
		return signage_check_power(txn, signage_tries(op), timeout);

	/* Somebody who reads every file of a sleeping display should not wait for three tries. */
	ret = signage_check_power(txn, 1, timeout);
	if (ret == -ETIMEDOUT && !signage_known_silent(display))
		ret = signage_recheck_power(txn);
	return ret;
}

/* Return: whether an answer for @setting means nothing until power has been asked. */
static bool signage_power_goes_first(const struct signage_display *display,
				     const struct signage_setting *setting)
{
	if (setting->flags & SIGNAGE_QUERY_SHARED && !display->power_answered)
		return true;
	if (display->state == SIGNAGE_STATE_UNKNOWN)
		return signage_model_of(display)->answers_in_standby;
	return display->state != SIGNAGE_STATE_ON;
}

/* Return: 0 with the value in the cache, an error, or -EAGAIN to look at the state again. */
static int signage_read_line(struct signage_operation *op)
{
	const struct signage_setting *setting = op->goal.request.setting;
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	bool with_power = signage_with_power(display, setting);
	int ret;

	if (with_power || signage_power_goes_first(display, setting)) {
		ret = signage_read_power(op);
		if (ret == -ETIMEDOUT)
			return signage_read_from_state(display, setting);
		if (ret && ret != -EREMOTEIO && !(with_power && ret == -ENODATA))
			return ret;
		/* The answer may have had this value too. */
		if (signage_warming_up(display) || signage_fresh(display, setting, op->began))
			return -EAGAIN;
		if (with_power)
			return ret ?: signage_cached(display, setting)->error;
		if (setting->flags & SIGNAGE_QUERY_SHARED && !display->power_answered)
			return signage_last_acked(display, setting);
		if (display->state == SIGNAGE_STATE_STANDBY)
			return -EHOSTDOWN;
	}

	ret = signage_ask(txn, setting, signage_tries(op), signage_peer_timeout(txn->peer));
	return signage_explain(txn, ret);
}

static int signage_run_read(struct signage_operation *op)
{
	const struct signage_setting *setting = op->goal.request.setting;
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	ktime_t since = ktime_sub_ms(op->began, op->max_age_ms == SIGNAGE_USUAL_AGE ?
				     READ_ONCE(display->cache_time_ms) : op->max_age_ms);
	int ret;

	if (!txn->peer->can_query)
		return signage_last_acked(display, setting);

	/* An answer that is on its way tells of the time at which it was asked for. */
	if (op->max_age_ms != SIGNAGE_USUAL_AGE && txn->peer->owner &&
	    txn->peer->owner->sent < since) {
		ret = signage_take_turn(txn);
		if (ret)
			return ret;
		since = ktime_get();
	}

	/* Each wait ends with a look at the cache: whoever went first may have asked the same. */
	while ((ret = signage_read_known(op, since)) == -EAGAIN) {
		if (signage_warming_up(display)) {
			ret = signage_warmup_wait(txn, &op->goal.request, since);
		} else if (txn->port->line_owner != txn) {
			ret = signage_take_turn(txn);
		} else {
			ret = signage_read_line(op);
			/* If the display is silent altogether, its state says so. */
			if (ret == -EREMOTEIO ||
			    (ret == -ETIMEDOUT && display->state == SIGNAGE_STATE_ON))
				signage_record_error(display, setting, ret, ktime_get());
			if (ret != -EAGAIN)
				break;
			ret = 0;
		}
		if (ret)
			break;
	}
	return ret;
}

/* @max_age_ms: how old the value may be, or SIGNAGE_USUAL_AGE. */
int signage_read(struct signage_display *display, const struct signage_setting *setting,
		 s64 max_age_ms, struct signage_value *value)
{
	struct signage_operation op = {
		.display = display,
		.goal.request = { .op = SIGNAGE_OP_GET, .setting = setting },
		.run = signage_run_read,
		.max_age_ms = max_age_ms,
		.began = ktime_get(),
		.value = value,
	};

	return signage_operation_run(&op);
}
