// SPDX-License-Identifier: GPL-2.0
/* Turning what happens into events, and queueing them for each reader. */
#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>
#include <linux/uaccess.h>
#include <linux/wait.h>

#include "../compat.h"
#include "events.h"

static void signage_event_init(struct signage_event *event, u32 type, int id)
{
	memset(event, 0, sizeof(*event));
	event->time_ns = ktime_get_ns();
	event->type = type;
	event->id = id;
}

/* The marker takes the place of what was lost. The queue has room. */
static void signage_mark_loss(struct signage_reader *reader)
{
	struct signage_event marker;

	if (!reader->lost)
		return;

	signage_event_init(&marker, SIGNAGE_EVENT_LOST, reader->device->display->id);
	marker.time_ns = reader->lost_since;
	marker.value = reader->lost;
	kfifo_in(&reader->queue, &marker, 1);
	reader->lost = 0;
}

static void signage_queue(struct signage_reader *reader, const struct signage_event *event)
{
	/* If a marker could take the last place, a slow reader would get nothing but markers. */
	if (kfifo_avail(&reader->queue) < (reader->lost ? 2 : 1)) {
		if (!reader->lost)
			reader->lost_since = event->time_ns;
		if (reader->lost < S32_MAX)
			reader->lost++;
		return;
	}

	signage_mark_loss(reader);
	kfifo_in(&reader->queue, event, 1);
	wake_up_interruptible_poll(&reader->device->readers, EPOLLIN | EPOLLRDNORM);
}

static void signage_describe_value(struct signage_event *event,
				   const struct signage_setting *setting,
				   const struct signage_value *value)
{
	char text[SIGNAGE_TEXT_SIZE];

	strscpy(event->name, setting->name, sizeof(event->name));
	if (value) {
		/* A long text is cut. */
		strscpy(event->text, signage_format(setting, value, text), sizeof(event->text));
		event->value = value->number;
	}
}

static void signage_describe_key(struct signage_event *event, const struct signage_model *model,
				 const struct signage_notice *notice)
{
	const struct signage_key *key;

	event->code = notice->scancode;
	event->value = notice->keycode;
	for (key = model->keys; key && key->name; key++)
		if (key->keycode == notice->keycode)
			strscpy(event->name, key->name, sizeof(event->name));
}

static int signage_reader_notify(struct notifier_block *listener, unsigned long type, void *data)
{
	struct signage_reader *reader = container_of(listener, struct signage_reader, listener);
	struct signage_display *display = reader->device->display;
	const struct signage_notice *notice = data;
	struct signage_event event;

	BUILD_BUG_ON(BIT(SIGNAGE_EVENT_STATE) != SIGNAGE_WATCH_STATE ||
		     BIT(SIGNAGE_EVENT_VALUE) != SIGNAGE_WATCH_VALUE ||
		     BIT(SIGNAGE_EVENT_KEY) != SIGNAGE_WATCH_KEY ||
		     BIT(SIGNAGE_EVENT_WRITE) != SIGNAGE_WATCH_WRITE);
	if (!(READ_ONCE(reader->events) & BIT(type)))
		return NOTIFY_DONE;

	signage_event_init(&event, type, display->id);
	event.flags = notice->written ? SIGNAGE_EVENT_WRITTEN : 0;
	switch (type) {
	case SIGNAGE_EVENT_STATE:
		event.value = display->state;
		strscpy(event.name, "state", sizeof(event.name));
		strscpy(event.text, signage_state_name(display->state), sizeof(event.text));
		break;
	case SIGNAGE_EVENT_VALUE:
	case SIGNAGE_EVENT_WRITE:
		if (signage_setting_sensor(notice->setting))
			return NOTIFY_DONE;
		event.code = notice->setting->kind;
		signage_describe_value(&event, notice->setting, notice->value);
		break;
	default:
		signage_describe_key(&event, signage_model_of(display), notice);
	}

	signage_queue(reader, &event);
	return NOTIFY_OK;
}

static void signage_describe_request(struct signage_event *event,
				     const struct signage_request *request)
{
	static const u8 kinds[] = {
		[SIGNAGE_OP_SET] = SIGNAGE_WIRE_SET,
		[SIGNAGE_OP_GET] = SIGNAGE_WIRE_GET,
		[SIGNAGE_OP_RAW] = SIGNAGE_WIRE_RAW,
	};
	struct signage_value value = { .number = request->number };

	event->flags = SIGNAGE_EVENT_SENT;
	event->code = kinds[request->op];
	if (request->op != SIGNAGE_OP_RAW)
		signage_describe_value(event, request->setting,
				       request->op == SIGNAGE_OP_SET ? &value : NULL);
}

/* Return: the setting to show for a frame of values, with its @value; NULL if there is none. */
static const struct signage_setting *signage_shown(const struct signage_model *model,
						   const struct signage_traffic *traffic,
						   struct signage_value *value)
{
	const struct signage_setting *setting, *asked = traffic->asked;
	const struct signage_frame *frame = traffic->frame;

	/* Of the values in a frame, an everyday one goes first, and then the one asked for. */
	signage_for_each_setting(setting, model)
		if (!frame->unnamed && signage_setting_everyday(setting) &&
		    !model->codec->extract(setting, frame, value))
			return setting;
	if (asked && asked != model->summary && !model->codec->extract(asked, frame, value))
		return asked;
	signage_for_each_setting(setting, model)
		if (!frame->unnamed && !model->codec->extract(setting, frame, value))
			return setting;
	return NULL;
}

