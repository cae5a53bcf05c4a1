// SPDX-License-Identifier: GPL-2.0
/* Carrying out an order of power: it is repeated, ever more slowly, until it shows. */
#include "keeper.h"

/* A display that is going off may say "on", or nothing, for this long. */
#define SHUTDOWN_MS		20000
#define LONGEST_REPEAT_MS	300000
#define SHORTEST_LOOK_MS	1000
/* Each question to a silent display costs the whole line a timeout. */
#define SILENT_LOOK_MS		5000
/* How often a display that cannot be asked is told, for want of anything better. */
#define BLIND_SENDS		3

static void open_order(struct switcher *switcher)
{
	memset(&switcher->open, 0, sizeof(switcher->open));
	switcher->open.since = monotonic_ms();
}

void switcher_note(struct switcher *switcher, enum power_event event, long long when)
{
	struct orders *orders = switcher->orders;
	enum power_phase from = orders->phase;

	if (when < switcher->settled)
		return;
	orders->phase = power_next(from, event, switcher->on, switcher->held);
	if (orders->phase != POWER_ORDERED)
		return;

	if (from != POWER_ORDERED || event == POWER_NEW_ORDER)
		open_order(switcher);
	if (from == POWER_DONE && (event == POWER_DIFFERS || event == POWER_SILENT))
		switcher->open.next_send = fight_back(&switcher->fight, switcher->display, "power");
	else if (switcher->open.unanswered && event == POWER_DIFFERS)
		switcher->open.next_send = 0;	/* it is back */
	if (event != POWER_SILENT)
		switcher->open.due = 0;
}

void switcher_take_order(struct switcher *switcher)
{
	struct orders *orders = switcher->orders;
	unsigned int schedule = orders->schedule;

	if (schedule == orders->schedule_seen)
		return;
	switcher->on = schedule & 1;
	switcher_note(switcher, POWER_NEW_ORDER, NEVER);
	orders->schedule_seen = schedule;
}

void switcher_start(struct switcher *switcher, const struct display *display,
		    const struct section *section, struct orders *orders)
{
	const struct key *fixed = section_value(section, "power", 0);
	struct change change;
	char *error;

	*switcher = (struct switcher){
		.display = display, .orders = orders, .on = orders->schedule_seen & 1,
		.held = section_holds(section, "power"),
		.blind = !setting_can_be_asked(display_setting(display, "power")),
	};
	open_order(switcher);
	if (!fixed)
		return;

	/* With no hours, a new attachment is the only change there will ever be. */
	error = change_parse_stored(&change, display, "power", fixed->entry->value);
	if (!error) {
		switcher->on = *change.value == '1';
		switcher_note(switcher, POWER_NEW_ORDER, NEVER);
	}
	free(error);
}

bool switcher_wants_off(const struct switcher *switcher)
{
	enum power_phase phase = switcher->orders->phase;

	return phase != POWER_FREE && switcher->on == (phase == POWER_OVERRULED);
}

long long switcher_due(const struct switcher *switcher)
{
	enum power_phase phase = switcher->orders->phase;

	/* What cannot be watched can be held only by repeating it. */
	if (phase == POWER_DONE && switcher->blind && switcher->held)
		return switcher->open.since + LONGEST_REPEAT_MS;
	return phase == POWER_ORDERED ? switcher->open.due : NEVER;
}

static void report_error(struct switcher *switcher, int error)
{
	explain_once(&switcher->open.told, switcher->display, switcher->on ? "power=1" : "power=0",
		     error);
}

static void report_unmoved(struct switcher *switcher)
{
	const struct display *display = switcher->display;

	if (switcher->open.told_unmoved)
		return;
	switcher->open.told_unmoved = true;
	if (switcher->on)
		complain(0, "%s did not come on, and is tried until it does; check that %s",
			 display->name, standby_advice(display));
	else
		complain(0, "%s did not go off, and is tried until it does", display->name);
}

/* Returns whether the write succeeded. It takes as long as the display does. */
static bool send_order(struct switcher *switcher)
{
	struct orders *orders = switcher->orders;
	long long pause;
	int error;

	if (orders->schedule != orders->schedule_seen)
		return false;

	/* First, since this process may not live to see the write end. */
	orders->pending.open = true;
	orders->pending.on = switcher->on;
	if (!switcher->on)
		orders->pending.off_sent = monotonic_ms();
	error = display_write(switcher->display, "power", switcher->on ? "1" : "0");
	switcher->settled = monotonic_ms();
	if (error == -EINTR)
		return false;
	if (!error && switcher->on && !switcher->blind)
		orders->pending.off_sent = 0;

	if (error == -ERROR_NOT_SHOWN)
		report_unmoved(switcher);
	else if (error)
		report_error(switcher, error);

	/* No hurry if the driver has insisted already, or another program wants the opposite. */
	if (!error || error == -ERROR_NOT_SHOWN || error == -ECANCELED) {
		switcher->open.failures = 0;
		pause = doubling(SHUTDOWN_MS, switcher->open.sent++, LONGEST_REPEAT_MS);
	} else {
		pause = doubling(1000, switcher->open.failures++, LONGEST_RETRY_MS);
	}
	switcher->open.unanswered = error == -ETIMEDOUT;
	switcher->open.since = switcher->settled;
	switcher->open.asleep = 0;
	switcher->open.next_send = switcher->open.since + pause;
	/* The order stays open: an "on" has yet to warm up, and an "off" may be a short silence. */
	switcher->open.due = error ? switcher->open.next_send : 0;
	return !error;
}

