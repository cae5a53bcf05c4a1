// SPDX-License-Identifier: GPL-2.0
/* The processes that carry out the operations, and the signals that disturb them. */
#include <linux/signage.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "soak.h"

/* Workers 0 and 1 have a timer, and 1 and 2 get stopped. The last is left in peace. */
#define WORKERS		4
#define TIMED_WORKERS	2
#define FIRST_STOPPED	1
#define STOPPED_WORKERS	2
/* The first tick falls within a prompt exchange, and the next within one timeout. */
#define FIRST_TICK_US	4000
#define TICK_US		700000
/* A stop can outlast a timeout. */
#define LONGEST_STOP_MS	1500
#define BETWEEN_STOPS_MS 3000
/* A long stop gives a write a new deadline, so endless stops would keep a failing one going. */
#define STOPS_OF_ONE_OPERATION 5
/* A quarter of the operations follow a pause, in which values age and the poller gets the line. */
#define LONGEST_PAUSE_MS 1500

static atomic_bool signalled;

static long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static void await_power_off(const struct operation *operation)
{
	if (!operation->after)
		return;
	while (!*operation->after)
		sleep_ms(200);
	sleep_ms(operation->after_ms);
}

static void prepare_display(const struct round *round, const struct operation *operation)
{
	const char *address = address_of(round->target, operation->display);
	const struct habits *habits = &operation->habits;
	const struct line *line = &round->target->line;

	if (operation->ignored)
		sim(line, "next %s times %d sets %s do ignore", address, operation->ignored,
		    name_of(round, operation));
	if (!habits->shutdown_ms)
		return;
	sim(line, "option %s shutdown %d", address, habits->shutdown_ms);
	sim(line, "option %s power-on-in-shutdown %s", address, habits->in_shutdown);
	sim(line, "option %s warmup %d", address, habits->warmup_ms);
	sim(line, "option %s warmup-style %s", address, habits->warmup_style);
}

static int read_afresh(const char *display, const char *name, char **text)
{
	struct signage_read request = { .max_age_ms = 0 };
	int fd = open_chardev(display, O_RDONLY), error;

	snprintf(request.name, sizeof(request.name), "%s", name);
	error = ioctl(fd, SIGNAGE_IOC_READ, &request) ? -errno : 0;
	close(fd);
	*text = format("%s", request.text);
	return error;
}

static long preemptions(void)
{
	struct rusage usage = { };

	getrusage(RUSAGE_SELF, &usage);
	return usage.ru_nivcsw;
}

static void perform(const struct round *round, struct operation *operation)
{
	const char *display = round->target->line.display[operation->display];
	const char *name = name_of(round, operation);
	long before = preemptions();
	char *text = "";

	signalled = false;
	operation->began = now_us();
	if (options.keys_twice && operation->kind == KEY)
		attr_write(display, name, "%s", operation->value);
	if (operation->kind == READ && operation->fresh)
		operation->error = read_afresh(display, name, &text);
	else if (operation->kind == READ)
		operation->error = attr_try_read(display, name, &text);
	else
		operation->error = attr_write(display, name, "%s", operation->value);
	operation->ended = now_us();
	operation->signalled = signalled;
	operation->preempted = preemptions() != before;
	if (operation->kind == READ && !operation->error)
		snprintf(operation->value, sizeof(operation->value), "%s", text);
}

static void note_signal(int number)
{
	signalled = true;
}

/* 0 stops it. */
static void set_timer(long first_us)
{
	const struct itimerval timer = { { .tv_usec = TICK_US }, { .tv_usec = first_us } };

	if (setitimer(ITIMER_REAL, &timer, NULL))
		fail("setting a timer: %m");
}

static void __noreturn work(const struct round *round, atomic_long *taken, bool timed,
			    unsigned int seed)
{
	const struct sigaction action = { .sa_handler = note_signal, .sa_flags = SA_RESTART };

	if (sigaction(SIGALRM, &action, NULL) || sigaction(SIGCONT, &action, NULL))
		fail("setting up signals: %m");
	for (long n; (n = (*taken)++) < round->end - round->operations;) {
		await_power_off(&round->operations[n]);
		prepare_display(round, &round->operations[n]);
		if (timed)
			set_timer(1 + rand_r(&seed) % FIRST_TICK_US);
		perform(round, &round->operations[n]);
		if (timed)
			set_timer(0);
		if (!(rand_r(&seed) % 4))
			sleep_ms(rand_r(&seed) % LONGEST_PAUSE_MS);
	}
	_exit(0);
}

static bool has_ended(pid_t worker)
{
	siginfo_t info = { };

	return waitid(P_PID, worker, &info, WEXITED | WNOHANG | WNOWAIT) || info.si_pid;
}

static void stop_now_and_then(const pid_t *workers, const atomic_long *taken, unsigned int seed)
{
	for (long seen = 0, stops = 0;; sleep_ms(BETWEEN_STOPS_MS)) {
		pid_t worker = workers[FIRST_STOPPED + rand_r(&seed) % STOPPED_WORKERS];

		if (has_ended(worker))
			return;
		stops = seen == *taken ? stops + 1 : 1;
		seen = *taken;
		if (stops > STOPS_OF_ONE_OPERATION)
			continue;
		kill(worker, SIGSTOP);
		sleep_ms(1 + rand_r(&seed) % LONGEST_STOP_MS);
		kill(worker, SIGCONT);
	}
}

void perform_round(const struct round *round, unsigned int seed)
{
	atomic_long *taken = mmap(NULL, sizeof(*taken), PROT_READ | PROT_WRITE,
				  MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pid_t workers[WORKERS];

	if (taken == MAP_FAILED)
		fail("no memory for the workers");
	for (int i = 0; i < WORKERS; i++) {
		unsigned int own_seed = rand_r(&seed);

		workers[i] = fork();
		if (workers[i] < 0)
			fail("starting a worker: %m");
		if (!workers[i])
			work(round, taken, i < TIMED_WORKERS, own_seed);
	}
	stop_now_and_then(workers, taken, seed);
	for (int i = 0; i < WORKERS; i++)
		if (reap(workers[i]))
			fail("a worker failed");
	munmap(taken, sizeof(*taken));
}
