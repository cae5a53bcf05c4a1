/* SPDX-License-Identifier: GPL-2.0 */
/* What survives a restart. If it cannot be saved, that is said once, and keep goes on. */
#ifndef MEMORY_H
#define MEMORY_H

#include "duty.h"

#define MEMORY_FOLDER	"/var/lib/signage"

/* @config is NULL for the default file. */
void memory_open(const char *config);
/* Forgets the sections that it no longer has, and keeps a copy of the file. */
void memory_follow(const struct config *config);
/* The path of that copy. */
const char *memory_last_config(void);
/* For a new duty. */
void memory_recall(struct duty *duty);
/* Notes its section's hours; or if they cannot be read, gives it the last good ones. */
void memory_follow_hours(struct duty *duty);
/* Cheap, if nothing has changed. */
void memory_store(struct duty *duty);

/* Saves what has changed, unless that has happened too often. Returns when to call again. */
long long memory_work(void);
/* Returns whether @job was its own. */
bool memory_finish(struct job *job);
/* Saves at once. */
void memory_close(void);

#endif
