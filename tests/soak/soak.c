// SPDX-License-Identifier: GPL-2.0
/*
 * Many processes at once on bad lines. It runs in the guest, where the simulators' clock is ours.
 *
 *	-l LINE		only that line; may be repeated
 *	-c COMMAND	for the simulators, before each round
 *	-k		only keys, each written twice: the judge has to object
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/memory.h"
#include "soak.h"

#define USAGE		"usage: soak [-k] [-l LINE]... [-c COMMAND] OPERATIONS SEED"
#define FAULT_PERCENT	5
#define ROUND		2500
#define BAUD		115200
/* A delay can outlast a try, so that its answer meets a later request. */
#define TIMEOUT_MS	40
#define DELAY_MS	100
/*
 * With no ID, an answer that is two timeouts late may be taken for another's. So that line's
 * late answers come just after one timeout, which is long: a busy host can add 200 ms.
 */
#define NO_ID_TIMEOUT_MS 200
#define NO_ID_DELAY_MS	15
#define NO_ID_LATE_MS	210
#define NO_ID_LATE_EVERY 25
#define NO_ID_LATE_TIMES 2
#define NO_ID_RARITY	4
#define CYCLE_EVERY	200
#define OFF_TO_ON	(2L * WORKERS)
/* The allocators' own unrest. In a long run, a byte lost in each operation would exceed it. */
#define KMALLOC_KIB	64
/* The rest of the kernel's caches are also stirred by all our processes. */
#define KERNEL_KIB	384

/* The chosen ones are at the front. */
static struct target *targets;
static size_t nr_offered, nr_targets;
static bool keys_twice;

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
			.acks = !facts->request.acked ? NO_ACKS :
				facts->acks_name_the_set ? NAMED_ACKS : UNNAMED_ACKS,
			.queries = true, .timeout_ms = TIMEOUT_MS,
			.key_frame = format(" %s ", facts->frame.in_any_key),
		});
	offer((struct target){
		.name = "planar-ps, no ID", .facts = facts_of("planar-ps"), .ids = "none",
		.acks = UNNAMED_ACKS, .timeout_ms = NO_ID_TIMEOUT_MS, .key_frame = " 35 41 ",
	});
}

static void open_line(struct target *target)
{
	attach_unpolled();
	line_open(&target->line, PTY, target->facts->model, target->ids, .baud = BAUD);
	target->keys = format(" %s ", attr_read(target->line.display[0], "key_choices"));
}

long cache_time_ms(int display)
{
	return display ? 50 : 0;
}

static const struct target *draw_target(unsigned int *seed)
{
	const struct target *target;

	/* The line with no ID has to wait out each loss. With a full share it would hold all up. */
	do {
		target = &targets[rand_r(seed) % nr_targets];
	} while (!target->queries && rand_r(seed) % NO_ID_RARITY);
	return target;
}

static const char *draw_key(const struct target *target, unsigned int *seed)
{
	static const char *const keys[] = { "menu", "up", "down", "left", "right", "input" };
	const char *key;

	do {
		key = keys[rand_r(seed) % ARRAY_SIZE(keys)];
	} while (!strstr(target->keys, format(" %s ", key)));
	return key;
}

static enum setting draw_setting(const struct target *target, unsigned int *seed)
{
	if (target->facts->confuses_contrast_and_backlight && rand_r(seed) % 2)
		return rand_r(seed) % 2 ? CONTRAST : BACKLIGHT;
	return rand_r(seed) % 2 ? VOLUME : rand_r(seed) % POWER;
}

