// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "chain.h"
#include "commands.h"
#include "faults.h"
#include "line.h"
#include "protocol.h"
#include "port.h"
#include "record.h"

#define BABBLE_MAX	(1024L * 1024)
#define FLOOD_MAX	(1024L * 1024 * 1024)

/* A command as it is being read, and the displays it is for. */
struct call {
	char *line;
	FILE *out;
	struct display *first, *end;
	bool names_one;
};

int simulator_reset(const char *model, const char *ids, const char *baud)
{
	if (chain_build(model, ids, baud))
		return -1;
	line_options_reset();
	rules_clear();
	noise_reset();
	receive_reset();
	transmit_reset();
	log_clear();
	history_clear();
	return 0;
}

static int run_reset(struct call *call)
{
	const char *model = take_word(&call->line);
	const char *ids = take_word(&call->line);
	const char *baud = take_word(&call->line);

	return expect_end(&call->line) ? -1 : simulator_reset(model, ids, baud);
}

static int run_sync(struct call *call)
{
	if (at_end(&call->line))
		return fail("sync needs a token");
	fprintf(call->out, "%s\n", call->line);
	return 0;
}

static const struct setting *find_setting(const struct call *call, const char *name)
{
	const struct setting *setting = setting_find(call->first->model, name);

	if (!setting)
		set_failure("%s has no setting '%s'", call->first->model->name, name);
	return setting;
}

static bool is_clock_second(const struct call *call, const char *name)
{
	return !strcmp(name, "clock_second") && setting_find(call->first->model, "clock_minute");
}

static int print_value(const struct call *call, const struct display *display, const char *name)
{
	const struct setting *setting;
	char text[VALUE_SIZE];

	if (!strcmp(name, "last_key") || !strcmp(name, "key")) {
		fprintf(call->out, "%s\n", display->last_key);
	} else if (!strcmp(name, "baud")) {
		fprintf(call->out, "%d\n", display->baud);
	} else if (is_clock_second(call, name)) {
		fprintf(call->out, "%d\n", clock_second(display));
	} else {
		setting = find_setting(call, name);
		if (!setting)
			return -1;
		if (setting->kind == ACTION)
			return fail("%s is an action and has no value; try count", name);
		display_format(display, setting, text);
		fprintf(call->out, "%s\n", text);
	}
	return 0;
}

static int run_get(struct call *call)
{
	const char *name = take_word(&call->line);

	if (expect_end(&call->line))
		return -1;
	for (struct display *display = call->first; display < call->end; display++)
		if (print_value(call, display, name))
			return -1;
	return 0;
}

static int set_text(struct call *call, const struct setting *setting)
{
	struct text text = { 0 };

	for (const char *next = call->line; *next; next++) {
		int byte = (unsigned char)*next;

		if (byte == '\\') {
			if (next[1] != 'x' || hex_digit(next[2]) < 0 || hex_digit(next[3]) < 0)
				return fail("a backslash must start \\xNN, not '%s'", next);
			byte = hex_digit(next[2]) * 16 + hex_digit(next[3]);
			next += 3;
		}
		if (text.length == (size_t)setting->max)
			return fail("%s holds at most %d bytes", setting->name, setting->max);
		text.data[text.length++] = (unsigned char)byte;
	}
	for (struct display *display = call->first; display < call->end; display++)
		display_change_text(display, setting, &text);
	return 0;
}

static int set_clock_second(struct call *call)
{
	long second;

	if (take_number(&call->line, "clock_second", 0, 59, &second) || expect_end(&call->line))
		return -1;
	for (struct display *display = call->first; display < call->end; display++)
		display->into_minute = second * SECOND;
	return 0;
}

static int set_baud(struct call *call)
{
	int baud;

	if (chain_parse_baud(call->first->model, take_word(&call->line), &baud) ||
	    expect_end(&call->line))
		return -1;
	for (struct display *display = call->first; display < call->end; display++)
		display_change_baud(display, baud);
	return 0;
}

