// SPDX-License-Identifier: GPL-2.0
/*
 * Changing a display's ID or speed. Its ack may come from the old place, from
 * the new one or not at all, so the only proof is to find it afterwards. If it
 * is in neither place, place.c tries both in turn. port->lock is held.
 */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/types.h>

#include "internal.h"

/* Return: the display best placed to speak for a broadcast: not busy, and not silent. */
static struct signage_peer *signage_witness(struct signage_transaction *txn)
{
	struct signage_peer *peer, *best = NULL;

	list_for_each_entry(peer, &txn->port->peers, node)
		if (!peer->broadcast && !peer->owner && (!best || peer->misses < best->misses))
			best = peer;
	return best;
}

/* Return: 0 if a display answers here, with its word on @setting in @value, or -1 there. */
static int signage_look(struct signage_transaction *txn, const struct signage_setting *setting,
			unsigned int tries, ktime_t timeout, struct signage_value *value)
{
	const struct signage_setting *power = signage_display_of(txn->peer)->chain->power;
	struct signage_request query = {
		.op = SIGNAGE_OP_GET,
		.setting = setting->get ? setting : power,
	};
	struct signage_peer *home = txn->peer;
	struct signage_peer *peer;
	int ret = -ETIMEDOUT;

	while (ret == -ETIMEDOUT && tries--) {
		peer = home->broadcast ? signage_witness(txn) : home;
		if (!peer)
			break;
		signage_readdress(txn, peer);
		signage_pending_cancel(peer, peer->nr_pending);
		ret = signage_exchange(txn, &query, 1, timeout);
		signage_readdress(txn, home);
	}

	value->number = -1;
	if (!ret && setting->get)
		txn->port->model->codec->extract(setting, &txn->answer, value);
	return ret == -EREMOTEIO ? 0 : ret;
}

static unsigned int signage_nr_numbered(struct signage_chain *chain)
{
	struct signage_display *display;
	unsigned int count = 0;

	signage_for_each_display(display, chain)
		count += !display->peer.broadcast;
	return count;
}

static int signage_check_new_id(struct signage_transaction *txn,
				const struct signage_request *request,
				const struct signage_place *from, const struct signage_place *to)
{
	struct signage_display *display = signage_display_of(txn->peer);
	unsigned int misses = txn->peer->misses;
	struct signage_display *other;
	struct signage_value value;
	int ret;

	signage_for_each_display(other, display->chain)
		if (other != display && (other->peer.id == to->id || other->spare_id == to->id))
			return -EEXIST;

	/* A display that was never attached can have it too, and would confirm our move. */
	ret = signage_go(txn, to) ?:
	      signage_look(txn, request->setting, 1, signage_peer_patience(txn->peer), &value);
	signage_go(txn, from);
	txn->peer->misses = misses;

	if (!ret)
		return -EEXIST;
	return ret == -ETIMEDOUT ? 0 : ret;
}

static int signage_check_new_speed(struct signage_transaction *txn,
				   const struct signage_place *from, const struct signage_place *to)
{
	struct signage_chain *chain = signage_display_of(txn->peer)->chain;

	/* The serial port is in a box on the network, and we cannot change that one's speed. */
	if (chain->port.networked)
		return -EOPNOTSUPP;

	/* The others would be left behind. */
	if (!txn->peer->broadcast && signage_nr_numbered(chain) > 1)
		return -EBUSY;

	/* The display must not go where our own hardware cannot follow. */
	return signage_set_speed(txn, to->baud) ?: signage_set_speed(txn, from->baud);
}

static void signage_lose(struct signage_transaction *txn, const struct signage_place *likely,
			 const struct signage_place *other)
{
	struct signage_display *display = signage_display_of(txn->peer);

	signage_go(txn, likely);
	if (likely->id != other->id)
		display->spare_id = other->id;
	else
		display->chain->spare_baud = other->baud;
	signage_note_silence(display);
}

/* Return: -EAGAIN if the display is where it was, and gave no sign of having heard. */
static int signage_move_once(struct signage_transaction *txn, const struct signage_request *request,
			     const struct signage_place *from, const struct signage_place *to)
{
	struct signage_display *display = signage_display_of(txn->peer);
	ktime_t timeout = signage_peer_timeout(txn->peer);
	struct signage_value value;
	bool heard;
	int ret;

	if (txn->peer->broadcast)
		ret = signage_send(txn, request) ?: signage_wait_wire(txn);
	else
		ret = signage_exchange(txn, request, 1, signage_peer_patience(txn->peer));
	if (ret == -EREMOTEIO && txn->match == SIGNAGE_MATCH_CERTAIN)
		return ret;
	heard = ret == -EREMOTEIO || (!ret && !txn->peer->broadcast);

	if (!ret || signage_display_failed(ret))
		ret = signage_go(txn, to);
	if (!ret && !signage_nr_numbered(display->chain))
		return 0;
	ret = ret ?: signage_look(txn, request->setting, SIGNAGE_TRIES, timeout, &value);

	/* An adapter that ignores the speed reaches it either way, so its own word counts. */
	if (!ret && (value.number < 0 || value.number == request->number)) {
		if (from->id != to->id)
			display->spare_id = from->id;
		return 0;
	}

	if (!ret || ret == -ETIMEDOUT)
		ret = signage_go(txn, from) ?:
		      signage_look(txn, request->setting, SIGNAGE_TRIES, timeout, &value);
	if (!ret)
		return heard ? -EREMOTEIO : -EAGAIN;

	signage_lose(txn, heard ? to : from, heard ? from : to);
	return ret;
}

static int signage_move_between(struct signage_transaction *txn, struct signage_goal *goal,
				const struct signage_place *from, const struct signage_place *to)
{
	const struct signage_request *request = &goal->request;
	unsigned int try;
	int ret;

	if (from->id != to->id)
		ret = signage_check_new_id(txn, request, from, to);
	else if (from->baud != to->baud)
		ret = signage_check_new_speed(txn, from, to);
	else if (txn->peer->broadcast)
		return signage_send(txn, request);
	else
		return signage_write_value(txn, goal);
	if (ret)
		return ret;

	/* Nobody else may speak, and no signal may stop us, while the display is between places. */
	txn->committed = true;
	for (try = 0; try < SIGNAGE_TRIES; try++) {
		ret = signage_move_once(txn, request, from, to);
		if (ret != -EAGAIN)
			return ret;
	}
	return -EREMOTEIO;
}

int signage_move(struct signage_transaction *txn, struct signage_goal *goal)
{
	const struct signage_request *request = &goal->request;
	struct signage_display *other, *display = signage_display_of(txn->peer);
	const struct signage_place from = { txn->peer->id, txn->port->baud };
	const struct signage_setting *setting = request->setting;
	struct signage_place to = from;
	int ret;

	if (setting->role == SIGNAGE_ROLE_DISPLAY_ID)
		to.id = request->number;
	else
		to.baud = signage_choice_speed(signage_choice_find(setting, request->number));

	txn->exclusive = true;
	ret = signage_move_between(txn, goal, &from, &to);
	txn->exclusive = false;

	signage_for_each_display(other, display->chain)
		signage_void_for(other, setting);
	if (txn->peer->broadcast)
		return ret;
	if (ret)
		return ret == -EREMOTEIO ? signage_explain(txn, ret) : ret;

	signage_found(display);
	if (setting->role == SIGNAGE_ROLE_BAUD_RATE) {
		signage_expect(display, request);
		signage_record_number(display, setting, request->number, ktime_get());
	}
	return 0;
}
