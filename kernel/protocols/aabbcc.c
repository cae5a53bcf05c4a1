// SPDX-License-Identifier: GPL-2.0
/*
 * The aabbcc protocol. Both directions use one frame:
 *
 *	AA BB CC main sub value sum DD EE FF	sum = main + sub + value
 *
 * There are no IDs, and only queries are answered. The documented ones get a main
 * of 0x80 and up. Some brands have more, whose answer has the main of its query.
 */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "aabbcc.h"

enum { AABBCC_MAIN, AABBCC_SUB, AABBCC_VALUE, AABBCC_BODY };

static const u8 aabbcc_head[] = { 0xaa, 0xbb, 0xcc };
static const u8 aabbcc_tail[] = { 0xdd, 0xee, 0xff };

#define AABBCC_SUM_AT		(sizeof(aabbcc_head) + AABBCC_BODY)
#define AABBCC_TAIL_AT		(AABBCC_SUM_AT + 1)
#define AABBCC_LENGTH		(AABBCC_TAIL_AT + sizeof(aabbcc_tail))

#define AABBCC_LAST_DOCUMENTED	0x09
#define AABBCC_FIRST_REPLY	0x80
#define AABBCC_VOLUME_SET	0x03
#define AABBCC_VOLUME_REPLY	0x82

static void aabbcc_body(u32 command, u8 value, u8 *body)
{
	bool last = command & AABBCC_VALUE_LAST;

	body[AABBCC_MAIN] = command >> 8;
	body[AABBCC_SUB] = last ? command : value;
	body[AABBCC_VALUE] = last ? value : 0;
}

static int aabbcc_encode(const struct signage_request *request, int id, u8 *bytes)
{
	const struct signage_setting *setting = request->setting;
	u8 *body = bytes + sizeof(aabbcc_head);

	switch (request->op) {
	case SIGNAGE_OP_SET:
		aabbcc_body(setting->set, signage_setting_to_wire(setting, request->number), body);
		/* Input 0x00 would be the query for the input. */
		if (AABBCC_QUERY(body[AABBCC_MAIN], body[AABBCC_SUB]) == setting->get)
			return -EINVAL;
		break;
	case SIGNAGE_OP_GET:
		aabbcc_body(setting->get | AABBCC_VALUE_LAST, 0, body);
		break;
	default:
		if (request->raw_length != AABBCC_BODY)
			return -EINVAL;
		memcpy(body, request->raw, AABBCC_BODY);
	}

	memcpy(bytes, aabbcc_head, sizeof(aabbcc_head));
	bytes[AABBCC_SUM_AT] = signage_sum(body, AABBCC_BODY);
	memcpy(bytes + AABBCC_TAIL_AT, aabbcc_tail, sizeof(aabbcc_tail));
	return AABBCC_LENGTH;
}

static bool aabbcc_sum_valid(const u8 *body, u8 sum)
{
	if (sum == signage_sum(body, AABBCC_BODY))
		return true;

	/* The documents' example sums the volume reply as if it were a set; so do some units. */
	return body[AABBCC_MAIN] == AABBCC_VOLUME_REPLY && !body[AABBCC_SUB] &&
	       sum == (u8)(AABBCC_VOLUME_SET + body[AABBCC_VALUE]);
}

static bool aabbcc_is_echo(const struct signage_deframer *deframer, const u8 *body)
{
	const u8 *sent = deframer->sent + sizeof(aabbcc_head);

	if (deframer->sent_length && !memcmp(body, sent, AABBCC_BODY))
		return true;
	/* After a brand's own command, only the late echo of one of ours is no answer. */
	if (deframer->sent_length && sent[AABBCC_MAIN] > AABBCC_LAST_DOCUMENTED)
		return body[AABBCC_MAIN] <= AABBCC_LAST_DOCUMENTED;
	return body[AABBCC_MAIN] < AABBCC_FIRST_REPLY;
}

static size_t aabbcc_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	const u8 *bytes = deframer->bytes;
	const u8 *body = bytes + sizeof(aabbcc_head);

	if (memcmp(bytes, aabbcc_head, min_t(size_t, deframer->length, sizeof(aabbcc_head))) != 0)
		return 1;
	if (deframer->length < AABBCC_LENGTH)
		return 0;
	if (memcmp(bytes + AABBCC_TAIL_AT, aabbcc_tail, sizeof(aabbcc_tail)) != 0 ||
	    !aabbcc_sum_valid(body, bytes[AABBCC_SUM_AT]))
		return 1;

	signage_frame_fill(frame, aabbcc_is_echo(deframer, body) ?
			   SIGNAGE_FRAME_ECHO : SIGNAGE_FRAME_VALUE, body, AABBCC_BODY);
	return AABBCC_LENGTH;
}

static int aabbcc_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			  struct signage_value *value)
{
	u8 wire = frame->data[setting->layout & AABBCC_VALUE_LAST ? AABBCC_VALUE : AABBCC_SUB];
	u8 body[AABBCC_BODY];

	aabbcc_body(setting->layout, wire, body);
	if (!setting->get || memcmp(body, frame->data, sizeof(body)) != 0)
		return -ENOMSG;
	return signage_setting_from_wire(setting, wire, &value->number);
}

static enum signage_verdict aabbcc_judge(const struct signage_request *request,
					 const struct signage_frame *frame)
{
	struct signage_value value;

	if (request->op == SIGNAGE_OP_RAW)
		return SIGNAGE_ANSWERED;
	if (request->op == SIGNAGE_OP_GET &&
	    signage_extract_answers(aabbcc_extract(request->setting, frame, &value)))
		return SIGNAGE_ANSWERED;
	return SIGNAGE_UNRELATED;
}

static int aabbcc_tag(const struct signage_request *request)
{
	return request->op == SIGNAGE_OP_RAW ? SIGNAGE_TAG_ANY : (int)request->setting->layout;
}

const struct signage_codec signage_aabbcc_codec = {
	.name = "aabbcc",
	.id_less_queries = true,
	.encode = aabbcc_encode,
	.scan = aabbcc_scan,
	.extract = aabbcc_extract,
	.judge = aabbcc_judge,
	.tag = aabbcc_tag,
};
