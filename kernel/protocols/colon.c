// SPDX-License-Identifier: GPL-2.0
/*
 * The colon protocol: the ascii protocol's lines, with another head.
 *
 *	set	: 0 1 S cmd v v v	->  4 0 1 +  or  4 0 1 -
 *	get	: 0 1 G cmd 0 0 0	->  : 0 1 r cmd v v v  or  4 0 1 -
 *
 * The colon is no length, and 01 is the only ID that anybody uses. So the
 * protocol is taken to have no IDs.
 */
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/types.h>

#include "ascii.h"

#define COLON_HEAD	3

static const u8 colon_head[COLON_HEAD] = { ':', '0', '1' };
static const u8 colon_status_head[COLON_HEAD] = { '4', '0', '1' };

static bool colon_is_request_type(u8 type)
{
	return type == 'S' || type == 'G';
}

static int colon_encode(const struct signage_request *request, int id, u8 *bytes)
{
	int length = signage_ascii_put_body(request, bytes + COLON_HEAD);

	if (request->op != SIGNAGE_OP_RAW)
		bytes[COLON_HEAD] = request->op == SIGNAGE_OP_SET ? 'S' : 'G';
	if (length < 0 || !colon_is_request_type(bytes[COLON_HEAD]))
		return -EINVAL;

	memcpy(bytes, colon_head, COLON_HEAD);
	bytes[COLON_HEAD + length] = '\r';
	return COLON_HEAD + length + 1;
}

static size_t colon_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	const u8 *line = deframer->bytes;
	size_t length;
	size_t used = signage_ascii_scan_line(deframer, frame, &length);
	bool status = length == COLON_HEAD + 1;

	if (length <= COLON_HEAD ||
	    memcmp(line, status ? colon_status_head : colon_head, COLON_HEAD) != 0)
		return used;

	if (!status && colon_is_request_type(line[COLON_HEAD]))
		frame->kind = SIGNAGE_FRAME_ECHO;
	else
		signage_ascii_parse_body(line + COLON_HEAD, length - COLON_HEAD, frame);
	return used;
}

const struct signage_codec signage_colon_codec = {
	.name = "colon",
	.acks = true,
	.id_less_queries = true,
	.borrows_refusal = true,
	.encode = colon_encode,
	.scan = colon_scan,
	.extract = signage_ascii_extract,
	.judge = signage_ascii_judge,
	.tag = signage_ascii_tag,
};
