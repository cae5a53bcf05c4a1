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

#include "characters.h"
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

/* The second form of MDC_CLOCK, for displays from before 2014. It has no seconds. */
#define MDC_OLD_CLOCK		0xa7
#define MDC_FIRST_YEAR		2000

#define MDC_LONG_SERIAL		18
#define MDC_SERIAL_CHARACTERS	15

static bool mdc_id_legal(int id)
{
	return id != MDC_BROADCAST;
}

static u8 mdc_sum(const u8 *bytes, size_t length)
{
	u8 sum = 0;
	size_t i;

	for (i = MDC_AT_COMMAND; i < length - 1; i++)
		sum += bytes[i];
	return sum;
}

static bool mdc_whole(const u8 *bytes, size_t length)
{
	return length >= MDC_FRAMING && bytes[MDC_AT_COUNT] == length - MDC_FRAMING &&
	       bytes[length - 1] == mdc_sum(bytes, length);
}

static bool mdc_begins_reply(const u8 *bytes)
{
	return bytes[0] == MDC_START && bytes[MDC_AT_COMMAND] == MDC_REPLY &&
	       bytes[MDC_AT_COUNT] >= MDC_LEAST_REPLY_COUNT &&
	       (bytes[MDC_AT_DATA] == MDC_ACK || bytes[MDC_AT_DATA] == MDC_NAK);
}

/* Return: whether @bytes end in a whole reply that does not begin at their front. */
static bool mdc_ends_in_other_reply(const u8 *bytes, size_t length)
{
	size_t at;

	for (at = 1; at + MDC_FRAMING < length; at++)
		if (mdc_begins_reply(bytes + at) && mdc_whole(bytes + at, length - at))
			return true;
	return false;
}

/* The command is also the tag: a nak does not say which sub-command it refuses. */
static int mdc_command(const struct signage_request *request)
{
	/* A field goes back in the form in which its frame came. */
	if (request->op == SIGNAGE_OP_RAW || request->raw_length)
		return request->raw[MDC_BODY_COMMAND];
	if (request->op == SIGNAGE_OP_SET)
		return (u8)request->setting->set;
	return request->second_form ? MDC_OLD_CLOCK : (u8)request->setting->get;
}

/* Return: where a value lies in a frame of @command, if MDC_CLOCK would have it at @place. */
static size_t mdc_place(u8 command, size_t place)
{
	return command == MDC_OLD_CLOCK && place > MDC_SECOND ? place - 1 : place;
}

static void mdc_put_field(const struct signage_setting *setting, u8 command, u8 *values, s32 wire)
{
	u8 *field = values + mdc_place(command, setting->layout & MDC_BYTE_MASK);

	switch (setting->layout & MDC_FORM_MASK) {
	case MDC_HIGH_NIBBLE:
		*field = (*field & 0x0f) | wire << 4;
		break;
	case MDC_LOW_NIBBLE:
		*field = (*field & 0xf0) | wire;
		break;
	case MDC_TWO_BYTES:
		field[0] = wire >> 8;
		field[1] = wire;
		break;
	case MDC_12_HOURS:
		*field = wire % 12 ?: 12;
		values[mdc_place(command, MDC_AM)] = wire < 12;
		break;
	default:
		*field = wire;
	}
}

/* A wall that is off and a clock that was never set have zeros, which no set may have. */
static void mdc_replace_zeros(u8 command, u8 *values)
{
	u8 *month, *year;

	if (MDC_COMMAND(command) == MDC_WALL) {
		values[MDC_WALL_SIZE] = (values[MDC_WALL_SIZE] & 0xf0 ?: 0x10) |
					(values[MDC_WALL_SIZE] & 0x0f ?: 0x01);
		values[MDC_WALL_POSITION] = values[MDC_WALL_POSITION] ?: 1;
		return;
	}

	month = values + mdc_place(command, MDC_MONTH);
	year = values + mdc_place(command, MDC_YEAR);
	values[MDC_DAY] = values[MDC_DAY] ?: 1;
	values[MDC_HOUR] = values[MDC_HOUR] ?: 12;
	*month = *month ?: 1;
	if (!year[0]) {
		year[0] = MDC_FIRST_YEAR >> 8;
		year[1] = MDC_FIRST_YEAR & 0xff;
	}
}

