// SPDX-License-Identifier: GPL-2.0
/*
 * The lg protocol. It is text, and all numbers are in hex.
 *
 *	request		ka 01 01 CR		two letters, the ID, and values; ff asks
 *	ack		a 01 OK01x		the second letter, the ID, and values
 *	nak		a 01 NGffx
 *
 * There is no checksum. Many commands share their second letter, so only the
 * request says what a reply is the value of. The ack of a set looks just like
 * the answer to a query. 'x' ends a reply, but it can also begin one.
 *
 * A raw command is "ka 01", and a checked frame's data is "a OK01".
 */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../compat.h"
#include "lg.h"

#define LG_QUERY		0xff
#define LG_SERVICE_KEY		0xfb
#define LG_END			'x'
#define LG_LETTERS		2
#define LG_MOST_ID_DIGITS	3
#define LG_MOST_VALUES		3
/* Places in a checked frame's data. */
enum { LG_AT_LETTER, LG_AT_VALUES = 4 };

/* The bytes after a request's ID: a sub-command and a value, or all the fields. */
struct lg_values {
	unsigned int count;
	u8 byte[LG_MOST_VALUES];
};

static int lg_tag(const struct signage_request *request)
{
	return request->op == SIGNAGE_OP_RAW ? tolower(request->raw[1]) :
					       (u8)signage_request_code(request);
}

/* Return: 0, or -EBADMSG unless @data holds exactly @values->count of them. */
static int lg_get_values(const u8 *data, size_t length, struct lg_values *values)
{
	if (length != LG_AT_VALUES + 2 * values->count)
		return -EBADMSG;
	return signage_get_hex_bytes(data + LG_AT_VALUES, values->count, values->byte);
}

static int lg_field_values(const struct signage_request *request, struct lg_values *values)
{
	static const u8 unset_wall_or_date[LG_MOST_VALUES] = { 0, 1, 1 };
	const struct signage_setting *setting = request->setting;
	u8 *byte = values->byte;

	values->count = LG_MOST_VALUES;
	if (lg_get_values(request->raw, request->raw_length, values))
		return -ENODATA;

	/* A time of day may have zeros. */
	if (setting->min)
		signage_replace_zeros(byte, unset_wall_or_date, LG_MOST_VALUES);
	signage_field_put(request, byte);
	if (!(setting->layout & LG_PACKED))
		return 0;

	if (byte[1] > 0xf || byte[2] > 0xf)
		return -ENODATA;
	byte[0] = byte[1] << 4 | byte[2];
	values->count = 1;
	return 0;
}

/* Return: 0 with what a set or a get sends in @values, or an error. */
static int lg_request_values(const struct signage_request *request, struct lg_values *values)
{
	const struct signage_setting *setting = request->setting;
	u32 code = signage_request_code(request);
	u8 wire = LG_QUERY;

	if (request->op == SIGNAGE_OP_SET) {
		if (setting->flags & SIGNAGE_FIELD)
			return lg_field_values(request, values);
		wire = signage_setting_to_wire(setting, request->number);
		/* As a value, ff would ask. As a key, it opens the service menu too. */
		if (wire == LG_QUERY || (setting->flags & SIGNAGE_ONCE && wire == LG_SERVICE_KEY))
			return -EINVAL;
	}

	values->count = 0;
	if (code & LG_HAS_SUB)
		values->byte[values->count++] = code >> LG_SUB_SHIFT;
	values->byte[values->count++] = wire;
	return 0;
}

static bool lg_is_letter(u8 byte)
{
	return isascii(byte) && isalpha(byte);
}

/* Return: whether a request can have this byte at @at: two letters, then numbers after spaces. */
static bool lg_fits_request(const u8 *bytes, size_t at)
{
	if (at < LG_LETTERS)
		return lg_is_letter(bytes[at]);
	if (bytes[at] == ' ')
		return bytes[at - 1] != ' ';
	return at > LG_LETTERS && isxdigit(bytes[at]);
}

/* Return: how many of @bytes look like the start of a request. */
static size_t lg_request_span(const u8 *bytes, size_t length)
{
	size_t at = 0;

	while (at < length && lg_fits_request(bytes, at))
		at++;
	return at;
}

