// SPDX-License-Identifier: GPL-2.0
/* A request and its answer: waiting, retrying and staying in step. port->lock is held. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "internal.h"

/* How long a display that is already silent keeps the line when a user wants it. */
#define SIGNAGE_GIVE_WAY_MS		50
/* A prompt answer is awaited even through a signal, which saves most restarts. */
#define SIGNAGE_SIGNAL_DELAY_MS		100
/* A display that says it is busy is asked again this often, and for this long. */
#define SIGNAGE_BUSY_PAUSE_MS		500
#define SIGNAGE_BUSY_MS			15000
/* A receiver that a frame has woken stays awake for longer than this. */
#define SIGNAGE_ROUSE_MS		40

static ktime_t signage_give_way_time(const struct signage_transaction *txn)
{
	const struct signage_peer *peer = txn->peer;

	if (peer->misses >= SIGNAGE_TRIES)
		return ktime_add_ms(txn->sent, SIGNAGE_GIVE_WAY_MS);
	return txn->sent + signage_peer_patience(peer);
}

/* Return: 0 when there is nothing more to wait for; txn->match says what came. */
static int signage_await(struct signage_transaction *txn, ktime_t timeout)
{
	ktime_t signals_from = ktime_add_ms(txn->sent, SIGNAGE_SIGNAL_DELAY_MS);
	ktime_t now, until, give_way;
	int ret = 0;

	while (!ret && txn->match != SIGNAGE_MATCH_CERTAIN) {
		now = ktime_get();
		until = txn->sent + timeout;

		/* After a doubtful answer the line is alive, so a better one will be prompt. */
		if (txn->match != SIGNAGE_MATCH_NONE)
			until = min(until, max(txn->answered, txn->sent) +
					   signage_peer_patience(txn->peer));
		if (now >= until)
			break;

		if (signage_must_give_way(txn)) {
			give_way = signage_give_way_time(txn);
			if (now >= give_way && txn->background)
				return -EAGAIN;
			if (now >= give_way)
				signage_release_line(txn);
			else
				until = min(until, give_way);
		}

		if (now < signals_from)
			ret = signage_sleep_through(txn, min(until, signals_from));
		else
			ret = signage_sleep(txn, until);
	}
	return txn->match == SIGNAGE_MATCH_CERTAIN ? 0 : ret;
}

/* As signage_transmit(). With txn->rouses, a query goes first, for a sleeping receiver to lose. */
int signage_deliver(struct signage_transaction *txn, const struct signage_request *request,
		    bool await)
{
	struct signage_request query = { .op = SIGNAGE_OP_GET, .setting = txn->port->markers[0] };
	int ret;

	if (!txn->rouses)
		return signage_transmit(txn, request, await);

	ret = signage_transmit(txn, signage_has_markers(txn->peer) ? &query : request, true) ?:
	      signage_await(txn, ms_to_ktime(SIGNAGE_ROUSE_MS));
	txn->request = NULL;
	if (ret)
		return ret;
	if (txn->match != SIGNAGE_MATCH_NONE)
		return signage_transmit(txn, request, await);
	return signage_transmit_now(txn, request, await);
}

/* Return: 0 if the request was sent and waited for, answered or not. */
static int signage_try(struct signage_transaction *txn, const struct signage_request *request,
		       ktime_t timeout)
{
	struct signage_peer *peer = txn->peer;
	int ret;

	txn->match = SIGNAGE_MATCH_NONE;
	ret = signage_deliver(txn, request, true) ?: signage_await(txn, timeout);
	if (!txn->request)
		return ret;
	txn->request = NULL;

	peer->shaken |= txn->match != SIGNAGE_MATCH_CERTAIN;
	if (!ret || ret == -EAGAIN)
		signage_pace_tried(peer, txn->match);
	if (txn->match != SIGNAGE_MATCH_NONE)
		return ret;

	/* Giving way is a miss too, or a busy port would never find a display dead. */
	if ((!ret || ret == -ETIMEDOUT || ret == -EAGAIN) && peer->misses < SIGNAGE_TRIES)
		peer->misses++;
	if (ret && ret != -ETIMEDOUT)
		return ret;

	peer->counters[SIGNAGE_TIMEOUTS]++;
	signage_port_drop_partial(txn->port, timeout / 2);
	signage_discard_unsent(txn);
	if (!txn->exclusive)
		signage_release_line(txn);
	return 0;
}

