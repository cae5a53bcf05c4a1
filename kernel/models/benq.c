// SPDX-License-Identifier: GPL-2.0
/* BenQ signage displays and interactive panels. Their codes are decimal. */
#include <linux/types.h>

#include "../protocols/ascii.h"
#include "table.h"

#define BENQ_DEEP_STANDBY	2

static const struct signage_choice benq_inputs[] = {
	{ "hdmi1", 1 }, { "hdmi2", 2 }, { "hdmi3", 21 }, { "hdmi4", 22 }, { "dp1", 7 },
	{ "dvi", 6 }, { "vga1", 0 }, { "av", 3 }, { "component", 4 }, { "svideo", 5 },
	{ "android", 101 }, { "pc", 102 },
	{ }
};

static const struct signage_choice benq_keys[] = {
	{ "up", 10 }, { "down", 11 }, { "left", 12 }, { "right", 13 }, { "enter", 14 },
	{ "menu", 20 }, { "exit", 22 },
	{ }
};

/* Power-off sends 0, which every generation has. It may only darken and mute the display. */
static const struct signage_code benq_power_codes[] = { READ_AS(BENQ_DEEP_STANDBY, 0), { } };

static const struct signage_setting benq_settings[] = {
	BOOL("power", 0x21, 0x6c, .role = SIGNAGE_ROLE_POWER, .codes = benq_power_codes),
	INPUT(0x22, 0x6a, benq_inputs, .layout = ASCII_DECIMAL),
	BOOL("signal", 0, 0x22),
	RANGE("volume", 0x35, 0x66, 0, 100, .role = SIGNAGE_ROLE_VOLUME),
	BOOL("mute", 0x36, 0x67, .role = SIGNAGE_ROLE_MUTE, .flags = SIGNAGE_SET_BY_STANDBY),
	KEYS(0x40, benq_keys, .layout = ASCII_DECIMAL),
	/* Older units have two more. In one of those, they ignore the serial port. */
	CHOICE("remote", 0x42, 0x68, ONE_OF({ "disabled", 0 }, { "enabled", 1 }),
	       .layout = ASCII_DECIMAL),
	BOOL("keypad_lock", 0x45, 0x73, .codes = signage_inverted),
	RANGE("backlight", 0x84, 0xb4, 0, 100),
	RANGE("brightness", 0x24, 0x62, 0, 100),
	RANGE("contrast", 0x23, 0x61, 0, 100),
	CHOICE("picture_mode", 0x81, 0xb1, ONE_OF({ "standard", 0 }, { "vivid", 1 }, { "soft", 2 }),
	       .layout = ASCII_DECIMAL, .flags = SIGNAGE_PRESET),
	CHOICE("aspect", 0x31, 0x77, ONE_OF({ "full", 0 }, { "original", 2 }),
	       .layout = ASCII_DECIMAL),
	TEXT("product_name", ASCII_SELECT(0x20, 0x02)),
	TEXT("firmware_version", ASCII_SELECT(0x20, 0x04)),
	TEXT("serial_number", ASCII_SELECT(0x20, 0x06)),
	RANGE("operating_hours", 0, 0x76, 0, 99999, .layout = ASCII_DIGITS(5)),
};

static const struct signage_setting benq_power_code = RANGE("power", 0, 0x6c, 0, BENQ_DEEP_STANDBY);
static const struct signage_setting benq_signal = BOOL("signal", 0, 0x22);
/* Some units give their maker's name here, so any text will do. */
static const struct signage_setting benq_brand = TEXT("brand", ASCII_SELECT(0x20, 0x01));

static bool benq_in_deep_standby(const struct signage_value *value)
{
	return value->number == BENQ_DEEP_STANDBY;
}

static const struct signage_signature benq_signatures[] = {
	{ &benq_power_code, benq_in_deep_standby }, { &benq_signal }, { &benq_brand }, { }
};

static const u32 benq_speeds[] = { 115200, 38400, 0 };

const struct signage_model signage_benq_lfd = {
	.name = "benq-lfd",
	.codec = &signage_ascii_codec,
	SETTINGS(benq_settings),
	.signatures = benq_signatures,
	.other_speeds = benq_speeds,
	.default_id = 1,
	.null_modem = true,
	.answers_in_standby = true,
};
