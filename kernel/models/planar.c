// SPDX-License-Identifier: GPL-2.0
/* Planar PS series. */
#include "../protocols/ascii.h"
#include "table.h"

static const struct signage_choice planar_inputs[] = {
	{ "vga1", 0x00 }, { "hdmi1", 0x01 }, { "av", 0x03 }, { "component", 0x04 },
	{ "svideo", 0x05 }, { "dvi", 0x06 },
	{ }
};

static const struct signage_choice planar_keys[] = {
	{ "power", 0x00 }, { "input", 0x01 }, { "menu", 0x02 }, { "up", 0x03 },
	{ "down", 0x04 }, { "left", 0x05 }, { "right", 0x06 }, { "mute", 0x07 },
	{ }
};

static const struct signage_choice planar_picture_modes[] = {
	{ "standard", 0x00 }, { "vivid", 0x01 }, { "cinema", 0x02 }, { "user", 0x03 },
	{ }
};

static const struct signage_choice planar_pip_inputs[] = {
	{ "vga1", 0x00 }, { "component", 0x01 }, { "dvi", 0x02 }, { "hdmi1", 0x03 },
	{ }
};

static const struct signage_key planar_remote[] = {
	REMOTE_KEY(0x0c, DISPLAYTOGGLE), REMOTE_KEY(0x0f, EXIT),
	REMOTE_KEY(0x10, VOLUMEUP), REMOTE_KEY(0x11, VOLUMEDOWN),
	REMOTE_KEY(0x20, UP), REMOTE_KEY(0x21, DOWN),
	REMOTE_KEY(0x0d, MUTE), REMOTE_KEY(0x0a, ENTER),
	REMOTE_KEY(0x2e, MENU), REMOTE_KEY(0x12, INFO),
	REMOTE_KEY(0x28, VIDEO_NEXT), REMOTE_KEY(0x4b, PROG1),
	REMOTE_KEY(0x39, PC), REMOTE_KEY(0x38, PROG2),
	REMOTE_KEY(0x37, VIDEO), REMOTE_KEY(0x70, PROG3),
	{ }
};

static const struct signage_setting planar_long_firmware =
	TEXT("firmware_version", 0xdc, .layout = ASCII_DIGITS(11));

