// SPDX-License-Identifier: GPL-2.0
/*
 * length ID(2) type command digits CR, or without an ID: 5 command digits CR.
 * The type is s for a set and g for a get. ViewSonic's backlight has A and a instead.
 * The length byte is '0' plus the number of bytes before the CR.
 */
#include <ctype.h>

#include "faults.h"
#include "protocol.h"

#define HEADER_LENGTH		5
#define SHORT_SET_LENGTH	5
#define USUAL_DIGITS		3
#define PADDED_LENGTH		32
#define LINK_TEST		0x7a
#define NUMBERED_PIECE		2
#define NUMBERED_HOURS_FRAMES	4
#define NUMBERED_TEXT_FRAMES	6

static bool is_addressed(const unsigned char *body, size_t length)
{
	return length >= 4 && isdigit(body[1]) && isdigit(body[2]) && isalpha(body[3]);
}

static bool length_is_right(const unsigned char *body, size_t length)
{
	return body[0] == '0' + length;
}

static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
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

static int parse_digits(const unsigned char *digits, int count, int base)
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

static enum outcome decode_set(const unsigned char *digits, struct request *request)
{
	int wire;

	if (!request->setting)
		return BAD_COMMAND;
	if (request->digits != USUAL_DIGITS)
		return BAD_VALUE;
	wire = parse_digits(digits, USUAL_DIGITS, request->setting->kind == CHOICE ? 16 : 10);
	request->value = setting_from_wire(request->setting, wire);
	return wire < 0 ? BAD_VALUE : DONE;
}

static enum outcome decode_get(const struct model *model, int code, const unsigned char *digits,
			       const struct request *request)
{
	if (!request->setting && !(model->viewsonic_dialect && code == LINK_TEST))
		return BAD_COMMAND;
	for (int i = 0; i < request->digits; i++)
		if (digits[i] != '0')
			return BAD_VALUE;
	return DONE;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	const struct model *model = display->model;
	size_t body = length - 1, header;
	int type = 's', code;

	if (frame[body] != '\r')
		return false;
	*request = (struct request){ .id = NO_ID, .is_set = true, .syntax = BAD_COMMAND };
	if (is_addressed(frame, body)) {
		request->id = parse_digits(frame + 1, 2, 10);
		type = frame[3];
		request->is_set = type == 's' || type == 'A';
		header = HEADER_LENGTH;
	} else if (model->works_without_id && frame[0] == '0' + SHORT_SET_LENGTH) {
		header = 2;
	} else {
		return false;
	}
	if (body < header || !length_is_right(frame, body))
		return true;

	request->code = frame[header - 1];
	request->digits = (int)(body - header);
	code = type == 's' || type == 'g' ? request->code : CODE_PAIR(type, request->code);
	request->setting = setting_by_code(model, request->is_set, code);
	if (request->is_set)
		request->syntax = decode_set(frame + header, request);
	else
		request->syntax = decode_get(model, code, frame + header, request);
	return true;
}

static int digits_of(const struct setting *setting)
{
	return setting && setting->digits ? setting->digits : USUAL_DIGITS;
}

static bool unit_knows(const struct display *display, const struct request *request)
{
	const struct setting *setting = request->setting;

	if (request->is_set)
		return true;
	if (!display->model->viewsonic_dialect) {
		if (setting_is(setting, "power") && !display->options.power_query)
			return false;
		if (setting->kind == TEXT && display->options.long_firmware_request)
			return request->digits == setting->max;
	}
	return request->digits == digits_of(setting);
}

/* Starts a frame whose length byte finish() fills in. */
static void begin(struct bytes *frame, int id, int type)
{
	bytes_add_byte(frame, 0);
	if (id != NO_ID)
		bytes_printf(frame, "%02d", id);
	bytes_add_byte(frame, type);
}

static void finish(struct bytes *frame)
{
	/* ViewSonic marks its 32-byte replies with '2'. */
	frame->data[0] = frame->length == PADDED_LENGTH ? '2' : '0' + frame->length;
	bytes_add_byte(frame, '\r');
}

static void pad(struct bytes *frame, size_t length, int filler)
{
	while (frame->length < length)
		bytes_add_byte(frame, filler);
}

