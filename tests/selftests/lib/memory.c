// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "memory.h"
#include "rig.h"

long kernel_memory_kib(void)
{
	struct output output = run("echo 3 >/proc/sys/vm/drop_caches; %s; %s /proc/meminfo",
				   "for c in /sys/kernel/slab/*; do echo 1 >$c/shrink; done",
				   "awk '/^(SUnreclaim|VmallocUsed)/ { n += $2 } END { print n }'");

	return to_int(strtok(output.out, "\n"));
}
