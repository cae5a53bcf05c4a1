/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A read or write can take a minute, so it is a job with a thread of its own. These functions are
 * for one thread only, which leaves a job's data alone while it runs.
 */
#ifndef JOB_H
#define JOB_H

#include <pthread.h>

#include "base/base.h"

struct job {
	void (*run)(struct job *job);
	pthread_t thread;
	bool running;		/* until job_finished() has returned it */
	bool has_thread;
};

/* With a small stack, and deaf to the signals that are meant for the program. Returns an errno. */
int thread_start(pthread_t *thread, void *(*run)(void *context), void *context);

/* If there is no thread to be had, the caller does the job itself. */
void job_start(struct job *job, void (*run)(struct job *job));
/* If it waits for a display, that ends with -EINTR. It may not be waiting yet. */
void job_interrupt(const struct job *job);
/* Waits for a job to finish, for ever if @timeout_ms is -1. Returns NULL if none has. */
struct job *job_finished(int timeout_ms);
/* It is readable while a finished job waits. */
int jobs_descriptor(void);

#endif
