/* SPDX-License-Identifier: GPL-2.0 */
/* A setting: one row of a model's table, and its values. */
#ifndef SIGNAGE_SETTING_H
#define SIGNAGE_SETTING_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../uapi/linux/signage.h"

/* What the core needs to know about a setting's meaning. */
enum signage_role {
	SIGNAGE_ROLE_PLAIN,
	SIGNAGE_ROLE_POWER,
	SIGNAGE_ROLE_INPUT,
	SIGNAGE_ROLE_VOLUME,
	SIGNAGE_ROLE_MUTE,
	SIGNAGE_ROLE_DISPLAY_ID,
	SIGNAGE_ROLE_BAUD_RATE,		/* a choice whose names are the speeds */
	SIGNAGE_ROLE_TEMPERATURE,	/* for hwmon, which takes the name as its label */
	SIGNAGE_ROLE_VOLTAGE,		/* likewise */
	SIGNAGE_NR_ROLES
};

/* The settings that are polled. A model may lack any of them but power. */
#define SIGNAGE_FIRST_EVERYDAY		SIGNAGE_ROLE_POWER
#define SIGNAGE_LAST_EVERYDAY		SIGNAGE_ROLE_MUTE

#define SIGNAGE_FIELD		BIT(0)	/* its set sends back the whole answer to its get */
#define SIGNAGE_ONCE		BIT(1)	/* a repeat would act twice */
#define SIGNAGE_ANY_CODE	BIT(2)	/* codes vary between units */
#define SIGNAGE_ADMIN		BIT(3)	/* can lose the display or its set-up */
#define SIGNAGE_CLOCK		BIT(4)	/* moves by itself, so not worth saving */
#define SIGNAGE_PRESET		BIT(5)	/* a write changes other settings too */
#define SIGNAGE_LOOSE		BIT(6)	/* may read outside its range */
#define SIGNAGE_ANNOUNCED	BIT(7)	/* the display reports changes unasked */
#define SIGNAGE_QUERY_SHARED	BIT(8)	/* on units with no query for power, this may report that */
#define SIGNAGE_SET_BY_STANDBY	BIT(9)	/* in standby it reads the same, whatever was written */

/* What the row of power decodes to. All but the first two need a code in its list. */
enum signage_power_report {
	SIGNAGE_POWER_OFF,
	SIGNAGE_POWER_ON,
	SIGNAGE_POWER_STARTING,
	SIGNAGE_POWER_STOPPING,
	SIGNAGE_POWER_DOZING,	/* dark, until it wakes by itself */
};

/* Return: what users read as power. */
static inline bool signage_report_on(enum signage_power_report report)
{
	return report != SIGNAGE_POWER_OFF && report != SIGNAGE_POWER_DOZING;
}

enum signage_when {
	SIGNAGE_BEFORE_GET,	/* a set that chooses what the row's query reads */
	SIGNAGE_BEFORE_SET,	/* a query, whose answer lets the codec forbid the row's set */
	SIGNAGE_BEFORE_OFF,	/* for power: a set without which it could not be woken */
	SIGNAGE_AFTER_ON,	/* for power: a set, if the answer for power lacks that value */
	SIGNAGE_AFTER_WRITES,	/* a set that follows a burst of writes, and makes them last */
};

/* A request that goes before or after a row's own. */
struct signage_step {
	const struct signage_setting *setting;	/* a row outside the table. NULL ends a list */
	s32 number;				/* the value, if it is a set */
	u8 when;				/* enum signage_when */
};

/* A named code. A second entry of a name is another code to read as it. */
struct signage_choice {
	const char *name;	/* NULL ends the list */
	u16 code;
};

enum signage_code_use {
	SIGNAGE_CODE_END,	/* of the list */
	SIGNAGE_CODE_BOTH,	/* sent for its number, and read as it */
	SIGNAGE_CODE_READ,	/* only read as it */
	SIGNAGE_CODE_SENT,	/* only sent for it */
	SIGNAGE_CODE_ABSENT,	/* the unit has no such value */
};

/* A code on the wire for a number, which then no longer stands for itself. */
struct signage_code {
	u16 wire;
	u8 number;
	u8 use;	/* enum signage_code_use */
};

/**
 * struct signage_setting - one thing that a display can be told or asked
 * @name: its sysfs file
 * @choices: for SIGNAGE_KIND_CHOICE
 * @codes: optional: the exceptions among its numbers on the wire
 * @steps: optional: the requests that go with it, at most one for each enum signage_when
 * @other: optional: its set or its query as some units have it, tried if this one fails.
 *	If that has choices, it is only for those
 * @rest: optional: the query for the next part of a text that comes in several
 * @set: the command that sets it, in the codec's notation; 0 if there is none
 * @get: the command that asks for it; 0 if there is none
 * @layout: where its value lies in a frame, in the codec's notation
 * @min: lowest value of a range
 * @max: highest value of a range
 * @offset: what to add to the number on the wire
 * @scale: a sensor's millidegrees or millivolts for each unit
 * @flags: SIGNAGE_ONCE and so on
 * @kind: enum signage_kind
 * @role: enum signage_role
 */
struct signage_setting {
	const char *name;
	const struct signage_choice *choices;
	const struct signage_code *codes;
	const struct signage_step *steps;
	const struct signage_setting *other;
	const struct signage_setting *rest;
	u32 set;
	u32 get;
	u32 layout;
	s32 min;
	s32 max;
	s16 offset;
	u16 scale;
	u16 flags;
	u8 kind;
	u8 role;
};

/* A bool, a range or a choice's code is in @number; only a text uses @text. */
struct signage_value {
	s32 number;
	char text[SIGNAGE_VALUE_SIZE];
};

static inline bool signage_setting_everyday(const struct signage_setting *setting)
{
	return setting->role >= SIGNAGE_FIRST_EVERYDAY && setting->role <= SIGNAGE_LAST_EVERYDAY;
}

static inline bool signage_setting_sensor(const struct signage_setting *setting)
{
	return setting->role == SIGNAGE_ROLE_TEMPERATURE || setting->role == SIGNAGE_ROLE_VOLTAGE;
}

/* For a bool whose 1 is 0 on the wire. */
extern const struct signage_code signage_inverted[];

const struct signage_step *signage_step(const struct signage_setting *setting,
					enum signage_when when);
const struct signage_setting *signage_setting_prelude(const struct signage_setting *setting);
s32 signage_choice_limit(const struct signage_setting *setting);
const struct signage_choice *signage_choice_find(const struct signage_setting *setting, s32 code);
s32 signage_setting_reads_as(const struct signage_setting *setting, s32 number);
s32 signage_setting_to_wire(const struct signage_setting *setting, s32 number);
int signage_setting_from_wire(const struct signage_setting *setting, s32 wire, s32 *number);
int signage_setting_from_checked(const struct signage_setting *setting, s32 wire, s32 *number);

#endif /* SIGNAGE_SETTING_H */
