/* SPDX-License-Identifier: GPL-2.0 */
/* A link is a transport's end of a port: it writes, sets the speed and delivers bytes. */
#ifndef SIGNAGE_LINK_H
#define SIGNAGE_LINK_H

#include <linux/mutex.h>
#include <linux/types.h>

struct device;
struct signage_link;
struct signage_port;

/**
 * struct signage_link_ops - what a transport provides
 * @write: queue what fits, without waiting. Returns how much, or an error
 * @discard: forget the bytes that have not left, as far as the hardware can
 * @wait_sent: wait until they have, for at most @timeout jiffies
 * @set_speed: returns the speed that the hardware took, if the transport can tell
 *
 * All are called in process context, one at a time, with no lock held.
 */
struct signage_link_ops {
	int (*write)(struct signage_link *link, const u8 *bytes, size_t length);
	void (*discard)(struct signage_link *link);
	void (*wait_sent)(struct signage_link *link, long timeout);
	unsigned int (*set_speed)(struct signage_link *link, unsigned int baud);
};

/* Embedded in a transport's data. */
struct signage_link {
	const struct signage_link_ops *ops;	/* the transport */
	struct device *dev;		/* the parent of the displays; NULL for a pty */
	const char *name;		/* the kernel's name for the line */
	dev_t tty;			/* its device number, or 0 */
	struct mutex lock;		/* protects @port and @lost */
	struct signage_port *port;	/* who gets the bytes, if anyone */
	bool lost;			/* the line has gone for good */
};

/* Both may sleep. @damaged: the hardware reports an error for these bytes. */
void signage_link_receive(struct signage_link *link, const u8 *bytes, size_t length, bool damaged);
void signage_link_lost(struct signage_link *link);

/* For the port, in place of @wait_sent. */
bool signage_link_drained(struct signage_link *link);

#endif /* SIGNAGE_LINK_H */
