// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "display.h"
#include "faults.h"
#include "line.h"
#include "protocol.h"
#include "record.h"

/* Sets the speed together with the setting that shows it, where the model has one. */
void display_change_baud(struct display *display, int baud)
{
	const struct setting *rate = setting_find(display->model, "baud_rate");
	char name[NAME_SIZE];

	display->baud = baud;
	snprintf(name, sizeof(name), "%d", baud);
	if (rate)
		display->values[display_slot(display, rate)] = choice_code(rate->words, name);
}

void display_init(struct display *display, const struct model *model, int id, int baud)
{
	*display = (struct display){
		.model = model,
		.id = id,
		.last_key = "none",
		.off_at = NEVER,
		.input_at = NEVER,
		.last_heard = -LONGEST_WAIT_MS * MILLISECOND,
		.last_reply_at = -LONGEST_WAIT_MS * MILLISECOND,
	};
	display_options_reset(&display->options, model);
	for (int i = 0; i < model->setting_count; i++) {
		const struct setting *setting = &model->settings[i];

		display->values[i] = setting->initial;
		display->codes[i] = USUAL_CODE;
		display->user_defaults[i] = setting->initial;
		if (setting_is(setting, "display_id") && id != NO_ID)
			display->values[i] = id;
		if (setting->kind == TEXT) {
			display->texts[i].length = strlen(setting->words);
			memcpy(display->texts[i].data, setting->words, display->texts[i].length);
		}
	}
	display_change_baud(display, baud);
}

int display_value(const struct display *display, const char *name)
{
	const struct setting *setting = setting_find(display->model, name);

	return setting ? display->values[display_slot(display, setting)] : 0;
}

bool display_shows(const struct display *display, const char *name, const char *choice)
{
	char shown[NAME_SIZE];

	setting_format(setting_find(display->model, name), display_value(display, name), shown);
	return !strcmp(shown, choice);
}

bool display_stays_awake(const struct display *display)
{
	const struct protocol *protocol = display->model->protocol;

	return protocol->stays_awake && protocol->stays_awake(display);
}

int display_code(const struct display *display, const struct setting *setting)
{
	int slot = display_slot(display, setting);

	if (display->codes[slot] != USUAL_CODE)
		return display->codes[slot];
	return setting_to_wire(setting, display->values[slot]);
}

const struct text *display_text(const struct display *display, const struct setting *setting)
{
	return &display->texts[display_slot(display, setting)];
}

static bool stands_for_a_value(const struct setting *setting, int code)
{
	return setting->kind == CHOICE ||
	       setting_accepts(setting, setting_from_wire(setting, code));
}

void display_format(const struct display *display, const struct setting *setting,
		    char text[VALUE_SIZE])
{
	int slot = display_slot(display, setting);

	if (display->codes[slot] != USUAL_CODE &&
	    !stands_for_a_value(setting, display->codes[slot])) {
		snprintf(text, VALUE_SIZE, "0x%02x", display->codes[slot]);
		return;
	}
	if (setting->kind != TEXT) {
		setting_format(setting, display->values[slot], text);
		return;
	}
	for (size_t i = 0; i < display->texts[slot].length; i++) {
		unsigned char byte = display->texts[slot].data[i];

		if (byte >= ' ' && byte <= '~' && byte != '\\')
			*text++ = (char)byte;
		else
			text += snprintf(text, sizeof("\\x00"), "\\x%02x", byte);
	}
	*text = '\0';
}

static void record_change(struct display *display, const struct setting *setting, enum cause cause)
{
	char text[VALUE_SIZE];

	display_format(display, setting, text);
	record_value(display->id, cause == BY_WIRE ? "set" : "local", setting->name, text);
	if (cause == BY_WIRE)
		display->set_counts[display_slot(display, setting)]++;
}

static void start_warmup(struct display *display, enum cause cause)
{
	long long warmup = display->options.warmup_ms * MILLISECOND;
	long long start = now();
	const unsigned char nul = 0;

	display->owes_nul = display->options.stray_nul;
	display->takes_input_at = 0;
	if (display->options.late_input_ms)
		display->takes_input_at = start + display->options.late_input_ms * MILLISECOND;
	if (!warmup)
		return;
	if (cause != BY_HAND)
		start += display->options.latency_ms * MILLISECOND;
	display->warm_at = start + warmup;
	display->owes_refusal = display->options.warmup_style == WARMUP_ROUGH;
	if (display->owes_refusal && !display->options.dead)
		line_send_at(packet_new(&nul, 1, display->baud),
			     start + earlier(SECOND, warmup / 2));
}

/* A reset leaves alone what would cut the display off, and what is no preference. */
static bool survives_reset(const struct setting *setting)
{
	return setting->set == NO_CODE || setting->kind == CLOCK ||
	       setting_is(setting, "key") || setting_is(setting, "pip_move") ||
	       setting_is(setting, "power") || setting_is(setting, "display_id");
}

