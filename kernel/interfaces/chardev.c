// SPDX-License-Identifier: GPL-2.0
/* /dev/signageN: descriptions, fresh reads, events and raw commands. */
#include <linux/capability.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/fcntl.h>
#include <linux/fs.h>
#include <linux/kdev_t.h>
#include <linux/kfifo.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/string.h>
#include <linux/types.h>
#include <linux/uaccess.h>
#include <linux/user_namespace.h>
#include <linux/wait.h>

#include "events.h"

#define SIGNAGE_WATCH_ALL \
	(SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE | SIGNAGE_WATCH_KEY | SIGNAGE_WATCH_WIRE | \
	 SIGNAGE_WATCH_WRITE)

/* The cdev holds the device for as long as the file is open. */
static int signage_open(struct inode *inode, struct file *file)
{
	struct signage_device *device = container_of(inode->i_cdev, struct signage_device, cdev);

	if (READ_ONCE(device->removed))
		return -ENODEV;

	file->private_data = signage_reader_create(device);
	return file->private_data ? stream_open(inode, file) : -ENOMEM;
}

static int signage_release(struct inode *inode, struct file *file)
{
	signage_reader_destroy(file->private_data);
	return 0;
}

static ssize_t signage_read_events(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct signage_reader *reader = file->private_data;
	struct signage_device *device = reader->device;
	ssize_t ret;
	bool removed;

	if (count < sizeof(struct signage_event))
		return -EINVAL;

	for (;;) {
		/* Looked at first, so that the last events before an unplug are not lost. */
		removed = READ_ONCE(device->removed);
		ret = signage_reader_copy(reader, buf, count);
		if (ret)
			return ret;
		if (removed)
			return -ENODEV;
		if (file->f_flags & O_NONBLOCK)
			return -EAGAIN;

		ret = wait_event_interruptible(device->readers, !kfifo_is_empty(&reader->queue) ||
					       READ_ONCE(device->removed));
		if (ret)
			return ret;
	}
}

static __poll_t signage_poll(struct file *file, poll_table *wait)
{
	struct signage_reader *reader = file->private_data;
	__poll_t mask = 0;

	poll_wait(file, &reader->device->readers, wait);
	if (!kfifo_is_empty(&reader->queue))
		mask |= EPOLLIN | EPOLLRDNORM;
	if (READ_ONCE(reader->device->removed))
		mask |= EPOLLHUP | EPOLLERR;
	return mask;
}

static int signage_ioctl_display(struct signage_display *display, void __user *arg)
{
	const struct signage_model *model = signage_model_of(display);
	struct signage_chain *chain = display->chain;
	const struct signage_setting *setting;
	struct signage_display_info info = {
		.model_flags = signage_model_flags(model),
		.tty_major = MAJOR(chain->tty),
		.tty_minor = MINOR(chain->tty),
	};

	mutex_lock(&chain->port.lock);
	info.id = display->id;
	info.state = display->state;
	info.baud = chain->port.baud;
	info.port_flags = (chain->no_input ? SIGNAGE_PORT_NO_INPUT : 0) |
			  (chain->port.no_carrier ? SIGNAGE_PORT_NO_CARRIER : 0);
	mutex_unlock(&chain->port.lock);

	signage_for_each_setting(setting, model)
		info.nr_settings += !!signage_setting_flags(display, setting);
	strscpy(info.model, model->name, sizeof(info.model));
	strscpy(info.protocol, model->codec->name, sizeof(info.protocol));
	strscpy(info.port, chain->name, sizeof(info.port));
	return copy_to_user(arg, &info, sizeof(info)) ? -EFAULT : 0;
}

static int signage_ioctl_setting(struct signage_display *display, void __user *arg)
{
	const struct signage_setting *setting;
	struct signage_setting_info info;
	u32 skip;

	if (copy_from_user(&info, arg, sizeof(info)))
		return -EFAULT;
	if (memchr_inv(info.reserved, 0, sizeof(info.reserved)))
		return -EINVAL;

	skip = info.index;
	signage_for_each_setting(setting, signage_model_of(display)) {
		info.flags = signage_setting_flags(display, setting);
		if (!info.flags || skip--)
			continue;

		info.kind = setting->kind;
		info.min = setting->min;
		info.max = setting->max;
		strscpy_pad(info.name, setting->name, sizeof(info.name));
		return copy_to_user(arg, &info, sizeof(info)) ? -EFAULT : 0;
	}
	return -ENOENT;
}

