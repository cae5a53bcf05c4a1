// SPDX-License-Identifier: GPL-2.0
/* No order and no setting is ever given up. It is only tried less often. */
#include "decide.h"

/* A display that is going off may say "on" for this long, and the driver may repeat the command. */
#define SHUTDOWN_MS		(20 * SECOND_MS)
/* A display that has had a mains cut may say nothing, so a power-on must not wait for long. */
#define LONGEST_ON_PAUSE_MS	(45 * SECOND_MS)
#define LONGEST_OFF_PAUSE_MS	(2 * MINUTE_MS)
/* One that says nothing may have been jammed by the driver's insisting, and need a rest. */
#define REST_MS			(45 * SECOND_MS)
#define LONGEST_BLIND_PAUSE_MS	(4 * MINUTE_MS)
/* They take five minutes, which is longer than any warm-up. */
#define FIRST_BLIND_TRIES	5
#define MOST_DARK_REFUSALS	3

#define LOOK_MS			MINUTE_MS
#define SIGNAL_LOOK_MS		(10 * SECOND_MS)
/* A picture that cannot be asked may have been switched off at the display. */
#define RELIGHT_MS		(4 * MINUTE_MS)
#define INSPECT_MS		(2 * SECOND_MS)

#define LONGEST_RETRY_MS	MINUTE_MS
/* Even a write that does not show may wear the flash, and the driver has sent it three times. */
#define FIRST_REWRITE_MS	(30 * SECOND_MS)
#define LONGEST_REWRITE_MS	(60 * MINUTE_MS)
#define FREE_ROUNDS		3
#define LONGEST_TRUCE_MS	(5 * MINUTE_MS)
#define FIGHT_OVER_MS		MINUTE_MS

bool darkens(const struct view *view, const struct memory *memory)
{
	const struct goal *goal;

	for_each_goal(goal, memory)
		if (goal->kind == GOAL_ONLINE && goal->met)
			return false;
	return view->leaves_network && view->has_picture && memory->refusals < MOST_DARK_REFUSALS;
}

bool is_as_wished(const struct wish *wish, const struct view *view, const struct memory *memory)
{
	bool dark = view->picture == PICTURE_DARK;

	if (view->blind)
		return false;
	if (wish->on)
		return view->sight >= SIGHT_STARTING && !(wish->picture && dark);
	return view->sight == SIGHT_OFF ||
	       (darkens(view, memory) && (dark || view->sight == SIGHT_DOZING));
}

/* Takes it if it is the first that is due. Otherwise the wait ends no later than @due. */
static void consider(struct step *step, long long now, enum step_kind kind, int value,
		     long long due)
{
	if (step->kind != STEP_WAIT)
		return;
	if (due <= now)
		*step = (struct step){ kind, value, 0 };
	else
		step->until = sooner(step->until, due);
}

/* While the opposite command is under way, what the display says means nothing. */
static bool must_countermand(const struct wish *wish, const struct memory *memory, long long now)
{
	return memory->under_way >> !wish->on & 1 ||
	       (memory->last_sent && memory->last_sent_on != wish->on &&
		wish->source != SOURCE_PERSON && now - memory->last_sent < SHUTDOWN_MS);
}

static void consider_blind(struct step *step, const struct wish *wish, const struct view *view,
			   const struct memory *memory, long long now)
{
	bool dark = !wish->on && darkens(view, memory);

	/* Otherwise it would undo each order of the displays' own. */
	if (!view->shared || wish->source == SOURCE_HELD || memory->tries < FIRST_BLIND_TRIES)
		consider(step, now, dark ? STEP_PICTURE : STEP_POWER, wish->on, memory->next_try);
	if (wish->on && wish->picture && view->picture != PICTURE_LIT)
		consider(step, now, STEP_PICTURE, true, 0);
}

/* For a display that is on, and not known to be dark. */
static long long next_lighting(const struct view *view, const struct memory *memory)
{
	long long again = view->asks_picture ? NEVER : memory->last_lit + RELIGHT_MS;

	return view->picture == PICTURE_UNKNOWN || memory->next_try > again ? memory->next_try :
									      again;
}

