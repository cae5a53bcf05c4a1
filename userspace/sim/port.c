// SPDX-License-Identifier: GPL-2.0
/* The kernel's termios2, not libc's termios: only it shows every speed as a number. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "listener.h"
#include "network.h"
#include "port.h"
#include "wake.h"

/* PowerPC's plain termios has the speeds. */
#ifndef TCGETS2
#define termios2	termios
#define TCGETS2		TCGETS
#define TCSETS2		TCSETS
#endif

#define PTY_DIRECTORY	"/dev/pts/"

static const char *published_path;
static int host = -1;		/* the pty's master, or the accepted connection */
static int listener = -1;
static bool is_tcp;
static unsigned long connections;
static bool host_has_finished;	/* a socket's peer sends no more, but may still read */

/*
 * A master whose slave is closed polls as hung up for ever. Until something happens to it, we
 * wait instead on an edge-triggered epoll descriptor that holds it.
 */
static int pty_edges = -1;
static bool parked;
static short watched_events;
static char slave_path[64];

static bool is_pty(void)
{
	return pty_edges >= 0;
}

/* Opening and closing the slave once also puts the master in its nobody-there state. */
static int make_raw(int baud)
{
	int slave = open(slave_path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct termios2 settings = {
		.c_cflag = CS8 | CREAD | CLOCAL | (baud == 9600 ? B9600 : BOTHER),
		.c_cc[VMIN] = 1,
		.c_ispeed = baud,
		.c_ospeed = baud,
	};
	int result;

	if (slave < 0)
		return -1;
	result = ioctl(slave, TCSETS2, &settings);
	close(slave);
	return result;
}

/* Only what another simulator left may be replaced, never the link to a real port. */
static bool leads_to_a_pty(const char *link)
{
	char start[sizeof(PTY_DIRECTORY)] = "";

	return readlink(link, start, sizeof(start) - 1) > 0 && !strcmp(start, PTY_DIRECTORY);
}

int port_open_pty(const char *link, int baud)
{
	struct epoll_event edge = { .events = EPOLLIN | EPOLLET };
	struct stat status;

	host = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (host < 0 || grantpt(host) || unlockpt(host) ||
	    ptsname_r(host, slave_path, sizeof(slave_path)) || make_raw(baud))
		return fail("cannot make a pty (is /dev/pts mounted?): %s", strerror(errno));
	pty_edges = epoll_create1(EPOLL_CLOEXEC);
	if (pty_edges < 0 || epoll_ctl(pty_edges, EPOLL_CTL_ADD, host, &edge))
		return fail("cannot watch the pty: %s", strerror(errno));

	if (!lstat(link, &status)) {
		if (!leads_to_a_pty(link))
			return fail("%s exists and is not a link to a pty", link);
		unlink(link);
	}
	if (symlink(slave_path, link))
		return fail("cannot make the link %s: %s", link, strerror(errno));
	published_path = link;
	return 0;
}

int port_open_socket(const char *path)
{
	listener = listener_open(path);
	if (listener < 0)
		return -1;
	published_path = path;
	return 0;
}

int port_open_tcp(const char *address)
{
	is_tcp = true;
	return network_open(address);
}

static void drop_host(void)
{
	if (host >= 0)
		close(host);
	host = -1;
	host_has_finished = false;
}

long long port_run(void)
{
	bool hang_up = false;
	long long deadline = is_tcp ? network_run(host >= 0, &hang_up) : NEVER;

	if (hang_up)
		drop_host();
	return deadline;
}

unsigned long port_connections(void)
{
	return connections;
}

void port_close(void)
{
	char target[sizeof(slave_path)] = "";

	if (!published_path)
		return;
	/* A newer simulator may have taken the link over. */
	if (is_pty() && (readlink(published_path, target, sizeof(target) - 1) < 0 ||
			 strcmp(target, slave_path) != 0))
		return;
	unlink(published_path);
}

void port_watch(struct pollfd watch[PORT_WATCHES], bool reading, bool writing)
{
	short events = writing ? POLLOUT : 0;

	if (reading && !host_has_finished)
		events |= POLLIN;
	/* A host that has gone may have left bytes that we did not want until now. */
	if (events != watched_events)
		parked = false;
	watched_events = events;
	watch[1] = (struct pollfd){ .fd = network_listener(), .events = POLLIN };
	watch[2] = (struct pollfd){ .fd = wake_socket(), .events = POLLIN };
	if (host < 0)
		*watch = (struct pollfd){ .fd = listener, .events = POLLIN };
	else if (parked)
		*watch = (struct pollfd){ .fd = pty_edges, .events = POLLIN };
	else
		*watch = (struct pollfd){ .fd = host, .events = events };
}

/* On TCP the newest host wins: the last one may have gone without a word. */
static void take_host(int fd)
{
	if (fd < 0)
		return;
	drop_host();
	host = fd;
	connections++;
}

bool port_handle(const struct pollfd watch[PORT_WATCHES])
{
	struct epoll_event edge;

	if (watch[2].revents)
		wake_receive();
	if (watch[1].revents && !(watch->revents & POLLIN)) {
		take_host(network_accept());
		return false;
	}
	if (!watch->revents)
		return false;
	if (watch->fd == listener) {
		take_host(accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC));
	} else if (watch->fd == pty_edges) {
		epoll_wait(pty_edges, &edge, 1, 0);
		parked = false;
	} else if (watch->revents & POLLIN) {
		return true;
	} else if (watch->revents & (POLLHUP | POLLERR)) {
		parked = is_pty();
		if (!parked)
			drop_host();
	}
	return false;
}

size_t port_read(unsigned char *data, size_t size)
{
	ssize_t count;

	if (host < 0)
		return 0;
	count = read(host, data, size);
	if (is_tcp)
		network_note_traffic();
	if (!is_pty() && (!count || (count < 0 && errno != EAGAIN && errno != EINTR)))
		host_has_finished = true;
	return count < 0 || (is_tcp && network_stuck()) ? 0 : count;
}

size_t port_write(const unsigned char *data, size_t length)
{
	struct pollfd state = { .fd = host };
	ssize_t count;

	/* A closed slave would keep the bytes for whoever opens it next; a closed UART does not. */
	if (host < 0 || (is_tcp && network_stuck()) || (is_pty() && poll(&state, 1, 0) > 0))
		return length;
	parked = false;
	count = write(host, data, length);
	if (is_tcp)
		network_note_traffic();
	if (count >= 0)
		return count;
	return errno == EAGAIN || errno == EINTR ? 0 : length;
}

int port_baud(void)
{
	struct termios2 settings;

	if (!is_pty() || ioctl(host, TCGETS2, &settings))
		return 0;
	/* Speed 0 hangs up, and so matches no display. */
	return settings.c_ospeed ? (int)later(50, earlier(settings.c_ospeed, INT_MAX)) : 50;
}
