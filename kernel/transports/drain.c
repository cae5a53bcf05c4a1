// SPDX-License-Identifier: GPL-2.0
/*
 * Finding out whether a port has drained. The tty layer's wait gives no result,
 * and ends on any signal just as if all had left. So it is run by a worker,
 * which gets no signals, and judged by how long it took.
 */
#include <linux/container_of.h>
#include <linux/jiffies.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../port/link.h"

/* The serial core cuts a wait for the FIFO to just over this, which would pass for success. */
#define SIGNAGE_DRAIN_MS	40

struct signage_drain {
	struct work_struct work;
	struct signage_link *link;
	bool drained;
};

static void signage_drain_work(struct work_struct *work)
{
	struct signage_drain *drain = container_of(work, struct signage_drain, work);
	long timeout = msecs_to_jiffies(SIGNAGE_DRAIN_MS);
	unsigned long end = jiffies + timeout;

	drain->link->ops->wait_sent(drain->link, timeout);
	drain->drained = time_before(jiffies, end);
}

/* Wait briefly, through any signal. Return: whether all that was written has left. */
bool signage_link_drained(struct signage_link *link)
{
	struct signage_drain drain = { .link = link };

	INIT_WORK_ONSTACK(&drain.work, signage_drain_work);
	schedule_work(&drain.work);
	flush_work(&drain.work);
	destroy_work_on_stack(&drain.work);
	return drain.drained;
}
