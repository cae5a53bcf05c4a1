// SPDX-License-Identifier: GPL-2.0
/* LG signage displays. LG's TVs know the rows down to power_save. */
#include "../compat.h"
#include "../protocols/lg.h"
#include "table.h"

/* An input has one code for video and one for a PC. Some also differ by series. */
static const struct signage_choice lg_inputs[] = {
	{ "hdmi1", 0x90 }, { "hdmi1", 0xa0 }, { "hdmi2", 0x91 }, { "hdmi2", 0xa1 },
	{ "hdmi3", 0x92 }, { "hdmi3", 0xa2 }, { "hdmi3", 0x96 }, { "hdmi3", 0xa6 },
	{ "hdmi3", 0xc2 }, { "hdmi3", 0xd2 }, { "hdmi4", 0x93 }, { "hdmi4", 0xa3 },
	{ "dp1", 0xc0 }, { "dp1", 0xd0 }, { "usb-c1", 0xc1 }, { "usb-c1", 0xd1 },
	{ "dvi", 0x70 }, { "dvi", 0x80 }, { "vga1", 0x60 }, { "av", 0x20 },
	{ "component", 0x40 }, { "tv", 0x00 },
	{ "pc", 0x98 }, { "pc", 0xa8 }, { "pc", 0x95 }, { "pc", 0xa5 },
	{ "hdbaset", 0xc3 }, { "hdbaset", 0xd3 }, { "internal", 0xe0 }, { "other", 0xe1 },
	{ "multi-screen", 0xe2 }, { "url", 0xe3 },
	{ }
};

static const struct signage_choice lg_keys[] = {
	{ "power", 0x08 }, { "input", 0x0b }, { "menu", 0x43 }, { "info", 0xaa },
	{ "up", 0x40 }, { "down", 0x41 }, { "left", 0x07 }, { "right", 0x06 },
	{ "enter", 0x44 }, { "back", 0x28 }, { "exit", 0x5b },
	{ "volume-up", 0x02 }, { "volume-down", 0x03 }, { "mute", 0x09 },
	{ "channel-up", 0x00 }, { "channel-down", 0x01 },
	{ "0", 0x10 }, { "1", 0x11 }, { "2", 0x12 }, { "3", 0x13 }, { "4", 0x14 },
	{ "5", 0x15 }, { "6", 0x16 }, { "7", 0x17 }, { "8", 0x18 }, { "9", 0x19 },
	{ "red", 0x72 }, { "green", 0x71 }, { "yellow", 0x63 }, { "blue", 0x61 },
	{ }
};

static const struct signage_choice lg_picture_modes[] = {
	{ "mall", 0x00 }, { "general", 0x01 }, { "corporate", 0x02 }, { "transport", 0x03 },
	{ "education", 0x04 }, { "expert1", 0x05 }, { "expert2", 0x06 },
	{ "auto-power-save", 0x08 }, { "calibration", 0x11 }, { "hospital", 0x12 },
	{ }
};

static const struct signage_choice lg_aspects[] = {
	{ "full", 0x02 }, { "original", 0x06 }, { "4:3", 0x01 }, { "zoom", 0x04 },
	{ "just-scan", 0x09 },
	{ }
};

static const struct signage_choice lg_sound_modes[] = {
	{ "standard", 0x01 }, { "music", 0x02 }, { "movie", 0x03 }, { "sport", 0x04 },
	{ "game", 0x05 }, { "news", 0x07 },
	{ }
};

static const struct signage_choice lg_power_saves[] = {
	{ "off", 0x00 }, { "low", 0x01 }, { "medium", 0x02 }, { "high", 0x03 },
	{ "auto", 0x04 }, { "screen-off", 0x05 },
	{ }
};

static const struct signage_choice lg_remote_modes[] = {
	{ "enabled", 0x00 }, { "power-only", 0x01 }, { "disabled", 0x02 },
	{ }
};

