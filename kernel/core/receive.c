// SPDX-License-Identifier: GPL-2.0
/* From bytes to the call, the display or the counter that each frame belongs to. */
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/types.h>

#include "port.h"

/* Bytes this far apart are not one frame, or one burst of noise, unless an answer is due. */
#define SIGNAGE_QUIET_MS	100
/* Nothing retries a key, and a network bridge or a busy machine can hold up its second half. */
#define SIGNAGE_KEY_PAUSE_MS	2000
/* On a fast line, a busy machine can make a few answers in a row look slow. */
#define SIGNAGE_PACE_PROOF	64
#define SIGNAGE_WARY_MS		(60 * 60 * 1000)

/* Return: the owner of frames that have no ID, or NULL if there is only a broadcast peer. */
static struct signage_peer *signage_first_peer(struct signage_port *port)
{
	struct signage_peer *peer;

	list_for_each_entry(peer, &port->peers, node)
		if (!peer->broadcast)
			return peer;
	return NULL;
}

static struct signage_peer *signage_find_peer(struct signage_port *port, int id)
{
	struct signage_peer *peer;

	list_for_each_entry(peer, &port->peers, node)
		if (!peer->broadcast && (peer->id == id || peer->id == SIGNAGE_ID_NONE))
			return peer;
	return NULL;
}

static void signage_count_bad_frame(struct signage_port *port)
{
	struct signage_peer *peer = port->speaker ? port->speaker->peer : signage_first_peer(port);

	if (peer)
		peer->counters[SIGNAGE_BAD_FRAMES]++;
}

/* Return: whether @frame, which has no ID, could be a late answer from @peer. */
static bool signage_might_owe(struct signage_peer *peer, const struct signage_frame *frame)
{
	ktime_t timeout = signage_peer_timeout(peer);

	if (signage_debt_paid_by(peer, frame) < 0)
		return false;

	/* Dead displays owe queries all the time; only a false ack is worth that much caution. */
	return frame->kind == SIGNAGE_FRAME_ACK ||
	       ktime_before(ktime_get(), peer->debts[peer->nr_debts - 1].sent + timeout);
}

/* Return: the only peer that an answer with no ID can have come from, or NULL. */
static struct signage_peer *signage_guess_sender(struct signage_port *port,
						 const struct signage_frame *frame)
{
	struct signage_call *speaker = port->speaker;
	struct signage_peer *peer, *sender = NULL;
	unsigned int nr_peers = 0;

	list_for_each_entry(peer, &port->peers, node)
		nr_peers += !peer->broadcast;
	if (nr_peers <= 1)
		return signage_first_peer(port);

	if (speaker && speaker->request)
		sender = speaker->peer;
	list_for_each_entry(peer, &port->peers, node)
		if (peer != sender && signage_might_owe(peer, frame))
			return NULL;
	return sender;
}

/* Return: whether the last frame came sooner than the wire could carry an answer to @debt. */
static bool signage_came_early(const struct signage_port *port, const struct signage_debt *debt)
{
	/* No answer is shorter than two bytes; leave half a byte for the clocks to differ. */
	return port->rx.last_byte < debt->sent + signage_wire_time(port, 3) / 2;
}

static void signage_note_pace(struct signage_peer *peer, const struct signage_debt *debt)
{
	if (!peer->pace_unproven)
		return;
	if (signage_came_early(peer->port, debt))
		peer->pace_unproven = SIGNAGE_PACE_PROOF;
	else
		peer->pace_unproven--;
}

static enum signage_doubt signage_weigh(struct signage_call *call, const struct signage_debt *debt,
					enum signage_verdict verdict)
{
	if (!signage_debt_own(call, call->request, debt))
		return SIGNAGE_MAYBE_ANOTHERS;
	if (call->out_of_step && debt->request.op == SIGNAGE_OP_SET && verdict == SIGNAGE_ANSWERED)
		return SIGNAGE_MAYBE_ANOTHERS;
	if (verdict == SIGNAGE_ANSWERED_ODDLY || verdict == SIGNAGE_REFUSED_ODDLY)
		return SIGNAGE_MAYBE_DAMAGED;

	/* On a real line, so early an ack or refusal is a repeat of the one before. */
	if ((debt->request.op != SIGNAGE_OP_GET || verdict == SIGNAGE_REFUSED) &&
	    !call->peer->pace_unproven && signage_came_early(call->port, debt))
		return SIGNAGE_TOO_EARLY;
	return SIGNAGE_NO_DOUBT;
}

