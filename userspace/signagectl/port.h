/* SPDX-License-Identifier: GPL-2.0 */
/* A tty, held exclusively and given the driver's line discipline. */
#ifndef PORT_H
#define PORT_H

#include <termios.h>

#include "signagectl.h"

struct port {
	const char *path;
	int fd;
	int ldisc;
	bool borrowed;		/* somebody else's displays are on it: leave it as it is */
	struct termios termios;	/* as found */
};

/* Returns an exit status, having said what is wrong. */
int port_open(struct port *port, const char *path);
/* Puts the tty back as it was found. */
void port_close(struct port *port);
/* False past the last model. */
bool port_model(const struct port *port, unsigned int index, struct signage_model_info *model);

#endif
