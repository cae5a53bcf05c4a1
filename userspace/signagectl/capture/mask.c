// SPDX-License-Identifier: GPL-2.0
/*
 * Takes the serial number out of a capture. Nothing here knows a protocol: the model's codec is
 * asked whether a masked frame is still valid, and still means the same. Where that fails, all
 * of the frame is masked.
 */
#include <stdint.h>

#include "capture/capture.h"

#define MASK		'X'
#define MASK_IN_HEX	"58"
/* A refusal or an ack with more data than this may quote something. */
#define LONGEST_STATUS	8
/* So many characters of the number count as a part of it. */
#define SHORTEST_PART	4
/* A shorter number, or one with fewer different characters, occurs in frames by chance. */
#define SHORTEST_WHOLE	6
#define FEWEST_DISTINCT	3

struct masker {
	const struct capture *capture;
	const struct signage_codec *codec;
	struct query *serial;
	char number[VALUE_SIZE];	/* unmasked; empty if no answer showed it */
	/* The first piece of an answer in numbered frames, and where its characters start. */
	struct signage_frame piece;
	size_t piece_head;
};

struct decoding {
	struct signage_frame *frame;
	unsigned int count;
};

static void keep_frame(void *context, const struct signage_frame *frame, const u8 *bytes,
		       size_t length)
{
	struct decoding *decoding = context;

	*decoding->frame = *frame;
	decoding->count++;
}

/* Returns whether @arrival is just one frame. */
static bool decode(const struct masker *masker, const struct exchange *exchange,
		   const struct arrival *arrival, struct signage_frame *frame)
{
	struct signage_deframer deframer = {
		.codec = masker->codec,
		.id_less = masker->capture->display->id == SIGNAGE_ID_NONE,
	};
	struct decoding decoding = { .frame = frame };

	signage_deframer_sent(&deframer, exchange->request, exchange->length);
	signage_deframe(&deframer, arrival->bytes, arrival->length, keep_frame, &decoding);
	return decoding.count == 1 && !deframer.length && frame->kind > SIGNAGE_FRAME_FILLER;
}

static bool decodes_as(const struct masker *masker, const struct exchange *exchange,
		       const struct arrival *arrival, const struct signage_frame *wanted)
{
	struct signage_frame frame;

	return decode(masker, exchange, arrival, &frame) && frame.kind == wanted->kind &&
	       frame.length == wanted->length && !memcmp(frame.data, wanted->data, frame.length);
}

/* A checksum is one of the bytes from @first on, and has one of 256 values. */
static bool mend_checksum(const struct masker *masker, const struct exchange *exchange,
			  struct arrival *arrival, size_t first, const struct signage_frame *wanted)
{
	if (decodes_as(masker, exchange, arrival, wanted))
		return true;

	for (size_t at = first; at < arrival->length; at++) {
		for (int i = 0; i <= UINT8_MAX; i++) {
			arrival->bytes[at]++;
			if (decodes_as(masker, exchange, arrival, wanted))
				return true;
		}
	}
	return false;
}

/* Makes @arrival, which is the frame @old, into @new. Returns false if it has changed nothing. */
static bool rewrite(const struct masker *masker, const struct exchange *exchange,
		    struct arrival *arrival, const struct signage_frame *old,
		    const struct signage_frame *new)
{
	size_t same = 0, count;

	while (same < old->length && old->data[same] == new->data[same])
		same++;
	count = old->length - same;

	for (size_t end = arrival->length; count && end >= count; end--) {
		struct arrival changed = *arrival;

		if (memcmp(arrival->bytes + end - count, old->data + same, count))
			continue;
		memcpy(changed.bytes + end - count, new->data + same, count);
		if (mend_checksum(masker, exchange, &changed, end, new)) {
			*arrival = changed;
			return true;
		}
	}
	return !count;
}

/* Padding stays, since how a unit pads its texts is worth knowing. */
static void mask_text(u8 *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (bytes[i] && bytes[i] != ' ')
			bytes[i] = MASK;
}

