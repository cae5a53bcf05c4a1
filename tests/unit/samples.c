// SPDX-License-Identifier: GPL-2.0
/* See samples.h. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/kernel.h>

#include "samples.h"

#define ANY_OF(literal)	((u8)(literal)[below(sizeof(literal) - 1)])
#define ANY_IN(array)	((array)[below(ARRAY_SIZE(array))])

unsigned int below(unsigned int limit)
{
	return random() % limit;
}

void put(struct stream *stream, const void *bytes, size_t length)
{
	memcpy(stream->byte + stream->length, bytes, length);
	stream->length += length;
}

void put_byte(struct stream *stream, u8 byte)
{
	put(stream, &byte, 1);
}

static void mean(struct sample *sample, enum signage_frame_kind kind, const u8 *data, size_t length)
{
	sample->frame.kind = kind;
	sample->frame.length = length;
	memcpy(sample->frame.data, data, length);
}

/* Half of all data looks like framing. */
u8 awkward_byte(void)
{
	return below(2) ? below(256) : ANY_OF("\xaa\xbb\xcc\xdd\xee\xff\xa9\x8a\x41\x4e\r\n\0");
}

void aabbcc_sample(struct sample *sample, bool id_less)
{
	bool reply = below(4);
	u8 body[] = { reply ? 0x80 + below(4) : below(10), awkward_byte(), awkward_byte() };

	put(&sample->bytes, "\xaa\xbb\xcc", 3);
	put(&sample->bytes, body, sizeof(body));
	put_byte(&sample->bytes, body[0] + body[1] + body[2]);
	put(&sample->bytes, "\xdd\xee\xff", 3);
	mean(sample, reply ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_ECHO, body, sizeof(body));
}

void a9_sample(struct sample *sample, bool id_less)
{
	u8 body[] = { 0x11 + below(12), awkward_byte() }, type = ANY_OF("AAN\0"), id;

	do
		id = awkward_byte();
	while (id == 0x8a || id == 0xa9);

	put_byte(&sample->bytes, 0xa9);
	put_byte(&sample->bytes, type ?: body[0]);
	if (!id_less) {
		put_byte(&sample->bytes, id);
		sample->frame.id = id;
	}
	if (type) {
		put(&sample->bytes, body, sizeof(body));
		mean(sample, type == 'A' ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_NAK, body, 2);
	} else {
		put_byte(&sample->bytes, body[1]);
		sample->frame.kind = SIGNAGE_FRAME_ECHO;
	}
	put_byte(&sample->bytes, 0x8a);
}

void ascii_sample(struct sample *sample, bool id_less)
{
	u8 type = id_less ? ANY_OF("+-ks") : ANY_OF("+-kpsgrtb"), code = below(256);
	int id = 1 + below(98), command = 0x21 + below(0xdf), value = below(1000), length;
	char line[40] = "";

	sample->frame.id = id_less || type == 'k' ? SIGNAGE_ID_NONE : id;
	switch (type) {
	case '+':
	case '-':
		length = id_less ? sprintf(line, "%c", type) : sprintf(line, "4%02d%c", id, type);
		mean(sample, type == '+' ? SIGNAGE_FRAME_ACK : SIGNAGE_FRAME_NAK, &type, 1);
		break;
	case 'k':
	case 'p':
		length = type == 'k' ? sprintf(line, "3%02X", code) :
				       sprintf(line, "6%02dp%02X", id, code);
		mean(sample, SIGNAGE_FRAME_KEY, &code, 1);
		break;
	case 'r':
	case 't':
		/* ViewSonic's texts start with 2, and are padded with NULs. */
		sprintf(line, "%c%02dr%c%03d", type == 'r' ? '8' : '2', id, command, value);
		length = type == 'r' ? 8 : 32;
		mean(sample, SIGNAGE_FRAME_VALUE, (u8 *)line + 3, length - 3);
		break;
	case 'b':
		/* BenQ's have a binary selector before them, and one guide misprints the length. */
		sprintf(line, "%c%02dr %c%d", ANY_OF("DD@"), id, 1 + below(6), value);
		length = 20;
		mean(sample, SIGNAGE_FRAME_VALUE, (u8 *)line + 3, length - 3);
		break;
	default:
		length = id_less ? sprintf(line, "5%c%03d", command, value) :
				   sprintf(line, "8%02d%c%c%03d", id, type, command, value);
		sample->frame.kind = SIGNAGE_FRAME_ECHO;
	}
	put(&sample->bytes, line, length);
	put_byte(&sample->bytes, '\r');
}

static void put_mdc_frame(struct sample *sample, u8 command, const u8 *data, u8 count)
{
	u8 head[] = { 0xaa, command, awkward_byte(), count }, sum = 0;

	put(&sample->bytes, head, sizeof(head));
	put(&sample->bytes, data, count);
	for (size_t i = 1; i < sample->bytes.length; i++)
		sum += sample->bytes.byte[i];
	put_byte(&sample->bytes, sum);
	sample->frame.id = head[2];
}

