// SPDX-License-Identifier: GPL-2.0
/* BenQ's signage and interactive panels. */
#include "table.h"

#define TEXT_LENGTH 14

static const char inputs[] =
	"hdmi1=#001 hdmi2=#002 hdmi3=#021 hdmi4=#022 dp1=#007 dvi=#006 vga1=#000 av=#003\n"
	"component=#004 svideo=#005 android=#101 pc=#102";

static const struct setting settings[] = {
	CODED_SWITCH("power", 0x21, 0x6c, 1, "0=#000 0=#002 1=#001"),
	ONE_OF("input", 0x22, 0x6a, 1, inputs),
	SWITCH("signal", NO_CODE, 0x22, 1),
	PERCENT("volume", 0x35, 0x66, 20),
	SWITCH("mute", 0x36, 0x67, 0),
	ONE_OF("key", 0x40, NO_CODE, 10,
	       "up=#010 down=#011 left=#012 right=#013 enter=#014 menu=#020 exit=#022"),
	ONE_OF("remote", 0x42, 0x68, 1,
	       "disabled=#000 enabled=#001 pass-through=#002 pass-through-deaf=#003"),
	INVERTED_SWITCH("keypad_lock", 0x45, 0x73, 0),
	PERCENT("backlight", 0x84, 0xb4, 80),
	PERCENT("brightness", 0x24, 0x62, 50),
	PERCENT("contrast", 0x23, 0x61, 50),
	ONE_OF("picture_mode", 0x81, 0xb1, 0, "standard=#000 vivid=#001 soft=#002"),
	ONE_OF("aspect", 0x31, 0x77, 0, "full=#000 original=#002"),
	STRING("brand", CODE_PAIR(0x20, 0x01), TEXT_LENGTH, "BENQ"),
	STRING("product_name", CODE_PAIR(0x20, 0x02), TEXT_LENGTH, "RP552"),
	STRING("firmware_version", CODE_PAIR(0x20, 0x04), TEXT_LENGTH, "1.0.5"),
	STRING("serial_number", CODE_PAIR(0x20, 0x06), TEXT_LENGTH, "SIM0000000001"),
	READING("operating_hours", 0x76, 5, 1234, 0, 99999),
};

static const struct model benq_model = {
	.name = "benq-lfd",
	.protocol = &benq_protocol,
	.settings = settings,
	.setting_count = COUNT_OF(settings),
	.lowest_id = 1,
	.highest_id = 98,
	.broadcast_id = 99,
};

OFFER(benq_model)
