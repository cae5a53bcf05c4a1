// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <string.h>

#include "chain.h"
#include "faults.h"
#include "line.h"
#include "protocol.h"
#include "record.h"

#define DOZES_AFTER (100 * MILLISECOND)

struct layout {
	const struct model *model;
	int baud;
	int count;
	int ids[DISPLAYS_MAX];
};

struct chain chain;

static int add_id(struct layout *layout, int id)
{
	if (layout->model->protocol == &a9_protocol && (id == 0x8a || id == 0xa9))
		return fail("ID %d is a frame delimiter on %s", id, layout->model->name);
	if (id == layout->model->broadcast_id)
		return fail("ID %d is the broadcast on %s", id, layout->model->name);
	for (int i = 0; i < layout->count; i++)
		if (layout->ids[i] == id)
			return fail("ID %d is given twice", id);
	layout->ids[layout->count++] = id;
	return 0;
}

static int add_id_range(struct layout *layout, char *range)
{
	int lowest = layout->model->lowest_id, highest = layout->model->highest_id;
	long first, last;

	if (parse_number(strsep(&range, "-"), "an ID", lowest, highest, &first))
		return -1;
	last = first;
	if (range && parse_number(range, "the end of an ID range", first, highest, &last))
		return -1;
	for (long id = first; id <= last; id++)
		if (add_id(layout, (int)id))
			return -1;
	return 0;
}

static int parse_ids(struct layout *layout, const char *ids)
{
	const struct model *model = layout->model;
	char copy[2048], *rest = copy;

	if (!*ids)
		return add_id(layout, model->highest_id ? model->lowest_id : NO_ID);
	if (!strcmp(ids, "none"))
		return model->works_without_id ? add_id(layout, NO_ID) :
						 fail("%s needs an ID", model->name);
	if (!model->highest_id)
		return fail("%s has no IDs: give none", model->name);
	if (snprintf(copy, sizeof(copy), "%s", ids) >= (int)sizeof(copy))
		return fail("the list of IDs is too long");
	while (rest)
		if (add_id_range(layout, strsep(&rest, ",")))
			return -1;
	return 0;
}

int chain_parse_baud(const struct model *model, const char *word, int *baud)
{
	const struct setting *rate = setting_find(model, "baud_rate");
	long number;
	int code;

	if (parse_number(word, "the speed", 50, 4000000, &number) ||
	    (rate && setting_parse(rate, word, &code)))
		return -1;
	*baud = (int)number;
	return 0;
}

int chain_build(const char *model_name, const char *ids, const char *baud)
{
	static struct layout last;

	if (*model_name) {
		struct layout layout = { .model = model_find(model_name), .baud = DEFAULT_BAUD };

		if (!layout.model || parse_ids(&layout, ids) ||
		    (*baud && chain_parse_baud(layout.model, baud, &layout.baud)))
			return -1;
		last = layout;
	}
	chain.count = last.count;
	for (int i = 0; i < last.count; i++)
		display_init(&chain.displays[i], last.model, last.ids[i], last.baud);
	return 0;
}

long long chain_run(long long time)
{
	long long deadline = NEVER;

	for (int i = 0; i < chain.count; i++) {
		display_finish_shutdown(&chain.displays[i], time);
		deadline = earlier(deadline, chain.displays[i].off_at);
	}
	return deadline;
}

static bool hears(struct display *display, const struct packet *packet)
{
	long long quiet = packet->started - display->last_heard;

	if (display->options.dead || (packet->baud && packet->baud != display->baud))
		return false;
	display->last_heard = packet->due;
	if (display->options.gap_ms && quiet < display->options.gap_ms * MILLISECOND)
		return false;
	return !display->options.sleepy || quiet < DOZES_AFTER || display_value(display, "power");
}

static bool is_power_key(const struct request *request)
{
	return request->is_set && setting_is(request->setting, "key") &&
	       request->value == choice_code(request->setting->words, "power");
}

static bool sets_power_to(const struct request *request, int value)
{
	return request->is_set && setting_is(request->setting, "power") && request->value == value;
}

/* What standby or warming up does to a request: DONE if it may go ahead. */
static enum outcome readiness(struct display *display, const struct request *request,
			      long long time)
{
	bool about_power = setting_is(request->setting, "power");
	int style;

	if (!display_value(display, "power")) {
		style = display->options.standby;
		if (style == STANDBY_SILENT || style == STANDBY_MUTE_OFF)
			return sets_power_to(request, 1) ? DONE : UNHEARD;
		if (about_power || request->is_status || is_power_key(request))
			return DONE;
		return style == STANDBY_REFUSES ? NOT_NOW : UNHEARD;
	}
	if (time < display->warm_at) {
		style = display->options.warmup_style;
		if (style == WARMUP_DEAF || style == WARMUP_ROUGH)
			return UNHEARD;
		if (about_power)
			return DONE;
		return style == WARMUP_REFUSES ? NOT_NOW : UNHEARD;
	}
	if (display->owes_refusal) {
		display->owes_refusal = false;
		return NOT_NOW;
	}
	if (time < display->takes_input_at && request->is_set &&
	    setting_is(request->setting, "input"))
		return NOT_NOW;
	return DONE;
}

