// SPDX-License-Identifier: GPL-2.0
/* signage-sim --send: one command to a running simulator. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "control.h"
#include "listener.h"
#include "util.h"

#define ERROR_PREFIX "error: "

/* The verdict is the last line: an earlier one may read "ok" too, as a text value can. */
static int relay_answer(FILE *in)
{
	char *line = NULL, *last = NULL;
	size_t size = 0;
	int result = 0;

	while (getline(&line, &size, in) > 0) {
		if (last)
			puts(last);
		free(last);
		last = strndup(line, strcspn(line, "\n"));
	}
	if (last && !strncmp(last, ERROR_PREFIX, strlen(ERROR_PREFIX)))
		result = fail("%s", last + strlen(ERROR_PREFIX));
	else if (!last || strcmp(last, "ok") != 0)
		result = fail("the simulator went away before it had answered");
	free(last);
	free(line);
	return result;
}

int client_send(const char *path, int count, char **words)
{
	int fd, result;
	FILE *in;

	for (int i = 0; i < count; i++)
		if (strchr(words[i], '\n'))
			return fail("a command is a single line");
	fd = listener_connect(path);
	if (fd < 0)
		return -1;
	for (int i = 0; i < count; i++)
		dprintf(fd, "%s%c", words[i], i + 1 < count ? ' ' : '\n');
	shutdown(fd, SHUT_WR);
	in = fdopen(fd, "r");
	if (!in) {
		close(fd);
		return fail("cannot read the answer: %s", strerror(errno));
	}
	result = relay_answer(in);
	fclose(in);
	return result;
}
