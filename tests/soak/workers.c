// SPDX-License-Identifier: GPL-2.0
/* The processes that carry out the operations, and the signals that disturb them. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "soak.h"

/* Workers 0 and 1 have a timer, and 1 to 3 get stopped. The rest are left in peace. */
#define TIMED_WORKERS	2
#define FIRST_STOPPED	1
#define STOPPED_WORKERS	3
/* Several ticks fall within one wait for an answer, and a stop can outlast that wait. */
#define TICK_US		15000
#define LONGEST_STOP_MS	60
#define BETWEEN_STOPS_MS 150

static atomic_bool signalled;

static long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static void perform(struct operation *operation)
{
	const char *display = operation->target->line.display[operation->display];
	char *text = "";

	signalled = false;
	operation->began = now_us();
	if (operation->twice)
		attr_write(display, name_of(operation), "%s", operation->value);
	if (operation->kind == READ)
		operation->error = attr_try_read(display, name_of(operation), &text);
	else
		operation->error = attr_write(display, name_of(operation), "%s", operation->value);
	operation->ended = now_us();
	operation->signalled = signalled;
	if (operation->kind == READ && !operation->error)
		snprintf(operation->value, sizeof(operation->value), "%s", text);
}

static void note_signal(int number)
{
	signalled = true;
}

static void __noreturn work(int worker, struct operation *operations, long count)
{
	const struct sigaction action = { .sa_handler = note_signal, .sa_flags = SA_RESTART };
	const struct itimerval timer = { { .tv_usec = TICK_US }, { .tv_usec = TICK_US } };

	if (sigaction(SIGALRM, &action, NULL) || sigaction(SIGCONT, &action, NULL) ||
	    (worker < TIMED_WORKERS && setitimer(ITIMER_REAL, &timer, NULL)))
		fail("setting up signals: %m");
	for (long n = worker; n < count; n += WORKERS)
		perform(&operations[n]);
	_exit(0);
}

static bool has_ended(pid_t worker)
{
	siginfo_t info = { };

	return waitid(P_PID, worker, &info, WEXITED | WNOHANG | WNOWAIT) || info.si_pid;
}

static void stop_now_and_then(const pid_t *workers, unsigned int seed)
{
	for (;;) {
		pid_t worker = workers[FIRST_STOPPED + rand_r(&seed) % STOPPED_WORKERS];

		if (has_ended(worker))
			return;
		kill(worker, SIGSTOP);
		sleep_ms(1 + rand_r(&seed) % LONGEST_STOP_MS);
		kill(worker, SIGCONT);
		sleep_ms(BETWEEN_STOPS_MS);
	}
}

void perform_all(struct operation *operations, long count, unsigned int seed)
{
	pid_t workers[WORKERS];

	for (int i = 0; i < WORKERS; i++) {
		workers[i] = fork();
		if (workers[i] < 0)
			fail("starting a worker: %m");
		if (!workers[i])
			work(i, operations, count);
	}
	stop_now_and_then(workers, seed);
	for (int i = 0; i < WORKERS; i++)
		if (reap(workers[i]))
			fail("a worker failed");
}
