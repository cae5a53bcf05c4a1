/* SPDX-License-Identifier: GPL-2.0 */
/* Where a setting lies among the bytes of a reply, and in which form. */
#ifndef SIGNAGE_FIELD_H
#define SIGNAGE_FIELD_H

#include <linux/types.h>

#include "codec.h"

/* A layout is a place, counted from 0, and a form. The bits above those are the codec's own. */
#define SIGNAGE_PLACE(layout)	((layout) & 0x0f)
#define SIGNAGE_FORM(layout)	((layout) & 0xf0)

#define SIGNAGE_HIGH_NIBBLE	0x10
#define SIGNAGE_LOW_NIBBLE	0x20
#define SIGNAGE_LOW_BIT		0x30
#define SIGNAGE_TWO_BYTES	0x40	/* high first */
#define SIGNAGE_SIGNED		0x50
#define SIGNAGE_SIXTHS		0x60	/* all the bytes, high first, count sixths */
#define SIGNAGE_12_HOURS	0x70	/* 1 to 12, and a later byte is 1 before noon */
#define SIGNAGE_WITH_CENTURY	0x80	/* which is the next byte */
#define SIGNAGE_COLUMNS		0x90	/* of a byte that counts the tiles of the widest wall */
#define SIGNAGE_ROWS		0xa0
#define SIGNAGE_HEX_TEXT	0xb0	/* two hex digits for each character */

#define SIGNAGE_THIS_CENTURY	20

int signage_field_get(const struct signage_setting *setting, const u8 *values, size_t count,
		      struct signage_value *value);
void signage_field_put(const struct signage_request *request, u8 *values);
void signage_replace_zeros(u8 *values, const u8 *defaults, size_t count);

#endif /* SIGNAGE_FIELD_H */
