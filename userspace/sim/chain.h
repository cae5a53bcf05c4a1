/* SPDX-License-Identifier: GPL-2.0 */
/* The displays on the line, and which of them hears and answers a request. */
#ifndef SIM_CHAIN_H
#define SIM_CHAIN_H

#include "display.h"
#include "packet.h"

#define DISPLAYS_MAX	255
#define DEFAULT_BAUD	9600

struct fault;
struct request;

struct chain {
	int count;
	struct display displays[DISPLAYS_MAX];
	/* These two are for a replay, and last until a chain of a named model is built. */
	void (*prepare)(struct display *display);
	/* Returns whether it has dealt with the request, in place of serve(). */
	bool (*stand_in)(struct display *display, const struct packet *packet,
			 struct request *request, const struct fault *fault);
};

extern struct chain chain;

/* An empty model repeats the last chain; empty IDs or speed are the model's defaults. */
int chain_build(const char *model_name, const char *ids, const char *baud);
int chain_parse_baud(const struct model *model, const char *word, int *baud);
void chain_deliver(const struct packet *packet);
/* Ends the slow changes that are due, and returns when to call again. */
long long chain_run(long long time);

#endif
