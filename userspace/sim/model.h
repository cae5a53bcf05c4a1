/* SPDX-License-Identifier: GPL-2.0 */
/* What each model has: its settings, their codes and their values. */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include "util.h"

#define SETTINGS_MAX	72
#define TEXT_MAX	120
#define NAME_SIZE	32
#define NO_CODE		0
/* A command that takes two bytes to name, such as ViewSonic's type 'A' with code 'B'. */
#define CODE_PAIR(first, second) ((first) << 8 | (second))

enum kind {
	BOOL,
	INVERTED,	/* a bool whose 1 is 0 on the wire */
	RANGE,
	CHOICE,
	ACTION,
	TEXT,
	SENSOR,		/* min and max are what fits the reply */
	CLOCK,		/* a range on the wire, but anything when set locally */
};

struct setting {
	const char *name;
	enum kind kind;
	int set, get;		/* command bytes; the aabbcc codec has its own */
	int initial;
	int min, max;		/* for a text, max is its length */
	int digits;		/* ascii: in the request and the reply, where not three */
	int scale;		/* how many the wire counts for one, where not 0 */
	const char *words;	/* "name=hex ..." of a choice or a bool, or a text's first value */
};

struct model {
	const char *name;
	const struct protocol *protocol;
	const struct setting *settings;
	int setting_count;
	int lowest_id;			/* also the default */
	int highest_id;			/* 0: the model has no IDs */
	int broadcast_id;
	bool works_without_id;
	bool viewsonic_dialect;
	const char *remote_keys;	/* "KEY_NAME=hex ..."; NULL: as the key setting */
};

/* Each name with a space before it. The result lasts until the next call. */
const char *model_names(void);
const struct model *model_find(const char *name);
const struct setting *setting_find(const struct model *model, const char *name);
const struct setting *setting_by_code(const struct model *model, bool is_set, int code);
bool setting_is(const struct setting *setting, const char *name);
/* Names is a list such as "wall wall_width". */
bool setting_is_among(const struct setting *setting, const char *names);
bool setting_is_audio(const struct setting *setting);
bool setting_accepts(const struct setting *setting, int value);
int setting_to_wire(const struct setting *setting, int value);
int setting_from_wire(const struct setting *setting, int wire);
int setting_parse(const struct setting *setting, const char *word, int *value);
void setting_format(const struct setting *setting, int value, char text[NAME_SIZE]);

/* Look-ups in a "name=hex name=#decimal ..." list. Codes are -1 where there is none. */
int choice_code(const char *choices, const char *name);
bool choice_name(const char *choices, int code, char name[NAME_SIZE]);
int choice_highest(const char *choices);
int choice_after(const char *choices, int code);
/* Each name with a space before it. The result lasts until the next call. */
const char *choice_names(const char *choices);

#endif
