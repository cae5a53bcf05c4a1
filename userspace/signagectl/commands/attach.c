// SPDX-License-Identifier: GPL-2.0
/* signagectl attach: gives a tty to the driver, and holds it until told to stop. */
#include <poll.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "commands.h"
#include "config/config.h"
#include "models/catalog.h"
#include "port/search.h"

struct plan {
	const char *model;
	struct id_list ids;
	int baud;
	char *origin;	/* the file and line that it came from, and a colon; or NULL */
};

static int plan_from_options(struct plan *plan, struct search *search)
{
	int status = search_widen(search, options.ids, options.bauds);

	if (!status && search->wanted_bauds.count > 1)
		return complain(STATUS_USAGE, "--baud %s: not a speed. attach takes just one.",
				options.bauds);
	plan->model = options.model;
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
}

static int plan_from_config(struct plan *plan, const char *tty)
{
	static struct config config;

	if (options.model || options.ids || options.bauds)
		return complain(STATUS_USAGE, "--configured takes the model, IDs and speed from %s",
				"the file, so leave out --model, --id and --baud");

	if (config_load(&config, options.config))
		return STATUS_USAGE;
	/* The service tries again only after 1, and nobody may be there to restart it. */
	if (config.unreadable)
		return getenv("NOTIFY_SOCKET") ? STATUS_FAILED : STATUS_USAGE;

	for (unsigned int i = 0; i < config.count; i++)
		if (config.sections[i].port && port_same(config.sections[i].port, tty))
			plan_section(plan, &config.sections[i]);
	if (plan->model)
		return STATUS_DONE;

	for (unsigned int i = 0; i < config.nr_rejected; i++)
		if (config.rejected[i].port && port_same(config.rejected[i].port, tty))
			return complain(STATUS_USAGE, "%s is not attached, since [%s] has an error",
					tty, config.rejected[i].name);
	return complain(STATUS_NO_DISPLAY, "no section of %s has the port %s", config.file.path,
			tty);
}

static int detect_model(struct plan *plan, struct search *search, const struct port *port)
{
	int status;

	search->only_wanted = true;
	status = search_port(search, port) ?: search_report_doubt(search);
	if (status)
		return complain(status, "to attach the port all the same, give --model");

	plan->model = search->model->name;
	plan->baud = search->baud;
	if (!plan->ids.count)
		for (; plan->ids.count < search->nr_found; plan->ids.count++)
			plan->ids.ids[plan->ids.count] = search->found[plan->ids.count].probe.id;
	return complain(STATUS_DONE, "%s: attaching %s at %d baud", port->path, plan->model,
			plan->baud);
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
	};

	snprintf(request.model, sizeof(request.model), "%s", plan->model);
	*attachment = ioctl(port->fd, SIGNAGE_IOC_ATTACH, &request);
	if (*attachment >= 0)
		return STATUS_DONE;

	if (errno == ENOENT)
		return no_such_model(port, plan);
	if (request.reason[0])
		return complain(STATUS_USAGE, "%s%s", plan->origin ?: "", request.reason);
	port->borrowed = errno == EBUSY || errno == EPERM;
	return complain(STATUS_FAILED, "cannot attach %s: %m", port->path);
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
	    (int)display->info.baud != (plan->baud ?: SIGNAGE_DEFAULT_BAUD))
		return false;
	for (unsigned int i = 0; i < plan->ids.count; i++)
		if (plan->ids.ids[i] == display->id)
			return true;
	return false;
}

/* It asks only the driver, and does not open the port. */
static int compare(const struct plan *plan, const char *tty)
{
	unsigned int nr_attached = 0, nr_planned = 0;
	struct displays displays = { };
	char port[SIGNAGE_NAME_SIZE];
	struct display *display;

	port_kernel_name(tty, port);
	displays_find(&displays);
	for_each_display(display, &displays) {
		if (!strcmp(display->port, port)) {
			nr_attached++;
			nr_planned += is_planned(plan, display);
		}
	}
	displays_free(&displays);

	if (!nr_attached)
		return complain(STATUS_FAILED, "%s is not attached", tty);
	if (nr_planned != nr_attached || nr_planned != plan->ids.count)
		return complain(STATUS_FAILED, "%s is attached, but %s", tty,
				"its model, IDs or speed are not those of the configuration");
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
	if (options.check)
		return plan_from_config(&plan, argv[0]) ?: compare(&plan, argv[0]);

	port_catch_signals(&stop);
	status = options.configured ? plan_from_config(&plan, argv[0]) :
				      plan_from_options(&plan, &search);
	status = status ?: port_open(&port, argv[0]);
	if (status)
		return status;

	if (!plan.model)
		status = detect_model(&plan, &search, &port);
	status = status ?: hand_to_driver(&port, &plan, &attachment);
	if (!status) {
		status = hold(&port, attachment, &stop);
		close(attachment);
	}
	port_close(&port);
	return status;
}
