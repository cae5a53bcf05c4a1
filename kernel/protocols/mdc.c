// SPDX-License-Identifier: GPL-2.0
/*
 * The mdc protocol: Samsung's Multiple Display Control.
 *
 *	request		AA cmd ID n data... sum		no data asks for the value
 *	ack		AA FF ID n 41 cmd values... sum
 *	nak		AA FF ID n 4E cmd error sum
 *
 * n counts the bytes between itself and the sum, which adds up all that follows
 * AA. AA can occur as data, so frames are told by their length. The ack of a
 * set looks just like the answer to a query. It repeats a sub-command, but a
 * nak does not.
 */
#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "mdc.h"

#define MDC_START	0xaa
#define MDC_REPLY	0xff	/* in the command's place */
#define MDC_ACK		0x41
#define MDC_NAK		0x4e
#define MDC_BROADCAST	0xfe

/* Places in a frame on the wire. */
enum { MDC_AT_COMMAND = 1, MDC_AT_ID, MDC_AT_COUNT, MDC_AT_DATA };
/* Places in a raw command, and in a checked frame's data. */
enum { MDC_BODY_COMMAND, MDC_BODY_VALUES };

#define MDC_FRAMING		(MDC_AT_DATA + 1)
#define MDC_LEAST_REPLY_COUNT	2	/* ack or nak, and the command */

#define MDC_FIRST_YEAR		2000

#define MDC_LONG_SERIAL		18
#define MDC_SERIAL_CHARACTERS	15

static bool mdc_id_legal(int id)
{
	return id != MDC_BROADCAST;
}

/* The command is also the tag: a nak does not say which sub-command it refuses. */
static int mdc_command(const struct signage_request *request)
{
	/* A field goes back in the form in which its frame came. */
	if (request->op == SIGNAGE_OP_RAW || request->raw_length)
		return request->raw[MDC_BODY_COMMAND];
	return (u8)signage_request_code(request);
}

/* Copy a reply's values, with seconds for a clock that has none. Return: how many there are. */
static size_t mdc_copy_values(const u8 *body, size_t length, u8 *values)
{
	size_t count = length ? length - MDC_BODY_VALUES : 0;

	memcpy(values, body + MDC_BODY_VALUES, count);
	if (MDC_COMMAND(body[MDC_BODY_COMMAND]) != MDC_OLD_CLOCK || count <= MDC_SECOND)
		return count;
	memmove(values + MDC_MONTH, values + MDC_SECOND, count - MDC_SECOND);
	return count + 1;
}

/* Return: how many bytes of @data the frame with the changed field has, or -ENODATA. */
static int mdc_put_fields(const struct signage_request *request, u8 *data)
{
	static const u8 unset_clock[] = { [MDC_DAY] = 1, [MDC_HOUR] = 12, [MDC_MONTH] = 1 };
	bool wall = request->setting->set == MDC_WALL;
	size_t count = wall ? MDC_WALL_VALUES : MDC_CLOCK_VALUES;

	if (mdc_copy_values(request->raw, request->raw_length, data) < count)
		return -ENODATA;

	if (wall) {
		data[MDC_WALL_SIZE] = (data[MDC_WALL_SIZE] & 0xf0 ?: 0x10) |
				      (data[MDC_WALL_SIZE] & 0x0f ?: 0x01);
		data[MDC_WALL_POSITION] = data[MDC_WALL_POSITION] ?: 1;
	} else {
		signage_replace_zeros(data, unset_clock, sizeof(unset_clock));
		if (!data[MDC_YEAR]) {
			data[MDC_YEAR] = MDC_FIRST_YEAR >> 8;
			data[MDC_YEAR_LOW] = MDC_FIRST_YEAR & 0xff;
		}
	}
	signage_field_put(request, data);

	if (MDC_COMMAND(mdc_command(request)) != MDC_OLD_CLOCK)
		return (int)count;
	memmove(data + MDC_SECOND, data + MDC_MONTH, MDC_CLOCK_VALUES - MDC_MONTH);
	return (int)count - 1;
}

