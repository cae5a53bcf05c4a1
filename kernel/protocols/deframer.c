// SPDX-License-Identifier: GPL-2.0
/* Feeds a codec byte by byte, so that no result depends on how reads were split. */
#include <linux/string.h>
#include <linux/types.h>

#include "codec.h"

static void signage_deframer_consume(struct signage_deframer *deframer, size_t length)
{
	deframer->length -= length;
	memmove(deframer->bytes, deframer->bytes + length, deframer->length);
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
			frame.id = SIGNAGE_ID_NONE;
			frame.kind = SIGNAGE_FRAME_GARBAGE;
			frame.unnamed = false;
			frame.odd_length = false;
			frame.length = 0;

			used = deframer->codec->scan(deframer, &frame);
			if (!used)
				break;
			deliver(context, &frame, deframer->bytes, used);
			signage_deframer_consume(deframer, used);
		}
	}
}

/* Give up on a frame that was cut short, so that it does not spoil the next. */
void signage_deframer_drop(struct signage_deframer *deframer, signage_frame_fn deliver,
			   void *context)
{
	static const struct signage_frame garbage = {
		.id = SIGNAGE_ID_NONE,
		.kind = SIGNAGE_FRAME_GARBAGE,
	};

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
 * For a scan() that would wait for more. Return: whether the bytes end in a whole
 * reply, which their front must not hold up. Our own echo may contain anything.
 */
bool signage_deframer_false_start(const struct signage_deframer *deframer,
				  bool (*is_reply)(const u8 *bytes, size_t length))
{
	size_t at;

	if (deframer->length <= deframer->sent_length &&
	    !memcmp(deframer->bytes, deframer->sent, deframer->length))
		return false;

	for (at = 1; at < deframer->length; at++)
		if (is_reply(deframer->bytes + at, deframer->length - at))
			return true;
	return false;
}

void signage_frame_fill(struct signage_frame *frame, enum signage_frame_kind kind,
			const u8 *data, size_t length)
{
	frame->kind = kind;
	frame->length = length;
	memcpy(frame->data, data, length);
}
