// SPDX-License-Identifier: GPL-2.0
/* Philips' displays. Rows that share a code are in the order of their frame. */
#include "table.h"

static const char inputs[] =
	"hdmi1=0D hdmi2=06 hdmi3=0F hdmi4=19 dp1=0A dp2=07 dvi=0E vga1=05 vga2=1A vga3=1B\n"
	"pc=0B usb=0C usb2=08 usb-c1=1F usb-c2=25 av=01 svideo=02 component=03 tv=22 home=1E\n"
	"internal=13 browser=10 cms=11 media-player=16 pdf-player=17 custom=18 whiteboard=1C";

static const char keys[] =
	"0=00 1=01 2=02 3=03 4=04 5=05 6=06 7=07 8=08 9=09 back=0A mute=0D info=0F\n"
	"volume-up=10 volume-down=11 fast-forward=28 rewind=2B play=2C pause=30 stop=31\n"
	"input=38 options=40 home=54 up=58 down=59 left=5A right=5B enter=5C red=6D green=6E\n"
	"yellow=6F blue=70 list=8B adjust=90 power-on=BE power-off=BF aspect=F5";

static const char remote_modes[] =
	"enabled=01 disabled=02 power-only=03 volume-only=04 primary=05 secondary=06\n"
	"power-volume-only=07";

static const char picture_modes[] =
	"highbright=00 srgb=01 vivid=02 natural=03 standard=04 video=05 signage=06 text=07\n"
	"energy-saving=08 soft=09 user=0A";

static const char temperatures[] =
	"user=00 native=01 10000=03 9300=04 7500=05 6500=06 5000=09 4000=0A 3000=0D user2=12";

static const char power_saves[] =
	"off=00 video-only=01 vga-only=02 standard=03 mode1=04 mode2=05 mode3=06 mode4=07";

static const struct setting settings[] = {
	CODED_SWITCH("power", 0x18, 0x19, 1, "0=01 1=02"),
	ONE_OF("input", 0xac, 0xad, 0x0d, inputs),
	SWITCH("signal", NO_CODE, 0x59, 1),
	PERCENT("volume", 0x44, 0x45, 20),
	PERCENT("line_out_volume", 0x44, 0x45, 10),
	SWITCH("mute", 0x47, 0x46, 0),
	ONE_OF("key", 0xfe, NO_CODE, 0x00, keys),
	ONE_OF("remote", 0x1c, 0x1d, 0x01, remote_modes),
	CODED_SWITCH("keypad_lock", 0x1a, 0x1b, 0, "0=01 1=02 1=03 1=04 1=07"),
	PERCENT("brightness", 0x32, 0x33, 50),
	PERCENT("color", 0x32, 0x33, 50),
	PERCENT("contrast", 0x32, 0x33, 50),
	PERCENT("sharpness", 0x32, 0x33, 50),
	PERCENT("tint", 0x32, 0x33, 50),
	PERCENT("black_level", 0x32, 0x33, 50),
	NUMBER(RANGE, "gamma", 0x32, 0x33, 3, 1, 5),
	ONE_OF("picture_mode", 0x66, 0x65, 0x04, picture_modes),
	ONE_OF("color_temperature", 0x34, 0x35, 0x01, temperatures),
	ONE_OF("aspect", 0x3a, 0x3b, 0x03,
	       "4:3=00 custom=01 original=02 full=03 21:9=04 dynamic=05 16:9=06"),
	INVERTED_SWITCH("backlight_power", 0x72, 0x71, 1),
	SWITCH("freeze", 0x77, 0x76, 0),
	SWITCH("ambient_light_sensor", 0x24, 0x25, 0),
	CODED_SWITCH("input_auto_detect", 0xae, 0xaf, 0, "0=00 1=01 1=03 1=04 1=05"),
	ONE_OF("power_on_state", 0xa3, 0xa4, 0x02, "standby=00 on=01 last=02"),
	ONE_OF("power_save", 0xd2, 0xd3, 0x00, power_saves),
	SWITCH("eco_mode", 0x64, 0x63, 0),
	ONE_OF("smart_power", 0xdd, 0xde, 0x00, "off=00 low=01 medium=02 high=03"),
	NUMBER(RANGE, "power_on_delay", 0x54, 0x55, 0, 0, 255),
	SWITCH("wall", 0x22, 0x23, 0),
	SWITCH("wall_frame_compensation", 0x22, 0x23, 0),
	NUMBER(RANGE, "wall_position", 0x22, 0x23, 1, 1, 150),
	NUMBER(RANGE, "wall_width", 0x22, 0x23, 1, 1, 15),
	NUMBER(RANGE, "wall_height", 0x22, 0x23, 1, 1, 10),
	NUMBER(CLOCK, "clock_day", 0x96, 0x95, 1, 1, 31),
	NUMBER(CLOCK, "clock_month", 0x96, 0x95, 1, 1, 12),
	NUMBER(CLOCK, "clock_year", 0x96, 0x95, 2026, 2000, 2099),
	NUMBER(CLOCK, "clock_hour", 0x86, 0x87, 0, 0, 23),
	NUMBER(CLOCK, "clock_minute", 0x86, 0x87, 0, 0, 59),
	SWITCH("clock_auto_sync", 0x88, 0x89, 0),
	NUMBER(RANGE, "display_id", 0x69, NO_CODE, 1, 1, 255),
	STRING("product_name", CODE_PAIR(0xa1, 0x00), TEXT_MAX, "55BDL4050D/00"),
	STRING("firmware_version", CODE_PAIR(0xa1, 0x01), TEXT_MAX, "FB01.00"),
	STRING("protocol_version", CODE_PAIR(0xa2, 0x00), TEXT_MAX, "2.10"),
	STRING("platform", CODE_PAIR(0xa2, 0x01), TEXT_MAX, "Simulated"),
	STRING("serial_number", 0x15, TEXT_MAX, "SIM00000000001"),
	HOURS(CODE_PAIR(0x0f, 0x02), 65535, 1),
	MEASURED("temp1_input", 0x2f, 35, 0, 255),
	MEASURED("temp2_input", 0x2f, 30, 0, 255),
};

static const struct model philips_model = {
	.name = "philips-sicp",
	.protocol = &sicp_protocol,
	.settings = settings,
	.setting_count = COUNT_OF(settings),
	.lowest_id = 1,
	.highest_id = 255,
	.broadcast_id = 0,
};

OFFER(philips_model)
