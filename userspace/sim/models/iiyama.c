// SPDX-License-Identifier: GPL-2.0
/* iiyama's ProLite LH and LE. Rows that share a code are in the order of their frame. */
#include "table.h"

static const char inputs[] =
	"hdmi1=0D hdmi2=06 hdmi3=0F hdmi4=19 dp1=0A dp2=07 dvi=0E vga1=05 pc=0B usb=0C usb2=08\n"
	"av=01 svideo=02 component=03 internal=13 browser=10 cms=11 media-player=16\n"
	"pdf-player=17 custom=18";

static const char keys[] =
	"0=00 1=01 2=02 3=03 4=04 5=05 6=06 7=07 8=08 9=09 power=A0 menu=A1 input=A2\n"
	"volume-up=A3 volume-down=A4 mute=A5 up=A6 down=A7 left=A8 right=A9 enter=B1 back=B2\n"
	"red=C1 green=C2 yellow=C3 blue=C4 aspect=D1 info=D2";

static const char remote_modes[] =
	"enabled=01 disabled=02 power-only=03 volume-only=04 primary=05 secondary=06\n"
	"power-volume-only=07";

static const char temperatures[] =
	"user=00 native=01 10000=03 9300=04 7500=05 6500=06 5000=09 4000=0A 3000=0D user2=12";

static const char languages[] =
	"english=00 german=01 chinese=02 french=03 italian=04 spanish=05 russian=06 polish=07\n"
	"turkish=08 chinese-traditional=09 japanese=0A portuguese=0B arabic=0C danish=0D\n"
	"swedish=0E finnish=0F norwegian=10 dutch=11";

static const struct setting settings[] = {
	CODED_SWITCH("power", 0x18, 0x19, 1, "0=01 1=02"),
	ONE_OF("input", 0xac, 0xad, 0x0d, inputs),
	PERCENT("volume", 0x44, 0x45, 20),
	PERCENT("line_out_volume", 0x44, 0x45, 10),
	ONE_OF("key", 0xdb, NO_CODE, 0x00, keys),
	ONE_OF("remote", 0x1c, 0x1d, 0x01, remote_modes),
	CODED_SWITCH("keypad_lock", 0x1a, 0x1b, 0, "0=01 1=02 1=03 1=04 1=07"),
	ONE_OF("power_on_state", 0xa3, 0xa4, 0x02, "standby=00 on=01 last=02"),
	PERCENT("brightness", 0x32, 0x33, 50),
	PERCENT("color", 0x32, 0x33, 50),
	PERCENT("contrast", 0x32, 0x33, 50),
	PERCENT("sharpness", 0x32, 0x33, 50),
	PERCENT("tint", 0x32, 0x33, 50),
	PERCENT("black_level", 0x32, 0x33, 50),
	ONE_OF("gamma", 0x32, 0x33, 0x03, "native=01 s-curve=02 2.2=03 2.4=04 dicom=05"),
	ONE_OF("color_temperature", 0x34, 0x35, 0x01, temperatures),
	ONE_OF("aspect", 0x3a, 0x3b, 0x03,
	       "4:3=00 custom=01 original=02 full=03 21:9=04 dynamic=05 16:9=06"),
	{ .name = "vga_adjust", .kind = ACTION, .set = 0x70, .words = "0=40" },
	NUMBER(RANGE, "pixel_shift", 0xb2, 0xb1, 0, 0, 91),
	ONE_OF("language", 0xc1, 0xc0, 0x00, languages),
	STRING("product_name", CODE_PAIR(0xa1, 0x00), TEXT_MAX, "LH5554UHS"),
	STRING("firmware_version", CODE_PAIR(0xa1, 0x01), TEXT_MAX, "FB01.00"),
	STRING("protocol_version", CODE_PAIR(0xa2, 0x00), TEXT_MAX, "1.88"),
	STRING("serial_number", 0x15, TEXT_MAX, "SIM00000000001"),
	HOURS(CODE_PAIR(0x0f, 0x02), 65535, 1),
};

static const struct model iiyama_model = {
	.name = "iiyama-lh",
	.protocol = &sicp_a6_protocol,
	.settings = settings,
	.setting_count = COUNT_OF(settings),
	.lowest_id = 1,
	.highest_id = 255,
	.broadcast_id = 0,
};

OFFER(iiyama_model)
