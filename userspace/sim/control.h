/* SPDX-License-Identifier: GPL-2.0 */
/* Carries control commands: from a socket's clients, from a terminal, and as a client. */
#ifndef SIM_CONTROL_H
#define SIM_CONTROL_H

#include <poll.h>

#define CLIENTS_MAX	64
#define CONTROL_WATCHES	(CLIENTS_MAX + 1)

int control_listen(const char *path);
void control_add_terminal(void);
void control_close(void);
/* Fills in up to CONTROL_WATCHES entries, and returns how many. */
int control_watch(struct pollfd *watches);
void control_handle(const struct pollfd *watches, int count);

/* client.c. The words make one command; its result lines go to stdout. */
int client_send(const char *path, int count, char **words);

#endif
