/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_SONY_H
#define SIGNAGE_SONY_H

#include <linux/bits.h>

#include "codec.h"

/* A setting's set and get. The flag keeps function 00 from meaning "no such command". */
#define SONY_FUNCTION(function)	(BIT(8) | (function))

/* Its layout: the data of its set, and of the reply to its get. */
#define SONY_BYTE		0	/* the value alone */
#define SONY_DIRECT		1	/* 01, which means "not a step", and the value */
#define SONY_WORD		2	/* a code of 16 bits, high byte first */
#define SONY_TEXT		3

extern const struct signage_codec signage_sony_codec;

#endif /* SIGNAGE_SONY_H */
