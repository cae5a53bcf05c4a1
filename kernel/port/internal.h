/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the port's files offer each other. port->lock is held for all of it.
 * From top to bottom, so that each calls only those after it: port.c, exchange.c,
 * transmit.c, receive.c, match.c, transaction.c, pending.c, pace.c.
 */
#ifndef SIGNAGE_PORT_INTERNAL_H
#define SIGNAGE_PORT_INTERNAL_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "port.h"

/* Return: whether a marker can cancel @peer's old requests. If not, they are waited out. */
static inline bool signage_has_markers(const struct signage_peer *peer)
{
	return peer->can_query && peer->port->nr_markers;
}

/* Return: whether the frame may well be meant for another request, so a better one may come. */
static inline bool signage_verdict_tentative(enum signage_verdict verdict)
{
	return verdict == SIGNAGE_ANSWERED_VAGUELY || verdict == SIGNAGE_REFUSED_ODDLY;
}

/* transmit.c */
int signage_transmit_now(struct signage_transaction *txn, const struct signage_request *request,
			 bool await);
void signage_discard_unsent(struct signage_transaction *txn);

/* match.c */
struct signage_peer *signage_find_sender(struct signage_port *port,
					 const struct signage_frame *frame);
struct signage_peer *signage_first_peer(struct signage_port *port);
void signage_match_answer(struct signage_peer *peer, const struct signage_frame *frame);

/* transaction.c */
bool signage_gives_way(const struct signage_transaction *txn);
bool signage_must_give_way(const struct signage_transaction *txn);
bool signage_write_waits(const struct signage_transaction *txn);
int signage_sleep_through(struct signage_transaction *txn, ktime_t until);

/* pending.c */
void signage_pending_add(struct signage_peer *peer, const struct signage_request *request,
			 ktime_t sent, u64 serial);
void signage_pending_disown(struct signage_peer *peer);
ktime_t signage_pending_expiry(const struct signage_peer *peer, ktime_t sent);
int signage_pending_find(struct signage_peer *peer, const struct signage_frame *frame);
ktime_t signage_pending_newest(const struct signage_peer *peer, unsigned int index,
			       const struct signage_frame *frame);
bool signage_pending_maybe_ack(const struct signage_peer *peer, unsigned int index,
			       const struct signage_frame *frame);
bool signage_pending_own(const struct signage_transaction *txn,
			 const struct signage_request *request,
			 const struct signage_pending *pending);
unsigned int signage_pending_in_the_way(struct signage_transaction *txn,
					const struct signage_request *request);
bool signage_pending_confuse(const struct signage_peer *peer, unsigned int count,
			     const struct signage_request *request);

/* pace.c */
void signage_pace_init(struct signage_peer *peer);
ktime_t signage_pace_earliest(const struct signage_peer *peer, bool await);
void signage_pace_sent(struct signage_peer *peer, ktime_t sent, bool await);
void signage_pace_tried(struct signage_peer *peer, enum signage_match match);
void signage_pace_answered(struct signage_peer *peer, ktime_t sent);
bool signage_pace_too_early(const struct signage_peer *peer, ktime_t sent, size_t length);

#endif /* SIGNAGE_PORT_INTERNAL_H */