static int set_code(struct call *call, const struct setting *setting)
{
	long highest = call->first->model->protocol->highest_code, code;
	const char *word = take_word(&call->line);
	char *end;

	if (setting->scale)
		highest = setting_to_wire(setting, setting->max) | 0xff;
	code = strtol(word, &end, 16);
	if (*end || code > highest)
		return fail("a code of %s must be from 0x00 to 0x%lx, not '%s'", setting->name,
			    highest, word);
	if (expect_end(&call->line))
		return -1;
	for (struct display *display = call->first; display < call->end; display++)
		display_report(display, setting, (int)code, BY_HAND);
	return 0;
}

static int run_set(struct call *call)
{
	const char *name = take_word(&call->line);
	const struct setting *setting;
	int value;

	if (is_clock_second(call, name))
		return set_clock_second(call);
	if (!strcmp(name, "baud"))
		return set_baud(call);
	setting = find_setting(call, name);
	if (!setting)
		return -1;
	if (setting->kind == TEXT)
		return set_text(call, setting);
	if (call->first->model->protocol->highest_code && setting->kind != ACTION &&
	    !at_end(&call->line) && !strncasecmp(call->line, "0x", 2))
		return set_code(call, setting);
	if (setting_parse(setting, take_word(&call->line), &value) || expect_end(&call->line))
		return -1;
	for (struct display *display = call->first; display < call->end; display++)
		display_change(display, setting, value, BY_HAND);
	return 0;
}

static int run_press(struct call *call)
{
	const char *key = take_word(&call->line);
	long long sent_at;

	if (expect_end(&call->line))
		return -1;
	for (struct display *display = call->first; display < call->end; display++) {
		if (key_press(display, key, &sent_at))
			return -1;
		fprintf(call->out, "%lld\n", sent_at / MICROSECOND);
	}
	return 0;
}

static int expect_room(size_t length)
{
	return line_has_room(length) ? 0 : fail("too much is already waiting for the line");
}

static int run_send(struct call *call)
{
	struct bytes bytes;

	if (take_hex(&call->line, &bytes) || expect_end(&call->line) || expect_room(bytes.length))
		return -1;
	line_send_now(packet_new(bytes.data, bytes.length, 0));
	return 0;
}

static void make_boot_line(unsigned long long *seed, struct bytes *text)
{
	static const char * const words[] = {
		"boot", "DRAM:", "init", "scaler", "panel", "hdmi", "EDID", "mmc0:", "loading",
		"ready", "OK", "v1.30", "0x8000", "i2c", "retry", "312", "32E", "backlight", "PLL",
	};

	text->length = 0;
	bytes_printf(text, "[%8u]", random_below(seed, 100000));
	for (unsigned int left = 2 + random_below(seed, 6); left; left--)
		bytes_printf(text, " %s", words[random_below(seed, COUNT_OF(words))]);
	bytes_printf(text, "\r\n");
}

static int run_babble(struct call *call)
{
	unsigned long long seed;
	long count, first = 1;
	struct bytes text;

	/* Each line is a packet of its own, which takes more room than its bytes. */
	if (take_number(&call->line, "the number of bytes", 1, BABBLE_MAX, &count) ||
	    (!at_end(&call->line) && take_number(&call->line, "the seed", 0, LONG_MAX, &first)) ||
	    expect_end(&call->line) || expect_room(4 * (size_t)count))
		return -1;
	seed = first;
	for (size_t left = count; left; left -= text.length) {
		make_boot_line(&seed, &text);
		if (text.length >= left) {
			text.data[text.length - 2] = '.';
			text.data[text.length - 1] = '.';
			text.length = left;
		}
		line_send_now(packet_new(text.data, text.length, 0));
	}
	return 0;
}

static int run_flood(struct call *call)
{
	struct bytes bytes;
	long copies;

	if (take_number(&call->line, "the number of copies", 1, FLOOD_MAX, &copies) ||
	    take_hex(&call->line, &bytes) || expect_end(&call->line) || expect_room(bytes.length))
		return -1;
	if (copies > FLOOD_MAX / (long)bytes.length)
		return fail("a flood is at most %ld bytes", FLOOD_MAX);
	line_flood(packet_new(bytes.data, bytes.length, 0), copies);
	return 0;
}

