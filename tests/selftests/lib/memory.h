/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MEMORY_H
#define MEMORY_H

/* What the whole kernel has allocated and cannot give back, once its caches are emptied. */
long kernel_memory_kib(void);
/* What kmalloc() and vmalloc() have given out, which is where the driver takes its memory. */
long kmalloc_bytes(void);
/* The number after @label in a file of /proc. */
long proc_number(const char *path, const char *label);

#endif
