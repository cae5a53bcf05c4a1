/* SPDX-License-Identifier: GPL-2.0 */
/* What users are told about each model. `make docs` writes the README's table from it. */
#ifndef GUIDE_H
#define GUIDE_H

#include "base/base.h"

struct guide_value {
	const char *setting, *value;
};

/**
 * struct model_guide - the words that go with one of the driver's tables
 * @model: its name
 * @displays: the ranges that it was written for, up to a NULL. Each starts with its brand
 * @reported: optional: likewise, those that others report to speak its protocol
 * @evidence: what its table rests on
 * @thin_evidence: that is much less than for the other models
 * @tcp_port: optional: where its own network port takes the same bytes
 * @other_id: optional: what some units have in place of the default ID
 * @menu: optional: completes "Check that", for a display that is silent or stays dark
 * @network_menu: optional: in place of @menu, for a display on that port
 * @if_silent: optional: a sentence on what else may make a display silent
 * @stay_awake: optional: what it needs, to hear a power-on in standby
 * @stay_online: optional: what keeps it on the network in standby
 * @wake_on_lan: optional: what it needs, to obey Wake-on-LAN
 */
struct model_guide {
	const char *model;
	const char *const *displays;
	const char *const *reported;
	const char *evidence;
	bool thin_evidence;
	int tcp_port;
	int other_id;
	const char *menu;
	const char *network_menu;
	const char *if_silent;
	struct guide_value stay_awake, stay_online, wake_on_lan;
};

/* Never NULL: a newer module may have a model that the tool lacks, and its guide is empty. */
const struct model_guide *guide_of(const char *model);
/* Such as "Shirui, Prowise". To be freed. */
char *guide_brands(const struct model_guide *guide);
/* The ranges with a word that starts with @text, in any case; or NULL. To be freed. */
char *guide_ranges_named(const struct model_guide *guide, const char *text);

#endif
