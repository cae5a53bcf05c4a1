// SPDX-License-Identifier: GPL-2.0
#include <assert.h>
#include <string.h>

#include "table.h"

#define MODELS_MAX 64

/* In the order of their names, and ended by NULL. */
static const struct model *models[MODELS_MAX + 1];

void model_offer(const struct model *model)
{
	static int count;
	int place = count++;

	assert(count <= MODELS_MAX && model->setting_count <= SETTINGS_MAX);
	for (; place && strcmp(models[place - 1]->name, model->name) > 0; place--)
		models[place] = models[place - 1];
	models[place] = model;
}

const char *model_names(void)
{
	static struct bytes names;

	names.length = 0;
	for (int i = 0; models[i]; i++)
		bytes_printf(&names, " %s", models[i]->name);
	bytes_add_byte(&names, '\0');
	return (const char *)names.data;
}

const struct model *model_find(const char *name)
{
	for (int i = 0; models[i]; i++)
		if (!strcmp(models[i]->name, name))
			return models[i];
	set_failure("unknown model '%s'; the models are%s", name, model_names());
	return NULL;
}
