// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "plaintext.h"
#include "util.h"

#define BYTE_ORDER_MARK		0xfeff
#define ZERO_WIDTH_SPACE	0x200b
#define NO_BREAK_SPACE		0xa0
#define DOS_END_OF_FILE		0x1a

enum encoding { BYTES, UTF16_LOW_FIRST, UTF16_HIGH_FIRST };

static enum encoding encoding_of(const unsigned char *bytes, size_t size)
{
	if (size < 2)
		return BYTES;
	if (!memcmp(bytes, "\xff\xfe", 2) || (bytes[0] && !bytes[1]))
		return UTF16_LOW_FIRST;
	return !memcmp(bytes, "\xfe\xff", 2) || (!bytes[0] && bytes[1]) ? UTF16_HIGH_FIRST : BYTES;
}

/* A byte that starts no character of UTF-8 is taken as Latin-1. */
static int take_character(const unsigned char **next, size_t left, enum encoding encoding)
{
	const unsigned char *bytes = *next;

	if (encoding != BYTES && left >= 2) {
		*next += 2;
		return encoding == UTF16_LOW_FIRST ? bytes[1] << 8 | bytes[0] :
						     bytes[0] << 8 | bytes[1];
	}
	if (left >= 2 && bytes[0] >= 0xc2 && bytes[0] < 0xe0 && bytes[1] >> 6 == 2) {
		*next += 2;
		return (bytes[0] & 0x1f) << 6 | (bytes[1] & 0x3f);
	}
	if (left >= 3 && bytes[0] >> 4 == 0xe && bytes[1] >> 6 == 2 && bytes[2] >> 6 == 2) {
		*next += 3;
		return (bytes[0] & 0x0f) << 12 | (bytes[1] & 0x3f) << 6 | (bytes[2] & 0x3f);
	}
	return *(*next)++;
}

char *plain_text(const unsigned char *bytes, size_t size)
{
	enum encoding encoding = encoding_of(bytes, size);
	const unsigned char *end = bytes + size;
	char *text = allocate(size + 1), *out = text;
	int previous = 0;

	while (bytes < end) {
		int character = take_character(&bytes, end - bytes, encoding);

		if (character == '\r' || character == '\n') {
			if (character == '\r' || previous != '\r')
				*out++ = '\n';
		} else if (character == '\t' || character == NO_BREAK_SPACE) {
			*out++ = ' ';
		} else if (character != BYTE_ORDER_MARK && character != ZERO_WIDTH_SPACE &&
			   (character != DOS_END_OF_FILE || bytes < end)) {
			*out++ = (char)(character >= ' ' && character <= '~' ? character : '?');
		}
		previous = character;
	}
	return text;
}
