/* SPDX-License-Identifier: GPL-2.0 */
/* Making a capture, replaying it, and holding the driver to what it says. */
#ifndef CAPTURE_SUPPORT_H
#define CAPTURE_SUPPORT_H

#include <ctype.h>

#include "lib/datafile.h"
#include "lib/tool.h"
#include "lib/wire.h"

static inline char *text_of(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	size_t room = 0;

	if (!file || getdelim(&text, &room, '\0', file) < 0)
		fail("cannot read %s: %m", path);
	fclose(file);
	return text;
}

/* The file's lines, with no comments, no empty lines and no blanks to spare. */
static inline char *statements_of(const char *path)
{
	char *rest = text_of(path), *statements = calloc(1, strlen(rest) + 2), *end = statements;
	char *line, *word;

	while ((line = strsep(&rest, "\r\n"))) {
		const char *start = end;

		line[strcspn(line, "#")] = '\0';
		line += strspn(line, " \t>");
		/* The last two bytes are a no-break space. */
		while ((word = strsep(&line, " \t\xc2\xa0")))
			if (*word)
				end += sprintf(end, "%s ", word);
		if (end > start)
			end[-1] = '\n';
	}
	return statements;
}

/* What follows @word on the first line that starts with it, or NULL. */
static inline char *stated(const char *statements, const char *word)
{
	char *found = strcasestr(statements, format("\n%s ", word));

	if (!found)
		return NULL;
	found += strlen(word) + 2;
	return format("%.*s", (int)strcspn(found, "\n"), found);
}

/* Starts a replay of the file, with no driver. */
static inline void replay_prepare(struct line *line, const char *path)
{
	char *dir = mkdtemp(format("/tmp/replayXXXXXX")), *statements = statements_of(path);

	*line = (struct line){
		.transport = PTY, .control = format("%s/control", dir),
		.model = stated(statements, "model"), .ids = stated(statements, "id"),
	};
	if (!line->model || !line->ids || !stated(statements, "baud"))
		fail("%s is not a capture in UTF-8, with its model, id and baud", path);
	line->sim_pid = command_start("signage-sim --replay '%s' --pty %s/tty --control %s %s",
				      path, dir, line->control, "2>/dev/console").pid;
	for (long since = now_ms(); !attr_exists(dir, "tty");)
		keep_waiting(since, "signage-sim does not play %s", path);
	line->tty = realpath(format("%s/tty", dir), NULL);
	line->options.baud = to_int(stated(statements, "baud"));
}

static inline void replay_open(struct line *line, const char *path)
{
	const char *timeout = stated(statements_of(path), "reply_timeout_ms");

	replay_prepare(line, path);
	line_attach(line);
	if (timeout)
		attr_set(line->display[0], "reply_timeout_ms", "%s", timeout);
}

/* A read's result, as a capture spells it. */
static inline char *result_of(const char *display, const char *name)
{
	const char *dir = attr_exists(display, name) ? display : hwmon_of(display) ?: display;
	char *text, *result = "";
	int error = attr_try_read(dir, name, &text);

	if (error)
		return format("error %s", strerrorname_np(-error));
	/* As in statements_of(), several blanks count as one. */
	for (char *c = text; *c; c++)
		if (*c != ' ' || c[1] != ' ')
			result = format(strchr("#\\", *c) ? "%s\\x%02x" : "%s%c", result, *c);
	return trim(format("value %s", result));
}

/*
 * Returns how the driver's reading of the replay differs from the file, a line for each query.
 * It starts at the first query whose name begins with @first.
 */
static inline char *replay_differences(const struct line *line, const char *path, const char *first)
{
	char *rest = strcasestr(statements_of(path), format("\nquery %s", first));
	char *statement, *differences = "", *name = NULL, *result;
	int compared = 0;

	line_uncache(line);
	while ((statement = strsep(&rest, "\n"))) {
		for (char *c = statement; isalpha(*c); c++)
			*c = tolower(*c);
		if (!strncmp(statement, "query ", strlen("query ")))
			name = statement + strlen("query ");
		if (strncmp(statement, "value", strlen("value")) &&
		    strncmp(statement, "error", strlen("error")))
			continue;

		sim(line, "history clear");
		result = result_of(line->display[0], name);
		compared++;
		if (strcmp(result, statement))
			differences = format("%s%s: the file has '%s', and the driver gives '%s'\n",
					     differences, name, statement, result);
		/* The simulated model has the file's value, so its answer would prove nothing. */
		else if (strstr(sim(line, "history"), format(" get %s ", name)))
			differences = format("%s%s: the file lacks the driver's request\n",
					     differences, name);
	}
	if (!compared)
		fail("%s has no value and no error", path);
	return differences;
}

#endif
