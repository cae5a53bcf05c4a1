// SPDX-License-Identifier: GPL-2.0
/* What a display does with a request that it has heard, on any protocol. */
#include "faults.h"
#include "line.h"
#include "protocol.h"
#include "record.h"

static bool sets(const struct request *request, const char *name)
{
	return request->is_set && request->setting && setting_is(request->setting, name);
}

static bool sets_power_to(const struct request *request, int value)
{
	return sets(request, "power") && request->value == value;
}

static bool is_power_key(const struct request *request)
{
	char name[NAME_SIZE];

	return sets(request, "key") && choice_name(request->setting->words, request->value, name) &&
	       key_is_for_power(name);
}

/* What standby or warming up does to a request: DONE if it may go ahead. */
static enum outcome readiness(struct display *display, const struct request *request,
			      long long time)
{
	bool about_power = request->is_power_query ||
			   (setting_is(request->setting, "power") && request->field_count == 1);
	int style;

	if (!display_value(display, "power")) {
		style = display->options.standby;
		if (style == STANDBY_SILENT || style == STANDBY_MUTE_OFF)
			return sets_power_to(request, 1) ? DONE : UNHEARD;
		if (about_power || request->works_in_standby || is_power_key(request))
			return DONE;
		return style == STANDBY_REFUSES ? NOT_NOW : UNHEARD;
	}
	if (time < display->warm_at) {
		style = display->options.warmup_style;
		if (style == WARMUP_DEAF || style == WARMUP_ROUGH)
			return UNHEARD;
		if (about_power || style == WARMUP_UNANSWERED)
			return DONE;
		return style == WARMUP_REFUSES ? NOT_NOW : UNHEARD;
	}
	if (display->owes_refusal) {
		display->owes_refusal = false;
		return NOT_NOW;
	}
	return time < display->takes_input_at && sets(request, "input") ? NOT_NOW : DONE;
}

static bool refuses_audio(const struct display *display, const struct request *request)
{
	if (display->options.audio == AUDIO_YES || !setting_is_audio(request->setting))
		return false;
	return display->options.audio == AUDIO_REFUSES || request->is_set ||
	       !display->model->protocol->can_say_no_value;
}

static bool carries_any(const struct display *display, const struct request *request,
			const bool picked[SETTINGS_MAX])
{
	for (int i = 0; i < request->field_count; i++)
		if (picked[display_slot(display, request->fields[i].setting)])
			return true;
	return false;
}

static bool values_fit(const struct display *display, const struct request *request)
{
	for (int i = 0; i < request->field_count; i++)
		if (!setting_accepts(request->fields[i].setting, request->fields[i].value))
			return false;
	return clock_accepts(display, request->fields, request->field_count) &&
	       request->second < 60;
}

static enum outcome validity(const struct display *display, const struct request *request)
{
	const struct protocol *protocol = display->model->protocol;

	if (carries_any(display, request, display->options.ignores) ||
	    (!request->is_set && carries_any(display, request, display->options.unasked)))
		return UNHEARD;
	if (carries_any(display, request, display->options.refuses))
		return NOT_NOW;
	if (request->syntax != DONE)
		return request->syntax;
	if (protocol->unit_knows && !protocol->unit_knows(display, request))
		return BAD_COMMAND;
	if (refuses_audio(display, request))
		return NOT_NOW;
	return !request->is_set || values_fit(display, request) ? DONE : BAD_VALUE;
}

static bool ignores_power_on(struct display *display)
{
	if (display_value(display, "power"))
		return display->options.finishes_shutdown && display_is_shutting_down(display);
	if (!display->options.power_ons_to_ignore)
		return false;
	display->options.power_ons_to_ignore--;
	return true;
}

static int busy_ms(const struct display *display, const struct request *request)
{
	if (sets_power_to(request, !display_value(display, "power")))
		return display->options.busy_power_ms;
	if (sets(request, "input"))
		return display->options.busy_input_ms;
	return sets(request, "factory_reset") ? display->options.busy_reset_ms : 0;
}

