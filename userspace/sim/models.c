// SPDX-License-Identifier: GPL-2.0
/* The models. These tables are deliberately independent of the driver's. */
#include <assert.h>
#include <string.h>

#include "model.h"
#include "protocol.h"

#define NUMBER(type, label, set_code, get_code, first, low, high) \
	{ .name = (label), .kind = (type), .set = (set_code), .get = (get_code), \
	  .initial = (first), .min = (low), .max = (high) }
#define SWITCH(label, set_code, get_code, first) \
	NUMBER(BOOL, label, set_code, get_code, first, 0, 1)
#define INVERTED_SWITCH(label, set_code, get_code, first) \
	NUMBER(INVERTED, label, set_code, get_code, first, 0, 1)
#define PERCENT(label, set_code, get_code, first) \
	NUMBER(RANGE, label, set_code, get_code, first, 0, 100)
#define TRIGGER(label, set_code) NUMBER(ACTION, label, set_code, NO_CODE, 0, 0, 0)
#define ONE_OF(label, set_code, get_code, first, list) \
	{ .name = (label), .kind = CHOICE, .set = (set_code), .get = (get_code), \
	  .initial = (first), .words = (list) }
#define READING(label, get_code, width, first, low, high) \
	{ .name = (label), .kind = SENSOR, .get = (get_code), .digits = (width), \
	  .initial = (first), .min = (low), .max = (high) }
#define STRING(label, get_code, length, first) \
	{ .name = (label), .kind = TEXT, .get = (get_code), .max = (length), .words = (first) }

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

static const char planar_remote[] =
	"KEY_DISPLAYTOGGLE=0C KEY_EXIT=0F KEY_VOLUMEUP=10 KEY_VOLUMEDOWN=11 KEY_UP=20\n"
	"KEY_DOWN=21 KEY_MUTE=0D KEY_ENTER=0A KEY_MENU=2E KEY_INFO=12 KEY_VIDEO_NEXT=28\n"
	"KEY_PROG1=4B KEY_PC=39 KEY_PROG2=38 KEY_VIDEO=37 KEY_PROG3=70";

