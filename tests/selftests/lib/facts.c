// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <string.h>

#include "facts.h"
#include "model_facts.h"
#include "rig.h"

const struct facts all_facts[] = { EVERY_MODELS_FACTS { } };

const struct facts *facts_of(const char *model)
{
	for_each_model(facts)
		if (!strcmp(facts->model, model))
			return facts;
	fail("tests/selftests/data/settings/%s is missing", model);
}

const char *default_id_of(const char *model)
{
	return facts_of(model)->default_id ?: "none";
}

const char *mute_of(const char *model)
{
	return facts_of(model)->instead_of_mute ?: "mute";
}

bool has_setting(const struct facts *facts, const char *name)
{
	return strstr(facts->settings, format(" %s ", name));
}

int last_id_of(const char *model)
{
	const char *ids = facts_of(model)->ids, *last = ids + strlen(ids);

	while (last > ids && isdigit(last[-1]))
		last--;
	return (int)to_int(last);
}

int length_of(const char *frame)
{
	return frame ? (int)(strlen(frame) + 1) / 3 : 0;
}
