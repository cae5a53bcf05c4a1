// SPDX-License-Identifier: GPL-2.0
/*
 * Several processes at once on bad lines, to displays with bad habits. It runs in the guest, where
 * the simulators' clock is ours. Every tunable is at its default, so it needs virtual time.
 *
 *	-l LINE		only that line; may be repeated
 *	-c COMMAND	for the simulators, before each round
 *	-f		show what led to each false failure
 *	-k		only keys, each written twice: the judge has to object
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/memory.h"
#include "lib/wire.h"
#include "soak.h"

#define USAGE		"usage: soak [-fk] [-l LINE]... [-c COMMAND] OPERATIONS SEED"
#define FAULT_PERCENT	5
#define FALSE_FAILURE_PERCENT 5
#define LONGEST_ROUND	500
/* On a slow line each byte is a wake-up, and those are most of the host's work. */
#define BAUD		460800
/* Longer than any shutdown, warm-up or late frame. */
#define SETTLE_MS	(LONGEST_SHUTDOWN_MS + 10000)
/* The allocators' own unrest. In a long run, a byte lost in each operation would exceed it. */
#define KMALLOC_KIB	64
/* The rest of the kernel's caches are also stirred by all our processes. */
#define KERNEL_KIB	384

struct options options;
/* The chosen ones are at the front. */
static struct target *targets;
static size_t nr_offered, nr_targets;

static void offer(struct target target)
{
	targets = reallocarray(targets, nr_offered + 1, sizeof(*targets));
	if (!targets)
		fail("no memory for the lines");
	targets[nr_offered++] = target;
}

/* A line of each model, with two displays where it has IDs, and one that cannot be asked. */
static void offer_lines(void)
{
	for_each_model(facts)
		offer((struct target){
			.name = facts->model, .facts = facts, .ids = facts->ids ? "1,2" : NULL,
			.queries = true, .key_frame = format(" %s ", facts->frame.in_any_key),
		});
	offer((struct target){
		.name = "planar-ps, no ID", .facts = facts_of("planar-ps"), .ids = "none",
		.key_frame = " 35 41 ",
	});
}

static void set_polling(const struct target *target, long interval_ms)
{
	for (int i = 0; i < target->line.count; i++)
		attr_set(target->line.display[i], "poll_interval_ms", "%ld", interval_ms);
}

static void open_line(struct target *target)
{
	const char *display;

	line_open(&target->line, PTY, target->facts->model, target->ids,
		  .baud = target->facts->fastest_baud ?: BAUD);
	line_make_wakeable(&target->line);
	display = target->line.display[0];
	target->keys = format(" %s ", attr_read(display, "key_choices"));
	target->poll_ms = attr_int(display, "poll_interval_ms");
	target->cache_ms = attr_int(display, "cache_time_ms");
	target->timeout_ms = attr_int(display, "reply_timeout_ms");
	/* The lines take turns. Polling those that wait would be most of the work. */
	set_polling(target, 0);
	sim(&target->line, "option @all shutdown 1");
	/*
	 * A delay can outlast a try, so that its answer meets a later request. With no ID, an
	 * answer that is two timeouts late may be taken for another's, so delays are shorter.
	 */
	sim(&target->line, "option noise-delay %ld",
	    target->timeout_ms * (target->queries ? 6 : 3) / 4);
}

static void stir(struct target *target, const char *standby, unsigned int seed)
{
	int nr_settings = target->facts->confuses_contrast_and_backlight ? NR_SETTINGS : CONTRAST;
	const struct line *line = &target->line;

	sim(line, "history clear");
	frames_clear(line);
	for (int i = 0; i < line->count; i++)
		for (int n = 0; n < nr_settings; n++)
			snprintf(target->start[i][n], sizeof(target->start[i][n]), "%s",
				 sim(line, "get %s %s", address_of(target, i),
				     setting_name(target, n)));
	sim(line, "option @all standby %s", standby);
	sim(line, "noise %d %u", FAULT_PERCENT, seed);
	if (options.command)
		sim(line, "%s", options.command);
	set_polling(target, target->poll_ms);
}

static void calm(const struct target *target)
{
	sim(&target->line, "noise 0");
	sim(&target->line, "next clear");
	set_polling(target, 0);
	sleep_ms(SETTLE_MS);
}

/* On a line that is sound again, each display has to come back. Its power-on may have failed. */
static void revive(const struct target *target)
{
	for (int i = 0; i < target->line.count; i++) {
		attr_set(target->line.display[i], "power", "1");
		sim_wait(&target->line, "1", "get %s power", address_of(target, i));
	}
	sleep_ms(SETTLE_MS + target->facts->startup_ms);
	/* With no queries, an acked value stands until a key. The next round starts with none. */
	if (!target->queries)
		attr_set(target->line.display[0], "key", "menu");
}

/* Each line gets one round. Returns how many of the @left operations that took. */
static long run_pass(struct operation *operations, long left, long passes, const char *standby,
		     unsigned int *seed)
{
	long done = 0, rounds = passes * (long)nr_targets;

	for (size_t i = 0; i < nr_targets; i++) {
		long count = (left - done) / rounds--;
		struct round round = { &targets[i], operations, operations + count };

		plan_round(&round, seed);
		stir(round.target, standby, rand_r(seed));
		perform_round(&round, rand_r(seed));
		calm(round.target);
		judge_round(&round);
		revive(round.target);
		done += count;
	}
	return done;
}

