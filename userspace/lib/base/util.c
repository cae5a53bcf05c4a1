// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <fcntl.h>
#include <stdarg.h>
#include <strings.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "base/base.h"

void *must(void *allocated)
{
	if (!allocated)
		exit(complain(STATUS_FAILED, "out of memory"));
	return allocated;
}

char *print(const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	if (vasprintf(&text, format, arguments) < 0)
		text = NULL;
	va_end(arguments);
	return must(text);
}

void join(char **list, const char *separator, const char *item)
{
	char *longer = print("%s%s%s", *list ?: "", *list ? separator : "", item);

	free(*list);
	*list = longer;
}

void *grow(void *array, size_t count, size_t size)
{
	/* The room doubles each time that it is full. */
	if (!(count & (count - 1)))
		array = must(reallocarray(array, count ? 2 * count : 1, size));
	memset((char *)array + count * size, 0, size);
	return array;
}

char *trim(char *text)
{
	size_t length = strlen(text);

	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	return text + strspn(text, " \t\n\v\f\r");
}

const char *parse_decimal(const char *text, int *number)
{
	long long value;
	char *end;

	if (!isdigit((unsigned char)*text))
		return NULL;
	value = strtoll(text, &end, 10);
	if (value > INT_MAX)
		return NULL;
	*number = (int)value;
	return end;
}

bool parse_number(const char *text, int *number)
{
	text = parse_decimal(text, number);
	return text && !*text;
}

bool parse_bool(const char *text, bool *value)
{
	static const char *const words[] = { "0", "1", "off", "on", "no", "yes", "false", "true" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		*value = i % 2;
		if (!strcasecmp(text, words[i]))
			return true;
	}
	return false;
}

int read_file(const char *path, char *text, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length;
	int error;

	*text = '\0';
	if (fd < 0)
		return -errno;
	length = read(fd, text, size - 1);
	error = errno;
	close(fd);
	if (length < 0)
		return -error;

	text[length - (length && text[length - 1] == '\n')] = '\0';
	return 0;
}

int write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int error = 0;

	if (fd < 0)
		return -errno;
	if (write(fd, text, strlen(text)) < 0)
		error = -errno;
	close(fd);
	return error;
}

unsigned long allow_many_files(void)
{
	struct rlimit files = { };

	getrlimit(RLIMIT_NOFILE, &files);
	files.rlim_cur = files.rlim_max;
	setrlimit(RLIMIT_NOFILE, &files);
	return files.rlim_cur;
}

long long monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}
