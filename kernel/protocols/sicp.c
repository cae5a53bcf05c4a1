// SPDX-License-Identifier: GPL-2.0
/*
 * The sicp protocol: Philips' Serial Interface Communication Protocol, from 1.88 on.
 *
 *	request, report		size ID group cmd data... sum
 *	status			06 ID group 00 code sum		06 is done; 15 and 18 refuse
 *
 * The size counts every byte, and the sum is the XOR of all before it. A get is
 * answered by a report with its own command. A set has another command than its
 * get, and is answered by a status, which names none. So is a refused get.
 *
 * There is no start byte, and the sum alone is easily fooled. So a frame must
 * also be a known report of a likely size, or have the last request's command.
 */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "characters.h"
#include "sicp.h"

#define SICP_STATUS		0x00
#define SICP_ACK		0x06
#define SICP_NACK		0x15
#define SICP_NOT_AVAILABLE	0x18

/* Places in a frame on the wire. */
enum { SICP_AT_SIZE, SICP_AT_ID, SICP_AT_GROUP, SICP_AT_COMMAND, SICP_AT_DATA };
/* Places in a raw command, and in a checked frame's data. */
enum { SICP_BODY_COMMAND, SICP_BODY_DATA };

#define SICP_FRAMING		(SICP_AT_DATA + 1)
#define SICP_MOST_DATA		36
/* A newer unit may add to a report. A late one is still known with this many bytes more. */
#define SICP_SPARE_BYTES	2

#define SICP_THIS_CENTURY	20
/* SICP 2.10 says 15. Before, it was 5 on all but the displays made for walls. */
#define SICP_WIDEST_WALL	15
#define SICP_KEEP_FRAME		0x02
#define SICP_SHOW_LABEL		0x01
/* Before this version, SICP_SET_KEY was a colour calibration. */
#define SICP_FIRST_WITH_KEYS	210

/* Return: the most data bytes that a report of @command has; 0 if there is no such report. */
static unsigned int sicp_report_size(u8 command)
{
	switch (command) {
	case 0x19: case 0x1b: case 0x1d: case 0x25: case 0x35: case 0x3b: case 0x46: case 0x55:
	case 0x59: case 0x63: case 0x65: case 0x71: case 0x76: case 0x89: case 0xa4: case 0xaf:
	case 0xd3: case 0xde:
		return 1 + SICP_SPARE_BYTES;
	case 0x0f: case 0x2f: case 0x45: case 0x87:
		return 2 + SICP_SPARE_BYTES;
	case 0x23: case 0x95: case 0xad:
		return 4 + SICP_SPARE_BYTES;
	case 0x33:
		return 7 + SICP_SPARE_BYTES;
	case 0x15: case 0xa1: case 0xa2:
		return SICP_MOST_DATA;
	default:
		return 0;
	}
}

/* These reports do not repeat the selector of their get. */
static bool sicp_report_is_vague(u8 command)
{
	return command == 0x0f || command == 0xa1 || command == 0xa2;
}

static u8 sicp_sum(const u8 *bytes, size_t size)
{
	u8 sum = 0;

	while (--size)
		sum ^= *bytes++;
	return sum;
}

/* Return: a version such as "V2.03" as 203, or -EBADMSG. */
static int sicp_version(const u8 *text, size_t length)
{
	int major, minor;

	while (length && !isdigit(*text)) {
		text++;
		length--;
	}
	if (length < 4 || text[1] != '.')
		return -EBADMSG;

	major = signage_get_digits(text, 1, 10);
	minor = signage_get_digits(text + 2, 2, 10);
	return minor < 0 ? minor : major * 100 + minor;
}

static int sicp_put_tiling(const struct signage_setting *setting, u8 wire, const u8 *report,
			   size_t count, u8 *data)
{
	u32 form = setting->layout & SICP_FORM_MASK;
	unsigned int tile;

	/* Every byte but the first has a code for "leave as it is". */
	memset(data, 0, SICP_TILING_BYTES);
	data[SICP_TILING_FRAME] = SICP_KEEP_FRAME;
	if (setting->flags & SIGNAGE_FIELD) {
		if (count < SICP_TILING_BYTES)
			return -ENODATA;
		data[SICP_TILING_ON] = report[SICP_TILING_ON];
	}

	if (form) {
		tile = (report[SICP_TILING_SIZE] ?: 1) - 1;
		if (form == SICP_COLUMNS)
			wire += tile - tile % SICP_WIDEST_WALL;
		else
			wire = (wire - 1) * SICP_WIDEST_WALL + tile % SICP_WIDEST_WALL + 1;
	}
	data[setting->layout & SICP_BYTE_MASK] = wire;
	return SICP_TILING_BYTES;
}

