// SPDX-License-Identifier: GPL-2.0
/* LG signage displays. LG's TVs know the rows down to power_save. */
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

static const struct signage_choice lg_standby_modes[] = {
	{ "power-off", 0x00 }, { "keep-edid", 0x01 }, { "screen-off", 0x02 },
	{ "screen-off-always", 0x03 }, { "screen-off-backlight-on", 0x04 },
	{ "network-ready", 0x05 },
	{ }
};

/* 1 locks all buttons but power. */
static const struct signage_code lg_keypad_codes[] = { CODE(2, 1), READ_AS(1, 1), { } };
/* The display tells whether the part works. */
static const struct signage_code lg_fault_codes[] = { CODE(0, 1), CODE(1, 0), ABSENT(2), { } };

static const struct signage_setting lg_settings[] = {
	BOOL("power", LG('k', 'a'), SAME, .role = SIGNAGE_ROLE_POWER),
	INPUT(LG('x', 'b'), SAME, lg_inputs),
	RANGE("volume", LG('k', 'f'), SAME, 0, 100, .role = SIGNAGE_ROLE_VOLUME),
	BOOL("mute", LG('k', 'e'), SAME, .role = SIGNAGE_ROLE_MUTE, .codes = signage_inverted),
	KEYS(LG('m', 'c'), lg_keys),
	BOOL("backlight_power", LG('k', 'd'), SAME, .codes = signage_inverted),
	RANGE("backlight", LG('m', 'g'), SAME, 0, 100),
	RANGE("brightness", LG('k', 'h'), SAME, 0, 100),
	RANGE("contrast", LG('k', 'g'), SAME, 0, 100),
	/* Older displays go up to 100. */
	RANGE("sharpness", LG('k', 'k'), SAME, 0, 50, .flags = SIGNAGE_LOOSE),
	RANGE("color", LG('k', 'i'), SAME, 0, 100),
	RANGE("tint", LG('k', 'j'), SAME, 0, 100),
	CHOICE("picture_mode", LG('d', 'x'), SAME, lg_picture_modes, .flags = SIGNAGE_PRESET),
	CHOICE("aspect", LG('k', 'c'), SAME,
	       ONE_OF({ "full", 0x02 }, { "original", 0x06 }, { "4:3", 0x01 }, { "zoom", 0x04 },
		      { "just-scan", 0x09 })),
	CHOICE("sound_mode", LG('d', 'y'), SAME,
	       ONE_OF({ "standard", 0x01 }, { "music", 0x02 }, { "movie", 0x03 }, { "sport", 0x04 },
		      { "game", 0x05 }, { "news", 0x07 })),
	BOOL("all_keys_lock", LG('k', 'm'), SAME),
	BOOL("osd", LG('k', 'l'), SAME),
	CHOICE("power_save", LG('j', 'q'), SAME,
	       ONE_OF({ "off", 0x00 }, { "low", 0x01 }, { "medium", 0x02 }, { "high", 0x03 },
		      { "auto", 0x04 }, { "screen-off", 0x05 }), .flags = SIGNAGE_PRESET),
	BOOL("signal", 0, LG_SUB('s', 'v', 0x02)),
	CHOICE("remote", LG('t', 'p'), SAME,
	       ONE_OF({ "enabled", 0x00 }, { "power-only", 0x01 }, { "disabled", 0x02 })),
	BOOL("keypad_lock", LG('t', 'o'), SAME, .codes = lg_keypad_codes),
	CHOICE("no_signal_standby", LG('f', 'j'), SAME,
	       ONE_OF({ "off", 0x00 }, { "10s", 0x02 }, { "1min", 0x04 }, { "3min", 0x05 },
		      { "5min", 0x06 }, { "10min", 0x07 })),
	CHOICE("no_signal_power_off", LG('f', 'g'), SAME,
	       ONE_OF({ "off", 0x00 }, { "15min", 0x01 })),
	CHOICE("auto_power_off", LG('m', 'n'), SAME,
	       ONE_OF({ "off", 0x00 }, { "4h", 0x01 }, { "6h", 0x02 }, { "8h", 0x03 })),
	CHOICE("standby_mode", LG_SUB('s', 'n', 0x0c), SAME, lg_standby_modes),
	CHOICE("power_on_state", LG('t', 'r'), SAME,
	       ONE_OF({ "last", 0x00 }, { "standby", 0x01 }, { "on", 0x02 })),
	BOOL("wake_on_lan", LG('f', 'w'), SAME),
	CHOICE("failover", LG('m', 'i'), SAME,
	       ONE_OF({ "off", 0x00 }, { "auto", 0x01 }, { "manual", 0x02 })),
	/* dd has no query: "dd ff" would make a wall of 15 by 15. The order in dz is disputed. */
	BOOL("wall", 0, LG('d', 'z'), .layout = LG_FIELD(0)),
	RANGE("wall_width", LG('d', 'd'), LG('d', 'z'), 1, 15, .layout = LG_FIELD(1) | LG_PACKED,
	      .flags = SIGNAGE_FIELD),
	RANGE("wall_height", LG('d', 'd'), LG('d', 'z'), 1, 15, .layout = LG_FIELD(2) | LG_PACKED,
	      .flags = SIGNAGE_FIELD),
	RANGE("wall_position", LG('d', 'i'), SAME, 1, 225),
	BOOL("wall_frame_compensation", LG('d', 'j'), SAME),
	CLOCK_FIELD("clock_year", LG('f', 'a'), SAME, 2010, 2099, LG_FIELD(0), .offset = 2010),
	CLOCK_FIELD("clock_month", LG('f', 'a'), SAME, 1, 12, LG_FIELD(1)),
	CLOCK_FIELD("clock_day", LG('f', 'a'), SAME, 1, 31, LG_FIELD(2)),
	CLOCK_FIELD("clock_hour", LG('f', 'x'), SAME, 0, 23, LG_FIELD(0)),
	CLOCK_FIELD("clock_minute", LG('f', 'x'), SAME, 0, 59, LG_FIELD(1)),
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
	SETTINGS(lg_settings),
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
