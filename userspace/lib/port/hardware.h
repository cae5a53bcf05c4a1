/* SPDX-License-Identifier: GPL-2.0 */
/* Which serial ports a machine has, and what to call them. Nothing here opens a port. */
#ifndef HARDWARE_H
#define HARDWARE_H

#include "base/base.h"

/* The paths of the ttys that have hardware behind them. Free each, and the array. */
char **ports_list(unsigned int *count);
/* A pty is one too. */
bool port_is_tty(const char *path);
/* Such as "USB adapter: FT232R USB UART", to be freed. */
char *port_description(const char *path);
/* Whether @path is a link by ID that another adapter could get as well. */
bool port_link_is_ambiguous(const char *path);
/* Whether @path is /dev/ttyUSBn or /dev/ttyACMn, which go to adapters as they turn up. */
bool port_is_numbered(const char *path);
/* A full path that leads to the same port after a reboot, as far as there is one. To be freed. */
char *port_stable_path(const char *path);

#endif
