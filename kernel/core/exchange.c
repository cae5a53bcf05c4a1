// SPDX-License-Identifier: GPL-2.0
/* A request and its answer: waiting, retrying and staying in step. port->lock is held. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "port.h"

/* How long a display that is already silent keeps the line when a user wants it. */
#define SIGNAGE_GIVE_WAY_MS		50
/*
 * A prompt answer is awaited even through a signal. Otherwise a program with a
 * fast timer would restart its call for ever, each time into the last reply.
 */
#define SIGNAGE_SIGNAL_DELAY_MS		100
#define SIGNAGE_PACE_RECHECK		2

static ktime_t signage_give_way_time(const struct signage_call *call)
{
	const struct signage_peer *peer = call->peer;

	if (peer->misses >= SIGNAGE_TRIES)
		return ktime_add_ms(call->sent, SIGNAGE_GIVE_WAY_MS);
	return call->sent + signage_peer_patience(peer);
}

/* Return: 0 when there is nothing more to wait for; call->doubt says what came. */
static int signage_await(struct signage_call *call, ktime_t timeout)
{
	ktime_t signals_from = ktime_add_ms(call->sent, SIGNAGE_SIGNAL_DELAY_MS);
	ktime_t now, until, give_way;
	int ret = 0;

	while (!ret && call->doubt != SIGNAGE_NO_DOUBT) {
		now = ktime_get();
		until = call->sent + timeout;

		/* After a doubtful answer the line is alive, so a better one will be prompt. */
		if (call->doubt != SIGNAGE_NO_ANSWER)
			until = min(until, max(call->answered, call->sent) +
					   signage_peer_patience(call->peer));
		if (now >= until)
			break;

		if (signage_call_must_give_way(call)) {
			give_way = signage_give_way_time(call);
			if (now >= give_way && call->background)
				return -EAGAIN;
			if (now >= give_way)
				signage_call_release_line(call);
			else
				until = min(until, give_way);
		}

		if (now < signals_from)
			ret = signage_call_sleep_through(call, min(until, signals_from));
		else
			ret = signage_call_sleep(call, until);
	}
	return call->doubt == SIGNAGE_NO_DOUBT ? 0 : ret;
}

/* Return: 0 if the request was sent and waited for, answered or not. */
static int signage_try(struct signage_call *call, const struct signage_request *request,
		       ktime_t timeout)
{
	struct signage_peer *peer = call->peer;
	int ret;

	call->doubt = SIGNAGE_NO_ANSWER;
	ret = signage_transmit(call, request, true) ?: signage_await(call, timeout);
	if (!call->request)
		return ret;
	call->request = NULL;

	if (call->doubt != SIGNAGE_NO_DOUBT)
		peer->unsure = true;
	/* No second ack came, so perhaps this line is faster than a wire: a pty, say. */
	if (call->doubt == SIGNAGE_TOO_EARLY)
		peer->pace_unproven = SIGNAGE_PACE_RECHECK;
	if (call->doubt != SIGNAGE_NO_ANSWER)
		return ret;

	/* Giving way is a miss too, or a busy port would never find a display dead. */
	if ((!ret || ret == -ETIMEDOUT || ret == -EAGAIN) && peer->misses < SIGNAGE_TRIES)
		peer->misses++;
	if (ret && ret != -ETIMEDOUT)
		return ret;

	peer->counters[SIGNAGE_TIMEOUTS]++;
	signage_port_drop_partial(call->port, timeout / 2);
	signage_discard_unsent(call);
	if (!call->exclusive)
		signage_call_release_line(call);
	return 0;
}

/* With no query to put the line in step, all that is left is to let old answers come. */
static int signage_wait_out_debts(struct signage_call *call, const struct signage_request *request)
{
	struct signage_peer *peer = call->peer;
	unsigned int count;
	int ret;

	while ((count = signage_debts_in_the_way(call, request))) {
		ret = signage_call_sleep(call, signage_debt_expiry(peer, &peer->debts[count - 1]));
		if (ret)
			return ret;
	}
	return 0;
}

