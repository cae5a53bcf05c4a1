/* SPDX-License-Identifier: GPL-2.0 */
/* For the tests of ioctls. */
#ifndef IOCTL_SUPPORT_H
#define IOCTL_SUPPORT_H

#include <linux/signage.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "lib/selftest.h"

/* Each reserved word by itself makes the ioctl fail. */
#define EXPECT_RESERVED(fd, command, valid) do {				\
	for (size_t word = 0; word < ARRAY_SIZE((valid).reserved); word++) {	\
		typeof(valid) copy = (valid);					\
										\
		copy.reserved[word] = 1U << 31;					\
		EXPECT_EQ(-EINVAL, call(fd, command, &copy));			\
	}									\
} while (0)

static inline int call(int fd, unsigned long command, void *argument)
{
	int result = ioctl(fd, command, argument);

	return result < 0 ? -errno : result;
}

static inline int polled(int fd, int timeout_ms)
{
	struct pollfd file = { .fd = fd, .events = POLLIN };

	poll(&file, 1, timeout_ms);
	return file.revents;
}

#endif
