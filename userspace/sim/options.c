// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <string.h>

#include "options.h"

struct line_options line_options;

void line_options_reset(void)
{
	line_options = (struct line_options){ .drain = 1, .noise_delay_ms = 100 };
}

void display_options_reset(struct display_options *options, const struct model *model)
{
	*options = (struct display_options){
		.power_query = 1,
		.status_query = 1,
		.key_layout = model->viewsonic_dialect ? KEYS_WITH_ID : KEYS_PLAIN,
		.jam_time_ms = 30000,
		.mdc.extra_hours_bytes = 1,
		.nec = { .maximum = 100, .sensors = 2 },
		.sicp.reply_group = 1,
		.benq.dark_mute = 1,
	};
}

static int pick_settings(bool picked[SETTINGS_MAX], const struct model *model, const char *names)
{
	char copy[BYTES_MAX], *rest = strcmp(names, "none") ? copy : NULL;
	bool found[SETTINGS_MAX] = { 0 };

	snprintf(copy, sizeof(copy), "%s", names);
	while (rest) {
		const char *name = strsep(&rest, ",");
		const struct setting *setting = setting_find(model, name);

		if (!setting)
			return fail("%s has no setting '%s'", model->name, name);
		found[setting - model->settings] = true;
	}
	memcpy(picked, found, sizeof(found));
	return 0;
}

