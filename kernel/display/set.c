// SPDX-License-Identifier: GPL-2.0
/* Sending one set, with the requests that its row lists around it. port->lock is held. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/* Send what gets no answer, and wait until it has left. */
int signage_send(struct signage_transaction *txn, const struct signage_request *request)
{
	return signage_transmit(txn, request, false) ?: signage_drain(txn);
}

static int signage_set_whole(struct signage_transaction *txn, const struct signage_request *request,
			     unsigned int tries, ktime_t timeout)
{
	signage_void_for(signage_display_of(txn->peer), request->setting);
	if (!txn->port->model->codec->acks)
		return signage_deliver(txn, request, false);
	return signage_exchange(txn, request, tries, timeout);
}

/* Return: as signage_exchange(). 0 says only that the set was acked, or sent if it gets no ack. */
int signage_set(struct signage_transaction *txn, const struct signage_request *request,
		unsigned int tries, ktime_t timeout)
{
	const struct signage_setting *prelude = signage_setting_prelude(request->setting);
	struct signage_request whole = *request;
	bool exclusive = txn->exclusive;
	int ret;

	if (!prelude)
		return signage_set_whole(txn, request, tries, timeout);

	/* A field with no value yet, as in an unset clock, can still be given one. */
	ret = signage_query(txn, prelude, SIGNAGE_TRIES, timeout, NULL);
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
