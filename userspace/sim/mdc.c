// SPDX-License-Identifier: GPL-2.0
/*
 * AA command ID n data sum, answered by AA FF ID n 41|4E command values|error sum.
 * n counts the bytes between itself and the sum. A request with no data is a query.
 */
#include "protocol.h"

#define START		0xaa
#define REPLY		0xff
#define ACK		0x41
#define NAK		0x4e
#define STATUS		0x00
#define ERROR_CODE	0x01
#define NO_VALUE	0xff
#define ASPECT_PC_16_9	0x10
#define EMPTY_LENGTH	5

enum { AT_COMMAND = 1, AT_ID, AT_COUNT, AT_DATA };

static int sum_after_start(const unsigned char *frame, size_t length)
{
	int sum = 0;

	for (size_t i = 1; i < length; i++)
		sum += frame[i];
	return sum & 0xff;
}

static bool is_frame(const unsigned char *data, size_t length)
{
	return length >= EMPTY_LENGTH && data[0] == START &&
	       data[AT_COUNT] == length - EMPTY_LENGTH &&
	       data[length - 1] == sum_after_start(data, length - 1);
}

/* START also occurs as data and as the sum, so the count and the sum must both fit. */
static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	for (size_t rest = length; rest; rest--)
		if (is_frame(data + length - rest, rest))
			return rest;
	return 0;
}

static enum outcome decode_data(const unsigned char *data, int count, struct request *request)
{
	if (request->is_status)
		return DONE;
	if (!request->setting)
		return BAD_COMMAND;
	if (count)
		request->value = setting_from_wire(request->setting, data[0]);
	return count > 1 ? BAD_VALUE : DONE;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	if (!is_frame(frame, length))
		return false;
	*request = (struct request){
		.id = frame[AT_ID],
		.code = frame[AT_COMMAND],
		.is_set = frame[AT_COUNT] > 0,
	};
	request->is_status = request->code == STATUS && !request->is_set;
	request->setting = setting_by_code(display->model, request->is_set, request->code);
	request->syntax = decode_data(frame + AT_DATA, frame[AT_COUNT], request);
	return true;
}

static bool unit_knows(const struct display *display, const struct request *request)
{
	return !request->is_status || display->options.status_query;
}

static int wire_value(const struct display *display, const char *name)
{
	const struct setting *setting = setting_find(display->model, name);

	if (setting_is_audio(setting) && display->options.audio != AUDIO_YES)
		return NO_VALUE;
	if (setting_is(setting, "mute") && !display_value(display, "power"))
		return 1;
	return setting_to_wire(setting, display_value(display, name));
}

static void add_status(const struct display *display, struct bytes *reply)
{
	static const char * const fields[] = { "power", "volume", "mute", "input" };
	static const unsigned char rest[] = { ASPECT_PC_16_9, 0x00, 0x00 };

	for (int i = 0; i < COUNT_OF(fields); i++)
		bytes_add_byte(reply, wire_value(display, fields[i]));
	bytes_add(reply, rest, sizeof(rest));
}

static void add_values(const struct display *display, const struct request *request,
		       struct bytes *reply)
{
	if (request->is_status)
		add_status(display, reply);
	else if (request->is_set)
		bytes_add_byte(reply, setting_to_wire(request->setting, request->value));
	else
		bytes_add_byte(reply, wire_value(display, request->setting->name));
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	const unsigned char head[] = {
		START, REPLY, display->id, 0, outcome == DONE ? ACK : NAK, request->code,
	};

	bytes_add(reply, head, sizeof(head));
	if (outcome == DONE)
		add_values(display, request, reply);
	else
		bytes_add_byte(reply, ERROR_CODE);
	reply->data[AT_COUNT] = reply->length - AT_DATA;
	bytes_add_byte(reply, sum_after_start(reply->data, reply->length));
}

const struct protocol mdc_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.unit_knows = unit_knows,
	.encode = encode,
	.can_say_no_value = true,
};
