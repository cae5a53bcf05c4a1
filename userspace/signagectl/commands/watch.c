// SPDX-License-Identifier: GPL-2.0
/* signagectl watch: changes and keys, as they happen. */
#include "commands.h"
#include "events.h"

static void add_number(struct json_object *object, const char *key, int number)
{
	json_object_object_add(object, key, must(json_object_new_int(number)));
}

static const char *cause_of(const struct signage_event *event)
{
	return event->flags & SIGNAGE_EVENT_WRITTEN ? "written" : "observed";
}

static void show_json(const struct display *display, const struct signage_event *event)
{
	struct json_object *object;

	switch (event->type) {
	case SIGNAGE_EVENT_STATE:
		object = event_json(display, event, "state");
		json_add_text(object, "state", event->text);
		json_add_text(object, "cause", cause_of(event));
		break;
	case SIGNAGE_EVENT_VALUE:
		object = event_json(display, event, "value");
		json_add_text(object, "setting", event->name);
		json_add_value(object, "value", event->code, event->text);
		json_add_text(object, "cause", cause_of(event));
		break;
	case SIGNAGE_EVENT_KEY:
		object = event_json(display, event, "key");
		json_add_text(object, "key", *event->name ? event->name : NULL);
		add_number(object, "keycode", event->value);
		add_number(object, "scancode", (int)event->code);
		break;
	case SIGNAGE_EVENT_LOST:
		object = event_json(display, event, "lost");
		add_number(object, "count", event->value);
		break;
	default:
		return;
	}
	json_print(object);
}

static void show_text(const struct display *display, const struct signage_event *event)
{
	if (event->type > SIGNAGE_EVENT_KEY)
		return;

	event_print_time(event);
	if (event->type == SIGNAGE_EVENT_LOST)
		printf("%s: %d events were lost\n", display->name, event->value);
	else if (event->type == SIGNAGE_EVENT_KEY)
		printf("%s: key 0x%02x %s\n", display->name, event->code,
		       *event->name ? event->name : "-");
	else
		printf("%s: %s = %s (%s)\n", display->name, event->name, event->text,
		       cause_of(event));
}

int watch_command(int argc, char **argv)
{
	struct displays displays;

	options.all = !options.nr_displays;
	return displays_select(&displays, SELECT_NAMES) ?:
	       events_follow(&displays, SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE |
			     SIGNAGE_WATCH_KEY, options.json ? show_json : show_text);
}
