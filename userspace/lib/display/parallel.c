// SPDX-License-Identifier: GPL-2.0
/*
 * A line carries one request at a time, so two threads a port keep it busy, and
 * more only get in each other's way. But displays can hold their threads for
 * long, so whenever none has finished for a while, the threads are doubled.
 */
#include "base/job.h"
#include "display/display.h"

#define THREADS_A_PORT	2
/* Each thread can have two files open. The rest is for the program. */
#define FILES_A_THREAD	3
#define STALL_MS	400

struct task {
	struct job job;
	display_work *work;
	void *context;
	struct display *display;
	unsigned int index;
	unsigned int place;	/* among the displays of its port */
	int *status;
};

static int by_place(const void *left, const void *right)
{
	const struct task *a = left, *b = right;

	return (int)(a->place - b->place) ?: (int)(a->index - b->index);
}

/* The ports take turns. Returns how many there are. */
static unsigned int take_turns(struct task *tasks, unsigned int count)
{
	unsigned int ports = 0;

	for (unsigned int i = 0; i < count; i++) {
		unsigned int n = i;

		while (n && strcmp(tasks[n - 1].display->port, tasks[i].display->port))
			n--;
		tasks[i].place = n ? tasks[n - 1].place + 1 : 0;
		ports += !n;
	}
	qsort(tasks, count, sizeof(*tasks), by_place);
	return ports;
}

static void do_task(struct job *job)
{
	struct task *task = (struct task *)job;

	*task->status = task->work(task->display, task->index, task->context);
}

static void oversee(struct task *tasks, unsigned int count, bool at_once)
{
	long long threads = THREADS_A_PORT * (long long)take_turns(tasks, count);
	long long most = (long long)(allow_many_files() / FILES_A_THREAD) ?: 1;

	for (unsigned int started = 0, finished = 0; finished < count;) {
		threads = sooner(at_once ? count : threads, most);
		while (started < count && started - finished < threads)
			job_start(&tasks[started++].job, do_task);
		if (job_finished(started < count ? STALL_MS : -1))
			finished++;
		else
			threads *= 2;
	}
}

static int run(struct displays *displays, void *context, display_work *work, bool at_once)
{
	struct task *tasks = must(calloc(displays->count + 1, sizeof(*tasks)));
	int *statuses = must(calloc(displays->count + 1, sizeof(*statuses)));
	int status = STATUS_DONE;

	for (unsigned int i = 0; i < displays->count; i++)
		tasks[i] = (struct task){
			.work = work, .context = context, .display = &displays->at[i], .index = i,
			.status = &statuses[i],
		};

	progress("waiting for %s", displays->count == 1 ? displays->at->name : "the displays");
	if (displays->count == 1)
		do_task(&tasks->job);
	else
		oversee(tasks, displays->count, at_once);
	progress_end();

	for (unsigned int i = 0; !status && i < displays->count; i++)
		status = statuses[i];
	free(tasks);
	free(statuses);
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
