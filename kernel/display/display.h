/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display is a peer and what is known about it: its state and its values.
 * A chain is a port and its displays. port->lock protects all of it.
 */
#ifndef SIGNAGE_DISPLAY_H
#define SIGNAGE_DISPLAY_H

#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/kref.h>
#include <linux/list.h>
#include <linux/notifier.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../models/config.h"
#include "../port/port.h"
#include "goal.h"
#include "power.h"

#define SIGNAGE_MAX_INTERVAL_MS	(24 * 60 * 60 * 1000)
#define SIGNAGE_MAX_SIGNS	3
/* For signage_read(): the display's cache_time_ms. */
#define SIGNAGE_USUAL_AGE	(-1)

/* The last that was heard of a setting. */
struct signage_cached {
	char *text;			/* a text's value; NULL for the other kinds */
	ktime_t confirmed;		/* when; 0 if it may have changed since */
	ktime_t expected_until;		/* until then, a change to @expected is a write's doing */
	s32 expected;			/* the value that was last sent */
	s32 number;			/* valid if @known */
	int error;			/* if not 0, the last word was this error and no value */
	bool known;			/* it has been heard of */
	bool answered;			/* the unit has answered its query */
	bool unaskable;			/* the unit answers power, but never that query */
	bool other;			/* the row's other form is the one that works */
	bool acked;	/* it was set, and nothing that could change it has been sent since */
	bool wanted;			/* the poller is to ask for it */
	bool missed;			/* a read of it has failed */
};

/* How far the probing of a starting display has got. */
struct signage_warmup {
	ktime_t next_probe;		/* when to ask again */
	ktime_t ready;			/* the vendor allows no set before then */
	/* How many signs of life to ask for, before asking for power again. */
	unsigned int signs_left;
	unsigned int sign;		/* which is next. It stays at the one that worked */
	bool deaf;	/* the last power query went unanswered, like the request before it */
	unsigned int failures;	/* how often a warm-up has failed, so that waiters can tell */
	unsigned int helpers;		/* users who are probing, so the poller need not */
};

/* One ID on a port. */
struct signage_display {
	struct signage_peer peer;	/* the port's view of it */
	struct signage_chain *chain;
	/* Told of each &struct signage_notice, with port->lock held. */
	struct raw_notifier_head listeners;
	struct list_head restarts;	/* operations that a signal interrupted; see restart.c */
	int id;				/* as users know it. May be read without the lock */
	/* Where else it may be after an unconfirmed change of ID, or SIGNAGE_ID_NONE. */
	int spare_id;
	struct signage_power power;	/* only signage_power_event() changes it */
	enum signage_state state;	/* what users see of @power. May be read without the lock */
	int input;	/* the input's code, or negative if unknown. May be read without the lock */
	bool written;			/* a write has caused @state */
	struct signage_goal *switching;	/* the power goal that is being pursued, or NULL */
	/* The poller's power goal, if it has ops. Unless @switching, it is only watched. */
	struct signage_goal follow_up;
	/* 0 unless a power-off has yet to show. Until then, "on" shows nothing. */
	ktime_t going_off;
	ktime_t on_sent;		/* 0 unless a power-on has yet to show. When it left */
	bool answers_when_off;		/* it has said "off" when asked */
	bool power_answered;		/* the last power query got a value, not a refusal */
	/* How often in a row the model's summary failed where a plain query worked. */
	unsigned int summary_failures;
	ktime_t silent_at; /* when it last failed to answer, or 0 if it is worth asking again */
	ktime_t spoke;			/* when it last gave a value */
	ktime_t poll_due;		/* when the poller should next attend to it */
	const struct signage_step *store;	/* the step that makes the last writes last */
	ktime_t store_due;		/* when the poller should send it, or KTIME_MAX */
	unsigned int store_tries;	/* how often that may yet fail */
	unsigned int nr_wanted;		/* how many of @values are wanted */
	struct signage_warmup warmup;
	unsigned int poll_interval_ms;	/* a tunable */
	unsigned int cache_time_ms;	/* a tunable */
	unsigned int warmup_timeout_ms;	/* a tunable */
	char name[SIGNAGE_NAME_SIZE];	/* for the log */
	struct device *dev;		/* for dev_dbg(), once it has one */
	/* One for each of the model's settings. Their texts follow. */
	struct signage_cached values[];
};

