// SPDX-License-Identifier: GPL-2.0
/*
 * The goal of a power write. A display that switches may be deaf for a minute,
 * refuse everything, or fall silent for good. port->lock is held.
 */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/printk.h>
#include <linux/types.h>

#include "internal.h"

#define SIGNAGE_POWER_REPEAT_MS	1000
/* No answer is awaited for longer, or a display that has just woken would be seen late. */
#define SIGNAGE_AWAIT_MS	700
#define SIGNAGE_AWAIT_DEAF_MS	500
/* A silence that outlasts the usual warm-up may be a jam, which close frames would prolong. */
#define SIGNAGE_JAMMED_MS	32000
/* The program that carries a port ends a connection whose peer has not got a frame by then. */
#define SIGNAGE_DELIVERY_MS	1000

static ktime_t signage_power_pace(const struct signage_display *display)
{
	return ms_to_ktime(signage_model_of(display)->timing.power_repeat_ms ?:
			   SIGNAGE_POWER_REPEAT_MS);
}

static ktime_t signage_await_time(const struct signage_peer *peer, unsigned int ms)
{
	return clamp(ms_to_ktime(ms), signage_peer_patience(peer), signage_peer_timeout(peer));
}

static void signage_ease_off(const struct signage_transaction *txn, struct signage_goal *goal)
{
	ktime_t spaced = ktime_add_ms(txn->sent, SIGNAGE_AWAIT_MS);

	if (!goal->silences || ktime_ms_delta(ktime_get(), goal->silent_since) < SIGNAGE_JAMMED_MS)
		return;
	goal->next_ask = max(goal->next_ask, spaced);
	goal->next_send = max(goal->next_send, spaced);
}

/* Once a power-off has reached a display that spoke just before, silence means standby. */
static void signage_note_delivery(struct signage_transaction *txn, struct signage_goal *goal)
{
	struct signage_display *display = signage_display_of(txn->peer);
	const struct signage_port *port = txn->port;

	if (goal->left <= port->carrier_changed)
		goal->left = 0;
	if (goal->acked || (goal->left && !port->networked) ||
	    (goal->left && ktime_ms_delta(ktime_get(), goal->left) >= SIGNAGE_DELIVERY_MS))
		goal->delivered = true;
	if (goal->delivered && (goal->sends == 1 || ktime_before(ktime_get(), goal->deadline)))
		signage_power_event(display, SIGNAGE_STOPS, 0);
}

/* Return: 0, even if the display does not take the set, or what interrupted it. */
static int signage_prepare_off(struct signage_transaction *txn, const struct signage_goal *goal)
{
	struct signage_display *display = signage_display_of(txn->peer);
	const struct signage_step *step = signage_step(goal->request.setting, SIGNAGE_BEFORE_OFF);
	int ret;

	if (!step || display->state == SIGNAGE_STATE_STANDBY || (goal->sends && goal->silences))
		return 0;

	ret = signage_send_step(txn, step, signage_tries_left(txn->peer));
	return signage_display_failed(ret) ? 0 : ret;
}

/* A power command has left for @display. @taken: there is reason to think that it got it. */
static void signage_note_command(struct signage_display *display, bool on, bool taken)
{
	if (on)
		display->on_sent = ktime_get();
	else if (display->state != SIGNAGE_STATE_STANDBY)
		display->going_off = ktime_add_ms(ktime_get(), SIGNAGE_SHUTDOWN_MS);
	if (on && taken && (display->state != SIGNAGE_STATE_ON || signage_going_off(display)))
		signage_power_event(display, SIGNAGE_STARTS, 0);
}

/* The set has just left, and was answered as txn->match says. */
static void signage_note_sent(struct signage_transaction *txn, struct signage_goal *goal)
{
	struct signage_display *display = signage_display_of(txn->peer);
	bool heard = txn->match != SIGNAGE_MATCH_NONE, on = goal->request.number;
	bool refused = heard && signage_verdict_refuses(txn->verdict);

	goal->acked |= heard && !refused;
	goal->unheard = heard ? 0 : goal->unheard + !txn->dropped;
	goal->awake |= heard && !txn->rouses;

	/* After a lost ack, or in a warm-up, a refusal may only mean "busy switching". */
	goal->slow |= !refused || txn->match != SIGNAGE_MATCH_CERTAIN ||
		      txn->verdict != SIGNAGE_REFUSED || signage_warming_up(display);
	if (refused || txn->dropped)
		return;

	signage_note_command(display, on, heard);
	if (on)
		return;
	if (!goal->silences && !goal->left && txn->peer->can_query)
		goal->left = ktime_get();
	signage_note_delivery(txn, goal);
}

