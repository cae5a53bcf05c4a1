// SPDX-License-Identifier: GPL-2.0
/* signagectl attach: gives a port to the driver, and holds it until told to stop. */
#include <poll.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <linux/capability.h>

#include "commands.h"
#include "config/config.h"
#include "models/catalog.h"
#include "port/search.h"

struct plan {
	const char *port;
	const char *model;
	struct id_list ids;
	int baud;
	enum remote_keys remote_keys;
	char *origin;	/* the file and line that it came from, and a colon; or NULL */
};

static int plan_from_options(struct plan *plan, struct search *search)
{
	int status = search_widen(search, options.ids, options.bauds);

	if (!status && search->wanted_bauds.count > 1)
		return complain(STATUS_USAGE, "--baud %s: not a speed. attach takes just one.",
				options.bauds);
	plan->model = options.model;
	plan->remote_keys = options.remote_keys ? KEYS_YES : KEYS_NOT_SAID;
	plan->ids = search->wanted_ids;
	plan->baud = search->wanted_bauds.ids[0];
	return status;
}

static void plan_section(struct plan *plan, const struct section *section)
{
	if (!plan->model) {
		plan->model = section->model;
		plan->origin = print("%s:%d: ", section->file->path, section->line);
	}
	plan->baud = plan->baud ?: section->baud;
	plan->ids.ids[plan->ids.count++] = section->id;
	/* Whoever can pose as one display of a port can pose as any. So one yes is enough. */
	if (section->remote_keys > plan->remote_keys)
		plan->remote_keys = section->remote_keys;
}

static __u32 port_flags(const struct plan *plan)
{
	bool trusted = plan->remote_keys ? plan->remote_keys == KEYS_YES :
					   !port_on_network(plan->port);

	return trusted ? 0 : SIGNAGE_PORT_NO_INPUT;
}

/* Without its TCP port, a host could mean two ports, each of another model. */
static bool is_on_port(struct plan *plan, const struct section *section)
{
	if (!section->port || !section_on_port(section, plan->port))
		return false;
	if (port_on_network(plan->port))
		plan->port = section->port;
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

	if (config_load(&config, options.config))
		return STATUS_USAGE;
	/* The service tries again only after 1, and nobody may be there to restart it. */
	if (config.unreadable)
		return getenv("NOTIFY_SOCKET") ? STATUS_FAILED : STATUS_USAGE;

	for (unsigned int i = 0; i < config.count; i++)
		if (is_on_port(plan, &config.sections[i]))
			plan_section(plan, &config.sections[i]);
	if (plan->model)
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
		plan->port = search->address;
	plan->model = search->model->name;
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
	int status = plan->model ? STATUS_DONE : detect_model(plan, search, NULL);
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

static int no_such_model(const struct port *port, const struct plan *plan)
{
	struct signage_model_info model;
	char *names = NULL;

	for (unsigned int i = 0; port_model(port, i, &model); i++)
		join(&names, " ", model.name);
	complain(0, "%sthere is no model '%s'; choose from: %s", plan->origin ?: "", plan->model,
		 names ?: "");
	free(names);
	return STATUS_USAGE;
}

/* On success, *attachment keeps the displays in being. */
static int hand_to_driver(struct port *port, const struct plan *plan, int *attachment)
{
	struct signage_attach request = {
		.ids = (uintptr_t)plan->ids.ids,
		.nr_ids = plan->ids.count,
		.baud = plan->baud,
		.flags = port_flags(plan),
	};

	if (port->relay) {
		const char *address = port->relay->name + strlen(TCP_SCHEME);

		request.address = (uintptr_t)address;
		request.address_length = strlen(address);
	}
	snprintf(request.model, sizeof(request.model), "%s", plan->model);
	*attachment = ioctl(port->fd, SIGNAGE_IOC_ATTACH, &request);
	if (*attachment >= 0)
		return STATUS_DONE;

	if (errno == ENOENT)
		return no_such_model(port, plan);
	if (request.reason[0])
		return complain(STATUS_USAGE, "%s%s", plan->origin ?: "", request.reason);
	if (errno == EINVAL && (request.address || request.flags))
		return complain(STATUS_FAILED, "the loaded driver is older than this tool. %s",
				"Reboot, or load the signage module again.");
	port->borrowed = errno == EBUSY || errno == EPERM;
	return complain(STATUS_FAILED, "cannot attach %s: %m", port->path);
}

static long long count_timeouts(void *context)
{
	const struct displays *displays = context;
	const struct display *display;
	long long count = 0;

	for_each_display(display, displays)
		count += display_counter(display, "timeouts");
	return count;
}

/* Only attaching needs a capability, and from here on this process reads from a network. */
static int start_relay(struct relay *relay, int attachment)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { };
	static struct displays displays;

	if (syscall(SYS_capset, &header, none))
		return complain(STATUS_FAILED, "cannot give up the capabilities: %m");

	displays_find(&displays);
	displays_keep_on_port(&displays, relay->name);
	relay->silence = (struct silence){ .count_timeouts = count_timeouts, .context = &displays };
	return relay_start(relay, attachment);
}

