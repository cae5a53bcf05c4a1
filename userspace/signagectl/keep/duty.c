// SPDX-License-Identifier: GPL-2.0
#include "duty.h"
#include "memory.h"
#include "service.h"

/* A time server usually answers sooner. */
#define CLOCK_WAIT_MS		(2 * MINUTE_MS)
/* An interruption may come just before a write that takes a minute. */
#define INTERRUPT_AGAIN_MS	200

/* Whether it ran, was stepped or moved to another zone: it has crossed one if the next differs. */
static bool has_crossed(long long *next, const struct outlook *outlook)
{
	bool crossed = *next && *next != outlook->reading;

	*next = outlook->reading;
	return crossed;
}

static time_t follow_periods(struct duty *duty, time_t now, time_t until)
{
	const struct section *section = duty->section;
	unsigned int periods = 0;

	for (unsigned int i = 0; now >= EARLIEST_TIME && i < section->nr_periods; i++) {
		struct outlook outlook = schedule_outlook(section->periods[i].schedule, now);

		periods |= (unsigned int)outlook.on << i;
		duty->passed |= (unsigned int)has_crossed(&duty->period_changes[i], &outlook) << i;
		until = (time_t)sooner(until, outlook.change ?: until);
	}
	duty->passed |= periods ^ duty->periods;
	duty->periods = periods;
	return until;
}

time_t duty_follow_clock(struct duty *duty, time_t now, time_t until)
{
	const struct section *section = duty->section;
	struct schedule *schedule = section->schedule ?: duty->last_good;
	struct rules *rules = &duty->mind.rules;
	struct outlook outlook = { .on = true };
	bool unset = schedule && now < EARLIEST_TIME;

	rules->switches = schedule || section_wants_on(section, now, &outlook.on);
	rules->held = section_holds(section, "power");
	rules->once = section->manual_once;
	rules->manual_for_ms = section->manual_for_ms;
	rules->not_before = unset ? rules->not_before ?: monotonic_ms() + CLOCK_WAIT_MS : 0;
	if (schedule && !unset)
		outlook = schedule_outlook(schedule, now);
	if (!unset && has_crossed(&duty->next_change, &outlook))
		note_scheduled_change(&duty->mind);
	rules->on = outlook.on;

	if (now >= EARLIEST_TIME) {
		duty->mind.memory.clock_wrong |= duty->has_offset &&
						 duty->utc_offset != utc_offset(now);
		duty->utc_offset = utc_offset(now);
		duty->has_offset = true;
	}
	duty->due = 0;
	return follow_periods(duty, now, (time_t)sooner(until, outlook.change ?: until));
}

int duty_attach(struct duty *duty, const struct display *display, const struct config *config,
		bool shared)
{
	struct display *own = &duty->display;
	int error = display_init(own, display->path) ?: events_start(duty);

	if (error) {
		display_free(own);
		return error;
	}

	own->name = duty->name;
	duty->mind.view = (struct view){
		.blind = !display_can_ask(own, "power"),
		.broadcast = own->id == SIGNAGE_ID_ALL,
		.shared = shared,
		.has_picture = display_setting(own, "backlight_power"),
		.asks_picture = display_can_ask(own, "backlight_power"),
		.has_signal = display_can_ask(own, "signal"),
	};
	duty->edited = true;
	duty->mac_stale = true;
	duty->told = 0;
	duty->due = 0;
	report_unsuitable(duty, config);
	note_fresh_start(&duty->mind);
	events_take_state(duty, duty->state, false);
	return 0;
}

void duty_detach(struct duty *duty)
{
	if (!duty_has_display(duty))
		return;
	events_stop(duty);
	duty->gone = true;
	duty->due = 0;
}

void duty_free(struct duty *duty)
{
	schedule_free(duty->last_good);
	free(duty->name);
	free(duty);
}

/* All that the section and the tunables add to what is known of the display. */
static void take_stock(struct duty *duty)
{
	const struct display *display = &duty->display;
	struct view *view = &duty->mind.view;
	char interval[VALUE_SIZE];

	if (duty->edited || duty->passed)
		goals_follow(duty);
	view->watches_signal = view->has_signal && duty->mind.rules.once;
	view->unpolled = !display_read(display, "poll_interval_ms", interval) && *interval == '0';
	view->needs_inspecting = false;
	for (unsigned int i = 0; i < duty->changes.count; i++) {
		const struct signage_setting_info *setting = duty->changes.at[i].setting;
		bool polled = setting->flags & SIGNAGE_SETTING_EVERYDAY && !view->unpolled &&
			      !display->sysfs_only;

		duty->targets[i].inspected = duty->mind.memory.goals[i].held && !polled &&
					     setting_can_be_asked(setting);
		view->needs_inspecting |= duty->targets[i].inspected;
	}
	if (view->broadcast || !display_setting(display, "clock_minute"))
		duty->mind.memory.clock_wrong = false;
}

