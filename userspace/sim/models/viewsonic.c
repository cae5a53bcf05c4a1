// SPDX-License-Identifier: GPL-2.0
/* ViewSonic's large format displays. */
#include "table.h"

/* What a 32-byte reply has room for. */
#define TEXT_LENGTH 27

static const char viewsonic_inputs[] =
	"tv=00 av=01 svideo=02 component=03 hdmi1=04 hdmi2=14 hdmi3=24 hdmi4=34 dvi=05 vga1=06\n"
	"vga2=16 vga3=26 pc=07 internal=08 dp1=09 dp2=29 usb-c1=19 usb-c2=39 android=0A";

static const char viewsonic_remote[] =
	"KEY_1=01 KEY_2=02 KEY_3=03 KEY_4=04 KEY_5=05 KEY_6=06 KEY_7=07 KEY_8=08 KEY_9=09\n"
	"KEY_0=0A KEY_MINUS=0B KEY_LAST=0C KEY_INFO=0D KEY_ASPECT_RATIO=0F KEY_VOLUMEUP=10\n"
	"KEY_VOLUMEDOWN=11 KEY_MUTE=12 KEY_CHANNELUP=13 KEY_CHANNELDOWN=14 KEY_DISPLAYTOGGLE=15\n"
	"KEY_VIDEO_NEXT=16 KEY_TIME=19 KEY_MENU=1A KEY_UP=1B KEY_DOWN=1C KEY_LEFT=1D\n"
	"KEY_RIGHT=1E KEY_ENTER=1F KEY_EXIT=20 KEY_RED=2C KEY_GREEN=2D KEY_YELLOW=2E\n"
	"KEY_BLUE=2F";

static const struct setting viewsonic_settings[] = {
	SWITCH("power", 0x21, 0x6c, 1),
	ONE_OF("input", 0x22, 0x6a, 0x04, viewsonic_inputs),
	SWITCH("signal", NO_CODE, 0x6a, 1),
	PERCENT("volume", 0x35, 0x66, 20),
	SWITCH("mute", 0x36, 0x67, 0),
	ONE_OF("key", 0x41, NO_CODE, 0x00,
	       "up=00 down=01 left=02 right=03 enter=04 input=05 menu=06 exit=07"),
	ONE_OF("remote", 0x42, 0x6e, 0x01, "disabled=00 enabled=01 passthrough=02"),
	SWITCH("power_key_lock", 0x34, 0x6f, 0),
	SWITCH("keypad_lock", 0x38, 0x70, 0),
	SWITCH("menu_key_lock", 0x3e, 0x71, 0),
	PERCENT("brightness", 0x24, 0x62, 50),
	PERCENT("contrast", 0x23, 0x61, 50),
	PERCENT("sharpness", 0x25, 0x63, 50),
	PERCENT("color", 0x26, 0x64, 50),
	PERCENT("tint", 0x27, 0x65, 50),
	PERCENT("backlight", CODE_PAIR('A', 'B'), CODE_PAIR('a', 'B'), 50),
	SWITCH("backlight_power", 0x28, 0x68, 1),
	SWITCH("freeze", 0x2a, 0x69, 0),
	TRIGGER("factory_reset", 0x7e),
	STRING("firmware_version", 0x38, TEXT_LENGTH, "3.02.001"),
	STRING("product_name", 0x34, TEXT_LENGTH, "CDE5520"),
	STRING("serial_number", 0x37, TEXT_LENGTH, "SIM000000001"),
	READING("operating_hours", 0x31, 3, 1234, 0, 999999),
	READING("temp1_input", 0x30, 3, 35, -99, 999),
};

static const struct model viewsonic_model = {
	.name = "viewsonic-lfd",
	.protocol = &ascii_protocol,
	.settings = viewsonic_settings,
	.setting_count = COUNT_OF(viewsonic_settings),
	.lowest_id = 1,
	.highest_id = 98,
	.broadcast_id = 99,
	.viewsonic_dialect = true,
	.remote_keys = viewsonic_remote,
};

OFFER(viewsonic_model)
