// SPDX-License-Identifier: GPL-2.0
/* Any bytes, as a display might send them: through a deframer, then to every setting's codec. */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <stdlib.h>

#include "deframer.h"
#include "interfaces/text.h"

struct pass {
	const struct framing *framing;
	struct signage_deframer deframer;
	bool thorough;
	const u8 *expected;	/* the bytes that are yet to be delivered */
	size_t left;
	u32 digest;		/* of all frames so far */
	size_t last_length;
	u8 last_kind;
};

static void check_value(const struct signage_setting *setting, const struct signage_value *value)
{
	char text[SIGNAGE_TEXT_SIZE];
	s32 number;

	switch (setting->kind) {
	case SIGNAGE_KIND_TEXT:
		assert(memchr(value->text, '\0', sizeof(value->text)));
		for (const char *c = value->text; *c; c++)
			assert(*c >= ' ' && *c <= '~');
		return;
	case SIGNAGE_KIND_RANGE:
		/* Sensors may read anything, and a clock that was never set reads 0. */
		if (setting->flags & SIGNAGE_LOOSE ||
		    (setting->flags & SIGNAGE_CLOCK && !value->number))
			return;
		assert(value->number >= setting->min && value->number <= setting->max);
		return;
	case SIGNAGE_KIND_CHOICE:
		assert(value->number >= 0 && value->number <= signage_choice_limit(setting));
		if (!(setting->flags & SIGNAGE_ANY_CODE) &&
		    !signage_choice_find(setting, value->number))
			return;
	}

	/* What sysfs shows can be written back. */
	signage_format(setting, value, text);
	assert(!signage_parse(setting, text, strlen(text), &number) && number == value->number);
}

static int extract(const struct signage_codec *codec, const struct signage_setting *setting,
		   const struct signage_frame *frame, struct signage_value *value)
{
	struct signage_frame stale = *frame;
	struct signage_value again;
	int error;

	memset(value, 0xff, sizeof(*value));
	error = codec->extract(setting, frame, value);
	assert(!error || error == -ENOMSG || error == -EBADMSG || error == -ENODATA);
	if (error == -ENOMSG)
		return error;

	/* ASan cannot see a read past the frame's length that stays within its buffer. */
	memset(stale.data + stale.length, '1', sizeof(stale.data) - stale.length);
	assert(codec->extract(setting, &stale, &again) == error);
	if (!error) {
		assert(again.number == value->number);
		check_value(setting, value);
	}
	return error;
}

static bool answers(const struct signage_codec *codec, const struct signage_request *request,
		    const struct signage_frame *frame)
{
	enum signage_verdict verdict = codec->judge(request, frame);
	bool answered = verdict == SIGNAGE_ANSWERED || verdict == SIGNAGE_ANSWERED_ODDLY;

	assert(verdict <= SIGNAGE_BUSY);
	assert(frame->kind == SIGNAGE_FRAME_NAK ? !answered : verdict != SIGNAGE_REFUSED);
	return answered;
}

/* Whether @frame is a summary's reply, which carries settings whose queries it does not answer. */
static bool summarises(const struct signage_model *model, const struct signage_frame *frame)
{
	struct signage_value value;

	return model->summary && frame->kind == SIGNAGE_FRAME_VALUE &&
	       model->codec->extract(model->summary, frame, &value) != -ENOMSG;
}

static void check_setting(const struct signage_model *model, const struct signage_setting *setting,
			  const struct signage_frame *frame)
{
	const struct signage_codec *codec = model->codec;
	struct signage_request request = { .op = SIGNAGE_OP_GET, .setting = setting };
	struct signage_value value;
	int error = frame->kind == SIGNAGE_FRAME_VALUE ? extract(codec, setting, frame, &value) :
							 -ENOMSG;
	bool own = setting == model->summary || !summarises(model, frame);

	if (setting->get)
		assert(answers(codec, &request, frame) == (own && signage_extract_answers(error)));
	if (!setting->set)
		return;

	/* A frame that has a value confirms no set of another. No code has a second name. */
	request.op = SIGNAGE_OP_SET;
	for (request.number = 0; request.number <= 1; request.number++)
		if (answers(codec, &request, frame))
			assert(frame->kind == SIGNAGE_FRAME_ACK ||
			       (!error && value.number == request.number));
}

static void check_answer(const struct signage_codec *codec, const struct signage_frame *frame)
{
	struct signage_request raw = { .op = SIGNAGE_OP_RAW, .raw_length = 2, .raw = "gf" };
	const struct signage_model *model;

	answers(codec, &raw, frame);
	for (unsigned int i = 0; (model = signage_model_at(i)); i++) {
		if (model->codec != codec)
			continue;
		for (unsigned int j = 0; j < model->nr_settings; j++)
			check_setting(model, &model->settings[j], frame);
		if (model->signature.query)
			check_setting(model, model->signature.query, frame);
		if (model->summary)
			check_setting(model, model->summary, frame);
	}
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

	if (!pass->thorough || frame.kind == SIGNAGE_FRAME_GARBAGE)
		return;
	pass->framing->check(&frame, bytes, length, pass->framing->id_less);
	if (frame.kind == SIGNAGE_FRAME_ACK || frame.kind == SIGNAGE_FRAME_NAK ||
	    frame.kind == SIGNAGE_FRAME_VALUE)
		check_answer(pass->deframer.codec, &frame);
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

static void feed(struct pass *pass, const u8 *bytes, size_t size, size_t step)
{
	for (size_t at = 0; at < size; at += step) {
		signage_deframe(&pass->deframer, bytes + at, step < size - at ? step : size - at,
				take_frame, pass);
		assert(pass->deframer.length < SIGNAGE_FRAME_MAX);
	}
}

static void expect_answer(const struct pass *pass)
{
	assert(!pass->left && pass->last_length == strlen(pass->framing->answer));
	assert(pass->last_kind == SIGNAGE_FRAME_VALUE || pass->last_kind == SIGNAGE_FRAME_ACK);
}

void fuzz_deframer(const struct framing *framing, const u8 *data, size_t size)
{
	size_t answer = strlen(framing->answer);
	u8 *bytes = malloc(size + 2 * answer);
	struct pass whole = start_pass(framing, bytes, size + 2 * answer);
	struct pass split = start_pass(framing, bytes, size + answer);

	memcpy(bytes, data, size);
	memcpy(bytes + size, framing->answer, answer);
	memcpy(bytes + size + answer, framing->answer, answer);

	whole.thorough = true;
	feed(&whole, bytes, size, size);
	feed(&split, bytes, size, 1 + input_hash(data, size) % 12);
	assert(split.digest == whole.digest && split.deframer.length == whole.deframer.length);

	/* Whatever came before, the second answer gets through; after a pause, the first. */
	whole.thorough = false;
	feed(&whole, bytes + size, 2 * answer, answer);
	expect_answer(&whole);
	signage_deframer_drop(&split.deframer, take_frame, &split);
	feed(&split, bytes + size, answer, answer);
	expect_answer(&split);
	free(bytes);
}
