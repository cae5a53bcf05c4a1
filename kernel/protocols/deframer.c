// SPDX-License-Identifier: GPL-2.0
/* Feeds a codec byte by byte, so that no result depends on how reads were split. */
#include <linux/string.h>
#include <linux/types.h>

#include "codec.h"

static void signage_frame_clear(struct signage_frame *frame)
{
	frame->id = SIGNAGE_ID_NONE;
	frame->kind = SIGNAGE_FRAME_GARBAGE;
	frame->unnamed = false;
	frame->odd_length = false;
	frame->length = 0;
}

void signage_deframe(struct signage_deframer *deframer, const u8 *bytes, size_t length,
		     signage_frame_fn deliver, void *context)
{
	struct signage_frame frame;
	size_t used;

	while (length--) {
		deframer->bytes[deframer->length++] = *bytes++;

		/* After a false start, the bytes that are left may begin a real frame. */
		while (deframer->length) {
			signage_frame_clear(&frame);
			used = deframer->codec->scan(deframer, &frame);
			if (!used)
				break;
			deliver(context, &frame, deframer->bytes, used);
			deframer->length -= used;
			memmove(deframer->bytes, deframer->bytes + used, deframer->length);
		}
	}
}

/* Give up on a frame that was cut short, so that it does not spoil the next. */
void signage_deframer_drop(struct signage_deframer *deframer, signage_frame_fn deliver,
			   void *context)
{
	struct signage_frame garbage;

	signage_frame_clear(&garbage);
	if (deframer->length)
		deliver(context, &garbage, deframer->bytes, deframer->length);
	deframer->length = 0;
	deframer->overrun = false;
}

/* These bytes, which the codec encoded, are going out. */
void signage_deframer_sent(struct signage_deframer *deframer, const u8 *bytes, size_t length)
{
	deframer->sent_length = length;
	memcpy(deframer->sent, bytes, length);
}

/*
 * The scan() for frames that state their length. A false start can claim many
 * bytes. It must neither hold up a reply among them, nor swallow it.
 */
size_t signage_scan_counted(struct signage_deframer *deframer, struct signage_frame *frame)
{
	const struct signage_codec *codec = deframer->codec;
	size_t at, have = deframer->length;
	const u8 *bytes = deframer->bytes;
	size_t used = codec->scan_at(deframer, bytes, have, frame);
	struct signage_frame inner;

	if (used && used < have)
		return used;
	/* Our own echo may contain anything. */
	if (have <= deframer->sent_length && !memcmp(bytes, deframer->sent, have))
		return used;

	for (at = 1; at < have; at++) {
		signage_frame_clear(&inner);
		if (codec->scan_at(deframer, bytes + at, have - at, &inner) == have - at &&
		    inner.kind != SIGNAGE_FRAME_GARBAGE && inner.kind != SIGNAGE_FRAME_ECHO) {
			signage_frame_clear(frame);
			return 1;
		}
	}
	return used;
}

void signage_frame_fill(struct signage_frame *frame, enum signage_frame_kind kind,
			const u8 *data, size_t length)
{
	frame->kind = kind;
	frame->length = length;
	memcpy(frame->data, data, length);
}
