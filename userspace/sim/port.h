/* SPDX-License-Identifier: GPL-2.0 */
/* Where the host plugs in: a pty or a Unix socket. Nothing here blocks. */
#ifndef SIM_PORT_H
#define SIM_PORT_H

#include <poll.h>

#include "util.h"

int port_open_pty(const char *link, int baud);
int port_open_socket(const char *path);
void port_close(void);

void port_watch(struct pollfd *watch, bool reading, bool writing);
/* Follows the host's coming and going. Returns whether there may be bytes to read. */
bool port_handle(const struct pollfd *watch);
size_t port_read(unsigned char *data, size_t size);
/* Returns how many bytes are dealt with; with no host, all are. */
size_t port_write(const unsigned char *data, size_t length);
/* The speed that the host has set, or 0 where it cannot be seen. */
int port_baud(void);

#endif
