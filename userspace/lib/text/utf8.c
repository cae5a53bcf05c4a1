// SPDX-License-Identifier: GPL-2.0
#include "text/utf8.h"

/* Not mbrtowc(): a system may have no UTF-8 locale, and its files still have to be read. */
unsigned int utf8_next(const char **text)
{
	static const unsigned int least[] = { 0, 0x80, 0x800, 0x10000 };
	const unsigned char *bytes = (const unsigned char *)(*text)++;
	int more = (*bytes >= 0xc0) + (*bytes >= 0xe0) + (*bytes >= 0xf0);
	unsigned int code = *bytes & 0x7f >> more;

	if (!more)
		return *bytes < 0x80 ? code : STRAY_BYTE + *bytes;
	for (int i = 1; i <= more; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return STRAY_BYTE + *bytes;
		code = code << 6 | (bytes[i] & 0x3f);
	}
	if (code < least[more] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
		return STRAY_BYTE + *bytes;
	*text += more;
	return code;
}

bool text_printable(const char *text)
{
	while (*text) {
		unsigned int code = utf8_next(&text);

		if ((code < ' ' && code != '\t') || (code >= 0x7f && code < 0xa0) ||
		    code >= STRAY_BYTE)
			return false;
	}
	return true;
}

char *text_make_printable(char *text)
{
	if (!text_printable(text))
		for (char *c = text; *c; c++)
			if ((unsigned char)*c < ' ' || (unsigned char)*c > '~')
				*c = '?';
	return text;
}