static void close_order(struct switcher *switcher, bool shown)
{
	struct orders *orders = switcher->orders;

	if (shown && orders->pending.open)
		complain(0, "%s: set power = %d", switcher->display->name, switcher->on);
	orders->pending = (struct pending){ };
	switcher->settled = monotonic_ms();
	switcher->fight.restored = switcher->settled;
	switcher_note(switcher, POWER_SHOWN, NEVER);
}

/* An "on" may be the last words of a display that an earlier order is still switching off. */
static bool may_be_going_off(const struct switcher *switcher)
{
	long long off_sent = switcher->orders->pending.off_sent;

	return off_sent && monotonic_ms() - off_sent < SHUTDOWN_MS;
}

static bool shows_done(struct switcher *switcher, int sight)
{
	long long now = monotonic_ms();

	switcher->open.asleep = sight == SIGHT_ASLEEP ? switcher->open.asleep ?: now : 0;
	if (switcher->on)
		return sight == SIGHT_ON && !may_be_going_off(switcher);
	/* A short silence may be a lost frame, or a busy display that will stay on. */
	return sight == SIGHT_OFF ||
	       (sight == SIGHT_ASLEEP && now - switcher->open.asleep >= SHUTDOWN_MS);
}

static bool calls_for_command(const struct switcher *switcher, int sight)
{
	/* A display that will not tell may still obey, and one in a deep sleep hears power-on. */
	if (sight < 0)
		return sight == -ENODATA || sight == -EREMOTEIO ||
		       (sight == -ETIMEDOUT && switcher->on);
	return switcher->on != (sight == SIGHT_ON || sight == SIGHT_STARTING);
}

static void look_again(struct switcher *switcher, int sight)
{
	long long now = monotonic_ms(), pause = (now - switcher->open.since) / 4;

	if (sight == SIGHT_ASLEEP)
		pause = SILENT_LOOK_MS;
	switcher->open.due = now + sooner(SHORTEST_LOOK_MS + pause, LONGEST_RETRY_MS);
	if (calls_for_command(switcher, sight))
		switcher->open.due = sooner(switcher->open.due, switcher->open.next_send);
}

static void pursue(struct switcher *switcher)
{
	const struct pending *pending = &switcher->orders->pending;
	bool command;
	int sight;

	/* While the opposite command is under way, what the display says means nothing. */
	if (pending->open && pending->on != switcher->on) {
		send_order(switcher);
		return;
	}

	sight = ask_power(switcher->display);
	if (sight == -EINTR)
		return;
	if (shows_done(switcher, sight)) {
		close_order(switcher, true);
		return;
	}

	command = calls_for_command(switcher, sight);
	if (sight < 0 && !command)
		report_error(switcher, sight);
	if (command && monotonic_ms() >= switcher->open.next_send) {
		if (switcher->open.sent && !switcher->on)
			report_unmoved(switcher);
		send_order(switcher);
		return;
	}
	look_again(switcher, sight);
}

/* Such a display shows that it is on by taking a setting, and never shows that it is off. */
static bool pursue_blindly(struct switcher *switcher, enum life life)
{
	bool doubted = switcher->on && life == LIFE_DOUBTED, acked = false;

	if (switcher->on && switcher->open.sent && life == LIFE_SHOWN &&
	    !may_be_going_off(switcher)) {
		close_order(switcher, true);
		return false;
	}
	if (monotonic_ms() >= switcher->open.next_send) {
		if (doubted && switcher->open.sent >= BLIND_SENDS)
			report_unmoved(switcher);
		acked = send_order(switcher);
	}
	switcher->open.due = switcher->open.next_send;
	if (!acked)
		return false;

	if (switcher->open.sent == 1)
		complain(0, "%s: sent power = %d; it cannot be asked whether it obeyed",
			 switcher->display->name, switcher->on);
	if (doubted || switcher->open.sent < BLIND_SENDS)
		return doubted;
	close_order(switcher, false);
	return switcher->on;
}

bool switcher_work(struct switcher *switcher, enum life life)
{
	if (!switcher->blind) {
		pursue(switcher);
		return false;
	}
	if (switcher->orders->phase == POWER_ORDERED)
		return pursue_blindly(switcher, life);

	/* It is held. */
	send_order(switcher);
	switcher->orders->pending = (struct pending){ };
	return false;
}
