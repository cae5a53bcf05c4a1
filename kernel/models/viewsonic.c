// SPDX-License-Identifier: GPL-2.0
/* ViewSonic large-format displays. */
#include "../protocols/ascii.h"
#include "table.h"

static const struct signage_choice viewsonic_inputs[] = {
	{ "tv", 0x00 }, { "av", 0x01 }, { "svideo", 0x02 }, { "component", 0x03 },
	{ "hdmi1", 0x04 }, { "hdmi2", 0x14 }, { "hdmi3", 0x24 }, { "hdmi4", 0x34 },
	{ "dvi", 0x05 }, { "vga1", 0x06 }, { "vga2", 0x16 }, { "vga3", 0x26 },
	{ "pc", 0x07 }, { "internal", 0x08 }, { "dp1", 0x09 }, { "dp2", 0x29 },
	{ "usb-c1", 0x19 }, { "usb-c2", 0x39 }, { "android", 0x0a },
	{ }
};

static const struct signage_choice viewsonic_keys[] = {
	{ "up", 0x00 }, { "down", 0x01 }, { "left", 0x02 }, { "right", 0x03 },
	{ "enter", 0x04 }, { "input", 0x05 }, { "menu", 0x06 }, { "exit", 0x07 },
	{ }
};

static const struct signage_key viewsonic_remote[] = {
	REMOTE_KEY(0x01, 1), REMOTE_KEY(0x02, 2),
	REMOTE_KEY(0x03, 3), REMOTE_KEY(0x04, 4),
	REMOTE_KEY(0x05, 5), REMOTE_KEY(0x06, 6),
	REMOTE_KEY(0x07, 7), REMOTE_KEY(0x08, 8),
	REMOTE_KEY(0x09, 9), REMOTE_KEY(0x0a, 0),
	REMOTE_KEY(0x0b, MINUS), REMOTE_KEY(0x0c, LAST),
	REMOTE_KEY(0x0d, INFO), REMOTE_KEY(0x0f, ASPECT_RATIO),
	REMOTE_KEY(0x10, VOLUMEUP), REMOTE_KEY(0x11, VOLUMEDOWN),
	REMOTE_KEY(0x12, MUTE), REMOTE_KEY(0x13, CHANNELUP),
	REMOTE_KEY(0x14, CHANNELDOWN), REMOTE_KEY(0x15, DISPLAYTOGGLE),
	REMOTE_KEY(0x16, VIDEO_NEXT), REMOTE_KEY(0x19, TIME),
	REMOTE_KEY(0x1a, MENU), REMOTE_KEY(0x1b, UP),
	REMOTE_KEY(0x1c, DOWN), REMOTE_KEY(0x1d, LEFT),
	REMOTE_KEY(0x1e, RIGHT), REMOTE_KEY(0x1f, ENTER),
	REMOTE_KEY(0x20, EXIT), REMOTE_KEY(0x2c, RED),
	REMOTE_KEY(0x2d, GREEN), REMOTE_KEY(0x2e, YELLOW),
	REMOTE_KEY(0x2f, BLUE),
	{ }
};

static const struct signage_setting viewsonic_settings[] = {
	BOOL("power", 0x21, 0x6c, .role = SIGNAGE_ROLE_POWER, .flags = SIGNAGE_ANNOUNCED),
	CHOICE("input", 0x22, 0x6a, viewsonic_inputs, .role = SIGNAGE_ROLE_INPUT,
	       .layout = ASCII_LAST_DIGITS, .flags = SIGNAGE_ANY_CODE | SIGNAGE_ANNOUNCED),
	BOOL("signal", 0, 0x6a, .layout = ASCII_FIRST_DIGIT, .flags = SIGNAGE_ANNOUNCED),
	RANGE("volume", 0x35, 0x66, 0, 100, .role = SIGNAGE_ROLE_VOLUME,
	      .flags = SIGNAGE_ANNOUNCED),
	BOOL("mute", 0x36, 0x67, .role = SIGNAGE_ROLE_MUTE, .flags = SIGNAGE_ANNOUNCED),
	KEYS(0x41, viewsonic_keys),
	CHOICE("remote", 0x42, 0x6e,
	       ONE_OF({ "disabled", 0x00 }, { "enabled", 0x01 }, { "passthrough", 0x02 })),
	BOOL("power_key_lock", 0x34, 0x6f),
	BOOL("keypad_lock", 0x38, 0x70),
	BOOL("menu_key_lock", 0x3e, 0x71),
	RANGE("brightness", 0x24, 0x62, 0, 100, .flags = SIGNAGE_ANNOUNCED),
	RANGE("contrast", 0x23, 0x61, 0, 100),
	RANGE("sharpness", 0x25, 0x63, 0, 100),
	RANGE("color", 0x26, 0x64, 0, 100),
	RANGE("tint", 0x27, 0x65, 0, 100),
	RANGE("backlight", ASCII_TYPED('A', 'B'), ASCII_TYPED('a', 'B'), 0, 100),
	BOOL("backlight_power", 0x28, 0x68),
	BOOL("freeze", 0x2a, 0x69),
	ACTION("factory_reset", 0x7e, SIGNAGE_ADMIN),
	TEXT("firmware_version", 0x38, .layout = ASCII_NUMBERED),
	TEXT("product_name", 0x34, .layout = ASCII_NUMBERED),
	TEXT("serial_number", 0x37, .layout = ASCII_NUMBERED),
	RANGE("operating_hours", 0, 0x31, 0, 999999, .layout = ASCII_PADDED | ASCII_NUMBERED),
	SENSOR(TEMPERATURE, "display", 0x30, -99, 100, 1000),
};

static const struct signage_setting viewsonic_link_test = RANGE("link_test", 0, 0x7a, 0, 0);
static const struct signage_signature viewsonic_signatures[] = { { &viewsonic_link_test }, { } };

const struct signage_model signage_viewsonic_lfd = {
	.name = "viewsonic-lfd",
	.codec = &signage_ascii_codec,
	SETTINGS(viewsonic_settings),
	.default_id = 1,
	.keys = viewsonic_remote,
	.signatures = viewsonic_signatures,
	.null_modem = true,
};
