/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_SCHED_SIGNAL_H
#define SHIM_LINUX_SCHED_SIGNAL_H

/* No signal ever comes. The selftests send real ones. */
#define signal_pending_state(state, task)	((void)(state), (void)(task), false)
#define fatal_signal_pending(task)		((void)(task), false)

#endif
