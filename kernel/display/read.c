// SPDX-License-Identifier: GPL-2.0
/* A user's read: from the cache if it can be, and otherwise from the line. */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

static int signage_last_acked(struct signage_display *display,
			      const struct signage_setting *setting)
{
	return signage_cached(display, setting)->acked ? 0 : -ENODATA;
}

static bool signage_known_silent(const struct signage_display *display)
{
	return display->state == SIGNAGE_STATE_UNREACHABLE ||
	       signage_phase_off_silently(display->power.phase);
}

/* Return: the result of reading @setting from a display that is not answering. */
static int signage_read_from_state(struct signage_display *display,
				   const struct signage_setting *setting)
{
	if (display->state != SIGNAGE_STATE_STANDBY)
		return -ETIMEDOUT;
	if (setting != display->chain->power)
		return -EHOSTDOWN;
	return signage_phase_off_silently(display->power.phase) ? 0 : -ETIMEDOUT;
}

/* Return: the result of a read that needs no traffic, or -EAGAIN. */
static int signage_read_known(struct signage_display *display,
			      const struct signage_setting *setting, ktime_t since)
{
	if (signage_fresh(display, setting, since))
		return signage_cached(display, setting)->absent ? -ENODATA : 0;
	if (signage_warming_up(display))
		return -EAGAIN;

	if (signage_known_silent(display) && display->peer.misses &&
	    ktime_before(ktime_get(), display->retry_after))
		return signage_read_from_state(display, setting);
	if (display->state == SIGNAGE_STATE_STANDBY && !(setting->flags & SIGNAGE_WITH_POWER) &&
	    signage_fresh(display, display->chain->power, since))
		return -EHOSTDOWN;
	return -EAGAIN;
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
	const struct signage_setting *setting = op->request.setting;
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	bool with_power = setting->flags & SIGNAGE_WITH_POWER;
	bool power = setting == display->chain->power;
	int ret;

	if (power || with_power || signage_power_goes_first(display, setting)) {
		ret = signage_read_power(op);
		if (ret == -ETIMEDOUT)
			return signage_read_from_state(display, setting);
		if (with_power && (!ret || ret == -ENODATA))
			return signage_cached(display, setting)->absent ? -ENODATA : 0;
		if (power && ret == -EREMOTEIO && setting->flags & SIGNAGE_QUERY_OPTIONAL)
			return signage_cached(display, setting)->known ? 0 : -ENODATA;
		if (power || with_power || (ret && ret != -EREMOTEIO))
			return ret;
		/* The answer may have had this value too. */
		if (signage_warming_up(display) || signage_fresh(display, setting, op->began))
			return -EAGAIN;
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
	const struct signage_setting *setting = op->request.setting;
	struct signage_transaction *txn = &op->txn;
	struct signage_display *display = signage_display_of(txn->peer);
	ktime_t since = ktime_sub_ms(op->began, READ_ONCE(display->cache_time_ms));
	int ret;

	if (!txn->peer->can_query)
		return signage_last_acked(display, setting);

	/* Each wait ends with a look at the cache: whoever went first may have asked the same. */
	while ((ret = signage_read_known(display, setting, since)) == -EAGAIN) {
		if (signage_warming_up(display)) {
			ret = signage_warmup_wait(txn, &op->request, since);
			/* It never came on, and that is the answer. */
			if (ret == -ETIMEDOUT && setting == display->chain->power &&
			    display->state == SIGNAGE_STATE_STANDBY)
				return 0;
		} else if (txn->port->line_owner != txn) {
			ret = signage_take_turn(txn);
		} else {
			ret = signage_read_line(op);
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
	struct signage_cached *cached = signage_cached(display, setting);
	struct signage_operation op = {
		.request = { .op = SIGNAGE_OP_GET, .setting = setting },
		.run = signage_run_read,
		.began = ktime_get(),
	};
	int ret;

	ret = signage_transaction_begin(&op.txn, &display->peer);
	if (ret)
		return ret;

	ret = signage_operation_run(&op);
	if (ret) {
		cached->missed = true;
	} else {
		value->number = cached->number;
		strscpy(value->text, cached->text ?: "", sizeof(value->text));
	}
	signage_transaction_end(&op.txn);
	return ret;
}
