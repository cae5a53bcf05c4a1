/* SPDX-License-Identifier: GPL-2.0 */
/* Time, errors, byte strings and the words of a command. */
#ifndef SIM_UTIL_H
#define SIM_UTIL_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

/* Every time in the simulator is in nanoseconds of CLOCK_MONOTONIC. */
#define MICROSECOND	1000LL
#define MILLISECOND	1000000LL
#define SECOND		1000000000LL
#define NEVER		LLONG_MAX

#define LONGEST_WAIT_MS	3600000
#define BYTES_MAX	4096

#define COUNT_OF(array)	((int)(sizeof(array) / sizeof(*(array))))

struct bytes {
	size_t length;
	unsigned char data[BYTES_MAX];
};

long long now(void);

static inline long long earlier(long long a, long long b)
{
	return a < b ? a : b;
}

static inline long long later(long long a, long long b)
{
	return a > b ? a : b;
}

/* fail() keeps the cause for failure() to report, and is -1. */
void set_failure(const char *format, ...);
#define fail(...) (set_failure(__VA_ARGS__), -1)
const char *failure(void);

void *allocate(size_t size);
unsigned int random_below(unsigned long long *state, unsigned int limit);

void bytes_add(struct bytes *bytes, const void *data, size_t length);
void bytes_add_byte(struct bytes *bytes, int byte);
void bytes_printf(struct bytes *bytes, const char *format, ...);
/* The result lasts until the next call. */
const char *hex_text(const unsigned char *data, size_t length);
int hex_digit(int character);
/* The number that count hex digits of either case make, or -1. */
int hex_number(const unsigned char *digits, int count);
int xor_of(const unsigned char *data, size_t length);

/* The take_ functions move *line past what they read. All errors go through fail(). */
char *take_word(char **line);
bool take_keyword(char **line, const char *keyword);
int take_number(char **line, const char *what, long min, long max, long *number);
int take_hex(char **line, struct bytes *bytes);
bool at_end(char **line);
int expect_end(char **line);
int parse_number(const char *word, const char *what, long min, long max, long *number);
int parse_byte(const char *word);
/* The position of word in a list such as "in|out|loopback". */
int parse_alternative(const char *word, const char *what, const char *alternatives);

#endif
