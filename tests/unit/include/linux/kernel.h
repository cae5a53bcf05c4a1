/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_KERNEL_H
#define SHIM_LINUX_KERNEL_H

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/limits.h>
#include <linux/types.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif
#define BUILD_BUG_ON(condition) _Static_assert(!(condition), #condition)
#define hex_asc_upper_lo(x) ("0123456789ABCDEF"[(x) & 0x0f])

static inline int hex_to_bin(unsigned char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	c |= 0x20;
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

static inline int kstrtou32(const char *text, unsigned int base, u32 *result)
{
	char *end;
	unsigned long long number = strtoull(text, &end, (int)base);

	if (end == text || *end)
		return -EINVAL;
	if (number > UINT_MAX)
		return -ERANGE;
	*result = number;
	return 0;
}

#endif
