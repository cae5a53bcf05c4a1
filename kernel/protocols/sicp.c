// SPDX-License-Identifier: GPL-2.0
/*
 * The sicp protocol: Philips' Serial Interface Communication Protocol, from 1.88 on.
 *
 *	request, report		size ID group cmd data... sum
 *	status			06 ID group 00 code sum		06 is done; 15 and 18 refuse
 *
 * The size counts every byte, and the sum is the XOR of all before it.
 * sicp_body.c has the commands.
 *
 * There is no start byte, and the sum alone is easily fooled. So a frame must
 * also be a known report of a likely size, or have the last request's command.
 */
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "sicp.h"

#define SICP_ACK		0x06
#define SICP_NACK		0x15
#define SICP_NOT_AVAILABLE	0x18

/* Places in a frame on the wire. */
enum { SICP_AT_SIZE, SICP_AT_ID, SICP_AT_GROUP, SICP_AT_COMMAND, SICP_AT_DATA };

#define SICP_FRAMING		(SICP_AT_DATA + 1)
/* A newer unit may add to a report. A late one is still known with this many bytes more. */
#define SICP_SPARE_BYTES	2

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

static int sicp_encode(const struct signage_request *request, int id, u8 *bytes)
{
	int count = signage_sicp_put_body(request, bytes + SICP_AT_COMMAND);
	int size = SICP_FRAMING + count;

	if (count < 0)
		return count;

	bytes[SICP_AT_SIZE] = size;
	bytes[SICP_AT_ID] = id;
	bytes[SICP_AT_GROUP] = 0;
	bytes[size - 1] = signage_xor(bytes, size - 1);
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

static size_t sicp_scan_at(const struct signage_deframer *deframer, const u8 *bytes, size_t have,
			   struct signage_frame *frame)
{
	size_t size = bytes[SICP_AT_SIZE];
	size_t length = min(have, size);
	bool echo;

	/* An echo can be a well-formed report. Only being the very request gives it away. */
	echo = size && size == deframer->sent_length && !memcmp(bytes, deframer->sent, length);
	if (!echo && !sicp_likely(deframer, bytes, length))
		return 1;
	if (length < size)
		return 0;
	/* Within what may be another frame, only the answer to the last request counts. */
	if (signage_xor(bytes, size) || (have < deframer->length && !sicp_awaited(deframer, bytes)))
		return 1;

	frame->id = bytes[SICP_AT_ID];
	if (echo)
		frame->kind = SIGNAGE_FRAME_ECHO;
	else
		signage_sicp_parse_body(bytes + SICP_AT_COMMAND, size - SICP_FRAMING, SICP_ACK,
					frame);
	return size;
}

const struct signage_codec signage_sicp_codec = {
	.name = "sicp",
	.min_id = 1,
	.max_id = 255,
	.broadcast_id = 0,
	.acks = true,
	.encode = sicp_encode,
	.scan = signage_scan_counted,
	.scan_at = sicp_scan_at,
	.extract = signage_sicp_extract,
	.judge = signage_sicp_judge,
	.tag = signage_sicp_tag,
};
