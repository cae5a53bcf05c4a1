// SPDX-License-Identifier: GPL-2.0
/*
 * SICP's commands and their data, whatever the framing.
 *
 * A get is answered by a report with its own command. A set has another command
 * than its get, and is answered by a status, which names none. So is a refused get.
 */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/types.h>

#include "sicp.h"

#define SICP_KEEP_FRAME		0x02
#define SICP_SHOW_LABEL		0x01
/* Before this version, SICP_SET_KEY was a colour calibration. */
#define SICP_FIRST_WITH_KEYS	210

/* These reports do not repeat the selector of their get. */
static bool sicp_report_is_vague(u8 command)
{
	return command == 0x0f || command == 0xa1 || command == 0xa2;
}

/* Return: a version such as "V2.03" as 203, or -EBADMSG. */
static int sicp_version(const u8 *text, size_t length)
{
	int major, minor;

	while (length && !isdigit(*text)) {
		text++;
		length--;
	}
	if (length < 4 || text[1] != '.')
		return -EBADMSG;

	major = signage_get_digits(text, 1, 10);
	minor = signage_get_digits(text + 2, 2, 10);
	return minor < 0 ? minor : major * 100 + minor;
}

static int sicp_put_tiling(const struct signage_request *request, const u8 *report, size_t count,
			   u8 *data)
{
	/* Every byte but the first has a code for "leave as it is". */
	memset(data, 0, SICP_TILING_BYTES);
	data[SICP_TILING_FRAME] = SICP_KEEP_FRAME;
	if (request->setting->flags & SIGNAGE_FIELD) {
		if (count < SICP_TILING_BYTES)
			return -ENODATA;
		data[SICP_TILING_ON] = report[SICP_TILING_ON];
	}
	if (SIGNAGE_PLACE(request->setting->layout) == SICP_TILING_SIZE)
		data[SICP_TILING_SIZE] = report[SICP_TILING_SIZE] ?: 1;

	signage_field_put(request, data);
	return SICP_TILING_BYTES;
}

/* As many bytes go back as came: some units have fewer, and take no more. */
static int sicp_put_field(const struct signage_request *request, const u8 *report, size_t count,
			  u8 *data)
{
	static const u8 unset_date[SICP_DATE_BYTES] = { 1, 1, 0, SIGNAGE_THIS_CENTURY };
	bool date = request->setting->set == SICP_SET_DATE;

	if (SIGNAGE_PLACE(request->setting->layout) >= count || count > SICP_MOST_DATA ||
	    (date && count < SICP_DATE_BYTES))
		return -ENODATA;

	memcpy(data, report, count);
	signage_field_put(request, data);
	if (date)
		signage_replace_zeros(data, unset_date, SICP_DATE_BYTES);
	return (int)count;
}

/* Return: how many bytes of @data the set has, or an error. */
static int sicp_put_set(const struct signage_request *request, u8 *data)
{
	const struct signage_setting *setting = request->setting;
	size_t count = request->raw_length ? request->raw_length - SICP_BODY_DATA : 0;
	const u8 *report = request->raw + SICP_BODY_DATA;
	u8 zeros = setting->set >> SICP_ZEROS_SHIFT;

	data[0] = signage_setting_to_wire(setting, request->number);
	switch (setting->set) {
	case SICP_SET_SOURCE:
		/* No playlist, the source's label, and a byte that is reserved. */
		data[1] = 0;
		data[2] = SICP_SHOW_LABEL;
		data[3] = 0;
		return 4;
	case SICP_SET_KEY:
		data[1] = 0;
		return sicp_version(report, count) < SICP_FIRST_WITH_KEYS ? -EREMOTEIO : 2;
	case SICP_SET_TILING:
		return sicp_put_tiling(request, report, count, data);
	}
	if (setting->flags & SIGNAGE_FIELD)
		return sicp_put_field(request, report, count, data);

	memset(data + 1, 0, zeros);
	return 1 + zeros;
}

/* The command and its data. Return: how many data bytes there are, or an error. */
int signage_sicp_put_body(const struct signage_request *request, u8 *body)
{
	const struct signage_setting *setting = request->setting;

	switch (request->op) {
	case SIGNAGE_OP_SET:
		body[SICP_BODY_COMMAND] = setting->set;
		return sicp_put_set(request, body + SICP_BODY_DATA);
	case SIGNAGE_OP_GET:
		body[SICP_BODY_COMMAND] = setting->get;
		body[SICP_BODY_DATA] = setting->get >> SICP_SELECTOR_SHIFT;
		return setting->get & SICP_HAS_SELECTOR ? 1 : 0;
	default:
		if (!request->raw_length || request->raw_length > SICP_BODY_DATA + SICP_MOST_DATA ||
		    request->raw[SICP_BODY_COMMAND] == SICP_STATUS)
			return -EINVAL;
		memcpy(body, request->raw, request->raw_length);
		return request->raw_length - SICP_BODY_DATA;
	}
}

/* @body has a command and @count data bytes. A status with the code @ack means "done". */
void signage_sicp_parse_body(const u8 *body, size_t count, u8 ack, struct signage_frame *frame)
{
	u8 kind = SIGNAGE_FRAME_VALUE;

	if (body[SICP_BODY_COMMAND] == SICP_STATUS)
		kind = body[SICP_BODY_DATA] == ack ? SIGNAGE_FRAME_ACK : SIGNAGE_FRAME_NAK;
	signage_frame_fill(frame, kind, body, SICP_BODY_DATA + count);
	frame->unnamed = kind != SIGNAGE_FRAME_VALUE ||
			 sicp_report_is_vague(body[SICP_BODY_COMMAND]);
}

int signage_sicp_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			 struct signage_value *value)
{
	if (!setting->get || frame->data[SICP_BODY_COMMAND] != (u8)setting->get)
		return -ENOMSG;
	return signage_field_get(setting, frame->data + SICP_BODY_DATA,
				 frame->length - SICP_BODY_DATA, value);
}

/* Nothing says whether a raw command is a get, so it may be answered by a status. */
int signage_sicp_tag(const struct signage_request *request)
{
	return request->op == SIGNAGE_OP_GET ? (u8)request->setting->get : SIGNAGE_TAG_UNNAMED;
}

enum signage_verdict signage_sicp_judge(const struct signage_request *request,
					const struct signage_frame *frame)
{
	u8 command = frame->data[SICP_BODY_COMMAND];
	bool answered;

	if (frame->kind == SIGNAGE_FRAME_NAK)
		return SIGNAGE_REFUSED;

	if (frame->kind == SIGNAGE_FRAME_ACK)
		answered = request->op != SIGNAGE_OP_GET;
	else if (request->op == SIGNAGE_OP_RAW)
		answered = command == request->raw[SICP_BODY_COMMAND];
	else
		answered = command == signage_sicp_tag(request);
	return answered ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;
}
