/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_NOTIFIER_H
#define SHIM_LINUX_NOTIFIER_H

#include <assert.h>
#include <stddef.h>

#define NOTIFY_OK 1

struct notifier_block {
	int (*notifier_call)(struct notifier_block *block, unsigned long action, void *data);
};

/* No test has more than one listener. */
struct raw_notifier_head {
	struct notifier_block *only;
};

#define RAW_INIT_NOTIFIER_HEAD(head) ((head)->only = NULL)

static inline void raw_notifier_chain_register(struct raw_notifier_head *head,
					       struct notifier_block *block)
{
	assert(!head->only);
	head->only = block;
}

static inline void raw_notifier_chain_unregister(struct raw_notifier_head *head,
						 struct notifier_block *block)
{
	assert(head->only == block);
	head->only = NULL;
}

static inline void raw_notifier_call_chain(struct raw_notifier_head *head, unsigned long action,
					   void *data)
{
	if (head->only)
		head->only->notifier_call(head->only, action, data);
}

#endif
