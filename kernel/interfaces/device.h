/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A device is a display as users see it: signageN and its children.
 *
 * Each open file holds its device, and each device holds its chain. So after
 * an unplug the memory stays for as long as it can be reached, and every use
 * of it fails with -ENODEV.
 */
#ifndef SIGNAGE_DEVICE_H
#define SIGNAGE_DEVICE_H

#include <linux/cdev.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/notifier.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../display/display.h"
#include "text.h"

struct signage_device {
	struct device dev;
	struct cdev cdev;
	struct signage_display *display;
	struct list_head node;			/* in its attachment's list */
	struct notifier_block listener;		/* wakes poll() in sysfs, and raises uevents */
	struct delayed_work late_uevent;	/* sends what would have flooded udev */
	ktime_t paid_until;			/* see signage_raise_uevent(); under port->lock */
	bool written;				/* a write made the last change. Read unlocked */
	struct signage_files *files;		/* for sysfs */
	wait_queue_head_t readers;		/* woken when a file has events, and on unplug */
	struct signage_remote *remote;		/* the input device, or NULL */
	struct device *sensors;			/* the hwmon device, or NULL */
	bool removed;				/* open files have been hung up */
};

static inline struct signage_device *to_signage_device(const struct device *dev)
{
	return container_of(dev, struct signage_device, dev);
}

/* device.c */
struct signage_device *signage_device_add(struct signage_display *display, struct device *parent,
					  unsigned int min_number);
void signage_device_remove(struct signage_device *device);
int signage_class_init(void);
void signage_class_exit(void);

/* sysfs.c: sets dev.groups. Free @files with kfree() when the device is released. */
int signage_sysfs_prepare(struct signage_device *device);
void signage_sysfs_notify_all(struct signage_device *device);

/* chardev.c */
extern const struct file_operations signage_fops;

/* evdev.c */
int signage_remote_add(struct signage_device *device);
void signage_remote_remove(struct signage_device *device);

/* hwmon.c */
int signage_sensors_add(struct signage_device *device);
void signage_sensors_remove(struct signage_device *device);

#endif /* SIGNAGE_DEVICE_H */
