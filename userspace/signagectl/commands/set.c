// SPDX-License-Identifier: GPL-2.0
/* signagectl set: nothing is sent until every value suits every display. */
#include "commands.h"
#include "display/change.h"

/* The file is read only for a change of power, which takes far longer. */
static void warn_if_held(const struct display *display, const struct change *change)
{
	static struct config config;
	const struct displays just_it = { .at = (struct display *)display, .count = 1 };

	if (!config.file.path)
		config_read(&config, options.config);
	for (unsigned int i = 0; i < config.count; i++) {
		const struct section *section = &config.sections[i];
		bool on;

		if (section_holds(section, "power") && section_display(section, &just_it) &&
		    section_wants_on(section, time(NULL), &on) &&
		    (change->relative || on != (*change->value == '1')))
			complain(0, "warning: [%s] has 'hold = power', so keep will undo this.",
				 section->name);
	}
}

static int add(struct changes *changes, const struct display *display, const char *operand)
{
	char *copy = print("%s", operand), *value = copy;
	char *name = key_normalize(trim(strsep(&value, "=")));
	int status;

	if (value)
		status = changes_add(changes, display, display->name, name, trim(value));
	else
		status = complain(STATUS_USAGE, "expected NAME=VALUE, such as volume=20, not '%s'.",
				  operand);
	if (!status && change_is_power(&changes->at[changes->count - 1]))
		warn_if_held(display, &changes->at[changes->count - 1]);
	free(copy);
	return status;
}

int set_command(int argc, char **argv)
{
	struct displays displays;

	return displays_select(&displays, 0) ?: displays_describe(&displays) ?:
	       changes_from_operands(&displays, argc, argv, add);
}
