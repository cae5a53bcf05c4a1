// SPDX-License-Identifier: GPL-2.0
/*
 * A write is a goal: a value and a deadline. Send the set, ask the display, and
 * repeat until it shows the value. When to do which is up to the goal's ops:
 * value.c has those of a setting, and switch.c those of power. port->lock is held.
 */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/* Send or ask, whichever is due first. Return: 0 if it has shown, -EINPROGRESS, or an error. */
int signage_goal_step(struct signage_transaction *txn, struct signage_goal *goal)
{
	int ret = signage_take_turn(txn);
	ktime_t now = ktime_get();

	if (ret)
		return ret;
	if (goal->next_send <= goal->next_ask)
		return goal->ops->send(txn, goal);

	ret = goal->ops->ask(txn, goal);
	if (ret != -EINPROGRESS || !goal->sends)
		return ret;
	if (now >= goal->deadline)
		return goal->error;

	/* The last word is the display's. */
	goal->next_ask = min(goal->next_ask, goal->deadline);
	if (max(goal->next_send, ktime_get()) >= goal->deadline)
		goal->next_send = KTIME_MAX;
	return ret;
}

/* Return: 0 once the display has shown @goal. Others can have the line between two rounds. */
int signage_pursue(struct signage_transaction *txn, struct signage_goal *goal)
{
	bool sent;
	int ret;

	for (;;) {
		sent = goal->next_send <= goal->next_ask;
		ret = signage_goal_step(txn, goal);
		if (ret != -EINPROGRESS)
			return ret;

		if (sent && signage_goal_due(goal) <= ktime_get())
			continue;
		ret = signage_rest_until(txn, signage_goal_due(goal));
		if (ret)
			return ret;
	}
}

static int signage_set_whole(struct signage_transaction *txn, const struct signage_request *request,
			     unsigned int tries, ktime_t timeout)
{
	signage_void_for(signage_display_of(txn->peer), request->setting);
	if (!txn->port->model->codec->acks)
		return signage_deliver(txn, request, false);
	return signage_exchange(txn, request, tries, timeout);
}

/* Return: as signage_exchange(). 0 says only that the set was acked, or sent if it gets no ack. */
int signage_set(struct signage_transaction *txn, const struct signage_request *request,
		unsigned int tries, ktime_t timeout)
{
	const struct signage_setting *prelude = signage_setting_prelude(request->setting);
	struct signage_request whole = *request;
	bool exclusive = txn->exclusive;
	int ret;

	if (!prelude)
		return signage_set_whole(txn, request, tries, timeout);

	/* A field with no value yet, as in an unset clock, can still be given one. */
	ret = signage_query(txn, prelude, SIGNAGE_TRIES, timeout, NULL);
	if (ret && ret != -ENODATA)
		return ret;
	if (txn->answer.length > sizeof(whole.raw))
		return -EREMOTEIO;

	whole.raw_length = txn->answer.length;
	memcpy(whole.raw, txn->answer.data, whole.raw_length);
	ret = signage_request_check(txn->peer, &whole);
	if (ret)
		return ret;

	/* A broadcast between two tries could change the other fields. */
	txn->exclusive = true;
	ret = signage_set_whole(txn, &whole, tries, timeout);
	txn->exclusive = exclusive;
	return ret;
}

/*
 * For a goal's ops: send @request, which is the goal's or another form of it, and count that.
 * If it has left, a query is due next, even if a signal comes first. Return: as signage_set().
 */
int signage_goal_send(struct signage_transaction *txn, struct signage_goal *goal,
		      const struct signage_request *request, unsigned int tries, ktime_t timeout)
{
	struct signage_peer *peer = txn->peer;
	ktime_t written = peer->written;
	int ret;

	signage_expect(signage_display_of(peer), &goal->request);
	ret = signage_set(txn, request, tries, timeout);
	if (peer->written == written)
		return ret;

	peer->counters[SIGNAGE_RETRIES] += !!goal->sends;
	goal->sends += txn->port->model->codec->acks ? txn->tries : 1;
	goal->next_send = KTIME_MAX;
	goal->next_ask = ktime_get();
	return ret;
}
