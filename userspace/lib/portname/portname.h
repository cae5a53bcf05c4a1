/* SPDX-License-Identifier: GPL-2.0 */
/* Which port a path or an address means. Nothing here opens one. */
#ifndef PORTNAME_H
#define PORTNAME_H

#include <sys/stat.h>

#include "network/address.h"

#define SYS_DEVICES	"/sys/devices/"

/*
 * A port may be the directory of a tty below SYS_DEVICES, with wildcards. If @path fits exactly
 * one at present, this gives its node in /dev; and otherwise @path. To be freed.
 */
char *port_node(const char *path);
/* As stat(), of that. */
int port_stat(const char *path, struct stat *node);
/* Refuses an address that cannot be read. Returns an exit status. */
int port_check_spelling(const char *path);
/* What the driver calls the tty at @path; empty if there is none. */
void port_kernel_name(const char *path, char name[SIGNAGE_NAME_SIZE]);
/* That; or for a port on the network, its usual spelling, and empty if it has none. */
void port_name(const char *path, char name[PORT_NAME_SIZE]);
/* Whether that @name means a display's @port. With no TCP port in it, it means the @model's. */
bool port_name_means(const char *name, const char *port, const char *model);
/* Whether both are one port: a tty, or an address. */
bool port_same(const char *path, const char *other);

#endif
