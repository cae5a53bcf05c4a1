// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "requests.h"

static const struct requests aabbcc = {
	.power_on = "aa bb cc 01 00 00",
	.power_off = "aa bb cc 01 01 00",
	.volume_33 = "aa bb cc 03 00 21",
	.key = "aa bb cc 07",
	.ask_power = "aa bb cc 01 02",
	.ask_volume = "aa bb cc 03 02",
	.ask_mute = "aa bb cc 03 03",
	.ask_input = "aa bb cc 02 00",
	.power_on_pace_ms = 1000,
};

static const struct requests a9 = {
	.power_on = "a9 11 01 01",
	.power_off = "a9 11 01 00",
	.volume_33 = "a9 13 01 21",
	.key = "a9 16",
	.ask_power = "a9 11 01 aa",
	.ask_volume = "a9 13 01 aa",
	.ask_mute = "a9 14 01 aa",
	.ask_input = "a9 15 01 aa",
	.acked = true,
	.power_on_pace_ms = 1000,
};

static const struct requests ascii = {
	.power_on = "38 30 31 73 21 30 30 31",
	.power_off = "38 30 31 73 21 30 30 30",
	.volume_33 = "38 30 31 73 35 30 33 33",
	.key = "38 30 31 73 41",
	.ask_power = "38 30 31 67 6c",
	.ask_volume = "38 30 31 67 66",
	.ask_mute = "38 30 31 67 67",
	.ask_input = "38 30 31 67 6a",
	.acked = true,
	.power_on_pace_ms = 1000,
};

static const struct requests ascii_without_id = {
	.power_on = "35 21 30 30 31",
	.power_off = "35 21 30 30 30",
	.volume_33 = "35 35 30 33 33",
	.key = "35 41",
	.acked = true,
	.power_on_pace_ms = 1000,
};

static const struct requests mdc = {
	.power_on = "aa 11 01 01 01",
	.power_off = "aa 11 01 01 00",
	.volume_33 = "aa 12 01 01 21",
	.ask_power = "aa 11 01 00",
	.ask_volume = "aa 12 01 00",
	.ask_mute = "aa 13 01 00",
	.ask_input = "aa 14 01 00",
	.acked = true,
	.power_on_pace_ms = 2000,
};

const struct requests *requests_of(const struct line *line)
{
	bool without_id = line->ids && !strcmp(line->ids, "none");

	if (!strcmp(line->model, "clevertouch-v"))
		return &aabbcc;
	if (!strcmp(line->model, "i3touch-p") && !without_id)
		return &a9;
	if (!strcmp(line->model, "planar-ps") || !strcmp(line->model, "viewsonic-lfd"))
		return without_id ? &ascii_without_id : &ascii;
	if (!strcmp(line->model, "samsung-mdc"))
		return &mdc;
	fail("add the requests of %s to " __FILE__, line->model);
}
