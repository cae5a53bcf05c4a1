/* SPDX-License-Identifier: GPL-2.0 */
/* Unix sockets with a name in the file system. */
#ifndef SIM_LISTENER_H
#define SIM_LISTENER_H

/* Both return a descriptor, or fail(). The listener's is non-blocking. */
int listener_open(const char *path);
int listener_connect(const char *path);

#endif
