// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "memory.h"
#include "rig.h"

static char *whole_file(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	size_t size;

	if (!file || getdelim(&text, &size, '\0', file) < 0)
		fail("reading %s: %m", path);
	fclose(file);
	return text;
}

long proc_number(const char *path, const char *label)
{
	const char *found = strstr(whole_file(path), label);

	if (!found)
		fail("there is no '%s' in %s", label, path);
	return strtol(found + strlen(label), NULL, 10);
}

long kmalloc_bytes(void)
{
	char *rest = whole_file("/proc/slabinfo"), *row, name[64];
	long bytes = 0, objects, size;

	/* Freed objects count until their cache is shrunk, those in KASAN's quarantine too. */
	while ((row = strsep(&rest, "\n")))
		if (sscanf(row, "kmalloc-%63s %ld", name, &objects) == 2 && objects)
			attr_set(format("/sys/kernel/slab/kmalloc-%s", name), "shrink", "1");

	for (rest = whole_file("/proc/slabinfo"); (row = strsep(&rest, "\n"));)
		if (sscanf(row, "kmalloc-%*s %ld %*d %ld", &objects, &size) == 2)
			bytes += objects * size;
	if (!bytes)
		fail("/proc/slabinfo has no kmalloc caches");
	return bytes + 1024 * proc_number("/proc/meminfo", "VmallocUsed:");
}

long kernel_memory_kib(void)
{
	struct output output = run("echo 3 >/proc/sys/vm/drop_caches; %s; %s /proc/meminfo",
				   "for c in /sys/kernel/slab/*; do echo 1 >$c/shrink; done",
				   "awk '/^(SUnreclaim|VmallocUsed)/ { n += $2 } END { print n }'");

	return to_int(strtok(output.out, "\n"));
}
