/* SPDX-License-Identifier: GPL-2.0 */
/* The commands of Shirui's main board, which other brands sell with other inputs. */
#ifndef SIGNAGE_SHIRUI_H
#define SIGNAGE_SHIRUI_H

#include "../protocols/aabbcc.h"
#include "table.h"

extern const struct signage_choice signage_shirui_aspects[];
extern const struct signage_choice signage_shirui_pc_states[];
extern const struct signage_choice signage_shirui_keys[];

#define SHIRUI_SETTINGS(inputs) {								\
	BOOL("power", AABBCC_IN_SUB(0x01), AABBCC_QUERY(0x01, 0x02),				\
	     .layout = AABBCC_IN_SUB(0x80), .role = SIGNAGE_ROLE_POWER,				\
	     .codes = signage_inverted, .flags = SIGNAGE_ANNOUNCED),				\
	CHOICE("input", AABBCC_IN_SUB(0x02), AABBCC_QUERY(0x02, 0x00), inputs,			\
	       .layout = AABBCC_IN_SUB(0x81), .role = SIGNAGE_ROLE_INPUT,			\
	       .flags = SIGNAGE_ANY_CODE),							\
	RANGE("volume", AABBCC_IN_VALUE(0x03, 0x00), AABBCC_QUERY(0x03, 0x02), 0, 100,		\
	      .layout = AABBCC_IN_VALUE(0x82, 0x00), .role = SIGNAGE_ROLE_VOLUME),		\
	BOOL("mute", AABBCC_IN_VALUE(0x03, 0x01), AABBCC_QUERY(0x03, 0x03),			\
	     .layout = AABBCC_IN_VALUE(0x82, 0x01), .role = SIGNAGE_ROLE_MUTE,			\
	     .codes = signage_inverted),							\
	CHOICE("aspect", AABBCC_IN_SUB(0x08), 0, signage_shirui_aspects),			\
	RANGE("channel", AABBCC_IN_VALUE(0x05, 0x00), 0, 0, 99, .flags = SIGNAGE_PRESET),	\
	BOOL("pc_power", AABBCC_IN_SUB(0x09), 0, .flags = SIGNAGE_PRESET),			\
	CHOICE("pc_state", 0, AABBCC_QUERY(0x09, 0x02), signage_shirui_pc_states,		\
	       .layout = AABBCC_IN_SUB(0x83)),							\
	KEYS(AABBCC_IN_SUB(0x07), signage_shirui_keys),						\
}

#endif /* SIGNAGE_SHIRUI_H */
