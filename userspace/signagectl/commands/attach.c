// SPDX-License-Identifier: GPL-2.0
/* signagectl attach: gives a port to the driver, and holds it until told to stop. */
#include <fcntl.h>
#include <poll.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "commands.h"
#include "keep/control.h"
#include "plan.h"
#include "port/search.h"

static int plan_from_options(struct plan *plan, struct search *search)
{
	int status = search_widen(search, options.ids, options.bauds);

	if (!status && search->wanted_bauds.count > 1)
		return complain(STATUS_USAGE, "--baud %s: not a speed. attach takes just one.",
				options.bauds);
	SET_TEXT(plan->model, options.model ?: "");
	plan->remote_keys = options.remote_keys ? KEYS_YES : KEYS_NOT_SAID;
	plan->ids = search->wanted_ids;
	plan->baud = search->wanted_bauds.ids[0];
	return status;
}

/* Without its TCP port, a host could mean two ports, each of another model. */
static bool is_on_port(struct plan *plan, const struct section *section)
{
	if (!section->port || !section_on_port(section, plan->port))
		return false;
	if (port_on_network(plan->port))
		SET_TEXT(plan->port, section->port);
	return true;
}

static int plan_from_config(struct plan *plan)
{
	static struct config config;
	const char *tty = plan->port;

	if (options.model || options.ids || options.bauds)
		return complain(STATUS_USAGE, "--configured takes the model, IDs and speed from %s",
				"the file, so leave out --model, --id and --baud");

	if (options.remote_keys)
		return complain(STATUS_USAGE, "with --configured, put 'remote_keys = yes' in %s",
				"the file, and leave out --remote-keys");

	if (config_load(&config, options.config) || config.unreadable)
		return STATUS_USAGE;

	for (unsigned int i = 0; i < config.count; i++)
		if (is_on_port(plan, &config.sections[i]))
			plan_add(plan, &config.sections[i]);
	if (*plan->model)
		return STATUS_DONE;

	for (unsigned int i = 0; i < config.nr_rejected; i++)
		if (is_on_port(plan, &config.rejected[i]))
			return complain(STATUS_USAGE, "%s is not attached, since [%s] has an error",
					tty, config.rejected[i].name);
	return complain(STATUS_NO_DISPLAY, "no section of %s has the port %s", config.file.path,
			tty);
}

/* @port is NULL on a network, where the search may have to try several. */
static int detect_model(struct plan *plan, struct search *search, const struct port *port)
{
	int status;

	search->only_wanted = true;
	if (port)
		status = search_port(search, port) ?: search_conclude(search, port->path);
	else
		status = search_path(search, plan->port);
	status = status ?: search_report_doubt(search);
	if (status)
		return complain(status, "to attach the port all the same, give --model");

	if (!port)
		SET_TEXT(plan->port, search->address);
	SET_TEXT(plan->model, search->model->name);
	plan->baud = search->baud;
	if (!plan->ids.count)
		for (; plan->ids.count < search->nr_found; plan->ids.count++)
			plan->ids.ids[plan->ids.count] = search->found[plan->ids.count].probe.id;
	if (!port)
		return complain(STATUS_DONE, "%s: attaching %s", plan->port, plan->model);
	return complain(STATUS_DONE, "%s: attaching %s at %d baud", plan->port, plan->model,
			plan->baud);
}

static int open_network(struct port *port, struct plan *plan, struct search *search)
{
	int status = *plan->model ? STATUS_DONE : detect_model(plan, search, NULL);
	struct address address;
	char *lacking;

	if (status)
		return status;
	address_parse_tcp(&address, plan->port);
	lacking = address_complete(&address, plan->model);
	if (lacking && model_named(plan->model))
		complain(0, "%s", lacking);
	status = lacking ? STATUS_USAGE : port_open_network(port, &address);
	free(lacking);

	/* In the background it could no longer say so. */
	if (!status && options.daemon && !relay_connect(port->relay))
		complain(0, "%s: no connection: %s. It is attached, and tried again.", port->path,
			 port->relay->dialer.why);
	return status;
}

