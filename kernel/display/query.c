// SPDX-License-Identifier: GPL-2.0
/* Asking a display, and working out why it did not answer. port->lock is held. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "internal.h"

/* Send what gets no answer, and wait until it has left. */
int signage_send(struct signage_transaction *txn, const struct signage_request *request)
{
	return signage_transmit(txn, request, false) ?: signage_drain(txn);
}

int signage_send_step(struct signage_transaction *txn, const struct signage_step *step,
		      unsigned int tries)
{
	struct signage_request request = signage_set_request(step->setting, step->number);

	if (txn->peer->broadcast)
		return signage_send(txn, &request);
	return signage_exchange(txn, &request, tries, signage_peer_timeout(txn->peer));
}

/* Choose what the next query reads. Return: -ENODATA if the unit's ack shows that it lacks that. */
static int signage_select(struct signage_transaction *txn, const struct signage_setting *setting,
			  unsigned int tries)
{
	const struct signage_step *step = signage_step(setting, SIGNAGE_BEFORE_GET);
	int ret = step ? signage_send_step(txn, step, tries) : 0;

	if (ret == -EREMOTEIO && txn->verdict == SIGNAGE_REFUSED &&
	    txn->answer.kind != SIGNAGE_FRAME_NAK)
		return -ENODATA;
	return ret;
}

/*
 * Ask for @setting, and leave the conclusions to the caller. @number is optional.
 * Return: 0 or -ENODATA with the frame in txn->answer, or as signage_exchange().
 */
int signage_query(struct signage_transaction *txn, const struct signage_setting *setting,
		  unsigned int tries, ktime_t timeout, s32 *number)
{
	struct signage_display *display = signage_display_of(txn->peer);
	bool any_age = txn->any_age, no_memory = false;
	bool *other = setting->other ? &signage_cached(display, setting)->other : &no_memory;
	struct signage_value value;
	int ret;

	ret = signage_select(txn, setting, tries);
	if (ret)
		return ret;

	/* A display in standby may answer nothing else that could cancel an old power query. */
	txn->any_age |= setting == display->chain->power;
	ret = signage_fetch_frame(txn, setting, other, tries, timeout);
	txn->any_age = any_age;

	if (!ret || ret == -EREMOTEIO)
		signage_found(display);
	if (ret || setting == txn->port->model->summary)
		return ret;

	ret = txn->port->model->codec->extract(setting, &txn->answer, &value);
	if (!ret && number)
		*number = value.number;
	return ret;
}

/* Send @query to learn @setting. Return: -ENOMSG if the answer did not tell. */
static int signage_ask_with(struct signage_transaction *txn, const struct signage_setting *query,
			    const struct signage_setting *setting, unsigned int tries,
			    ktime_t timeout)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_cached *cached = signage_cached(display, setting);
	int ret;

	ret = signage_query(txn, query, tries, timeout, NULL);
	if (ret && ret != -ENODATA)
		return ret;

	signage_learn_answer(display, query, &txn->answer, txn->answered, false);
	if (query == display->chain->power)
		return ret;
	if (cached->confirmed == txn->answered)
		return cached->error;
	return display->state == SIGNAGE_STATE_STANDBY ? -EHOSTDOWN : -ENOMSG;
}

/* No one frame has the value of a text in parts, and half of it must not be learnt. */
static int signage_ask_parts(struct signage_transaction *txn, const struct signage_setting *setting,
			     unsigned int tries, ktime_t timeout)
{
	struct signage_value value;
	int ret = signage_fetch(txn, setting, tries, timeout, &value);

	if (!ret)
		signage_learn(signage_display_of(txn->peer), setting, &value, txn->answered);
	return ret;
}

static bool signage_summary_will_do(const struct signage_display *display,
				    const struct signage_setting *setting)
{
	bool maybe_on = display->state == SIGNAGE_STATE_ON ||
			display->state == SIGNAGE_STATE_UNKNOWN;

	return signage_model_of(display)->summary && signage_setting_everyday(setting) &&
	       display->summary_failures < SIGNAGE_TRIES && !display->peer.misses && maybe_on &&
	       !signage_warming_up(display);
}

