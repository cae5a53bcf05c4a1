// SPDX-License-Identifier: GPL-2.0
/*
 * Changing a display's ID or speed. Its ack may come from the old place, from
 * the new one or not at all, so the only proof is to find it afterwards. If it
 * is in neither place, later probes try both in turn. port->lock is held.
 */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/notifier.h>
#include <linux/types.h>

#include "internal.h"

struct signage_place {
	int id;
	unsigned int baud;
};

static void signage_forget_debts(struct signage_peer *peer)
{
	signage_debts_cancel(peer, peer->nr_debts);
}

static int signage_go(struct signage_call *call, const struct signage_place *place)
{
	if (call->peer->id != place->id || call->port->baud != place->baud)
		signage_forget_debts(call->peer);
	WRITE_ONCE(call->peer->id, place->id);
	return signage_call_set_speed(call, place->baud);
}

/* The display has answered where we are looking, so that is where it is. */
void signage_found(struct signage_display *display)
{
	struct signage_value value = { .number = display->peer.id };
	struct signage_notice notice = { .value = &value };

	display->chain->spare_baud = 0;
	if (!display->spare_id)
		return;

	display->spare_id = 0;
	if (display->id == value.number)
		return;

	WRITE_ONCE(display->id, value.number);
	notice.setting = signage_model_role(signage_model_of(display), SIGNAGE_ROLE_DISPLAY_ID);
	raw_notifier_call_chain(&display->listeners, SIGNAGE_EVENT_VALUE, &notice);
}

/* If a display that may be in either of two places was not in this one, look in the other. */
int signage_try_spare(struct signage_call *call)
{
	struct signage_display *display = signage_display_of(call->peer);
	struct signage_chain *chain = display->chain;
	struct signage_place place;
	int ret;

	if (!display->spare_id && !chain->spare_baud)
		return 0;
	ret = signage_call_take_turn(call);
	if (ret || !call->peer->misses)
		return ret;

	place = (struct signage_place){ call->peer->id, call->port->baud };
	if (display->spare_id)
		swap(place.id, display->spare_id);
	if (chain->spare_baud)
		swap(place.baud, chain->spare_baud);
	return signage_go(call, &place);
}

/* Return: the display best placed to speak for a broadcast: not busy, and not silent. */
static struct signage_peer *signage_witness(struct signage_call *call)
{
	struct signage_peer *peer, *best = NULL;

	list_for_each_entry(peer, &call->port->peers, node)
		if (!peer->broadcast && !peer->owner && (!best || peer->misses < best->misses))
			best = peer;
	return best;
}

