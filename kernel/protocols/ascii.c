// SPDX-License-Identifier: GPL-2.0
/*
 * The ascii protocol. A frame is a line that ends in CR, and starts with '0'
 * plus its length.
 *
 *	set	8 i i s cmd v v v	->  4 i i +  or  4 i i -
 *	get	8 i i g cmd 0 0 0	->  8 i i r cmd v v v  or  4 i i -
 *	text	D i i g cmd sel NULs	->  D i i r cmd sel text NULs
 *	no ID	5 cmd v v v		->  +  or  -
 *	key	3 h h  or  6 i i p h h
 *
 * Some displays leave the ID out of their answers in standby, and long
 * replies misstate their length. There is no checksum, and neither + nor -
 * names its command. A few commands have other types than s and g.
 */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/types.h>

#include "ascii.h"

enum { ASCII_TYPE, ASCII_COMMAND, ASCII_VALUE };

#define ASCII_USUAL_DIGITS	3
#define ASCII_HEAD		3	/* length and ID */
#define ASCII_ID_LESS_LENGTH	5
#define ASCII_KEY_LENGTH	3
#define ASCII_ID_KEY_LENGTH	6
#define ASCII_PADDED_LENGTH	32
#define ASCII_LINE_MAX		48	/* the padded replies, with room to spare */
#define ASCII_RAW_MAX		24
#define ASCII_SELECTED_LENGTH	15	/* the selector, and room for 14 characters */

static unsigned int ascii_digits(const struct signage_setting *setting)
{
	return (setting->layout & ASCII_DIGITS_MASK) ?: ASCII_USUAL_DIGITS;
}

static unsigned int ascii_base(const struct signage_setting *setting)
{
	return setting->kind == SIGNAGE_KIND_CHOICE && !(setting->layout & ASCII_DECIMAL) ? 16 : 10;
}

static u8 ascii_selector(const struct signage_setting *setting)
{
	return setting->get >> ASCII_SELECTOR_SHIFT;
}

static void ascii_put_command(u8 *body, u8 usual_type, u32 code)
{
	body[ASCII_TYPE] = (u8)(code >> 8) ?: usual_type;
	body[ASCII_COMMAND] = code;
}

/* Type, command and value. Return: their length, or -EINVAL. */
int signage_ascii_put_body(const struct signage_request *request, u8 *body)
{
	const struct signage_setting *setting = request->setting;
	unsigned int digits = ASCII_USUAL_DIGITS;

	switch (request->op) {
	case SIGNAGE_OP_SET:
		ascii_put_command(body, 's', setting->set);
		signage_put_digits(body + ASCII_VALUE, digits, ascii_base(setting),
				   signage_setting_to_wire(setting, request->number));
		return ASCII_VALUE + (int)digits;
	case SIGNAGE_OP_GET:
		ascii_put_command(body, 'g', setting->get);
		if (ascii_selector(setting)) {
			memset(body + ASCII_VALUE, 0, ASCII_SELECTED_LENGTH);
			body[ASCII_VALUE] = ascii_selector(setting);
			return ASCII_VALUE + ASCII_SELECTED_LENGTH;
		}
		digits = ascii_digits(setting);
		memset(body + ASCII_VALUE, '0', digits);
		return ASCII_VALUE + (int)digits;
	default:
		/* These would end the frame early, or make its echo pass for an answer. */
		if (request->raw_length < ASCII_VALUE || request->raw_length > ASCII_RAW_MAX ||
		    memchr(request->raw, '\r', request->raw_length) ||
		    !isascii(request->raw[ASCII_TYPE]) || !isalpha(request->raw[ASCII_TYPE]) ||
		    request->raw[ASCII_TYPE] == 'r' || request->raw[ASCII_TYPE] == 'p')
			return -EINVAL;
		memcpy(body, request->raw, request->raw_length);
		return request->raw_length;
	}
}

static int ascii_encode(const struct signage_request *request, int id, u8 *bytes)
{
	/* Without an ID there is no type either: the length takes its place. */
	int head = id == SIGNAGE_ID_NONE ? 0 : ASCII_HEAD;
	int length = signage_ascii_put_body(request, bytes + head);

	if (length < 0)
		return length;
	/* That framing has one shape. The echo of any other could pass for an ack or a key. */
	if (!head && (bytes[ASCII_TYPE] != 's' || length != ASCII_ID_LESS_LENGTH))
		return -EINVAL;

	if (head)
		signage_put_digits(bytes + 1, 2, 10, id);
	length += head;
	bytes[0] = '0' + length;
	bytes[length] = '\r';
	return length + 1;
}