static void consider_power(struct step *step, const struct wish *wish, const struct view *view,
			   const struct memory *memory, long long now)
{
	bool dark = darkens(view, memory), is_on = view->sight == SIGHT_ON;
	long long due = memory->next_try;

	if (must_countermand(wish, memory, now) && (wish->on || !dark))
		consider(step, now, STEP_POWER, wish->on, due);
	if (!memory->looked && view->sight != SIGHT_STARTING) {
		consider(step, now, STEP_LOOK, true, 0);
		return;
	}
	if (is_on && view->asks_picture && !memory->last_look)
		return;

	if (is_as_wished(wish, view, memory)) {
		if (wish->on && wish->picture && is_on)
			consider(step, now, STEP_PICTURE, true, next_lighting(view, memory));
	} else if (wish->on) {
		/* One that does not answer may be darkened, or off. */
		bool picture = is_on || (dark && wish->picture && view->sight != SIGHT_OFF &&
					 memory->tries % 2 == !!memory->undoing);

		consider(step, now, picture ? STEP_PICTURE : STEP_POWER, true, due);
	} else if (!dark || view->sight != SIGHT_STARTING) {
		consider(step, now, dark ? STEP_PICTURE : STEP_POWER, false, due);
	}
}

/* Nothing but a look shows the picture and the signal; with polling off, nor the power. */
static long long next_look(const struct wish *wish, const struct view *view,
			   const struct memory *memory, long long now)
{
	bool on = wish->source && view->sight == SIGHT_ON;

	if (view->blind || view->sight == SIGHT_STARTING)
		return NEVER;
	if (on && !memory->last_look)
		return 0;
	if (on && view->has_signal && memory->undone >= CHANGE_TO_OFF &&
	    now - memory->undone_at < TWICE_WITHIN_MS)
		return memory->last_look + SIGNAL_LOOK_MS;
	if (view->unpolled || (on && (view->asks_picture || view->watches_signal)))
		return memory->last_look + LOOK_MS;
	return NEVER;
}

static void consider_settings(struct step *step, const struct view *view,
			      const struct memory *memory, long long now)
{
	const struct goal *goal;

	for_each_goal(goal, memory)
		consider(step, now, STEP_SETTING, (int)(goal - memory->goals), goal->due);
	if (memory->clock_wrong)
		consider(step, now, STEP_CLOCK, 0, memory->clock_due);
	if (view->needs_inspecting && view->sight == SIGHT_ON)
		consider(step, now, STEP_INSPECT, 0, memory->last_inspection + INSPECT_MS);
}

struct step decide(const struct wish *wish, const struct view *view, const struct memory *memory,
		   long long now)
{
	struct step step = { .until = wish->until };
	bool going_off = wish->source && !wish->on;
	const struct goal *goal;

	if (view->unclear)
		consider(&step, now, STEP_LOOK, false, 0);
	for_each_goal(goal, memory)
		if (going_off && goal->kind >= GOAL_WAKE && !goal->failures &&
		    (view->blind || (memory->looked && view->sight == SIGHT_ON)))
			consider(&step, now, STEP_SETTING, (int)(goal - memory->goals), goal->due);

	if (wish->source && view->blind)
		consider_blind(&step, wish, view, memory, now);
	else if (wish->source && !wish->guessed)
		consider_power(&step, wish, view, memory, now);
	if (!memory->last_look)
		consider(&step, now, STEP_LOOK, false, next_look(wish, view, memory, now));

	/* Where nothing can be asked, only a write shows whether it is there, or has warmed up. */
	if (!going_off && (view->blind || view->sight == SIGHT_ON || view->sight == SIGHT_UNKNOWN))
		consider_settings(&step, view, memory, now);
	consider(&step, now, STEP_LOOK, false, next_look(wish, view, memory, now));
	return step;
}

void goal_want(struct goal *goal)
{
	goal->due = goal->kind ? 0 : NEVER;
	goal->failures = 0;
}

void goals_want_all(struct memory *memory)
{
	struct goal *goal;

	for_each_goal(goal, memory)
		goal_want(goal);
}

/* Each write wears the display's flash, so whatever keeps undoing it is answered ever later. */
long long goal_fight(struct goal *goal, long long now)
{
	long long truce = 0;

	if (now - goal->restored > FIGHT_OVER_MS)
		goal->rounds = 0;
	if (++goal->rounds > FREE_ROUNDS)
		truce = doubling(SECOND_MS, goal->rounds - FREE_ROUNDS, LONGEST_TRUCE_MS);
	goal->due = now + truce;
	return truce;
}

