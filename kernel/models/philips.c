// SPDX-License-Identifier: GPL-2.0
/* Philips signage displays with SICP 1.88 or later. */
#include "../protocols/sicp.h"
#include "table.h"

static const struct signage_choice philips_inputs[] = {
	{ "hdmi1", 0x0d }, { "hdmi2", 0x06 }, { "hdmi3", 0x0f }, { "hdmi4", 0x19 },
	{ "dp1", 0x0a }, { "dp2", 0x07 }, { "dvi", 0x0e }, { "vga1", 0x05 },
	{ "vga2", 0x1a }, { "vga3", 0x1b }, { "pc", 0x0b }, { "usb", 0x0c },
	{ "usb2", 0x08 }, { "usb-c1", 0x1f }, { "usb-c2", 0x25 }, { "av", 0x01 },
	{ "svideo", 0x02 }, { "component", 0x03 }, { "tv", 0x22 }, { "home", 0x1e },
	{ "internal", 0x13 }, { "browser", 0x10 }, { "cms", 0x11 }, { "media-player", 0x16 },
	{ "pdf-player", 0x17 }, { "custom", 0x18 }, { "whiteboard", 0x1c },
	{ }
};

static const struct signage_choice philips_keys[] = {
	{ "0", 0x00 }, { "1", 0x01 }, { "2", 0x02 }, { "3", 0x03 }, { "4", 0x04 },
	{ "5", 0x05 }, { "6", 0x06 }, { "7", 0x07 }, { "8", 0x08 }, { "9", 0x09 },
	{ "back", 0x0a }, { "mute", 0x0d }, { "info", 0x0f },
	{ "volume-up", 0x10 }, { "volume-down", 0x11 }, { "fast-forward", 0x28 },
	{ "rewind", 0x2b }, { "play", 0x2c }, { "pause", 0x30 }, { "stop", 0x31 },
	{ "input", 0x38 }, { "options", 0x40 }, { "home", 0x54 },
	{ "up", 0x58 }, { "down", 0x59 }, { "left", 0x5a }, { "right", 0x5b }, { "enter", 0x5c },
	{ "red", 0x6d }, { "green", 0x6e }, { "yellow", 0x6f }, { "blue", 0x70 },
	{ "list", 0x8b }, { "adjust", 0x90 }, { "power-on", 0xbe }, { "power-off", 0xbf },
	{ "aspect", 0xf5 },
	{ }
};

const struct signage_choice signage_sicp_remote_modes[] = {
	{ "enabled", 0x01 }, { "disabled", 0x02 }, { "power-only", 0x03 },
	{ "volume-only", 0x04 }, { "primary", 0x05 }, { "secondary", 0x06 },
	{ "power-volume-only", 0x07 },
	{ }
};

static const struct signage_choice philips_picture_modes[] = {
	{ "highbright", 0x00 }, { "srgb", 0x01 }, { "vivid", 0x02 }, { "natural", 0x03 },
	{ "standard", 0x04 }, { "video", 0x05 }, { "signage", 0x06 }, { "text", 0x07 },
	{ "energy-saving", 0x08 }, { "soft", 0x09 }, { "user", 0x0a },
	{ }
};

const struct signage_choice signage_sicp_color_temperatures[] = {
	{ "user", 0x00 }, { "native", 0x01 }, { "10000", 0x03 }, { "9300", 0x04 },
	{ "7500", 0x05 }, { "6500", 0x06 }, { "5000", 0x09 }, { "4000", 0x0a },
	{ "3000", 0x0d }, { "user2", 0x12 },
	{ }
};

const struct signage_choice signage_sicp_aspects[] = {
	{ "4:3", 0x00 }, { "custom", 0x01 }, { "original", 0x02 }, { "full", 0x03 },
	{ "21:9", 0x04 }, { "dynamic", 0x05 }, { "16:9", 0x06 },
	{ }
};

const struct signage_choice signage_sicp_power_on_states[] = {
	{ "standby", 0x00 }, { "on", 0x01 }, { "last", 0x02 },
	{ }
};

static const struct signage_choice philips_power_saves[] = {
	{ "off", 0x00 }, { "video-only", 0x01 }, { "vga-only", 0x02 }, { "standard", 0x03 },
	{ "mode1", 0x04 }, { "mode2", 0x05 }, { "mode3", 0x06 }, { "mode4", 0x07 },
	{ }
};

const struct signage_code signage_sicp_power_codes[] = { CODE(1, 0), CODE(2, 1), { } };
static const struct signage_code philips_not_fitted[] = { ABSENT(0xff), { } };

/* The further codes lock only some of the buttons. */
const struct signage_code signage_sicp_keypad_codes[] = {
	CODE(1, 0), CODE(2, 1), READ_AS(3, 1), READ_AS(4, 1), READ_AS(7, 1), { }
};

static const struct signage_code philips_auto_detect_codes[] = {
	READ_AS(3, 1), READ_AS(4, 1), READ_AS(5, 1), { }
};

#define PHILIPS_VERSION		SICP_SELECT(0xa2, 0x00)

static const struct signage_setting philips_version = TEXT("protocol_version", PHILIPS_VERSION);

