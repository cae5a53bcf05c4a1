// SPDX-License-Identifier: GPL-2.0
/* The log says what has been changed, and why. An error that lasts is told once. */
#include "duty.h"

void say_order(struct duty *duty)
{
	const struct order *order = &duty->mind.memory.order;
	const char *how = order->on ? "on" : "off";

	if (order->source == duty->said_order.source && order->on == duty->said_order.on &&
	    order->until == duty->said_order.until)
		return;
	duty->said_order = *order;
	if (order->source == SOURCE_PERSON)
		complain(0, "%s: a person has switched it %s; that stands for %lld min at most",
			 duty->name, how, (duty->mind.rules.manual_for_ms - 1) / MINUTE_MS + 1);
	else if (order->source == SOURCE_WRITTEN)
		complain(0, "%s: a program has switched it %s; %s", duty->name, how,
			 "that stands until the next scheduled change");
}

static bool is_news(unsigned long long *told, int error)
{
	unsigned long long bit = 1ULL << (unsigned int)-error % 64, before = *told;

	*told |= bit;
	return !(before & bit);
}

static void say_setting(struct duty *duty, unsigned int index)
{
	const struct change *change = &duty->changes.at[index];
	struct target *target = &duty->targets[index];
	const struct work *work = &duty->work;
	char *what = NULL, *part;

	/* A display that has just been switched off gets it when it comes on. */
	if (work->error && work->error != -EHOSTDOWN && is_news(&target->told, work->error))
		explain(&duty->display, work->writer.last, work->error);
	if (work->error)
		return;
	target->told = 0;
	if (!work->writer.wrote ||
	    (target->said && duty->mind.memory.goals[index].kind >= GOAL_WAKE))
		return;

	for (unsigned int i = index; i < duty->changes.count; i++) {
		if (i != index && !(is_tile_goal(duty, index) && is_tile_goal(duty, i)))
			continue;
		part = print("%s = %s", duty->changes.at[i].setting->name,
			     duty->changes.at[i].value);
		join(&what, ", ", part);
		free(part);
	}
	complain(0, "%s: %s %s%s", duty->name,
		 change->setting->flags & SIGNAGE_SETTING_UNCONFIRMED ? "sent" : "set", what,
		 duty->mind.memory.goals[index].kind >= GOAL_WAKE && duty->section &&
		 !section_has_key(duty->section, change->setting->name) ?
		 ", which it needs to wake again" : "");
	target->said = true;
	free(what);
}

static void say_switched(struct duty *duty, const char *setting, bool on, int error)
{
	const struct memory *memory = &duty->mind.memory;
	bool power = !strcmp(setting, "power");
	char what[VALUE_SIZE];

	snprintf(what, sizeof(what), "%s=%d", setting, on);
	if (!error) {
		bool undone = memory->undoing && !duty->told;
		bool repeated = !power && on && !duty->mind.view.asks_picture &&
				duty->mind.view.picture == PICTURE_LIT;

		duty->told = 0;
		if (duty->mind.view.blind && !memory->tries)
			complain(0, "%s: sent %s = %d; it cannot be asked whether it obeyed",
				 duty->name, setting, on);
		else if (!duty->mind.view.blind && !repeated)
			complain(0, "%s: set %s = %d%s", duty->name, setting, on,
				 undone ? ", to undo a change at the display" :
				 power || on ? "" : ", since it might not wake from standby");
	} else if (error == -ECANCELED || !is_news(&duty->told, error)) {
		return;
	} else if (power && error == -ERROR_NOT_SHOWN && on) {
		complain(0, "%s did not come on, and is tried until it does; check that %s",
			 duty->name, standby_advice(&duty->display));
	} else if (power && error == -ERROR_NOT_SHOWN) {
		complain(0, "%s did not go off, and is tried until it does", duty->name);
	} else {
		explain(&duty->display, what, error);
	}
}

void say_result(struct duty *duty)
{
	const struct step *step = &duty->work.step;
	int error = duty->work.error;

	if (error == -EINTR)
		return;
	if (step->kind == STEP_SETTING)
		say_setting(duty, step->value);
	else if (step->kind == STEP_POWER)
		say_switched(duty, "power", step->value, error);
	else if (step->kind == STEP_PICTURE)
		say_switched(duty, "backlight_power", step->value, error);
	else if (step->kind == STEP_CLOCK && !error)
		complain(0, "%s: its clock follows the new local time", duty->name);
}
