// SPDX-License-Identifier: GPL-2.0
/* signagectl get: reads settings, sensors, or any other file of a display. */
#include <sys/stat.h>

#include "commands.h"
#include "display/change.h"
#include "display/sensor.h"
#include "output.h"

struct reading {
	char **names;
	int count;
	int max_age_ms;		/* only with --max-age */
	struct json_object **rows;
};

static int check_name(struct display *display, const char *name)
{
	char *path = print("%s/%s", display->path, name);
	const char *leaf = name;
	struct stat file;
	bool exists;

	if (!strncmp(name, "statistics/", strlen("statistics/")))
		leaf += strlen("statistics/");
	exists = !strpbrk(leaf, "/.") && strcmp(leaf, "uevent") && !stat(path, &file) &&
		 S_ISREG(file.st_mode);
	free(path);

	if (sensor_find(display, name) >= 0)
		return STATUS_DONE;
	if (!exists) {
		display_describe(display);
		return explain_unknown(display, display->name, name);
	}
	if (!(file.st_mode & 0444))
		return complain(STATUS_USAGE, "%s: %s can only be written.", display->name, name);
	return STATUS_DONE;
}

/* hwmon does not wait for a warm-up, as the settings do. */
static int read_sensor_when_warm(const struct display *display, int number,
				 char celsius[VALUE_SIZE])
{
	int error = sensor_read(display, number, celsius);
	char power[VALUE_SIZE];

	if (error != -ENODATA || display_read(display, "power", power))
		return error;
	return sensor_read(display, number, celsius);
}

static int read_sensor(const struct display *display, int number, int max_age_ms,
		       struct json_object *row)
{
	char celsius[VALUE_SIZE];
	int error = options.max_age ? sensor_read_fresh(display, number, max_age_ms, celsius) :
				      read_sensor_when_warm(display, number, celsius);

	json_add_decimal(row, sensor_names[number], celsius);
	if (error == -EOPNOTSUPP)
		return complain(STATUS_FAILED, "%s: %s needs a kernel with CONFIG_HWMON.",
				display->name, sensor_names[number]);
	return error ? explain(display, sensor_names[number], error) : STATUS_DONE;
}

static int read_one(const struct display *display, const char *name, int max_age_ms,
		    struct json_object *row)
{
	const struct signage_setting_info *setting = display_setting(display, name);
	char *path = print("%s/%s", display->path, name);
	char value[4096];
	int error;

	if (options.max_age && setting)
		error = display_read_fresh(display, name, max_age_ms, value);
	else
		error = read_file(path, value, sizeof(value));
	free(path);
	json_add_value(row, name, setting ? setting->kind : options.json ? SIGNAGE_KIND_RANGE :
		       SIGNAGE_KIND_TEXT, error ? NULL : value);
	return error ? explain(display, name, error == -ENOENT ? -ENODEV : error) : STATUS_DONE;
}

static int read_all(struct display *display, unsigned int index, void *context)
{
	struct json_object *row = json_for_display(display);
	struct reading *reading = context;
	int status = STATUS_DONE;

	reading->rows[index] = row;
	for (int i = 0; i < reading->count; i++) {
		const char *name = reading->names[i];
		int sensor = sensor_find(display, name);
		int result = sensor < 0 ? read_one(display, name, reading->max_age_ms, row) :
					  read_sensor(display, sensor, reading->max_age_ms, row);

		status = status ?: result;
		if (result == STATUS_NO_ANSWER && display_in_state(display, "unreachable"))
			break;
	}
	return status;
}

static void show(const struct displays *displays, const struct reading *reading)
{
	for (unsigned int n = 0; n < displays->count; n++) {
		for (int i = 0; i < reading->count; i++) {
			struct json_object *value = json_object_object_get(reading->rows[n],
									   reading->names[i]);

			if (!value)
				continue;
			if (displays->count > 1)
				printf("%s: ", displays->at[n].name);
			if (reading->count > 1)
				printf("%s = ", reading->names[i]);
			puts(json_object_get_string(value));
		}
	}
}

int get_command(int argc, char **argv)
{
	struct reading reading = { .names = argv, .count = argc };
	struct displays displays;
	struct json_object *array;
	struct display *display;
	int status;

	if (options.max_age && !parse_milliseconds(options.max_age, &reading.max_age_ms))
		return complain(STATUS_USAGE, "--max-age takes a time such as %s, not '%s'.",
				"0, 500ms or 10s", options.max_age);

	status = displays_select(&displays, options.json || options.all ? SELECT_NAMES : 0);
	if (!status && (options.json || options.max_age))
		status = displays_describe(&displays);
	for_each_display(display, &displays)
		for (int i = 0; !status && i < argc; i++)
			status = check_name(display, key_normalize(argv[i]));
	if (status)
		return status;

	reading.rows = must(calloc(displays.count + 1, sizeof(void *)));
	status = displays_each(&displays, &reading, read_all);
	if (options.json) {
		array = must(json_object_new_array());
		for (unsigned int i = 0; i < displays.count; i++)
			json_object_array_add(array, reading.rows[i]);
		json_print(array);
	} else {
		show(&displays, &reading);
	}
	free(reading.rows);
	return status;
}
