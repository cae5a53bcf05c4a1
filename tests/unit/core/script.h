/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A far end for the driver's real models, which answers as a test tells it. So it can do what no
 * simulated display does. Commands and replies are written as in wire.h.
 */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "line.h"

#define SILENCE	""

/* Starts an empty script, in which every request gets @otherwise. Returns the model. */
const struct signage_model *script_for(const char *model, const char *otherwise);
/* From now on. */
void answer(const char *command, const char *reply);
/* For one request, before that. Several of these take their turns. */
void answer_once(const char *command, const char *reply, unsigned int delay_ms);
/* The requests since the last call, as "power? volume=30". One that the script lacks is "other". */
const char *asked(void);

#endif
