// SPDX-License-Identifier: GPL-2.0
/*
 * Talking to simulators and to QEMU.
 *
 * A port is opened for each command. It admits one opener, which keeps threads and processes
 * apart. A killed test can leave an answer behind, so each command carries a token.
 */
#include <glob.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "private.h"

#define PORT_DRIVER "/sys/bus/virtio/drivers/virtio_console"

char *host_port(const char *name)
{
	char *path = format("/dev/virtio-ports/%s", name);

	if (access(path, F_OK))
		fail("there is no %s: selftests run only in the guest of `make check`", path);
	return path;
}

void host_ports_renew(void)
{
	glob_t buses, ports;

	if (glob(PORT_DRIVER "/virtio*", 0, NULL, &buses) || glob("/dev/vport*", 0, NULL, &ports))
		fail("the guest has no ports to the host");
	/* Tells init that its own port is a new one. */
	close(creat("/run/new-ports", 0600));
	for (size_t i = 0; i < buses.gl_pathc; i++) {
		attr_set(PORT_DRIVER, "unbind", "%s", basename(buses.gl_pathv[i]));
		attr_set(PORT_DRIVER, "bind", "%s", basename(buses.gl_pathv[i]));
	}
	for (size_t i = 0; i < ports.gl_pathc; i++)
		share_path(ports.gl_pathv[i]);
}

static int connect_socket(const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	close(fd);
	return -1;
}

static FILE *send_request(const char *path, char *request)
{
	bool is_port = !strncmp(path, "/dev/", strlen("/dev/"));
	long since = now_ms();
	int fd;

	while ((fd = is_port ? open(path, O_RDWR | O_CLOEXEC) : connect_socket(path)) < 0)
		keep_waiting(since, "%s: %m", path);
	if (write_once(fd, request))
		fail("writing to %s: %m", path);
	free(request);
	return fdopen(fd, "r");
}

FILE *sim_connect(const struct line *line)
{
	int fd = connect_socket(line->control);

	if (fd < 0)
		fail("%s: %m", line->control);
	return fdopen(fd, "r");
}

void share_path(const char *path)
{
	WAIT_UNTIL(!chmod(path, 0777));
}

static char *new_token(void)
{
	static atomic_int serial;

	return format("token-%d-%d", getpid(), serial++);
}

static char *next_line(FILE *port, char **text, size_t *size)
{
	while (getline(text, size, port) < 0) {
		if (feof(port) || errno != EINTR)
			fail("a control port has closed: did the simulator die?");
		clearerr(port);
	}
	return chomp(*text);
}

char *sim(const struct line *line, const char *fmt, ...)
{
	char *command = FORMAT_ARGUMENTS(fmt), *token = new_token();
	FILE *port = send_request(line->control, format("sync %s\n%s\n", token, command));
	char *text = NULL, *result;
	size_t size = 0, length;
	FILE *lines = open_memstream(&result, &length);

	while (!strstr(next_line(port, &text, &size), token))
		;
	/* The "ok" of sync. */
	next_line(port, &text, &size);
	while (strcmp(next_line(port, &text, &size), "ok")) {
		if (!strncmp(text, "error:", strlen("error:")))
			fail("the simulator refused '%s': %s", command, text);
		fprintf(lines, "%s\n", text);
	}
	fclose(lines);
	fclose(port);
	free(text);
	free(token);
	free(command);
	return chomp(result);
}

long sim_int(const struct line *line, const char *fmt, ...)
{
	return to_int(sim(line, "%s", FORMAT_ARGUMENTS(fmt)));
}

void sim_wait(const struct line *line, const char *value, const char *fmt, ...)
{
	char *command = FORMAT_ARGUMENTS(fmt), *result;
	long since = now_ms();

	while (strcmp(result = sim(line, "%s", command), value))
		keep_waiting(since, "'%s' gives '%s', not '%s'", command, result, value);
}

static char *frames(const struct line *line, const char *arrow)
{
	char *log = sim(line, "log"), *joined = format("%s", ""), *entry;

	while ((entry = strsep(&log, "\n"))) {
		char *hex = strstr(entry, arrow);

		if (hex)
			append(&joined, "%s%s", *joined ? "|" : "", hex + strlen(arrow));
	}
	return joined;
}

char *frames_sent(const struct line *line)
{
	return frames(line, " > ");
}

char *frames_received(const struct line *line)
{
	return frames(line, " < ");
}

void frames_clear(const struct line *line)
{
	sim(line, "log clear");
}

char *qemu_refusal(const char *command)
{
	char *token = new_token();
	char *arguments = format("\"arguments\":{\"command-line\":\"%s\"}", command);
	char *request = format("{\"execute\":\"human-monitor-command\",%s,\"id\":\"%s\"}\n",
			       arguments, token);
	FILE *port = send_request(host_port("qemu"), request);
	char *text = NULL;
	size_t size = 0;

	while (!strstr(next_line(port, &text, &size), token))
		;
	fclose(port);
	return strstr(text, "\"return\": \"\"") ? NULL : text;
}

void qemu(const char *fmt, ...)
{
	char *command = FORMAT_ARGUMENTS(fmt), *refusal = qemu_refusal(command);

	if (refusal)
		fail("QEMU refused '%s': %s", command, refusal);
}
