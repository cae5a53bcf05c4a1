// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "util.h"

#define BLANKS " \t"

static char cause[1024];

long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * SECOND + time.tv_nsec;
}

void set_failure(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(cause, sizeof(cause), format, arguments);
	va_end(arguments);
}

const char *failure(void)
{
	return cause;
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory) {
		fputs("signage-sim: out of memory\n", stderr);
		exit(1);
	}
	return memory;
}

/* Our own generator, so that a seed means the same with every C library. */
unsigned int random_below(unsigned long long *state, unsigned int limit)
{
	*state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (unsigned int)(((*state >> 32) * limit) >> 32);
}

void bytes_add(struct bytes *bytes, const void *data, size_t length)
{
	if (length > BYTES_MAX - bytes->length)
		length = BYTES_MAX - bytes->length;
	memcpy(bytes->data + bytes->length, data, length);
	bytes->length += length;
}

void bytes_add_byte(struct bytes *bytes, int byte)
{
	if (bytes->length < BYTES_MAX)
		bytes->data[bytes->length++] = (unsigned char)byte;
}

void bytes_printf(struct bytes *bytes, const char *format, ...)
{
	va_list arguments;
	char text[128];

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	bytes_add(bytes, text, strlen(text));
}

const char *hex_text(const unsigned char *data, size_t length)
{
	static const char digits[] = "0123456789abcdef";
	static char text[3 * BYTES_MAX];
	char *end = text;

	for (size_t i = 0; i < length && i < BYTES_MAX; i++) {
		if (i)
			*end++ = ' ';
		*end++ = digits[data[i] >> 4];
		*end++ = digits[data[i] & 15];
	}
	*end = '\0';
	return text;
}

int hex_digit(int character)
{
	if (!isxdigit(character & 0xff))
		return -1;
	return isdigit(character) ? character - '0' : tolower(character) - 'a' + 10;
}

int hex_number(const unsigned char *digits, int count)
{
	int number = 0;

	for (int i = 0; i < count; i++) {
		if (hex_digit(digits[i]) < 0)
			return -1;
		number = number * 16 + hex_digit(digits[i]);
	}
	return number;
}

int xor_of(const unsigned char *data, size_t length)
{
	int sum = 0;

	for (size_t i = 0; i < length; i++)
		sum ^= data[i];
	return sum;
}

bool at_end(char **line)
{
	*line += strspn(*line, BLANKS);
	return !**line;
}

int expect_end(char **line)
{
	return at_end(line) ? 0 : fail("unexpected '%s'", *line);
}

/* An empty word means that the line has run out. */
char *take_word(char **line)
{
	char *word = *line + strspn(*line, BLANKS);

	*line = word + strcspn(word, BLANKS);
	if (**line)
		*(*line)++ = '\0';
	return word;
}

bool take_keyword(char **line, const char *keyword)
{
	size_t length = strlen(keyword);

	if (at_end(line) || strcspn(*line, BLANKS) != length ||
	    strncmp(*line, keyword, length) != 0)
		return false;
	*line += length;
	return true;
}

int parse_number(const char *word, const char *what, long min, long max, long *number)
{
	char *end;
	long value;

	errno = 0;
	value = strtol(word, &end, 10);
	if (errno || end == word || *end || value < min || value > max)
		return fail("%s must be a number from %ld to %ld, not '%s'", what, min, max, word);
	*number = value;
	return 0;
}

int take_number(char **line, const char *what, long min, long max, long *number)
{
	return parse_number(take_word(line), what, min, max, number);
}

/* Two hex digits up to a blank or the end, with or without 0x; else -1. */
int parse_byte(const char *word)
{
	if (!strncasecmp(word, "0x", 2))
		word += 2;
	if (strcspn(word, BLANKS) != 2 || hex_digit(word[0]) < 0 || hex_digit(word[1]) < 0)
		return -1;
	return hex_digit(word[0]) * 16 + hex_digit(word[1]);
}

/* Stops at the first word that is no byte, but wants at least one. */
int take_hex(char **line, struct bytes *bytes)
{
	bytes->length = 0;
	while (!at_end(line) && parse_byte(*line) >= 0) {
		if (bytes->length == BYTES_MAX)
			return fail("more than %d hex bytes", BYTES_MAX);
		bytes_add_byte(bytes, parse_byte(take_word(line)));
	}
	return bytes->length ? 0 : fail("expected hex bytes such as 'a9 11', not '%s'", *line);
}

int parse_alternative(const char *word, const char *what, const char *alternatives)
{
	const char *next = alternatives;

	for (int index = 0; *next; index++) {
		size_t length = strcspn(next, "|");

		if (length == strlen(word) && !strncmp(next, word, length))
			return index;
		next += length + (next[length] == '|');
	}
	return fail("%s must be %s, not '%s'", what, alternatives, word);
}