/* Return: 0 if a display answers here, with its word on @setting in @value, or -1 there. */
static int signage_look(struct signage_call *call, const struct signage_setting *setting,
			unsigned int tries, ktime_t timeout, struct signage_value *value)
{
	struct signage_request query = { .op = SIGNAGE_OP_GET, .setting = setting };
	struct signage_peer *home = call->peer;
	struct signage_peer *peer;
	int ret = -ETIMEDOUT;

	while (ret == -ETIMEDOUT && tries--) {
		peer = home->broadcast ? signage_witness(call) : home;
		if (!peer)
			break;
		signage_call_readdress(call, peer);
		signage_forget_debts(peer);
		ret = signage_exchange(call, &query, 1, timeout);
		signage_call_readdress(call, home);
	}

	value->number = -1;
	if (!ret)
		call->port->model->codec->extract(setting, &call->answer, value);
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

static int signage_check_new_id(struct signage_call *call, const struct signage_request *request,
				const struct signage_place *from, const struct signage_place *to)
{
	struct signage_display *display = signage_display_of(call->peer);
	unsigned int misses = call->peer->misses;
	struct signage_display *other;
	struct signage_value value;
	int ret;

	signage_for_each_display(other, display->chain)
		if (other != display && (other->peer.id == to->id || other->spare_id == to->id))
			return -EEXIST;

	/* A display that was never attached can have it too, and would confirm our move. */
	ret = signage_go(call, to) ?:
	      signage_look(call, request->setting, 1, signage_peer_patience(call->peer), &value);
	signage_go(call, from);
	call->peer->misses = misses;

	if (!ret)
		return -EEXIST;
	return ret == -ETIMEDOUT ? 0 : ret;
}

static int signage_check_new_speed(struct signage_call *call, const struct signage_place *from,
				   const struct signage_place *to)
{
	struct signage_chain *chain = signage_display_of(call->peer)->chain;

	/* The others would be left behind. */
	if (!call->peer->broadcast && signage_nr_numbered(chain) > 1)
		return -EBUSY;

	/* The display must not go where our own hardware cannot follow. */
	return signage_call_set_speed(call, to->baud) ?: signage_call_set_speed(call, from->baud);
}

static void signage_lose(struct signage_call *call, const struct signage_place *likely,
			 const struct signage_place *other)
{
	struct signage_display *display = signage_display_of(call->peer);

	signage_go(call, likely);
	if (likely->id != other->id)
		display->spare_id = other->id;
	else
		display->chain->spare_baud = other->baud;
	signage_note_silence(display);
}

/* Return: -EAGAIN if the display is where it was, and gave no sign of having heard. */
static int signage_move_once(struct signage_call *call, const struct signage_request *request,
			     const struct signage_place *from, const struct signage_place *to)
{
	struct signage_display *display = signage_display_of(call->peer);
	ktime_t timeout = signage_peer_timeout(call->peer);
	struct signage_value value;
	bool heard;
	int ret;

	if (call->peer->broadcast)
		ret = signage_send(call, request);
	else
		ret = signage_exchange(call, request, 1, signage_peer_patience(call->peer));
	if (ret == -EREMOTEIO && call->doubt == SIGNAGE_NO_DOUBT)
		return ret;
	heard = ret == -EREMOTEIO || (!ret && !call->peer->broadcast);

	if (!ret || signage_display_failed(ret))
		ret = signage_go(call, to);
	if (!ret && !signage_nr_numbered(display->chain))
		return 0;
	ret = ret ?: signage_look(call, request->setting, SIGNAGE_TRIES, timeout, &value);

	/* An adapter that ignores the speed reaches it either way, so its own word counts. */
	if (!ret && (value.number < 0 || value.number == request->number)) {
		if (from->id != to->id)
			display->spare_id = from->id;
		return 0;
	}

	if (!ret || ret == -ETIMEDOUT)
		ret = signage_go(call, from) ?:
		      signage_look(call, request->setting, SIGNAGE_TRIES, timeout, &value);
	if (!ret)
		return heard ? -EREMOTEIO : -EAGAIN;

	signage_lose(call, heard ? to : from, heard ? from : to);
	return ret;
}

static int signage_move_between(struct signage_call *call, const struct signage_request *request,
				const struct signage_place *from, const struct signage_place *to)
{
	unsigned int try;
	int ret;

	if (from->id != to->id)
		ret = signage_check_new_id(call, request, from, to);
	else if (from->baud != to->baud)
		ret = signage_check_new_speed(call, from, to);
	else if (call->peer->broadcast)
		return signage_send(call, request);
	else
		return signage_set(call, request, SIGNAGE_TRIES, signage_peer_timeout(call->peer));
	if (ret)
		return ret;

	/* Nobody else may speak, and no signal may stop us, while the display is between places. */
	call->committed = true;
	for (try = 0; try < SIGNAGE_TRIES; try++) {
		ret = signage_move_once(call, request, from, to);
		if (ret != -EAGAIN)
			return ret;
	}
	return -EREMOTEIO;
}

int signage_move(struct signage_call *call, const struct signage_request *request)
{
	struct signage_display *other, *display = signage_display_of(call->peer);
	const struct signage_place from = { call->peer->id, call->port->baud };
	const struct signage_setting *setting = request->setting;
	struct signage_place to = from;
	int ret;

	if (setting->role == SIGNAGE_ROLE_DISPLAY_ID)
		to.id = request->number;
	else
		to.baud = signage_choice_speed(signage_choice_find(setting, request->number));

	call->exclusive = true;
	ret = signage_move_between(call, request, &from, &to);
	call->exclusive = false;

	signage_for_each_display(other, display->chain)
		signage_void_for(other, setting);
	if (call->peer->broadcast)
		return ret;
	if (ret)
		return ret == -EREMOTEIO ? signage_explain(call, ret) : ret;

	if (setting->role == SIGNAGE_ROLE_DISPLAY_ID)
		signage_found(display);
	else
		signage_confirm(display, request);
	return 0;
}
