// SPDX-License-Identifier: GPL-2.0
/* Checksums and verdicts that several codecs have in common. */
#include <linux/errno.h>
#include <linux/types.h>

#include "codec.h"

u8 signage_sum(const u8 *bytes, size_t count)
{
	u8 sum = 0;

	while (count--)
		sum += *bytes++;
	return sum;
}

u8 signage_xor(const u8 *bytes, size_t count)
{
	u8 sum = 0;

	while (count--)
		sum ^= *bytes++;
	return sum;
}

/*
 * A judge() for frames whose data begin with the request's @tag, and whose ack
 * repeats the value. @extract may also return -ERANGE for an impossible number.
 */
enum signage_verdict signage_judge_tagged(const struct signage_request *request,
					  const struct signage_frame *frame, int tag,
					  signage_extract_fn extract)
{
	struct signage_value value;
	int ret;

	if (frame->data[0] != tag)
		return SIGNAGE_UNRELATED;
	if (frame->kind == SIGNAGE_FRAME_NAK)
		return SIGNAGE_REFUSED;
	if (request->op == SIGNAGE_OP_RAW)
		return SIGNAGE_ANSWERED;

	ret = extract(request->setting, frame, &value);
	/* Only asking again tells damage from a unit that really has such a number. */
	if (request->op == SIGNAGE_OP_GET && ret == -ERANGE)
		return SIGNAGE_ANSWERED_ODDLY;
	if (request->op == SIGNAGE_OP_GET || ret == -ENOMSG)
		return signage_extract_answers(ret) ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;
	if (ret || value.number != signage_setting_reads_as(request->setting, request->number))
		return SIGNAGE_REFUSED_ODDLY;
	return SIGNAGE_ANSWERED;
}
