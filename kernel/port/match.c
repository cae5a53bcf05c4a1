// SPDX-License-Identifier: GPL-2.0
/* Which peer sent an answer, and which request it belongs to. port->lock is held. */
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/types.h>

#include "internal.h"

/* A late copy of an ack looks just like the next set's. A line that made one makes more. */
#define SIGNAGE_REPEATS_MS (60 * 60 * 1000)
#define SIGNAGE_SHAKY_MS	(24 * 60 * 60 * 1000)

/* Return: the owner of frames that have no ID, or NULL if there is only a broadcast peer. */
struct signage_peer *signage_first_peer(struct signage_port *port)
{
	struct signage_peer *peer;

	list_for_each_entry(peer, &port->peers, node)
		if (!peer->broadcast)
			return peer;
	return NULL;
}

/* Return: whether @frame, which has no ID, could be a late answer from @peer. */
static bool signage_might_be_late(struct signage_peer *peer, const struct signage_frame *frame)
{
	ktime_t timeout = signage_peer_timeout(peer);

	if (signage_pending_find(peer, frame) < 0)
		return false;

	/* A dead display always has queries pending. Only a false ack is worth so much caution. */
	return frame->kind == SIGNAGE_FRAME_ACK ||
	       ktime_before(ktime_get(), peer->pending[peer->nr_pending - 1].sent + timeout);
}

/* Return: the only peer that an answer with no ID can have come from, or NULL. */
static struct signage_peer *signage_guess_sender(struct signage_port *port,
						 const struct signage_frame *frame)
{
	struct signage_transaction *txn = port->line_owner;
	struct signage_peer *peer, *sender = NULL;
	unsigned int nr_peers = 0;

	list_for_each_entry(peer, &port->peers, node)
		nr_peers += !peer->broadcast;
	if (nr_peers <= 1)
		return signage_first_peer(port);

	if (txn && txn->request)
		sender = txn->peer;
	list_for_each_entry(peer, &port->peers, node)
		if (peer != sender && signage_might_be_late(peer, frame))
			return NULL;
	return sender;
}

/* Return: the peer that sent an answer or a key, or NULL if that cannot be told. */
struct signage_peer *signage_find_sender(struct signage_port *port,
					 const struct signage_frame *frame)
{
	struct signage_peer *peer;

	if (frame->id == SIGNAGE_ID_NONE)
		return frame->kind == SIGNAGE_FRAME_KEY ? signage_first_peer(port) :
							  signage_guess_sender(port, frame);

	list_for_each_entry(peer, &port->peers, node)
		if (!peer->broadcast && (peer->id == frame->id || peer->id == SIGNAGE_ID_NONE))
			return peer;
	return NULL;
}

static bool signage_ack_untrusted(const struct signage_peer *peer,
				  const struct signage_request *request)
{
	return peer->acks_void && request->op == SIGNAGE_OP_SET && !request->urgent &&
	       peer->port->model->codec->tag(request) == SIGNAGE_TAG_UNNAMED;
}

static enum signage_match signage_weigh(struct signage_transaction *txn, unsigned int index,
					enum signage_verdict verdict,
					const struct signage_frame *frame)
{
	struct signage_peer *peer = txn->peer;
	const struct signage_pending *pending = &peer->pending[index];
	bool query = pending->request.op == SIGNAGE_OP_GET;
	bool after_ack = query && peer->acks_with_values && peer->answered.op == SIGNAGE_OP_SET;

	if (!signage_pending_own(txn, txn->request, pending) ||
	    (query && signage_pending_maybe_ack(peer, index, frame)))
		return SIGNAGE_MATCH_MAYBE_OTHERS;
	if (verdict == SIGNAGE_ANSWERED && signage_ack_untrusted(peer, txn->request))
		return SIGNAGE_MATCH_MAYBE_OTHERS;
	if (verdict == SIGNAGE_ANSWERED_ODDLY || signage_verdict_tentative(verdict))
		return SIGNAGE_MATCH_MAYBE_DAMAGED;

	/* On a real line, so early an ack, refusal or unnamed value belongs to something older. */
	if ((frame->unnamed || !query || after_ack || signage_verdict_refuses(verdict)) &&
	    signage_pace_too_early(peer, pending->sent, after_ack ? frame->length : 0))
		return SIGNAGE_MATCH_TOO_EARLY;
	return SIGNAGE_MATCH_CERTAIN;
}

