// SPDX-License-Identifier: GPL-2.0
/* signagectl keep: holds the displays to the configuration; with --check, says what it would do. */
#include "commands.h"
#include "keep/control.h"
#include "keep/service.h"
#include "keep/week.h"

int keep_command(int argc, char **argv)
{
	struct config config;
	int status;

	if (options.check && options.reload)
		return complain(STATUS_USAGE, "give either --check or --reload, and not both");
	if (options.reload)
		return keep_reload(options.config);
	if (!options.check)
		return service_run(options.config);

	status = config_check(&config, options.config);
	if (!status)
		week_print(&config, time(NULL));
	config_free(&config);
	return status;
}
