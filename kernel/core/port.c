// SPDX-License-Identifier: GPL-2.0
/* A port's life and its timing. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/sched.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "port.h"

#define SIGNAGE_BITS_PER_BYTE		10	/* start, eight data, stop */
#define SIGNAGE_SPEED_TOLERANCE		33	/* 3%: what a UART's sampling allows */
#define SIGNAGE_PATIENCE_MS		150

void signage_port_init(struct signage_port *port, const struct signage_model *model,
		       const struct signage_port_ops *ops)
{
	mutex_init(&port->lock);
	INIT_LIST_HEAD(&port->peers);
	INIT_LIST_HEAD(&port->calls);
	init_waitqueue_head(&port->idle);
	RAW_INIT_NOTIFIER_HEAD(&port->monitors);
	port->model = model;
	port->ops = ops;
	port->rx.deframer.codec = model->codec;
}

/* @id is as users know it, and legal for the model. */
void signage_peer_init(struct signage_peer *peer, struct signage_port *port, int id)
{
	const struct signage_codec *codec = port->model->codec;

	peer->port = port;
	peer->broadcast = id == SIGNAGE_ID_ALL;
	peer->id = peer->broadcast ? codec->broadcast_id : id;
	peer->can_query = id == SIGNAGE_ID_NONE ? codec->id_less_queries : !peer->broadcast;
	peer->pace_unproven = 1;
	peer->reply_timeout_ms = SIGNAGE_REPLY_TIMEOUT_MS;
	port->rx.deframer.id_less = id == SIGNAGE_ID_NONE;
	list_add_tail(&peer->node, &port->peers);
}

/* Return: what users call the ID that is @id on the wire. */
int signage_user_id(const struct signage_port *port, int id)
{
	const struct signage_codec *codec = port->model->codec;

	return codec->max_id && id == codec->broadcast_id ? SIGNAGE_ID_ALL : id;
}

static int signage_link_set_speed(struct signage_link *link, unsigned int baud)
{
	unsigned int actual = link->ops->set_speed(link, baud);

	return max(actual, baud) - min(actual, baud) > baud / SIGNAGE_SPEED_TOLERANCE ? -ERANGE : 0;
}

/* Return: -ERANGE, with the speed unchanged, if the hardware cannot do @baud. */
int signage_call_set_speed(struct signage_call *call, unsigned int baud)
{
	struct signage_port *port = call->port;
	unsigned int old = port->baud;
	int ret;

	ret = signage_call_take_turn(call);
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

int signage_port_connect(struct signage_port *port, struct signage_link *link, unsigned int baud)
{
	port->link = link;
	port->baud = baud;
	return signage_link_set_speed(link, baud);
}

/* Calls may begin after this. */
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
	/* Every call has been woken, and no new one can begin. */
	return list_empty_careful(&port->calls);
}

/* On return, no call is left and the link is not used again. */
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

ktime_t signage_wire_time(const struct signage_port *port, size_t length)
{
	return div_u64((u64)length * SIGNAGE_BITS_PER_BYTE * NSEC_PER_SEC, port->baud);
}

/* Return: how long after a request this peer's answer is overdue, though not yet given up. */
ktime_t signage_peer_patience(const struct signage_peer *peer)
{
	return min(ktime_add_ms(2 * peer->latency, SIGNAGE_PATIENCE_MS),
		   signage_peer_timeout(peer));
}
