/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A port is one serial line, and a peer is one ID on it. This layer moves
 * requests and answers, and does not know what any of them means.
 *
 * A thread that wants something of a peer begins a transaction, and runs its
 * exchanges itself. A transaction waits until it owns both the peer and the
 * line. It keeps the peer until it ends or rests. It gives up the line when it
 * meets silence, so that one dead display does not hold up the others.
 *
 * Answers are matched by order: a line can lose, repeat and delay frames, but
 * it cannot swap them. Each request stays pending with its peer. An answer
 * matches the oldest pending request that it fits, and cancels those before it.
 * It counts for a transaction only if that request was the transaction's own.
 * If an old request could take a new one's answer, a marker goes first: an
 * unrelated query, whose answer cancels the old request.
 *
 * Locking: port->lock protects the port, its peers, its transactions and the
 * displays above them. A transaction holds it from beginning to end, except
 * while it sleeps or is in the transport. link->lock nests outside it.
 */
#ifndef SIGNAGE_PORT_H
#define SIGNAGE_PORT_H

#include <linux/compiler.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "../models/config.h"
#include "link.h"

#define SIGNAGE_TRIES			3
#define SIGNAGE_MAX_REPLY_TIMEOUT_MS	60000
/* With the default timeout, more than a warm-up or failing writes can leave pending at once. */
#define SIGNAGE_MAX_PENDING		64
#define SIGNAGE_MAX_MARKERS		4

enum signage_counter {
	SIGNAGE_TX_FRAMES,
	SIGNAGE_RX_FRAMES,
	SIGNAGE_RETRIES,
	SIGNAGE_TIMEOUTS,
	SIGNAGE_REFUSALS,
	SIGNAGE_BAD_FRAMES,
	SIGNAGE_NR_COUNTERS
};

/* A request whose answer may yet come. */
struct signage_pending {
	struct signage_request request;	/* what was asked */
	ktime_t sent;			/* when its last byte was due to leave */
	u64 serial;			/* that of the transaction that may use the answer, or 0 */
};

/* What has been learnt of a peer's speed. */
struct signage_pace {
	ktime_t latency;		/* from the last answered request to its answer */
	/* Answers that must yet take the wire's time, before an early one is suspect. */
	unsigned int unproven;
	ktime_t last_frame;		/* when the last frame to or from the peer ended */
	ktime_t gap;			/* the pause before the last request */
	ktime_t safe_gap;	/* the shortest such pause that has worked since the last miss */
	bool hurried;			/* the last request followed the frame before it closely */
	bool missed_hurried;		/* the peer has just failed to answer such a request */
	bool missed_spaced; /* it has also missed one after a pause, so haste is not the cause */
	unsigned int strikes;		/* how often in a row a pause has helped */
	unsigned int nr_spaced;		/* how many more requests get that pause */
};

/* One ID on a port. */
struct signage_peer {
	struct list_head node;		/* in the port's list */
	struct signage_port *port;
	int id;				/* as on the wire, or SIGNAGE_ID_NONE */
	bool broadcast;			/* it stands for all the others */
	bool can_query;			/* its framing has queries */
	bool shaken;			/* a stray ack may come, so a marker goes before a set */
	bool acks_void;			/* that marker is unanswered, so no unnamed ack counts */
	bool acks_with_values;		/* its ack of a set looks like the answer to a query */
	ktime_t unnamed_at; /* when its last frame came, if a copy of that could mislead; else 0 */
	u8 unnamed_kind;		/* whether that was an ack or a value */
	/* The last request that a frame matched; at first, any query. */
	struct signage_request answered;
	ktime_t repeats_until;	/* it has sent one twice, and is expected to do so until then */
	ktime_t off_since;	/* 0 unless it has been off, and has not said "on" since then */
	unsigned int misses;	/* unanswered requests in a row, counted up to SIGNAGE_TRIES */
	unsigned int reply_timeout_ms;	/* how long one try waits */
	unsigned int command_gap_ms;	/* how long the line must be idle before a request */
	struct signage_pace pace;
	ktime_t written;		/* when the last set was due to leave */
	u64 writer;			/* the serial number of the transaction that sent it */
	struct signage_transaction *owner;	/* the transaction whose turn it is */
	unsigned int nr_pending;	/* how much of @pending is used */
	struct signage_pending pending[SIGNAGE_MAX_PENDING];	/* oldest first */
	u64 counters[SIGNAGE_NR_COUNTERS];
};