/* Return: how many bytes of @data the request has, or an error. */
static int mdc_put_data(const struct signage_request *request, u8 *data)
{
	const struct signage_setting *setting = request->setting;
	bool set = request->op == SIGNAGE_OP_SET;
	int count = 0;
	u32 code;

	if (request->op == SIGNAGE_OP_RAW) {
		if (!request->raw_length || request->raw[MDC_BODY_COMMAND] == MDC_REPLY)
			return -EINVAL;
		count = request->raw_length - MDC_BODY_VALUES;
		memcpy(data, request->raw + MDC_BODY_VALUES, count);
		return count;
	}
	if (set && setting->flags & SIGNAGE_FIELD)
		return mdc_put_fields(request, data);

	code = signage_request_code(request);
	if (code & MDC_HAS_SUB)
		data[count++] = code >> MDC_SUB_SHIFT;
	if (set)
		data[count++] = signage_setting_to_wire(setting, request->number);
	return count;
}

static int mdc_encode(const struct signage_request *request, int id, u8 *bytes)
{
	int count = mdc_put_data(request, bytes + MDC_AT_DATA);
	int length = MDC_FRAMING + count;

	if (count < 0)
		return count;

	bytes[0] = MDC_START;
	bytes[MDC_AT_COMMAND] = mdc_command(request);
	bytes[MDC_AT_ID] = id;
	bytes[MDC_AT_COUNT] = count;
	bytes[length - 1] = signage_sum(bytes + 1, length - 2);
	return length;
}

static size_t mdc_scan_at(const struct signage_deframer *deframer, const u8 *bytes, size_t have,
			  struct signage_frame *frame)
{
	size_t length;
	bool reply;

	BUILD_BUG_ON(MDC_FRAMING + U8_MAX > SIGNAGE_FRAME_MAX);
	if (bytes[0] != MDC_START)
		return 1;
	if (have < MDC_FRAMING)
		return 0;

	reply = bytes[MDC_AT_COMMAND] == MDC_REPLY;
	if (reply && (bytes[MDC_AT_COUNT] < MDC_LEAST_REPLY_COUNT ||
		      (bytes[MDC_AT_DATA] != MDC_ACK && bytes[MDC_AT_DATA] != MDC_NAK)))
		return 1;

	length = MDC_FRAMING + bytes[MDC_AT_COUNT];
	if (have < length)
		return 0;
	if (bytes[length - 1] != signage_sum(bytes + 1, length - 2))
		return 1;

	frame->id = bytes[MDC_AT_ID];
	if (reply)
		signage_frame_fill(frame, bytes[MDC_AT_DATA] == MDC_ACK ? SIGNAGE_FRAME_VALUE :
				   SIGNAGE_FRAME_NAK, bytes + MDC_AT_DATA + 1,
				   bytes[MDC_AT_COUNT] - 1);
	else
		frame->kind = SIGNAGE_FRAME_ECHO;
	return length;
}

/* Values are taken by their place, since newer units add bytes to their replies. */
static int mdc_extract(const struct signage_setting *setting, const struct signage_frame *frame,
		       struct signage_value *value)
{
	unsigned int in_status = setting->layout >> MDC_STATUS_SHIFT;
	u8 command = frame->data[MDC_BODY_COMMAND];
	u32 code = setting->get ?: setting->set;
	u8 values[SIGNAGE_FRAME_MAX];
	size_t count = mdc_copy_values(frame->data, frame->length, values);
	size_t first = 0;

	if (MDC_COMMAND(command) == MDC_STATUS && in_status) {
		first = in_status - 1;
	} else if (command != (u8)code &&
		   !(MDC_COMMAND(command) == MDC_OLD_CLOCK && code == MDC_CLOCK)) {
		return -ENOMSG;
	} else if (code & MDC_HAS_SUB) {
		if (!count || values[0] != (u8)(code >> MDC_SUB_SHIFT))
			return -ENOMSG;
		first = 1;
	}

	if (count <= first && setting->kind != SIGNAGE_KIND_TEXT)
		return -EBADMSG;
	if (setting->layout & MDC_SERIAL && count == MDC_LONG_SERIAL)
		count = MDC_SERIAL_CHARACTERS;
	return signage_field_get(setting, values + first, count - first, value);
}

static enum signage_verdict mdc_judge(const struct signage_request *request,
				      const struct signage_frame *frame)
{
	return signage_judge_tagged(request, frame, mdc_command(request), mdc_extract);
}

const struct signage_codec signage_mdc_codec = {
	.name = "mdc",
	.min_id = 0,
	.max_id = 255,
	.broadcast_id = MDC_BROADCAST,
	.acks = true,
	.id_legal = mdc_id_legal,
	.encode = mdc_encode,
	.scan = signage_scan_counted,
	.scan_at = mdc_scan_at,
	.extract = mdc_extract,
	.judge = mdc_judge,
	.tag = mdc_command,
};
