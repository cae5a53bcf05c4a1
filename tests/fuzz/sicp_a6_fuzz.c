// SPDX-License-Identifier: GPL-2.0
/* The sicp-a6 codec. */
#include "deframer.h"

#define LONGEST_REPORT	44

static u8 xor_of(const u8 *bytes, size_t length)
{
	u8 sum = 0;

	while (length--)
		sum ^= *bytes++;
	return sum;
}

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	bool echo = frame->kind == SIGNAGE_FRAME_ECHO;
	size_t head = echo ? 5 : 4, size = length - head - 1;

	assert(length > head && size >= 3 && size <= 39 && !xor_of(bytes, length));
	assert(bytes[0] == (echo ? 0xa6 : 0x21) && frame->id == bytes[1]);
	assert(!memcmp(bytes + 2, "\0\0\0", head - 2));
	assert(bytes[head] == size && bytes[head + 1] == 1);
	if (echo)
		return;

	assert(frame->length == size - 2 && !memcmp(frame->data, bytes + 6, frame->length));
	if (frame->kind == SIGNAGE_FRAME_VALUE) {
		/* These do not repeat what the get selected. */
		assert(bytes[6] && frame->unnamed == !!memchr("\x0f\xa1\xa2", bytes[6], 3));
		return;
	}
	assert(size == 4 && !bytes[6] && frame->unnamed);
	assert(frame->kind == (bytes[7] ? SIGNAGE_FRAME_NAK : SIGNAGE_FRAME_ACK));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing a6 = {
		"sicp-a6", false, check, "\x21\x01\x00\x00\x04\x01\x19\x02\x3e", .answer_length = 9,
	};
	u8 report[LONGEST_REPORT] = { 0x21, 0x01, 0x00, 0x00, size - 5, 0x01 };

	fuzz_deframer(&a6, data, size);

	/* Mutations seldom keep a size and a sum right. */
	if (size > 7 && size <= sizeof(report)) {
		memcpy(report + 6, data + 6, size - 6);
		report[size - 1] = xor_of(report, size - 1);
		fuzz_deframer(&a6, report, size);
	}
	return 0;
}
