/* SPDX-License-Identifier: GPL-2.0 */
/* HOST[:PORT], and the ports that are written tcp://HOST[:PORT]. Nothing here looks a name up. */
#ifndef ADDRESS_H
#define ADDRESS_H

#include "base/base.h"

#define TCP_SCHEME	"tcp://"
/* Room for a tty's name, or for the scheme and an address. */
#define PORT_NAME_SIZE	(sizeof(TCP_SCHEME) + SIGNAGE_ADDRESS_SIZE)
#define MAC_SIZE	6

struct address {
	char host[SIGNAGE_ADDRESS_SIZE - sizeof("[]:65535") + 1];	/* with no brackets */
	int port;							/* 0 if none is given */
};

/* These two return NULL, or what is wrong. Two spellings of one address come out the same. */
const char *address_parse(struct address *address, const char *text);
const char *address_parse_tcp(struct address *address, const char *port);
/* Gives it the model's TCP port, unless it has one. Returns NULL, or what is wrong, to be freed. */
char *address_complete(struct address *address, const char *model);
/* As tcp://HOST[:PORT]. */
void address_name(const struct address *address, char name[PORT_NAME_SIZE]);

bool port_on_network(const char *port);
/* The TCP port of one that is, or else 0. */
int port_tcp_number(const char *port);

#endif
