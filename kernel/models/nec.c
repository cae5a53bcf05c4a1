// SPDX-License-Identifier: GPL-2.0
/* NEC and Sharp/NEC MultiSync displays. */
#include <linux/bits.h>

#include "../protocols/nec.h"
#include "table.h"

/* The second codes are the E series'. */
static const struct signage_choice nec_inputs[] = {
	{ "hdmi1", 0x11 }, { "hdmi2", 0x12 }, { "hdmi3", 0x82 }, { "hdmi3", 0x13 },
	{ "hdmi4", 0x83 }, { "dp1", 0x0f }, { "dp2", 0x10 }, { "dp3", 0x80 },
	{ "dvi", 0x03 }, { "dvi2", 0x04 }, { "vga1", 0x01 }, { "rgbhv", 0x02 },
	{ "pc", 0x0d }, { "usb-c1", 0x89 }, { "media-player", 0x87 }, { "compute-module", 0x88 },
	{ "av", 0x05 }, { "av2", 0x06 }, { "svideo", 0x07 }, { "component", 0x0c },
	{ "component2", 0x0e }, { "tv", 0x0a }, { "tv", 0x09 },
	{ }
};

static const struct signage_choice nec_keys[] = {
	{ "power", 0x03 }, { "power-on", 0x52 }, { "power-off", 0x4e }, { "menu", 0x20 },
	{ "exit", 0x1f }, { "up", 0x15 }, { "down", 0x14 }, { "left", 0x21 },
	{ "right", 0x22 }, { "enter", 0x23 }, { "info", 0x19 }, { "mute", 0x1b },
	{ "volume-up", 0x17 }, { "volume-down", 0x16 },
	{ "1", 0x08 }, { "2", 0x09 }, { "3", 0x0a }, { "4", 0x0b }, { "5", 0x0c },
	{ "6", 0x0d }, { "7", 0x0e }, { "8", 0x0f }, { "9", 0x10 }, { "0", 0x12 },
	{ "picture-mode", 0x1d }, { "aspect", 0x29 }, { "freeze", 0x27 },
	{ }
};

static const struct signage_choice nec_picture_modes[] = {
	{ "srgb", 0x01 }, { "highbright", 0x03 }, { "standard", 0x04 }, { "cinema", 0x05 },
	{ "user", 0x08 }, { "user2", 0x09 }, { "sve1", 0x0d }, { "sve2", 0x0e },
	{ "sve3", 0x0f }, { "sve4", 0x10 }, { "sve5", 0x11 }, { "retail", 0x1c },
	{ "conferencing", 0x1d }, { "transportation", 0x1e }, { "native", 0x1f },
	{ }
};

/* 2 and 3 are the power saving of a display with no signal. They are never written. */
static const struct signage_code nec_power_codes[] = {
	CODE(4, 0), READ_AS(2, SIGNAGE_POWER_DOZING), READ_AS(3, SIGNAGE_POWER_DOZING), { }
};

static const struct signage_code nec_mute_codes[] = { CODE(2, 0), READ_AS(0, 0), { } };
static const struct signage_code nec_2_is_off[] = { CODE(2, 0), { } };
static const struct signage_code nec_2_is_on[] = { CODE(1, 0), CODE(2, 1), { } };
static const struct signage_code nec_wall_codes[] = { CODE(1, 0), READ_AS(3, 0), CODE(2, 1), { } };
static const struct signage_code nec_reset_codes[] = { SENT_FOR(1, 1), { } };

static const struct signage_code nec_auto_detect_codes[] = {
	CODE(2, 0), CODE(0, 1), READ_AS(1, 1), READ_AS(3, 1), READ_AS(4, 1), { }
};

/* Some displays take their third and fourth HDMI input only through another parameter. */
static const struct signage_setting nec_late_input =
	CHOICE("input", NEC_PARAMETER(0x1106), 0, ONE_OF({ "hdmi3", 0x82 }, { "hdmi4", 0x83 }),
	       .role = SIGNAGE_ROLE_INPUT);

