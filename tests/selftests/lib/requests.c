// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "requests.h"
#include "wire.h"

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
	.key = "aa b0 01 01",
	.ask_power = "aa 11 01 00",
	.ask_volume = "aa 12 01 00",
	.ask_mute = "aa 13 01 00",
	.ask_input = "aa 14 01 00",
	.acked = true,
	.power_on_pace_ms = 2000,
};

static const struct requests lg = {
	.power_on = "'ka 01 01'",
	.power_off = "'ka 01 00'",
	.volume_33 = "'kf 01 21'",
	.key = "'mc 01'",
	.ask_power = "'ka 01 ff'",
	.ask_volume = "'kf 01 ff'",
	.ask_mute = "'ke 01 ff'",
	.ask_input = "'xb 01 ff'",
	.acked = true,
	.power_on_pace_ms = 5000,
};

static const struct requests nec = {
	.power_on = "01 '0A0A0C' 02 'C203D60001'",
	.power_off = "01 '0A0A0C' 02 'C203D60004'",
	.volume_33 = "01 '0A0E0A' 02 '00620021'",
	.key = "01 '0A0A0C' 02 'C210'",
	.ask_power = "01 '0A0A06' 02 '01D6'",
	.ask_volume = "01 '0A0C06' 02 '0062'",
	.ask_mute = "01 '0A0C06' 02 '008D'",
	.ask_input = "01 '0A0C06' 02 '0060'",
	.acked = true,
	.power_on_pace_ms = 5000,
};

static const struct requests sicp = {
	.power_on = "06 01 00 18 02",
	.power_off = "06 01 00 18 01",
	.volume_33 = "07 01 00 44 21",
	.key = "07 01 00 fe",
	.ask_power = "05 01 00 19",
	.ask_volume = "05 01 00 45",
	.ask_mute = "05 01 00 46",
	.ask_input = "05 01 00 ad",
	.acked = true,
	.power_on_pace_ms = 1000,
};

static const struct {
	const char *model;
	const struct requests *usual, *without_id;
} models[] = {
	{ "clevertouch-v", &aabbcc, &aabbcc },
	{ "i3touch-p", &a9 },
	{ "planar-ps", &ascii, &ascii_without_id },
	{ "viewsonic-lfd", &ascii },
	{ "samsung-mdc", &mdc },
	{ "lg-signage", &lg },
	{ "nec-multisync", &nec },
	{ "philips-sicp", &sicp },
	{ }
};

static const struct requests *in_hex(const struct requests *written)
{
	struct requests *copy = malloc(sizeof(*copy));
	const char **frames[] = {
		&copy->power_on, &copy->power_off, &copy->volume_33, &copy->key,
		&copy->ask_power, &copy->ask_volume, &copy->ask_mute, &copy->ask_input, NULL
	};

	*copy = *written;
	for (int i = 0; frames[i]; i++)
		if (*frames[i])
			*frames[i] = to_hex(*frames[i]);
	return copy;
}

const struct requests *requests_of(const struct line *line)
{
	bool without_id = line->ids && !strcmp(line->ids, "none");

	for (int i = 0; models[i].model; i++) {
		const struct requests *found = without_id ? models[i].without_id : models[i].usual;

		if (found && !strcmp(line->model, models[i].model))
			return in_hex(found);
	}
	fail("add the requests of %s to " __FILE__, line->model);
}
