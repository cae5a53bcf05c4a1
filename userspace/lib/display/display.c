// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <limits.h>
#include <stddef.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/display.h"
#include "models/catalog.h"
#include "models/ids.h"

#define MINUTE_MS	(60 * 1000)
/* The driver waits 10 s for a value to show, and may spare itself the last question. */
#define SHOWS_WITHIN_MS	8000
#define UEVENT_SIZE	512
#define POLL_PARAMETER	"/sys/module/signage/parameters/poll_interval_ms"

const char *const everyday[NR_EVERYDAY] = { "power", "input", "volume", "mute" };

const char *const state_names[NR_STATES] = {
	[SIGNAGE_STATE_UNKNOWN] = "unknown", [SIGNAGE_STATE_ON] = "on",
	[SIGNAGE_STATE_WARMING] = "warming", [SIGNAGE_STATE_STANDBY] = "standby",
	[SIGNAGE_STATE_UNREACHABLE] = "unreachable",
};

#define TUNABLE(_name, _min, _max) {						\
	.info = {								\
		.name = #_name, .kind = SIGNAGE_KIND_RANGE,			\
		.min = (_min), .max = (_max),					\
		.flags = SIGNAGE_SETTING_READ | SIGNAGE_SETTING_WRITE,		\
	},									\
	.offset = offsetof(struct signage_defaults, _name),			\
}

static const struct tunable {
	struct signage_setting_info info;
	size_t offset;
} tunables[] = {
	TUNABLE(poll_interval_ms, 0, 24 * 60 * MINUTE_MS),
	TUNABLE(cache_time_ms, 0, 24 * 60 * MINUTE_MS),
	TUNABLE(reply_timeout_ms, 1, MINUTE_MS),
	TUNABLE(warmup_timeout_ms, 0, 60 * MINUTE_MS),
	TUNABLE(command_gap_ms, 0, MINUTE_MS),
};

static int read_attribute(const struct display *display, const char *name, const char *suffix,
			  char *text, size_t size)
{
	char *path = print("%s/%s%s", display->path, name, suffix);
	int error = read_file(path, text, size);

	free(path);
	/* If the directory has gone too, so has the display. */
	return error == -ENOENT && access(display->path, F_OK) ? -ENODEV : error;
}

static void copy_variable(const char *uevent, const char *key, char *value, size_t size)
{
	const char *found = strstr(uevent, key);

	found = found ? found + strlen(key) : "";
	snprintf(value, size, "%.*s", (int)strcspn(found, "\n"), found);
}

int display_init(struct display *display, const char *path)
{
	char uevent[UEVENT_SIZE], id[SIGNAGE_NAME_SIZE], address[SIGNAGE_ADDRESS_SIZE];
	int error;

	*display = (struct display){ .path = print("%s", path) };
	display->device = basename(display->path);
	display->name = display->device;

	/* One read, where libudev would also go through its database. */
	error = read_attribute(display, "uevent", "", uevent, sizeof(uevent));
	copy_variable(uevent, "SIGNAGE_MODEL=", display->model, sizeof(display->model));
	copy_variable(uevent, "SIGNAGE_PORT=", display->port, sizeof(display->port));
	copy_variable(uevent, "SIGNAGE_ID=", id, sizeof(id));
	copy_variable(uevent, "SIGNAGE_ADDRESS=", address, sizeof(address));
	if (*address)
		snprintf(display->port, sizeof(display->port), TCP_SCHEME "%s", address);
	return error ?: id_parse(id, &display->id) ? 0 : -ENODEV;
}

void display_free(struct display *display)
{
	free(display->path);
	free(display->settings);
	*display = (struct display){ };
}

