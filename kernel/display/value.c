// SPDX-License-Identifier: GPL-2.0
/* The goal of a write to any setting but power. port->lock is held. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "internal.h"

/* How long a value may take to show. */
#define SIGNAGE_SHOW_MS		10000
/*
 * A repeat can start a slow change anew. So the second set goes this long after
 * the first, and the third only this long before the end.
 */
#define SIGNAGE_RESEND_MS	500

static bool signage_has_other_set(const struct signage_request *request)
{
	const struct signage_setting *other = request->setting->other;

	return other && other->set &&
	       (!other->choices || signage_choice_find(other, request->number));
}

static int signage_send_value(struct signage_transaction *txn, struct signage_goal *goal)
{
	struct signage_request request = goal->request;
	struct signage_cached *cached = signage_cached(signage_display_of(txn->peer),
						       request.setting);
	unsigned int sends = goal->sends, tries = SIGNAGE_TRIES - sends;
	bool other = signage_has_other_set(&request) && cached->other != sends % 2;
	bool acks = txn->port->model->codec->acks, stood = cached->acked;
	int ret;

	if (request.setting->flags & SIGNAGE_ONCE)
		tries = 1;
	if (other)
		request.setting = request.setting->other;
	ret = signage_goal_send(txn, goal, &request, tries, signage_peer_timeout(txn->peer));
	if (!sends)
		goal->deadline = ktime_add_ms(ktime_get(), SIGNAGE_SHOW_MS);
	if (!ret) {
		goal->acked = acks;
		goal->other = other;
	}
	/* After a signal, nobody has looked for the ack. With no queries, that try is void. */
	if (ret == -ERESTARTSYS && goal->sends > sends && !txn->peer->can_query)
		goal->sends--;
	if (ret == -ERESTARTSYS && goal->sends < SIGNAGE_TRIES)
		goal->next_send = 0;
	if (goal->sends == sends || (ret && !signage_display_failed(ret)))
		return ret;
	if (!ret || goal->acked)
		return -EINPROGRESS;

	goal->error = ret;
	if (ret == -EREMOTEIO && goal->sends == 1 && txn->verdict != SIGNAGE_BUSY &&
	    signage_has_other_set(&goal->request)) {
		goal->next_send = 0;
		return -EINPROGRESS;
	}
	if (ret == -EREMOTEIO && txn->tries == 1) {
		/* A plain refusal changed nothing, so a value that was acked before stands. */
		cached->acked = stood && txn->match == SIGNAGE_MATCH_CERTAIN;
		cached->expected_until = 0;
		return ret;
	}

	/* Only the ack may have been lost, so the display gets one question. */
	goal->deadline = 0;
	return -EINPROGRESS;
}

/* Return: 0 if the unit is on and has never answered this query, so that the ack has to do. */
static int signage_settle_for_ack(struct signage_transaction *txn, struct signage_goal *goal)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_cached *cached = signage_cached(display, goal->request.setting);
	int ret;

	if (!goal->acked || cached->answered ||
	    (!cached->unaskable && ktime_before(ktime_get(), goal->deadline)))
		return -EINPROGRESS;

	ret = signage_check_power(txn, SIGNAGE_TRIES, signage_peer_timeout(txn->peer));
	if (ret && !signage_display_failed(ret))
		return ret;
	if (ret || display->state != SIGNAGE_STATE_ON)
		return -EINPROGRESS;

	cached->unaskable = true;
	return 0;
}

/* Return: 1 if a query can show @setting, 0 if not, or what interrupted it. */
static int signage_askable(struct signage_transaction *txn, const struct signage_setting *setting)
{
	struct signage_display *display = signage_display_of(txn->peer);
	int ret;

	if (!setting->get || !txn->peer->can_query)
		return 0;
	if (!(setting->flags & SIGNAGE_QUERY_SHARED) || display->power_answered)
		return 1;

	ret = signage_check_power(txn, SIGNAGE_TRIES, signage_peer_timeout(txn->peer));
	return ret == -EREMOTEIO ? 0 : ret ?: 1;
}

static bool signage_answer_shows(const struct signage_transaction *txn,
				 const struct signage_request *set, s32 number)
{
	const struct signage_codec *codec = txn->port->model->codec;

	return number == signage_setting_reads_as(set->setting, set->number) ||
	       (codec->shows && codec->shows(set, &txn->answer));
}

static int signage_ask_value(struct signage_transaction *txn, struct signage_goal *goal)
{
	const struct signage_setting *setting = goal->request.setting;
	struct signage_peer *peer = txn->peer;
	struct signage_display *display = signage_display_of(peer);
	struct signage_cached *cached = signage_cached(display, setting);
	bool acks = txn->port->model->codec->acks;
	bool doubtful = cached->unaskable || (acks && !goal->acked);
	s32 number;
	int ret;

	ret = signage_askable(txn, setting);
	if (ret <= 0)
		return ret ?: goal->acked ? 0 : goal->error;

	ret = signage_query(txn, setting, 1, doubtful ? signage_peer_patience(peer) :
			    signage_peer_timeout(peer), &number);
	if (ret && !signage_display_failed(ret))
		return ret;
	if (!ret || ret == -ENODATA)
		signage_learn_answer(display, setting, &txn->answer, txn->answered, false);

	if (!ret && signage_answer_shows(txn, &goal->request, number)) {
		if (signage_has_other_set(&goal->request))
			cached->other = goal->other;
		goal->shown = true;
		return 0;
	}
	if (acks && !goal->acked)
		return goal->error;

	goal->next_ask = ktime_add_ms(txn->sent, SIGNAGE_ASK_PAUSE_MS);
	goal->error = ret == -ETIMEDOUT ? ret : -EREMOTEIO;
	if (acks && ret && ret != -ENODATA)
		return signage_settle_for_ack(txn, goal);

	/* Where sets get no ack, silence is all that tells of a dead line. */
	if (goal->sends >= SIGNAGE_TRIES)
		return peer->misses == SIGNAGE_TRIES ? ret : -EINPROGRESS;
	if (ret == -ETIMEDOUT)
		goal->next_send = 0;
	else if (goal->sends == 1)
		goal->next_send = ktime_add_ms(peer->written, SIGNAGE_RESEND_MS);
	else
		goal->next_send = ktime_sub_ms(goal->deadline, SIGNAGE_RESEND_MS);
	return -EINPROGRESS;
}

static const struct signage_goal_ops signage_value_ops = {
	.send = signage_send_value,
	.ask = signage_ask_value,
};

/* Pursue @goal, which has its request and is otherwise zero, or was interrupted. */
int signage_write_value(struct signage_transaction *txn, struct signage_goal *goal)
{
	int ret;

	if (!goal->ops)
		goal->error = -ETIMEDOUT;
	goal->ops = &signage_value_ops;
	ret = signage_pursue(txn, goal);

	/* The port has counted the refusals that came as such. */
	if (ret == -EREMOTEIO && txn->verdict == SIGNAGE_ANSWERED && goal->error == ret &&
	    (goal->acked || !txn->port->model->codec->acks))
		txn->peer->counters[SIGNAGE_REFUSALS]++;
	return ret;
}
