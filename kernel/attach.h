/* SPDX-License-Identifier: GPL-2.0 */
/* An attachment is everything on one link: what a transport creates and destroys. */
#ifndef SIGNAGE_ATTACH_H
#define SIGNAGE_ATTACH_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "display/display.h"

struct signage_attachment {
	struct kref kref;		/* held by the transport, and by a discipline's file */
	struct mutex lock;		/* one signage_detach() at a time; outside link->lock */
	struct signage_chain *chain;	/* NULL once detached */
	struct list_head devices;	/* in the order of their IDs */
	wait_queue_head_t detached;
};

struct signage_attachment *signage_attach(struct signage_link *link, struct signage_config *config,
					  u32 *numbers);
void signage_detach(struct signage_attachment *attachment);
int signage_attachment_carrier(struct signage_attachment *attachment, bool up);

int signage_serdev_init(void);
void signage_serdev_exit(void);
int signage_ldisc_init(void);
void signage_ldisc_exit(void);

#endif /* SIGNAGE_ATTACH_H */
