// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "wire.h"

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
