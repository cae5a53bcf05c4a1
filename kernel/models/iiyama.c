// SPDX-License-Identifier: GPL-2.0
/* iiyama ProLite LH and LE signage displays. */
#include <linux/ctype.h>
#include <linux/types.h>

#include "../protocols/sicp.h"
#include "table.h"

static const struct signage_choice iiyama_inputs[] = {
	{ "hdmi1", 0x0d }, { "hdmi2", 0x06 }, { "hdmi3", 0x0f }, { "hdmi4", 0x19 },
	{ "dp1", 0x0a }, { "dp2", 0x07 }, { "dvi", 0x0e }, { "vga1", 0x05 },
	{ "pc", 0x0b }, { "usb", 0x0c }, { "usb2", 0x08 }, { "av", 0x01 },
	{ "svideo", 0x02 }, { "component", 0x03 }, { "internal", 0x13 }, { "browser", 0x10 },
	{ "cms", 0x11 }, { "media-player", 0x16 }, { "pdf-player", 0x17 }, { "custom", 0x18 },
	{ }
};

static const struct signage_choice iiyama_keys[] = {
	{ "0", 0x00 }, { "1", 0x01 }, { "2", 0x02 }, { "3", 0x03 }, { "4", 0x04 },
	{ "5", 0x05 }, { "6", 0x06 }, { "7", 0x07 }, { "8", 0x08 }, { "9", 0x09 },
	{ "power", 0xa0 }, { "menu", 0xa1 }, { "input", 0xa2 },
	{ "volume-up", 0xa3 }, { "volume-down", 0xa4 }, { "mute", 0xa5 },
	{ "up", 0xa6 }, { "down", 0xa7 }, { "left", 0xa8 }, { "right", 0xa9 },
	{ "enter", 0xb1 }, { "back", 0xb2 },
	{ "red", 0xc1 }, { "green", 0xc2 }, { "yellow", 0xc3 }, { "blue", 0xc4 },
	{ "aspect", 0xd1 }, { "info", 0xd2 },
	{ }
};

static const struct signage_choice iiyama_languages[] = {
	{ "english", 0x00 }, { "german", 0x01 }, { "chinese", 0x02 }, { "french", 0x03 },
	{ "italian", 0x04 }, { "spanish", 0x05 }, { "russian", 0x06 }, { "polish", 0x07 },
	{ "turkish", 0x08 }, { "chinese-traditional", 0x09 }, { "japanese", 0x0a },
	{ "portuguese", 0x0b }, { "arabic", 0x0c }, { "danish", 0x0d }, { "swedish", 0x0e },
	{ "finnish", 0x0f }, { "norwegian", 0x10 }, { "dutch", 0x11 },
	{ }
};

static const struct signage_code iiyama_adjust_codes[] = { SENT_FOR(0x40, 1), { } };

#define IIYAMA_PRODUCT_NAME	TEXT("product_name", SICP_SELECT(0xa1, 0x00))

static const struct signage_setting iiyama_settings[] = {
	BOOL("power", 0x18, 0x19, .role = SIGNAGE_ROLE_POWER, .codes = signage_sicp_power_codes),
	INPUT(SICP_PADDED(0xac, 3), 0xad, iiyama_inputs),
	RANGE("volume", 0x44, 0x45, 0, 100, .role = SIGNAGE_ROLE_VOLUME, .flags = SIGNAGE_FIELD),
	RANGE("line_out_volume", 0x44, 0x45, 0, 100, .layout = 1, .flags = SIGNAGE_FIELD),
	KEYS(0xdb, iiyama_keys),
	CHOICE("remote", 0x1c, 0x1d, signage_sicp_remote_modes),
	BOOL("keypad_lock", 0x1a, 0x1b, .codes = signage_sicp_keypad_codes),
	CHOICE("power_on_state", 0xa3, 0xa4, signage_sicp_power_on_states),
	RANGE("brightness", 0x32, 0x33, 0, 100, .layout = 0, .flags = SIGNAGE_FIELD),
	RANGE("color", 0x32, 0x33, 0, 100, .layout = 1, .flags = SIGNAGE_FIELD),
	RANGE("contrast", 0x32, 0x33, 0, 100, .layout = 2, .flags = SIGNAGE_FIELD),
	RANGE("sharpness", 0x32, 0x33, 0, 100, .layout = 3, .flags = SIGNAGE_FIELD),
	RANGE("tint", 0x32, 0x33, 0, 100, .layout = 4, .flags = SIGNAGE_FIELD),
	RANGE("black_level", 0x32, 0x33, 0, 100, .layout = 5, .flags = SIGNAGE_FIELD),
	CHOICE("gamma", 0x32, 0x33,
	       ONE_OF({ "native", 0x01 }, { "s-curve", 0x02 }, { "2.2", 0x03 }, { "2.4", 0x04 },
		      { "dicom", 0x05 }), .layout = 6, .flags = SIGNAGE_FIELD),
	CHOICE("color_temperature", 0x34, 0x35, signage_sicp_color_temperatures),
	CHOICE("aspect", 0x3a, 0x3b, signage_sicp_aspects, .layout = SIGNAGE_LOW_NIBBLE),
	ACTION("vga_adjust", SICP_PADDED(0x70, 1), 0, .codes = iiyama_adjust_codes),
	RANGE("pixel_shift", 0xb2, 0xb1, 0, 91),
	CHOICE("language", 0xc1, 0xc0, iiyama_languages),
	IIYAMA_PRODUCT_NAME,
	TEXT("firmware_version", SICP_SELECT(0xa1, 0x01)),
	TEXT("protocol_version", SICP_SELECT(0xa2, 0x00)),
	TEXT("serial_number", 0x15),
	RANGE("operating_hours", 0, SICP_SELECT(0x0f, 0x02), 0, 65535, .layout = SIGNAGE_TWO_BYTES),
};

/* Return: whether the name has LH or LE and a digit, as in LH5554UHS. */
static bool iiyama_named(const struct signage_value *value)
{
	const char *text;

	for (text = value->text; *text; text++)
		if (text[0] == 'L' && (text[1] == 'H' || text[1] == 'E') && isdigit(text[2]))
			return true;
	return false;
}

/* Other brands have the framing with other meanings: on a Planar RA, A3 switches power. */
static const struct signage_setting iiyama_product_name = IIYAMA_PRODUCT_NAME;
static const struct signage_signature iiyama_signatures[] = {
	{ &iiyama_product_name, iiyama_named }, { }
};

static const u32 iiyama_speeds[] = { 115200, 0 };

const struct signage_model signage_iiyama_lh = {
	.name = "iiyama-lh",
	.codec = &signage_sicp_a6_codec,
	SETTINGS(iiyama_settings),
	.signatures = iiyama_signatures,
	.other_speeds = iiyama_speeds,
	/* iiyama gives no pauses. These are what other drivers have settled on. */
	.timing = { .reply_timeout_ms = 2000, .command_gap_ms = 100, .probe_pause_ms = 500 },
	.default_id = 1,
	.null_modem = true,
};
