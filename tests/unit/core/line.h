/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The driver's port and display layers on a serial line at 9600 baud, driven with strings.
 * Values are as sysfs has them, and errors come back by name. Results last until the next call.
 */
#ifndef LINE_H
#define LINE_H

#include "clock.h"
#include "display/display.h"

/* The far end. It gets each request as it is written. */
extern void (*line_listener)(const u8 *bytes, size_t length);
/* Send bytes to the driver, @delay_ms after its last request has left. None overtakes another. */
void line_send(const void *bytes, size_t length, unsigned int delay_ms);

/* The first display of the last attach(), which the functions below use. */
extern struct signage_display *display;

/* These end what was attached before. With no IDs the model's default is used. */
void attach_ids(const struct signage_model *model, const s32 *ids, unsigned int nr_ids);
void attach(const struct signage_model *model);
struct signage_probe probe(const struct signage_model *model);
const struct signage_identity *identify(const struct signage_model *model);

/* Until this, only reads and writes use the line. */
void start_poller(void);

const struct signage_setting *setting(const char *name);
const char *get(const char *name);
/* Like get(), once the cache has run out. */
const char *get_anew(const char *name);
/* Return: "ok" or the error. */
const char *put(const char *name, const char *text);
const char *state(void);
/* The values that listeners were told of since the last call, as "volume=20 mute=0". */
const char *announced(void);
u64 counted(enum signage_counter counter);

/* For logs like that of announced(). */
struct words {
	char text[8192];
	char taken[8192];
};

void words_add(struct words *words, const char *word);
const char *words_take(struct words *words);

#define EXPECT_BETWEEN(low, high, value) do {	\
	s64 between = (value);			\
						\
	EXPECT_LE(low, between);		\
	EXPECT_GE(high, between);		\
} while (0)

#endif
