// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "options.h"

struct line_options line_options;

void line_options_reset(void)
{
	line_options = (struct line_options){ .drain = 1, .noise_delay_ms = 100 };
}

int option_set(struct display_options *options, const char *name, const char *word)
{
	const struct {
		const char *name;
		int *value;
		const char *words;	/* NULL: milliseconds, or a count */
	} table[] = {
		{ "latency", &options->latency_ms, NULL },
		{ "warmup", &options->warmup_ms, NULL },
		{ "warmup-style", &options->warmup_style, "deaf|power-only|refuses|rough" },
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
		{ "cable", &line_options.cable, "in|out|loopback" },
		{ "echo", &line_options.echo, "0|1" },
		{ "crlf", &line_options.crlf, "0|1" },
		{ "drain", &line_options.drain, "0|1" },
		{ "noise-delay", &line_options.noise_delay_ms, NULL },
	};
	struct bytes known = { 0 };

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
