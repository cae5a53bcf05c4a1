// SPDX-License-Identifier: GPL-2.0
/*
 * The sony protocol, of BRAVIA displays. There are no IDs.
 *
 *	set	8C 00 function size data... sum	->  70 status sum
 *	get	83 00 function FF FF sum	->  70 00 size data... sum  or  70 status sum
 *
 * The size counts the data and the sum, which is that of all the bytes before
 * it. Status 00 is done, 01 to 03 refuse, and 04 means that the request was
 * damaged. An ack or a refusal may also have the longer form, with a size.
 *
 * No reply names its function. Only the shape of its data says anything: power
 * has one byte, the other numbers two, and a text is printable.
 */
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/types.h>

#include "sony.h"

#define SONY_SET		0x8c
#define SONY_GET		0x83
#define SONY_REPLY		0x70
#define SONY_DONE		0x00
#define SONY_DAMAGED		0x04
#define SONY_NOT_A_STEP		0x01
#define SONY_FILLER		0xff

/* Places in a request, and in a reply. */
enum { SONY_AT_TYPE, SONY_AT_CATEGORY, SONY_AT_FUNCTION, SONY_AT_SIZE, SONY_AT_DATA };
enum { SONY_REPLY_STATUS = 1, SONY_REPLY_SIZE, SONY_REPLY_DATA };
/* Places in a raw command, and in a checked frame's data. */
enum { SONY_RAW_TYPE, SONY_RAW_FUNCTION, SONY_RAW_DATA };
enum { SONY_BODY_STATUS, SONY_BODY_DATA };
/* The tags of queries: the shapes of their replies. */
enum { SONY_BYTE, SONY_PAIR, SONY_TEXT };

#define SONY_GET_LENGTH		6
/* No limit is documented. The longest reply that was seen has a size of 7. */
#define SONY_MAX_SIZE		45

/* Return: how many bytes of @data a set has. */
static size_t sony_put_value(const struct signage_request *request, u8 *data)
{
	data[0] = SONY_NOT_A_STEP;
	signage_field_put(request, data);
	return request->setting->layout ? 2 : 1;
}

static bool sony_raw_valid(const struct signage_request *request)
{
	if (request->raw[SONY_RAW_TYPE] == SONY_GET)
		return request->raw_length == SONY_RAW_DATA;
	return request->raw[SONY_RAW_TYPE] == SONY_SET && request->raw_length > SONY_RAW_DATA;
}

static int sony_encode(const struct signage_request *request, int id, u8 *bytes)
{
	size_t count = 0, length;

	switch (request->op) {
	case SIGNAGE_OP_SET:
		bytes[SONY_AT_FUNCTION] = request->setting->set;
		count = sony_put_value(request, bytes + SONY_AT_DATA);
		/* An input of type 00 would step to the next input, once for each try. */
		if (count > 1 && !bytes[SONY_AT_DATA] && request->setting->get)
			return -EINVAL;
		break;
	case SIGNAGE_OP_GET:
		bytes[SONY_AT_FUNCTION] = request->setting->get;
		break;
	default:
		if (!sony_raw_valid(request))
			return -EINVAL;
		bytes[SONY_AT_FUNCTION] = request->raw[SONY_RAW_FUNCTION];
		count = request->raw_length - SONY_RAW_DATA;
		memcpy(bytes + SONY_AT_DATA, request->raw + SONY_RAW_DATA, count);
	}

	bytes[SONY_AT_TYPE] = count ? SONY_SET : SONY_GET;
	bytes[SONY_AT_CATEGORY] = 0;
	if (count) {
		bytes[SONY_AT_SIZE] = count + 1;
		length = SONY_AT_DATA + count + 1;
	} else {
		bytes[SONY_AT_SIZE] = SONY_FILLER;
		bytes[SONY_AT_DATA] = SONY_FILLER;
		length = SONY_GET_LENGTH;
	}
	bytes[length - 1] = signage_sum(bytes, length - 1);
	return (int)length;
}

/* Each returns the least length of the frame that starts with @bytes, or 0 if none does. */
static size_t sony_sized_length(const u8 *bytes, size_t size_at)
{
	u8 size = bytes[size_at];

	return size && size <= SONY_MAX_SIZE ? size_at + 1 + size : 0;
}

static size_t sony_reply_length(const u8 *bytes, size_t have)
{
	if (have > SONY_REPLY_STATUS && bytes[SONY_REPLY_STATUS] > SONY_DAMAGED)
		return 0;
	/* The short form has its sum where the long one has its size. */
	if (have <= SONY_REPLY_SIZE ||
	    bytes[SONY_REPLY_SIZE] == signage_sum(bytes, SONY_REPLY_SIZE))
		return SONY_REPLY_DATA;
	return sony_sized_length(bytes, SONY_REPLY_SIZE);
}

static size_t sony_echo_length(const u8 *bytes, size_t have)
{
	if ((bytes[SONY_AT_TYPE] != SONY_SET && bytes[SONY_AT_TYPE] != SONY_GET) ||
	    (have > SONY_AT_CATEGORY && bytes[SONY_AT_CATEGORY]))
		return 0;
	if (have <= SONY_AT_SIZE)
		return SONY_AT_DATA;
	if (bytes[SONY_AT_TYPE] == SONY_SET)
		return sony_sized_length(bytes, SONY_AT_SIZE);
	return bytes[SONY_AT_SIZE] == SONY_FILLER ? SONY_GET_LENGTH : 0;
}

