/* SPDX-License-Identifier: GPL-2.0 */
/* A model is constant tables. Nothing outside this folder asks which one it has. */
#ifndef SIGNAGE_MODEL_H
#define SIGNAGE_MODEL_H

#include <linux/types.h>

#include "../protocols/codec.h"

#define SIGNAGE_DEFAULT_BAUD	9600
#define SIGNAGE_DEFAULT_ID	1

/* A key of the remote. A NULL @name ends the list. */
struct signage_key {
	const char *name;
	u16 keycode;
	u8 scancode;
};

/**
 * struct signage_model - a family of displays with one set of commands
 * @name: for users
 * @codec: its protocol
 * @settings: all that it can be told or asked
 * @nr_settings: how many
 * @keys: optional: the remote's keys that it passes through
 * @signature: optional: a query that the protocol's other models do not answer
 * @id_less: it has a framing without IDs
 * @null_modem: it needs a crossed cable
 */
struct signage_model {
	const char *name;
	const struct signage_codec *codec;
	const struct signage_setting *settings;
	unsigned int nr_settings;
	const struct signage_key *keys;
	const struct signage_setting *signature;
	bool id_less;
	bool null_modem;
};

const struct signage_model *signage_model_at(unsigned int index);
const struct signage_model *signage_model_find(const char *name);
const struct signage_setting *signage_model_role(const struct signage_model *model,
						 enum signage_role role);
u32 signage_model_flags(const struct signage_model *model);
u32 signage_choice_speed(const struct signage_choice *choice);

#endif /* SIGNAGE_MODEL_H */
