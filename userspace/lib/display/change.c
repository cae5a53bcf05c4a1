// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "display/change.h"
#include "display/lock.h"

struct changes *changes_for(const struct displays *displays)
{
	return must(calloc(displays->count + 1, sizeof(struct changes)));
}

void changes_free(const struct displays *displays, struct changes *changes)
{
	for (unsigned int i = 0; i < displays->count; i++)
		free(changes[i].at);
	free(changes);
}

void changes_append(struct changes *changes, const struct change *change)
{
	changes->at = grow(changes->at, changes->count, sizeof(*change));
	changes->at[changes->count++] = *change;
}

int changes_add(struct changes *changes, const struct display *display, const char *where,
		const char *name, const char *text)
{
	struct change change;
	char *error = change_parse(&change, display, name, text);
	int status = error ? complain(STATUS_USAGE, "%s: %s", where, error) : STATUS_DONE;

	if (!error)
		changes_append(changes, &change);
	free(error);
	return status;
}

int changes_add_entry(struct changes *changes, const struct display *display,
		      const struct inifile *file, const struct entry *entry)
{
	struct change change;
	char *error = change_parse_stored(&change, display, entry->key, entry->value);
	int status = error ? inifile_error(file, entry->line, "%s", error) : STATUS_DONE;

	if (!error)
		changes_append(changes, &change);
	free(error);
	return status;
}

bool change_is_power(const struct change *change)
{
	return !strcmp(change->setting->name, "power");
}

bool changes_switch_power(const struct changes *changes)
{
	const struct change *change;

	for_each_change(change, changes)
		if (change_is_power(change))
			return true;
	return false;
}

static int rank(const struct change *change)
{
	if (change_is_power(change))
		return strcmp(change->value, "0") ? 0 : 4;
	if (!strcmp(change->setting->name, "input"))
		return 1;
	return change->setting->flags & SIGNAGE_SETTING_PRESET ? 2 : 3;
}

/* Within a rank, the driver's order: a wall's size comes before wall_x and wall_y. */
static int by_rank(const void *left, const void *right)
{
	const struct change *a = left, *b = right;

	return rank(a) - rank(b) ?: (int)(a->setting - b->setting);
}

void changes_order(struct changes *changes)
{
	if (changes->count)
		qsort(changes->at, changes->count, sizeof(*changes->at), by_rank);
}

static int resolve(const struct display *display, struct change *change)
{
	const struct signage_setting_info *setting = change->setting;
	int error = display_read_fresh(display, setting->name, 0, change->value);
	long long number = strtol(change->value, NULL, 10);

	if (error)
		return error;
	if (setting->kind == SIGNAGE_KIND_BOOL)
		number = !number;
	else if (number + change->step < setting->min)
		number = setting->min;
	else if (number + change->step > setting->max)
		number = setting->max;
	else
		number += change->step;
	snprintf(change->value, sizeof(change->value), "%lld", number);
	return 0;
}

int change_write(const struct display *display, struct change *change)
{
	const char *name = change->setting->name;
	int lock, error;

	if (!change->relative)
		return display_write(display, name, change->value);

	lock = setting_lock(display, change->setting);
	if (lock < 0)
		return lock;
	error = resolve(display, change) ?: display_write(display, name, change->value);
	close(lock);
	return error;
}

static void remind_of_config(const struct display *display, const struct change *change)
{
	const char *name = change->setting->name;

	if (!strcmp(name, "display_id") || !strcmp(name, "baud_rate"))
		complain(0, "%s: now put '%s = %s' in the configuration or the device tree. %s",
			 display->name, strcmp(name, "baud_rate") ? "id" : "baud", change->value,
			 "Otherwise the display will not answer when it is next attached.");
}

int change_make(const struct display *display, const struct change *change)
{
	const char *name = change->setting->name;
	struct change absolute = *change;
	char *what;
	int error;

	error = change_write(display, &absolute);
	if (!error) {
		remind_of_config(display, &absolute);
		return STATUS_DONE;
	}
	what = print("%s%s%s", name, *absolute.value ? "=" : "", absolute.value);
	error = explain(display, what, error);
	free(what);
	return error;
}

int changes_make(const struct changes *changes, const struct display *display)
{
	int status = STATUS_DONE;
	unsigned int made;

	for (made = 0; !status && made < changes->count; made++)
		status = change_make(display, &changes->at[made]);
	if (made < changes->count)
		complain(0, "%s: %s and the changes after it were not made.", display->name,
			 changes->at[made].setting->name);
	return status;
}

static int make_in_order(struct display *display, unsigned int index, void *context)
{
	return changes_make((struct changes *)context + index, display);
}

/* Finding that out halfway would leave the job half done. */
int changes_permitted(const struct changes *changes, const struct display *display)
{
	const struct change *change;
	int error = 0;

	for (change = changes->at; !error && change < changes->at + changes->count; change++) {
		char *path = print("%s/%s", display->path, change->setting->name);

		if (geteuid() && access(path, W_OK) && errno == EACCES)
			error = explain(display, change->setting->name, -EACCES);
		free(path);
	}
	return error;
}

static int make_all(struct displays *displays, struct changes *changes)
{
	int status = STATUS_DONE;

	for (unsigned int i = 0; !status && i < displays->count; i++)
		status = changes_permitted(&changes[i], &displays->at[i]);
	if (!status && changes_switch_power(changes))
		return displays_each_at_once(displays, changes, make_in_order);
	return status ?: displays_each(displays, changes, make_in_order);
}

int changes_from_operands(struct displays *displays, int argc, char **argv,
			  int (*add)(struct changes *, const struct display *, const char *))
{
	struct changes *changes = changes_for(displays);
	int status = STATUS_DONE;

	for (unsigned int n = 0; n < displays->count; n++)
		for (int i = 0; !status && i < argc; i++)
			status = add(&changes[n], &displays->at[n], argv[i]);
	status = status ?: make_all(displays, changes);
	changes_free(displays, changes);
	return status;
}
