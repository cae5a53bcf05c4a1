// SPDX-License-Identifier: GPL-2.0
/* signagectl dump: the settings that apply can restore. It prints all of them or nothing. */
#include "commands.h"
#include "output.h"

struct saved {
	const struct signage_setting_info *setting;
	char value[VALUE_SIZE];
	const char *omitted;	/* why it cannot be restored */
};

static int save(const struct display *display, struct saved *saved)
{
	const struct signage_setting_info *setting = saved->setting;
	int error = display_read(display, setting->name, saved->value);

	/* Silence from a display that is still there means that this unit lacks the setting. */
	if (error == -EREMOTEIO || error == -ENODATA ||
	    (error == -ETIMEDOUT && display_in_state(display, "on")))
		saved->omitted = error_text(error);
	else if (error)
		return explain(display, setting->name, error);
	else if (!strncmp(saved->value, "0x", 2) && !(setting->flags & SIGNAGE_SETTING_ANY_CODE))
		saved->omitted = "its code has no name";

	if (error == -ETIMEDOUT)
		complain(0, "%s: %s: no answer, so it is left out", display->name, setting->name);
	return STATUS_DONE;
}

static void show(const struct display *display, const struct saved *saved)
{
	struct json_object *object;

	if (options.json) {
		object = must(json_object_new_object());
		for (; saved->setting; saved++)
			json_add_value(object, saved->setting->name, saved->setting->kind,
				       saved->omitted ? NULL : saved->value);
		json_print(object);
		return;
	}

	printf("# Settings of a %s, for 'signagectl apply'\n", display->model);
	for (; saved->setting; saved++) {
		if (saved->omitted)
			printf("# %s: %s\n", saved->setting->name, saved->omitted);
		else
			printf("%s = %s\n", saved->setting->name, saved->value);
	}
}

int dump_command(int argc, char **argv)
{
	const struct display *display;
	struct displays displays;
	unsigned int count = 0;
	struct saved *saved;
	int status;

	status = displays_select(&displays, SELECT_ONE) ?: displays_describe(&displays);
	if (status)
		return status;
	display = displays.at;
	if (display->id == SIGNAGE_ID_ALL)
		return complain(STATUS_USAGE, "%s: a broadcast cannot be read", display->name);

	saved = must(calloc(display->nr_settings + 1, sizeof(*saved)));
	for (unsigned int i = 0; !status && i < display->nr_settings; i++) {
		if (!(display->settings[i].flags & SIGNAGE_SETTING_SAVED))
			continue;
		progress("reading %s", display->settings[i].name);
		saved[count].setting = &display->settings[i];
		status = save(display, &saved[count++]);
	}
	progress_end();

	if (!status)
		show(display, saved);
	free(saved);
	return status;
}
