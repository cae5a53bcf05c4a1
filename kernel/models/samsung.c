// SPDX-License-Identifier: GPL-2.0
/* Samsung signage displays, which speak Multiple Display Control. */
#include "../compat.h"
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

/* A display that is rebooting is neither on nor off. */
static const struct signage_code samsung_rebooting[] = { ABSENT(0x02), { } };
static const struct signage_code samsung_not_fitted[] = { ABSENT(0xff), { } };

static const struct signage_setting samsung_settings[] = {
	BOOL("power", MDC_COMMAND(0x11), MDC_COMMAND(0x11), .layout = MDC_IN_STATUS(0),
	     .role = SIGNAGE_ROLE_POWER, .codes = samsung_rebooting),
	CHOICE("input", MDC_COMMAND(0x14), MDC_COMMAND(0x14), samsung_inputs,
	       .layout = MDC_IN_STATUS(3), .role = SIGNAGE_ROLE_INPUT, .flags = SIGNAGE_ANY_CODE),
	RANGE("volume", MDC_COMMAND(0x12), MDC_COMMAND(0x12), 0, 100, .layout = MDC_IN_STATUS(1),
	      .role = SIGNAGE_ROLE_VOLUME, .codes = samsung_not_fitted),
	BOOL("mute", MDC_COMMAND(0x13), MDC_COMMAND(0x13), .layout = MDC_IN_STATUS(2),
	     .role = SIGNAGE_ROLE_MUTE, .codes = samsung_not_fitted),
};

/* Its own value is the reply's first byte, which is power. */
static const struct signage_setting samsung_status =
	BOOL("status", 0, MDC_STATUS, .codes = samsung_rebooting);

const struct signage_model signage_samsung_mdc = {
	.name = "samsung-mdc",
	.codec = &signage_mdc_codec,
	.settings = samsung_settings,
	.nr_settings = ARRAY_SIZE(samsung_settings),
	.summary = &samsung_status,
	/* Samsung asks for 2 s between power commands. Faster traffic can jam a starting unit. */
	.timing = { .power_repeat_ms = 2000, .probe_pause_ms = 2000 },
	.default_id = 0,
	.null_modem = true,
	.answers_in_standby = true,
};
