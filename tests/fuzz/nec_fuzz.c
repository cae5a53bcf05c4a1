// SPDX-License-Identifier: GPL-2.0
/* The nec codec. */
#include <ctype.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <strings.h>

#include "deframer.h"

#define FRAMING	11

static u8 check_of(const u8 *bytes, size_t length)
{
	u8 check = 0;

	for (size_t i = 1; i < length - 2; i++)
		check ^= bytes[i];
	return check;
}

/* Returns -1 unless all are hex digits. */
static int number_at(const u8 *bytes, int digits)
{
	int number = 0;

	for (; digits; digits--, bytes++) {
		if (!isxdigit(*bytes))
			return -1;
		number *= 16;
		number += isdigit(*bytes) ? *bytes - '0' : tolower(*bytes) - 'a' + 10;
	}
	return number;
}

static bool begins(const struct signage_frame *frame, size_t at, const char *text)
{
	return frame->length >= at + strlen(text) &&
	       !strncasecmp((const char *)frame->data + at, text, strlen(text));
}

static bool busy(const struct signage_frame *frame)
{
	return frame->length == 3 && begins(frame, 0, "BBE");
}

/* Returns the result code of a reply that has one; otherwise 0. */
static int result_of(const struct signage_frame *frame)
{
	static const char *const before[] = {
		"B02", "BC312", "BCB0102", "BCB0103", "BCB0B01", "BCB02",
	};

	if (frame->data[0] != 'B' || begins(frame, 3, "C203D6") || begins(frame, 3, "C210"))
		return number_at(frame->data + 1, 2);
	for (size_t i = 0; i < ARRAY_SIZE(before); i++)
		if (begins(frame, 0, before[i]))
			return number_at(frame->data + strlen(before[i]), 2);
	return 0;
}

static void check(const struct signage_frame *frame, const u8 *bytes, size_t length, bool id_less)
{
	bool echo = frame->kind == SIGNAGE_FRAME_ECHO;
	u8 address = bytes[echo ? 2 : 3];

	assert(length >= FRAMING && bytes[0] == 0x01 && bytes[1] == '0');
	assert(bytes[echo ? 3 : 2] == '0');
	assert(address == '*' ? !frame->id : frame->id == address - 0x40);
	assert(address == '*' || (frame->id >= 1 && frame->id <= 100));
	assert(memchr(echo ? "ACE" : "BDF", bytes[4], 3));
	assert(number_at(bytes + 5, 2) == length - FRAMING + 2 && bytes[7] == 0x02);
	assert(bytes[length - 3] == 0x03 && bytes[length - 1] == '\r');
	assert(bytes[length - 2] == check_of(bytes, length));
	if (echo)
		return;

	assert(frame->length == length - FRAMING + 1 && frame->data[0] == bytes[4]);
	assert(!memcmp(frame->data + 1, bytes + 8, frame->length - 1));
	if (frame->kind == SIGNAGE_FRAME_NAK)
		assert(busy(frame) || result_of(frame) > 0);
	else if (frame->kind == SIGNAGE_FRAME_ACK)
		assert(begins(frame, 0, "B000C") || begins(frame, 0, "BCB010300") ||
		       begins(frame, 0, "BCB0B0100"));
	else
		assert(!busy(frame));
}

static bool repeats(const struct signage_frame *frame, size_t at, const u8 *digits, size_t count)
{
	return frame->length >= at + count &&
	       !strncasecmp((const char *)frame->data + at, (const char *)digits, count);
}

/* Whether the reply says "done", and repeats the command and the value. */
static bool acknowledges(const struct signage_frame *frame, const u8 *sent, size_t length)
{
	const u8 *body = sent + 8;

	if (frame->data[0] != sent[4] + 1 || result_of(frame))
		return false;
	if (sent[4] == 'E')
		return repeats(frame, 3, body, 4) && repeats(frame, 13, body + 4, 4);
	if (!memcmp(body, "C203D6", 6))
		return repeats(frame, 3, body, 10);
	if (!memcmp(body, "C210", 4))
		return repeats(frame, 3, body, 8) ||
		       (begins(frame, 0, "BC310") && repeats(frame, 5, body + 4, 4));

	/* The clock runs on, so only the field that was set has to agree. */
	for (size_t at = 0; at < 14 && begins(frame, 0, "BC312"); at += 2)
		if (!memcmp(body, "C212", 4) && repeats(frame, 7 + at, body + 4 + at, 2))
			return true;
	return false;
}

static bool beyond_range(const struct signage_frame *frame)
{
	return frame->length >= 17 && frame->data[0] == 'F' && !begins(frame, 3, "0060") &&
	       number_at(frame->data + 9, 4) > 0 &&
	       number_at(frame->data + 13, 4) > number_at(frame->data + 9, 4);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct framing nec = {
		"nec", false, check, "\00100AB12\0020200D60000040001\003t\r",
		.acknowledges = acknowledges, .busy = busy, .beyond_range = beyond_range,
	};
	u8 reply[SIGNAGE_FRAME_MAX];

	fuzz_deframer(&nec, data, size);

	/* Mutations seldom keep a length and a check right, so the input also gets those. */
	if (size >= FRAMING && size <= sizeof(reply)) {
		memcpy(reply, data, size);
		sprintf((char *)reply, "\00100A%c%02zX", data[4], size - FRAMING + 2);
		reply[7] = 0x02;
		reply[size - 3] = 0x03;
		reply[size - 2] = check_of(reply, size);
		reply[size - 1] = '\r';
		fuzz_deframer(&nec, reply, size);
	}
	return 0;
}
