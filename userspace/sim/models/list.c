// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "table.h"

static const struct model * const models[] = {
	&clevertouch_model, &shirui_model, &i3touch_model, &planar_model, &viewsonic_model,
	&samsung_model, &lg_model, &nec_model, &philips_model, NULL,
};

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
