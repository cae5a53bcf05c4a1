/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the tests that run on many models know of each. The rig fills this in from data/models/,
 * where a line is a member's name, "|" and its value. Bytes arrive here in hex. What a model
 * lacks is NULL.
 */
#ifndef FACTS_H
#define FACTS_H

#include <stdbool.h>

/* How some requests begin, for "next match" and count_sent(). Where there is an ID, it is 1. */
struct requests {
	const char *power_on, *power_off, *volume_33, *key;
	const char *ask_power, *ask_volume, *ask_mute, *ask_input;
	bool acked;		/* whether sets are answered */
	int power_on_pace_ms;	/* how far apart the repeats of power-on are */
};

/* Whole frames, to and from the default ID. */
struct frames {
	/* The first write on a line, with any queries around it, and the answer to the set. */
	const char *before_volume_30, *volume_30, *after_volume_30, *ack;
	const char *volume_30_for_all;
	const char *ask_volume, *volume_is_20, *volume_is_77;
	const char *read_back, *read_back_answer;	/* of volume_30, if not ask_volume */
	const char *power_on, *power_off;
	const char *is_on, *is_off;
	const char *verdict;	/* an answer with no value in it: an ack or a refusal */
	const char *unrelated;	/* a sound reply, but no answer about display 1's volume */
	const char *garbage;	/* nearly a frame */
	const char *in_any_key;	/* what every key's frame holds, for any ID, and no other frame */
};

/* For brands_test and tool_brands_test, which take the models that have these. The ID is 1. */
struct vendor {
	int reply_timeout_ms, command_gap_ms, poll_interval_ms;
	bool straight_cable;
	/* A raw query for the volume, how its frame begins, and what a new simulator answers. */
	const char *raw, *raw_frame, *raw_reply;
	const char *mute_frame, *mute_for_all;	/* for mute, or for what stands in for it */
	/* Parts of the commands that reset, restart, lock or lose a display, between commas. */
	const char *dangerous;
	const char *menu;	/* from signagectl's advice for a display that does not come on */
	const char *root_only;	/* the files that udev must not share */
};

struct facts {
	const char *model;
	/* Another model of the same protocol, whose facts hold unless this one has its own. */
	const char *like;
	bool has_own_habits;	/* the tests of each protocol take it all the same */
	const char *protocol, *compatible;
	const char *settings;	/* from data/settings/, each between blanks */

	const char *ids, *default_id, *broadcast_id;	/* @ids is as for --id */
	bool id_is_optional;
	const char *chain;	/* the IDs of a further serdev line */
	const char *tcp_port;
	const char *stays_awake_with;	/* its setting for network standby */
	int fastest_baud;	/* where the simulator knows only some speeds */

	const char *other_input;	/* any but hdmi1 */
	const char *instead_of_mute;	/* a switch that starts at 0, where there is no mute */
	int startup_ms;		/* how long the vendor allows no set after power-on */
	bool has_16_bit_inputs;
	bool asks_before_a_key;
	bool confuses_contrast_and_backlight;	/* the soak then writes these too */
	bool timed_with_scripts;	/* the benchmark compares it with a shell and pyserial */

	struct requests request;
	struct frames frame;
	struct vendor vendor;
};

extern const struct facts all_facts[];

#define for_each_model(facts_) for (const struct facts *facts_ = all_facts; facts_->model; facts_++)

const struct facts *facts_of(const char *model);
/* As display_id shows it: "none" for a model with no IDs. */
const char *default_id_of(const char *model);
/* "mute", or the switch that stands in for it. */
const char *mute_of(const char *model);
bool has_setting(const struct facts *facts, const char *name);
/* The highest in @ids. */
int last_id_of(const char *model);
/* How many bytes a frame in hex has. */
int length_of(const char *frame);

#endif
