// SPDX-License-Identifier: GPL-2.0
/* A port's life and its speed. */
#include <linux/compiler.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/sched.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "../compat.h"
#include "internal.h"

#define SIGNAGE_SPEED_TOLERANCE		33	/* 3%: what a UART's sampling allows */

static void signage_choose_markers(struct signage_port *port)
{
	struct signage_request query = { .op = SIGNAGE_OP_GET };
	unsigned int i;

	for (i = 0; i < SIGNAGE_MAX_MARKERS; i++) {
		query.setting = signage_model_everyday(port->model, i);
		if (query.setting && port->model->codec->tag(&query) != SIGNAGE_TAG_UNNAMED)
			port->markers[port->nr_markers++] = query.setting;
	}
}

void signage_port_init(struct signage_port *port, const struct signage_model *model,
		       const struct signage_port_ops *ops)
{
	mutex_init(&port->lock);
	INIT_LIST_HEAD(&port->peers);
	INIT_LIST_HEAD(&port->transactions);
	init_waitqueue_head(&port->idle);
	RAW_INIT_NOTIFIER_HEAD(&port->monitors);
	port->model = model;
	port->ops = ops;
	port->rx.deframer.codec = model->codec;
	signage_choose_markers(port);
}

/* @id is as users know it, and legal for the model. */
void signage_peer_init(struct signage_peer *peer, struct signage_port *port, int id)
{
	struct signage_defaults defaults = signage_model_defaults(port->model, 0);
	const struct signage_codec *codec = port->model->codec;

	peer->port = port;
	peer->broadcast = id == SIGNAGE_ID_ALL;
	peer->id = peer->broadcast ? codec->broadcast_id : id;
	peer->can_query = signage_model_can_query(port->model, id);
	peer->answered.op = SIGNAGE_OP_GET;
	peer->answered.setting = &port->model->settings[0];
	signage_pace_init(peer);
	peer->reply_timeout_ms = defaults.reply_timeout_ms;
	peer->command_gap_ms = defaults.command_gap_ms;
	port->rx.deframer.id_less = id == SIGNAGE_ID_NONE;
	list_add_tail(&peer->node, &port->peers);
}

/* The system sleeps or has slept, so what arrives next may be old. port->lock is held. */
void signage_peer_resume(struct signage_peer *peer)
{
	peer->shaken = true;
	/* The clock stands still in suspend, so a late answer would be stamped as recent. */
	peer->written = ktime_get();
}

static int signage_link_set_speed(struct signage_link *link, unsigned int baud)
{
	unsigned int actual = link->ops->set_speed(link, baud);

	return max(actual, baud) - min(actual, baud) > baud / SIGNAGE_SPEED_TOLERANCE ? -ERANGE : 0;
}

/* Return: -ERANGE, with the speed unchanged, if the hardware cannot do @baud. */
int signage_set_speed(struct signage_transaction *txn, unsigned int baud)
{
	struct signage_port *port = txn->port;
	unsigned int old = port->baud;
	int ret;

	ret = signage_take_turn(txn);
	if (ret || baud == port->baud)
		return ret;

	mutex_unlock(&port->lock);
	ret = signage_link_set_speed(port->link, baud);
	if (ret)
		signage_link_set_speed(port->link, old);
	mutex_lock(&port->lock);

	if (!ret)
		port->baud = baud;
	signage_port_drop_partial(port, 0);
	return ret;
}

/* Set up @link for @port, as a checked @config says. */
int signage_port_connect(struct signage_port *port, struct signage_link *link,
			 struct signage_config *config)
{
	int ret = signage_link_set_speed(link, config->baud);

	port->link = link;
	port->baud = config->baud;
	if (ret)
		snprintf(config->reason, sizeof(config->reason), "the port cannot run at %u baud",
			 config->baud);
	return ret;
}

/* Transactions may begin after this. */
int signage_port_open(struct signage_port *port)
{
	struct signage_link *link = port->link;
	int ret = -ENODEV;

	mutex_lock(&link->lock);
	if (!link->lost) {
		link->port = port;
		ret = 0;
	}
	mutex_unlock(&link->lock);
	return ret;
}

static void signage_port_abort(struct signage_port *port)
{
	mutex_lock(&port->lock);
	port->gone = true;
	signage_port_wake(port, NULL);
	mutex_unlock(&port->lock);
}

/* Ends every wait at once, ahead of a teardown that may itself have to wait. */
void signage_link_lost(struct signage_link *link)
{
	mutex_lock(&link->lock);
	link->lost = true;
	if (link->port)
		signage_port_abort(link->port);
	mutex_unlock(&link->lock);
}

static bool signage_port_idle(struct signage_port *port)
{
	/* Every transaction has been woken, and no new one can begin. */
	return list_empty_careful(&port->transactions);
}

/* On return, no transaction is left and the link is used only by signage_send_last(). */
void signage_port_close(struct signage_port *port)
{
	struct signage_link *link = port->link;

	mutex_lock(&link->lock);
	link->port = NULL;
	mutex_unlock(&link->lock);

	signage_port_abort(port);
	wait_event(port->idle, signage_port_idle(port));

	/* Closing the tty would wait for these, and nobody wants them now. */
	link->ops->discard(link);
}

static void signage_delay_until(ktime_t until)
{
	msleep(clamp_t(s64, ktime_ms_delta(until, ktime_get()) + 1, 0, SIGNAGE_REPLY_TIMEOUT_MS));
}

/* Send @request on a port that has just been closed. Nobody looks for an answer. */
void signage_send_last(struct signage_peer *peer, const struct signage_request *request)
{
	struct signage_port *port = peer->port;
	struct signage_link *link = port->link;
	u8 bytes[SIGNAGE_FRAME_MAX];
	int length = port->model->codec->encode(request, peer->id, bytes);

	if (length < 0 || READ_ONCE(link->lost) || port->no_carrier)
		return;

	signage_delay_until(signage_pace_earliest(peer, false));
	link->ops->write(link, bytes, length);
	port->sent = ktime_get() + signage_wire_time(port, length);
	signage_delay_until(port->sent);
	if (!signage_link_drained(link))
		link->ops->discard(link);
}
