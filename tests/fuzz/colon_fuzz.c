// SPDX-License-Identifier: GPL-2.0
/* The colon codec. */
#include "deframer.h"

#define LONGEST	48

static void check(const struct signage_frame *frame, const u8 *line, size_t length, bool id_less)
{
	if (frame->kind == SIGNAGE_FRAME_FILLER) {
		assert(length == 1 && strchr("\r\n", line[0]));
		return;
	}

	assert(length >= 5 && length <= LONGEST && memchr(line, '\r', length) == line + length - 1);
	assert(frame->id == SIGNAGE_ID_NONE && !frame->odd_length);
	if (frame->kind == SIGNAGE_FRAME_ECHO) {
		assert(!memcmp(line, ":01S", 4) || !memcmp(line, ":01G", 4));
		return;
	}

	/* An answer is the whole line, less its head. */
	assert(frame->length == length - 4 && !memcmp(frame->data, line + 3, frame->length));
	assert(frame->unnamed == (frame->kind != SIGNAGE_FRAME_VALUE));
	if (frame->kind == SIGNAGE_FRAME_VALUE)
		assert(!memcmp(line, ":01r", 4) && frame->length > 2);
	else
		assert(!memcmp(line, frame->kind == SIGNAGE_FRAME_ACK ? "401+\r" : "401-\r", 5));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing colon = { "colon", true, check, ":01r0001\r" };

	fuzz_deframer(&colon, data, size);
	return 0;
}
