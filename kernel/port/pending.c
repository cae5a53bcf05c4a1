// SPDX-License-Identifier: GPL-2.0
/* The requests that each peer has yet to answer. port->lock is held throughout. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/* An answer later than this, and than four timeouts, is taken to be lost. */
#define SIGNAGE_PENDING_LIFE_MS	10000

bool signage_request_equal(const struct signage_request *a, const struct signage_request *b)
{
	return a->op == b->op && a->setting == b->setting && a->number == b->number &&
	       a->raw_length == b->raw_length && !memcmp(a->raw, b->raw, a->raw_length);
}

/* Return: when a request that left at @sent can no longer be answered. */
ktime_t signage_pending_expiry(const struct signage_peer *peer, ktime_t sent)
{
	ktime_t timeout = signage_peer_timeout(peer);

	/* With no marker to cancel it, a request has to be waited out, so it cannot last long. */
	if (!signage_has_markers(peer))
		return sent + 2 * timeout;
	return sent + max(4 * timeout, ms_to_ktime(SIGNAGE_PENDING_LIFE_MS));
}

/* Cancel the oldest @count. */
void signage_pending_cancel(struct signage_peer *peer, unsigned int count)
{
	peer->nr_pending -= count;
	memmove(peer->pending, peer->pending + count, peer->nr_pending * sizeof(peer->pending[0]));
}

static void signage_pending_expire(struct signage_peer *peer)
{
	bool awaited = peer->owner && peer->owner->request;
	ktime_t now = ktime_get();
	unsigned int count = 0;

	/* The newest stays for as long as a transaction is waiting for its answer. */
	while (count + awaited < peer->nr_pending &&
	       signage_pending_expiry(peer, peer->pending[count].sent) <= now)
		count++;
	signage_pending_cancel(peer, count);
}

void signage_pending_add(struct signage_peer *peer, const struct signage_request *request,
			 ktime_t sent, u64 serial)
{
	if (peer->nr_pending == SIGNAGE_MAX_PENDING)
		signage_pending_cancel(peer, 1);
	peer->pending[peer->nr_pending++] = (struct signage_pending){ *request, sent, serial };
}

/*
 * Forget the newest request if any frame would answer it. It probably gets none,
 * and would then take the answer to a later query. No marker could cancel it.
 */
void signage_pending_drop_vague(struct signage_peer *peer)
{
	const struct signage_codec *codec = peer->port->model->codec;

	if (peer->nr_pending &&
	    codec->tag(&peer->pending[peer->nr_pending - 1].request) == SIGNAGE_TAG_ANY)
		peer->nr_pending--;
}

/* A new set is about to leave: the answers to all that went before say nothing about it. */
void signage_pending_disown(struct signage_peer *peer)
{
	unsigned int i;

	for (i = 0; i < peer->nr_pending; i++)
		peer->pending[i].serial = 0;
}

/* Return: the index of the oldest pending request that @frame fits, or -ENOENT. */
int signage_pending_find(struct signage_peer *peer, const struct signage_frame *frame)
{
	const struct signage_codec *codec = peer->port->model->codec;
	enum signage_verdict verdict;
	int odd = -ENOENT;
	unsigned int i;

	signage_pending_expire(peer);
	for (i = 0; i < peer->nr_pending; i++) {
		verdict = codec->judge(&peer->pending[i].request, frame);
		if (verdict == SIGNAGE_UNRELATED)
			continue;
		if (!signage_verdict_tentative(verdict))
			return (int)i;
		if (odd < 0)
			odd = (int)i;
	}
	return odd;
}

/* Return: when the newest request left that @frame fits. The one at @index does. */
ktime_t signage_pending_newest(const struct signage_peer *peer, unsigned int index,
			       const struct signage_frame *frame)
{
	const struct signage_codec *codec = peer->port->model->codec;
	unsigned int i = peer->nr_pending - 1;

	while (i > index && codec->judge(&peer->pending[i].request, frame) == SIGNAGE_UNRELATED)
		i--;
	return peer->pending[i].sent;
}

/* Return: whether @frame, which fits the query at @index, could be the ack of a later set. */
bool signage_pending_maybe_ack(const struct signage_peer *peer, unsigned int index,
			       const struct signage_frame *frame)
{
	const struct signage_request *request;

	while (++index < peer->nr_pending) {
		request = &peer->pending[index].request;
		if (request->op == SIGNAGE_OP_SET &&
		    peer->port->model->codec->judge(request, frame) == SIGNAGE_ANSWERED)
			return true;
	}
	return false;
}

/* Return: whether the answer to @pending is as good as one to @txn's @request. */
bool signage_pending_own(const struct signage_transaction *txn,
			 const struct signage_request *request,
			 const struct signage_pending *pending)
{
	const struct signage_peer *peer = txn->peer;
	ktime_t since = txn->wakes && peer->off_since ? peer->off_since : peer->written;

	if (!signage_request_equal(request, &pending->request))
		return false;
	if (pending->serial == txn->serial)
		return true;
	return txn->any_age && request->op == SIGNAGE_OP_GET && pending->sent > since;
}

static bool signage_confuses(const struct signage_peer *peer, const struct signage_pending *pending,
			     const struct signage_request *request)
{
	const struct signage_codec *codec = peer->port->model->codec;
	int theirs = codec->tag(&pending->request);
	int ours = codec->tag(request);

	return theirs == ours || theirs == SIGNAGE_TAG_ANY || ours == SIGNAGE_TAG_ANY;
}

/* Return: whether one of the oldest @count could take the answer to @request. */
bool signage_pending_confuse(const struct signage_peer *peer, unsigned int count,
			     const struct signage_request *request)
{
	while (count--)
		if (signage_confuses(peer, &peer->pending[count], request))
			return true;
	return false;
}

/* Return: how many of the oldest must go before an answer to @request can be trusted. */
unsigned int signage_pending_in_the_way(struct signage_transaction *txn,
					const struct signage_request *request)
{
	struct signage_peer *peer = txn->peer;
	unsigned int count;

	signage_pending_expire(peer);
	for (count = peer->nr_pending; count; count--) {
		const struct signage_pending *pending = &peer->pending[count - 1];

		if (signage_confuses(peer, pending, request) &&
		    !signage_pending_own(txn, request, pending))
			break;
	}
	return count;
}
