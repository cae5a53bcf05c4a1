// SPDX-License-Identifier: GPL-2.0
/* Clevertouch V-Series. */
#include "../compat.h"
#include "shirui.h"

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
	.settings = clevertouch_settings,
	.nr_settings = ARRAY_SIZE(clevertouch_settings),
	.id_less = true,
};
