/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_NEC_H
#define SIGNAGE_NEC_H

#include <linux/bits.h>
#include <linux/types.h>

#include "field.h"

/* A setting's set and get are one of these commands, or a parameter. */
enum {
	NEC_GET_POWER = 1,
	NEC_SET_POWER,
	NEC_GET_FAULTS,
	NEC_KEY,
	NEC_GET_CLOCK,
	NEC_SET_CLOCK,
	NEC_GET_SUMMER_TIME,
	NEC_SET_SUMMER_TIME,
	NEC_GET_POWER_SAVE,
	NEC_SET_POWER_SAVE,
	NEC_GET_SERIAL,
	NEC_GET_MODEL,
	NEC_GET_FIRMWARE,
	NEC_STORE,
	NEC_GET_PARAMETER,
	NEC_SET_PARAMETER,
	NEC_NR_COMMANDS
};

#define NEC_IS_PARAMETER	BIT(16)
#define NEC_PARAMETER(code)	(NEC_IS_PARAMETER | (code))
#define NEC_INPUT		NEC_PARAMETER(0x0060)
/* One parameter reads the sensor that was last chosen. Each sensor needs a get of its own. */
#define NEC_TEMPERATURE(sensor)	(NEC_PARAMETER(0x0279) | (sensor) << 20)

/* A setting's layout is as in field.h. Only the clock has places. */
enum {
	NEC_YEAR, NEC_MONTH, NEC_DAY, NEC_WEEKDAY, NEC_HOUR, NEC_MINUTE, NEC_SUMMER_TIME,
	NEC_CLOCK_FIELDS
};

#define NEC_HALVES		BIT(8)
/* For NEC_GET_FAULTS: the codes that mean 1, as their high digit and a mask of their low ones. */
#define NEC_GROUP_SHIFT		12
#define NEC_MASK_SHIFT		16
#define NEC_FAULTS(group, mask)	((group) << NEC_GROUP_SHIFT | (mask) << NEC_MASK_SHIFT)

extern const struct signage_codec signage_nec_codec;

#define NEC_MAX_ID	100

static inline bool nec_is_request_type(u8 type)
{
	return type == 'A' || type == 'C' || type == 'E';
}

/* nec_frame.c */
int signage_nec_wrap(const u8 *data, int count, int id, u8 *bytes);
size_t signage_nec_unwrap(const struct signage_deframer *deframer, struct signage_frame *frame);

#endif /* SIGNAGE_NEC_H */
