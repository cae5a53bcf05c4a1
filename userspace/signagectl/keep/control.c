// SPDX-License-Identifier: GPL-2.0
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "control.h"
#include "loop/loop.h"
#include "message.h"

#define SOCKET_FOLDER		"/run/signage"
#define REQUEST_SIZE		256
#define STATUS_PATIENCE_S	3
#define RELOAD_PATIENCE_S	120
/* Anybody may connect, so those who then say nothing make room for the next. */
#define MOST_CLIENTS		16

static struct client {
	int fd;
	struct watch *watch;
} clients[MOST_CLIENTS];

static int listener = -1;
static struct sockaddr_un own_address;
static void (*take_reload)(int client);

char *keep_file(const char *folder, const char *config, const char *suffix)
{
	char *real = realpath(config ?: DEFAULT_CONFIG, NULL);
	char *usual = realpath(DEFAULT_CONFIG, NULL);
	bool is_default = !config || !strcmp(real ?: config, usual ?: DEFAULT_CONFIG);
	unsigned int hash = 0;

	for (const char *c = real ?: config; !is_default && *c; c++)
		hash = 31 * hash + (unsigned char)*c;
	free(real);
	free(usual);
	return is_default ? print("%s/keep.%s", folder, suffix) :
			    print("%s/keep-%08x.%s", folder, hash, suffix);
}

static struct sockaddr_un address_for(const char *config)
{
	char *path = keep_file(SOCKET_FOLDER, config, "socket");
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	free(path);
	return address;
}

/* Returns keep's exit status, having printed its output; or -1 if it has not answered. */
static int ask(const char *config, const char *text, int patience_s)
{
	const struct timeval patience = { .tv_sec = patience_s };
	const struct sockaddr_un address = address_for(config);
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0), status, fds[MESSAGE_FDS];
	char request[REQUEST_SIZE] = "", bytes[4096];
	ssize_t length;
	bool answered;

	snprintf(request, sizeof(request), "%s", text);
	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience));
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	answered = !connect(fd, (const struct sockaddr *)&address, sizeof(address)) &&
		   message_send(fd, request, sizeof(request), -1, -1) &&
		   message_receive(fd, &status, sizeof(status), fds);
	close(fd);
	if (!answered)
		return -1;

	for (off_t at = 0; (length = pread(*fds, bytes, sizeof(bytes), at)) > 0; at += length)
		fwrite(bytes, 1, length, stdout);
	close(*fds);
	return status;
}

bool keep_is_running(const char *config)
{
	return !ask(config, "status", STATUS_PATIENCE_S);
}

int keep_reload(const char *config)
{
	int status = ask(config, "reload", RELOAD_PATIENCE_S);

	fflush(stdout);
	if (status < 0)
		return complain(STATUS_FAILED, "keep is not running for %s, or does not answer",
				config ?: DEFAULT_CONFIG);
	if (status == STATUS_REFUSED)
		return complain(STATUS_FAILED, "only root may have keep reload");
	if (status == STATUS_USAGE)
		return complain(status, "keep cannot read the file, and goes on with the old one");
	return status;
}

void control_answer(int client, int status, int output)
{
	message_send(client, &status, sizeof(status), output, -1);
	close(client);
}

static void take_request(void *context, int ready)
{
	struct client *client = context;
	char request[REQUEST_SIZE + 1] = "";
	struct ucred peer = { .uid = -1 };
	socklen_t size = sizeof(peer);

	watch_stop(&client->watch);
	getsockopt(client->fd, SOL_SOCKET, SO_PEERCRED, &peer, &size);
	if (!message_receive(client->fd, request, REQUEST_SIZE, NULL))
		close(client->fd);
	else if (!strcmp(request, "status"))
		control_answer(client->fd, STATUS_DONE, -1);
	else if (!strcmp(request, "reload") && (!peer.uid || peer.uid == getuid()))
		take_reload(client->fd);
	else
		control_answer(client->fd, STATUS_REFUSED, -1);
}

static void take_client(void *unused, int ready)
{
	static unsigned int turn;
	struct client *client = &clients[turn++ % MOST_CLIENTS];

	if (client->watch) {
		watch_stop(&client->watch);
		close(client->fd);
	}
	client->fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	if (client->fd >= 0)
		client->watch = watch_start(client->fd, take_request, client);
}

void control_listen(const char *config, void (*reload)(int client))
{
	own_address = address_for(config);
	take_reload = reload;
	if (!mkdir(SOCKET_FOLDER, 0755))
		chmod(SOCKET_FOLDER, 0755);
	unlink(own_address.sun_path);

	listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	if (bind(listener, (struct sockaddr *)&own_address, sizeof(own_address)) ||
	    chmod(own_address.sun_path, 0666) || listen(listener, SOMAXCONN))
		complain(0, "cannot listen at %s: %m. doctor will not find keep, and %s",
			 own_address.sun_path, "only SIGHUP reloads it.");
	else
		watch_start(listener, take_client, NULL);
}

void control_close(void)
{
	unlink(own_address.sun_path);
}
