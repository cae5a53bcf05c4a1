// SPDX-License-Identifier: GPL-2.0
#include <linux/netlink.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "rig.h"

int watch_uevents(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT);

	if (bind(fd, (struct sockaddr *)&address, sizeof(address)))
		fail("netlink: %m");
	return fd;
}

char *uevent_with(int fd, const char *part)
{
	static char text[4096];
	ssize_t length;

	do {
		WAIT_UNTIL((length = read(fd, text, sizeof(text) - 1)) > 0);
		for (int i = 0; i < length; i++)
			if (!text[i])
				text[i] = ' ';
		text[length] = '\0';
	} while (!strstr(text, part));
	return text;
}
