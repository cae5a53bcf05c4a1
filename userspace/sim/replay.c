// SPDX-License-Identifier: GPL-2.0
/*
 * The unit is its simulated model, which starts with the capture's values. A recorded request
 * gets the recorded bytes for as long as they are true. The model deals with all else.
 */
#include <stdio.h>
#include <string.h>

#include "capture.h"
#include "chain.h"
#include "commands.h"
#include "faults.h"
#include "line.h"
#include "protocol.h"
#include "replay.h"

static struct capture capture;
static struct display as_captured;
/* The last request that chose what a query reads, if that was a recorded one. */
static const struct captured_exchange *selected;

/* A value that the model cannot have is no fault: the unit may differ from its documents. */
static void give_value(const struct display *display, const char *name, const char *value)
{
	const struct setting *setting = setting_find(display->model, name);
	char command[BYTES_MAX];

	/* A sensor's value is in hwmon's units, and not in those of the wire. */
	if (!setting || setting->kind == SENSOR ||
	    setting_is_among(setting, "display_id baud_rate"))
		return;
	snprintf(command, sizeof(command), "set %s %s", name, value);
	command_run(command, stdout);
}

static void prepare(struct display *display)
{
	const char *power = NULL;
	bool seemed_off = false;

	for (const struct captured_query *query = capture.queries; query; query = query->next) {
		if (!query->value)
			seemed_off |= !strcmp(query->error, "EHOSTDOWN");
		else if (!strcmp(query->name, "power"))
			power = query->value;
		else
			give_value(display, query->name, query->value);
	}
	give_value(display, "power", power ?: seemed_off ? "0" : "1");

	as_captured = *display;
	selected = NULL;
	for (struct captured_exchange *each = capture.exchanges; each; each = each->next)
		each->played = false;
}

static bool has_bytes(const struct captured_bytes *bytes, const unsigned char *data, size_t length)
{
	return bytes->length == length && !memcmp(bytes->data, data, length);
}

static bool is_selected(const struct captured_exchange *selector)
{
	return !selector || (selected && has_bytes(&selector->request, selected->request.data,
						   selected->request.length));
}

/* The recordings of one request are played in turn, and then the last again and again. */
static struct captured_exchange *find_recording(const struct packet *packet)
{
	struct captured_exchange *found = NULL;

	for (struct captured_exchange *each = capture.exchanges; each; each = each->next) {
		if (!has_bytes(&each->request, packet->data, packet->length) ||
		    !is_selected(each->selector))
			continue;
		found = each;
		if (!found->played)
			break;
	}
	return found;
}

static bool has_changed(const struct display *display, const struct setting *setting)
{
	int slot = display_slot(display, setting);
	const struct text *text = &display->texts[slot], *before = &as_captured.texts[slot];

	return display->values[slot] != as_captured.values[slot] ||
	       display_code(display, setting) != display_code(&as_captured, setting) ||
	       text->length != before->length || memcmp(text->data, before->data, text->length);
}

static const struct captured_arrival *answer_of(const struct captured_exchange *exchange)
{
	const struct captured_arrival *arrival = exchange->arrivals;

	while (arrival && !arrival->is_answer)
		arrival = arrival->next;
	return arrival;
}

static bool still_true(const struct captured_exchange *exchange, const struct display *display,
		       const struct request *request, long long time)
{
	if (display_value(display, "power") != display_value(&as_captured, "power") ||
	    time < display->warm_at)
		return false;
	/* A unit that would not tell a value does not tell the next one either. */
	if (exchange->selects || !answer_of(exchange))
		return true;

	for (int i = 0; i < request->field_count; i++)
		if (has_changed(display, request->fields[i].setting))
			return false;
	return !request->setting || !has_changed(display, request->setting);
}

static void play(const struct captured_exchange *exchange, const struct display *display,
		 const struct packet *packet, const struct fault *fault)
{
	const struct captured_arrival *reply = answer_of(exchange) ?: exchange->arrivals;
	long long asked = packet->started + display->options.latency_ms * MILLISECOND;
	long long time = packet->due;

	for (const struct captured_arrival *each = exchange->arrivals; each; each = each->next) {
		struct bytes bytes;

		bytes.length = 0;
		bytes_add(&bytes, each->bytes.data, each->bytes.length);
		time = later(time, asked + each->delay - line_time(bytes.length, display->baud));
		if (each == reply)
			faults_transmit(display, &bytes, display->baud, time, fault);
		else
			line_send_at(packet_new(bytes.data, bytes.length, display->baud), time);
	}
}

static bool stand_in(struct display *display, const struct packet *packet, struct request *request,
		     const struct fault *fault)
{
	struct captured_exchange *exchange = find_recording(packet);

	if (request->is_set)
		selected = exchange;
	if (!exchange || fault->action == REFUSE ||
	    !still_true(exchange, display, request, packet->due))
		return false;

	/* The model has to follow, in case it is the one to answer the query. */
	if (exchange->selects)
		serve(display, request, packet->due, false, fault);
	exchange->played = true;
	play(exchange, display, packet, fault);
	return true;
}

int replay_start(const char *path)
{
	if (capture_read(&capture, path))
		return -1;

	/* One at a time, so that an error has the right line. */
	if (chain_build(capture.model.text, "", ""))
		return capture_blame(path, capture.model.line);
	if (chain_build(capture.model.text, capture.id.text, ""))
		return capture_blame(path, capture.id.line);
	if (chain_build(capture.model.text, capture.id.text, capture.baud.text))
		return capture_blame(path, capture.baud.line);

	chain.prepare = prepare;
	chain.stand_in = stand_in;
	return simulator_reset("", "", "");
}
