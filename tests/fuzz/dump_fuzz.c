// SPDX-License-Identifier: GPL-2.0
/* The syntax of dumps and of the configuration: no line is ignored, cut short or joined. */
#include <ctype.h>

#include "reader.h"
#include "text/inifile.h"
#include "text/textfile.h"

#define BLANKS " \t\v\f"

static bool only_comment(const char *text)
{
	return strchr("#;", text[strspn(text, BLANKS)]);
}

static void check_entry(const struct entry *entry, char *line)
{
	char *rest = line + 1, *value;
	char close = ']';

	assert(text_printable(entry->value) && !entry->key == (*line == '['));
	if (entry->key) {
		rest = line;
		strsep(&rest, "=:");
		assert(rest && *entry->key && *entry->value && text_printable(entry->key));
		assert(!strcmp(entry->key, key_normalize(trim(line))));
		rest += strspn(rest, " \t");
		close = *rest == '"' || *rest == '\'' ? *rest++ : '\0';
	}

	/* The value is all that stands before the closing quote or bracket, or the comment. */
	value = rest + strspn(rest, BLANKS);
	assert(!strncmp(value, entry->value, strlen(entry->value)));
	rest = value + strlen(entry->value);
	if (close) {
		rest += strspn(rest, BLANKS);
		assert(*rest == close && only_comment(rest + 1));
	} else {
		assert(!*rest || (isspace((unsigned char)*rest) && only_comment(rest)));
	}
}

static void check_lines(const struct inifile *file, char *text)
{
	unsigned int count = 0;

	for (int number = 1; text; number++) {
		char *line = trim(strsep(&text, "\n"));

		if (only_comment(line))
			continue;
		assert(count < file->count && file->entries[count].line == number);
		check_entry(&file->entries[count++], line);
	}
	assert(count == file->count);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *path = reading_start(data, size);
	struct inifile file;
	char *text, *copy, *refusal = textfile_read(path, &text);
	int status;

	if (refusal) {
		reading_end(0);
		free(refusal);
		return 0;
	}
	copy = print("%s", text);
	inifile_parse(&file, path, copy);
	free(copy);
	status = inifile_check(&file);
	reading_end(!!status);
	if (!status)
		check_lines(&file, text);
	inifile_free(&file);
	free(text);
	return 0;
}
