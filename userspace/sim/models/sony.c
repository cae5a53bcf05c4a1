// SPDX-License-Identifier: GPL-2.0
/* Sony's BRAVIA displays. Most of their settings cannot be read. */
#include "protocols/sony.h"
#include "table.h"

static const char inputs[] =
	"hdmi1=0401 hdmi2=0402 hdmi3=0403 hdmi4=0404 hdmi5=0405 av=0201 component=0301 vga1=0501";

static const char keys[] =
	"1=0100 2=0101 3=0102 4=0103 5=0104 6=0105 7=0106 8=0107 9=0108 0=0109 volume-up=0112\n"
	"volume-down=0113 mute=0114 input=0125 right=0133 left=0134 display=013A home=0160\n"
	"enter=0165 up=0174 down=0175 back=9723 options=9736";

static const struct setting settings[] = {
	SWITCH("power", SONY_SET(0x00), SONY_GET(0x00), 1),
	/* A new unit has 0. This one has been set up, so that it can be woken. */
	SWITCH("standby_enable", SONY_SET(0x01), NO_CODE, 0),
	ONE_OF("input", SONY_SET(0x02), SONY_GET(0x02), 0x0401, inputs),
	PERCENT("volume", SONY_SET(0x05), SONY_GET(0x05), 20),
	SWITCH("mute", SONY_SET(0x06), SONY_GET(0x06), 0),
	SWITCH("backlight_power", SONY_SET(0x0d), NO_CODE, 1),
	ONE_OF("picture_mode", SONY_SET(0x20), NO_CODE, 0x01,
	       "vivid=00 standard=01 cinema=02 user=03 gamer=08 graphics=09"),
	PERCENT("contrast", SONY_SET(0x23), NO_CODE, 50),
	NUMBER(RANGE, "brightness", SONY_SET(0x24), NO_CODE, 25, 0, 50),
	PERCENT("color", SONY_SET(0x25), NO_CODE, 50),
	PERCENT("sharpness", SONY_SET(0x28), NO_CODE, 50),
	ONE_OF("sound_mode", SONY_SET(0x30), NO_CODE, 0x01,
	       "standard=01 movie=04 sport=05 music=06 gamer=07"),
	ONE_OF("aspect", SONY_SET(0x44), NO_CODE, 0x01, "wide-zoom=00 full=01 zoom=02 original=03"),
	ONE_OF("key", SONY_SET(0x67), NO_CODE, 0x0100, keys),
	STRING("product_name", SONY_GET(0x6e), TEXT_MAX, "KJ-43X8300D"),
};

static const struct model sony_model = {
	.name = "sony-bravia",
	.protocol = &sony_protocol,
	.settings = settings,
	.setting_count = COUNT_OF(settings),
	.works_without_id = true,
};

OFFER(sony_model)
