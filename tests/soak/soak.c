// SPDX-License-Identifier: GPL-2.0
/*
 * soak OPERATIONS SEED [COMMAND]: many processes at once on bad lines. It runs
 * in the guest, where the simulators' clock is ours. COMMAND is for them.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "lib/memory.h"
#include "soak.h"

#define PROCESSES	8
#define FAULT_PERCENT	5
#define ROUND		2500
#define BAUD		115200
/* A delay can outlast a try, so that its answer meets a later request. */
#define TIMEOUT_MS	40
#define DELAY_MS	100
/* The allocators' own unrest. In a long run, a byte lost in each operation would exceed it. */
#define KMALLOC_KIB	64
/* The rest of the kernel's caches are also stirred by all our processes. */
#define KERNEL_KIB	384

const char *const settings[NR_SETTINGS] = { "volume", "input", "mute" };

static struct target targets[] = {
	{ "clevertouch-v", 0, false, "aa bb cc 07" },
	{ "i3touch-p", NR_DISPLAYS, true, "a9 16" },
	{ "planar-ps", NR_DISPLAYS, true, " 73 41 " },
	{ "viewsonic-lfd", NR_DISPLAYS, true, " 73 41 " },
};

long cache_time_ms(int display)
{
	return display ? 50 : 0;
}

static long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static void plan(struct operation *operation, unsigned int *seed)
{
	static const char *const keys[] = { "menu", "up", "down", "left", "right", "input" };
	static const char *const words[][2] = { { }, { "hdmi1", "vga1" }, { "0", "1" } };
	const struct target *target = &targets[rand_r(seed) % ARRAY_SIZE(targets)];
	int dice = rand_r(seed) % 10, number = rand_r(seed);

	*operation = (struct operation){
		.target = target,
		.display = rand_r(seed) % target->line.count,
		.kind = dice < 4 ? READ : dice < 9 ? WRITE : KEY,
		.setting = rand_r(seed) % 2 ? 0 : rand_r(seed) % NR_SETTINGS,
	};
	if (operation->kind == KEY)
		snprintf(operation->value, 16, "%s", keys[number % ARRAY_SIZE(keys)]);
	else if (operation->setting)
		snprintf(operation->value, 16, "%s", words[operation->setting][number % 2]);
	else
		snprintf(operation->value, 16, "%d", number % 101);
}

static void perform(struct operation *operation)
{
	const char *display = operation->target->line.display[operation->display];
	const char *name = operation->kind == KEY ? "key" : settings[operation->setting];
	char *text = "";

	operation->began = now_us();
	if (operation->kind == READ)
		operation->error = attr_try_read(display, name, &text);
	else
		operation->error = attr_write(display, name, "%s", operation->value);
	operation->ended = now_us();
	if (operation->kind == READ && !operation->error)
		snprintf(operation->value, sizeof(operation->value), "%s", text);
}

static void perform_all(struct operation *operations, long count)
{
	pid_t workers[PROCESSES];

	fflush(stdout);
	for (int i = 0; i < PROCESSES; i++) {
		workers[i] = fork();
		if (workers[i])
			continue;
		for (long n = i; n < count; n += PROCESSES)
			perform(&operations[n]);
		_exit(0);
	}
	for (int i = 0; i < PROCESSES; i++)
		if (workers[i] < 0 || reap(workers[i]))
			fail("a worker failed");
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
		attr_wait(target->line.display[i], "power", "1");
	}
}

static void stir(struct target *target, unsigned int seed, const char *command)
{
	const struct line *line = &target->line;

	sim(line, "history clear");
	frames_clear(line);
	for (int i = 0; i < line->count; i++) {
		for (int n = 0; n < NR_SETTINGS; n++)
			snprintf(target->start[i][n], sizeof(target->start[i][n]), "%s",
				 sim(line, "get %s %s", i ? "@2" : "", settings[n]));
		attr_set(line->display[i], "reply_timeout_ms", "%d", TIMEOUT_MS);
		attr_set(line->display[i], "cache_time_ms", "%ld", cache_time_ms(i));
		attr_set(line->display[i], "poll_interval_ms", "500");
	}
	sim(line, "option noise-delay %d", DELAY_MS);
	sim(line, "noise %d %u", FAULT_PERCENT, seed);
	if (command)
		sim(line, "%s", command);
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

static bool report(const struct tally *tallies)
{
	bool sound = true;

	printf("%-14s %10s %9s %7s | %13s %11s %9s | %13s %13s\n", "model", "operations",
	       "succeeded", "faults", "false success", "wrong value", "key twice", "unconfirmable",
	       "duplicate ack");
	for (size_t i = 0; i < ARRAY_SIZE(targets); i++) {
		const struct tally *tally = &tallies[i];

		printf("%-14s %10ld %9ld %7ld | %13ld %11ld %9ld | %13ld %13ld\n", targets[i].model,
		       tally->operations, tally->succeeded, tally->faults, tally->false_successes,
		       tally->wrong_values, tally->keys_repeated, tally->unconfirmable,
		       tally->duplicate_acks);
		sound &= !tally->false_successes && !tally->wrong_values && !tally->keys_repeated;
		/* A driver that failed everything would never be wrong. */
		sound &= tally->faults && tally->succeeded > tally->operations / 2;
	}
	return sound;
}

int main(int argc, char **argv)
{
	struct operation *operations = mmap(NULL, ROUND * sizeof(*operations), PROT_READ |
					    PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	struct tally tallies[ARRAY_SIZE(targets)] = { };
	bool steady = true;
	unsigned int seed;
	long total;

	if (argc < 3 || operations == MAP_FAILED)
		fail("usage: soak OPERATIONS SEED [COMMAND]");
	total = to_int(argv[1]);
	seed = to_int(argv[2]);
	for (size_t i = 0; i < ARRAY_SIZE(targets); i++)
		line_open(&targets[i].line, PTY, targets[i].model,
			  targets[i].displays ? "1,2" : NULL, .baud = BAUD);

	for (long done = 0, count; done < total; done += count) {
		count = total - done < ROUND ? total - done : ROUND;
		for (long n = 0; n < count; n++)
			plan(&operations[n], &seed);
		for (size_t i = 0; i < ARRAY_SIZE(targets); i++)
			stir(&targets[i], rand_r(&seed), argv[3]);
		perform_all(operations, count);
		for (size_t i = 0; i < ARRAY_SIZE(targets); i++) {
			calm(&targets[i]);
			judge(&targets[i], operations, count, &tallies[i]);
		}

		if (total > ROUND)
			steady = memory_steady(done + count);
	}
	for (size_t i = 0; i < ARRAY_SIZE(targets); i++)
		line_close(&targets[i].line);
	return !report(tallies) || !steady;
}
