// SPDX-License-Identifier: GPL-2.0
/* A display's files: attributes and device nodes. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "private.h"

int read_once(int fd, char *text, size_t size)
{
	ssize_t length = read(fd, text, size - 1);

	if (length < 0)
		return -errno;
	text[length] = '\0';
	chomp(text);
	return 0;
}

int write_once(int fd, const char *text)
{
	ssize_t length = write(fd, text, strlen(text));

	if (length < 0)
		return -errno;
	if (length != strlen(text))
		fail("only %zd bytes of '%s' were written", length, text);
	return 0;
}

static int attr_open(const char *dir, const char *name, int flags)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

int attr_write(const char *dir, const char *name, const char *fmt, ...)
{
	int fd = attr_open(dir, name, O_WRONLY);
	char *text;
	int error;

	if (fd < 0)
		return fd;
	text = FORMAT_ARGUMENTS(fmt);
	error = write_once(fd, text);
	free(text);
	close(fd);
	return error;
}

void attr_set(const char *dir, const char *name, const char *fmt, ...)
{
	char *text = FORMAT_ARGUMENTS(fmt);
	int error = attr_write(dir, name, "%s", text);

	if (error)
		fail("writing '%s' to %s/%s: %s", text, dir, name, strerror(-error));
	free(text);
}

int attr_try_read(const char *dir, const char *name, char **text)
{
	int fd = attr_open(dir, name, O_RDONLY);
	char page[4096 + 1];
	int error;

	if (fd < 0)
		return fd;
	error = read_once(fd, page, sizeof(page));
	close(fd);
	if (!error && text)
		*text = format("%s", page);
	return error;
}

int attr_error(const char *dir, const char *name)
{
	return attr_try_read(dir, name, NULL);
}

char *attr_read(const char *dir, const char *name)
{
	char *text = NULL;
	int error = attr_try_read(dir, name, &text);

	if (error)
		fail("reading %s/%s: %s", dir, name, strerror(-error));
	return text;
}

long attr_int(const char *dir, const char *name)
{
	return to_int(attr_read(dir, name));
}

bool attr_exists(const char *dir, const char *name)
{
	return !access(format("%s/%s", dir, name), F_OK);
}

void attr_wait(const char *dir, const char *name, const char *value)
{
	long since = now_ms();

	for (;;) {
		char *text = "";
		int error = attr_try_read(dir, name, &text);

		if (!error && !strcmp(text, value))
			return;
		keep_waiting(since, "%s/%s gives '%s', not '%s'", dir, name,
			     error ? strerror(-error) : text, value);
	}
}

int open_chardev(const char *display, int flags)
{
	return must_open(format("/dev/%s", basename(display)), flags);
}

int open_evdev(const char *display, int flags)
{
	char *event = find_path("%s/input*/event*", display);

	/* sysfs puts a directory named for the class between some parents and their children. */
	if (!event)
		event = find_path("%s/input/input*/event*", display);
	if (!event)
		fail("%s has no input device", display);
	return must_open(format("/dev/input/%s", basename(event)), flags);
}