/* How well a frame matches a transaction's request, from worst to best. */
enum signage_match {
	SIGNAGE_MATCH_NONE,
	SIGNAGE_MATCH_MAYBE_OTHERS,	/* it may answer an earlier request */
	SIGNAGE_MATCH_MAYBE_DAMAGED,
	SIGNAGE_MATCH_TOO_EARLY,	/* it may be a copy of the last answer */
	SIGNAGE_MATCH_CERTAIN,
};

/* One thread's business with one peer. */
struct signage_transaction {
	struct list_head node;		/* in the port's list */
	struct signage_port *port;
	struct signage_peer *peer;
	struct task_struct *task;
	u64 serial;			/* marks its pending requests */
	bool background;		/* nobody is waiting for it, so it gives way to users */
	bool writes;			/* it goes before the transactions that only read */
	bool cancelled;			/* it sends nothing more, and fails with -ECANCELED */
	ktime_t overdue;	/* when a background transaction starts to queue like a user's */
	/* Not 0 while its user is away: it sends nothing, and gives -EINTR at that time. */
	ktime_t lapses;
	bool exclusive;			/* it keeps the line even through silence */
	bool committed;		/* it must not be restarted, so only a fatal signal ends it */
	bool any_age;	/* a late answer to anyone's query will do, if nothing was set since */
	bool wakes;		/* it awaits "on", so the answers since peer->off_since will do */
	bool hasty;			/* it takes "busy" for a refusal, and does not ask again */
	bool sparing;		/* it sends no marker to a silent peer, which may be starting */
	/* Its request goes right behind another, which may only wake the peer's receiver. */
	bool rouses;
	bool queued;			/* it is waiting for its turn */
	bool dropped;			/* its last request was not sent, for want of a carrier */
	unsigned int tries;		/* how many its last exchange made */
	const struct signage_request *request;	/* what it is awaiting the answer to, if anything */
	ktime_t sent;		/* when the wait for it began: its last byte was due to leave */
	/* When it stops asking a peer that says "busy"; 0 after any other answer. */
	ktime_t busy_until;
	enum signage_match match;	/* how good @answer is */
	enum signage_verdict verdict;	/* what @answer says */
	ktime_t answered;		/* when @answer came */
	struct signage_frame answer;	/* the best so far */
};

/* Frames that no transaction takes; port->lock is held. */
struct signage_port_ops {
	/* @late is the request that the frame answers, or NULL if it came unasked. */
	void (*values)(struct signage_peer *peer, const struct signage_frame *frame,
		       const struct signage_pending *late);
	void (*key)(struct signage_peer *peer, u8 scancode);	/* a key of the remote */
};

/* What the port's monitors are told. */
struct signage_traffic {
	int id;				/* the frame's ID, as users know it */
	const struct signage_request *request;	/* if the bytes were sent */
	/* If they were received; neither if they were discarded. */
	const struct signage_frame *frame;
	/* Optional: the setting of the request that @frame answers. */
	const struct signage_setting *asked;
	bool raw;		/* the bytes may be those of a raw command, or of its answer */
	const u8 *bytes;		/* as on the wire */
	size_t length;
};

/* The state of the receiving side. */
struct signage_receiver {
	struct signage_deframer deframer;	/* bytes that may become a frame */
	ktime_t last_byte;		/* when the last one came */
	ktime_t last_garbage;		/* when garbage last came, or 0 if a frame has since */
	unsigned int nr_discards;	/* how much of @discards is used */
	u8 discards[SIGNAGE_FRAME_MAX];	/* collected, so that monitors get them in runs */
	u32 discarded;			/* bytes of garbage so far */
	u32 echoes;			/* requests that came back so far */
};

