// SPDX-License-Identifier: GPL-2.0
/* Between a setting's values and the numbers on the wire. */
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "setting.h"

/* Return: the first entry with the name that @code has, or NULL if it has none. */
const struct signage_choice *signage_choice_find(const struct signage_setting *setting, s32 code)
{
	const struct signage_choice *choice = setting->choices;
	const struct signage_choice *first = setting->choices;

	while (choice->name && choice->code != code)
		choice++;
	if (!choice->name)
		return NULL;

	while (strcmp(first->name, choice->name) != 0)
		first++;
	return first;
}

s32 signage_setting_to_wire(const struct signage_setting *setting, s32 number)
{
	if (setting->kind == SIGNAGE_KIND_ACTION)
		return 0;
	if (setting->flags & SIGNAGE_INVERTED)
		return !number;
	return number - setting->offset;
}

/* Return: -EBADMSG for an impossible number: without a checksum, the only sign of damage. */
int signage_setting_from_wire(const struct signage_setting *setting, s32 wire, s32 *number)
{
	const struct signage_choice *choice;

	switch (setting->kind) {
	case SIGNAGE_KIND_BOOL:
		if (wire != 0 && wire != 1)
			return -EBADMSG;
		*number = setting->flags & SIGNAGE_INVERTED ? !wire : wire;
		return 0;
	case SIGNAGE_KIND_RANGE:
		*number = wire + setting->offset;
		if (setting->flags & SIGNAGE_LOOSE)
			return 0;
		/* A clock that was never set has month and day 0. */
		if (setting->flags & SIGNAGE_CLOCK && !wire)
			return 0;
		return *number < setting->min || *number > setting->max ? -EBADMSG : 0;
	case SIGNAGE_KIND_CHOICE:
		if (wire < 0 || wire > U8_MAX)
			return -EBADMSG;
		choice = signage_choice_find(setting, wire);
		*number = choice ? choice->code : wire;
		return 0;
	default:
		return -EBADMSG;
	}
}