/* A deep standby acks this and answers nothing else. */
static bool signage_is_power_on(const struct signage_request *request)
{
	return request->setting->role == SIGNAGE_ROLE_POWER && request->number;
}

/*
 * Ask for something whose answer cannot be mistaken: once that comes, so has
 * everything before it. If it does not, the request goes out all the same,
 * and the debts and call->out_of_step keep a wrong answer from being believed.
 */
static int signage_get_in_step(struct signage_call *call, const struct signage_request *request,
			       unsigned int try)
{
	const unsigned int nr_queries = SIGNAGE_LAST_EVERYDAY - SIGNAGE_FIRST_EVERYDAY + 1;
	const struct signage_model *model = call->port->model;
	bool unnamed = model->codec->tag(request) == SIGNAGE_TAG_UNNAMED;
	bool ack_in_vain = call->out_of_step && call->doubt != SIGNAGE_NO_ANSWER;
	struct signage_request query = { .op = SIGNAGE_OP_GET };
	struct signage_peer *peer = call->peer;
	unsigned int i, count;
	int ret;

	if (!peer->can_query)
		return signage_wait_out_debts(call, request);

	/* The ack of an earlier try of the same request is as good as the next one's. */
	if (peer->writer == call->serial && !ack_in_vain)
		unnamed = false;
	else if (unnamed && request->op == SIGNAGE_OP_SET)
		call->out_of_step = peer->unsure && !signage_is_power_on(request);

	for (i = 0; i < nr_queries; i++) {
		count = signage_debts_in_the_way(call, request);
		if (!count && !(unnamed && peer->unsure))
			break;

		query.setting = signage_model_role(model, SIGNAGE_FIRST_EVERYDAY +
						   (try + i) % nr_queries);
		if (signage_debts_confuse(peer, count, &query) ||
		    model->codec->tag(&query) == model->codec->tag(request))
			continue;

		ret = signage_try(call, &query, signage_peer_patience(peer));
		if (ret || call->doubt == SIGNAGE_NO_ANSWER)
			return ret;
	}
	return 0;
}

static int signage_conclude(struct signage_call *call)
{
	if (call->doubt == SIGNAGE_NO_ANSWER)
		return -ETIMEDOUT;

	/* A refusal claims nothing, so a doubtful one will do. */
	if (call->refused) {
		call->peer->counters[SIGNAGE_REFUSALS]++;
		return -EREMOTEIO;
	}
	return call->doubt == SIGNAGE_MAYBE_ANOTHERS ? -ETIMEDOUT : 0;
}

/**
 * signage_exchange() - send a request until it is answered
 * @call: the call
 * @request: the request
 * @tries: how often it may be sent
 * @timeout: how long to wait each time
 *
 * Return: 0 or -EREMOTEIO with the frame in call->answer, -ETIMEDOUT, -ENODEV,
 * the error for a signal, or -EAGAIN if a background call gave way.
 */
int signage_exchange(struct signage_call *call, const struct signage_request *request,
		     unsigned int tries, ktime_t timeout)
{
	bool after_silence = false;
	unsigned int try;
	int ret;

	for (try = 0; try < tries; try++) {
		ret = signage_call_take_turn(call) ?: signage_get_in_step(call, request, try);
		if (ret)
			return ret;

		if (try)
			call->peer->counters[SIGNAGE_RETRIES]++;
		ret = signage_try(call, request, timeout);
		if (ret)
			return ret;
		if (call->doubt == SIGNAGE_NO_DOUBT && !(call->refused && after_silence))
			break;

		/* If part of it got through, the display will take the next for a bad command. */
		after_silence = call->doubt == SIGNAGE_NO_ANSWER;
	}
	return signage_conclude(call);
}
