// SPDX-License-Identifier: GPL-2.0
/* From bytes to frames, and what becomes of those that are no answer. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/* Bytes this far apart are not one frame, or one burst of noise, unless an answer is due. */
#define SIGNAGE_QUIET_MS	100
/* Nothing retries a key, and a network bridge or a busy machine can hold up its second half. */
#define SIGNAGE_KEY_PAUSE_MS	2000

static void signage_count_bad_frame(struct signage_port *port)
{
	struct signage_transaction *txn = port->line_owner;
	struct signage_peer *peer = txn ? txn->peer : signage_first_peer(port);

	if (peer)
		peer->counters[SIGNAGE_BAD_FRAMES]++;
}

static void signage_receive_key(struct signage_peer *peer, const struct signage_frame *frame)
{
	peer->counters[SIGNAGE_RX_FRAMES]++;
	if (peer->port->ops)
		peer->port->ops->key(peer, frame->data[0]);
}

static void signage_report_discards(struct signage_port *port)
{
	struct signage_traffic traffic = {
		.id = SIGNAGE_ID_NONE,
		.raw = ktime_before(ktime_get(), port->raw_until),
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

static void signage_receive_garbage(struct signage_port *port, const u8 *bytes, size_t length)
{
	struct signage_receiver *rx = &port->rx;

	if (!signage_after_garbage(rx))
		signage_count_bad_frame(port);
	rx->last_garbage = rx->last_byte;
	rx->discarded += length;
	signage_discard(port, bytes, length);
}

/* Return: the setting of the request that @frame answers, or NULL. */
static const struct signage_setting *signage_asked(struct signage_peer *peer,
						   const struct signage_frame *frame)
{
	int index = peer && frame->kind == SIGNAGE_FRAME_VALUE ?
		    signage_pending_find(peer, frame) : -ENOENT;

	return index < 0 ? NULL : peer->pending[index].request.setting;
}

static void signage_receive_frame(void *context, const struct signage_frame *frame,
				  const u8 *bytes, size_t length)
{
	struct signage_traffic traffic = { .frame = frame, .bytes = bytes, .length = length };
	struct signage_port *port = context;
	struct signage_receiver *rx = &port->rx;
	struct signage_peer *peer;
	bool in_a_log;

	if (frame->kind == SIGNAGE_FRAME_GARBAGE) {
		signage_receive_garbage(port, bytes, length);
		return;
	}
	if (frame->kind == SIGNAGE_FRAME_FILLER) {
		signage_discard(port, bytes, length);
		return;
	}

	/* A boot log can have a line that looks like a key, but not one that stands alone. */
	in_a_log = frame->kind == SIGNAGE_FRAME_KEY && signage_after_garbage(rx);
	rx->last_garbage = in_a_log ? rx->last_byte : 0;

	signage_report_discards(port);
	peer = frame->kind == SIGNAGE_FRAME_ECHO ? NULL : signage_find_sender(port, frame);
	traffic.id = signage_user_id(port, frame->id);
	traffic.asked = signage_asked(peer, frame);
	traffic.raw = rx->last_byte < port->raw_until && !traffic.asked &&
		      frame->kind != SIGNAGE_FRAME_KEY;
	raw_notifier_call_chain(&port->monitors, 0, &traffic);
	if (frame->kind == SIGNAGE_FRAME_ECHO) {
		rx->echoes++;
		return;
	}

	if (!peer || in_a_log)
		signage_count_bad_frame(port);
	else if (frame->kind == SIGNAGE_FRAME_KEY)
		signage_receive_key(peer, frame);
	else
		signage_match_answer(peer, frame);
}

/* Give up on a frame that has not grown for @quiet. port->lock is held. */
void signage_port_drop_partial(struct signage_port *port, ktime_t quiet)
{
	lockdep_assert_held(&port->lock);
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
	struct signage_transaction *txn = port->line_owner;

	/* An answer that has begun may take its time; anything older may not. */
	if (!txn || !txn->request || port->rx.last_byte < txn->sent)
		signage_port_drop_partial(port, signage_longest_pause(&port->rx));

	port->rx.last_byte = ktime_get();
	signage_deframe(&port->rx.deframer, bytes, length, signage_receive_frame, port);
}

/* They may look right, but they are garbage, and so is the frame that they were part of. */
static void signage_port_receive_damaged(struct signage_port *port, const u8 *bytes, size_t length)
{
	port->rx.last_byte = ktime_get();
	signage_deframer_drop(&port->rx.deframer, signage_receive_frame, port);
	while (length--)
		signage_receive_garbage(port, bytes++, 1);
}

void signage_link_receive(struct signage_link *link, const u8 *bytes, size_t length, bool damaged)
{
	struct signage_port *port;

	mutex_lock(&link->lock);
	port = link->port;
	if (port) {
		mutex_lock(&port->lock);
		if (!port->gone && damaged)
			signage_port_receive_damaged(port, bytes, length);
		else if (!port->gone)
			signage_port_receive(port, bytes, length);
		signage_report_discards(port);
		mutex_unlock(&port->lock);
	}
	mutex_unlock(&link->lock);
}
