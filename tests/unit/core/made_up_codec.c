// SPDX-License-Identifier: GPL-2.0
/* The driver's side of the made-up protocol, written to the rules in codec.h. */
#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "made_up.h"

enum { LENGTH, ID, TYPE, HEAD };
#define SUM_SIZE 2

static u16 sum_of(const u8 *bytes, size_t length)
{
	u16 sum = 0;

	while (length--)
		sum += *bytes++;
	return sum;
}

/* Return: where the setting's value begins in the text of a reply, or NULL. */
static const char *field_of(const struct signage_setting *setting, const char *text)
{
	const char *before = strchr(text, ':');

	for (unsigned int i = 0; before && i < (setting->layout & NTH_MASK); i++)
		before = strchr(before + 1, ',');
	return before ? before + 1 : NULL;
}

static int encode_set(const struct signage_request *request, char *text)
{
	const struct signage_setting *setting = request->setting;
	s32 wire = signage_setting_to_wire(setting, request->number);
	char old[SIGNAGE_RAW_MAX + 1] = ":";
	const char *values, *field;

	if (setting->flags & SIGNAGE_FIELD)
		snprintf(old, sizeof(old), "%.*s", request->raw_length, request->raw);
	values = strchr(old, ':');
	field = field_of(setting, old);
	if (!values || !field)
		return -EINVAL;
	return sprintf(text, "!%c%c%.*s%d%s", setting->set >> 8, setting->set & 0xff,
		       (int)(field - values), values, wire, strchrnul(field, ','));
}

static int made_up_encode(const struct signage_request *request, int id, u8 *bytes)
{
	char *text = (char *)bytes + TYPE;
	int length = -EINVAL;
	u16 sum;

	if (request->op == SIGNAGE_OP_SET)
		length = encode_set(request, text);
	else if (request->op == SIGNAGE_OP_GET)
		length = sprintf(text, "?%c%c", request->setting->get >> 8,
				 request->setting->get & 0xff);
	if (length < 0)
		return length;

	bytes[LENGTH] = length - 1;
	bytes[ID] = id;
	length += TYPE;
	sum = sum_of(bytes, length);
	bytes[length++] = sum >> 8;
	bytes[length++] = sum & 0xff;
	return length;
}

/* A frame's data is its type and its text. */
static size_t made_up_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	const u8 *bytes = deframer->bytes;
	size_t end = HEAD + bytes[LENGTH];
	u8 type = bytes[TYPE];

	if (deframer->length < HEAD)
		return 0;
	if (!type || !strchr("=+-~", type))
		return 1;
	if (deframer->length < end + SUM_SIZE)
		return 0;
	if (sum_of(bytes, end) != (bytes[end] << 8 | bytes[end + 1]))
		return 1;

	signage_frame_fill(frame, type == '=' ? SIGNAGE_FRAME_VALUE :
			   type == '+' ? SIGNAGE_FRAME_ACK : SIGNAGE_FRAME_NAK,
			   bytes + TYPE, end - TYPE);
	frame->id = bytes[ID];
	frame->unnamed = bytes[HEAD] == ':' || bytes[HEAD + 1] == ':';
	return end + SUM_SIZE;
}

static int tag_for(const struct signage_setting *setting, u32 command)
{
	if (setting->layout & NAMELESS)
		return SIGNAGE_TAG_UNNAMED;
	return (int)(setting->layout & LETTER_ONLY ? command & 0xff : command);
}

static int tag_in(const struct signage_frame *frame)
{
	const u8 *name = frame->data + 1;

	if (name[0] == ':')
		return SIGNAGE_TAG_UNNAMED;
	return name[1] == ':' ? name[0] : COMMAND(name[0], name[1]);
}

static int made_up_tag(const struct signage_request *request)
{
	const struct signage_setting *setting = request->setting;

	return tag_for(setting, request->op == SIGNAGE_OP_SET ? setting->set : setting->get);
}

/* A nameless reply gives a value to any nameless setting. Only the driver knows which it asked. */
static int made_up_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			   struct signage_value *value)
{
	char text[SIGNAGE_FRAME_MAX + 1];
	const char *field;
	char *end;
	long wire;

	if (tag_in(frame) != tag_for(setting, setting->get))
		return -ENOMSG;
	snprintf(text, sizeof(text), "%.*s", frame->length, frame->data);
	field = field_of(setting, text);
	if (!field)
		return -EBADMSG;

	if (setting->kind == SIGNAGE_KIND_TEXT) {
		strscpy(value->text, field, sizeof(value->text));
		value->number = 0;
		return 0;
	}
	wire = strtol(field, &end, 10);
	return end == field ? -EBADMSG : signage_setting_from_wire(setting, wire, &value->number);
}

static enum signage_verdict made_up_judge(const struct signage_request *request,
					  const struct signage_frame *frame)
{
	struct signage_value value;
	bool answers;

	if (tag_in(frame) != made_up_tag(request))
		return SIGNAGE_UNRELATED;
	if (frame->kind == SIGNAGE_FRAME_NAK)
		return frame->data[0] == '~' ? SIGNAGE_BUSY : SIGNAGE_REFUSED;

	if (request->op == SIGNAGE_OP_SET)
		answers = frame->kind == SIGNAGE_FRAME_ACK;
	else
		answers = frame->kind == SIGNAGE_FRAME_VALUE &&
			  signage_extract_answers(made_up_extract(request->setting, frame, &value));
	return answers ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;
}

const struct signage_codec made_up_codec = {
	.name = "made-up",
	.min_id = 1,
	.max_id = 98,
	.broadcast_id = MADE_UP_BROADCAST,
	.acks = true,
	.encode = made_up_encode,
	.scan = made_up_scan,
	.extract = made_up_extract,
	.judge = made_up_judge,
	.tag = made_up_tag,
};
