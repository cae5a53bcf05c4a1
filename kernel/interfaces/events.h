/* SPDX-License-Identifier: GPL-2.0 */
/* The events of one open /dev/signageN. */
#ifndef SIGNAGE_EVENTS_H
#define SIGNAGE_EVENTS_H

#include <linux/kfifo.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/types.h>

#include "device.h"

#define SIGNAGE_QUEUE_LENGTH	128

/**
 * struct signage_reader - an open file; port->lock protects it
 * @device: its device
 * @read_lock: nests outside port->lock
 * @listener: gets the display's changes
 * @monitor: gets the port's traffic
 * @events: SIGNAGE_WATCH_*
 * @sees_raw: it was opened with the right to send raw commands, so it may see their bytes
 * @lost: events dropped since the last one in @queue
 * @lost_since: the time of the first of them
 * @queue: oldest first
 */
struct signage_reader {
	struct signage_device *device;
	struct mutex read_lock;	/* one read() at a time */
	struct notifier_block listener;
	struct notifier_block monitor;
	u32 events;
	bool sees_raw;
	u32 lost;
	u64 lost_since;
	DECLARE_KFIFO(queue, struct signage_event, SIGNAGE_QUEUE_LENGTH);
};

struct signage_reader *signage_reader_create(struct signage_device *device);
void signage_reader_destroy(struct signage_reader *reader);
bool signage_reader_ready(struct signage_reader *reader);
ssize_t signage_reader_copy(struct signage_reader *reader, char __user *buf, size_t count);

#endif /* SIGNAGE_EVENTS_H */
