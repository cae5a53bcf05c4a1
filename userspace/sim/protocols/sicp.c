// SPDX-License-Identifier: GPL-2.0
/*
 * size ID group command data sum, where size counts all and sum is the XOR of the rest.
 * A query is answered under its own command. A set gets a status: command 00 and one byte.
 * What a unit knows depends on the version of SICP in its protocol_version.
 */
#include <ctype.h>
#include <string.h>

#include "protocol.h"

#define EMPTY_LENGTH	5
#define LONGEST		41
#define STATUS		0x00
#define ACK		0x06
#define NACK		0x15
#define NAV		0x18
#define LEAVE_ALONE	0xff
#define CENTURY		20
#define NEWEST_VERSION	210

#define SET_WALL	0x22
#define GET_WALL	0x23
#define SET_PICTURE	0x32
#define GET_PICTURE	0x33
#define GET_COLOR	0x35
#define SET_VOLUME	0x44
#define GET_VOLUME	0x45
#define GET_DATE	0x95
#define SET_DATE	0x96
#define SET_INPUT	0xac
#define GET_INPUT	0xad
#define KEY		0xfe

#define KEEP_COMPENSATION	0x02
#define FORBIDDEN_LABEL_BIT	0x40

enum { AT_ID = 1, AT_GROUP, AT_COMMAND, AT_DATA };

/* A frame for a group is none of ours, and nor is an old one that lacks that byte. */
static bool starts_frame(const unsigned char *data, size_t length)
{
	return data[0] >= EMPTY_LENGTH && data[0] <= LONGEST && length > AT_GROUP &&
	       !data[AT_GROUP];
}

static bool is_frame(const unsigned char *data, size_t length)
{
	return starts_frame(data, length) && data[0] == length && !xor_of(data, length);
}

/* With no start byte, a frame's data could pass for a frame. So one that has begun goes first. */
static size_t frame_at_end(const struct display *display, const unsigned char *data, size_t length)
{
	(void)display;
	if (starts_frame(data, length) && length <= data[0])
		return length == data[0] ? length : 0;
	return longest_frame_at_end(data, length, is_frame);
}

/* 203 for "V2.03". A text with no such number counts as the newest. */
static int version_of(const struct display *display)
{
	const struct text *text =
		display_text(display, setting_find(display->model, "protocol_version"));

	for (size_t i = 0; i + 4 <= text->length; i++) {
		const unsigned char *at = text->data + i;

		if (isdigit(at[0]) && at[1] == '.' && isdigit(at[2]) && isdigit(at[3]))
			return (at[0] - '0') * 100 + (at[2] - '0') * 10 + at[3] - '0';
	}
	return NEWEST_VERSION;
}

static int first_version_with(const struct setting *setting)
{
	if (setting->kind == CLOCK || setting_is(setting, "clock_auto_sync"))
		return 207;
	if (setting_is(setting, "freeze"))
		return 206;
	if (setting_is_among(setting, "signal backlight_power picture_mode display_id"))
		return 203;
	return setting_is_among(setting, "mute eco_mode") ? 200 : 0;
}

static bool plays_by_itself(const struct display *display)
{
	static const char * const sources[] = {
		"home", "internal", "browser", "cms", "media-player", "pdf-player", "custom",
	};

	for (int i = 0; i < COUNT_OF(sources); i++)
		if (display_shows(display, "input", sources[i]))
			return true;
	return false;
}

static int wall_base(const struct display *display)
{
	return display->options.sicp.wall_base_5 ? 5 : 15;
}

/* on compensation position size. The last three each have a code for "as it is". */
static enum outcome decode_wall(const struct display *display, struct request *request)
{
	const unsigned char *data = request->data;

	if (request->data_length != 4)
		return BAD_VALUE;
	for (int i = 0; i < 3; i++)
		request_give_code(request, i, data[i]);
	request_give_code(request, 3, (data[3] - 1) % wall_base(display) + 1);
	request_give_code(request, 4, (data[3] - 1) / wall_base(display) + 1);
	if (!data[3])
		request->field_count = 3;
	if (!data[2])
		request_drop(request, 2);
	if (data[1] == KEEP_COMPENSATION)
		request_drop(request, 1);
	return DONE;
}

/* The bytes that follow the settings' own. */
static bool rest_is_right(const struct request *request)
{
	const unsigned char *rest = request->data + request->field_count;
	int length = request->data_length - request->field_count;

	switch (request->code) {
	case SET_INPUT:		/* playlist label 00 */
		return length == 3 && !(rest[1] & FORBIDDEN_LABEL_BIT);
	case SET_DATE:
		return length == 1 && *rest == CENTURY;
	case KEY:
		return length == 1 && !*rest;
	default:
		return !length;
	}
}

static enum outcome decode_set(const struct display *display, struct request *request)
{
	bool can_leave = (request->code == SET_VOLUME || request->code == SET_PICTURE) &&
			 version_of(display) >= 209;