static const struct setting planar_settings[] = {
	SWITCH("power", 0x21, 0x6c, 1),
	ONE_OF("input", 0x22, 0x6a, 0x01, "vga1=00 hdmi1=01 av=03 component=04 svideo=05 dvi=06"),
	PERCENT("volume", 0x35, 0x66, 20),
	SWITCH("mute", 0x36, 0x67, 0),
	ONE_OF("key", 0x41, NO_CODE, 0x00,
	       "power=00 input=01 menu=02 up=03 down=04 left=05 right=06 mute=07"),
	ONE_OF("remote", 0x42, 0x68, 0x01, "disabled=00 enabled=01 passthrough=02"),
	INVERTED_SWITCH("keypad_lock", 0x43, 0x69, 0),
	INVERTED_SWITCH("menu_key_lock", 0x45, 0x73, 0),
	INVERTED_SWITCH("power_key_lock", 0x46, 0x74, 0),
	ONE_OF("picture_mode", 0x81, 0xb1, 0x00, "standard=00 vivid=01 cinema=02 user=03"),
	PERCENT("contrast", 0x23, 0x61, 50),
	PERCENT("brightness", 0x24, 0x62, 50),
	PERCENT("color", 0x82, 0xb2, 50),
	PERCENT("tint", 0x83, 0xb3, 50),
	NUMBER(RANGE, "sharpness", 0x25, 0x63, 5, 0, 10),
	PERCENT("backlight", 0x84, 0xb4, 80),
	SWITCH("dynamic_contrast", 0x85, 0xb5, 0),
	ONE_OF("color_temperature", 0x86, 0xb6, 0x02, "12000=00 9300=01 6500=02 5800=03"),
	ONE_OF("aspect", 0x31, 0x77, 0x00, "full=00 original=01"),
	SWITCH("overscan", 0x97, 0xc7, 0),
	ONE_OF("audio_source", 0x88, 0xb8, 0x00, "audio1=00 hdmi=01 audio2=02 audio3=03"),
	ONE_OF("speaker", 0x89, 0xb9, 0x00, "internal=00 external=01 line-out=02"),
	SWITCH("pip", 0x8a, 0xba, 0),
	ONE_OF("pip_main_input", 0x8b, 0xbb, 0x03, "vga1=00 component=01 dvi=02 hdmi1=03"),
	ONE_OF("pip_sub_input", 0x8c, 0xbc, 0x02, "vga1=00 component=01 dvi=02 hdmi1=03"),
	ONE_OF("pip_size", 0x8d, 0xbd, 0x00, "small=00 medium=01 large=02"),
	ONE_OF("pip_move", 0x8e, NO_CODE, 0x00, "down=00 up=01 left=02 right=03"),
	ONE_OF("vga_resolution", 0x87, 0xb7, 0x00,
	       "auto=00 1024x768=01 1280x768=02 1360x768=03 1366x768=04"),
	TRIGGER("vga_adjust", 0x8f),
	SWITCH("vga_auto_adjust", 0xaa, 0xda, 0),
	NUMBER(RANGE, "vga_clock", 0x90, 0xc0, 16, 0, 32),
	NUMBER(RANGE, "vga_phase", 0x91, 0xc1, 16, 0, 32),
	PERCENT("vga_h_position", 0x92, 0xc2, 50),
	PERCENT("vga_v_position", 0x93, 0xc3, 50),
	SWITCH("ambient_light_sensor", 0x94, 0xc4, 0),
	SWITCH("blue_screen", 0x95, 0xc5, 0),
	SWITCH("input_auto_detect", 0x96, 0xc6, 0),
	ONE_OF("language", 0x32, 0x78, 0x00, "english=00 french=01 spanish=02"),
	NUMBER(CLOCK, "clock_year", 0x98, 0xc8, 2026, 2000, 2099),
	NUMBER(CLOCK, "clock_month", 0x99, 0xc9, 1, 1, 12),
	NUMBER(CLOCK, "clock_day", 0x9a, 0xca, 1, 1, 31),
	NUMBER(CLOCK, "clock_hour", 0x9b, 0xcb, 0, 0, 23),
	NUMBER(CLOCK, "clock_minute", 0x9c, 0xcc, 0, 0, 59),
	SWITCH("daylight_saving", 0x9d, 0xcd, 0),
	NUMBER(RANGE, "wall_width", 0xa4, 0xd4, 1, 1, 10),
	NUMBER(RANGE, "wall_height", 0xa5, 0xd5, 1, 1, 10),
	NUMBER(RANGE, "wall_x", 0xa6, 0xd6, 1, 1, 10),
	NUMBER(RANGE, "wall_y", 0xa7, 0xd7, 1, 1, 10),
	SWITCH("wall_frame_compensation", 0xa8, 0xd8, 0),
	ONE_OF("power_save", 0xa9, 0xd9, 0x03, "off=00 eco=01 vga-only=02 standard=03"),
	NUMBER(RANGE, "display_id", 0x3d, 0x75, 1, 1, 98),
	SWITCH("image_retention", 0x47, 0x72, 0),
	SWITCH("ddc_ci", 0xab, 0xdb, 1),
	SWITCH("osd_info", 0x5b, 0x5d, 1),
	TRIGGER("restore_user_defaults", 0xac),
	TRIGGER("store_user_defaults", 0xad),
	TRIGGER("factory_reset", 0x7e),
	STRING("firmware_version", 0xdc, 11, "PS5550 p.01"),
	READING("operating_hours", 0x76, 5, 1234, 0, 99999),
	READING("ambient_light", 0x70, 4, 300, 0, 9999),
	READING("backlight_sensor", 0x6f, 4, 1786, 0, 9999),
	READING("temp1_input", 0x71, 4, 35, -999, 999),
	READING("in0_input", 0x6d, 3, 50, 0, 999),
	READING("in1_input", 0x6e, 3, 120, 0, 999),
};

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
	STRING("firmware_version", 0x38, TEXT_MAX, "3.02.001"),
	STRING("product_name", 0x34, TEXT_MAX, "CDE5520"),
	STRING("serial_number", 0x37, TEXT_MAX, "SIM000000001"),
	READING("operating_hours", 0x31, 3, 1234, 0, 999999),
	READING("temp1_input", 0x30, 3, 35, -99, 999),
};

