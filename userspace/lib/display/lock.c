// SPDX-License-Identifier: GPL-2.0
/*
 * The locks are byte ranges of /dev/signageN. So they need no file or service, only those who may
 * change the display can hold one, and one ends with its holder.
 *
 * A holder may be stopped, though. Each setting therefore has a row of slots, and those who have
 * waited too long for one holder move on to the next slot, where they still exclude each other.
 * Each holder locks a different length of its slot, which shows whether the queue moves.
 */
#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#include "display/lock.h"

#define SLOT_SIZE	4096
#define SLOTS		256
#define QUICK_RETRIES	50
#define QUICK_RETRY_US	10000
#define SLOW_RETRY_US	200000
/* Longer than a read and a write take on a busy line. A warm-up does not count. */
#define PATIENCE_MS	30000

static off_t some_length(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return 1 + (now.tv_nsec / 1000 + gettid()) % SLOT_SIZE;
}

/* Returns 0, -EBUSY if its holder seems stuck, or another -errno. */
static int take_slot(const struct display *display, int fd, off_t slot)
{
	const struct flock own = {
		.l_type = F_WRLCK, .l_start = slot * SLOT_SIZE, .l_len = some_length(),
	};
	long long since = 0;
	off_t holder = 0;

	for (unsigned int try = 0; fcntl(fd, F_OFD_SETLK, &own); try++) {
		struct flock other = own;

		if (errno != EAGAIN || fcntl(fd, F_OFD_GETLK, &other))
			return -errno;
		if (!since || other.l_len != holder || display_in_state(display, "warming"))
			since = monotonic_ms();
		holder = other.l_len;
		if (monotonic_ms() - since > PATIENCE_MS)
			return -EBUSY;
		if (usleep(try < QUICK_RETRIES ? QUICK_RETRY_US : SLOW_RETRY_US))
			return -errno;
	}
	return 0;
}

int setting_lock(const struct display *display, const struct signage_setting_info *setting)
{
	off_t first = (setting - display->settings) * SLOTS;
	int fd = display_open(display, O_RDWR), error = -EBUSY;

	if (fd < 0)
		return fd == -ENOENT || fd == -ENXIO ? -ENODEV : fd;
	for (off_t slot = first; error == -EBUSY && slot < first + SLOTS; slot++)
		error = take_slot(display, fd, slot);
	if (error)
		close(fd);
	return error ?: fd;
}
