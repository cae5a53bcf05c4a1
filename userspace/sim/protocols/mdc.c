// SPDX-License-Identifier: GPL-2.0
/*
 * AA command ID n data sum, answered by AA FF ID n 41|4E command values|error sum.
 * n counts the bytes between itself and the sum. A request with no data is a query.
 * Some commands have a sub-command as their first byte, in a query and in an ack too.
 */
#include <string.h>

#include "protocol.h"

#define START		0xaa
#define REPLY		0xff
#define ACK		0x41
#define NAK		0x4e
#define ERROR_CODE	0x01
#define NO_VALUE	0xff
#define EMPTY_LENGTH	5

enum { AT_COMMAND = 1, AT_ID, AT_COUNT, AT_DATA };

/* The commands that are more than one byte for each of their settings. */
#define STATUS		0x00
#define HOURS		0x83
#define WALL_LAYOUT	0x89
#define OSD_MESSAGES	0xa3
#define OLD_CLOCK	0xa7
#define NEW_CLOCK	0xc5

#define REBOOT		0x02
#define FIRST_YEAR	2000

static int sum_after_start(const unsigned char *frame, size_t length)
{
	int sum = 0;

	for (size_t i = 1; i < length; i++)
		sum += frame[i];
	return sum & 0xff;
}

static bool is_frame(const unsigned char *data, size_t length)
{
	return length >= EMPTY_LENGTH && data[0] == START &&
	       data[AT_COUNT] == length - EMPTY_LENGTH &&
	       data[length - 1] == sum_after_start(data, length - 1);
}

/* START also occurs as data and as the sum, so the count and the sum must both fit. */
static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	return longest_frame_at_end(data, length, is_frame);
}

static bool has_sub_command(int command)
{
	return command == 0xc6 || command == 0xca;
}

static int command_of(const struct request *request)
{
	return request->code > 0xff ? request->code >> 8 : request->code;
}

static enum outcome decode_status(const struct display *display, struct request *request)
{
	static const char * const names[] = { "power", "volume", "mute", "input", "aspect" };

	for (int i = 0; i < COUNT_OF(names); i++)
		request_add(request, setting_find(display->model, names[i]), 0);
	request->works_in_standby = true;
	return display->options.status_query ? DONE : BAD_COMMAND;
}

/* day hour minute [second] month year(2) am, with hours from 1 to 12 */
static enum outcome decode_clock(bool has_second, struct request *request)
{
	const unsigned char *time = request->data, *date = time + 3 + has_second;

	if (request->data_length != 7 + has_second || time[1] < 1 || time[1] > 12 || date[3] > 1)
		return BAD_VALUE;
	request_give_code(request, 0, time[0]);
	request_give_code(request, 1, time[1] % 12 + (date[3] ? 0 : 12));
	request_give_code(request, 2, time[2]);
	request_give_code(request, 3, date[0]);
	request_give_code(request, 4, (date[1] << 8 | date[2]) - FIRST_YEAR);
	request->sets_second = has_second;
	request->second = has_second ? time[3] : 0;
	return DONE;
}

/* The rows are in the divider's high nibble. A divider of 00 is no wall. */
static enum outcome decode_wall(const struct display *display, struct request *request)
{
	const unsigned char *data = request->data;
	int swapped = display->options.wall_swapped;

	if (request->data_length != 2 || (data[0] && !(data[0] >> 4 && data[0] & 15 && data[1])))
		return BAD_VALUE;
	request_give_code(request, swapped, data[0] & 15);
	request_give_code(request, !swapped, data[0] >> 4);
	request_give_code(request, 2, data[1]);
	return DONE;
}

static enum outcome decode_byte(const struct display *display, struct request *request)
{
	static const unsigned char only_read[] = { 0x1f, 0x22, 0x24, 0x32, 0x34 };
	/* The first byte picks one of the messages; 0 is the source's name. */
	int skipped = request->code == OSD_MESSAGES, code;

	if (request->data_length != 1 + skipped || (skipped && request->data[0]))
		return BAD_VALUE;
	code = request->data[skipped];
	request_give_code(request, 0, code);
	if (setting_is(request->setting, "input") && memchr(only_read, code, sizeof(only_read)))
		return BAD_VALUE;
	if (setting_is(request->setting, "tint") && code % 2)
		return BAD_VALUE;
	if (setting_is(request->setting, "aspect") && display_value(display, "wall"))
		return NOT_NOW;
	return DONE;
}

static enum outcome decode_data(const struct display *display, struct request *request)
{
	int command = request->code, clock = display->options.mdc.old_clock ? OLD_CLOCK : NEW_CLOCK;

