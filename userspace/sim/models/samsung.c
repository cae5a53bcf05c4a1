// SPDX-License-Identifier: GPL-2.0
/* Samsung's displays. Rows that share a code are in the order of their frame. */
#include "table.h"

static const char inputs[] =
	"hdmi1=21 hdmi1=22 hdmi2=23 hdmi2=24 hdmi3=31 hdmi3=32 hdmi4=33 hdmi4=34 dp1=25 dp2=26\n"
	"dp3=27 dvi=18 dvi=1F vga1=14 bnc=1E av=0C svideo=04 component=08 tv=40 pc=50\n"
	"hdbaset=55 magicinfo=20 internal=60 mirroring=61 usb=62 url=63 whiteboard=64\n"
	"browser=65";

static const char keys[] =
	"power=02 input=01 menu=1A home=79 info=1F tools=4B up=60 down=61 left=65 right=62\n"
	"enter=68 back=58 exit=2D volume-up=07 volume-down=0B mute=0F channel-up=12\n"
	"channel-down=10 0=11 1=04 2=05 3=06 4=08 5=09 6=0A 7=0C 8=0D 9=0E red=6C green=14\n"
	"yellow=15 blue=16 play=47 pause=4A stop=46 rewind=45 fast-forward=48";

static const char picture_modes[] =
	"dynamic=00 standard=01 movie=02 user=03 natural=04 calibration=16 calibration=05\n"
	"shop-video=20 shop-text=21 office-video=22 office-text=23 terminal-video=24\n"
	"terminal-text=25 wall-video=26 wall-text=27 off=50";

static const char aspects[] =
	"16:9=01 4:3=0B zoom=04 screen-fit=09 custom=0D pc-16:9=10 pc-4:3=18 pc-original=20";

static const struct setting settings[] = {
	SWITCH("power", 0x11, 0x11, 1),
	ONE_OF("input", 0x14, 0x14, 0x21, inputs),
	PERCENT("volume", 0x12, 0x12, 20),
	SWITCH("mute", 0x13, 0x13, 0),
	ONE_OF("key", 0xb0, NO_CODE, 0x02, keys),
	INVERTED_SWITCH("backlight_power", 0xf9, 0xf9, 1),
	PERCENT("backlight", 0x58, 0x58, 80),
	PERCENT("brightness", 0x25, 0x25, 50),
	PERCENT("contrast", 0x24, 0x24, 50),
	PERCENT("sharpness", 0x26, 0x26, 50),
	PERCENT("color", 0x27, 0x27, 50),
	PERCENT("tint", 0x28, 0x28, 50),
	ONE_OF("picture_mode", 0x71, 0x71, 0x01, picture_modes),
	ONE_OF("aspect", 0x15, 0x15, 0x10, aspects),
	SWITCH("freeze", 0x1f, 0x1f, 0),
	ONE_OF("remote", 0x36, 0x36, 0x01, "disabled=00 enabled=01"),
	SWITCH("keypad_lock", 0x5f, 0x5f, 0),
	SWITCH("all_keys_lock", 0x5d, 0x5d, 0),
	SWITCH("osd", 0x70, 0x70, 1),
	SWITCH("osd_info", 0xa3, 0xa3, 1),
	ONE_OF("power_save", 0x92, 0x92, 0x00, "off=00 low=01 medium=02 high=03 screen-off=04"),
	ONE_OF("no_signal_standby", 0x4a, 0x4a, 0x00, "off=00 on=01 auto=02"),
	ONE_OF("no_signal_power_off", CODE_PAIR(0xca, 0xa1), CODE_PAIR(0xca, 0xa1), 0x00,
	       "off=00 15min=01 30min=02 60min=03"),
	ONE_OF("auto_power_off", CODE_PAIR(0xc6, 0x81), CODE_PAIR(0xc6, 0x81), 0x00,
	       "off=00 4h=01 6h=02 8h=03"),
	SWITCH("network_standby", 0xb5, 0xb5, 0),
	SWITCH("input_auto_detect", CODE_PAIR(0xca, 0x81), CODE_PAIR(0xca, 0x81), 0),
	SWITCH("wall", 0x84, 0x84, 0),
	/* All three are 0 where no wall has been laid out. */
	NUMBER(RANGE, "wall_width", 0x89, 0x89, 1, 0, 15),
	NUMBER(RANGE, "wall_height", 0x89, 0x89, 1, 0, 15),
	NUMBER(RANGE, "wall_position", 0x89, 0x89, 1, 0, 225),
	INVERTED_SWITCH("wall_frame_compensation", 0x5c, 0x5c, 0),
	NUMBER(CLOCK, "clock_day", 0xc5, 0xc5, 1, 1, 31),
	NUMBER(CLOCK, "clock_hour", 0xc5, 0xc5, 0, 0, 23),
	NUMBER(CLOCK, "clock_minute", 0xc5, 0xc5, 0, 0, 59),
	NUMBER(CLOCK, "clock_month", 0xc5, 0xc5, 1, 1, 12),
	NUMBER(CLOCK, "clock_year", 0xc5, 0xc5, 2026, 2000, 2099),
	STRING("product_name", 0x8a, TEXT_MAX, "QB55R"),
	STRING("serial_number", 0x0b, TEXT_MAX, "SIM000000000001"),
	STRING("firmware_version", 0x0e, TEXT_MAX, "T-SIMULATED-1000.0"),
	HOURS(0x83, 2796202, 6),
	SWITCH("lamp_fault", NO_CODE, 0x0d, 0),
	SWITCH("temperature_fault", NO_CODE, 0x0d, 0),
	SWITCH("light_sensor_fault", NO_CODE, 0x0d, 0),
	INVERTED_SWITCH("signal", NO_CODE, 0x0d, 1),
	MEASURED("temp1_input", 0x0d, 35, -128, 127),
	SWITCH("fan_fault", NO_CODE, 0x0d, 0),
};

static const struct model samsung_model = {
	.name = "samsung-mdc",
	.protocol = &mdc_protocol,
	.settings = settings,
	.setting_count = COUNT_OF(settings),
	.lowest_id = 0,
	.highest_id = 255,
	.broadcast_id = 254,
};

OFFER(samsung_model)
