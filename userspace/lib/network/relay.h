/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A relay joins a pty to a display on the network. The driver gets the pty as it would a serial
 * port, and does all the framing. A thread carries the bytes, and connects again when it has to.
 */
#ifndef RELAY_H
#define RELAY_H

#include <pthread.h>
#include <stdatomic.h>

#include "network/dial.h"
#include "network/silence.h"

struct relay {
	struct dialer dialer;
	struct silence silence;
	char name[PORT_NAME_SIZE];
	char tty[64];		/* the pty's path */
	int pty;		/* its master */
	int socket;		/* or -1 */
	atomic_int attachment;	/* is told of the carrier; or -1 */
	int pause_ms;		/* after the next failure */
	bool complained;	/* of the present outage */
	bool started;
	atomic_bool stopping;
	pthread_t thread;
};

/* Makes the pty, and does not connect. Returns NULL, having said why, if it cannot. */
struct relay *relay_create(const struct address *address);
/* The same with a pty that another process has made. */
struct relay *relay_on_pty(const struct address *address, int pty);
/* Optional, before the start: one try, and the caller waits. If it fails, the dialer says why. */
bool relay_connect(struct relay *relay);
/* Returns an exit status. The thread does not survive a fork. */
int relay_start(struct relay *relay, int attachment);
/* After this the attachment can be closed. What the driver then sends is still passed on. */
void relay_release(struct relay *relay);
void relay_stop(struct relay *relay);
void relay_free(struct relay *relay);

#endif
