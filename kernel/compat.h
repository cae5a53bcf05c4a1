/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the kernels that this builds for, from 6.1 on. */
#ifndef SIGNAGE_COMPAT_H
#define SIGNAGE_COMPAT_H

#include <linux/types.h>
#include <linux/version.h>

/* These were parts of kernel.h, which is ceasing to include them. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 7, 0)
#include <linux/kernel.h>
#else
#include <linux/array_size.h>
#include <linux/hex.h>
#include <linux/sprintf.h>
#endif

/* What serdev's receive_buf() returns. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#define SIGNAGE_SERDEV_COUNT	int
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define SIGNAGE_SERDEV_COUNT	ssize_t
#else
#define SIGNAGE_SERDEV_COUNT	size_t
#endif

/* The count and the flags of a line discipline's receive_buf2(). */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define SIGNAGE_LDISC_COUNT	int
#define SIGNAGE_LDISC_FLAG	char
#else
#define SIGNAGE_LDISC_COUNT	size_t
#define SIGNAGE_LDISC_FLAG	u8
#endif

/* The device that a class's dev_uevent() gets. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define SIGNAGE_UEVENT_DEVICE	struct device
#else
#define SIGNAGE_UEVENT_DEVICE	const struct device
#endif

#endif /* SIGNAGE_COMPAT_H */
