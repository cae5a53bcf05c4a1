// SPDX-License-Identifier: GPL-2.0
#include "text/textfile.h"

#define MAX_FILE_SIZE	(1024 * 1024)

/* Names UTF-16 or UTF-32 as iconv does. With no byte order mark, our files start with ASCII. */
static const char *wide_encoding(const char *start, size_t size)
{
	if (size >= 4 && (!memcmp(start, "\xff\xfe\0\0", 4) || !memcmp(start, "\0\0\xfe\xff", 4)))
		return "UTF-32";
	if (size >= 2 && (!memcmp(start, "\xff\xfe", 2) || !memcmp(start, "\xfe\xff", 2)))
		return "UTF-16";
	if (size >= 4 && !start[1] && !start[2] && !start[0] != !start[3])
		return start[0] ? "UTF-32LE" : "UTF-32BE";
	if (size >= 2 && !start[0] != !start[1])
		return start[0] ? "UTF-16LE" : "UTF-16BE";
	return NULL;
}

/* The file is copied over and not moved over, which keeps its links, owner and mode. */
static char *advise_iconv(const char *path, const char *encoding)
{
	char *word = NULL, *copy, *rest, *draft, *advice;

	if (!strcmp(path, "-"))
		return print("it is not UTF-8. Pipe it through: iconv -f %s -t UTF-8", encoding);

	copy = print("%s%s", *path == '-' ? "./" : "", path);
	for (rest = copy; rest;)
		join(&word, "'\\''", strsep(&rest, "'"));
	draft = print("'%s.utf8'", word);
	advice = print("%s\n  iconv -f %s -t UTF-8 '%s' >%s && cp %s '%s' && rm %s",
		       "it is not UTF-8. Convert it with:", encoding, word, draft, draft, word,
		       draft);
	free(draft);
	free(word);
	free(copy);
	return advice;
}

/* What word processors and web pages put in place of ASCII. 0 drops the character. */
static unsigned int plain(unsigned int code)
{
	static const struct { unsigned int first, last; char plain; } lookalikes[] = {
		{ NOT_TEXT, NOT_TEXT, 0 }, { 0x200b, 0x200f, 0 }, { 0x2060, 0x2060, 0 },
		{ 0xfeff, 0xfeff, 0 },
		{ 0x00a0, 0x00a0, ' ' }, { 0x2000, 0x200a, ' ' }, { 0x202f, 0x202f, ' ' },
		{ 0x3000, 0x3000, ' ' },
		{ 0x2010, 0x2015, '-' }, { 0x2212, 0x2212, '-' },
		{ 0x2018, 0x201b, '\'' }, { 0x201c, 0x201f, '"' },
		{ '\r', '\r', '\n' }, { 0, 0, NOT_TEXT },
	};

	for (size_t i = 0; i < ARRAY_SIZE(lookalikes); i++)
		if (code >= lookalikes[i].first && code <= lookalikes[i].last)
			return lookalikes[i].plain;
	return code;
}

/* A NUL has to follow the @size bytes. */
static char *plain_text(const char *bytes, size_t size)
{
	char *text = must(malloc(size + 1)), *out = text;

	for (const char *next = bytes; next < bytes + size;) {
		const char *start = next;
		unsigned int code = utf8_next(&next), replacement = plain(code);

		if (replacement == code)
			out = mempcpy(out, start, next - start);
		else if (replacement && !(code == '\r' && *next == '\n'))
			*out++ = (char)replacement;
	}
	*out = '\0';
	return text;
}

char *textfile_read(const char *path, char **text)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	char *bytes, *error = NULL;
	size_t size;

	*text = NULL;
	if (!file)
		return print("%m");

	bytes = must(malloc(MAX_FILE_SIZE + 2));
	size = fread(bytes, 1, MAX_FILE_SIZE + 1, file);
	bytes[size] = '\0';
	if (ferror(file))
		error = print("%m");
	else if (wide_encoding(bytes, size))
		error = advise_iconv(path, wide_encoding(bytes, size));
	else if (size > MAX_FILE_SIZE)
		error = print("it is over 1 MiB: is it the right file?");
	else
		*text = plain_text(bytes, size);

	free(bytes);
	if (file != stdin)
		fclose(file);
	return error;
}
