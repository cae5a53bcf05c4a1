/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_KREF_H
#define SHIM_LINUX_KREF_H

struct kref {
	unsigned int count;
};

#define kref_init(kref)	((kref)->count = 1)
#define kref_get(kref)	((kref)->count++)

static inline void kref_put(struct kref *kref, void (*release)(struct kref *kref))
{
	if (!--kref->count)
		release(kref);
}

#endif