static const struct signage_setting nec_sensor = RANGE("sensor", NEC_PARAMETER(0x0278), 0, 1, 2);

static const struct signage_setting nec_store = ROW(ACTION, "store", NEC_STORE, 0, .max = 1);
static const struct signage_step nec_stored[] = { STEP(AFTER_WRITES, &nec_store, 1), { } };

/* Those that are loose end at another number on each series, which the display tells in its ack. */
#define NEC_LEVEL(name, code, ...) \
	RANGE(name, NEC_PARAMETER(code), SAME, 0, 100, .steps = nec_stored, __VA_ARGS__)

static const struct signage_setting nec_settings[] = {
	BOOL("power", NEC_SET_POWER, NEC_GET_POWER, .role = SIGNAGE_ROLE_POWER,
	     .codes = nec_power_codes),
	CHOICE("power_mode", 0, NEC_GET_POWER,
	       ONE_OF({ "on", 0x01 }, { "power-save", 0x02 }, { "suspend", 0x03 },
		      { "off", 0x04 })),
	INPUT(NEC_INPUT, SAME, nec_inputs, .other = &nec_late_input),
	BOOL("signal", 0, NEC_GET_FAULTS, .layout = NEC_FAULTS(0xb, BIT(0)),
	     .codes = signage_inverted),
	BOOL("lamp_fault", 0, NEC_GET_FAULTS, .layout = NEC_FAULTS(0x9, GENMASK(1, 0))),
	BOOL("fan_fault", 0, NEC_GET_FAULTS, .layout = NEC_FAULTS(0x8, GENMASK(3, 0))),
	BOOL("temperature_fault", 0, NEC_GET_FAULTS, .layout = NEC_FAULTS(0xa, GENMASK(2, 0))),
	BOOL("supply_fault", 0, NEC_GET_FAULTS, .layout = NEC_FAULTS(0x7, GENMASK(8, 0))),
	NEC_LEVEL("volume", 0x0062, .role = SIGNAGE_ROLE_VOLUME),
	BOOL("mute", NEC_PARAMETER(0x008d), SAME, .role = SIGNAGE_ROLE_MUTE,
	     .codes = nec_mute_codes),
	KEYS(NEC_KEY, nec_keys),
	CHOICE("remote", NEC_PARAMETER(0x023f), SAME,
	       ONE_OF({ "enabled", 0x01 }, { "primary", 0x02 }, { "secondary", 0x03 },
		      { "disabled", 0x04 })),
	BOOL("keypad_lock", NEC_PARAMETER(0x00fb), SAME),
	NEC_LEVEL("backlight", 0x0010),
	NEC_LEVEL("brightness", 0x0092, .flags = SIGNAGE_LOOSE),
	NEC_LEVEL("contrast", 0x0012),
	NEC_LEVEL("sharpness", 0x008c, .flags = SIGNAGE_LOOSE),
	NEC_LEVEL("color", 0x021f, .flags = SIGNAGE_LOOSE),
	NEC_LEVEL("tint", 0x0090, .flags = SIGNAGE_LOOSE),
	CHOICE("color_temperature", NEC_PARAMETER(0x0054), SAME,
	       ONE_OF({ "2600", 0x00 }, { "3000", 0x04 }, { "4000", 0x0e }, { "5000", 0x18 },
		      { "6500", 0x27 }, { "7500", 0x31 }, { "9300", 0x43 }, { "10000", 0x4a }),
	       .steps = nec_stored),
	CHOICE("picture_mode", NEC_PARAMETER(0x021a), SAME, nec_picture_modes, .steps = nec_stored,
	       .flags = SIGNAGE_PRESET),
	CHOICE("aspect", NEC_PARAMETER(0x0270), SAME,
	       ONE_OF({ "normal", 0x01 }, { "full", 0x02 }, { "wide", 0x03 }, { "zoom", 0x04 },
		      { "dynamic", 0x06 }, { "original", 0x07 }, { "auto", 0x0b })),
	BOOL("backlight_power", NEC_PARAMETER(0x10b6), SAME, .codes = nec_2_is_on),
	BOOL("input_auto_detect", NEC_PARAMETER(0x0240), SAME, .codes = nec_auto_detect_codes),
	CHOICE("power_save", NEC_SET_POWER_SAVE, NEC_GET_POWER_SAVE,
	       ONE_OF({ "standard", 0x00 }, { "standby", 0x01 }, { "off", 0x02 })),
	RANGE("power_on_delay", NEC_PARAMETER(0x02d8), SAME, 0, 50),
	BOOL("power_led", NEC_PARAMETER(0x02be), SAME, .codes = nec_2_is_off),
	BOOL("wall", NEC_PARAMETER(0x02d3), SAME, .codes = nec_wall_codes),
	RANGE("wall_width", NEC_PARAMETER(0x02d0), SAME, 1, 10),
	RANGE("wall_height", NEC_PARAMETER(0x02d1), SAME, 1, 10),
	RANGE("wall_position", NEC_PARAMETER(0x02d2), SAME, 1, 100),
	BOOL("wall_frame_compensation", NEC_PARAMETER(0x02d5), SAME, .codes = nec_2_is_on),
	CLOCK_FIELD("clock_year", NEC_SET_CLOCK, NEC_GET_CLOCK, 2000, 2099, NEC_YEAR,
		    .offset = 2000),
	CLOCK_FIELD("clock_month", NEC_SET_CLOCK, NEC_GET_CLOCK, 1, 12, NEC_MONTH),
	CLOCK_FIELD("clock_day", NEC_SET_CLOCK, NEC_GET_CLOCK, 1, 31, NEC_DAY),
	CLOCK_FIELD("clock_hour", NEC_SET_CLOCK, NEC_GET_CLOCK, 0, 23, NEC_HOUR),
	CLOCK_FIELD("clock_minute", NEC_SET_CLOCK, NEC_GET_CLOCK, 0, 59, NEC_MINUTE),
	BOOL("daylight_saving", NEC_SET_SUMMER_TIME, NEC_GET_SUMMER_TIME),
	RANGE("display_id", NEC_PARAMETER(0x023e), SAME, 1, 100, .role = SIGNAGE_ROLE_DISPLAY_ID,
	      .flags = SIGNAGE_ADMIN),
	ACTION("factory_reset", NEC_PARAMETER(0x02cb), SIGNAGE_ADMIN, .codes = nec_reset_codes),
	TEXT("product_name", NEC_GET_MODEL, .layout = SIGNAGE_HEX_TEXT),
	TEXT("serial_number", NEC_GET_SERIAL, .layout = SIGNAGE_HEX_TEXT),
	TEXT("firmware_version", NEC_GET_FIRMWARE),
	RANGE("operating_hours", 0, NEC_PARAMETER(0x00ff), 0, 32767, .layout = NEC_HALVES),
	/* In halves of a degree. */
	SENSOR(TEMPERATURE, "display", NEC_TEMPERATURE(1), -110, 250, 500, .layout = SIGNAGE_SIGNED,
	       .steps = STEPS(STEP(BEFORE_GET, &nec_sensor, 1))),
	SENSOR(TEMPERATURE, "display2", NEC_TEMPERATURE(2), -110, 250, 500,
	       .layout = SIGNAGE_SIGNED, .steps = STEPS(STEP(BEFORE_GET, &nec_sensor, 2))),
};

const struct signage_model signage_nec_multisync = {
	.name = "nec-multisync",
	.codec = &signage_nec_codec,
	SETTINGS(nec_settings),
	/* NEC asks for over 600 ms between commands. */
	.timing = {
		.poll_interval_ms = 10000,
		.reply_timeout_ms = 2000,
		.command_gap_ms = 610,
		.power_repeat_ms = 5000,
		.probe_pause_ms = 2000,
	},
	.default_id = 1,
	.null_modem = true,
	.answers_in_standby = true,
};
