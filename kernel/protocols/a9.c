// SPDX-License-Identifier: GPL-2.0
/*
 * The a9 protocol.
 *
 *	request		A9 cmd [ID] data 8A	data AA asks for the value
 *	ack		A9 41 [ID] cmd data 8A
 *	nak		A9 4E [ID] cmd error 8A
 *
 * A9 and 8A can occur as data, so frames are told by their length. There is
 * no checksum, and the ack of a set looks just like the answer to a query.
 */
#include <linux/errno.h>
#include <linux/types.h>

#include "codec.h"

#define A9_START	0xa9
#define A9_END		0x8a
#define A9_ACK		0x41
#define A9_NAK		0x4e
#define A9_QUERY	0xaa

enum { A9_COMMAND, A9_DATA, A9_BODY };

static bool a9_id_legal(int id)
{
	return id != A9_START && id != A9_END;
}

static int a9_tag(const struct signage_request *request)
{
	return request->op == SIGNAGE_OP_RAW ? request->raw[A9_COMMAND] :
					       (int)signage_request_code(request);
}

static int a9_encode(const struct signage_request *request, int id, u8 *bytes)
{
	int length = 0;
	u8 data;

	switch (request->op) {
	case SIGNAGE_OP_SET:
		data = signage_setting_to_wire(request->setting, request->number);
		if (data == A9_QUERY)
			return -EINVAL;
		break;
	case SIGNAGE_OP_GET:
		data = A9_QUERY;
		break;
	default:
		if (request->raw_length != A9_BODY)
			return -EINVAL;
		data = request->raw[A9_DATA];
	}

	bytes[length++] = A9_START;
	bytes[length++] = a9_tag(request);
	if (id != SIGNAGE_ID_NONE)
		bytes[length++] = id;
	bytes[length++] = data;
	bytes[length++] = A9_END;
	return length;
}

static size_t a9_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	const u8 *bytes = deframer->bytes;
	size_t length;
	bool answer;

	if (bytes[0] != A9_START)
		return 1;
	if (deframer->length < 2)
		return 0;

	answer = bytes[1] == A9_ACK || bytes[1] == A9_NAK;
	length = 2 + A9_BODY + answer + !deframer->id_less;
	if (deframer->length < length)
		return 0;
	if (bytes[length - 1] != A9_END)
		return 1;

	if (!deframer->id_less) {
		if (!a9_id_legal(bytes[2]))
			return 1;
		frame->id = bytes[2];
	}

	if (answer)
		signage_frame_fill(frame, bytes[1] == A9_ACK ? SIGNAGE_FRAME_VALUE :
				   SIGNAGE_FRAME_NAK, bytes + length - 1 - A9_BODY, A9_BODY);
	else
		frame->kind = SIGNAGE_FRAME_ECHO;
	return length;
}

static int a9_extract(const struct signage_setting *setting, const struct signage_frame *frame,
		      struct signage_value *value)
{
	if (frame->data[A9_COMMAND] != (setting->get ?: setting->set))
		return -ENOMSG;
	if (frame->data[A9_DATA] == A9_QUERY)
		return -EBADMSG;
	return signage_setting_from_wire(setting, frame->data[A9_DATA], &value->number);
}

static enum signage_verdict a9_judge(const struct signage_request *request,
				     const struct signage_frame *frame)
{
	/* The document prints the sound mode's nak with 0x09 for 0x19. */
	if (frame->kind == SIGNAGE_FRAME_NAK && frame->data[A9_COMMAND] == 0x09 &&
	    a9_tag(request) == 0x19)
		return SIGNAGE_REFUSED_ODDLY;
	return signage_judge_tagged(request, frame, a9_tag(request), a9_extract);
}

const struct signage_codec signage_a9_codec = {
	.name = "a9",
	.min_id = 1,
	.max_id = 255,
	.broadcast_id = 0,
	.acks = true,
	.id_less_queries = true,
	.id_legal = a9_id_legal,
	.encode = a9_encode,
	.scan = a9_scan,
	.extract = a9_extract,
	.judge = a9_judge,
	.tag = a9_tag,
};
