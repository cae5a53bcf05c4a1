/* SPDX-License-Identifier: GPL-2.0 */
/* What the display layer's files offer each other. port->lock is held for all of it. */
#ifndef SIGNAGE_INTERNAL_H
#define SIGNAGE_INTERNAL_H

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "display.h"

static inline struct signage_cached *signage_cached(struct signage_display *display,
						    const struct signage_setting *setting)
{
	return &display->values[setting - signage_model_of(display)->settings];
}

/* Return: whether @error is the display's doing, and not a signal or an unplug. */
static inline bool signage_display_failed(int error)
{
	return error == -ETIMEDOUT || error == -EREMOTEIO;
}

/* Return: how many more tries it takes to call @peer silent; at least one. */
static inline unsigned int signage_tries_left(const struct signage_peer *peer)
{
	return max(SIGNAGE_TRIES - peer->misses, 1U);
}

/* state.c */
extern const struct signage_port_ops signage_display_port_ops;
void signage_set_state(struct signage_display *display, enum signage_state state);
void signage_record(struct signage_display *display, const struct signage_setting *setting,
		    const struct signage_value *value, ktime_t when);
void signage_learn(struct signage_display *display, const struct signage_setting *setting,
		   const struct signage_value *value, ktime_t when);
void signage_learn_frame(struct signage_display *display, const struct signage_frame *frame,
			 ktime_t when);
void signage_note_silence(struct signage_display *display);
bool signage_fresh(struct signage_display *display, ktime_t confirmed, ktime_t since);
void signage_void_all(struct signage_display *display);
void signage_void_for(struct signage_display *display, const struct signage_setting *setting);

/* read.c */
int signage_query(struct signage_call *call, const struct signage_setting *setting,
		  unsigned int tries, ktime_t timeout, struct signage_value *value);
int signage_ask(struct signage_call *call, const struct signage_setting *setting,
		unsigned int tries, ktime_t timeout);
int signage_check_power(struct signage_call *call, unsigned int tries, ktime_t timeout);
int signage_explain(struct signage_call *call, int error);

/* write.c */
int signage_set(struct signage_call *call, const struct signage_request *request,
		unsigned int tries, ktime_t timeout);
int signage_send(struct signage_call *call, const struct signage_request *request);
void signage_confirm(struct signage_display *display, const struct signage_request *request);

/* power.c */
int signage_power_on(struct signage_call *call, const struct signage_request *request);
int signage_power_off(struct signage_call *call, const struct signage_request *request);
void signage_power_broadcast(struct signage_display *display, bool on);

/* warmup.c */
#define SIGNAGE_REPEAT_MS	1000
void signage_warmup_begin(struct signage_display *display, bool visible);
void signage_warmup_end(struct signage_display *display, enum signage_state state);
int signage_warmup_step(struct signage_call *call);
int signage_warmup_wait(struct signage_call *call, const struct signage_setting *reading,
			ktime_t since);
int signage_warmup_repeat(struct signage_call *call, const struct signage_request *request);

/* move.c */
int signage_move(struct signage_call *call, const struct signage_request *request);
int signage_try_spare(struct signage_call *call);
void signage_found(struct signage_display *display);

/* poll.c */
void signage_poll_work(struct work_struct *work);
void signage_poll_schedule(struct signage_chain *chain);
void signage_poll_want(struct signage_display *display, const struct signage_setting *setting);
void signage_poll_soon(struct signage_display *display);
void signage_poll_later(struct signage_display *display);

#endif /* SIGNAGE_INTERNAL_H */
