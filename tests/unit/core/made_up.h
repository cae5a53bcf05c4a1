/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A made-up protocol and a made-up unit that speaks it. No real display does.
 *
 * A frame has no start byte. It is a length, an ID, a type, up to 255 bytes of text, and a sum of
 * 16 bits. Tests write the type and the text as one string:
 *
 *	?vo		asks for command "vo"	=vo:20	its value, or values: =pi:10,20,30
 *	!vo:20		sets it			+vo:	done
 *	-vo:		refused			~vo:	busy
 *
 * Some replies name only the command's second letter, "=o:20", and some nothing, "=:20".
 */
#ifndef MADE_UP_H
#define MADE_UP_H

#include <linux/kernel.h>

#include "line.h"
#include "models/table.h"

#define MADE_UP_ID		7
#define MADE_UP_BROADCAST	99

/* A setting's set and get. */
#define COMMAND(first, second)	((first) << 8 | (second))
/* Its layout: which of the reply's values it is, and what the reply names. */
#define NTH(index)		(index)
#define NTH_MASK		0x0f
#define LETTER_ONLY		BIT(4)
#define NAMELESS		BIT(5)

extern const struct signage_codec made_up_codec;

#define MADE_UP_MODEL(_settings, ...) {						\
	.name = "made-up", .codec = &made_up_codec, .default_id = MADE_UP_ID,	\
	.settings = (_settings), .nr_settings = ARRAY_SIZE(_settings), __VA_ARGS__ }

#define POWER(...) \
	BOOL("power", COMMAND('p', 'w'), SAME, .role = SIGNAGE_ROLE_POWER, __VA_ARGS__)
#define VOLUME(...) \
	RANGE("volume", COMMAND('v', 'o'), SAME, 0, 100, .role = SIGNAGE_ROLE_VOLUME, __VA_ARGS__)
#define LEVEL(name, first, second, ...) \
	RANGE(name, COMMAND(first, second), SAME, 0, 100, __VA_ARGS__)

/* One command of the unit. */
struct command {
	char code[3];
	const char *reply_name;
	char value[256];
	unsigned int lose;	/* this many requests never arrive */
	unsigned int late_ms;	/* the next reply is held up */
	unsigned int ignore;	/* this many sets are acked and not obeyed */
	unsigned int obeyed;	/* counts the others */
	bool refused;
	s64 busy_until;
};

/* Its power is the first value of "pw". Times are those of now_ms(). */
struct unit {
	int id;
	bool answers_in_standby;	/* otherwise it refuses all but power */
	bool silent_in_standby;		/* but it hears power-on */
	bool wakes_silently;
	unsigned int deaf_ms;		/* after power-on it hears nothing for this long */
	unsigned int unready_ms;	/* and refuses all but power for this long */
	s64 busy_until;
	s64 woke;
	void (*before_reply)(void);
	unsigned int nr_commands;
	struct command commands[16];
};

extern struct unit unit;

/* Give the unit a command, or change it. @reply is what it would answer: "vo:20" or ":20". */
struct command *unit_has(const char *code, const char *reply);
struct command *command(const char *code);
void unit_says(const char *frame, unsigned int delay_ms);

/* The requests on the line since the last call, lost ones too, as "?pw !vo:20". */
const char *heard(void);
/* How often @request was on the line, and the shortest time between two of them. */
unsigned int times_heard(const char *request);
s64 shortest_gap_ms(const char *request);

#endif
