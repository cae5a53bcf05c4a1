/* SPDX-License-Identifier: GPL-2.0 */
/* Numbers and texts that a frame spells out in characters. */
#ifndef SIGNAGE_CHARACTERS_H
#define SIGNAGE_CHARACTERS_H

#include <linux/types.h>

#include "setting.h"

void signage_put_digits(u8 *bytes, unsigned int digits, unsigned int base, u32 number);
int signage_get_digits(const u8 *bytes, size_t digits, unsigned int base);
int signage_get_hex_bytes(const u8 *digits, size_t count, u8 *bytes);
void signage_trim_padding(const u8 **bytes, size_t *length);
void signage_get_text(const u8 *bytes, size_t length, struct signage_value *value);
void signage_get_c_text(const u8 *bytes, size_t length, struct signage_value *value);
int signage_get_hex_text(const u8 *bytes, size_t length, struct signage_value *value);

#endif /* SIGNAGE_CHARACTERS_H */
