/* SPDX-License-Identifier: GPL-2.0 */
/* The one process of keep that touches a network. It is nobody, and has no capability. */
#ifndef NETWORK_H
#define NETWORK_H

#include "plan.h"

/* Returns its socket, which hangs up if it ends; or -1 after a complaint. */
int network_start(void);

/* These are for any thread or process of keep. */

/* It carries the bytes from now on. The caller can close its own two descriptors. */
bool network_carry(const struct relay *relay, const struct attachment *attachment);
void network_release(const char *port);
/* Works only for a display on the same network, to which there has just been a connection. */
bool network_learn_mac(const char *port, unsigned char mac[MAC_SIZE]);
void network_wake(const char *port, const unsigned char mac[MAC_SIZE]);

#endif
