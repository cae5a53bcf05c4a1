// SPDX-License-Identifier: GPL-2.0
/* Clocks, statistics and processes. */
#include <spawn.h>
#include <sys/mman.h>
#include <time.h>

#include "bench.h"
#include "lib/private.h"

static char *targets;

double clock_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

void samples_add(struct samples *samples, double ms)
{
	if (samples->count == ARRAY_SIZE(samples->at))
		fail("too many samples");
	samples->at[samples->count++] = ms;
}

static int by_size(const void *a, const void *b)
{
	return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

/* By nearest rank, so with under 100 samples the 99th is the worst. */
double percentile(struct samples *samples, int percent)
{
	qsort(samples->at, samples->count, sizeof(double), by_size);
	return samples->at[(samples->count * percent + 99) / 100 - 1];
}

char *spread(struct samples *samples)
{
	int decimals;

	if (!samples->count)
		return format("%-17s", "-");
	decimals = median(samples) < 1 ? 3 : median(samples) < 100;
	return format("%-17s", format("%.*f/%.*f/%.*f", decimals, median(samples), decimals,
				      percentile(samples, 99), decimals, worst(samples)));
}

void target(double figure, double limit, const char *fmt, ...)
{
	targets = targets ?: format("%s", "");
	append(&targets, "%-6s %9.3f %8.2f  %s\n", figure <= limit ? "met" : "MISSED", figure,
	       limit, FORMAT_ARGUMENTS(fmt));
}

void print_targets(void)
{
	if (targets)
		printf("\n%-6s %9s %8s\n%s", "target", "measured", "at most", targets);
}

long spawn(char *const *arguments)
{
	int out = memfd_create("out", MFD_CLOEXEC);
	posix_spawn_file_actions_t files;
	long printed;
	pid_t pid;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, out, STDOUT_FILENO);
	if (posix_spawn(&pid, arguments[0], &files, NULL, arguments, environ) || reap(pid))
		fail("%s failed", arguments[0]);
	posix_spawn_file_actions_destroy(&files);
	printed = lseek(out, 0, SEEK_END);
	close(out);
	return printed;
}

void *shared(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (memory == MAP_FAILED)
		fail("mmap: %m");
	return memory;
}

void at_once(int count, void (*work)(int index, void *context), void *context)
{
	pid_t children[32];
	int gate[2];
	char none;

	if (count > ARRAY_SIZE(children) || pipe(gate))
		fail("cannot start %d processes", count);
	for (int i = 0; i < count; i++) {
		children[i] = fork();
		if (children[i])
			continue;
		close(gate[1]);
		if (!read(gate[0], &none, 1))
			work(i, context);
		_exit(0);
	}
	close(gate[0]);
	close(gate[1]);
	for (int i = 0; i < count; i++)
		if (children[i] < 0 || reap(children[i]))
			fail("a process failed");
}

int attribute_open(const char *display, const char *name)
{
	return must_open(format("%s/%s", display, name), O_RDWR);
}

void attribute_read(int fd)
{
	char text[16];

	if (pread(fd, text, sizeof(text), 0) <= 0)
		fail("read: %m");
}

void attribute_write(int fd, const char *text)
{
	if (pwrite(fd, text, strlen(text), 0) <= 0)
		fail("write: %m");
}