/* As many bytes go back as came: some units have fewer, and take no more. */
static int sicp_put_field(const struct signage_setting *setting, u8 wire, const u8 *report,
			  size_t count, u8 *data)
{
	size_t at = setting->layout & SICP_BYTE_MASK;

	if (at >= count || count > SICP_MOST_DATA ||
	    (setting->set == SICP_SET_DATE && count < SICP_DATE_BYTES))
		return -ENODATA;

	memcpy(data, report, count);
	data[at] = wire;
	if (setting->set != SICP_SET_DATE)
		return (int)count;

	/* A date that was never set may have zeros, which no set may have. */
	data[SICP_DAY] = data[SICP_DAY] ?: 1;
	data[SICP_MONTH] = data[SICP_MONTH] ?: 1;
	if (at == SICP_YEAR || !data[SICP_CENTURY])
		data[SICP_CENTURY] = SICP_THIS_CENTURY;
	return (int)count;
}

/* Return: how many bytes of @data the set has, or an error. */
static int sicp_put_set(const struct signage_request *request, u8 *data)
{
	const struct signage_setting *setting = request->setting;
	u8 wire = signage_setting_to_wire(setting, request->number);
	size_t count = request->raw_length ? request->raw_length - SICP_BODY_DATA : 0;
	const u8 *report = request->raw + SICP_BODY_DATA;

	data[0] = wire;
	switch (setting->set) {
	case SICP_SET_SOURCE:
		/* No playlist, the source's label, and a byte that is reserved. */
		data[1] = 0;
		data[2] = SICP_SHOW_LABEL;
		data[3] = 0;
		return 4;
	case SICP_SET_KEY:
		data[1] = 0;
		return sicp_version(report, count) < SICP_FIRST_WITH_KEYS ? -EREMOTEIO : 2;
	case SICP_SET_TILING:
		return sicp_put_tiling(setting, wire, report, count, data);
	}
	if (setting->flags & SIGNAGE_FIELD)
		return sicp_put_field(setting, wire, report, count, data);
	return 1;
}

/* The command and its data. Return: how many data bytes there are, or an error. */
static int sicp_put_body(const struct signage_request *request, u8 *body)
{
	const struct signage_setting *setting = request->setting;

	switch (request->op) {
	case SIGNAGE_OP_SET:
		body[SICP_BODY_COMMAND] = setting->set;
		return sicp_put_set(request, body + SICP_BODY_DATA);
	case SIGNAGE_OP_GET:
		body[SICP_BODY_COMMAND] = setting->get;
		body[SICP_BODY_DATA] = setting->get >> SICP_SELECTOR_SHIFT;
		return setting->get & SICP_HAS_SELECTOR ? 1 : 0;
	default:
		if (!request->raw_length || request->raw_length > SICP_BODY_DATA + SICP_MOST_DATA ||
		    request->raw[SICP_BODY_COMMAND] == SICP_STATUS)
			return -EINVAL;
		memcpy(body, request->raw, request->raw_length);
		return request->raw_length - SICP_BODY_DATA;
	}
}

static int sicp_encode(const struct signage_request *request, int id, u8 *bytes)
{
	int count = sicp_put_body(request, bytes + SICP_AT_COMMAND);
	int size = SICP_FRAMING + count;

	if (count < 0)
		return count;

	bytes[SICP_AT_SIZE] = size;
	bytes[SICP_AT_ID] = id;
	bytes[SICP_AT_GROUP] = 0;
	bytes[size - 1] = sicp_sum(bytes, size);
	return size;
}

/* Return: whether a frame that starts with @head may answer the last request. */
static bool sicp_awaited(const struct signage_deframer *deframer, const u8 *head)
{
	const u8 *sent = deframer->sent;

	return deframer->sent_length && head[SICP_AT_ID] == sent[SICP_AT_ID] &&
	       (head[SICP_AT_COMMAND] == sent[SICP_AT_COMMAND] ||
		head[SICP_AT_COMMAND] == SICP_STATUS);
}

/* Return: whether a display's frame can start with these @length bytes. */
static bool sicp_likely(const struct signage_deframer *deframer, const u8 *bytes, size_t length)
{
	int count = bytes[SICP_AT_SIZE] - SICP_FRAMING;
	u8 code;

	if (count < 1 || count > SICP_MOST_DATA || (length > SICP_AT_ID && !bytes[SICP_AT_ID]))
		return false;
	if (length <= SICP_AT_COMMAND)
		return true;
	if (bytes[SICP_AT_COMMAND] != SICP_STATUS)
		return count <= (int)sicp_report_size(bytes[SICP_AT_COMMAND]) ||
		       sicp_awaited(deframer, bytes);

	code = length > SICP_AT_DATA ? bytes[SICP_AT_DATA] : SICP_ACK;
	return count == 1 && (code == SICP_ACK || code == SICP_NACK || code == SICP_NOT_AVAILABLE);
}