static bool refuses_audio(const struct display *display, const struct request *request)
{
	if (display->options.audio == AUDIO_YES || !setting_is_audio(request->setting))
		return false;
	return display->options.audio == AUDIO_REFUSES || request->is_set ||
	       !display->model->protocol->can_say_no_value;
}

static enum outcome validity(const struct display *display, const struct request *request)
{
	const struct protocol *protocol = display->model->protocol;

	if (request->syntax != DONE)
		return request->syntax;
	if (protocol->unit_knows && !protocol->unit_knows(display, request))
		return BAD_COMMAND;
	if (refuses_audio(display, request))
		return NOT_NOW;
	if (request->is_set && (!setting_accepts(request->setting, request->value) ||
				!clock_accepts(display, request->setting, request->value)))
		return BAD_VALUE;
	return DONE;
}

/* Carries out a set. Returns the speed at which it is acked, or 0 if it is not. */
static int carry_out(struct display *display, const struct request *request, long long time)
{
	bool was_on = display_value(display, "power"), switches_off = sets_power_to(request, 0);
	int old_baud = display->baud;

	if (!was_on && sets_power_to(request, 1) && display->options.power_ons_to_ignore) {
		display->options.power_ons_to_ignore--;
		return old_baud;
	}
	if (was_on && switches_off && display->options.shutdown_ms)
		display_start_shutdown(display, time);
	else
		display_change(display, request->setting, request->value, BY_WIRE);
	if (display->options.standby == STANDBY_MUTE_OFF &&
	    (switches_off || !display_value(display, "power")))
		return 0;
	if (!setting_is(request->setting, "baud_rate") || display->options.baud_ack == BAUD_ACK_OLD)
		return old_baud;
	return display->options.baud_ack == BAUD_ACK_NEW ? display->baud : 0;
}

static void serve(struct display *display, const struct request *request, long long time,
		  bool answers, const struct fault *fault)
{
	enum outcome outcome = readiness(display, request, time);
	int baud = display->baud;
	char text[VALUE_SIZE];
	struct bytes reply;

	if (outcome == UNHEARD)
		return;
	clock_catch_up(display);
	if (fault->action == REFUSE)
		outcome = NOT_NOW;
	if (outcome == DONE)
		outcome = validity(display, request);

	/* The reply comes first, so that a change of ID is acked under the old one. */
	reply.length = 0;
	if (answers)
		display->model->protocol->encode(display, request, outcome, &reply);
	if (outcome == DONE && request->is_set && fault->action != IGNORE)
		baud = carry_out(display, request, time);
	if (!reply.length || !baud)
		return;
	if (outcome == DONE && !request->is_set && request->setting) {
		display_format(display, request->setting, text);
		record_value(display->id, "get", request->setting->name, text);
	}
	faults_transmit(display, &reply, baud, time + display->options.latency_ms * MILLISECOND,
			fault);
}

static void offer(struct display *display, const struct request *request, long long time,
		  const struct fault *fault)
{
	if (request->id == NO_ID)
		/* All obey a frame with no ID; more than one answer would collide. */
		serve(display, request, time, display == chain.displays, fault);
	else if (request->id == display->id)
		serve(display, request, time, true, fault);
	else if (request->id == display->model->broadcast_id && display->id != NO_ID)
		serve(display, request, time, display->options.answer_broadcast, fault);
}

/* These go out even where the display itself says nothing. */
static void send_given_bytes(const struct fault *fault, long long time)
{
	time += chain.displays[0].options.latency_ms * MILLISECOND;
	line_send_in_order(packet_new(fault->bytes.data, fault->bytes.length, 0), time);
}

void chain_deliver(const struct packet *packet)
{
	const struct display *first = chain.displays;
	const struct fault *fault;
	struct request request;

	if (!first->model->protocol->decode(first, packet->data, packet->length, &request))
		return;
	chain_run(packet->due);
	fault = rules_match(packet, request.id);
	if (fault->action == LOSE_REQUEST || fault->action == IGNORE || fault->action == REFUSE ||
	    fault->action >= BEFORE)
		record_fault(request.id, action_name(fault->action), true, packet->data,
			     packet->length);
	if (fault->action == LOSE_REQUEST)
		return;

	if (fault->action == BEFORE || fault->action == REPLY || fault->action == INSTEAD)
		send_given_bytes(fault, packet->due);
	for (int i = 0; i < chain.count && fault->action != INSTEAD; i++)
		if (hears(&chain.displays[i], packet))
			offer(&chain.displays[i], &request, packet->due, fault);
	if (fault->action == AFTER)
		send_given_bytes(fault, packet->due);
}
