// SPDX-License-Identifier: GPL-2.0
/*
 * "ka 01 ff" CR: two letters, the ID and one or more values, in hex. A last value of ff asks.
 * The answer is "a 01 OK01x" or "a 01 NGffx": it names only the second letter.
 */
#include <ctype.h>

#include "protocol.h"

#define ASKS		0xff
#define VALUES_MAX	32
#define ID_DIGITS_MAX	3

#define POWER		CODE_PAIR('k', 'a')
#define KEY		CODE_PAIR('m', 'c')
#define SET_WALL	CODE_PAIR('d', 'd')
#define GET_WALL	CODE_PAIR('d', 'z')
#define TIME		CODE_PAIR('f', 'x')
#define SETUP		CODE_PAIR('s', 'n')
#define STATE		CODE_PAIR('s', 'v')
#define PANEL_STATE	CODE_PAIR(STATE, 0x03)

#define RESTART		0x02

/* Whatever came since the last CR is the command, so junk before it spoils it. */
static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	return data[length - 1] == '\r' ? length : 0;
}

static bool has_sub_command(const struct request *request)
{
	return request->code > 0xffff;
}

static int letters_of(const struct request *request)
{
	return has_sub_command(request) ? request->code >> 8 : request->code;
}

static int value_at(const struct request *request, size_t index)
{
	return hex_number(request->data + 3 * index + 1, 2);
}

/* Leaves data at the space before the first value, and data_length the number of values. */
static bool split(const unsigned char *frame, size_t length, struct request *request)
{
	const unsigned char *end = frame + length - 1, *id = frame + 3, *next = id;

	if (length < sizeof("ka 1 00") || *end != '\r' || !islower(frame[0]) ||
	    !islower(frame[1]) || frame[2] != ' ')
		return false;
	while (isxdigit(*next))
		next++;
	if (next == id || next - id > ID_DIGITS_MAX || next == end || (end - next) % 3)
		return false;
	*request = (struct request){
		.id = hex_number(id, (int)(next - id)),
		.code = CODE_PAIR(frame[0], frame[1]),
		.data = next,
		.data_length = (int)(end - next) / 3,
	};
	for (; next < end; next += 3)
		if (*next != ' ' || hex_number(next + 1, 2) < 0)
			return false;
	return request->data_length <= VALUES_MAX;
}

/* Columns in the high digit, rows in the low. Up to one by one is off, and keeps the sizes. */
static enum outcome decode_wall(struct request *request)
{
	int width = value_at(request, 0) >> 4, height = value_at(request, 0) & 15;
	bool on = width > 1 || height > 1;

	request_give_code(request, 0, on);
	request_give_code(request, 1, width);
	request_give_code(request, 2, height);
	if (!on)
		request->field_count = 1;
	return request->data_length == 1 ? DONE : BAD_VALUE;
}

static enum outcome decode_values(struct request *request)
{
	if (request->code == SET_WALL)
		return decode_wall(request);
	request->sets_second = request->code == TIME;
	if (request->data_length != request->field_count + request->sets_second)
		return BAD_VALUE;
	for (int i = 0; i < request->field_count; i++)
		request_give_code(request, i, value_at(request, i));
	if (request->sets_second)
		request->second = value_at(request, request->field_count);
	return DONE;
}