/* The length may be a digit, or a plain number. */
static bool ascii_is_key_length(u8 byte)
{
	return byte == '0' + ASCII_KEY_LENGTH || byte == ASCII_KEY_LENGTH;
}

/* The echo of any other type is garbage: it is more likely a damaged reply. */
static bool ascii_is_request_type(u8 type)
{
	return type == 's' || type == 'g' || type == 'A' || type == 'a';
}

static void ascii_parse_key(const u8 *digits, struct signage_frame *frame)
{
	int number = signage_get_digits(digits, 2, 16);
	u8 code = number;

	if (number >= 0)
		signage_frame_fill(frame, SIGNAGE_FRAME_KEY, &code, 1);
}

void signage_ascii_parse_body(const u8 *body, size_t length, struct signage_frame *frame)
{
	if (length == 1 && body[ASCII_TYPE] == '+')
		signage_frame_fill(frame, SIGNAGE_FRAME_ACK, body, length);
	else if (length == 1 && body[ASCII_TYPE] == '-')
		signage_frame_fill(frame, SIGNAGE_FRAME_NAK, body, length);
	else if (length > ASCII_VALUE && body[ASCII_TYPE] == 'r')
		signage_frame_fill(frame, SIGNAGE_FRAME_VALUE, body, length);
	frame->unnamed = length == 1;
}

/* Only a whole line can be a frame: the tail of a line of text must not press a key. */
static void ascii_parse(const u8 *line, size_t length, bool id_less, struct signage_frame *frame)
{
	int id = length > ASCII_HEAD ? signage_get_digits(line + 1, 2, 10) : -EBADMSG;
	bool length_right = line[0] == '0' + length;

	if (length == ASCII_KEY_LENGTH && ascii_is_key_length(line[0])) {
		ascii_parse_key(line + 1, frame);
	} else if (id_less && length == ASCII_ID_LESS_LENGTH && length_right) {
		frame->kind = SIGNAGE_FRAME_ECHO;
	} else if (id >= 0) {
		frame->id = id;
		if (length == ASCII_ID_KEY_LENGTH && length_right && line[ASCII_HEAD] == 'p')
			ascii_parse_key(line + ASCII_HEAD + 1, frame);
		else if (length_right && ascii_is_request_type(line[ASCII_HEAD]))
			frame->kind = SIGNAGE_FRAME_ECHO;
		else
			signage_ascii_parse_body(line + ASCII_HEAD, length - ASCII_HEAD, frame);
	} else if (id_less && length == 1) {
		signage_ascii_parse_body(line, length, frame);
	} else if (length_right && length > 1) {
		signage_ascii_parse_body(line + 1, length - 1, frame);
	}

	frame->odd_length = !length_right && !(line[0] == '2' && length == ASCII_PADDED_LENGTH);
}

/* Return: as a codec's scan(). @line_length is that of a whole line, less its CR, or else 0. */
size_t signage_ascii_scan_line(struct signage_deframer *deframer, struct signage_frame *frame,
			       size_t *line_length)
{
	size_t length = deframer->length;
	u8 last = deframer->bytes[length - 1];

	*line_length = 0;
	if (length == 1 && !deframer->overrun && (last == '\r' || last == '\n' || last == '\0')) {
		frame->kind = SIGNAGE_FRAME_FILLER;
		return 1;
	}
	if (last != '\r' && length < ASCII_LINE_MAX)
		return 0;

	if (last == '\r' && !deframer->overrun)
		*line_length = length - 1;
	deframer->overrun = last != '\r';
	return length;
}

static size_t ascii_scan(struct signage_deframer *deframer, struct signage_frame *frame)
{
	size_t length;
	size_t used = signage_ascii_scan_line(deframer, frame, &length);

	if (length)
		ascii_parse(deframer->bytes, length, deframer->id_less, frame);
	return used;
}

static bool ascii_begins_key(const struct signage_deframer *deframer)
{
	if (!deframer->length || deframer->overrun)
		return false;
	if (ascii_is_key_length(deframer->bytes[0]))
		return deframer->length <= ASCII_KEY_LENGTH;
	return deframer->bytes[0] == '0' + ASCII_ID_KEY_LENGTH &&
	       deframer->length <= ASCII_ID_KEY_LENGTH;
}

