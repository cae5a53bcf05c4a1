/* SPDX-License-Identifier: GPL-2.0 */
/* Shorthand for the rows of a model's table. Further fields can follow by name. */
#ifndef SIGNAGE_TABLE_H
#define SIGNAGE_TABLE_H

#include <linux/input-event-codes.h>

#include "../compat.h"
#include "model.h"

/* For a get that has the code of its set. */
#define SAME	(~0U)

#define ROW(_kind, _name, _set, _get, ...)				\
	{ .kind = SIGNAGE_KIND_##_kind, .name = (_name), .set = (_set),	\
	  .get = (_get) == SAME ? (_set) : (_get), __VA_ARGS__ }

#define BOOL(name, set, get, ...) \
	ROW(BOOL, name, set, get, .max = 1, __VA_ARGS__)
#define RANGE(name, set, get, _min, _max, ...) \
	ROW(RANGE, name, set, get, .min = (_min), .max = (_max), __VA_ARGS__)
#define CHOICE(name, set, get, _choices, ...) \
	ROW(CHOICE, name, set, get, .choices = (_choices), __VA_ARGS__)
#define INPUT(set, get, choices, ...)					\
	CHOICE("input", set, get, choices, .role = SIGNAGE_ROLE_INPUT,	\
	       .flags = SIGNAGE_ANY_CODE, __VA_ARGS__)
#define CLOCK_FIELD(name, set, get, min, max, _layout, ...)	\
	RANGE(name, set, get, min, max, .layout = (_layout),	\
	      .flags = SIGNAGE_FIELD | SIGNAGE_CLOCK, __VA_ARGS__)
#define TEXT(name, get, ...) \
	ROW(TEXT, name, 0, get, __VA_ARGS__)
#define ACTION(name, set, _flags, ...) \
	ROW(ACTION, name, set, 0, .min = 1, .max = 1, .flags = SIGNAGE_ONCE | (_flags), __VA_ARGS__)
#define KEYS(set, choices, ...) \
	CHOICE("key", set, 0, choices, .flags = SIGNAGE_ONCE | SIGNAGE_ANY_CODE, __VA_ARGS__)
#define SENSOR(_role, label, get, min, max, _scale, ...)		\
	RANGE(label, 0, get, min, max, .role = SIGNAGE_ROLE_##_role,	\
	      .scale = (_scale), .flags = SIGNAGE_LOOSE, __VA_ARGS__)

/* The choices of one row, in place. */
#define ONE_OF(...)	((const struct signage_choice[]){ __VA_ARGS__, { } })

/* For a setting's .codes, whose list ends in { }. */
#define CODE(_wire, _number)	{ .wire = (_wire), .number = (_number), .use = SIGNAGE_CODE_BOTH }
#define READ_AS(_wire, _number)	{ .wire = (_wire), .number = (_number), .use = SIGNAGE_CODE_READ }
#define SENT_FOR(_wire, _number) { .wire = (_wire), .number = (_number), .use = SIGNAGE_CODE_SENT }
#define ABSENT(_wire)		{ .wire = (_wire), .use = SIGNAGE_CODE_ABSENT }

/* For a setting's .steps, whose list ends in { }. */
#define STEPS(...)	((const struct signage_step[]){ __VA_ARGS__, { } })
#define STEP(_when, _setting, _number) \
	{ .when = SIGNAGE_##_when, .setting = (_setting), .number = (_number) }

#define REMOTE_KEY(_scancode, _keycode) \
	{ .scancode = (_scancode), .keycode = KEY_##_keycode, .name = "KEY_" #_keycode }

#define SETTINGS(table)	.settings = (table), .nr_settings = ARRAY_SIZE(table)

/* The values of SICP that iiyama has taken over from Philips. */
extern const struct signage_choice signage_sicp_remote_modes[];
extern const struct signage_choice signage_sicp_color_temperatures[];
extern const struct signage_choice signage_sicp_aspects[];
extern const struct signage_choice signage_sicp_power_on_states[];
extern const struct signage_code signage_sicp_power_codes[];
extern const struct signage_code signage_sicp_keypad_codes[];

extern const struct signage_model signage_clevertouch_v;
extern const struct signage_model signage_shirui_iip;
extern const struct signage_model signage_i3touch_p;
extern const struct signage_model signage_planar_ps;
extern const struct signage_model signage_viewsonic_lfd;
extern const struct signage_model signage_samsung_mdc;
extern const struct signage_model signage_lg_signage;
extern const struct signage_model signage_nec_multisync;
extern const struct signage_model signage_philips_sicp;
extern const struct signage_model signage_sony_bravia;
extern const struct signage_model signage_iiyama_lh;
extern const struct signage_model signage_benq_lfd;
extern const struct signage_model signage_maxhub_v6;

#endif /* SIGNAGE_TABLE_H */
