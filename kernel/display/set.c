// SPDX-License-Identifier: GPL-2.0
/* Sending a set, and making sure that it happened. port->lock is held. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/* How often a display that is slow to obey is asked whether it has. */
#define SIGNAGE_OBEY_PAUSE_MS	1000

struct signage_request signage_set_request(const struct signage_setting *setting, s32 number)
{
	return (struct signage_request){
		.op = SIGNAGE_OP_SET,
		.setting = setting,
		.number = number,
		/* A deep standby acks power-on, and answers nothing else. */
		.urgent = setting->role == SIGNAGE_ROLE_POWER && number,
	};
}

/* Send what gets no answer, and wait until it has left. */
int signage_send(struct signage_transaction *txn, const struct signage_request *request)
{
	return signage_transmit(txn, request, false) ?: signage_drain(txn);
}

/* Return: 0 if the display now has the value that @request set, -EREMOTEIO if another. */
static int signage_read_back(struct signage_transaction *txn, const struct signage_request *request,
			     ktime_t timeout)
{
	const struct signage_setting *setting = request->setting;
	struct signage_value value = { };
	int ret;

	ret = signage_query(txn, setting, 1, timeout, &value.number);
	if (ret || value.number == signage_setting_reads_as(setting, request->number))
		return ret;

	/* Not fresh: the display may just be slow to obey. */
	signage_learn(signage_display_of(txn->peer), setting, &value, 0);
	return -EREMOTEIO;
}

/* The set has arrived, and may take a while to show. Sending it again could start that anew. */
static int signage_await_obeyed(struct signage_transaction *txn,
				const struct signage_request *request, ktime_t timeout)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), txn->port->model->timing.obey_ms);
	bool last;
	int ret;

	for (;;) {
		last = !ktime_before(ktime_get(), deadline);
		ret = signage_read_back(txn, request, timeout);
		if (!signage_display_failed(ret) || last ||
		    (ret == -EREMOTEIO && txn->verdict == SIGNAGE_BUSY))
			break;

		if (!txn->exclusive)
			signage_release_line(txn);
		ret = signage_pause(txn, ktime_add_ms(ktime_get(), SIGNAGE_OBEY_PAUSE_MS));
		if (ret)
			return ret;
	}

	if (ret == -EREMOTEIO && txn->answer.kind != SIGNAGE_FRAME_NAK)
		txn->peer->counters[SIGNAGE_REFUSALS]++;
	return ret;
}

/* Where a set gets no ack, or a mere echo, only a query shows that it was obeyed. */
static int signage_set_and_read_back(struct signage_transaction *txn,
				     const struct signage_request *request, unsigned int tries,
				     ktime_t timeout)
{
	bool acks = txn->port->model->codec->acks;
	struct signage_peer *peer = txn->peer;
	unsigned int try;
	int ret;

	for (try = 1; ; try++) {
		ret = acks ? signage_exchange(txn, request, 1, timeout) :
			     signage_transmit(txn, request, false);
		/* A display that got the set damaged is worth another try. */
		if (ret == -EREMOTEIO && (txn->verdict != SIGNAGE_REFUSED_ODDLY ||
					  txn->answer.kind != SIGNAGE_FRAME_NAK || try == tries))
			return ret;
		if (!ret && txn->port->model->timing.obey_ms)
			return signage_await_obeyed(txn, request, timeout);

		ret = ret ?: signage_read_back(txn, request, timeout);
		if ((ret != -ETIMEDOUT && ret != -EREMOTEIO) || try == tries)
			break;

		/* The set was lost, or it takes a while to show: a change of input does. */
		if (ret == -EREMOTEIO) {
			ret = signage_pause(txn, ktime_get() + timeout / 2);
			if (ret)
				return ret;
		}
		peer->counters[SIGNAGE_RETRIES]++;
	}

	/* Power takes longer still to show, and switch.c waits for that. */
	if (ret == -EREMOTEIO && request->setting->role != SIGNAGE_ROLE_POWER)
		peer->counters[SIGNAGE_REFUSALS]++;
	return ret;
}

static int signage_set_whole(struct signage_transaction *txn, const struct signage_request *request,
			     unsigned int tries, ktime_t timeout)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_cached *cached = signage_cached(display, request->setting);
	u64 timeouts = txn->peer->counters[SIGNAGE_TIMEOUTS];
	bool acked = cached->acked;
	int ret;

	signage_void_for(display, request->setting);
	if (!txn->port->model->codec->acks || request->setting->flags & SIGNAGE_READ_BACK)
		return signage_set_and_read_back(txn, request, tries, timeout);

	ret = signage_exchange(txn, request, tries, timeout);

	/* A plain refusal changed nothing, so the value that was acked before still stands. */
	if (ret == -EREMOTEIO && txn->match == SIGNAGE_MATCH_CERTAIN &&
	    timeouts == txn->peer->counters[SIGNAGE_TIMEOUTS])
		cached->acked = acked;
	return ret;
}

/* Read the frame that the set is made from or depends on, and let nothing come in between. */
static int signage_read_and_set(struct signage_transaction *txn,
				const struct signage_request *request, unsigned int tries,
				ktime_t timeout)
{
	struct signage_request whole = *request;
	bool exclusive = txn->exclusive;
	int ret;

	/* A field with no value yet, as in an unset clock, can still be given one. */
	ret = signage_query(txn, signage_setting_prelude(request->setting), SIGNAGE_TRIES, timeout,
			    NULL);
	if (ret && ret != -ENODATA)
		return ret;
	if (txn->answer.length > sizeof(whole.raw))
		return -EREMOTEIO;

	whole.raw_length = txn->answer.length;
	memcpy(whole.raw, txn->answer.data, whole.raw_length);
	ret = signage_request_check(txn->peer, &whole);
	if (ret)
		return ret;

	/* A broadcast between two tries could change the other fields. */
	txn->exclusive = true;
	ret = signage_set_whole(txn, &whole, tries, timeout);
	txn->exclusive = exclusive;
	return ret;
}

/* Some units take some values only in the set's second form. */
static int signage_set_either_form(struct signage_transaction *txn,
				   const struct signage_request *request, unsigned int tries,
				   ktime_t timeout)
{
	struct signage_request second = *request;
	int ret = signage_set_whole(txn, request, tries, timeout);

	second.second_form = true;
	if (ret != -EREMOTEIO || txn->verdict == SIGNAGE_BUSY ||
	    signage_request_check(txn->peer, &second))
		return ret;
	return signage_set_whole(txn, &second, tries, timeout);
}

/* Send a set until the display confirms it. The caller then calls signage_confirm(). */
int signage_set(struct signage_transaction *txn, const struct signage_request *request,
		unsigned int tries, ktime_t timeout)
{
	if (signage_setting_prelude(request->setting))
		return signage_read_and_set(txn, request, tries, timeout);
	if (request->setting->flags & SIGNAGE_SET_TWO_FORMS)
		return signage_set_either_form(txn, request, tries, timeout);
	return signage_set_whole(txn, request, tries, timeout);
}

/* The display has confirmed @request. */
void signage_confirm(struct signage_display *display, const struct signage_request *request)
{
	const struct signage_setting *setting = request->setting;

	signage_found(display);
	if (!setting->get)
		return;

	if (setting == display->chain->power)
		signage_power_event(display, request->number ? SIGNAGE_ON_DONE : SIGNAGE_OFF_DONE,
				    ktime_get());
	else
		signage_record_number(display, setting,
				      signage_setting_reads_as(setting, request->number),
				      ktime_get());
	signage_cached(display, setting)->acked = true;
}
