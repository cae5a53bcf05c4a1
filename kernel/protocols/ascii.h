/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_ASCII_H
#define SIGNAGE_ASCII_H

#include <linux/bits.h>
#include <linux/types.h>

#include "codec.h"

/* A setting's set and get are command bytes. Where the type is not s or g, they also name it. */
#define ASCII_TYPED(type, command)	((type) << 8 | (command))
/* A text whose get and reply have a selector byte, and then a field of fixed size. */
#define ASCII_SELECTOR_SHIFT		16
#define ASCII_SELECT(command, selector)	((selector) << ASCII_SELECTOR_SHIFT | (command))

/* Its layout is 0 for three digits, or: */
#define ASCII_DIGITS_MASK	0x0f
#define ASCII_DIGITS(n)		(n)	/* in the query, and in the reply unless it is a text */
#define ASCII_PADDED		BIT(4)	/* the reply has any number of digits, then NULs */
#define ASCII_FIRST_DIGIT	BIT(5)	/* the reply has two values, and this is the first */
#define ASCII_LAST_DIGITS	BIT(6)	/* this is the second */
#define ASCII_DECIMAL		BIT(7)	/* a choice's codes are in decimal, not hex */
#define ASCII_NUMBERED		BIT(8)	/* some units split the reply into numbered frames */

extern const struct signage_codec signage_ascii_codec;
/* With this one, every choice needs ASCII_DECIMAL. */
extern const struct signage_codec signage_colon_codec;

/* For colon.c, whose lines differ only in their head. */
int signage_ascii_put_body(const struct signage_request *request, u8 *body);
size_t signage_ascii_scan_line(struct signage_deframer *deframer, struct signage_frame *frame,
			       size_t *line_length);
void signage_ascii_parse_body(const u8 *body, size_t length, struct signage_frame *frame);
int signage_ascii_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			  struct signage_value *value);
enum signage_verdict signage_ascii_judge(const struct signage_request *request,
					 const struct signage_frame *frame);
int signage_ascii_tag(const struct signage_request *request);

#endif /* SIGNAGE_ASCII_H */
