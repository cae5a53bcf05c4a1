/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_SCHED_H
#define SHIM_LINUX_SCHED_H

#include <sys/types.h>

enum { TASK_RUNNING, TASK_INTERRUPTIBLE, TASK_KILLABLE, TASK_IDLE };

struct task_struct {
	pid_t pid;
	unsigned int state;
};

extern struct task_struct *const current;

#define set_current_state(new)	(current->state = (new))
#define wake_up_process(task)	((task)->state = TASK_RUNNING)

#endif
