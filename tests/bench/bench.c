// SPDX-License-Identifier: GPL-2.0
/* The driver beside the wire, a bare loop and scripts. Runs the parts for its kind of guest. */
#include "bench.h"

/* Only real time has the emulated hardware. Virtual time gives the same figures on any host. */
enum time { REAL = 1, VIRTUAL = 2 };

static const struct part {
	const char *name;
	void (*run)(void);
	enum time times;
} parts[] = {
	{ "exchanges", bench_exchanges, REAL },
	{ "pty", bench_pty, VIRTUAL },
	{ "power", bench_power, VIRTUAL },
	{ "power-chain", bench_power_chain, VIRTUAL },
	{ "warm-up", bench_warm_up, VIRTUAL },
	{ "cache", bench_cache, VIRTUAL },
	{ "keys", bench_keys, REAL },
	{ "schedule", bench_schedule, VIRTUAL },
	{ "chain", bench_chain, REAL },
	{ "dead", bench_dead, VIRTUAL },
	{ "polling", bench_polling, VIRTUAL },
	{ "ports", bench_ports, REAL },
	{ "idle", bench_idle, REAL },
	{ "detect", bench_detect, VIRTUAL },
	{ "network", bench_network, REAL | VIRTUAL },
	{ "mqtt", bench_mqtt, REAL | VIRTUAL },
	{ "wrong-minutes", bench_wrong_minutes, VIRTUAL },
	{ "service", bench_service, VIRTUAL },
};

static const struct part *find_part(const char *name)
{
	char *names = "";

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		if (!strcmp(name, parts[i].name))
			return &parts[i];
		names = format("%s %s", names, parts[i].name);
	}
	fail("there is no part '%s'; choose from:%s", name, names);
}

static void run_part(const struct part *part, enum time time)
{
	if (!(part->times & time))
		return;
	printf("\n%s, in %s time\n", part->name, time == REAL ? "real" : "virtual");
	part->run();
}

int main(int argc, char **argv)
{
	enum time time;

	if (argc < 2 || (strcmp(argv[1], "real") && strcmp(argv[1], "virtual")))
		fail("usage: bench real|virtual [PART...]");
	time = strcmp(argv[1], "real") ? VIRTUAL : REAL;
	setvbuf(stdout, NULL, _IOLBF, 0);
	attach_unpolled();
	for (int i = 2; i < argc; i++)
		run_part(find_part(argv[i]), time);
	for (size_t i = 0; argc == 2 && i < ARRAY_SIZE(parts); i++)
		run_part(&parts[i], time);
	print_targets();
	return 0;
}
