// SPDX-License-Identifier: GPL-2.0
#include "change.h"
#include "keep.h"

int config_read_and_check(struct config *config)
{
	struct displays attached = { };
	int status = config_read(config);

	if (status)
		return status;

	displays_find(&attached);
	for (unsigned int i = 0; i < config->count; i++) {
		const struct section *section = &config->sections[i];
		struct display *display = section_display(section, &attached);
		struct changes changes = { };

		if (!display || display_describe(display))
			complain(0, "[%s] is not %s, so its values will be checked when it is",
				 section->name, display ? "open to this user" : "attached");
		else if (changes_add_section(&changes, display, section))
			status = STATUS_USAGE;
		free(changes.at);
	}
	displays_free(&attached);
	return status;
}
