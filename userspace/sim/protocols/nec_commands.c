// SPDX-License-Identifier: GPL-2.0
/* The commands. Each has a layout of its own, in the request and in the reply. */
#include <string.h>

#include "nec.h"

#define GET_POWER	COMMAND(0x01d6)
#define SET_POWER	COMMAND(0xc203d6)
#define DIAGNOSIS	COMMAND(0xb1)
#define KEY		COMMAND(0xc210)
#define GET_CLOCK	COMMAND(0xc211)
#define SET_CLOCK	COMMAND(0xc212)
#define FIRMWARE	COMMAND(0xca0200)

/* year month day weekday hour minute summer-time */
enum { AT_WEEKDAY = 3, CLOCK_BYTES = 7 };

static const struct command {
	const char *request;
	const char *reply;	/* how it starts; rr is the result */
	bool is_set;
	int digits;		/* that follow the request */
	int echoed;		/* of those, in the reply */
} commands[] = {
	{ "01D6", "02rrD6000004", false, 0, 0 },
	{ "C203D6", "rrC203D6", true, 4, 4 },
	{ "B1", "A1", false, 0, 0 },
	{ "0C", "000C", true, 0, 0 },
	{ "C210", "C310", true, 6, 4 },
	{ "C211", "C311", false, 0, 0 },
	{ "C212", "C312rr", true, 2 * CLOCK_BYTES, 2 * CLOCK_BYTES },
	{ "C216", "C316", false, 0, 0 },
	{ "C217", "C317", false, 0, 0 },
	{ "CA0200", "CB02rr00", false, 0, 0 },
	{ "CA0102", "CB0102rr", false, 0, 0 },
	{ "CA0103", "CB0103rr", true, 2, 0 },
	{ "CA0B00", "CB0B00", false, 0, 0 },
	{ "CA0B01", "CB0B01rr", true, 2, 0 },
};

static int code_of(const struct command *command)
{
	return COMMAND(hex_number((const unsigned char *)command->request,
				  (int)strlen(command->request)));
}

static const struct command *command_in(const unsigned char *body, int length)
{
	for (int i = 0; i < COUNT_OF(commands); i++) {
		int name = (int)strlen(commands[i].request);

		if (length == name + commands[i].digits &&
		    !strncasecmp((const char *)body, commands[i].request, name))
			return &commands[i];
	}
	return NULL;
}

static void decode_clock(const struct display *display, struct request *request)
{
	const unsigned char *digits = request->data;

	request_add(request, setting_find(display->model, "daylight_saving"), 0);
	for (int i = 0, field = 0; i < CLOCK_BYTES; i++, digits += 2)
		if (i != AT_WEEKDAY)
			request_give_code(request, field++, hex_number(digits, 2));
}

enum outcome nec_decode_command(const struct display *display, struct request *request)
{
	const struct command *command = command_in(request->data, request->data_length);
	int code;

	if (!command) {
		code = request->data_length < 4 ? -1 : hex_number(request->data, 4);
		request->code = COMMAND(code < 0 ? 0 : code);
		request->is_set = true;
		return DAMAGED;
	}
	request->code = code_of(command);
	request->is_set = command->is_set;
	request->data += request->data_length - command->digits;
	request->data_length = command->digits;
	for (int i = 0; i < command->digits; i++)
		if (hex_digit(request->data[i]) < 0)
			return DAMAGED;
	request_add_all(request, display->model);
	if (request->code == SET_CLOCK) {
		decode_clock(display, request);
		return DONE;
	}
	/* What follows a key's four digits is how often it is pressed. */
	code = hex_number(request->data, command->digits < 4 ? command->digits : 4);
	request_give_code(request, 0, code);
	if (request->code == SET_POWER && !nec_can_write_power(code))
		return BAD_VALUE;
	return request->code == KEY && !setting_accepts(request->setting, code) ? NO_EFFECT : DONE;
}

static void add_diagnosis(const struct display *display, const struct request *request,
			  struct bytes *body)
{
	size_t start = body->length;

	for (int i = 0; i < request->field_count; i++) {
		int code = display_code(display, request->fields[i].setting) & 0xff;

		if (code)
			bytes_printf(body, "%02X", code);
	}
	if (body->length == start)
		bytes_printf(body, "00");
}

static void add_clock(const struct display *display, const struct request *request,
		      struct bytes *body)
{
	for (int i = 0; i < request->field_count; i++) {
		if (i == AT_WEEKDAY)
			bytes_printf(body, "%02X", clock_weekday(display));
		bytes_printf(body, "%02X",
			     display_code(display, request->fields[i].setting) & 0xff);
	}
	bytes_printf(body, "%02X", display_value(display, "daylight_saving"));
}

static void add_value(const struct display *display, const struct request *request,
		      struct bytes *body)
{
	const struct text *text = display_text(display, request->setting);

	if (request->code == DIAGNOSIS)
		add_diagnosis(display, request, body);
	else if (request->code == GET_CLOCK)
		add_clock(display, request, body);
	else if (request->code == FIRMWARE)
		bytes_add(body, text->data, text->length);
	else if (request->setting->kind == TEXT)
		for (size_t i = 0; i < text->length; i++)
			bytes_printf(body, "%02X", text->data[i]);
	else
		bytes_printf(body, "%0*X", request->code == GET_POWER ? 4 : 2,
			     display_code(display, request->setting));
}

void nec_encode_command(const struct display *display, const struct request *request, bool done,
			struct bytes *body)
{
	const struct command *command = commands;
	const char *result;

	while (code_of(command) != request->code)
		command++;
	result = strstr(command->reply, "rr");
	if (!done && !result)
		return;
	if (request->code == KEY && display->options.nec.old_key_reply) {
		bytes_printf(body, "00C210%.6s", (const char *)request->data);
		return;
	}
	if (result)
		bytes_printf(body, "%.*s%02X%s", (int)(result - command->reply), command->reply,
			     !done, result + 2);
	else
		bytes_printf(body, "%s", command->reply);
	if (request->is_set)
		bytes_add(body, request->data, command->echoed);
	else if (done)
		add_value(display, request, body);
	else if (request->setting->kind != TEXT)
		bytes_printf(body, request->code == GET_POWER ? "0000" : "00");
}
