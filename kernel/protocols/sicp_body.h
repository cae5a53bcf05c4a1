/* SPDX-License-Identifier: GPL-2.0 */
/* SICP's commands and their data, which two framings share. */
#ifndef SIGNAGE_SICP_BODY_H
#define SIGNAGE_SICP_BODY_H

#include <linux/types.h>

#include "codec.h"

/* Places in a raw command, and in a checked frame's data. */
enum { SICP_BODY_COMMAND, SICP_BODY_DATA };

/* The command of an ack or a refusal. Its one data byte says which. */
#define SICP_STATUS		0x00
#define SICP_MOST_DATA		36

int signage_sicp_put_body(const struct signage_request *request, u8 *body);
void signage_sicp_parse_body(const u8 *body, size_t count, u8 ack, struct signage_frame *frame);

/* As in struct signage_codec. */
int signage_sicp_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			 struct signage_value *value);
enum signage_verdict signage_sicp_judge(const struct signage_request *request,
					const struct signage_frame *frame);
int signage_sicp_tag(const struct signage_request *request);

#endif /* SIGNAGE_SICP_BODY_H */
