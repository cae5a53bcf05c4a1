// SPDX-License-Identifier: GPL-2.0
/* The exchanges that one value takes. They need only a peer, so a probe can use them too. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/*
 * @other: in and out: whether the row's other form goes first, since that is the one that works.
 * Return: as signage_exchange(), with the frame that answers @setting's query in txn->answer.
 */
int signage_fetch_frame(struct signage_transaction *txn, const struct signage_setting *setting,
			bool *other, unsigned int tries, ktime_t timeout)
{
	struct signage_request request = { .op = SIGNAGE_OP_GET, .setting = setting };
	int ret;

	if (!setting->other || !setting->other->get)
		return signage_exchange(txn, &request, tries, timeout);

	request.setting = *other ? setting->other : setting;
	ret = signage_exchange(txn, &request, tries, timeout);
	if (ret != -EREMOTEIO)
		return ret;

	request.setting = *other ? setting : setting->other;
	ret = signage_exchange(txn, &request, tries, timeout);
	*other ^= !ret;
	return ret;
}

/* Likewise for the value, with all the parts of a text. Return: also -ENODATA. */
int signage_fetch(struct signage_transaction *txn, const struct signage_setting *setting,
		  unsigned int tries, ktime_t timeout, struct signage_value *value)
{
	struct signage_value part;
	bool other = false;
	size_t length = 0;
	int ret;

	for (; setting; setting = setting->rest) {
		part.text[0] = '\0';
		ret = signage_fetch_frame(txn, setting, &other, tries, timeout) ?:
		      txn->port->model->codec->extract(setting, &txn->answer, &part);
		if (ret)
			return ret;

		value->number = part.number;
		strscpy(value->text + length, part.text, sizeof(value->text) - length);
		length = strlen(value->text);
	}
	return 0;
}