/* Return: how much the call that awaits an answer from @peer, if any, doubts this one. */
static enum signage_doubt signage_offer(struct signage_peer *peer, const struct signage_debt *debt,
					const struct signage_frame *frame)
{
	const struct signage_codec *codec = peer->port->model->codec;
	struct signage_call *call = peer->owner;
	enum signage_verdict verdict;
	enum signage_doubt doubt;

	if (!call || !call->request || call->doubt == SIGNAGE_NO_DOUBT)
		return SIGNAGE_NO_ANSWER;
	verdict = codec->judge(call->request, frame);
	if (verdict == SIGNAGE_UNRELATED) {
		/* The display was busy with an older request, so this one's time starts now. */
		call->sent = max(call->sent, peer->port->rx.last_byte);
		return SIGNAGE_NO_ANSWER;
	}

	doubt = signage_weigh(call, debt, verdict);
	if (doubt >= call->doubt) {
		call->doubt = doubt;
		call->refused = verdict == SIGNAGE_REFUSED || verdict == SIGNAGE_REFUSED_ODDLY;
		call->answer = *frame;
		call->answered = peer->port->rx.last_byte;
	}
	return doubt;
}

/*
 * A repeat that comes late is the very image of the next set's ack. On a line
 * that has been seen to make them, it is worth a query between any two sets.
 */
static void signage_note_ack(struct signage_peer *peer, const struct signage_frame *frame,
			     bool stray)
{
	ktime_t now = peer->port->rx.last_byte;
	bool ack = frame->kind == SIGNAGE_FRAME_ACK;
	bool spare = stray || (peer->owner && peer->owner->doubt == SIGNAGE_TOO_EARLY);

	if (ack && spare && peer->acked && now < peer->acked + signage_peer_timeout(peer))
		peer->wary_until = ktime_add_ms(now, SIGNAGE_WARY_MS);
	peer->acked = ack ? now : 0;
}

static void signage_receive_answer(struct signage_peer *peer, const struct signage_frame *frame)
{
	const struct signage_port_ops *ops = peer->port->ops;
	int index = signage_debt_paid_by(peer, frame);
	ktime_t now = peer->port->rx.last_byte;
	enum signage_doubt doubt;
	struct signage_debt debt;

	peer->counters[SIGNAGE_RX_FRAMES]++;
	signage_note_ack(peer, frame, index < 0);
	if (index < 0) {
		peer->unsure = true;
		if (frame->kind != SIGNAGE_FRAME_VALUE)
			peer->counters[SIGNAGE_BAD_FRAMES]++;
		else if (ops)
			ops->values(peer, frame, NULL);
		return;
	}

	debt = peer->debts[index];
	doubt = signage_offer(peer, &debt, frame);
	peer->misses = 0;
	if (peer->owner && debt.request.op == SIGNAGE_OP_GET)
		peer->owner->out_of_step = false;

	/* With later debts open, this may be the answer to any of them. */
	if (index == peer->nr_debts - 1 && doubt != SIGNAGE_TOO_EARLY) {
		signage_note_pace(peer, &debt);
		peer->latency = clamp_t(ktime_t, now - debt.sent, 0, signage_peer_timeout(peer));
	}

	if (frame->kind == SIGNAGE_FRAME_ACK && now < peer->wary_until)
		peer->unsure = true;

	/* What may be a repeat leaves the debt open for the real answer. */
	if (doubt != SIGNAGE_TOO_EARLY &&
	    peer->port->model->codec->judge(&debt.request, frame) != SIGNAGE_REFUSED_ODDLY)
		signage_debts_cancel(peer, index + 1);

	if (doubt == SIGNAGE_NO_DOUBT && debt.request.op == SIGNAGE_OP_GET)
		peer->unsure = false;
	if (doubt < SIGNAGE_MAYBE_DAMAGED && frame->kind == SIGNAGE_FRAME_VALUE && ops)
		ops->values(peer, frame, &debt);
	if (peer->owner)
		wake_up_process(peer->owner->task);
}

static void signage_receive_key(struct signage_port *port, const struct signage_frame *frame,
				bool after_garbage)
{
	struct signage_peer *peer = frame->id == SIGNAGE_ID_NONE ? signage_first_peer(port) :
				    signage_find_peer(port, frame->id);

	/* A boot log can have a line that looks like a key, but not one that stands alone. */
	if (!peer || after_garbage) {
		signage_count_bad_frame(port);
		return;
	}

	peer->counters[SIGNAGE_RX_FRAMES]++;
	if (port->ops)
		port->ops->key(peer, frame->data[0]);
}