static int signage_send_power(struct signage_transaction *txn, struct signage_goal *goal)
{
	struct signage_peer *peer = txn->peer;
	struct signage_display *display = signage_display_of(peer);
	bool on = goal->request.number, deaf = peer->misses;
	bool wakes = on && display->state == SIGNAGE_STATE_STANDBY;
	ktime_t wait = signage_peer_timeout(peer);
	unsigned int sends = goal->sends, pause_ms = txn->port->model->timing.probe_pause_ms;
	int ret = on ? 0 : signage_prepare_off(txn, goal);

	if (ret)
		return ret;

	/* Only a few times, since frames in close succession can jam a display that is starting. */
	txn->rouses = on && deaf && !goal->awake && goal->unheard &&
		      goal->unheard <= SIGNAGE_TRIES;
	if (peer->can_query)
		wait = signage_await_time(peer, on && !deaf ? SIGNAGE_AWAIT_MS : 0);
	if (!sends)
		goal->deadline = ktime_get() + signage_switch_timeout(display);

	ret = signage_goal_send(txn, goal, &goal->request, 1, wait);
	if (goal->sends > sends) {
		signage_note_sent(txn, goal);
		/* It may have begun to start just now. Its first query fits within the pause. */
		if (wakes && goal->acked)
			goal->next_ask = ktime_add_ms(txn->sent, pause_ms - pause_ms / 8);
		else if (on && deaf && peer->misses)
			goal->next_ask = signage_after_pause(txn, 0);
		goal->next_send = max(peer->written + signage_power_pace(display),
				      goal->next_ask + 1);
		goal->shown = !ret && !peer->can_query;
	}
	txn->rouses = false;
	signage_ease_off(txn, goal);
	return ret && !signage_display_failed(ret) ? ret : -EINPROGRESS;
}

/* Return: enum signage_power_report; or an error, which is -EHOSTDOWN if it refuses everything. */
static int signage_hear_power(struct signage_transaction *txn, ktime_t wait)
{
	struct signage_display *display = signage_display_of(txn->peer);
	const struct signage_setting *power = display->chain->power;
	s32 report = 0;
	int ret;

	ret = signage_try_spare(txn) ?: signage_query(txn, power, 1, wait, &report);
	if (!ret)
		signage_learn_answer(display, power, &txn->answer, txn->answered, false);
	if (ret != -EREMOTEIO)
		return ret ?: report;

	ret = signage_ask_signs(txn, wait);
	if (ret)
		return ret;
	signage_learn_report(display, SIGNAGE_POWER_ON, txn->answered, false);
	return SIGNAGE_POWER_ON;
}

/* Return: whether the silence has lasted too long to be the line's doing. */
static bool signage_fell_silent(const struct signage_transaction *txn,
				const struct signage_goal *goal)
{
	ktime_t proof = goal->silent_since + SIGNAGE_TRIES * signage_peer_timeout(txn->peer);

	return goal->silences >= SIGNAGE_TRIES && ktime_get() >= min(proof, txn->port->shaky_until);
}

/* Return: whether a display that shows no life can be taken to be off. */
static bool signage_off_explains(const struct signage_display *display,
				 const struct signage_goal *goal)
{
	if (display->power.phase != SIGNAGE_PHASE_ASLEEP && display->answers_when_off &&
	    !display->chain->port.networked)
		return false;
	return goal->delivered ||
	       (!display->on_sent && (display->power.phase == SIGNAGE_PHASE_STOPPING ||
				      display->state == SIGNAGE_STATE_STANDBY));
}

/* The display has just said "on". Return: 0, or -EINPROGRESS if that left its picture dark. */
static int signage_finish_on(struct signage_transaction *txn, struct signage_goal *goal)
{
	const struct signage_step *step = signage_step(goal->request.setting, SIGNAGE_AFTER_ON);
	struct signage_request request;
	struct signage_value value;
	int ret;

	if (!step || txn->answer.kind != SIGNAGE_FRAME_VALUE ||
	    txn->port->model->codec->extract(step->setting, &txn->answer, &value) ||
	    value.number == step->number)
		return 0;

	request = signage_set_request(step->setting, step->number);
	ret = signage_set(txn, &request, 1, signage_await_time(txn->peer, SIGNAGE_AWAIT_MS));
	return ret && !signage_display_failed(ret) ? ret : -EINPROGRESS;
}

