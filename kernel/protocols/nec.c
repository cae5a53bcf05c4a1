// SPDX-License-Identifier: GPL-2.0
/*
 * The nec protocol: NEC's External Control. nec_frame.c has its framing, and
 * this file what the frames say: a type letter, and a body of hex digits.
 *
 * Type A is a command, C asks for a parameter, and E sets one. The next letter
 * is the type of the reply. Any request can get the body "BE" instead, which
 * means "busy" or "no". A raw command and a checked frame's data are the type
 * and then the body.
 */
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/types.h>

#include "nec.h"

#define NEC_BUSY		"BBE"
#define NEC_POWER_PARAMETER	0x00d6

/*
 * Each pattern is a type and a body. A lower-case letter is a hex digit of the
 * parameter, the result, the maximum or the value, and '.' is any character.
 * Where a reply has no value, what follows its pattern takes that place.
 */
static const struct nec_command {
	const char *request;
	const char *reply;
	const char *other_reply;
	bool bare_ack;
} nec_commands[NEC_NR_COMMANDS] = {
	[NEC_GET_POWER] = { "A01D6", "B02rrD6......vvvv", "Drr00D6......vvvv" },
	[NEC_SET_POWER] = { "AC203D6vvvv", "BrrC203D6vvvv" },
	[NEC_GET_FAULTS] = { "AB1", "BA1" },
	[NEC_KEY] = { "AC210vvvv03", "BC310vvvv", "BrrC210vvvv" },
	[NEC_GET_CLOCK] = { "AC211", "BC311" },
	[NEC_SET_CLOCK] = { "AC212", "BC312rr" },
	[NEC_GET_SUMMER_TIME] = { "ACA0102", "BCB0102rrvv" },
	[NEC_SET_SUMMER_TIME] = { "ACA0103vv", "BCB0103rr", .bare_ack = true },
	[NEC_GET_POWER_SAVE] = { "ACA0B00", "BCB0B00vv" },
	[NEC_SET_POWER_SAVE] = { "ACA0B01vv", "BCB0B01rr", .bare_ack = true },
	[NEC_GET_SERIAL] = { "AC216", "BC316" },
	[NEC_GET_MODEL] = { "AC217", "BC317" },
	[NEC_GET_FIRMWARE] = { "ACA0200", "BCB02rr00" },
	[NEC_STORE] = { "A0C", "B000C", .bare_ack = true },
	[NEC_GET_PARAMETER] = { "Cpppp", "Drrpppp..mmmmvvvv" },
	[NEC_SET_PARAMETER] = { "Eppppvvvv", "Frrpppp..mmmmvvvv" },
};

/* What a pattern's letters stand for, and the characters that follow it. */
struct nec_fields {
	int parameter;
	int result;
	int maximum;
	int value;
	const u8 *rest;
	size_t rest_length;
};

static int *nec_field(struct nec_fields *fields, char letter)
{
	switch (letter) {
	case 'p':
		return &fields->parameter;
	case 'r':
		return &fields->result;
	case 'm':
		return &fields->maximum;
	case 'v':
		return &fields->value;
	default:
		return NULL;
	}
}

/* Return: how many digits the field at the front of @pattern has. */
static size_t nec_width(const char *pattern)
{
	size_t width = 1;

	while (pattern[width] == pattern[0])
		width++;
	return width;
}

static size_t nec_fill(const char *pattern, struct nec_fields *fields, u8 *data)
{
	size_t at, width;
	const int *field;

	for (at = 0; pattern[at]; at += width) {
		field = nec_field(fields, pattern[at]);
		width = field ? nec_width(pattern + at) : 1;
		if (field)
			signage_put_digits(data + at, width, 16, *field);
		else
			data[at] = pattern[at];
	}
	return at;
}

