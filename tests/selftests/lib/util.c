// SPDX-License-Identifier: GPL-2.0
/* Text, files and time. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "private.h"

void fail(const char *fmt, ...)
{
	fprintf(stderr, "# %s\n", FORMAT_ARGUMENTS(fmt));
	/* The harness takes this status, from any thread, for a failure of the test. */
	_exit(1);
}

char *vformat(const char *fmt, va_list arguments)
{
	char *text;

	if (vasprintf(&text, fmt, arguments) < 0)
		abort();
	return text;
}

char *format(const char *fmt, ...)
{
	return FORMAT_ARGUMENTS(fmt);
}

void append(char **text, const char *fmt, ...)
{
	char *more = FORMAT_ARGUMENTS(fmt);
	char *longer = format("%s%s", *text, more);

	free(more);
	free(*text);
	*text = longer;
}

char *chomp(char *text)
{
	size_t length = strlen(text);

	if (length && text[length - 1] == '\n')
		text[length - 1] = '\0';
	return text;
}

bool check_contains(const char *text, const char *part)
{
	if (strstr(text, part))
		return true;
	fprintf(stderr, "# '%s' is not in '%s'\n", part, text);
	return false;
}

long to_int(const char *text)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end)
		fail("'%s' is not a number", text);
	return value;
}

char *find_path(const char *fmt, ...)
{
	char *path = NULL;
	glob_t found;

	if (!glob(FORMAT_ARGUMENTS(fmt), 0, NULL, &found))
		path = format("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

int must_open(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC | O_NOCTTY);

	if (fd < 0)
		fail("cannot open %s: %m", path);
	return fd;
}

long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void sleep_ms(long ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

static long grace_ms;

void allow_waits_longer_by(long ms)
{
	if (ms > grace_ms)
		grace_ms = ms;
}

void keep_waiting(long since, const char *fmt, ...)
{
	long waited = now_ms() - since;

	if (waited > DEADLINE_MS + grace_ms)
		fail("waited %ld ms in vain: %s", waited, FORMAT_ARGUMENTS(fmt));
	/* Short waits end promptly; long ones leave the processor to other guests. */
	sleep_ms(5 + (waited < 500 ? waited / 10 : 40 + waited / 50));
}
