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
 * set looks just like the answer to a query.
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

/* A nak does not repeat a sub-command, so only the command tells answers apart. */
static int mdc_tag(const struct signage_request *request)
{
	switch (request->op) {
	case SIGNAGE_OP_SET:
		return (u8)request->setting->set;
	case SIGNAGE_OP_GET:
		return (u8)request->setting->get;
	default:
		return request->raw[MDC_BODY_COMMAND];
	}
}

static int mdc_encode(const struct signage_request *request, int id, u8 *bytes)
{
	size_t count = 0;
	size_t length, end;

	if (request->op == SIGNAGE_OP_SET) {
		bytes[MDC_AT_DATA] = signage_setting_to_wire(request->setting, request->number);
		count = 1;
	} else if (request->op == SIGNAGE_OP_RAW) {
		if (!request->raw_length || request->raw[MDC_BODY_COMMAND] == MDC_REPLY)
			return -EINVAL;
		count = request->raw_length - MDC_BODY_VALUES;
		memcpy(bytes + MDC_AT_DATA, request->raw + MDC_BODY_VALUES, count);
	}

	length = MDC_FRAMING + count;
	bytes[0] = MDC_START;
	bytes[MDC_AT_COMMAND] = mdc_tag(request);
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

/* Newer units add bytes to their replies, so only too few are damage. */
static int mdc_extract(const struct signage_setting *setting, const struct signage_frame *frame,
		       struct signage_value *value)
{
	unsigned int in_status = setting->layout & MDC_STATUS_MASK;
	u8 command = frame->data[MDC_BODY_COMMAND];
	size_t at = MDC_BODY_VALUES;

	if (MDC_COMMAND(command) == MDC_STATUS && in_status)
		at += in_status - MDC_IN_STATUS(0);
	else if (command != (u8)(setting->get ?: setting->set))
		return -ENOMSG;

	if (at >= frame->length)
		return -EBADMSG;
	return signage_setting_from_wire(setting, frame->data[at], &value->number);
}

static enum signage_verdict mdc_judge(const struct signage_request *request,
				      const struct signage_frame *frame)
{
	struct signage_value value;
	int ret;

	if (frame->data[MDC_BODY_COMMAND] != mdc_tag(request))
		return SIGNAGE_UNRELATED;
	if (frame->kind == SIGNAGE_FRAME_NAK)
		return SIGNAGE_REFUSED;
	if (request->op == SIGNAGE_OP_RAW)
		return SIGNAGE_ANSWERED;

	ret = mdc_extract(request->setting, frame, &value);
	if (request->op == SIGNAGE_OP_GET)
		return signage_extract_answers(ret) ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;
	if (ret || (value.number != request->number &&
		    frame->data[MDC_BODY_VALUES] != request->number))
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
	.tag = mdc_tag,
};
