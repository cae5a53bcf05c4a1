// SPDX-License-Identifier: GPL-2.0
/* Reading the configuration, which is its one validation too. */
#include <strings.h>
#include <sys/stat.h>

#include "config/internal.h"
#include "text/textfile.h"

/* Sections are compared in pairs, which must not take for ever. */
#define MAX_SECTIONS	SIGNAGE_MAX_IDS

static void start_draft(struct reader *reader, const struct inifile *file,
			const struct entry *heading)
{
	const char *problem = name_problem(heading->value);
	struct draft *draft;

	reader->drafts = grow(reader->drafts, reader->count, sizeof(*draft));
	draft = &reader->drafts[reader->count++];
	draft->heading = heading;
	draft->section = (struct section){
		.file = file, .name = heading->value, .link = link_name(heading->value),
		.line = heading->line,
	};

	if (heading->error)
		line_error(reader, heading->line, "%s", heading->error);
	else if (problem)
		line_error(reader, heading->line, "[%.60s] will not do: %s", heading->value,
			   problem);
	draft->rejected = heading->error || problem;
}

static void split_sections(struct reader *reader, const struct inifile *file)
{
	for (unsigned int i = 0; i < file->count; i++) {
		const struct entry *entry = &file->entries[i];

		if (entry->key && reader->count) {
			reader->drafts[reader->count - 1].nr_lines++;
		} else if (entry->key && entry->error) {
			line_error(reader, entry->line, "%s", entry->error);
		} else if (entry->key) {
			line_error(reader, entry->line, "%.60s comes before any [section]",
				   entry->key);
		} else if (reader->count < MAX_SECTIONS) {
			start_draft(reader, file, entry);
		} else {
			line_error(reader, entry->line, "there are more than %d sections",
				   MAX_SECTIONS);
			return;
		}
	}
}

static void find_defaults(struct reader *reader, struct draft *draft)
{
	const struct section *section = &draft->section;

	if (strcasecmp(section->name, "defaults") || find_key(section, "port", NULL) ||
	    find_key(section, "device", NULL))
		return;

	draft->is_defaults = true;
	if (reader->defaults)
		line_error(reader, section->line, "[%s] was given already, on line %d",
			   section->name, reader->defaults->line);
	else
		reader->defaults = section;
}

static void read_contents(struct reader *reader, struct draft *draft)
{
	const struct section *defaults = reader->defaults;
	const struct key *key;

	/* A broadcast of the default hours would overrule the hours of each display. */
	if (draft->is_defaults || overlaps_others(reader, draft))
		defaults = NULL;
	read_times(reader, draft, defaults);
	read_keeping(reader, draft, defaults);
	read_values(reader, draft, defaults);
	for_each_key(key, &draft->section)
		draft->section.faulty |= key->lost;
}

static void read_sections(struct reader *reader)
{
	struct draft *draft, *end = reader->drafts + reader->count;

	for (draft = reader->drafts; draft < end; draft++) {
		read_keys(reader, draft);
		find_defaults(reader, draft);
	}
	for (draft = reader->drafts; draft < end; draft++) {
		read_place(reader, draft);
		check_clashes(reader, draft);
	}

	/* [defaults] is last, since a display's model gives the better message for a bad value. */
	for (draft = reader->drafts; draft < end; draft++)
		if (!draft->is_defaults)
			read_contents(reader, draft);
	for (draft = reader->drafts; draft < end; draft++)
		if (draft->is_defaults)
			read_contents(reader, draft);
}

static void section_free(struct section *section)
{
	for (unsigned int i = 0; i < section->nr_periods; i++)
		schedule_free(section->periods[i].schedule);
	free(section->periods);
	schedule_free(section->schedule);
	free(section->keys);
	free(section->link);
	free(section->port);
}

static void add_section(struct section **sections, unsigned int *count,
			const struct section *section)
{
	*sections = grow(*sections, *count, sizeof(*section));
	(*sections)[(*count)++] = *section;
}

static void add_fault(struct config *config, int line, bool warning, char *text)
{
	if (!text)
		return;
	config->faults = grow(config->faults, config->nr_faults, sizeof(*config->faults));
	config->faults[config->nr_faults++] = (struct fault){ line, warning, text };
	config->nr_errors += !warning;
}

static void hand_over(struct reader *reader, struct config *config, int last_line)
{
	for (unsigned int i = 0; i < reader->count; i++) {
		struct draft *draft = &reader->drafts[i];

		if (draft->is_defaults)
			section_free(&draft->section);
		else if (draft->rejected)
			add_section(&config->rejected, &config->nr_rejected, &draft->section);
		else
			add_section(&config->sections, &config->count, &draft->section);
	}
	for (int line = 1; line <= last_line; line++) {
		add_fault(config, line, false, reader->remarks[line].error);
		add_fault(config, line, true, reader->remarks[line].warning);
		schedule_free(reader->parsed[line].schedule);
	}

	for (unsigned int i = 0; i < reader->nr_models; i++)
		display_free(&reader->models[i]);
	free(reader->models);
	displays_free(&reader->attached);
	free(reader->remarks);
	free(reader->parsed);
	free(reader->drafts);
}

void config_read(struct config *config, const char *path)
{
	struct inifile *file = &config->file;
	struct reader reader = { };
	struct stat link;
	int last_line;
	char *text;

	*config = (struct config){ .file.path = DEFAULT_CONFIG };
	if (!path && lstat(DEFAULT_CONFIG, &link) && errno == ENOENT)
		return;

	path = path ?: DEFAULT_CONFIG;
	add_fault(config, 0, false, textfile_read(path, &text));
	config->unreadable = config->nr_errors;
	inifile_parse(file, path, text);
	free(text);
	if (!file->count)
		return;

	last_line = file->entries[file->count - 1].line;
	reader.remarks = must(calloc(last_line + 1, sizeof(*reader.remarks)));
	reader.parsed = must(calloc(last_line + 1, sizeof(*reader.parsed)));
	split_sections(&reader, file);
	if (reader.count)
		read_sections(&reader);
	hand_over(&reader, config, last_line);
}

void config_free(struct config *config)
{
	for (unsigned int i = 0; i < config->count; i++)
		section_free(&config->sections[i]);
	for (unsigned int i = 0; i < config->nr_rejected; i++)
		section_free(&config->rejected[i]);
	for (unsigned int i = 0; i < config->nr_faults; i++)
		free(config->faults[i].text);
	free(config->sections);
	free(config->rejected);
	free(config->faults);
	inifile_free(&config->file);
	*config = (struct config){ };
}
