// SPDX-License-Identifier: GPL-2.0
/* The a9 codec, with and without IDs. */
#include "deframer.h"

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	bool answer = frame->kind != SIGNAGE_FRAME_ECHO;

	assert(length == 4U + answer + !id_less && bytes[0] == 0xa9 && bytes[length - 1] == 0x8a);
	assert(frame->id == (id_less ? SIGNAGE_ID_NONE : bytes[2]));
	assert(frame->id != 0xa9 && frame->id != 0x8a);
	assert(frame->kind == (bytes[1] == 0x41 ? SIGNAGE_FRAME_VALUE :
			       bytes[1] == 0x4e ? SIGNAGE_FRAME_NAK : SIGNAGE_FRAME_ECHO));
	if (answer)
		assert(frame->length == 2 && !memcmp(frame->data, bytes + length - 3, 2));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing with_id = { "a9", false, check, "\xa9\x41\x01\x13\x1e\x8a" };
	static const struct framing no_id = { "a9", true, check, "\xa9\x41\x13\x1e\x8a" };

	fuzz_deframer(&with_id, data, size);
	fuzz_deframer(&no_id, data, size);
	return 0;
}
