// SPDX-License-Identifier: GPL-2.0
/*
 * A set is 8C 00 function length data sum, and a query 83 00 function FF FF sum. The answer is
 * 70 status sum, or 70 00 length data sum, and names no function. A length counts the sum too.
 */
#include "protocol.h"
#include "sony.h"

#define ANSWER		0x70
#define QUERY_LENGTH	6
#define LONGEST_REST	44

#define POWER		0x00
#define STANDBY_ENABLE	0x01
#define INPUT		0x02
#define KEY		0x67
/* The product's name comes in three parts, from the highest function down. */
#define NAME_END	0x6c
#define NAME_START	0x6e

/* On most functions, the first data byte. */
#define RELATIVE	0x00
#define DIRECT		0x01

enum { AT_CATEGORY = 1, AT_FUNCTION, AT_LENGTH, AT_DATA };
enum { ACK, TOO_HIGH, TOO_LOW, NOT_POSSIBLE, BAD_FRAME };

static int sum_of(const unsigned char *data, size_t length)
{
	int sum = 0;

	while (length--)
		sum += *data++;
	return sum & 0xff;
}

static size_t length_from(const unsigned char *data, size_t length)
{
	if ((data[0] != SONY_SET_START && data[0] != SONY_GET_START) ||
	    (length > AT_CATEGORY && data[AT_CATEGORY]))
		return 0;
	if (data[0] == SONY_GET_START)
		return QUERY_LENGTH;
	if (length <= AT_LENGTH)
		return length + 1;
	return data[AT_LENGTH] && data[AT_LENGTH] <= LONGEST_REST ? AT_DATA + data[AT_LENGTH] : 0;
}

static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	return first_frame_at_end(data, length, length_from);
}

static bool has_one_byte(int function)
{
	return function == POWER || function == STANDBY_ENABLE;
}

static bool has_wide_code(int function)
{
	return function == INPUT || function == KEY;
}

static bool is_relative(const struct request *request)
{
	return request->is_set && request->data_length && request->data[0] == RELATIVE &&
	       !has_one_byte(request->code) && request->code != KEY;
}

/* A number steps up with 00 00 and down with 00 01. Anything else goes to its next value. */
static int next_value(const struct display *display, const struct request *request)
{
	const struct setting *setting = request->setting;
	int value = display_value(display, setting->name);

	if (setting->kind == RANGE)
		return request->data_length > 1 && request->data[1] ? value - 1 : value + 1;
	return setting->kind == CHOICE ? choice_after(setting->words, value) : !value;
}

static enum outcome decode_set(const struct display *display, struct request *request)
{
	const unsigned char *data = request->data;

	request->setting = setting_by_code(display->model, true, SONY_SET(request->code));
	if (!request->setting)
		return BAD_COMMAND;
	if (is_relative(request)) {
		request->value = next_value(display, request);
		return DONE;
	}
	if (request->data_length != (has_one_byte(request->code) ? 1 : 2))
		return DAMAGED;
	if (has_one_byte(request->code))
		request->value = data[0];
	else if (has_wide_code(request->code))
		request->value = CODE_PAIR(data[0], data[1]);
	else if (data[0] == DIRECT)
		request->value = data[1];
	else
		return DAMAGED;
	if (request->code == POWER && request->value == 1 && !display_value(display, "power") &&
	    !display_value(display, "standby_enable"))
		return NO_EFFECT;
	return DONE;
}

static enum outcome decode_get(const struct display *display, const unsigned char *frame,
			       struct request *request)
{
	bool of_name = request->code >= NAME_END && request->code <= NAME_START;

	if (frame[AT_LENGTH] != 0xff || frame[AT_DATA] != 0xff)
		return DAMAGED;
	request->setting = setting_by_code(display->model, false,
					   SONY_GET(of_name ? NAME_START : request->code));
	return request->setting ? DONE : BAD_COMMAND;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	if (length_from(frame, length) != length)
		return false;
	*request = (struct request){
		.id = NO_ID,
		.code = frame[AT_FUNCTION],
		.is_set = frame[0] == SONY_SET_START,
		.data = frame + AT_DATA,
		.data_length = (int)length - AT_DATA - 1,
	};
	if (sum_of(frame, length - 1) != frame[length - 1])
		request->syntax = DAMAGED;
	else if (request->is_set)
		request->syntax = decode_set(display, request);
	else
		request->syntax = decode_get(display, frame, request);
	return true;
}

/* What disarms power-on, and what a retry would do twice. */
static bool is_dangerous(const struct display *display, const struct request *request)
{
	(void)display;
	if (request->syntax == DAMAGED || !request->is_set)
		return false;
	return is_relative(request) || (request->code == STANDBY_ENABLE && !request->value);
}

static int status_of(const struct request *request, enum outcome outcome)
{
	if (outcome == DONE)
		return ACK;
	if (request->syntax == DAMAGED)
		return BAD_FRAME;
	if (outcome != BAD_VALUE || request->setting->kind == CHOICE)
		return NOT_POSSIBLE;
	return request->value < request->setting->min ? TOO_LOW : TOO_HIGH;
}

static void add_name_part(const struct text *name, int function, struct bytes *data)
{
	static const size_t starts[] = { 0, 6, 11, TEXT_MAX };
	const size_t *part = &starts[NAME_START - function];

	for (size_t i = part[0]; i < part[1] && i < name->length; i++)
		bytes_add_byte(data, name->data[i]);
}

static void add_value(const struct display *display, const struct request *request,
		      struct bytes *data)
{
	int code = display_code(display, request->setting);

	if (request->setting->kind == TEXT) {
		add_name_part(display_text(display, request->setting), request->code, data);
		return;
	}
	/* An input's code of one byte is how some units report the tuner. */
	if (request->code == INPUT && code > 0xff)
		bytes_add_byte(data, code >> 8);
	else if (request->code != INPUT && request->code != POWER)
		bytes_add_byte(data, DIRECT);
	bytes_add_byte(data, code);
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	bool reports = outcome == DONE && !request->is_set;
	bool repeats = outcome == DONE && request->is_set && display->options.sony.long_ack;
	struct bytes data;

	data.length = 0;
	if (reports)
		add_value(display, request, &data);
	else if (repeats)
		bytes_add(&data, request->data, request->data_length);
	bytes_add_byte(reply, ANSWER);
	bytes_add_byte(reply, status_of(request, outcome));
	if (reports || repeats || (outcome != DONE && display->options.sony.long_refusal)) {
		bytes_add_byte(reply, (int)data.length + 1);
		bytes_add(reply, data.data, data.length);
	}
	bytes_add_byte(reply, sum_of(reply->data, reply->length));
}

const struct protocol sony_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
	.highest_code = 0xffff,
};
