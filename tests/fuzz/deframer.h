/* SPDX-License-Identifier: GPL-2.0 */
/* The checks that the protocols' targets share. */
#ifndef DEFRAMER_H
#define DEFRAMER_H

#include "fuzz.h"
#include "models/model.h"

#define MOST_SETTINGS	128	/* of all the models of a protocol */

/* The sets that the frames of one input are tried on. It starts out empty. */
struct sets {
	struct signage_request of_setting[MOST_SETTINGS];
};

struct framing {
	const char *protocol;
	bool id_less;
	/* Asserts that the vendors' documents allow reading @bytes as @frame. */
	void (*check)(const struct signage_frame *frame, const u8 *bytes, size_t length,
		      bool id_less);
	/* A whole answer that must get through after any input; and its length, if it has NULs. */
	const char *answer;
	size_t answer_length;
	/* Optional: the request that went before the input, and the one before @answer. */
	const u8 *sent, *question;
	size_t sent_length, question_length;
	/* A bare ack answers the query for a text, and says that it is empty. */
	bool ack_is_empty_text;
	/* Optional: whether a frame that extract() finds no value in is the ack of @sent. */
	bool (*acknowledges)(const struct signage_frame *frame, const u8 *sent, size_t length);
	/* Optional: whether a nak means "busy". */
	bool (*busy)(const struct signage_frame *frame);
	/* Optional: whether an ack says that its value is too high, which refuses the set. */
	bool (*beyond_range)(const struct signage_frame *frame);
};

void fuzz_deframer(const struct framing *framing, const u8 *data, size_t size);
/* A line may echo @request. That must not pass for anything that a display sent. */
void check_echo(const struct signage_codec *codec, const struct signage_request *request);
void check_answer(const struct framing *framing, const struct signage_codec *codec,
		  const struct signage_frame *frame, struct sets *sets);

#endif
