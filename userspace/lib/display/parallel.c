// SPDX-License-Identifier: GPL-2.0
/*
 * A line carries one request at a time, so two threads a port keep it busy, and
 * more only get in each other's way. But displays can hold their threads for
 * long, so whenever none has finished for a while, the threads are doubled.
 */
#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <unistd.h>

#include "display/display.h"

#define THREADS_A_PORT	2
#define MAX_THREADS	1024
/* Each thread can have two files open. The rest is for the program. */
#define FILES_A_THREAD	3
#define STALL_MS	400
#define STACK_SIZE	(256 * 1024)

struct job {
	unsigned int index;
	unsigned int place;	/* among the displays of its port */
};

struct pool {
	_Atomic unsigned int next;	/* of the jobs */
	struct displays *displays;
	display_work *work;
	void *context;
	struct job *jobs;
	int *statuses;
	int finished;		/* an eventfd */
	pthread_t threads[MAX_THREADS];
	unsigned int started;
};

static int by_place(const void *left, const void *right)
{
	const struct job *a = left, *b = right;

	return (int)(a->place - b->place) ?: (int)(a->index - b->index);
}

/* The ports take turns. Returns how many there are. */
static unsigned int plan(struct pool *pool)
{
	const struct display *at = pool->displays->at;
	unsigned int ports = 0;

	for (unsigned int i = 0; i < pool->displays->count; i++) {
		unsigned int n = i;

		while (n && strcmp(at[n - 1].port, at[i].port))
			n--;
		pool->jobs[i] = (struct job){ i, n ? pool->jobs[n - 1].place + 1 : 0 };
		ports += !n;
	}
	qsort(pool->jobs, pool->displays->count, sizeof(*pool->jobs), by_place);
	return ports;
}

static void *drain(void *argument)
{
	struct pool *pool = argument;
	unsigned int i;

	while ((i = pool->next++) < pool->displays->count) {
		i = pool->jobs[i].index;
		pool->statuses[i] = pool->work(&pool->displays->at[i], i, pool->context);
		if (pool->finished >= 0)
			eventfd_write(pool->finished, 1);
	}
	return NULL;
}

static unsigned int most_threads(void)
{
	struct rlimit files;

	if (getrlimit(RLIMIT_NOFILE, &files))
		return 1;
	files.rlim_cur = files.rlim_max;
	setrlimit(RLIMIT_NOFILE, &files);
	getrlimit(RLIMIT_NOFILE, &files);
	return files.rlim_cur / FILES_A_THREAD < MAX_THREADS ? files.rlim_cur / FILES_A_THREAD :
							       MAX_THREADS;
}

/* Returns whether there were as many to be had. */
static bool hire(struct pool *pool, unsigned int wanted)
{
	unsigned int most = most_threads();
	pthread_attr_t small;

	pthread_attr_init(&small);
	pthread_attr_setstacksize(&small, STACK_SIZE);
	while (pool->started < wanted && pool->started < most &&
	       !pthread_create(&pool->threads[pool->started], &small, drain, pool))
		pool->started++;
	pthread_attr_destroy(&small);
	return pool->started == wanted;
}

static void oversee(struct pool *pool, unsigned int wanted)
{
	struct pollfd finished = { .fd = pool->finished, .events = POLLIN };
	eventfd_t count;

	while (hire(pool, wanted) && pool->next < pool->displays->count)
		if (poll(&finished, 1, STALL_MS) <= 0 || eventfd_read(finished.fd, &count))
			wanted *= 2;
}

static int run(struct displays *displays, void *context, display_work *work, bool at_once)
{
	struct pool pool = { .displays = displays, .work = work, .context = context };
	int status = STATUS_DONE;
	unsigned int ports;

	pool.jobs = must(calloc(displays->count + 1, sizeof(*pool.jobs)));
	pool.statuses = must(calloc(displays->count + 1, sizeof(*pool.statuses)));
	ports = plan(&pool);
	progress("waiting for %s", displays->count == 1 ? displays->at->name : "the displays");

	/* With one display, or no threads to be had, we do the work ourselves. */
	pool.finished = displays->count > 1 ? eventfd(0, EFD_CLOEXEC) : -1;
	if (pool.finished >= 0 && at_once)
		hire(&pool, displays->count - 1);
	else if (pool.finished >= 0)
		oversee(&pool, THREADS_A_PORT * ports);
	drain(&pool);
	while (pool.started)
		pthread_join(pool.threads[--pool.started], NULL);
	if (pool.finished >= 0)
		close(pool.finished);
	progress_end();

	for (unsigned int i = 0; !status && i < displays->count; i++)
		status = pool.statuses[i];
	free(pool.jobs);
	free(pool.statuses);
	return status;
}

int displays_each(struct displays *displays, void *context, display_work *work)
{
	return run(displays, context, work, false);
}

int displays_each_at_once(struct displays *displays, void *context, display_work *work)
{
	return run(displays, context, work, true);
}