void mdc_reply(struct sample *sample, bool id_less)
{
	u8 data[60] = { ANY_OF("AAN") }, count = 2 + below(below(8) ? 8 : sizeof(data) - 1);

	for (int i = 1; i < count; i++)
		data[i] = awkward_byte();
	put_mdc_frame(sample, 0xff, data, count);
	mean(sample, data[0] == 'A' ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_NAK, data + 1, count - 1);
}

void mdc_sample(struct sample *sample, bool id_less)
{
	u8 data[] = { awkward_byte(), awkward_byte() };

	if (below(4)) {
		mdc_reply(sample, id_less);
		return;
	}
	put_mdc_frame(sample, below(0xff), data, below(3));
	sample->frame.kind = SIGNAGE_FRAME_ECHO;
}

void lg_sample(struct sample *sample, bool id_less)
{
	static const char *const ids[] = { "%02x", "%02X", "%x" };
	char letter = below(4) ? 'a' + below(26) : 'x', id[8], data[32] = "", line[48], body[40];
	bool ok = below(4);

	sample->frame.id = 1 + below(below(4) ? 255 : 1000);
	sprintf(id, ANY_IN(ids), sample->frame.id);
	if (!below(4)) {
		put(&sample->bytes, line, sprintf(line, "%c%c %02x %02x\r", ANY_OF("dfkmx"), letter,
						  sample->frame.id, below(256)));
		sample->frame.kind = SIGNAGE_FRAME_ECHO;
		return;
	}

	/* A serial number can hold OK, NG and a capital X. */
	for (int i = 0, count = ok && !below(4) ? 1 + below(sizeof(data) - 1) : 2; i < count; i++)
		data[i] = count == 2 ? ANY_OF("0123456789abcdefABCDEF") : ANY_OF("019afOKNGX");
	sprintf(body, "%c %s%s", letter, ok ? "OK" : "NG", data);
	put(&sample->bytes, line, sprintf(line, "%c %s %sx", letter, id, body + 2));
	mean(sample, ok ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_NAK, (u8 *)body, strlen(body));
}

/* The type letter and the body. */
static enum signage_frame_kind nec_message(char *message)
{
	unsigned int code = below(0x1200), value = below(0x10000), result = !below(4);

	switch (below(6)) {
	case 0:
		sprintf(message, below(2) ? "C%04X" : "E%04X%04X", code, value);
		return SIGNAGE_FRAME_ECHO;
	case 1:
		sprintf(message, "BBE");
		return SIGNAGE_FRAME_NAK;
	case 2:
		message += sprintf(message, "BC317");
		for (int count = 1 + below(36); count; count--)
			message += sprintf(message, "%02X", below(256));
		return SIGNAGE_FRAME_VALUE;
	default:
		sprintf(message, "%c%02X%04X00FFFF%04X", ANY_OF("DF"), result, code, value);
		return result ? SIGNAGE_FRAME_NAK : SIGNAGE_FRAME_VALUE;
	}
}

void nec_sample(struct sample *sample, bool id_less)
{
	char message[80], line[96];
	enum signage_frame_kind kind = nec_message(message);
	bool reply = kind != SIGNAGE_FRAME_ECHO;
	int address = 'A' + below(100), length;
	u8 check = 0;

	length = sprintf(line, "\0010%c%c%c%02zX\002%s\003", reply ? '0' : address,
			 reply ? address : '0', message[0], strlen(message) + 1, message + 1);
	for (int i = 1; i < length; i++)
		check ^= line[i];
	put(&sample->bytes, line, length);
	put_byte(&sample->bytes, check);
	put_byte(&sample->bytes, '\r');
	sample->frame.id = address - 'A' + 1;
	mean(sample, kind, (u8 *)message, reply ? strlen(message) : 0);
}

/* @bytes begin with their size, and lack their sum. */
static void put_sicp_frame(struct stream *stream, const u8 *bytes)
{
	u8 sum = 0;

	for (int i = 0; i < bytes[0] - 1; i++)
		sum ^= bytes[i];
	put(stream, bytes, bytes[0] - 1);
	put_byte(stream, sum);
}

