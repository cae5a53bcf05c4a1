// SPDX-License-Identifier: GPL-2.0
/* Will the configuration be carried out? That takes a running keep, and for hours, a clock. */
#include <sys/stat.h>
#include <unistd.h>

#include "doctor.h"
#include "keep/control.h"
#include "keep/decide.h"

#define DAY_SECONDS	(24 * 60 * 60)

void check_keep(const char *config)
{
	bool is_default = !strcmp(config, DEFAULT_CONFIG);
	char *advice;

	if (keep_is_running(config)) {
		fine("keep is running");
		return;
	}

	if (is_default && !access("/run/systemd/system", F_OK))
		advice = print("Run 'systemctl enable --now signage-keep'. %s",
			       "If it stops again, see 'journalctl -u signage-keep'.");
	else
		advice = print("Start 'signagectl %s%s%skeep' at boot.", is_default ? "" : "-c ",
			       is_default ? "" : config, is_default ? "" : " ");
	problem("keep is not running, so the hours and settings in %s have no effect. %s", config,
		advice);
	free(advice);
}

void check_clock(const char *config)
{
	time_t now = time(NULL);
	struct tm local = { };
	struct stat file;
	char date[32];

	tzset();
	localtime_r(&now, &local);
	strftime(date, sizeof(date), "%F %R", &local);

	/* With no clock of its own, a player may also start from the day that it was built. */
	if (now < EARLIEST_TIME)
		problem("the clock is not set: it says %s. %s %s", date,
			"Until it is, keep leaves the displays on.",
			"Give the player a time server or a real-time clock.");
	else if (!stat(config, &file) && file.st_mtime - now > DAY_SECONDS)
		warning("the clock says %s, which is before %s was saved. Check it with 'date'.",
			date, config);
}
