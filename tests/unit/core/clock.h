/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel as one thread with a fake clock. Time passes only while that thread sleeps, or in
 * let_pass(). So the poller never runs during a read or a write: the selftests cover that.
 */
#ifndef CLOCK_H
#define CLOCK_H

#include <linux/ktime.h>

/* Bytes arrive and the poller runs. A poll that has begun is finished. */
void let_pass(unsigned int ms);
s64 now_ms(void);

/* line.c has these: when the next byte arrives, or KTIME_MAX; and its arrival. */
ktime_t next_byte_due(void);
void deliver_byte(void);

#endif
