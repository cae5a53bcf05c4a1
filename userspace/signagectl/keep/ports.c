// SPDX-License-Identifier: GPL-2.0
/* It reads no configuration and no network: only plans, from the process that started it. */
#include <sys/mman.h>
#include <unistd.h>

#include "message.h"
#include "network.h"
#include "ports.h"

struct holding {
	struct plan plan;
	struct port port;
	int attachment;		/* -1 on a network, where another process has it */
	bool held;
	char *said;		/* what last went wrong */
	struct holding *next;
};

static int server = -1;
static struct holding *holdings;

static int attach_network(struct holding *holding, struct attachment *attachment)
{
	struct port *port = &holding->port;
	struct address address;
	struct relay *relay;
	int status;

	address_parse_tcp(&address, holding->plan.port);
	relay = relay_create(&address);
	if (!relay)
		return STATUS_FAILED;
	status = port_open(port, relay->tty);
	if (!status) {
		port->path = holding->plan.port;
		port->relay = relay;
		status = plan_attach(&holding->plan, port, attachment);
		port->relay = NULL;
		if (!status && !network_carry(relay, attachment))
			status = complain(STATUS_FAILED, "%s: %m", port->path);
		close(attachment->fd);
		attachment->fd = -1;
		if (status)
			port_close(port);
	}
	relay_free(relay);
	return status;
}

/* Returns an exit status. */
static int attach(struct holding *holding)
{
	static struct attachment attachment;
	int status;

	if (port_on_network(holding->plan.port)) {
		status = attach_network(holding, &attachment);
	} else {
		status = port_open(&holding->port, holding->plan.port);
		if (status)
			return status;
		status = plan_attach(&holding->plan, &holding->port, &attachment);
		if (status)
			port_close(&holding->port);
	}
	holding->attachment = attachment.fd;
	holding->held = !status;
	return status;
}

static void release(struct holding *holding)
{
	if (!holding->held)
		return;
	if (holding->attachment < 0)
		network_release(holding->plan.port);
	else
		close(holding->attachment);
	port_close(&holding->port);
	holding->held = false;
}

/* The new list is in the order of the plans. What is left of the old one is no longer wanted. */
static void take_plans(int file)
{
	struct holding *old = holdings, **end = &holdings, **link;
	static struct plan plan;

	holdings = NULL;
	while (file >= 0 && read(file, &plan, sizeof(plan)) == sizeof(plan)) {
		for (link = &old; *link && strcmp((*link)->plan.port, plan.port);)
			link = &(*link)->next;
		*end = *link ?: must(calloc(1, sizeof(**end)));
		if (*link)
			*link = (*link)->next;
		(*end)->plan = plan;
		end = &(*end)->next;
		*end = NULL;
	}
	while (old) {
		struct holding *next = old->next;

		release(old);
		free(old->said);
		free(old);
		old = next;
	}
}

/* Returns NULL, or why it is not attached. */
static const char *see_to(struct holding *holding, const struct displays *displays, int report)
{
	enum fit fit = plan_fit(&holding->plan, displays);
	const char *port = holding->plan.port;
	static char trouble[COMPLAINT_SIZE];
	char name[PORT_NAME_SIZE];

	port_name(port, name);
	complaints_divert(trouble);
	*trouble = '\0';
	if (fit == FIT_OTHERWISE)
		complain(0, "another program has attached %s, and %s", port, NOT_AS_PLANNED);
	else if (!fit && *name && !may_attach())
		complain(0, "%s is not attached, and only root may attach it", port);
	else if (*name && (fit || !attach(holding)))
		dprintf(report, "%s is attached%s\n", port, fit ? ", as before" : "");
	else if (!*name)
		dprintf(report, "%s is not plugged in\n", port);
	complaints_divert(NULL);
	return *trouble ? trouble : NULL;
}

/* All that have to go do so first, since another section may have taken over their tty. */
static int see_to_all(int report)
{
	static bool said_no_right;
	struct displays displays = { };
	struct holding *holding;
	int status = STATUS_DONE;

	displays_find(&displays);
	for (holding = holdings; holding; holding = holding->next)
		if (holding->held && plan_fit(&holding->plan, &displays) != FIT_AS_PLANNED)
			release(holding);
	displays_free(&displays);

	displays_find(&displays);
	for (holding = holdings; holding; holding = holding->next) {
		const char *trouble = see_to(holding, &displays, report);

		if (trouble) {
			status = STATUS_FAILED;
			dprintf(report, "%s\n", trouble);
		}
		if (trouble && !said_no_right && strcmp(trouble, holding->said ?: ""))
			complain(0, "%s", trouble);
		said_no_right |= trouble && !may_attach();
		free(holding->said);
		holding->said = trouble ? print("%s", trouble) : NULL;
	}
	displays_free(&displays);
	return status;
}

/* The plans come in a file, and the report goes back in the same one. */
static int serve(int socket)
{
	int fds[MESSAGE_FDS], status;

	while (message_receive(socket, &status, sizeof(status), fds)) {
		take_plans(*fds);
		if (ftruncate(*fds, 0) || lseek(*fds, 0, SEEK_SET))
			break;
		status = see_to_all(*fds);
		message_send(socket, &status, sizeof(status), *fds, -1);
		close(*fds);
	}
	take_plans(-1);
	return STATUS_DONE;
}

int ports_start(void)
{
	server = message_fork(serve);
	return server;
}

/* Two paths can lead to one port, so each goes by its name in the kernel, if it has one. */
static bool write_plans(int file, const struct config *config)
{
	char (*names)[PORT_NAME_SIZE] = must(calloc(config->count + 1, sizeof(*names)));
	bool *planned = must(calloc(config->count + 1, sizeof(*planned))), written = true;
	const struct section *at = config->sections;
	static struct plan plan;

	for (unsigned int i = 0; i < config->count; i++)
		if (at[i].port)
			port_name(at[i].port, names[i]);
	for (unsigned int i = 0; i < config->count; i++) {
		if (!at[i].port || planned[i])
			continue;
		memset(&plan, 0, sizeof(plan));
		SET_TEXT(plan.port, at[i].port);
		for (unsigned int n = i; n < config->count; n++) {
			if (*names[i] ? strcmp(names[i], names[n]) :
					strcmp(at[i].port, at[n].port ?: ""))
				continue;
			plan_add(&plan, &at[n]);
			planned[n] = true;
		}
		written &= write(file, &plan, sizeof(plan)) == sizeof(plan);
	}
	free(names);
	free(planned);
	return written;
}

bool ports_ask(const struct config *config)
{
	int file = memfd_create("plans", MFD_CLOEXEC), nothing = 0;
	bool asked = file >= 0 && write_plans(file, config) && !lseek(file, 0, SEEK_SET) &&
		     message_send(server, &nothing, sizeof(nothing), file, -1);

	if (!asked)
		complain(0, "cannot have the ports attached: %m");
	close(file);
	return asked;
}

bool ports_answer(int *status, int *report)
{
	int fds[MESSAGE_FDS];
	bool answered = message_receive(server, status, sizeof(*status), fds);

	*report = *fds;
	return answered;
}
