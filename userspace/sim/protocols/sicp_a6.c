// SPDX-License-Identifier: GPL-2.0
/*
 * A6 ID 00 00 00 length 01 command data sum. The reply starts 21 ID 00 00. The length counts all
 * that follows it, and the sum is the XOR of all before it. The commands are much like SICP's, but
 * the ack is 00, there are no versions, and no byte means "leave alone".
 */
#include <string.h>

#include "protocol.h"

#define REQUEST		0xa6
#define REPLY		0x21
#define CONTROL		0x01
#define STATUS		0x00
#define SHORTEST_REST	3
#define LONGEST_REST	39

#define SET_PICTURE	0x32
#define GET_PICTURE	0x33
#define SET_VOLUME	0x44
#define GET_VOLUME	0x45
#define VGA_ADJUST	0x70
#define SET_INPUT	0xac
#define GET_INPUT	0xad

/* The zeros that follow the source. */
#define INPUT_PADDING	3

enum { AT_ID = 1, AT_ZEROS, AT_LENGTH = 5, AT_CONTROL, AT_COMMAND, AT_DATA };
enum { REPLY_LENGTH_AT = 4 };
enum { ACK, TOO_HIGH, TOO_LOW, NOT_POSSIBLE, BAD_FORMAT };

static const unsigned char zeros[INPUT_PADDING];

static size_t length_from(const unsigned char *data, size_t length)
{
	if (data[0] != REQUEST)
		return 0;
	for (size_t i = AT_ZEROS; i < AT_LENGTH && i < length; i++)
		if (data[i])
			return 0;
	if (length <= AT_LENGTH)
		return length + 1;
	if (data[AT_LENGTH] < SHORTEST_REST || data[AT_LENGTH] > LONGEST_REST)
		return 0;
	return AT_CONTROL + data[AT_LENGTH];
}

static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	return first_frame_at_end(data, length, length_from);
}

static enum outcome decode_set(struct request *request)
{
	int padding = request->code == SET_INPUT ? INPUT_PADDING : request->code == VGA_ADJUST;

	if (request->data_length != request->field_count + padding)
		return DAMAGED;
	request_give_bytes(request, request->data);
	return memcmp(request->data + request->field_count, zeros, padding) ? BAD_VALUE : DONE;
}

static enum outcome decode_command(const struct display *display, struct request *request)
{
	int command = request->code;

	request->is_set = setting_by_code(display->model, true, command);
	/* A byte after a query picks one of several things to report. */
	if (!request->is_set && request->data_length == 1)
		request->code = CODE_PAIR(command, request->data[0]);
	else if (!request->is_set && request->data_length)
		return BAD_COMMAND;
	if (!command || !request_add_all(request, display->model))
		return BAD_COMMAND;
	if (command == SET_VOLUME || command == GET_VOLUME)
		request->field_count -= display->options.sicp.one_volume_byte;
	if (command == SET_PICTURE || command == GET_PICTURE)
		request->field_count -= display->options.sicp.missing_picture_bytes;
	return request->is_set ? decode_set(request) : DONE;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	if (length_from(frame, length) != length)
		return false;
	*request = (struct request){
		.id = frame[AT_ID],
		.code = frame[AT_COMMAND],
		.data = frame + AT_DATA,
		.data_length = frame[AT_LENGTH] - SHORTEST_REST,
		.syntax = DAMAGED,
	};
	if (frame[AT_CONTROL] == CONTROL &&
	    (!xor_of(frame, length) || display->options.sicp_a6.obeys_wrong_sum))
		request->syntax = decode_command(display, request);
	return true;
}

static int command_of(const struct request *request)
{
	return request->data[AT_COMMAND - AT_DATA];
}

/* SICP's reset, reboot and firmware. A wrong sum is no protection, as some units obey it. */
static bool is_dangerous(const struct display *display, const struct request *request)
{
	static const unsigned char commands[] = { 0x56, 0x57, 0x20 };

	(void)display;
	return memchr(commands, command_of(request), sizeof(commands));
}

static int status_of(const struct display *display, const struct request *request,
		     enum outcome outcome)
{
	bool swapped = display->options.sicp_a6.swapped_status;

	if (outcome == DONE)
		return ACK;
	for (int i = 0; outcome == BAD_VALUE && i < request->field_count; i++) {
		const struct field *field = &request->fields[i];

		if (field->setting->kind == RANGE && field->value > field->setting->max)
			return TOO_HIGH;
	}
	return (outcome == DAMAGED) != swapped ? BAD_FORMAT : NOT_POSSIBLE;
}

static void add_report(const struct display *display, const struct request *request,
		       struct bytes *reply)
{
	const struct text *text = display_text(display, request->setting);

	if (request->setting->kind == TEXT) {
		bytes_add(reply, text->data, text->length);
		return;
	}
	if (setting_is(request->setting, "operating_hours"))
		bytes_add_byte(reply, display_code(display, request->setting) >> 8);
	request_add_codes(request, display, reply);
	if (request->code == GET_INPUT && !display->options.sicp_a6.one_input_byte)
		bytes_add(reply, zeros, INPUT_PADDING);
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	bool reports = outcome == DONE && !request->is_set;
	const unsigned char head[] = {
		REPLY, display->id, 0, 0, 0, CONTROL, reports ? command_of(request) : STATUS,
	};

	bytes_add(reply, head, sizeof(head));
	if (reports)
		add_report(display, request, reply);
	else
		bytes_add_byte(reply, status_of(display, request, outcome));
	reply->data[REPLY_LENGTH_AT] = reply->length - REPLY_LENGTH_AT;
	bytes_add_byte(reply, xor_of(reply->data, reply->length));
}

const struct protocol sicp_a6_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
	.highest_code = 0xff,
};
