// SPDX-License-Identifier: GPL-2.0
/* Putting a request on the wire. port->lock is held, and dropped around the transport. */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/types.h>

#include "internal.h"

/* How long the answers to a broadcast get. They would run into the next answer. */
#define SIGNAGE_BROADCAST_QUIET_MS	250

/* Return: -EINVAL if @request cannot be put into the peer's frames. Needs no lock. */
int signage_request_check(const struct signage_peer *peer, const struct signage_request *request)
{
	u8 bytes[SIGNAGE_FRAME_MAX];

	return min(peer->port->model->codec->encode(request, READ_ONCE(peer->id), bytes), 0);
}

/* A command that was reported as failed must not leave when a stuck port comes free. */
void signage_discard_unsent(struct signage_transaction *txn)
{
	struct signage_port *port = txn->port;

	if (port->line_owner != txn)
		return;

	mutex_unlock(&port->lock);
	port->link->ops->discard(port->link);
	mutex_lock(&port->lock);
}

static int signage_write_frame(struct signage_transaction *txn, const u8 *bytes, size_t length)
{
	ktime_t deadline = txn->sent + signage_peer_timeout(txn->peer);
	struct signage_port *port = txn->port;
	int written, ret;

	/* As on an unplugged cable, it is lost. It must not wait for the next connection. */
	txn->dropped = port->no_carrier;
	if (txn->dropped)
		return 0;

	for (;;) {
		mutex_unlock(&port->lock);
		written = port->link->ops->write(port->link, bytes, length);
		mutex_lock(&port->lock);

		/* An error is as good as no room: if the port has gone, we will be told. */
		written = max(written, 0);
		bytes += written;
		length -= written;
		if (!length)
			return 0;

		/*
		 * A frame is short and alone in the buffer, so this is a tiny
		 * FIFO or a stuck port. Look again when a few bytes could have left.
		 */
		if (ktime_after(ktime_get(), deadline))
			ret = -ETIMEDOUT;
		else
			ret = signage_sleep(txn, ktime_get() + signage_wire_time(port, 4));
		if (ret) {
			signage_discard_unsent(txn);
			return ret;
		}
	}
}

static void signage_note_set(struct signage_transaction *txn, struct signage_peer *peer)
{
	if (peer->writer != txn->serial)
		signage_pending_disown(peer);
	peer->writer = txn->serial;
	peer->written = txn->sent;
}

static void signage_note_broadcast(struct signage_transaction *txn,
				   const struct signage_request *request)
{
	const struct signage_codec *codec = txn->port->model->codec;
	struct signage_peer *peer;

	if (codec->answers_broadcast)
		txn->port->quiet_until = ktime_add_ms(txn->sent, SIGNAGE_BROADCAST_QUIET_MS);

	list_for_each_entry(peer, &txn->port->peers, node) {
		if (peer->broadcast)
			continue;
		signage_note_set(txn, peer);

		/* Some displays answer a broadcast, and that ack could pass for the next. */
		if (codec->answers_broadcast || codec->tag(request) == SIGNAGE_TAG_UNNAMED)
			signage_pending_add(peer, request, txn->sent, 0);
	}
}

/* In @txn's turn, wait until a request may go. Return: 0, or -EAGAIN if it had to give way. */
int signage_keep_gap(struct signage_transaction *txn, bool await)
{
	ktime_t until = signage_pace_earliest(txn->peer, await);
	int ret = 0;

	while (!ret && ktime_before(ktime_get(), until)) {
		if (signage_gives_way(txn) && signage_must_give_way(txn))
			return -EAGAIN;
		ret = signage_sleep(txn, until);
	}
	return ret;
}

/* As signage_transmit(), but with no pause before it. */
int signage_transmit_now(struct signage_transaction *txn, const struct signage_request *request,
			 bool await)
{
	struct signage_peer *peer = txn->peer;
	struct signage_port *port = txn->port;
	u8 bytes[SIGNAGE_FRAME_MAX];
	struct signage_traffic traffic = { .request = request, .bytes = bytes };
	int ret;

	lockdep_assert_held(&port->lock);
	ret = signage_take_turn(txn) ?: signage_wait_for_user(txn);
	if (ret)
		return ret;

	ret = port->model->codec->encode(request, peer->id, bytes);
	if (ret < 0)
		return ret;
	traffic.length = ret;
	traffic.id = signage_user_id(port, peer->id);
	traffic.raw = request->op == SIGNAGE_OP_RAW;

	port->sent = max(port->sent, ktime_get()) + signage_wire_time(port, traffic.length);
	port->sent_length = traffic.length;
	txn->sent = port->sent;
	txn->match = SIGNAGE_MATCH_NONE;
	signage_pace_sent(peer, txn->sent, await);

	if (traffic.raw)
		port->raw_until = signage_pending_expiry(peer, txn->sent);
	if (traffic.raw ||
	    (request->op == SIGNAGE_OP_SET && request->setting->flags & SIGNAGE_ONCE))
		txn->committed = true;
	if (peer->broadcast)
		signage_note_broadcast(txn, request);
	else if (request->op != SIGNAGE_OP_GET)
		signage_note_set(txn, peer);

	if (await || (!peer->broadcast && traffic.raw))
		signage_pending_add(peer, request, txn->sent, await ? txn->serial : 0);
	if (await)
		txn->request = request;

	peer->counters[SIGNAGE_TX_FRAMES]++;
	signage_deframer_sent(&port->rx.deframer, bytes, traffic.length);
	raw_notifier_call_chain(&port->monitors, 0, &traffic);
	return signage_write_frame(txn, bytes, traffic.length);
}

/* Send @request in @txn's turn. With @await, the receiver will look out for its answer. */
int signage_transmit(struct signage_transaction *txn, const struct signage_request *request,
		     bool await)
{
	return signage_take_turn(txn) ?: signage_keep_gap(txn, await) ?:
	       signage_transmit_now(txn, request, await);
}

/* Wait until what @txn sent has left. */
int signage_drain(struct signage_transaction *txn)
{
	ktime_t deadline = txn->sent + signage_peer_timeout(txn->peer);
	struct signage_port *port = txn->port;
	bool drained;
	int ret = txn->dropped ? -ETIMEDOUT : 0;

	/* The transport's own wait polls, and for a pty or an adapter it can end early. */
	while (!ret && ktime_before(ktime_get(), txn->sent))
		ret = signage_sleep_through(txn, txn->sent);

	while (!ret) {
		mutex_unlock(&port->lock);
		drained = signage_link_drained(port->link);
		mutex_lock(&port->lock);

		if (port->gone)
			ret = -ENODEV;
		else if (drained)
			return 0;
		else if (ktime_after(ktime_get(), deadline))
			ret = -ETIMEDOUT;
		else
			ret = signage_sleep(txn, ktime_get() + signage_wire_time(port, 1));
	}

	signage_discard_unsent(txn);
	return ret;
}

/*
 * After signage_drain(), wait until the last frame has surely left. Adapters such
 * as the CH340 and PL2303 say that they have drained while it is still in the chip.
 */
int signage_wait_wire(struct signage_transaction *txn)
{
	struct signage_port *port = txn->port;

	return signage_pause(txn, ktime_get() + signage_wire_time(port, port->sent_length + 1));
}