static int hold(const struct port *port, const struct attachment *attachment, const sigset_t *stop)
{
	struct pollfd fds[] = { { .events = POLLIN }, { .fd = attachment->fd } };

	sigprocmask(SIG_BLOCK, stop, NULL);
	if (port_interrupted())
		return STATUS_DONE;
	if (options.daemon && daemon(0, 0))
		return complain(STATUS_FAILED, "cannot go into the background: %m");
	fds[0].fd = signalfd(-1, stop, SFD_CLOEXEC);
	if (fds[0].fd < 0)
		return complain(STATUS_FAILED, "cannot listen for signals: %m");
	/* Only attaching needs a capability, and from here on this process reads from a network. */
	if (port->relay && (give_up_capabilities() || relay_serve(port->relay, attachment)))
		return STATUS_FAILED;

	notify_ready();
	while (poll(fds, ARRAY_SIZE(fds), -1) < 0 && !port_interrupted())
		if (errno != EINTR)
			return complain(STATUS_FAILED, "cannot wait for signals: %m");
	if (fds[1].revents)
		return complain(STATUS_FAILED, "%s was lost. %s", port->path,
				"It was unplugged, or another program has taken it.");
	return STATUS_DONE;
}

/* It asks only the driver, and does not open the port. */
static enum fit present_fit(const struct plan *plan)
{
	struct displays displays = { };
	enum fit fit;

	displays_find(&displays);
	fit = plan_fit(plan, &displays);
	displays_free(&displays);
	return fit;
}

static int compare(const struct plan *plan)
{
	enum fit fit = present_fit(plan);

	if (fit == FIT_NOT_ATTACHED)
		return complain(STATUS_FAILED, "%s is not attached", plan->port);
	if (fit == FIT_OTHERWISE)
		return complain(STATUS_FAILED, "%s is attached, but %s", plan->port,
				NOT_AS_PLANNED);
	printf("%s is attached as configured\n", plan->port);
	return STATUS_DONE;
}

/* Whoever runs this takes its end for the port's, so it lasts for as long as the displays do. */
static int stand_by(const struct plan *plan, const sigset_t *stop)
{
	const struct port port = { .path = plan->port };
	static struct attachment node;
	struct displays displays = { };

	complain(0, "%s is attached already, and keep looks after it", plan->port);
	if (options.daemon)
		return STATUS_DONE;
	displays_find(&displays);
	displays_keep_on_port(&displays, plan->port);
	node.fd = displays.count ? display_open(displays.at, O_RDONLY) : -1;
	displays_free(&displays);
	return hold(&port, &node, stop);
}

int attach_command(int argc, char **argv)
{
	static struct search search;
	static struct plan plan;
	static struct attachment attachment;
	int status;
	struct port port;
	sigset_t stop;

	if (options.check && (!options.configured || options.daemon))
		return complain(STATUS_USAGE,
				"--check goes with --configured, and without --daemon");
	SET_TEXT(plan.port, argv[0]);
	if (port_check_spelling(argv[0]))
		return STATUS_USAGE;
	if (options.check)
		return plan_from_config(&plan) ?: compare(&plan);

	port_catch_signals(&stop);
	status = options.configured ? plan_from_config(&plan) : plan_from_options(&plan, &search);
	if (!status && options.configured && present_fit(&plan) == FIT_AS_PLANNED &&
	    keep_is_running(options.config))
		return stand_by(&plan, &stop);
	if (!status)
		status = port_on_network(plan.port) ? open_network(&port, &plan, &search) :
						      port_open(&port, plan.port);
	if (status)
		return status;

	if (!*plan.model)
		status = detect_model(&plan, &search, &port);
	status = status ?: plan_attach(&plan, &port, &attachment);
	if (!status) {
		status = hold(&port, &attachment, &stop);
		if (port.relay)
			relay_release(port.relay);
		close(attachment.fd);
	}
	port_close(&port);
	return status;
}