/* Without 1F, 22, 24, 32 and 34, which a display reports but does not take. */
static const char samsung_inputs[] =
	"hdmi1=21 hdmi2=23 hdmi3=31 hdmi4=33 dp1=25 dp2=26 dp3=27 dvi=18 vga1=14 bnc=1E av=0C\n"
	"svideo=04 component=08 tv=40 pc=50 hdbaset=55 magicinfo=20 internal=60 mirroring=61\n"
	"usb=62 url=63 whiteboard=64 browser=65";

static const char samsung_remote[] = "power=02 input=01 volume-up=07 volume-down=0B mute=0F";

static const struct setting samsung_settings[] = {
	SWITCH("power", 0x11, 0x11, 1),
	ONE_OF("input", 0x14, 0x14, 0x21, samsung_inputs),
	PERCENT("volume", 0x12, 0x12, 20),
	SWITCH("mute", 0x13, 0x13, 0),
};

static_assert(COUNT_OF(planar_settings) <= SETTINGS_MAX, "the longest table must fit a display");

static const struct model models[] = {
	{
		.name = "clevertouch-v",
		.protocol = &aabbcc_protocol,
		.settings = clevertouch_settings,
		.setting_count = COUNT_OF(clevertouch_settings),
		.works_without_id = true,
	},
	{
		.name = "shirui-iip",
		.protocol = &aabbcc_protocol,
		.settings = shirui_settings,
		.setting_count = COUNT_OF(shirui_settings),
		.works_without_id = true,
	},
	{
		.name = "i3touch-p",
		.protocol = &a9_protocol,
		.settings = i3touch_settings,
		.setting_count = COUNT_OF(i3touch_settings),
		.lowest_id = 1,
		.highest_id = 255,
		.broadcast_id = 0,
		.works_without_id = true,
	},
	{
		.name = "planar-ps",
		.protocol = &ascii_protocol,
		.settings = planar_settings,
		.setting_count = COUNT_OF(planar_settings),
		.lowest_id = 1,
		.highest_id = 98,
		.broadcast_id = 99,
		.works_without_id = true,
		.remote_keys = planar_remote,
	},
	{
		.name = "viewsonic-lfd",
		.protocol = &ascii_protocol,
		.settings = viewsonic_settings,
		.setting_count = COUNT_OF(viewsonic_settings),
		.lowest_id = 1,
		.highest_id = 98,
		.broadcast_id = 99,
		.viewsonic_dialect = true,
		.remote_keys = viewsonic_remote,
	},
	{
		.name = "samsung-mdc",
		.protocol = &mdc_protocol,
		.settings = samsung_settings,
		.setting_count = COUNT_OF(samsung_settings),
		.lowest_id = 0,
		.highest_id = 255,
		.broadcast_id = 254,
		.remote_keys = samsung_remote,
	},
};

const char *model_names(void)
{
	static struct bytes names;

	names.length = 0;
	for (int i = 0; i < COUNT_OF(models); i++)
		bytes_printf(&names, " %s", models[i].name);
	bytes_add_byte(&names, '\0');
	return (const char *)names.data;
}

const struct model *model_find(const char *name)
{
	for (int i = 0; i < COUNT_OF(models); i++)
		if (!strcmp(models[i].name, name))
			return &models[i];
	set_failure("unknown model '%s'; the models are%s", name, model_names());
	return NULL;
}
