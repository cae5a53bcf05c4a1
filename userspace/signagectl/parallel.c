// SPDX-License-Identifier: GPL-2.0
#include <pthread.h>

#include "display.h"

/* A thread mostly sleeps in the driver, which has one request on each line at a time. */
#define MAX_THREADS	128
#define STACK_SIZE	(256 * 1024)

struct pool {
	struct displays *displays;
	int (*work)(struct display *display, unsigned int index, void *context);
	void *context;
	unsigned int next;
	int *statuses;
};

static void *drain(void *argument)
{
	struct pool *pool = argument;
	unsigned int i;

	while ((i = __atomic_fetch_add(&pool->next, 1, __ATOMIC_RELAXED)) < pool->displays->count)
		pool->statuses[i] = pool->work(&pool->displays->at[i], i, pool->context);
	return NULL;
}

int displays_each(struct displays *displays, void *context,
		  int (*work)(struct display *display, unsigned int index, void *context))
{
	struct pool pool = { .displays = displays, .work = work, .context = context };
	pthread_t threads[MAX_THREADS];
	unsigned int started = 0;
	pthread_attr_t small;
	int status = STATUS_DONE;

	pool.statuses = must(calloc(displays->count + 1, sizeof(*pool.statuses)));
	progress("waiting for %s", displays->count == 1 ? displays->at->name : "the displays");

	/* With fewer threads than hoped for, or none, it only takes longer. */
	pthread_attr_init(&small);
	pthread_attr_setstacksize(&small, STACK_SIZE);
	while (started + 1 < displays->count && started < MAX_THREADS &&
	       !pthread_create(&threads[started], &small, drain, &pool))
		started++;
	pthread_attr_destroy(&small);

	drain(&pool);
	while (started)
		pthread_join(threads[--started], NULL);
	progress_end();

	for (unsigned int i = 0; !status && i < displays->count; i++)
		status = pool.statuses[i];
	free(pool.statuses);
	return status;
}
