// SPDX-License-Identifier: GPL-2.0
/* i3-Technologies' i3TOUCH P series. */
#include "table.h"

static const char i3touch_inputs[] =
	"component=03 vga1=14 vga2=24 vga3=34 hdmi1=05 hdmi2=06 dp1=07 pc=09 usb=0B home=0C";

static const char i3touch_keys[] =
	"power=D7 0=D9 1=95 2=99 3=9D 4=D6 5=DA 6=DE 7=96 8=9A 9=9E previous-channel=DD menu=84\n"
	"exit=D4 up=92 down=D8 right=9F left=97 enter=9B red=B2 green=B3 yellow=B4 blue=B5\n"
	"mute=DF volume-up=83 volume-down=86 channel-up=80 channel-down=8E aspect=81\n"
	"picture-mode=C3 sound-mode=C2 sleep=CE info=B7 freeze=B8 input=C0 component=C6 vga1=CB\n"
	"hdmi1=CA hdmi2=C9 dp1=C8 pc=BA usb=BB home=BC mute-on=60 mute-off=61";

static const struct setting i3touch_settings[] = {
	SWITCH("power", 0x11, 0x11, 1),
	SWITCH("backlight_power", 0x12, 0x12, 1),
	PERCENT("volume", 0x13, 0x13, 20),
	SWITCH("mute", 0x14, 0x14, 0),
	ONE_OF("input", 0x15, 0x15, 0x05, i3touch_inputs),
	ONE_OF("key", 0x16, NO_CODE, 0xd7, i3touch_keys),
	SWITCH("keypad_lock", 0x17, 0x17, 0),
	ONE_OF("picture_mode", 0x18, 0x18, 0x01,
	       "dynamic=00 standard=01 soft=02 user=03 gamer=04 writing=06"),
	ONE_OF("sound_mode", 0x19, 0x19, 0x00, "standard=00 music=01 movie=02 sport=03 user=04"),
	ONE_OF("baud_rate", 0x1a, 0x1a, 0x03,
	       "1200=00 2400=01 4800=02 9600=03 19200=04 38400=05 57600=06 115200=07"),
	SWITCH("freeze", 0x1b, 0x1b, 0),
	SWITCH("osd_info", 0x1c, 0x1c, 1),
};

static const struct model i3touch_model = {
	.name = "i3touch-p",
	.protocol = &a9_protocol,
	.settings = i3touch_settings,
	.setting_count = COUNT_OF(i3touch_settings),
	.lowest_id = 1,
	.highest_id = 255,
	.broadcast_id = 0,
	.works_without_id = true,
};

OFFER(i3touch_model)
