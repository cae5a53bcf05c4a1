/* SPDX-License-Identifier: GPL-2.0 */
/* Where the host plugs in: a pty, a Unix socket or a TCP port. Nothing here blocks. */
#ifndef SIM_PORT_H
#define SIM_PORT_H

#include <poll.h>

#include "util.h"

#define PORT_WATCHES	3

int port_open_pty(const char *link, int baud);
int port_open_socket(const char *path);
int port_open_tcp(const char *address);
void port_close(void);

/* Hangs up where a TCP port would, and returns when to call again. */
long long port_run(void);
/* How many hosts a socket has accepted. */
unsigned long port_connections(void);
void port_watch(struct pollfd watch[PORT_WATCHES], bool reading, bool writing);
/* Follows the host's coming and going. Returns whether there may be bytes to read. */
bool port_handle(const struct pollfd watch[PORT_WATCHES]);
size_t port_read(unsigned char *data, size_t size);
/* Returns how many bytes are dealt with; with no host, all are. */
size_t port_write(const unsigned char *data, size_t length);
/* The speed that the host has set, or 0 where it cannot be seen. */
int port_baud(void);

#endif
