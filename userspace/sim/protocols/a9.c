// SPDX-License-Identifier: GPL-2.0
/* A9 command [ID] data 8A, answered by A9 41|4E [ID] command data|error 8A. */
#include "protocol.h"

#define START		0xa9
#define END		0x8a
#define QUERY		0xaa
#define ACK		0x41
#define NAK		0x4e
#define VGA1		0x14
#define VGA1_VARIANT	0x04

/* START and END also occur as data, so only their distance marks a frame. */
static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	size_t wanted = display->id == NO_ID ? 4 : 5;

	if (length < wanted || data[length - wanted] != START || data[length - 1] != END)
		return 0;
	return wanted;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	if (frame_at_end(display, frame, length) != length)
		return false;
	*request = (struct request){
		.id = display->id == NO_ID ? NO_ID : frame[2],
		.code = frame[1],
		.is_set = frame[length - 2] != QUERY,
		.setting = setting_by_code(display->model, true, frame[1]),
		.value = frame[length - 2],
	};
	if (!request->setting)
		request->syntax = BAD_COMMAND;
	else if (!request->is_set && request->setting->get == NO_CODE)
		request->syntax = BAD_VALUE;
	return true;
}

static int reply_data(const struct display *display, const struct request *request,
		      enum outcome outcome)
{
	int value;

	if (outcome == BAD_COMMAND)
		return 0x01;
	if (outcome == BAD_VALUE)
		return 0x02;
	if (outcome != DONE)
		return 0xff;
	if (request->is_set)
		return request->value;
	value = display->values[display_slot(display, request->setting)];
	if (display->options.vga1_reads_04 && value == VGA1 &&
	    setting_is(request->setting, "input"))
		return VGA1_VARIANT;
	return value;
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	bytes_add_byte(reply, START);
	bytes_add_byte(reply, outcome == DONE ? ACK : NAK);
	if (display->id != NO_ID)
		bytes_add_byte(reply, display->id);
	bytes_add_byte(reply, request->code);
	bytes_add_byte(reply, reply_data(display, request, outcome));
	bytes_add_byte(reply, END);
}

static bool is_dangerous(const struct display *display, const struct request *request)
{
	(void)display;
	return request->is_set && setting_is(request->setting, "baud_rate");
}

const struct protocol a9_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
};
