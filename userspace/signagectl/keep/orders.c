// SPDX-License-Identifier: GPL-2.0
/*
 * From the line, a mains cut, a timer in the display and a thumb on the remote all look the same.
 * So a change at the display is undone, and only one that then comes again is a person's.
 */
#include "decide.h"

/* A display that should be off and falls silent may be warming up for a person. */
#define DEAF_MS		(90 * SECOND_MS)
/* The event of a write comes just after that of its value. */
#define WRITE_ENDS_MS	(5 * SECOND_MS)

static void try_anew(struct memory *memory, long long when)
{
	memory->tries = 0;
	memory->next_try = when;
}

static void reopen(struct memory *memory)
{
	struct goal *goal;

	try_anew(memory, 0);
	memory->looked = false;
	memory->shown = false;
	memory->refusals = 0;
	memory->undoing = CHANGE_NONE;
	memory->undone = CHANGE_NONE;

	/* It may have been darkened, and never off. And before it goes off, it has to be ready. */
	for_each_goal(goal, memory)
		if (goal->kind >= GOAL_WAKE)
			goal_want(goal);
}

struct wish wish_at(struct mind *mind, long long now)
{
	const struct rules *rules = &mind->rules;
	struct memory *memory = &mind->memory;
	const struct order *order = &memory->order;
	struct wish wish = { .until = NEVER };

	if (rules->switches && !rules->held && order->source && now < order->until)
		wish = (struct wish){ order->source, order->on, order->guessed, false,
				      order->until };
	else if (rules->switches && now < rules->not_before)
		wish.until = rules->not_before;
	else if (rules->switches)
		wish = (struct wish){ rules->held ? SOURCE_HELD : SOURCE_SCHEDULED, rules->on,
				      false, false, NEVER };
	wish.picture = mind->view.has_picture && rules->lights && !memory->blanked;

	if (wish.source && (!memory->active || wish.on != memory->on)) {
		reopen(memory);
		if (wish.on && darkens(&mind->view, memory))
			goals_want_all(memory);
	}
	memory->active = wish.source;
	memory->on = wish.on;
	return wish;
}

void note_fresh_start(struct mind *mind)
{
	mind->view.sight = SIGHT_UNKNOWN;
	mind->view.picture = PICTURE_UNKNOWN;
	reopen(&mind->memory);
	goals_want_all(&mind->memory);
}

void note_scheduled_change(struct mind *mind)
{
	mind->memory.order = (struct order){ };
	mind->memory.blanked = false;
	reopen(&mind->memory);
}

static bool comes_again(const struct memory *memory, enum change_kind change, long long now)
{
	const struct order *last = &memory->order;
	bool on = change == CHANGE_TO_ON;

	if (last->source == SOURCE_PERSON && last->on == on &&
	    now >= last->until && now - last->until <= TWICE_WITHIN_MS)
		return true;
	/* Some displays say "off" for a moment, and a poll may miss that. */
	return now - memory->undone_at <= TWICE_WITHIN_MS &&
	       (change == memory->undone ||
		(change == CHANGE_TO_SILENCE && memory->undone == CHANGE_TO_OFF));
}

/* The display has turned against the wish. @change is CHANGE_NONE if no person can have done it. */
static void note_change(struct mind *mind, const struct wish *wish, enum change_kind change,
			long long now)
{
	struct memory *memory = &mind->memory;

	if (change && memory->shown && wish->source <= SOURCE_PERSON &&
	    (mind->rules.once || comes_again(memory, change, now))) {
		memory->order = (struct order){
			SOURCE_PERSON, !wish->on, change == CHANGE_TO_SILENCE,
			now + mind->rules.manual_for_ms,
		};
		return;
	}
	memory->shown = false;
	memory->undoing = change;
	memory->undone = CHANGE_NONE;
	try_anew(memory, now);
}

static enum change_kind going_off(const struct view *view, enum sight was)
{
	if (view->no_signal || was < SIGHT_STARTING)
		return CHANGE_NONE;
	return view->sight == SIGHT_SILENT ? CHANGE_TO_SILENCE : CHANGE_TO_OFF;
}

