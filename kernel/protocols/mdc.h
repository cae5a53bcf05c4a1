/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_MDC_H
#define SIGNAGE_MDC_H

#include <linux/bits.h>

#include "field.h"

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
#define MDC_OLD_CLOCK		MDC_COMMAND(0xa7)	/* before 2014; it has no seconds */

/* The values of MDC_WALL and of MDC_CLOCK. */
enum { MDC_WALL_SIZE, MDC_WALL_POSITION, MDC_WALL_VALUES };
enum {
	MDC_DAY, MDC_HOUR, MDC_MINUTE, MDC_SECOND, MDC_MONTH, MDC_YEAR, MDC_YEAR_LOW, MDC_AM,
	MDC_CLOCK_VALUES
};

/* A setting's layout is as in field.h. It may add which byte of the status reply also has it. */
#define MDC_STATUS_SHIFT	9
#define MDC_IN_STATUS(byte)	(((byte) + 1) << MDC_STATUS_SHIFT)
#define MDC_SERIAL		BIT(8)	/* a text; of 18 bytes, the last 3 are none of it */

extern const struct signage_codec signage_mdc_codec;

#endif /* SIGNAGE_MDC_H */
