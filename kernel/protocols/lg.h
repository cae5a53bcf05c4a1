/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_LG_H
#define SIGNAGE_LG_H

#include <linux/bits.h>

#include "field.h"

/* A setting's set and get are two letters, and perhaps a sub-command before the value. */
#define LG(first, second)		((first) << 8 | (second))
#define LG_HAS_SUB			BIT(16)
#define LG_SUB_SHIFT			24
#define LG_SUB(first, second, sub)	(LG(first, second) | LG_HAS_SUB | (sub) << LG_SUB_SHIFT)

/* Its layout is as in field.h. With none of these, the reply has one value. */
#define LG_ONE_OF_THREE			BIT(8)
#define LG_FIELD(place)			(LG_ONE_OF_THREE | (place))
#define LG_ALL_DIGITS			BIT(9)	/* one number of any length */
#define LG_PACKED			BIT(10)	/* a set has fields 1 and 2 as one digit each */

extern const struct signage_codec signage_lg_codec;

#endif /* SIGNAGE_LG_H */
