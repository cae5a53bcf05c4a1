// SPDX-License-Identifier: GPL-2.0
/* How long power writes take beyond the display's own time. Every tunable is at its default. */
#include "bench.h"
#include "lib/facts.h"

/* The module's default, which the other parts switch off. */
#define POLL_MS			2000
#define LATE_MS			1100
#define LENGTHS			4
#define LONGEST_WARMUP_MS	30000
#define LONGEST_SHUTDOWN_MS	12000
/* Longer than any warm-up, and than a vendor's pause after it. */
#define REST_MS			35000
#define CHAIN			9
#define CHAIN_WARMUP_MS		17390

static const struct {
	const char *name;
	bool says_on;	/* from the start of its warm-up, and not only at the end */
} styles[] = {
	{ "deaf" }, { "rough" }, { "unanswered" }, { "power-only", true }, { "refuses", true },
};

struct lateness {
	struct samples on, off, silent_off;
};

/* Writes the power, and returns how long after the simulator's first @event that returned. */
static double switch_power(const struct line *line, const char *value, const char *event)
{
	char *history, *row;
	double returned;

	sim(line, "history clear");
	attr_set(line->display[0], "power", "%s", value);
	returned = clock_ms();
	history = sim(line, "history");
	while ((row = strsep(&history, "\n")))
		if (strstr(row, event))
			return returned - strtod(row, NULL) / 1000;
	fail("%s: power %s succeeded before '%s'", line->model, value, event);
}

/* The delay depends on where in the driver's cycle of questions the display changes. */
static void time_cycles(const char *model, const char *standby, struct samples *on,
			struct samples *off, unsigned int seed)
{
	struct line line;

	line_open(&line, PTY, model, NULL, .poll_ms = POLL_MS);
	sim(&line, "option standby %s", standby);
	for (size_t i = 0; i < LENGTHS * ARRAY_SIZE(styles); i++) {
		int warmup_ms = 1 + rand_r(&seed) % LONGEST_WARMUP_MS;

		sim(&line, "option shutdown %d", 1 + rand_r(&seed) % LONGEST_SHUTDOWN_MS);
		sim(&line, "option warmup %d", warmup_ms);
		sim(&line, "option warmup-style %s", styles[i / LENGTHS].name);
		samples_add(off, switch_power(&line, "0", " local power 0"));
		sleep_ms(REST_MS);
		samples_add(on, switch_power(&line, "1", " set power 1") -
				(styles[i / LENGTHS].says_on ? 0 : warmup_ms));
		sleep_ms(REST_MS);
	}
	line_close(&line);
}

void bench_power(void)
{
	printf("from the display's showing it to the write's return\n%-14s %-17s %-17s %s\n", "",
	       "on", "off", "off, silent standby");
	for_each_model(facts) {
		int pause_ms = facts->request.power_on_pace_ms;
		int limit = pause_ms > LATE_MS ? pause_ms : LATE_MS;
		struct lateness *late = calloc(1, sizeof(*late));

		time_cycles(facts->model, "refuses", &late->on, &late->off, 1);
		time_cycles(facts->model, "silent", &late->on, &late->silent_off, 2);
		printf("%-14s %s %s %s\n", facts->model, spread(&late->on), spread(&late->off),
		       spread(&late->silent_off));
		target(worst(&late->on), limit, "%s, power-on: worst ms late", facts->model);
		target(worst(&late->off), limit, "%s, power-off: worst ms late", facts->model);
		target(worst(&late->silent_off), limit, "%s, power-off into silence: worst ms late",
		       facts->model);
		free(late);
	}
}

static double time_all_on(const char *model, int displays)
{
	char *const all_on[] = { "/usr/bin/signagectl", "--all", "set", "power=on", NULL };
	struct samples samples = { };
	struct line line;

	line_open(&line, PTY, model, format("1-%d", displays), .poll_ms = POLL_MS);
	sim(&line, "option @all warmup %d", CHAIN_WARMUP_MS);
	ctl("--all set power=off");
	sleep_ms(REST_MS);
	TIME(&samples, spawn(all_on));
	for (int id = 1; id <= displays; id++)
		if (!sim_int(&line, "get @%d power", id))
			fail("%s: display %d of %d is dark", model, id, displays);
	if (median(&samples) < CHAIN_WARMUP_MS)
		fail("%s: power-on returned during the warm-up", model);
	line_close(&line);
	return median(&samples);
}

void bench_power_chain(void)
{
	printf("signagectl --all set power=on, deaf for %d ms\n", CHAIN_WARMUP_MS);
	for_each_model(facts) {
		double one, all;

		if (!facts->ids)
			continue;
		one = time_all_on(facts->model, 1);
		all = time_all_on(facts->model, CHAIN);
		printf("%-14s one %5.0f  a chain of %d %5.0f\n", facts->model, one, CHAIN, all);
		target(all / CHAIN_WARMUP_MS, 1.5, "%s, all on, chain of %d: warm-ups",
		       facts->model, CHAIN);
	}
}
