// SPDX-License-Identifier: GPL-2.0
/* Keeping one display as its section says. */
#include <limits.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "change.h"
#include "events.h"
#include "keep.h"

#define NEVER			LLONG_MAX
#define LONGEST_RETRY_MS	30000
/* A display that is starting can refuse for a minute. After that, it means it. */
#define MOST_REFUSALS		8
#define FREE_FIGHTS		3
#define LONGEST_TRUCE_MS	300000
#define FIGHT_OVER_MS		60000
/* For what the driver does not poll: held settings, and a silent display with polling off. */
#define LOOK_EVERY_MS		2000

struct goal {
	struct change change;
	bool held;
	long long due;		/* when to see to it; NEVER once it is met */
	unsigned int failures;
	int error;		/* the last one that was reported */
	unsigned int fights;
	long long restored;
};

struct keeper {
	struct display *display;
	struct orders *orders;
	int events;
	struct goal power;	/* with no setting, if the section leaves power alone */
	struct goal *goals;
	unsigned int nr_goals;
	enum signage_state state;
	long long next_look;
};

#define for_each_goal(goal, keeper) \
	for ((goal) = (keeper)->goals; (goal) < (keeper)->goals + (keeper)->nr_goals; (goal)++)

static long long doubling(unsigned int times, long long longest)
{
	return times < 20 && 1000LL << times < longest ? 1000LL << times : longest;
}

static void want(struct goal *goal)
{
	goal->due = 0;
	goal->failures = 0;
}

static void want_power(struct keeper *keeper)
{
	want(&keeper->power);
	if (!keeper->power.change.setting)
		keeper->power.due = NEVER;
}

static void want_settings(struct keeper *keeper)
{
	struct goal *goal;

	for_each_goal(goal, keeper)
		want(goal);
}

/* Each write wears the display's flash, so whatever keeps undoing it is answered ever later. */
static void fight(const struct keeper *keeper, struct goal *goal)
{
	long long now = monotonic_ms(), truce;

	if (now - goal->restored > FIGHT_OVER_MS)
		goal->fights = 0;
	want(goal);
	if (goal->fights++ < FREE_FIGHTS)
		return;

	truce = doubling(goal->fights - FREE_FIGHTS, LONGEST_TRUCE_MS);
	goal->due = now + truce;
	complain(0, "%s: something keeps changing %s; putting it back in %lld s",
		 keeper->display->name, goal->change.setting->name, truce / 1000);
}

static bool known(enum signage_state state)
{
	return state != SIGNAGE_STATE_UNKNOWN && state != SIGNAGE_STATE_UNREACHABLE;
}

static void note_state(struct keeper *keeper, enum signage_state state)
{
	bool on = state != SIGNAGE_STATE_STANDBY, was_on = keeper->state != SIGNAGE_STATE_STANDBY;
	struct goal *power = &keeper->power;
	bool settled = power->change.setting && power->due == NEVER;

	if (state == keeper->state)
		return;

	if (known(state) && !known(keeper->state)) {
		/* Whatever it has come back as, no person is known to have chosen that. */
		if (keeper->state == SIGNAGE_STATE_UNREACHABLE || !settled)
			want_power(keeper);
	} else if (settled && power->held) {
		/* Some displays go silent when they are switched off. */
		if ((known(state) && on) != keeper->orders->power_wanted)
			fight(keeper, power);
	} else if (settled && known(state) && on != was_on) {
		keeper->orders->power_wanted = on;
	}

	if (state == SIGNAGE_STATE_ON && keeper->state != SIGNAGE_STATE_UNKNOWN)
		want_settings(keeper);
	keeper->state = state;
}

static void note_value(struct keeper *keeper, const struct signage_event *event)
{
	struct goal *goal;

	for_each_goal(goal, keeper)
		if (goal->held && goal->due == NEVER && keeper->state == SIGNAGE_STATE_ON &&
		    !strcmp(event->name, goal->change.setting->name) &&
		    strcmp(event->text, goal->change.value))
			fight(keeper, goal);
}

