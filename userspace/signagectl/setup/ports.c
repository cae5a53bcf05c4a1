// SPDX-License-Identifier: GPL-2.0
/* Which ports setup may probe. */
#include "port/hardware.h"
#include "port/users.h"
#include "setup/setup.h"
#include "text/textfile.h"

/* Returns why the port must be left alone, to be freed; or NULL. */
static char *obstacle(const char *tty)
{
	struct holder *holders;
	char *why = NULL;

	if (port_is_console(tty))
		return print("is the kernel's console");
	if (port_holders(tty, &holders))
		why = print("is in use by process %d (%s)", holders->pid,
			    text_printable(holders->program) ? holders->program : "?");
	free(holders);
	return why;
}

static struct candidate *add(struct candidates *candidates, const char *tty,
			     const struct section *section)
{
	struct candidate *candidate;

	candidates->at = grow(candidates->at, candidates->count, sizeof(*candidate));
	candidate = &candidates->at[candidates->count++];
	candidate->tty = tty;
	candidate->port = port_stable_path(section && port_on_network(tty) ? section->port : tty);
	candidate->configured = section;
	if (!section)
		return candidate;

	printf("%s is already set up, as [%s].\n", tty, section->name);
	if (section->port && port_link_is_ambiguous(section->port))
		complain(0, "warning: the port of [%s] could lead to another adapter. %s %s",
			 section->name,
			 "This one has no serial number of its own, so its stable path is",
			 candidate->port);
	else if (section->port && port_is_numbered(section->port) &&
		 !port_is_numbered(candidate->port))
		complain(0, "warning: the port of [%s] could lead to another adapter. %s %s",
			 section->name, "Its number can change, and its stable path is",
			 candidate->port);
	return candidate;
}

static int take(struct candidates *candidates, const struct config *config, const char *tty)
{
	const struct section *section = config_on_port(config, tty);
	const struct candidate *candidate;
	struct stat node;
	char *why;

	for_each_candidate(candidate, candidates)
		if (port_same(candidate->tty, tty))
			return STATUS_DONE;

	if (port_check_spelling(tty))
		return STATUS_USAGE;
	if (port_on_network(tty)) {
		add(candidates, tty, section);
		return STATUS_DONE;
	}
	if (port_stat(tty, &node))
		return complain(STATUS_FAILED, "%s: %m. Is the adapter plugged in? %s", tty,
				"'signagectl setup' with no TTY lists the ports.");
	if (!port_is_tty(tty))
		return complain(STATUS_FAILED, "%s is not a serial port", tty);

	why = section ? NULL : obstacle(tty);
	if (why) {
		complain(0, "%s %s. 'signagectl doctor %s' says how to free it.", tty, why, tty);
		free(why);
		return STATUS_FAILED;
	}
	return section_check_path(add(candidates, tty, section)->port);
}

int candidates_take(struct candidates *candidates, const struct config *config, int count,
		    char **ttys)
{
	int status = STATUS_DONE;

	for (int i = 0; !status && i < count; i++)
		status = take(candidates, config, ttys[i]);
	return status;
}

void candidates_list(struct candidates *candidates, const struct config *config)
{
	const struct candidate *candidate;
	const char *heading = "Free serial ports:\n";
	unsigned int count;
	char **ttys = ports_list(&count), *text;

	for (unsigned int i = 0; i < count; i++) {
		const struct section *section = config_on_port(config, ttys[i]);

		text = section ? NULL : obstacle(ttys[i]);
		if (text) {
			printf("%s %s, so it is left alone.\n", ttys[i], text);
			free(text);
			free(ttys[i]);
		} else {
			add(candidates, ttys[i], section);
		}
	}
	free(ttys);

	for_each_candidate(candidate, candidates) {
		if (candidate->configured)
			continue;
		text = port_description(candidate->tty);
		printf("%s  %-13s %s\n", heading, candidate->tty, text);
		heading = "";
		free(text);
	}
}

bool candidate_repeats(const struct candidates *candidates, const struct candidate *candidate)
{
	for (const struct candidate *other = candidates->at; other < candidate; other++)
		if (!strcmp(other->port, candidate->port))
			return true;
	return false;
}
