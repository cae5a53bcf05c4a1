// SPDX-License-Identifier: GPL-2.0
/* Time, sleep, work and locks, for the headers in include/. */
#include <assert.h>

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/workqueue.h>

#include "clock.h"

static struct task_struct task;
struct task_struct *const current = &task;

/* To the driver, time 0 means "never". */
static ktime_t now = 1000 * NSEC_PER_SEC;
static unsigned int locks_held;
/* With one port and no signals, the poller is the only work. */
static struct work_struct *queued;
static ktime_t queued_for;

ktime_t ktime_get(void)
{
	return now;
}

s64 now_ms(void)
{
	return now / NSEC_PER_MSEC;
}

void mutex_lock(struct mutex *mutex)
{
	assert(!mutex->locked);
	mutex->locked = true;
	locks_held++;
}

void mutex_unlock(struct mutex *mutex)
{
	assert(mutex->locked);
	mutex->locked = false;
	locks_held--;
}

void mutex_destroy(struct mutex *mutex)
{
	assert(!mutex->locked);
}

/* Go on to the next byte, or to @limit if that is sooner. Return: whether a byte came. */
static bool advance(ktime_t limit)
{
	ktime_t due = next_byte_due();

	assert(!locks_held);
	assert(min(due, limit) != KTIME_MAX);
	now = max(now, min(due, limit));
	if (due > limit)
		return false;

	deliver_byte();
	return true;
}

int schedule_hrtimeout_range(ktime_t *expires, u64 slack, enum hrtimer_mode mode)
{
	while (task.state != TASK_RUNNING)
		if (!advance(expires ? *expires : KTIME_MAX))
			task.state = TASK_RUNNING;
	return 0;
}

void msleep(unsigned int ms)
{
	now = ktime_add_ms(now, ms);
}

void shim_queue_work(struct workqueue_struct *queue, struct work_struct *work, unsigned long delay)
{
	assert(!queued || queued == work);
	queued = work;
	queued_for = now + (ktime_t)delay * TICK_NSEC;
}

void shim_cancel_work(struct work_struct *work)
{
	if (queued == work)
		queued = NULL;
}

void let_pass(unsigned int ms)
{
	ktime_t end = ktime_add_ms(now, ms);

	while (now < end) {
		struct work_struct *work = queued;

		if (work && queued_for <= now) {
			queued = NULL;
			work->function(work);
		} else {
			advance(work ? min(queued_for, end) : end);
		}
	}
}
