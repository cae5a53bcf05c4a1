// SPDX-License-Identifier: GPL-2.0
/* signagectl attach: gives a tty to the driver, and holds it until told to stop. */
#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "ids.h"
#include "port.h"

struct attach_options {
	const char *tty;
	const char *model;
	struct id_list ids;
	int baud;
	bool daemon;
};

static int parse_options(int argc, char **argv, struct attach_options *options)
{
	static const struct option known[] = {
		{ "model", required_argument, NULL, 'm' },
		{ "id", required_argument, NULL, 'i' },
		{ "baud", required_argument, NULL, 'b' },
		{ "daemon", no_argument, NULL, 'D' },
		{ }
	};
	const char *text;
	int option;

	while ((option = getopt_long(argc, argv, "", known, NULL)) != -1) {
		switch (option) {
		case 'm':
			options->model = optarg;
			break;
		case 'i':
			text = id_list_parse(&options->ids, optarg);
			if (text)
				return complain(STATUS_USAGE, "--id %s: %s", optarg, text);
			break;
		case 'b':
			text = parse_decimal(optarg, &options->baud);
			if (!text || *text || !options->baud)
				return complain(STATUS_USAGE, "--baud %s: not a speed", optarg);
			break;
		case 'D':
			options->daemon = true;
			break;
		default:
			return STATUS_USAGE;
		}
	}

	if (optind != argc - 1 || !options->model)
		return complain(STATUS_USAGE, "attach takes one TTY and a --model");
	options->tty = argv[optind];
	return STATUS_DONE;
}

static int no_such_model(const struct port *port, const char *name)
{
	struct signage_model_info model;

	fprintf(stderr, "signagectl: there is no model '%s'; choose from:", name);
	for (unsigned int i = 0; port_model(port, i, &model); i++)
		fprintf(stderr, " %s", model.name);
	fputc('\n', stderr);
	return STATUS_USAGE;
}

/* On success, *attachment keeps the displays in being. */
static int hand_to_driver(struct port *port, const struct attach_options *options, int *attachment)
{
	struct signage_attach request = {
		.ids = (uintptr_t)options->ids.ids,
		.nr_ids = options->ids.count,
		.baud = options->baud,
	};

	snprintf(request.model, sizeof(request.model), "%s", options->model);
	*attachment = ioctl(port->fd, SIGNAGE_IOC_ATTACH, &request);
	if (*attachment >= 0)
		return STATUS_DONE;

	if (errno == ENOENT)
		return no_such_model(port, options->model);
	if (request.reason[0])
		return complain(STATUS_USAGE, "%s", request.reason);
	port->borrowed = errno == EBUSY || errno == EPERM;
	return complain(STATUS_FAILED, "%s: cannot attach: %m", port->path);
}

static int hold(const struct port *port, int attachment, const sigset_t *stop)
{
	struct pollfd fds[] = {
		{ .fd = signalfd(-1, stop, SFD_CLOEXEC), .events = POLLIN },
		{ .fd = attachment },
	};

	if (fds[0].fd < 0)
		return complain(STATUS_FAILED, "signalfd: %m");
	while (poll(fds, ARRAY_SIZE(fds), -1) < 0)
		if (errno != EINTR)
			return complain(STATUS_FAILED, "poll: %m");

	if (fds[1].revents)
		return complain(STATUS_FAILED, "%s: the port or its line discipline was lost",
				port->path);
	return STATUS_DONE;
}

int attach_command(int argc, char **argv)
{
	static struct attach_options options;
	int status, attachment;
	struct port port;
	sigset_t stop;

	status = parse_options(argc, argv, &options);
	if (status)
		return status;

	/* From here on a signal waits for us, so that the tty is always put back. */
	sigemptyset(&stop);
	sigaddset(&stop, SIGINT);
	sigaddset(&stop, SIGTERM);
	sigaddset(&stop, SIGHUP);
	sigprocmask(SIG_BLOCK, &stop, NULL);

	status = port_open(&port, options.tty);
	if (status)
		return status;

	status = hand_to_driver(&port, &options, &attachment);
	if (!status) {
		if (options.daemon && daemon(0, 0))
			status = complain(STATUS_FAILED, "cannot go into the background: %m");
		else
			status = hold(&port, attachment, &stop);
		close(attachment);
	}
	port_close(&port);
	return status;
}
