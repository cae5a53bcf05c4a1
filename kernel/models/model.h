/* SPDX-License-Identifier: GPL-2.0 */
/* A model is constant tables. Nothing outside this folder asks which one it has. */
#ifndef SIGNAGE_MODEL_H
#define SIGNAGE_MODEL_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "../protocols/codec.h"

#define SIGNAGE_DEFAULT_BAUD		9600
#define SIGNAGE_CACHE_TIME_MS		1000
#define SIGNAGE_REPLY_TIMEOUT_MS	1000
#define SIGNAGE_WARMUP_TIMEOUT_MS	60000

/* A key of the remote. A NULL @name ends the list. */
struct signage_key {
	const char *name;
	u16 keycode;
	u8 scancode;
};

/**
 * struct signage_timing - a vendor's rules of pace; 0 leaves the driver's default
 * @poll_interval_ms: the least that this tunable starts with, if polling is on
 * @reply_timeout_ms: what this tunable starts with
 * @warmup_timeout_ms: likewise
 * @command_gap_ms: likewise
 * @power_repeat_ms: from one power command to its repeat
 * @probe_pause_ms: how long a switching display is left alone after "not yet"
 * @startup_ms: how long after it leaves standby it must get no set, however ready it seems
 */
struct signage_timing {
	unsigned int poll_interval_ms;
	unsigned int reply_timeout_ms;
	unsigned int warmup_timeout_ms;
	unsigned int command_gap_ms;
	unsigned int power_repeat_ms;
	unsigned int probe_pause_ms;
	unsigned int startup_ms;
};

/* What a display's tunables start with. */
struct signage_defaults {
	unsigned int poll_interval_ms;
	unsigned int cache_time_ms;
	unsigned int reply_timeout_ms;
	unsigned int warmup_timeout_ms;
	unsigned int command_gap_ms;
};

/**
 * struct signage_signature - how a probe tells a model from others with its protocol
 * @query: one that they do not answer, or not so that it @fits. NULL ends a list
 * @fits: optional: whether a value is this model's
 */
struct signage_signature {
	const struct signage_setting *query;
	bool (*fits)(const struct signage_value *value);
};

/**
 * struct signage_model - a family of displays with one set of commands
 * @name: for users
 * @codec: its protocol
 * @settings: all that it can be told or asked
 * @nr_settings: how many
 * @summary: optional: one query whose answer has all the everyday settings
 * @keys: optional: the remote's keys that it passes through
 * @signatures: optional: any one of them shows that a display is of this model
 * @yields_to: optional: a later model in the list that shows those too, besides its own
 * @other_speeds: optional: what some units are fixed at; ends in 0
 * @timing: see there
 * @default_id: the ID that it has from the factory, if its protocol has IDs
 * @id_less: it has a framing without IDs
 * @null_modem: it needs a crossed cable
 * @answers_in_standby: it answers more than power then, so only power shows that it is on
 */
struct signage_model {
	const char *name;
	const struct signage_codec *codec;
	const struct signage_setting *settings;
	unsigned int nr_settings;
	const struct signage_setting *summary;
	const struct signage_key *keys;
	const struct signage_signature *signatures;
	const struct signage_model *yields_to;
	const u32 *other_speeds;
	struct signage_timing timing;
	s32 default_id;
	bool id_less;
	bool null_modem;
	bool answers_in_standby;
};

#define signage_for_each_setting(setting, model) \
	for ((setting) = (model)->settings; (setting) < (model)->settings + (model)->nr_settings; \
	     (setting)++)

/* Every model, as the data of its compatible string. */
extern const struct of_device_id signage_of_match[];

const struct signage_model *signage_model_at(unsigned int index);
const struct signage_model *signage_model_find(const char *name);
const struct signage_setting *signage_model_role(const struct signage_model *model,
						 enum signage_role role);
const struct signage_setting *signage_model_everyday(const struct signage_model *model,
						     unsigned int index);
const struct signage_setting *signage_model_setting(const struct signage_model *model,
						    const char *name);
unsigned int signage_model_speeds(const struct signage_model *model, u32 *speeds,
				  unsigned int room);
u32 signage_model_flags(const struct signage_model *model);
struct signage_defaults signage_model_defaults(const struct signage_model *model,
					       unsigned int poll_ms);
u32 signage_choice_speed(const struct signage_choice *choice);

bool signage_model_can_query(const struct signage_model *model, int id);
u32 signage_model_setting_flags(const struct signage_model *model,
				const struct signage_setting *setting, int id);

#endif /* SIGNAGE_MODEL_H */
