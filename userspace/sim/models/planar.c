// SPDX-License-Identifier: GPL-2.0
/* Planar's PS series. */
#include <assert.h>

#include "table.h"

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

static_assert(COUNT_OF(planar_settings) <= SETTINGS_MAX, "the longest table must fit a display");

const struct model planar_model = {
	.name = "planar-ps",
	.protocol = &ascii_protocol,
	.settings = planar_settings,
	.setting_count = COUNT_OF(planar_settings),
	.lowest_id = 1,
	.highest_id = 98,
	.broadcast_id = 99,
	.works_without_id = true,
	.remote_keys = planar_remote,
};
