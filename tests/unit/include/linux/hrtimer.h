/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_HRTIMER_H
#define SHIM_LINUX_HRTIMER_H

#include <linux/ktime.h>

enum hrtimer_mode { HRTIMER_MODE_ABS };

int schedule_hrtimeout_range(ktime_t *expires, u64 slack, enum hrtimer_mode mode);

#endif
