/* SPDX-License-Identifier: GPL-2.0 */
/* Faults on the line: scripted by rules, or drawn at random as noise. */
#ifndef SIM_FAULTS_H
#define SIM_FAULTS_H

#include "display.h"
#include "packet.h"

struct request;

/* In the order of their names in rules.c. From BEFORE on, they carry bytes. */
enum action {
	NO_FAULT = -1,
	LOSE_REQUEST, LOSE_REPLY, IGNORE, REFUSE, DELAY, OVERTAKE, REPEAT, CUT, GARBLE, SPLIT,
	BEFORE, AFTER, REPLY, INSTEAD,
};

struct fault {
	enum action action;
	size_t position;
	long long pause;
	int mask;
	struct bytes bytes;
};

/* rules.c */
int rules_add(char **line, const struct display *only);
void rules_clear(void);
/* Never NULL; lasts until the next call. */
const struct fault *rules_match(const struct packet *packet, const struct request *request);
const char *action_name(enum action action);

/* noise.c */
int noise_configure(char **line);
void noise_reset(void);
/* May change, empty or postpone the packet. Returns an invented one to go first, or NULL. */
struct packet *noise_on_request(struct packet *packet);
/* Returns whether the frame is to suffer a fault, which it then fills in and records. */
bool noise_on_reply(int id, const struct bytes *frame, struct fault *fault);

/* faults.c. A display's frames all leave through here; rule may be NULL. */
void faults_transmit(const struct display *display, struct bytes *frame, int baud, long long time,
		     const struct fault *rule);
/* Returns when the last byte will leave. */
long long faults_transmit_key(const struct display *display, struct bytes *frame);
void add_line_end(struct bytes *frame);

#endif
