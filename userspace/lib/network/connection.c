// SPDX-License-Identifier: GPL-2.0
/*
 * TCP repeats what is lost for many minutes, so a power-off that was reported as failed could
 * still arrive when a cable is plugged back in. To prevent that, bytes have a deadline. If the
 * peer has not acknowledged them by then, the connection ends and takes them with it.
 */
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <unistd.h>

#include "network/connection.h"
#include "network/dial.h"

/* Under the shortest default reply_timeout_ms, and over the 500 ms for which an ack may wait. */
#define DELIVER_WITHIN_MS	900
#define FINISH_STEP_MS		10
/* No display needs more than 160 kB/s, and a peer that floods us must not take a whole CPU. */
#define WINDOW_MS		100
#define WINDOW_BYTES		16384

static void forget_delivered(struct connection *connection)
{
	unsigned int first = connection->nr_in_flight;

	for (int left = unacknowledged(connection->socket); left > 0 && first;)
		left -= connection->in_flight[--first].length;
	connection->nr_in_flight -= first;
	memmove(connection->in_flight, connection->in_flight + first,
		connection->nr_in_flight * sizeof(*connection->in_flight));
}

static void note_sent(struct connection *connection, int length)
{
	unsigned int count = connection->nr_in_flight;

	if (count == MAX_IN_FLIGHT) {
		connection->in_flight[count - 1].length += length;
	} else {
		connection->in_flight[count].length = length;
		connection->in_flight[count].deadline =
			(connection->waiting_since ?: monotonic_ms()) + DELIVER_WITHIN_MS;
		connection->nr_in_flight++;
	}
	connection->has_sent = true;
	if (connection->nr_in_flight == MAX_IN_FLIGHT)
		forget_delivered(connection);
}

static const char *pass_request(struct connection *connection)
{
	ssize_t sent, length;
	char bytes[4096];

	/* The request stays in the pty, for the next connection. */
	if (connection->silence->requests && !unacknowledged(connection->socket) &&
	    silence_ends_connection(connection->silence))
		return "the display does not answer";

	length = read(connection->pty, bytes, sizeof(bytes));
	if (length <= 0)
		return length && errno == EAGAIN ? NULL : "the pty was closed";
	sent = send(connection->socket, bytes, length, MSG_NOSIGNAL);
	if (sent != length)
		return sent < 0 && errno != EAGAIN ? strerror(errno) : "the display takes no more";
	note_sent(connection, (int)length);
	silence_note_request(connection->silence);
	return NULL;
}

static void throttle(struct connection *connection, size_t length)
{
	long long now = monotonic_ms(), left = connection->window_began + WINDOW_MS - now;

	connection->window_bytes += length;
	if (left > 0 && connection->window_bytes < WINDOW_BYTES)
		return;
	if (left > 0)
		poll(NULL, 0, (int)left);
	connection->window_began = monotonic_ms();
	connection->window_bytes = 0;
}

static const char *pass_answer(struct connection *connection)
{
	char bytes[4096];
	ssize_t length = recv(connection->socket, bytes, sizeof(bytes), 0);
	const int on = 1;

	if (!length)
		return "the display closed the connection";
	if (length < 0) {
		connection->timed_out = errno != EAGAIN && errno != ECONNRESET;
		return errno == EAGAIN ? NULL : strerror(errno);
	}
	/* What does not fit is lost, as in a UART. */
	if (write(connection->pty, bytes, length) < 0 && errno != EAGAIN)
		return "the pty was closed";

	/* A peer may hold the rest of its answer back until this part is acknowledged. */
	setsockopt(connection->socket, IPPROTO_TCP, TCP_QUICKACK, &on, sizeof(on));
	connection->answered |= connection->has_sent;
	silence_note_answer(connection->silence);
	throttle(connection, length);
	return NULL;
}

/* Returns how long the oldest bytes have left, which is 0 if they are overdue; or -1 for none. */
static int time_left(const struct connection *connection)
{
	long long left = connection->in_flight[0].deadline - monotonic_ms();

	if (!connection->nr_in_flight)
		return -1;
	return left > 0 ? (int)left : 0;
}

/* The driver may send a last command as it detaches. */
static const char *finish(struct connection *connection, bool has_request)
{
	if (has_request)
		pass_request(connection);
	for (forget_delivered(connection); time_left(connection) > 0; forget_delivered(connection))
		poll(NULL, 0, FINISH_STEP_MS);
	return "stopped";
}

const char *connection_step(struct connection *connection)
{
	enum { STOP, SOCKET, PTY };
	struct pollfd fds[] = {
		[STOP] = { connection->stop, POLLIN, 0 },
		[SOCKET] = { connection->socket, POLLIN, 0 },
		[PTY] = { connection->pty, POLLIN, 0 },
	};
	int timeout = time_left(connection);
	const char *end = NULL;

	if (!timeout) {
		forget_delivered(connection);
		connection->timed_out = !time_left(connection);
		return connection->timed_out ? strerror(ETIMEDOUT) : NULL;
	}

	poll(fds, ARRAY_SIZE(fds), connection->waiting_since ? 0 : timeout);
	if (fds[STOP].revents)
		return finish(connection, fds[PTY].revents);
	/* First, so that a request is not sent into a connection that has just been closed. */
	if (fds[SOCKET].revents)
		end = pass_answer(connection);
	if (fds[PTY].revents && !end)
		end = pass_request(connection);
	connection->waiting_since = 0;
	return end;
}
