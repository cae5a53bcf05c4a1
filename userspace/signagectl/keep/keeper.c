// SPDX-License-Identifier: GPL-2.0
/* A keeper's loop: it takes the driver's events and its orders, and does what is most pressing. */
#include <poll.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keeper.h"

/* For what the driver does not poll: held settings, and a silent display with polling off. */
#define LOOK_EVERY_MS	2000

struct keeper {
	const struct display *display;
	struct orders *orders;
	int events;
	enum signage_state state;
	struct switcher switcher;
	struct goals goals;
	long long next_look;
};

static void note_power(struct keeper *keeper, bool on, long long when)
{
	struct switcher *switcher = &keeper->switcher;

	switcher_note(switcher, on == switcher->on ? POWER_AGREES : POWER_DIFFERS, when);
}

/* One that dozes for want of a signal is in standby, but has not been switched off. */
static bool dozes(const struct keeper *keeper)
{
	int dozing;

	do
		dozing = ask_dozing(keeper->display);
	while (dozing < 0);
	return dozing;
}

static void note_state(struct keeper *keeper, enum signage_state state, long long when)
{
	if (state == SIGNAGE_STATE_UNREACHABLE)
		switcher_note(&keeper->switcher, POWER_SILENT, when);
	else if (state != SIGNAGE_STATE_UNKNOWN)
		note_power(keeper, state != SIGNAGE_STATE_STANDBY || dozes(keeper), when);

	if (state == SIGNAGE_STATE_ON && keeper->state != SIGNAGE_STATE_UNKNOWN)
		goals_want_all(&keeper->goals, when);
	keeper->state = state;
}

static void note_value(struct keeper *keeper, const struct signage_event *event, long long when)
{
	if (keeper->state == SIGNAGE_STATE_STANDBY && !strcmp(event->name, "power_mode"))
		note_power(keeper, strcmp(event->text, "off"), when);
	else if (keeper->state == SIGNAGE_STATE_ON)
		goals_note_value(&keeper->goals, event->name, event->text, when);
}

/* At the start, and when events were lost. */
static int start_afresh(struct keeper *keeper)
{
	struct signage_display_info info;
	struct goal *goal;

	if (ioctl(keeper->events, SIGNAGE_IOC_DISPLAY, &info))
		return -errno;
	switcher_note(&keeper->switcher, POWER_UNWATCHED, NEVER);
	keeper->state = SIGNAGE_STATE_UNKNOWN;
	note_state(keeper, info.state, NEVER);
	for_each_goal(goal, &keeper->goals)
		goal_want(goal, 0);
	return 0;
}

static int take_events(struct keeper *keeper)
{
	struct signage_event event;

	while (read(keeper->events, &event, sizeof(event)) > 0) {
		long long when = (long long)(event.time_ns / 1000000);

		if (event.type == SIGNAGE_EVENT_STATE)
			note_state(keeper, event.value, when);
		else if (event.type == SIGNAGE_EVENT_VALUE)
			note_value(keeper, &event, when);
		else if (event.type == SIGNAGE_EVENT_LOST && start_afresh(keeper))
			return -ENODEV;
	}
	return errno == EAGAIN || errno == EINTR ? 0 : -errno;
}

static void take_orders(struct keeper *keeper)
{
	unsigned int passed;

	alarm(0);
	passed = atomic_exchange(&keeper->orders->passed, 0);
	switcher_take_order(&keeper->switcher);
	if (passed)
		goals_follow(&keeper->goals, keeper->orders->periods, passed);
}

static bool takes_settings(const struct keeper *keeper)
{
	/* It may still say "on", but it is going off. */
	if (switcher_wants_off(&keeper->switcher))
		return false;
	/* Where nothing can be asked, only a write shows whether it is there, or has warmed up. */
	return keeper->state == SIGNAGE_STATE_ON || keeper->state == SIGNAGE_STATE_UNKNOWN ||
	       (keeper->switcher.blind && keeper->state != SIGNAGE_STATE_STANDBY);
}

