// SPDX-License-Identifier: GPL-2.0
/* The answers that each peer still owes. port->lock is held throughout. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "port.h"

/* An answer later than this, and than four timeouts, is taken to be lost. */
#define SIGNAGE_DEBT_LIFE_MS	10000

bool signage_request_equal(const struct signage_request *a, const struct signage_request *b)
{
	return a->op == b->op && a->setting == b->setting && a->number == b->number &&
	       a->second_form == b->second_form && a->raw_length == b->raw_length &&
	       !memcmp(a->raw, b->raw, a->raw_length);
}

ktime_t signage_debt_expiry(const struct signage_peer *peer, const struct signage_debt *debt)
{
	ktime_t timeout = signage_peer_timeout(peer);

	/* With no query to cancel it, a debt has to be waited out, so it cannot be long. */
	if (!peer->can_query)
		return debt->sent + 2 * timeout;
	return debt->sent + max(4 * timeout, ms_to_ktime(SIGNAGE_DEBT_LIFE_MS));
}

/* Cancel the oldest @count. */
void signage_debts_cancel(struct signage_peer *peer, unsigned int count)
{
	peer->nr_debts -= count;
	memmove(peer->debts, peer->debts + count, peer->nr_debts * sizeof(peer->debts[0]));
}

static void signage_debts_expire(struct signage_peer *peer)
{
	bool awaited = peer->owner && peer->owner->request;
	ktime_t now = ktime_get();
	unsigned int count = 0;

	/* The newest debt stays for as long as a call is waiting for its answer. */
	while (count + awaited < peer->nr_debts &&
	       signage_debt_expiry(peer, &peer->debts[count]) <= now)
		count++;
	signage_debts_cancel(peer, count);
}

void signage_debt_add(struct signage_peer *peer, const struct signage_request *request,
		      ktime_t sent, u64 call)
{
	if (peer->nr_debts == SIGNAGE_MAX_DEBTS)
		signage_debts_cancel(peer, 1);
	peer->debts[peer->nr_debts++] = (struct signage_debt){ *request, sent, call };
}

/*
 * A request that any frame would answer, and that probably gets none, would
 * take the answer to a later query; and no query could go first to cancel it.
 */
void signage_debt_forgive_vague(struct signage_peer *peer)
{
	const struct signage_codec *codec = peer->port->model->codec;

	if (peer->nr_debts &&
	    codec->tag(&peer->debts[peer->nr_debts - 1].request) == SIGNAGE_TAG_ANY)
		peer->nr_debts--;
}

/* A new set is about to leave: the answers to all that went before say nothing about it. */
void signage_debts_disown(struct signage_peer *peer)
{
	unsigned int i;

	for (i = 0; i < peer->nr_debts; i++)
		peer->debts[i].call = 0;
}

/* Return: the index of the oldest debt that @frame fits, or -ENOENT. */
int signage_debt_paid_by(struct signage_peer *peer, const struct signage_frame *frame)
{
	const struct signage_codec *codec = peer->port->model->codec;
	int odd = -ENOENT;
	unsigned int i;

	signage_debts_expire(peer);
	for (i = 0; i < peer->nr_debts; i++) {
		switch (codec->judge(&peer->debts[i].request, frame)) {
		case SIGNAGE_UNRELATED:
			break;
		case SIGNAGE_REFUSED_ODDLY:
			if (odd < 0)
				odd = i;
			break;
		default:
			return i;
		}
	}
	return odd;
}

/* Return: whether the answer to @debt is as good as one to @call's @request. */
bool signage_debt_own(const struct signage_call *call, const struct signage_request *request,
		      const struct signage_debt *debt)
{
	if (!signage_request_equal(request, &debt->request))
		return false;
	return debt->call == call->serial ||
	       (call->any_age && request->op == SIGNAGE_OP_GET && debt->sent > call->peer->written);
}

static bool signage_debt_confuses(const struct signage_peer *peer, const struct signage_debt *debt,
				  const struct signage_request *request)
{
	const struct signage_codec *codec = peer->port->model->codec;
	int theirs = codec->tag(&debt->request);
	int ours = codec->tag(request);

	return theirs == ours || theirs == SIGNAGE_TAG_ANY || ours == SIGNAGE_TAG_ANY;
}

/* Return: whether one of the oldest @count debts could take the answer to @request. */
bool signage_debts_confuse(const struct signage_peer *peer, unsigned int count,
			   const struct signage_request *request)
{
	while (count--)
		if (signage_debt_confuses(peer, &peer->debts[count], request))
			return true;
	return false;
}

/* Return: how many of the oldest debts must go before an answer to @request can be trusted. */
unsigned int signage_debts_in_the_way(struct signage_call *call,
				      const struct signage_request *request)
{
	struct signage_peer *peer = call->peer;
	unsigned int count;

	signage_debts_expire(peer);
	for (count = peer->nr_debts; count; count--) {
		const struct signage_debt *debt = &peer->debts[count - 1];

		if (signage_debt_confuses(peer, debt, request) &&
		    !signage_debt_own(call, request, debt))
			break;
	}
	return count;
}
