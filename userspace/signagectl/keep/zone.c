// SPDX-License-Identifier: GPL-2.0
#include <libgen.h>
#include <sys/inotify.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "loop/loop.h"
#include "zone.h"

#define LOCALTIME	"/etc/localtime"
#define MOST_LINKS	8
/* While the file is being replaced it may be missing, which means UTC. */
#define SETTLES_MS	2000

static int alarm_fd, changes_fd;
static bool rung, own_zone;
static long long settled = NEVER;

static void take_alarm(void *unused, int ready)
{
	unsigned long long count;

	rung |= read(alarm_fd, &count, sizeof(count)) > 0 || errno == ECANCELED;
}

/* Other files of those folders must not put it off for ever. */
static void take_changes(void *unused, int ready)
{
	char events[4096];
	ssize_t size = read(changes_fd, events, sizeof(events));

	if (size > 0 &&
	    (settled == NEVER || memmem(events, size, "localtime", sizeof("localtime"))))
		settled = monotonic_ms() + SETTLES_MS;
}

/* On a read-only root, the link leads to a writable place, and that is where the zone changes. */
static void watch_links(void)
{
	char *path = print(LOCALTIME), target[PATH_MAX];

	for (int i = 0; path && i < MOST_LINKS; i++) {
		ssize_t length = readlink(path, target, sizeof(target) - 1);
		char *folder = dirname(path), *next = NULL;

		inotify_add_watch(changes_fd, folder,
				  IN_CREATE | IN_DELETE | IN_MOVE | IN_CLOSE_WRITE);
		if (length > 0)
			next = print("%s/%.*s", *target == '/' ? "" : folder, (int)length, target);
		free(path);
		path = next;
	}
	free(path);
}

bool zone_start(void)
{
	alarm_fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
	if (alarm_fd < 0)
		return complain(0, "cannot follow the clock: %m");
	watch_start(alarm_fd, take_alarm, NULL);

	/* Without inotify, SIGHUP does the same. */
	changes_fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
	if (changes_fd >= 0)
		watch_start(changes_fd, take_changes, NULL);
	own_zone = getenv("TZ");

	/* Until the timer first runs, a step would pass unnoticed. */
	zone_set_alarm(time(NULL));
	return true;
}

bool zone_has_news(void)
{
	return rung || monotonic_ms() >= settled;
}

long long zone_due(void)
{
	return rung ? 0 : settled;
}

time_t zone_read(void)
{
	/* musl reads the file again only if TZ has changed, so it has two spellings. */
	static char spellings[][32] = { "TZ=:/" LOCALTIME, "TZ=://" LOCALTIME };
	static bool second;
	struct timespec now;

	rung = false;
	if (settled == NEVER || monotonic_ms() >= settled) {
		settled = NEVER;
		watch_links();
		second = !second;
		if (!own_zone)
			putenv(spellings[second]);
		tzset();
	}
	clock_gettime(CLOCK_REALTIME, &now);
	return now.tv_sec;
}

void zone_set_alarm(time_t when)
{
	const struct itimerspec timer = { .it_value.tv_sec = when };

	if (timerfd_settime(alarm_fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &timer, NULL))
		rung |= errno == ECANCELED;
}
