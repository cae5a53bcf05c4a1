// SPDX-License-Identifier: GPL-2.0
/* The sicp codec, whose deframer goes by the last request. */
#include "deframer.h"

#define LONGEST	41

static const u8 power_query[] = { 0x05, 0x01, 0x00, 0x19, 0x1d };
/* The gets of Philips' manual that the driver sends. */
static const u8 reports[] = {
	0x0f, 0x15, 0x19, 0x1b, 0x1d, 0x23, 0x25, 0x2f, 0x33, 0x35, 0x3b, 0x45, 0x46, 0x55, 0x59,
	0x63, 0x65, 0x71, 0x76, 0x87, 0x89, 0x95, 0xa1, 0xa2, 0xa4, 0xad, 0xaf, 0xd3, 0xde,
};

static u8 sent[LONGEST];

static u8 xor_of(const u8 *bytes, size_t length)
{
	u8 sum = 0;

	while (length--)
		sum ^= *bytes++;
	return sum;
}

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	bool echo = length == sent[0] && !memcmp(bytes, sent, length);
	bool awaited = sent[0] && bytes[1] == sent[1] && bytes[3] == sent[3];

	assert(length >= 5 && length <= LONGEST && bytes[0] == length && !xor_of(bytes, length));
	assert(frame->id == bytes[1] && (frame->kind == SIGNAGE_FRAME_ECHO) == echo);
	if (echo)
		return;

	assert(length >= 6 && frame->id && frame->length == length - 4);
	assert(!memcmp(frame->data, bytes + 3, frame->length));
	if (frame->kind == SIGNAGE_FRAME_VALUE) {
		assert(bytes[3] && (awaited || memchr(reports, bytes[3], sizeof(reports))));
		/* These do not repeat what the get selected. */
		assert(frame->unnamed == !!memchr("\x0f\xa1\xa2", bytes[3], 3));
		return;
	}

	assert(length == 6 && !bytes[3] && frame->unnamed);
	assert(frame->kind == SIGNAGE_FRAME_ACK ? bytes[4] == 0x06 :
						  bytes[4] == 0x15 || bytes[4] == 0x18);
}

static void fuzz_after(const u8 *request, const u8 *data, size_t size)
{
	const struct framing sicp = {
		"sicp", false, check, "\x06\x01\x01\x19\x02\x1d",
		.sent = request, .sent_length = request ? request[0] : 0,
		.question = power_query, .question_length = sizeof(power_query),
	};

	sent[0] = 0;
	if (request)
		memcpy(sent, request, request[0]);
	fuzz_deframer(&sicp, data, size);
}

/* Mutations seldom keep a size and a sum right. */
static void seal(u8 *frame, size_t size)
{
	frame[0] = size;
	frame[size - 1] = xor_of(frame, size - 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	u8 frame[LONGEST], request[LONGEST];
	size_t length = size < LONGEST ? size : LONGEST;

	fuzz_after(input_hash(data, size) % 2 ? power_query : NULL, data, size);
	if (size < 5 || !data[3])
		return 0;

	/* A request that the input's front may answer, or be the echo of. */
	memcpy(request, data, length);
	request[2] = 0;
	seal(request, data[0] >= 5 && data[0] <= length ? data[0] : 5);
	fuzz_after(request, data, size);

	memcpy(frame, data, length);
	seal(frame, length);
	fuzz_after(request, frame, length);
	return 0;
}
