// SPDX-License-Identifier: GPL-2.0
/* Samsung signage displays, which speak Multiple Display Control. */
#include "../protocols/mdc.h"
#include "table.h"

/* A second code is how the display reports that input when a PC is its source. */
static const struct signage_choice samsung_inputs[] = {
	{ "hdmi1", 0x21 }, { "hdmi1", 0x22 }, { "hdmi2", 0x23 }, { "hdmi2", 0x24 },
	{ "hdmi3", 0x31 }, { "hdmi3", 0x32 }, { "hdmi4", 0x33 }, { "hdmi4", 0x34 },
	{ "dp1", 0x25 }, { "dp2", 0x26 }, { "dp3", 0x27 }, { "dvi", 0x18 }, { "dvi", 0x1f },
	{ "vga1", 0x14 }, { "bnc", 0x1e }, { "av", 0x0c }, { "svideo", 0x04 },
	{ "component", 0x08 }, { "tv", 0x40 }, { "pc", 0x50 }, { "hdbaset", 0x55 },
	{ "magicinfo", 0x20 }, { "internal", 0x60 }, { "mirroring", 0x61 }, { "usb", 0x62 },
	{ "url", 0x63 }, { "whiteboard", 0x64 }, { "browser", 0x65 },
	{ }
};

static const struct signage_choice samsung_keys[] = {
	{ "power", 0x02 }, { "input", 0x01 }, { "menu", 0x1a }, { "home", 0x79 },
	{ "info", 0x1f }, { "tools", 0x4b }, { "up", 0x60 }, { "down", 0x61 },
	{ "left", 0x65 }, { "right", 0x62 }, { "enter", 0x68 }, { "back", 0x58 },
	{ "exit", 0x2d }, { "volume-up", 0x07 }, { "volume-down", 0x0b }, { "mute", 0x0f },
	{ "channel-up", 0x12 }, { "channel-down", 0x10 },
	{ "0", 0x11 }, { "1", 0x04 }, { "2", 0x05 }, { "3", 0x06 }, { "4", 0x08 },
	{ "5", 0x09 }, { "6", 0x0a }, { "7", 0x0c }, { "8", 0x0d }, { "9", 0x0e },
	{ "red", 0x6c }, { "green", 0x14 }, { "yellow", 0x15 }, { "blue", 0x16 },
	{ "play", 0x47 }, { "pause", 0x4a }, { "stop", 0x46 }, { "rewind", 0x45 },
	{ "fast-forward", 0x48 },
	{ }
};

static const struct signage_choice samsung_picture_modes[] = {
	{ "dynamic", 0x00 }, { "standard", 0x01 }, { "movie", 0x02 }, { "user", 0x03 },
	{ "natural", 0x04 }, { "calibration", 0x16 }, { "calibration", 0x05 },
	{ "shop-video", 0x20 }, { "shop-text", 0x21 }, { "office-video", 0x22 },
	{ "office-text", 0x23 }, { "terminal-video", 0x24 }, { "terminal-text", 0x25 },
	{ "wall-video", 0x26 }, { "wall-text", 0x27 }, { "off", 0x50 },
	{ }
};

static const struct signage_choice samsung_aspects[] = {
	{ "16:9", 0x01 }, { "4:3", 0x0b }, { "zoom", 0x04 }, { "screen-fit", 0x09 },
	{ "custom", 0x0d }, { "pc-16:9", 0x10 }, { "pc-4:3", 0x18 }, { "pc-original", 0x20 },
	{ }
};

static const struct signage_code samsung_rebooting[] = { READ_AS(2, SIGNAGE_POWER_STARTING), { } };
static const struct signage_code samsung_not_fitted[] = { ABSENT(0xff), { } };
static const struct signage_code samsung_no_fan[] = { ABSENT(0x02), { } };
/* The display tells whether the signal is missing, where that applies. */
static const struct signage_code samsung_no_sync[] = { CODE(0, 1), CODE(1, 0), ABSENT(0x02), { } };

#define SAMSUNG_HEALTH		MDC_COMMAND(0x0d)
#define SAMSUNG_CLOCK(name, min, max, layout) \
	CLOCK_FIELD(name, MDC_CLOCK, SAME, min, max, layout, .other = &samsung_old_clock)

static const struct signage_setting samsung_old_clock =
	RANGE("clock_minute", 0, MDC_OLD_CLOCK, 0, 59, .layout = MDC_MINUTE);