/* At the start, and when events were lost. */
static int start_afresh(struct keeper *keeper)
{
	struct signage_display_info info;

	if (ioctl(keeper->events, SIGNAGE_IOC_DISPLAY, &info))
		return -errno;
	keeper->state = info.state;
	want_power(keeper);
	want_settings(keeper);
	return 0;
}

static int take_news(struct keeper *keeper)
{
	struct orders *orders = keeper->orders;
	unsigned int schedule = orders->schedule;
	struct signage_event event;

	while (read(keeper->events, &event, sizeof(event)) > 0) {
		if (event.type == SIGNAGE_EVENT_STATE)
			note_state(keeper, event.value);
		else if (event.type == SIGNAGE_EVENT_VALUE)
			note_value(keeper, &event);
		else if (event.type == SIGNAGE_EVENT_LOST && start_afresh(keeper))
			return -ENODEV;
	}
	if (errno != EAGAIN && errno != EINTR)
		return -errno;

	if (schedule != orders->schedule_seen) {
		orders->schedule_seen = schedule;
		orders->power_wanted = schedule & 1;
		want_power(keeper);
	}
	return 0;
}

static bool can_ask(const struct signage_setting_info *setting)
{
	return (setting->flags & (SIGNAGE_SETTING_READ | SIGNAGE_SETTING_REMEMBERED)) ==
	       SIGNAGE_SETTING_READ;
}

/* Writes the value, unless the display says that it has it already. Returns 0 or -errno. */
static int meet(struct keeper *keeper, struct goal *goal)
{
	const struct display *display = keeper->display;
	const char *name = goal->change.setting->name;
	char *wanted = goal->change.value, value[VALUE_SIZE];
	bool is_power = goal == &keeper->power;
	int error = can_ask(goal->change.setting) ? display_read(display, name, value) : -ENODATA;

	if (!error && !strcmp(value, wanted))
		return 0;
	/* A display that will not tell may still obey, and one in a deep sleep hears power-on. */
	if (error && error != -ENODATA && error != -EREMOTEIO &&
	    !(error == -ETIMEDOUT && (is_power ? *wanted == '1' : display_in_state(display, "on"))))
		return error;
	if (is_power && keeper->orders->schedule != keeper->orders->schedule_seen)
		return -EINTR;

	error = display_write(display, name, wanted);
	if (error)
		return error;
	complain(0, "%s: set %s = %s", display->name, name, wanted);

	/* A code that has a name is read back by that. */
	if (!strncmp(wanted, "0x", 2) && !display_read(display, name, value))
		memcpy(wanted, value, VALUE_SIZE);
	return 0;
}

static void pursue(struct keeper *keeper, struct goal *goal)
{
	unsigned int schedule = keeper->orders->schedule_seen, failures = goal->failures;
	int error = meet(keeper, goal);

	/* What that brought to light is no person's doing, so it is taken in while still due. */
	if (take_news(keeper) || error == -EINTR || schedule != keeper->orders->schedule_seen)
		return;
	if (error && error != goal->error)
		explain(keeper->display, goal->change.setting->name, error);
	goal->error = error;
	goal->failures = failures + 1;
	goal->restored = monotonic_ms();

	if (!error || (error == -EREMOTEIO && goal->failures >= MOST_REFUSALS))
		goal->due = NEVER;
	else
		goal->due = goal->restored + doubling(failures, LONGEST_RETRY_MS);
}

static bool takes_settings(const struct keeper *keeper)
{
	const struct signage_setting_info *power = display_setting(keeper->display, "power");

	if (keeper->state == SIGNAGE_STATE_ON)
		return true;
	if (keeper->power.change.setting && !keeper->orders->power_wanted)
		return false;
	/* Where nothing can be asked, only a write shows whether it is there, or has warmed up. */
	return keeper->state == SIGNAGE_STATE_UNKNOWN ||
	       (!can_ask(power) && keeper->state != SIGNAGE_STATE_STANDBY);
}

static bool needs_looking_at(const struct goal *goal)
{
	return goal->held && can_ask(goal->change.setting) &&
	       !(goal->change.setting->flags & SIGNAGE_SETTING_EVERYDAY);
}

