// SPDX-License-Identifier: GPL-2.0
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <linux/capability.h>

#include "models/catalog.h"
#include "plan.h"

void plan_add(struct plan *plan, const struct section *section)
{
	SET_TEXT(plan->model, section->model);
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

static bool is_planned(const struct plan *plan, const struct display *display)
{
	struct signage_display_info info;

	/* A container may lack the node. The rest then has to do. */
	if (strcmp(display->model, plan->model) ||
	    (display_ask_driver(display, &info) &&
	     ((int)info.baud != (plan->baud ?: SIGNAGE_DEFAULT_BAUD) ||
	      (info.port_flags & SIGNAGE_PORT_NO_INPUT) != port_flags(plan))))
		return false;
	for (unsigned int i = 0; i < plan->ids.count; i++)
		if (plan->ids.ids[i] == display->id)
			return true;
	return false;
}

enum fit plan_fit(const struct plan *plan, const struct displays *displays)
{
	unsigned int attached = 0, planned = 0;
	const struct display *display;
	char port[PORT_NAME_SIZE];

	port_name(plan->port, port);
	for_each_display(display, displays) {
		if (port_name_means(port, display->port, display->model)) {
			attached++;
			planned += is_planned(plan, display);
		}
	}
	if (!attached)
		return FIT_NOT_ATTACHED;
	return planned == attached && planned == plan->ids.count ? FIT_AS_PLANNED : FIT_OTHERWISE;
}

static int no_such_model(const struct port *port, const char *name)
{
	struct signage_model_info model;
	char *names = NULL;

	for (unsigned int i = 0; port_model(port, i, &model); i++)
		join(&names, " ", model.name);
	complain(0, "there is no model '%s'; choose from: %s", name, names ?: "");
	free(names);
	return STATUS_USAGE;
}

int plan_attach(const struct plan *plan, struct port *port, struct attachment *attachment)
{
	struct signage_attach request = {
		.ids = (uintptr_t)plan->ids.ids,
		.numbers = (uintptr_t)attachment->numbers,
		.nr_ids = plan->ids.count,
		.baud = plan->baud,
		.flags = port_flags(plan),
	};

	if (port->relay) {
		const char *address = port->relay->name + strlen(TCP_SCHEME);

		request.address = (uintptr_t)address;
		request.address_length = strlen(address);
	}
	SET_TEXT(request.model, plan->model);
	attachment->count = plan->ids.count ?: 1;
	attachment->fd = ioctl(port->fd, SIGNAGE_IOC_ATTACH, &request);
	if (attachment->fd >= 0)
		return STATUS_DONE;

	if (errno == ENOENT)
		return no_such_model(port, plan->model);
	if (request.reason[0])
		return complain(STATUS_USAGE, "%s", request.reason);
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

int relay_serve(struct relay *relay, const struct attachment *attachment)
{
	struct displays *displays = must(calloc(1, sizeof(*displays)));
	char device[SIGNAGE_NAME_SIZE];

	for (unsigned int i = 0; i < attachment->count; i++) {
		snprintf(device, sizeof(device), "signage%u", attachment->numbers[i]);
		displays_add(displays, device);
	}
	relay->silence = (struct silence){ .count_timeouts = count_timeouts, .context = displays };
	return relay_start(relay, attachment->fd);
}

/* With capget or capset, which the C library does not declare. */
static long capabilities(long call, struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3])
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };

	return syscall(call, &header, sets);
}

int give_up_capabilities(void)
{
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { };

	if (capabilities(SYS_capset, none))
		return complain(STATUS_FAILED, "cannot give up the capabilities: %m");
	return STATUS_DONE;
}

bool may_attach(void)
{
	struct __user_cap_data_struct own[_LINUX_CAPABILITY_U32S_3] = { };

	return !capabilities(SYS_capget, own) && own->effective & CAP_TO_MASK(CAP_SYS_ADMIN);
}
