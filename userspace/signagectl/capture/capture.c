// SPDX-License-Identifier: GPL-2.0
/* Which display is captured, which queries it gets, and in what order. */
#include "capture/capture.h"
#include "doctor/doctor.h"
#include "port/port.h"

int capture_prepare(struct displays *displays, const char *path, struct display **chosen)
{
	const struct signage_model *model;
	struct display *display;
	unsigned int count = 0;

	*chosen = displays->at;
	for_each_display(display, displays) {
		if (display->id != SIGNAGE_ID_ALL) {
			*chosen = display;
			count++;
		}
	}
	if (!displays->count)
		return complain(STATUS_NO_DISPLAY, "--capture needs an attached display. %s",
				"Run 'signagectl setup', or 'signagectl attach TTY --model MODEL'.");
	if (count > 1)
		return complain(STATUS_USAGE, "a capture is of one display, and there are %u: %s",
				count, "choose one with -d. 'signagectl list' shows their names.");

	display = *chosen;
	model = signage_model_find(display->model);
	if (!model)
		return complain(STATUS_FAILED, "%s is a %s, which signagectl does not know. %s",
				display->name, display->model, "Install the module's own version.");
	if (!signage_model_can_query(model, display->id))
		return complain(STATUS_USAGE, "%s cannot be queried, since it %s. %s",
				display->name,
				display->id == SIGNAGE_ID_ALL ? "is a broadcast" : "has no ID",
				"Attach the display with its own ID, and capture that.");
	return capture_check_path(path);
}

/* hwmon numbers sensors in the table's order: temperatures from 1, and voltages from 0. */
static void add_query(struct capture *capture, const struct signage_setting *setting)
{
	struct query *query = &capture->queries[capture->nr_queries++];
	unsigned int before = 0;

	for (const struct signage_setting *row = capture->model->settings; row < setting; row++)
		before += row->role == setting->role;

	query->setting = setting;
	if (setting->role == SIGNAGE_ROLE_TEMPERATURE)
		snprintf(query->file, sizeof(query->file), "temp%u_input", before + 1);
	else if (setting->role == SIGNAGE_ROLE_VOLTAGE)
		snprintf(query->file, sizeof(query->file), "in%u_input", before);
	else
		snprintf(query->file, sizeof(query->file), "%s", setting->name);
}

enum turn { POWER, EVERYDAY, ORDINARY, SECRET, NR_TURNS };

/* The serial number goes last, so that no late piece of it can land under another query. */
static enum turn turn_of(const struct signage_setting *setting)
{
	if (signage_setting_everyday(setting))
		return setting->role == SIGNAGE_ROLE_POWER ? POWER : EVERYDAY;
	return strcmp(setting->name, SERIAL_NUMBER) ? ORDINARY : SECRET;
}

static void list_queries(struct capture *capture)
{
	const struct signage_setting *setting;

	capture->queries = must(calloc(capture->model->nr_settings, sizeof(*capture->queries)));
	for (enum turn turn = POWER; turn < NR_TURNS; turn++)
		signage_for_each_setting(setting, capture->model)
			if (setting->get && setting->role != SIGNAGE_ROLE_DISPLAY_ID &&
			    turn_of(setting) == turn)
				add_query(capture, setting);
}

static bool heard_anything(const struct capture *capture)
{
	bool heard = false;

	wiretap_lock();
	for (const struct exchange *each = capture->exchanges; each; each = each->next)
		for (unsigned int i = 0; each->query && i < each->nr_arrivals; i++)
			heard |= each->arrivals[i].kind != SIGNAGE_WIRE_ECHO;
	wiretap_unlock();
	return heard;
}

/* Returns 0, -ETIMEDOUT for a display that says nothing at all, or what else ended it. */
static int run_queries(struct capture *capture)
{
	const struct display *display = capture->display;

	for (unsigned int i = 0; i < capture->nr_queries; i++) {
		struct query *query = &capture->queries[i];
		bool in_standby;
		int error;

		if (turn_of(query->setting) > EVERYDAY && !heard_anything(capture))
			break;
		progress("capturing %s: query %u of %u", display->name, i + 1, capture->nr_queries);
		error = query_run(capture, query);
		if (error)
			return error;

		in_standby = display_in_state(display, "standby");
		if (!i)
			capture->in_standby = in_standby;
		capture->switched |= in_standby != capture->in_standby;
	}
	return heard_anything(capture) ? 0 : -ETIMEDOUT;
}

static int record(struct capture *capture)
{
	char timeout[VALUE_SIZE];
	int error;

	error = display_read(capture->display, "reply_timeout_ms", timeout) ?:
		wiretap_start(capture);
	if (error)
		return error;

	parse_number(timeout, &capture->reply_timeout_ms);
	list_queries(capture);
	error = run_queries(capture);
	progress_end();
	wiretap_stop();
	return port_interrupted() ? -EINTR : error;
}

static int explain_failure(const struct capture *capture, const char *path, int error)
{
	const struct display *display = capture->display;

	if (error == -EINTR)
		return complain(STATUS_FAILED, "interrupted, so %s was not written", path);
	if (error == -ETIMEDOUT && capture->in_standby)
		return complain(STATUS_REFUSED, "%s is off and silent, so %s was not written. %s",
				display->name, path, "Run 'signagectl set power=1' first.");
	if (error == -ETIMEDOUT)
		return complain(STATUS_NO_ANSWER, "%s says nothing at all, so %s was not written",
				display->name, path);
	return explain(display, "--capture", error);
}

static void report(const struct capture *capture, const char *path)
{
	const char *name = capture->display->name;

	fine("%s has the capture of %s: %u queries. Read it before you send it.", path, name,
	     capture->nr_queries);
	if (capture->switched)
		warning("%s went on or off during the capture. Please capture it again.", name);
	else if (capture->in_standby)
		warning("%s is in standby, so it was asked little. %s", name,
			"Switch it on, and capture it again.");
	if (capture->needs_root)
		warning("Only root can send some of the queries, so the capture lacks those.");
}

static void capture_free(struct capture *capture)
{
	while (capture->exchanges) {
		struct exchange *exchange = capture->exchanges;

		capture->exchanges = exchange->next;
		free(exchange->arrivals);
		free(exchange);
	}
	free(capture->queries);
}

int capture_make(const struct display *display, const char *path)
{
	struct capture capture = {
		.display = display, .model = signage_model_find(display->model),
	};
	sigset_t caught;
	int status, error;

	port_catch_signals(&caught);
	error = port_interrupted() ? -EINTR : record(&capture);
	if (error) {
		status = explain_failure(&capture, path, error);
	} else {
		capture_mask(&capture);
		status = capture_write(&capture, path);
	}
	port_release_signals();

	if (!status)
		report(&capture, path);
	capture_free(&capture);
	return status;
}