/* Return: how many bytes of @data the frame with the changed field has, or -ENODATA. */
static int mdc_put_fields(const struct signage_request *request, u8 *data)
{
	const struct signage_setting *setting = request->setting;
	u8 command = request->raw[MDC_BODY_COMMAND];
	size_t count = setting->set == MDC_WALL ? MDC_WALL_VALUES :
						  mdc_place(command, MDC_CLOCK_VALUES);

	if (request->raw_length < MDC_BODY_VALUES + count)
		return -ENODATA;

	memcpy(data, request->raw + MDC_BODY_VALUES, count);
	mdc_replace_zeros(command, data);
	mdc_put_field(setting, command, data, signage_setting_to_wire(setting, request->number));
	return (int)count;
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

	code = set ? setting->set : setting->get;
	if (code & MDC_HAS_SUB)
		data[count++] = code >> MDC_SUB_SHIFT;
	if (set)
		data[count++] = signage_setting_to_wire(setting, request->number);
	return count;
}

static int mdc_encode(const struct signage_request *request, int id, u8 *bytes)
{
	int count = mdc_put_data(request, bytes + MDC_AT_DATA);
	size_t length, end;

	if (count < 0)
		return count;

	length = MDC_FRAMING + count;
	bytes[0] = MDC_START;
	bytes[MDC_AT_COMMAND] = mdc_command(request);
	bytes[MDC_AT_ID] = id;
	bytes[MDC_AT_COUNT] = count;
	bytes[length - 1] = mdc_sum(bytes, length);

	/* The echo of a raw command must not pass for the display's answer. */
	for (end = MDC_FRAMING; end <= length; end++)
		if (mdc_ends_in_other_reply(bytes, end))
			return -EINVAL;
	return (int)length;
}

static size_t mdc_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	const u8 *bytes = deframer->bytes;
	size_t length;
	bool reply;

	BUILD_BUG_ON(MDC_FRAMING + U8_MAX > SIGNAGE_FRAME_MAX);
	if (bytes[0] != MDC_START)
		return 1;
	if (deframer->length < MDC_FRAMING)
		return 0;

	reply = bytes[MDC_AT_COMMAND] == MDC_REPLY;
	if (reply && !mdc_begins_reply(bytes))
		return 1;

	/* A false start can claim up to 260 bytes. It must not hold up a reply among them. */
	length = MDC_FRAMING + bytes[MDC_AT_COUNT];
	if (deframer->length <= length && mdc_ends_in_other_reply(bytes, deframer->length))
		return 1;
	if (deframer->length < length)
		return 0;
	if (!mdc_whole(bytes, length))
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

/* Return: the number that @count bytes make, high first, or -ENODATA if it is too large. */
static int mdc_get_number(const u8 *bytes, size_t count)
{
	int number = 0;

	while (count--) {
		if (number > INT_MAX >> 8)
			return -ENODATA;
		number = number << 8 | *bytes++;
	}
	return number;
}

