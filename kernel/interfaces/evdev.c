// SPDX-License-Identifier: GPL-2.0
/* The remote's keys, as an input device. */
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/input-event-codes.h>
#include <linux/input.h>
#include <linux/limits.h>
#include <linux/notifier.h>
#include <linux/slab.h>
#include <linux/types.h>

#include "../compat.h"
#include "device.h"

struct signage_remote {
	struct input_dev *input;
	struct notifier_block listener;	/* gets the scan codes */
	bool muted;			/* @input gets no keys, and only serves as the key map */
	char name[2 * SIGNAGE_NAME_SIZE];
	char phys[2 * SIGNAGE_NAME_SIZE];
	u16 keymap[U8_MAX + 1];		/* every scan code, so that users can map unknown ones */
};

static int signage_remote_notify(struct notifier_block *listener, unsigned long type, void *data)
{
	struct signage_remote *remote = container_of(listener, struct signage_remote, listener);
	struct signage_notice *notice = data;

	if (type != SIGNAGE_EVENT_KEY)
		return NOTIFY_DONE;

	notice->keycode = READ_ONCE(remote->keymap[notice->scancode]);
	if (remote->muted)
		return NOTIFY_OK;

	/* The display sends no release, and repeats a held key itself. */
	input_event(remote->input, EV_MSC, MSC_SCAN, notice->scancode);
	if (notice->keycode != KEY_RESERVED) {
		input_report_key(remote->input, notice->keycode, 1);
		input_sync(remote->input);
		input_report_key(remote->input, notice->keycode, 0);
	}
	input_sync(remote->input);
	return NOTIFY_OK;
}

static void signage_remote_describe(struct signage_remote *remote, struct signage_device *device)
{
	const struct signage_model *model = signage_model_of(device->display);
	struct input_dev *input = remote->input;
	const struct signage_key *key;

	snprintf(remote->name, sizeof(remote->name), "signage %s remote", model->name);
	snprintf(remote->phys, sizeof(remote->phys), "%s/input0", dev_name(&device->dev));
	input->name = remote->name;
	input->phys = remote->phys;
	input->id.bustype = BUS_RS232;
	input->dev.parent = &device->dev;

	input->keycode = remote->keymap;
	input->keycodesize = sizeof(remote->keymap[0]);
	input->keycodemax = ARRAY_SIZE(remote->keymap);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (key = model->keys; key->name; key++) {
		remote->keymap[key->scancode] = key->keycode;
		input_set_capability(input, EV_KEY, key->keycode);
	}
}

int signage_remote_add(struct signage_device *device)
{
	struct signage_display *display = device->display;
	struct signage_remote *remote;
	int ret = -ENOMEM;

	if (!IS_REACHABLE(CONFIG_INPUT) || !signage_model_of(display)->keys ||
	    display->peer.broadcast)
		return 0;

	remote = kzalloc(sizeof(*remote), GFP_KERNEL);
	if (!remote)
		return -ENOMEM;
	remote->input = input_allocate_device();
	if (!remote->input)
		goto err_free;

	remote->muted = display->chain->no_input;
	signage_remote_describe(remote, device);
	ret = input_register_device(remote->input);
	if (ret)
		goto err_free;

	/* First, so that the other listeners get the key code. */
	remote->listener.priority = 1;
	remote->listener.notifier_call = signage_remote_notify;
	signage_listen(display, &display->listeners, &remote->listener);
	device->remote = remote;
	return 0;

err_free:
	input_free_device(remote->input);
	kfree(remote);
	return ret;
}

void signage_remote_remove(struct signage_device *device)
{
	struct signage_remote *remote = device->remote;

	if (!IS_REACHABLE(CONFIG_INPUT) || !remote)
		return;

	signage_unlisten(device->display, &device->display->listeners, &remote->listener);
	input_unregister_device(remote->input);
	kfree(remote);
}