static bool nec_parse(const char *pattern, const u8 *data, size_t length, struct nec_fields *fields)
{
	size_t at, width;
	int *field;

	*fields = (struct nec_fields){ };
	if (!pattern || length < strlen(pattern))
		return false;

	for (at = 0; pattern[at]; at += width) {
		field = nec_field(fields, pattern[at]);
		width = field ? nec_width(pattern + at) : 1;
		if (field)
			*field = signage_get_digits(data + at, width, 16);
		if (field ? *field < 0 : pattern[at] != '.' && pattern[at] != toupper(data[at]))
			return false;
	}
	fields->rest = data + at;
	fields->rest_length = length - at;
	return true;
}

static const struct nec_command *nec_command(u32 code, enum signage_op op)
{
	if (code & NEC_IS_PARAMETER)
		code = op == SIGNAGE_OP_SET ? NEC_SET_PARAMETER : NEC_GET_PARAMETER;
	return &nec_commands[code];
}

/* Return: whether the frame is the reply to the set or get that @code names. */
static bool nec_parse_reply(u32 code, enum signage_op op, const struct signage_frame *frame,
			    struct nec_fields *reply)
{
	const struct nec_command *command = nec_command(code, op);

	if (!nec_parse(command->reply, frame->data, frame->length, reply) &&
	    !nec_parse(command->other_reply, frame->data, frame->length, reply))
		return false;
	return !(code & NEC_IS_PARAMETER) || reply->parameter == (u16)code;
}

/* Return: 0 with the NEC_CLOCK_FIELDS bytes in @clock, or -EBADMSG. */
static int nec_get_clock(const struct nec_fields *reply, u8 *clock)
{
	if (reply->rest_length / 2 < NEC_CLOCK_FIELDS)
		return -EBADMSG;
	return signage_get_hex_bytes(reply->rest, NEC_CLOCK_FIELDS, clock);
}

/* Return: the setting's field of the clock, or -EBADMSG. */
static int nec_clock_field(const struct signage_setting *setting, const struct nec_fields *reply)
{
	u8 clock[NEC_CLOCK_FIELDS];

	return nec_get_clock(reply, clock) ?: clock[SIGNAGE_PLACE(setting->layout)];
}

/* Return: the day of the week, from 0 for Sunday. Every fourth year from 2000 is a leap year. */
static int nec_weekday(const u8 *clock)
{
	static const u8 first_in_2001[12] = { 1, 4, 4, 0, 2, 5, 0, 3, 6, 1, 4, 6 };
	int year = clock[NEC_YEAR], month = clock[NEC_MONTH];
	int leap_days = (year + (month > 2 ? 4 : 3)) / 4;

	if (month > 12)
		return clock[NEC_WEEKDAY];
	return (first_in_2001[month - 1] + year + leap_days + clock[NEC_DAY] + 4) % 7;
}

/* Return: how many characters of @data the clock with the changed field has, or -ENODATA. */
static int nec_put_clock(const struct signage_request *request, u8 *data)
{
	static const u8 unset_clock[] = { [NEC_MONTH] = 1, [NEC_DAY] = 1 };
	const char *pattern = nec_commands[NEC_GET_CLOCK].reply;
	u8 clock[NEC_CLOCK_FIELDS];
	struct nec_fields reply;
	size_t i;

	if (!nec_parse(pattern, request->raw, request->raw_length, &reply) ||
	    nec_get_clock(&reply, clock))
		return -ENODATA;

	signage_field_put(request, clock);
	signage_replace_zeros(clock, unset_clock, sizeof(unset_clock));
	clock[NEC_WEEKDAY] = nec_weekday(clock);
	for (i = 0; i < NEC_CLOCK_FIELDS; i++)
		signage_put_digits(data + 2 * i, 2, 16, clock[i]);
	return 2 * NEC_CLOCK_FIELDS;
}

static int nec_put_raw(const struct signage_request *request, u8 *data)
{
	unsigned int i;

	if (request->raw_length < 2 || !nec_is_request_type(request->raw[0]))
		return -EINVAL;
	for (i = 0; i < request->raw_length; i++)
		if (!isascii(request->raw[i]) || !isprint(request->raw[i]))
			return -EINVAL;

	memcpy(data, request->raw, request->raw_length);
	return request->raw_length;
}

