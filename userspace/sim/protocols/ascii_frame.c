// SPDX-License-Identifier: GPL-2.0
/*
 * length ID(2) type command digits CR, or without an ID: 5 command digits CR.
 * The type is s for a set and g for a get. ViewSonic's backlight has A and a instead.
 * The length byte is '0' plus the number of bytes before the CR.
 */
#include <ctype.h>

#include "ascii_frame.h"

#define SHORT_SET_LENGTH 5

static bool is_addressed(const unsigned char *body, size_t length)
{
	return length >= 4 && isdigit(body[1]) && isdigit(body[2]) && isalpha(body[3]);
}

static bool length_is_right(const unsigned char *body, size_t length)
{
	return body[0] == '0' + length;
}

size_t ascii_frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	size_t body = length - 1;

	(void)display;
	if (data[body] != '\r')
		return 0;
	if (is_addressed(data, body))
		return length;
	/* Skip junk, such as another protocol's probe, up to something that has a right length. */
	for (size_t rest = body; rest >= SHORT_SET_LENGTH; rest--) {
		const unsigned char *start = data + body - rest;

		if (length_is_right(start, rest) &&
		    (rest == SHORT_SET_LENGTH || is_addressed(start, rest)))
			return rest + 1;
	}
	return length;
}

int ascii_number(const unsigned char *digits, int count, int base)
{
	int value = 0;

	for (int i = 0; i < count; i++) {
		int digit = islower(digits[i]) ? -1 : hex_digit(digits[i]);

		if (digit < 0 || digit >= base)
			return -1;
		value = value * base + digit;
	}
	return value;
}

bool ascii_split(const struct display *display, const unsigned char *frame, size_t length,
		 struct request *request, int *type)
{
	size_t body = length - 1, header;

	if (frame[body] != '\r')
		return false;
	*request = (struct request){ .id = NO_ID, .is_set = true, .syntax = BAD_COMMAND };
	*type = 0;
	if (is_addressed(frame, body)) {
		request->id = ascii_number(frame + 1, 2, 10);
		request->is_set = frame[3] == 's' || frame[3] == 'A';
		header = ASCII_HEADER_LENGTH;
	} else if (frame[0] == '0' + SHORT_SET_LENGTH && !display->model->viewsonic_dialect) {
		header = 2;
	} else {
		request->id = display->id;
		return display->options.refuses_junk;
	}
	if (body < header || !length_is_right(frame, body))
		return true;
	*type = request->id == NO_ID ? 's' : frame[3];
	request->code = frame[header - 1];
	request->data = frame + header;
	request->digits = (int)(body - header);
	return true;
}

enum outcome ascii_decode_set(struct request *request, int choice_base)
{
	int wire;

	if (!request->setting)
		return BAD_COMMAND;
	if (request->digits != ASCII_USUAL_DIGITS)
		return BAD_VALUE;
	wire = ascii_number(request->data, ASCII_USUAL_DIGITS,
			    request->setting->kind == CHOICE ? choice_base : 10);
	request->value = setting_from_wire(request->setting, wire);
	return wire < 0 ? BAD_VALUE : DONE;
}

enum outcome ascii_decode_get(const struct request *request)
{
	for (int i = 0; i < request->digits; i++)
		if (request->data[i] != '0')
			return BAD_VALUE;
	return DONE;
}

void ascii_begin(struct bytes *frame, int id, int type)
{
	bytes_add_byte(frame, 0);
	if (id != NO_ID)
		bytes_printf(frame, "%02d", id);
	bytes_add_byte(frame, type);
}

void ascii_finish(struct bytes *frame)
{
	/* ViewSonic marks its 32-byte replies with '2'. */
	frame->data[0] = frame->length == ASCII_PADDED_LENGTH ? '2' : '0' + frame->length;
	bytes_add_byte(frame, '\r');
}

void ascii_pad(struct bytes *frame, size_t length, int filler)
{
	while (frame->length < length)
		bytes_add_byte(frame, filler);
}