/* A busy display has done nothing, so even a key can go again. The background comes back later. */
static int signage_try_while_busy(struct signage_transaction *txn,
				  const struct signage_request *request, ktime_t timeout)
{
	bool certain;
	int ret;

	for (;;) {
		ret = signage_try(txn, request, timeout);
		if (ret || txn->match == SIGNAGE_MATCH_NONE)
			return ret;

		/* "Busy" to an older request is as good, unless this one must not act twice. */
		certain = txn->match == SIGNAGE_MATCH_CERTAIN;
		if (certain && txn->verdict != SIGNAGE_BUSY)
			txn->busy_until = 0;
		if (txn->verdict != SIGNAGE_BUSY || txn->hasty || (!certain && txn->committed))
			return 0;

		if (!txn->busy_until)
			txn->busy_until = ktime_add_ms(ktime_get(), SIGNAGE_BUSY_MS);
		if (!ktime_before(ktime_get(), txn->busy_until))
			return 0;
		if (txn->background || signage_write_waits(txn))
			return signage_rest(txn, 0) ?: -EAGAIN;

		if (!txn->exclusive)
			signage_release_line(txn);
		ret = signage_pause(txn, ktime_add_ms(ktime_get(), SIGNAGE_BUSY_PAUSE_MS));
		if (ret)
			return ret;
		txn->peer->counters[SIGNAGE_RETRIES]++;
	}
}

/* With no marker to put the line in step, all that is left is to let old answers come. */
static int signage_wait_out_pending(struct signage_transaction *txn,
				    const struct signage_request *request)
{
	struct signage_peer *peer = txn->peer;
	unsigned int count;
	int ret;

	while ((count = signage_pending_in_the_way(txn, request))) {
		ret = signage_sleep(txn,
				    signage_pending_expiry(peer, peer->pending[count - 1].sent));
		if (ret)
			return ret;
	}
	if (!peer->shaken)
		return 0;

	/* A copy of the last answer may be on its way too. */
	ret = signage_pause(txn, txn->port->rx.last_byte + signage_peer_patience(peer));
	peer->shaken = ret;
	return ret;
}

/*
 * Return: whether a copy of the last answer could pass for the answer to @request,
 * and mislead. That can be where answers name their command only in part, and
 * where an ack looks like a value.
 */
static bool signage_copy_could_answer(const struct signage_peer *peer,
				      const struct signage_request *request)
{
	const struct signage_setting *last = peer->answered.setting, *next = request->setting;
	const struct signage_codec *codec = peer->port->model->codec;
	int tag = codec->tag(request);
	/* A copy that comes during the pause between commands does no harm. */
	ktime_t now = max(ktime_get(), signage_pace_earliest(peer, true));
	bool repeats = ktime_before(now, peer->repeats_until);

	if (!peer->unnamed_at || peer->unnamed_kind != SIGNAGE_FRAME_VALUE ||
	    (!repeats && now >= peer->unnamed_at + signage_peer_timeout(peer)))
		return false;
	if (tag == SIGNAGE_TAG_UNNAMED || tag != codec->tag(&peer->answered))
		return false;

	/* A copy of a setting's own value is harmless. A copy of an ack is not. */
	if (last && next && next->get && next->get == last->get)
		return repeats && peer->answered.op == SIGNAGE_OP_SET;
	return repeats || !next || next != last;
}

/* Return: whether the answer to @request is worth nothing while the peer is shaken. */
static bool signage_needs_trust(struct signage_transaction *txn,
				const struct signage_request *request)
{
	struct signage_peer *peer = txn->peer;

	if (txn->port->model->codec->tag(request) != SIGNAGE_TAG_UNNAMED)
		return false;

	/* The ack of an earlier try is as good as the next one's, unless it came and was no use. */
	if (peer->writer == txn->serial)
		return peer->acks_void && !request->urgent && txn->match != SIGNAGE_MATCH_NONE;

	if (request->op == SIGNAGE_OP_SET && !request->urgent)
		peer->acks_void |= peer->shaken;
	return true;
}

