// SPDX-License-Identifier: GPL-2.0
/* Planar's and ViewSonic's commands, in the frames of ascii_frame.c. */
#include "ascii_frame.h"
#include "faults.h"

#define LINK_TEST		0x7a
#define NUMBERED_PIECE		2
#define NUMBERED_HOURS_FRAMES	4
#define NUMBERED_TEXT_FRAMES	6

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	const struct model *model = display->model;
	int type, code;

	if (!ascii_split(display, frame, length, request, &type))
		return false;
	if (!type)
		return true;
	code = type == 's' || type == 'g' ? request->code : CODE_PAIR(type, request->code);
	request->setting = setting_by_code(model, request->is_set, code);
	if (request->is_set)
		request->syntax = ascii_decode_set(request, 16);
	else if (request->setting || (model->viewsonic_dialect && code == LINK_TEST))
		request->syntax = ascii_decode_get(request);
	return true;
}

static int digits_of(const struct setting *setting)
{
	return setting && setting->digits ? setting->digits : ASCII_USUAL_DIGITS;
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

static void add_value(const struct display *display, const struct setting *setting,
		      struct bytes *frame)
{
	bool viewsonic = display->model->viewsonic_dialect;
	int slot = display_slot(display, setting);
	int wire = setting_to_wire(setting, display->values[slot]);

	if (setting->kind == TEXT) {
		bytes_add(frame, display->texts[slot].data, display->texts[slot].length);
		if (viewsonic)
			ascii_pad(frame, ASCII_PADDED_LENGTH, '\0');
		else
			ascii_pad(frame, ASCII_HEADER_LENGTH + setting->max, ' ');
	} else if (viewsonic && setting_is(setting, "operating_hours")) {
		bytes_printf(frame, "%06d", wire);
		ascii_pad(frame, ASCII_PADDED_LENGTH, '\0');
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
		ascii_begin(&frame, id_on_wire(display), 'r');
		bytes_printf(&frame, "%c%zu", setting->get, i + 1);
		bytes_add(&frame, value.data + i * NUMBERED_PIECE, NUMBERED_PIECE);
		ascii_finish(&frame);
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
		ascii_begin(reply, id_on_wire(display), verdict);
	} else {
		ascii_begin(reply, id_on_wire(display), 'r');
		bytes_add_byte(reply, request->code);
		if (request->setting)
			add_value(display, request->setting, reply);
		else
			bytes_printf(reply, "000");
	}
	ascii_finish(reply);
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

static bool is_dangerous(const struct display *display, const struct request *request)
{
	(void)display;
	return request->is_set &&
	       setting_is_among(request->setting, "factory_reset restore_user_defaults display_id");
}

const struct protocol ascii_protocol = {
	.frame_at_end = ascii_frame_at_end,
	.decode = decode,
	.unit_knows = unit_knows,
	.encode = encode,
	.is_dangerous = is_dangerous,
	.ends_at_cr = true,
};