/* The type and the body. Return: their length, or an error. */
static int nec_put_data(const struct signage_request *request, u8 *data)
{
	struct nec_fields fields = { };
	int length, ret;
	u32 code;

	if (request->op == SIGNAGE_OP_RAW)
		return nec_put_raw(request, data);

	code = signage_request_code(request);
	fields.parameter = (u16)code;
	if (request->op == SIGNAGE_OP_SET)
		fields.value = signage_setting_to_wire(request->setting, request->number);

	length = (int)nec_fill(nec_command(code, request->op)->request, &fields, data);
	if (code != NEC_SET_CLOCK)
		return length;
	ret = nec_put_clock(request, data + length);
	return ret < 0 ? ret : length + ret;
}

static int nec_encode(const struct signage_request *request, int id, u8 *bytes)
{
	u8 data[SIGNAGE_RAW_MAX];
	int length = nec_put_data(request, data);

	return length < 0 ? length : signage_nec_wrap(data, length, id, bytes);
}

static bool nec_is_busy(const struct signage_frame *frame)
{
	struct nec_fields reply;

	return nec_parse(NEC_BUSY, frame->data, frame->length, &reply) && !reply.rest_length;
}

/* A reply that is not in the table may answer a raw command, so it stays a value. */
static void nec_classify(struct signage_frame *frame)
{
	struct nec_fields reply;
	unsigned int code;

	if (nec_is_busy(frame)) {
		frame->kind = SIGNAGE_FRAME_NAK;
		frame->unnamed = true;
		return;
	}

	for (code = NEC_GET_POWER; code < NEC_NR_COMMANDS; code++) {
		if (!nec_parse_reply(code, SIGNAGE_OP_RAW, frame, &reply))
			continue;
		if (reply.result)
			frame->kind = SIGNAGE_FRAME_NAK;
		else if (nec_commands[code].bare_ack)
			frame->kind = SIGNAGE_FRAME_ACK;
		frame->unnamed = NEC_PARAMETER(reply.parameter) == NEC_TEMPERATURE(0);
		return;
	}
}

static size_t nec_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	size_t length = signage_nec_unwrap(deframer, frame);

	if (frame->kind == SIGNAGE_FRAME_VALUE)
		nec_classify(frame);
	return length;
}

/* Return: whether the reply lists one of the setting's codes, or -EBADMSG. */
static int nec_has_fault(const struct signage_setting *setting, const struct nec_fields *reply)
{
	u8 group = setting->layout >> NEC_GROUP_SHIFT & 0xf;
	u16 mask = setting->layout >> NEC_MASK_SHIFT;
	bool found = false;
	size_t at;
	int code;

	if (!reply->rest_length || reply->rest_length % 2)
		return -EBADMSG;

	for (at = 0; at < reply->rest_length; at += 2) {
		code = signage_get_digits(reply->rest + at, 2, 16);
		if (code < 0)
			return code;
		found |= code >> 4 == group && mask & BIT(code & 0xf);
	}
	return found;
}

/* The ack of a set only repeats the request, so it is no word on what the display has. */
static int nec_extract(const struct signage_setting *setting, const struct signage_frame *frame,
		       struct signage_value *value)
{
	struct nec_fields reply;
	int wire;

	if (!setting->get || !nec_parse_reply(setting->get, SIGNAGE_OP_GET, frame, &reply))
		return -ENOMSG;
	if (setting->kind == SIGNAGE_KIND_TEXT)
		return signage_field_get(setting, reply.rest, reply.rest_length, value);

	if (setting->get == NEC_GET_FAULTS)
		wire = nec_has_fault(setting, &reply);
	else if (setting->get == NEC_GET_CLOCK)
		wire = nec_clock_field(setting, &reply);
	else
		wire = reply.value;
	if (wire < 0)
		return -ENODATA;