/* Return: how well @frame suits the transaction that awaits an answer from @peer, if any. */
static enum signage_match signage_offer(struct signage_peer *peer, unsigned int index,
					const struct signage_frame *frame)
{
	const struct signage_codec *codec = peer->port->model->codec;
	struct signage_transaction *txn = peer->owner;
	enum signage_verdict verdict;
	enum signage_match match;

	if (!txn || !txn->request || txn->match == SIGNAGE_MATCH_CERTAIN)
		return SIGNAGE_MATCH_NONE;
	verdict = codec->judge(txn->request, frame);
	if (verdict == SIGNAGE_UNRELATED) {
		/* The display was busy with an older request, so this one's time starts now. */
		txn->sent = max(txn->sent, peer->port->rx.last_byte);
		return SIGNAGE_MATCH_NONE;
	}

	match = signage_weigh(txn, index, verdict, frame);
	if (match >= txn->match) {
		txn->match = match;
		txn->verdict = verdict;
		txn->answer = *frame;
		txn->answered = peer->port->rx.last_byte;
	}
	return match;
}

/* Return: whether a copy of @frame could pass for a success that it says nothing about. */
static bool signage_copy_misleads(const struct signage_peer *peer,
				  const struct signage_frame *frame)
{
	return frame->kind == SIGNAGE_FRAME_ACK ||
	       (frame->kind == SIGNAGE_FRAME_VALUE && (frame->unnamed || peer->acks_with_values));
}

/* Look out for two such frames in a row where one was due. */
static void signage_note_copy(struct signage_peer *peer, const struct signage_frame *frame,
			      bool stray)
{
	ktime_t now = peer->port->rx.last_byte;
	bool misleads = signage_copy_misleads(peer, frame);
	bool spare = stray || (peer->owner && peer->owner->match == SIGNAGE_MATCH_TOO_EARLY);

	if (misleads && spare && peer->unnamed_at &&
	    now < peer->unnamed_at + signage_peer_timeout(peer))
		peer->repeats_until = ktime_add_ms(now, SIGNAGE_REPEATS_MS);
	peer->unnamed_at = misleads ? now : 0;
	peer->unnamed_kind = frame->kind;
}

static void signage_take_stray(struct signage_peer *peer, const struct signage_frame *frame)
{
	peer->shaken = true;

	/* With no request, there is no telling what an unnamed value is the value of. */
	if (frame->kind != SIGNAGE_FRAME_VALUE || frame->unnamed)
		peer->counters[SIGNAGE_BAD_FRAMES]++;
	else if (peer->port->ops)
		peer->port->ops->values(peer, frame, NULL);
}

void signage_match_answer(struct signage_peer *peer, const struct signage_frame *frame)
{
	int index = signage_pending_find(peer, frame);
	struct signage_port *port = peer->port;
	struct signage_pending pending;
	enum signage_match match;

	peer->counters[SIGNAGE_RX_FRAMES]++;
	if (index >= 0 && peer->pending[index].request.op == SIGNAGE_OP_SET)
		peer->acks_with_values |= frame->kind == SIGNAGE_FRAME_VALUE;
	signage_note_copy(peer, frame, index < 0);
	if (index < 0) {
		signage_take_stray(peer, frame);
		return;
	}

	pending = peer->pending[index];
	match = signage_offer(peer, index, frame);
	peer->answered = pending.request;
	/* So short a silence of a running display was the line's doing. */
	if (peer->misses && peer->misses < SIGNAGE_TRIES && !peer->off_since)
		port->shaky_until = ktime_add_ms(port->rx.last_byte, SIGNAGE_SHAKY_MS);
	peer->misses = 0;

	if (pending.request.op == SIGNAGE_OP_GET) {
		peer->acks_void = false;
		peer->shaken &= match != SIGNAGE_MATCH_CERTAIN;
	}
	if (signage_copy_misleads(peer, frame) && port->rx.last_byte < peer->repeats_until)
		peer->shaken = true;

	/* With later requests pending, this may answer any of them. It took at least so long. */
	if (index < peer->nr_pending - 1)
		peer->pace.latency = max(peer->pace.latency, port->rx.last_byte -
					 signage_pending_newest(peer, index, frame));
	else if (match != SIGNAGE_MATCH_TOO_EARLY)
		signage_pace_answered(peer, pending.sent);

	/* What may be a repeat leaves the request pending, for the real answer. */
	if (match != SIGNAGE_MATCH_TOO_EARLY &&
	    !signage_verdict_tentative(port->model->codec->judge(&pending.request, frame)))
		signage_pending_cancel(peer, index + 1);

	/* If the request was lost, an unnamed value belongs to a later one. */
	if (match < SIGNAGE_MATCH_MAYBE_DAMAGED && frame->kind == SIGNAGE_FRAME_VALUE &&
	    !frame->unnamed && port->ops)
		port->ops->values(peer, frame, &pending);
	if (peer->owner)
		wake_up_process(peer->owner->task);
}