static void add_value(const struct display *display, const struct setting *setting,
		      struct bytes *frame)
{
	bool viewsonic = display->model->viewsonic_dialect;
	int slot = display_slot(display, setting);
	int wire = setting_to_wire(setting, display->values[slot]);

	if (setting->kind == TEXT) {
		bytes_add(frame, display->texts[slot].data, display->texts[slot].length);
		if (viewsonic)
			pad(frame, PADDED_LENGTH, '\0');
		else
			pad(frame, HEADER_LENGTH + setting->max, ' ');
	} else if (viewsonic && setting_is(setting, "operating_hours")) {
		bytes_printf(frame, "%06d", wire);
		pad(frame, PADDED_LENGTH, '\0');
	} else if (viewsonic && setting_is(setting, "input")) {
		bytes_printf(frame, "%d%02X", display_value(display, "signal"), wire);
	} else if (setting->kind == CHOICE) {
		bytes_printf(frame, "%03X", wire);
	} else if (!viewsonic && setting->min < 0) {
		bytes_printf(frame, "%+0*d", digits_of(setting), wire);
	} else {
		bytes_printf(frame, "%0*d", digits_of(setting), wire);
	}
}

static int id_on_wire(const struct display *display)
{
	bool dropped = display->model->viewsonic_dialect && display->options.short_standby &&
		       !display_value(display, "power");

	return dropped ? NO_ID : display->id;
}

static bool comes_numbered(const struct display *display, const struct setting *setting)
{
	return display->model->viewsonic_dialect && display->options.numbered_replies && setting &&
	       (setting->kind == TEXT || setting_is(setting, "operating_hours"));
}

/* Each frame's value is its number, from 1, and two characters: 4321 is 100, 200, 343, 421. */
static void add_numbered_frames(const struct display *display, const struct setting *setting,
				struct bytes *reply)
{
	size_t frames = setting->kind == TEXT ? NUMBERED_TEXT_FRAMES : NUMBERED_HOURS_FRAMES;
	int slot = display_slot(display, setting);
	struct bytes value = { 0 }, frame;

	if (setting->kind == TEXT)
		bytes_add(&value, display->texts[slot].data, display->texts[slot].length);
	else
		bytes_printf(&value, "%0*d", (int)frames * NUMBERED_PIECE, display->values[slot]);
	for (size_t i = 0; i < frames; i++) {
		if (i)
			add_line_end(reply);
		frame.length = 0;
		begin(&frame, id_on_wire(display), 'r');
		bytes_printf(&frame, "%c%zu", setting->get, i + 1);
		bytes_add(&frame, value.data + i * NUMBERED_PIECE, NUMBERED_PIECE);
		finish(&frame);
		bytes_add(reply, frame.data, frame.length);
	}
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	int verdict = outcome == DONE ? '+' : '-';

	if (request->id == NO_ID) {
		bytes_printf(reply, "%c\r", verdict);
		return;
	}
	if (outcome == DONE && comes_numbered(display, request->setting)) {
		add_numbered_frames(display, request->setting, reply);
		return;
	}
	if (outcome != DONE || request->is_set) {
		begin(reply, id_on_wire(display), verdict);
	} else {
		begin(reply, id_on_wire(display), 'r');
		bytes_add_byte(reply, request->code);
		if (request->setting)
			add_value(display, request->setting, reply);
		else
			bytes_printf(reply, "000");
	}
	finish(reply);
}

void ascii_announcement(const struct display *display, const struct setting *setting,
			struct bytes *frame)
{
	static const char * const announced[] = {
		"power", "input", "brightness", "volume", "mute",
	};
	const struct request query = {
		.id = display->id, .code = setting->get, .setting = setting,
	};

	for (int i = 0; i < COUNT_OF(announced); i++)
		if (setting_is(setting, announced[i]))
			encode(display, &query, DONE, frame);
}

void ascii_key_frame(const struct display *display, int code, struct bytes *frame)
{
	int id = display->id == NO_ID ? display_value(display, "display_id") : display->id;

	if (display->options.key_layout == KEYS_WITH_ID)
		bytes_printf(frame, "6%02dp", id);
	else
		bytes_add_byte(frame, display->options.key_layout == KEYS_BINARY ? 0x03 : '3');
	bytes_printf(frame, "%02X\r", code);
}

const struct protocol ascii_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.unit_knows = unit_knows,
	.encode = encode,
};
