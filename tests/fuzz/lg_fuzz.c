// SPDX-License-Identifier: GPL-2.0
/* The lg codec. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "deframer.h"

#define HEX_DIGITS	"0123456789abcdefABCDEF"

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	char text[SIGNAGE_FRAME_MAX + 1] = "";
	size_t digits;
	char *rest;

	memcpy(text, bytes, length);
	if (frame->kind == SIGNAGE_FRAME_FILLER) {
		assert(length == 1 && strspn(text, "\r\n"));
		return;
	}
	if (frame->kind == SIGNAGE_FRAME_ECHO) {
		assert(isalpha(bytes[0]) && isalpha(bytes[1]) && text[2] == ' ');
		assert(strspn(text + 2, HEX_DIGITS " ") == length - 3 && text[length - 1] == '\r');
		return;
	}

	digits = strspn(text + 2, HEX_DIGITS);
	assert(isalpha(bytes[0]) && text[1] == ' ' && digits >= 1 && digits <= 3);
	assert(frame->id == strtol(text + 2, &rest, 16) && frame->unnamed);
	assert(!strncmp(rest, frame->kind == SIGNAGE_FRAME_VALUE ? " OK" : " NG", 3));
	assert(memchr(text + 1, 'x', length - 1) == text + length - 1);
	assert(!memchr(text, '\r', length) && !memchr(text, '\n', length));

	/* The data is the frame less its ID and its end. */
	assert(frame->length == length - digits - 2 && frame->data[0] == tolower(bytes[0]));
	assert(!memcmp(frame->data + 1, rest, frame->length - 1));
}

/* Whether the reply has the request's second letter, and its values with no spaces. */
static bool acknowledges(const struct signage_frame *frame, const u8 *sent, size_t length)
{
	char ack[SIGNAGE_FRAME_MAX];
	int count = sprintf(ack, "%c OK", sent[1]);

	for (size_t at = strlen("ka 01"); at < length - 1; at++)
		if (sent[at] != ' ')
			ack[count++] = (char)sent[at];
	return frame->length == count && !strncasecmp(ack, (const char *)frame->data, count);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing lg = {
		"lg", false, check, "a 01 OK01x", .acknowledges = acknowledges,
	};

	fuzz_deframer(&lg, data, size);
	return 0;
}