/* Return: the setting's number on the wire, or -ENODATA if these @count values lack it. */
static int mdc_get_field(const struct signage_setting *setting, u8 command, const u8 *values,
			 size_t count)
{
	size_t at = mdc_place(command, setting->layout & MDC_BYTE_MASK);
	size_t am = mdc_place(command, MDC_AM);
	int number;

	if (at >= count)
		return -ENODATA;

	switch (setting->layout & MDC_FORM_MASK) {
	case MDC_HIGH_NIBBLE:
		return values[at] >> 4;
	case MDC_LOW_NIBBLE:
		return values[at] & 0x0f;
	case MDC_LOW_BIT:
		return values[at] & 1;
	case MDC_TWO_BYTES:
		return at + 1 < count ? mdc_get_number(values + at, 2) : -ENODATA;
	case MDC_12_HOURS:
		if (am >= count || values[am] > 1 || !values[at] || values[at] > 12)
			return -ENODATA;
		return values[at] % 12 + (values[am] ? 0 : 12);
	case MDC_SIXTHS:
		number = mdc_get_number(values, count);
		return number < 0 ? number : number / 6;
	default:
		return values[at];
	}
}

static int mdc_get_value(const struct signage_setting *setting, u8 command, const u8 *values,
			 size_t count, struct signage_value *value)
{
	u32 form = setting->layout & MDC_FORM_MASK;
	int wire, ret;

	if (setting->kind == SIGNAGE_KIND_TEXT) {
		if (form == MDC_SERIAL && count == MDC_LONG_SERIAL)
			count = MDC_SERIAL_CHARACTERS;
		signage_get_c_text(values, count, value);
		return 0;
	}
	if (!count)
		return -EBADMSG;

	wire = mdc_get_field(setting, command, values, count);
	ret = wire < 0 ? wire : signage_setting_from_checked(setting, wire, &value->number);
	if (!ret && form == MDC_SIGNED && wire > U8_MAX / 2)
		value->number -= U8_MAX + 1;
	return ret;
}

/* Values are taken by their place, since newer units add bytes to their replies. */
static int mdc_extract(const struct signage_setting *setting, const struct signage_frame *frame,
		       struct signage_value *value)
{
	unsigned int in_status = setting->layout >> MDC_STATUS_SHIFT;
	const u8 *values = frame->data + MDC_BODY_VALUES;
	size_t count = frame->length - MDC_BODY_VALUES;
	u8 command = frame->data[MDC_BODY_COMMAND];
	u32 code = setting->get ?: setting->set;

	if (MDC_COMMAND(command) == MDC_STATUS && in_status) {
		if (count < in_status)
			return -EBADMSG;
		return mdc_get_value(setting, command, values + in_status - 1, 1, value);
	}
	if (command != (u8)code && !(command == MDC_OLD_CLOCK && code == MDC_CLOCK))
		return -ENOMSG;

	if (code & MDC_HAS_SUB) {
		if (!count || values[0] != (u8)(code >> MDC_SUB_SHIFT))
			return -ENOMSG;
		values++;
		count--;
	}
	return mdc_get_value(setting, command, values, count, value);
}

static enum signage_verdict mdc_judge(const struct signage_request *request,
				      const struct signage_frame *frame)
{
	struct signage_value value;
	int ret;

	if (frame->data[MDC_BODY_COMMAND] != mdc_command(request))
		return SIGNAGE_UNRELATED;
	if (frame->kind == SIGNAGE_FRAME_NAK)
		return SIGNAGE_REFUSED;
	if (request->op == SIGNAGE_OP_RAW)
		return SIGNAGE_ANSWERED;

	ret = mdc_extract(request->setting, frame, &value);
	if (request->op == SIGNAGE_OP_GET || ret == -ENOMSG)
		return signage_extract_answers(ret) ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;
	if (ret || value.number != signage_setting_reads_as(request->setting, request->number))
		return SIGNAGE_REFUSED_ODDLY;
	return SIGNAGE_ANSWERED;
}

const struct signage_codec signage_mdc_codec = {
	.name = "mdc",
	.min_id = 0,
	.max_id = 255,
	.broadcast_id = MDC_BROADCAST,
	.acks = true,
	.id_legal = mdc_id_legal,
	.encode = mdc_encode,
	.scan = mdc_scan,
	.extract = mdc_extract,
	.judge = mdc_judge,
	.tag = mdc_command,
};
