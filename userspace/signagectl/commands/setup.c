// SPDX-License-Identifier: GPL-2.0
/* signagectl setup: from a cable to a working display. The steps are in setup/. */
#include <strings.h>
#include <unistd.h>

#include "commands.h"
#include "setup/setup.h"

/* Unlike other commands, setup takes a --config that does not exist yet. */
static int read_config(struct config *config, const struct config_file *file, bool warnings)
{
	*config = (struct config){ .file.path = file->path };
	if (access(file->path, F_OK) && errno == ENOENT)
		return STATUS_DONE;
	if (warnings)
		return config_check(config, options.config);
	config_read(config, options.config);
	return config_report(config, false);
}

static bool may_probe(const struct candidate *candidate)
{
	char *answer;
	bool yes;

	if (options.yes)
		return true;
	answer = ask("Look for a display on %s? [y/N] ", candidate->tty);
	yes = !strcasecmp(answer, "y") || !strcasecmp(answer, "yes");
	free(answer);
	return yes;
}

/* Every port is tried, so that one run tells all that is wrong. */
static int probe_named(struct candidates *candidates, const struct config *config)
{
	struct candidate *candidate;
	int first = STATUS_DONE, status;

	for_each_candidate(candidate, candidates) {
		if (candidate->configured && (options.model || options.ids || options.bauds))
			printf("To change its model, IDs or speed, edit %s.\n", config->file.path);
		if (candidate->configured || port_interrupted())
			continue;
		status = identify(candidate, config);
		if (!status && !candidate->found)
			status = STATUS_FAILED;
		first = first ?: status;
	}
	return first;
}

static int explain_no_terminal(const struct candidate *first)
{
	return complain(STATUS_USAGE,
			"there is no terminal to ask on. Name a port, or allow every free one:\n"
			"  signagectl setup %s\n"
			"  signagectl setup --yes", first->tty);
}

/* A port with nothing on it is no failure here. A display that cannot be added is one. */
static int probe_listed(struct candidates *candidates, const struct config *config)
{
	unsigned int nr_free = 0, nr_probed = 0, nr_found = 0;
	int nothing = STATUS_NO_DISPLAY, failure = STATUS_DONE, status;
	struct candidate *candidate;

	for_each_candidate(candidate, candidates) {
		if (candidate->configured || port_interrupted())
			continue;
		if (!options.yes && !can_ask())
			return explain_no_terminal(candidate);
		if (!nr_free++ && !options.yes)
			puts("Looking sends queries, which could confuse other equipment.");
		if (!may_probe(candidate))
			continue;

		nr_probed++;
		status = identify(candidate, config);
		nr_found += !status && candidate->found;
		if (candidate->search.nr_found || status == STATUS_USAGE)
			failure = failure ?: status;
		else
			nothing = status;
	}

	if (failure || nr_found || port_interrupted())
		return failure;
	/* A second run ends as the first did, unless the user has said no to everything. */
	if (nr_free < candidates->count && (nr_probed || !nr_free))
		return STATUS_DONE;
	if (!nr_free)
		return complain(nothing, "there is no free serial port. %s",
				"Is the adapter plugged in?");
	return complain(nothing, "no display was set up");
}

static char *new_sections(struct candidates *candidates, const struct config *config)
{
	struct candidate *candidate;
	char *all = NULL, *text;

	for_each_candidate(candidate, candidates) {
		const struct search *search = &candidate->search;

		if (!candidate->found || config_on_port(config, candidate->port) ||
		    candidate_repeats(candidates, candidate))
			continue;
		for (unsigned int i = 0; i < search->nr_found; i++) {
			text = section_text(config, search, candidate->port,
					    search->found[i].probe.id, "");
			join(&all, "\n", text);
			free(text);
		}
		text = stranding_risk(candidate->port, search->model->name);
		if (text)
			complain(0, "warning: %s.", text);
		free(text);
	}
	return all;
}

/* The file is read again, since somebody may have changed it while the ports were probed. */
static int add_sections(struct candidates *candidates, struct config_file *file)
{
	struct config config = { };
	int status = config_file_lock(file) ?: read_config(&config, file, false);
	char *text = status ? NULL : new_sections(candidates, &config);

	if (text)
		status = config_file_append(file, text);
	if (text && !status)
		printf("\nAdded to %s:\n\n%s\n", file->path, text);
	free(text);
	config_free(&config);
	return status;
}

static bool all_configured(const struct candidates *candidates)
{
	const struct candidate *candidate;

	for_each_candidate(candidate, candidates)
		if (!candidate->configured)
			return false;
	return true;
}

static int find_displays(struct candidates *candidates, const struct config_file *file, int argc,
			 char **argv)
{
	struct config config;
	int status = read_config(&config, file, true);

	if (status)
		complain(0, "correct %s, then run setup again", file->path);
	else if (geteuid())
		status = complain(STATUS_FAILED, "setup needs root: run it with sudo");
	else if (argc)
		status = candidates_take(candidates, &config, argc, argv);
	else
		candidates_list(candidates, &config);

	if (!status && !all_configured(candidates))
		status = config_file_check_writable(file);
	status = status ?: (argc ? probe_named : probe_listed)(candidates, &config);
	config_free(&config);
	return status;
}

static bool is_default_config(const char *path)
{
	char *real = realpath(path, NULL), *usual = realpath(DEFAULT_CONFIG, NULL);
	bool is = !strcmp(real ?: path, usual ?: DEFAULT_CONFIG);

	free(real);
	free(usual);
	return is;
}

int setup_command(int argc, char **argv)
{
	static struct candidates candidates;
	static struct config_file file;
	sigset_t caught;
	int status;

	/* So that findings, questions and the output of other programs stay in order. */
	setvbuf(stdout, NULL, _IOLBF, 0);
	port_catch_signals(&caught);
	/* "setup | head" must not end it between writing the file and attaching. */
	signal(SIGPIPE, SIG_IGN);
	if (options.config && is_default_config(options.config))
		options.config = NULL;

	status = identify_check_options() ?:
		 config_file_find(&file, options.config ?: DEFAULT_CONFIG);
	if (status)
		return status;

	status = find_displays(&candidates, &file, argc, argv) ?: add_sections(&candidates, &file);
	if (status)
		return complain(port_interrupted() ? STATUS_FAILED : status, "%s%s was not changed",
				port_interrupted() ? "interrupted. " : "", file.path);
	return start_displays(&candidates, &file);
}
