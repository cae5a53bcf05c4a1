// SPDX-License-Identifier: GPL-2.0
/* A display's retained topics. They follow the driver's events, and say only what is known. */
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/sensor.h"
#include "mirror.h"
#include "models/catalog.h"
#include "outbox.h"
#include "topics.h"

/* The time would be out of date within a minute. The tunables are not the display's. */
bool setting_has_value(const struct signage_setting_info *setting)
{
	return setting->flags & SIGNAGE_SETTING_READ && !setting_is_time(setting) &&
	       !setting_is_tunable(setting->name);
}

static struct value *value_named(struct mirror *mirror, const char *name)
{
	for (unsigned int i = 0; i < mirror->nr_values; i++)
		if (!strcmp(mirror->values[i].name, name))
			return &mirror->values[i];
	return NULL;
}

static bool is_power(const struct value *value)
{
	return !strcmp(value->name, "power");
}

static bool comes_with_power(const struct mirror *mirror, const struct value *value)
{
	const struct signage_model *model = signage_model_find(mirror->display.model);
	const struct signage_setting *row = model ? catalog_setting(model, value->name) : NULL;

	return row && row->get == signage_model_role(model, SIGNAGE_ROLE_POWER)->get;
}

static bool value_can_be_read(const struct mirror *mirror, const struct value *value)
{
	if (mirror->state == SIGNAGE_STATE_UNKNOWN)
		return true;
	/* In any other state, that says what power is. */
	if (is_power(value))
		return false;
	return mirror->state == SIGNAGE_STATE_ON ||
	       (mirror->state == SIGNAGE_STATE_STANDBY && comes_with_power(mirror, value));
}

void value_set(struct mirror *mirror, struct value *value, const char *text)
{
	value->known = text;
	value->wanted = false;
	if (mirror->reading == value)
		mirror->reading = NULL;
	outbox_retain(topic_of(mirror->level, value->name), text);
}

void value_want(struct mirror *mirror, struct value *value)
{
	value->wanted = value_can_be_read(mirror, value);
	mirror->may_want = true;
}

static void want_all(struct mirror *mirror)
{
	for (unsigned int i = 0; i < mirror->nr_values; i++)
		if (!mirror->values[i].ignored)
			value_want(mirror, &mirror->values[i]);
}

/* Many displays keep their picture's values for each input. */
static bool changes_others(const struct signage_setting_info *setting)
{
	return setting->flags & (SIGNAGE_SETTING_ONCE | SIGNAGE_SETTING_PRESET) ||
	       !strcmp(setting->name, "input");
}

static const char *power_in(enum signage_state state)
{
	if (state == SIGNAGE_STATE_ON || state == SIGNAGE_STATE_WARMING)
		return "1";
	return state == SIGNAGE_STATE_STANDBY ? "0" : NULL;
}

static void set_state(struct mirror *mirror, unsigned int state)
{
	mirror->state = state < ARRAY_SIZE(state_names) ? state : SIGNAGE_STATE_UNKNOWN;
	mirror->reading = NULL;
	outbox_retain(topic_of(mirror->level, "state"), state_names[mirror->state]);

	for (struct value *value = mirror->values; value < mirror->values + mirror->nr_values;
	     value++) {
		value->ignored = false;
		if (!value_can_be_read(mirror, value))
			value_set(mirror, value, is_power(value) ? power_in(mirror->state) : NULL);
	}
	want_all(mirror);
}

/* At the start, and when events were lost. */
static int start_afresh(struct mirror *mirror)
{
	struct signage_display_info info;

	if (ioctl(mirror->events, SIGNAGE_IOC_DISPLAY, &info))
		return -errno;
	set_state(mirror, info.state);
	return 0;
}

static void take_value(struct mirror *mirror, const struct signage_event *event)
{
	struct value *value = value_named(mirror, event->name);
	bool was_known;

	if (!value || !value_can_be_read(mirror, value))
		return;
	was_known = value->known;

	/* An event has room for only the start of a long text. A read gives all of it. */
	if (strlen(event->text) < sizeof(event->text) - 1)
		value_set(mirror, value, event->text);
	else if (mirror->reading != value)
		value_want(mirror, value);

	if (was_known && value->setting && changes_others(value->setting)) {
		want_all(mirror);
		value->wanted = false;
	}
}

static void take_key(const struct mirror *mirror, const struct signage_event *event)
{
	char code[16];

	snprintf(code, sizeof(code), "0x%02x", event->code);
	if (!outbox_full())
		outbox_send(topic_of(mirror->level, "remote_key"),
			    *event->name ? event->name : code);
}

int values_take_events(struct mirror *mirror, bool *renumbered)
{
	struct signage_event batch[16];
	ssize_t size;
	int error = 0;

	/* A short read has emptied the queue. */
	do {
		size = read(mirror->events, batch, sizeof(batch));
		if (size < 0)
			return errno == EAGAIN ? 0 : -errno;

		for (const struct signage_event *event = batch;
		     !error && event < batch + size / sizeof(*batch); event++) {
			*renumbered |= event->type == SIGNAGE_EVENT_LOST ||
				       !strcmp(event->name, "display_id");
			if (event->type == SIGNAGE_EVENT_STATE)
				set_state(mirror, event->value);
			else if (event->type == SIGNAGE_EVENT_VALUE)
				take_value(mirror, event);
			else if (event->type == SIGNAGE_EVENT_KEY)
				take_key(mirror, event);
			else if (event->type == SIGNAGE_EVENT_LOST)
				error = start_afresh(mirror);
		}
	} while (!error && size == sizeof(batch));
	return error;
}

/* The driver tells of a value only if it differs from its last, which we may have cleared. */
void values_after_write(struct mirror *mirror, const struct signage_setting_info *setting,
			int error)
{
	struct value *value = value_named(mirror, setting->name);

	if (changes_others(setting))
		want_all(mirror);
	else if (value && (error || !value->known))
		value_want(mirror, value);
}

static void add_value(struct mirror *mirror, const char *name,
		      const struct signage_setting_info *setting)
{
	mirror->values = grow(mirror->values, mirror->nr_values, sizeof(*mirror->values));
	mirror->values[mirror->nr_values++] = (struct value){ .name = name, .setting = setting };
}

int values_start(struct mirror *mirror)
{
	const struct display *display = &mirror->display;

	for (unsigned int i = 0; i < display->nr_settings; i++)
		if (setting_has_value(&display->settings[i]))
			add_value(mirror, display->settings[i].name, &display->settings[i]);
	for (unsigned int i = 0; i < sensors_count(display); i++)
		add_value(mirror, sensor_names[i], NULL);
	return start_afresh(mirror);
}

void values_withdraw(struct mirror *mirror)
{
	outbox_retain(topic_of(mirror->level, "state"), NULL);
	for (unsigned int i = 0; i < mirror->nr_values; i++)
		value_set(mirror, &mirror->values[i], NULL);
}
