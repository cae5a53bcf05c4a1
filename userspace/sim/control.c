// SPDX-License-Identifier: GPL-2.0
/* A client's next command waits until it has taken the last answer, so it stalls only itself. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "commands.h"
#include "control.h"
#include "listener.h"
#include "util.h"

#define COMMAND_MAX (4 * BYTES_MAX)

struct client {
	int in, out;
	bool has_finished;	/* it sends no more */
	bool overlong;		/* the start of the current line was thrown away */
	char *answer;
	size_t answer_length, answer_sent;
	size_t length;
	char input[COMMAND_MAX];
};

static struct client *clients[CLIENTS_MAX];
static int client_count;
static const char *listener_path;
static int listener = -1;

static void add_client(int in, int out)
{
	struct client *client = allocate(sizeof(*client));

	client->in = in;
	client->out = out;
	clients[client_count++] = client;
}

static void remove_client(int index)
{
	/* Only the terminal has two descriptors, and they are not ours to close. */
	if (clients[index]->in == clients[index]->out)
		close(clients[index]->in);
	free(clients[index]->answer);
	free(clients[index]);
	clients[index] = clients[--client_count];
}

int control_listen(const char *path)
{
	listener = listener_open(path);
	if (listener < 0)
		return -1;
	listener_path = path;
	return 0;
}

void control_add_terminal(void)
{
	add_client(STDIN_FILENO, STDOUT_FILENO);
}

void control_close(void)
{
	if (listener_path)
		unlink(listener_path);
}

static bool answer(struct client *client, size_t length)
{
	FILE *out = open_memstream(&client->answer, &client->answer_length);
	char *line = client->input;

	if (!out)
		return false;
	if (length && line[length - 1] == '\r')
		length--;
	line[length] = '\0';
	if (client->overlong)
		fprintf(out, "error: a command is at most %d bytes\n", COMMAND_MAX - 1);
	else if (strlen(line) != length)
		fputs("error: a command cannot hold a NUL byte\n", out);
	else if (command_run(line, out))
		fprintf(out, "error: %s\n", failure());
	else
		fputs("ok\n", out);
	client->overlong = false;
	client->answer_sent = 0;
	return !fclose(out);
}

static void send_answer(struct client *client)
{
	ssize_t count = write(client->out, client->answer + client->answer_sent,
			      client->answer_length - client->answer_sent);

	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	/* The commands of a client that left without listening are still carried out. */
	client->answer_sent = count < 0 ? client->answer_length : client->answer_sent + count;
	if (client->answer_sent == client->answer_length) {
		free(client->answer);
		client->answer = NULL;
	}
}

static void take_input(struct client *client)
{
	ssize_t count;

	if (client->length == sizeof(client->input)) {
		client->overlong = true;
		client->length = 0;
	}
	count = read(client->in, client->input + client->length,
		     sizeof(client->input) - client->length);
	if (count > 0)
		client->length += count;
	else if (!count || (errno != EAGAIN && errno != EINTR))
		client->has_finished = true;
}

/* Returns false when the client is done with. */
static bool serve(struct client *client)
{
	if (client->answer)
		send_answer(client);
	else
		take_input(client);
	while (!client->answer) {
		const char *end = memchr(client->input, '\n', client->length);
		size_t length;

		if (!end)
			return !client->has_finished;
		length = end - client->input;
		if (!answer(client, length))
			return false;
		client->length -= length + 1;
		memmove(client->input, end + 1, client->length);
		send_answer(client);
	}
	return true;
}

int control_watch(struct pollfd *watches)
{
	for (int i = 0; i < client_count; i++) {
		if (clients[i]->answer)
			watches[i] = (struct pollfd){ .fd = clients[i]->out, .events = POLLOUT };
		else
			watches[i] = (struct pollfd){ .fd = clients[i]->in, .events = POLLIN };
	}
	watches[client_count] = (struct pollfd){
		.fd = client_count < CLIENTS_MAX ? listener : -1,
		.events = POLLIN,
	};
	return client_count + 1;
}

void control_handle(const struct pollfd *watches, int count)
{
	/* Backwards, since removing a client moves the last one. */
	for (int i = count - 2; i >= 0; i--)
		if (watches[i].revents && !serve(clients[i]))
			remove_client(i);
	if (watches[count - 1].revents) {
		int fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

		if (fd >= 0)
			add_client(fd, fd);
	}
}
