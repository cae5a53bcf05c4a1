// SPDX-License-Identifier: GPL-2.0
#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/display.h"
#include "port/port.h"
#include "port/users.h"

bool port_is_attached(const char *path)
{
	struct displays displays = { };
	bool attached;

	displays_find(&displays);
	displays_keep_on_port(&displays, path);
	attached = displays.count;
	displays_free(&displays);
	return attached;
}

bool port_is_console(const char *path)
{
	char name[SIGNAGE_NAME_SIZE], text[1024], *rest = text, *line;

	port_kernel_name(path, name);
	read_file("/proc/consoles", text, sizeof(text));
	while (*name && (line = strsep(&rest, "\n")))
		if (!strcmp(strsep(&line, " "), name))
			return true;
	return false;
}

static bool is_tty(const char *path, dev_t tty)
{
	struct stat node;

	return !stat(path, &node) && S_ISCHR(node.st_mode) && node.st_rdev == tty;
}

unsigned int port_holders(const char *path, struct holder **holders)
{
	unsigned int count = 0;
	struct stat node;
	int pid, last = 0;
	glob_t fds = { };
	char *file;

	*holders = NULL;
	if (port_stat(path, &node))
		return 0;

	glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &fds);
	for (size_t i = 0; i < fds.gl_pathc; i++) {
		if (!parse_decimal(fds.gl_pathv[i] + strlen("/proc/"), &pid) || pid == last ||
		    pid == getpid() || !is_tty(fds.gl_pathv[i], node.st_rdev))
			continue;
		last = pid;
		*holders = grow(*holders, count, sizeof(**holders));
		(*holders)[count].pid = pid;
		file = print("/proc/%d/comm", pid);
		read_file(file, (*holders)[count++].program, sizeof((*holders)->program));
		free(file);
	}
	globfree(&fds);
	return count;
}
