// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "base/job.h"

#define STACK_SIZE		((size_t)256 * 1024)
#define SIGNAL_INTERRUPT	SIGUSR1

/* A pipe, into which each job puts its own address. */
static int finished[2] = { -1, -1 };

int jobs_descriptor(void)
{
	if (finished[0] < 0 && pipe2(finished, O_CLOEXEC))
		exit(complain(STATUS_FAILED, "cannot make a pipe: %m"));
	return finished[0];
}

int thread_start(pthread_t *thread, void *(*run)(void *context), void *context)
{
	pthread_attr_t small;
	sigset_t others, usual;
	int error;

	pthread_attr_init(&small);
	pthread_attr_setstacksize(&small, STACK_SIZE);
	sigfillset(&others);
	sigdelset(&others, SIGNAL_INTERRUPT);
	pthread_sigmask(SIG_SETMASK, &others, &usual);
	error = pthread_create(thread, &small, run, context);
	pthread_sigmask(SIG_SETMASK, &usual, NULL);
	pthread_attr_destroy(&small);
	return error;
}

static void *do_job(void *context)
{
	struct job *job = context;

	job->run(job);
	while (write(finished[1], &context, sizeof(context)) < 0)
		if (errno != EINTR)
			abort();
	return NULL;
}

void job_start(struct job *job, void (*run)(struct job *job))
{
	jobs_descriptor();
	job->run = run;
	job->running = true;
	job->has_thread = !thread_start(&job->thread, do_job, job);
	if (!job->has_thread)
		do_job(job);
}

static void interrupt(int number)
{
}

void job_interrupt(const struct job *job)
{
	const struct sigaction no_restart = { .sa_handler = interrupt };

	if (job->running && job->has_thread && !sigaction(SIGNAL_INTERRUPT, &no_restart, NULL))
		pthread_kill(job->thread, SIGNAL_INTERRUPT);
}

struct job *job_finished(int timeout_ms)
{
	struct pollfd news = { .fd = jobs_descriptor(), .events = POLLIN };
	struct job *job;
	void *address;

	if (poll(&news, 1, timeout_ms) <= 0 || read(news.fd, &address, sizeof(address)) <= 0)
		return NULL;
	job = address;
	if (job->has_thread)
		pthread_join(job->thread, NULL);
	job->running = false;
	return job;
}
