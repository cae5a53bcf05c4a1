// SPDX-License-Identifier: GPL-2.0
/* LG's signage. Rows that share a code are in the order of their frame. */
#include "table.h"

#define LG CODE_PAIR

static const char inputs[] =
	"hdmi1=90 hdmi1=A0 hdmi2=91 hdmi2=A1 hdmi3=92 hdmi3=A2 hdmi3=96 hdmi3=A6 hdmi3=C2\n"
	"hdmi3=D2 hdmi4=93 hdmi4=A3 dp1=C0 dp1=D0 usb-c1=C1 usb-c1=D1 dvi=70 dvi=80 vga1=60 av=20\n"
	"component=40 tv=00 pc=98 pc=A8 pc=95 pc=A5 hdbaset=C3 hdbaset=D3 internal=E0 other=E1\n"
	"multi-screen=E2 url=E3";

static const char keys[] =
	"power=08 input=0B menu=43 info=AA up=40 down=41 left=07 right=06 enter=44 back=28\n"
	"exit=5B volume-up=02 volume-down=03 mute=09 channel-up=00 channel-down=01 0=10 1=11\n"
	"2=12 3=13 4=14 5=15 6=16 7=17 8=18 9=19 red=72 green=71 yellow=63 blue=61";

static const char picture_modes[] =
	"mall=00 general=01 corporate=02 transport=03 education=04 expert1=05 expert2=06\n"
	"auto-power-save=08 calibration=11 hospital=12";

static const char standby_modes[] =
	"power-off=00 keep-edid=01 screen-off=02 screen-off-always=03\n"
	"screen-off-backlight-on=04 network-ready=05";

static const struct setting settings[] = {
	SWITCH("power", LG('k', 'a'), LG('k', 'a'), 1),
	ONE_OF("input", LG('x', 'b'), LG('x', 'b'), 0x90, inputs),
	PERCENT("volume", LG('k', 'f'), LG('k', 'f'), 20),
	INVERTED_SWITCH("mute", LG('k', 'e'), LG('k', 'e'), 0),
	ONE_OF("key", LG('m', 'c'), NO_CODE, 0x08, keys),
	INVERTED_SWITCH("backlight_power", LG('k', 'd'), LG('k', 'd'), 1),
	PERCENT("backlight", LG('m', 'g'), LG('m', 'g'), 80),
	PERCENT("brightness", LG('k', 'h'), LG('k', 'h'), 50),
	PERCENT("contrast", LG('k', 'g'), LG('k', 'g'), 50),
	NUMBER(RANGE, "sharpness", LG('k', 'k'), LG('k', 'k'), 25, 0, 50),
	PERCENT("color", LG('k', 'i'), LG('k', 'i'), 50),
	PERCENT("tint", LG('k', 'j'), LG('k', 'j'), 50),
	ONE_OF("picture_mode", LG('d', 'x'), LG('d', 'x'), 0x01, picture_modes),
	ONE_OF("aspect", LG('k', 'c'), LG('k', 'c'), 0x02,
	       "full=02 original=06 4:3=01 zoom=04 just-scan=09"),
	ONE_OF("sound_mode", LG('d', 'y'), LG('d', 'y'), 0x01,
	       "standard=01 music=02 movie=03 sport=04 game=05 news=07"),
	SWITCH("all_keys_lock", LG('k', 'm'), LG('k', 'm'), 0),
	SWITCH("osd", LG('k', 'l'), LG('k', 'l'), 1),
	ONE_OF("power_save", LG('j', 'q'), LG('j', 'q'), 0x00,
	       "off=00 low=01 medium=02 high=03 auto=04 screen-off=05"),
	SWITCH("signal", NO_CODE, CODE_PAIR(LG('s', 'v'), 0x02), 1),
	ONE_OF("remote", LG('t', 'p'), LG('t', 'p'), 0x00,
	       "enabled=00 power-only=01 disabled=02"),
	CODED_SWITCH("keypad_lock", LG('t', 'o'), LG('t', 'o'), 0, "0=00 1=02 1=01"),
	ONE_OF("no_signal_standby", LG('f', 'j'), LG('f', 'j'), 0x00,
	       "off=00 10s=02 1min=04 3min=05 5min=06 10min=07"),
	ONE_OF("no_signal_power_off", LG('f', 'g'), LG('f', 'g'), 0x00, "off=00 15min=01"),
	ONE_OF("auto_power_off", LG('m', 'n'), LG('m', 'n'), 0x00,
	       "off=00 4h=01 6h=02 8h=03"),
	ONE_OF("standby_mode", CODE_PAIR(LG('s', 'n'), 0x0c), CODE_PAIR(LG('s', 'n'), 0x0c), 0x00,
	       standby_modes),
	ONE_OF("power_on_state", LG('t', 'r'), LG('t', 'r'), 0x00, "last=00 standby=01 on=02"),
	SWITCH("wake_on_lan", LG('f', 'w'), LG('f', 'w'), 0),
	ONE_OF("failover", LG('m', 'i'), LG('m', 'i'), 0x00, "off=00 auto=01 manual=02"),
	SWITCH("wall", LG('d', 'd'), LG('d', 'z'), 0),
	NUMBER(RANGE, "wall_width", LG('d', 'd'), LG('d', 'z'), 1, 1, 15),
	NUMBER(RANGE, "wall_height", LG('d', 'd'), LG('d', 'z'), 1, 1, 15),
	NUMBER(RANGE, "wall_position", LG('d', 'i'), LG('d', 'i'), 1, 1, 225),
	SWITCH("wall_frame_compensation", LG('d', 'j'), LG('d', 'j'), 0),
	NUMBER(CLOCK, "clock_year", LG('f', 'a'), LG('f', 'a'), 2026, 2010, 2099),
	NUMBER(CLOCK, "clock_month", LG('f', 'a'), LG('f', 'a'), 1, 1, 12),
	NUMBER(CLOCK, "clock_day", LG('f', 'a'), LG('f', 'a'), 1, 1, 31),
	NUMBER(CLOCK, "clock_hour", LG('f', 'x'), LG('f', 'x'), 0, 0, 23),
	NUMBER(CLOCK, "clock_minute", LG('f', 'x'), LG('f', 'x'), 0, 0, 59),
	STRING("product_name", LG('f', 'v'), TEXT_MAX, "55UH5F-H"),
	STRING("serial_number", LG('f', 'y'), TEXT_MAX, "SIM000000001"),
	STRING("firmware_version", LG('f', 'z'), TEXT_MAX, "041350"),
	HOURS(LG('d', 'l'), 999999, 1),
	INVERTED_SWITCH("lamp_fault", NO_CODE, LG('d', 'p'), 0),
	INVERTED_SWITCH("fan_fault", NO_CODE, LG('d', 'w'), 0),
	MEASURED("temp1_input", LG('d', 'n'), 35, 0, 255),
};

static const struct model lg_model = {
	.name = "lg-signage",
	.protocol = &lg_protocol,
	.settings = settings,
	.setting_count = COUNT_OF(settings),
	.lowest_id = 1,
	.highest_id = 255,
	.broadcast_id = 0,
};

OFFER(lg_model)