/* A port and its displays. */
struct signage_chain {
	struct signage_port port;
	struct kref kref;		/* held by whatever can still reach a display */
	/* The writes and raw commands that have not ended, in the order in which they came. */
	struct list_head writes;
	const struct signage_setting *power;	/* the model's setting */
	/* The signs of life: queries whose answer shows that a display is really on. */
	const struct signage_setting *signs[SIGNAGE_MAX_SIGNS];
	unsigned int nr_signs;		/* how many the model has */
	unsigned int spare_baud;	/* the other speed after an unconfirmed change, or 0 */
	bool started;			/* the displays have their devices, so the poller may run */
	struct delayed_work poller;	/* the background work */
	ktime_t polled;			/* when it last used the line */
	ktime_t poll_not_before;	/* it leaves the line idle until then */
	struct notifier_block pm;	/* for suspend and resume */
	char name[SIGNAGE_NAME_SIZE];	/* the link's, which may go first */
	dev_t tty;			/* likewise */
	/* Where on a network the displays are; empty on a cable. */
	char address[SIGNAGE_ADDRESS_SIZE];
	bool no_input;			/* the remote's keys do not reach the input device */
};

#define signage_for_each_display(display, chain) \
	list_for_each_entry(display, &(chain)->port.peers, peer.node)

/* A change, whose enum signage_event_type is the notifier's action. */
struct signage_notice {
	const struct signage_setting *setting;	/* VALUE, WRITE: which */
	const struct signage_value *value;	/* VALUE, WRITE: what it now is */
	bool first;	/* VALUE: no reader can have seen anything else, not even an error */
	bool written;			/* STATE, VALUE: a write has caused the change */
	u8 scancode;			/* KEY: as sent */
	u16 keycode;			/* KEY: filled in by the listener that has the key map */
};

static inline const struct signage_model *signage_model_of(const struct signage_display *display)
{
	return display->chain->port.model;
}

/* Return: SIGNAGE_SETTING_*, or 0 if @setting is not among the display's files. */
static inline u32 signage_setting_flags(const struct signage_display *display,
					const struct signage_setting *setting)
{
	return signage_model_setting_flags(signage_model_of(display), setting,
					   READ_ONCE(display->id));
}

static inline struct signage_display *signage_display_of(struct signage_peer *peer)
{
	return container_of(peer, struct signage_display, peer);
}

/* For the layers above. These take port->lock as they need it. */
struct signage_chain *signage_chain_create(struct signage_link *link,
					   struct signage_config *config);
void signage_chain_start(struct signage_chain *chain);
void signage_chain_stop(struct signage_chain *chain);
void signage_chain_carrier(struct signage_chain *chain, bool up);
void signage_chain_put(struct signage_chain *chain);
void signage_listen(struct signage_display *display, struct raw_notifier_head *head,
		    struct notifier_block *listener);
void signage_unlisten(struct signage_display *display, struct raw_notifier_head *head,
		      struct notifier_block *listener);
int signage_read(struct signage_display *display, const struct signage_setting *setting,
		 s64 max_age_ms, struct signage_value *value);
int signage_write(struct signage_display *display, const struct signage_setting *setting,
		  s32 number);
int signage_write_raw(struct signage_display *display, const struct signage_request *request,
		      struct signage_frame *answer);
void signage_tune(struct signage_display *display, unsigned int *tunable, unsigned int ms);
int signage_probe(struct signage_link *link, struct signage_config *config,
		  struct signage_identity *identity, bool texts);
int signage_work_init(void);
void signage_work_exit(void);

#endif /* SIGNAGE_DISPLAY_H */
