// SPDX-License-Identifier: GPL-2.0
/*
 * NEC's MultiSync. A code is a parameter, or the start of a command's body. Rows that share a
 * code are in the order of their frame.
 */
#include "protocols/nec.h"
#include "table.h"

static const char inputs[] =
	"hdmi1=11 hdmi2=12 hdmi3=82 hdmi3=13 hdmi4=83 dp1=0F dp2=10 dp3=80 dvi=03 dvi2=04\n"
	"vga1=01 rgbhv=02 pc=0D usb-c1=89 media-player=87 compute-module=88 av=05 av2=06\n"
	"svideo=07 component=0C component2=0E tv=0A tv=09";

static const char keys[] =
	"power=03 power-on=52 power-off=4E menu=20 exit=1F up=15 down=14 left=21 right=22\n"
	"enter=23 info=19 mute=1B volume-up=17 volume-down=16 1=08 2=09 3=0A 4=0B 5=0C 6=0D\n"
	"7=0E 8=0F 9=10 0=12 picture-mode=1D aspect=29 freeze=27";

static const char picture_modes[] =
	"srgb=01 highbright=03 standard=04 cinema=05 user=08 user2=09 sve1=0D sve2=0E sve3=0F\n"
	"sve4=10 sve5=11 retail=1C conferencing=1D transportation=1E native=1F";

static const char temperatures[] =
	"2600=00 3000=04 4000=0E 5000=18 6500=27 7500=31 9300=43 10000=4A";

static const struct setting settings[] = {
	CODED_SWITCH("power", COMMAND(0xc203d6), COMMAND(0x01d6), 1, "0=04 0=02 0=03 1=01"),
	ONE_OF("power_mode", NO_CODE, NO_CODE, 0x01, "on=01 power-save=02 suspend=03 off=04"),
	ONE_OF("input", 0x0060, 0x0060, 0x11, inputs),
	PERCENT("volume", 0x0062, 0x0062, 20),
	CODED_SWITCH("mute", 0x008d, 0x008d, 0, "0=02 0=00 1=01"),
	ONE_OF("key", COMMAND(0xc210), NO_CODE, 0x03, keys),
	/* The self-diagnosis lists those of these codes that are not 00. */
	CODED_SWITCH("supply_fault", NO_CODE, COMMAND(0xb1), 0, "0=00 1=70 1=71 1=72 1=78"),
	CODED_SWITCH("fan_fault", NO_CODE, COMMAND(0xb1), 0, "0=00 1=80 1=81 1=82"),
	CODED_SWITCH("lamp_fault", NO_CODE, COMMAND(0xb1), 0, "0=00 1=90 1=91"),
	CODED_SWITCH("temperature_fault", NO_CODE, COMMAND(0xb1), 0, "0=00 1=A0 1=A1 1=A2"),
	CODED_SWITCH("signal", NO_CODE, COMMAND(0xb1), 1, "0=B0 1=00"),
	ONE_OF("remote", 0x023f, 0x023f, 0x01, "enabled=01 primary=02 secondary=03 disabled=04"),
	SWITCH("keypad_lock", 0x00fb, 0x00fb, 0),
	PERCENT("backlight", 0x0010, 0x0010, 80),
	PERCENT("brightness", 0x0092, 0x0092, 50),
	PERCENT("contrast", 0x0012, 0x0012, 50),
	PERCENT("sharpness", 0x008c, 0x008c, 50),
	PERCENT("color", 0x021f, 0x021f, 50),
	PERCENT("tint", 0x0090, 0x0090, 50),
	ONE_OF("color_temperature", 0x0054, 0x0054, 0x27, temperatures),
	ONE_OF("picture_mode", 0x021a, 0x021a, 0x04, picture_modes),
	ONE_OF("aspect", 0x0270, 0x0270, 0x02,
	       "normal=01 full=02 wide=03 zoom=04 dynamic=06 original=07 auto=0B"),
	CODED_SWITCH("backlight_power", 0x10b6, 0x10b6, 1, "0=01 1=02"),
	CODED_SWITCH("input_auto_detect", 0x0240, 0x0240, 0, "0=02 1=00 1=01 1=03 1=04"),
	ONE_OF("power_save", COMMAND(0xca0b01), COMMAND(0xca0b00), 0x02,
	       "standard=00 standby=01 off=02"),
	NUMBER(RANGE, "power_on_delay", 0x02d8, 0x02d8, 0, 0, 50),
	CODED_SWITCH("power_led", 0x02be, 0x02be, 1, "0=02 1=01"),
	CODED_SWITCH("wall", 0x02d3, 0x02d3, 0, "0=01 0=03 1=02"),
	NUMBER(RANGE, "wall_width", 0x02d0, 0x02d0, 1, 1, 10),
	NUMBER(RANGE, "wall_height", 0x02d1, 0x02d1, 1, 1, 10),
	NUMBER(RANGE, "wall_position", 0x02d2, 0x02d2, 1, 1, 100),
	CODED_SWITCH("wall_frame_compensation", 0x02d5, 0x02d5, 0, "0=01 1=02"),
	NUMBER(CLOCK, "clock_year", COMMAND(0xc212), COMMAND(0xc211), 2026, 2000, 2099),
	NUMBER(CLOCK, "clock_month", COMMAND(0xc212), COMMAND(0xc211), 1, 1, 12),
	NUMBER(CLOCK, "clock_day", COMMAND(0xc212), COMMAND(0xc211), 1, 1, 31),
	NUMBER(CLOCK, "clock_hour", COMMAND(0xc212), COMMAND(0xc211), 0, 0, 23),
	NUMBER(CLOCK, "clock_minute", COMMAND(0xc212), COMMAND(0xc211), 0, 0, 59),
	SWITCH("daylight_saving", COMMAND(0xca0103), COMMAND(0xca0102), 0),
	NUMBER(RANGE, "display_id", 0x023e, 0x023e, 1, 1, 100),
	{ .name = "factory_reset", .kind = ACTION, .set = 0x02cb, .words = "0=01" },
	TRIGGER("store", COMMAND(0x0c)),
	STRING("product_name", COMMAND(0xc217), TEXT_MAX, "P403"),
	STRING("serial_number", COMMAND(0xc216), TEXT_MAX, "SIM000001"),
	STRING("firmware_version", COMMAND(0xca0200), TEXT_MAX, "R1.000"),
	HOURS(0x00ff, 32767, 2),
	NUMBER(RANGE, "sensor", 0x0278, 0x0278, 1, 1, 3),
	/* Half degrees. The parameter reads the one that sensor names. */
	MEASURED("temp1_input", 0x0279, 70, -32768, 32767),
	MEASURED("temp2_input", 0x0279, 60, -32768, 32767),
	MEASURED("temp3_input", 0x0279, 50, -32768, 32767),
};

static const struct model nec_model = {
	.name = "nec-multisync",
	.protocol = &nec_protocol,
	.settings = settings,
	.setting_count = COUNT_OF(settings),
	.lowest_id = 1,
	.highest_id = 100,
	.broadcast_id = 0,
};

OFFER(nec_model)