static void plan(struct operation *operation, unsigned int *seed)
{
	/* With the same two values, the one's ack often fits the other's write. */
	static const char *const words[][2] = {
		[INPUT] = { "hdmi1", "vga1" }, [MUTE] = { "0", "1" },
		[CONTRAST] = { "40", "60" }, [BACKLIGHT] = { "40", "60" },
	};
	const struct target *target = draw_target(seed);
	int dice = rand_r(seed) % 10, number = rand_r(seed);

	*operation = (struct operation){
		.target = target,
		.display = rand_r(seed) % target->line.count,
		.kind = keys_twice || dice == 9 ? KEY : dice < 4 ? READ : WRITE,
		.setting = draw_setting(target, seed),
		.twice = keys_twice,
	};
	if (operation->kind == KEY)
		snprintf(operation->value, 16, "%s", draw_key(target, seed));
	else if (operation->setting != VOLUME)
		snprintf(operation->value, 16, "%s", words[operation->setting][number % 2]);
	else
		snprintf(operation->value, 16, "%d", number % 101);
}

/* One worker switches a display off, does one other operation, and switches it on again. */
static void plan_power_cycle(struct operation *off)
{
	struct operation *on = off + OFF_TO_ON;

	off->kind = WRITE;
	off->setting = POWER;
	*on = *off;
	snprintf(off->value, sizeof(off->value), "0");
	snprintf(on->value, sizeof(on->value), "1");
}

static void plan_all(struct operation *operations, long count, unsigned int *seed)
{
	for (long n = 0; n < count; n++)
		plan(&operations[n], seed);
	for (long n = 0; n + CYCLE_EVERY <= count; n += CYCLE_EVERY)
		plan_power_cycle(&operations[n + rand_r(seed) % (CYCLE_EVERY - OFF_TO_ON)]);
}

/* On a line that is sound again, each display has to come back, with nothing still under way. */
static void calm(const struct target *target)
{
	sim(&target->line, "noise 0");
	sim(&target->line, "next clear");
	for (int i = 0; i < target->line.count; i++) {
		attr_set(target->line.display[i], "poll_interval_ms", "0");
		attr_set(target->line.display[i], "reply_timeout_ms", "5000");
		attr_set(target->line.display[i], "cache_time_ms", "0");
		/* Its last power-on may have failed. With no queries, only a write can tell. */
		if (!target->queries || !sim_int(&target->line, "get %s power", i ? "@2" : ""))
			attr_set(target->line.display[i], "power", "1");
		attr_wait(target->line.display[i], "power", "1");
	}
}

static void stir(struct target *target, unsigned int seed, const char *command)
{
	/* Enough for three power-ons. */
	int warmup_ms = target->facts->request.power_on_pace_ms * 5 / 2;
	int nr_settings = target->facts->confuses_contrast_and_backlight ? NR_SETTINGS : CONTRAST;
	const struct line *line = &target->line;

	sim(line, "history clear");
	frames_clear(line);
	for (int i = 0; i < line->count; i++) {
		for (int n = 0; n < nr_settings; n++)
			snprintf(target->start[i][n], sizeof(target->start[i][n]), "%s",
				 sim(line, "get %s %s", i ? "@2" : "", setting_name(target, n)));
		attr_set(line->display[i], "reply_timeout_ms", "%d", target->timeout_ms);
		attr_set(line->display[i], "warmup_timeout_ms", "%d", warmup_ms);
		attr_set(line->display[i], "command_gap_ms", "0");
		attr_set(line->display[i], "cache_time_ms", "%ld", cache_time_ms(i));
		attr_set(line->display[i], "poll_interval_ms", "500");
	}
	sim(line, "option noise-delay %d", target->queries ? DELAY_MS : NO_ID_DELAY_MS);
	sim(line, "noise %d %u", FAULT_PERCENT, seed);
	if (command)
		sim(line, "%s", command);
	for (int i = 0; !target->queries && i < NO_ID_LATE_TIMES; i++)
		sim(line, "next skip %d do delay %d", (i + 1) * NO_ID_LATE_EVERY, NO_ID_LATE_MS);
}

/* Returns whether memory is as it was after the first round. */
static bool memory_steady(long done)
{
	static long first_kernel, first_kmalloc;
	long kernel = kernel_memory_kib(), kmalloc = kmalloc_bytes() / 1024;

	first_kernel = first_kernel ?: kernel;
	first_kmalloc = first_kmalloc ?: kmalloc;
	printf("%ld operations; since the first %d, kmalloc and vmalloc %+ld KiB, all %+ld KiB\n",
	       done, ROUND, kmalloc - first_kmalloc, kernel - first_kernel);
	return kmalloc - first_kmalloc <= KMALLOC_KIB && kernel - first_kernel <= KERNEL_KIB;
}