/* Carries out a set. Returns the speed at which it is acked, or 0 if it is not. */
static int carry_out(struct display *display, const struct request *request, long long time)
{
	bool was_on = display_value(display, "power"), switches_off = sets_power_to(request, 0);
	int old_baud = display->baud;

	if (sets_power_to(request, 1) && ignores_power_on(display))
		return old_baud;
	display->busy_until = time + busy_ms(display, request) * MILLISECOND;
	if (was_on && switches_off && display->options.shutdown_ms)
		display_start_shutdown(display, time);
	else if (sets(request, "input") && display->options.input_lag_ms)
		display_start_input(display, request->value, time);
	else
		for (int i = 0; i < request->field_count; i++)
			display_change_field(display, &request->fields[i], BY_WIRE);
	if (request->sets_second)
		display->into_minute = request->second * SECOND;
	if (display->options.standby == STANDBY_MUTE_OFF &&
	    (switches_off || !display_value(display, "power")))
		return 0;
	if (!setting_is(request->setting, "baud_rate") || display->options.baud_ack == BAUD_ACK_OLD)
		return old_baud;
	return display->options.baud_ack == BAUD_ACK_NEW ? display->baud : 0;
}

static void record_reads(const struct display *display, const struct request *request)
{
	const struct protocol *protocol = display->model->protocol;
	char text[VALUE_SIZE];

	for (int i = 0; i < request->field_count; i++) {
		const struct setting *setting = request->fields[i].setting;

		if (protocol->conceals && protocol->conceals(display, setting))
			continue;
		display_format(display, setting, text);
		record_value(display->id, "get", setting->name, text);
	}
}

static long long take_reply_time(struct display *display, long long time, bool woke)
{
	const struct display_options *options = &display->options;

	time += (options->latency_ms + (woke ? options->power_on_ack_ms : 0)) * MILLISECOND;
	if (options->reply_spacing_ms)
		time = later(time,
			     display->last_reply_at + options->reply_spacing_ms * MILLISECOND);
	display->last_reply_at = time;
	return time;
}

static enum outcome judge(struct display *display, const struct request *request, long long time,
			  const struct fault *fault)
{
	enum outcome outcome = readiness(display, request, time);

	if (outcome == UNHEARD)
		return UNHEARD;
	clock_catch_up(display);
	if (time < display->busy_until)
		return BUSY;
	if (fault->action == REFUSE)
		return NOT_NOW;
	return outcome == DONE ? validity(display, request) : outcome;
}

void serve(struct display *display, struct request *request, long long time, bool answers,
	   const struct fault *fault)
{
	bool was_off = !display_value(display, "power");
	const unsigned char nul = 0;
	int baud = display->baud;
	enum outcome outcome;
	struct bytes reply;

	if (request->setting && !request->field_count)
		request->fields[request->field_count++] =
			(struct field){ request->setting, request->value, USUAL_CODE };
	outcome = judge(display, request, time, fault);
	if (outcome == UNHEARD)
		return;

	/* The reply comes first, so that a change of ID is acked under the old one. */
	reply.length = 0;
	if (answers && time >= (display->options.warmup_style == WARMUP_UNANSWERED ?
				display->warm_at : 0))
		display->model->protocol->encode(display, request,
						 outcome == NO_EFFECT ? DONE : outcome, &reply);
	if (outcome == DONE && request->is_set && fault->action != IGNORE)
		baud = carry_out(display, request, time);
	if (!reply.length || !baud)
		return;
	if (outcome == DONE && !request->is_set)
		record_reads(display, request);
	time = take_reply_time(display, time, was_off && display_value(display, "power"));
	if (display->owes_nul && !was_off) {
		display->owes_nul = false;
		line_send_in_order(packet_new(&nul, 1, baud), time);
	}
	faults_transmit(display, &reply, baud, time, fault);
}
