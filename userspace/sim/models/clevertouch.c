// SPDX-License-Identifier: GPL-2.0
/* Clevertouch's V series, and Shirui's panels, which share its keys. */
#include "table.h"

static const char clevertouch_inputs[] =
	"tv=01 av=02 vga1=03 vga2=04 vga3=0B hdmi1=06 hdmi2=07 hdmi3=05 hdmi4k=0D pc=08\n"
	"android=0A whdi=0C";

static const char aabbcc_keys[] =
	"win=0B space=46 alt-tab=1D alt-f4=1F 1=00 2=10 3=11 4=13 5=14 6=15 7=17 8=18 9=19 0=1B\n"
	"display=1C refresh=4C input=07 home=48 menu=0D delete=40 energy=4E up=47 down=4D\n"
	"left=49 right=4B enter=4A point=06 back=0A channel-up=02 channel-down=09 volume-up=03\n"
	"volume-down=41 page-up=42 page-down=0F f1=45 f2=12 f3=51 f4=5B f5=44 f6=50 f7=43 f8=1A\n"
	"f9=04 f10=59 f11=57 f12=08 red=5C green=5D yellow=5E blue=5F";

static const struct setting clevertouch_settings[] = {
	INVERTED_SWITCH("power", NO_CODE, NO_CODE, 1),
	ONE_OF("input", NO_CODE, NO_CODE, 0x06, clevertouch_inputs),
	PERCENT("volume", NO_CODE, NO_CODE, 20),
	INVERTED_SWITCH("mute", NO_CODE, NO_CODE, 0),
	ONE_OF("aspect", NO_CODE, NO_CODE, 0x00, "16:9=00 4:3=01 original=07"),
	NUMBER(RANGE, "channel", NO_CODE, NO_CODE, 1, 0, 99),
	SWITCH("pc_power", NO_CODE, NO_CODE, 1),
	ONE_OF("pc_state", NO_CODE, NO_CODE, 0x00, "on=00 off=01 sleep=02 hibernate=03"),
	ONE_OF("key", NO_CODE, NO_CODE, 0x0b, aabbcc_keys),
};

static const struct setting shirui_settings[] = {
	INVERTED_SWITCH("power", NO_CODE, NO_CODE, 1),
	ONE_OF("input", NO_CODE, NO_CODE, 0x06,
	       "av=02 vga1=03 hdmi1=06 hdmi2=07 hdmi3=05 dp1=11 pc=08 android=0A android-plus=0E"),
	PERCENT("volume", NO_CODE, NO_CODE, 20),
	INVERTED_SWITCH("mute", NO_CODE, NO_CODE, 0),
	ONE_OF("aspect", NO_CODE, NO_CODE, 0x00, "16:9=00 4:3=01 original=07"),
	NUMBER(RANGE, "channel", NO_CODE, NO_CODE, 1, 0, 99),
	SWITCH("pc_power", NO_CODE, NO_CODE, 1),
	ONE_OF("pc_state", NO_CODE, NO_CODE, 0x00, "on=00 off=01 sleep=02 hibernate=03"),
	ONE_OF("key", NO_CODE, NO_CODE, 0x0b, aabbcc_keys),
};

static const struct model clevertouch_model = {
	.name = "clevertouch-v",
	.protocol = &aabbcc_protocol,
	.settings = clevertouch_settings,
	.setting_count = COUNT_OF(clevertouch_settings),
	.works_without_id = true,
};

OFFER(clevertouch_model)

static const struct model shirui_model = {
	.name = "shirui-iip",
	.protocol = &aabbcc_protocol,
	.settings = shirui_settings,
	.setting_count = COUNT_OF(shirui_settings),
	.works_without_id = true,
};

OFFER(shirui_model)