	if (command == STATUS && !request->is_set)
		return decode_status(display, request);
	if (command == NEW_CLOCK && clock != NEW_CLOCK)
		return BAD_COMMAND;
	if (command == clock)
		request->code = NEW_CLOCK;
	request_add_all(request, display->model);
	request->code = command;
	if (!request->setting)
		return BAD_COMMAND;
	request->works_in_standby = setting_is_among(request->setting,
						     "remote keypad_lock all_keys_lock");
	if (command == WALL_LAYOUT && !display_value(display, "wall"))
		return NOT_NOW;
	if (!request->is_set)
		return DONE;
	if (command == clock)
		return decode_clock(clock == NEW_CLOCK, request);
	return command == WALL_LAYOUT ? decode_wall(display, request) :
					decode_byte(display, request);
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	if (!is_frame(frame, length))
		return false;
	*request = (struct request){
		.id = frame[AT_ID],
		.code = frame[AT_COMMAND],
		.data = frame + AT_DATA,
		.data_length = frame[AT_COUNT],
	};
	if (has_sub_command(request->code) && request->data_length) {
		request->code = CODE_PAIR(request->code, request->data[0]);
		request->data++;
		request->data_length--;
	}
	request->is_set = request->data_length > 0;
	request->syntax = decode_data(display, request);
	return true;
}

static bool is_dangerous(const struct display *display, const struct request *request)
{
	/* Reset, choice of port, IDs, loop-out, network, overheating, reboots, white balance. */
	static const unsigned char commands[] = { 0x9f, 0x1d, 0xfd, 0xb8, 0x1b, 0x85, 0x21, 0xfe };

	(void)display;
	if (setting_is(request->setting, "power") && request->is_set)
		return request->data[0] == REBOOT;
	return memchr(commands, command_of(request), sizeof(commands));
}

static bool lacks(const struct display *display, const struct setting *setting)
{
	return setting_is_audio(setting) && display->options.audio != AUDIO_YES;
}

static bool conceals(const struct display *display, const struct setting *setting)
{
	return lacks(display, setting) ||
	       (setting_is(setting, "mute") && !display_value(display, "power"));
}

static bool stays_awake(const struct display *display)
{
	return display_value(display, "network_standby");
}

static void add_bytes(const struct display *display, const struct request *request,
		      struct bytes *reply)
{
	for (int i = 0; i < request->field_count; i++) {
		const struct setting *setting = request->fields[i].setting;

		if (!conceals(display, setting))
			bytes_add_byte(reply, display_code(display, setting));
		else
			bytes_add_byte(reply, lacks(display, setting) ? NO_VALUE : 1);
	}
	/* The two timers that the status once had. */
	if (request->code == STATUS)
		bytes_add(reply, "\0\0", 2);
}

static void add_clock(const struct display *display, bool has_second, struct bytes *reply)
{
	int hour = display_value(display, "clock_hour");
	int year = display_value(display, "clock_year");

	bytes_add_byte(reply, display_value(display, "clock_day"));
	bytes_add_byte(reply, (hour + 11) % 12 + 1);
	bytes_add_byte(reply, display_value(display, "clock_minute"));
	if (has_second)
		bytes_add_byte(reply, clock_second(display));
	bytes_add_byte(reply, display_value(display, "clock_month"));
	bytes_add_byte(reply, year >> 8);
	bytes_add_byte(reply, year);
	bytes_add_byte(reply, hour < 12);
}

static void add_wall(const struct display *display, struct bytes *reply)
{
	int width = display_value(display, "wall_width");
	int height = display_value(display, "wall_height");

	bytes_add_byte(reply, display->options.wall_swapped ? width << 4 | height :
							      height << 4 | width);
	bytes_add_byte(reply, display_value(display, "wall_position"));
}

/* A count that is too big for its bytes stands still. */
static void add_hours(const struct display *display, int count, struct bytes *reply)
{
	int length = 2 + display->options.mdc.extra_hours_bytes;

	if (length == 2 && count > 0xffff)
		count = 0xffff;
	while (length--)
		bytes_add_byte(reply, count >> 8 * length);
}

static void add_values(const struct display *display, const struct request *request,
		       struct bytes *reply)
{
	const struct text *text = display_text(display, request->setting);

	if (has_sub_command(command_of(request)))
		bytes_add_byte(reply, request->code);
	if (request->is_set && request->code == OSD_MESSAGES)
		bytes_add_byte(reply, request->value);
	else if (request->is_set)
		bytes_add(reply, request->data, request->data_length);
	else if (request->setting->kind == TEXT)
		bytes_add(reply, text->data, text->length);
	else if (request->setting->kind == CLOCK)
		add_clock(display, request->code == NEW_CLOCK, reply);
	else if (request->code == WALL_LAYOUT)
		add_wall(display, reply);
	else if (request->code == HOURS)
		add_hours(display, display_code(display, request->setting), reply);
	else
		add_bytes(display, request, reply);
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	const unsigned char head[] = {
		START, REPLY, display->id, 0, outcome == DONE ? ACK : NAK, command_of(request),
	};

	bytes_add(reply, head, sizeof(head));
	if (outcome == DONE)
		add_values(display, request, reply);
	else
		bytes_add_byte(reply, ERROR_CODE);
	reply->data[AT_COUNT] = reply->length - AT_DATA;
	bytes_add_byte(reply, sum_after_start(reply->data, reply->length));
}

const struct protocol mdc_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
	.conceals = conceals,
	.stays_awake = stays_awake,
	.highest_code = 0xff,
	.can_say_no_value = true,
};
