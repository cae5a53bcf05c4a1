// SPDX-License-Identifier: GPL-2.0
#include <grp.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/job.h"
#include "message.h"
#include "network.h"
#include "network/wake.h"

#define NOBODY	65534

enum verb { CARRY, RELEASE, LEARN, WAKE };

/* CARRY comes with the pty and the attachment. RELEASE and LEARN come with a socket to answer. */
struct request {
	enum verb verb;
	struct address address;
	unsigned char mac[MAC_SIZE];
	struct attachment attachment;
	int fds[MESSAGE_FDS];
};

struct carried {
	struct relay *relay;
	int attachment;
	struct carried *next;
};

static int server = -1;
static struct carried *carried;

static void carry(struct request *request)
{
	struct relay *relay = relay_on_pty(&request->address, request->fds[0]);
	struct carried *new;

	request->attachment.fd = request->fds[1];
	if (!relay) {
		close(request->attachment.fd);
		return;
	}
	new = must(malloc(sizeof(*new)));
	*new = (struct carried){ relay, request->attachment.fd, carried };
	carried = new;
	if (relay_serve(relay, &request->attachment))
		_exit(STATUS_FAILED);
}

static void release(const struct address *address)
{
	struct carried **link = &carried, *old;
	char name[PORT_NAME_SIZE];
	struct displays *displays;

	address_name(address, name);
	while (*link && strcmp((*link)->relay->name, name))
		link = &(*link)->next;
	old = *link;
	if (!old)
		return;

	*link = old->next;
	relay_release(old->relay);
	close(old->attachment);
	displays = old->relay->silence.context;
	relay_free(old->relay);
	displays_free(displays);
	free(displays);
	free(old);
}

/* In a thread of its own, since it may have to wait for a name server. */
static void *look_up(void *context)
{
	struct request *request = context;

	if (request->verb == WAKE)
		wake_on_lan(&request->address, request->mac);
	else if (neighbour_mac(&request->address, request->mac))
		message_send(request->fds[0], request->mac, MAC_SIZE, -1, -1);
	close(request->fds[0]);
	free(request);
	return NULL;
}

static int serve(int socket)
{
	/* Under systemd, as under any other init. Without the right to, it stays what it is. */
	if (!setgroups(0, NULL) && !setresgid(NOBODY, NOBODY, NOBODY) &&
	    setresuid(NOBODY, NOBODY, NOBODY))
		complain(0, "cannot become nobody: %m");
	if (give_up_capabilities())
		return STATUS_FAILED;

	for (;;) {
		struct request *request = must(malloc(sizeof(*request)));
		pthread_t thread;

		if (!message_receive(socket, request, sizeof(*request), request->fds))
			return STATUS_DONE;
		if (request->verb >= LEARN && !thread_start(&thread, look_up, request)) {
			pthread_detach(thread);
			continue;
		}
		if (request->verb == CARRY)
			carry(request);
		else if (request->verb == RELEASE)
			release(&request->address);
		if (request->verb != CARRY)
			close(request->fds[0]);
		free(request);
	}
}

int network_start(void)
{
	server = message_fork(serve);
	return server;
}

bool network_carry(const struct relay *relay, const struct attachment *attachment)
{
	struct request request = { CARRY, relay->dialer.address, .attachment = *attachment };

	return message_send(server, &request, sizeof(request), relay->pty, attachment->fd);
}

/* Waits until the request has been dealt with. Returns whether an address has come in @mac. */
static bool ask(enum verb verb, const char *port, unsigned char mac[MAC_SIZE])
{
	/* A name server must hold up no display. */
	const struct timeval patience = { .tv_sec = verb == LEARN ? 2 : 0 };
	struct request request = { .verb = verb };
	bool answered;
	int ends[2];

	if (address_parse_tcp(&request.address, port) ||
	    socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return false;
	setsockopt(ends[0], SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	message_send(server, &request, sizeof(request), ends[1], -1);
	close(ends[1]);
	answered = message_receive(ends[0], mac, MAC_SIZE, NULL);
	close(ends[0]);
	return answered;
}

void network_release(const char *port)
{
	unsigned char unused[MAC_SIZE];

	ask(RELEASE, port, unused);
}

bool network_learn_mac(const char *port, unsigned char mac[MAC_SIZE])
{
	return ask(LEARN, port, mac);
}

void network_wake(const char *port, const unsigned char mac[MAC_SIZE])
{
	struct request request = { .verb = WAKE };

	memcpy(request.mac, mac, MAC_SIZE);
	if (!address_parse_tcp(&request.address, port))
		message_send(server, &request, sizeof(request), -1, -1);
}