/* Reading is enough: the driver makes an event of any change. Returns when to look again. */
static long long look(struct keeper *keeper, long long now)
{
	bool due = now >= keeper->next_look, again = false;
	char value[VALUE_SIZE];
	struct goal *goal;

	if (keeper->state == SIGNAGE_STATE_UNREACHABLE) {
		again = true;
		if (due && !display_read(keeper->display, "poll_interval_ms", value) &&
		    *value == '0')
			display_read(keeper->display, "power", value);
	}
	for_each_goal(goal, keeper) {
		if (keeper->state != SIGNAGE_STATE_ON || !needs_looking_at(goal))
			continue;
		again = true;
		if (due)
			display_read(keeper->display, goal->change.setting->name, value);
	}

	if (due)
		keeper->next_look = monotonic_ms() + LOOK_EVERY_MS;
	return again ? keeper->next_look : NEVER;
}

/* Does the most pressing thing. Returns when there is more to do. */
static long long work(struct keeper *keeper)
{
	long long now = monotonic_ms(), next = keeper->power.due, next_look;
	struct goal *goal;

	if (next <= now) {
		snprintf(keeper->power.change.value, VALUE_SIZE, "%d",
			 keeper->orders->power_wanted);
		pursue(keeper, &keeper->power);
		return now;
	}

	for_each_goal(goal, keeper) {
		if (!takes_settings(keeper))
			break;
		if (goal->due <= now) {
			pursue(keeper, goal);
			return now;
		}
		next = goal->due < next ? goal->due : next;
	}
	next_look = look(keeper, now);
	return next_look < next ? next_look : next;
}

static void rest(const struct keeper *keeper, long long until)
{
	struct pollfd events = { .fd = keeper->events, .events = POLLIN };
	long long ms = until - monotonic_ms();
	struct timespec timeout = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };
	sigset_t nudge, usual;

	sigemptyset(&nudge);
	sigaddset(&nudge, SIGNAL_NEW_ORDERS);
	sigprocmask(SIG_BLOCK, &nudge, &usual);
	if (ms > 0 && keeper->orders->schedule == keeper->orders->schedule_seen)
		ppoll(&events, 1, until == NEVER ? NULL : &timeout, &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);
}

/* A line that does not suit the display is reported, and is no reason to leave the screen dark. */
static void set_goals(struct keeper *keeper, const struct section *section)
{
	const struct display *display = keeper->display;
	struct changes changes = { };
	const struct change *change;

	if (section->schedule)
		keeper->power.change.setting = display_setting(display, "power");
	keeper->power.held = section_holds(section, "power");

	changes_add_section(&changes, display, section);
	keeper->goals = must(calloc(changes.count + 1, sizeof(*keeper->goals)));
	for_each_change(change, &changes) {
		if (change->setting >= display->settings + display->info.nr_settings) {
			/* A tunable, which is the driver's and needs no display. */
			change_make(display, change);
		} else if (!strcmp(change->setting->name, "power")) {
			keeper->power.change = *change;
			keeper->orders->power_wanted = *change->value == '1';
		} else {
			keeper->goals[keeper->nr_goals].change = *change;
			keeper->goals[keeper->nr_goals++].held =
				section_holds(section, change->setting->name);
		}
	}
	free(changes.at);
}

static void interrupt(int number)
{
}

int keeper_run(struct display *display, const struct section *section, struct orders *orders)
{
	const struct sigaction no_restart = { .sa_handler = interrupt };
	struct keeper keeper = { .display = display, .orders = orders };
	int error = display_describe(display);
	sigset_t none;

	sigaction(SIGNAL_NEW_ORDERS, &no_restart, NULL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	display->name = section->name;
	keeper.events = error ?: events_open(display, SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE);
	if (keeper.events < 0)
		return explain_node(display, keeper.events);

	set_goals(&keeper, section);
	error = start_afresh(&keeper) ?: take_news(&keeper);
	while (!error) {
		rest(&keeper, work(&keeper));
		error = take_news(&keeper);
	}
	free(keeper.goals);
	return explain_node(display, error);
}
