/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_JIFFIES_H
#define SHIM_LINUX_JIFFIES_H

#include <linux/ktime.h>

#define TICK_NSEC		(4 * NSEC_PER_MSEC)
#define nsecs_to_jiffies(ns)	((ns) / TICK_NSEC)

#endif
