// SPDX-License-Identifier: GPL-2.0
/*
 * The framing of the nec protocol.
 *
 *	request		SOH '0' ID '0' type L L STX body ETX check CR
 *	reply		SOH '0' '0' ID type L L STX body ETX check CR
 *
 * LL counts STX, the body and ETX, in hex. The check is the XOR of all from the
 * first '0' to ETX. It can be any byte, CR too, so frames are told by their length.
 */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "nec.h"

#define NEC_SOH			0x01
#define NEC_STX			0x02
#define NEC_ETX			0x03
#define NEC_HOST		'0'
#define NEC_ALL			'*'
#define NEC_BEFORE_FIRST_ID	0x40

/* Places in a frame on the wire. */
enum { NEC_AT_TO = 2, NEC_AT_FROM, NEC_AT_TYPE, NEC_AT_LENGTH, NEC_AT_STX = 7, NEC_AT_BODY };

#define NEC_FRAMING		(NEC_AT_BODY + 3)

/* Put a type and a body into a frame for @id. Return: the frame's length. */
int signage_nec_wrap(const u8 *data, int count, int id, u8 *bytes)
{
	int length = NEC_FRAMING + count - 1;

	bytes[0] = NEC_SOH;
	bytes[1] = '0';
	bytes[NEC_AT_TO] = id ? NEC_BEFORE_FIRST_ID + id : NEC_ALL;
	bytes[NEC_AT_FROM] = NEC_HOST;
	bytes[NEC_AT_TYPE] = data[0];
	signage_put_digits(bytes + NEC_AT_LENGTH, 2, 16, count + 1);
	bytes[NEC_AT_STX] = NEC_STX;
	memcpy(bytes + NEC_AT_BODY, data + 1, count - 1);
	bytes[length - 3] = NEC_ETX;
	bytes[length - 2] = signage_xor(bytes + 1, length - 3);
	bytes[length - 1] = '\r';
	return length;
}

/* Return: the ID that @byte stands for, or -EBADMSG. */
static int nec_id(u8 byte)
{
	if (byte == NEC_ALL)
		return 0;
	if (byte <= NEC_BEFORE_FIRST_ID || byte > NEC_BEFORE_FIRST_ID + NEC_MAX_ID)
		return -EBADMSG;
	return byte - NEC_BEFORE_FIRST_ID;
}

/* Return: the length of the frame that begins with this head, or -EBADMSG. */
static int nec_scan_head(const u8 *bytes, struct signage_frame *frame)
{
	int body = signage_get_digits(bytes + NEC_AT_LENGTH, 2, 16) - 2;
	bool request = nec_is_request_type(bytes[NEC_AT_TYPE]);

	frame->id = nec_id(bytes[request ? NEC_AT_TO : NEC_AT_FROM]);
	if (bytes[1] != '0' || bytes[request ? NEC_AT_FROM : NEC_AT_TO] != NEC_HOST ||
	    frame->id < 0 || (!request && !nec_is_request_type(bytes[NEC_AT_TYPE] - 1)) ||
	    bytes[NEC_AT_STX] != NEC_STX || body < 0 || NEC_FRAMING + body > SIGNAGE_FRAME_MAX)
		return -EBADMSG;
	return NEC_FRAMING + body;
}

/* As a codec's scan(), but every reply is a SIGNAGE_FRAME_VALUE. */
size_t signage_nec_unwrap(const struct signage_deframer *deframer, struct signage_frame *frame)
{
	const u8 *bytes = deframer->bytes;
	int length, body;

	if (bytes[0] != NEC_SOH)
		return 1;
	if (deframer->length < NEC_AT_BODY)
		return 0;
	length = nec_scan_head(bytes, frame);
	if (length < 0)
		return 1;

	/* No body has an SOH, so a frame that was cut short does not hold up the next. */
	body = length - NEC_FRAMING;
	if (memchr(bytes + NEC_AT_BODY, NEC_SOH,
		   min_t(size_t, deframer->length - NEC_AT_BODY, body)))
		return 1;
	if (deframer->length < length)
		return 0;
	if (bytes[length - 3] != NEC_ETX || bytes[length - 1] != '\r' ||
	    bytes[length - 2] != signage_xor(bytes + 1, length - 3))
		return 1;

	if (nec_is_request_type(bytes[NEC_AT_TYPE])) {
		frame->kind = SIGNAGE_FRAME_ECHO;
		return length;
	}
	signage_frame_fill(frame, SIGNAGE_FRAME_VALUE, bytes + NEC_AT_STX, body + 1);
	frame->data[0] = bytes[NEC_AT_TYPE];
	return length;
}
