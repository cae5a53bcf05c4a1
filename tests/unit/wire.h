/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A codec driven with strings, so that a test reads like the vendor's document.
 *
 * Bytes are in hex, "A9 11 01 8A". Where a protocol's requests end in CR they are text instead,
 * with %XX for a byte that is not printable or CR.
 *
 * A command is "volume=30", "volume?", "+firmware_version?" for a second form, or "raw BYTES". A
 * set that needs a query first is "clock_day=3 after BYTES", with that query's answer. Errors come
 * back by name. Results last until the next call.
 */
#ifndef WIRE_H
#define WIRE_H

#include "interfaces/text.h"
#include "models/model.h"

struct wire {
	const char *model;
	int id;		/* as it is sent, or SIGNAGE_ID_NONE */
	const char *sent;	/* optional: the command that went before the bytes */
};

struct bytes {
	size_t length;
	u8 byte[2 * SIGNAGE_FRAME_MAX];
};

/* For tests that build frames. The results of the last sixteen calls stay valid. */
__attribute__((__format__(__printf__, 1, 2))) const char *joined(const char *format, ...);
const char *repeated(const char *text, int times);
const char *spelled(struct wire wire, const struct bytes *bytes);
struct bytes bytes_of(struct wire wire, const char *text);

/* Here and in commands, "product_name/2" is the second part of a text that comes in several. */
const struct signage_setting *setting_of(const char *model, const char *name);
const char *error_name(int error);

const char *encoded(struct wire wire, const char *command);
/*
 * The frames in @bytes, as "KIND[@ID][:DATA]" with "|" between. Runs of garbage or filler count
 * as one, and "..." ends an unfinished frame. Aborts if splitting the bytes into reads gives
 * other frames, or if a byte is not delivered exactly once.
 */
const char *deframed(struct wire wire, const char *bytes);
/* The setting's value in the last frame, as sysfs shows it. */
const char *extracted(struct wire wire, const char *setting, const char *bytes);
/* What the last frame says about the command. */
enum signage_verdict judged(struct wire wire, const char *command, const char *bytes);
int tag_of(struct wire wire, const char *command);

/* How many of the ways to flip one bit of a frame, or to drop one byte, leave a @kind frame. */
int flips_accepted(struct wire wire, const char *bytes, enum signage_frame_kind kind);
int drops_accepted(struct wire wire, const char *bytes, enum signage_frame_kind kind);

#endif
