// SPDX-License-Identifier: GPL-2.0
/* The supported models, and what can be asked about any of them. */
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/types.h>

#include "table.h"

const struct of_device_id signage_of_match[] = {
	{ .compatible = "clevertouch,v-series", .data = &signage_clevertouch_v },
	{ .compatible = "shirui,iip", .data = &signage_shirui_iip },
	{ .compatible = "i3,i3touch-p", .data = &signage_i3touch_p },
	{ .compatible = "planar,ps", .data = &signage_planar_ps },
	{ .compatible = "viewsonic,lfd", .data = &signage_viewsonic_lfd },
	{ .compatible = "samsung,mdc", .data = &signage_samsung_mdc },
	{ .compatible = "lg,signage", .data = &signage_lg_signage },
	{ .compatible = "nec,multisync", .data = &signage_nec_multisync },
	{ .compatible = "philips,sicp", .data = &signage_philips_sicp },
	{ .compatible = "sony,bravia", .data = &signage_sony_bravia },
	{ .compatible = "iiyama,prolite-lh", .data = &signage_iiyama_lh },
	{ .compatible = "benq,lfd", .data = &signage_benq_lfd },
	{ .compatible = "maxhub,v6", .data = &signage_maxhub_v6 },
	{ }
};
MODULE_DEVICE_TABLE(of, signage_of_match);

/* Return: NULL past the last. */
const struct signage_model *signage_model_at(unsigned int index)
{
	const struct of_device_id *id = signage_of_match;

	/* Walking keeps a user's index out of the address. */
	while (id->data && index--)
		id++;
	return id->data;
}

const struct signage_model *signage_model_find(const char *name)
{
	const struct signage_model *model;
	unsigned int i;

	for (i = 0; (model = signage_model_at(i)); i++)
		if (!strcmp(model->name, name))
			return model;
	return NULL;
}

const struct signage_setting *signage_model_role(const struct signage_model *model,
						 enum signage_role role)
{
	const struct signage_setting *setting;

	signage_for_each_setting(setting, model)
		if (setting->role == role)
			return setting;
	return NULL;
}

/* Return: the @index'th of the everyday settings that the model can be asked for, or NULL. */
const struct signage_setting *signage_model_everyday(const struct signage_model *model,
						     unsigned int index)
{
	const struct signage_setting *setting;
	enum signage_role role;

	for (role = SIGNAGE_FIRST_EVERYDAY; role <= SIGNAGE_LAST_EVERYDAY; role++) {
		setting = signage_model_role(model, role);
		if (setting && setting->get && !index--)
			return setting;
	}
	return NULL;
}

const struct signage_setting *signage_model_setting(const struct signage_model *model,
						    const char *name)
{
	const struct signage_setting *setting;

	signage_for_each_setting(setting, model)
		if (!strcmp(setting->name, name))
			return setting;
	return NULL;
}

/* Fill in the speeds that a unit can have, the default first. Return: how many. */
unsigned int signage_model_speeds(const struct signage_model *model, u32 *speeds,
				  unsigned int room)
{
	const struct signage_setting *setting = signage_model_role(model, SIGNAGE_ROLE_BAUD_RATE);
	const struct signage_choice *choice = setting ? setting->choices : NULL;
	const u32 *other = model->other_speeds;
	unsigned int count = 0;

	speeds[count++] = SIGNAGE_DEFAULT_BAUD;
	for (; choice && choice->name && count < room; choice++)
		if (signage_choice_speed(choice) != SIGNAGE_DEFAULT_BAUD)
			speeds[count++] = signage_choice_speed(choice);
	for (; other && *other && count < room; other++)
		speeds[count++] = *other;
	return count;
}

u32 signage_model_flags(const struct signage_model *model)
{
	u32 flags = 0;

	if (model->null_modem)
		flags |= SIGNAGE_MODEL_NULL_MODEM;
	if (model->codec->max_id)
		flags |= SIGNAGE_MODEL_IDS;
	if (model->id_less)
		flags |= SIGNAGE_MODEL_NO_ID;
	if (model->id_less && model->codec->id_less_queries)
		flags |= SIGNAGE_MODEL_NO_ID_QUERIES;
	if (model->signatures)
		flags |= SIGNAGE_MODEL_RECOGNISABLE;
	return flags;
}

/* @poll_ms is the module's parameter poll_interval_ms. */
struct signage_defaults signage_model_defaults(const struct signage_model *model,
					       unsigned int poll_ms)
{
	const struct signage_timing *timing = &model->timing;

	return (struct signage_defaults){
		.poll_interval_ms = poll_ms ? max(poll_ms, timing->poll_interval_ms) : 0,
		.cache_time_ms = SIGNAGE_CACHE_TIME_MS,
		.reply_timeout_ms = timing->reply_timeout_ms ?: SIGNAGE_REPLY_TIMEOUT_MS,
		.warmup_timeout_ms = timing->warmup_timeout_ms ?: SIGNAGE_WARMUP_TIMEOUT_MS,
		.command_gap_ms = timing->command_gap_ms,
	};
}

/* Return: the speed that a choice of SIGNAGE_ROLE_BAUD_RATE stands for. */
u32 signage_choice_speed(const struct signage_choice *choice)
{
	u32 baud;

	return kstrtou32(choice->name, 10, &baud) ? 0 : baud;
}
