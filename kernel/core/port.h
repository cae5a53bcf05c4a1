/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A port is one serial line, and a peer is one ID on it.
 *
 * Whoever wants something of a peer begins a call, on their own stack, and
 * runs its exchanges in their own thread. A call waits its turn, which is the
 * peer and the line together. It keeps the peer until it ends or rests. It
 * lets go of the line when it meets silence, so that one dead display does
 * not hold up the others.
 *
 * Answers are matched by order: a line can lose, repeat and delay frames, but
 * not swap them. Each request leaves a debt with its peer. An answer pays the
 * oldest debt that it fits, and cancels those before it; it counts for a call
 * only if that debt was the call's own. Where an old debt could take a new
 * request's answer, an unrelated query goes first, to cancel it.
 *
 * Locking: port->lock protects the port, its peers, its calls and the displays
 * above them. A call holds it from beginning to end, except while it sleeps or
 * is in the transport. link->lock nests outside it.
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

#include "../models/model.h"
#include "link.h"

#define SIGNAGE_TRIES			3
#define SIGNAGE_REPLY_TIMEOUT_MS	1000
#define SIGNAGE_MAX_REPLY_TIMEOUT_MS	60000
/* With the default timeout, more than a warm-up or failing calls can run up in a debt's life. */
#define SIGNAGE_MAX_DEBTS		64

enum signage_counter {
	SIGNAGE_TX_FRAMES,
	SIGNAGE_RX_FRAMES,
	SIGNAGE_RETRIES,
	SIGNAGE_TIMEOUTS,
	SIGNAGE_REFUSALS,
	SIGNAGE_BAD_FRAMES,
	SIGNAGE_NR_COUNTERS
};

/**
 * struct signage_debt - a request whose answer may yet come
 * @request: what was asked
 * @sent: when its last byte was due to leave
 * @call: the serial number of the call that may use the answer, or 0
 */
struct signage_debt {
	struct signage_request request;
	ktime_t sent;
	u64 call;
};

/**
 * struct signage_peer - one ID on a port
 * @node: in the port's list
 * @port: its port
 * @id: as on the wire, or SIGNAGE_ID_NONE
 * @broadcast: it stands for all the others
 * @can_query: its framing has queries
 * @unsure: something happened after which an unnamed ack needs a query first
 * @pace_unproven: how many more answers have to take the wire's time before an early
 *	one is suspect. A pty or a network port can be faster than its nominal speed
 * @misses: unanswered requests in a row, counted up to SIGNAGE_TRIES
 * @reply_timeout_ms: how long one try waits
 * @command_gap_ms: how long the line must be idle before a request
 * @latency: from the last answered request to its answer
 * @acked: when its last frame came, if that was an unnamed ack; else 0
 * @wary_until: it has repeated an ack, so until then each needs a query first
 * @written: when the last set was due to leave
 * @writer: the serial number of the call that sent it
 * @owner: the call whose turn it is
 * @nr_debts: how much of @debts is used
 * @debts: oldest first
 * @counters: the statistics
 */
struct signage_peer {
	struct list_head node;
	struct signage_port *port;
	int id;
	bool broadcast;
	bool can_query;
	bool unsure;
	unsigned int pace_unproven;
	unsigned int misses;
	unsigned int reply_timeout_ms;
	unsigned int command_gap_ms;
	ktime_t latency;
	ktime_t acked;
	ktime_t wary_until;
	ktime_t written;
	u64 writer;
	struct signage_call *owner;
	unsigned int nr_debts;
	struct signage_debt debts[SIGNAGE_MAX_DEBTS];
	u64 counters[SIGNAGE_NR_COUNTERS];
};

/* Why a frame that fits a call's request does not settle it, from worst to best. */
enum signage_doubt {
	SIGNAGE_NO_ANSWER,
	SIGNAGE_MAYBE_ANOTHERS,
	SIGNAGE_MAYBE_DAMAGED,
	SIGNAGE_TOO_EARLY,
	SIGNAGE_NO_DOUBT,
};

/**
 * struct signage_call - one thread's business with one peer
 * @node: in the port's list
 * @port: the port
 * @peer: the peer
 * @task: the thread
 * @serial: marks its debts
 * @background: nobody is waiting for it, so it gives way
 * @exclusive: it keeps the line even through silence
 * @committed: it must not be restarted, so only a fatal signal ends it
 * @any_age: a late answer to anyone's query will do, if nothing was set since
 * @queued: it is waiting for its turn
 * @out_of_step: no ack counts for it until a query has been answered
 * @request: what it is awaiting the answer to, if anything
 * @sent: when the wait for it began: its last byte was due to leave
 * @doubt: how good @answer is
 * @refused: @answer is a refusal
 * @answered: when @answer came
 * @answer: the best so far
 */
struct signage_call {
	struct list_head node;
	struct signage_port *port;
	struct signage_peer *peer;
	struct task_struct *task;
	u64 serial;
	bool background;
	bool exclusive;
	bool committed;
	bool any_age;
	bool queued;
	bool out_of_step;
	const struct signage_request *request;
	ktime_t sent;
	enum signage_doubt doubt;
	bool refused;
	ktime_t answered;
	struct signage_frame answer;
};

/**
 * struct signage_port_ops - frames that no call takes; port->lock is held
 * @values: @late is the debt that the frame paid, or NULL if it came unasked
 * @key: a key of the remote
 */
