/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the display layer's files offer each other. port->lock is held for all of it.
 * read.c and write.c are on top. Each file below calls only those listed after it.
 */
#ifndef SIGNAGE_INTERNAL_H
#define SIGNAGE_INTERNAL_H

#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "display.h"

/* How long a display may seem to be on after a power-off. */
#define SIGNAGE_SHUTDOWN_MS	15000
/* The pause after a prompt "not yet". */
#define SIGNAGE_ASK_PAUSE_MS	200

/* A user's read, write or raw command. */
struct signage_operation {
	struct signage_transaction txn;
	struct signage_display *display;
	struct list_head node;		/* in the chain's writes, unless it is a read */
	/* Its request is what the user asked for. Only a write uses the rest. */
	struct signage_goal goal;
	int (*run)(struct signage_operation *op);	/* does it */
	bool await;			/* a raw command's answer is wanted */
	s64 max_age_ms;			/* for a read, as signage_read() takes it */
	struct signage_value *value;	/* for a read, where its result goes */
	ktime_t began;			/* when the user first asked */
	bool restarted;			/* a signal interrupted it, and this is the second run */
	bool done;			/* it has its @result, perhaps from a worker */
	int result;
};

/* Where on the line a display is. */
struct signage_place {
	int id;
	unsigned int baud;
};

static inline struct signage_cached *signage_cached(struct signage_display *display,
						    const struct signage_setting *setting)
{
	return &display->values[setting - signage_model_of(display)->settings];
}

/* Return: whether @error is the display's doing, and not a signal or an unplug. */
static inline bool signage_display_failed(int error)
{
	return error == -ETIMEDOUT || error == -EREMOTEIO || error == -ENODATA;
}

/* Return: how many more tries it takes to call @peer silent; at least one. */
static inline unsigned int signage_tries_left(const struct signage_peer *peer)
{
	return max(SIGNAGE_TRIES - peer->misses, 1U);
}

/* Return: how many tries @op's request gets. Those before a restart count. */
static inline unsigned int signage_tries(const struct signage_operation *op)
{
	return op->restarted ? signage_tries_left(op->txn.peer) : SIGNAGE_TRIES;
}

static inline bool signage_warming_up(const struct signage_display *display)
{
	return signage_phase_warm_up(display->power.phase);
}

/* Return: whether the display may still be obeying a power-off, however well it seems to work. */
static inline bool signage_going_off(const struct signage_display *display)
{
	return ktime_before(ktime_get(), display->going_off);
}

/* Return: whether it may still be about to obey a power-on, though it says "off". */
static inline bool signage_coming_on(const struct signage_display *display)
{
	return display->on_sent &&
	       ktime_ms_delta(ktime_get(), display->on_sent) < SIGNAGE_SHUTDOWN_MS;
}

static inline bool signage_switching_on(const struct signage_display *display)
{
	return display->switching && display->switching->request.number;
}

/* Return: whether @setting comes with the answer for power. Such a value holds in standby too. */
static inline bool signage_with_power(const struct signage_display *display,
				      const struct signage_setting *setting)
{
	return setting == display->chain->power ||
	       (setting->get == display->chain->power->get && !signage_setting_everyday(setting));
}

static inline ktime_t signage_switch_timeout(const struct signage_display *display)
{
	return ms_to_ktime(READ_ONCE(display->warmup_timeout_ms));
}

/* Return: when a switching display may get its next frame. @ms is for a model with no rule. */
static inline ktime_t signage_after_pause(const struct signage_transaction *txn, unsigned int ms)
{
	return ktime_add_ms(txn->sent, txn->port->model->timing.probe_pause_ms ?: ms);
}

static inline struct signage_request signage_set_request(const struct signage_setting *setting,
							 s32 number)
{
	return (struct signage_request){
		.op = SIGNAGE_OP_SET,
		.setting = setting,
		.number = number,
		/* A deep standby acks power-on, and answers nothing else. */
		.urgent = setting->role == SIGNAGE_ROLE_POWER && number,
	};
}

/* restart.c */
int signage_operation_run(struct signage_operation *op);

/* order.c */
void signage_order_join(struct signage_operation *op);
int signage_order_wait(struct signage_operation *op);
void signage_order_leave(struct signage_operation *op);

/* chain.c comes here; display.h declares it. */

/* poll.c */
void signage_poll_work(struct work_struct *work);

/* switch.c */
int signage_switch(struct signage_transaction *txn, struct signage_goal *goal);
void signage_switch_step(struct signage_transaction *txn);
void signage_switch_broadcast(struct signage_display *display, bool on);
void signage_switch_forget(struct signage_display *display);

/* move.c */
int signage_move(struct signage_transaction *txn, struct signage_goal *goal);

/* value.c */
int signage_write_value(struct signage_transaction *txn, struct signage_goal *goal);

