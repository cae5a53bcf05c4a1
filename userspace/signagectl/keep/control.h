/* SPDX-License-Identifier: GPL-2.0 */
/*
 * keep's socket. A request is a line of text in a message of REQUEST_SIZE bytes. The answer is an
 * exit status, and perhaps a file with the output. Each configuration has a socket of its own.
 */
#ifndef CONTROL_H
#define CONTROL_H

#include "base/base.h"

/* In these, @config is NULL for the default file. */

/* The path of a file of the keep for @config, to be freed. */
char *keep_file(const char *folder, const char *config, const char *suffix);
/* One that is stopped, as by Ctrl-Z, keeps nothing, and does not count. */
bool keep_is_running(const char *config);
/* Waits until the ports are attached, and lists them. Returns an exit status. */
int keep_reload(const char *config);

/* For keep itself. Without a socket it goes on. @reload gets a client that it is to answer. */
void control_listen(const char *config, void (*reload)(int client));
/* Closes @client. @output is a file, or -1. */
void control_answer(int client, int status, int output);
void control_close(void);

#endif
