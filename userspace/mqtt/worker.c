// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "display/sensor.h"
#include "worker.h"

#define STACK_SIZE		((size_t)256 * 1024)
#define SIGNAL_INTERRUPT	SIGUSR1

/* Workers put their own address in here. */
static int finished[2];

static void interrupt(int number)
{
}

int workers_init(void)
{
	const struct sigaction no_restart = { .sa_handler = interrupt };

	if (sigaction(SIGNAL_INTERRUPT, &no_restart, NULL) || pipe2(finished, O_CLOEXEC) ||
	    fcntl(finished[0], F_SETFL, O_NONBLOCK))
		return -errno;
	return finished[0];
}

struct worker *workers_finished(void)
{
	void *worker;

	return read(finished[0], &worker, sizeof(worker)) > 0 ? worker : NULL;
}

static int do_job(struct worker *worker)
{
	const struct display *display = worker->display;

	if (worker->job == JOB_READ)
		return display_read(display, worker->name, worker->text);
	if (worker->job == JOB_SENSE)
		return sensor_read(display, sensor_find(display, worker->name), worker->text);
	return change_write(display, &worker->change);
}

static void *work(void *context)
{
	struct worker *worker = context;

	for (;;) {
		if (sem_wait(&worker->go))
			continue;
		if (worker->job == JOB_NONE)
			return NULL;
		worker->error = do_job(worker);
		if (TEMP_FAILURE_RETRY(write(finished[1], &context, sizeof(context))) < 0)
			abort();
	}
}

int worker_start(struct worker *worker, const struct display *display)
{
	pthread_attr_t attributes;
	sigset_t others, usual;
	int error;

	worker->display = display;
	sem_init(&worker->go, 0, 0);
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);

	sigfillset(&others);
	sigdelset(&others, SIGNAL_INTERRUPT);
	pthread_sigmask(SIG_SETMASK, &others, &usual);
	error = pthread_create(&worker->thread, &attributes, work, worker);
	pthread_sigmask(SIG_SETMASK, &usual, NULL);
	pthread_attr_destroy(&attributes);
	return -error;
}

void worker_run(struct worker *worker, enum job_kind job)
{
	worker->job = job;
	sem_post(&worker->go);
}

void worker_stop(struct worker *worker)
{
	worker_run(worker, JOB_NONE);
	pthread_join(worker->thread, NULL);
	sem_destroy(&worker->go);
}

void worker_interrupt(const struct worker *worker)
{
	if (worker->job)
		pthread_kill(worker->thread, SIGNAL_INTERRUPT);
}