static const struct signage_setting planar_settings[] = {
	/*
	 * The document gives 0x74 as the query for both power and the power
	 * key's lock. 0x6c is inferred: it is power on this protocol's other
	 * brands, and unused here.
	 */
	BOOL("power", 0x21, 0x6c, .role = SIGNAGE_ROLE_POWER),
	INPUT(0x22, 0x6a, planar_inputs),
	RANGE("volume", 0x35, 0x66, 0, 100, .role = SIGNAGE_ROLE_VOLUME),
	BOOL("mute", 0x36, 0x67, .role = SIGNAGE_ROLE_MUTE),
	KEYS(0x41, planar_keys),
	CHOICE("remote", 0x42, 0x68,
	       ONE_OF({ "disabled", 0x00 }, { "enabled", 0x01 }, { "passthrough", 0x02 })),
	BOOL("keypad_lock", 0x43, 0x69, .codes = signage_inverted),
	BOOL("menu_key_lock", 0x45, 0x73, .codes = signage_inverted),
	BOOL("power_key_lock", 0x46, 0x74, .codes = signage_inverted,
	     .flags = SIGNAGE_QUERY_SHARED),
	CHOICE("picture_mode", 0x81, 0xb1, planar_picture_modes, .flags = SIGNAGE_PRESET),
	RANGE("contrast", 0x23, 0x61, 0, 100),
	RANGE("brightness", 0x24, 0x62, 0, 100),
	RANGE("color", 0x82, 0xb2, 0, 100),
	RANGE("tint", 0x83, 0xb3, 0, 100),
	RANGE("sharpness", 0x25, 0x63, 0, 10),
	RANGE("backlight", 0x84, 0xb4, 0, 100),
	BOOL("dynamic_contrast", 0x85, 0xb5),
	CHOICE("color_temperature", 0x86, 0xb6,
	       ONE_OF({ "12000", 0x00 }, { "9300", 0x01 }, { "6500", 0x02 }, { "5800", 0x03 })),
	CHOICE("aspect", 0x31, 0x77, ONE_OF({ "full", 0x00 }, { "original", 0x01 })),
	BOOL("overscan", 0x97, 0xc7),
	CHOICE("audio_source", 0x88, 0xb8,
	       ONE_OF({ "audio1", 0x00 }, { "hdmi", 0x01 }, { "audio2", 0x02 },
		      { "audio3", 0x03 })),
	CHOICE("speaker", 0x89, 0xb9,
	       ONE_OF({ "internal", 0x00 }, { "external", 0x01 }, { "line-out", 0x02 })),
	BOOL("pip", 0x8a, 0xba),
	CHOICE("pip_main_input", 0x8b, 0xbb, planar_pip_inputs, .flags = SIGNAGE_PRESET),
	CHOICE("pip_sub_input", 0x8c, 0xbc, planar_pip_inputs),
	CHOICE("pip_size", 0x8d, 0xbd,
	       ONE_OF({ "small", 0x00 }, { "medium", 0x01 }, { "large", 0x02 })),
	CHOICE("pip_move", 0x8e, 0,
	       ONE_OF({ "down", 0x00 }, { "up", 0x01 }, { "left", 0x02 }, { "right", 0x03 }),
	       .flags = SIGNAGE_ONCE),
	CHOICE("vga_resolution", 0x87, 0xb7,
	       ONE_OF({ "auto", 0x00 }, { "1024x768", 0x01 }, { "1280x768", 0x02 },
		      { "1360x768", 0x03 }, { "1366x768", 0x04 })),
	ACTION("vga_adjust", 0x8f, 0),
	BOOL("vga_auto_adjust", 0xaa, 0xda),
	RANGE("vga_clock", 0x90, 0xc0, 0, 32),
	RANGE("vga_phase", 0x91, 0xc1, 0, 32),
	RANGE("vga_h_position", 0x92, 0xc2, 0, 100),
	RANGE("vga_v_position", 0x93, 0xc3, 0, 100),
	BOOL("ambient_light_sensor", 0x94, 0xc4),
	BOOL("blue_screen", 0x95, 0xc5),
	BOOL("input_auto_detect", 0x96, 0xc6),
	CHOICE("language", 0x32, 0x78,
	       ONE_OF({ "english", 0x00 }, { "french", 0x01 }, { "spanish", 0x02 })),
	RANGE("clock_year", 0x98, 0xc8, 2000, 2099, .offset = 2000, .flags = SIGNAGE_CLOCK),
	RANGE("clock_month", 0x99, 0xc9, 1, 12, .flags = SIGNAGE_CLOCK),
	RANGE("clock_day", 0x9a, 0xca, 1, 31, .flags = SIGNAGE_CLOCK),
	RANGE("clock_hour", 0x9b, 0xcb, 0, 23, .flags = SIGNAGE_CLOCK),
	RANGE("clock_minute", 0x9c, 0xcc, 0, 59, .flags = SIGNAGE_CLOCK),
	BOOL("daylight_saving", 0x9d, 0xcd),
	RANGE("wall_width", 0xa4, 0xd4, 1, 10),
	RANGE("wall_height", 0xa5, 0xd5, 1, 10),
	RANGE("wall_x", 0xa6, 0xd6, 1, 10),
	RANGE("wall_y", 0xa7, 0xd7, 1, 10),
	BOOL("wall_frame_compensation", 0xa8, 0xd8),
	CHOICE("power_save", 0xa9, 0xd9,
	       ONE_OF({ "off", 0x00 }, { "eco", 0x01 }, { "vga-only", 0x02 },
		      { "standard", 0x03 })),
	RANGE("display_id", 0x3d, 0x75, 1, 98, .role = SIGNAGE_ROLE_DISPLAY_ID,
	      .flags = SIGNAGE_ADMIN),
	BOOL("image_retention", 0x47, 0x72),
	BOOL("ddc_ci", 0xab, 0xdb),
	BOOL("osd_info", 0x5b, 0x5d),
	ACTION("restore_user_defaults", 0xac, SIGNAGE_ADMIN),
	ACTION("store_user_defaults", 0xad, SIGNAGE_ADMIN),
	ACTION("factory_reset", 0x7e, SIGNAGE_ADMIN),
	TEXT("firmware_version", 0xdc, .other = &planar_long_firmware),
	RANGE("operating_hours", 0, 0x76, 0, 65535, .layout = ASCII_DIGITS(5),
	      .flags = SIGNAGE_LOOSE),
	RANGE("ambient_light", 0, 0x70, 0, 2000, .layout = ASCII_DIGITS(4), .flags = SIGNAGE_LOOSE),
	RANGE("backlight_sensor", 0, 0x6f, 0, 9999, .layout = ASCII_DIGITS(4),
	      .flags = SIGNAGE_LOOSE),
	SENSOR(TEMPERATURE, "display", 0x71, -55, 125, 1000, .layout = ASCII_DIGITS(4)),
	/* That the rails are in tenths of a volt is inferred from their ranges. */
	SENSOR(VOLTAGE, "+5V", 0x6d, 0, 50, 100),
	SENSOR(VOLTAGE, "+12V", 0x6e, 0, 120, 100),
};

static const struct signage_setting planar_picture_mode =
	CHOICE("picture_mode", 0, 0xb1, planar_picture_modes);
static const struct signage_signature planar_signatures[] = { { &planar_picture_mode }, { } };

const struct signage_model signage_planar_ps = {
	.name = "planar-ps",
	.codec = &signage_ascii_codec,
	SETTINGS(planar_settings),
	.default_id = 1,
	.keys = planar_remote,
	.signatures = planar_signatures,
	.yields_to = &signage_benq_lfd,
	.id_less = true,
	.null_modem = true,
};
