/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A read or write can take a minute, so each display has a thread for them. It does one job at a
 * time, and touches nothing but that job and the display's description. All else is the main
 * thread's.
 */
#ifndef WORKER_H
#define WORKER_H

#include <pthread.h>
#include <semaphore.h>

#include "display/change.h"

enum job_kind { JOB_NONE, JOB_READ, JOB_SENSE, JOB_WRITE };

struct worker {
	const struct display *display;
	pthread_t thread;
	sem_t go;

	enum job_kind job;	/* JOB_NONE while it is idle */
	const char *name;	/* to read */
	struct change change;	/* to write */
	char text[VALUE_SIZE];	/* what was read */
	int error;
};

/* Returns a descriptor that is readable while a finished job waits, or -errno. */
int workers_init(void);
/* One whose job has finished, or NULL. The caller then sets its job to JOB_NONE. */
struct worker *workers_finished(void);

/* Returns 0 or -errno. */
int worker_start(struct worker *worker, const struct display *display);
/* The next two need it to be idle. */
void worker_run(struct worker *worker, enum job_kind job);
void worker_stop(struct worker *worker);
/* A job that is waiting ends with -EINTR. */
void worker_interrupt(const struct worker *worker);

#endif