/* One serial line. */
struct signage_port {
	struct mutex lock;		/* see the top of this file */
	struct signage_link *link;	/* the transport; not to be used outside a transaction */
	const struct signage_model *model;	/* of all its displays */
	/* The model's queries whose answers name them. */
	const struct signage_setting *markers[SIGNAGE_MAX_MARKERS];
	unsigned int nr_markers;
	const struct signage_port_ops *ops;	/* optional: the layer above */
	struct list_head peers;		/* in the order given */
	/* All that have begun; the queued ones in the order they queued. */
	struct list_head transactions;
	struct signage_transaction *line_owner;	/* the transaction that has the line */
	unsigned int overtakes;	/* how many writes in a row have gone before a waiting read */
	wait_queue_head_t idle;		/* woken when the last transaction ends */
	struct raw_notifier_head monitors;	/* told of each &struct signage_traffic */
	u64 next_serial;		/* for transactions */
	unsigned int baud;
	bool networked;	/* a program carries the bytes over a network, so @baud is only nominal */
	bool no_carrier;		/* that program has no connection */
	ktime_t carrier_changed;	/* when @no_carrier last did */
	bool gone;			/* no transaction will have its turn again */
	bool suspended;			/* the system is going to sleep, or waking */
	ktime_t sent;			/* when the last byte written is due to leave */
	size_t sent_length;		/* how long that frame is */
	ktime_t quiet_until;	/* nothing is sent before, since a broadcast may be answered */
	ktime_t raw_until;		/* what arrives before may come of a raw command */
	ktime_t shaky_until;	/* until then, it counts as a line that loses or delays answers */
	ktime_t user_active;		/* when a user's transaction last gave up the line */
	struct signage_receiver rx;	/* the receiving side */
};

static inline ktime_t signage_peer_timeout(const struct signage_peer *peer)
{
	return ms_to_ktime(READ_ONCE(peer->reply_timeout_ms));
}

/* Return: what users call the ID that is @id on the wire. */
static inline int signage_user_id(const struct signage_port *port, int id)
{
	const struct signage_codec *codec = port->model->codec;

	return codec->max_id && id == codec->broadcast_id ? SIGNAGE_ID_ALL : id;
}

/* port.c */
void signage_port_init(struct signage_port *port, const struct signage_model *model,
		       const struct signage_port_ops *ops);
void signage_peer_init(struct signage_peer *peer, struct signage_port *port, int id);
void signage_peer_resume(struct signage_peer *peer);
int signage_port_connect(struct signage_port *port, struct signage_link *link,
			 struct signage_config *config);
int signage_port_open(struct signage_port *port);
void signage_port_close(struct signage_port *port);
void signage_send_last(struct signage_peer *peer, const struct signage_request *request);
int signage_set_speed(struct signage_transaction *txn, unsigned int baud);

/* exchange.c */
int signage_deliver(struct signage_transaction *txn, const struct signage_request *request,
		    bool await);
int signage_exchange(struct signage_transaction *txn, const struct signage_request *request,
		     unsigned int tries, ktime_t timeout);

/* transmit.c */
int signage_request_check(const struct signage_peer *peer, const struct signage_request *request);
int signage_keep_gap(struct signage_transaction *txn, bool await);
int signage_transmit(struct signage_transaction *txn, const struct signage_request *request,
		     bool await);
int signage_drain(struct signage_transaction *txn);
int signage_wait_wire(struct signage_transaction *txn);

/* receive.c */
void signage_port_drop_partial(struct signage_port *port, ktime_t quiet);

/* transaction.c */
int signage_transaction_begin(struct signage_transaction *txn, struct signage_peer *peer);
void signage_transaction_end(struct signage_transaction *txn);
int signage_take_turn(struct signage_transaction *txn);
void signage_release_line(struct signage_transaction *txn);
void signage_readdress(struct signage_transaction *txn, struct signage_peer *peer);
int signage_sleep(struct signage_transaction *txn, ktime_t until);
int signage_pause(struct signage_transaction *txn, ktime_t until);
int signage_rest(struct signage_transaction *txn, ktime_t until);
int signage_rest_until(struct signage_transaction *txn, ktime_t until);
int signage_wait_for_user(struct signage_transaction *txn);
void signage_port_wake(struct signage_port *port, const struct signage_peer *peer);

/* pending.c */
bool signage_request_equal(const struct signage_request *a, const struct signage_request *b);
void signage_pending_cancel(struct signage_peer *peer, unsigned int count);
void signage_pending_drop_vague(struct signage_peer *peer);

/* pace.c */
ktime_t signage_wire_time(const struct signage_port *port, size_t length);
ktime_t signage_peer_patience(const struct signage_peer *peer);
ktime_t signage_pace_safe(const struct signage_peer *peer);

#endif /* SIGNAGE_PORT_H */
