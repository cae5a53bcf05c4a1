// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "chain.h"
#include "network.h"
#include "wake.h"

/* Anybody who can connect can command it, so other machines have to be asked for. */
#define DEFAULT_HOST	"127.0.0.1"

static const int on = 1;
static struct sockaddr_storage place;
static socklen_t place_size;
static int listener = -1;
static long long last_traffic;

static int start_listening(void)
{
	int fd = socket(place.ss_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0), error;

	/* Port 0 becomes a real one here, and stays that. */
	if (fd >= 0 && !setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) &&
	    !bind(fd, (struct sockaddr *)&place, place_size) && !listen(fd, SOMAXCONN) &&
	    !getsockname(fd, (struct sockaddr *)&place, &place_size)) {
		listener = fd;
		return 0;
	}
	error = errno;
	if (fd >= 0)
		close(fd);
	return error;
}

static int look_up(const char *address)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	const char *colon = strrchr(address, ':'), *port = colon ? colon + 1 : address;
	bool bracketed = colon && *address == '[' && colon[-1] == ']';
	char host[NI_MAXHOST] = DEFAULT_HOST;
	struct addrinfo *found;
	long number;
	int error;

	if (parse_number(port, "the TCP port", 0, 65535, &number))
		return -1;
	if (colon)
		snprintf(host, sizeof(host), "%.*s", (int)(colon - address) - 2 * bracketed,
			 address + bracketed);
	error = getaddrinfo(host, port, &hints, &found);
	if (error)
		return fail("cannot listen at %s: %s", address, gai_strerror(error));
	place_size = found->ai_addrlen;
	memcpy(&place, found->ai_addr, place_size);
	freeaddrinfo(found);
	return 0;
}

int network_open(const char *address)
{
	char host[NI_MAXHOST], port[NI_MAXSERV];
	int error;

	if (look_up(address))
		return -1;
	error = start_listening();
	if (error)
		return fail("cannot listen at %s: %s", address, strerror(error));

	getnameinfo((struct sockaddr *)&place, place_size, host, sizeof(host), port, sizeof(port),
		    NI_NUMERICHOST | NI_NUMERICSERV);
	printf(strchr(host, ':') ? "tcp://[%s]:%s\n" : "tcp://%s:%s\n", host, port);
	fflush(stdout);
	return 0;
}

int network_listener(void)
{
	return listener;
}

int network_accept(void)
{
	int fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

	if (fd >= 0) {
		setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
		network_note_traffic();
		if (network_stuck())
			line_options.network = NETWORK_UP;
	}
	return fd;
}

bool network_stuck(void)
{
	return line_options.network == NETWORK_STUCK;
}

void network_note_traffic(void)
{
	last_traffic = now();
}

/* The network port is the first display's. */
static long long offline_from(void)
{
	const struct display *first = chain.displays;

	if (line_options.network == NETWORK_DOWN)
		return 0;
	if (!line_options.standby_offline_ms || display_value(first, "power") ||
	    display_stays_awake(first))
		return NEVER;
	return first->off_since + line_options.standby_offline_ms * MILLISECOND;
}

/* A magic packet needs a network, a cable and mains. */
static bool can_be_woken(void)
{
	return line_options.network != NETWORK_DOWN && line_options.cable == CABLE_IN &&
	       !chain.displays->options.dead;
}

long long network_run(bool connected, bool *hang_up)
{
	long long time = now(), offline = offline_from(), idle = NEVER;

	if (connected && line_options.idle_close_ms)
		idle = last_traffic + line_options.idle_close_ms * MILLISECOND;
	*hang_up = connected && time >= earlier(offline, idle);
	wake_listen(time >= offline && can_be_woken() ? &place : NULL);

	if (time >= offline) {
		if (listener >= 0)
			close(listener);
		listener = -1;
		return NEVER;
	}
	/* Somebody else may have taken the port meanwhile. */
	if (listener < 0 && start_listening())
		return time + SECOND;
	return earlier(offline, *hang_up ? NEVER : idle);
}
