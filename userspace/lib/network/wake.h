/* SPDX-License-Identifier: GPL-2.0 */
/* Wake-on-LAN, and the hardware address that it needs. Both may wait for a name server. */
#ifndef WAKE_H
#define WAKE_H

#include "network/address.h"

/* Returns whether the kernel knows the host as a neighbour, as it does during a connection. */
bool neighbour_mac(const struct address *address, unsigned char mac[MAC_SIZE]);
void wake_on_lan(const struct address *address, const unsigned char mac[MAC_SIZE]);

#endif
