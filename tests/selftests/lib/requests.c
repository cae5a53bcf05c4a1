// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "requests.h"

static const struct requests planar_without_id = {
	.power_on = "35 21 30 30 31",
	.power_off = "35 21 30 30 30",
	.volume_33 = "35 35 30 33 33",
	.key = "35 41",
	.acked = true,
	.power_on_pace_ms = 1000,
};

const struct requests *requests_of(const struct line *line)
{
	const struct facts *facts = facts_of(line->model);

	if (!facts->ids || !line->ids || strcmp(line->ids, "none"))
		return &facts->request;
	if (strcmp(line->model, "planar-ps"))
		fail("add the requests of %s with no ID to " __FILE__, line->model);
	return &planar_without_id;
}
