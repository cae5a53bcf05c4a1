/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of signagectl setup. An int is an exit status. */
#ifndef SETUP_H
#define SETUP_H

#include "setup/sections.h"

struct candidate {
	const char *tty;	/* as the user knows it */
	char *port;		/* as it goes into the file */
	struct search search;
	bool found;		/* it has displays, whose model is certain */
	bool configured;	/* the file had it already */
};

struct candidates {
	struct candidate *at;
	unsigned int count;
};

#define for_each_candidate(candidate, candidates) \
	for ((candidate) = (candidates)->at; (candidate) < (candidates)->at + (candidates)->count; \
	     (candidate)++)

/* ask.c */

/* Whether there is somebody to ask, who wants to be asked. */
bool can_ask(void);
/* Returns the answer, to be freed. It is empty after Ctrl-C or Ctrl-D. */
__printf(1, 2) char *ask(const char *format, ...);

/* ports.c */

/* The ports that the user has named. Fails if one of them must not be probed. */
int candidates_take(struct candidates *candidates, const struct config *config, int count,
		    char **ttys);
/* The machine's free and configured ports. It lists them, and says why it leaves others out. */
void candidates_list(struct candidates *candidates, const struct config *config);
/* Whether an earlier one has proved to be the same: a host, with and without its TCP port. */
bool candidate_repeats(const struct candidates *candidates, const struct candidate *candidate);

/* identify.c */

/* Checks --model, --id and --baud. */
int identify_check_options(void);
/* Probes the port. It succeeds without setting ->found if the user chooses to leave it out. */
int identify(struct candidate *candidate, const struct config *config);

/* file.c: adding to the configuration, all or nothing */

struct config_file {
	const char *path;	/* as the user knows it */
	char *folder;		/* where its links lead */
	int lock;		/* the folder, once it is locked */
};

int config_file_find(struct config_file *file, const char *path);
int config_file_check_writable(const struct config_file *file);
/* Keeps other runs of setup waiting, until this process ends. */
int config_file_lock(struct config_file *file);
/* Needs the lock. @text is UTF-8, with LF. It refuses a result that has errors. */
int config_file_append(const struct config_file *file, const char *text);

/* start.c */

/* Gets the configured candidates attached, and shows the status of their displays. */
int start_displays(const struct candidates *candidates, const struct config_file *file);

#endif
