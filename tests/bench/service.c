// SPDX-License-Identifier: GPL-2.0
/* What signagectl keep costs once its displays are on, and it has nothing to do. */
#include <glob.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "bench.h"
#include "lib/clock.h"
#include "lib/private.h"
#include "lib/trial.h"

/* It has the most IDs, and a network port. */
#define MODEL		"samsung-mdc"
#define START_MS	1800000
#define REST_MS		60000
#define IDLE_MINUTES	10

struct site {
	const char *name;
	enum transport link;
	int ports, chain;
	int idle_minutes;	/* fewer where the polling is dear to the host */
	double limit_mb;
};

struct cost {
	const struct site *site;
	int processes;
	long pss_kib, sleeps;
};

static const struct site sites[] = {
	{ "1-pty", PTY, 1, 1, IDLE_MINUTES, 2 },
	{ "1-tcp", TCP, 1, 1, IDLE_MINUTES, 2 },
	{ "1000-chained", PTY, 4, 250, IDLE_MINUTES, 64 },
	/* A simulator each: 1000 would take the host too long. So a quarter of the limit, too. */
	{ "250-tcp", TCP, 250, 1, 1, 16 },
};

/* The sum, over the files that match, of the number after @label. */
static long sum_of(const char *pattern, const char *label)
{
	char row[256];
	glob_t files;
	long sum = 0;

	if (glob(pattern, 0, NULL, &files))
		return 0;
	for (size_t i = 0; i < files.gl_pathc; i++) {
		FILE *file = fopen(files.gl_pathv[i], "r");

		while (file && fgets(row, sizeof(row), file))
			if (!strncmp(row, label, strlen(label)))
				sum += strtol(row + strlen(label), NULL, 10);
		if (file)
			fclose(file);
	}
	globfree(&files);
	return sum;
}

/* Every signagectl there is, whoever started it: what holds the ports is part of the service. */
static void measure(struct cost *cost)
{
	glob_t all;

	*cost = (struct cost){ cost->site };
	if (glob("/proc/[0-9]*", 0, NULL, &all))
		fail("there is no /proc");
	for (size_t i = 0; i < all.gl_pathc; i++) {
		const char *dir = all.gl_pathv[i];
		char program[256] = "";

		if (readlink(format("%s/exe", dir), program, sizeof(program) - 1) < 0 ||
		    strcmp(basename(program), "signagectl"))
			continue;
		cost->processes++;
		cost->pss_kib += sum_of(format("%s/smaps_rollup", dir), "Pss:");
		cost->sleeps += sum_of(format("%s/task/*/status", dir), "voluntary_ctxt_switches:");
	}
	globfree(&all);
}

static char *prepare(const struct site *site, struct line *lines)
{
	size_t length;
	char *text;
	FILE *config = open_memstream(&text, &length);

	for (int port = 0; port < site->ports; port++) {
		line_for_keep(&lines[port], site->link, MODEL, format("1-%d", site->chain), port);
		sim(&lines[port], "set @all power 0");
		for (int id = 1; id <= site->chain; id++)
			fprintf(config, "[screen-%d-%d]\nport = %s\nmodel = %s\nid = %d\n%s\n",
				port, id, lines[port].tty, MODEL, id, "hours = 08:00-20:00");
	}
	fclose(config);
	return file_of("%s", text);
}

static void run_site(int index, void *context)
{
	struct cost *cost = context, before = *cost;
	const struct site *site = cost->site;
	struct line *lines = calloc(site->ports, sizeof(*lines));
	struct rlimit files = { 8192, 8192 };
	struct command keep;
	char *config;
	long since;

	/* For the simulators' output, two files each. */
	setrlimit(RLIMIT_NOFILE, &files);
	set_clock("2031-03-03 10:00:00");
	config = prepare(site, lines);
	keep = command_start("signagectl -c %s keep 2>&1", config);
	since = now_ms();
	for (int port = 0; port < site->ports; port++) {
		while (strchr(sim(&lines[port], "get @all power"), '0')) {
			if (now_ms() - since > START_MS || waitpid(keep.pid, NULL, WNOHANG))
				fail("keep left displays off:\n%.4000s", command_output(&keep));
			sleep_ms(5000);
		}
	}
	sleep_ms(REST_MS);
	measure(&before);
	sleep_ms(60000L * site->idle_minutes);
	measure(cost);
	cost->sleeps -= before.sleeps;

	if (waitpid(keep.pid, NULL, WNOHANG))
		fail("keep ended by itself:\n%.4000s", command_output(&keep));
	kill(keep.pid, SIGTERM);
	reap(keep.pid);
	for (int port = 0; port < site->ports; port++)
		line_close(&lines[port]);
}

/* SITE in the environment chooses one. */
void bench_service(void)
{
	struct cost *cost = shared(sizeof(*cost));
	const char *chosen = getenv("SITE");

	printf("%-14s %9s %9s  %s\n", "displays", "processes", "PSS, MB", "wake-ups");
	for (const struct site *site = sites; site < sites + ARRAY_SIZE(sites); site++) {
		double mb;

		if (chosen && strcmp(chosen, site->name))
			continue;
		cost->site = site;
		at_once(1, run_site, cost);
		mb = (double)cost->pss_kib * 1024 / 1e6;
		printf("%-14s %9d %9.2f  %ld in %d idle minutes\n", site->name, cost->processes, mb,
		       cost->sleeps, site->idle_minutes);
		target(mb, site->limit_mb, "keep with %s: PSS, MB", site->name);
	}
	if (!cost->site)
		fail("there is no site '%s'", chosen);
}
