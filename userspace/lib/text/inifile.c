// SPDX-License-Identifier: GPL-2.0
/*
 * Not inih: it cuts long lines, joins indented ones, passes over empty sections and takes every
 * " ;" for a comment, and the switches for that are not in every distribution's build.
 */
#include <ctype.h>
#include <stdarg.h>

#include "text/inifile.h"
#include "text/textfile.h"

int inifile_error(const struct inifile *file, int line, const char *format, ...)
{
	va_list arguments;
	char text[1536];

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	/* A bad line may have U+0080 to U+009F, which terminals obey as they do escapes. */
	for (char *c = text; (c = strchr(c, '\xc2')); c++)
		if ((c[1] & 0xe0) == 0x80)
			memset(c, '?', 2);
	return complain(STATUS_USAGE, "%s:%d: %s", file->path, line, text);
}

char *key_normalize(char *key)
{
	for (char *c = key; *c; c++)
		*c = *c == '-' || *c == ' ' ? '_' : (char)tolower((unsigned char)*c);
	return key;
}

/* Whether nothing that counts is left of a line. */
static bool at_end(const char *text)
{
	return strchr("#;", text[strspn(text, " \t")]);
}

/* Opening hours have ';' between their rules. */
static bool takes_semicolons(const char *key)
{
	return !strcmp(key, "hours") || !strcmp(key, "holidays") ||
	       !strncmp(key, "hours.", strlen("hours."));
}

/* Returns where the comment starts, or the end of @text. */
static char *find_comment(char *text, const char *marks)
{
	char *c = text;

	while (*c && !(strchr(marks, *c) && c > text && isblank((unsigned char)c[-1])))
		c++;
	return c;
}

/* These three return NULL, or what is wrong. */
static char *parse_value(struct entry *entry, char *text)
{
	const char *marks = takes_semicolons(entry->key) ? "#" : "#;";
	char *value = text + strspn(text, " \t"), *end, *rest;

	if (*value == '"' || *value == '\'') {
		end = strchr(value + 1, *value);
		rest = end ? end + 1 + strspn(end + 1, " \t") : NULL;
		if (!rest || !strchr(marks, *rest))
			return print("%s: quotes go round the whole value", entry->key);
		value++;
	} else {
		rest = find_comment(text, marks);
		end = rest;
	}

	entry->comment = *rest ? print("%s", rest) : NULL;
	*end = '\0';
	entry->value = print("%s", trim(value));
	return *entry->value ? NULL : print("%s has no value", entry->key);
}

static char *parse_pair(struct entry *entry, char *line)
{
	size_t length = strcspn(line, "=:");
	char *key = must(strndup(line, length));

	entry->key = key_normalize(print("%s", trim(key)));
	free(key);
	if (!line[length] || !length)
		return print("expected 'name = value', not '%.60s'", line);
	return parse_value(entry, line + length + 1);
}

static char *parse_heading(struct entry *entry, char *line)
{
	char *rest = line + (*line == '[');

	entry->value = print("%s", trim(strsep(&rest, "]")));
	if (!rest)
		return print("the section's name has no ']'");
	if (*line != '[')
		return print("the section's name has no '['");
	return at_end(rest) ? NULL : print("there is text after the ']'");
}

/* Or the keys below a mistyped heading would count for the section above it. */
static bool is_heading(const char *line)
{
	return *line == '[' || line[strcspn(line, "=:]")] == ']';
}

static void parse_line(struct inifile *file, char *line, int number)
{
	bool damaged = strchr(line, NOT_TEXT);
	struct entry *entry;
	char *error;

	if (at_end(line) && !damaged)
		return;
	file->entries = grow(file->entries, file->count, sizeof(*entry));
	entry = &file->entries[file->count++];
	entry->line = number;

	error = is_heading(line) ? parse_heading(entry, line) : parse_pair(entry, line);
	entry->value = entry->value ?: print("%s", "");
	if (damaged) {
		free(error);
		error = print("this is not text: retype the line, or save the file as UTF-8");
	} else if (!error && !(text_printable(entry->key ?: "") && text_printable(entry->value))) {
		error = print("a character is not printable UTF-8: retype the line, or %s",
			      "convert the file, as with 'iconv -f WINDOWS-1252 -t UTF-8'");
	}
	entry->error = error;
}

void inifile_parse(struct inifile *file, const char *path, char *text)
{
	*file = (struct inifile){ .path = path };
	for (int number = 1; text; number++)
		parse_line(file, trim(strsep(&text, "\n")), number);
}

int inifile_check(const struct inifile *file)
{
	for (unsigned int i = 0; i < file->count; i++)
		if (file->entries[i].error)
			return inifile_error(file, file->entries[i].line, "%s",
					     file->entries[i].error);
	return STATUS_DONE;
}

void inifile_free(struct inifile *file)
{
	for (unsigned int i = 0; i < file->count; i++) {
		free(file->entries[i].key);
		free(file->entries[i].value);
		free(file->entries[i].comment);
		free(file->entries[i].error);
	}
	free(file->entries);
	*file = (struct inifile){ };
}
