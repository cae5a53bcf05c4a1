// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <locale.h>
#include <pthread.h>
#include <wchar.h>
#include <wctype.h>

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

static locale_t unicode;

static void load_locale(void)
{
	unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
}

/* Loading takes time, so this is not for ASCII. Returns the thread's locale, to be put back. */
static locale_t use_unicode(void)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	pthread_once(&once, load_locale);
	return uselocale(unicode);
}

/* Not wcswidth(), which gives up on the whole text at one character that it does not know. */
static int columns_of(unsigned int code)
{
	locale_t before = use_unicode();
	int columns = wcwidth((wchar_t)code);

	uselocale(before);
	return columns < 0 ? 1 : columns;
}

int text_width(const char *text)
{
	int width = 0;

	while (*text) {
		unsigned int code = utf8_next(&text);

		width += isascii(code) ? 1 : columns_of(code);
	}
	return width;
}

static bool same_letter(unsigned int a, unsigned int b)
{
	locale_t before;
	bool same;

	/* The Kelvin sign is no 'k': a name in ASCII means the same on every system. */
	if (isascii(a) || isascii(b))
		return isascii(a) && isascii(b) && tolower((int)a) == tolower((int)b);
	before = use_unicode();
	same = towlower(a) == towlower(b);
	uselocale(before);
	return same;
}

bool text_same_but_for_case(const char *a, const char *b)
{
	/* Every pair of names is compared, and those of a large site begin alike. */
	for (; *a && *a == *b && isascii(*a); a++)
		b++;
	while (*a && *b) {
		unsigned int one = utf8_next(&a), other = utf8_next(&b);

		if (one != other && !same_letter(one, other))
			return false;
	}
	return *a == *b;
}
