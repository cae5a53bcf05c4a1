/* SPDX-License-Identifier: GPL-2.0 */
/* Wake-on-LAN: all that a network port still hears once it has left the network in standby. */
#ifndef SIM_WAKE_H
#define SIM_WAKE_H

#include <sys/socket.h>

/* Listens for the interface that has this address, or stops if it is NULL. */
void wake_listen(const struct sockaddr_storage *address);
/* The socket to watch, or -1. */
int wake_socket(void);
/* Reads one packet, which may switch the first display on. */
void wake_receive(void);

#endif