/* A plain query worked where the summary got @error. Some units lack the summary. */
static void signage_blame_summary(struct signage_display *display, int error)
{
	if (display->state != SIGNAGE_STATE_ON || ktime_before(ktime_get(), display->power.settled))
		return;
	display->summary_failures += error == -EREMOTEIO ? SIGNAGE_TRIES : 1;
}

/* Ask for @setting, and learn from the answer. Return: 0 with the value in the cache. */
int signage_ask(struct signage_transaction *txn, const struct signage_setting *setting,
		unsigned int tries, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(txn->peer);
	int summary = 0;
	int ret;

	if (setting->rest)
		return signage_ask_parts(txn, setting, tries, timeout);

	if (signage_summary_will_do(display, setting)) {
		summary = signage_ask_with(txn, txn->port->model->summary, setting, 1, timeout);
		if (!summary || summary == -ENODATA)
			display->summary_failures = 0;
		if (summary != -ETIMEDOUT && summary != -EREMOTEIO && summary != -ENOMSG)
			return summary;
		if (summary == -ETIMEDOUT && tries > 1)
			tries--;
	}

	ret = signage_ask_with(txn, setting, setting, tries, timeout);
	if (summary && !ret)
		signage_blame_summary(display, summary);
	return ret == -ENOMSG ? -ENODATA : ret;
}

/*
 * The display has refused the query for power. The signs of life are its alternatives, since
 * standby refuses those too. Return: 0 for on, -EHOSTDOWN for off, -EREMOTEIO if they cannot tell.
 */
int signage_ask_signs(struct signage_transaction *txn, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_chain *chain = display->chain;
	int ret = -EREMOTEIO;
	unsigned int i;

	display->power_answered = false;
	if (txn->port->model->answers_in_standby)
		return ret;

	for (i = 0; i < chain->nr_signs && ret == -EREMOTEIO && txn->verdict != SIGNAGE_BUSY; i++)
		ret = signage_query(txn, chain->signs[i], 1, timeout, NULL);
	if (ret == -ETIMEDOUT || (ret == -EREMOTEIO && txn->verdict != SIGNAGE_BUSY))
		return -EHOSTDOWN;
	return ret == -ENODATA ? 0 : ret;
}

/* Return: -EREMOTEIO, with power in the cache if the signs of life have shown it. */
static int signage_infer_power(struct signage_transaction *txn, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(txn->peer);
	int ret = signage_ask_signs(txn, timeout);

	if (ret && ret != -EHOSTDOWN)
		return ret;
	/* One lost answer does not make a running display go off. */
	if (!signage_warming_up(display) &&
	    !(ret && txn->peer->misses && display->state == SIGNAGE_STATE_ON))
		signage_power_event(display, ret ? SIGNAGE_SAYS_OFF : SIGNAGE_WORKS, ktime_get());
	return -EREMOTEIO;
}

/* Bring the state up to date. Return: the result of the power query. */
int signage_check_power(struct signage_transaction *txn, unsigned int tries, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(txn->peer);
	int ret;

	ret = signage_try_spare(txn) ?: signage_ask(txn, display->chain->power, tries, timeout);
	if (ret == -ETIMEDOUT || ret == -EAGAIN)
		signage_note_silence(display);
	return ret == -EREMOTEIO ? signage_infer_power(txn, timeout) : ret;
}

/* Make up the tries, but without waiting long: the display has had its time. */
int signage_recheck_power(struct signage_transaction *txn)
{
	struct signage_peer *peer = txn->peer;

	return signage_check_power(txn, peer->misses ? signage_tries_left(peer) : 1,
				   signage_peer_patience(peer));
}

/* A refusal or silence may only mean standby. Return: the error for the user. */
int signage_explain(struct signage_transaction *txn, int error)
{
	struct signage_display *display = signage_display_of(txn->peer);
	int ret = 0;

	if (error != -ETIMEDOUT && error != -EREMOTEIO)
		return error;

	if (txn->peer->can_query)
		ret = signage_recheck_power(txn);
	else
		signage_note_silence(display);

	/* After a signal the cause is still open. What must not be restarted keeps its error. */
	if (ret == -ENODEV || ret == -ERESTARTSYS)
		return ret;
	return display->state == SIGNAGE_STATE_STANDBY ? -EHOSTDOWN : error;
}
