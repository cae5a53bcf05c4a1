// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <glob.h>
#include <strings.h>
#include <unistd.h>

#include "config.h"
#include "ids.h"

/* Sections are compared in pairs, which must not take for ever. */
#define MAX_SECTIONS	SIGNAGE_MAX_IDS
#define NAME_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789_"
#define SEPARATORS	", \t"

static bool among(const char *word, const char *const *words)
{
	while (*words && strcmp(*words, word))
		words++;
	return *words;
}

bool config_key_is_setting(const char *key)
{
	static const char *const own[] = {
		"port", "device", "model", "id", "baud", "on", "hold", NULL
	};

	return !among(key, own);
}

/* Catches a misspelling even while the display, which has the last word, is unplugged. */
static bool some_model_has(const char *setting)
{
	static const char *const names[] = {
		"poll_interval_ms", "cache_time_ms", "reply_timeout_ms", "warmup_timeout_ms",
		"command_gap_ms",
#include "setting-names.inc"
		NULL
	};
	char *pattern;
	glob_t found;
	bool has;

	if (among(setting, names))
		return true;
	if (setting[strspn(setting, NAME_LETTERS)])
		return false;

	/* The module may be newer than we are. */
	pattern = print(CLASS_DIRECTORY "/*/%s", setting);
	has = !glob(pattern, GLOB_NOSORT, NULL, &found);
	globfree(&found);
	free(pattern);
	return has;
}

static int default_id(const char *model)
{
	static const struct { const char *model; int id; } defaults[] = {
#include "default-ids.inc"
	};

	for (size_t i = 0; model && i < ARRAY_SIZE(defaults); i++)
		if (!strcmp(defaults[i].model, model))
			return defaults[i].id;
	return USUAL_ID;
}

const struct entry *section_entry(const struct section *section, const char *key)
{
	for (unsigned int i = 0; i < section->count; i++)
		if (!strcmp(section->entries[i].key, key))
			return &section->entries[i];
	return NULL;
}

static const char *section_value(const struct section *section, const char *key)
{
	const struct entry *entry = section_entry(section, key);

	return entry ? entry->value : NULL;
}

/* Returns the next word of a list, to be freed, or NULL. */
static char *next_key(const char **list)
{
	size_t length;

	*list += strspn(*list, SEPARATORS);
	length = strcspn(*list, SEPARATORS);
	*list += length;
	return length ? key_normalize(must(strndup(*list - length, length))) : NULL;
}

bool section_holds(const struct section *section, const char *setting)
{
	const char *list = section_value(section, "hold") ?: "";
	bool holds = false;
	char *key;

	for (; !holds && (key = next_key(&list)); free(key))
		holds = !strcmp(key, setting);
	return holds;
}

static int check_hold(const struct section *section, const struct entry *entry)
{
	const char *list = entry->value;
	int status = STATUS_DONE;
	char *key;

	for (; !status && (key = next_key(&list)); free(key))
		if (!(config_key_is_setting(key) && section_entry(section, key)) &&
		    !(!strcmp(key, "power") && section_entry(section, "on")))
			status = inifile_error(section->file, entry->line,
					       "hold: [%s] gives no value for '%s'",
					       section->name, key);
	return status;
}

static int parse_schedule(struct section *section, const struct entry *entry)
{
	char *error;
	int status;

	if (section_entry(section, "power"))
		return inifile_error(section->file, entry->line,
				     "'on' and 'power' both say when it is on: remove one");

	section->schedule = must(malloc(sizeof(*section->schedule)));
	error = schedule_parse(section->schedule, entry->value);
	status = error ? inifile_error(section->file, entry->line, "on: %s", error) : STATUS_DONE;
	free(error);
	return status;
}

static int parse_entry(struct section *section, const struct entry *entry)
{
	const struct entry *first = section_entry(section, entry->key);
	const struct inifile *file = section->file;
	const char *key = entry->key, *value = entry->value;

	if (first != entry)
		return inifile_error(file, entry->line, "%s was given already, on line %d", key,
				     first->line);
	if (config_key_is_setting(key) && !some_model_has(key))
		return inifile_error(file, entry->line, "unknown key '%s': %s %s", key,
				     "expected port, device, model, id, baud, on, hold,",
				     "or a name from 'signagectl settings'");

	if ((!strcmp(key, "port") || !strcmp(key, "device")) && *value != '/')
		return inifile_error(file, entry->line, "%s: '%s' is not a full path", key, value);
	if (!strcmp(key, "id") && !id_parse(value, &section->id))
		return inifile_error(file, entry->line, "id: '%s' is not %s", value,
				     "a number, all or none; each display has its own section");
	if (!strcmp(key, "baud") && (!parse_number(value, &section->baud) || !section->baud))
		return inifile_error(file, entry->line, "baud: '%s' is not a speed", value);

	if (!strcmp(key, "model"))
		for (char *c = entry->value; *c; c++)
			*c = (char)tolower((unsigned char)*c);
	if (!strcmp(key, "on"))
		return parse_schedule(section, entry);
	return strcmp(key, "hold") ? STATUS_DONE : check_hold(section, entry);
}