/*
 * A driver that failed everything would never be wrong. Impossible operations are left out,
 * because their number depends on the order in which the workers happen to run.
 */
static bool did_its_job(const struct target *target, const struct tally *tally)
{
	long possible = tally->operations - tally->impossible;

	if (tally->succeeded > possible * 3 / 4)
		return true;
	printf("too few successes: %s, %ld of %ld that were possible\n", target->name,
	       tally->succeeded, possible);
	return false;
}

static bool report(const struct tally *tallies)
{
	long power_offs = 0, signalled = 0;
	bool sound = true;

	printf("%-16s %10s %9s %6s %10s %9s | %13s %11s %9s | %13s %13s %10s\n", "line",
	       "operations", "succeeded", "faults", "power-offs", "signalled", "false success",
	       "wrong value", "key twice", "unconfirmable", "duplicate ack", "silent off");
	for (size_t i = 0; i < nr_targets; i++) {
		const struct tally *tally = &tallies[i];

		printf("%-16s %10ld %9ld %6ld %10ld %9ld | %13ld %11ld %9ld | %13ld %13ld %10ld\n",
		       targets[i].name, tally->operations, tally->succeeded, tally->faults,
		       tally->power_offs, tally->signalled, tally->false_successes,
		       tally->wrong_values, tally->keys_repeated, tally->unconfirmable,
		       tally->duplicate_acks, tally->silent_offs);
		sound &= !tally->false_successes && !tally->wrong_values && !tally->keys_repeated;
		sound &= did_its_job(&targets[i], tally) && tally->faults;
		power_offs += tally->power_offs;
		signalled += tally->signalled;
	}
	return sound && power_offs && signalled;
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

/* Returns the command for the simulators, if any. */
static const char *take_options(int argc, char **argv)
{
	const char *command = NULL;
	int option;

	offer_lines();
	while ((option = getopt(argc, argv, "kl:c:")) != -1) {
		if (option == 'k')
			keys_twice = true;
		else if (option == 'l')
			choose_line(optarg);
		else if (option == 'c')
			command = optarg;
		else
			fail(USAGE);
	}
	if (argc - optind != 2)
		fail(USAGE);
	nr_targets = nr_targets ?: nr_offered;
	return command;
}

int main(int argc, char **argv)
{
	struct operation *operations = mmap(NULL, ROUND * sizeof(*operations), PROT_READ |
					    PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	const char *command = take_options(argc, argv);
	struct tally *tallies = calloc(nr_targets, sizeof(*tallies));
	bool sound, steady = true;
	unsigned int seed;
	long total;

	/* Neither fail() nor fork() may find a finding still in the buffer. */
	setlinebuf(stdout);
	if (operations == MAP_FAILED || !tallies)
		fail("no memory for the results");
	total = to_int(argv[optind]);
	if (total < CYCLE_EVERY)
		fail("it takes %d operations to get one power cycle", CYCLE_EVERY);
	seed = to_int(argv[optind + 1]);
	for (size_t i = 0; i < nr_targets; i++)
		open_line(&targets[i]);

	for (long done = 0, count; done < total; done += count) {
		count = total - done < ROUND ? total - done : ROUND;
		plan_all(operations, count, &seed);
		for (size_t i = 0; i < nr_targets; i++)
			stir(&targets[i], rand_r(&seed), command);
		perform_all(operations, count, rand_r(&seed));
		for (size_t i = 0; i < nr_targets; i++) {
			calm(&targets[i]);
			judge(&targets[i], operations, count, &tallies[i]);
		}

		if (total > ROUND)
			steady = memory_steady(done + count);
	}
	for (size_t i = 0; i < nr_targets; i++)
		line_close(&targets[i].line);
	sound = report(tallies);
	free(tallies);
	return !sound || !steady;
}
