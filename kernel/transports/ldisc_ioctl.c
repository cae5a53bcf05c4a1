// SPDX-License-Identifier: GPL-2.0
/* The line discipline's commands: list the models, probe and attach. */
#include <linux/anon_inodes.h>
#include <linux/capability.h>
#include <linux/compiler.h>
#include <linux/ctype.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/fcntl.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/kernel.h>
#include <linux/kref.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>
#include <linux/uaccess.h>

#include "../compat.h"
#include "ldisc.h"

/* ldisc->lock is held, or the discipline is closing. */
void signage_ldisc_detach(struct signage_ldisc *ldisc)
{
	if (ldisc->attachment)
		signage_detach(ldisc->attachment);
	ldisc->attachment = NULL;
}

/*
 * The displays belong to a file and not to the discipline, which outlives the
 * attaching process whenever anything else has the tty open, as a pty's master
 * always has.
 */
static int signage_attachment_release(struct inode *inode, struct file *file)
{
	signage_detach(file->private_data);
	return 0;
}

static __poll_t signage_attachment_poll(struct file *file, poll_table *wait)
{
	struct signage_attachment *attachment = file->private_data;

	poll_wait(file, &attachment->detached, wait);
	return READ_ONCE(attachment->chain) ? 0 : EPOLLHUP;
}

/* It needs no capability, so that a program can drop its own before it talks to a network. */
static long signage_attachment_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct signage_carrier carrier;

	if (command != SIGNAGE_IOC_CARRIER)
		return -ENOTTY;
	if (copy_from_user(&carrier, (void __user *)arg, sizeof(carrier)))
		return -EFAULT;
	if (carrier.up > 1 || memchr_inv(carrier.reserved, 0, sizeof(carrier.reserved)))
		return -EINVAL;
	return signage_attachment_carrier(file->private_data, carrier.up);
}

