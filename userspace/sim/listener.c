// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "listener.h"
#include "util.h"

static int open_socket(const char *path, int flags, struct sockaddr_un *address)
{
	int fd;

	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (!*path || strlen(path) >= sizeof(address->sun_path))
		return fail("a socket's path must have 1 to %zu bytes: '%s'",
			    sizeof(address->sun_path) - 1, path);
	memcpy(address->sun_path, path, strlen(path) + 1);
	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0);
	return fd < 0 ? fail("cannot make a socket: %s", strerror(errno)) : fd;
}

int listener_connect(const char *path)
{
	struct sockaddr_un address;
	int fd = open_socket(path, 0, &address);

	if (fd < 0 || !connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	set_failure("no simulator listens at %s: %s", path, strerror(errno));
	close(fd);
	return -1;
}

/* Only a socket that a killed process left behind may be replaced. */
static int remove_stale(const char *path)
{
	struct sockaddr_un address;
	struct stat status;
	bool stale;
	int fd;

	if (lstat(path, &status))
		return 0;
	if (!S_ISSOCK(status.st_mode))
		return fail("%s exists and is not a socket", path);
	fd = open_socket(path, SOCK_NONBLOCK, &address);
	if (fd < 0)
		return -1;
	stale = connect(fd, (struct sockaddr *)&address, sizeof(address)) && errno == ECONNREFUSED;
	close(fd);
	if (!stale)
		return fail("%s is in use by another process", path);
	unlink(path);
	return 0;
}

int listener_open(const char *path)
{
	struct sockaddr_un address;
	char draft[sizeof(address.sun_path)];
	int fd;

	if (remove_stale(path))
		return -1;
	fd = open_socket(path, SOCK_NONBLOCK, &address);
	if (fd < 0)
		return -1;
	/* Listen under another name first, so that whoever sees the path can connect. */
	if (snprintf(draft, sizeof(draft), "%s.%d", path, getpid()) < (int)sizeof(draft))
		memcpy(address.sun_path, draft, strlen(draft) + 1);
	if (bind(fd, (struct sockaddr *)&address, sizeof(address))) {
		set_failure("cannot listen at %s: %s", path, strerror(errno));
	} else if (listen(fd, SOMAXCONN) || rename(address.sun_path, path)) {
		set_failure("cannot listen at %s: %s", path, strerror(errno));
		unlink(address.sun_path);
	} else {
		return fd;
	}
	close(fd);
	return -1;
}
