// SPDX-License-Identifier: GPL-2.0
/* bench [PART...]: the driver beside the wire, a bare loop and scripts. It runs in the guest. */
#include "bench.h"

static const struct {
	const char *name;
	void (*run)(void);
} parts[] = {
	{ "exchanges", bench_exchanges },
	{ "cache", bench_cache },
	{ "keys", bench_keys },
	{ "warm-up", bench_warm_up },
	{ "schedule", bench_schedule },
	{ "chain", bench_chain },
	{ "dead", bench_dead },
	{ "polling", bench_polling },
	{ "ports", bench_ports },
	{ "idle", bench_idle },
	{ "detect", bench_detect },
	{ "network", bench_network },
	{ "mqtt", bench_mqtt },
};

static void run_part(const char *name)
{
	char *names = "";

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		if (!strcmp(name, parts[i].name)) {
			printf("\n%s\n", name);
			parts[i].run();
			return;
		}
		names = format("%s %s", names, parts[i].name);
	}
	fail("there is no part '%s'; choose from:%s", name, names);
}

int main(int argc, char **argv)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	attach_unpolled();
	puts("Times are in ms, at 9600 baud: median / 99th percentile / worst.");
	for (int i = 1; i < argc; i++)
		run_part(argv[i]);
	for (size_t i = 0; argc == 1 && i < ARRAY_SIZE(parts); i++)
		run_part(parts[i].name);
	print_targets();
	return 0;
}
