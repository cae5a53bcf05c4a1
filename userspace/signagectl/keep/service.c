// SPDX-License-Identifier: GPL-2.0
/* Gives each section a duty, and each duty its display and the time. */
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "control.h"
#include "memory.h"
#include "network.h"
#include "ports.h"
#include "service.h"
#include "zone.h"

/* A chain makes an event for each of its displays, and one look will do for all. */
#define SETTLE_MS		50
/* For a display that is missing, where no uevent comes, as in a container. */
#define LONGEST_LOOK_PAUSE_MS	15000
#define UDEV_PATIENCE_MS	10000
#define REREAD_EVERY_MS		5000
/* The timer has to be running to hear of a step, and the clocks change on the quarter hour. */
#define DAY_SECONDS		(24 * 3600)
#define QUARTER_SECONDS		(15 * 60)
/* While it exists, a display that is not as scheduled was left so by the release before. */
#define UPGRADE_MARK		"/run/signage-upgrade"

#define for_each_duty(duty)	for ((duty) = duties; (duty); (duty) = (duty)->next)

static const char *config_path;		/* NULL for the default */
static struct config *config;
static struct duty *duties;
static long long look_at, read_at = NEVER;
static unsigned int looks_in_vain;
static bool attaching, listening, ready, upgraded;

/* Clients of a reload. The first @nr_served are answered when the ports next are. */
static int *clients;
static unsigned int nr_clients, nr_served;

void service_look_soon(void)
{
	look_at = sooner(look_at, monotonic_ms() + SETTLE_MS);
	looks_in_vain = 0;
}

/* When the offset from UTC next changes, or a day from now if that is sooner. */
static time_t next_shift(time_t now)
{
	time_t when = now - now % QUARTER_SECONDS + QUARTER_SECONDS;

	while (when < now + DAY_SECONDS && utc_offset(when) == utc_offset(now))
		when += QUARTER_SECONDS;
	return when;
}

static void follow_clock(void)
{
	time_t now = zone_read(), next = next_shift(now);
	struct duty *duty;

	for_each_duty(duty)
		if (duty->section)
			next = duty_follow_clock(duty, now, next);
	zone_set_alarm(next);
}

static bool shares_port(const struct displays *displays, const struct display *display)
{
	const struct display *other;

	if (display->id == SIGNAGE_ID_ALL)
		for_each_display(other, displays)
			if (other != display && other->section &&
			    !strcmp(other->port, display->port))
				return true;
	return false;
}

/* udev opens a new display's files to the group video one by one, and this one last. */
static bool awaits_udev(struct duty *duty, const struct display *display)
{
	char *last = print("%s/command_gap_ms", display->path);
	bool closed = access(last, W_OK) && errno == EACCES;

	free(last);
	duty->closed_since = closed ? duty->closed_since ?: monotonic_ms() : 0;
	return closed && monotonic_ms() - duty->closed_since < UDEV_PATIENCE_MS;
}

/* Returns whether it has its display. */
static bool find_display(struct duty *duty, const struct displays *displays)
{
	const struct display *display;
	int error = -ENOENT;

	for_each_display(display, displays) {
		if (display->section != duty->section)
			continue;
		if (duty_has_display(duty) && !strcmp(display->path, duty->display.path))
			return true;
		error = duty->display.path || awaits_udev(duty, display) ? -EAGAIN :
			duty_attach(duty, display, config, shares_port(displays, display));
		if (error == -EACCES && !duty->missed)
			explain_node(display, error);
	}
	if (error)
		duty_detach(duty);
	if (error == -EAGAIN || duty->gone)
		return false;
	if (error == -ENOENT && !duty->missed)
		complain(0, "[%s] is not attached; it will be kept once it is", duty->name);
	duty->missed = error;
	duty->closed_since = error == -EACCES ? duty->closed_since : 0;
	return !error;
}

