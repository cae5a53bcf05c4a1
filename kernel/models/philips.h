/* SPDX-License-Identifier: GPL-2.0 */
/* The values of SICP that iiyama has taken over from Philips. */
#ifndef SIGNAGE_PHILIPS_H
#define SIGNAGE_PHILIPS_H

#include "model.h"

extern const struct signage_choice signage_sicp_remote_modes[];
extern const struct signage_choice signage_sicp_color_temperatures[];
extern const struct signage_choice signage_sicp_aspects[];
extern const struct signage_choice signage_sicp_power_on_states[];
extern const struct signage_code signage_sicp_power_codes[];
extern const struct signage_code signage_sicp_keypad_codes[];

#endif /* SIGNAGE_PHILIPS_H */
