// SPDX-License-Identifier: GPL-2.0
/* From a message to a write, and from its outcome to a result. */
#include "conf.h"
#include "mirror.h"
#include "outbox.h"
#include "topics.h"

/* No display's or setting's name is longer, so longer ones are not repeated in a result. */
#define LONGEST_NAME		64
#define COMPLAIN_EVERY_MS	60000
/* A power command has this long to itself, so that a prompt display carries out each of a burst. */
#define POWER_TURN_MS		1000
/* A signal does nothing if it comes just before the wait. */
#define INTERRUPT_AGAIN_MS	100

struct order {
	const char *setting;
	char payload[VALUE_SIZE];
	const char *fault;	/* of the payload, whatever the display; or NULL */
};

void commands_subscribe(void)
{
	broker_subscribe(topic_of("+", "+/set"), LIVE_MESSAGES);
	for (unsigned int i = 0; i < conf.nr_groups; i++)
		broker_subscribe(print(GROUP_ROOT "%s/+/set", conf.groups[i]), LIVE_MESSAGES);
}

/* @error is NULL if it worked. */
static void send_result(const char *level, const char *setting, const char *payload,
			const char *error)
{
	struct json_object *result = must(json_object_new_object());

	json_put_text(result, "setting", setting);
	json_put_text(result, "value", payload);
	json_object_object_add(result, "ok", must(json_object_new_boolean(!error)));
	json_put_text(result, "error", error);
	outbox_send(topic_of(level, "result"), json_text(result));
	json_object_put(result);
}

static void refuse(const char *level, const struct order *order, const char *error)
{
	send_result(level, order->setting, order->fault ? NULL : order->payload, error);
}

/* For what a flood could make us say thousands of times. */
static void complain_rarely(long long *quiet_until, const char *text)
{
	if (monotonic_ms() < *quiet_until)
		return;
	*quiet_until = monotonic_ms() + COMPLAIN_EVERY_MS;
	complain(0, "%s", text);
}

/* The tunables are the driver's own. A wrong one can keep it from hearing the display. */
static bool is_forbidden(const struct signage_setting_info *setting)
{
	return setting && (setting->flags & SIGNAGE_SETTING_ADMIN ||
			   setting_is_tunable(setting->name));
}

static struct command *command_at(struct mirror *mirror, unsigned int place)
{
	return &mirror->commands[(mirror->first_command + place) % MOST_COMMANDS];
}

/* Returns NULL, or why it is refused, to be freed. */
static char *enqueue(struct mirror *mirror, const struct order *order)
{
	struct command *command = command_at(mirror, mirror->nr_commands);
	struct change change;
	char *error;

	if (order->fault)
		return print("%s", order->fault);
	if (is_forbidden(display_setting(&mirror->display, order->setting)))
		return print("%s cannot be changed over MQTT", order->setting);
	error = change_parse(&change, &mirror->display, order->setting, order->payload);
	if (error)
		return error;
	if (mirror->nr_commands == MOST_COMMANDS)
		return print("too many commands are waiting for this display");

	command->change = change;
	memcpy(command->payload, order->payload, sizeof(order->payload));
	if (!mirror->nr_commands++)
		job_interrupt(&mirror->job);
	return NULL;
}

/* With a NULL @level, it is for every display. */
static void deliver(const char *level, const struct order *order)
{
	struct mirror *mirror;
	bool found = false;

	for_each_mirror(mirror) {
		char *error;

		if (mirror_gone(mirror) ||
		    (level ? strcmp(level, mirror->level) : mirror->redundant))
			continue;
		found = true;
		error = enqueue(mirror, order);
		if (error)
			refuse(mirror->level, order, error);
		free(error);
	}
	if (level && !found && strlen(level) <= LONGEST_NAME)
		refuse(level, order, "no display of this name is attached");
}

