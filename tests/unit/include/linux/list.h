/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_LIST_H
#define SHIM_LINUX_LIST_H

#include <linux/container_of.h>

struct list_head {
	struct list_head *next, *prev;
};

static inline void INIT_LIST_HEAD(struct list_head *head)
{
	head->next = head;
	head->prev = head;
}

static inline void list_add_tail(struct list_head *node, struct list_head *head)
{
	node->next = head;
	node->prev = head->prev;
	head->prev->next = node;
	head->prev = node;
}

static inline void list_del(struct list_head *node)
{
	node->prev->next = node->next;
	node->next->prev = node->prev;
	node->next = NULL;
	node->prev = NULL;
}

static inline void list_move_tail(struct list_head *node, struct list_head *head)
{
	list_del(node);
	list_add_tail(node, head);
}

#define list_entry container_of
#define list_empty_careful(head) ((head)->next == (head))

/* The head is no entry, so UBSan would object to making one of it. */
#define shim_entry(node, pos, head, member) \
	((node) == (head) ? NULL : container_of(node, typeof(*(pos)), member))

#define list_for_each_entry(pos, head, member)				\
	for (pos = shim_entry((head)->next, pos, head, member); pos;	\
	     pos = shim_entry(pos->member.next, pos, head, member))

#define list_for_each_entry_safe(pos, n, head, member)		\
	for (pos = shim_entry((head)->next, pos, head, member);	\
	     pos && (n = shim_entry(pos->member.next, pos, head, member), 1); pos = n)

#endif
