/* SPDX-License-Identifier: GPL-2.0 */
/* The display's end of a wire protocol: requests in, replies out. */
#ifndef SIM_PROTOCOL_H
#define SIM_PROTOCOL_H

#include "display.h"

enum outcome {
	DONE,
	BAD_COMMAND,
	BAD_VALUE,
	NOT_NOW,
	UNHEARD,
};

struct request {
	int id;				/* NO_ID in a frame that has none */
	int code;			/* the command byte */
	bool is_set;
	bool is_status;			/* mdc: the query for four settings at once */
	const struct setting *setting;	/* NULL for a command that names none */
	int value;
	int digits;			/* ascii: the length of the value */
	enum outcome syntax;		/* what is wrong with it on any display of the model */
};

struct protocol {
	/* The length of the frame that data ends with, or 0. What comes before it is junk. */
	size_t (*frame_at_end)(const struct display *display, const unsigned char *data,
			       size_t length);
	/* False if no display would take the frame for a request. */
	bool (*decode)(const struct display *display, const unsigned char *frame, size_t length,
		       struct request *request);
	/* Optional: whether this very unit knows a request that its model does. */
	bool (*unit_knows)(const struct display *display, const struct request *request);
	/* Leaves reply empty where the protocol has nothing to say. */
	void (*encode)(const struct display *display, const struct request *request,
		       enum outcome outcome, struct bytes *reply);
	/* Whether a unit can answer a query with "I have no such thing". */
	bool can_say_no_value;
};

extern const struct protocol aabbcc_protocol, a9_protocol, ascii_protocol, mdc_protocol;

void ascii_announcement(const struct display *display, const struct setting *setting,
			struct bytes *frame);
void ascii_key_frame(const struct display *display, int code, struct bytes *frame);

#endif