static void take_hotplug(bool renewed)
{
	struct duty *duty;

	for_each_duty(duty)
		if (duty->section && !duty_has_display(duty))
			service_look_soon();
}

static void find_displays(void)
{
	struct displays displays = { };
	bool missing = false;
	struct duty *duty;

	displays_find(&displays);
	displays_name(&displays, config);
	for_each_duty(duty)
		missing |= duty->section && !find_display(duty, &displays);
	displays_free(&displays);
	if (!missing)
		return;

	/* Until now, no uevent could have mattered. */
	if (!listening)
		hotplug_watch(take_hotplug);
	listening = true;
	look_at = sooner(look_at, monotonic_ms() +
				  doubling(SECOND_MS, looks_in_vain++, LONGEST_LOOK_PAUSE_MS));
}

static void take_ports(void *unused, int events)
{
	int status, report;

	if (!ports_answer(&status, &report)) {
		loop_end(complain(STATUS_FAILED, "the process that holds the ports has ended"));
		return;
	}
	attaching = false;
	find_displays();
	for (unsigned int i = 0; i < nr_served; i++)
		control_answer(clients[i], status, report);
	nr_clients -= nr_served;
	if (nr_clients)
		memmove(clients, clients + nr_served, nr_clients * sizeof(*clients));
	nr_served = 0;
	close(report);
	if (!ready)
		notify_ready();
	ready = true;
}

static void take_network_end(void *unused, int events)
{
	loop_end(complain(STATUS_FAILED, "the process that serves the network has ended"));
}

/* A section that has not changed goes on as it was, so what a person did there still stands. */
static struct duty *duty_for(struct duty **old, const struct section *section)
{
	struct duty *duty;

	while (*old && !((*old)->section && !strcmp((*old)->name, section->name)))
		old = &(*old)->next;
	duty = *old ?: must(calloc(1, sizeof(*duty)));
	if (*old) {
		*old = duty->next;
		duty->edited |= !section_same(duty->section, section);
	} else {
		duty->name = print("%s", section->name);
		duty->mind.memory.inherits = upgraded;
		memory_recall(duty);
	}
	duty->section = section;
	memory_follow_hours(duty);
	if (duty->edited && duty_has_display(duty))
		report_unsuitable(duty, config);
	return duty;
}

static void discard(struct config *old)
{
	if (old)
		config_free(old);
	free(old);
}

static void adopt(struct config *new)
{
	struct duty *left = duties, **end = &duties;
	struct displays attached = { };
	struct config *old = config;

	config = new;
	memory_follow(config);
	for (unsigned int i = 0; i < config->count; i++) {
		*end = duty_for(&left, &config->sections[i]);
		end = &(*end)->next;
	}
	for (*end = left; left; left = left->next) {
		duty_detach(left);
		left->section = NULL;
	}

	if (old)
		displays_find(&attached);
	for (unsigned int i = 0; old && i < old->count; i++)
		reset_removed_tunables(&old->sections[i], config, &attached);
	displays_free(&attached);
	discard(old);

	follow_clock();
	service_look_soon();
}

static struct config *read_config(const char *path)
{
	struct config *new = must(malloc(sizeof(*new)));

	config_read(new, path);
	read_at = new->unreadable ? monotonic_ms() + REREAD_EVERY_MS : NEVER;
	return new;
}

/* Removing the default file is a way to say that there is nothing to keep. */
static bool was_removed(void)
{
	struct stat file;

	return !config_path && lstat(DEFAULT_CONFIG, &file) && errno == ENOENT;
}

/* Unless it was @asked for, a failure is no news. Returns whether the file is in force. */
static bool reload(bool asked)
{
	struct config *new = read_config(config_path ?: DEFAULT_CONFIG);

	if (asked || !new->unreadable)
		config_report(new, true);
	if (new->unreadable && !(asked && was_removed())) {
		if (asked)
			complain(0, "keeping the old configuration until the file can be read");
		discard(new);
		return false;
	}
	adopt(new);
	complain(0, "%s reloaded%s", new->file.path,
		 new->nr_errors && !new->unreadable ? ", without the lines in error" : "");
	return true;
}

