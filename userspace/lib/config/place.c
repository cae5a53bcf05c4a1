// SPDX-License-Identifier: GPL-2.0
/*
 * Which display a section means. Where that is in doubt the section is rejected, since a default
 * ID or another model's commands could act on the wrong display.
 */
#include <ctype.h>

#include "config/internal.h"
#include "models/ids.h"
#include "port/port.h"

static void inherit(struct section *section, const struct section *defaults, const char *name)
{
	if (defaults)
		inherit_key(section, find_key(defaults, name, NULL));
}

static const char *read_path(struct reader *reader, struct section *section, const char *name)
{
	struct key *key = good_key(section, name);

	if (key && *key->entry->value != '/')
		key_error(reader, key, "%s: '%.60s' is not a full path%s", name, key->entry->value,
			  strcmp(name, "port") ? "" : ", or " TCP_SCHEME "HOST[:PORT]");
	return key && !key->lost ? key->entry->value : NULL;
}

/* After the model, which may say what the TCP port is. Returns it, to be freed; or NULL. */
static char *read_port(struct reader *reader, struct section *section)
{
	struct key *key = good_key(section, "port");
	char name[PORT_NAME_SIZE], *lacking;
	struct address address;
	const char *text;

	if (!key || !port_on_network(key->entry->value)) {
		text = read_path(reader, section, "port");
		return text ? print("%s", text) : NULL;
	}

	text = address_parse_tcp(&address, key->entry->value);
	lacking = !text && section->model ? address_complete(&address, section->model) : NULL;
	if (text || lacking)
		key_error(reader, key, "port: '%.60s': %s", key->entry->value, text ?: lacking);
	free(lacking);
	if (key->lost)
		return NULL;
	address_name(&address, name);
	return print("%s", name);
}

static void read_remote_keys(struct reader *reader, struct section *section)
{
	struct key *key = good_key(section, "remote_keys");
	bool yes;

	if (!key)
		return;
	if (section->device)
		key_error(reader, key, "remote_keys goes with a port, and not with a device");
	else if (!parse_bool(key->entry->value, &yes))
		key_error(reader, key, "remote_keys: '%.60s' is not yes or no", key->entry->value);
	else
		section->remote_keys = yes ? KEYS_YES : KEYS_NO;
}

static void read_model(struct reader *reader, struct draft *draft)
{
	struct key *key = good_key(&draft->section, "model");
	char *names;

	if (!key)
		return;
	for (char *c = key->entry->value; *c; c++)
		*c = (char)tolower((unsigned char)*c);
	draft->table = signage_model_find(key->entry->value);
	if (draft->table) {
		draft->section.model = draft->table->name;
		return;
	}

	names = catalog_models();
	key_error(reader, key, "there is no model '%.60s'; choose from: %s", key->entry->value,
		  names);
	free(names);
}

static void read_id(struct reader *reader, struct draft *draft)
{
	struct signage_config request = { .model = draft->table, .nr_ids = 1 };
	struct section *section = &draft->section;
	struct key *key = good_key(section, "id");

	section->has_id = key;
	section->id = draft->table ? catalog_default_id(draft->table) : SIGNAGE_ID_NONE;
	if (!key)
		return;

	request.ids = &section->id;
	if (!id_parse(key->entry->value, &section->id))
		key_error(reader, key, "id: '%.60s' is not %s", key->entry->value,
			  "a number, all or none; each display has its own section");
	else if (draft->table && signage_config_check(&request))
		key_error(reader, key, "id: %s", request.reason);
	else if (draft->table && section->id == draft->table->codec->broadcast_id)
		section->id = SIGNAGE_ID_ALL;
}

static bool is_usual_speed(int baud)
{
	static const int speeds[] = {
		300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 38400, 57600, 115200, 230400,
	};

	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++)
		if (speeds[i] == baud)
			return true;
	return false;
}

