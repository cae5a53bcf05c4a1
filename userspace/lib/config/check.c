// SPDX-License-Identifier: GPL-2.0
/* Reporting a configuration's faults, and checking that keep can read it. */
#include <grp.h>
#include <libgen.h>
#include <sys/stat.h>

#include "config/internal.h"

int config_report(const struct config *config, bool warnings)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < config->nr_faults; i++) {
		const struct fault *fault = &config->faults[i];

		if ((fault->warning && !warnings) || ++count > MOST_FAULTS_SHOWN)
			continue;
		if (fault->line)
			inifile_error(&config->file, fault->line, "%s%s",
				      fault->warning ? "warning: " : "", fault->text);
		else
			complain(0, "%s: %s", config->file.path, fault->text);
	}
	if (count > MOST_FAULTS_SHOWN)
		complain(0, "%s: %u more faults are not shown", config->file.path,
			 count - MOST_FAULTS_SHOWN);
	return config->nr_errors ? STATUS_USAGE : STATUS_DONE;
}

int config_load(struct config *config, const char *path)
{
	config_read(config, path);
	config_report(config, false);
	return path && config->unreadable ? STATUS_USAGE : STATUS_DONE;
}

/*
 * Under systemd, keep has only the group video. Under another init it is root, but without root's
 * power to read everything. @others is the bit of the mode that lets anybody do what it needs to.
 */
static bool open_to_keep(const char *path, mode_t others)
{
	const struct group *video;
	struct stat file;

	if (stat(path, &file) || file.st_mode & others)
		return true;
	video = getgrnam("video");
	return video && file.st_gid == video->gr_gid && file.st_mode & others << 3 && !file.st_uid;
}

/* The unit has ProtectHome=yes. */
static bool is_home(const char *folder)
{
	return !strcmp(folder, "/home") || !strcmp(folder, "/root") || !strcmp(folder, "/run/user");
}

char *config_access_problem(void)
{
	char *real = realpath(DEFAULT_CONFIG, NULL), *folder = real, *problem = NULL;

	if (real && !open_to_keep(real, 0004))
		problem = print("the service cannot read %s. Run 'chmod a+r %s'", DEFAULT_CONFIG,
				DEFAULT_CONFIG);
	while (!problem && folder && strcmp(folder, "/")) {
		folder = dirname(folder);
		if (is_home(folder) || !open_to_keep(folder, 0001))
			problem = print("%s leads into %s, which the service cannot enter. %s",
					DEFAULT_CONFIG, folder, "Put the file itself in /etc");
	}
	free(real);
	return problem;
}

int config_check(struct config *config, const char *path)
{
	char *problem;
	int status;

	config_read(config, path);
	status = config_report(config, true);
	problem = strcmp(config->file.path, DEFAULT_CONFIG) ? NULL : config_access_problem();
	if (problem)
		status = complain(STATUS_USAGE, "%s", problem);
	free(problem);
	return status;
}
