// SPDX-License-Identifier: GPL-2.0
/* The configuration: what stands keeps every promise, and no fault spreads to another section. */
#include <ctype.h>

#include "config/config.h"
#include "models/catalog.h"
#include "port/port.h"
#include "reader.h"

/* It has every key that [defaults] could spoil, and a name and port that no input stumbles on. */
#define WITNESS	"\n[w1tn3ss]\nport = /w1tn3ss\nmodel = lg-signage\nid = 7\nbaud = 4800\n" \
		"on = always\nvolume = 7\n"

static void check_name(const struct config *config, const struct section *section)
{
	char *ascii = section_ascii_link(config, section);

	/* It becomes a file's name, and a word for udev. */
	assert(*section->link && *section->link != '.');
	for (const char *c = section->link; *c; c++)
		assert(!isascii(*c) || isalnum(*c) || strchr("._-", *c));
	assert(config_find(config, section->name) == section);
	assert(config_find(config, section->link) == section);
	assert(!ascii || config_find(config, ascii) == section);
	free(ascii);
}

static void add_value(struct changes *changes, const struct display *display, const struct key *key)
{
	struct change change;

	assert(key && !change_parse_stored(&change, display, key->name, key->entry->value));
	changes_append(changes, &change);
}

/* It goes through a shell script, a unit's name and a uevent, and has to come back the same. */
static void check_address(const char *port)
{
	char again[PORT_NAME_SIZE];

	port_name(port, again);
	assert(!strcmp(port, again) && port_tcp_number(port));
	assert(strlen(port) - strlen(TCP_SCHEME) < SIGNAGE_ADDRESS_SIZE);
	for (const char *c = port + strlen(TCP_SCHEME); *c; c++)
		assert(isascii(*c) && (isalnum(*c) || strchr("._-:[]%", *c)));
}

/* The driver would attach it, and keep could use each of its values in any period. */
static void check_port_section(const struct section *section)
{
	struct signage_config request = {
		.model = signage_model_find(section->model),
		.ids = &section->id, .nr_ids = 1, .baud = section->baud,
	};
	struct display display;

	assert(request.model && !signage_config_check(&request));
	if (*section->port != '/')
		check_address(section->port);
	display_from_model(&display, request.model, section->id);
	for (unsigned int i = 0; i <= section->nr_periods; i++) {
		unsigned int periods = i < section->nr_periods ? 1U << i : 0;
		struct changes changes = { };
		const struct key *key;

		for_each_key(key, section)
			if (key == section_value(section, key->name, periods))
				add_value(&changes, &display, key);
		changes_order(&changes);
		for (unsigned int n = 1; n < changes.count; n++)
			assert(changes.at[n].setting != changes.at[n - 1].setting);
		free(changes.at);
	}
	display_free(&display);
}

static void check_section(const struct config *config, const struct section *section)
{
	const struct key *key;

	check_name(config, section);
	if (section->device)
		assert(*section->device == '/' && !section->port && !section->model);
	else
		check_port_section(section);

	assert(!section->schedule || (!section->hours_lost && !section_value(section, "power", 0)));
	assert(section->faulty || !section->hours_lost);
	assert(config->nr_errors || !section->faulty);
	for_each_key(key, section)
		assert(section->faulty || !key->lost);
	assert(section_same(section, section));
}

static void check_pair(const struct section *a, const struct section *b)
{
	if (a->device && b->device)
		assert(strcmp(a->device, b->device));
	if (a->port && b->port && !strcmp(a->port, b->port)) {
		assert(a->id != b->id && !strcmp(a->model, b->model));
		assert(!a->baud || !b->baud || a->baud == b->baud);
	}
}

static void check_config(const void *bytes, size_t size, bool has_witness)
{
	const struct section *witness;
	struct config config;

	config_read(&config, reading_start(bytes, size));
	/* The refusal of UTF-16 names no line. */
	if (!config.unreadable)
		config_report(&config, true);
	reading_end(config.unreadable ? 0 : config.nr_faults);

	assert(config.nr_errors || !config.nr_rejected);
	for (unsigned int i = 0; i < config.count; i++) {
		check_section(&config, &config.sections[i]);
		for (unsigned int j = 0; j < i; j++)
			check_pair(&config.sections[i], &config.sections[j]);
	}

	witness = config_find(&config, "w1tn3ss");
	if (has_witness)
		assert(witness && witness->id == 7 && witness->baud == 4800 && witness->schedule &&
		       !strcmp(section_value(witness, "volume", 0)->entry->value, "7"));
	config_free(&config);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	/* The comment keeps it from being taken for UTF-16. */
	char *text = print("# UTF-8\n%.*s" WITNESS, (int)size, (const char *)data);

	check_config(data, size, false);
	if (strcasestr(text, "w1tn3ss") > strrchr(text, '['))
		check_config(text, strlen(text), true);
	free(text);
	return 0;
}
