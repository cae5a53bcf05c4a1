// SPDX-License-Identifier: GPL-2.0
/* Putting the layers together on a link, and taking them apart. */
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/kdev_t.h>
#include <linux/kref.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "attach.h"
#include "interfaces/device.h"

static void signage_attachment_release(struct kref *kref)
{
	struct signage_attachment *attachment = container_of(kref, struct signage_attachment, kref);

	mutex_destroy(&attachment->lock);
	kfree(attachment);
}

/* Drop a reference. On return the link is no longer used, whoever got here first. */
void signage_detach(struct signage_attachment *attachment)
{
	struct signage_device *device, *next;
	struct signage_chain *chain;

	mutex_lock(&attachment->lock);
	chain = attachment->chain;
	if (chain) {
		signage_chain_stop(chain);
		list_for_each_entry_safe_reverse(device, next, &attachment->devices, node)
			signage_device_remove(device);
		signage_chain_put(chain);

		WRITE_ONCE(attachment->chain, NULL);
		wake_up_all(&attachment->detached);
	}
	mutex_unlock(&attachment->lock);
	kref_put(&attachment->kref, signage_attachment_release);
}

int signage_attachment_carrier(struct signage_attachment *attachment, bool up)
{
	int ret = 0;

	mutex_lock(&attachment->lock);
	if (attachment->chain)
		signage_chain_carrier(attachment->chain, up);
	else
		ret = -ENODEV;
	mutex_unlock(&attachment->lock);
	return ret;
}

static int signage_add_devices(struct signage_attachment *attachment, struct device *parent,
			       u32 *numbers)
{
	struct signage_display *display;
	struct signage_device *device;
	unsigned int number = 0;
	int ret;

	signage_for_each_display(display, attachment->chain) {
		device = signage_device_add(display, parent, number);
		if (IS_ERR(device))
			return PTR_ERR(device);
		list_add_tail(&device->node, &attachment->devices);

		ret = signage_remote_add(device) ?: signage_sensors_add(device);
		if (ret)
			return ret;

		number = MINOR(device->dev.devt);
		if (numbers)
			*numbers++ = number;
	}
	return 0;
}

/**
 * signage_attach() - create the displays of a link, all or none
 * @link: a link with no port
 * @config: what is on it
 * @numbers: optional: receives the N of each signageN
 *
 * No setting is changed, and the displays need not be there.
 *
 * Return: the attachment, for signage_detach(), or an error pointer.
 */
struct signage_attachment *signage_attach(struct signage_link *link, struct signage_config *config,
					  u32 *numbers)
{
	struct signage_attachment *attachment;
	struct signage_chain *chain;
	int ret;

	attachment = kzalloc(sizeof(*attachment), GFP_KERNEL);
	if (!attachment)
		return ERR_PTR(-ENOMEM);
	kref_init(&attachment->kref);
	mutex_init(&attachment->lock);
	INIT_LIST_HEAD(&attachment->devices);
	init_waitqueue_head(&attachment->detached);

	chain = signage_chain_create(link, config);
	if (IS_ERR(chain)) {
		signage_detach(attachment);
		return ERR_CAST(chain);
	}
	attachment->chain = chain;

	/*
	 * Files can be read before device_add() returns, and if it fails it waits
	 * for their readers. So the port has to be serving them by then.
	 */
	ret = signage_port_open(&chain->port) ?:
	      signage_add_devices(attachment, link->dev, numbers);
	if (ret) {
		signage_detach(attachment);
		return ERR_PTR(ret);
	}

	signage_chain_start(chain);
	return attachment;
}
