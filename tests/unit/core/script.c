// SPDX-License-Identifier: GPL-2.0
/* See script.h. */
#include <assert.h>
#include <string.h>

#include <linux/kernel.h>

#include "../wire.h"
#include "script.h"

#define REPLY_MS 10

struct step {
	const char *command;
	struct bytes request, reply;
	unsigned int delay_ms;
	bool once, used;
};

static struct step steps[32], fallback;
static size_t nr_steps;
static struct wire wire;
static struct words requests;

static struct step *step_for(const u8 *bytes, size_t length)
{
	struct step *standing = &fallback;

	for (struct step *step = steps; step < steps + nr_steps; step++) {
		if (step->request.length != length ||
		    memcmp(step->request.byte, bytes, length) != 0)
			continue;
		if (!step->once)
			standing = step;
		else if (!step->used)
			return step;
	}
	return standing;
}

static void hear(const u8 *bytes, size_t length)
{
	struct step *step = step_for(bytes, length);

	step->used = true;
	words_add(&requests, step->command);
	if (step->reply.length)
		line_send(step->reply.byte, step->reply.length, REPLY_MS + step->delay_ms);
}

const struct signage_model *script_for(const char *name, const char *otherwise)
{
	const struct signage_model *model = signage_model_find(name);

	wire = (struct wire){ name, model->codec->max_id ? model->default_id : SIGNAGE_ID_NONE };
	fallback = (struct step){ .command = "other", .reply = bytes_of(wire, otherwise) };
	nr_steps = 0;
	line_listener = hear;
	asked();
	return model;
}

static struct step *add_step(const char *command, const char *reply)
{
	assert(nr_steps < ARRAY_SIZE(steps));
	steps[nr_steps] = (struct step){
		.command = command,
		.request = bytes_of(wire, encoded(wire, command)),
		.reply = bytes_of(wire, reply),
	};
	return &steps[nr_steps++];
}

void answer(const char *command, const char *reply)
{
	add_step(command, reply);
}

void answer_once(const char *command, const char *reply, unsigned int delay_ms)
{
	struct step *step = add_step(command, reply);

	step->once = true;
	step->delay_ms = delay_ms;
}

const char *asked(void)
{
	return words_take(&requests);
}