static const struct signage_setting philips_settings[] = {
	BOOL("power", 0x18, 0x19, .role = SIGNAGE_ROLE_POWER, .codes = signage_sicp_power_codes),
	INPUT(SICP_SET_SOURCE, 0xad, philips_inputs),
	BOOL("signal", 0, 0x59),
	/* A second byte, which some units lack, is the line output's. */
	RANGE("volume", 0x44, 0x45, 0, 100, .role = SIGNAGE_ROLE_VOLUME, .flags = SIGNAGE_FIELD),
	BOOL("mute", 0x47, 0x46, .role = SIGNAGE_ROLE_MUTE),
	KEYS(SICP_SET_KEY, philips_keys, .steps = STEPS(STEP(BEFORE_SET, &philips_version, 0))),
	CHOICE("remote", 0x1c, 0x1d, signage_sicp_remote_modes),
	BOOL("keypad_lock", 0x1a, 0x1b, .codes = signage_sicp_keypad_codes),
	RANGE("brightness", 0x32, 0x33, 0, 100, .layout = 0, .flags = SIGNAGE_FIELD),
	RANGE("color", 0x32, 0x33, 0, 100, .layout = 1, .flags = SIGNAGE_FIELD),
	RANGE("contrast", 0x32, 0x33, 0, 100, .layout = 2, .flags = SIGNAGE_FIELD),
	RANGE("sharpness", 0x32, 0x33, 0, 100, .layout = 3, .flags = SIGNAGE_FIELD),
	RANGE("tint", 0x32, 0x33, 0, 100, .layout = 4, .flags = SIGNAGE_FIELD),
	CHOICE("picture_mode", 0x66, 0x65, philips_picture_modes, .flags = SIGNAGE_PRESET),
	CHOICE("color_temperature", 0x34, 0x35, signage_sicp_color_temperatures),
	CHOICE("aspect", 0x3a, 0x3b, signage_sicp_aspects, .layout = SIGNAGE_LOW_NIBBLE),
	BOOL("backlight_power", 0x72, 0x71, .codes = signage_inverted),
	BOOL("freeze", 0x77, 0x76),
	BOOL("ambient_light_sensor", 0x24, 0x25, .codes = philips_not_fitted),
	BOOL("input_auto_detect", 0xae, 0xaf, .codes = philips_auto_detect_codes),
	CHOICE("power_on_state", 0xa3, 0xa4, signage_sicp_power_on_states),
	CHOICE("power_save", 0xd2, 0xd3, philips_power_saves),
	BOOL("eco_mode", 0x64, 0x63),
	CHOICE("smart_power", 0xdd, 0xde,
	       ONE_OF({ "off", 0x00 }, { "low", 0x01 }, { "medium", 0x02 }, { "high", 0x03 })),
	RANGE("power_on_delay", 0x54, 0x55, 0, 255),
	BOOL("wall", SICP_SET_TILING, 0x23, .layout = SICP_TILING_ON),
	BOOL("wall_frame_compensation", SICP_SET_TILING, 0x23, .layout = SICP_TILING_FRAME,
	     .flags = SIGNAGE_FIELD),
	RANGE("wall_width", SICP_SET_TILING, 0x23, 1, 15,
	      .layout = SICP_TILING_SIZE | SIGNAGE_COLUMNS, .flags = SIGNAGE_FIELD),
	RANGE("wall_height", SICP_SET_TILING, 0x23, 1, 10,
	      .layout = SICP_TILING_SIZE | SIGNAGE_ROWS, .flags = SIGNAGE_FIELD),
	RANGE("wall_position", SICP_SET_TILING, 0x23, 1, 150, .layout = SICP_TILING_POSITION,
	      .flags = SIGNAGE_FIELD),
	CLOCK_FIELD("clock_year", SICP_SET_DATE, 0x95, 2000, 2099, SICP_YEAR | SIGNAGE_WITH_CENTURY,
		    .offset = 2000),
	CLOCK_FIELD("clock_month", SICP_SET_DATE, 0x95, 1, 12, SICP_MONTH),
	CLOCK_FIELD("clock_day", SICP_SET_DATE, 0x95, 1, 31, SICP_DAY),
	CLOCK_FIELD("clock_hour", 0x86, 0x87, 0, 23, 0),
	CLOCK_FIELD("clock_minute", 0x86, 0x87, 0, 59, 1),
	BOOL("clock_auto_sync", 0x88, 0x89),
	RANGE("display_id", 0x69, 0, 1, 255, .role = SIGNAGE_ROLE_DISPLAY_ID,
	      .flags = SIGNAGE_ADMIN),
	TEXT("product_name", SICP_SELECT(0xa1, 0x00)),
	TEXT("firmware_version", SICP_SELECT(0xa1, 0x01)),
	TEXT("protocol_version", PHILIPS_VERSION),
	TEXT("serial_number", 0x15),
	RANGE("operating_hours", 0, SICP_SELECT(0x0f, 0x02), 0, 65535, .layout = SIGNAGE_TWO_BYTES),
	SENSOR(TEMPERATURE, "display", 0x2f, 0, 100, 1000, .codes = philips_not_fitted),
};

const struct signage_model signage_philips_sicp = {
	.name = "philips-sicp",
	.codec = &signage_sicp_codec,
	SETTINGS(philips_settings),
	/* Philips gives no pauses. These are what other drivers have settled on. */
	.timing = { .command_gap_ms = 100, .probe_pause_ms = 500 },
	.default_id = 1,
	.null_modem = true,
};