/* An echo is known only by the request before it, so sicp_test.c has those. */
void sicp_sample(struct sample *sample, bool id_less)
{
	static const struct {
		u8 code, least, most;
	} reports[] = {
		{ 0x00, 1, 1 }, { 0x00, 1, 1 }, { 0x19, 1, 1 }, { 0x46, 1, 1 }, { 0x45, 1, 2 },
		{ 0xad, 4, 4 }, { 0x33, 6, 7 }, { 0x23, 4, 4 }, { 0x0f, 2, 2 }, { 0xa1, 1, 36 },
	};
	typeof(reports[0]) report = ANY_IN(reports);
	u8 count = report.least + below(report.most - report.least + 1);
	u8 bytes[41] = { count + 5, 1 + below(below(2) ? 8 : 255), below(2), report.code };

	for (int i = 4; i < count + 4; i++)
		bytes[i] = !report.code ? ANY_OF("\x06\x06\x15\x18") :
			   report.code == 0xa1 ? ' ' + below(95) : awkward_byte();
	put_sicp_frame(&sample->bytes, bytes);
	put_sicp_frame(&sample->request, (u8 []){ 5, bytes[1], 0, report.code ?: 0x19 });
	sample->frame.id = bytes[1];
	mean(sample, report.code ? SIGNAGE_FRAME_VALUE : bytes[4] == 0x06 ? SIGNAGE_FRAME_ACK :
	     SIGNAGE_FRAME_NAK, bytes + 3, count + 1);
}

void sicp_a6_sample(struct sample *sample, bool id_less)
{
	bool echo = !below(4), status = !echo && !below(3);
	u8 body[37] = { status ? 0 : 1 + below(255) }, sum = 0;
	u8 count = status ? 1 : below(below(8) ? 8 : sizeof(body));

	for (int i = 1; i <= count; i++)
		body[i] = status ? ANY_OF("\0\0\0\x01\x02\x03\x04") :
			  below(2) ? awkward_byte() : ANY_OF("\x21\xa6\0\x01");
	sample->frame.id = below(2) ? 1 + below(255) : ANY_OF("\x01\x21\xa6");

	put_byte(&sample->bytes, echo ? 0xa6 : 0x21);
	put_byte(&sample->bytes, sample->frame.id);
	put(&sample->bytes, "\0\0\0", echo ? 3 : 2);
	put(&sample->bytes, (u8 []){ count + 3, 0x01 }, 2);
	put(&sample->bytes, body, count + 1);
	for (size_t i = 0; i < sample->bytes.length; i++)
		sum ^= sample->bytes.byte[i];
	put_byte(&sample->bytes, sum);

	if (echo)
		sample->frame.kind = SIGNAGE_FRAME_ECHO;
	else
		mean(sample, !status ? SIGNAGE_FRAME_VALUE : body[1] ? SIGNAGE_FRAME_NAK :
		     SIGNAGE_FRAME_ACK, body, count + 1);
}

static void put_sony_sum(struct stream *stream)
{
	u8 sum = 0;

	for (size_t i = 0; i < stream->length; i++)
		sum += stream->byte[i];
	put_byte(stream, sum);
}

void sony_reply(struct sample *sample, bool id_less)
{
	u8 body[45] = { below(4) ? 0 : 1 + below(4) }, count = 0;
	bool sized = below(3);

	if (sized && !body[0] && below(3)) {
		body[++count] = below(6);
		if (below(3))
			body[++count] = below(2) ? awkward_byte() : ANY_OF("\x70\x83\x8c");
	} else if (sized && !body[0]) {
		for (size_t length = below(sizeof(body)); count < length;)
			body[++count] = ' ' + below(95);
	}

	put(&sample->bytes, (u8 []){ 0x70, body[0], count + 1 }, sized ? 3 : 2);
	put(&sample->bytes, body + 1, count);
	put_sony_sum(&sample->bytes);
	mean(sample, body[0] ? SIGNAGE_FRAME_NAK : sized ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_ACK,
	     body, count + 1);
}

void sony_sample(struct sample *sample, bool id_less)
{
	if (below(4)) {
		sony_reply(sample, id_less);
		return;
	}
	if (below(2))
		put(&sample->bytes, (u8 []){ 0x83, 0, below(0x70), 0xff, 0xff }, 5);
	else
		put(&sample->bytes, (u8 []){ 0x8c, 0, below(0x70), 3, 1, awkward_byte() }, 6);
	put_sony_sum(&sample->bytes);
	sample->frame.kind = SIGNAGE_FRAME_ECHO;
}

void colon_sample(struct sample *sample, bool id_less)
{
	u8 type = ANY_OF("+-SGrrt"), command = below(2) ? 0x21 + below(0xdf) : ':';
	enum signage_frame_kind kind = SIGNAGE_FRAME_VALUE;
	char line[48];
	int length;

	if (type == '+' || type == '-') {
		length = sprintf(line, "401%c", type);
		kind = type == '+' ? SIGNAGE_FRAME_ACK : SIGNAGE_FRAME_NAK;
	} else if (type == 't') {
		/* Lumien's texts have any length. */
		length = sprintf(line, ":01rS4 %0*d", 1 + below(40), 0);
	} else {
		length = sprintf(line, ":01%c%c%03d", type, command, below(1000));
		kind = type == 'r' ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_ECHO;
	}
	put(&sample->bytes, line, length);
	put_byte(&sample->bytes, '\r');
	mean(sample, kind, (u8 *)line + 3, kind == SIGNAGE_FRAME_ECHO ? 0 : length - 3);
}
