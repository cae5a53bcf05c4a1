// SPDX-License-Identifier: GPL-2.0
/* The ascii codec, with and without IDs. */
#include <ctype.h>
#include <stdlib.h>

#include "deframer.h"

static void check_key(const struct signage_frame *frame, const u8 *line, size_t length)
{
	char digits[3] = "";

	if (frame->id == SIGNAGE_ID_NONE)
		assert(length == 3 && (line[0] == '3' || line[0] == 3));
	else
		assert(length == 6 && line[0] == '6' && line[3] == 'p');
	memcpy(digits, line + length - 2, 2);
	assert(isxdigit((u8)digits[0]) && isxdigit((u8)digits[1]));
	assert(frame->length == 1 && frame->data[0] == strtol(digits, NULL, 16));
}

static void check(const struct signage_frame *frame, const u8 *line, size_t length, bool id_less)
{
	if (frame->kind == SIGNAGE_FRAME_FILLER) {
		assert(length == 1 && strchr("\r\n", line[0]));
		return;
	}

	length--;
	assert(memchr(line, '\r', length + 1) == line + length);
	if (frame->id != SIGNAGE_ID_NONE)
		assert(isdigit(line[1]) && isdigit(line[2]) &&
		       frame->id == (line[1] - '0') * 10 + line[2] - '0');

	if (frame->kind == SIGNAGE_FRAME_KEY) {
		check_key(frame, line, length);
	} else if (frame->kind == SIGNAGE_FRAME_ECHO) {
		assert(line[0] == '0' + length);
	} else {
		/* An answer is the whole line, less its length and its ID if it has them. */
		size_t head = frame->id != SIGNAGE_ID_NONE ? 3 : !(id_less && length == 1);

		assert(frame->length == length - head);
		assert(!memcmp(frame->data, line + head, frame->length));
		assert(head != 1 || line[0] == '0' + length);
		if (frame->kind == SIGNAGE_FRAME_VALUE)
			assert(line[head] == 'r' && frame->length > 2);
		else
			assert(frame->length == 1 &&
			       line[head] == (frame->kind == SIGNAGE_FRAME_ACK ? '+' : '-'));
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing with_id = { "ascii", false, check, "801rf020\r" };
	static const struct framing no_id = { "ascii", true, check, "+\r" };

	fuzz_deframer(&with_id, data, size);
	fuzz_deframer(&no_id, data, size);
	return 0;
}
