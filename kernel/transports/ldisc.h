/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_LDISC_H
#define SIGNAGE_LDISC_H

#include <linux/mutex.h>
#include <linux/types.h>

#include "../attach.h"

struct tty_struct;

/* A tty with our discipline. */
struct signage_ldisc {
	struct signage_link link;
	struct tty_struct *tty;
	bool clogged;				/* the driver kept bytes that it was to discard */
	bool relayed;				/* a program carries the bytes over a network */
	struct mutex lock;			/* one probe or attach; outside attachment->lock */
	struct signage_attachment *attachment;	/* the last one; its file may have detached it */
};

int signage_ldisc_command(struct signage_ldisc *ldisc, unsigned int command, void __user *arg);
void signage_ldisc_detach(struct signage_ldisc *ldisc);

#endif /* SIGNAGE_LDISC_H */
