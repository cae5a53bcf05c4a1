// SPDX-License-Identifier: GPL-2.0
/* The kernel's log. A mark is an open /dev/kmsg. */
#include <string.h>
#include <unistd.h>

#include "private.h"

void klog_reset_limits(void)
{
	WAIT_UNTIL(!run("rmmod signage").status);
	if (run("modprobe signage").status)
		fail("cannot load the module again");
}

int klog_mark(void)
{
	int mark = must_open("/dev/kmsg", O_RDONLY | O_NONBLOCK);

	lseek(mark, 0, SEEK_END);
	return mark;
}

char *klog_since(int mark)
{
	char record[8192], *lines = format("%s", "");
	int error;

	/* A record is "fields;message\n", then lines of properties. */
	while (!(error = read_once(mark, record, sizeof(record)))) {
		const char *message = strchr(record, ';') + 1;

		append(&lines, "%.*s\n", (int)strcspn(message, "\n"), message);
	}
	if (error != -EAGAIN)
		fail("reading the kernel's log: %s", strerror(-error));
	return lines;
}
