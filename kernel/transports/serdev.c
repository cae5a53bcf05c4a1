// SPDX-License-Identifier: GPL-2.0
/* Displays that the firmware describes as a child of a UART. */
#include <linux/acpi.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/serdev.h>
#include <linux/slab.h>
#include <linux/types.h>

#include "../attach.h"
#include "../compat.h"

#define SIGNAGE_LOW_TRIGGER_BAUD	1200

struct signage_serdev {
	struct signage_link link;
	struct signage_attachment *attachment;
};

static int signage_serdev_write(struct signage_link *link, const u8 *bytes, size_t length)
{
	return serdev_device_write_buf(to_serdev_device(link->dev), bytes, length);
}

static void signage_serdev_discard(struct signage_link *link)
{
	serdev_device_write_flush(to_serdev_device(link->dev));
}

static void signage_serdev_wait_sent(struct signage_link *link, long timeout)
{
	serdev_device_wait_until_sent(to_serdev_device(link->dev), timeout);
}

/* On a tty port, serdev returns the speed that was asked for, whatever the UART made of it. */
static unsigned int signage_serdev_set_speed(struct signage_link *link, unsigned int baud)
{
	return serdev_device_set_baudrate(to_serdev_device(link->dev), baud);
}

static const struct signage_link_ops signage_serdev_link_ops = {
	.write = signage_serdev_write,
	.discard = signage_serdev_discard,
	.wait_sent = signage_serdev_wait_sent,
	.set_speed = signage_serdev_set_speed,
};

static SIGNAGE_SERDEV_COUNT signage_serdev_receive(struct serdev_device *serdev, const u8 *bytes,
						   size_t count)
{
	struct signage_serdev *data = serdev_device_get_drvdata(serdev);

	signage_link_receive(&data->link, bytes, count, false);
	return count;
}

static const struct serdev_device_ops signage_serdev_ops = {
	.receive_buf = signage_serdev_receive,
};

static int signage_serdev_read_ids(struct device *dev, struct signage_config *config)
{
	static const s32 no_id = SIGNAGE_ID_NONE;
	bool listed = device_property_present(dev, "display-ids");
	int count, i;
	u32 *ids;

	if (device_property_present(dev, "no-display-id")) {
		if (listed)
			return dev_err_probe(dev, -EINVAL, "no-display-id excludes display-ids\n");
		config->ids = &no_id;
		config->nr_ids = 1;
	}
	if (!listed)
		return 0;

	count = device_property_count_u32(dev, "display-ids");
	if (count <= 0 || count > SIGNAGE_MAX_IDS)
		return dev_err_probe(dev, -EINVAL, "display-ids is not a list of IDs\n");

	ids = devm_kcalloc(dev, count, sizeof(*ids), GFP_KERNEL);
	if (!ids)
		return -ENOMEM;
	if (device_property_read_u32_array(dev, "display-ids", ids, count))
		return dev_err_probe(dev, -EINVAL, "display-ids is not a list of IDs\n");

	/* These would pass for SIGNAGE_ID_NONE and SIGNAGE_ID_ALL. */
	for (i = 0; i < count; i++)
		if (ids[i] > S32_MAX)
			return dev_err_probe(dev, -ERANGE, "ID %u is out of range\n", ids[i]);

	config->ids = (s32 *)ids;
	config->nr_ids = count;
	return 0;
}

static int signage_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct signage_config config = { .model = device_get_match_data(dev) };
	struct signage_serdev *data;
	int ret;

	if (!config.model)
		return -ENODEV;
	if (device_property_present(dev, "current-speed") &&
	    device_property_read_u32(dev, "current-speed", &config.baud))
		return dev_err_probe(dev, -EINVAL, "current-speed is not a number\n");
	ret = signage_serdev_read_ids(dev, &config);
	if (ret)
		return ret;

	data = devm_kzalloc(dev, sizeof(*data), GFP_KERNEL);
	if (!data)
		return -ENOMEM;
	data->link.ops = &signage_serdev_link_ops;
	data->link.dev = dev;
	data->link.name = dev_name(dev);
	mutex_init(&data->link.lock);

	serdev_device_set_drvdata(serdev, data);
	serdev_device_set_client_ops(serdev, &signage_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the port\n");

	/* serdev starts with hardware flow control, which three wires would never satisfy. */
	serdev_device_set_flow_control(serdev, false);

	/*
	 * A PC's 16550 sits on the end of each answer for four characters' time,
	 * and serdev has no call for its receive trigger. But the 8250 driver
	 * lowers that at a slow speed, and leaves it so. Other boards' UARTs are
	 * too various to be sent through a speed that they did not ask for.
	 */
	if (has_acpi_companion(dev))
		serdev_device_set_baudrate(serdev, SIGNAGE_LOW_TRIGGER_BAUD);

	data->attachment = signage_attach(&data->link, &config, NULL);
	if (IS_ERR(data->attachment) && config.reason[0])
		dev_err(dev, "%s\n", config.reason);
	return PTR_ERR_OR_ZERO(data->attachment);
}

static void signage_serdev_remove(struct serdev_device *serdev)
{
	struct signage_serdev *data = serdev_device_get_drvdata(serdev);

	signage_detach(data->attachment);
}

static struct serdev_device_driver signage_serdev_driver = {
	.driver = {
		.name = "signage",
		.of_match_table = signage_of_match,
	},
	.probe = signage_serdev_probe,
	.remove = signage_serdev_remove,
};

/* A kernel without serdev still has the line discipline. */
int __init signage_serdev_init(void)
{
	if (!IS_REACHABLE(CONFIG_SERIAL_DEV_BUS))
		return 0;
	return serdev_device_driver_register(&signage_serdev_driver);
}

void signage_serdev_exit(void)
{
	if (IS_REACHABLE(CONFIG_SERIAL_DEV_BUS))
		serdev_device_driver_unregister(&signage_serdev_driver);
}