/* goal.c */
int signage_goal_step(struct signage_transaction *txn, struct signage_goal *goal);
int signage_pursue(struct signage_transaction *txn, struct signage_goal *goal);
int signage_set(struct signage_transaction *txn, const struct signage_request *request,
		unsigned int tries, ktime_t timeout);
int signage_goal_send(struct signage_transaction *txn, struct signage_goal *goal,
		      const struct signage_request *request, unsigned int tries, ktime_t timeout);

/* warmup.c */
bool signage_warmup_expire(struct signage_display *display);
int signage_warmup_step(struct signage_transaction *txn);
bool signage_warmup_holds(struct signage_display *display, const struct signage_request *request,
			  ktime_t since);
int signage_warmup_wait(struct signage_transaction *txn, const struct signage_request *request,
			ktime_t since);

/* store.c */
void signage_store_later(struct signage_display *display, const struct signage_setting *written);
void signage_store_now(struct signage_transaction *txn);
int signage_store_before_off(struct signage_transaction *txn);
void signage_store_at_detach(struct signage_display *display);

/* query.c */
int signage_send(struct signage_transaction *txn, const struct signage_request *request);
int signage_send_step(struct signage_transaction *txn, const struct signage_step *step,
		      unsigned int tries);
int signage_query(struct signage_transaction *txn, const struct signage_setting *setting,
		  unsigned int tries, ktime_t timeout, s32 *number);
int signage_ask(struct signage_transaction *txn, const struct signage_setting *setting,
		unsigned int tries, ktime_t timeout);
int signage_ask_signs(struct signage_transaction *txn, ktime_t timeout);
int signage_check_power(struct signage_transaction *txn, unsigned int tries, ktime_t timeout);
int signage_recheck_power(struct signage_transaction *txn);
int signage_explain(struct signage_transaction *txn, int error);

/* fetch.c */
int signage_fetch_frame(struct signage_transaction *txn, const struct signage_setting *setting,
			bool *other, unsigned int tries, ktime_t timeout);
int signage_fetch(struct signage_transaction *txn, const struct signage_setting *setting,
		  unsigned int tries, ktime_t timeout, struct signage_value *value);

/* place.c */
int signage_go(struct signage_transaction *txn, const struct signage_place *place);
int signage_try_spare(struct signage_transaction *txn);
void signage_found(struct signage_display *display);

/* unasked.c */
extern const struct signage_port_ops signage_display_port_ops;

/* state.c */
void signage_power_event(struct signage_display *display, enum signage_power_event event,
			 ktime_t when);
void signage_learn_report(struct signage_display *display, enum signage_power_report report,
			  ktime_t when, bool asked);
void signage_learn(struct signage_display *display, const struct signage_setting *setting,
		   const struct signage_value *value, ktime_t when);
void signage_learn_answer(struct signage_display *display, const struct signage_setting *asked,
			  const struct signage_frame *frame, ktime_t when, bool late);
int signage_extract(struct signage_display *display, const struct signage_setting *setting,
		    const struct signage_frame *frame, struct signage_value *value);
void signage_note_silence(struct signage_display *display);

/* schedule.c */
ktime_t signage_poll_due(const struct signage_display *display);
ktime_t signage_poll_overdue(const struct signage_display *display);
struct signage_display *signage_poll_next(struct signage_chain *chain, ktime_t *when);
void signage_poll_schedule(struct signage_chain *chain);
void signage_set_wanted(struct signage_display *display, const struct signage_setting *setting,
			bool wanted);
void signage_poll_want(struct signage_display *display, const struct signage_setting *setting);
void signage_poll_soon(struct signage_display *display);
void signage_poll_later(struct signage_display *display);
void signage_queue_restart(struct work_struct *work);

/* cache.c */
bool signage_differs(const struct signage_cached *cached, const struct signage_value *value);
void signage_record(struct signage_display *display, const struct signage_setting *setting,
		    const struct signage_value *value, ktime_t when);
void signage_record_number(struct signage_display *display, const struct signage_setting *setting,
			   s32 number, ktime_t when);
void signage_record_error(struct signage_display *display, const struct signage_setting *setting,
			  int error, ktime_t when);
void signage_expect(struct signage_display *display, const struct signage_request *request);
bool signage_expected(const struct signage_cached *cached, s32 number);
bool signage_fresh(struct signage_display *display, const struct signage_setting *setting,
		   ktime_t since);
void signage_hand_out(struct signage_display *display, const struct signage_setting *setting,
		      struct signage_value *value);
void signage_void_values(struct signage_display *display);
void signage_void_all(struct signage_display *display);
void signage_void_for(struct signage_display *display, const struct signage_setting *written);

#endif /* SIGNAGE_INTERNAL_H */
