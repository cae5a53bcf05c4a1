// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "ids.h"
#include "port.h"

#define DEFAULT_LDISC 29

/* With the module not loaded, asking for the default discipline loads it. */
static int ldisc_number(void)
{
	FILE *file = fopen("/sys/module/signage/parameters/ldisc", "re");
	int number = DEFAULT_LDISC;
	char text[16];

	if (file) {
		if (fgets(text, sizeof(text), file))
			parse_decimal(text, &number);
		fclose(file);
	}
	return number;
}

static int set_discipline(struct port *port)
{
	struct signage_model_info model;

	/* TIOCSETD waits for the output to drain, which it never will if it is stopped. */
	tcflow(port->fd, TCOON);
	tcflush(port->fd, TCIOFLUSH);

	port->ldisc = ldisc_number();
	if (ioctl(port->fd, TIOCSETD, &port->ldisc)) {
		/* Loading the module may have given it another number. */
		port->ldisc = ldisc_number();
		if (!ioctl(port->fd, TIOCSETD, &port->ldisc))
			return STATUS_DONE;
		if (errno == EPERM)
			return complain(STATUS_FAILED, "%s: attaching needs root (CAP_SYS_ADMIN)",
					port->path);
		if (errno == EINVAL)
			return complain(STATUS_FAILED,
					"the signage module is not loaded: try 'modprobe signage'");
		return complain(STATUS_FAILED, "%s: cannot set the discipline: %m", port->path);
	}

	if (!port_model(port, 0, &model))
		return complain(STATUS_FAILED, "line discipline %d belongs to another driver: %s",
				port->ldisc, "load signage with ldisc=N");
	return STATUS_DONE;
}

int port_open(struct port *port, const char *path)
{
	int status;

	*port = (struct port){ .path = path };
	port->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (port->fd < 0)
		return complain(STATUS_FAILED, "%s: %m", path);

	/* TIOCEXCL does not stop root, so a second signagectl needs the lock to see the first. */
	if (flock(port->fd, LOCK_EX | LOCK_NB))
		status = complain(STATUS_FAILED, "%s is in use by another program", path);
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
	return status;
}

void port_close(struct port *port)
{
	int ordinary = N_TTY;
	int ldisc;

	/* If somebody has taken the tty from us, it is theirs. */
	if (!port->borrowed) {
		if (!ioctl(port->fd, TIOCGETD, &ldisc) && ldisc == port->ldisc &&
		    !ioctl(port->fd, TIOCSETD, &ordinary)) {
			port->termios.c_line = N_TTY;
			tcsetattr(port->fd, TCSANOW, &port->termios);
		}
		ioctl(port->fd, TIOCNXCL);
	}
	close(port->fd);
}

bool port_model(const struct port *port, unsigned int index, struct signage_model_info *model)
{
	*model = (struct signage_model_info){ .index = index };
	return !ioctl(port->fd, SIGNAGE_IOC_MODEL, model);
}
