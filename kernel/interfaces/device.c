// SPDX-License-Identifier: GPL-2.0
/* The class, its devices and their uevents. */
#include <linux/cdev.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/kdev_t.h>
#include <linux/kobject.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../compat.h"
#include "device.h"

#define SIGNAGE_MINORS		16384

/* A device raises this many uevents at once, and from then on one in each interval. */
#define SIGNAGE_UEVENT_BURST		10
#define SIGNAGE_UEVENT_INTERVAL_MS	500

static DEFINE_IDA(signage_numbers);
static dev_t signage_first_devt;

/* Not under port->lock for every caller, and under it for some. */
static int signage_uevent(SIGNAGE_UEVENT_DEVICE *dev, struct kobj_uevent_env *env)
{
	const struct signage_display *display = to_signage_device(dev)->display;
	const struct signage_model *model = signage_model_of(display);
	struct signage_value value = { .number = READ_ONCE(display->input) };
	char input[SIGNAGE_TEXT_SIZE] = "unknown";
	bool written = READ_ONCE(to_signage_device(dev)->written);
	const char *address = display->chain->address;
	char id[SIGNAGE_TEXT_SIZE];

	if (value.number >= 0)
		signage_format(signage_model_role(model, SIGNAGE_ROLE_INPUT), &value, input);
	signage_format_id(READ_ONCE(display->id), id);

	return add_uevent_var(env, "SIGNAGE_MODEL=%s", model->name) ?:
	       add_uevent_var(env, "SIGNAGE_PORT=%s", display->chain->name) ?:
	       add_uevent_var(env, "SIGNAGE_ID=%s", id) ?:
	       add_uevent_var(env, "SIGNAGE_STATE=%s",
			      signage_state_name(READ_ONCE(display->state))) ?:
	       add_uevent_var(env, "SIGNAGE_INPUT=%s", input) ?:
	       add_uevent_var(env, "SIGNAGE_CAUSE=%s", written ? "written" : "observed") ?:
	       (*address ? add_uevent_var(env, "SIGNAGE_ADDRESS=%s", address) : 0);
}

static struct class signage_class = {
	.name = "signage",
	.dev_uevent = signage_uevent,
};

static void signage_uevent_work(struct work_struct *work)
{
	struct signage_device *device = container_of(to_delayed_work(work), struct signage_device,
						     late_uevent);

	kobject_uevent(&device->dev.kobj, KOBJ_CHANGE);
}

/* Over the rate, changes merge into one later event, so the last state is always told. */
static void signage_raise_uevent(struct signage_device *device, bool written)
{
	const ktime_t interval = ms_to_ktime(SIGNAGE_UEVENT_INTERVAL_MS);
	ktime_t now = ktime_get();
	ktime_t wait;

	WRITE_ONCE(device->written, written);
	if (delayed_work_pending(&device->late_uevent))
		return;

	/* When the events so far would have been sent at the steady rate. */
	device->paid_until = max(device->paid_until, now) + interval;
	wait = device->paid_until - now - SIGNAGE_UEVENT_BURST * interval;
	if (wait > 0)
		schedule_delayed_work(&device->late_uevent, nsecs_to_jiffies(wait) + 1);
	else
		kobject_uevent(&device->dev.kobj, KOBJ_CHANGE);
}

/* port->lock is held. */
static int signage_device_notify(struct notifier_block *listener, unsigned long type, void *data)
{
	struct signage_device *device = container_of(listener, struct signage_device, listener);
	const struct signage_notice *notice = data;

	if (type == SIGNAGE_EVENT_STATE) {
		dev_dbg(&device->dev, "state %s\n", signage_state_name(device->display->state));
		sysfs_notify(&device->dev.kobj, NULL, "state");
		signage_raise_uevent(device, notice->written);
	} else if (type == SIGNAGE_EVENT_VALUE && !signage_setting_sensor(notice->setting)) {
		/* Or the read that precedes a poll() would end it. */
		if (!notice->first)
			sysfs_notify(&device->dev.kobj, NULL, notice->setting->name);
		if (notice->setting->role == SIGNAGE_ROLE_INPUT ||
		    notice->setting->role == SIGNAGE_ROLE_DISPLAY_ID)
			signage_raise_uevent(device, notice->written);
	}
	return NOTIFY_OK;
}

