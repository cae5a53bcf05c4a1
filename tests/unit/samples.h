/* SPDX-License-Identifier: GPL-2.0 */
/* Random frames, laid out as the vendors describe. They follow the seed of random(). */
#ifndef SAMPLES_H
#define SAMPLES_H

#include "models/model.h"

#define STREAM_SIZE	1024

struct stream {
	size_t length;
	u8 byte[STREAM_SIZE];
};

/* Bytes, and what they mean. */
struct sample {
	struct stream bytes;
	struct signage_frame frame;
	struct stream request;	/* that they answer, where the deframer wants to know */
};

unsigned int below(unsigned int limit);
u8 awkward_byte(void);
void put(struct stream *stream, const void *bytes, size_t length);
void put_byte(struct stream *stream, u8 byte);

/* Each fills in an empty sample. */
void aabbcc_sample(struct sample *sample, bool id_less);
void a9_sample(struct sample *sample, bool id_less);
void ascii_sample(struct sample *sample, bool id_less);
void mdc_reply(struct sample *sample, bool id_less);
void mdc_sample(struct sample *sample, bool id_less);
void lg_sample(struct sample *sample, bool id_less);
void nec_sample(struct sample *sample, bool id_less);
void sicp_sample(struct sample *sample, bool id_less);
void sicp_a6_sample(struct sample *sample, bool id_less);
void sony_reply(struct sample *sample, bool id_less);
void sony_sample(struct sample *sample, bool id_less);
void colon_sample(struct sample *sample, bool id_less);

#endif
