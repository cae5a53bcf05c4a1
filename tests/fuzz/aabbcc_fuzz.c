// SPDX-License-Identifier: GPL-2.0
/* The aabbcc codec. */
#include "deframer.h"

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	assert(length == 10 && frame->id == SIGNAGE_ID_NONE);
	assert(!memcmp(bytes, "\xaa\xbb\xcc", 3) && !memcmp(bytes + 7, "\xdd\xee\xff", 3));
	/* The documents give the volume reply a second sum. */
	assert(bytes[6] == (u8)(bytes[3] + bytes[4] + bytes[5]) ||
	       (bytes[3] == 0x82 && !bytes[4] && bytes[6] == (u8)(0x03 + bytes[5])));
	assert(frame->kind == (bytes[3] & 0x80 ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_ECHO));
	assert(frame->length == 3 && !memcmp(frame->data, bytes + 3, 3));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing framing = {
		"aabbcc", true, check, "\xaa\xbb\xcc\x82\x01\x01\x84\xdd\xee\xff",
	};
	u8 frame[] = "\xaa\xbb\xcc....\xdd\xee\xff";

	fuzz_deframer(&framing, data, size);

	/* Mutations seldom keep a sum right, so the input's end is also framed properly. */
	if (size >= 3) {
		memcpy(frame + 3, data + size - 3, 3);
		frame[6] = frame[3] + frame[4] + frame[5];
		fuzz_deframer(&framing, frame, sizeof(frame) - 1);
	}
	return 0;
}