	if (request->code == SET_WALL)
		return decode_wall(display, request);
	/* Before there were keys, this command calibrated the colours. */
	if (request->code == KEY && version_of(display) < NEWEST_VERSION)
		return NO_EFFECT;
	if (!rest_is_right(request))
		return BAD_VALUE;
	request_give_bytes(request, request->data);
	if (request->setting->kind == CLOCK && display_value(display, "clock_auto_sync"))
		return NO_EFFECT;
	for (int i = request->field_count - 1; can_leave && i >= 0; i--)
		if (request->data[i] == LEAVE_ALONE)
			request_drop(request, i);
	return DONE;
}

static enum outcome decode_data(const struct display *display, struct request *request)
{
	const struct display_options *options = &display->options;
	int command = request->code;

	request->is_set = setting_by_code(display->model, true, command);
	/* A byte after a query picks one of several things to report. */
	if (!request->is_set && request->data_length == 1)
		request->code = CODE_PAIR(command, request->data[0]);
	else if (!request->is_set && request->data_length)
		return BAD_COMMAND;
	if (!command || !request_add_all(request, display->model) ||
	    version_of(display) < first_version_with(request->setting))
		return BAD_COMMAND;
	if (command == SET_VOLUME || command == GET_VOLUME)
		request->field_count -= options->sicp.one_volume_byte;
	if (command == SET_PICTURE || command == GET_PICTURE)
		request->field_count -= options->sicp.missing_picture_bytes;
	if (command >= SET_PICTURE && command <= GET_COLOR && options->player_locks &&
	    plays_by_itself(display))
		return NOT_NOW;
	return request->is_set ? decode_set(display, request) : DONE;
}

static bool decode(const struct display *display, const unsigned char *frame, size_t length,
		   struct request *request)
{
	if (!length || !starts_frame(frame, length) || frame[0] != length)
		return false;
	*request = (struct request){
		.id = frame[AT_ID],
		.code = frame[AT_COMMAND],
		.data = frame + AT_DATA,
		.data_length = (int)length - EMPTY_LENGTH,
	};
	request->syntax = xor_of(frame, length) ? DAMAGED : decode_data(display, request);
	return true;
}

static int command_of(const struct request *request)
{
	return request->data[AT_COMMAND - AT_DATA];
}

static bool is_dangerous(const struct display *display, const struct request *request)
{
	/* Reset, reboot, firmware, storage, routing of RS-232, and three that change IDs. */
	static const unsigned char commands[] = { 0x56, 0x57, 0x20, 0x2e, 0x9b, 0x69, 0x5c, 0xc0 };

	if (request->syntax == DAMAGED)
		return false;
	if (command_of(request) == KEY)
		return version_of(display) < NEWEST_VERSION;
	return memchr(commands, command_of(request), sizeof(commands));
}

static bool stays_awake(const struct display *display)
{
	return display_shows(display, "power_save", "mode3") ||
	       display_shows(display, "power_save", "mode4");
}

static int status_of(const struct display *display, const struct request *request,
		     enum outcome outcome)
{
	if (outcome == DONE)
		return ACK;
	if (display->options.sicp.refusal != REFUSAL_BY_VERSION)
		return display->options.sicp.refusal == REFUSAL_NAV ? NAV : NACK;
	if (version_of(display) < NEWEST_VERSION)
		return outcome == BAD_COMMAND ? NACK : NAV;
	return request->syntax == DAMAGED ? NACK : NAV;
}

static void add_report(const struct display *display, const struct request *request,
		       struct bytes *reply)
{
	static const unsigned char playlist_and_label[] = { 0x00, 0x01, 0x00 };
	const struct text *text = display_text(display, request->setting);

	if (request->setting->kind == TEXT) {
		bytes_add(reply, text->data, text->length);
		return;
	}
	if (setting_is(request->setting, "operating_hours"))
		bytes_add_byte(reply, display_code(display, request->setting) >> 8);
	request_add_codes(request, display, reply);
	if (request->code == GET_INPUT)
		bytes_add(reply, playlist_and_label, sizeof(playlist_and_label));
	if (request->code == GET_DATE)
		bytes_add_byte(reply, CENTURY);
	if (request->code == GET_WALL) {
		/* One byte holds both sizes. */
		int height = reply->data[--reply->length];

		reply->data[reply->length - 1] += (height - 1) * wall_base(display);
	}
}

static void encode(const struct display *display, const struct request *request,
		   enum outcome outcome, struct bytes *reply)
{
	bool reports = outcome == DONE && !request->is_set;
	const unsigned char head[] = {
		0, display->id, display->options.sicp.reply_group,
		reports ? command_of(request) : STATUS,
	};

	bytes_add(reply, head, sizeof(head));
	if (reports)
		add_report(display, request, reply);
	else
		bytes_add_byte(reply, status_of(display, request, outcome));
	reply->data[0] = reply->length + 1;
	bytes_add_byte(reply, xor_of(reply->data, reply->length));
}

const struct protocol sicp_protocol = {
	.frame_at_end = frame_at_end,
	.decode = decode,
	.encode = encode,
	.is_dangerous = is_dangerous,
	.stays_awake = stays_awake,
	.highest_code = 0xff,
};
