// SPDX-License-Identifier: GPL-2.0
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <time.h>

#include "broker.h"
#include "client.h"
#include "conf.h"
#include "loop/loop.h"
#include "outbox.h"
#include "topics.h"

/* libmosquitto would queue any number, so the rest wait in the outbox. */
#define MOST_IN_FLIGHT		20
#define FIRST_PAUSE_MS		1000
#define LONGEST_PAUSE_MS	60000
/* A connection that ends sooner does not shorten the pause. Two players may share a prefix. */
#define STEADY_MS		60000
#define HOUSEKEEPING_MS		5000
/* Some versions of libmosquitto never end a TLS handshake whose peer has hung up. */
#define MOST_HANGUPS		8

static const struct broker_hooks *hooks;
static int pause_ms = FIRST_PAUSE_MS;
static long long retry_at;
static char *last_complaint;

static struct session {
	struct mosquitto *client;	/* NULL between tries */
	struct watch *watch;
	long long online_since;		/* 0 until the broker has accepted us */
	unsigned int in_flight;
	unsigned int hangups;
	bool refused;
	char *why;			/* it is ending */
} session;

static void note_why(const char *why)
{
	session.why = session.why ?: print("%s", why);
}

/* Errors only: at other levels it would quote messages. */
static void on_log(struct mosquitto *client, void *unused, int level, const char *text)
{
	if (level == MOSQ_LOG_ERR)
		note_why(text);
}

static void on_connect(struct mosquitto *client, void *unused, int reason, int flags,
		       const mosquitto_property *properties)
{
	if (reason == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION)
		note_why("the broker does not speak MQTT 5");
	else if (reason == MQTT_RC_NOT_AUTHORIZED || reason == MQTT_RC_BAD_USERNAME_OR_PASSWORD)
		note_why("the broker refuses this username, password or certificate");
	else if (reason)
		note_why(mosquitto_reason_string(reason));
	if (reason)
		return;

	session.online_since = monotonic_ms();
	free(last_complaint);
	last_complaint = NULL;
	complain(0, "connected to %s, port %d, as %s", conf.broker.host, conf.broker.port,
		 conf.prefix);

	/* In this order, so that whoever sees "online" finds the rest in place. */
	hooks->connected();
	outbox_open();
	outbox_retain(topic_status(), "online");
}

static void on_disconnect(struct mosquitto *client, void *unused, int reason,
			  const mosquitto_property *properties)
{
	if (reason >= MQTT_RC_UNSPECIFIED)
		note_why(mosquitto_reason_string(reason));
}

static void note_refusal(const char *what, const char *why)
{
	if (!session.refused)
		complain(0, "the broker refused %s: %s. Check its access rules for %s.", what, why,
			 conf.prefix);
	session.refused = true;
}

static void on_publish(struct mosquitto *client, void *unused, int id, int reason,
		       const mosquitto_property *properties)
{
	session.in_flight--;
	if (reason >= MQTT_RC_UNSPECIFIED)
		note_refusal("a message", mosquitto_reason_string(reason));
}

static void on_subscribe(struct mosquitto *client, void *unused, int id, int count,
			 const int *granted)
{
	if (count && *granted >= MQTT_RC_UNSPECIFIED)
		note_refusal("a subscription", mosquitto_reason_string(*granted));
}

static void on_message(struct mosquitto *client, void *unused,
		       const struct mosquitto_message *message)
{
	hooks->message(&(struct message){ message->topic, message->payload, message->payloadlen,
					  message->retain });
}

static void end_session(int error)
{
	long long now = monotonic_ms();
	bool brief = session.online_since && now - session.online_since < STEADY_MS;
	bool again = brief && pause_ms > 4 * FIRST_PAUSE_MS;

	note_why(client_error_text(error));
	if (!last_complaint || strcmp(last_complaint, session.why))
		complain(0, "%s %s, port %d: %s%s",
			 session.online_since ? "lost the connection to" : "cannot connect to",
			 conf.broker.host, conf.broker.port, session.why,
			 again ? " Does another player have the same prefix?" : "");
	free(last_complaint);
	last_complaint = session.why;

	if (session.online_since && !brief)
		pause_ms = FIRST_PAUSE_MS;
	/* At random, so that a fleet does not come back all at once. */
	retry_at = now + pause_ms / 2 + random() % (pause_ms / 2);
	pause_ms = pause_ms < LONGEST_PAUSE_MS / 2 ? 2 * pause_ms : LONGEST_PAUSE_MS;

	watch_stop(&session.watch);
	outbox_close();
	outbox_forget(topic_status());
	mosquitto_destroy(session.client);
	session = (struct session){ };
}

