/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_WAIT_H
#define SHIM_LINUX_WAIT_H

#include <assert.h>

#include <linux/types.h>

typedef u8 wait_queue_head_t;

/* With one thread, what is not true yet never will be. */
#define wait_event(queue, condition)	({ (void)(queue); assert(condition); })
#define init_waitqueue_head(queue)	((void)(queue))
#define wake_up(queue)			((void)(queue))

#endif
