// SPDX-License-Identifier: GPL-2.0
/* See wire.h. A mistake in a test aborts it. */
#include <assert.h>
#include <stdarg.h>
#include <string.h>

#include <linux/kernel.h>

#include "wire.h"

#define TEXT_SIZE	2048
#define KEPT_TEXTS	16
#define AFTER		" after "
#define LONGEST_STEP	40

struct listing {
	struct wire wire;
	char text[TEXT_SIZE];
	struct bytes delivered;
	struct signage_frame last;
	unsigned int kinds;
};

static const struct signage_model *model_of(const char *name)
{
	const struct signage_model *model = signage_model_find(name);

	assert(model);
	return model;
}

static const struct signage_codec *codec_of(struct wire wire)
{
	return model_of(wire.model)->codec;
}

static const struct signage_setting *row_of(const struct signage_model *model, const char *name)
{
	const struct signage_signature *signature = model->signatures;

	if (signage_model_setting(model, name))
		return signage_model_setting(model, name);
	for (; signature && signature->query; signature++)
		if (!strcmp(signature->query->name, name))
			return signature->query;
	assert(model->summary && !strcmp(model->summary->name, name));
	return model->summary;
}

const struct signage_setting *setting_of(const char *model, const char *name)
{
	const char *slash = strchrnul(name, '/');
	const struct signage_setting *setting;
	char row[SIGNAGE_NAME_SIZE];

	snprintf(row, sizeof(row), "%.*s", (int)(slash - name), name);
	setting = row_of(model_of(model), row);
	for (int part = *slash ? slash[1] - '0' : 1; part > 1; part--) {
		setting = setting->rest;
		assert(setting);
	}
	return setting;
}

const char *error_name(int error)
{
	return strerrorname_np(-error);
}

static bool textual(struct wire wire)
{
	const struct signage_model *model = model_of(wire.model);
	struct signage_request power = { .op = SIGNAGE_OP_GET, .setting = model->settings };
	u8 bytes[SIGNAGE_FRAME_MAX];
	int length = model->codec->encode(&power, 1, bytes);

	assert(length > 0);
	return bytes[length - 1] == '\r';
}

struct bytes bytes_of(struct wire wire, const char *text)
{
	bool is_text = textual(wire);
	struct bytes bytes = { };

	while (*text) {
		assert(bytes.length < sizeof(bytes.byte));
		if (is_text && *text != '%') {
			bytes.byte[bytes.length++] = *text++;
			continue;
		}
		text += *text == '%' || *text == ' ';
		assert(hex_to_bin(text[0]) >= 0 && hex_to_bin(text[1]) >= 0);
		bytes.byte[bytes.length++] = hex_to_bin(text[0]) << 4 | hex_to_bin(text[1]);
		text += 2;
	}
	return bytes;
}

static void append(char *text, const char *format, ...)
{
	size_t used = strlen(text);
	va_list args;

	va_start(args, format);
	vsnprintf(text + used, TEXT_SIZE - used, format, args);
	va_end(args);
}

static void spell(struct wire wire, const u8 *bytes, size_t length, char *text)
{
	bool is_text = textual(wire);

	for (size_t i = 0; i < length; i++) {
		if (!is_text)
			append(text, i ? " %02X" : "%02X", bytes[i]);
		else if (bytes[i] == '\r' || (bytes[i] >= ' ' && bytes[i] <= '~' &&
					      bytes[i] != '%'))
			append(text, "%c", bytes[i]);
		else
			append(text, "%%%02X", bytes[i]);
	}
}

static char *new_text(void)
{
	static char texts[KEPT_TEXTS][TEXT_SIZE];
	static unsigned int count;
	char *text = texts[count++ % KEPT_TEXTS];

	text[0] = '\0';
	return text;
}

const char *joined(const char *format, ...)
{
	char *text = new_text();
	va_list args;

	va_start(args, format);
	vsnprintf(text, TEXT_SIZE, format, args);
	va_end(args);
	return text;
}

const char *repeated(const char *part, int times)
{
	char *text = new_text();

	while (times--)
		append(text, "%s", part);
	return text;
}

