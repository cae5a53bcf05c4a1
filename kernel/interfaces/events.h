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

/* An open file. port->lock protects it. */
struct signage_reader {
	struct signage_device *device;
	struct mutex read_lock;		/* one read() at a time; nests outside port->lock */
	struct notifier_block listener;	/* gets the display's changes */
	struct notifier_block monitor;	/* gets the port's traffic */
	u32 events;			/* SIGNAGE_WATCH_* */
	bool sees_raw;			/* its opener may send raw commands, so may see them */
	u32 lost;			/* events dropped since the last one in the queue */
	u64 lost_since;			/* the time of the first of them */
	DECLARE_KFIFO(queue, struct signage_event, SIGNAGE_QUEUE_LENGTH);
};

struct signage_reader *signage_reader_create(struct signage_device *device);
void signage_reader_destroy(struct signage_reader *reader);
ssize_t signage_reader_copy(struct signage_reader *reader, char __user *buf, size_t count);

#endif /* SIGNAGE_EVENTS_H */
