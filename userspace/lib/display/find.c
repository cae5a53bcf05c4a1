// SPDX-License-Identifier: GPL-2.0
/* Which displays there are, and which of them a path means. */
#include <dirent.h>
#include <limits.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display/display.h"
#include "portname/portname.h"

struct display *displays_append(struct displays *displays)
{
	displays->at = grow(displays->at, displays->count, sizeof(*displays->at));
	return &displays->at[displays->count++];
}

/*
 * A display that goes away meanwhile is left out. realpath() or libudev would look
 * at each folder on the way: libudev takes five times as long to find a chain of 100.
 */
void displays_add(struct displays *displays, const char *device)
{
	char *link = print(CLASS_DIRECTORY "/%s", device), *path;
	char target[PATH_MAX] = "";
	ssize_t length = readlink(link, target, sizeof(target) - 1);
	const char *below_sys = strstr(target, "/devices/");

	free(link);
	if (length < 0 || !below_sys)
		return;

	path = print("/sys%s", below_sys);
	if (display_init(displays_append(displays), path))
		display_free(&displays->at[--displays->count]);
	free(path);
}

bool is_device_name(const char *word)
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
			displays_add(displays, entries[i]->d_name);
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
	*displays = (struct displays){ };
}

void displays_keep_on_port(struct displays *displays, const char *path)
{
	char port[PORT_NAME_SIZE];
	struct display *display;
	unsigned int kept = 0;

	port_name(path, port);
	for_each_display(display, displays) {
		if (port_name_means(port, display->port, display->model))
			displays->at[kept++] = *display;
		else
			display_free(display);
	}
	displays->count = kept;
}

/* With the others as well, a key would be pressed twice. */
bool display_is_redundant(const struct displays *displays, const struct display *display)
{
	const struct display *other;

	if (display->id == SIGNAGE_ID_ALL)
		for_each_display(other, displays)
			if (other != display && !strcmp(other->port, display->port))
				return true;
	return false;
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

struct display *display_at(const struct displays *displays, const char *path)
{
	char *directory = device_directory(path);
	struct display *display, *found = NULL;
	char port[PORT_NAME_SIZE];
	unsigned int matches = 0;

	port_name(path, port);
	for_each_display(display, displays) {
		if (!strcmp(display->path, directory ?: "") ||
		    port_name_means(port, display->port, display->model)) {
			found = display;
			matches++;
		}
	}
	free(directory);
	return matches == 1 ? found : NULL;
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