/* The view has just changed. It was @was, and @as_wished or not. */
static void judge(struct mind *mind, const struct wish *wish, enum sight was, bool as_wished,
		  long long now)
{
	struct memory *memory = &mind->memory;
	const struct view *view = &mind->view;

	if (!wish->source || view->blind || view->sight == SIGHT_UNKNOWN)
		return;
	if (is_as_wished(wish, view, memory)) {
		memory->shown |= memory->looked && !memory->under_way;
	} else if (wish->on) {
		/* A start that fails is no change, and no reason to hurry. */
		if (was == SIGHT_STARTING && !memory->shown)
			return;
		if (as_wished || (was == SIGHT_SILENT && view->sight == SIGHT_OFF))
			note_change(mind, wish, going_off(view, was), now);
		else if (was == SIGHT_SILENT)
			try_anew(memory, now);
	} else if (view->sight == SIGHT_SILENT) {
		if (as_wished) {
			memory->undoing = CHANGE_TO_ON;
			try_anew(memory, now + DEAF_MS);
		}
	} else if (darkens(view, memory) && view->picture == PICTURE_UNKNOWN) {
		/* It may still be dark. The look that follows will tell. */
		try_anew(memory, now);
	} else if (as_wished || memory->shown || was == SIGHT_SILENT) {
		note_change(mind, wish, CHANGE_TO_ON, now);
	}
}

/* Whether a command of ours explains it. The driver watches over one for a while. */
static bool is_ours(const struct memory *memory, bool on)
{
	return memory->under_way >> on & 1;
}

void note_power_written(struct mind *mind, bool on, long long now)
{
	struct memory *memory = &mind->memory;

	if (!mind->rules.switches || is_ours(memory, on))
		return;
	if (!mind->rules.held)
		memory->order = (struct order){ SOURCE_WRITTEN, on, false, NEVER };
	else if (on != memory->on)
		reopen(memory);
}

void note_sight(struct mind *mind, enum sight sight, bool written, long long now)
{
	struct memory *memory = &mind->memory;
	struct view *view = &mind->view;
	enum sight was = view->sight;
	bool on = sight >= SIGHT_STARTING, as_wished;
	struct wish wish;

	if (sight == was)
		return;
	/* Silence was no standby after all. Or it was, and the person is back. */
	if (memory->order.guessed && sight > SIGHT_SILENT && now < memory->order.until)
		memory->order = (struct order){ };
	/* The end of a warm-up has the cause of its beginning, but is no new order. */
	written &= !(on && was >= SIGHT_STARTING);
	/* The write may take a minute more, and must not be undone meanwhile. */
	if ((written || memory->inherits) && sight > SIGHT_SILENT && on != wish_at(mind, now).on)
		note_power_written(mind, on, now);
	memory->inherits &= sight == SIGHT_UNKNOWN;

	wish = wish_at(mind, now);
	as_wished = is_as_wished(&wish, view, memory);
	view->sight = sight;
	view->picture = PICTURE_UNKNOWN;
	if (sight == SIGHT_ON) {
		memory->last_look = 0;
		if (was != SIGHT_UNKNOWN)
			goals_want_all(memory);
	}
	judge(mind, &wish, was, as_wished, now);
}

void note_picture(struct mind *mind, bool lit, bool written, long long now)
{
	struct wish wish = wish_at(mind, now);
	struct view *view = &mind->view;
	enum picture picture = lit ? PICTURE_LIT : PICTURE_DARK;
	bool first = view->picture == PICTURE_UNKNOWN;
	bool as_wished = is_as_wished(&wish, view, &mind->memory);

	if (view->sight != SIGHT_ON || picture == view->picture)
		return;
	view->picture = picture;
	/* One that comes on with a dark picture has not been changed by anybody. */
	if (written)
		mind->memory.next_try = now + WRITE_ENDS_MS;
	else if (!first || lit || !wish.on)
		judge(mind, &wish, SIGHT_ON, as_wished, now);
}

void note_picture_written(struct mind *mind, bool lit, long long now)
{
	if (mind->view.sight == SIGHT_ON)
		mind->view.picture = lit ? PICTURE_LIT : PICTURE_DARK;
	mind->memory.blanked = !lit;
	if (lit && !mind->memory.on && darkens(&mind->view, &mind->memory))
		note_power_written(mind, true, now);
}
