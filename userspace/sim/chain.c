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
		chain.prepare = NULL;
		chain.stand_in = NULL;
	}
	chain.count = last.count;
	for (int i = 0; i < last.count; i++)
		display_init(&chain.displays[i], last.model, last.ids[i], last.baud);
	if (chain.prepare)
		chain.prepare(chain.displays);
	return 0;
}

long long chain_run(long long time)
{
	long long deadline = NEVER;

	for (int i = 0; i < chain.count; i++)
		deadline = earlier(deadline, display_run(&chain.displays[i], time));
	return deadline;
}

static bool sleeps_deeply(const struct display *display, long long time)
{
	long long delay = display->options.deep_sleep_ms * MILLISECOND;

	return delay && !display_value(display, "power") && time >= display->off_since + delay &&
	       !display_stays_awake(display);
}

/* Frames that crowd a display while it starts or stops clog its input, and keep it clogged. */
static bool is_jammed(struct display *display, long long quiet, long long time)
{
	bool jammed = time < display->jammed_until;

	if (!display->options.jam_ms || quiet >= display->options.jam_ms * MILLISECOND ||
	    !(jammed || time < display->warm_at || display_is_shutting_down(display)))
		return jammed;
	display->jams++;
	display->jammed_until = time + display->options.jam_time_ms * MILLISECOND;
	return true;
}

static bool hears(struct display *display, const struct packet *packet)
{
	const struct protocol *protocol = display->model->protocol;
	long long quiet = packet->started - display->last_heard;

	if (display->options.dead || (packet->baud && packet->baud != display->baud) ||
	    (protocol->is_deaf && protocol->is_deaf(display)))
		return false;
	display->last_heard = packet->due;
	if (is_jammed(display, quiet, packet->due) || sleeps_deeply(display, packet->due))
		return false;
	if (display->options.gap_ms && quiet < display->options.gap_ms * MILLISECOND)
		return false;
	return !display->options.sleepy || quiet < DOZES_AFTER || display_value(display, "power");
}

static bool is_addressed(const struct display *display, int id)
{
	return id == NO_ID || id == display->id ||
	       (id == display->model->broadcast_id && display->id != NO_ID);
}

static bool answers(const struct display *display, int id)
{
	/* All obey a frame with no ID; more than one answer would collide. */
	if (id == NO_ID)
		return display == chain.displays;
	return id == display->id || display->options.answer_broadcast;
}

static void offer(struct display *display, const struct packet *packet, int id,
		  const struct fault *fault)
{
	const struct protocol *protocol = display->model->protocol;
	bool heard = fault->action != LOSE_REQUEST && fault->action != INSTEAD &&
		     hears(display, packet);
	struct request request;

	/* Each reads the frame for itself, since options and settings change what it means. */
	if (!is_addressed(display, id) ||
	    !protocol->decode(display, packet->data, packet->length, &request))
		return;
	if (protocol->is_dangerous(display, &request))
		display->dangerous_requests++;
	if (heard && !(chain.stand_in && chain.stand_in(display, packet, &request, fault)))
		serve(display, &request, packet->due, answers(display, id), fault);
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
	fault = rules_match(packet, &request);
	if (fault->action == LOSE_REQUEST || fault->action == IGNORE || fault->action == REFUSE ||
	    fault->action >= BEFORE)
		record_fault(request.id, action_name(fault->action), true, packet->data,
			     packet->length);

	if (fault->action == BEFORE || fault->action == REPLY || fault->action == INSTEAD)
		send_given_bytes(fault, packet->due);
	for (int i = 0; i < chain.count; i++)
		offer(&chain.displays[i], packet, request.id, fault);
	if (fault->action == AFTER)
		send_given_bytes(fault, packet->due);
}
