/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_NEC_FRAME_H
#define SIGNAGE_NEC_FRAME_H

#include <linux/types.h>

#include "codec.h"

#define NEC_MAX_ID	100

static inline bool nec_is_request_type(u8 type)
{
	return type == 'A' || type == 'C' || type == 'E';
}

int signage_nec_wrap(const u8 *data, int count, int id, u8 *bytes);
size_t signage_nec_unwrap(const struct signage_deframer *deframer, struct signage_frame *frame);

#endif /* SIGNAGE_NEC_FRAME_H */
