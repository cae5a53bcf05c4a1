// SPDX-License-Identifier: GPL-2.0
/* signagectl apply: restores a dump, once the whole of it is known to suit every display. */
#include "commands.h"
#include "display/restore.h"
#include "display/tile.h"
#include "dumpfile.h"

struct job {
	struct changes changes;
	bool keeps_tile;	/* the file's tile is left out */
};

static int check(struct changes *changes, const struct display *display,
		 const struct inifile *file)
{
	for (const struct entry *entry = file->entries; entry < file->entries + file->count;
	     entry++) {
		if (!entry->key)
			return inifile_error(file, entry->line, "a dump has no sections. %s",
					     "A configuration is for 'signagectl keep'.");
		for (const struct entry *earlier = file->entries; earlier < entry; earlier++)
			if (!strcmp(earlier->key, entry->key))
				return inifile_error(file, entry->line,
						     "%s was given already, on line %d.",
						     entry->key, earlier->line);
		if (changes_add_entry(changes, display, file, entry))
			return STATUS_USAGE;
	}
	changes_order(changes);
	return STATUS_DONE;
}

static bool is_place(const char *name)
{
	return !strcmp(name, "wall_x") || !strcmp(name, "wall_y") || !strcmp(name, "wall_position");
}

/* Whether they give a place, or end the wall. A size alone is the same for every tile. */
static bool moves_tile(const struct changes *changes)
{
	struct tile tile = tile_from_changes(changes);
	const struct change *change;

	for_each_change(change, changes)
		if (is_place(change->setting->name))
			return true;
	return !tile.parts[TILE_ON] ||
	       (tile.parts[TILE_WIDTH] == 1 && tile.parts[TILE_HEIGHT] == 1);
}

static bool is_individual(const struct job *job, const char *name)
{
	/* Displays on one circuit each have their own delay, so that they do not start together. */
	if (!strcmp(name, "power_on_delay"))
		return true;
	for (int part = 0; job->keeps_tile && part < NR_TILE_PARTS; part++)
		if (!strcmp(name, tile_names[part]))
			return true;
	return is_place(name);
}

/* Returns the names of what it left out, to be freed, or NULL. */
static char *leave_out_individual(struct job *job)
{
	struct changes *changes = &job->changes;
	const struct change *change;
	unsigned int kept = 0;
	char *names = NULL;

	job->keeps_tile = moves_tile(changes);
	for_each_change(change, changes) {
		if (is_individual(job, change->setting->name))
			join(&names, ", ", change->setting->name);
		else
			changes->at[kept++] = *change;
	}
	changes->count = kept;
	return names;
}

/* Every display has the same names, since the file has been checked for each. */
static int share(struct job *jobs, unsigned int count, const struct inifile *file)
{
	char *names = NULL;

	for (unsigned int i = 0; i < count; i++) {
		free(names);
		names = leave_out_individual(&jobs[i]);
	}
	if (names)
		complain(0, "left out, since each display has its own: %s. %s", names,
			 "To restore these too, apply the file to one display.");
	free(names);
	if (!jobs->changes.count)
		return complain(STATUS_USAGE, "%s has no other settings. Nothing was changed.",
				file->path);
	return STATUS_DONE;
}

/*
 * The display's wall may not be as the file had it. One that is on can stand in a setting's way,
 * and is put back as it was. One that is off has no use for the wall's other settings.
 */
static int restore_beside_tile(struct writer *writer, const struct change *change, int rejection)
{
	struct change wall = { .setting = display_setting(writer->display, "wall") };
	struct writer reader = *writer;

	if (writer_read(&reader, "wall", wall.value) || !*wall.value)
		return rejection;
	if (!strcmp(wall.value, "0") && !strncmp(change->setting->name, "wall_", strlen("wall_")))
		return 0;
	return restore_refused(writer, &(struct changes){ &wall, 1 }, change, rejection);
}

/* A setting that the display will not take is no reason to leave out the others. */
static int restore(struct display *display, unsigned int index, void *context)
{
	const struct job *job = (struct job *)context + index;
	const struct changes *changes = &job->changes;
	struct writer writer = { .display = display };
	const struct change *change;
	int status = STATUS_DONE;

	for_each_change(change, changes) {
		int error, result;

		if (restore_covered(display, changes, change))
			continue;
		error = restore_change(&writer, changes, change);
		if (write_was_rejected(error))
			error = restore_refused(&writer, changes, change, error);
		if (write_was_rejected(error) && job->keeps_tile)
			error = restore_beside_tile(&writer, change, error);

		result = error ? explain(display, writer.last, error) : STATUS_DONE;
		status = status ?: result;
		if (result && result != STATUS_REFUSED && !display_in_state(display, "on"))
			return complain(result, "%s: the rest of the file was not applied.",
					display->name);
	}
	return status;
}

static int apply(struct displays *displays, const struct inifile *file)
{
	struct job *jobs = must(calloc(displays->count, sizeof(*jobs)));
	int status = STATUS_DONE;

	for (unsigned int i = 0; !status && i < displays->count; i++)
		status = check(&jobs[i].changes, &displays->at[i], file);
	if (!status && (displays->count > 1 || displays->at->id == SIGNAGE_ID_ALL))
		status = share(jobs, displays->count, file);
	for (unsigned int i = 0; !status && i < displays->count; i++)
		status = changes_permitted(&jobs[i].changes, &displays->at[i]);
	if (!status && changes_switch_power(&jobs->changes))
		status = displays_each_at_once(displays, jobs, restore);
	else if (!status)
		status = displays_each(displays, jobs, restore);

	for (unsigned int i = 0; i < displays->count; i++)
		free(jobs[i].changes.at);
	free(jobs);
	return status;
}

int apply_command(int argc, char **argv)
{
	struct displays displays;
	struct inifile file;
	int status;

	status = dumpfile_read(&file, argv[0]) ?: displays_select(&displays, 0) ?:
		 displays_describe(&displays) ?: apply(&displays, &file);
	inifile_free(&file);
	return status;
}