int option_set(struct display_options *options, const struct model *model, const char *name,
	       const char *word)
{
	const struct {
		const char *name;
		int *value;
		const char *words;	/* NULL: milliseconds, or a count */
	} table[] = {
		{ "latency", &options->latency_ms, NULL },
		{ "warmup", &options->warmup_ms, NULL },
		{ "warmup-style", &options->warmup_style,
		  "deaf|power-only|refuses|rough|unanswered" },
		{ "standby", &options->standby, "refuses|power-only|silent|mute-off" },
		{ "shutdown", &options->shutdown_ms, NULL },
		{ "ignore-power-on", &options->power_ons_to_ignore, NULL },
		{ "late-input", &options->late_input_ms, NULL },
		{ "audio", &options->audio, "yes|refuses|none" },
		{ "gap", &options->gap_ms, NULL },
		{ "sleepy", &options->sleepy, "0|1" },
		{ "dead", &options->dead, "0|1" },
		{ "volume-sum", &options->example_volume_sum, "rule|example" },
		{ "vga1-code", &options->vga1_reads_04, "14|04" },
		{ "baud-ack", &options->baud_ack, "old|new|none" },
		{ "power-query", &options->power_query, "0|1" },
		{ "firmware-request", &options->long_firmware_request, "short|long" },
		{ "short-standby", &options->short_standby, "0|1" },
		{ "numbered-replies", &options->numbered_replies, "0|1" },
		{ "status-query", &options->status_query, "0|1" },
		{ "answer-broadcast", &options->answer_broadcast, "0|1" },
		{ "key-layout", &options->key_layout, "plain|id|binary" },
		{ "clock-runs", &options->clock_runs, "0|1" },
		{ "power-on-in-shutdown", &options->finishes_shutdown, "cancels|ignored" },
		{ "deep-sleep", &options->deep_sleep_ms, NULL },
		{ "power-on-ack", &options->power_on_ack_ms, NULL },
		{ "reply-spacing", &options->reply_spacing_ms, NULL },
		{ "busy-power", &options->busy_power_ms, NULL },
		{ "busy-input", &options->busy_input_ms, NULL },
		{ "busy-reset", &options->busy_reset_ms, NULL },
		{ "input-lag", &options->input_lag_ms, NULL },
		{ "jam", &options->jam_ms, NULL },
		{ "jam-time", &options->jam_time_ms, NULL },
		{ "stray-nul", &options->stray_nul, "0|1" },
		{ "wall-swapped", &options->wall_swapped, "0|1" },
		{ "player-locks", &options->player_locks, "0|1" },
		{ "unknown", &options->ignores_unknown, "refused|ignored" },
		{ "junk-lines", &options->refuses_junk, "ignored|refused" },
		{ "clock-command", &options->mdc.old_clock, "c5|a7" },
		{ "hours-bytes", &options->mdc.extra_hours_bytes, "2|3|4" },
		{ "twice", &options->lg.twice, "0|1" },
		{ "upper-case", &options->lg.upper_case, "0|1" },
		{ "short-id", &options->lg.short_id, "0|1" },
		{ "maximum", &options->nec.maximum, NULL },
		{ "input-maximum", &options->nec.input_maximum, NULL },
		{ "parameter-kind", &options->nec.kind, "00|01" },
		{ "sensors", &options->nec.sensors, "0|1|2|3" },
		{ "hdmi3-through", &options->nec.needs_1106, "0060|1106" },
		{ "key-reply", &options->nec.old_key_reply, "new|old" },
		{ "no-signal-sleep", &options->nec.power_save_ms, NULL },
		{ "reply-group", &options->sicp.reply_group, "00|01" },
		{ "refusal", &options->sicp.refusal, "by-version|nav|nack" },
		{ "volume-bytes", &options->sicp.one_volume_byte, "2|1" },
		{ "picture-bytes", &options->sicp.missing_picture_bytes, "7|6|5" },
		{ "wall-base", &options->sicp.wall_base_5, "15|5" },
		{ "input-bytes", &options->sicp_a6.one_input_byte, "4|1" },
		{ "wrong-sum", &options->sicp_a6.obeys_wrong_sum, "refused|obeyed" },
		{ "swapped-status", &options->sicp_a6.swapped_status, "0|1" },
		{ "long-ack", &options->sony.long_ack, "0|1" },
		{ "long-refusal", &options->sony.long_refusal, "0|1" },
		{ "off-code", &options->benq.first_generation, "dark|standby" },
		{ "dark-mute", &options->benq.dark_mute, "0|1" },
		{ "odd-length", &options->benq.odd_length, "0|1" },
		{ "refusal-id", &options->benq.refuses_as_01, "own|01" },
		{ "wake-ack", &options->colon.wake_ack, "0|1" },
		{ "wake-lights", &options->colon.wake_lights, "0|1" },
		{ "on-code", &options->colon.on_reads_003, "001|003" },
		{ "fake-standby", &options->colon.fake_standby, "0|1" },
		{ "texts", &options->colon.has_texts, "0|1" },
		{ "cable", &line_options.cable, "in|out|loopback" },
		{ "echo", &line_options.echo, "0|1" },
		{ "crlf", &line_options.crlf, "0|1" },
		{ "drain", &line_options.drain, "0|1" },
		{ "strict-lines", &line_options.strict_lines, "0|1" },
		{ "noise-delay", &line_options.noise_delay_ms, NULL },
		{ "network", &line_options.network, "up|down|stuck" },
		{ "idle-close", &line_options.idle_close_ms, NULL },
		{ "standby-offline", &line_options.standby_offline_ms, NULL },
	};
	struct bytes known = { 0 };

	if (!strcmp(name, "refuses"))
		return pick_settings(options->refuses, model, word);
	if (!strcmp(name, "ignores"))
		return pick_settings(options->ignores, model, word);
	if (!strcmp(name, "unasked"))
		return pick_settings(options->unasked, model, word);
	bytes_printf(&known, " refuses ignores unasked");
	for (int i = 0; i < COUNT_OF(table); i++) {
		long value = -1;

		bytes_printf(&known, " %s", table[i].name);
		if (strcmp(table[i].name, name) != 0)
			continue;
		if (table[i].words)
			value = parse_alternative(word, name, table[i].words);
		else
			parse_number(word, name, 0, LONGEST_WAIT_MS, &value);
		if (value < 0)
			return -1;
		*table[i].value = (int)value;
		return 0;
	}
	return fail("unknown option '%s'; the options are%s", name, (const char *)known.data);
}
