/* SPDX-License-Identifier: GPL-2.0 */
/* A tty, held exclusively and given the driver's line discipline. On a network it is a pty. */
#ifndef PORT_H
#define PORT_H

#include <signal.h>
#include <termios.h>

#include "network/relay.h"
#include "port/latency.h"
#include "portname/portname.h"

struct port {
	const char *path;
	int fd;
	int ldisc;
	bool borrowed;		/* somebody else's displays are on it: leave it as it is */
	struct termios termios;	/* as found */
	struct latency latency;
	struct relay *relay;	/* NULL on a cable */
};

/* Returns an exit status, having said what is wrong. */
int port_open(struct port *port, const char *path);
/* Likewise. @address has its TCP port. The relay is neither connected nor started. */
int port_open_network(struct port *port, const struct address *address);
/* Puts the tty back as it was found. */
void port_close(struct port *port);
/* False past the last model. */
bool port_model(const struct port *port, unsigned int index, struct signage_model_info *model);

#define LDISC_REMEDY	"Run 'rmmod signage; modprobe signage', and it takes a free one."

int ldisc_number(void);
/* The name of another driver that has this discipline, or NULL. To be freed. */
char *ldisc_rival(int number);

/* From then on the signals that would end us are only noted, so that a tty can be put back. */
void port_catch_signals(sigset_t *caught);
bool port_interrupted(void);
/* They end the program again. */
void port_release_signals(void);

#endif
