// SPDX-License-Identifier: GPL-2.0
/* What goes to stderr: complaints, and a line of progress that they push aside. */
#include <pthread.h>
#include <stdarg.h>
#include <stddef.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/base.h"

#define PROGRESS_AFTER_MS	1000
#define PROGRESS_EVERY_US	200000

/* stderr's own lock protects this. */
static struct {
	bool started;
	bool shown;
	long long since;
	char text[64];
} line;

static char *diverted;

void complaints_divert(char text[COMPLAINT_SIZE])
{
	diverted = text;
}

static void erase_progress(void)
{
	if (line.shown)
		fputs("\r\033[K", stderr);
	line.shown = false;
}

int complain(int status, const char *format, ...)
{
	char text[COMPLAINT_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	/* It quotes files and arguments, which must not get to command the terminal. */
	for (char *c = text; *c; c++)
		if (((unsigned char)*c < ' ' && *c != '\n') || *c == '\177')
			*c = '?';

	flockfile(stderr);
	erase_progress();
	if (diverted)
		memcpy(diverted, text, strlen(text) + 1);
	else
		fprintf(stderr, "%s: %s\n", program_name, text);
	funlockfile(stderr);
	return status;
}

static void *show_progress(void *unused)
{
	for (;;) {
		long long waited;

		usleep(PROGRESS_EVERY_US);
		flockfile(stderr);
		waited = monotonic_ms() - line.since;
		if (*line.text && waited >= PROGRESS_AFTER_MS) {
			fprintf(stderr, "\r%s... %lld s\033[K", line.text, waited / 1000);
			line.shown = true;
		}
		funlockfile(stderr);
	}
	return unused;
}

void progress(const char *format, ...)
{
	va_list arguments;
	pthread_t thread;

	flockfile(stderr);
	if (!line.started && isatty(STDERR_FILENO) &&
	    !pthread_create(&thread, NULL, show_progress, NULL))
		pthread_detach(thread);
	line.started = true;

	if (!*line.text)
		line.since = monotonic_ms();
	va_start(arguments, format);
	vsnprintf(line.text, sizeof(line.text), format, arguments);
	va_end(arguments);
	funlockfile(stderr);
}

void progress_end(void)
{
	flockfile(stderr);
	erase_progress();
	*line.text = '\0';
	funlockfile(stderr);
}

/* One datagram, which is not worth making every player carry libsystemd. */
void notify_ready(void)
{
	static const char ready[] = "READY=1";
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *path = getenv("NOTIFY_SOCKET");
	size_t length = path ? strlen(path) : 0;
	int fd;

	if (!length || length > sizeof(address.sun_path))
		return;
	memcpy(address.sun_path, path, length);
	if (*path == '@')
		address.sun_path[0] = '\0';

	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return;
	sendto(fd, ready, strlen(ready), 0, (struct sockaddr *)&address,
	       offsetof(struct sockaddr_un, sun_path) + length);
	close(fd);
}