static void signage_describe_frame(struct signage_event *event, const struct signage_model *model,
				   const struct signage_traffic *traffic)
{
	static const u8 kinds[] = {
		[SIGNAGE_FRAME_ECHO] = SIGNAGE_WIRE_ECHO,
		[SIGNAGE_FRAME_ACK] = SIGNAGE_WIRE_ACK,
		[SIGNAGE_FRAME_NAK] = SIGNAGE_WIRE_NAK,
		[SIGNAGE_FRAME_VALUE] = SIGNAGE_WIRE_VALUE,
		[SIGNAGE_FRAME_KEY] = SIGNAGE_WIRE_KEY,
	};
	const struct signage_frame *frame = traffic->frame;
	const struct signage_setting *setting;
	struct signage_value value;

	event->code = kinds[frame->kind];
	if (frame->kind == SIGNAGE_FRAME_KEY) {
		event->value = frame->data[0];
		snprintf(event->text, sizeof(event->text), "0x%02x", frame->data[0]);
	}

	setting = frame->kind == SIGNAGE_FRAME_VALUE ? signage_shown(model, traffic, &value) : NULL;
	if (setting && setting->role == SIGNAGE_ROLE_POWER)
		value.number = signage_report_on(value.number);
	if (setting)
		signage_describe_value(event, setting, &value);
}

static int signage_reader_monitor(struct notifier_block *monitor, unsigned long unused, void *data)
{
	struct signage_reader *reader = container_of(monitor, struct signage_reader, monitor);
	const struct signage_traffic *traffic = data;
	struct signage_event event;
	size_t done;

	if (!(READ_ONCE(reader->events) & SIGNAGE_WATCH_WIRE))
		return NOTIFY_DONE;

	signage_event_init(&event, SIGNAGE_EVENT_WIRE, traffic->id);
	if (traffic->request)
		signage_describe_request(&event, traffic->request);
	else if (traffic->frame)
		signage_describe_frame(&event, signage_model_of(reader->device->display), traffic);
	else
		event.code = SIGNAGE_WIRE_DISCARDED;

	/* A raw command may hold a PIN or a key, and its answer too. */
	if (traffic->raw && !READ_ONCE(reader->sees_raw)) {
		event.value = 0;
		memset(event.name, 0, sizeof(event.name));
		memset(event.text, 0, sizeof(event.text));
		signage_queue(reader, &event);
		return NOTIFY_OK;
	}

	/* A long frame is several events, which differ only in their bytes. */
	for (done = 0; done < traffic->length; done += event.length) {
		event.length = min(traffic->length - done, sizeof(event.data));
		memcpy_and_pad(event.data, sizeof(event.data), traffic->bytes + done, event.length,
			       0);
		signage_queue(reader, &event);
	}
	return NOTIFY_OK;
}

struct signage_reader *signage_reader_create(struct signage_device *device)
{
	struct signage_display *display = device->display;
	struct signage_reader *reader;

	/* The queue is written before it is read, and clearing it would slow every open. */
	reader = kvmalloc(sizeof(*reader), GFP_KERNEL_ACCOUNT);
	if (!reader)
		return NULL;

	reader->device = device;
	reader->listener = (struct notifier_block){ .notifier_call = signage_reader_notify };
	reader->monitor = (struct notifier_block){ .notifier_call = signage_reader_monitor };
	reader->events = SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE | SIGNAGE_WATCH_KEY;
	reader->sees_raw = false;
	reader->lost = 0;
	mutex_init(&reader->read_lock);
	INIT_KFIFO(reader->queue);

	signage_listen(display, &display->listeners, &reader->listener);
	signage_listen(display, &display->chain->port.monitors, &reader->monitor);
	return reader;
}

void signage_reader_destroy(struct signage_reader *reader)
{
	struct signage_display *display = reader->device->display;

	signage_unlisten(display, &display->chain->port.monitors, &reader->monitor);
	signage_unlisten(display, &display->listeners, &reader->listener);
	mutex_destroy(&reader->read_lock);
	kvfree(reader);
}

/* Return: the bytes copied, in whole events and perhaps none, or an error. */
ssize_t signage_reader_copy(struct signage_reader *reader, char __user *buf, size_t count)
{
	struct mutex *port_lock = &reader->device->display->chain->port.lock;
	struct signage_event event;
	size_t done = 0;
	int ret = 0;

	if (mutex_lock_interruptible(&reader->read_lock))
		return -ERESTARTSYS;

	/* The copy can fault for as long as the user likes, so the port must not wait for it. */
	while (count - done >= sizeof(event) && kfifo_out_peek(&reader->queue, &event, 1)) {
		if (copy_to_user(buf + done, &event, sizeof(event))) {
			ret = -EFAULT;
			break;
		}
		done += sizeof(event);

		mutex_lock(port_lock);
		kfifo_skip(&reader->queue);
		/* There may be no later event to bring the marker. */
		if (kfifo_len(&reader->queue) == 1)
			signage_mark_loss(reader);
		mutex_unlock(port_lock);
	}

	mutex_unlock(&reader->read_lock);
	return done ?: ret;
}
