// SPDX-License-Identifier: GPL-2.0
#include "change.h"
#include "keep.h"

/* Only --check refuses a setting that the model lacks. The keeper reports it and leaves it out. */
static int check_section(const struct display *display, const struct section *section)
{
	struct changes changes = { };
	int status = STATUS_DONE;

	for (unsigned int i = 0; i < section->count; i++) {
		const struct entry *entry = &section->entries[i];

		if (config_key_is_setting(entry->key) &&
		    (options.check || display_setting(display, entry->key)) &&
		    changes_add_entry(&changes, display, section->file, entry))
			status = STATUS_USAGE;
	}
	free(changes.at);
	return status;
}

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

		if (!display || display_describe(display))
			complain(0, "[%s] is not %s, so its values will be checked when it is",
				 section->name, display ? "open to this user" : "attached");
		else if (check_section(display, section))
			status = STATUS_USAGE;
	}
	displays_free(&attached);
	return status;
}
