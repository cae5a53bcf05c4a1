// SPDX-License-Identifier: GPL-2.0
/*
 * ":01S" or ":01G", the command, three decimal digits, CR. A query is answered by ":01r" and the
 * same, a set by "401+", and a refusal is "401-". One command serves power and the backlight.
 */
#include <string.h>

#include "ascii_frame.h"

#define FRAME_LENGTH	9
#define POWER		0x30
#define GET_TEXT	'S'

enum { AT_ID = 1, AT_TYPE = 3, AT_COMMAND, AT_DIGITS };
enum { DARK, LIT, STANDBY, WAKE };

/* The ascii protocol's frames for ID 1 pass this too, and are refused. */
static bool is_for_01(const unsigned char *line, size_t length)
{
	return length > AT_COMMAND && !memcmp(line + AT_ID, "01", 2);
}

static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	if (data[length - 1] != '\r')
		return 0;
	if (length > FRAME_LENGTH && is_for_01(data + length - FRAME_LENGTH, FRAME_LENGTH))
		return FRAME_LENGTH;
	return length;
}

static int number_of(const struct request *request)
{
	return ascii_number(request->data, ASCII_USUAL_DIGITS, 10);
}

static enum outcome decode_power_set(const struct display *display, struct request *request)
{
	int number = number_of(request);

	if (number == STANDBY && display->options.colon.fake_standby &&
	    display_value(display, "power"))
		number = DARK;
	request->setting = setting_find(display->model,
					number >= STANDBY ? "power" : "backlight_power");
	request->value = number == LIT || number == WAKE;
	return number < DARK || number > WAKE ? BAD_VALUE : DONE;
}

static enum outcome decode_get(const struct display *display, struct request *request)
{
	int number = number_of(request);

	if (request->code == GET_TEXT && display->options.colon.has_texts && number > 0 &&
	    number <= 0xff) {
		request->code = CODE_PAIR(GET_TEXT, number);
		number = 0;
	}
	if (!request_add_all(request, display->model))
		return BAD_COMMAND;
	request->is_power_query = request->code == POWER;
	return number ? BAD_VALUE : DONE;
}

static enum outcome decode_command(const struct display *display, const unsigned char *frame,
				   size_t length, struct request *request)
{
	if (length != FRAME_LENGTH || frame[0] != ':' ||
	    (frame[AT_TYPE] != 'S' && frame[AT_TYPE] != 'G'))
		return BAD_COMMAND;
	request->is_set = frame[AT_TYPE] == 'S';
	request->code = frame[AT_COMMAND];
	request->data = frame + AT_DIGITS;
	request->digits = ASCII_USUAL_DIGITS;
	if (!request->is_set)
		return decode_get(display, request);
	if (request->code == POWER)
		return decode_power_set(display, request);
	request->setting = setting_by_code(display->model, true, request->code);
	return ascii_decode_set(request, 10);
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	if (frame[length - 1] != '\r')
		return false;
	*request = (struct request){ .id = NO_ID, .syntax = BAD_COMMAND };
	if (!is_for_01(frame, length))
		return display->options.refuses_junk;
	request->syntax = decode_command(display, frame, length, request);
	if (request->syntax == BAD_COMMAND && display->options.ignores_unknown) {
		request->syntax = UNHEARD;
		/* Or standby would refuse it. */
		request->works_in_standby = true;
	}
	return true;
}

static bool is_dangerous(const struct display *display, const struct request *request)
{
	/* Touch off, power-off with no signal, timers, and the start of an app. */
	static const unsigned char commands[] = { 0x44, 0x46, 0x47, 0xe2 };

	(void)display;
	return request->is_set && memchr(commands, request->code, sizeof(commands));
}

static bool conceals(const struct display *display, const struct setting *setting)
{
	return setting_is(setting, "backlight_power") && !display_value(display, "power");
}

static void changed(struct display *display, const struct setting *setting)
{
	if (setting_is(setting, "power") && display->options.colon.wake_lights &&
	    display_value(display, "power") && !display_value(display, "backlight_power"))
		display_change(display, setting_find(display->model, "backlight_power"), 1,
			       BY_SIDE_EFFECT);
}

static int power_code(const struct display *display, const struct setting *power)
{
	if (display->codes[display_slot(display, power)] != USUAL_CODE)
		return display_code(display, power);
	if (!display_value(display, "power"))
		return STANDBY;
	if (!display_value(display, "backlight_power"))
		return DARK;
	return display->options.colon.on_reads_003 ? WAKE : LIT;
}

static void add_report(const struct display *display, const struct request *request,
		       struct bytes *reply)
{
	const struct setting *setting = request->setting;
	const struct text *text = display_text(display, setting);

	if (setting->kind == TEXT) {
		bytes_printf(reply, ":01r%c%d ", GET_TEXT, number_of(request));
		bytes_add(reply, text->data, text->length);
	} else {
		bytes_printf(reply, ":01r%c%03d", request->code,
			     request->code == POWER ? power_code(display, setting) :
						      display_code(display, setting));
	}
	bytes_add_byte(reply, '\r');
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	if (outcome != DONE)
		bytes_printf(reply, "401-\r");
	else if (!request->is_set)
		add_report(display, request, reply);
	else if (request->code != POWER || number_of(request) != WAKE ||
		 display->options.colon.wake_ack)
		bytes_printf(reply, "401+\r");
}

const struct protocol colon_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
	.conceals = conceals,
	.changed = changed,
	.highest_code = ASCII_HIGHEST_NUMBER,
	.ends_at_cr = true,
};
