/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_SONY_H
#define SIGNAGE_SONY_H

#include <linux/bits.h>

#include "field.h"

/* A setting's set and get. The flag keeps function 00 from meaning "no such command". */
#define SONY_FUNCTION(function)	(BIT(8) | (function))

/* Its layout, as in field.h, is a byte, SIGNAGE_TWO_BYTES, or this place. */
#define SONY_DIRECT		1	/* after 01, which means "not a step" */

extern const struct signage_codec signage_sony_codec;

#endif /* SIGNAGE_SONY_H */
