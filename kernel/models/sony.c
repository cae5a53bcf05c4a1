// SPDX-License-Identifier: GPL-2.0
/* Sony BRAVIA professional displays, and BRAVIA TVs with a serial jack. */
#include <linux/types.h>

#include "../protocols/sony.h"
#include "table.h"

static const struct signage_choice sony_inputs[] = {
	{ "hdmi1", 0x0401 }, { "hdmi2", 0x0402 }, { "hdmi3", 0x0403 }, { "hdmi4", 0x0404 },
	{ "hdmi5", 0x0405 }, { "av", 0x0201 }, { "component", 0x0301 }, { "vga1", 0x0501 },
	{ }
};

static const struct signage_choice sony_keys[] = {
	{ "up", 0x0174 }, { "down", 0x0175 }, { "left", 0x0134 }, { "right", 0x0133 },
	{ "enter", 0x0165 }, { "back", 0x9723 }, { "home", 0x0160 }, { "options", 0x9736 },
	{ "input", 0x0125 }, { "display", 0x013a },
	{ "volume-up", 0x0112 }, { "volume-down", 0x0113 }, { "mute", 0x0114 },
	{ "1", 0x0100 }, { "2", 0x0101 }, { "3", 0x0102 }, { "4", 0x0103 }, { "5", 0x0104 },
	{ "6", 0x0105 }, { "7", 0x0106 }, { "8", 0x0107 }, { "9", 0x0108 }, { "0", 0x0109 },
	{ }
};

#define SONY_POWER(...)		BOOL("power", SONY_FUNCTION(0x00), SAME, __VA_ARGS__)
#define SONY_STANDBY_ENABLE	BOOL("standby_enable", SONY_FUNCTION(0x01), 0)
#define SONY_VOLUME(...) \
	RANGE("volume", SONY_FUNCTION(0x05), SAME, 0, 100, .layout = SONY_DIRECT, __VA_ARGS__)
#define SONY_NAME_PART(function, next) \
	TEXT("product_name", SONY_FUNCTION(function), .rest = (next))

static const struct signage_setting sony_name_end = SONY_NAME_PART(0x6c, NULL);
static const struct signage_setting sony_name_middle = SONY_NAME_PART(0x6d, &sony_name_end);

static const struct signage_setting sony_standby_enable = SONY_STANDBY_ENABLE;

static const struct signage_setting sony_settings[] = {
	SONY_POWER(.role = SIGNAGE_ROLE_POWER,
		   .steps = STEPS(STEP(BEFORE_OFF, &sony_standby_enable, 1))),
	INPUT(SONY_FUNCTION(0x02), SAME, sony_inputs, .layout = SIGNAGE_TWO_BYTES),
	SONY_VOLUME(.role = SIGNAGE_ROLE_VOLUME),
	BOOL("mute", SONY_FUNCTION(0x06), SAME, .layout = SONY_DIRECT, .role = SIGNAGE_ROLE_MUTE),
	KEYS(SONY_FUNCTION(0x67), sony_keys, .layout = SIGNAGE_TWO_BYTES),
	SONY_STANDBY_ENABLE,
	BOOL("backlight_power", SONY_FUNCTION(0x0d), 0, .layout = SONY_DIRECT),
	CHOICE("picture_mode", SONY_FUNCTION(0x20), 0,
	       ONE_OF({ "vivid", 0x00 }, { "standard", 0x01 }, { "cinema", 0x02 }, { "user", 0x03 },
		      { "gamer", 0x08 }, { "graphics", 0x09 }), .layout = SONY_DIRECT,
	       .flags = SIGNAGE_PRESET),
	RANGE("contrast", SONY_FUNCTION(0x23), 0, 0, 100, .layout = SONY_DIRECT),
	RANGE("brightness", SONY_FUNCTION(0x24), 0, 0, 50, .layout = SONY_DIRECT),
	RANGE("color", SONY_FUNCTION(0x25), 0, 0, 100, .layout = SONY_DIRECT),
	RANGE("sharpness", SONY_FUNCTION(0x28), 0, 0, 100, .layout = SONY_DIRECT),
	CHOICE("sound_mode", SONY_FUNCTION(0x30), 0,
	       ONE_OF({ "standard", 0x01 }, { "movie", 0x04 }, { "sport", 0x05 }, { "music", 0x06 },
		      { "gamer", 0x07 }), .layout = SONY_DIRECT),
	CHOICE("aspect", SONY_FUNCTION(0x44), 0,
	       ONE_OF({ "wide-zoom", 0x00 }, { "full", 0x01 }, { "zoom", 0x02 },
		      { "original", 0x03 }), .layout = SONY_DIRECT),
	SONY_NAME_PART(0x6e, &sony_name_middle),
};

static const struct signage_setting sony_power = SONY_POWER();
static const struct signage_setting sony_volume = SONY_VOLUME();

static bool sony_is_off(const struct signage_value *value)
{
	return !value->number;
}

/*
 * Sony's older monitors have the framing, but no such volume. Nothing tells the
 * two apart in standby, and a BRAVIA is by far the likelier.
 */
static const struct signage_signature sony_signatures[] = {
	{ &sony_power, sony_is_off }, { &sony_volume }, { }
};

const struct signage_model signage_sony_bravia = {
	.name = "sony-bravia",
	.codec = &signage_sony_codec,
	SETTINGS(sony_settings),
	.signatures = sony_signatures,
	/* Sony asks for 500 ms between commands, and for no set within 20 s of power-on. */
	.timing = {
		.poll_interval_ms = 10000,
		.command_gap_ms = 500,
		.power_repeat_ms = 2000,
		.probe_pause_ms = 1000,
		.startup_ms = 20000,
	},
	.id_less = true,
	.null_modem = true,
};
