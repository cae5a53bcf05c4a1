// SPDX-License-Identifier: GPL-2.0
/* Numbers and texts that a frame spells out in characters. */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../compat.h"
#include "codec.h"

/* With leading zeros, and in upper case. */
void signage_put_digits(u8 *bytes, unsigned int digits, unsigned int base, u32 number)
{
	while (digits--) {
		bytes[digits] = hex_asc_upper_lo(number % base);
		number /= base;
	}
}

/* Return: the number, or -EBADMSG. kstrtoint() would let signs and "0x" through. */
int signage_get_digits(const u8 *bytes, size_t digits, unsigned int base)
{
	s64 number = 0;
	int digit;

	if (!digits)
		return -EBADMSG;

	while (digits--) {
		digit = hex_to_bin(*bytes++);
		number = number * base + digit;
		if (digit < 0 || digit >= (int)base || number > INT_MAX)
			return -EBADMSG;
	}
	return (int)number;
}

/* Read @count bytes of two hex digits each. Return: 0 or -EBADMSG. */
int signage_get_hex_bytes(const u8 *digits, size_t count, u8 *bytes)
{
	int byte;

	for (; count; count--, digits += 2) {
		byte = signage_get_digits(digits, 2, 16);
		if (byte < 0)
			return byte;
		*bytes++ = byte;
	}
	return 0;
}

/* Drop NULs and spaces from both ends. */
void signage_trim_padding(const u8 **bytes, size_t *length)
{
	while (*length && (!(*bytes)[*length - 1] || (*bytes)[*length - 1] == ' '))
		--*length;
	while (*length && (!**bytes || **bytes == ' ')) {
		++*bytes;
		--*length;
	}
}

/* Take a text without its padding. What is not printable ASCII becomes '?'. */
void signage_get_text(const u8 *bytes, size_t length, struct signage_value *value)
{
	size_t i;

	signage_trim_padding(&bytes, &length);
	length = min(length, sizeof(value->text) - 1);
	for (i = 0; i < length; i++)
		value->text[i] = (char)(isascii(bytes[i]) && isprint(bytes[i]) ? bytes[i] : '?');
	value->text[length] = '\0';
	value->number = 0;
}

/* Likewise for a text in pairs of hex digits, which 00 ends early. Return: 0 or -EBADMSG. */
int signage_get_hex_text(const u8 *bytes, size_t length, struct signage_value *value)
{
	u8 text[SIGNAGE_VALUE_SIZE / 2];
	size_t count = 0;

	if (length % 2 || length / 2 > sizeof(text))
		return -EBADMSG;

	while (count < length / 2 && memcmp(bytes + 2 * count, "00", 2))
		count++;
	if (signage_get_hex_bytes(bytes, count, text))
		return -EBADMSG;
	signage_get_text(text, count, value);
	return 0;
}
