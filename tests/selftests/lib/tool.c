// SPDX-License-Identifier: GPL-2.0
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "private.h"
#include "tool.h"
#include "wire.h"

char *ctl(const char *fmt, ...)
{
	const char *arguments = FORMAT_ARGUMENTS(fmt);
	struct output output = run("signagectl %s", arguments);

	if (output.status)
		fail("signagectl %s gave %d: %s%s", arguments, output.status, output.out,
		     output.err);
	return chomp(output.out);
}

bool ctl_fails(int status, const char *complaint, const char *fmt, ...)
{
	const char *arguments = FORMAT_ARGUMENTS(fmt);
	struct output output = run("signagectl %s", arguments);

	if (output.status == status && strstr(output.err, complaint))
		return true;
	fprintf(stderr, "# signagectl %s: expected %d and '%s', got %d and '%s'\n", arguments,
		status, complaint, output.status, chomp(output.err));
	return false;
}

static void fill(int fd, const void *bytes, size_t size)
{
	if (fd < 0 || write(fd, bytes, size) != size || fchmod(fd, 0644) || close(fd))
		fail("cannot write a file: %m");
}

char *file_of_bytes(const void *bytes, size_t size)
{
	char *path = format("/tmp/fileXXXXXX");

	fill(mkstemp(path), bytes, size);
	return path;
}

char *file_of(const char *fmt, ...)
{
	const char *text = FORMAT_ARGUMENTS(fmt);

	return file_of_bytes(text, strlen(text));
}

void file_rewrite(const char *path, const char *fmt, ...)
{
	const char *text = FORMAT_ARGUMENTS(fmt);

	fill(creat(path, 0644), text, strlen(text));
}

void own_mounts(void)
{
	if (unshare(CLONE_NEWNS) || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL))
		fail("cannot unshare the mounts: %m");
}

void pretend(const char *path, const char *text)
{
	own_mounts();
	if (mount(file_of("%s", text), path, NULL, MS_BIND, NULL))
		fail("cannot mount over %s: %m", path);
}

char *sets_made(const struct line *line)
{
	char *history = sim(line, "history"), *sets = format("%s", ""), *entry;
	char name[64], value[64];

	while ((entry = strsep(&history, "\n")))
		if (sscanf(entry, "%*s %*s set %63s %63s", name, value) == 2)
			append(&sets, "%s=%s ", name, value);
	return sets;
}

char *tile_shown(const struct line *line, int id)
{
	if (!sim_int(line, "get @%d wall", id))
		return "off";
	return format("%s of %sx%s", sim(line, "get @%d wall_position", id),
		      sim(line, "get @%d wall_width", id), sim(line, "get @%d wall_height", id));
}

void line_no_gap(const struct line *line)
{
	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "command_gap_ms", "0");
}

void wait_printed(const struct command *command, const char *text, int times)
{
	for (long since = now_ms(); count_in(command_output(command), text) < times;)
		keep_waiting(since, "'%s' %d times in: %s", text, times, command_output(command));
}

void wait_listening(const struct command *command)
{
	WAIT_UNTIL(!run("ls -l /proc/%d/fd | grep -q /dev/signage && grep -q ') S' /proc/%d/stat",
			command->pid, command->pid).status);
}
