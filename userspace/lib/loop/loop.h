/* SPDX-License-Identifier: GPL-2.0 */
/* The event loop of a service, on libuv. Each callback runs in the main thread. */
#ifndef LOOP_H
#define LOOP_H

#include "base/job.h"

/* libuv's own numbers. */
#define WATCH_READ	1
#define WATCH_WRITE	2
#define WATCH_HANGUP	4

struct watch;

/* After any fork. @finish gets each job that has finished. */
void loop_init(void (*finish)(struct job *job));
void loop_on_signal(int number, void (*take)(void));
/* Calls @work after each event, and at the time that it returns. Returns loop_end()'s @status. */
int loop_run(long long (*work)(void));
void loop_end(int status);

/* For WATCH_READ, to begin with. @take gets what is ready; an error counts as a hangup. */
struct watch *watch_start(int fd, void (*take)(void *context, int ready), void *context);
void watch_for(struct watch *watch, int events);
/* Before the descriptor is closed. *@watch may be NULL, and is afterwards. */
void watch_stop(struct watch **watch);

/*
 * Calls @take when a display or a tty may have been added. @renewed: somebody has had the events
 * sent again, or some were lost. Returns false after a complaint.
 */
bool hotplug_watch(void (*take)(bool renewed));

#endif