/* Returns whether memory is as it was at the first call. */
static bool memory_steady(long done)
{
	static long first_kernel, first_kmalloc, first_done;
	long kernel = kernel_memory_kib(), kmalloc = kmalloc_bytes() / 1024;

	first_done = first_done ?: done;
	first_kernel = first_kernel ?: kernel;
	first_kmalloc = first_kmalloc ?: kmalloc;
	printf("%ld operations; since the first %ld, kmalloc and vmalloc %+ld KiB, all %+ld KiB\n",
	       done, first_done, kmalloc - first_kmalloc, kernel - first_kernel);
	return kmalloc - first_kmalloc <= KMALLOC_KIB && kernel - first_kernel <= KERNEL_KIB;
}

/* A driver that failed everything would never be wrong. Nor would one that met no fault. */
static bool did_its_job(const struct target *target)
{
	const struct tally *tally = &target->tally;
	long possible = tally->operations - tally->impossible;

	if (tally->succeeded <= possible * 3 / 4)
		printf("too few successes: %s, %ld of %ld that were possible\n", target->name,
		       tally->succeeded, possible);
	else if (tally->false_failures * 100 > tally->operations * FALSE_FAILURE_PERCENT)
		printf("too many false failures: %s\n", target->name);
	else if (!tally->faults || !tally->ignored || !tally->power_writes || !tally->signalled)
		printf("too few operations to meet each kind of fault: %s\n", target->name);
	else
		return true;
	return false;
}

static bool report(void)
{
	bool sound = true;

	printf("%-16s %10s %9s %6s %7s %5s %9s | %13s %11s %11s %12s %9s | %7s %13s\n",
	       "line", "operations", "succeeded", "faults", "ignored", "power", "signalled",
	       "false success", "wrong value", "wrong error", "out of order", "key twice",
	       "excused", "false failure");
	for (size_t i = 0; i < nr_targets; i++) {
		const struct tally *tally = &targets[i].tally;

		printf("%-16s %10ld %9ld %6ld %7ld %5ld %9ld |", targets[i].name, tally->operations,
		       tally->succeeded, tally->faults, tally->ignored, tally->power_writes,
		       tally->signalled);
		printf(" %13ld %11ld %11ld %12ld %9ld | %7ld %13ld\n", tally->false_successes,
		       tally->wrong_values, tally->wrong_errors, tally->overtaken,
		       tally->keys_repeated, tally->excused, tally->false_failures);
		sound &= !tally->false_successes && !tally->wrong_values && !tally->wrong_errors &&
			 !tally->overtaken && !tally->keys_repeated;
		sound &= did_its_job(&targets[i]);
	}
	return sound;
}

static void choose_line(const char *name)
{
	char *names = "";

	for (size_t i = nr_targets; i < nr_offered; i++) {
		struct target chosen = targets[i];

		if (!strcmp(name, chosen.name)) {
			targets[i] = targets[nr_targets];
			targets[nr_targets++] = chosen;
			return;
		}
		names = format("%s '%s'", names, chosen.name);
	}
	fail("cannot choose the line '%s'; choose from:%s", name, names);
}

static void take_options(int argc, char **argv)
{
	int option;

	offer_lines();
	while ((option = getopt(argc, argv, "fkl:c:")) != -1) {
		if (option == 'f')
			options.shows_false_failures = true;
		else if (option == 'k')
			options.keys_twice = true;
		else if (option == 'l')
			choose_line(optarg);
		else if (option == 'c')
			options.command = optarg;
		else
			fail(USAGE);
	}
	if (argc - optind != 2)
		fail(USAGE);
	nr_targets = nr_targets ?: nr_offered;
}

/* Silence comes first: a driver may hold a display to having once answered in standby. */
static const char *standby_in(long pass, long passes)
{
	return pass < passes / 2 ? "silent" : pass % 2 ? "refuses" : "power-only";
}

int main(int argc, char **argv)
{
	struct operation *operations = mmap(NULL, LONGEST_ROUND * sizeof(*operations), PROT_READ |
					    PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	long total, passes, done = 0;
	bool steady = true;
	unsigned int seed;

	/* Neither fail() nor fork() may find a finding still in the buffer. */
	setlinebuf(stdout);
	if (operations == MAP_FAILED)
		fail("no memory for the results");
	take_options(argc, argv);
	total = to_int(argv[optind]);
	if (total < 1)
		fail(USAGE);
	passes = 2 + total / (LONGEST_ROUND * (long)nr_targets);
	seed = to_int(argv[optind + 1]);
	for (size_t i = 0; i < nr_targets; i++)
		open_line(&targets[i]);

	for (long pass = 0; pass < passes; pass++) {
		done += run_pass(operations, total - done, passes - pass, standby_in(pass, passes),
				 &seed);
		if (passes > 2)
			steady = memory_steady(done);
	}
	for (size_t i = 0; i < nr_targets; i++)
		line_close(&targets[i].line);
	return !report() || !steady;
}
