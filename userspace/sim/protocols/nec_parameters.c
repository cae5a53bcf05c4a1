// SPDX-License-Identifier: GPL-2.0
/*
 * "code" asks and "code value" sets, in four digits each. The answer to both is
 * "result code kind maximum value", where a set's value is merely the one that was asked for.
 */
#include "nec.h"

#define DIGITS		4
#define POWER		0x00d6
#define INPUT		0x0060
#define MORE_INPUTS	0x1106
#define TEMPERATURE	0x0279
#define HDMI3		0x82
#define HDMI4		0x83

static int maximum_of(const struct display *display, const struct setting *setting)
{
	int own = display->options.nec.maximum;

	if (setting_is_among(setting, "brightness sharpness color tint"))
		return own < setting->max ? own : setting->max;
	if (setting_is(setting, "sensor"))
		return display->options.nec.sensors;
	if (setting_is(setting, "input") && display->options.nec.input_maximum)
		return display->options.nec.input_maximum & 0xffff;
	if (setting->kind == SENSOR)
		return 0xffff;
	return setting->words ? choice_highest(setting->words) : setting->max;
}

static const struct setting *find(const struct display *display, const struct request *request)
{
	const struct model *model = display->model;
	const struct setting *setting = setting_by_code(model, request->is_set, request->code);

	if (request->code == POWER)
		return setting_find(model, "power");
	if (request->code == MORE_INPUTS && display->options.nec.needs_1106)
		return setting_find(model, "input");
	if (setting_is_among(setting, "sensor temp1_input") && !display->options.nec.sensors)
		return NULL;
	if (setting && request->code == TEMPERATURE)
		return setting + display_value(display, "sensor") - 1;
	return setting;
}

static bool takes(const struct display *display, const struct request *request, int code)
{
	const struct setting *setting = request->setting;

	if (request->code == INPUT && display->options.nec.needs_1106 &&
	    (code == HDMI3 || code == HDMI4))
		return false;
	if (setting->kind == RANGE && code > maximum_of(display, setting))
		return false;
	return setting_accepts(setting, request->value);
}

enum outcome nec_decode_parameter(const struct display *display, struct request *request)
{
	const struct setting *setting;
	int code;

	if (request->data_length != (request->is_set ? 2 * DIGITS : DIGITS))
		return DAMAGED;
	request->code = hex_number(request->data, DIGITS);
	request->data += DIGITS;
	request->data_length -= DIGITS;
	code = hex_number(request->data, request->data_length);
	if (request->code < 0 || code < 0)
		return DAMAGED;
	setting = find(display, request);
	if (!setting)
		return BAD_COMMAND;
	request_add(request, setting, code);
	request->works_in_standby = request->code == INPUT && !request->is_set;
	if (!request->is_set)
		return DONE;
	if (request->code == POWER && !nec_can_write_power(code))
		return BAD_VALUE;
	return takes(display, request, code) ? DONE : NO_EFFECT;
}

void nec_encode_parameter(const struct display *display, const struct request *request, bool done,
			  struct bytes *body)
{
	int value = hex_number(request->data, request->data_length);
	int maximum = done ? maximum_of(display, request->setting) : 0;

	if (done && !request->is_set) {
		value = display_code(display, request->setting);
		/* It stays within a maximum that an option has lowered. */
		if (request->setting->kind == RANGE && value > maximum &&
		    value <= request->setting->max)
			value = maximum;
	}
	bytes_printf(body, "%02X%04X%02X%04X%04X", !done, request->code, display->options.nec.kind,
		     maximum, value & 0xffff);
}