/*
 * Send a marker, whose answer cannot be mistaken: once that comes, so has
 * everything before it. If it does not, the request goes out all the same.
 * The pending requests and peer->acks_void then keep a wrong answer from counting.
 */
static int signage_get_in_step(struct signage_transaction *txn,
			       const struct signage_request *request, unsigned int try)
{
	const struct signage_codec *codec = txn->port->model->codec;
	struct signage_request marker = { .op = SIGNAGE_OP_GET };
	struct signage_port *port = txn->port;
	struct signage_peer *peer = txn->peer;
	unsigned int i, count;
	bool needs_trust;
	int ret;

	if (!signage_has_markers(peer))
		return signage_wait_out_pending(txn, request);
	if (txn->sparing && peer->misses)
		return 0;

	needs_trust = signage_needs_trust(txn, request);
	for (i = 0; i < port->nr_markers; i++) {
		count = signage_pending_in_the_way(txn, request);
		if (!count && !(needs_trust && peer->shaken) &&
		    !signage_copy_could_answer(peer, request))
			break;

		marker.setting = port->markers[(try + i) % port->nr_markers];
		if (signage_pending_confuse(peer, count, &marker) ||
		    codec->tag(&marker) == codec->tag(request))
			continue;

		ret = signage_try(txn, &marker, signage_peer_patience(peer));
		if (ret || txn->match == SIGNAGE_MATCH_NONE)
			return ret;

		/* An unnamed value leaves the peer shaken. The next marker's would, too. */
		if (txn->match == SIGNAGE_MATCH_CERTAIN && txn->answer.unnamed &&
		    txn->answer.kind == SIGNAGE_FRAME_VALUE)
			needs_trust = false;
	}
	return 0;
}

/*
 * Return: whether a refusal may be meant for junk that got in front of the request.
 * The remains of a lost request are such junk, and so is a glitch on opening the port.
 * A first set is not repeated for that: users rely on hearing of its refusal.
 */
static bool signage_maybe_junk(const struct signage_transaction *txn,
			       const struct signage_request *request, bool after_silence)
{
	return after_silence || (request->op == SIGNAGE_OP_GET && txn->answer.unnamed &&
				 txn->peer->counters[SIGNAGE_RX_FRAMES] == 1);
}

static int signage_conclude(struct signage_transaction *txn)
{
	if (txn->match == SIGNAGE_MATCH_NONE)
		return -ETIMEDOUT;

	/* A refusal claims nothing, so a doubtful one will do. */
	if (signage_verdict_refuses(txn->verdict)) {
		txn->peer->counters[SIGNAGE_REFUSALS]++;
		return -EREMOTEIO;
	}
	return txn->match == SIGNAGE_MATCH_MAYBE_OTHERS ? -ETIMEDOUT : 0;
}

/**
 * signage_exchange() - send a request until it is answered
 * @txn: the transaction
 * @request: the request
 * @tries: how often it may be sent
 * @timeout: how long to wait each time
 *
 * Return: 0 or -EREMOTEIO with the frame in txn->answer, -ETIMEDOUT, -ENODEV,
 * the error for a signal, -ECANCELED, or -EAGAIN if a read or the background gave way.
 */
int signage_exchange(struct signage_transaction *txn, const struct signage_request *request,
		     unsigned int tries, ktime_t timeout)
{
	bool after_silence = false;
	unsigned int try;
	int ret;

	for (try = 0; try < tries; try++) {
		ret = signage_take_turn(txn) ?: signage_get_in_step(txn, request, try);
		if (ret)
			return ret;

		if (try)
			txn->peer->counters[SIGNAGE_RETRIES]++;
		txn->tries = try + 1;
		ret = signage_try_while_busy(txn, request, timeout);
		if (ret)
			return ret;
		if (txn->match == SIGNAGE_MATCH_CERTAIN &&
		    (txn->verdict != SIGNAGE_REFUSED ||
		     !signage_maybe_junk(txn, request, after_silence)))
			break;

		after_silence = txn->match == SIGNAGE_MATCH_NONE;
	}
	return signage_conclude(txn);
}