static void start(struct duty *duty, const struct step *step, const struct wish *wish)
{
	const char *given = section_says(duty->section, "mac");
	struct work *work = &duty->work;

	*work = (struct work){ .step = *step };
	if (step->kind == STEP_SETTING) {
		work->first_try = !duty->mind.memory.goals[step->value].failures;
		duty->targets[step->value].differs = false;
	}
	if (step->kind == STEP_LOOK)
		work->learns_mac = duty->mac_stale && !given;
	if (step->kind == STEP_POWER) {
		memcpy(work->mac, duty->mac, MAC_SIZE);
		work->has_mac = given ? parse_mac(given, work->mac) : duty->has_mac;
	}

	duty->work_on = wish->on;
	note_started(&duty->mind, step);
	job_start(&duty->job, perform);
}

/* Whether the running step is to make way for @next. */
static bool is_overtaken(const struct duty *duty, const struct wish *wish, const struct step *next)
{
	enum step_kind running = duty->work.step.kind;

	if (running == STEP_PICTURE)
		return false;
	return duty->edited || wish->on != duty->work_on ||
	       (running >= STEP_SETTING &&
		(next->kind == STEP_POWER || next->kind == STEP_PICTURE));
}

static long long interrupt(const struct duty *duty, long long now)
{
	job_interrupt(&duty->job);
	return now + INTERRUPT_AGAIN_MS;
}

static long long work_on_display(struct duty *duty, long long now)
{
	struct mind *mind = &duty->mind;
	struct wish wish;
	struct step step;

	if (!duty->job.running)
		take_stock(duty);
	wish = wish_at(mind, now);
	say_order(duty);
	step = decide(&wish, &mind->view, &mind->memory, now);

	if (duty->job.running)
		return is_overtaken(duty, &wish, &step) ? interrupt(duty, now) : wish.until;
	if (step.kind == STEP_WAIT)
		return step.until;
	start(duty, &step, &wish);
	return wish.until;
}

long long duty_work(struct duty *duty, long long now)
{
	if (duty_has_display(duty) && now >= duty->next_glance)
		events_take(duty);
	if (now < duty->due)
		return duty_has_display(duty) ? sooner(duty->due, duty->next_glance) : duty->due;

	duty->due = NEVER;
	if (duty_has_display(duty)) {
		duty->due = work_on_display(duty, now);
	} else if (duty->job.running) {
		duty->due = interrupt(duty, now);
	} else if (duty->gone) {
		goals_free(duty);
		display_free(&duty->display);
		duty->gone = false;
		service_look_soon();
	}
	if (duty->section)
		memory_store(duty);
	return duty_has_display(duty) ? sooner(duty->due, duty->next_glance) : duty->due;
}

static enum result result_of(int error)
{
	switch (-error) {
	case 0:
		return RESULT_DONE;
	case EINTR:
		return RESULT_INTERRUPTED;
	case ECANCELED:
		return RESULT_CANCELLED;
	case EREMOTEIO:
		return RESULT_REFUSED;
	case ERROR_NOT_SHOWN:
		return RESULT_NOT_SHOWN;
	default:
		return RESULT_FAILED;
	}
}

static void take_look(struct duty *duty, long long now)
{
	const struct work *work = &duty->work;

	duty->mind.view.unclear = false;
	events_conclude(duty, work->dozes);
	if (work->signal)
		duty->mind.view.no_signal = work->signal == '0';
	if (work->picture)
		note_picture(&duty->mind, work->picture == '1', false, now);
	if (work->has_mac) {
		memcpy(duty->mac, work->mac, MAC_SIZE);
		duty->has_mac = true;
		duty->mac_stale = false;
	}
}

void duty_finish(struct job *job)
{
	struct duty *duty = (struct duty *)job;
	const struct work *work = &duty->work;
	const struct step *step = &work->step;
	long long now;

	/* First, since they came before the step ended. */
	if (duty_has_display(duty))
		events_take(duty);
	duty->due = 0;
	now = monotonic_ms();
	if (duty_has_display(duty)) {
		if (step->kind == STEP_LOOK && work->error != -EINTR)
			take_look(duty, now);
		say_result(duty);
		note_result(&duty->mind, step, result_of(work->error), now);
	}

	for (unsigned int i = 0; i < duty->changes.count; i++) {
		if (duty->targets[i].differs || duty->targets[i].seen_different)
			held_setting_changed(duty, i);
		duty->targets[i].seen_different = false;
	}
	duty->work.step.kind = STEP_WAIT;
}
