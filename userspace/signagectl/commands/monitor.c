// SPDX-License-Identifier: GPL-2.0
/* signagectl monitor: all that passes on the displays' ports. */
#include "commands.h"
#include "events.h"
#include "models/ids.h"

static const char *kind_name(const struct signage_event *event)
{
	static const char *const names[] = {
		[SIGNAGE_WIRE_SET] = "set",
		[SIGNAGE_WIRE_GET] = "get",
		[SIGNAGE_WIRE_RAW] = "raw",
		[SIGNAGE_WIRE_ACK] = "ack",
		[SIGNAGE_WIRE_NAK] = "refused",
		[SIGNAGE_WIRE_VALUE] = "value",
		[SIGNAGE_WIRE_KEY] = "key",
		[SIGNAGE_WIRE_ECHO] = "echo",
		[SIGNAGE_WIRE_DISCARDED] = "discarded",
	};

	return event->code < ARRAY_SIZE(names) ? names[event->code] : "other";
}

/* The driver shows raw commands and their answers only to those who may send one. */
static bool is_hidden(const struct signage_event *event)
{
	return !event->length;
}

static void show_json(const struct display *display, const struct signage_event *event,
		      const char *bytes)
{
	struct json_object *object = event_json(display, event, kind_name(event));
	char id[ID_TEXT_SIZE];

	json_add_text(object, "port", display->port);
	json_add_text(object, "direction", event->flags & SIGNAGE_EVENT_SENT ? "sent" : "received");
	json_add_value(object, "display_id", SIGNAGE_KIND_RANGE, id_text(event->id, id));
	json_add_text(object, "bytes", bytes);
	json_object_object_add(object, "hidden", must(json_object_new_boolean(is_hidden(event))));
	json_add_text(object, "setting", *event->name ? event->name : NULL);
	json_add_text(object, "text", *event->text ? event->text : NULL);
	json_print(object);
}

static void show_text(const struct display *display, const struct signage_event *event,
		      const char *bytes)
{
	char id[ID_TEXT_SIZE];

	event_print_time(event);
	printf("%s %c %-29s  ", display->port, event->flags & SIGNAGE_EVENT_SENT ? '>' : '<',
	       is_hidden(event) ? "(hidden: only root sees raw)" : bytes);
	if (event->id != SIGNAGE_ID_NONE)
		printf("ID %s: ", id_text(event->id, id));
	printf("%s%s%s%s%s\n", kind_name(event), *event->name ? " " : "", event->name,
	       *event->text ? " " : "", event->text);
}

static void show(const struct display *display, const struct signage_event *event)
{
	char *bytes = hex_text(event->data, event->length);

	if (event->type == SIGNAGE_EVENT_LOST)
		complain(0, "%s: the monitor fell behind, and missed %d frames.", display->port,
			 event->value);
	else if (event->type == SIGNAGE_EVENT_WIRE && options.json)
		show_json(display, event, bytes);
	else if (event->type == SIGNAGE_EVENT_WIRE)
		show_text(display, event, bytes);
	free(bytes);
}

/* Each display tells of its whole port, so one for each port is enough. */
static void keep_one_a_port(struct displays *displays)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < displays->count; i++) {
		const struct display *display = &displays->at[i];
		unsigned int n = 0;

		while (n < kept && strcmp(displays->at[n].port, display->port))
			n++;
		if (n == kept)
			displays->at[kept++] = *display;
	}
	displays->count = kept;
}

int monitor_command(int argc, char **argv)
{
	struct displays displays;
	int status;

	options.all = !options.nr_displays;
	status = displays_select(&displays, 0);
	if (status)
		return status;
	keep_one_a_port(&displays);
	return events_follow(&displays, SIGNAGE_WATCH_WIRE, show);
}