static size_t lg_put_value(u8 *bytes, u8 value)
{
	bytes[0] = ' ';
	bytes[1] = hex_asc_hi(value);
	bytes[2] = hex_asc_lo(value);
	return 3;
}

static int lg_encode(const struct signage_request *request, int id, u8 *bytes)
{
	size_t length = LG_LETTERS + lg_put_value(bytes + LG_LETTERS, id);
	size_t count = request->raw_length;
	struct lg_values values;
	unsigned int i;
	int ret;

	if (request->op == SIGNAGE_OP_RAW) {
		/* Anything else could end the frame early, or make its echo pass for a reply. */
		if (count <= LG_LETTERS || lg_request_span(request->raw, count) != count ||
		    request->raw[count - 1] == ' ')
			return -EINVAL;
		memcpy(bytes, request->raw, LG_LETTERS);
		memcpy(bytes + length, request->raw + LG_LETTERS, count - LG_LETTERS);
		length += count - LG_LETTERS;
	} else {
		ret = lg_request_values(request, &values);
		if (ret)
			return ret;
		bytes[0] = signage_request_code(request) >> 8;
		bytes[1] = signage_request_code(request);
		for (i = 0; i < values.count; i++)
			length += lg_put_value(bytes + length, values.byte[i]);
	}

	bytes[length++] = '\r';
	return (int)length;
}

/* Return: the number of hex digits at the front of @bytes, up to those of an ID. */
static size_t lg_id_digits(const u8 *bytes, size_t length)
{
	size_t count = 0;

	while (count < length && count < LG_MOST_ID_DIGITS && isxdigit(bytes[count]))
		count++;
	return count;
}

/* Return: the length of a reply's "a 01 OK" at the front; 0 if that may yet come; or -ENOMSG. */
static int lg_head(const u8 *bytes, size_t length)
{
	size_t at, left;

	if (!lg_is_letter(bytes[0]) || (length > 1 && bytes[1] != ' '))
		return -ENOMSG;
	if (length <= 2)
		return 0;

	at = 2 + lg_id_digits(bytes + 2, length - 2);
	left = min_t(size_t, length - at, 3);
	if (at == 2 || (memcmp(bytes + at, " OK", left) && memcmp(bytes + at, " NG", left)))
		return -ENOMSG;
	return left < 3 ? 0 : (int)at + 3;
}

/* Older displays send each request back. */
static size_t lg_scan_echo(const struct signage_deframer *deframer, struct signage_frame *frame)
{
	const u8 *bytes = deframer->bytes;
	size_t at = lg_request_span(bytes, deframer->length);
	const u8 *id = bytes + LG_LETTERS + 1;

	if (at == deframer->length)
		return at == SIGNAGE_FRAME_MAX ? 1 : 0;
	if (bytes[at] != '\r' || at <= LG_LETTERS + 1)
		return 1;

	frame->kind = SIGNAGE_FRAME_ECHO;
	frame->id = signage_get_digits(id, lg_id_digits(id, bytes + at - id), 16);
	return at + 1;
}

static void lg_fill(struct signage_frame *frame, const u8 *bytes, size_t head, size_t end)
{
	/* Copy from the ID's last digit on, and put the letter in that digit's place. */
	size_t from = head - LG_AT_VALUES;

	signage_frame_fill(frame, bytes[head - 1] == 'K' ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_NAK,
			   bytes + from, end - from);
	frame->data[LG_AT_LETTER] = tolower(bytes[0]);
	frame->id = signage_get_digits(bytes + 2, from - 1, 16);
	frame->unnamed = true;
}

static bool lg_ends_line(u8 byte)
{
	return byte == '\r' || byte == '\n';
}

static size_t lg_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	size_t at, length = deframer->length;
	const u8 *bytes = deframer->bytes;
	int head = lg_head(bytes, length);

	if (lg_ends_line(bytes[0])) {
		frame->kind = SIGNAGE_FRAME_FILLER;
		return 1;
	}
	if (head <= 0)
		return head ? lg_scan_echo(deframer, frame) : 0;

	for (at = head; at < length; at++) {
		if (bytes[at] == LG_END) {
			lg_fill(frame, bytes, head, at);
			return at + 1;
		}
		/* The reply was cut short. */
		if (lg_ends_line(bytes[at]) || lg_head(bytes + at, length - at) > 0)
			return at;
	}
	return length == SIGNAGE_FRAME_MAX ? 1 : 0;
}