static void mask_hex_text(u8 *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (i % 2 == 0 && i + 1 < length &&
		    (!memcmp(bytes + i, "00", 2) || !memcmp(bytes + i, "20", 2)))
			i++;
		else
			bytes[i] = MASK_IN_HEX[i % 2];
}

/* For bytes whose layout is not known. Line ends stay, or the next frame would be spoilt. */
static void mask_all(struct arrival *arrival)
{
	for (size_t i = 0; i < arrival->length; i++)
		if (!strchr("\r\n", arrival->bytes[i]))
			arrival->bytes[i] = MASK;
	arrival->kind = SIGNAGE_WIRE_DISCARDED;
}

static bool only_masks(const char *text)
{
	/* The driver shows a NUL inside a text as '?'. */
	return !text[strspn(text, (const char[]){ MASK, ' ', '?', '\0' })];
}

/* The next piece of a numbered answer differs from the first in the last byte of its head. */
static size_t known_head(const struct masker *masker, const struct signage_frame *frame)
{
	size_t head = masker->piece_head;

	return head && frame->length == masker->piece.length &&
	       !memcmp(frame->data, masker->piece.data, head - 1) ? head : 0;
}

/* Keeps the shortest head with which the codec makes the same of the frame as before. */
static bool mask_answer(struct masker *masker, const struct exchange *exchange,
			struct arrival *arrival, const struct signage_frame *frame)
{
	static void (*const styles[])(u8 *bytes, size_t length) = { mask_text, mask_hex_text };
	const struct signage_setting *setting = masker->serial->setting;
	struct signage_value before, after;
	int result = masker->codec->extract(setting, frame, &before);

	for (size_t head = result ? known_head(masker, frame) : 0; head <= frame->length; head++) {
		for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
			struct signage_frame masked = *frame;

			styles[i](masked.data + head, frame->length - head);
			if (masker->codec->extract(setting, &masked, &after) != result ||
			    (!result && !only_masks(after.text)) ||
			    !rewrite(masker, exchange, arrival, frame, &masked))
				continue;

			if (!result && !*masker->number)
				memcpy(masker->number, before.text, strlen(before.text) + 1);
			if (!result && !strcmp(before.text, masker->number))
				memcpy(masker->serial->value, after.text, strlen(after.text) + 1);
			if (result == -ENODATA) {
				masker->piece = *frame;
				masker->piece_head = head;
			}
			return true;
		}
	}
	return false;
}

/* Masks each stretch of @bytes that is at least @least characters of @secret. */
static void mask_parts(u8 *bytes, size_t length, const char *secret, size_t least, bool in_hex)
{
	size_t secret_length = strlen(secret);
	u8 original[SIGNAGE_FRAME_MAX];

	memcpy(original, bytes, length);
	for (size_t at = 0; at + least <= length; at++)
		for (size_t from = 0; from + least <= secret_length; from++)
			if (!strncasecmp((const char *)original + at, secret + from, least))
				for (size_t i = 0; i < least; i++)
					bytes[at + i] = in_hex ? MASK_IN_HEX[(from + i) % 2] : MASK;
}

static void mask_number(const struct masker *masker, u8 *bytes, size_t length, size_t least)
{
	char hex[2 * VALUE_SIZE] = "";

	for (size_t i = 0; masker->number[i]; i++)
		snprintf(hex + 2 * i, 3, "%02x", (u8)masker->number[i]);
	mask_parts(bytes, length, hex, 2 * least, true);
	mask_parts(bytes, length, masker->number, least, false);
}

/* For where the number has no business, such as in the name of the firmware. */
static void mask_whole_number(const struct masker *masker, u8 *bytes, size_t length)
{
	const char *number = masker->number;
	size_t distinct = 0;

	for (const char *c = number; *c; c++)
		distinct += strchr(number, *c) == c;
	if (strlen(number) >= SHORTEST_WHOLE && distinct >= FEWEST_DISTINCT)
		mask_number(masker, bytes, length, strlen(number));
}

