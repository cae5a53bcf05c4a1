/* SPDX-License-Identifier: GPL-2.0 */
/* The one process of keep that has a capability. It attaches ports, and holds them. */
#ifndef PORTS_H
#define PORTS_H

#include "config/config.h"

/* After network_start(). Returns its socket, which is readable for ports_answer(); or -1. */
int ports_start(void);
/* Has it attach what @config names, and let go of the rest. One request at a time. */
bool ports_ask(const struct config *config);
/*
 * Returns false if the process has ended. @report is a file with a line for each port, to be
 * closed, and @status says whether all that are plugged in are attached.
 */
bool ports_answer(int *status, int *report);

#endif
