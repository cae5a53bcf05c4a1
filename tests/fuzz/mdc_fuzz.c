// SPDX-License-Identifier: GPL-2.0
/* The mdc codec. */
#include "deframer.h"

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	u8 sum = 0;

	assert(length >= 5 && bytes[0] == 0xaa && length == bytes[3] + 5U);
	for (size_t i = 1; i < length - 1; i++)
		sum += bytes[i];
	assert(bytes[length - 1] == sum && frame->id == bytes[2]);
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

	fuzz_deframer(&mdc, data, size);
	return 0;
}