static int parse_section(struct section *section)
{
	int number;

	if (!*section->name || *section->name == '.' || strpbrk(section->name, "/\t") ||
	    (!strncasecmp(section->name, "signage", strlen("signage")) &&
	     parse_number(section->name + strlen("signage"), &number)))
		return inifile_error(section->file, section->line, "[%s] will not do: %s",
				     section->name, "a name must not look like a path or signageN");

	for (unsigned int i = 0; i < section->count; i++)
		if (parse_entry(section, &section->entries[i]))
			return STATUS_USAGE;

	section->device = section_value(section, "device");
	section->port = section_value(section, "port");
	section->model = section_value(section, "model");
	section->has_id = section_entry(section, "id");
	if (!section->has_id)
		section->id = default_id(section->model);
	if (section->device ? section->port || section->model || section->has_id || section->baud :
			      !section->port || !section->model)
		return inifile_error(section->file, section->line, "[%s] needs %s", section->name,
				     "a port and a model, or a device and no port, model, id or baud");
	return STATUS_DONE;
}

static char link_letter(char c)
{
	return isalnum((unsigned char)c) || c == '.' || c == '-' ? c : '_';
}

char *section_link_name(const struct section *section)
{
	char *name = print("%s", section->name);

	for (char *c = name; *c; c++)
		*c = link_letter(*c);
	return name;
}

static bool same_link(const char *a, const char *b)
{
	for (; *a && *b; a++, b++)
		if (tolower(link_letter(*a)) != tolower(link_letter(*b)))
			return false;
	return *a == *b;
}

static bool same_text(const char *a, const char *b)
{
	return a && b && !strcmp(a, b);
}

static int check_pair(const struct section *section, const struct section *earlier)
{
	bool same_port = same_text(section->port, earlier->port);
	const char *clash = NULL;

	if (same_link(section->name, earlier->name))
		clash = "has the same name as";
	else if (same_port && strcmp(section->model, earlier->model))
		clash = "has another model on the port of";
	else if (same_port && section->baud && earlier->baud && section->baud != earlier->baud)
		clash = "has another speed on the port of";
	else if (same_text(section->device, earlier->device) ||
		 (same_port && section->id == earlier->id))
		clash = "is the same display as";

	return clash ? inifile_error(section->file, section->line, "[%s] %s [%s], on line %d",
				     section->name, clash, earlier->name, earlier->line) : 0;
}

static int split_sections(struct config *config)
{
	const struct inifile *file = &config->file;

	for (unsigned int i = 0; i < file->count; i++) {
		const struct entry *entry = &file->entries[i];

		if (entry->key && !config->count)
			return inifile_error(file, entry->line, "%s comes before any [section]",
					     entry->key);
		if (entry->key) {
			config->sections[config->count - 1].count++;
			continue;
		}
		if (config->count == MAX_SECTIONS)
			return inifile_error(file, entry->line, "there are more than %d sections",
					     MAX_SECTIONS);
		config->sections = grow(config->sections, config->count, sizeof(*config->sections));
		config->sections[config->count++] = (struct section){
			.file = file, .name = entry->value, .line = entry->line,
			.entries = entry + 1,
		};
	}
	return STATUS_DONE;
}

int config_read(struct config *config)
{
	int status;

	*config = (struct config){ .file.path = DEFAULT_CONFIG };
	if (!options.config && access(DEFAULT_CONFIG, F_OK) && errno == ENOENT)
		return STATUS_DONE;

	status = inifile_read(&config->file, options.config ?: DEFAULT_CONFIG) ?:
		 split_sections(config);
	for (unsigned int i = 0; !status && i < config->count; i++) {
		status = parse_section(&config->sections[i]);
		for (unsigned int j = 0; !status && j < i; j++)
			status = check_pair(&config->sections[i], &config->sections[j]);
	}
	return status;
}

void config_free(struct config *config)
{
	for (unsigned int i = 0; i < config->count; i++)
		free(config->sections[i].schedule);
	free(config->sections);
	inifile_free(&config->file);
	*config = (struct config){ };
}

const struct section *config_find(const struct config *config, const char *name)
{
	for (unsigned int i = 0; i < config->count; i++)
		if (same_link(config->sections[i].name, name))
			return &config->sections[i];
	return NULL;
}
