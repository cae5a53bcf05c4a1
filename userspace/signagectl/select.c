// SPDX-License-Identifier: GPL-2.0
/* Which displays there are, and which of them a name, a path or a section means. */
#include <dirent.h>
#include <limits.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display.h"
#include "ids.h"
#include "port.h"

static struct display *append(struct displays *displays)
{
	displays->at = grow(displays->at, displays->count, sizeof(*displays->at));
	return &displays->at[displays->count++];
}

/*
 * A display that goes away meanwhile is left out. realpath() or libudev would look
 * at each folder on the way, which on a long chain takes longer than all the rest.
 */
static void add_by_name(struct displays *displays, const char *name)
{
	char *link = print(CLASS_DIRECTORY "/%s", name), *path;
	char target[PATH_MAX] = "";
	ssize_t length = readlink(link, target, sizeof(target) - 1);
	const char *below_sys = strstr(target, "/devices/");

	free(link);
	if (length < 0 || !below_sys)
		return;

	path = print("/sys%s", below_sys);
	if (display_init(append(displays), path))
		display_free(&displays->at[--displays->count]);
	free(path);
}

static bool is_device_name(const char *word)
{
	int number;

	return !strncmp(word, "signage", strlen("signage")) &&
	       parse_number(word + strlen("signage"), &number);
}

void displays_find(struct displays *displays)
{
	struct dirent **entries = NULL;
	int count = scandir(CLASS_DIRECTORY, &entries, NULL, versionsort);

	for (int i = 0; i < count; i++) {
		if (is_device_name(entries[i]->d_name))
			add_by_name(displays, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
}

void displays_free(struct displays *displays)
{
	struct display *display;

	for_each_display(display, displays)
		display_free(display);
	free(displays->at);
	config_free(&displays->config);
	*displays = (struct displays){ };
}

/* Returns the directory in /sys/devices that @path stands for, to be freed, or NULL. */
static char *device_directory(const char *path)
{
	struct stat node;
	char link[64];

	if (stat(path, &node) || !S_ISCHR(node.st_mode))
		return realpath(path, NULL);
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(node.st_rdev),
		 minor(node.st_rdev));
	return realpath(link, NULL);
}

/* @path is a display's; or that of a port, if the port has only one. */
static struct display *display_at(const struct displays *displays, const char *path)
{
	char *directory = device_directory(path);
	struct display *display, *found = NULL;
	char port[SIGNAGE_NAME_SIZE];
	unsigned int matches = 0;

	port_kernel_name(path, port);
	for_each_display(display, displays) {
		if (!strcmp(display->path, directory ?: "") || !strcmp(display->port, port)) {
			found = display;
			matches++;
		}
	}
	free(directory);
	return matches == 1 ? found : NULL;
}

struct display *section_display(const struct section *section, const struct displays *displays)
{
	char port[SIGNAGE_NAME_SIZE];
	struct display *display;

	if (section->device)
		return display_at(displays, section->device);

	port_kernel_name(section->port, port);
	for_each_display(display, displays)
		if (!strcmp(display->port, port) && !strcmp(display->model, section->model) &&
		    (display->id == section->id ||
		     (!section->has_id && display->id == SIGNAGE_ID_NONE)))
			return display;
	return NULL;
}

static void give_names(struct displays *displays, const struct config *config)
{
	for (unsigned int i = config->count; i--;) {
		struct display *display = section_display(&config->sections[i], displays);

		if (display) {
			display->section = &config->sections[i];
			display->name = display->section->name;
		}
	}
}

/* Where each -d is a signageN, the others need not even be looked at. */
static bool find_by_device_names(struct displays *found)
{
	for (unsigned int i = 0; i < options.nr_displays; i++)
		if (!is_device_name(options.displays[i]))
			return false;

	for (unsigned int i = 0; i < options.nr_displays; i++)
		add_by_name(found, options.displays[i]);
	return options.nr_displays;
}

static struct display *look_up(const struct displays *found, const struct config *config,
			       const char *word)
{
	const struct section *section = config_find(config, word);
	struct display *display;

	if (strchr(word, '/'))
		return display_at(found, word);
	for_each_display(display, found)
		if (!strcmp(display->device, word))
			return display;
	return section ? section_display(section, found) : NULL;
}

static int not_found(const struct config *config, const char *word)
{
	const struct section *section = strchr(word, '/') ? NULL : config_find(config, word);

	if (section)
		return complain(STATUS_NO_DISPLAY, "[%s] is not attached on %s: %s", section->name,
				section->port ?: section->device, "try 'signagectl doctor'");
	return complain(STATUS_NO_DISPLAY, "'%s' names no display, or several: %s", word,
			"see 'signagectl list'");
}

static void choose(struct displays *chosen, const struct display *display)
{
	struct display *copy = append(chosen);

	*copy = *display;
	copy->path = print("%s", display->path);
	copy->device = basename(copy->path);
	copy->name = display->section ? display->name : copy->device;
}

static int choose_named(struct displays *chosen, const struct displays *found)
{
	for (unsigned int i = 0; i < options.nr_displays; i++) {
		struct display *display = look_up(found, &chosen->config, options.displays[i]);
		struct display *other;

		if (!display)
			return not_found(&chosen->config, options.displays[i]);
		for_each_display(other, chosen)
			if (!strcmp(other->path, display->path))
				return complain(STATUS_USAGE, "%s is given twice", display->name);
		choose(chosen, display);
	}
	return STATUS_DONE;
}

/* Whether others stand for it. With them as well, a key would be pressed twice. */
static bool redundant(const struct displays *found, const struct display *display)
{
	const struct display *other;

	if (display->id == SIGNAGE_ID_ALL)
		for_each_display(other, found)
			if (other != display && !strcmp(other->port, display->port))
				return true;
	return false;
}

static int choose_all(struct displays *chosen, const struct displays *found, unsigned int how)
{
	struct display *display;

	for_each_display(display, found)
		if (how & SELECT_BROADCAST || !redundant(found, display))
			choose(chosen, display);

	if (how & SELECT_EVERY)
		return STATUS_DONE;
	if (!chosen->count)
		return complain(STATUS_NO_DISPLAY, "no display is attached: %s",
				"start with 'signagectl detect TTY', or try 'signagectl doctor'");
	if (chosen->count > 1 && !options.all)
		return complain(STATUS_USAGE, "there are %u displays: choose with -d%s, from %s",
				chosen->count, how & SELECT_ONE ? "" : " or --all",
				"'signagectl list'");
	return STATUS_DONE;
}

static bool needs_config(unsigned int how)
{
	for (unsigned int i = 0; i < options.nr_displays; i++)
		if (!is_device_name(options.displays[i]) && !strchr(options.displays[i], '/'))
			return true;
	return how & SELECT_NAMES || options.config;
}

int displays_select(struct displays *displays, unsigned int how)
{
	struct displays found = { };
	int status;

	*displays = (struct displays){ };
	if (needs_config(how) && config_read(&displays->config))
		return STATUS_USAGE;

	if (displays->config.count || !find_by_device_names(&found))
		displays_find(&found);
	give_names(&found, &displays->config);
	status = options.nr_displays ? choose_named(displays, &found) :
				       choose_all(displays, &found, how);
	displays_free(&found);

	if (!status && how & SELECT_ONE && displays->count > 1)
		return complain(STATUS_USAGE, "this command takes one display at a time");
	return status;
}

int displays_describe(struct displays *displays)
{
	struct display *display;

	for_each_display(display, displays) {
		int error = display_describe(display);

		if (error)
			return explain_node(display, error);
	}
	return STATUS_DONE;
}
