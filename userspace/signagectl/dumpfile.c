// SPDX-License-Identifier: GPL-2.0
#include <json.h>

#include "dumpfile.h"
#include "text/textfile.h"

#define BLANKS	" \t\n"

/* JSON has no comments, but people add them. As blanks they leave all else in its place. */
static char *blank_comments(char *text)
{
	bool quoted = false;

	for (char *c = text; *c; c++) {
		if (quoted && *c == '\\' && c[1])
			c++;
		else if (*c == '"')
			quoted = !quoted;
		else if (!quoted && (*c == '#' || !strncmp(c, "//", 2)))
			memset(c, ' ', strcspn(c, "\n"));
	}
	return text;
}

static int line_at(const char *text, const char *place)
{
	int line = 1;

	for (; text < place && *text; text++)
		line += *text == '\n';
	return line;
}

/* json-c does not say where a name stands, and lets the last of two equal ones win. */
static const char *find_name(const char *text, const char *name)
{
	char *quoted = print("\"%s\"", name);
	size_t length = strlen(quoted);

	text = strcasestr(text, quoted);
	while (text && text[length + strspn(text + length, BLANKS)] != ':')
		text = strcasestr(text + 1, quoted);
	free(quoted);
	return text;
}

static int add_entry(struct inifile *file, const char *text, const char *name,
		     struct json_object *json)
{
	const char *place = find_name(text, name), *value = json_object_get_string(json);
	const char *again = place ? find_name(place + 1, name) : NULL;
	int line = line_at(text, place ?: text);
	char *copy;

	if (!place || !text_printable(name))
		return inifile_error(file, line, "a name must be plain text in double quotes.");
	if (json_object_is_type(json, json_type_object) ||
	    json_object_is_type(json, json_type_array))
		return inifile_error(file, line, "%.60s must be a number, a text or null.", name);
	if (again)
		return inifile_error(file, line_at(text, again),
				     "%.60s was given already, on line %d.", name, line);
	/* null is what the display would not tell. In text, that is a comment. */
	if (!value)
		return STATUS_DONE;
	if (!text_printable(value) || strlen(value) < (size_t)json_object_get_string_len(json))
		return inifile_error(file, line, "%.60s has a character that is not text.", name);

	copy = print("%s", value);
	file->entries = grow(file->entries, file->count, sizeof(*file->entries));
	file->entries[file->count++] = (struct entry){
		.key = key_normalize(print("%s", name)), .value = print("%s", trim(copy)),
		.line = line,
	};
	free(copy);
	return STATUS_DONE;
}

static int add_entries(struct inifile *file, const char *text, struct json_object *dump)
{
	int status = STATUS_DONE;

	json_object_object_foreach(dump, name, value)
		status = status ?: add_entry(file, text, name, value);
	return status;
}

static int read_json(struct inifile *file, const char *text)
{
	struct json_tokener *tokener = must(json_tokener_new());
	struct json_object *dump = json_tokener_parse_ex(tokener, text, (int)strlen(text));
	enum json_tokener_error error = json_tokener_get_error(tokener);
	const char *end = text + json_tokener_get_parse_end(tokener);
	int status, line = line_at(text, end);

	if (error == json_tokener_continue)
		status = inifile_error(file, line, "the JSON ends before its '}'. %s",
				       "The file may be cut short.");
	else if (error)
		status = inifile_error(file, line, "this is not JSON: %s.",
				       json_tokener_error_desc(error));
	else if (!json_object_is_type(dump, json_type_object))
		status = inifile_error(file, 1, "this JSON is a list. apply takes one object, %s",
				       "as 'signagectl --json dump' prints it.");
	else if (*end)
		status = inifile_error(file, line, "there is text after the closing '}'. %s",
				       "A file holds one dump.");
	else
		status = add_entries(file, text, dump);
	json_object_put(dump);
	json_tokener_free(tokener);
	return status;
}

int dumpfile_read(struct inifile *file, const char *path)
{
	char *text, *error = textfile_read(path, &text);
	char *json = blank_comments(print("%s", text ?: ""));
	int status;

	*file = (struct inifile){ .path = path };
	/* Blanks at the end would put an error there on a line too late. */
	trim(json);
	if (error) {
		status = complain(STATUS_USAGE, "%s: %s", path, error);
	} else if (json[strspn(json, BLANKS "[")] == '{') {
		/* That includes a list of objects, which is what the other commands print. */
		status = read_json(file, json);
	} else {
		inifile_parse(file, path, text);
		status = inifile_check(file);
	}
	free(error);
	free(json);
	free(text);

	/* A dump that failed leaves an empty file, which must not pass for a success. */
	if (!status && !file->count)
		return complain(STATUS_USAGE, "%s has no settings. Make the dump again.", path);
	return status;
}