static size_t sony_scan_at(const struct signage_deframer *deframer, const u8 *bytes, size_t have,
			   struct signage_frame *frame)
{
	bool reply = bytes[0] == SONY_REPLY;
	size_t length = reply ? sony_reply_length(bytes, have) : sony_echo_length(bytes, have);

	if (have < length)
		return 0;
	if (!length || bytes[length - 1] != signage_sum(bytes, length - 1))
		return 1;
	if (!reply) {
		frame->kind = SIGNAGE_FRAME_ECHO;
		return length;
	}

	frame->unnamed = true;
	signage_frame_fill(frame, bytes[SONY_REPLY_STATUS] == SONY_DONE ? SIGNAGE_FRAME_ACK :
			   SIGNAGE_FRAME_NAK, bytes + SONY_REPLY_STATUS, 1);
	if (frame->kind == SIGNAGE_FRAME_ACK && length > SONY_REPLY_DATA) {
		size_t count = length - SONY_REPLY_DATA - 1;

		frame->kind = SIGNAGE_FRAME_VALUE;
		memcpy(frame->data + SONY_BODY_DATA, bytes + SONY_REPLY_DATA, count);
		frame->length += count;
	}
	return length;
}

static int sony_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			struct signage_value *value)
{
	const u8 *data = frame->data + SONY_BODY_DATA;
	size_t count = frame->length - SONY_BODY_DATA;
	bool number = (count == 1 || count == 2) && data[0] < ' ';

	if (!setting->get || (setting->kind == SIGNAGE_KIND_TEXT ? number : !number))
		return -ENOMSG;
	if (number && !setting->layout && count != 1)
		return -ENOMSG;
	if (setting->layout == SONY_DIRECT && (count != 2 || data[0] != SONY_NOT_A_STEP))
		return -ENOMSG;

	/* The tuner may give its type with no number. */
	if (setting->layout == SIGNAGE_TWO_BYTES && count == 1)
		return signage_setting_from_checked(setting, data[0] << 8, &value->number);
	return signage_field_get(setting, data, count, value);
}

static int sony_tag(const struct signage_request *request)
{
	/* Nothing says which shape a raw query's reply has. */
	if (request->op == SIGNAGE_OP_RAW && request->raw[SONY_RAW_TYPE] == SONY_GET)
		return SIGNAGE_TAG_ANY;
	if (request->op != SIGNAGE_OP_GET)
		return SIGNAGE_TAG_UNNAMED;
	if (request->setting->kind == SIGNAGE_KIND_TEXT)
		return SONY_TEXT;
	return request->setting->layout ? SONY_PAIR : SONY_BYTE;
}

/* Some units are said to ack a set by repeating its data. */
static bool sony_repeats_set(const struct signage_request *request, const u8 *data, size_t count)
{
	u8 sent[2];

	if (request->op == SIGNAGE_OP_RAW)
		return count + SONY_RAW_DATA == request->raw_length &&
		       !memcmp(data, request->raw + SONY_RAW_DATA, count);
	return count == sony_put_value(request, sent) && !memcmp(data, sent, count);
}

static enum signage_verdict sony_judge(const struct signage_request *request,
				       const struct signage_frame *frame)
{
	const u8 *data = frame->data + SONY_BODY_DATA;
	size_t count = frame->length - SONY_BODY_DATA;
	int tag = sony_tag(request);
	struct signage_value value;

	if (frame->kind == SIGNAGE_FRAME_NAK)
		return frame->data[SONY_BODY_STATUS] == SONY_DAMAGED ? SIGNAGE_REFUSED_ODDLY :
								       SIGNAGE_REFUSED;
	if (tag == SIGNAGE_TAG_ANY)
		return SIGNAGE_ANSWERED;
	/* An empty text might have either form. */
	if (frame->kind == SIGNAGE_FRAME_ACK && tag == SONY_TEXT)
		return SIGNAGE_ANSWERED_VAGUELY;
	if (frame->kind == SIGNAGE_FRAME_ACK)
		return tag == SIGNAGE_TAG_UNNAMED ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;

	if (tag == SIGNAGE_TAG_UNNAMED ? !sony_repeats_set(request, data, count) :
	    !signage_extract_answers(sony_extract(request->setting, frame, &value)))
		return SIGNAGE_UNRELATED;

	/* The reply for power looks just like the tuner's lone type, and like some long acks. */
	if (tag != SONY_BYTE && count == 1 && data[0] <= 1)
		return SIGNAGE_ANSWERED_VAGUELY;
	return SIGNAGE_ANSWERED;
}

const struct signage_codec signage_sony_codec = {
	.name = "sony",
	.acks = true,
	.id_less_queries = true,
	.encode = sony_encode,
	.scan = signage_scan_counted,
	.scan_at = sony_scan_at,
	.extract = sony_extract,
	.judge = sony_judge,
	.tag = sony_tag,
};
