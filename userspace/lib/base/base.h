/* SPDX-License-Identifier: GPL-2.0 */
/* What every file of the programs needs: exit statuses, complaints and small helpers. */
#ifndef BASE_H
#define BASE_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/signage.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#endif
#ifndef __printf
#define __printf(string, first)	__attribute__((__format__(__printf__, string, first)))
#endif

#define CLASS_DIRECTORY		"/sys/class/signage"
#define DEFAULT_CONFIG		"/etc/signagectl.conf"

/* The exit statuses. A function that returns one has already said what is wrong. */
enum status {
	STATUS_DONE = 0,
	STATUS_FAILED = 1,
	STATUS_USAGE = 2,
	STATUS_NO_ANSWER = 3,
	STATUS_REFUSED = 4,
	STATUS_NO_DISPLAY = 5,
};

/* Each program defines it. It starts every complaint. */
extern const char program_name[];

/* report.c */

#define COMPLAINT_SIZE	2048

/* Prints one line on stderr, and returns @status. */
__printf(2, 3) int complain(int status, const char *format, ...);
/* From now on each complaint replaces @text, and is not printed. NULL ends that. */
void complaints_divert(char text[COMPLAINT_SIZE]);
/* Says what is being waited for. It shows only on a terminal, and only if the wait is long. */
__printf(1, 2) void progress(const char *format, ...);
void progress_end(void);
/* Tells systemd, if it is listening, that a service has started. */
void notify_ready(void);

/* util.c. Running out of memory ends the program. */

void *must(void *allocated);
__printf(1, 2) char *print(const char *format, ...);
/* Adds @item to a list that starts as NULL. */
void join(char **list, const char *separator, const char *item);
/* Returns @array with a zeroed element after the first @count. */
void *grow(void *array, size_t count, size_t size);
/* Cuts the blanks off both ends. */
char *trim(char *text);
/* Digits only, up to INT_MAX. Returns the end of the number, or NULL. */
const char *parse_decimal(const char *text, int *number);
/* The same for a text that is nothing else. */
bool parse_number(const char *text, int *number);
/* 0, 1, yes, no, on, off, true or false, in any letter case. */
bool parse_bool(const char *text, bool *value);
/* A small file of /sys or /proc, without its last newline. Returns 0 or -errno. */
int read_file(const char *path, char *text, size_t size);
int write_file(const char *path, const char *text);
/* Raises the limit on open files as far as it goes, and returns it. */
unsigned long allow_many_files(void);

/* Times for waiting are those of monotonic_ms(). */
#define NEVER	LLONG_MAX

long long monotonic_ms(void);

static inline long long sooner(long long a, long long b)
{
	return a < b ? a : b;
}

/* @first, doubled so many @times, but at most @longest. */
static inline long long doubling(long long first, unsigned int times, long long longest)
{
	return times < 20 ? sooner(first << times, longest) : longest;
}

#endif