static int signage_ioctl_read(struct signage_display *display, void __user *arg)
{
	const struct signage_setting *setting;
	struct signage_value value;
	char text[SIGNAGE_TEXT_SIZE];
	struct signage_read read;
	int ret = 0;

	if (copy_from_user(&read, arg, sizeof(read)))
		return -EFAULT;
	if (read.flags || memchr_inv(read.reserved, 0, sizeof(read.reserved)) ||
	    !memchr(read.name, '\0', sizeof(read.name)))
		return -EINVAL;

	setting = signage_model_setting(signage_model_of(display), read.name);
	if (!setting || (signage_setting_sensor(setting) ? !display->peer.can_query :
			 !signage_setting_flags(display, setting)))
		return -ENOENT;
	if (signage_setting_flags(display, setting) & SIGNAGE_SETTING_WRITE &&
	    !(signage_setting_flags(display, setting) & SIGNAGE_SETTING_READ))
		return -EACCES;

	if (setting->role == SIGNAGE_ROLE_DISPLAY_ID)
		value.number = READ_ONCE(display->id);
	else
		ret = signage_read(display, setting, read.max_age_ms, &value);
	if (ret)
		return ret;

	value.number *= setting->scale ?: 1;
	read.value = value.number;
	strscpy_pad(read.text, signage_format(setting, &value, text), sizeof(read.text));
	return copy_to_user(arg, &read, sizeof(read)) ? -EFAULT : 0;
}

static int signage_ioctl_watch(struct file *file, void __user *arg)
{
	struct signage_reader *reader = file->private_data;
	struct signage_watch watch;

	if (copy_from_user(&watch, arg, sizeof(watch)))
		return -EFAULT;
	if (watch.events & ~SIGNAGE_WATCH_ALL ||
	    memchr_inv(watch.reserved, 0, sizeof(watch.reserved)))
		return -EINVAL;

	if (watch.events & SIGNAGE_WATCH_WIRE)
		WRITE_ONCE(reader->sees_raw, file_ns_capable(file, &init_user_ns, CAP_SYS_RAWIO));
	WRITE_ONCE(reader->events, watch.events);
	return 0;
}

static int signage_ioctl_raw(struct file *file, struct signage_display *display, void __user *arg)
{
	struct signage_request request = { .op = SIGNAGE_OP_RAW };
	struct signage_frame answer = { };
	struct signage_raw raw;
	bool await;
	int ret;

	if (!(file->f_mode & FMODE_WRITE))
		return -EBADF;
	if (!capable(CAP_SYS_RAWIO))
		return -EPERM;
	if (copy_from_user(&raw, arg, sizeof(raw)))
		return -EFAULT;
	if (raw.flags & ~SIGNAGE_RAW_NO_REPLY || raw.request_length > sizeof(request.raw) ||
	    memchr_inv(raw.reserved, 0, sizeof(raw.reserved)))
		return -EINVAL;

	request.raw_length = raw.request_length;
	memcpy(request.raw, raw.request, request.raw_length);
	await = !(raw.flags & SIGNAGE_RAW_NO_REPLY) && !display->peer.broadcast;

	ret = signage_write_raw(display, &request, await ? &answer : NULL);
	if (ret && ret != -EREMOTEIO)
		return ret;

	if (ret)
		raw.result = SIGNAGE_RAW_REFUSED;
	else
		raw.result = await ? SIGNAGE_RAW_ANSWERED : SIGNAGE_RAW_SENT;
	raw.reply_length = min_t(size_t, answer.length, sizeof(raw.reply));
	memcpy_and_pad(raw.reply, sizeof(raw.reply), answer.data, raw.reply_length, 0);
	return copy_to_user(arg, &raw, sizeof(raw)) ? -EFAULT : 0;
}

static long signage_ioctl(struct file *file, unsigned int command, unsigned long address)
{
	struct signage_reader *reader = file->private_data;
	struct signage_display *display = reader->device->display;
	void __user *arg = (void __user *)address;

	if (READ_ONCE(reader->device->removed))
		return -ENODEV;

	switch (command) {
	case SIGNAGE_IOC_DISPLAY:
		return signage_ioctl_display(display, arg);
	case SIGNAGE_IOC_SETTING:
		return signage_ioctl_setting(display, arg);
	case SIGNAGE_IOC_WATCH:
		return signage_ioctl_watch(file, arg);
	case SIGNAGE_IOC_READ:
		return signage_ioctl_read(display, arg);
	case SIGNAGE_IOC_RAW:
		return signage_ioctl_raw(file, display, arg);
	default:
		return -ENOTTY;
	}
}

const struct file_operations signage_fops = {
	.owner = THIS_MODULE,
	.open = signage_open,
	.release = signage_release,
	.read = signage_read_events,
	.poll = signage_poll,
	.unlocked_ioctl = signage_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
