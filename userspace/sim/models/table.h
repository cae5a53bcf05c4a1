/* SPDX-License-Identifier: GPL-2.0 */
/* How the models' tables are written. They are deliberately independent of the driver's. */
#ifndef SIM_TABLE_H
#define SIM_TABLE_H

#include "protocol.h"

#define NUMBER(type, label, set_code, get_code, first, low, high) \
	{ .name = (label), .kind = (type), .set = (set_code), .get = (get_code), \
	  .initial = (first), .min = (low), .max = (high) }
#define SWITCH(label, set_code, get_code, first) \
	NUMBER(BOOL, label, set_code, get_code, first, 0, 1)
#define INVERTED_SWITCH(label, set_code, get_code, first) \
	NUMBER(INVERTED, label, set_code, get_code, first, 0, 1)
#define PERCENT(label, set_code, get_code, first) \
	NUMBER(RANGE, label, set_code, get_code, first, 0, 100)
#define TRIGGER(label, set_code) NUMBER(ACTION, label, set_code, NO_CODE, 0, 0, 0)
#define ONE_OF(label, set_code, get_code, first, list) \
	{ .name = (label), .kind = CHOICE, .set = (set_code), .get = (get_code), \
	  .initial = (first), .words = (list) }
#define READING(label, get_code, width, first, low, high) \
	{ .name = (label), .kind = SENSOR, .get = (get_code), .digits = (width), \
	  .initial = (first), .min = (low), .max = (high) }
#define STRING(label, get_code, length, first) \
	{ .name = (label), .kind = TEXT, .get = (get_code), .max = (length), .words = (first) }
/* Codes such as "0=02 1=01 1=03". The first of each value is the usual one. */
#define CODED_SWITCH(label, set_code, get_code, first, codes) \
	{ .name = (label), .kind = BOOL, .set = (set_code), .get = (get_code), \
	  .initial = (first), .max = 1, .words = (codes) }
#define MEASURED(label, get_code, first, low, high) READING(label, get_code, 0, first, low, high)
#define HOURS(get_code, high, counts_an_hour) \
	{ .name = "operating_hours", .kind = SENSOR, .get = (get_code), .initial = 1234, \
	  .max = (high), .scale = (counts_an_hour) }

/* Puts a model on the simulator's list, before main() starts. */
#define OFFER(model) \
	static void __attribute__((constructor)) offer_##model(void) { model_offer(&(model)); }

void model_offer(const struct model *model);

#endif