static void restore(struct display *display, bool factory)
{
	for (int i = 0; i < display->model->setting_count; i++) {
		const struct setting *setting = &display->model->settings[i];
		int value = factory ? setting->initial : display->user_defaults[i];

		if (survives_reset(setting) || display->values[i] == value)
			continue;
		display->values[i] = value;
		display->codes[i] = USUAL_CODE;
		record_change(display, setting, BY_SIDE_EFFECT);
	}
}

static void follow_pc_power(struct display *display, int on)
{
	const struct setting *state = setting_find(display->model, "pc_state");
	int code = choice_code(state->words, on ? "on" : "off");

	display->values[display_slot(display, state)] = code;
	record_change(display, state, BY_SIDE_EFFECT);
}

static void announce(struct display *display, const struct setting *setting)
{
	struct bytes frame;

	if (!display->model->viewsonic_dialect || display->options.dead)
		return;
	frame.length = 0;
	ascii_announcement(display, setting, &frame);
	/* In order, or it could pass a late reply that holds the older value. */
	if (frame.length)
		faults_transmit(display, &frame, display->baud, now(), NULL);
}

void display_change_field(struct display *display, const struct field *field, enum cause cause)
{
	const struct setting *setting = field->setting;
	int slot = display_slot(display, setting), value = field->value;
	bool differs = display->values[slot] != value;
	char name[NAME_SIZE];

	display->values[slot] = value;
	display->codes[slot] = field->code;
	record_change(display, setting, cause);
	setting_format(setting, value, name);

	if (setting_is(setting, "power"))
		display->off_at = NEVER;
	if (setting_is(setting, "input"))
		display->input_at = NEVER;
	if (setting_is(setting, "power") && differs) {
		display->off_since = now();
		display->warm_at = 0;
		display->owes_refusal = false;
		if (value)
			start_warmup(display, cause);
	} else if (setting_is(setting, "key")) {
		key_act(display, name, cause == BY_HAND ? BY_HAND : BY_SIDE_EFFECT);
	} else if (setting_is(setting, "display_id") && display->id != NO_ID) {
		display->id = value;
	} else if (setting_is(setting, "baud_rate")) {
		display->baud = (int)strtol(name, NULL, 10);
	} else if (setting_is(setting, "pc_power")) {
		follow_pc_power(display, value);
	} else if (setting_is(setting, "store_user_defaults")) {
		memcpy(display->user_defaults, display->values, sizeof(display->values));
	} else if (setting_is(setting, "restore_user_defaults")) {
		restore(display, false);
	} else if (setting_is(setting, "factory_reset")) {
		restore(display, true);
	}
	if (display->model->protocol->changed)
		display->model->protocol->changed(display, setting);
	if (cause == BY_HAND && differs)
		announce(display, setting);
}

void display_change(struct display *display, const struct setting *setting, int value,
		    enum cause cause)
{
	display_change_field(display, &(struct field){ setting, value, USUAL_CODE }, cause);
}

void display_report(struct display *display, const struct setting *setting, int code,
		    enum cause cause)
{
	struct field field = { setting, display->values[display_slot(display, setting)], code };

	if (stands_for_a_value(setting, code))
		field.value = setting_from_wire(setting, code);
	display_change_field(display, &field, cause);
}

static void record_slow_set(struct display *display, const char *name, int value)
{
	const struct setting *setting = setting_find(display->model, name);
	char text[NAME_SIZE];

	setting_format(setting, value, text);
	record_value(display->id, "set", name, text);
	display->set_counts[display_slot(display, setting)]++;
}

void display_start_shutdown(struct display *display, long long time)
{
	record_slow_set(display, "power", 0);
	if (display_is_shutting_down(display))
		return;
	display->off_at = time + display->options.shutdown_ms * MILLISECOND;
	display->off_code = USUAL_CODE;
}

bool display_is_shutting_down(const struct display *display)
{
	return display->off_at != NEVER && display->off_code == USUAL_CODE;
}

void display_start_input(struct display *display, int input, long long time)
{
	record_slow_set(display, "input", input);
	display->next_input = input;
	display->input_at = time + display->options.input_lag_ms * MILLISECOND;
}

long long display_run(struct display *display, long long time)
{
	if (time >= display->input_at)
		display_change(display, setting_find(display->model, "input"), display->next_input,
			       BY_SIDE_EFFECT);
	if (time >= display->off_at) {
		struct field off = { setting_find(display->model, "power"), 0, display->off_code };

		display_change_field(display, &off, BY_SIDE_EFFECT);
	}
	return earlier(display->input_at, display->off_at);
}

void display_change_text(struct display *display, const struct setting *setting,
			 const struct text *text)
{
	display->texts[display_slot(display, setting)] = *text;
	record_change(display, setting, BY_HAND);
}
