/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_MDC_H
#define SIGNAGE_MDC_H

#include <linux/bits.h>

#include "codec.h"

/*
 * A setting's set and get are a command. Command 00 exists, so bit 8 keeps the
 * code from being 0. The higher bits are free for a sub-command.
 */
#define MDC_COMMAND(command)	(BIT(8) | (command))
#define MDC_STATUS		MDC_COMMAND(0x00)

/*
 * A setting's value is the first byte of the reply to its own get. Its layout
 * says which byte of the status reply also has it, counted from 0. The higher
 * bits are free for a setting that is one field of a reply.
 */
#define MDC_STATUS_MASK		0x0f
#define MDC_IN_STATUS(byte)	((byte) + 1)

extern const struct signage_codec signage_mdc_codec;

#endif /* SIGNAGE_MDC_H */
