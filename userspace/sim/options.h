/* SPDX-License-Identifier: GPL-2.0 */
/* The quirks of a display and of the line, as the option command sets them. */
#ifndef SIM_OPTIONS_H
#define SIM_OPTIONS_H

#include "model.h"

/* Each enum is in the order of its words in options.c. */
enum { WARMUP_DEAF, WARMUP_POWER_ONLY, WARMUP_REFUSES, WARMUP_ROUGH, WARMUP_UNANSWERED };
enum { STANDBY_REFUSES, STANDBY_POWER_ONLY, STANDBY_SILENT, STANDBY_MUTE_OFF };
enum { AUDIO_YES, AUDIO_REFUSES, AUDIO_NONE };
enum { CABLE_IN, CABLE_OUT, CABLE_LOOPBACK };
enum { NETWORK_UP, NETWORK_DOWN, NETWORK_STUCK };
enum { BAUD_ACK_OLD, BAUD_ACK_NEW, BAUD_ACK_NONE };
enum { KEYS_PLAIN, KEYS_WITH_ID, KEYS_BINARY };
enum { REFUSAL_BY_VERSION, REFUSAL_NAV, REFUSAL_NACK };

struct display_options {
	int latency_ms;
	int warmup_ms;
	int warmup_style;
	int standby;
	int shutdown_ms;
	int power_ons_to_ignore;
	int late_input_ms;
	int audio;
	int gap_ms;
	int sleepy;
	int dead;
	int example_volume_sum;
	int vga1_reads_04;
	int baud_ack;
	int power_query;
	int long_firmware_request;
	int short_standby;
	int numbered_replies;
	int status_query;
	int answer_broadcast;
	int key_layout;
	int clock_runs;
	int finishes_shutdown;
	int deep_sleep_ms;
	int power_on_ack_ms;
	int reply_spacing_ms;
	int busy_power_ms;
	int busy_input_ms;
	int busy_reset_ms;
	int input_lag_ms;
	int jam_ms;
	int jam_time_ms;
	int stray_nul;
	int wall_swapped;
	int player_locks;
	int ignores_unknown;
	int refuses_junk;
	/* These are in the order of the model's settings. */
	bool refuses[SETTINGS_MAX];
	bool ignores[SETTINGS_MAX];
	bool unasked[SETTINGS_MAX];
	struct {
		int old_clock;
		int extra_hours_bytes;
	} mdc;
	struct {
		int twice;
		int upper_case;
		int short_id;
	} lg;
	struct {
		int maximum;
		int input_maximum;
		int kind;
		int sensors;
		int needs_1106;
		int old_key_reply;
		int power_save_ms;
	} nec;
	struct {
		int reply_group;
		int refusal;
		int one_volume_byte;
		int missing_picture_bytes;
		int wall_base_5;
	} sicp;
	struct {
		int one_input_byte;
		int obeys_wrong_sum;
		int swapped_status;
	} sicp_a6;
	struct {
		int long_ack;
		int long_refusal;
	} sony;
	struct {
		int first_generation;
		int dark_mute;
		int odd_length;
		int refuses_as_01;
	} benq;
	struct {
		int wake_ack;
		int wake_lights;
		int on_reads_003;
		int fake_standby;
		int has_texts;
	} colon;
};

struct line_options {
	int cable;
	int echo;
	int crlf;
	int drain;
	int strict_lines;
	int noise_delay_ms;
	int network;
	int idle_close_ms;
	int standby_offline_ms;
};

extern struct line_options line_options;

void line_options_reset(void);
void display_options_reset(struct display_options *options, const struct model *model);
int option_set(struct display_options *options, const struct model *model, const char *name,
	       const char *word);

#endif
