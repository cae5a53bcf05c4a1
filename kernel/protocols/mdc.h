/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_MDC_H
#define SIGNAGE_MDC_H

#include <linux/bits.h>

#include "codec.h"

/*
 * A setting's set and get are a command. Command 00 exists, so bit 8 keeps the
 * code from being 0. A sub-command is the first data byte, in a get too.
 */
#define MDC_COMMAND(command)	(BIT(8) | (command))
#define MDC_HAS_SUB		BIT(9)
#define MDC_SUB_SHIFT		16
#define MDC_SUB(command, sub)	(MDC_COMMAND(command) | MDC_HAS_SUB | (sub) << MDC_SUB_SHIFT)

#define MDC_STATUS		MDC_COMMAND(0x00)
#define MDC_WALL		MDC_COMMAND(0x89)
#define MDC_CLOCK		MDC_COMMAND(0xc5)

/* The values of MDC_WALL and of MDC_CLOCK. */
enum { MDC_WALL_SIZE, MDC_WALL_POSITION, MDC_WALL_VALUES };
enum {
	MDC_DAY, MDC_HOUR, MDC_MINUTE, MDC_SECOND, MDC_MONTH, MDC_YEAR, MDC_YEAR_LOW, MDC_AM,
	MDC_CLOCK_VALUES
};

/*
 * A setting's layout has three parts: which value byte of the reply it starts
 * at, counted from 0; its form; and which byte of the status reply also has it.
 */
#define MDC_BYTE_MASK		0x00f
#define MDC_FORM_MASK		0x0f0
#define MDC_STATUS_SHIFT	8
#define MDC_IN_STATUS(byte)	(((byte) + 1) << MDC_STATUS_SHIFT)

#define MDC_HIGH_NIBBLE		0x010
#define MDC_LOW_NIBBLE		0x020
#define MDC_LOW_BIT		0x030
#define MDC_TWO_BYTES		0x040	/* high first */
#define MDC_SIGNED		0x050
#define MDC_12_HOURS		0x060	/* 1 to 12, and MDC_AM is 1 before noon */
#define MDC_SIXTHS		0x070	/* all the bytes, high first, count sixths */
#define MDC_SERIAL		0x080	/* a text; of 18 bytes, the last 3 are none of it */

extern const struct signage_codec signage_mdc_codec;

#endif /* SIGNAGE_MDC_H */