static const struct file_operations signage_attachment_fops = {
	.owner = THIS_MODULE,
	.release = signage_attachment_release,
	.poll = signage_attachment_poll,
	.unlocked_ioctl = signage_attachment_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static int signage_ioctl_model(void __user *arg)
{
	const struct signage_model *model;
	struct signage_model_info info;

	if (copy_from_user(&info, arg, sizeof(info)))
		return -EFAULT;
	if (memchr_inv(info.reserved, 0, sizeof(info.reserved)))
		return -EINVAL;
	model = signage_model_at(info.index);
	if (!model)
		return -ENOENT;

	info = (struct signage_model_info){
		.index = info.index,
		.flags = signage_model_flags(model),
		.min_id = model->codec->min_id,
		.max_id = model->codec->max_id,
		.default_id = model->default_id,
	};
	signage_model_speeds(model, info.speeds, ARRAY_SIZE(info.speeds));
	strscpy(info.name, model->name, sizeof(info.name));
	strscpy(info.protocol, model->codec->name, sizeof(info.protocol));
	return copy_to_user(arg, &info, sizeof(info)) ? -EFAULT : 0;
}

static int signage_choose_model(struct signage_config *config, const char *name)
{
	if (memchr(name, '\0', SIGNAGE_NAME_SIZE))
		config->model = signage_model_find(name);
	if (config->model)
		return 0;

	strscpy(config->reason, "there is no such model", sizeof(config->reason));
	return -ENOENT;
}

/* Without @texts, @arg is only a &struct signage_probe. */
static int signage_ioctl_probe(struct signage_ldisc *ldisc, void __user *arg, bool texts)
{
	struct signage_config config = { .nr_ids = 1 };
	struct signage_identity identity = { };
	struct signage_probe *probe = &identity.probe;
	size_t size = texts ? sizeof(identity) : sizeof(*probe);
	int ret;

	if (copy_from_user(&identity, arg, size))
		return -EFAULT;
	if (probe->flags || probe->timeout_ms > SIGNAGE_MAX_REPLY_TIMEOUT_MS ||
	    memchr_inv(probe->reserved, 0, sizeof(probe->reserved)) ||
	    memchr_inv(identity.reserved, 0, sizeof(identity.reserved)))
		return -EINVAL;

	config.ids = &probe->id;
	config.baud = probe->baud;
	probe->result = SIGNAGE_PROBE_SILENT;
	probe->state = SIGNAGE_STATE_UNKNOWN;
	probe->echoes = 0;
	probe->discarded = 0;
	memset(identity.model, 0, sizeof(identity.model));
	memset(identity.product_name, 0, sizeof(identity.product_name));
	memset(identity.firmware_version, 0, sizeof(identity.firmware_version));

	ret = signage_choose_model(&config, probe->model) ?:
	      signage_probe(&ldisc->link, &config, &identity, texts);
	strscpy_pad(probe->reason, config.reason, sizeof(probe->reason));
	return copy_to_user(arg, &identity, size) ? -EFAULT : ret;
}

/* Return: a descriptor whose file holds the attachment. */
static int signage_hand_over(struct signage_attachment *attachment)
{
	int fd;

	kref_get(&attachment->kref);
	fd = anon_inode_getfd("[signage]", &signage_attachment_fops, attachment,
			      O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		signage_detach(attachment);
	return fd;
}

static int signage_attach_and_hand_over(struct signage_ldisc *ldisc, struct signage_config *config,
					u32 __user *user_numbers)
{
	u32 *numbers = kcalloc(max(config->nr_ids, 1U), sizeof(*numbers), GFP_KERNEL);
	struct signage_attachment *attachment;
	int ret;

	if (!numbers)
		return -ENOMEM;

	attachment = signage_attach(&ldisc->link, config, numbers);
	if (IS_ERR(attachment)) {
		ret = PTR_ERR(attachment);
		goto free_numbers;
	}
	ldisc->attachment = attachment;

	if (user_numbers && copy_to_user(user_numbers, numbers, config->nr_ids * sizeof(*numbers)))
		ret = -EFAULT;
	else
		ret = signage_hand_over(attachment);
	if (ret < 0)
		signage_ldisc_detach(ldisc);
free_numbers:
	kfree(numbers);
	return ret;
}

/* @address is all zeros. It goes into uevents, so it has to be one printable word. */
static int signage_copy_address(char address[SIGNAGE_ADDRESS_SIZE],
				const struct signage_attach *attach)
{
	u32 i;

	if (attach->address_length >= SIGNAGE_ADDRESS_SIZE ||
	    !attach->address_length != !attach->address)
		return -EINVAL;
	if (copy_from_user(address, u64_to_user_ptr(attach->address), attach->address_length))
		return -EFAULT;

	for (i = 0; i < attach->address_length; i++)
		if (!isascii(address[i]) || !isgraph(address[i]))
			return -EINVAL;
	return 0;
}

static int signage_ioctl_attach(struct signage_ldisc *ldisc, struct signage_attach __user *arg)
{
	char address[SIGNAGE_ADDRESS_SIZE] = "";
	struct signage_config config = { };
	struct signage_attach attach;
	s32 *ids;
	int ret;

	if (copy_from_user(&attach, arg, sizeof(attach)))
		return -EFAULT;
	if (attach.flags & ~SIGNAGE_PORT_NO_INPUT || attach.nr_ids > SIGNAGE_MAX_IDS ||
	    memchr_inv(attach.reserved, 0, sizeof(attach.reserved)))
		return -EINVAL;
	ret = signage_copy_address(address, &attach);
	if (ret)
		return ret;

	ids = memdup_user(u64_to_user_ptr(attach.ids), attach.nr_ids * sizeof(*ids));
	if (IS_ERR(ids))
		return PTR_ERR(ids);
	config.ids = ids;
	config.nr_ids = attach.nr_ids;
	config.baud = attach.baud;
	config.address = *address ? address : NULL;
	config.no_input = attach.flags & SIGNAGE_PORT_NO_INPUT;
	ldisc->relayed = config.address;

	ret = signage_choose_model(&config, attach.model) ?:
	      signage_attach_and_hand_over(ldisc, &config, u64_to_user_ptr(attach.numbers));
	kfree(ids);

	if (ret < 0 && copy_to_user(arg->reason, config.reason, sizeof(config.reason)))
		return -EFAULT;
	return ret;
}

int signage_ldisc_command(struct signage_ldisc *ldisc, unsigned int command, void __user *arg)
{
	int ret;

	if (command == SIGNAGE_IOC_MODEL)
		return signage_ioctl_model(arg);
	if (command != SIGNAGE_IOC_PROBE && command != SIGNAGE_IOC_IDENTIFY &&
	    command != SIGNAGE_IOC_ATTACH)
		return -ENOIOCTLCMD;

	/* The discipline was set by someone with this right, but anyone may have the tty open. */
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (mutex_lock_interruptible(&ldisc->lock))
		return -ERESTARTSYS;

	if (ldisc->attachment && READ_ONCE(ldisc->attachment->chain)) {
		ret = -EBUSY;
	} else {
		signage_ldisc_detach(ldisc);
		if (command == SIGNAGE_IOC_ATTACH)
			ret = signage_ioctl_attach(ldisc, arg);
		else
			ret = signage_ioctl_probe(ldisc, arg, command == SIGNAGE_IOC_IDENTIFY);
	}

	mutex_unlock(&ldisc->lock);
	return ret;
}