/* Return: the setting's number on the wire, -ENOMSG or -EBADMSG. */
static int lg_get_number(const struct signage_setting *setting, const struct signage_frame *frame)
{
	u32 code = setting->get ?: setting->set;
	struct lg_values values = { .count = 1 };
	unsigned int index = SIGNAGE_PLACE(setting->layout);

	if (setting->layout & LG_ALL_DIGITS)
		return signage_get_digits(frame->data + LG_AT_VALUES, frame->length - LG_AT_VALUES,
					  16);

	if (setting->layout & LG_ONE_OF_THREE)
		values.count = LG_MOST_VALUES;
	if (code & LG_HAS_SUB)
		index = values.count++;
	if (lg_get_values(frame->data, frame->length, &values))
		return -EBADMSG;
	if (code & LG_HAS_SUB && values.byte[0] != code >> LG_SUB_SHIFT)
		return -ENOMSG;
	return values.byte[index];
}

/* Return: as extract(), but -ERANGE for a number that the setting cannot have. */
static int lg_get_value(const struct signage_setting *setting, const struct signage_frame *frame,
			struct signage_value *value)
{
	const u8 *text = frame->data + LG_AT_VALUES;
	size_t length = frame->length - LG_AT_VALUES;
	int ret;

	if (frame->data[LG_AT_LETTER] != (u8)(setting->get ?: setting->set))
		return -ENOMSG;
	if (SIGNAGE_FORM(setting->layout) == SIGNAGE_HEX_TEXT)
		return signage_get_hex_text(text, length, value) ? -ERANGE : 0;
	if (setting->kind == SIGNAGE_KIND_TEXT) {
		signage_get_text(text, length, value);
		return 0;
	}

	ret = lg_get_number(setting, frame);
	if (ret < 0)
		return ret;
	ret = signage_setting_from_wire(setting, ret, &value->number);
	return ret == -EBADMSG ? -ERANGE : ret;
}

static int lg_extract(const struct signage_setting *setting, const struct signage_frame *frame,
		      struct signage_value *value)
{
	int ret = lg_get_value(setting, frame, value);

	return ret == -ERANGE ? -ENODATA : ret;
}

/* A wall of 1x1 is off. The display then goes on reporting the size that it had last. */
static bool lg_shows(const struct signage_request *set, const struct signage_frame *frame)
{
	struct lg_values wall = { .count = LG_MOST_VALUES };

	if (!(set->setting->layout & LG_PACKED) || lg_get_values(frame->data, frame->length, &wall))
		return false;
	signage_field_put(set, wall.byte);
	return !wall.byte[0] && wall.byte[1] <= 1 && wall.byte[2] <= 1;
}

static enum signage_verdict lg_judge(const struct signage_request *request,
				     const struct signage_frame *frame)
{
	enum signage_verdict verdict;
	struct lg_values sent = { }, acked;

	verdict = signage_judge_tagged(request, frame, lg_tag(request), lg_get_value);
	if (request->op != SIGNAGE_OP_SET || frame->kind == SIGNAGE_FRAME_NAK)
		return verdict;
	if (frame->data[LG_AT_LETTER] != lg_tag(request) || lg_request_values(request, &sent))
		return SIGNAGE_UNRELATED;

	/* An ack of another length is that of another command with this letter. */
	acked.count = sent.count;
	if (lg_get_values(frame->data, frame->length, &acked))
		return SIGNAGE_UNRELATED;
	/* Other bytes may be another code for the same value, or a clock that has run on. */
	if (verdict == SIGNAGE_ANSWERED || !memcmp(sent.byte, acked.byte, sent.count))
		return SIGNAGE_ANSWERED;
	return SIGNAGE_REFUSED_ODDLY;
}

const struct signage_codec signage_lg_codec = {
	.name = "lg",
	.min_id = 1,
	.max_id = 255,
	.broadcast_id = 0,
	.acks = true,
	.answers_broadcast = true,
	.encode = lg_encode,
	.scan = lg_scan,
	.extract = lg_extract,
	.shows = lg_shows,
	.judge = lg_judge,
	.tag = lg_tag,
};
