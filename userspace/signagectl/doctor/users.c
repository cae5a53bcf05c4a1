// SPDX-License-Identifier: GPL-2.0
/* Who else is on a port: the kernel's console, a getty, or any other program. */
#include "doctor.h"
#include "port/port.h"
#include "port/users.h"

static void report_holder(const char *path, const struct holder *holder)
{
	const char *program = holder->program;
	char name[SIGNAGE_NAME_SIZE];
	int pid = holder->pid;

	port_kernel_name(path, name);
	if (strstr(program, "getty") || !strcmp(program, "login"))
		problem("%s has a getty, %s (process %d). Run '%s@%s'.", path, program, pid,
			"systemctl mask --now serial-getty", name);
	else if (strcmp(program, "signagectl"))
		problem("%s is open in %s (process %d). End it.", path, program, pid);
	else
		fine("%s is held by signagectl (process %d)", path, pid);
}

bool check_port_users(const char *path)
{
	struct holder *holders;
	unsigned int count;
	struct stat node;
	bool is_console;

	if (port_on_network(path))
		return !port_is_attached(path);
	if (port_stat(path, &node))
		return problem("%s: %m. Is the adapter plugged in? See /dev/serial/by-id.", path);
	if (!S_ISCHR(node.st_mode))
		return problem("%s is not a serial port.", path);

	is_console = port_is_console(path);
	if (is_console)
		problem("%s is the kernel's console. Take its console= off %s", path,
			"the kernel command line (cmdline.txt on a Raspberry Pi).");
	count = port_holders(path, &holders);
	for (unsigned int i = 0; i < count; i++)
		report_holder(path, &holders[i]);
	free(holders);
	return !count && !is_console;
}
