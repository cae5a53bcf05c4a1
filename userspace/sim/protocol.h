/* SPDX-License-Identifier: GPL-2.0 */
/* The display's end of a wire protocol: requests in, replies out. */
#ifndef SIM_PROTOCOL_H
#define SIM_PROTOCOL_H

#include "display.h"

#define FIELDS_MAX 8

enum outcome {
	DONE,
	BAD_COMMAND,
	BAD_VALUE,
	NOT_NOW,
	BUSY,
	DAMAGED,
	NO_EFFECT,	/* acked like DONE */
	UNHEARD,
};

struct request {
	int id;				/* NO_ID in a frame that has none */
	int code;			/* the command */
	bool is_set;
	bool works_in_standby;		/* though it is not about power */
	bool is_power_query;		/* though its reply tells more than power */
	const struct setting *setting;	/* the first, or NULL for a command that names none */
	int value;
	int field_count;		/* a codec with one setting a frame leaves this 0 */
	struct field fields[FIELDS_MAX];
	bool sets_second;		/* of the clock */
	int second;
	const unsigned char *data;	/* what follows the command; points into the frame */
	int data_length;
	int digits;			/* ascii: the length of the value */
	enum outcome syntax;		/* what this display finds wrong with it */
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
	/* Whether it is one that a host must never send unasked. */
	bool (*is_dangerous)(const struct display *display, const struct request *request);
	/* Optional: whether a reply has something else in the place of this setting's value. */
	bool (*conceals)(const struct display *display, const struct setting *setting);
	/* Optional: whether its settings keep it from a deep sleep. */
	bool (*stays_awake)(const struct display *display);
	/* Optional: whether its settings keep it from hearing anything. */
	bool (*is_deaf)(const struct display *display);
	/* Optional: what else follows from a change. */
	void (*changed)(struct display *display, const struct setting *setting);
	/* Up to which code any setting can be made to report; 0: only a choice can. */
	int highest_code;
	/* Whether a unit can answer a query with "I have no such thing". */
	bool can_say_no_value;
	bool ends_at_cr;
};

extern const struct protocol aabbcc_protocol, a9_protocol, ascii_protocol, mdc_protocol;
extern const struct protocol lg_protocol, nec_protocol, sicp_protocol;
extern const struct protocol benq_protocol, colon_protocol, sicp_a6_protocol, sony_protocol;

static inline size_t longest_frame_at_end(const unsigned char *data, size_t length,
					  bool (*is_frame)(const unsigned char *, size_t))
{
	for (size_t rest = length; rest; rest--)
		if (is_frame(data + length - rest, rest))
			return rest;
	return 0;
}

/*
 * For frames that tell their length, and whose data could pass for a frame: the one that has begun
 * goes first. length_from() is 0 where none starts, and more than it is given while it cannot tell.
 */
static inline size_t first_frame_at_end(const unsigned char *data, size_t length,
					size_t (*length_from)(const unsigned char *, size_t))
{
	for (size_t rest = length; rest; rest--) {
		size_t wanted = length_from(data + length - rest, rest);

		if (wanted >= rest)
			return wanted == rest ? rest : 0;
	}
	return 0;
}

/* request.c: for the codecs whose frames carry several settings. A query's codes are unused. */
void request_add(struct request *request, const struct setting *setting, int code);
/* Adds each setting that has the request's code, in the table's order. Returns how many. */
int request_add_all(struct request *request, const struct model *model);
void request_give_code(struct request *request, int index, int code);
/* Gives each field the next byte. */
void request_give_bytes(struct request *request, const unsigned char *bytes);
void request_drop(struct request *request, int index);
/* A byte for each field, as the display has it. */
void request_add_codes(const struct request *request, const struct display *display,
		       struct bytes *reply);

/* serve.c */
struct fault;
void serve(struct display *display, struct request *request, long long time, bool answers,
	   const struct fault *fault);

void ascii_announcement(const struct display *display, const struct setting *setting,
			struct bytes *frame);
void ascii_key_frame(const struct display *display, int code, struct bytes *frame);

#endif
