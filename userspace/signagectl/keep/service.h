/* SPDX-License-Identifier: GPL-2.0 */
/*
 * signagectl keep is three processes. The first decides, in one event loop, with a thread for each
 * step that waits for a display. ports.c attaches, and network.c carries bytes.
 */
#ifndef SERVICE_H
#define SERVICE_H

/* A NULL @path is the default file. Returns an exit status when signalled. */
int service_run(const char *path);
/* A display has gone, or may have come. */
void service_look_soon(void);

#endif
