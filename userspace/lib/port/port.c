// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "port/port.h"
#include "port/users.h"

#define DEFAULT_LDISC	29
#define DRAIN_US	900000

/* With the module not loaded, asking for the default discipline loads it. */
int ldisc_number(void)
{
	int number = DEFAULT_LDISC;
	char text[16];

	if (!read_file("/sys/module/signage/parameters/ldisc", text, sizeof(text)))
		parse_decimal(text, &number);
	return number;
}

char *ldisc_rival(int number)
{
	char text[2048], *rest = text, *line;
	int listed;

	if (read_file("/proc/tty/ldiscs", text, sizeof(text)))
		return NULL;
	while ((line = strsep(&rest, "\n"))) {
		const char *name = strsep(&line, " ");

		if (line && parse_number(trim(line), &listed) && listed == number &&
		    strcmp(name, "signage"))
			return print("%s", name);
	}
	return NULL;
}

static int set_discipline(struct port *port)
{
	char *rival;

	/* The other driver would get the port, and then our ioctls. */
	port->ldisc = ldisc_number();
	rival = ldisc_rival(port->ldisc);
	if (rival) {
		complain(0, "line discipline %d belongs to another driver, %s. %s", port->ldisc,
			 rival, LDISC_REMEDY);
		free(rival);
		return STATUS_FAILED;
	}

	/* TIOCSETD waits for the output to drain, which it never will if it is stopped. */
	tcflow(port->fd, TCOON);
	tcflush(port->fd, TCIOFLUSH);

	if (ioctl(port->fd, TIOCSETD, &port->ldisc)) {
		/* Loading the module may have given it another number. */
		port->ldisc = ldisc_number();
		if (!ioctl(port->fd, TIOCSETD, &port->ldisc))
			return STATUS_DONE;
		if (errno == EPERM)
			return complain(STATUS_FAILED, "%s: this needs root (CAP_SYS_ADMIN). %s",
					port->path, "Run it with sudo.");
		if (errno == EINVAL)
			return complain(STATUS_FAILED,
					"the signage module is not loaded. %s %s",
					"Run 'modprobe signage'.",
					"If that fails, 'signagectl doctor' says why.");
		return complain(STATUS_FAILED, "cannot give %s to the driver: %m", port->path);
	}
	return STATUS_DONE;
}

/* @path is what the user calls it. */
static int open_tty(struct port *port, const char *tty, const char *path)
{
	int status;

	*port = (struct port){ .path = path };
	port->fd = open(tty, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (port->fd < 0 && errno == EACCES)
		return complain(STATUS_FAILED, "cannot open %s: %m. Run this as root.", path);
	if (port->fd < 0)
		return complain(STATUS_FAILED, "cannot open %s: %m", path);

	/* TIOCEXCL does not stop root, so a second signagectl needs the lock to see the first. */
	if (flock(port->fd, LOCK_EX | LOCK_NB))
		status = complain(STATUS_FAILED, "%s is in use. See 'signagectl doctor %s'.",
				  path, path);
	else if (tcgetattr(port->fd, &port->termios))
		status = complain(STATUS_FAILED, "%s is not a serial port, or is in use: %m", path);
	else
		status = STATUS_DONE;
	if (status) {
		close(port->fd);
		return status;
	}

	ioctl(port->fd, TIOCEXCL);
	status = set_discipline(port);
	if (status)
		port_close(port);
	else
		latency_lower(&port->latency, port->fd);
	return status;
}

int port_open(struct port *port, const char *path)
{
	char *node = port_node(path);
	int status = open_tty(port, node, path);

	free(node);
	return status;
}

int port_open_network(struct port *port, const struct address *address)
{
	struct relay *relay = relay_create(address);
	int status;

	if (!relay)
		return STATUS_FAILED;

	/* Many displays take one client, and a second connection could end the first. */
	if (port_is_attached(relay->name))
		status = complain(STATUS_FAILED, "%s is in use. See 'signagectl doctor %s'.",
				  relay->name, relay->name);
	else
		status = open_tty(port, relay->tty, relay->name);
	if (status)
		relay_free(relay);
	else
		port->relay = relay;
	return status;
}

static void give_up(int number)
{
}

void port_close(struct port *port)
{
	const struct sigaction no_restart = { .sa_handler = give_up };
	int ordinary = N_TTY;
	int ldisc;

	if (port->relay)
		relay_stop(port->relay);

	/* The tty layer waits for the output to drain, and on a stalled adapter it never will. */
	sigaction(SIGALRM, &no_restart, NULL);
	ualarm(DRAIN_US, DRAIN_US);

	/* If somebody has taken the tty from us, it is theirs. */
	if (!port->borrowed) {
		if (!ioctl(port->fd, TIOCGETD, &ldisc) && ldisc == port->ldisc &&
		    !ioctl(port->fd, TIOCSETD, &ordinary)) {
			port->termios.c_line = N_TTY;
			tcsetattr(port->fd, TCSANOW, &port->termios);
		}
		latency_restore(&port->latency, port->fd);
		ioctl(port->fd, TIOCNXCL);
	}
	close(port->fd);
	ualarm(0, 0);
	if (port->relay)
		relay_free(port->relay);
}

bool port_model(const struct port *port, unsigned int index, struct signage_model_info *model)
{
	*model = (struct signage_model_info){ .index = index };
	return !ioctl(port->fd, SIGNAGE_IOC_MODEL, model);
}

static const int ending_signals[] = { SIGINT, SIGTERM, SIGHUP };
static _Atomic int interrupted;

static void note_signal(int number)
{
	interrupted = number;
}

void port_catch_signals(sigset_t *caught)
{
	const struct sigaction action = { .sa_handler = note_signal };

	sigemptyset(caught);
	for (size_t i = 0; i < ARRAY_SIZE(ending_signals); i++) {
		sigaddset(caught, ending_signals[i]);
		sigaction(ending_signals[i], &action, NULL);
	}
}

void port_release_signals(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(ending_signals); i++)
		signal(ending_signals[i], SIG_DFL);
}

bool port_interrupted(void)
{
	return interrupted;
}
