// SPDX-License-Identifier: GPL-2.0
/* Asking for one setting, and telling its exchanges from the rest of the port's traffic. */
#include <unistd.h>

#include "capture/capture.h"
#include "port/port.h"

/* A copy of an answer, or its next piece, follows within this time. */
#define QUIET_MS	150
#define QUIET_STEP_US	50000
/* A line that is never quiet is left after so many of those times. */
#define MOST_QUIETS	4
#define READS		3

struct frame {
	int length;	/* negative if there is no such frame */
	u8 bytes[SIGNAGE_FRAME_MAX];
};

static struct frame encode(const struct capture *capture, const struct signage_setting *setting,
			   enum signage_op op, s32 number)
{
	struct signage_request request = { .setting = setting, .op = op, .number = number };
	struct frame frame = { .length = -1 };

	if (setting)
		frame.length = capture->model->codec->encode(&request, capture->display->id,
							     frame.bytes);
	return frame;
}

static bool sends(const struct exchange *exchange, const struct frame *frame)
{
	return (int)exchange->length == frame->length &&
	       !memcmp(exchange->request, frame->bytes, exchange->length);
}

/*
 * What else the driver asks meanwhile, such as power after a refusal, is recorded under its own
 * name. So it is left out here, along with polling and the requests of other programs.
 */
static bool belongs(const struct capture *capture, const struct exchange *exchange,
		    const struct signage_setting *setting)
{
	const struct signage_step *step = signage_step(setting, SIGNAGE_BEFORE_GET);
	struct frame own = encode(capture, setting, SIGNAGE_OP_GET, 0);
	struct frame selector = encode(capture, step ? step->setting : NULL, SIGNAGE_OP_SET,
				       step ? step->number : 0);
	struct frame summary = encode(capture, capture->model->summary, SIGNAGE_OP_GET, 0);

	if (exchange->kind == SIGNAGE_WIRE_SET)
		return sends(exchange, &selector);
	if (exchange->kind == SIGNAGE_WIRE_GET && !strcmp(exchange->name, setting->name))
		return true;
	/* After another selector, the same bytes would ask for something else. */
	return (!step && sends(exchange, &own)) ||
	       (signage_setting_everyday(setting) && sends(exchange, &summary));
}

/* An answer that was on its way at @since can have served our read. Returns how many it claimed. */
static unsigned int claim(struct capture *capture, const struct query *query, long long since)
{
	long long until = wiretap_now_ns();
	unsigned int count = 0;

	wiretap_lock();
	for (struct exchange *each = capture->exchanges; each; each = each->next) {
		if (each->query || each->sent_ns > until ||
		    (each->sent_ns < since && each->answered_ns < since) ||
		    !belongs(capture, each, query->setting))
			continue;
		each->query = query;
		count++;
	}
	wiretap_unlock();
	return count;
}

/* Returns 0, or -errno if the capture must end. */
static int read_uncached(const struct capture *capture, struct query *query)
{
	const char *name = query->setting->name;

	query->error = signage_setting_sensor(query->setting) ?
		       display_read_sensor(capture->display, name, 0, query->value) :
		       display_read_fresh(capture->display, name, 0, query->value);
	if (port_interrupted())
		return -EINTR;
	return query->error == -ENODEV || query->error == -EACCES ? query->error : 0;
}

/* Lets late answers come before the next query, which they would be taken to answer. */
static void wait_for_quiet(struct capture *capture, const struct query *query)
{
	bool patient = !strcmp(query->file, SERIAL_NUMBER);
	long long start = wiretap_now_ns(), last = start, quiet;

	do {
		usleep(QUIET_STEP_US);
		wiretap_lock();
		for (const struct exchange *each = capture->exchanges; each; each = each->next) {
			if (each->query != query)
				continue;
			patient |= !each->answered_ns;
			for (unsigned int i = 0; i < each->nr_arrivals; i++)
				if (each->arrivals[i].time_ns > last)
					last = each->arrivals[i].time_ns;
		}
		wiretap_unlock();
		quiet = (QUIET_MS + (patient ? capture->reply_timeout_ms : 0)) * NS_PER_MS;
	} while (wiretap_now_ns() < last + quiet &&
		 wiretap_now_ns() < start + MOST_QUIETS * quiet && !port_interrupted());
}

static bool was_sent(struct capture *capture, const struct query *query, const struct frame *frame)
{
	bool found = false;

	wiretap_lock();
	for (const struct exchange *each = capture->exchanges; each; each = each->next)
		found |= each->query == query && sends(each, frame);
	wiretap_unlock();
	return found;
}

/* The driver leaves a query out if a summary has told it, or if it could not make out power. */
static int send_if_left_out(struct capture *capture, const struct query *query,
			    const struct signage_setting *setting)
{
	struct frame frame = encode(capture, setting, SIGNAGE_OP_GET, 0);
	long long since = wiretap_now_ns();
	int error;

	if (frame.length < 0 || signage_step(setting, SIGNAGE_BEFORE_GET) ||
	    was_sent(capture, query, &frame))
		return 0;

	error = raw_send_frame(capture, frame.bytes, frame.length);
	if (error == -EPERM || error == -EACCES) {
		capture->needs_root = true;
		return 0;
	}
	if (claim(capture, query, since))
		wait_for_quiet(capture, query);
	return port_interrupted() ? -EINTR : error == -ENODEV ? error : 0;
}

int query_run(struct capture *capture, struct query *query)
{
	bool is_power = query->setting->role == SIGNAGE_ROLE_POWER;
	const struct signage_setting *part;
	unsigned int claimed = 0;
	int error = 0;

	/* A value with no exchange came from the answer to somebody else's request. */
	for (int i = 0; i < READS && !claimed && !query->error; i++) {
		long long since = wiretap_now_ns();

		error = read_uncached(capture, query);
		if (error)
			return error;
		claimed = claim(capture, query, since);
	}
	if (claimed)
		wait_for_quiet(capture, query);

	if (query->error == -EHOSTDOWN)
		return 0;
	for (part = query->setting; part && !error; part = part->rest)
		error = send_if_left_out(capture, query, part);
	return error ?: send_if_left_out(capture, query, is_power ? capture->model->summary : NULL);
}
