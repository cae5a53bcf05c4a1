/* SPDX-License-Identifier: GPL-2.0 */
/* The characters of UTF-8 text, whatever the environment's locale. */
#ifndef UTF8_H
#define UTF8_H

#include "base/base.h"

/* Beyond Unicode: a byte that is not UTF-8 is this plus the byte. */
#define STRAY_BYTE	0x200000U

/* Returns the first character of *@text, and moves past it. */
unsigned int utf8_next(const char **text);
/* Whether @text is UTF-8 with no control characters but tabs. */
bool text_printable(const char *text);
/* Unless it is, each byte that is not printable ASCII becomes a '?'. Returns @text. */
char *text_make_printable(char *text);

/* On a system with no C.UTF-8 locale, each character is one column, and only ASCII has case. */

/* How many columns of a terminal @text takes. */
int text_width(const char *text);
bool text_same_but_for_case(const char *a, const char *b);

#endif
