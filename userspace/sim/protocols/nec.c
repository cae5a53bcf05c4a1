// SPDX-License-Identifier: GPL-2.0
/*
 * 01 '0' to from type length(2) 02 body 03 check 0D. The host is '0', and ID 1 is 'A'.
 * The length counts from 02 to 03, and the check is the XOR from the first '0' to 03.
 * Types A, C and E are answered by B, D and F, or by the null message: a B that says BE.
 */
#include <ctype.h>

#include "nec.h"

#define SOH		0x01
#define STX		0x02
#define ETX		0x03
#define HOST		'0'
#define ALL		'*'
#define ID_0		0x40
#define EMPTY_LENGTH	11

#define POWER_ON	1
#define POWER_SAVE	2
#define POWER_OFF	4

enum { AT_TO = 2, AT_FROM, AT_TYPE, AT_LENGTH, AT_STX = AT_LENGTH + 2, AT_BODY };

static bool is_frame(const unsigned char *data, size_t length)
{
	return length >= EMPTY_LENGTH && data[0] == SOH && data[1] == '0' && data[AT_STX] == STX &&
	       hex_number(data + AT_LENGTH, 2) == (int)length - EMPTY_LENGTH + 2 &&
	       data[length - 3] == ETX && data[length - 1] == '\r';
}

/* The check can be any byte, so only the length tells where a frame ends. */
static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	return longest_frame_at_end(data, length, is_frame);
}

static bool has_lower_case(const unsigned char *frame, size_t length)
{
	for (size_t i = AT_LENGTH; i < length - 3; i++)
		if (islower(frame[i]))
			return true;
	return false;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	int to, type;

	if (!is_frame(frame, length) || frame[AT_FROM] != HOST)
		return false;
	to = frame[AT_TO];
	type = frame[AT_TYPE];
	if (to != ALL && to <= ID_0)
		return false;
	*request = (struct request){
		.id = to == ALL ? display->model->broadcast_id : to - ID_0,
		.is_set = type == 'E',
		.data = frame + AT_BODY,
		.data_length = (int)length - EMPTY_LENGTH,
		.syntax = DAMAGED,
	};
	if (xor_of(frame + 1, length - 2) ||
	    (has_lower_case(frame, length) && display_value(display, "power")))
		return true;
	if (type == 'A')
		request->syntax = nec_decode_command(display, request);
	else if (type == 'C' || type == 'E')
		request->syntax = nec_decode_parameter(display, request);
	return true;
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	bool understood = outcome != BUSY && request->syntax != DAMAGED;
	int type = 'B';
	struct bytes body;

	body.length = 0;
	if (understood && IS_COMMAND(request->code)) {
		nec_encode_command(display, request, outcome == DONE, &body);
	} else if (understood) {
		nec_encode_parameter(display, request, outcome == DONE, &body);
		type = request->is_set ? 'F' : 'D';
	}
	if (!body.length)
		bytes_printf(&body, "BE");
	bytes_printf(reply, "%c0%c%c%c%02zX%c", SOH, HOST, ID_0 + display->id, type,
		     body.length + 2, STX);
	bytes_add(reply, body.data, body.length);
	bytes_add_byte(reply, ETX);
	bytes_add_byte(reply, xor_of(reply->data + 1, reply->length - 1));
	bytes_add_byte(reply, '\r');
}

bool nec_can_write_power(int code)
{
	return code == POWER_ON || code == POWER_OFF;
}

static bool is_dangerous(const struct display *display, const struct request *request)
{
	static const int codes[] = {
		0x02cb, 0x0004, 0x0006, 0x0008,				/* resets */
		0x103e, 0x023e, 0x10c3,					/* port, ID, slot PC */
		COMMAND(0xca0a),					/* automatic IDs */
		COMMAND(0xc21d), COMMAND(0xca0c),			/* password */
		COMMAND(0xc205), COMMAND(0xc208), COMMAND(0xc209),	/* gamma tables */
	};

	(void)display;
	for (int i = 0; i < COUNT_OF(codes); i++)
		if (request->code == codes[i])
			return request->is_set;
	return false;
}

/* power and power_mode are two views of one code. */
static void changed(struct display *display, const struct setting *setting)
{
	const struct setting *power = setting_find(display->model, "power");
	const struct setting *mode = setting_find(display->model, "power_mode");
	int sleep_ms = display->options.nec.power_save_ms;

	if (setting == mode)
		display_report(display, power, display_code(display, mode), BY_SIDE_EFFECT);
	if (setting != power)
		return;
	display->values[display_slot(display, mode)] = display_code(display, power);
	display->codes[display_slot(display, mode)] = USUAL_CODE;
	if (sleep_ms && display_value(display, "power") && !display_value(display, "signal")) {
		display->off_at = now() + sleep_ms * MILLISECOND;
		display->off_code = POWER_SAVE;
	}
}

const struct protocol nec_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
	.changed = changed,
	.highest_code = 0xffff,
};
