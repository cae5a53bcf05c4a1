// SPDX-License-Identifier: GPL-2.0
/* A display's temperatures and voltages. */
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/hwmon.h>
#include <linux/kdev_t.h>
#include <linux/slab.h>
#include <linux/types.h>

#include "device.h"

/* Return: the model's @channel'th sensor of @type, or NULL. */
static const struct signage_setting *signage_sensor(const struct signage_display *display,
						    enum hwmon_sensor_types type, int channel)
{
	u8 role = type == hwmon_temp ? SIGNAGE_ROLE_TEMPERATURE : SIGNAGE_ROLE_VOLTAGE;
	const struct signage_setting *setting;

	signage_for_each_setting(setting, signage_model_of(display))
		if (setting->role == role && !channel--)
			return setting;
	return NULL;
}

static umode_t signage_sensor_mode(const void *display, enum hwmon_sensor_types type, u32 attr,
				   int channel)
{
	return signage_sensor(display, type, channel) ? 0444 : 0;
}

static int signage_sensor_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			       int channel, long *result)
{
	struct signage_display *display = dev_get_drvdata(dev);
	const struct signage_setting *setting = signage_sensor(display, type, channel);
	struct signage_value value;
	int ret;

	ret = signage_read(display, setting, SIGNAGE_USUAL_AGE, &value);
	if (!ret)
		*result = (long)value.number * setting->scale;
	return ret;
}

static int signage_sensor_label(struct device *dev, enum hwmon_sensor_types type, u32 attr,
				int channel, const char **label)
{
	*label = signage_sensor(dev_get_drvdata(dev), type, channel)->name;
	return 0;
}

static const struct hwmon_ops signage_sensor_ops = {
	.is_visible = signage_sensor_mode,
	.read = signage_sensor_read,
	.read_string = signage_sensor_label,
};

#define SIGNAGE_TEMP	(HWMON_T_INPUT | HWMON_T_LABEL)
#define SIGNAGE_IN	(HWMON_I_INPUT | HWMON_I_LABEL)

/* Room for four of each; those that a model lacks are not visible. */
static const struct hwmon_channel_info *signage_sensor_channels[] = {
	HWMON_CHANNEL_INFO(temp, SIGNAGE_TEMP, SIGNAGE_TEMP, SIGNAGE_TEMP, SIGNAGE_TEMP),
	HWMON_CHANNEL_INFO(in, SIGNAGE_IN, SIGNAGE_IN, SIGNAGE_IN, SIGNAGE_IN),
	NULL
};

static const struct hwmon_chip_info signage_sensor_chip = {
	.ops = &signage_sensor_ops,
	.info = signage_sensor_channels,
};

static void signage_sensors_release(struct device *dev)
{
	kfree(dev);
}

/*
 * The hwmon device gets a parent of its own, because node_exporter takes a
 * file named "power" in the parent for a sensor. libsensors tells the chips
 * apart by the number in its name.
 */
int signage_sensors_add(struct signage_device *device)
{
	struct signage_display *display = device->display;
	struct device *parent, *hwmon;
	int ret;

	if (!IS_REACHABLE(CONFIG_HWMON) || !display->peer.can_query ||
	    (!signage_sensor(display, hwmon_temp, 0) && !signage_sensor(display, hwmon_in, 0)))
		return 0;

	parent = kzalloc(sizeof(*parent), GFP_KERNEL);
	if (!parent)
		return -ENOMEM;

	device_initialize(parent);
	parent->parent = &device->dev;
	parent->release = signage_sensors_release;
	device_set_pm_not_required(parent);
	ret = dev_set_name(parent, "sensors.%u", MINOR(device->dev.devt)) ?: device_add(parent);
	if (ret) {
		put_device(parent);
		return ret;
	}

	hwmon = hwmon_device_register_with_info(parent, "signage", display, &signage_sensor_chip,
						NULL);
	if (IS_ERR(hwmon)) {
		device_unregister(parent);
		return PTR_ERR(hwmon);
	}
	device->sensors = hwmon;
	return 0;
}

void signage_sensors_remove(struct signage_device *device)
{
	struct device *parent;

	if (!IS_REACHABLE(CONFIG_HWMON) || !device->sensors)
		return;

	parent = device->sensors->parent;
	hwmon_device_unregister(device->sensors);
	device_unregister(parent);
}
