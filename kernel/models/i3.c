// SPDX-License-Identifier: GPL-2.0
/* i3TOUCH P series. */
#include "table.h"

static const struct signage_choice i3_inputs[] = {
	{ "component", 0x03 }, { "vga1", 0x14 }, { "vga2", 0x24 }, { "vga3", 0x34 },
	{ "hdmi1", 0x05 }, { "hdmi2", 0x06 }, { "dp1", 0x07 }, { "pc", 0x09 },
	{ "usb", 0x0b }, { "home", 0x0c },
	{ "vga1", 0x04 },	/* as one unit reports it */
	{ }
};

static const struct signage_choice i3_keys[] = {
	{ "power", 0xd7 }, { "0", 0xd9 }, { "1", 0x95 }, { "2", 0x99 },
	{ "3", 0x9d }, { "4", 0xd6 }, { "5", 0xda }, { "6", 0xde },
	{ "7", 0x96 }, { "8", 0x9a }, { "9", 0x9e }, { "previous-channel", 0xdd },
	{ "menu", 0x84 }, { "exit", 0xd4 }, { "up", 0x92 }, { "down", 0xd8 },
	{ "right", 0x9f }, { "left", 0x97 }, { "enter", 0x9b }, { "red", 0xb2 },
	{ "green", 0xb3 }, { "yellow", 0xb4 }, { "blue", 0xb5 }, { "mute", 0xdf },
	{ "volume-up", 0x83 }, { "volume-down", 0x86 },
	{ "channel-up", 0x80 }, { "channel-down", 0x8e },
	{ "aspect", 0x81 }, { "picture-mode", 0xc3 }, { "sound-mode", 0xc2 }, { "sleep", 0xce },
	{ "info", 0xb7 }, { "freeze", 0xb8 }, { "input", 0xc0 }, { "component", 0xc6 },
	{ "vga1", 0xcb }, { "hdmi1", 0xca }, { "hdmi2", 0xc9 }, { "dp1", 0xc8 },
	{ "pc", 0xba }, { "usb", 0xbb }, { "home", 0xbc }, { "mute-on", 0x60 },
	{ "mute-off", 0x61 },
	{ }
};

static const struct signage_setting i3_settings[] = {
	BOOL("power", 0x11, SAME, .role = SIGNAGE_ROLE_POWER),
	BOOL("backlight_power", 0x12, SAME),
	RANGE("volume", 0x13, SAME, 0, 100, .role = SIGNAGE_ROLE_VOLUME),
	BOOL("mute", 0x14, SAME, .role = SIGNAGE_ROLE_MUTE),
	INPUT(0x15, SAME, i3_inputs),
	KEYS(0x16, i3_keys),
	BOOL("keypad_lock", 0x17, SAME),
	CHOICE("picture_mode", 0x18, SAME,
	       ONE_OF({ "dynamic", 0x00 }, { "standard", 0x01 }, { "soft", 0x02 }, { "user", 0x03 },
		      { "gamer", 0x04 }, { "writing", 0x06 }), .flags = SIGNAGE_PRESET),
	CHOICE("sound_mode", 0x19, SAME,
	       ONE_OF({ "standard", 0x00 }, { "music", 0x01 }, { "movie", 0x02 }, { "sport", 0x03 },
		      { "user", 0x04 })),
	CHOICE("baud_rate", 0x1a, SAME,
	       ONE_OF({ "1200", 0x00 }, { "2400", 0x01 }, { "4800", 0x02 }, { "9600", 0x03 },
		      { "19200", 0x04 }, { "38400", 0x05 }, { "57600", 0x06 }, { "115200", 0x07 }),
	       .role = SIGNAGE_ROLE_BAUD_RATE, .flags = SIGNAGE_ADMIN),
	BOOL("freeze", 0x1b, SAME),
	BOOL("osd_info", 0x1c, SAME),
};

const struct signage_model signage_i3touch_p = {
	.name = "i3touch-p",
	.codec = &signage_a9_codec,
	SETTINGS(i3_settings),
	.default_id = 1,
	.id_less = true,
};
