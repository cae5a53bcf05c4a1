// SPDX-License-Identifier: GPL-2.0
/* Between a setting's values and the numbers on the wire. */
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "setting.h"

const struct signage_code signage_inverted[] = {
	{ .wire = 0, .number = 1, .use = SIGNAGE_CODE_BOTH },
	{ .wire = 1, .number = 0, .use = SIGNAGE_CODE_BOTH },
	{ }
};

/* Return: the request that @setting lists for that moment, or NULL. */
const struct signage_step *signage_step(const struct signage_setting *setting,
					enum signage_when when)
{
	const struct signage_step *step;

	for (step = setting->steps; step && step->setting; step++)
		if (step->when == when)
			return step;
	return NULL;
}

/* Return: what must be asked for just before a set, whose answer the codec needs; or NULL. */
const struct signage_setting *signage_setting_prelude(const struct signage_setting *setting)
{
	const struct signage_step *step = signage_step(setting, SIGNAGE_BEFORE_SET);

	if (setting->flags & SIGNAGE_FIELD)
		return setting;
	return step ? step->setting : NULL;
}

/* Return: the highest code that fits. Codes have 16 bits if a named one needs them. */
s32 signage_choice_limit(const struct signage_setting *setting)
{
	const struct signage_choice *choice;

	for (choice = setting->choices; choice->name; choice++)
		if (choice->code > U8_MAX)
			return U16_MAX;
	return U8_MAX;
}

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

/* Return: what a read gives once @number is set. For a choice, that is its name's first code. */
s32 signage_setting_reads_as(const struct signage_setting *setting, s32 number)
{
	const struct signage_choice *choice = NULL;

	if (setting->choices)
		choice = signage_choice_find(setting, number);
	return choice ? choice->code : number;
}

s32 signage_setting_to_wire(const struct signage_setting *setting, s32 number)
{
	const struct signage_code *code;

	for (code = setting->codes; code && code->use; code++)
		if (code->number == number &&
		    (code->use == SIGNAGE_CODE_BOTH || code->use == SIGNAGE_CODE_SENT))
			return code->wire;

	return setting->kind == SIGNAGE_KIND_ACTION ? 0 : number - setting->offset;
}

/* Return: 1 if @wire is listed, 0 if not, -ENODATA, or -EBADMSG if its number has another code. */
static int signage_decode(const struct signage_setting *setting, s32 wire, s32 *number)
{
	const struct signage_code *code;
	int ret = 0;

	*number = wire + setting->offset;
	for (code = setting->codes; code && code->use; code++) {
		if (code->wire == wire && code->use == SIGNAGE_CODE_ABSENT)
			return -ENODATA;
		if (code->wire == wire && code->use != SIGNAGE_CODE_SENT) {
			*number = code->number;
			return 1;
		}
		if (code->number == *number && code->use == SIGNAGE_CODE_BOTH)
			ret = -EBADMSG;
	}
	return ret;
}

/*
 * Return: 0, -ENODATA if the unit says that it has no such value, or -EBADMSG
 * for an impossible number. Without a checksum, that is the only sign of damage.
 */
int signage_setting_from_wire(const struct signage_setting *setting, s32 wire, s32 *number)
{
	int ret;

	ret = signage_decode(setting, wire, number);
	if (ret < 0)
		return ret;

	switch (setting->kind) {
	case SIGNAGE_KIND_BOOL:
		return ret || *number == 0 || *number == 1 ? 0 : -EBADMSG;
	case SIGNAGE_KIND_RANGE:
		if (setting->flags & SIGNAGE_LOOSE)
			return 0;
		/* A clock that was never set has month and day 0. */
		if (setting->flags & SIGNAGE_CLOCK && !wire)
			return 0;
		return *number < setting->min || *number > setting->max ? -EBADMSG : 0;
	case SIGNAGE_KIND_CHOICE:
		if (*number < 0 || *number > signage_choice_limit(setting))
			return -EBADMSG;
		*number = signage_setting_reads_as(setting, *number);
		return 0;
	default:
		return -EBADMSG;
	}
}

/*
 * Likewise, for a frame whose checksum is right. The unit really sent that
 * number, but nobody knows what it means. Return: 0 or -ENODATA.
 */
int signage_setting_from_checked(const struct signage_setting *setting, s32 wire, s32 *number)
{
	return signage_setting_from_wire(setting, wire, number) ? -ENODATA : 0;
}