int display_open(const struct display *display, int flags)
{
	char node[PATH_MAX];
	int fd;

	snprintf(node, sizeof(node), "/dev/%s", display->device);
	fd = open(node, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

int display_watch(const struct display *display, unsigned int events)
{
	struct signage_watch watch = { .events = events };
	int fd = display_open(display, O_RDONLY | O_NONBLOCK);
	int error;

	if (fd < 0 || !ioctl(fd, SIGNAGE_IOC_WATCH, &watch))
		return fd;
	error = -errno;
	close(fd);
	return error;
}

static struct signage_setting_info *make_room(struct display *display, unsigned int count)
{
	free(display->settings);
	display->settings = must(calloc(count + ARRAY_SIZE(tunables), sizeof(*display->settings)));
	return display->settings;
}

static void add_tunables(struct display *display)
{
	display->nr_settings = display->info.nr_settings;
	for (size_t i = 0; i < ARRAY_SIZE(tunables); i++)
		display->settings[display->nr_settings++] = tunables[i].info;
}

static int describe(struct display *display, int fd)
{
	struct signage_setting_info *setting;

	if (ioctl(fd, SIGNAGE_IOC_DISPLAY, &display->info))
		return -errno;

	setting = make_room(display, display->info.nr_settings);
	for (unsigned int i = 0; i < display->info.nr_settings; i++, setting++) {
		setting->index = i;
		if (ioctl(fd, SIGNAGE_IOC_SETTING, setting))
			return -errno;
	}
	add_tunables(display);
	return 0;
}

void display_from_model(struct display *display, const struct signage_model *model, int id)
{
	*display = (struct display){ .name = model->name, .id = id };
	snprintf(display->model, sizeof(display->model), "%s", model->name);
	display_describe_as(display, model);
}

void display_describe_as(struct display *display, const struct signage_model *model)
{
	struct signage_setting_info *info;

	display->table = model;
	display->info = (struct signage_display_info){ };
	display->info.model_flags = signage_model_flags(model);

	info = make_room(display, model->nr_settings);
	for (unsigned int i = 0; i < model->nr_settings; i++) {
		const struct signage_setting *setting = &model->settings[i];

		info->flags = signage_model_setting_flags(model, setting, display->id);
		if (!info->flags)
			continue;
		info->index = display->info.nr_settings++;
		info->kind = setting->kind;
		info->min = setting->min;
		info->max = setting->max;
		memccpy(info->name, setting->name, '\0', sizeof(info->name) - 1);
		info++;
	}
	add_tunables(display);
}

int display_describe(struct display *display)
{
	int fd, error;

	if (display->nr_settings)
		return 0;
	fd = display_open(display, O_RDONLY);
	if (fd < 0)
		return fd;
	error = describe(display, fd);
	close(fd);
	return error;
}

const struct signage_setting_info *display_setting(const struct display *display, const char *name)
{
	for (unsigned int i = 0; i < display->nr_settings; i++)
		if (!strcmp(display->settings[i].name, name))
			return &display->settings[i];
	return NULL;
}

int display_read(const struct display *display, const char *name, char value[VALUE_SIZE])
{
	/* The longest value fills the room, and its newline would not fit. */
	char line[VALUE_SIZE + 1];
	int error = read_attribute(display, name, "", line, sizeof(line));

	snprintf(value, VALUE_SIZE, "%.*s", VALUE_SIZE - 1, line);
	return error;
}

static int ask(const struct display *display, const char *name, struct signage_read *request)
{
	int error, fd = display_open(display, O_RDONLY);

	if (fd < 0)
		return fd == -ENOENT || fd == -ENXIO ? -ENODEV : fd;
	snprintf(request->name, sizeof(request->name), "%s", name);
	error = ioctl(fd, SIGNAGE_IOC_READ, request) ? -errno : 0;
	close(fd);
	return error;
}

int display_read_fresh(const struct display *display, const char *name, unsigned int max_age_ms,
		       char value[VALUE_SIZE])
{
	struct signage_read request = { .max_age_ms = max_age_ms };
	int error = display->sysfs_only ? -ENOTTY : ask(display, name, &request);

	/* What is no setting has no cache. And after an upgrade, the old driver may be loaded. */
	if (error == -ENOENT || error == -ENOTTY)
		return display_read(display, name, value);
	snprintf(value, VALUE_SIZE, "%s", error ? "" : request.text);
	return error;
}

int display_read_sensor(const struct display *display, const char *label, unsigned int max_age_ms,
			char value[VALUE_SIZE])
{
	struct signage_read request = { .max_age_ms = max_age_ms };
	int error = ask(display, label, &request);

	*value = '\0';
	if (!error)
		snprintf(value, VALUE_SIZE, "%d", request.value);
	return error;
}

long long display_counter(const struct display *display, const char *name)
{
	char count[32];

	read_attribute(display, "statistics/", name, count, sizeof(count));
	return strtoll(count, NULL, 10);
}

/* Whether a write that took @ms had used up all the time that its value has to show. */
static bool waited_in_vain(const struct display *display, const char *name, long long ms)
{
	char limit[VALUE_SIZE];

	return ms >= SHOWS_WITHIN_MS ||
	       (!strcmp(name, "power") && !display_read(display, "warmup_timeout_ms", limit) &&
		ms >= strtoll(limit, NULL, 10));
}

int display_write(const struct display *display, const char *name, const char *value)
{
	long long since = monotonic_ms();
	char *path = print("%s/%s", display->path, name);
	int error = write_file(path, value);

	free(path);
	if (error == -EREMOTEIO && waited_in_vain(display, name, monotonic_ms() - since))
		return -ERROR_NOT_SHOWN;
	return error == -ENOENT ? -ENODEV : error;
}

char *display_choices(const struct display *display, const char *name)
{
	char text[4096];

	if (display->table)
		return catalog_choices(display->table, name);
	read_attribute(display, name, "_choices", text, sizeof(text));
	return print("%s", text);
}

int display_read_state(const struct display *display, enum signage_state *state, bool *written)
{
	char uevent[UEVENT_SIZE], name[SIGNAGE_NAME_SIZE];
	int error = read_attribute(display, "uevent", "", uevent, sizeof(uevent));

	copy_variable(uevent, "SIGNAGE_STATE=", name, sizeof(name));
	for (*state = NR_STATES - 1; *state && strcmp(name, state_names[*state]);)
		--*state;
	*written = strstr(uevent, "SIGNAGE_CAUSE=written");
	return error;
}

bool display_in_state(const struct display *display, const char *state)
{
	char value[VALUE_SIZE];

	return !display_read(display, "state", value) && !strcmp(value, state);
}

bool display_will_not_tell(const struct display *display, int error)
{
	/* Some units ignore a query that they do not know, and answer the others. */
	return error == -EREMOTEIO || error == -ENODATA ||
	       (error == -ETIMEDOUT && display_in_state(display, "on"));
}

bool write_was_rejected(int error)
{
	return error == -EREMOTEIO || error == -ERROR_NOT_SHOWN;
}

static const struct tunable *find_tunable(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(tunables); i++)
		if (!strcmp(tunables[i].info.name, name))
			return &tunables[i];
	return NULL;
}

bool setting_is_tunable(const char *name)
{
	return find_tunable(name);
}

int display_reset_tunable(const struct display *display, const char *name)
{
	const struct signage_model *model = signage_model_find(display->model);
	const struct tunable *tunable = find_tunable(name);
	struct signage_defaults defaults;
	char value[VALUE_SIZE];
	unsigned int ms;
	int error;

	if (!model || !tunable)
		return -EINVAL;
	error = read_file(POLL_PARAMETER, value, sizeof(value));
	if (error)
		return error;

	defaults = signage_model_defaults(model, strtoul(value, NULL, 10));
	memcpy(&ms, (char *)&defaults + tunable->offset, sizeof(ms));
	snprintf(value, sizeof(value), "%u", ms);
	return display_write(display, name, value);
}

bool setting_can_be_asked(const struct signage_setting_info *setting)
{
	return (setting->flags & (SIGNAGE_SETTING_READ | SIGNAGE_SETTING_REMEMBERED)) ==
	       SIGNAGE_SETTING_READ;
}

bool display_can_ask(const struct display *display, const char *name)
{
	const struct signage_setting_info *setting = display_setting(display, name);

	return setting && setting_can_be_asked(setting);
}
