/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_WORKQUEUE_H
#define SHIM_LINUX_WORKQUEUE_H

#include <linux/ktime.h>

#define WQ_UNBOUND	0
#define WQ_FREEZABLE	0
#define WQ_MAX_ACTIVE	0

struct workqueue_struct;

struct work_struct {
	void (*function)(struct work_struct *work);
};

struct delayed_work {
	struct work_struct work;
};

#define INIT_WORK(item, run)		((item)->function = (run))
#define INIT_DELAYED_WORK(item, run)	INIT_WORK(&(item)->work, run)

/* There is one queue, whichever is named. Only let_pass() runs it. */
#define alloc_workqueue(...)			NULL
#define destroy_workqueue(queue)		((void)(queue))
#define queue_work(queue, item)			shim_queue_work(queue, item, 0)
#define mod_delayed_work(queue, item, delay)	shim_queue_work(queue, &(item)->work, delay)
#define cancel_delayed_work(item)		shim_cancel_work(&(item)->work)
#define cancel_delayed_work_sync		cancel_delayed_work

void shim_queue_work(struct workqueue_struct *queue, struct work_struct *work, unsigned long delay);
void shim_cancel_work(struct work_struct *work);

#endif
