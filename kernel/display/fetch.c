// SPDX-License-Identifier: GPL-2.0
/* The exchanges that one value takes. They need only a peer, so a probe can use them too. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

/* Return: as signage_exchange(), with the frame that answers @setting's query in txn->answer. */
int signage_fetch_frame(struct signage_transaction *txn, const struct signage_setting *setting,
			unsigned int tries, ktime_t timeout)
{
	struct signage_request request = { .op = SIGNAGE_OP_GET, .setting = setting };
	int ret = signage_exchange(txn, &request, tries, timeout);

	if (ret != -EREMOTEIO || !(setting->flags & SIGNAGE_QUERY_TWO_FORMS))
		return ret;

	request.second_form = true;
	return signage_exchange(txn, &request, tries, timeout);
}

/* Likewise for the value, with all the parts of a text. Return: also -ENODATA. */
int signage_fetch(struct signage_transaction *txn, const struct signage_setting *setting,
		  unsigned int tries, ktime_t timeout, struct signage_value *value)
{
	struct signage_value part;
	size_t length = 0;
	int ret;

	for (; setting; setting = setting->rest) {
		part.text[0] = '\0';
		ret = signage_fetch_frame(txn, setting, tries, timeout) ?:
		      txn->port->model->codec->extract(setting, &txn->answer, &part);
		if (ret)
			return ret;

		value->number = part.number;
		strscpy(value->text + length, part.text, sizeof(value->text) - length);
		length = strlen(value->text);
	}
	return 0;
}
