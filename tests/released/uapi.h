/* SPDX-License-Identifier: GPL-2.0 */
/* The words of each release's uapi.c, which is compiled for 32 and 64 bits and never run. */
#ifndef RELEASED_UAPI_H
#define RELEASED_UAPI_H

#include <linux/signage.h>

#define NUMBER(name, number) _Static_assert((name) == (number), #name)

#define STRUCT(name, size, alignment) \
	_Static_assert(sizeof(struct name) == (size) && _Alignof(struct name) == (alignment), #name)

#define MEMBER(name, member, offset, type) \
	_Static_assert(__builtin_offsetof(struct name, member) == (offset) && \
		       __builtin_types_compatible_p(typeof(((struct name *)0)->member), type), \
		       #name "." #member)

#endif
