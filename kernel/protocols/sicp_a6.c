// SPDX-License-Identifier: GPL-2.0
/*
 * The sicp-a6 protocol: SICP's commands behind another header.
 *
 *	request		A6 ID 00 00 00 size 01 cmd data... sum
 *	report		21 ID 00 00    size 01 cmd data... sum
 *	status		21 ID 00 00    04   01 00  code    sum		00 is done; the rest refuse
 *
 * The size counts the bytes after it, and the sum is the XOR of all before it.
 * Manuals disagree on what each refusal means.
 */
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/types.h>

#include "sicp.h"

#define A6_REQUEST		0xa6
#define A6_REPORT		0x21
#define A6_CONTROL		0x01
#define A6_ACK			0x00

/* Places in a frame. Zeros lie between the ID and the size, and the control byte follows that. */
#define A6_AT_ID		1
#define A6_REQUEST_AT_SIZE	5
#define A6_REPORT_AT_SIZE	4
#define A6_SIZE_TO_BODY		2

/* What the size counts besides the data: the control byte, the command and the sum. */
#define A6_BARE_SIZE		3

static int a6_encode(const struct signage_request *request, int id, u8 *bytes)
{
	int count = signage_sicp_put_body(request, bytes + A6_REQUEST_AT_SIZE + A6_SIZE_TO_BODY);
	int length = A6_REQUEST_AT_SIZE + 1 + A6_BARE_SIZE + count;

	if (count < 0)
		return count;

	memset(bytes, 0, A6_REQUEST_AT_SIZE);
	bytes[0] = A6_REQUEST;
	bytes[A6_AT_ID] = id;
	bytes[A6_REQUEST_AT_SIZE] = A6_BARE_SIZE + count;
	bytes[A6_REQUEST_AT_SIZE + 1] = A6_CONTROL;
	bytes[length - 1] = signage_xor(bytes, length - 1);
	return length;
}

/* Return: whether a frame with its size at @size_at can start with these @length bytes. */
static bool a6_head_fits(const u8 *bytes, size_t length, size_t size_at)
{
	size_t i;

	for (i = A6_AT_ID + 1; i < size_at && i < length; i++)
		if (bytes[i])
			return false;
	if (length > size_at &&
	    (bytes[size_at] < A6_BARE_SIZE || bytes[size_at] > A6_BARE_SIZE + SICP_MOST_DATA))
		return false;
	return length <= size_at + 1 || bytes[size_at + 1] == A6_CONTROL;
}

static size_t a6_scan_at(const struct signage_deframer *deframer, const u8 *bytes, size_t have,
			 struct signage_frame *frame)
{
	bool echo = bytes[0] == A6_REQUEST;
	size_t size_at = echo ? A6_REQUEST_AT_SIZE : A6_REPORT_AT_SIZE;
	size_t length;

	if ((!echo && bytes[0] != A6_REPORT) || !a6_head_fits(bytes, have, size_at))
		return 1;
	if (have <= size_at)
		return 0;

	length = size_at + 1 + bytes[size_at];
	if (have < length)
		return 0;
	if (signage_xor(bytes, length) ||
	    (bytes[size_at + A6_SIZE_TO_BODY] == SICP_STATUS && bytes[size_at] != A6_BARE_SIZE + 1))
		return 1;

	frame->id = bytes[A6_AT_ID];
	if (echo)
		frame->kind = SIGNAGE_FRAME_ECHO;
	else
		signage_sicp_parse_body(bytes + size_at + A6_SIZE_TO_BODY,
					bytes[size_at] - A6_BARE_SIZE, A6_ACK, frame);
	return length;
}

const struct signage_codec signage_sicp_a6_codec = {
	.name = "sicp-a6",
	.min_id = 1,
	.max_id = 255,
	.broadcast_id = 0,
	.acks = true,
	.encode = a6_encode,
	.scan = signage_scan_counted,
	.scan_at = a6_scan_at,
	.extract = signage_sicp_extract,
	.judge = signage_sicp_judge,
	.tag = signage_sicp_tag,
};
