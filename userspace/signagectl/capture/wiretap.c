// SPDX-License-Identifier: GPL-2.0
/*
 * Sorts the port's wire events into the exchanges of one display. It takes a thread, because
 * noise can fill the queue of events while a single read waits for its answer.
 */
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

#include "capture/capture.h"

#define MOST_ARRIVALS		32
#define STOP_WITHIN_MS		100
/* Noise with a longer pause in it is two arrivals. */
#define NOISE_PAUSE_NS		(50 * NS_PER_MS)
/* How late an answer may be. */
#define LATEST_NS		(5000 * NS_PER_MS)

static struct {
	struct capture *capture;
	int fd;
	pthread_t thread;
	atomic_bool stopping;
	struct exchange *last;
	bool others_turn;		/* the port's last request was to another display */
	long long serial_asked_ns;
} tap;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

long long wiretap_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * NS_PER_MS + now.tv_nsec;
}

static void take_request(const struct signage_event *event)
{
	long long time = (long long)event->time_ns;
	struct exchange *exchange;

	if (!strcmp(event->name, SERIAL_NUMBER))
		tap.serial_asked_ns = time;
	tap.others_turn = event->id != tap.capture->display->id;
	if (tap.others_turn)
		return;

	exchange = must(malloc(sizeof(*exchange)));
	*exchange = (struct exchange){
		.kind = event->code, .sent_ns = time, .length = event->length,
		.near_serial = tap.serial_asked_ns && time < tap.serial_asked_ns + LATEST_NS,
	};
	memcpy(exchange->name, event->name, sizeof(exchange->name));
	memcpy(exchange->request, event->data, event->length);
	*(tap.last ? &tap.last->next : &tap.capture->exchanges) = exchange;
	tap.last = exchange;
}

/* A late answer belongs to the request that it names, though others have gone out since. */
static struct exchange *late_answer_to(const struct signage_event *event)
{
	long long time = (long long)event->time_ns;
	struct exchange *asked = NULL;

	if (event->code != SIGNAGE_WIRE_VALUE || !*event->name)
		return NULL;
	for (struct exchange *each = tap.capture->exchanges; each; each = each->next)
		if (each->kind == SIGNAGE_WIRE_GET && !strcmp(each->name, event->name))
			asked = each;
	if (!asked || time > asked->sent_ns + LATEST_NS)
		return NULL;
	/* The events of one long frame all have the same time. */
	return !asked->answered_ns || asked->answered_ns == time ? asked : NULL;
}

static struct exchange *exchange_of(const struct signage_event *event)
{
	if (event->id == SIGNAGE_ID_NONE ? tap.others_turn : event->id != tap.capture->display->id)
		return NULL;
	return late_answer_to(event) ?: tap.last;
}

static bool continues(const struct arrival *arrival, const struct signage_event *event)
{
	long long pause = (long long)event->time_ns - arrival->time_ns;

	if (arrival->kind != event->code || arrival->length + event->length > SIGNAGE_FRAME_MAX)
		return false;
	if (event->code == SIGNAGE_WIRE_DISCARDED)
		return pause < NOISE_PAUSE_NS;
	return !pause && arrival->length % SIGNAGE_DATA_SIZE == 0;
}

static void take_arrival(struct exchange *exchange, const struct signage_event *event)
{
	unsigned int count = exchange->nr_arrivals;
	struct arrival *arrival;

	if (!count || !continues(&exchange->arrivals[count - 1], event)) {
		if (count == MOST_ARRIVALS) {
			exchange->incomplete = true;
			return;
		}
		exchange->arrivals = grow(exchange->arrivals, count, sizeof(*arrival));
		exchange->nr_arrivals++;
	}

	arrival = &exchange->arrivals[exchange->nr_arrivals - 1];
	arrival->kind = event->code;
	arrival->time_ns = (long long)event->time_ns;
	memcpy(arrival->bytes + arrival->length, event->data, event->length);
	arrival->length += event->length;
	if (event->code != SIGNAGE_WIRE_DISCARDED && event->code != SIGNAGE_WIRE_ECHO)
		exchange->answered_ns = exchange->answered_ns ?: arrival->time_ns;
}

static void take_event(const struct signage_event *event)
{
	struct exchange *exchange;

	if (event->type == SIGNAGE_EVENT_LOST) {
		/* A request may be among the lost, so what follows could answer anything. */
		tap.others_turn = true;
		tap.serial_asked_ns = (long long)event->time_ns;
		if (tap.last) {
			tap.last->incomplete = true;
			tap.last->near_serial = true;
		}
	} else if (event->flags & SIGNAGE_EVENT_SENT) {
		take_request(event);
	} else if (event->code != SIGNAGE_WIRE_KEY) {
		exchange = exchange_of(event);
		if (exchange)
			take_arrival(exchange, event);
	}
}

void wiretap_lock(void)
{
	long long until = wiretap_now_ns();
	struct signage_event event;

	pthread_mutex_lock(&lock);
	/* A flood must not keep us here. */
	while (read(tap.fd, &event, sizeof(event)) > 0) {
		take_event(&event);
		if ((long long)event.time_ns > until)
			break;
	}
}

void wiretap_unlock(void)
{
	pthread_mutex_unlock(&lock);
}

static void *listen_to_wire(void *unused)
{
	struct pollfd events = { .fd = tap.fd, .events = POLLIN };

	while (!tap.stopping && !(events.revents & POLLHUP)) {
		poll(&events, 1, STOP_WITHIN_MS);
		wiretap_lock();
		wiretap_unlock();
	}
	return NULL;
}

int wiretap_start(struct capture *capture)
{
	sigset_t all, before;
	int error;

	tap.capture = capture;
	tap.fd = display_watch(capture->display, SIGNAGE_WATCH_WIRE);
	if (tap.fd < 0)
		return tap.fd;

	/* Signals are for the thread that waits for the display. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	error = -pthread_create(&tap.thread, NULL, listen_to_wire, NULL);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	if (error)
		close(tap.fd);
	return error;
}

void wiretap_stop(void)
{
	tap.stopping = true;
	pthread_join(tap.thread, NULL);
	close(tap.fd);
}
