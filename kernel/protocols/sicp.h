/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_SICP_H
#define SIGNAGE_SICP_H

#include <linux/bits.h>
#include <linux/types.h>

#include "field.h"

/* A setting's set and get are a command byte. Some gets have a byte that selects what is told. */
#define SICP_HAS_SELECTOR		BIT(8)
#define SICP_SELECTOR_SHIFT		16
#define SICP_SELECT(command, selector) \
	((command) | SICP_HAS_SELECTOR | (selector) << SICP_SELECTOR_SHIFT)

/* A set whose value is followed by zeros. */
#define SICP_ZEROS_SHIFT		8
#define SICP_PADDED(command, zeros)	((command) | (zeros) << SICP_ZEROS_SHIFT)

/* Sets that have other bytes besides their value. */
#define SICP_SET_TILING		0x22
#define SICP_SET_DATE		0x96
#define SICP_SET_SOURCE		0xac
#define SICP_SET_KEY		0xfe	/* the query for SICP's version goes before it */

/* A setting's layout is as in field.h. These are the places in the tiling and in the date. */
enum {
	SICP_TILING_ON, SICP_TILING_FRAME, SICP_TILING_POSITION, SICP_TILING_SIZE,
	SICP_TILING_BYTES
};

enum { SICP_DAY, SICP_MONTH, SICP_YEAR, SICP_CENTURY, SICP_DATE_BYTES };

extern const struct signage_codec signage_sicp_codec;
extern const struct signage_codec signage_sicp_a6_codec;

/* Places in a raw command, and in a checked frame's data. */
enum { SICP_BODY_COMMAND, SICP_BODY_DATA };

/* The command of an ack or a refusal. Its one data byte says which. */
#define SICP_STATUS		0x00
#define SICP_MOST_DATA		36

/* sicp_body.c: the commands and their data, which the two framings share. */
int signage_sicp_put_body(const struct signage_request *request, u8 *body);
void signage_sicp_parse_body(const u8 *body, size_t count, u8 ack, struct signage_frame *frame);
int signage_sicp_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			 struct signage_value *value);
enum signage_verdict signage_sicp_judge(const struct signage_request *request,
					const struct signage_frame *frame);
int signage_sicp_tag(const struct signage_request *request);

#endif /* SIGNAGE_SICP_H */