static const struct signage_choice lg_no_signal_standbys[] = {
	{ "off", 0x00 }, { "10s", 0x02 }, { "1min", 0x04 }, { "3min", 0x05 },
	{ "5min", 0x06 }, { "10min", 0x07 },
	{ }
};

static const struct signage_choice lg_no_signal_times[] = {
	{ "off", 0x00 }, { "15min", 0x01 },
	{ }
};

static const struct signage_choice lg_idle_times[] = {
	{ "off", 0x00 }, { "4h", 0x01 }, { "6h", 0x02 }, { "8h", 0x03 },
	{ }
};

static const struct signage_choice lg_standby_modes[] = {
	{ "power-off", 0x00 }, { "keep-edid", 0x01 }, { "screen-off", 0x02 },
	{ "screen-off-always", 0x03 }, { "screen-off-backlight-on", 0x04 },
	{ "network-ready", 0x05 },
	{ }
};

static const struct signage_choice lg_power_on_states[] = {
	{ "last", 0x00 }, { "standby", 0x01 }, { "on", 0x02 },
	{ }
};

static const struct signage_choice lg_failovers[] = {
	{ "off", 0x00 }, { "auto", 0x01 }, { "manual", 0x02 },
	{ }
};

/* 1 locks all buttons but power. */
static const struct signage_code lg_keypad_codes[] = { CODE(2, 1), READ_AS(1, 1), { } };
/* The display tells whether the part works. */
static const struct signage_code lg_fault_codes[] = { CODE(0, 1), CODE(1, 0), ABSENT(2), { } };

