/* SPDX-License-Identifier: GPL-2.0 */
/* Values as users write and read them. Pure, like the codecs. */
#ifndef SIGNAGE_TEXT_H
#define SIGNAGE_TEXT_H

#include <linux/types.h>

#include "../protocols/setting.h"

int signage_parse_decimal(const char *text, size_t length, s32 min, s32 max, s32 *number);
int signage_parse(const struct signage_setting *setting, const char *text, size_t length,
		  s32 *number);

/* These fill in up to SIGNAGE_TEXT_SIZE bytes, and return @text. A text is returned as it is. */
const char *signage_format(const struct signage_setting *setting,
			   const struct signage_value *value, char *text);
char *signage_format_id(int id, char *text);

const char *signage_state_name(enum signage_state state);

#endif /* SIGNAGE_TEXT_H */