struct signage_port_ops {
	void (*values)(struct signage_peer *peer, const struct signage_frame *frame,
		       const struct signage_debt *late);
	void (*key)(struct signage_peer *peer, u8 scancode);
};

/**
 * struct signage_traffic - what the port's monitors are told
 * @id: the frame's ID, as users know it
 * @request: if the bytes were sent
 * @frame: if they were received; neither if they were discarded
 * @bytes: as on the wire
 * @length: how many
 */
struct signage_traffic {
	int id;
	const struct signage_request *request;
	const struct signage_frame *frame;
	const u8 *bytes;
	size_t length;
};

/**
 * struct signage_receiver - the state of the receiving side
 * @deframer: bytes that may become a frame
 * @last_byte: when the last one came
 * @last_garbage: when garbage last came, or 0 if a frame has since
 * @nr_discards: how much of @discards is used
 * @discards: collected, so that monitors get them in runs
 * @discarded: bytes of garbage so far
 * @echoes: requests that came back so far
 */
struct signage_receiver {
	struct signage_deframer deframer;
	ktime_t last_byte;
	ktime_t last_garbage;
	unsigned int nr_discards;
	u8 discards[SIGNAGE_FRAME_MAX];
	u32 discarded;
	u32 echoes;
};

/**
 * struct signage_port - one serial line
 * @lock: see the top of this file
 * @link: the transport; not to be used outside a call
 * @model: of all its displays
 * @ops: optional: the layer above
 * @peers: in the order given
 * @calls: all that have begun; the queued ones in the order they queued
 * @speaker: the call that has the line
 * @idle: woken when the last call ends
 * @monitors: told of each &struct signage_traffic
 * @next_serial: for calls
 * @baud: the speed
 * @gone: no call will have its turn again
 * @suspended: the system is going to sleep, or waking
 * @sent: when the last byte written is due to leave
 * @user_active: when a user's call last gave up the line
 * @rx: the receiving side
 */
struct signage_port {
	struct mutex lock;	/* see above */
	struct signage_link *link;
	const struct signage_model *model;
	const struct signage_port_ops *ops;
	struct list_head peers;
	struct list_head calls;
	struct signage_call *speaker;
	wait_queue_head_t idle;
	struct raw_notifier_head monitors;
	u64 next_serial;
	unsigned int baud;
	bool gone;
	bool suspended;
	ktime_t sent;
	ktime_t user_active;
	struct signage_receiver rx;
};

static inline ktime_t signage_peer_timeout(const struct signage_peer *peer)
{
	return ms_to_ktime(READ_ONCE(peer->reply_timeout_ms));
}

/* port.c */
void signage_port_init(struct signage_port *port, const struct signage_model *model,
		       const struct signage_port_ops *ops);
void signage_peer_init(struct signage_peer *peer, struct signage_port *port, int id);
int signage_port_connect(struct signage_port *port, struct signage_link *link, unsigned int baud);
int signage_port_open(struct signage_port *port);
void signage_port_close(struct signage_port *port);
ktime_t signage_wire_time(const struct signage_port *port, size_t length);
ktime_t signage_peer_patience(const struct signage_peer *peer);
int signage_user_id(const struct signage_port *port, int id);
int signage_call_set_speed(struct signage_call *call, unsigned int baud);

/* call.c */
int signage_call_begin(struct signage_call *call, struct signage_peer *peer);
void signage_call_end(struct signage_call *call);
int signage_call_take_turn(struct signage_call *call);
void signage_call_release_line(struct signage_call *call);
void signage_call_readdress(struct signage_call *call, struct signage_peer *peer);
bool signage_call_must_give_way(const struct signage_call *call);
int signage_call_sleep(struct signage_call *call, ktime_t until);
int signage_call_sleep_through(struct signage_call *call, ktime_t until);
int signage_call_pause(struct signage_call *call, ktime_t until);
int signage_call_rest(struct signage_call *call, ktime_t until);
void signage_port_grant(struct signage_port *port);
void signage_port_wake(struct signage_port *port, const struct signage_peer *peer);

/* debt.c */
bool signage_request_equal(const struct signage_request *a, const struct signage_request *b);
void signage_debt_add(struct signage_peer *peer, const struct signage_request *request,
		      ktime_t sent, u64 call);
void signage_debts_disown(struct signage_peer *peer);
void signage_debts_cancel(struct signage_peer *peer, unsigned int count);
void signage_debt_forgive_vague(struct signage_peer *peer);
ktime_t signage_debt_expiry(const struct signage_peer *peer, const struct signage_debt *debt);
int signage_debt_paid_by(struct signage_peer *peer, const struct signage_frame *frame);
bool signage_debt_own(const struct signage_call *call, const struct signage_request *request,
		      const struct signage_debt *debt);
unsigned int signage_debts_in_the_way(struct signage_call *call,
				      const struct signage_request *request);
bool signage_debts_confuse(const struct signage_peer *peer, unsigned int count,
			   const struct signage_request *request);

/* transmit.c */
int signage_request_check(const struct signage_peer *peer, const struct signage_request *request);
int signage_transmit(struct signage_call *call, const struct signage_request *request, bool await);
int signage_drain(struct signage_call *call);
void signage_discard_unsent(struct signage_call *call);

/* exchange.c */
int signage_exchange(struct signage_call *call, const struct signage_request *request,
		     unsigned int tries, ktime_t timeout);

/* receive.c */
void signage_port_drop_partial(struct signage_port *port, ktime_t quiet);

#endif /* SIGNAGE_PORT_H */
