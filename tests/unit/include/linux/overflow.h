/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_OVERFLOW_H
#define SHIM_LINUX_OVERFLOW_H

/* The kernel's saturate. No size in a test comes near that. */
#define size_add(a, b)			((a) + (b))
#define size_mul(a, b)			((size_t)(a) * (b))
#define struct_size(p, member, count)	(sizeof(*(p)) + size_mul(count, sizeof(*(p)->member)))

#endif