/* Return: 0 if @report shows the goal, -EINPROGRESS if not, or what interrupted it. */
static int signage_judge_power(struct signage_transaction *txn, struct signage_goal *goal,
			       int report)
{
	struct signage_display *display = signage_display_of(txn->peer);

	if (goal->request.number) {
		if (report == SIGNAGE_POWER_ON)
			return signage_going_off(display) ? -EINPROGRESS :
							    signage_finish_on(txn, goal);
		/* What it says after "off", or after so long a silence, comes of a new start. */
		if (report == SIGNAGE_POWER_OFF || signage_fell_silent(txn, goal)) {
			display->going_off = 0;
			goal->sure = true;
		}
		if (goal->acked && !signage_going_off(display))
			signage_power_event(display, SIGNAGE_STARTS, 0);
		return -EINPROGRESS;
	}

	if (!goal->sends)
		return -EINPROGRESS;
	/* A display that only dozes would light up again by itself. */
	if (report == SIGNAGE_POWER_OFF)
		return 0;

	signage_note_delivery(txn, goal);
	if (!goal->silences || !signage_off_explains(display, goal))
		return -EINPROGRESS;
	if (goal->silences >= SIGNAGE_TRIES)
		return signage_fell_silent(txn, goal) ? 0 : -EINPROGRESS;

	/* It is probably off, and need not be spared. If only the set was lost, that goes again. */
	goal->next_ask = ktime_get();
	goal->next_send = goal->acked || goal->silences > 1 ? goal->next_ask + 1 : 0;
	return -EINPROGRESS;
}

static int signage_ask_power(struct signage_transaction *txn, struct signage_goal *goal)
{
	struct signage_peer *peer = txn->peer;
	struct signage_display *display = signage_display_of(peer);
	ktime_t wait = signage_peer_timeout(peer);
	bool on = goal->request.number, doubtful;
	int ret, report = -ETIMEDOUT;

	/* With no queries, only the ack can show it. */
	if (goal->shown)
		return 0;
	if (!on && goal->sends)
		wait = signage_peer_patience(peer);
	else if (on)
		wait = signage_await_time(peer, peer->misses ? SIGNAGE_AWAIT_DEAF_MS :
							       SIGNAGE_AWAIT_MS);
	txn->wakes = on;
	if (peer->can_query)
		report = signage_hear_power(txn, wait);
	if (report < 0 && report != -EHOSTDOWN && !signage_display_failed(report))
		return report;

	goal->report = report;
	goal->error = peer->misses && report != -EHOSTDOWN ? -ETIMEDOUT : -EREMOTEIO;
	/* A late answer, or one to somebody else, has broken the silence. */
	if (display->spoke > goal->silent_since && report != -EHOSTDOWN)
		goal->silences = 0;
	if (!goal->silences)
		goal->silent_since = txn->sent;
	goal->silences = peer->misses || report == -EHOSTDOWN ? goal->silences + 1 : 0;
	/* An answer that may be an older one is no "not yet", and calls for no pause. */
	doubtful = report == -ETIMEDOUT && peer->can_query && !peer->misses;
	goal->next_ask = doubtful ? ktime_get() : signage_after_pause(txn, SIGNAGE_ASK_PAUSE_MS);
	if (!goal->sends)
		goal->next_send = 0;
	else if (peer->misses)
		goal->next_send = max(goal->next_send, signage_after_pause(txn, 0));
	else if (doubtful || (on && report == SIGNAGE_POWER_ON))
		/* It may be on already, so a set would not help. */
		goal->next_send = max(goal->next_send, goal->next_ask + 1);
	if (!peer->can_query)
		goal->next_ask = max(goal->next_send, goal->next_ask);

	ret = signage_judge_power(txn, goal, report);
	signage_ease_off(txn, goal);

	/* The first refusal of a power-on may be meant for junk on the line. */
	if (ret == -EINPROGRESS && !goal->slow && goal->sends > on &&
	    (on ? !signage_going_off(display) : display->state != SIGNAGE_STATE_STANDBY))
		return -EREMOTEIO;
	return ret;
}

static const struct signage_goal_ops signage_power_ops = {
	.send = signage_send_power,
	.ask = signage_ask_power,
};

/* Leave a goal to the poller, which asks first. Until @watch_until, it asks again and again. */
static void signage_follow_up(struct signage_display *display, bool on, ktime_t watch_until)
{
	display->follow_up = (struct signage_goal){
		.request = signage_set_request(display->chain->power, on),
		.ops = &signage_power_ops,
		.next_send = KTIME_MAX,
		.next_ask = ktime_get() + (watch_until ? signage_power_pace(display) : 0),
		.watch_until = watch_until,
		.slow = true,
	};
	signage_poll_schedule(display->chain);
}

/* The poller is no longer to watch the display's power, or to switch it. */
void signage_switch_forget(struct signage_display *display)
{
	display->follow_up.ops = NULL;
	if (display->switching == &display->follow_up)
		display->switching = NULL;
	signage_port_wake(&display->chain->port, &display->peer);
}

static void signage_note_shown(struct signage_display *display, const struct signage_goal *goal)
{
	bool on = goal->request.number;

	/* An answer has been learnt from already. An ack or silence has not. */
	if (goal->shown || goal->report < 0)
		signage_power_event(display, on ? SIGNAGE_STARTED : SIGNAGE_WENT_OFF, ktime_get());
	signage_cached(display, display->chain->power)->acked = true;
	signage_found(display);

	if (on)
		display->warmup.signs_left = display->chain->nr_signs;
	else
		signage_poll_later(display);
	signage_warmup_expire(display);
}

