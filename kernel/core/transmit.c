// SPDX-License-Identifier: GPL-2.0
/* Putting a request on the wire. port->lock is held, and dropped around the transport. */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/types.h>

#include "port.h"

/* Return: -EINVAL if @request cannot be put into the peer's frames. Needs no lock. */
int signage_request_check(const struct signage_peer *peer, const struct signage_request *request)
{
	u8 bytes[SIGNAGE_FRAME_MAX];

	return min(peer->port->model->codec->encode(request, READ_ONCE(peer->id), bytes), 0);
}

/* A command that was reported as failed must not leave when a stuck port comes free. */
void signage_discard_unsent(struct signage_call *call)
{
	struct signage_port *port = call->port;

	if (port->speaker != call)
		return;

	mutex_unlock(&port->lock);
	port->link->ops->discard(port->link);
	mutex_lock(&port->lock);
}

static int signage_write_frame(struct signage_call *call, const u8 *bytes, size_t length)
{
	ktime_t deadline = call->sent + signage_peer_timeout(call->peer);
	struct signage_port *port = call->port;
	int written, ret;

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
			ret = signage_call_sleep(call, ktime_get() + signage_wire_time(port, 4));
		if (ret) {
			signage_discard_unsent(call);
			return ret;
		}
	}
}

static void signage_note_set(struct signage_call *call, struct signage_peer *peer)
{
	if (peer->writer != call->serial)
		signage_debts_disown(peer);
	peer->writer = call->serial;
	peer->written = call->sent;
}

static void signage_note_broadcast(struct signage_call *call, const struct signage_request *request)
{
	const struct signage_codec *codec = call->port->model->codec;
	struct signage_peer *peer;

	list_for_each_entry(peer, &call->port->peers, node) {
		if (peer->broadcast)
			continue;
		signage_note_set(call, peer);

		/* Some displays answer a broadcast, and that ack could pass for the next. */
		if (codec->tag(request) == SIGNAGE_TAG_UNNAMED)
			signage_debt_add(peer, request, call->sent, 0);
	}
}

static int signage_keep_gap(struct signage_call *call)
{
	unsigned int gap = READ_ONCE(call->peer->command_gap_ms);
	struct signage_port *port = call->port;
	ktime_t until = ktime_add_ms(max(port->sent, port->rx.last_byte), gap);
	int ret = 0;

	while (gap && !ret && ktime_before(ktime_get(), until)) {
		if (call->background && signage_call_must_give_way(call))
			return -EAGAIN;
		ret = signage_call_sleep(call, until);
	}
	return ret;
}

/* Send @request in the call's turn. With @await, the receiver will look out for its answer. */
int signage_transmit(struct signage_call *call, const struct signage_request *request, bool await)
{
	struct signage_peer *peer = call->peer;
	struct signage_port *port = call->port;
	u8 bytes[SIGNAGE_FRAME_MAX];
	struct signage_traffic traffic = { .request = request, .bytes = bytes };
	int ret;

	ret = signage_call_take_turn(call) ?: signage_keep_gap(call);
	if (ret)
		return ret;

	ret = port->model->codec->encode(request, peer->id, bytes);
	if (ret < 0)
		return ret;
	traffic.length = ret;
	traffic.id = signage_user_id(port, peer->id);

	port->sent = max(port->sent, ktime_get()) + signage_wire_time(port, traffic.length);
	call->sent = port->sent;
	call->doubt = SIGNAGE_NO_ANSWER;

	if (request->op == SIGNAGE_OP_RAW || (request->op == SIGNAGE_OP_SET &&
					      request->setting->flags & SIGNAGE_ONCE))
		call->committed = true;
	if (peer->broadcast)
		signage_note_broadcast(call, request);
	else if (request->op != SIGNAGE_OP_GET)
		signage_note_set(call, peer);

	if (await || (!peer->broadcast && request->op == SIGNAGE_OP_RAW))
		signage_debt_add(peer, request, call->sent, await ? call->serial : 0);
	if (await)
		call->request = request;

	peer->counters[SIGNAGE_TX_FRAMES]++;
	raw_notifier_call_chain(&port->monitors, 0, &traffic);
	return signage_write_frame(call, bytes, traffic.length);
}

/* Wait until what the call sent has left. */
int signage_drain(struct signage_call *call)
{
	ktime_t deadline = call->sent + signage_peer_timeout(call->peer);
	struct signage_port *port = call->port;
	bool drained;
	int ret = 0;

	/* The transport's own wait polls, and for a pty or an adapter it can end early. */
	while (!ret && ktime_before(ktime_get(), call->sent))
		ret = signage_call_sleep_through(call, call->sent);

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
			ret = signage_call_sleep(call, ktime_get() + signage_wire_time(port, 1));
	}

	signage_discard_unsent(call);
	return ret;
}
