/* SPDX-License-Identifier: GPL-2.0 */
/* Whole messages on a Unix socket, each with up to two descriptors. */
#ifndef MESSAGE_H
#define MESSAGE_H

#include "base/base.h"

#define MESSAGE_FDS	2

/* A descriptor of -1 stands for none, and so does any after it. */
bool message_send(int socket, const void *bytes, size_t size, int first_fd, int second_fd);
/* Returns whether one of just this @size has come. If not, there are no descriptors. */
bool message_receive(int socket, void *bytes, size_t size, int fds[MESSAGE_FDS]);
/* Starts a process that has the other end of the socket that is returned; or returns -1. */
int message_fork(int (*serve)(int socket));

#endif
