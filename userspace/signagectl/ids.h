/* SPDX-License-Identifier: GPL-2.0 */
/* Lists of display IDs, and other numbers, as users write them. */
#ifndef IDS_H
#define IDS_H

#include "signagectl.h"

struct id_list {
	__s32 ids[SIGNAGE_MAX_IDS];
	unsigned int count;
};

/* Digits only, up to INT_MAX. Returns the end of the number, or NULL. */
const char *parse_decimal(const char *text, int *number);

/* Appends "1,2,5-8,all" or "none". Returns NULL, or what is wrong. The driver judges the IDs. */
const char *id_list_parse(struct id_list *list, const char *text);

#endif