/* A bad speed leaves the default, which may well be right, and can reach no other display. */
static void read_baud(struct reader *reader, struct draft *draft)
{
	struct signage_config request = { .model = draft->table ?: signage_model_at(0) };
	struct key *key = good_key(&draft->section, "baud");
	int baud;

	if (!key)
		return;
	if (!parse_number(key->entry->value, &baud) || !baud) {
		key_error(reader, key, "baud: '%.60s' is not a speed, such as 9600",
			  key->entry->value);
		return;
	}

	request.baud = baud;
	if (signage_config_check(&request))
		key_error(reader, key, "baud: %s", request.reason);
	else if (!is_usual_speed(baud))
		line_warning(reader, key->entry->line,
			     "baud: %d is an unusual speed; most displays run at 9600", baud);
	draft->section.baud = key->lost ? 0 : baud;
}

static bool is_complete(const struct section *section)
{
	if (find_key(section, "device", NULL))
		return !find_key(section, "port", NULL) && !find_key(section, "model", NULL) &&
		       !find_key(section, "id", NULL) && !find_key(section, "baud", NULL);
	return find_key(section, "port", NULL) && find_key(section, "model", NULL);
}

void read_place(struct reader *reader, struct draft *draft)
{
	static const char *const needed[] = { "port", "device", "model", "id" };
	struct section *section = &draft->section;
	const struct section *defaults = find_key(section, "port", NULL) ? reader->defaults : NULL;

	section->device = read_path(reader, section, "device");
	inherit(section, defaults, "model");
	read_model(reader, draft);
	section->port = read_port(reader, section);
	if (draft->table && draft->table->codec->max_id)
		inherit(section, defaults, "id");
	read_id(reader, draft);
	inherit(section, defaults, "baud");
	read_baud(reader, draft);
	inherit(section, defaults, "remote_keys");
	read_remote_keys(reader, section);
	if (draft->is_defaults)
		return;

	if (!is_complete(section)) {
		line_error(reader, section->line, "[%s] needs %s", section->name,
			   "a port and a model, or a device and no port, model, id or baud");
		draft->rejected = true;
	}
	for (size_t i = 0; i < ARRAY_SIZE(needed); i++)
		if (find_key(section, needed[i], NULL) && !good_key(section, needed[i]))
			draft->rejected = true;
	if (section->port && !port_on_network(section->port))
		port_kernel_name(section->port, draft->tty);
}

static bool same_text(const char *a, const char *b)
{
	return a && b && !strcmp(a, b);
}

/* Two paths can lead to one port. */
static bool same_port(const struct draft *a, const struct draft *b)
{
	return same_text(a->section.port, b->section.port) || (*a->tty && !strcmp(a->tty, b->tty));
}

static const char *clash(const struct draft *draft, const struct draft *earlier)
{
	const struct section *a = &draft->section, *b = &earlier->section;

	if (same_link(a->link, b->link))
		return "has the same name as";
	if (!same_port(draft, earlier))
		return same_text(a->device, b->device) ? "is the same display as" : NULL;

	if (draft->table != earlier->table)
		return "has another model on the port of";
	if (a->baud && b->baud && a->baud != b->baud)
		return "has another speed on the port of";
	if (a->id == b->id)
		return "is the same display as";
	if (a->id == SIGNAGE_ID_NONE || b->id == SIGNAGE_ID_NONE)
		return "needs an ID on both displays to share the port of";
	return NULL;
}

static bool is_display(const struct draft *draft)
{
	return !draft->rejected && !draft->is_defaults;
}

void check_clashes(struct reader *reader, struct draft *draft)
{
	for (const struct draft *earlier = reader->drafts; is_display(draft) && earlier < draft;
	     earlier++) {
		const char *how = is_display(earlier) ? clash(draft, earlier) : NULL;

		if (!how)
			continue;
		line_error(reader, draft->section.line, "[%s] %s [%s], on line %d",
			   draft->section.name, how, earlier->section.name, earlier->section.line);
		draft->rejected = true;
	}
}

bool overlaps_others(const struct reader *reader, const struct draft *draft)
{
	for (unsigned int i = 0; draft->section.id == SIGNAGE_ID_ALL && i < reader->count; i++)
		if (&reader->drafts[i] != draft && same_port(draft, &reader->drafts[i]))
			return true;
	return false;
}