static bool is_held_back(const struct display *display, const struct request *request)
{
	int tiles = display_value(display, "wall_width") * display_value(display, "wall_height");
	bool plays = display_shows(display, "input", "internal");

	if (plays && display->options.player_locks)
		return request->code != POWER && request->code != KEY;
	if (setting_is(request->setting, "wall_position"))
		return !display_value(display, "wall") ||
		       (request->is_set && request->value > tiles);
	if (!request->is_set)
		return false;
	if (setting_is(request->setting, "backlight"))
		return display_shows(display, "power_save", "auto") ||
		       display_shows(display, "power_save", "high");
	return plays && setting_is(request->setting, "osd") && request->value;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	if (!split(frame, length, request))
		return false;
	if ((request->code == SETUP || request->code == STATE) && request->data_length > 1) {
		request->code = CODE_PAIR(request->code, value_at(request, 0));
		request->data += 3;
		request->data_length--;
	}
	/* To these two, ff is a value like any other. */
	request->is_set = request->data_length > 1 || value_at(request, 0) != ASKS ||
			  request->code == SET_WALL || request->code == KEY;
	if (request->code == PANEL_STATE && !request->is_set)
		return true;
	if (!request_add_all(request, display->model))
		request->syntax = display->options.ignores_unknown ? UNHEARD : BAD_COMMAND;
	else if (request->is_set)
		request->syntax = decode_values(request);
	if (request->syntax == DONE && is_held_back(display, request))
		request->syntax = NOT_NOW;
	return true;
}

static bool is_dangerous(const struct display *display, const struct request *request)
{
	int value = value_at(request, 0);

	(void)display;
	switch (request->code) {
	case POWER:
		return value == RESTART;
	case KEY:			/* the service menus */
		return value == 0xfb || value == 0xff;
	case CODE_PAIR('f', 'k'):	/* reset */
	case CODE_PAIR('j', 'p'):	/* white wash */
	case CODE_PAIR(SETUP, 0x80):	/* network */
	case CODE_PAIR(SETUP, 0x81):
	case CODE_PAIR(SETUP, 0x82):
	case CODE_PAIR(SETUP, 0xa7):	/* password */
		return true;
	default:
		return false;
	}
}

static bool stays_awake(const struct display *display)
{
	return !display_shows(display, "standby_mode", "power-off");
}

static void add_text(const struct display *display, const struct setting *setting,
		     struct bytes *reply)
{
	const struct text *text = display_text(display, setting);

	for (size_t i = 0; i < text->length; i++)
		if (setting_is(setting, "product_name"))
			bytes_printf(reply, "%02x", text->data[i]);
		else
			bytes_add_byte(reply, text->data[i]);
}

static void add_bytes(const struct display *display, const struct request *request,
		      struct bytes *reply)
{
	bool swapped = request->code == GET_WALL && display->options.wall_swapped;

	for (int i = 0; i < request->field_count; i++) {
		const struct field *field = &request->fields[swapped && i ? 3 - i : i];

		bytes_printf(reply, "%02x", display_code(display, field->setting) & 0xff);
	}
	if (request->code == TIME)
		bytes_printf(reply, "%02x", clock_second(display));
}

static void add_values(const struct display *display, const struct request *request,
		       struct bytes *reply)
{
	if (has_sub_command(request))
		bytes_printf(reply, "%02x", request->code & 0xff);
	if (request->is_set)
		for (int i = 0; i < request->data_length; i++)
			bytes_printf(reply, "%02x", value_at(request, i));
	else if (request->code == PANEL_STATE)
		bytes_printf(reply, "%02x", !display_value(display, "backlight_power"));
	else if (request->setting->kind == TEXT)
		add_text(display, request->setting, reply);
	else if (setting_is(request->setting, "operating_hours"))
		bytes_printf(reply, "%04x", display_code(display, request->setting));
	else
		add_bytes(display, request, reply);
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	int letter = letters_of(request) & 0xff;

	bytes_printf(reply, "%c %0*x ", display->options.lg.upper_case ? toupper(letter) : letter,
		     display->options.lg.short_id ? 1 : 2, display->id);
	if (outcome == DONE) {
		bytes_printf(reply, "OK");
		add_values(display, request, reply);
	} else {
		bytes_printf(reply, "NG%02x", value_at(request, 0));
	}
	bytes_add_byte(reply, 'x');
	if (display->options.lg.twice)
		bytes_add(reply, reply->data, reply->length);
}

const struct protocol lg_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
	.stays_awake = stays_awake,
	.highest_code = 0xff,
	.ends_at_cr = true,
};
