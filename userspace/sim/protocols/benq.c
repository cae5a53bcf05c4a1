// SPDX-License-Identifier: GPL-2.0
/*
 * BenQ's commands, in the frames of ascii_frame.c. Every code is decimal. Power has three states:
 * 000 is dark but running, 001 is on, and 002 is standby.
 */
#include "ascii_frame.h"

#define GET_TEXT	0x20
#define SET_POWER	0x21
#define RESET_PICTURE	0x26
#define SET_BASS	0x38
#define SET_REMOTE	0x42
#define LOCK_ALL_KEYS	0x43

#define DARK		0
#define STANDBY		2
#define REBOOT		3
#define PASS_THROUGH	2
#define FIRMWARE	0x04
/* A selector, then NULs in the query and characters in the reply. */
#define TEXT_BYTES	15

static bool is_dark(const struct display *display)
{
	return !display->options.benq.first_generation &&
	       display_code(display, setting_find(display->model, "power")) == DARK;
}

static int digits_of(const struct setting *setting)
{
	return setting->digits ? setting->digits : ASCII_USUAL_DIGITS;
}

static enum outcome decode_text_query(const struct model *model, struct request *request)
{
	if (request->digits != TEXT_BYTES)
		return BAD_VALUE;
	for (int i = 1; i < TEXT_BYTES; i++)
		if (request->data[i])
			return BAD_VALUE;
	request->setting = setting_by_code(model, false, CODE_PAIR(GET_TEXT, request->data[0]));
	return request->setting ? DONE : BAD_VALUE;
}

static enum outcome decode_get(const struct model *model, struct request *request)
{
	if (request->code == GET_TEXT)
		return decode_text_query(model, request);
	request->setting = setting_by_code(model, false, request->code);
	if (!request->setting)
		return BAD_COMMAND;
	if (request->digits != digits_of(request->setting))
		return BAD_VALUE;
	return ascii_decode_get(request);
}

static int number_of(const struct request *request)
{
	return request->digits == ASCII_USUAL_DIGITS ?
	       ascii_number(request->data, ASCII_USUAL_DIGITS, 10) : -1;
}

static enum outcome decode_set(const struct display *display, struct request *request)
{
	const struct setting *setting = setting_by_code(display->model, true, request->code);
	int number = number_of(request);

	if (!setting)
		return BAD_COMMAND;
	/* As a field, power keeps its code, which tells the two kinds of "off" apart. */
	request_add(request, setting, number);
	if (request->code == SET_POWER && number == STANDBY &&
	    display->options.benq.first_generation)
		return BAD_VALUE;
	return number < 0 ? BAD_VALUE : DONE;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	int type;

	if (!ascii_split(display, frame, length, request, &type))
		return false;
	if (type == 's')
		request->syntax = decode_set(display, request);
	else if (type == 'g')
		request->syntax = decode_get(display->model, request);
	request->works_in_standby = is_dark(display);
	return true;
}

static bool is_deaf(const struct display *display)
{
	return display_shows(display, "remote", "pass-through-deaf");
}

static bool is_dangerous(const struct display *display, const struct request *request)
{
	(void)display;
	if (!request->is_set)
		return false;
	if (request->code == SET_POWER)
		return number_of(request) == REBOOT;
	if (request->code == SET_REMOTE)
		return number_of(request) >= PASS_THROUGH;
	/* To a Planar or a ViewSonic these are everyday settings. */
	return request->code == RESET_PICTURE || request->code == SET_BASS ||
	       request->code == LOCK_ALL_KEYS;
}

static bool conceals(const struct display *display, const struct setting *setting)
{
	return setting_is(setting, "mute") && display->options.benq.dark_mute && is_dark(display);
}

static void add_value(const struct display *display, const struct request *request,
		      struct bytes *reply)
{
	const struct setting *setting = request->setting;
	const struct text *text = display_text(display, setting);

	bytes_add_byte(reply, request->code);
	if (setting->kind != TEXT) {
		bytes_printf(reply, "%0*d", digits_of(setting),
			     conceals(display, setting) ? 1 : display_code(display, setting));
		return;
	}
	bytes_add_byte(reply, request->data[0]);
	bytes_add(reply, text->data, text->length);
	ascii_pad(reply, ASCII_HEADER_LENGTH + TEXT_BYTES, '\0');
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	bool reports = outcome == DONE && !request->is_set;

	if (request->id == NO_ID)
		return;
	if (outcome != DONE)
		ascii_begin(reply, display->options.benq.refuses_as_01 ? 1 : display->id, '-');
	else
		ascii_begin(reply, display->id, reports ? 'r' : '+');
	if (reports)
		add_value(display, request, reply);
	ascii_finish(reply);
	if (reports && display->options.benq.odd_length && request->code == GET_TEXT &&
	    request->data[0] == FIRMWARE)
		reply->data[0] = '@';
}

const struct protocol benq_protocol = {
	.frame_at_end = ascii_frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_deaf = is_deaf,
	.is_dangerous = is_dangerous,
	.conceals = conceals,
	.highest_code = ASCII_HIGHEST_NUMBER,
	.ends_at_cr = true,
};
