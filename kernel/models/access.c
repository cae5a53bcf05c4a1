// SPDX-License-Identifier: GPL-2.0
/* What a setting is good for on a display with a given ID. */
#include <linux/types.h>

#include "model.h"

bool signage_model_can_query(const struct signage_model *model, int id)
{
	return id == SIGNAGE_ID_NONE ? model->codec->id_less_queries : id != SIGNAGE_ID_ALL;
}

/* Return: SIGNAGE_SETTING_*, or 0 if @setting is not among the display's files. */
u32 signage_model_setting_flags(const struct signage_model *model,
				const struct signage_setting *setting, int id)
{
	bool is_id = setting->role == SIGNAGE_ROLE_DISPLAY_ID;
	u32 flags = 0;

	if (signage_setting_sensor(setting) || (is_id && id < 0))
		return 0;
	if (signage_setting_prelude(setting) && !signage_model_can_query(model, id))
		return 0;

	/* The driver knows the ID without asking. */
	if ((setting->get && id != SIGNAGE_ID_ALL) || is_id)
		flags |= SIGNAGE_SETTING_READ;
	if (setting->set)
		flags |= SIGNAGE_SETTING_WRITE;
	if (!flags)
		return 0;

	if (flags == (SIGNAGE_SETTING_READ | SIGNAGE_SETTING_WRITE) &&
	    !(setting->flags & (SIGNAGE_ADMIN | SIGNAGE_CLOCK)))
		flags |= SIGNAGE_SETTING_SAVED;
	if (flags & SIGNAGE_SETTING_READ && !signage_model_can_query(model, id))
		flags |= SIGNAGE_SETTING_REMEMBERED;
	if (id == SIGNAGE_ID_ALL || (!setting->get && !model->codec->acks))
		flags |= SIGNAGE_SETTING_UNCONFIRMED;
	if (signage_setting_everyday(setting))
		flags |= SIGNAGE_SETTING_EVERYDAY;
	if (setting->flags & SIGNAGE_ONCE)
		flags |= SIGNAGE_SETTING_ONCE;
	if (setting->flags & SIGNAGE_ANY_CODE)
		flags |= SIGNAGE_SETTING_ANY_CODE;
	if (setting->flags & SIGNAGE_ADMIN)
		flags |= SIGNAGE_SETTING_ADMIN;
	if (setting->flags & SIGNAGE_PRESET)
		flags |= SIGNAGE_SETTING_PRESET;
	return flags;
}
