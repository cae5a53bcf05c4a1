// SPDX-License-Identifier: GPL-2.0
/* A container may have no /dev/signageN. A glance at sysfs then takes the place of its events. */
#include <unistd.h>

#include "duty.h"
#include "models/catalog.h"

#define WANTED_EVENTS	(SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE | SIGNAGE_WATCH_WRITE)
#define GLANCE_MS	1000

/* Only power_mode tells a display that waits for a signal from one that was switched off. */
static bool may_doze(const struct duty *duty)
{
	return duty->state == SIGNAGE_STATE_STANDBY &&
	       display_setting(&duty->display, "power_mode");
}

void events_conclude(struct duty *duty, bool dozes)
{
	static const enum sight sights[] = {
		[SIGNAGE_STATE_ON] = SIGHT_ON, [SIGNAGE_STATE_WARMING] = SIGHT_STARTING,
		[SIGNAGE_STATE_STANDBY] = SIGHT_OFF, [SIGNAGE_STATE_UNREACHABLE] = SIGHT_SILENT,
	};

	note_sight(&duty->mind, dozes && may_doze(duty) ? SIGHT_DOZING : sights[duty->state],
		   duty->state_written, monotonic_ms());
	duty->state_written = false;
}

void events_take_state(struct duty *duty, enum signage_state state, bool written)
{
	duty->state = state <= SIGNAGE_STATE_UNREACHABLE ? state : SIGNAGE_STATE_UNKNOWN;
	duty->state_written = written;
	/* What comes back may be another unit. */
	duty->mac_stale |= state == SIGNAGE_STATE_UNREACHABLE;
	duty->mind.view.unclear = may_doze(duty);
	if (!may_doze(duty))
		events_conclude(duty, false);
	duty->due = 0;
}

void held_setting_changed(struct duty *duty, unsigned int index)
{
	struct goal *goal = &duty->mind.memory.goals[index];
	long long truce;

	duty->targets[index].differs = false;
	if (!goal->kind || !goal->held || goal->due != NEVER)
		return;
	truce = goal_fight(goal, monotonic_ms());
	if (truce)
		complain(0, "%s: something keeps changing %s; putting it back in %lld s",
			 duty->name, duty->changes.at[index].setting->name, truce / SECOND_MS);
}

/* One part of a tile can change while another is being written, so events will not do there. */
static void take_setting(struct duty *duty, const char *name, const char *value)
{
	for (unsigned int i = 0; duty->state == SIGNAGE_STATE_ON && i < duty->changes.count; i++) {
		if (strcmp(name, duty->changes.at[i].setting->name) || is_tile_goal(duty, i))
			continue;
		duty->targets[i].differs = strcmp(value, duty->changes.at[i].value);
		if (duty->targets[i].differs && duty->mind.memory.goals[i].due == NEVER)
			held_setting_changed(duty, i);
	}
}

static bool writes_picture(const struct duty *duty, int value)
{
	const struct step *step = &duty->work.step;

	return (step->kind == STEP_PICTURE && step->value == value) ||
	       (step->kind == STEP_SETTING &&
		!strcmp(duty->changes.at[step->value].setting->name, "backlight_power"));
}

static void take_event(struct duty *duty, const struct signage_event *event)
{
	bool written = event->flags & SIGNAGE_EVENT_WRITTEN;
	bool picture = !strcmp(event->name, "backlight_power");
	struct mind *mind = &duty->mind;

	if (event->type == SIGNAGE_EVENT_STATE) {
		events_take_state(duty, event->value, written);
	} else if (event->type == SIGNAGE_EVENT_WRITE) {
		if (!strcmp(event->name, "power"))
			note_power_written(mind, event->value, monotonic_ms());
		else if (picture && !writes_picture(duty, event->value))
			note_picture_written(mind, event->value, monotonic_ms());
	} else if (event->type == SIGNAGE_EVENT_VALUE) {
		if (picture)
			note_picture(mind, event->value, written, monotonic_ms());
		if (!strcmp(event->name, "signal"))
			mind->view.no_signal = !event->value;
		if (!strcmp(event->name, "power_mode") && may_doze(duty)) {
			mind->view.unclear = false;
			events_conclude(duty, strcmp(event->text, "off"));
		}
		take_setting(duty, event->name, event->text);
	}
	duty->due = 0;
}

/* Returns 0 or -errno. */
static int glance(struct duty *duty)
{
	enum signage_state state;
	bool written;
	int error = display_read_state(&duty->display, &state, &written);

	if (!error && state != duty->state)
		events_take_state(duty, state, written);
	return error;
}

static int read_events(struct duty *duty)
{
	struct signage_event event;

	while (read(duty->events, &event, sizeof(event)) > 0) {
		if (event.type != SIGNAGE_EVENT_LOST) {
			take_event(duty, &event);
			continue;
		}
		note_fresh_start(&duty->mind);
		duty->state = SIGNAGE_STATE_UNKNOWN;
		glance(duty);
	}
	return errno == EAGAIN || errno == EINTR ? 0 : -errno;
}

void events_take(struct duty *duty)
{
	int error = duty->events < 0 ? glance(duty) : read_events(duty);

	duty->next_glance = duty->events < 0 ? monotonic_ms() + GLANCE_MS : NEVER;
	if (error) {
		complain(0, "%s: %s", duty->name, error_text(error));
		duty_detach(duty);
	}
}

static void take_ready(void *duty, int ready)
{
	events_take(duty);
}

int events_start(struct duty *duty)
{
	struct display *display = &duty->display;
	const struct signage_model *model = signage_model_find(display->model);
	bool written;
	int error;

	/* With EACCES, sysfs is closed to us as well. */
	duty->events = display_describe(display) ?: display_watch(display, WANTED_EVENTS);
	if (duty->events == -EACCES || (duty->events < 0 && !model))
		return duty->events;

	display->sysfs_only = duty->events < 0;
	if (display->sysfs_only)
		display_describe_as(display, model);
	else
		duty->watch = watch_start(duty->events, take_ready, duty);
	duty->next_glance = 0;
	error = display_read_state(display, &duty->state, &written);
	if (error)
		events_stop(duty);
	return error;
}

void events_stop(struct duty *duty)
{
	watch_stop(&duty->watch);
	if (duty->events >= 0)
		close(duty->events);
	duty->events = -1;
}
