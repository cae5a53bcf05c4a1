// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <fnmatch.h>
#include <glob.h>
#include <libudev.h>

#include "port/hardware.h"
#include "portname/portname.h"
#include "text/utf8.h"

#define BY_ID		"/dev/serial/by-id/"
#define BY_PATH		"/dev/serial/by-path/"

/* All that we ask of it comes from sysfs, and needs no daemon. */
static struct udev *udev(void)
{
	static struct udev *context;

	context = context ?: must(udev_new());
	return context;
}

/* To be released. NULL for a pty, which is not in sysfs. */
static struct udev_device *tty_at(const char *path)
{
	char name[SIGNAGE_NAME_SIZE];

	port_kernel_name(path, name);
	return *name ? udev_device_new_from_subsystem_sysname(udev(), "tty", name) : NULL;
}

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* Releases @tty. */
static bool has_hardware(struct udev_device *tty)
{
	/* The 8250 driver makes spare ttys, whose type is PORT_UNKNOWN. */
	bool has = tty && udev_device_get_parent(tty) &&
		   strcmp(udev_device_get_sysattr_value(tty, "type") ?: "", "0");

	udev_device_unref(tty);
	return has;
}

bool port_is_tty(const char *path)
{
	struct udev_device *tty = tty_at(path);
	char name[SIGNAGE_NAME_SIZE];
	struct stat node;
	bool is;

	port_kernel_name(path, name);
	is = !port_stat(path, &node) && S_ISCHR(node.st_mode) && (tty || starts_with(name, "pts"));
	udev_device_unref(tty);
	return is;
}

static int by_number(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

char **ports_list(unsigned int *count)
{
	struct udev_enumerate *ttys = must(udev_enumerate_new(udev()));
	struct udev_list_entry *entry;
	char **paths = NULL;

	*count = 0;
	udev_enumerate_add_match_subsystem(ttys, "tty");
	udev_enumerate_scan_devices(ttys);
	udev_list_entry_foreach(entry, udev_enumerate_get_list_entry(ttys)) {
		const char *directory = udev_list_entry_get_name(entry);

		if (has_hardware(udev_device_new_from_syspath(udev(), directory))) {
			paths = grow(paths, *count, sizeof(*paths));
			paths[(*count)++] = print("/dev/%s", basename(directory));
		}
	}
	udev_enumerate_unref(ttys);
	if (paths)
		qsort(paths, *count, sizeof(*paths), by_number);
	return paths;
}

/* To be freed. It is empty if the USB adapter lacks it, and NULL if the tty is on none. */
static char *usb_attribute(const char *path, const char *name)
{
	struct udev_device *tty = tty_at(path), *usb;
	char *text;

	usb = tty ? udev_device_get_parent_with_subsystem_devtype(tty, "usb", "usb_device") : NULL;
	text = usb ? print("%s", udev_device_get_sysattr_value(usb, name) ?: "") : NULL;
	udev_device_unref(tty);
	return text;
}

char *port_description(const char *path)
{
	char *product = usb_attribute(path, "product"), *text;

	if (!product)
		return print("built-in port");

	/* The adapter chooses this text, and must not get to command the terminal. */
	text = print("USB adapter%s%s", *product ? ": " : "", text_make_printable(trim(product)));
	free(product);
	return text;
}

static bool is_real_serial(const char *serial)
{
	const char *rest = serial + strspn(serial, "0");

	/* udev leaves a number with such characters out of the link. */
	for (const char *c = serial; *c; c++)
		if (!isprint((unsigned char)*c) || *c == ',')
			return false;
	/* Chips that nobody has given a number say 0, or 0001. */
	return *rest && strcmp(rest, "1");
}

/* Otherwise its link by ID goes to whichever of two such adapters turns up last. */
static bool has_own_serial(const char *path)
{
	struct udev_enumerate *owners = must(udev_enumerate_new(udev()));
	char *serial = usb_attribute(path, "serial");
	struct udev_list_entry *first = NULL;
	bool own;

	if (serial && is_real_serial(serial)) {
		udev_enumerate_add_match_subsystem(owners, "usb");
		udev_enumerate_add_match_sysattr(owners, "serial", serial);
		udev_enumerate_scan_devices(owners);
		first = udev_enumerate_get_list_entry(owners);
	}
	own = first && !udev_list_entry_get_next(first);
	udev_enumerate_unref(owners);
	free(serial);
	return own;
}

static char *find_link(const char *pattern, const char *path)
{
	glob_t links = { };
	char *link = NULL;

	glob(pattern, 0, NULL, &links);
	for (size_t i = 0; !link && i < links.gl_pathc; i++)
		if (port_same(links.gl_pathv[i], path))
			link = print("%s", links.gl_pathv[i]);
	globfree(&links);
	return link;
}

bool port_link_is_ambiguous(const char *path)
{
	return starts_with(path, BY_ID) && !has_own_serial(path);
}

bool port_is_numbered(const char *path)
{
	return !fnmatch("/dev/ttyUSB[0-9]*", path, 0) || !fnmatch("/dev/ttyACM[0-9]*", path, 0);
}

/* A folder of sysfs, with '*' for the number of a USB bus or of the @tty. To be freed. */
static char *unnumbered(const char *folder, const char *tty, bool on_usb)
{
	int bus;
	const char *socket = parse_decimal(folder, &bus);

	if (!fnmatch("usb[0-9]*", folder, 0) || !strcmp(folder, tty))
		return print("%.*s*", (int)strcspn(folder, "0123456789"), folder);
	return on_usb && socket && *socket == '-' ? print("*%s", socket) : print("%s", folder);
}

/* Where the tty is in sysfs, as a path that stays with its USB socket. NULL if there is none. */
static char *socket_path(const char *path)
{
	struct udev_device *tty = tty_at(path);
	char *directory = print("%s", tty ? udev_device_get_syspath(tty) : "");
	char *pattern = NULL, *folder;
	bool on_usb = false;

	for (char *rest = directory; tty && rest;) {
		folder = unnumbered(strsep(&rest, "/"), udev_device_get_sysname(tty), on_usb);
		on_usb |= !strcmp(folder, "usb*");
		join(&pattern, "/", folder);
		free(folder);
	}
	udev_device_unref(tty);
	free(directory);

	/* The ports of some adapters differ in nothing but their numbers. */
	if (on_usb && port_same(pattern, path))
		return pattern;
	free(pattern);
	return NULL;
}

char *port_stable_path(const char *path)
{
	bool by_id = has_own_serial(path);
	char *stable, *directory;
	struct stat node;

	if (port_on_network(path) || starts_with(path, BY_PATH) ||
	    (by_id && starts_with(path, BY_ID)))
		return print("%s", path);

	stable = by_id ? find_link(BY_ID "*", path) : NULL;
	stable = stable ?: find_link(BY_PATH "*", path);
	/* With no udev there are no such links. One that the user has made is taken on trust. */
	if (!stable && (lstat(path, &node) || !S_ISLNK(node.st_mode)))
		stable = socket_path(path);
	if (stable || *path == '/')
		return stable ?: print("%s", path);

	directory = realpath(".", NULL);
	stable = print("%s/%s", directory ?: ".", path);
	free(directory);
	return stable;
}
