/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_ASCII_H
#define SIGNAGE_ASCII_H

#include <linux/bits.h>

#include "codec.h"

/* A setting's set and get are command bytes. Where the type is not s or g, they also name it. */
#define ASCII_TYPED(type, command)	((type) << 8 | (command))

/* Its layout is 0 for three digits, or: */
#define ASCII_DIGITS_MASK	0x0f
#define ASCII_DIGITS(n)		(n)	/* in both query and reply; for a text, the second form */
#define ASCII_PADDED		BIT(4)	/* the reply has any number of digits, then NULs */
#define ASCII_FIRST_DIGIT	BIT(5)	/* the reply has two values, and this is the first */
#define ASCII_LAST_DIGITS	BIT(6)	/* this is the second */
#define ASCII_DECIMAL		BIT(7)	/* a choice's codes are in decimal, not hex */
#define ASCII_NUMBERED		BIT(8)	/* some units split the reply into numbered frames */

extern const struct signage_codec signage_ascii_codec;

#endif /* SIGNAGE_ASCII_H */