const char *spelled(struct wire wire, const struct bytes *bytes)
{
	char *text = new_text();

	spell(wire, bytes->byte, bytes->length, text);
	return text;
}

static struct listing
list(struct wire wire, const struct bytes *bytes, size_t first, size_t step);

static void take_answer(struct wire wire, const char *text, struct signage_request *request)
{
	struct bytes bytes = bytes_of(wire, text);
	struct wire unasked = { wire.model, wire.id };
	struct signage_frame frame = list(unasked, &bytes, bytes.length, 1).last;

	assert(frame.kind == SIGNAGE_FRAME_VALUE && frame.length <= sizeof(request->raw));
	request->raw_length = frame.length;
	memcpy(request->raw, frame.data, frame.length);
}

static struct signage_request request_of(struct wire wire, const char *command)
{
	struct signage_request request = { };
	bool other = *command == '+';
	char name[SIGNAGE_NAME_SIZE];
	const char *sign, *end;
	int error;

	if (!strncmp(command, "raw ", 4)) {
		struct bytes raw = bytes_of(wire, command + 4);

		assert(raw.length <= sizeof(request.raw));
		request.op = SIGNAGE_OP_RAW;
		request.raw_length = raw.length;
		memcpy(request.raw, raw.byte, raw.length);
		return request;
	}

	command += other;
	sign = strpbrk(command, "=?");
	assert(sign);
	snprintf(name, sizeof(name), "%.*s", (int)(sign - command), command);
	request.setting = setting_of(wire.model, name);
	if (other)
		request.setting = request.setting->other;
	request.op = *sign == '=' ? SIGNAGE_OP_SET : SIGNAGE_OP_GET;
	if (request.op == SIGNAGE_OP_SET) {
		end = strstr(sign, AFTER) ?: strchr(sign, '\0');
		error = signage_parse(request.setting, sign + 1, end - sign - 1, &request.number);
		assert(!error);
		if (*end)
			take_answer(wire, end + strlen(AFTER), &request);
	}
	return request;
}

const char *encoded(struct wire wire, const char *command)
{
	struct signage_request request = request_of(wire, command);
	struct bytes bytes;
	int length = codec_of(wire)->encode(&request, wire.id, bytes.byte);

	if (length < 0)
		return error_name(length);
	assert(length <= SIGNAGE_FRAME_MAX);
	bytes.length = length;
	return spelled(wire, &bytes);
}

static void list_frame(void *context, const struct signage_frame *frame, const u8 *bytes,
		       size_t length)
{
	static const char *const names[] = {
		[SIGNAGE_FRAME_GARBAGE] = "garbage", [SIGNAGE_FRAME_FILLER] = "filler",
		[SIGNAGE_FRAME_ECHO] = "echo", [SIGNAGE_FRAME_ACK] = "ack",
		[SIGNAGE_FRAME_NAK] = "nak", [SIGNAGE_FRAME_VALUE] = "value",
		[SIGNAGE_FRAME_KEY] = "key",
	};
	bool noise = frame->kind == SIGNAGE_FRAME_GARBAGE || frame->kind == SIGNAGE_FRAME_FILLER;
	struct listing *listing = context;

	memcpy(listing->delivered.byte + listing->delivered.length, bytes, length);
	listing->delivered.length += length;
	if (noise && listing->kinds && listing->last.kind == frame->kind)
		return;

	append(listing->text, "%s%s", listing->kinds ? "|" : "", names[frame->kind]);
	if (!noise && frame->id != SIGNAGE_ID_NONE)
		append(listing->text, "@%d", frame->id);
	if (frame->kind == SIGNAGE_FRAME_KEY) {
		append(listing->text, ":%02X", frame->data[0]);
	} else if (frame->length) {
		append(listing->text, ":");
		spell(listing->wire, frame->data, frame->length, listing->text);
	}
	listing->last = *frame;
	listing->kinds |= BIT(frame->kind);
}

