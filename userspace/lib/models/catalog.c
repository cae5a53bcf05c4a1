// SPDX-License-Identifier: GPL-2.0
#include "models/catalog.h"

char *catalog_models(void)
{
	char *names = NULL;

	for (unsigned int i = 0; signage_model_at(i); i++)
		join(&names, " ", signage_model_at(i)->name);
	return names;
}

const struct signage_setting *catalog_setting(const struct signage_model *model, const char *name)
{
	const struct signage_setting *setting = signage_model_setting(model, name);

	return setting && !signage_setting_sensor(setting) ? setting : NULL;
}

char *catalog_choices(const struct signage_model *model, const char *name)
{
	const struct signage_setting *setting = catalog_setting(model, name);
	const struct signage_choice *choice = setting ? setting->choices : NULL;
	char *names = NULL;

	for (; choice && choice->name; choice++)
		if (signage_choice_find(setting, choice->code) == choice)
			join(&names, " ", choice->name);
	return names ?: print("%s", "");
}

int catalog_default_id(const struct signage_model *model)
{
	return model->codec->max_id ? model->default_id : SIGNAGE_ID_NONE;
}

bool catalog_has_setting(const char *name)
{
	for (unsigned int i = 0; signage_model_at(i); i++)
		if (catalog_setting(signage_model_at(i), name))
			return true;
	return false;
}

const char *cable_text(unsigned int model_flags)
{
	return model_flags & SIGNAGE_MODEL_NULL_MODEM ? "null modem (crossed)" : "straight";
}
