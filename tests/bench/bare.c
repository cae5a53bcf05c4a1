// SPDX-License-Identifier: GPL-2.0
/* The floor: write the bytes, read the answer's, and nothing else. */
#include <termios.h>

#include "bench.h"
#include "lib/private.h"

void port_quicken(const struct line *line)
{
	attr_set(format("/sys/class/tty/%s", basename(line->tty)),
		 line->transport == USB ? "device/latency_timer" : "rx_trig_bytes", "1");
}

int bare_open(const struct line *line)
{
	int fd = must_open(line->tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
	struct termios raw;

	tcgetattr(fd, &raw);
	cfmakeraw(&raw);
	cfsetspeed(&raw, B9600);
	raw.c_cflag |= CLOCAL;
	if (tcsetattr(fd, TCSAFLUSH, &raw) || fcntl(fd, F_SETFL, 0))
		fail("%s: %m", line->tty);
	return fd;
}

void bare_read(int fd, size_t length)
{
	char reply[64];

	for (ssize_t got; length; length -= got) {
		got = read(fd, reply, length);
		if (got <= 0)
			fail("read: %m");
	}
}

void bare_exchange(int fd, const void *request, size_t request_length, size_t reply_length)
{
	if (write(fd, request, request_length) != request_length)
		fail("write: %m");
	bare_read(fd, reply_length);
}