static int print_or_clear(struct call *call, void (*print)(FILE *out), void (*clear)(void))
{
	bool clearing = take_keyword(&call->line, "clear");

	if (expect_end(&call->line))
		return -1;
	if (clearing)
		clear();
	else
		print(call->out);
	return 0;
}

static int run_log(struct call *call)
{
	return print_or_clear(call, log_print, log_clear);
}

static int run_history(struct call *call)
{
	return print_or_clear(call, history_print, history_clear);
}

static int print_number(struct call *call, unsigned long long number)
{
	if (expect_end(&call->line))
		return -1;
	fprintf(call->out, "%llu\n", number);
	return 0;
}

static int run_requests(struct call *call)
{
	return print_number(call, log_requests());
}

static int run_now(struct call *call)
{
	return print_number(call, now() / MICROSECOND);
}

static int print_count(struct call *call, const struct display *display, const char *name)
{
	const struct setting *setting;

	if (!strcmp(name, "connections"))
		return print_number(call, port_connections());
	if (!strcmp(name, "jams"))
		return print_number(call, display->jams);
	if (!strcmp(name, "wakes"))
		return print_number(call, display->wakes);
	if (!strcmp(name, "dangerous"))
		return print_number(call, display->dangerous_requests);
	setting = find_setting(call, name);
	return setting ? print_number(call, display->set_counts[display_slot(display, setting)]) :
			 -1;
}

static int run_count(struct call *call)
{
	const char *name = take_word(&call->line);

	for (struct display *display = call->first; display < call->end; display++)
		if (print_count(call, display, name))
			return -1;
	return 0;
}

static int run_next(struct call *call)
{
	if (!take_keyword(&call->line, "clear"))
		return rules_add(&call->line, call->names_one ? call->first : NULL);
	if (expect_end(&call->line))
		return -1;
	rules_clear();
	return 0;
}

static int run_noise(struct call *call)
{
	return noise_configure(&call->line);
}

static int run_option(struct call *call)
{
	const char *name = take_word(&call->line);
	const char *value = take_word(&call->line);

	if (expect_end(&call->line))
		return -1;
	for (struct display *display = call->first; display < call->end; display++)
		if (option_set(&display->options, display->model, name, value))
			return -1;
	return 0;
}

static int take_displays(struct call *call)
{
	const char *word;
	long id = NO_ID;

	call->first = chain.displays;
	call->end = call->first + 1;
	if (at_end(&call->line) || *call->line != '@')
		return 0;
	word = take_word(&call->line) + 1;
	if (!strcmp(word, "all")) {
		call->end = chain.displays + chain.count;
		return 0;
	}
	if (strcmp(word, "none") != 0 && parse_number(word, "an ID", 0, DISPLAYS_MAX, &id))
		return -1;
	for (int i = 0; i < chain.count; i++) {
		if (chain.displays[i].id != id)
			continue;
		call->first = &chain.displays[i];
		call->end = call->first + 1;
		call->names_one = true;
		return 0;
	}
	return fail("no display has the ID %s", word);
}

int command_run(char *line, FILE *out)
{
	static const struct {
		const char *name;
		int (*run)(struct call *call);
	} commands[] = {
		{ "reset", run_reset }, { "sync", run_sync }, { "get", run_get },
		{ "set", run_set }, { "press", run_press }, { "send", run_send },
		{ "babble", run_babble }, { "flood", run_flood }, { "log", run_log },
		{ "requests", run_requests }, { "count", run_count }, { "history", run_history },
		{ "now", run_now }, { "next", run_next }, { "noise", run_noise },
		{ "option", run_option },
	};
	struct call call = { .line = line, .out = out };
	const char *name = take_word(&call.line);
	struct bytes known = { 0 };

	if (!*name)
		return 0;
	for (int i = 0; i < COUNT_OF(commands); i++) {
		bytes_printf(&known, " %s", commands[i].name);
		if (strcmp(commands[i].name, name) != 0)
			continue;
		if (take_displays(&call))
			return -1;
		for (struct display *display = call.first; display < call.end; display++)
			clock_catch_up(display);
		return commands[i].run(&call);
	}
	return fail("unknown command '%s'; the commands are%s", name, (const char *)known.data);
}
