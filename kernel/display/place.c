// SPDX-License-Identifier: GPL-2.0
/*
 * Where to address a display. After a change of ID or speed that was not
 * confirmed it may be in either of two places. port->lock is held.
 */
#include <linux/compiler.h>
#include <linux/minmax.h>
#include <linux/notifier.h>
#include <linux/types.h>

#include "internal.h"

int signage_go(struct signage_transaction *txn, const struct signage_place *place)
{
	struct signage_peer *peer = txn->peer;

	if (peer->id != place->id || txn->port->baud != place->baud)
		signage_pending_cancel(peer, peer->nr_pending);
	WRITE_ONCE(peer->id, place->id);
	return signage_set_speed(txn, place->baud);
}

static void signage_take_new_id(struct signage_display *display)
{
	struct signage_value value = { .number = display->peer.id };
	struct signage_notice notice = { .value = &value, .written = true };

	WRITE_ONCE(display->id, value.number);
	notice.setting = signage_model_role(signage_model_of(display), SIGNAGE_ROLE_DISPLAY_ID);
	raw_notifier_call_chain(&display->listeners, SIGNAGE_EVENT_VALUE, &notice);
}

/* The display has answered where we are looking, so that is where it is. */
void signage_found(struct signage_display *display)
{
	display->chain->spare_baud = 0;
	if (display->spare_id == SIGNAGE_ID_NONE)
		return;

	display->spare_id = SIGNAGE_ID_NONE;
	if (display->id != display->peer.id)
		signage_take_new_id(display);
}

/* If a display that may be in either of two places was not in this one, look in the other. */
int signage_try_spare(struct signage_transaction *txn)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_chain *chain = display->chain;
	struct signage_place place;
	int ret;

	if (display->spare_id == SIGNAGE_ID_NONE && !chain->spare_baud)
		return 0;
	ret = signage_take_turn(txn);
	if (ret || !txn->peer->misses)
		return ret;

	place = (struct signage_place){ txn->peer->id, txn->port->baud };
	if (display->spare_id != SIGNAGE_ID_NONE)
		swap(place.id, display->spare_id);
	if (chain->spare_baud)
		swap(place.baud, chain->spare_baud);
	return signage_go(txn, &place);
}