static const struct signage_setting lg_settings[] = {
	BOOL("power", LG('k', 'a'), LG('k', 'a'), .role = SIGNAGE_ROLE_POWER),
	CHOICE("input", LG('x', 'b'), LG('x', 'b'), lg_inputs, .role = SIGNAGE_ROLE_INPUT,
	       .flags = SIGNAGE_ANY_CODE),
	RANGE("volume", LG('k', 'f'), LG('k', 'f'), 0, 100, .role = SIGNAGE_ROLE_VOLUME),
	BOOL("mute", LG('k', 'e'), LG('k', 'e'), .role = SIGNAGE_ROLE_MUTE,
	     .codes = signage_inverted),
	KEYS(LG('m', 'c'), lg_keys),
	BOOL("backlight_power", LG('k', 'd'), LG('k', 'd'), .codes = signage_inverted),
	RANGE("backlight", LG('m', 'g'), LG('m', 'g'), 0, 100),
	RANGE("brightness", LG('k', 'h'), LG('k', 'h'), 0, 100),
	RANGE("contrast", LG('k', 'g'), LG('k', 'g'), 0, 100),
	/* Older displays go up to 100. */
	RANGE("sharpness", LG('k', 'k'), LG('k', 'k'), 0, 50, .flags = SIGNAGE_LOOSE),
	RANGE("color", LG('k', 'i'), LG('k', 'i'), 0, 100),
	RANGE("tint", LG('k', 'j'), LG('k', 'j'), 0, 100),
	CHOICE("picture_mode", LG('d', 'x'), LG('d', 'x'), lg_picture_modes,
	       .flags = SIGNAGE_PRESET),
	CHOICE("aspect", LG('k', 'c'), LG('k', 'c'), lg_aspects),
	CHOICE("sound_mode", LG('d', 'y'), LG('d', 'y'), lg_sound_modes),
	BOOL("all_keys_lock", LG('k', 'm'), LG('k', 'm')),
	BOOL("osd", LG('k', 'l'), LG('k', 'l')),
	CHOICE("power_save", LG('j', 'q'), LG('j', 'q'), lg_power_saves, .flags = SIGNAGE_PRESET),
	BOOL("signal", 0, LG_SUB('s', 'v', 0x02)),
	CHOICE("remote", LG('t', 'p'), LG('t', 'p'), lg_remote_modes),
	BOOL("keypad_lock", LG('t', 'o'), LG('t', 'o'), .codes = lg_keypad_codes),
	CHOICE("no_signal_standby", LG('f', 'j'), LG('f', 'j'), lg_no_signal_standbys),
	CHOICE("no_signal_power_off", LG('f', 'g'), LG('f', 'g'), lg_no_signal_times),
	CHOICE("auto_power_off", LG('m', 'n'), LG('m', 'n'), lg_idle_times),
	CHOICE("standby_mode", LG_SUB('s', 'n', 0x0c), LG_SUB('s', 'n', 0x0c), lg_standby_modes),
	CHOICE("power_on_state", LG('t', 'r'), LG('t', 'r'), lg_power_on_states),
	BOOL("wake_on_lan", LG('f', 'w'), LG('f', 'w')),
	CHOICE("failover", LG('m', 'i'), LG('m', 'i'), lg_failovers),
	/* dd has no query: "dd ff" would make a wall of 15 by 15. The order in dz is disputed. */
	BOOL("wall", 0, LG('d', 'z'), .layout = LG_FIELD(0)),
	RANGE("wall_width", LG('d', 'd'), LG('d', 'z'), 1, 15, .layout = LG_FIELD(1) | LG_PACKED,
	      .flags = SIGNAGE_FIELD),
	RANGE("wall_height", LG('d', 'd'), LG('d', 'z'), 1, 15, .layout = LG_FIELD(2) | LG_PACKED,
	      .flags = SIGNAGE_FIELD),
	RANGE("wall_position", LG('d', 'i'), LG('d', 'i'), 1, 225),
	BOOL("wall_frame_compensation", LG('d', 'j'), LG('d', 'j')),
	RANGE("clock_year", LG('f', 'a'), LG('f', 'a'), 2010, 2099, .offset = 2010,
	      .layout = LG_FIELD(0), .flags = SIGNAGE_FIELD | SIGNAGE_CLOCK),
	RANGE("clock_month", LG('f', 'a'), LG('f', 'a'), 1, 12, .layout = LG_FIELD(1),
	      .flags = SIGNAGE_FIELD | SIGNAGE_CLOCK),
	RANGE("clock_day", LG('f', 'a'), LG('f', 'a'), 1, 31, .layout = LG_FIELD(2),
	      .flags = SIGNAGE_FIELD | SIGNAGE_CLOCK),
	RANGE("clock_hour", LG('f', 'x'), LG('f', 'x'), 0, 23, .layout = LG_FIELD(0),
	      .flags = SIGNAGE_FIELD | SIGNAGE_CLOCK),
	RANGE("clock_minute", LG('f', 'x'), LG('f', 'x'), 0, 59, .layout = LG_FIELD(1),
	      .flags = SIGNAGE_FIELD | SIGNAGE_CLOCK),
	TEXT("product_name", LG('f', 'v'), .layout = SIGNAGE_HEX_TEXT),
	TEXT("serial_number", LG('f', 'y')),
	TEXT("firmware_version", LG('f', 'z')),
	RANGE("operating_hours", 0, LG('d', 'l'), 0, 999999, .layout = LG_ALL_DIGITS),
	BOOL("lamp_fault", 0, LG('d', 'p'), .codes = lg_fault_codes),
	BOOL("fan_fault", 0, LG('d', 'w'), .codes = lg_fault_codes),
	SENSOR(TEMPERATURE, "display", LG('d', 'n'), 0, 255, 1000),
};

const struct signage_model signage_lg_signage = {
	.name = "lg-signage",
	.codec = &signage_lg_codec,
	.settings = lg_settings,
	.nr_settings = ARRAY_SIZE(lg_settings),
	/* LG gives no figures. These are what other drivers have settled on. */
	.timing = {
		.reply_timeout_ms = 2000,
		.command_gap_ms = 100,
		.power_repeat_ms = 5000,
		.probe_pause_ms = 1000,
	},
	.default_id = 1,
	.null_modem = true,
};
