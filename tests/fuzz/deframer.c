// SPDX-License-Identifier: GPL-2.0
/* Any bytes, as a display might send them: through a deframer, then to every setting's codec. */
#include <stdlib.h>

#include "deframer.h"

struct pass {
	const struct framing *framing;
	struct signage_deframer deframer;
	struct sets *sets;	/* NULL: only the framing is checked */
	const u8 *expected;	/* the bytes that are yet to be delivered */
	size_t left;
	u32 digest;		/* of all frames so far */
	size_t last_length;
	u8 last_kind;
};

static bool is_answer(const struct signage_frame *frame)
{
	return frame->kind == SIGNAGE_FRAME_ACK || frame->kind == SIGNAGE_FRAME_NAK ||
	       frame->kind == SIGNAGE_FRAME_VALUE;
}

static void take_frame(void *context, const struct signage_frame *given, const u8 *bytes,
		       size_t length)
{
	struct signage_frame frame = *given;
	struct pass *pass = context;

	/* Every byte comes once, in order. */
	assert(length && length <= SIGNAGE_FRAME_MAX && length <= pass->left);
	assert(!memcmp(bytes, pass->expected, length));
	pass->expected += length;
	pass->left -= length;

	assert(frame.kind <= SIGNAGE_FRAME_KEY && frame.length <= length);
	memset(frame.data + frame.length, 0, sizeof(frame.data) - frame.length);
	pass->digest = pass->digest * 31 + input_hash(frame.data, frame.length) +
		       (length << 16 | frame.kind << 12 | frame.odd_length << 10 | (frame.id + 1));
	pass->last_length = length;
	pass->last_kind = frame.kind;

	if (!pass->sets || frame.kind == SIGNAGE_FRAME_GARBAGE)
		return;
	pass->framing->check(&frame, bytes, length, pass->framing->id_less);
	if (is_answer(&frame))
		check_answer(pass->framing, pass->deframer.codec, &frame, pass->sets);
}

static struct pass start_pass(const struct framing *framing, const u8 *bytes, size_t size)
{
	unsigned int index = 0;

	while (strcmp(signage_model_at(index)->codec->name, framing->protocol))
		index++;
	return (struct pass){
		.framing = framing, .expected = bytes, .left = size,
		.deframer.codec = signage_model_at(index)->codec,
		.deframer.id_less = framing->id_less,
	};
}

static void tell(struct pass *pass, const u8 *request, size_t length)
{
	if (length)
		signage_deframer_sent(&pass->deframer, request, length);
}

static void feed(struct pass *pass, const u8 *bytes, size_t size, size_t step)
{
	for (size_t at = 0; at < size; at += step) {
		signage_deframe(&pass->deframer, bytes + at, step < size - at ? step : size - at,
				take_frame, pass);
		assert(pass->deframer.length < SIGNAGE_FRAME_MAX);
	}
}

static size_t answer_length(const struct framing *framing)
{
	return framing->answer_length ?: strlen(framing->answer);
}

static void expect_answer(const struct pass *pass)
{
	assert(!pass->left && pass->last_length == answer_length(pass->framing));
	assert(pass->last_kind == SIGNAGE_FRAME_VALUE || pass->last_kind == SIGNAGE_FRAME_ACK);
}

static void take_echo(void *context, const struct signage_frame *frame, const u8 *bytes,
		      size_t length)
{
	assert(!is_answer(frame) && frame->kind != SIGNAGE_FRAME_KEY);
}

void check_echo(const struct signage_codec *codec, const struct signage_request *request)
{
	struct signage_deframer deframer = { .codec = codec };
	u8 bytes[SIGNAGE_FRAME_MAX];
	int length = codec->encode(request, 1, bytes);

	if (length < 0) {
		assert(length == -EINVAL || (request->op == SIGNAGE_OP_SET &&
					     (length == -ENODATA || length == -EREMOTEIO)));
		return;
	}
	assert(length && length <= SIGNAGE_FRAME_MAX);
	signage_deframer_sent(&deframer, bytes, length);
	signage_deframe(&deframer, bytes, length, take_echo, NULL);
}

static struct signage_request as_raw_command(const u8 *data, size_t size)
{
	struct signage_request request = { .op = SIGNAGE_OP_RAW };

	request.raw_length = size < SIGNAGE_RAW_MAX ? size : SIGNAGE_RAW_MAX;
	memcpy(request.raw, data, request.raw_length);
	return request;
}

void fuzz_deframer(const struct framing *framing, const u8 *data, size_t size)
{
	struct signage_request raw = as_raw_command(data, size);
	size_t answer = answer_length(framing);
	u8 *bytes = malloc(size + 2 * answer);
	struct pass whole = start_pass(framing, bytes, size + 2 * answer);
	struct pass split = start_pass(framing, bytes, size + answer);
	struct sets sets = { };

	check_echo(whole.deframer.codec, &raw);

	memcpy(bytes, data, size);
	memcpy(bytes + size, framing->answer, answer);
	memcpy(bytes + size + answer, framing->answer, answer);

	whole.sets = &sets;
	tell(&whole, framing->sent, framing->sent_length);
	tell(&split, framing->sent, framing->sent_length);
	feed(&whole, bytes, size, size);
	feed(&split, bytes, size, 1 + input_hash(data, size) % 12);
	assert(split.digest == whole.digest && split.deframer.length == whole.deframer.length);

	/* Whatever came before, the second answer gets through; after a pause, the first. */
	whole.sets = NULL;
	tell(&whole, framing->question, framing->question_length);
	tell(&split, framing->question, framing->question_length);
	feed(&whole, bytes + size, 2 * answer, answer);
	expect_answer(&whole);
	signage_deframer_drop(&split.deframer, take_frame, &split);
	feed(&split, bytes + size, answer, answer);
	expect_answer(&split);
	free(bytes);
}