static void signage_report_discards(struct signage_port *port)
{
	struct signage_traffic traffic = {
		.id = SIGNAGE_ID_NONE,
		.bytes = port->rx.discards,
		.length = port->rx.nr_discards,
	};

	if (traffic.length)
		raw_notifier_call_chain(&port->monitors, 0, &traffic);
	port->rx.nr_discards = 0;
}

static void signage_discard(struct signage_port *port, const u8 *bytes, size_t length)
{
	struct signage_receiver *rx = &port->rx;

	if (length > sizeof(rx->discards) - rx->nr_discards)
		signage_report_discards(port);
	memcpy(rx->discards + rx->nr_discards, bytes, length);
	rx->nr_discards += length;
}

static bool signage_after_garbage(const struct signage_receiver *rx)
{
	return rx->last_garbage &&
	       ktime_ms_delta(rx->last_byte, rx->last_garbage) < SIGNAGE_QUIET_MS;
}

static void signage_receive_frame(void *context, const struct signage_frame *frame,
				  const u8 *bytes, size_t length)
{
	struct signage_traffic traffic = { .frame = frame, .bytes = bytes, .length = length };
	struct signage_port *port = context;
	struct signage_receiver *rx = &port->rx;
	bool after_garbage = signage_after_garbage(rx);
	struct signage_peer *peer;

	if (frame->kind == SIGNAGE_FRAME_GARBAGE) {
		if (!after_garbage)
			signage_count_bad_frame(port);
		rx->last_garbage = rx->last_byte;
		rx->discarded += length;
	}
	if (frame->kind == SIGNAGE_FRAME_GARBAGE || frame->kind == SIGNAGE_FRAME_FILLER) {
		signage_discard(port, bytes, length);
		return;
	}

	/* A log's line that looks like a key is still part of the log. */
	rx->last_garbage = after_garbage && frame->kind == SIGNAGE_FRAME_KEY ? rx->last_byte : 0;
	signage_report_discards(port);
	traffic.id = signage_user_id(port, frame->id);
	raw_notifier_call_chain(&port->monitors, 0, &traffic);

	if (frame->kind == SIGNAGE_FRAME_ECHO) {
		rx->echoes++;
	} else if (frame->kind == SIGNAGE_FRAME_KEY) {
		signage_receive_key(port, frame, after_garbage);
	} else {
		peer = frame->id == SIGNAGE_ID_NONE ? signage_guess_sender(port, frame) :
		       signage_find_peer(port, frame->id);
		if (peer)
			signage_receive_answer(peer, frame);
		else
			signage_count_bad_frame(port);
	}
}

/* Give up on a frame that has not grown for @quiet. port->lock is held. */
void signage_port_drop_partial(struct signage_port *port, ktime_t quiet)
{
	if (ktime_get() - port->rx.last_byte < quiet)
		return;

	signage_deframer_drop(&port->rx.deframer, signage_receive_frame, port);
	signage_report_discards(port);
}

static ktime_t signage_longest_pause(const struct signage_receiver *rx)
{
	const struct signage_codec *codec = rx->deframer.codec;

	if (codec->begins_key && codec->begins_key(&rx->deframer) && !signage_after_garbage(rx))
		return ms_to_ktime(SIGNAGE_KEY_PAUSE_MS);
	return ms_to_ktime(SIGNAGE_QUIET_MS);
}

static void signage_port_receive(struct signage_port *port, const u8 *bytes, size_t length)
{
	struct signage_call *speaker = port->speaker;

	/* An answer that has begun may take its time; anything older may not. */
	if (!speaker || !speaker->request || port->rx.last_byte < speaker->sent)
		signage_port_drop_partial(port, signage_longest_pause(&port->rx));

	port->rx.last_byte = ktime_get();
	signage_deframe(&port->rx.deframer, bytes, length, signage_receive_frame, port);
	signage_report_discards(port);
}

void signage_link_receive(struct signage_link *link, const u8 *bytes, size_t length)
{
	struct signage_port *port;

	mutex_lock(&link->lock);
	port = link->port;
	if (port) {
		mutex_lock(&port->lock);
		if (!port->gone)
			signage_port_receive(port, bytes, length);
		mutex_unlock(&port->lock);
	}
	mutex_unlock(&link->lock);
}
