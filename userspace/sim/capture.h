/* SPDX-License-Identifier: GPL-2.0 */
/* The file that signagectl doctor --capture writes. Documentation/captures.md has its format. */
#ifndef SIM_CAPTURE_H
#define SIM_CAPTURE_H

#include "util.h"

#define CAPTURE_BYTES_MAX	512

struct captured_bytes {
	size_t length;
	unsigned char data[CAPTURE_BYTES_MAX];
};

struct captured_arrival {
	struct captured_arrival *next;
	bool is_answer;			/* not a refusal, an echo or noise */
	long long delay;		/* from the request's first byte to its own last */
	struct captured_bytes bytes;
};

struct captured_exchange {
	struct captured_exchange *next;
	bool selects;			/* it chooses what the next request reads */
	const struct captured_exchange *selector;	/* the one that did so for this, or NULL */
	struct captured_bytes request;
	struct captured_arrival *arrivals;
	bool played;			/* for the replay to note */
};

/* The texts point into the capture's own copy of the file. */
struct captured_query {
	struct captured_query *next;
	const char *name;
	const char *value;		/* with \xNN escapes; NULL if there is an error instead */
	const char *error;
};

struct captured_fact {
	const char *text;
	int line;
};

struct capture {
	char *text;
	struct captured_fact model, id, baud, reply_timeout;
	struct captured_query *queries;
	struct captured_exchange *exchanges;
};

/* These fail() with the file, the line and the cause. Free the capture either way. */
int capture_read(struct capture *capture, const char *path);
int capture_parse(struct capture *capture, const char *path, const unsigned char *bytes,
		  size_t size);
void capture_free(struct capture *capture);
/* Puts the file and the line before the cause of the last failure. Returns -1. */
int capture_blame(const char *path, int line);

#endif
