// SPDX-License-Identifier: GPL-2.0
/* The mdc codec. */
#include "deframer.h"

static u8 sum_of(const u8 *bytes, size_t length)
{
	u8 sum = 0;

	for (size_t i = 1; i < length - 1; i++)
		sum += bytes[i];
	return sum;
}

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	assert(length >= 5 && bytes[0] == 0xaa && length == bytes[3] + 5U);
	assert(bytes[length - 1] == sum_of(bytes, length) && frame->id == bytes[2]);
	assert((frame->kind == SIGNAGE_FRAME_ECHO) == (bytes[1] != 0xff));
	if (frame->kind == SIGNAGE_FRAME_ECHO)
		return;

	assert(bytes[4] == (frame->kind == SIGNAGE_FRAME_VALUE ? 0x41 : 0x4e));
	assert(frame->length && frame->length == length - 6);
	assert(!memcmp(frame->data, bytes + 5, frame->length));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing mdc = {
		"mdc", false, check, "\xaa\xff\x01\x03\x41\x11\x01\x56",
	};
	u8 ack[260] = { 0xaa, 0xff, 0x01, size - 5, 0x41 };

	fuzz_deframer(&mdc, data, size);

	/* Mutations seldom keep a sum right, so the input also gets an ack's head and sum. */
	if (size > 6 && size <= sizeof(ack)) {
		memcpy(ack + 5, data + 5, size - 5);
		ack[size - 1] = sum_of(ack, size);
		fuzz_deframer(&mdc, ack, size);
	}
	return 0;
}
