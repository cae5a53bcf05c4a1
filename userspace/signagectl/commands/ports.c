// SPDX-License-Identifier: GPL-2.0
/* signagectl ports: the ports of the configuration, for scripts. */
#include "commands.h"

int ports_command(int argc, char **argv)
{
	const struct config *config = &configuration;

	config_load(&configuration, options.config);
	if (config->unreadable)
		return STATUS_USAGE;

	for (unsigned int i = 0; i < config->count; i++)
		if (section_opens_port(config, &config->sections[i]))
			puts(config->sections[i].port);
	return STATUS_DONE;
}
