/* SPDX-License-Identifier: GPL-2.0 */
/* The checks that the protocols' targets share. */
#ifndef DEFRAMER_H
#define DEFRAMER_H

#include "fuzz.h"
#include "models/model.h"

struct framing {
	const char *protocol;
	bool id_less;
	/* Asserts that the vendors' documents allow reading @bytes as @frame. */
	void (*check)(const struct signage_frame *frame, const u8 *bytes, size_t length,
		      bool id_less);
	/* A whole answer, with no NUL in it, that must get through after any input. */
	const char *answer;
};

void fuzz_deframer(const struct framing *framing, const u8 *data, size_t size);

#endif