static void take_hangup(void)
{
	reload(true);
}

static void take_client(int client)
{
	if (!reload(true)) {
		control_answer(client, STATUS_USAGE, -1);
		return;
	}
	clients = must(reallocarray(clients, nr_clients + 1, sizeof(*clients)));
	clients[nr_clients++] = client;
}

static void take_end(void)
{
	loop_end(STATUS_DONE);
}

static void finish_job(struct job *job)
{
	if (!memory_finish(job))
		duty_finish(job);
}

static long long work(void)
{
	long long now = monotonic_ms(), next = NEVER;

	if (now >= read_at)
		reload(false);
	if (zone_has_news())
		follow_clock();
	if (now >= look_at && !attaching) {
		attaching = ports_ask(config);
		look_at = attaching ? NEVER : now + LONGEST_LOOK_PAUSE_MS;
		nr_served = nr_clients;
	}

	for (struct duty **link = &duties, *duty; (duty = *link);) {
		/* An edit may have given the section another display. */
		bool waits = duty->edited && duty_has_display(duty) && (attaching || nr_clients);

		next = sooner(next, waits ? NEVER : duty_work(duty, now));
		if (duty->section || duty->display.path) {
			link = &duty->next;
			continue;
		}
		*link = duty->next;
		duty_free(duty);
	}
	next = sooner(next, attaching ? NEVER : look_at);
	return sooner(sooner(next, read_at), sooner(zone_due(), memory_work()));
}

/* Returns the configuration to begin with; or NULL if the one that was named cannot be read. */
static struct config *first_config(void)
{
	struct config *first = read_config(config_path ?: DEFAULT_CONFIG);
	long long retry_at = read_at;

	config_report(first, true);
	if (!first->unreadable)
		return first;
	if (config_path || was_removed() || access(memory_last_config(), R_OK)) {
		if (!config_path)
			complain(0, "there is nothing to keep until %s can be read",
				 DEFAULT_CONFIG);
		return config_path ? NULL : first;
	}

	complain(0, "going by the last copy of %s until the file can be read", DEFAULT_CONFIG);
	discard(first);
	first = read_config(memory_last_config());
	read_at = retry_at;
	return first;
}

int service_run(const char *path)
{
	int network, ports, status;
	struct config *first;

	config_path = path;
	if (keep_is_running(path))
		return complain(STATUS_FAILED, "keep is running already for %s",
				path ?: DEFAULT_CONFIG);

	/* First, so that the other two processes share all of their memory with this one. */
	signal(SIGHUP, SIG_IGN);
	signal(SIGPIPE, SIG_IGN);
	allow_many_files();
	prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
	network = network_start();
	ports = network < 0 ? -1 : ports_start();
	if (ports < 0 || give_up_capabilities())
		return STATUS_FAILED;

	loop_init(finish_job);
	loop_on_signal(SIGHUP, take_hangup);
	loop_on_signal(SIGTERM, take_end);
	loop_on_signal(SIGINT, take_end);
	watch_start(ports, take_ports, NULL);
	watch_start(network, take_network_end, NULL);
	memory_open(path);
	first = first_config();
	status = !first ? STATUS_USAGE : zone_start() ? STATUS_DONE : STATUS_FAILED;
	if (!status) {
		upgraded = !access(UPGRADE_MARK, F_OK);
		adopt(first);
		upgraded = false;
		look_at = 0;
		control_listen(path, take_client);
		status = loop_run(work);
		control_close();
		memory_close();
	}

	/* Each then puts back what it holds, and ends. */
	shutdown(ports, SHUT_WR);
	close(network);
	while (wait(NULL) > 0 || errno == EINTR)
		;
	return status;
}
