/* SPDX-License-Identifier: GPL-2.0 */
/* The command line. What was not given is zero. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "base/base.h"

struct options {
	const char **displays;
	unsigned int nr_displays;
	const char *config;
	const char *model;
	const char *capture;
	const char *max_age;
	char *ids;
	char *bauds;
	bool all;
	bool json;
	bool daemon;
	bool configured;
	bool check;
	bool reload;
	bool no_reply;
	bool remote_keys;
	bool text;
	bool yes;
};

extern struct options options;

#endif
