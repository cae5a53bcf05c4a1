// SPDX-License-Identifier: GPL-2.0
/* Gives each attached display a mirror, under the name that the configuration has for it. */
#include <unistd.h>

#include "conf.h"
#include "discovery.h"
#include "leftovers.h"
#include "mirror.h"
#include "topics.h"

/* A chain makes an event for each of its displays, and one look will do for all. */
#define SETTLE_MS	50
#define RETRY_MS	5000

struct mirror *mirrors;

static const char *config_path;
static struct config *config;
static struct line *lines;
static long long look_at;
static bool reread;
static long long failed_at;	/* since when a display cannot be opened, or 0 */
static bool complained;

static void look_soon(long long ms)
{
	look_at = sooner(look_at, monotonic_ms() + ms);
}

void roster_reload(void)
{
	reread = true;
	look_soon(SETTLE_MS);
}

/* signage-reload has the events sent again, to renew the links by name. */
static void take_news(bool renewed)
{
	reread |= renewed;
	look_soon(SETTLE_MS);
}

int roster_start(const char *path)
{
	config_path = path;
	config = must(malloc(sizeof(*config)));
	config_load(config, path);
	if (config->unreadable)
		return STATUS_FAILED;
	return hotplug_watch(take_news) ? STATUS_DONE : STATUS_FAILED;
}

static bool any_has_identifier(const struct section *sections, unsigned int count,
			       const char *identifier)
{
	bool found = false;

	for (unsigned int i = 0; !found && i < count; i++) {
		char *own = as_identifier(sections[i].link);

		found = !strcmp(own, identifier);
		free(own);
	}
	return found;
}

/* A slip in the file is no reason to take a display out of Home Assistant. */
bool roster_awaits(const char *identifier)
{
	struct mirror *mirror;

	for_each_mirror(mirror) {
		char *own = as_identifier(mirror->level);
		bool attached = !mirror_gone(mirror) && !strcmp(own, identifier);

		free(own);
		if (attached)
			return false;
	}
	return any_has_identifier(config->sections, config->count, identifier) ||
	       any_has_identifier(config->rejected, config->nr_rejected, identifier);
}

static void retire(struct mirror *mirror)
{
	watch_stop(&mirror->watch);
	close(mirror->events);
	mirror->events = -1;
	values_withdraw(mirror);
	discovery_withdraw(&mirror->display, mirror->level, config_find(config, mirror->level));
	look_soon(SETTLE_MS);
}

void roster_take_events(struct mirror *mirror)
{
	bool renumbered = false;

	if (!mirror_gone(mirror) && values_take_events(mirror, &renumbered))
		retire(mirror);
	if (renumbered)
		look_soon(0);
}

static void take_events(void *mirror, int ready)
{
	roster_take_events(mirror);
}

static void mirror_free(struct mirror *mirror)
{
	display_free(&mirror->display);
	free(mirror->values);
	free(mirror->level);
	free(mirror->title);
	free(mirror);
}

static void free_retired(void)
{
	struct mirror **link = &mirrors, *mirror;

	while ((mirror = *link)) {
		if (!mirror_gone(mirror) || mirror->job.running) {
			link = &mirror->next;
			continue;
		}
		*link = mirror->next;
		commands_cancel(mirror);
		mirror_free(mirror);
	}
}

static struct line *line_of(const char *port)
{
	struct line *line;

	for (line = lines; line; line = line->next)
		if (!strcmp(line->port, port))
			return line;
	line = must(calloc(1, sizeof(*line)));
	memcpy(line->port, port, sizeof(line->port));
	line->next = lines;
	lines = line;
	return line;
}

static const char *level_of(const struct display *display)
{
	return (display->section ? section_level(display->section) : NULL) ?: display->device;
}

/* Returns 0 or -errno. */
static int add_mirror(const struct display *display)
{
	const unsigned int events = SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE | SIGNAGE_WATCH_KEY;
	struct mirror **end = &mirrors, *mirror = must(calloc(1, sizeof(*mirror)));
	int error = display_init(&mirror->display, display->path) ?:
		    display_describe(&mirror->display);

	mirror->events = error ?: display_watch(&mirror->display, events);
	if (mirror->events < 0) {
		error = mirror->events;
		mirror_free(mirror);
		return error;
	}

	mirror->watch = watch_start(mirror->events, take_events, mirror);
	mirror->level = print("%s", level_of(display));
	mirror->title = print("%s", display->name);
	mirror->line = line_of(display->port);
	while (*end)
		end = &(*end)->next;
	*end = mirror;

	/* Its name may have been another model's. */
	leftovers_look_again();
	discovery_announce(&mirror->display, mirror->level, mirror->title);
	if (values_start(mirror))
		retire(mirror);
	return 0;
}

static bool is_mirror_of(const struct mirror *mirror, const struct display *display)
{
	return !mirror_gone(mirror) && !strcmp(mirror->display.path, display->path) &&
	       !strcmp(mirror->title, display->name);
}

static bool has_mirror(const struct display *display)
{
	const struct mirror *mirror;

	for_each_mirror(mirror)
		if (is_mirror_of(mirror, display))
			return true;
	return false;
}

static const struct display *display_of(const struct mirror *mirror,
					const struct displays *displays)
{
	const struct display *display;

	for_each_display(display, displays)
		if (is_mirror_of(mirror, display))
			return display;
	return NULL;
}

static void read_config_again(void)
{
	struct config *fresh = must(malloc(sizeof(*fresh)));

	config_load(fresh, config_path);
	if (fresh->unreadable) {
		complain(0, "keeping the displays' old names");
		config_free(fresh);
		free(fresh);
		return;
	}
	config_free(config);
	free(config);
	config = fresh;
	leftovers_look_again();
}

/* All that have gone or have a new name go first, since another may be taking theirs. */
static void look(void)
{
	struct displays displays = { };
	struct display *display;
	struct mirror *mirror;
	bool failed = false;

	displays_find(&displays);
	displays_name(&displays, config);
	for_each_mirror(mirror)
		if (!mirror_gone(mirror) && !display_of(mirror, &displays))
			retire(mirror);

	look_at = NEVER;
	for_each_display(display, &displays) {
		int error = has_mirror(display) ? 0 : add_mirror(display);

		/* At first, udev may not have given it its permissions yet. */
		if (error && failed_at && !complained && monotonic_ms() >= failed_at + RETRY_MS) {
			explain_node(display, error);
			complained = true;
		}
		failed |= error;
	}
	for_each_mirror(mirror)
		mirror->redundant = !mirror_gone(mirror) &&
				    display_is_redundant(&displays, display_of(mirror, &displays));
	displays_free(&displays);

	failed_at = failed ? failed_at ?: monotonic_ms() : 0;
	complained &= failed;
	if (failed)
		look_soon(RETRY_MS);
}

long long roster_work(void)
{
	if (look_at <= monotonic_ms()) {
		if (reread)
			read_config_again();
		look();
		reread = false;
	}
	free_retired();
	return look_at;
}
