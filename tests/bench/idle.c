// SPDX-License-Identifier: GPL-2.0
/* What displays cost while nobody uses them. */
#include "bench.h"
#include "lib/facts.h"
#include "lib/memory.h"

#define DISPLAYS	98
#define TRACING		"/sys/kernel/debug/tracing"

/* The driver has no timer but its work items, and no thread but the one that holds the port. */
static long wake_ups(void)
{
	run(": >" TRACING "/trace");
	attr_set(TRACING, "events/workqueue/workqueue_execute_start/enable", "1");
	attr_set(TRACING, "events/sched/sched_wakeup/enable", "1");
	sleep_ms(5000);
	run(": >" TRACING "/set_event");
	return to_int(strtok(run("grep -cE 'function signage_|comm=signagectl' %s/trace",
				 TRACING).out, "\n"));
}

/* Only a long chain shows one display's share, so models with few IDs are left out. */
static long most_kib_a_display(void)
{
	long before, each, most = 0;
	struct line line;

	for_each_model(facts) {
		if (!facts->ids || last_id_of(facts->model) < DISPLAYS)
			continue;
		line_prepare(&line, UART, facts->model, format("1-%d", DISPLAYS));
		before = kernel_memory_kib();
		line_attach(&line);
		each = (kernel_memory_kib() - before) / DISPLAYS;
		line_close(&line);

		printf("%-14s %ld KiB a display\n", facts->model, each);
		most = each > most ? each : most;
	}
	return most;
}

void bench_idle(void)
{
	long polling, idle;
	struct line line;

	target((double)most_kib_a_display(), 64, "kernel memory: KiB a display");

	line_prepare(&line, UART, "planar-ps", format("1-%d", DISPLAYS));
	line_attach(&line);
	attr_set(line.display[0], "poll_interval_ms", "2000");
	polling = wake_ups();
	if (!polling)
		fail("the trace does not show even the poller");
	attr_set(line.display[0], "poll_interval_ms", "0");
	attr_set(line.display[0], "volume", "30");
	idle = wake_ups();
	line_close(&line);

	printf("wake-ups in 5 s: %ld with one display polled, %ld with none\n", polling, idle);
	target((double)idle, 0, "wake-ups with polling off");
}
