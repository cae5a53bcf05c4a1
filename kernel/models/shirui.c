// SPDX-License-Identifier: GPL-2.0
/* Guangzhou Shirui's panels, and the Clevertouch V-Series: one main board, with other inputs. */
#include "../protocols/aabbcc.h"
#include "table.h"

static const struct signage_choice shirui_aspects[] = {
	{ "16:9", 0x00 }, { "4:3", 0x01 }, { "original", 0x07 },
	{ }
};

static const struct signage_choice shirui_pc_states[] = {
	{ "on", 0x00 }, { "off", 0x01 }, { "sleep", 0x02 }, { "hibernate", 0x03 },
	{ }
};

static const struct signage_choice shirui_keys[] = {
	{ "win", 0x0b }, { "space", 0x46 }, { "alt-tab", 0x1d }, { "alt-f4", 0x1f },
	{ "1", 0x00 }, { "2", 0x10 }, { "3", 0x11 }, { "4", 0x13 },
	{ "5", 0x14 }, { "6", 0x15 }, { "7", 0x17 }, { "8", 0x18 },
	{ "9", 0x19 }, { "0", 0x1b }, { "display", 0x1c }, { "refresh", 0x4c },
	{ "input", 0x07 }, { "home", 0x48 }, { "menu", 0x0d }, { "delete", 0x40 },
	{ "energy", 0x4e }, { "up", 0x47 }, { "down", 0x4d }, { "left", 0x49 },
	{ "right", 0x4b }, { "enter", 0x4a }, { "point", 0x06 }, { "back", 0x0a },
	{ "channel-up", 0x02 }, { "channel-down", 0x09 },
	{ "volume-up", 0x03 }, { "volume-down", 0x41 },
	{ "page-up", 0x42 }, { "page-down", 0x0f }, { "f1", 0x45 }, { "f2", 0x12 },
	{ "f3", 0x51 }, { "f4", 0x5b }, { "f5", 0x44 }, { "f6", 0x50 },
	{ "f7", 0x43 }, { "f8", 0x1a }, { "f9", 0x04 }, { "f10", 0x59 },
	{ "f11", 0x57 }, { "f12", 0x08 }, { "red", 0x5c }, { "green", 0x5d },
	{ "yellow", 0x5e }, { "blue", 0x5f },
	{ }
};

#define SHIRUI_SETTINGS(inputs) {								\
	BOOL("power", AABBCC_IN_SUB(0x01), AABBCC_QUERY(0x01, 0x02),				\
	     .layout = AABBCC_IN_SUB(0x80), .role = SIGNAGE_ROLE_POWER,				\
	     .codes = signage_inverted, .flags = SIGNAGE_ANNOUNCED),				\
	INPUT(AABBCC_IN_SUB(0x02), AABBCC_QUERY(0x02, 0x00), inputs,				\
	      .layout = AABBCC_IN_SUB(0x81)),							\
	RANGE("volume", AABBCC_IN_VALUE(0x03, 0x00), AABBCC_QUERY(0x03, 0x02), 0, 100,		\
	      .layout = AABBCC_IN_VALUE(0x82, 0x00), .role = SIGNAGE_ROLE_VOLUME),		\
	BOOL("mute", AABBCC_IN_VALUE(0x03, 0x01), AABBCC_QUERY(0x03, 0x03),			\
	     .layout = AABBCC_IN_VALUE(0x82, 0x01), .role = SIGNAGE_ROLE_MUTE,			\
	     .codes = signage_inverted),							\
	CHOICE("aspect", AABBCC_IN_SUB(0x08), 0, shirui_aspects),				\
	RANGE("channel", AABBCC_IN_VALUE(0x05, 0x00), 0, 0, 99, .flags = SIGNAGE_PRESET),	\
	BOOL("pc_power", AABBCC_IN_SUB(0x09), 0, .flags = SIGNAGE_PRESET),			\
	CHOICE("pc_state", 0, AABBCC_QUERY(0x09, 0x02), shirui_pc_states,			\
	       .layout = AABBCC_IN_SUB(0x83)),							\
	KEYS(AABBCC_IN_SUB(0x07), shirui_keys),							\
}

static const struct signage_choice shirui_inputs[] = {
	{ "av", 0x02 }, { "vga1", 0x03 }, { "hdmi1", 0x06 }, { "hdmi2", 0x07 },
	{ "hdmi3", 0x05 }, { "dp1", 0x11 }, { "pc", 0x08 }, { "android", 0x0a },
	{ "android-plus", 0x0e },
	{ }
};

static const struct signage_setting shirui_settings[] = SHIRUI_SETTINGS(shirui_inputs);

const struct signage_model signage_shirui_iip = {
	.name = "shirui-iip",
	.codec = &signage_aabbcc_codec,
	SETTINGS(shirui_settings),
	.id_less = true,
};

static const struct signage_choice clevertouch_inputs[] = {
	{ "tv", 0x01 }, { "av", 0x02 }, { "vga1", 0x03 }, { "vga2", 0x04 },
	{ "vga3", 0x0b }, { "hdmi1", 0x06 }, { "hdmi2", 0x07 }, { "hdmi3", 0x05 },
	{ "hdmi4k", 0x0d }, { "pc", 0x08 }, { "android", 0x0a }, { "whdi", 0x0c },
	{ }
};

static const struct signage_setting clevertouch_settings[] = SHIRUI_SETTINGS(clevertouch_inputs);

const struct signage_model signage_clevertouch_v = {
	.name = "clevertouch-v",
	.codec = &signage_aabbcc_codec,
	SETTINGS(clevertouch_settings),
	.id_less = true,
};
