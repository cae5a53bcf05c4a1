// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "private.h"
#include "wire.h"

char *to_hex(const char *notation)
{
	char *hex = format("%s", ""), *rest;

	for (const char *next = notation; *(next += strspn(next, " "));) {
		unsigned long byte, count = 1;

		if (*next == '\'') {
			while (*++next && *next != '\'')
				append(&hex, " %02x", (unsigned char)*next);
			next += !!*next;
			continue;
		}
		byte = strtoul(next, &rest, 16);
		if (rest != next + 2)
			fail("%s: '%s' is not a byte", notation, next);
		if (*rest == '*')
			count = strtoul(rest + 1, &rest, 10);
		while (count--)
			append(&hex, " %02lx", byte);
		next = rest;
	}
	return hex + !!*hex;
}

void line_hurry(const struct line *line)
{
	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "reply_timeout_ms", "%d", SHORT_TIMEOUT_MS);
}

void line_uncache(const struct line *line)
{
	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "cache_time_ms", "0");
}

int count_in(const char *text, const char *part)
{
	int count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

int count_sent(const struct line *line, const char *prefix)
{
	return count_in(format("|%s", frames_sent(line)), format("|%s", prefix));
}

long counter(const char *display, const char *name)
{
	return attr_int(display, format("statistics/%s", name));
}
