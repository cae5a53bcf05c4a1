// SPDX-License-Identifier: GPL-2.0
/* The sony codec. */
#include "deframer.h"

#define LONGEST	48

static u8 sum_of(const u8 *bytes, size_t length)
{
	u8 sum = 0;

	for (size_t i = 0; i < length - 1; i++)
		sum += bytes[i];
	return sum;
}

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	assert(length >= 3 && bytes[length - 1] == sum_of(bytes, length));
	assert(frame->id == SIGNAGE_ID_NONE);
	if (frame->kind == SIGNAGE_FRAME_ECHO) {
		assert(!bytes[1]);
		assert(bytes[0] == 0x83 ? length == 6 && bytes[3] == 0xff :
					  bytes[0] == 0x8c && length == bytes[3] + 4U);
		return;
	}

	assert(bytes[0] == 0x70 && bytes[1] <= 4 && frame->data[0] == bytes[1] && frame->unnamed);
	assert(length == 3 || (length == bytes[2] + 3U && length <= LONGEST));
	if (bytes[1] || length == 3) {
		assert(frame->kind == (bytes[1] ? SIGNAGE_FRAME_NAK : SIGNAGE_FRAME_ACK));
		assert(frame->length == 1);
		return;
	}

	/* The data is the frame less its start, its size and its sum. */
	assert(frame->kind == SIGNAGE_FRAME_VALUE && frame->length == length - 3);
	assert(!memcmp(frame->data + 1, bytes + 3, frame->length - 1));
}

/* Whether the reply has just the data of the set. */
static bool acknowledges(const struct signage_frame *frame, const u8 *sent, size_t length)
{
	return frame->length == sent[3] && !memcmp(frame->data + 1, sent + 4, frame->length - 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing sony = {
		"sony", true, check, "\x70\x00\x02\x01\x73", .answer_length = 5,
		.ack_is_empty_text = true, .acknowledges = acknowledges,
	};
	u8 reply[LONGEST] = { 0x70, 0x00, size - 3 };

	fuzz_deframer(&sony, data, size);

	/* Mutations seldom keep a size and a sum right. */
	if (size > 3 && size <= sizeof(reply)) {
		memcpy(reply + 3, data + 3, size - 3);
		reply[size - 1] = sum_of(reply, size);
		fuzz_deframer(&sony, reply, size);
	}
	return 0;
}