static int ascii_extract_number(const struct signage_setting *setting, const u8 *digits,
				size_t length, s32 *number)
{
	bool negative = false;
	int wire;

	if (setting->layout & ASCII_PADDED)
		signage_trim_padding(&digits, &length);
	else if (length != ascii_digits(setting))
		return -EBADMSG;

	if (setting->layout & ASCII_FIRST_DIGIT) {
		length = 1;
	} else if (setting->layout & ASCII_LAST_DIGITS) {
		if (*digits != '0' && *digits != '1')
			return -EBADMSG;
		digits++;
		length--;
	} else if (setting->min < 0 && length && (*digits == '-' || *digits == '+')) {
		negative = *digits++ == '-';
		length--;
	}

	wire = signage_get_digits(digits, length, ascii_base(setting));
	if (wire < 0)
		return wire;
	return signage_setting_from_wire(setting, negative ? -wire : wire, number);
}

/*
 * Early ViewSonic displays send 4321 hours as four frames: 100, 200, 343 and
 * 421. Each has its number and two characters, and looks like a whole value.
 */
static bool ascii_is_piece(const struct signage_setting *setting, const u8 *bytes, size_t length)
{
	return setting->layout & ASCII_NUMBERED && length <= ASCII_USUAL_DIGITS &&
	       bytes[0] >= '1' && bytes[0] <= '9';
}

int signage_ascii_extract(const struct signage_setting *setting, const struct signage_frame *frame,
			  struct signage_value *value)
{
	const u8 *bytes = frame->data + ASCII_VALUE;
	size_t length = frame->length - ASCII_VALUE;

	if (!setting->get || frame->data[ASCII_COMMAND] != (u8)setting->get)
		return -ENOMSG;
	if (ascii_selector(setting)) {
		if (*bytes++ != ascii_selector(setting))
			return -ENOMSG;
		length--;
	}
	/* The first piece ends the query, with no value. The others answer nothing. */
	if (ascii_is_piece(setting, bytes, length))
		return bytes[0] == '1' ? -ENODATA : -ENOMSG;
	if (setting->kind != SIGNAGE_KIND_TEXT)
		return ascii_extract_number(setting, bytes, length, &value->number);

	signage_get_text(bytes, length, value);
	return 0;
}

int signage_ascii_tag(const struct signage_request *request)
{
	if (request->op == SIGNAGE_OP_GET)
		return ASCII_SELECT((u8)request->setting->get, ascii_selector(request->setting));
	if (request->op == SIGNAGE_OP_RAW && request->raw[ASCII_TYPE] == 'g')
		return request->raw[ASCII_COMMAND];
	return SIGNAGE_TAG_UNNAMED;
}

/*
 * Nothing says which form the reply to a raw command has, so each form counts.
 * A value that names another command is a report of a change.
 */
static bool ascii_answers_raw(const struct signage_request *request,
			      const struct signage_frame *frame)
{
	return frame->kind == SIGNAGE_FRAME_ACK ||
	       frame->data[ASCII_COMMAND] == request->raw[ASCII_COMMAND];
}

/* Return: whether only the length that a reply states can show a lost byte. */
static bool ascii_uncounted(const struct signage_setting *setting,
			    const struct signage_frame *frame)
{
	if (ascii_selector(setting))
		return frame->length != ASCII_VALUE + ASCII_SELECTED_LENGTH;
	return setting->kind == SIGNAGE_KIND_TEXT || setting->layout & ASCII_PADDED;
}

enum signage_verdict signage_ascii_judge(const struct signage_request *request,
					 const struct signage_frame *frame)
{
	const struct signage_setting *setting = request->setting;
	int tag = signage_ascii_tag(request);
	struct signage_value value;

	if (frame->kind == SIGNAGE_FRAME_NAK)
		return SIGNAGE_REFUSED;
	if (request->op == SIGNAGE_OP_RAW)
		return ascii_answers_raw(request, frame) ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;
	if (frame->kind == SIGNAGE_FRAME_ACK)
		return tag == SIGNAGE_TAG_UNNAMED ? SIGNAGE_ANSWERED : SIGNAGE_UNRELATED;
	if (request->op != SIGNAGE_OP_GET ||
	    !signage_extract_answers(signage_ascii_extract(setting, frame, &value)))
		return SIGNAGE_UNRELATED;

	if (frame->odd_length && ascii_uncounted(setting, frame))
		return SIGNAGE_ANSWERED_ODDLY;
	return SIGNAGE_ANSWERED;
}

const struct signage_codec signage_ascii_codec = {
	.name = "ascii",
	.min_id = 1,
	.max_id = 98,
	.broadcast_id = 99,
	.acks = true,
	.encode = ascii_encode,
	.scan = ascii_scan,
	.begins_key = ascii_begins_key,
	.extract = signage_ascii_extract,
	.judge = signage_ascii_judge,
	.tag = signage_ascii_tag,
};
