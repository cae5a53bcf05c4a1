// SPDX-License-Identifier: GPL-2.0
/* MAXHUB's V6 panels, and those of other brands that speak as they do. */
#include "table.h"

static const char inputs[] =
	"hdmi1=#001 hdmi2=#002 hdmi3=#021 hdmi4=#022 dp1=#007 usb-c1=#104 usb-c2=#105 vga1=#000\n"
	"vga2=#031 vga3=#032 av=#003 tv=#051 android=#101 android-plus=#102 pc=#103";

static const char keys[] =
	"up=#010 down=#011 left=#012 right=#013 enter=#014 menu=#020 exit=#022 blank=#031\n"
	"freeze=#032";

static const struct setting settings[] = {
	/* These are the codes that power reads as. colon.c has those that set it. */
	CODED_SWITCH("power", 0x30, 0x30, 1, "0=#002 1=#001 1=#000 1=#003"),
	SWITCH("backlight_power", 0x30, 0x30, 1),
	ONE_OF("input", 0x3a, 0x3a, 1, inputs),
	PERCENT("volume", 0x38, 0x38, 20),
	SWITCH("mute", 0x39, 0x39, 0),
	ONE_OF("key", 0x41, NO_CODE, 10, keys),
	ONE_OF("remote", 0x42, 0x42, 0, "enabled=#000 disabled=#001"),
	PERCENT("backlight", 0x3f, 0x3f, 80),
	PERCENT("brightness", 0x35, 0x35, 50),
	PERCENT("contrast", 0x34, 0x34, 50),
	PERCENT("sharpness", 0x36, 0x36, 50),
	PERCENT("tint", 0x3e, 0x3e, 50),
	ONE_OF("picture_mode", 0x3d, 0x3d, 0, "standard=#000 vivid=#001 soft=#002 user=#003"),
	ONE_OF("color_temperature", 0x40, 0x40, 1, "cool=#000 standard=#001 warm=#002"),
	ONE_OF("aspect", 0x3b, 0x3b, 0, "16:9=#000 4:3=#001 original=#002"),
	ONE_OF("sound_mode", 0x37, 0x37, 1,
	       "movie=#000 standard=#001 user=#002 classroom=#003 meeting=#004"),
	STRING("product_name", CODE_PAIR('S', 4), TEXT_MAX, "LS5550SDUHD-CS1382D-G"),
	STRING("firmware_version", CODE_PAIR('S', 5), TEXT_MAX, "20230728170958"),
};

static const struct model maxhub_model = {
	.name = "maxhub-v6",
	.protocol = &colon_protocol,
	.settings = settings,
	.setting_count = COUNT_OF(settings),
	.works_without_id = true,
};

OFFER(maxhub_model)