/* The first read has @first bytes, and the others @step. */
static struct listing
list(struct wire wire, const struct bytes *bytes, size_t first, size_t step)
{
	struct signage_deframer deframer = {
		.codec = codec_of(wire),
		.id_less = wire.id == SIGNAGE_ID_NONE,
	};
	struct listing listing = { .wire = wire }, dropped;

	if (wire.sent) {
		struct signage_request request = request_of(wire, wire.sent);
		u8 sent[SIGNAGE_FRAME_MAX];
		int length = deframer.codec->encode(&request, wire.id, sent);

		assert(length > 0);
		signage_deframer_sent(&deframer, sent, length);
	}

	for (size_t at = 0, length = first; at < bytes->length; at += length, length = step) {
		if (length > bytes->length - at)
			length = bytes->length - at;
		signage_deframe(&deframer, bytes->byte + at, length, list_frame, &listing);
	}
	if (deframer.length)
		append(listing.text, "...");

	dropped = listing;
	signage_deframer_drop(&deframer, list_frame, &dropped);
	assert(!deframer.length && dropped.delivered.length == bytes->length);
	assert(!memcmp(dropped.delivered.byte, bytes->byte, bytes->length));
	return listing;
}

static const struct listing *list_every_split(struct wire wire, const char *text)
{
	struct bytes bytes = bytes_of(wire, text);
	static struct listing whole;

	whole = list(wire, &bytes, bytes.length, 1);
	for (size_t first = 1; first < bytes.length; first++) {
		size_t rest = bytes.length - first;

		assert(!strcmp(list(wire, &bytes, first, rest).text, whole.text));
		/* These cut at each place with each step. A longer first read would add no cut. */
		for (size_t step = 1; first <= LONGEST_STEP && step <= LONGEST_STEP && step < rest;
		     step++)
			assert(!strcmp(list(wire, &bytes, first, step).text, whole.text));
	}
	return &whole;
}

const char *deframed(struct wire wire, const char *bytes)
{
	return list_every_split(wire, bytes)->text;
}

const char *extracted(struct wire wire, const char *name, const char *bytes)
{
	const struct signage_setting *setting = setting_of(wire.model, name);
	const struct signage_frame *frame = &list_every_split(wire, bytes)->last;
	static char text[SIGNAGE_TEXT_SIZE];
	static struct signage_value value;
	int error;

	if (frame->kind != SIGNAGE_FRAME_VALUE)
		return "no value frame";
	error = codec_of(wire)->extract(setting, frame, &value);
	return error ? error_name(error) : signage_format(setting, &value, text);
}

enum signage_verdict judged(struct wire wire, const char *command, const char *bytes)
{
	const struct signage_frame *frame = &list_every_split(wire, bytes)->last;
	struct signage_request request = request_of(wire, command);

	assert(frame->kind == SIGNAGE_FRAME_ACK || frame->kind == SIGNAGE_FRAME_NAK ||
	       frame->kind == SIGNAGE_FRAME_VALUE);
	return codec_of(wire)->judge(&request, frame);
}

int tag_of(struct wire wire, const char *command)
{
	struct signage_request request = request_of(wire, command);

	return codec_of(wire)->tag(&request);
}

int flips_accepted(struct wire wire, const char *text, enum signage_frame_kind kind)
{
	const struct bytes bytes = bytes_of(wire, text);
	int count = 0;

	for (size_t bit = 0; bit < 8 * bytes.length; bit++) {
		struct bytes damaged = bytes;

		damaged.byte[bit / 8] ^= BIT(bit % 8);
		count += !!(list(wire, &damaged, 1, 1).kinds & BIT(kind));
	}
	return count;
}

int drops_accepted(struct wire wire, const char *text, enum signage_frame_kind kind)
{
	const struct bytes bytes = bytes_of(wire, text);
	int count = 0;

	for (size_t at = 0; at < bytes.length; at++) {
		struct bytes damaged = bytes;

		memmove(damaged.byte + at, damaged.byte + at + 1, --damaged.length - at);
		count += !!(list(wire, &damaged, 1, 1).kinds & BIT(kind));
	}
	return count;
}
