/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_AABBCC_H
#define SIGNAGE_AABBCC_H

#include <linux/bits.h>

#include "codec.h"

/* A setting's get is a main and a sub command. */
#define AABBCC_QUERY(main, sub)		((main) << 8 | (sub))

/* Its set, and its layout (the reply), have the value in one of two places. */
#define AABBCC_VALUE_LAST		BIT(16)
#define AABBCC_IN_SUB(main)		AABBCC_QUERY(main, 0)
#define AABBCC_IN_VALUE(main, sub)	(AABBCC_QUERY(main, sub) | AABBCC_VALUE_LAST)

extern const struct signage_codec signage_aabbcc_codec;

#endif /* SIGNAGE_AABBCC_H */
