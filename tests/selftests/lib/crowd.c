// SPDX-License-Identifier: GPL-2.0
#include <linux/input.h>
#include <linux/signage.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "crowd.h"
#include "private.h"

#define MAX_USERS 16

enum place { ATTRIBUTE, HWMON, NODE, EVDEV };

struct user;

struct role {
	const char *name;
	/* Returns 0 or -errno. */
	int (*step)(const struct user *user);
	enum place place;
	const char *file;
	const char *text;	/* what it writes */
	bool needs_line;
};

struct user {
	const struct role *role;
	const char *display;
	pthread_t thread;
	int fd;
	atomic_int id;
	atomic_int successes;
	atomic_int error;
};

struct crowd {
	int count;
	struct user users[MAX_USERS];
};

static int result_of(ssize_t result)
{
	return result < 0 ? -errno : 0;
}

static int read_attribute(const struct user *user)
{
	char text[64];

	return result_of(pread(user->fd, text, sizeof(text), 0));
}

static int write_attribute(const struct user *user)
{
	return write_once(user->fd, user->role->text);
}

static int poll_attribute(const struct user *user)
{
	struct pollfd file = { .fd = user->fd, .events = POLLPRI };

	return read_attribute(user) ?: result_of(poll(&file, 1, -1));
}

static int ask_raw(const struct user *user)
{
	struct signage_raw raw = { .request = "gf000", .request_length = 5 };

	return result_of(ioctl(user->fd, SIGNAGE_IOC_RAW, &raw));
}

static int read_events(const struct user *user)
{
	struct signage_event events[4];

	return result_of(read(user->fd, events, sizeof(events)));
}

static int read_wire(const struct user *user)
{
	struct signage_watch watch = { .events = SIGNAGE_WATCH_WIRE };

	return result_of(ioctl(user->fd, SIGNAGE_IOC_WATCH, &watch)) ?: read_events(user);
}

static int poll_events(const struct user *user)
{
	struct pollfd file = { .fd = user->fd, .events = POLLIN };

	return result_of(poll(&file, 1, -1)) ?: read_events(user);
}

static int read_keys(const struct user *user)
{
	unsigned int mapping[2] = { 0xff, KEY_F1 };
	struct input_event event;
	char name[64];
	int error = result_of(read(user->fd, &event, sizeof(event)));

	/* The name and the map are the driver's memory, so try them after an error too. */
	return result_of(ioctl(user->fd, EVIOCGNAME(sizeof(name)), name)) ?:
	       result_of(ioctl(user->fd, EVIOCSKEYCODE, mapping)) ?: error;
}

/* Opens the node anew for each event on the wire. */
static int reopen_node(const struct user *user)
{
	char *path = format("/dev/%s", basename(user->display));
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	int error = result_of(fd);

	free(path);
	if (!error)
		close(fd);
	return error == -ENOENT || error == -ENXIO ? -ENODEV : error ?: read_wire(user);
}

static const struct role roles[] = {
	{ "the reader", read_attribute, ATTRIBUTE, "volume", NULL, true },
	{ "the writer", write_attribute, ATTRIBUTE, "brightness", "40", true },
	{ "the key presser", write_attribute, ATTRIBUTE, "key", "menu", true },
	{ "the sensor's reader", read_attribute, HWMON, "temp1_input", NULL, true },
	{ "the raw asker", ask_raw, NODE, NULL, NULL, true },
	{ "poll() on state", poll_attribute, ATTRIBUTE, "state" },
	{ "poll() on display_id", poll_attribute, ATTRIBUTE, "display_id" },
	{ "poll() on mute", poll_attribute, ATTRIBUTE, "mute" },
	{ "the wire's reader", read_wire, NODE },
	{ "poll() on the node", poll_events, NODE },
	{ "the opener", reopen_node, NODE },
	{ "the remote's reader", read_keys, EVDEV },
	{ }
};

static int open_for(const struct role *role, const char *display)
{
	switch (role->place) {
	case NODE:
		return open_chardev(display, O_RDWR);
	case EVDEV:
		return open_evdev(display, O_RDONLY);
	case HWMON:
		return must_open(find_path("%s/sensors.*/hwmon/*/%s", display, role->file) ?: "",
				 O_RDONLY);
	default:
		return must_open(format("%s/%s", display, role->file),
				 role->text ? O_WRONLY : O_RDONLY);
	}
}

/* A host that stalls can cause a timeout at any moment, so that ends nothing. */
static void *use(void *argument)
{
	struct user *user = argument;
	int error;

	user->id = gettid();
	while (!(error = user->role->step(user)) || error == -ETIMEDOUT)
		user->successes += !error;
	user->error = error;
	return NULL;
}

#define for_each_user(user, crowd) \
	for (struct user *user = (crowd)->users; user < (crowd)->users + (crowd)->count; user++)

struct crowd *crowd_start(const char *display, bool nodes)
{
	struct crowd *crowd = calloc(1, sizeof(*crowd));

	if (!crowd)
		fail("out of memory");
	attr_set(display, "cache_time_ms", "0");
	for (const struct role *role = roles; role->name; role++)
		if (nodes || role->place != NODE)
			crowd->users[crowd->count++] = (struct user){
				.role = role,
				.display = display,
				.fd = open_for(role, display),
			};

	for_each_user(user, crowd)
		if (pthread_create(&user->thread, NULL, use, user))
			fail("cannot start %s", user->role->name);
	return crowd;
}

static void check_going(const struct crowd *crowd)
{
	for (int i = 0; i < crowd->count; i++)
		if (crowd->users[i].error)
			fail("%s ended early: %s", crowd->users[i].role->name,
			     strerror(-crowd->users[i].error));
}

void crowd_wait_served(struct crowd *crowd)
{
	long since = now_ms();

	for_each_user(user, crowd)
		user->successes = 0;
	for_each_user(user, crowd)
		while (user->role->needs_line && !user->successes) {
			check_going(crowd);
			keep_waiting(since, "%s is not served", user->role->name);
		}
	check_going(crowd);
}

static bool sleeps(const struct user *user)
{
	const char *stat = user->id ? attr_read(format("/proc/%d", user->id), "stat") : "";

	return strstr(stat, ") S ") || strstr(stat, ") D ");
}

void crowd_wait_blocked(struct crowd *crowd)
{
	long since = now_ms();

	for_each_user(user, crowd)
		for (check_going(crowd); !sleeps(user); check_going(crowd))
			keep_waiting(since, "%s does not sleep", user->role->name);
}

bool crowd_got_enodev(struct crowd *crowd)
{
	long since = now_ms();
	bool all = true;

	for_each_user(user, crowd) {
		while (!user->error)
			keep_waiting(since, "%s still waits", user->role->name);
		pthread_join(user->thread, NULL);

		/* The file has now outlived the display, and must go on saying so. */
		if (user->error != -ENODEV || user->role->step(user) != -ENODEV) {
			fprintf(stderr, "# %s: %s\n", user->role->name, strerror(-user->error));
			all = false;
		}
		close(user->fd);
	}
	free(crowd);
	return all;
}