static void signage_note_failure(struct signage_display *display, const struct signage_goal *goal,
				 int error)
{
	if (error == -ETIMEDOUT) {
		display->peer.misses = SIGNAGE_TRIES;
		signage_power_event(display, SIGNAGE_LOST, 0);
		signage_note_silence(display);
		return;
	}

	signage_cached(display, display->chain->power)->expected_until = 0;
	pr_notice_ratelimited("%s: the display did not switch %s\n", display->name,
			      goal->request.number ? "on" : "off");
	if (goal->request.number && (goal->report == -EHOSTDOWN ||
				     (goal->report >= 0 && !signage_report_on(goal->report))))
		signage_power_event(display, SIGNAGE_SAYS_OFF, 0);
}

static void signage_switch_end(struct signage_display *display, const struct signage_goal *goal,
			       int result)
{
	ktime_t watch = ms_to_ktime(SIGNAGE_SHUTDOWN_MS);
	bool on = goal->request.number;

	signage_switch_forget(display);
	display->switching = NULL;
	if (signage_display_failed(result))
		signage_note_failure(display, goal, result);

	if (!result) {
		/* Our own power-off has never shown, and may just be very slow. */
		if (on && display->going_off)
			watch = max(watch, signage_switch_timeout(display));
		display->going_off = 0;
		display->on_sent = 0;
		signage_note_shown(display, goal);
		if (!goal->sure && display->peer.can_query)
			signage_follow_up(display, on, goal->watch_until ?: ktime_get() + watch);
	}
	signage_poll_schedule(display->chain);
}

/* Return: whether the display was lately seen off, so that it cannot be going off now. */
static bool signage_lately_off(struct signage_display *display)
{
	ktime_t seen = max(signage_cached(display, display->chain->power)->confirmed,
			   display->silent_at);

	return display->state == SIGNAGE_STATE_STANDBY && !signage_going_off(display) && seen &&
	       ktime_ms_delta(ktime_get(), seen) < SIGNAGE_SHUTDOWN_MS;
}

/* Pursue @goal, which has its request and is otherwise zero, or was interrupted. */
int signage_switch(struct signage_transaction *txn, struct signage_goal *goal)
{
	struct signage_display *display = signage_display_of(txn->peer);
	bool on = goal->request.number;
	int ret;

	if (!goal->ops) {
		goal->ops = &signage_power_ops;
		/* Some go silent at once. Only a word before tells that from a dead line. */
		goal->next_send = on || !txn->peer->can_query ? 0 : KTIME_MAX;
		goal->sure = on ? signage_lately_off(display) : !signage_coming_on(display);
	}

	display->switching = goal;
	txn->hasty = true;
	txn->sparing = true;
	ret = signage_pursue(txn, goal);
	signage_switch_end(display, goal, ret);
	return ret;
}

/* For the poller, once the follow-up is due. */
void signage_switch_step(struct signage_transaction *txn)
{
	struct signage_display *display = signage_display_of(txn->peer);
	struct signage_goal *goal = &display->follow_up;
	bool on = goal->request.number;
	int ret;

	txn->hasty = true;
	txn->sparing = true;
	if (display->switching == goal) {
		ret = signage_goal_step(txn, goal);
		if (display->switching == goal && (!ret || signage_display_failed(ret)))
			signage_switch_end(display, goal, ret);
		return;
	}

	ret = signage_hear_power(txn, signage_await_time(txn->peer, SIGNAGE_AWAIT_MS));
	if (!goal->ops || (ret < 0 && ret != -EHOSTDOWN && !signage_display_failed(ret)))
		return;

	goal->next_ask = ktime_get() + signage_power_pace(display);
	if (on ? ret != SIGNAGE_POWER_ON : ret >= 0 && signage_report_on(ret)) {
		/* One lost answer is no proof that it went off, so then the watch goes on. */
		goal->sure = ret >= 0;
		goal->next_send = 0;
		display->switching = goal;
	} else if (ktime_after(ktime_get(), goal->watch_until)) {
		goal->ops = NULL;
	}
}

/* The broadcast display was switched on or off, and @display with it, if it heard. */
void signage_switch_broadcast(struct signage_display *display, bool on)
{
	bool sure = signage_lately_off(display);

	signage_note_command(display, on, true);
	if (!on && !display->peer.misses)
		signage_power_event(display, SIGNAGE_STOPS, 0);

	/* A user's own power-on may be at work already. */
	if (on && !display->switching) {
		signage_follow_up(display, true, 0);
		display->follow_up.sure = sure;
		display->switching = &display->follow_up;
	}
}