static int hold(const struct port *port, int attachment, const sigset_t *stop)
{
	struct pollfd fds[] = { { .events = POLLIN }, { .fd = attachment } };

	sigprocmask(SIG_BLOCK, stop, NULL);
	if (port_interrupted())
		return STATUS_DONE;
	if (options.daemon && daemon(0, 0))
		return complain(STATUS_FAILED, "cannot go into the background: %m");
	fds[0].fd = signalfd(-1, stop, SFD_CLOEXEC);
	if (fds[0].fd < 0)
		return complain(STATUS_FAILED, "cannot listen for signals: %m");
	if (port->relay && start_relay(port->relay, attachment))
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

static bool is_planned(const struct plan *plan, struct display *display)
{
	if (strcmp(display->model, plan->model) || display_describe(display) ||
	    (int)display->info.baud != (plan->baud ?: SIGNAGE_DEFAULT_BAUD) ||
	    (display->info.port_flags & SIGNAGE_PORT_NO_INPUT) != port_flags(plan))
		return false;
	for (unsigned int i = 0; i < plan->ids.count; i++)
		if (plan->ids.ids[i] == display->id)
			return true;
	return false;
}

/* It asks only the driver, and does not open the port. */
static int compare(const struct plan *plan)
{
	unsigned int nr_attached, nr_planned = 0;
	struct displays displays = { };
	const char *tty = plan->port;
	struct display *display;

	displays_find(&displays);
	displays_keep_on_port(&displays, tty);
	nr_attached = displays.count;
	for_each_display(display, &displays)
		nr_planned += is_planned(plan, display);
	displays_free(&displays);

	if (!nr_attached)
		return complain(STATUS_FAILED, "%s is not attached", tty);
	if (nr_planned != nr_attached || nr_planned != plan->ids.count)
		return complain(STATUS_FAILED, "%s is attached, but %s", tty,
				"its model, IDs, speed or remote_keys are not as configured");
	printf("%s is attached as configured\n", tty);
	return STATUS_DONE;
}

int attach_command(int argc, char **argv)
{
	static struct search search;
	static struct plan plan;
	int status, attachment;
	struct port port;
	sigset_t stop;

	if (options.check && (!options.configured || options.daemon))
		return complain(STATUS_USAGE,
				"--check goes with --configured, and without --daemon");
	plan.port = argv[0];
	if (port_check_spelling(plan.port))
		return STATUS_USAGE;
	if (options.check)
		return plan_from_config(&plan) ?: compare(&plan);

	port_catch_signals(&stop);
	status = options.configured ? plan_from_config(&plan) : plan_from_options(&plan, &search);
	if (!status)
		status = port_on_network(plan.port) ? open_network(&port, &plan, &search) :
						      port_open(&port, plan.port);
	if (status)
		return status;

	if (!plan.model)
		status = detect_model(&plan, &search, &port);
	status = status ?: hand_to_driver(&port, &plan, &attachment);
	if (!status) {
		status = hold(&port, attachment, &stop);
		if (port.relay)
			relay_release(port.relay);
		close(attachment);
	}
	port_close(&port);
	return status;
}