static void take_command(const char *level, char *setting, const struct message *message)
{
	static long long quiet_on_retained, quiet_on_flood;
	struct order order = { .setting = setting };
	const char *text;

	/* It would be carried out again at each connection, however old it is. */
	if (message->retained) {
		if (message->length)
			complain_rarely(&quiet_on_retained, "a retained command was ignored");
		return;
	}
	if (outbox_full()) {
		complain_rarely(&quiet_on_flood,
				"commands come faster than their results can leave: dropping some");
		return;
	}

	setting[strnlen(setting, LONGEST_NAME)] = '\0';
	if (message->length >= sizeof(order.payload)) {
		order.fault = "the payload is too long for a value";
	} else if (message->length && strlen(message->payload) != message->length) {
		order.fault = "the payload is not text";
	} else if (message->length) {
		memcpy(order.payload, message->payload, message->length);
		text = trim(order.payload);
		memmove(order.payload, text, strlen(text) + 1);
	}
	deliver(level, &order);
}

static bool is_our_group(const char *name)
{
	for (unsigned int i = 0; i < conf.nr_groups; i++)
		if (!strcmp(conf.groups[i], name))
			return true;
	return false;
}

bool commands_take(const struct message *message)
{
	char *levels[3], *own = topic_split(message->topic, conf.prefix, levels, 3);
	char *group = own ? NULL : topic_split(message->topic, USUAL_ROOT "groups", levels, 3);
	bool is_command = (own || (group && is_our_group(levels[0]))) && !strcmp(levels[2], "set");

	if (is_command)
		take_command(own ? levels[0] : NULL, levels[1], message);
	free(own);
	free(group);
	return is_command;
}

/* Whether the first command switches the display one way, and a later one the other way. */
static bool is_countermanded(struct mirror *mirror)
{
	const struct change *first = &command_at(mirror, 0)->change;

	for (unsigned int i = 1; change_is_power(first) && i < mirror->nr_commands; i++) {
		const struct change *later = &command_at(mirror, i)->change;

		if (change_is_power(later) && !later->relative &&
		    strcmp(later->value, first->value))
			return true;
	}
	return false;
}

/* A second thread could write the later command, but it might overtake those in between. */
static long long end_if_countermanded(struct mirror *mirror)
{
	long long now = monotonic_ms();

	if (!mirror_writes(mirror) || !is_countermanded(mirror))
		return NEVER;
	if (now < mirror->write_began + POWER_TURN_MS)
		return mirror->write_began + POWER_TURN_MS;
	job_interrupt(&mirror->job);
	return now + INTERRUPT_AGAIN_MS;
}

static void write_change(struct job *job)
{
	struct mirror *mirror = (struct mirror *)job;

	mirror->error = change_write(&mirror->display, &mirror->change);
}

long long commands_run(struct mirror *mirror)
{
	if (!mirror->nr_commands || mirror_gone(mirror))
		return NEVER;
	if (!mirror->job.running) {
		mirror->write_began = monotonic_ms();
		mirror->line->last_command = mirror->write_began;
		mirror->change = command_at(mirror, 0)->change;
		mirror->to_read = NULL;
		job_start(&mirror->job, write_change);
	}
	return end_if_countermanded(mirror);
}

static void end_first(struct mirror *mirror, int error)
{
	const struct command *command = command_at(mirror, 0);

	send_result(mirror->level, command->change.setting->name, command->payload,
		    error ? error_text(error) : NULL);
	mirror->first_command = (mirror->first_command + 1) % MOST_COMMANDS;
	mirror->nr_commands--;
}

void commands_finish(struct mirror *mirror)
{
	mirror->line->last_command = monotonic_ms();
	if (!mirror_gone(mirror))
		values_after_write(mirror, mirror->change.setting, mirror->error);
	end_first(mirror, mirror->error == -EINTR ? -ECANCELED : mirror->error);
}

void commands_cancel(struct mirror *mirror)
{
	while (mirror->nr_commands)
		end_first(mirror, -ENODEV);
}
