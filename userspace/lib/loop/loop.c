// SPDX-License-Identifier: GPL-2.0
#include <libudev.h>
#include <uv.h>

#include "loop/loop.h"

struct watch {
	uv_poll_t poll;		/* first, since it stands for the watch */
	void (*take)(void *context, int ready);
	int events;
};

struct handler {
	uv_signal_t signal;	/* likewise */
	void (*take)(void);
};

static uv_loop_t loop;
static uv_timer_t timer;
static int end_status = -1;
static void (*finish_job)(struct job *job);
static void (*take_hotplug)(bool renewed);

static void must_succeed(int error)
{
	if (error)
		exit(complain(STATUS_FAILED, "cannot wait for events: %s", uv_strerror(error)));
}

static void take_ready(uv_poll_t *poll, int error, int ready)
{
	struct watch *watch = (struct watch *)poll;

	/* libuv gives up after an error, but a netlink socket that has run over is still good. */
	if (error)
		uv_poll_start(poll, watch->events, take_ready);
	watch->take(poll->data, error ? WATCH_READ | WATCH_HANGUP : ready);
}

void watch_for(struct watch *watch, int events)
{
	if (events != watch->events)
		uv_poll_start(&watch->poll, events, take_ready);
	watch->events = events;
}

struct watch *watch_start(int fd, void (*take)(void *context, int ready), void *context)
{
	struct watch *watch = must(calloc(1, sizeof(*watch)));

	must_succeed(uv_poll_init(&loop, &watch->poll, fd));
	watch->poll.data = context;
	watch->take = take;
	watch_for(watch, WATCH_READ);
	return watch;
}

static void free_handle(uv_handle_t *handle)
{
	free(handle);
}

void watch_stop(struct watch **watch)
{
	if (*watch)
		uv_close((uv_handle_t *)*watch, free_handle);
	*watch = NULL;
}

static void take_jobs(void *unused, int ready)
{
	struct job *job;

	while ((job = job_finished(0)))
		finish_job(job);
}

void loop_init(void (*finish)(struct job *job))
{
	must_succeed(uv_loop_init(&loop) ?: uv_timer_init(&loop, &timer));
	finish_job = finish;
	watch_start(jobs_descriptor(), take_jobs, NULL);
}

static void take_signal(uv_signal_t *signal, int number)
{
	((struct handler *)signal)->take();
}

void loop_on_signal(int number, void (*take)(void))
{
	struct handler *handler = must(calloc(1, sizeof(*handler)));

	handler->take = take;
	must_succeed(uv_signal_init(&loop, &handler->signal) ?:
		     uv_signal_start(&handler->signal, take_signal, number));
}

static void wake(uv_timer_t *unused)
{
	uv_stop(&loop);
}

int loop_run(long long (*work)(void))
{
	while (end_status < 0) {
		long long next = work(), now = monotonic_ms();

		uv_update_time(&loop);
		if (next == NEVER)
			uv_timer_stop(&timer);
		else
			uv_timer_start(&timer, wake, next > now ? next - now : 0, 0);
		uv_run(&loop, UV_RUN_ONCE);
	}
	return end_status;
}

void loop_end(int status)
{
	end_status = end_status < 0 ? status : end_status;
}

static void take_uevents(void *monitor, int ready)
{
	struct udev_device *device;

	while ((device = udev_monitor_receive_device(monitor))) {
		bool renewed = udev_device_get_property_value(device, "SYNTH_UUID");

		if (renewed || !strcmp(udev_device_get_action(device) ?: "", "add"))
			take_hotplug(renewed);
		udev_device_unref(device);
	}
	if (errno == ENOBUFS)
		take_hotplug(true);
}

static bool listen_to(struct udev *udev, const char *teller)
{
	struct udev_monitor *monitor = udev_monitor_new_from_netlink(udev, teller);

	return monitor &&
	       udev_monitor_filter_add_match_subsystem_devtype(monitor, "signage", NULL) >= 0 &&
	       udev_monitor_filter_add_match_subsystem_devtype(monitor, "tty", NULL) >= 0 &&
	       udev_monitor_enable_receiving(monitor) >= 0 &&
	       watch_start(udev_monitor_get_fd(monitor), take_uevents, monitor);
}

/* udev tells of a device once it has its links and permissions, but may be absent or unheard. */
bool hotplug_watch(void (*take)(bool renewed))
{
	struct udev *udev = must(udev_new());

	take_hotplug = take;
	listen_to(udev, "udev");
	return listen_to(udev, "kernel") || complain(0, "cannot listen for new displays: %m");
}