/* A new client each time, since the old one would send what was in flight, which may be stale. */
static void begin_session(void)
{
	const char *why;

	session.client = client_new();
	mosquitto_log_callback_set(session.client, on_log);
	mosquitto_connect_v5_callback_set(session.client, on_connect);
	mosquitto_disconnect_v5_callback_set(session.client, on_disconnect);
	mosquitto_publish_v5_callback_set(session.client, on_publish);
	mosquitto_subscribe_callback_set(session.client, on_subscribe);
	mosquitto_message_callback_set(session.client, on_message);

	why = client_connect(session.client);
	if (why) {
		note_why(why);
		end_session(0);
	}
}

static const struct post *next_post(void)
{
	return session.client && session.in_flight < MOST_IN_FLIGHT ? outbox_peek() : NULL;
}

/* While it is on, what is written is collected into full packets. */
static void cork(int on)
{
	if (session.client)
		setsockopt(mosquitto_socket(session.client), IPPROTO_TCP, TCP_CORK, &on,
			   sizeof(on));
}

/*
 * Only QoS 1 tells whether the broker's rules allow a topic, so a retained one has that the first
 * time. Otherwise it would only double the packets: a new connection sends everything again.
 */
static int publish(const struct post *post)
{
	int length = post->payload ? (int)strlen(post->payload) : 0, error;

	/* on_publish() follows for either QoS, and may do so at once. */
	session.in_flight++;
	error = mosquitto_publish(session.client, NULL, post->topic, length, post->payload,
				  post->retained && !post->sent, post->retained);
	session.in_flight -= !!error;
	return error;
}

static void send_posts(void)
{
	const struct post *post = next_post();
	bool several = post && post->next;

	if (several)
		cork(true);
	for (; post; post = next_post()) {
		int error = publish(post);

		outbox_pop();
		if (mosquitto_socket(session.client) < 0)
			end_session(error ?: MOSQ_ERR_CONN_LOST);
		else if (error)
			note_refusal("a message", mosquitto_strerror(error));
	}
	if (several)
		cork(false);
}

void broker_start(const struct broker_hooks *given)
{
	struct timespec now;

	hooks = given;
	clock_gettime(CLOCK_MONOTONIC, &now);
	srandom(now.tv_nsec);
	mosquitto_lib_init();
}

static void serve(void *unused, int ready)
{
	int error = 0;

	if (ready & ~WATCH_WRITE)
		error = mosquitto_loop_read(session.client, 1);
	if (!error && ready & WATCH_WRITE)
		error = mosquitto_loop_write(session.client, 1);
	error = error ?: mosquitto_loop_misc(session.client);

	session.hangups += !session.online_since && ready & WATCH_HANGUP;
	if (!error && (mosquitto_socket(session.client) < 0 || session.hangups > MOST_HANGUPS))
		error = MOSQ_ERR_CONN_LOST;
	if (error)
		end_session(error);
}

long long broker_work(void)
{
	if (!session.client && monotonic_ms() >= retry_at)
		begin_session();
	send_posts();
	if (session.client)
		serve(NULL, 0);
	if (!session.client)
		return retry_at;

	session.watch = session.watch ?: watch_start(mosquitto_socket(session.client), serve, NULL);
	watch_for(session.watch, WATCH_READ | WATCH_HANGUP |
				 (mosquitto_want_write(session.client) ? WATCH_WRITE : 0));
	return monotonic_ms() + HOUSEKEEPING_MS;
}

/*
 * With QoS 0. No session outlives its connection, so QoS 1 would deliver no more. And mosquitto
 * 2.0.11 counts each oversized message that it drops as in flight, until it sends us nothing.
 */
void broker_subscribe(char *filter, enum subscription kind)
{
	const int live = MQTT_SUB_OPT_RETAIN_AS_PUBLISHED | MQTT_SUB_OPT_SEND_RETAIN_NEVER;

	if (session.online_since)
		mosquitto_subscribe_v5(session.client, NULL, filter, 0,
				       kind == LIVE_MESSAGES ? live : MQTT_SUB_OPT_NO_LOCAL, NULL);
	free(filter);
}

bool broker_has_refused(void)
{
	return session.refused;
}
