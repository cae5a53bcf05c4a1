// SPDX-License-Identifier: GPL-2.0
/* Reads a setting from the bytes of a reply, and writes it into those of a set. */
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "field.h"

#define FIELD_HOUR_TO_AM	6
/* SICP 2.10 says 15. Before, it was 5 on all but the displays made for walls. */
#define FIELD_WIDEST_WALL	15

/* Return: the number on the wire, or -ENODATA if the @count bytes from @field on lack it. */
static int signage_field_wire(u32 form, const u8 *field, size_t count)
{
	int number = 0;

	switch (form) {
	case SIGNAGE_HIGH_NIBBLE:
		return *field >> 4;
	case SIGNAGE_LOW_NIBBLE:
		return *field & 0x0f;
	case SIGNAGE_LOW_BIT:
		return *field & 1;
	case SIGNAGE_TWO_BYTES:
		return count > 1 ? field[0] << 8 | field[1] : -ENODATA;
	case SIGNAGE_SIXTHS:
		for (; count && number <= INT_MAX >> 8; count--)
			number = number << 8 | *field++;
		return count ? -ENODATA : number / 6;
	case SIGNAGE_12_HOURS:
		if (count <= FIELD_HOUR_TO_AM || field[FIELD_HOUR_TO_AM] > 1 ||
		    !*field || *field > 12)
			return -ENODATA;
		return *field % 12 + (field[FIELD_HOUR_TO_AM] ? 0 : 12);
	case SIGNAGE_WITH_CENTURY:
		return count > 1 && field[1] == SIGNAGE_THIS_CENTURY ? *field : -ENODATA;
	case SIGNAGE_COLUMNS:
		return *field ? (*field - 1) % FIELD_WIDEST_WALL + 1 : -ENODATA;
	case SIGNAGE_ROWS:
		return *field ? (*field - 1) / FIELD_WIDEST_WALL + 1 : -ENODATA;
	default:
		return *field;
	}
}

/* For the @count @values of a frame whose checksum is right. Return: 0 or -ENODATA. */
int signage_field_get(const struct signage_setting *setting, const u8 *values, size_t count,
		      struct signage_value *value)
{
	u32 at = SIGNAGE_PLACE(setting->layout), form = SIGNAGE_FORM(setting->layout);
	int wire, ret;

	if (form == SIGNAGE_HEX_TEXT)
		return signage_get_hex_text(values, count, value) ? -ENODATA : 0;
	if (setting->kind == SIGNAGE_KIND_TEXT) {
		/* A NUL ends it early. */
		signage_get_text(values, strnlen((const char *)values, count), value);
		return 0;
	}

	wire = at < count ? signage_field_wire(form, values + at, count - at) : -ENODATA;
	ret = wire < 0 ? wire : signage_setting_from_checked(setting, wire, &value->number);
	if (!ret && form == SIGNAGE_SIGNED && wire > U8_MAX / 2)
		value->number -= U8_MAX + 1;
	return ret;
}

/* Put the value of a set into its place, and leave the rest of @values as it is. */
void signage_field_put(const struct signage_request *request, u8 *values)
{
	s32 wire = signage_setting_to_wire(request->setting, request->number);
	u8 *field = values + SIGNAGE_PLACE(request->setting->layout);

	switch (SIGNAGE_FORM(request->setting->layout)) {
	case SIGNAGE_HIGH_NIBBLE:
		*field = (*field & 0x0f) | wire << 4;
		break;
	case SIGNAGE_LOW_NIBBLE:
		*field = (*field & 0xf0) | wire;
		break;
	case SIGNAGE_TWO_BYTES:
		field[0] = wire >> 8;
		field[1] = wire;
		break;
	case SIGNAGE_12_HOURS:
		*field = wire % 12 ?: 12;
		field[FIELD_HOUR_TO_AM] = wire < 12;
		break;
	case SIGNAGE_WITH_CENTURY:
		field[0] = wire;
		field[1] = SIGNAGE_THIS_CENTURY;
		break;
	case SIGNAGE_COLUMNS:
		*field = (*field - 1) / FIELD_WIDEST_WALL * FIELD_WIDEST_WALL + wire;
		break;
	case SIGNAGE_ROWS:
		*field = (wire - 1) * FIELD_WIDEST_WALL + (*field - 1) % FIELD_WIDEST_WALL + 1;
		break;
	default:
		*field = wire;
	}
}

/* A clock that was never set and a wall that is off report zeros, which no set may have. */
void signage_replace_zeros(u8 *values, const u8 *defaults, size_t count)
{
	while (count--)
		values[count] = values[count] ?: defaults[count];
}
