// SPDX-License-Identifier: GPL-2.0
#include <glob.h>
#include <unistd.h>

#include "display/sensor.h"
#include "models/catalog.h"

const char *const sensor_names[MAX_SENSORS] = {
	"temperature", "temperature2", "temperature3", "temperature4"
};

/* hwmon numbers them in the order of the model's table. */
const char *sensor_label(const struct display *display, unsigned int number)
{
	const struct signage_model *model = signage_model_find(display->model);
	const struct signage_setting *setting;

	if (!model || !signage_model_can_query(model, display->id))
		return NULL;
	signage_for_each_setting(setting, model)
		if (setting->role == SIGNAGE_ROLE_TEMPERATURE && !number--)
			return setting->name;
	return NULL;
}

unsigned int sensors_count(const struct display *display)
{
	unsigned int count = 0;

	while (count < MAX_SENSORS && sensor_label(display, count))
		count++;
	return count;
}

int sensor_find(const struct display *display, const char *name)
{
	for (int number = 0; number < MAX_SENSORS; number++)
		if (!strcmp(sensor_names[number], name) && sensor_label(display, number))
			return number;
	return -1;
}

static int to_celsius(int error, const char *millidegrees, char celsius[VALUE_SIZE])
{
	*celsius = '\0';
	if (!error)
		snprintf(celsius, VALUE_SIZE, "%g", strtod(millidegrees, NULL) / 1000);
	return error;
}

int sensor_read(const struct display *display, unsigned int number, char celsius[VALUE_SIZE])
{
	char *pattern = print("%s/sensors.*/hwmon/hwmon*/temp%u_input", display->path, number + 1);
	char millidegrees[VALUE_SIZE];
	glob_t inputs = { };
	int error;

	/* Unless the display has gone, a missing file means a kernel without hwmon. */
	if (glob(pattern, 0, NULL, &inputs))
		error = access(display->path, F_OK) ? -ENODEV : -EOPNOTSUPP;
	else
		error = read_file(inputs.gl_pathv[0], millidegrees, sizeof(millidegrees));
	globfree(&inputs);
	free(pattern);
	return to_celsius(error, millidegrees, celsius);
}

int sensor_read_fresh(const struct display *display, unsigned int number, unsigned int max_age_ms,
		      char celsius[VALUE_SIZE])
{
	char millidegrees[VALUE_SIZE];
	int error = display_read_sensor(display, sensor_label(display, number), max_age_ms,
					millidegrees);

	return to_celsius(error, millidegrees, celsius);
}
