// SPDX-License-Identifier: GPL-2.0
/* The power state machine: every step against a table, then random walks. */
#include <kselftest_harness.h>

#include <linux/errno.h>
#include <linux/kernel.h>

#include "display/power.h"

#define TIMEOUT		ms_to_ktime(60000)

#define ANNOUNCE	SIGNAGE_DO_ANNOUNCE
#define PROBE		SIGNAGE_DO_PROBE
#define RELEASE		SIGNAGE_DO_RELEASE
#define FAIL		SIGNAGE_DO_FAIL
/* These two are no work, but changes to the state's times. */
#define TIMER		BIT(8)	/* the deadline is a whole timeout from now */
#define SETTLE		BIT(9)	/* a real start, which is over in 15 s */

struct outcome {
	const char *name;
	enum signage_phase phase;
	unsigned int effects;
};

struct row {
	const char *event;
	struct outcome early;	/* before the deadline */
	struct outcome late;
};

#define TO(phase, effects)		{ #phase, SIGNAGE_PHASE_##phase, effects }
#define DEPENDS(event, early, late) \
	[SIGNAGE_##event] = { #event, early, late }
#define ALWAYS(event, phase, effects)	DEPENDS(event, TO(phase, effects), TO(phase, effects))

static const struct row table[SIGNAGE_NR_PHASES][SIGNAGE_NR_POWER_EVENTS] = {
	/* A display that is found on may have been on for days, so it gets no warm-up. */
	[SIGNAGE_PHASE_UNKNOWN] = {
		ALWAYS(SAYS_ON, ON, ANNOUNCE),
		ALWAYS(SAYS_OFF, STANDBY, ANNOUNCE),
		ALWAYS(WENT_OFF, ASLEEP, ANNOUNCE),
		ALWAYS(WORKS, ON, ANNOUNCE),
		ALWAYS(NOT_READY, UNKNOWN, 0),
		ALWAYS(SILENT, UNREACHABLE, ANNOUNCE),
		ALWAYS(LOST, UNREACHABLE, ANNOUNCE),
		ALWAYS(TIME_UP, UNKNOWN, 0),
		ALWAYS(STARTS, STARTING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STARTED, WARMING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STOPS, UNKNOWN, 0),
	},
	[SIGNAGE_PHASE_UNREACHABLE] = {
		ALWAYS(SAYS_ON, ON, ANNOUNCE),
		ALWAYS(SAYS_OFF, STANDBY, ANNOUNCE),
		ALWAYS(WENT_OFF, ASLEEP, ANNOUNCE),
		ALWAYS(WORKS, ON, ANNOUNCE),
		ALWAYS(NOT_READY, UNREACHABLE, 0),
		ALWAYS(SILENT, UNREACHABLE, 0),
		ALWAYS(LOST, UNREACHABLE, 0),
		ALWAYS(TIME_UP, UNREACHABLE, 0),
		ALWAYS(STARTS, STARTING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STARTED, WARMING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STOPS, UNREACHABLE, 0),
	},
	[SIGNAGE_PHASE_ON] = {
		ALWAYS(SAYS_ON, ON, 0),
		ALWAYS(SAYS_OFF, STANDBY, ANNOUNCE),
		ALWAYS(WENT_OFF, ASLEEP, ANNOUNCE),
		ALWAYS(WORKS, ON, 0),
		ALWAYS(NOT_READY, ON, 0),
		ALWAYS(SILENT, UNREACHABLE, ANNOUNCE),
		ALWAYS(LOST, UNREACHABLE, ANNOUNCE),
		ALWAYS(TIME_UP, ON, 0),
		ALWAYS(STARTS, STARTING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STARTED, CHECKING, PROBE | TIMER),
		ALWAYS(STOPS, STOPPING, TIMER),
	},
	/* A display that never says "on" is not taken to be on. */
	[SIGNAGE_PHASE_STARTING] = {
		ALWAYS(SAYS_ON, WARMING, 0),
		ALWAYS(SAYS_OFF, STANDBY, ANNOUNCE | RELEASE),
		ALWAYS(WENT_OFF, ASLEEP, ANNOUNCE | RELEASE),
		ALWAYS(WORKS, ON, ANNOUNCE | RELEASE | SETTLE),
		ALWAYS(NOT_READY, STARTING, 0),
		ALWAYS(SILENT, UNREACHABLE, ANNOUNCE | RELEASE | FAIL),
		ALWAYS(LOST, UNREACHABLE, ANNOUNCE | RELEASE | FAIL),
		DEPENDS(TIME_UP, TO(STARTING, 0), TO(UNKNOWN, ANNOUNCE | RELEASE | FAIL)),
		ALWAYS(STARTS, STARTING, 0),
		ALWAYS(STARTED, WARMING, 0),
		ALWAYS(STOPS, STOPPING, ANNOUNCE | RELEASE | TIMER),
	},
	/* Users see no warm-up unless a probe fails. */
	[SIGNAGE_PHASE_CHECKING] = {
		ALWAYS(SAYS_ON, CHECKING, 0),
		ALWAYS(SAYS_OFF, STANDBY, ANNOUNCE | RELEASE),
		ALWAYS(WENT_OFF, ASLEEP, ANNOUNCE | RELEASE),
		ALWAYS(WORKS, ON, RELEASE),
		ALWAYS(NOT_READY, WARMING, ANNOUNCE),
		ALWAYS(SILENT, UNREACHABLE, ANNOUNCE | RELEASE | FAIL),
		ALWAYS(LOST, UNREACHABLE, ANNOUNCE | RELEASE | FAIL),
		DEPENDS(TIME_UP, TO(CHECKING, 0), TO(ON, RELEASE)),
		ALWAYS(STARTS, STARTING, ANNOUNCE),
		ALWAYS(STARTED, CHECKING, 0),
		ALWAYS(STOPS, STOPPING, RELEASE | TIMER),
	},
	[SIGNAGE_PHASE_WARMING] = {
		ALWAYS(SAYS_ON, WARMING, 0),
		ALWAYS(SAYS_OFF, STANDBY, ANNOUNCE | RELEASE),
		ALWAYS(WENT_OFF, ASLEEP, ANNOUNCE | RELEASE),
		ALWAYS(WORKS, ON, ANNOUNCE | RELEASE | SETTLE),
		ALWAYS(NOT_READY, WARMING, 0),
		ALWAYS(SILENT, UNREACHABLE, ANNOUNCE | RELEASE | FAIL),
		ALWAYS(LOST, UNREACHABLE, ANNOUNCE | RELEASE | FAIL),
		DEPENDS(TIME_UP, TO(WARMING, 0), TO(ON, ANNOUNCE | RELEASE)),
		ALWAYS(STARTS, STARTING, 0),
		ALWAYS(STARTED, WARMING, 0),
		ALWAYS(STOPS, STOPPING, ANNOUNCE | RELEASE | TIMER),
	},
	/* Until the deadline, "on" only shows that it is slow. */
	[SIGNAGE_PHASE_STOPPING] = {
		DEPENDS(SAYS_ON, TO(STOPPING, 0), TO(ON, 0)),
		ALWAYS(SAYS_OFF, ASLEEP, ANNOUNCE),
		ALWAYS(WENT_OFF, ASLEEP, ANNOUNCE),
		DEPENDS(WORKS, TO(STOPPING, 0), TO(ON, 0)),
		ALWAYS(NOT_READY, STOPPING, 0),
		ALWAYS(SILENT, ASLEEP, ANNOUNCE),
		ALWAYS(LOST, UNREACHABLE, ANNOUNCE),
		ALWAYS(TIME_UP, STOPPING, 0),
		ALWAYS(STARTS, STARTING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STARTED, WARMING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STOPS, STOPPING, 0),
	},
	[SIGNAGE_PHASE_ASLEEP] = {
		ALWAYS(SAYS_ON, CHECKING, ANNOUNCE | PROBE | TIMER | SETTLE),
		ALWAYS(SAYS_OFF, STANDBY, 0),
		ALWAYS(WENT_OFF, ASLEEP, 0),
		ALWAYS(WORKS, ON, ANNOUNCE | SETTLE),
		ALWAYS(NOT_READY, ASLEEP, 0),
		ALWAYS(SILENT, ASLEEP, 0),
		ALWAYS(LOST, UNREACHABLE, ANNOUNCE),
		ALWAYS(TIME_UP, ASLEEP, 0),
		ALWAYS(STARTS, STARTING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STARTED, WARMING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STOPS, ASLEEP, 0),
	},
	[SIGNAGE_PHASE_STANDBY] = {
		ALWAYS(SAYS_ON, CHECKING, ANNOUNCE | PROBE | TIMER | SETTLE),
		ALWAYS(SAYS_OFF, STANDBY, 0),
		ALWAYS(WENT_OFF, STANDBY, 0),
		ALWAYS(WORKS, ON, ANNOUNCE | SETTLE),
		ALWAYS(NOT_READY, STANDBY, 0),
		ALWAYS(SILENT, ASLEEP, 0),
		ALWAYS(LOST, UNREACHABLE, ANNOUNCE),
		ALWAYS(TIME_UP, STANDBY, 0),
		ALWAYS(STARTS, STARTING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STARTED, WARMING, ANNOUNCE | PROBE | TIMER),
		ALWAYS(STOPS, STANDBY, 0),
	},
};

#define MEANS(phase, state, ...) \
	[SIGNAGE_PHASE_##phase] = { #phase, SIGNAGE_STATE_##state, __VA_ARGS__ }

static const struct meaning {
	const char *name;
	enum signage_state state;
	int power;
	bool warm_up;
} meanings[SIGNAGE_NR_PHASES] = {
	MEANS(UNKNOWN, UNKNOWN, -ENODATA),
	MEANS(UNREACHABLE, UNREACHABLE, -ENODATA),
	MEANS(ON, ON, 1),
	MEANS(STARTING, WARMING, 1, .warm_up = true),
	MEANS(CHECKING, ON, 1, .warm_up = true),
	MEANS(WARMING, WARMING, 1, .warm_up = true),
	MEANS(STOPPING, ON, 1),
	MEANS(ASLEEP, STANDBY, 0),
	MEANS(STANDBY, STANDBY, 0),
};

TEST(what_each_phase_means)
{
	for (int phase = 0; phase < SIGNAGE_NR_PHASES; phase++) {
		const struct meaning *meaning = &meanings[phase];

		ASSERT_NE(NULL, meaning->name) TH_LOG("phase %d has no row", phase);
		EXPECT_EQ(meaning->state, signage_phase_state(phase)) TH_LOG("%s", meaning->name);
		EXPECT_EQ(meaning->power, signage_phase_power(phase)) TH_LOG("%s", meaning->name);
		EXPECT_EQ(meaning->warm_up, signage_phase_warm_up(phase));
	}
}

static bool step_is(struct signage_power from, int event, ktime_t now, const struct outcome *to)
{
	struct signage_power_step step = signage_power_next(from, event, now, TIMEOUT);

	return step.next.phase == to->phase && step.work == (to->effects & ~(TIMER | SETTLE)) &&
	       step.next.deadline == (to->effects & TIMER ? now + TIMEOUT : from.deadline) &&
	       step.next.settled == (to->effects & SETTLE ? now + 15 * NSEC_PER_SEC : from.settled);
}

TEST(every_event_in_every_phase)
{
	const ktime_t deadline = 1000 * NSEC_PER_SEC;
	const ktime_t offsets[] = { -TIMEOUT / 2, -1, 0, 1, 10 * TIMEOUT };

	for (int cell = 0; cell < SIGNAGE_NR_PHASES * SIGNAGE_NR_POWER_EVENTS; cell++) {
		int phase = cell / SIGNAGE_NR_POWER_EVENTS, event = cell % SIGNAGE_NR_POWER_EVENTS;
		struct signage_power from = { phase, deadline, .settled = 7 };
		const struct row *row = &table[phase][event];

		ASSERT_NE(NULL, row->event) TH_LOG("phase %d lacks event %d", phase, event);
		for (int i = 0; i < ARRAY_SIZE(offsets); i++) {
			const struct outcome *to = offsets[i] < 0 ? &row->early : &row->late;

			EXPECT_TRUE(step_is(from, event, deadline + offsets[i], to))
				TH_LOG("%s in %s, %lld ns after the deadline: expected %s and %#x",
				       row->event, meanings[phase].name, offsets[i], to->name,
				       to->effects);
		}
	}
}

#define WALKS	500
#define STEPS	400

/* One step of a walk, and what an onlooker remembers. The onlooker never reads the table. */
struct walk {
	unsigned int seed;
	struct signage_power from, to;
	enum signage_power_event event;
	unsigned int work;
	ktime_t now, timeout;

	bool waiting;		/* a warm-up has begun, and has not been released */
};

static void take_step(struct walk *walk)
{
	struct signage_power_step step;

	/* Mostly short pauses, so that deadlines are both met and missed. */
	if (rand_r(&walk->seed) % 16)
		walk->now += ms_to_ktime(rand_r(&walk->seed) % 3000);
	else if (walk->now < walk->to.deadline)
		walk->now = walk->to.deadline;

	walk->from = walk->to;
	walk->event = rand_r(&walk->seed) % SIGNAGE_NR_POWER_EVENTS;
	step = signage_power_next(walk->from, walk->event, walk->now, walk->timeout);
	walk->to = step.next;
	walk->work = step.work;
}

static void walk_while(struct __test_metadata *_metadata, bool (*holds)(struct walk *walk))
{
	static const unsigned int timeouts_ms[] = { 0, 2000, 10000, 60000 };
	unsigned long reached = 0;

	for (unsigned int seed = 0; seed < WALKS; seed++) {
		struct walk walk = {
			.seed = seed,
			.timeout = ms_to_ktime(timeouts_ms[seed % ARRAY_SIZE(timeouts_ms)]),
		};

		for (int i = 0; i < STEPS; i++) {
			take_step(&walk);
			reached |= BIT(walk.to.phase);
			ASSERT_TRUE(holds(&walk))
				TH_LOG("seed %u, step %d: %s takes %s to %s, work %#x", seed, i,
				       table[0][walk.event].event, meanings[walk.from.phase].name,
				       meanings[walk.to.phase].name, walk.work);
		}
	}
	EXPECT_EQ(BIT(SIGNAGE_NR_PHASES) - 1, reached);
}

/* The body says whether the step in @walk is right. */
#define INVARIANT(name)						\
	static bool holds_##name(struct walk *walk);		\
	TEST(name) { walk_while(_metadata, holds_##name); }	\
	static bool holds_##name(struct walk *walk)

INVARIANT(power_never_contradicts_the_state)
{
	enum signage_state state = signage_phase_state(walk->to.phase);
	int power = signage_phase_power(walk->to.phase);

	if (state == SIGNAGE_STATE_ON || state == SIGNAGE_STATE_WARMING)
		return power == 1;
	return power == (state == SIGNAGE_STATE_STANDBY ? 0 : -ENODATA);
}

INVARIANT(exactly_the_changes_of_state_are_announced)
{
	return !!(walk->work & ANNOUNCE) ==
	       (signage_phase_state(walk->from.phase) != signage_phase_state(walk->to.phase));
}

INVARIANT(each_warm_up_is_released_once)
{
	if (walk->work & RELEASE && (!walk->waiting || walk->work & PROBE))
		return false;
	if (walk->work & (PROBE | RELEASE))
		walk->waiting = walk->work & PROBE;
	return walk->waiting == signage_phase_warm_up(walk->to.phase);
}

INVARIANT(no_warm_up_outlasts_its_time)
{
	return walk->event != SIGNAGE_TIME_UP || walk->now < walk->from.deadline ||
	       !signage_phase_warm_up(walk->to.phase);
}

INVARIANT(a_warm_up_fails_only_with_no_word_of_on_or_off)
{
	return !(walk->work & FAIL) ||
	       (walk->work & RELEASE && signage_phase_power(walk->to.phase) == -ENODATA);
}

INVARIANT(nothing_extends_a_warm_up)
{
	if (!signage_phase_warm_up(walk->to.phase))
		return true;
	if (!signage_phase_warm_up(walk->from.phase))
		return walk->to.deadline == walk->now + walk->timeout;
	return walk->to.deadline == walk->from.deadline;
}

INVARIANT(no_command_makes_a_display_on_or_off)
{
	if (walk->event == SIGNAGE_STARTS)
		return signage_phase_state(walk->to.phase) == SIGNAGE_STATE_WARMING;
	return walk->event != SIGNAGE_STOPS ||
	       signage_phase_power(walk->to.phase) == signage_phase_power(walk->from.phase);
}

TEST_HARNESS_MAIN
