// SPDX-License-Identifier: GPL-2.0
/* What a section that has been read says. */
#include "config/internal.h"
#include "port/port.h"

struct display *section_display(const struct section *section, const struct displays *displays)
{
	char port[PORT_NAME_SIZE];
	struct display *display;

	if (section->device)
		return display_at(displays, section->device);

	port_name(section->port, port);
	for_each_display(display, displays)
		if (!strcmp(display->port, port) && !strcmp(display->model, section->model) &&
		    (display->id == section->id ||
		     (!section->has_id && display->id == SIGNAGE_ID_NONE)))
			return display;
	return NULL;
}

void displays_name(struct displays *displays, const struct config *config)
{
	for (unsigned int i = config->count; i--;) {
		struct display *display = section_display(&config->sections[i], displays);

		if (display) {
			display->section = &config->sections[i];
			display->name = display->section->name;
		}
	}
}

bool section_on_port(const struct section *section, const char *port)
{
	const char *path = section->port ?: section->device;
	char name[PORT_NAME_SIZE];

	if (!path || !port_on_network(port))
		return path && port_same(path, port);
	port_name(port, name);
	return port_name_means(name, path, section->model);
}

bool section_opens_port(const struct config *config, const struct section *section)
{
	for (const struct section *other = config->sections; other < section; other++)
		if (section->port && other->port && !strcmp(section->port, other->port))
			return false;
	return section->port;
}

bool section_holds(const struct section *section, const char *setting)
{
	const char *list = section_says(section, "hold") ?: "";
	bool holds = false;
	char *name;

	for (; !holds && (name = next_in_list(&list)); free(name))
		holds = !strcmp(name, setting);
	return holds;
}

bool key_sets_value(const struct key *key)
{
	return !key->lost && !is_own_key(key->name);
}

bool section_has_key(const struct section *section, const char *name)
{
	return find_key(section, name, NULL);
}

const char *section_says(const struct section *section, const char *name)
{
	const struct key *key = good_key(section, name);

	return key ? key->entry->value : NULL;
}

bool section_wants_on(const struct section *section, time_t when, bool *on)
{
	const char *fixed = section_says(section, "power");

	if (section->schedule)
		*on = schedule_on(section->schedule, when);
	else if (fixed && !parse_bool(fixed, on))
		*on = strtol(fixed, NULL, 10);	/* such as 1.0 */
	return section->schedule || fixed;
}

bool section_has_settings(const struct section *section)
{
	const struct key *key;

	for_each_key(key, section)
		if (key_sets_value(key))
			return true;
	return false;
}

static bool says_all_of(const struct section *section, const struct section *other)
{
	const struct key *key, *same;

	for_each_key(key, other) {
		same = find_key(section, key->name, key->period);
		if (!key->lost &&
		    (!same || same->lost || strcmp(same->entry->value, key->entry->value)))
			return false;
	}
	return true;
}

bool section_same(const struct section *a, const struct section *b)
{
	if (strcmp(a->name, b->name) || a->nr_periods != b->nr_periods)
		return false;
	for (unsigned int i = 0; i < a->nr_periods; i++)
		if (strcmp(a->periods[i].name, b->periods[i].name))
			return false;
	return says_all_of(a, b) && says_all_of(b, a);
}

unsigned int section_periods_at(const struct section *section, time_t when)
{
	unsigned int periods = 0;

	for (unsigned int i = 0; i < section->nr_periods; i++)
		if (schedule_on(section->periods[i].schedule, when))
			periods |= 1U << i;
	return periods;
}

const struct key *section_value(const struct section *section, const char *setting,
				unsigned int periods)
{
	const struct key *key;

	for (unsigned int i = 0; i < section->nr_periods; i++) {
		key = find_key(section, setting, section->periods[i].name);
		if (periods >> i & 1 && key && key_sets_value(key))
			return key;
	}
	key = find_key(section, setting, NULL);
	return key && key_sets_value(key) ? key : NULL;
}
