/* SPDX-License-Identifier: GPL-2.0 */
/* A display's network port: a TCP listener, and the times at which it hangs up or is gone. */
#ifndef SIM_NETWORK_H
#define SIM_NETWORK_H

#include "util.h"

/* Listens at [HOST:]PORT, and prints where. Returns 0, or fail(). */
int network_open(const char *address);
/* The listener, or -1 while the display is off the network. */
int network_listener(void);
/* Returns a new connection, or -1. */
int network_accept(void);
/* Whether the present connection is open, but no longer served. */
bool network_stuck(void);
void network_note_traffic(void);
/* Follows the options. Sets @hang_up if the host has to go, and returns when to call again. */
long long network_run(bool connected, bool *hang_up);

#endif
