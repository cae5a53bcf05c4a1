/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_SUSPEND_H
#define SHIM_LINUX_SUSPEND_H

/* The system never sleeps. */
enum { PM_HIBERNATION_PREPARE = 1, PM_SUSPEND_PREPARE, PM_RESTORE_PREPARE };

#define register_pm_notifier(block)	((void)(block), 0)
#define unregister_pm_notifier(block)	((void)(block))

#endif