static void note_setting(struct goal *goal, enum result result, long long now)
{
	goal->met = !result;
	if (!result) {
		goal->due = NEVER;
		goal->failures = 0;
		goal->restored = now;
	} else if (result == RESULT_NOT_SHOWN) {
		goal->due = now + doubling(FIRST_REWRITE_MS, goal->failures++, LONGEST_REWRITE_MS);
	} else {
		goal->due = now + doubling(SECOND_MS, goal->failures++, LONGEST_RETRY_MS);
	}
}

void note_started(struct mind *mind, const struct step *step)
{
	if (step->kind == STEP_POWER)
		mind->memory.under_way |= 1U << step->value;
}

static void note_sent_blindly(struct mind *mind, long long now)
{
	struct memory *memory = &mind->memory;

	/* It may have come on only now. Nothing tells if a broadcast's settings have arrived. */
	if (memory->on && memory->tries < (mind->view.broadcast ? FIRST_BLIND_TRIES : 1)) {
		goals_want_all(memory);
		mind->view.picture = PICTURE_UNKNOWN;
	}
	memory->next_try = now + doubling(SHUTDOWN_MS, memory->tries++, LONGEST_BLIND_PAUSE_MS);
}

static void note_shown(struct memory *memory, long long now)
{
	/* A display that was switched off hears the first try. One with no mains does not. */
	if (memory->undoing && (memory->undoing != CHANGE_TO_SILENCE || !memory->tries)) {
		memory->undone = memory->undoing;
		memory->undone_at = now;
	}
	memory->undoing = CHANGE_NONE;
	memory->looked = true;
	memory->shown = true;
	memory->tries = 0;
	/* If the view should lag behind, this keeps us from repeating it at once. */
	memory->next_try = now + (memory->last_sent == now ? SECOND_MS : 0);
}

/* Of a write to power, or to the picture. */
static void note_switched(struct mind *mind, const struct step *step, enum result result,
			  long long now)
{
	struct memory *memory = &mind->memory;
	bool on = step->value, power = step->kind == STEP_POWER;
	long long first_pause = power && result == RESULT_FAILED ? REST_MS : SECOND_MS;
	long long longest_pause = on && (power || mind->view.sight != SIGHT_ON) ?
				  LONGEST_ON_PAUSE_MS : LONGEST_OFF_PAUSE_MS;

	if (power) {
		/* Whatever became of it, it has ended the opposite one. */
		memory->under_way = result && result != RESULT_CANCELLED ? 1U << on : 0;
		memory->last_sent_on = on;
		memory->last_sent = now;
	} else if (!result || mind->view.blind) {
		mind->view.picture = on ? PICTURE_LIT : PICTURE_DARK;
		memory->last_lit = now;
	} else if (!on && (result == RESULT_REFUSED || result == RESULT_NOT_SHOWN)) {
		memory->refusals++;
	}

	if (result == RESULT_CANCELLED)
		note_power_written(mind, !on, now);
	if (on != memory->on || (mind->view.blind && !power && on))
		return;
	if (!result && mind->view.blind)
		note_sent_blindly(mind, now);
	else if (!result)
		note_shown(memory, now);
	else
		memory->next_try = now + doubling(first_pause, memory->tries++, longest_pause);
}

static void note_looked(struct mind *mind, bool afresh, long long now)
{
	struct wish wish = wish_at(mind, now);
	struct memory *memory = &mind->memory;

	memory->last_look = now;
	memory->looked |= afresh;
	if (memory->looked && !must_countermand(&wish, memory, now) &&
	    is_as_wished(&wish, &mind->view, memory)) {
		memory->under_way = 0;
		memory->shown = true;
	}
}

void note_result(struct mind *mind, const struct step *step, enum result result, long long now)
{
	struct memory *memory = &mind->memory;

	if (result == RESULT_INTERRUPTED)
		return;

	switch (step->kind) {
	case STEP_LOOK:
		note_looked(mind, step->value, now);
		break;
	case STEP_SETTING:
		note_setting(&memory->goals[step->value], result, now);
		break;
	case STEP_INSPECT:
		memory->last_inspection = now;
		break;
	case STEP_CLOCK:
		memory->clock_wrong = result;
		memory->clock_failures = result ? memory->clock_failures + 1 : 0;
		memory->clock_due = now + doubling(FIRST_REWRITE_MS, memory->clock_failures,
						   LONGEST_REWRITE_MS);
		break;
	default:
		note_switched(mind, step, result, now);
	}
}