/* Returns when to look again. */
static long long look(struct keeper *keeper)
{
	bool silent = keeper->state == SIGNAGE_STATE_UNREACHABLE;
	bool on = keeper->state == SIGNAGE_STATE_ON;
	char value[VALUE_SIZE];

	if (!silent && !(on && goals_need_looking_at(&keeper->goals)))
		return NEVER;
	if (monotonic_ms() < keeper->next_look)
		return keeper->next_look;

	if (!silent)
		goals_look(&keeper->goals);
	else if (!display_read(keeper->display, "poll_interval_ms", value) && *value == '0')
		display_read(keeper->display, "power", value);
	keeper->next_look = monotonic_ms() + LOOK_EVERY_MS;
	return 0;
}

static void work_on_power(struct keeper *keeper)
{
	struct goals *goals = &keeper->goals;
	enum life life = LIFE_UNKNOWN;

	/* Only what it takes after this order's power-on counts, and a broadcast is never acked. */
	if (!keeper->switcher.open.sent)
		goals->obeyed = false;
	if (goals->count && keeper->display->id != SIGNAGE_ID_ALL)
		life = goals->obeyed ? LIFE_SHOWN : LIFE_DOUBTED;
	if (switcher_work(&keeper->switcher, life))
		goals_want_all(goals, NEVER);
}

/* Does the most pressing thing. Returns when there is more to do. */
static long long work(struct keeper *keeper)
{
	long long next = switcher_due(&keeper->switcher);
	bool obeyed = keeper->goals.obeyed;

	if (next <= monotonic_ms()) {
		work_on_power(keeper);
		return 0;
	}
	if (takes_settings(keeper))
		next = sooner(next, goals_work(&keeper->goals));
	if (keeper->switcher.blind && keeper->goals.obeyed != obeyed &&
	    keeper->display->id != SIGNAGE_ID_ALL)
		note_power(keeper, true, NEVER);
	return next <= monotonic_ms() ? next : sooner(next, look(keeper));
}

static void rest(const struct keeper *keeper, long long until)
{
	const struct orders *orders = keeper->orders;
	struct pollfd events = { .fd = keeper->events, .events = POLLIN };
	long long ms = until - monotonic_ms();
	struct timespec timeout = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };
	sigset_t nudge, usual;

	sigemptyset(&nudge);
	sigaddset(&nudge, SIGNAL_NEW_ORDERS);
	sigprocmask(SIG_BLOCK, &nudge, &usual);
	if (ms > 0 && orders->schedule == orders->schedule_seen && !orders->passed)
		ppoll(&events, 1, until == NEVER ? NULL : &timeout, &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);
}

/* It may have come just before a write that takes a minute, so it is repeated until heeded. */
static void interrupt(int number)
{
	alarm(1);
}

int keeper_run(struct display *display, const struct config *config, const struct section *section,
	       struct orders *orders)
{
	const struct sigaction no_restart = { .sa_handler = interrupt };
	struct keeper keeper = { .display = display, .orders = orders };
	int error = display_describe(display);
	sigset_t none;

	sigaction(SIGNAL_NEW_ORDERS, &no_restart, NULL);
	sigaction(SIGALRM, &no_restart, NULL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	display->name = section->name;
	keeper.events = error ?: display_watch(display, SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE);
	if (keeper.events < 0)
		return explain_node(display, keeper.events);

	report_unsuitable(display, config, section);
	orders->passed = 0;
	goals_start(&keeper.goals, display, section, orders->periods);
	switcher_start(&keeper.switcher, display, section, orders);
	error = start_afresh(&keeper);
	while (!error) {
		take_orders(&keeper);
		rest(&keeper, work(&keeper));
		error = take_events(&keeper);
	}
	goals_free(&keeper.goals);
	return explain_node(display, error);
}
