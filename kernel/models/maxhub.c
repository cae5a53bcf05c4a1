// SPDX-License-Identifier: GPL-2.0
/* MAXHUB V6 panels, also sold as Clevertouch, iiyama TE and others. Their codes are decimal. */
#include "../protocols/ascii.h"
#include "table.h"

static const struct signage_choice maxhub_inputs[] = {
	{ "hdmi1", 1 }, { "hdmi2", 2 }, { "hdmi3", 21 }, { "hdmi4", 22 }, { "dp1", 7 },
	{ "usb-c1", 104 }, { "usb-c2", 105 }, { "vga1", 0 }, { "vga2", 31 }, { "vga3", 32 },
	{ "av", 3 }, { "tv", 51 }, { "android", 101 }, { "android-plus", 102 }, { "pc", 103 },
	{ }
};

static const struct signage_choice maxhub_keys[] = {
	{ "up", 10 }, { "down", 11 }, { "left", 12 }, { "right", 13 }, { "enter", 14 },
	{ "menu", 20 }, { "exit", 22 }, { "blank", 31 }, { "freeze", 32 },
	{ }
};

/* One command has both power and the backlight. */
enum { MAXHUB_DARK, MAXHUB_LIT, MAXHUB_STANDBY, MAXHUB_WAKE };

static const struct signage_code maxhub_power_codes[] = {
	CODE(MAXHUB_STANDBY, 0), CODE(MAXHUB_WAKE, 1),
	READ_AS(MAXHUB_DARK, 1), READ_AS(MAXHUB_LIT, 1), { }
};

static const struct signage_code maxhub_backlight_codes[] = {
	READ_AS(MAXHUB_STANDBY, 0), READ_AS(MAXHUB_WAKE, 1), { }
};

#define MAXHUB_BACKLIGHT	BOOL("backlight_power", 0x30, 0x30, .codes = maxhub_backlight_codes)

/* Waking may leave the panel dark. */
static const struct signage_setting maxhub_backlight = MAXHUB_BACKLIGHT;

static const struct signage_setting maxhub_settings[] = {
	BOOL("power", 0x30, SAME, .role = SIGNAGE_ROLE_POWER, .codes = maxhub_power_codes,
	     .steps = STEPS(STEP(AFTER_ON, &maxhub_backlight, 1))),
	MAXHUB_BACKLIGHT,
	INPUT(0x3a, SAME, maxhub_inputs, .layout = ASCII_DECIMAL),
	RANGE("volume", 0x38, SAME, 0, 100, .role = SIGNAGE_ROLE_VOLUME),
	BOOL("mute", 0x39, SAME, .role = SIGNAGE_ROLE_MUTE),
	KEYS(0x41, maxhub_keys, .layout = ASCII_DECIMAL),
	CHOICE("remote", 0x42, SAME, ONE_OF({ "enabled", 0 }, { "disabled", 1 }),
	       .layout = ASCII_DECIMAL),
	RANGE("backlight", 0x3f, SAME, 0, 100),
	RANGE("brightness", 0x35, SAME, 0, 100),
	RANGE("contrast", 0x34, SAME, 0, 100),
	RANGE("sharpness", 0x36, SAME, 0, 100),
	RANGE("tint", 0x3e, SAME, 0, 100),
	CHOICE("picture_mode", 0x3d, SAME,
	       ONE_OF({ "standard", 0 }, { "vivid", 1 }, { "soft", 2 }, { "user", 3 }),
	       .layout = ASCII_DECIMAL, .flags = SIGNAGE_PRESET),
	CHOICE("color_temperature", 0x40, SAME,
	       ONE_OF({ "cool", 0 }, { "standard", 1 }, { "warm", 2 }), .layout = ASCII_DECIMAL),
	CHOICE("aspect", 0x3b, SAME, ONE_OF({ "16:9", 0 }, { "4:3", 1 }, { "original", 2 }),
	       .layout = ASCII_DECIMAL),
	CHOICE("sound_mode", 0x37, SAME,
	       ONE_OF({ "movie", 0 }, { "standard", 1 }, { "user", 2 }, { "classroom", 3 },
		      { "meeting", 4 }), .layout = ASCII_DECIMAL),
};

const struct signage_model signage_maxhub_v6 = {
	.name = "maxhub-v6",
	.codec = &signage_colon_codec,
	SETTINGS(maxhub_settings),
	/* Reports say that it switches slowly, and give no figure. */
	.timing = { .warmup_timeout_ms = 120000, .power_repeat_ms = 2000 },
	.id_less = true,
};