	if (SIGNAGE_FORM(setting->layout) == SIGNAGE_SIGNED)
		wire = (s16)wire;
	if (setting->layout & NEC_HALVES)
		wire /= 2;
	return signage_setting_from_checked(setting, wire, &value->number);
}

/* Return: the code of a raw command that sets or gets a parameter, or 0. */
static u32 nec_raw_parameter(const struct signage_request *request)
{
	struct nec_fields fields;

	if (request->raw[0] == 'A' ||
	    !nec_parse(".pppp", request->raw, request->raw_length, &fields))
		return 0;
	return NEC_PARAMETER(fields.parameter);
}

static int nec_tag(const struct signage_request *request)
{
	u32 code = request->op == SIGNAGE_OP_RAW ? nec_raw_parameter(request) :
						   signage_request_code(request);

	if (code == NEC_GET_POWER)
		code = NEC_PARAMETER(NEC_POWER_PARAMETER);
	if (code & NEC_IS_PARAMETER)
		return (int)NEC_PARAMETER((u16)code);
	return (int)code ?: SIGNAGE_TAG_ANY;
}

static enum signage_verdict nec_judge_raw(const struct signage_request *request,
					  const struct signage_frame *frame)
{
	enum signage_op op = request->raw[0] == 'E' ? SIGNAGE_OP_SET : SIGNAGE_OP_GET;
	u32 code = nec_raw_parameter(request);
	struct nec_fields reply;

	if (frame->data[0] != request->raw[0] + 1 ||
	    (code && !nec_parse_reply(code, op, frame, &reply)))
		return SIGNAGE_UNRELATED;
	return frame->kind == SIGNAGE_FRAME_NAK ? SIGNAGE_REFUSED : SIGNAGE_ANSWERED;
}

static enum signage_verdict nec_judge_echo(const struct signage_request *request,
					   const struct nec_fields *reply)
{
	const struct signage_setting *setting = request->setting;
	int wire = signage_setting_to_wire(setting, request->number);
	int echo = reply->value;

	if (setting->set == NEC_SET_CLOCK)
		echo = nec_clock_field(setting, reply);
	if (echo != wire)
		return SIGNAGE_REFUSED_ODDLY;

	/* It repeats even what it could not take. For an input the maximum means nothing. */
	if (reply->maximum && wire > reply->maximum && setting->role != SIGNAGE_ROLE_INPUT)
		return SIGNAGE_REFUSED;
	return SIGNAGE_ANSWERED;
}

/* "Busy" names no request, so it may be another's. What could act twice must not go again. */
static bool nec_can_repeat(const struct signage_request *request)
{
	return request->op != SIGNAGE_OP_RAW && !(request->setting->flags & SIGNAGE_ONCE) &&
	       request->setting->kind != SIGNAGE_KIND_ACTION;
}

static enum signage_verdict nec_judge(const struct signage_request *request,
				      const struct signage_frame *frame)
{
	struct nec_fields reply;

	if (nec_is_busy(frame))
		return nec_can_repeat(request) ? SIGNAGE_BUSY : SIGNAGE_REFUSED;
	if (request->op == SIGNAGE_OP_RAW)
		return nec_judge_raw(request, frame);

	if (!nec_parse_reply(signage_request_code(request), request->op, frame, &reply))
		return SIGNAGE_UNRELATED;
	if (frame->kind == SIGNAGE_FRAME_NAK)
		return SIGNAGE_REFUSED;
	if (request->op == SIGNAGE_OP_GET || frame->kind == SIGNAGE_FRAME_ACK)
		return SIGNAGE_ANSWERED;
	return nec_judge_echo(request, &reply);
}

const struct signage_codec signage_nec_codec = {
	.name = "nec",
	.min_id = 1,
	.max_id = NEC_MAX_ID,
	.broadcast_id = 0,
	.acks = true,
	.answers_broadcast = true,
	.encode = nec_encode,
	.scan = nec_scan,
	.extract = nec_extract,
	.judge = nec_judge,
	.tag = nec_tag,
};