static const struct signage_setting samsung_settings[] = {
	BOOL("power", MDC_COMMAND(0x11), SAME, .layout = MDC_IN_STATUS(0),
	     .role = SIGNAGE_ROLE_POWER, .codes = samsung_rebooting),
	INPUT(MDC_COMMAND(0x14), SAME, samsung_inputs, .layout = MDC_IN_STATUS(3)),
	RANGE("volume", MDC_COMMAND(0x12), SAME, 0, 100, .layout = MDC_IN_STATUS(1),
	      .role = SIGNAGE_ROLE_VOLUME, .codes = samsung_not_fitted),
	BOOL("mute", MDC_COMMAND(0x13), SAME, .layout = MDC_IN_STATUS(2), .role = SIGNAGE_ROLE_MUTE,
	     .codes = samsung_not_fitted),
	KEYS(MDC_COMMAND(0xb0), samsung_keys),
	BOOL("signal", 0, SAMSUNG_HEALTH, .layout = 3, .codes = samsung_no_sync),
	BOOL("backlight_power", MDC_COMMAND(0xf9), SAME, .codes = signage_inverted),
	RANGE("backlight", MDC_COMMAND(0x58), SAME, 0, 100, .codes = samsung_not_fitted),
	RANGE("brightness", MDC_COMMAND(0x25), SAME, 0, 100),
	RANGE("contrast", MDC_COMMAND(0x24), SAME, 0, 100),
	RANGE("sharpness", MDC_COMMAND(0x26), SAME, 0, 100),
	RANGE("color", MDC_COMMAND(0x27), SAME, 0, 100),
	RANGE("tint", MDC_COMMAND(0x28), SAME, 0, 100),
	CHOICE("picture_mode", MDC_COMMAND(0x71), SAME, samsung_picture_modes,
	       .flags = SIGNAGE_PRESET),
	CHOICE("aspect", MDC_COMMAND(0x15), SAME, samsung_aspects),
	BOOL("freeze", MDC_COMMAND(0x1f), SAME),
	CHOICE("remote", MDC_COMMAND(0x36), SAME,
	       ONE_OF({ "disabled", 0x00 }, { "enabled", 0x01 })),
	BOOL("keypad_lock", MDC_COMMAND(0x5f), SAME),
	BOOL("all_keys_lock", MDC_COMMAND(0x5d), SAME),
	BOOL("osd", MDC_COMMAND(0x70), SAME),
	/* A set names one kind of message. Every reply has a bit for each kind. */
	BOOL("osd_info", MDC_SUB(0xa3, 0x00), MDC_COMMAND(0xa3), .layout = SIGNAGE_LOW_BIT),
	CHOICE("power_save", MDC_COMMAND(0x92), SAME,
	       ONE_OF({ "off", 0x00 }, { "low", 0x01 }, { "medium", 0x02 }, { "high", 0x03 },
		      { "screen-off", 0x04 }), .flags = SIGNAGE_PRESET),
	CHOICE("no_signal_standby", MDC_COMMAND(0x4a), SAME,
	       ONE_OF({ "off", 0x00 }, { "on", 0x01 }, { "auto", 0x02 })),
	CHOICE("no_signal_power_off", MDC_SUB(0xca, 0xa1), SAME,
	       ONE_OF({ "off", 0x00 }, { "15min", 0x01 }, { "30min", 0x02 }, { "60min", 0x03 })),
	CHOICE("auto_power_off", MDC_SUB(0xc6, 0x81), SAME,
	       ONE_OF({ "off", 0x00 }, { "4h", 0x01 }, { "6h", 0x02 }, { "8h", 0x03 })),
	BOOL("network_standby", MDC_COMMAND(0xb5), SAME),
	BOOL("input_auto_detect", MDC_SUB(0xca, 0x81), SAME),
	BOOL("wall", MDC_COMMAND(0x84), SAME),
	/* Which nibble has the columns is disputed. Only these two rows know. */
	RANGE("wall_width", MDC_WALL, SAME, 1, 15, .layout = MDC_WALL_SIZE | SIGNAGE_LOW_NIBBLE,
	      .flags = SIGNAGE_FIELD),
	RANGE("wall_height", MDC_WALL, SAME, 1, 15, .layout = MDC_WALL_SIZE | SIGNAGE_HIGH_NIBBLE,
	      .flags = SIGNAGE_FIELD),
	RANGE("wall_position", MDC_WALL, SAME, 1, 225, .layout = MDC_WALL_POSITION,
	      .flags = SIGNAGE_FIELD),
	BOOL("wall_frame_compensation", MDC_COMMAND(0x5c), SAME, .codes = signage_inverted),
	SAMSUNG_CLOCK("clock_year", 2000, 2099, MDC_YEAR | SIGNAGE_TWO_BYTES),
	SAMSUNG_CLOCK("clock_month", 1, 12, MDC_MONTH),
	SAMSUNG_CLOCK("clock_day", 1, 31, MDC_DAY),
	SAMSUNG_CLOCK("clock_hour", 0, 23, MDC_HOUR | SIGNAGE_12_HOURS),
	SAMSUNG_CLOCK("clock_minute", 0, 59, MDC_MINUTE),
	TEXT("product_name", MDC_COMMAND(0x8a)),
	TEXT("serial_number", MDC_COMMAND(0x0b), .layout = MDC_SERIAL),
	TEXT("firmware_version", MDC_COMMAND(0x0e)),
	RANGE("operating_hours", 0, MDC_COMMAND(0x83), 0, 2796202, .layout = SIGNAGE_SIXTHS),
	BOOL("lamp_fault", 0, SAMSUNG_HEALTH, .layout = 0),
	BOOL("temperature_fault", 0, SAMSUNG_HEALTH, .layout = 1),
	BOOL("fan_fault", 0, SAMSUNG_HEALTH, .layout = 5, .codes = samsung_no_fan),
	SENSOR(TEMPERATURE, "display", SAMSUNG_HEALTH, -60, 125, 1000, .layout = 4 | SIGNAGE_SIGNED,
	       .codes = samsung_not_fitted),
};

/* Its own value is the reply's first byte, which is power. */
static const struct signage_setting samsung_status = BOOL("status", 0, MDC_STATUS);

const struct signage_model signage_samsung_mdc = {
	.name = "samsung-mdc",
	.codec = &signage_mdc_codec,
	SETTINGS(samsung_settings),
	.summary = &samsung_status,
	/* Samsung asks for 2 s between power commands. Faster traffic can jam a starting unit. */
	.timing = { .power_repeat_ms = 2000, .probe_pause_ms = 2000 },
	.default_id = 0,
	.null_modem = true,
	.answers_in_standby = true,
};
