// SPDX-License-Identifier: GPL-2.0
/* AA BB CC main sub value sum DD EE FF. Only queries are answered, and nothing is refused aloud. */
#include <string.h>

#include "protocol.h"

#define FRAME_LENGTH	10
#define IN_SUB		(-1)	/* the sub byte carries the value */
#define NONE		(-2)

static const unsigned char head[] = { 0xaa, 0xbb, 0xcc }, tail[] = { 0xdd, 0xee, 0xff };

static const struct command {
	const char *name;
	int group, set_sub, get_sub, reply_group;
} commands[] = {
	{ "power", 0x01, IN_SUB, 0x02, 0x80 },
	{ "input", 0x02, IN_SUB, 0x00, 0x81 },
	{ "volume", 0x03, 0x00, 0x02, 0x82 },
	{ "mute", 0x03, 0x01, 0x03, 0x82 },
	{ "channel", 0x05, 0x00, NONE, NONE },
	{ "key", 0x07, IN_SUB, NONE, NONE },
	{ "aspect", 0x08, IN_SUB, NONE, NONE },
	/* Ahead of pc_power, which would take the query for a set. */
	{ "pc_state", 0x09, NONE, 0x02, 0x83 },
	{ "pc_power", 0x09, IN_SUB, NONE, NONE },
};

static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	if (length < FRAME_LENGTH ||
	    memcmp(data + length - FRAME_LENGTH, head, sizeof(head)) != 0 ||
	    memcmp(data + length - sizeof(tail), tail, sizeof(tail)) != 0)
		return 0;
	return FRAME_LENGTH;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	int group, sub, value;

	if (frame_at_end(display, frame, length) != length)
		return false;
	group = frame[3];
	sub = frame[4];
	value = frame[5];
	if (((group + sub + value) & 0xff) != frame[6])
		return false;

	*request = (struct request){ .id = NO_ID, .code = group, .syntax = BAD_COMMAND };
	for (int i = 0; i < COUNT_OF(commands); i++) {
		const struct command *command = &commands[i];
		bool is_get = sub == command->get_sub, in_sub = command->set_sub == IN_SUB;

		if (command->group != group || !(is_get || in_sub || sub == command->set_sub))
			continue;
		request->setting = setting_find(display->model, command->name);
		request->is_set = !is_get;
		request->value = setting_from_wire(request->setting, in_sub ? sub : value);
		request->syntax = (is_get || in_sub) && value ? BAD_VALUE : DONE;
		break;
	}
	return true;
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	const struct command *command = commands;
	int wire, sub, value, summed_group;

	if (outcome != DONE || request->is_set)
		return;
	while (!setting_is(request->setting, command->name))
		command++;
	wire = setting_to_wire(request->setting, display_value(display, command->name));
	sub = command->set_sub < 0 ? wire : command->set_sub;
	value = command->set_sub < 0 ? 0 : wire;
	summed_group = command->reply_group;
	if (display->options.example_volume_sum && setting_is(request->setting, "volume"))
		summed_group = command->group;

	bytes_add(reply, head, sizeof(head));
	bytes_add_byte(reply, command->reply_group);
	bytes_add_byte(reply, sub);
	bytes_add_byte(reply, value);
	bytes_add_byte(reply, summed_group + sub + value);
	bytes_add(reply, tail, sizeof(tail));
}

/* These groups reach service functions on some panels. */
static bool is_dangerous(const struct display *display, const struct request *request)
{
	(void)display;
	return request->code >= 0x10 && request->code <= 0x20;
}

const struct protocol aabbcc_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
};
