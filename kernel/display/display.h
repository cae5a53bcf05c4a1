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

/**
 * struct signage_cached - the last that was heard of a setting
 * @text: a text's value; NULL for the other kinds
 * @confirmed: when; 0 if it may have changed since
 * @expected_until: until then, a change to @expected is a write's doing
 * @expected: the value that was last sent
 * @number: valid if @known
 * @error: if not 0, the last word was this error and no value
 * @known: it has been heard of
 * @answered: the unit has answered its query
 * @unaskable: the unit answers power, but never that query
 * @other: the row's other form is the one that works
 * @acked: it was set, and nothing that could change it has been sent since
 * @wanted: the poller is to ask for it
 * @missed: a read of it has failed
 */
struct signage_cached {
	char *text;
	ktime_t confirmed;
	ktime_t expected_until;
	s32 expected;
	s32 number;
	int error;
	bool known;
	bool answered;
	bool unaskable;
	bool other;
	bool acked;
	bool wanted;
	bool missed;
};

/**
 * struct signage_warmup - how far the probing of a starting display has got
 * @next_probe: when to ask again
 * @ready: the vendor allows no set before then
 * @signs_left: how many signs of life to ask for, before asking for power again
 * @sign: which is next. It stays at the one that worked
 * @deaf: the last power query went unanswered, like the request before it
 * @failures: how often a warm-up has failed, so that waiters can tell
 * @helpers: users who are probing, so the poller need not
 */
struct signage_warmup {
	ktime_t next_probe;
	ktime_t ready;
	unsigned int signs_left;
	unsigned int sign;
	bool deaf;
	unsigned int failures;
	unsigned int helpers;
};

/**
 * struct signage_display - one ID on a port
 * @peer: the port's view of it
 * @chain: its chain
 * @listeners: told of each &struct signage_notice, with port->lock held
 * @restarts: operations that a signal interrupted; see restart.c
 * @id: as users know it. May be read without the lock
 * @spare_id: where else it may be after an unconfirmed change of ID, or SIGNAGE_ID_NONE
 * @power: only signage_power_event() changes it
 * @state: what users see of @power. May be read without the lock
 * @input: the input's code, or negative if unknown. May be read without the lock
 * @written: a write has caused @state
 * @switching: the power goal that is being pursued, or NULL
 * @follow_up: the poller's power goal, if it has ops. Unless @switching, it is only watched
 * @going_off: 0 unless a power-off has yet to show. Until then, "on" shows nothing
 * @on_sent: 0 unless a power-on has yet to show. When it left
 * @answers_when_off: it has said "off" when asked
 * @power_answered: the last power query got a value, not a refusal
 * @summary_failures: how often in a row the model's summary failed where a plain query worked
 * @silent_at: when it last failed to answer, or 0 if it is worth asking again
 * @poll_due: when the poller should next attend to it
 * @store: the step that makes the last writes last
 * @store_due: when the poller should send it, or KTIME_MAX
 * @store_tries: how often that may yet fail
 * @nr_wanted: how many of @values are wanted
 * @warmup: see there
 * @poll_interval_ms: a tunable
 * @cache_time_ms: a tunable
 * @warmup_timeout_ms: a tunable
 * @name: for the log
 * @dev: for dev_dbg(), once it has one
 * @values: one for each of the model's settings. Their texts follow
 */
struct signage_display {
	struct signage_peer peer;
	struct signage_chain *chain;
	struct raw_notifier_head listeners;
	struct list_head restarts;
	int id;
	int spare_id;
	struct signage_power power;
	enum signage_state state;
	int input;
	bool written;
	struct signage_goal *switching;
	struct signage_goal follow_up;
	ktime_t going_off;
	ktime_t on_sent;
	bool answers_when_off;
	bool power_answered;
	unsigned int summary_failures;
	ktime_t silent_at;
	ktime_t poll_due;
	const struct signage_step *store;
	ktime_t store_due;
	unsigned int store_tries;
	unsigned int nr_wanted;
	struct signage_warmup warmup;
	unsigned int poll_interval_ms;
	unsigned int cache_time_ms;
	unsigned int warmup_timeout_ms;
	char name[SIGNAGE_NAME_SIZE];
	struct device *dev;
	struct signage_cached values[];
};

/**
 * struct signage_chain - a port and its displays
 * @port: the port
 * @kref: held by whatever can still reach a display
 * @writes: the writes and raw commands that have not ended, in the order in which they came
 * @power: the model's setting
 * @signs: the signs of life: queries whose answer shows that a display is really on
 * @nr_signs: how many the model has
 * @spare_baud: the other speed after an unconfirmed change, or 0
 * @started: the displays have their devices, so the poller may run
 * @poller: the background work
 * @polled: when it last used the line
 * @poll_not_before: it leaves the line idle until then
 * @pm: for suspend and resume
 * @name: the link's, which may go first
 * @tty: likewise
 * @address: where on a network the displays are; empty on a cable
 * @no_input: the remote's keys do not reach the input device
 */
struct signage_chain {
	struct signage_port port;
	struct kref kref;
	struct list_head writes;
	const struct signage_setting *power;
	const struct signage_setting *signs[SIGNAGE_MAX_SIGNS];
	unsigned int nr_signs;
	unsigned int spare_baud;
	bool started;
	struct delayed_work poller;
	ktime_t polled;
	ktime_t poll_not_before;
	struct notifier_block pm;
	char name[SIGNAGE_NAME_SIZE];
	dev_t tty;
	char address[SIGNAGE_ADDRESS_SIZE];
	bool no_input;
};

#define signage_for_each_display(display, chain) \
	list_for_each_entry(display, &(chain)->port.peers, peer.node)

/**
 * struct signage_notice - a change, whose enum signage_event_type is the notifier's action
 * @setting: VALUE: which
 * @value: VALUE: what it now is
 * @first: VALUE: no reader can have seen anything else, not even an error
 * @written: STATE, VALUE: a write has caused the change
 * @scancode: KEY: as sent
 * @keycode: KEY: filled in by the listener that has the key map
 */
struct signage_notice {
	const struct signage_setting *setting;
	const struct signage_value *value;
	bool first;
	bool written;
	u8 scancode;
	u16 keycode;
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
int signage_config_connect(struct signage_config *config, struct signage_port *port,
			   struct signage_link *link);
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
