// SPDX-License-Identifier: GPL-2.0
/* What keys do, whether they come by the wire or from the remote. */
#include <stdio.h>
#include <string.h>

#include "display.h"
#include "faults.h"
#include "protocol.h"

/* The remote's keys go by their evdev names, the key setting's by their sysfs names. */
static const struct {
	const char *evdev, *sysfs;
} synonyms[] = {
	{ "KEY_DISPLAYTOGGLE", "power" }, { "KEY_MUTE", "mute" },
	{ "KEY_VOLUMEUP", "volume-up" }, { "KEY_VOLUMEDOWN", "volume-down" },
	{ "KEY_CHANNELUP", "channel-up" }, { "KEY_CHANNELDOWN", "channel-down" },
	{ "KEY_VIDEO_NEXT", "input" }, { "KEY_MENU", "menu" }, { "KEY_ENTER", "enter" },
	{ "KEY_EXIT", "exit" }, { "KEY_INFO", "info" }, { "KEY_UP", "up" },
	{ "KEY_DOWN", "down" }, { "KEY_LEFT", "left" }, { "KEY_RIGHT", "right" },
	{ "KEY_PROG1", "dvi" }, { "KEY_PC", "vga1" }, { "KEY_PROG2", "hdmi1" },
	{ "KEY_VIDEO", "av" }, { "KEY_PROG3", "component" },
};

enum effect { TOGGLE, STEP_UP, STEP_DOWN, SWITCH_ON, SWITCH_OFF, CYCLE };

static const struct {
	const char *key, *setting;
	enum effect effect;
} effects[] = {
	{ "power", "power", TOGGLE },
	{ "power-on", "power", SWITCH_ON },
	{ "power-off", "power", SWITCH_OFF },
	{ "mute", "mute", TOGGLE },
	{ "mute-on", "mute", SWITCH_ON },
	{ "mute-off", "mute", SWITCH_OFF },
	{ "freeze", "freeze", TOGGLE },
	{ "volume-up", "volume", STEP_UP },
	{ "volume-down", "volume", STEP_DOWN },
	{ "channel-up", "channel", STEP_UP },
	{ "channel-down", "channel", STEP_DOWN },
	{ "input", "input", CYCLE },
	{ "picture-mode", "picture_mode", CYCLE },
	{ "sound-mode", "sound_mode", CYCLE },
};

static const char *synonym(const char *name, bool want_evdev)
{
	for (int i = 0; i < COUNT_OF(synonyms); i++)
		if (!strcasecmp(name, synonyms[i].evdev) || !strcasecmp(name, synonyms[i].sysfs))
			return want_evdev ? synonyms[i].evdev : synonyms[i].sysfs;
	return name;
}

static int value_after(const struct setting *setting, int value, enum effect effect)
{
	switch (effect) {
	case TOGGLE:
		return !value;
	case STEP_UP:
		return value < setting->max ? value + 1 : value;
	case STEP_DOWN:
		return value > setting->min ? value - 1 : value;
	case CYCLE:
		return choice_after(setting->words, value);
	default:
		return effect == SWITCH_ON;
	}
}

bool key_is_for_power(const char *name)
{
	return !strncmp(name, "power", strlen("power"));
}

void key_act(struct display *display, const char *name, enum cause cause)
{
	const struct setting *setting = setting_find(display->model, "input");
	int value = choice_code(setting->words, name);

	snprintf(display->last_key, sizeof(display->last_key), "%s", name);
	if (!display_value(display, "power") && !key_is_for_power(name))
		return;
	if (value >= 0) {
		display_change(display, setting, value, cause);
		return;
	}
	for (int i = 0; i < COUNT_OF(effects); i++) {
		if (strcmp(effects[i].key, name) != 0)
			continue;
		setting = setting_find(display->model, effects[i].setting);
		if (!setting)
			return;
		value = display->values[display_slot(display, setting)];
		display_change(display, setting, value_after(setting, value, effects[i].effect),
			       cause);
	}
}

/* Modes such as power-volume-only name the keys that still work. */
static bool remote_obeys(const char *mode, const char *key)
{
	if (!strcmp(mode, "enabled") || !strcmp(mode, "primary"))
		return true;
	if (key_is_for_power(key))
		return strstr(mode, "power");
	return strstr(key, "volume") && strstr(mode, "volume");
}

int key_press(struct display *display, const char *word, long long *sent_at)
{
	const struct setting *remote = setting_find(display->model, "remote");
	const char *keys = display->model->remote_keys;
	char name[NAME_SIZE], mode[NAME_SIZE] = "enabled";
	bool by_evdev_name = keys;
	struct bytes frame;
	int code;

	if (!keys)
		keys = setting_find(display->model, "key")->words;
	code = choice_code(keys, synonym(word, by_evdev_name));
	if (!strncasecmp(word, "0x", 2))
		code = parse_byte(word);
	if (code >= 0)
		choice_name(keys, code, name);
	else if (!by_evdev_name && synonym(word, true) != word)
		/* The remote has keys, such as power, that the protocol has no code for. */
		snprintf(name, sizeof(name), "%s", word);
	else
		return fail("unknown key '%s'; give 0xNN or one of%s", word, choice_names(keys));

	if (remote)
		setting_format(remote, display_value(display, "remote"), mode);
	*sent_at = now();
	if (remote_obeys(mode, synonym(name, false))) {
		key_act(display, synonym(name, false), BY_HAND);
	} else if (!strcmp(mode, "passthrough") && !display->options.dead) {
		frame.length = 0;
		ascii_key_frame(display, code, &frame);
		*sent_at = faults_transmit_key(display, &frame);
	}
	return 0;
}
