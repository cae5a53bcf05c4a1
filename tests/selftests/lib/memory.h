/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MEMORY_H
#define MEMORY_H

/* What the whole kernel has allocated and cannot give back, once its caches are emptied. */
long kernel_memory_kib(void);

#endif