/* Return: whether the bytes end in a whole answer to the last request, behind their front. */
static bool sicp_ends_in_answer(const struct signage_deframer *deframer)
{
	const u8 *bytes = deframer->bytes + 1;
	size_t size;

	for (size = deframer->length - 1; size > SICP_FRAMING; size--, bytes++)
		if (bytes[SICP_AT_SIZE] == size && sicp_awaited(deframer, bytes) &&
		    sicp_likely(deframer, bytes, size) && bytes[size - 1] == sicp_sum(bytes, size))
			return true;
	return false;
}

static size_t sicp_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	const u8 *bytes = deframer->bytes;
	size_t size = bytes[SICP_AT_SIZE];
	size_t length = min_t(size_t, deframer->length, size);
	u8 kind = SIGNAGE_FRAME_VALUE;
	bool echo;

	/* An echo can be a well-formed report. Only being the very request gives it away. */
	echo = size && size == deframer->sent_length && !memcmp(bytes, deframer->sent, length);
	if (!echo && !sicp_likely(deframer, bytes, length))
		return 1;

	/* A false start must not hold up the answer, or swallow it. */
	if (!echo && deframer->length <= size && sicp_ends_in_answer(deframer))
		return 1;
	if (length < size)
		return 0;
	if (bytes[size - 1] != sicp_sum(bytes, size))
		return 1;

	frame->id = bytes[SICP_AT_ID];
	if (echo) {
		frame->kind = SIGNAGE_FRAME_ECHO;
		return size;
	}

	if (bytes[SICP_AT_COMMAND] == SICP_STATUS)
		kind = bytes[SICP_AT_DATA] == SICP_ACK ? SIGNAGE_FRAME_ACK : SIGNAGE_FRAME_NAK;
	signage_frame_fill(frame, kind, bytes + SICP_AT_COMMAND, size - SICP_AT_DATA);
	frame->unnamed = kind != SIGNAGE_FRAME_VALUE || sicp_report_is_vague(frame->data[0]);
	return size;
}

/* Return: the setting's number on the wire, or -ENODATA if these @count bytes lack it. */
static int sicp_get_field(const struct signage_setting *setting, const u8 *data, size_t count)
{
	size_t at = setting->layout & SICP_BYTE_MASK;

	if (at >= count)
		return -ENODATA;

	switch (setting->layout & SICP_FORM_MASK) {
	case SICP_LOW_NIBBLE:
		return data[at] & 0x0f;
	case SICP_TWO_BYTES:
		return at + 1 < count ? data[at] << 8 | data[at + 1] : -ENODATA;
	case SICP_WITH_CENTURY:
		return at + 1 < count && data[at + 1] == SICP_THIS_CENTURY ? data[at] : -ENODATA;
	case SICP_COLUMNS:
		return data[at] ? (data[at] - 1) % SICP_WIDEST_WALL + 1 : -ENODATA;
	case SICP_ROWS:
		return data[at] ? (data[at] - 1) / SICP_WIDEST_WALL + 1 : -ENODATA;
	default:
		return data[at];
	}
}

static int sicp_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			struct signage_value *value)
{
	const u8 *data = frame->data + SICP_BODY_DATA;
	size_t count = frame->length - SICP_BODY_DATA;
	int wire;

	if (!setting->get || frame->data[SICP_BODY_COMMAND] != (u8)setting->get)
		return -ENOMSG;
	if (setting->kind == SIGNAGE_KIND_TEXT) {
		signage_get_c_text(data, count, value);
		return 0;
	}

	wire = sicp_get_field(setting, data, count);
	return wire < 0 ? wire : signage_setting_from_checked(setting, wire, &value->number);
}

/* Nothing says whether a raw command is a get, so it may be answered by a status. */
static int sicp_tag(const struct signage_request *request)
{
	return request->op == SIGNAGE_OP_GET ? (u8)request->setting->get : SIGNAGE_TAG_UNNAMED;
}

static enum signage_verdict sicp_judge(const struct signage_request *request,
				       const struct signage_frame *frame)
{
	u8 command = frame->data[SICP_BODY_COMMAND];
	bool answered;

	if (frame->kind == SIGNAGE_FRAME_NAK)
		return SIGNAGE_REFUSED;

	if (frame->kind == SIGNAGE_FRAME_ACK)
		answered = request->op != SIGNAGE_OP_GET;
	else if (request->op == SIGNAGE_OP_RAW)
		answered = command == request->raw[SICP_BODY_COMMAND];
	else
		answered = command == sicp_tag(request);
	return answered ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;
}

const struct signage_codec signage_sicp_codec = {
	.name = "sicp",
	.min_id = 1,
	.max_id = 255,
	.broadcast_id = 0,
	.acks = true,
	.encode = sicp_encode,
	.scan = sicp_scan,
	.extract = sicp_extract,
	.judge = sicp_judge,
	.tag = sicp_tag,
};
