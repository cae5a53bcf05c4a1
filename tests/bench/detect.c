// SPDX-License-Identifier: GPL-2.0
/* How long signagectl detect takes, as a whole process, for each model at its defaults. */
#include "bench.h"
#include "lib/facts.h"

#define ROUNDS	3

static double time_detect(const struct line *line, int latency_ms, int rounds)
{
	struct samples samples = { };
	struct output output;

	sim(line, "option latency %d", latency_ms);
	while (rounds--) {
		TIME(&samples, output = run("exec signagectl --json detect %s", line->tty));
		if (!strstr(output.out, format("\"%s\"", line->model)))
			fail("a %s was not found: %s%s", line->model, output.out, output.err);
	}
	return median(&samples);
}

void bench_detect(void)
{
	double prompt, on, standby, slow, longest = 0, longest_slow = 0;
	struct line line;

	printf("%-14s %10s %10s %10s %10s\n", "answers after", "0", "100", "in standby", "600");
	for_each_model(facts) {
		line_prepare(&line, PTY, facts->model, NULL);
		prompt = time_detect(&line, 0, 1);
		on = time_detect(&line, 100, ROUNDS);
		slow = time_detect(&line, 600, 1);
		sim(&line, "set power 0");
		standby = time_detect(&line, 100, 1);
		line_close(&line);

		printf("%-14s %10.0f %10.0f %10.0f %10.0f\n", facts->model, prompt, on, standby,
		       slow);
		longest = on > longest ? on : longest;
		longest = standby > longest ? standby : longest;
		longest_slow = slow > longest_slow ? slow : longest_slow;
	}
	printf("the longest with answers after 600 ms: %.0f\n", longest_slow);
	target(longest, 3000, "detect, the slowest model, answers after 100 ms: ms");
}
