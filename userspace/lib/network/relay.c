// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "base/job.h"
#include "network/connection.h"
#include "network/relay.h"

/* A request may wait this long for a new connection, as after the display closed an idle one. */
#define HOLD_MS			300
#define FIRST_PAUSE_MS		250
#define LONGEST_PAUSE_MS	4000

struct relay *relay_on_pty(const struct address *address, int pty)
{
	struct relay *relay = must(calloc(1, sizeof(*relay)));

	relay->dialer.address = *address;
	address_name(address, relay->name);
	relay->socket = -1;
	relay->pause_ms = FIRST_PAUSE_MS;
	relay->pty = pty;
	relay->dialer.stop = eventfd(0, EFD_CLOEXEC);
	if (relay->dialer.stop >= 0 && pty >= 0 && !unlockpt(pty) &&
	    !ptsname_r(pty, relay->tty, sizeof(relay->tty)))
		return relay;

	complain(0, "%s needs a pty, and none can be made: %m. Is /dev/pts mounted?", relay->name);
	relay_free(relay);
	return NULL;
}

struct relay *relay_create(const struct address *address)
{
	return relay_on_pty(address, posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
}

bool relay_connect(struct relay *relay)
{
	if (relay->socket < 0)
		relay->socket = dial(&relay->dialer);
	return relay->socket >= 0;
}

static void set_carrier(const struct relay *relay, bool up)
{
	const struct signage_carrier carrier = { .up = up };
	int attachment = relay->attachment;

	if (attachment >= 0 && !relay->stopping)
		ioctl(attachment, SIGNAGE_IOC_CARRIER, &carrier);
}

/* Makes one connection and uses it to its end. Returns NULL if the next may follow at once. */
static const char *serve(struct relay *relay)
{
	struct connection connection = {
		.pty = relay->pty, .stop = relay->dialer.stop, .waiting_since = monotonic_ms(),
		.silence = &relay->silence,
	};
	long long connected;
	const char *end;

	if (!relay_connect(relay))
		return relay->dialer.why;
	connection.socket = relay->socket;
	connected = monotonic_ms();
	if (connected - connection.waiting_since > HOLD_MS) {
		tcflush(relay->pty, TCIFLUSH);
		connection.waiting_since = 0;
	}
	silence_note_connection(&relay->silence);
	set_carrier(relay, true);

	while (!(end = connection_step(&connection)))
		if (relay->complained && connection.answered)
			relay->complained = complain(0, "%s: connected", relay->name);
	hang_up(relay->socket);
	relay->socket = -1;

	/* A display that is busy with another client accepts, and closes at once. */
	if (!connection.answered && monotonic_ms() - connected < FIRST_PAUSE_MS)
		return end;
	relay->pause_ms = FIRST_PAUSE_MS;
	return connection.timed_out ? end : NULL;
}

static void *run(void *context)
{
	struct relay *relay = context;
	struct pollfd stop = { .fd = relay->dialer.stop, .events = POLLIN };

	while (!relay->stopping) {
		const char *why = serve(relay);

		if (!why || relay->stopping)
			continue;
		set_carrier(relay, false);
		if (!relay->complained)
			complain(0, "%s: no connection: %s. Trying again until there is one.",
				 relay->name, why);
		relay->complained = true;

		poll(&stop, 1, relay->pause_ms);
		tcflush(relay->pty, TCIFLUSH);
		if (relay->pause_ms < LONGEST_PAUSE_MS)
			relay->pause_ms *= 2;
	}
	return NULL;
}

int relay_start(struct relay *relay, int attachment)
{
	relay->attachment = attachment;
	errno = thread_start(&relay->thread, run, relay);
	relay->started = !errno;
	if (errno)
		complain(0, "%s: cannot start a thread: %m", relay->name);
	return relay->started ? STATUS_DONE : STATUS_FAILED;
}

void relay_release(struct relay *relay)
{
	relay->attachment = -1;
}

/* Nothing can end a wait for a name server. Such a thread is left to end with the program. */
void relay_stop(struct relay *relay)
{
	struct timespec deadline;

	if (!relay->started || relay->stopping)
		return;
	relay->stopping = true;
	eventfd_write(relay->dialer.stop, 1);

	clock_gettime(CLOCK_REALTIME, &deadline);
	deadline.tv_sec += 2;
	relay->started = pthread_timedjoin_np(relay->thread, NULL, &deadline);
}

void relay_free(struct relay *relay)
{
	relay_stop(relay);
	if (relay->started)
		return;
	if (relay->socket >= 0)
		hang_up(relay->socket);
	if (relay->pty >= 0)
		close(relay->pty);
	if (relay->dialer.stop >= 0)
		close(relay->dialer.stop);
	free(relay);
}
