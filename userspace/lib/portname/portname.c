// SPDX-License-Identifier: GPL-2.0
#include <fnmatch.h>
#include <glob.h>

#include "models/guide.h"
#include "portname/portname.h"

char *port_node(const char *path)
{
	glob_t ttys = { };
	char *node = NULL;

	if (!strncmp(path, SYS_DEVICES, strlen(SYS_DEVICES)) && !glob(path, 0, NULL, &ttys) &&
	    ttys.gl_pathc == 1 && !fnmatch("*/tty/tty*", ttys.gl_pathv[0], 0))
		node = print("/dev/%s", basename(ttys.gl_pathv[0]));
	globfree(&ttys);
	return node ?: print("%s", path);
}

int port_stat(const char *path, struct stat *node)
{
	char *name = port_node(path);
	int result = stat(name, node);

	free(name);
	return result;
}

int port_check_spelling(const char *path)
{
	struct address address;
	const char *error = port_on_network(path) ? address_parse_tcp(&address, path) : NULL;

	if (!port_on_network(path) && *path != '/' && strstr(path, "://"))
		error = "a display on the network is written " TCP_SCHEME "HOST[:PORT]";
	return error ? complain(STATUS_USAGE, "%s: %s", path, error) : STATUS_DONE;
}

void port_kernel_name(const char *path, char name[SIGNAGE_NAME_SIZE])
{
	char *node = port_node(path), *real = realpath(node, NULL);

	*name = '\0';
	if (real)
		snprintf(name, SIGNAGE_NAME_SIZE, "%s%s",
			 strncmp(real, "/dev/pts/", strlen("/dev/pts/")) ? "" : "pts",
			 basename(real));
	free(real);
	free(node);
}

void port_name(const char *path, char name[PORT_NAME_SIZE])
{
	struct address address;

	*name = '\0';
	if (!port_on_network(path))
		port_kernel_name(path, name);
	else if (!address_parse_tcp(&address, path))
		address_name(&address, name);
}

bool port_name_means(const char *name, const char *port, const char *model)
{
	size_t length = strlen(name);
	int number;

	if (!length || strncmp(name, port, length))
		return false;
	return !port[length] || (port[length] == ':' && port_on_network(port) && model &&
				 parse_number(port + length + 1, &number) &&
				 number == guide_of(model)->tcp_port);
}

bool port_same(const char *path, const char *other)
{
	char name[PORT_NAME_SIZE], other_name[PORT_NAME_SIZE];

	/* A port that is unplugged has no name in the kernel. */
	if (!strcmp(path, other))
		return true;
	port_name(path, name);
	port_name(other, other_name);
	return *name && !strcmp(name, other_name);
}