static bool answers(const struct masker *masker, const struct exchange *exchange,
		    const struct signage_frame *frame)
{
	struct signage_request request = {
		.op = SIGNAGE_OP_GET, .setting = exchange->query->setting,
	};

	if (exchange->kind == SIGNAGE_WIRE_SET) {
		const struct signage_step *step = signage_step(request.setting, SIGNAGE_BEFORE_GET);

		request.op = SIGNAGE_OP_SET;
		request.setting = step->setting;
		request.number = step->number;
	}
	return masker->codec->judge(&request, frame) != SIGNAGE_UNRELATED;
}

/* Whether the frame says by itself that it is a number or a choice. */
static bool names_a_plain_value(const struct masker *masker, const struct signage_frame *frame)
{
	const struct signage_setting *setting;
	struct signage_value value;

	signage_for_each_setting(setting, masker->capture->model)
		if (!frame->unnamed && setting->kind != SIGNAGE_KIND_TEXT &&
		    !masker->codec->extract(setting, frame, &value))
			return true;
	return false;
}

static bool may_be_serial(const struct masker *masker, const struct exchange *exchange,
			  const struct signage_frame *frame)
{
	struct signage_value value;

	if (exchange->query != masker->serial && answers(masker, exchange, frame))
		return false;
	if (masker->codec->extract(masker->serial->setting, frame, &value) != -ENOMSG)
		return true;
	return (exchange->query == masker->serial || exchange->near_serial ||
		known_head(masker, frame)) && !names_a_plain_value(masker, frame);
}

static void mask_arrival(struct masker *masker, const struct exchange *exchange,
			 struct arrival *arrival)
{
	bool suspect = exchange->query == masker->serial || exchange->near_serial;
	struct signage_frame frame, masked;

	if (arrival->length == exchange->length &&
	    !memcmp(arrival->bytes, exchange->request, exchange->length))
		return;

	if (arrival->kind == SIGNAGE_WIRE_DISCARDED || !decode(masker, exchange, arrival, &frame) ||
	    frame.kind == SIGNAGE_FRAME_ECHO) {
		if (suspect)
			mask_all(arrival);
		else
			mask_number(masker, arrival->bytes, arrival->length, SHORTEST_PART);
	} else if (frame.kind == SIGNAGE_FRAME_VALUE && may_be_serial(masker, exchange, &frame)) {
		if (!mask_answer(masker, exchange, arrival, &frame))
			mask_all(arrival);
	} else if (frame.kind != SIGNAGE_FRAME_VALUE && exchange->query == masker->serial &&
		   frame.length > LONGEST_STATUS) {
		mask_all(arrival);
	} else {
		masked = frame;
		mask_whole_number(masker, masked.data, masked.length);
		if (!rewrite(masker, exchange, arrival, &frame, &masked))
			mask_all(arrival);
	}
}

static void mask_query(struct masker *masker, struct query *query)
{
	if (query->setting->kind == SIGNAGE_KIND_TEXT)
		mask_whole_number(masker, (u8 *)query->value, strlen(query->value));

	for (struct exchange *each = masker->capture->exchanges; each; each = each->next)
		for (unsigned int i = 0; each->query == query && i < each->nr_arrivals; i++)
			mask_arrival(masker, each, &each->arrivals[i]);
}

void capture_mask(struct capture *capture)
{
	struct masker masker = { .capture = capture, .codec = capture->model->codec };
	struct query *end = capture->queries + capture->nr_queries;

	for (struct query *query = capture->queries; query < end; query++)
		if (!strcmp(query->file, SERIAL_NUMBER))
			masker.serial = query;
	if (!masker.serial)
		return;

	memcpy(masker.number, masker.serial->value, sizeof(masker.number));
	mask_text((u8 *)masker.serial->value, strlen(masker.number));
	/* Its own answers go first, since they show what a stray piece of it looks like. */
	mask_query(&masker, masker.serial);
	for (struct query *query = capture->queries; query < end; query++)
		if (query != masker.serial)
			mask_query(&masker, query);
}
