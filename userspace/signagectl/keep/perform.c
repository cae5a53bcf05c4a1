// SPDX-License-Identifier: GPL-2.0
/* A step, in its own thread. It touches only the duty's work, display and changes. */
#include "display/clock.h"
#include "display/restore.h"
#include "display/tile.h"
#include "duty.h"
#include "network.h"

/* The driver's polling has probably asked just now. */
#define RECENT_MS	5000

/* Returns '0' or '1'; or 0 if it cannot be asked, or will not tell. */
static char ask_switch(const struct display *display, const char *name)
{
	char value[VALUE_SIZE] = "";

	if (display_can_ask(display, name))
		display_read_fresh(display, name, 0, value);
	return *value;
}

/* The power itself comes as an event. */
static int look(const struct display *display, struct work *work)
{
	char value[VALUE_SIZE];
	int error = display_read_fresh(display, "power", work->step.value ? 0 : RECENT_MS, value);

	if (error == -EINTR)
		return error;
	if (*value == '0' && display_setting(display, "power_mode"))
		work->dozes = !display_read(display, "power_mode", value) && strcmp(value, "off");
	if (display_in_state(display, "on")) {
		work->picture = ask_switch(display, "backlight_power");
		work->signal = ask_switch(display, "signal");
	}
	if (work->learns_mac && !error && port_on_network(display->port))
		work->has_mac = network_learn_mac(display->port, work->mac);
	return 0;
}

/* It is read afresh, and written if it differs. */
static int restore(const struct changes *changes, struct work *work)
{
	const struct change *change = &changes->at[work->step.value];
	int error = restore_change(&work->writer, changes, change);

	/* That shows on the screen, so it is not done at each try. */
	if (write_was_rejected(error) && work->first_try)
		return restore_refused(&work->writer, changes, change, error);
	return error;
}

static void inspect(struct duty *duty)
{
	struct tile tile = tile_from_changes(&duty->changes);
	const struct display *display = &duty->display;
	char value[VALUE_SIZE];

	for (unsigned int i = 0; i < duty->changes.count; i++) {
		const struct change *change = &duty->changes.at[i];

		if (!duty->targets[i].inspected)
			continue;
		if (is_tile_goal(duty, i))
			duty->targets[i].seen_different = tile_differs(display, &tile);
		else if (!display_read(display, change->setting->name, value))
			duty->targets[i].seen_different = strcmp(value, change->value);
	}
}

static int set_clock(const struct display *display)
{
	/* One that sets itself needs nothing. */
	if (ask_switch(display, "clock_auto_sync") == '1')
		return 0;
	return clock_sync(display, false) ? -EIO : 0;
}

void perform(struct job *job)
{
	struct duty *duty = (struct duty *)job;
	const struct display *display = &duty->display;
	struct work *work = &duty->work;
	const char *value = work->step.value ? "1" : "0";

	work->writer = (struct writer){ .display = display, .sparing = true };
	switch (work->step.kind) {
	case STEP_LOOK:
		work->error = look(display, work);
		break;
	case STEP_POWER:
		if (work->step.value && work->has_mac && port_on_network(display->port))
			network_wake(display->port, work->mac);
		work->error = display_write(display, "power", value);
		break;
	case STEP_PICTURE:
		work->error = display_write(display, "backlight_power", value);
		break;
	case STEP_SETTING:
		work->error = restore(&duty->changes, work);
		break;
	case STEP_INSPECT:
		inspect(duty);
		break;
	default:
		work->error = set_clock(display);
	}
}