static void signage_device_release(struct device *dev)
{
	struct signage_device *device = to_signage_device(dev);

	signage_chain_put(device->display->chain);
	kfree(device->files);
	kfree(device);
}

/* Ends every wait on the device's files. */
static void signage_device_hang_up(struct signage_device *device)
{
	WRITE_ONCE(device->removed, true);
	wake_up_all(&device->readers);
	signage_sysfs_notify_all(device);
}

/* The display's chain has not started. Its number will be at least @min_number. */
struct signage_device *signage_device_add(struct signage_display *display, struct device *parent,
					  unsigned int min_number)
{
	struct signage_device *device = kzalloc(sizeof(*device), GFP_KERNEL);
	int number, ret;

	if (!device)
		return ERR_PTR(-ENOMEM);

	kref_get(&display->chain->kref);
	device->display = display;
	device->listener.notifier_call = signage_device_notify;
	INIT_DELAYED_WORK(&device->late_uevent, signage_uevent_work);
	init_waitqueue_head(&device->readers);

	device_initialize(&device->dev);
	device->dev.class = &signage_class;
	device->dev.parent = parent;
	device->dev.release = signage_device_release;
	/* This frees the name "power", which would otherwise be a folder. */
	device_set_pm_not_required(&device->dev);

	cdev_init(&device->cdev, &signage_fops);
	device->cdev.owner = THIS_MODULE;

	number = ida_alloc_range(&signage_numbers, min_number, SIGNAGE_MINORS - 1, GFP_KERNEL);
	if (number < 0) {
		ret = number;
		goto err_put;
	}
	device->dev.devt = signage_first_devt + number;
	snprintf(display->name, sizeof(display->name), "signage%d", number);

	ret = dev_set_name(&device->dev, "%s", display->name) ?: signage_sysfs_prepare(device);
	if (ret)
		goto err_free_number;
	ret = cdev_device_add(&device->cdev, &device->dev);
	if (ret)
		goto err_hang_up;

	WRITE_ONCE(display->dev, &device->dev);
	signage_listen(display, &display->listeners, &device->listener);
	return device;

err_hang_up:
	/* The node could be opened for a moment. */
	signage_device_hang_up(device);
err_free_number:
	ida_free(&signage_numbers, number);
err_put:
	put_device(&device->dev);
	return ERR_PTR(ret);
}

/* The chain has stopped, so no callback that sysfs will wait for is asleep. */
void signage_device_remove(struct signage_device *device)
{
	struct signage_display *display = device->display;

	signage_device_hang_up(device);
	signage_sensors_remove(device);
	signage_remote_remove(device);
	signage_unlisten(display, &display->listeners, &device->listener);
	cancel_delayed_work_sync(&device->late_uevent);

	cdev_device_del(&device->cdev, &device->dev);
	ida_free(&signage_numbers, MINOR(device->dev.devt));
	put_device(&device->dev);
}

int __init signage_class_init(void)
{
	int ret;

	ret = alloc_chrdev_region(&signage_first_devt, 0, SIGNAGE_MINORS, "signage");
	if (ret)
		return ret;

	ret = class_register(&signage_class);
	if (ret)
		unregister_chrdev_region(signage_first_devt, SIGNAGE_MINORS);
	return ret;
}

void signage_class_exit(void)
{
	class_unregister(&signage_class);
	unregister_chrdev_region(signage_first_devt, SIGNAGE_MINORS);
	ida_destroy(&signage_numbers);
}
