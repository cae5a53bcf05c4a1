/* SPDX-License-Identifier: GPL-2.0 */
/* Writes that have been checked, but not yet made. */
#ifndef CHANGE_H
#define CHANGE_H

#include "display/display.h"
#include "text/inifile.h"

struct change {
	const struct signage_setting_info *setting;
	char value[VALUE_SIZE];		/* as sysfs shows it */
	bool relative;			/* or else it is a toggle, or adds @step */
	int step;
};

struct changes {
	struct change *at;
	unsigned int count;
};

#define for_each_change(change, changes) \
	for ((change) = (changes)->at; \
	     (changes)->count && (change) < (changes)->at + (changes)->count; (change)++)

/* An empty list for each display. */
struct changes *changes_for(const struct displays *displays);
void changes_free(const struct displays *displays, struct changes *changes);

void changes_append(struct changes *changes, const struct change *change);
/* Checks @name=@text for a described display, and appends it. @where starts any complaint. */
int changes_add(struct changes *changes, const struct display *display, const char *where,
		const char *name, const char *text);
/* The same for a line of a file, which holds neither steps, actions, IDs nor the time. */
int changes_add_entry(struct changes *changes, const struct display *display,
		      const struct inifile *file, const struct entry *entry);
/* Power-on, the input, whatever changes other settings, the rest, power-off. */
void changes_order(struct changes *changes);
bool change_is_power(const struct change *change);
/* Whether any of them switches it on or off, which can take as long as a warm-up. */
bool changes_switch_power(const struct changes *changes);

/*
 * Returns 0 or -errno. A relative change gets the value that it came to, unless that could not be
 * read. Relative changes of one setting take turns, in whatever program, so that each counts.
 */
int change_write(const struct display *display, struct change *change);

/* These return an exit status. */
int changes_permitted(const struct changes *changes, const struct display *display);
int change_make(const struct display *display, const struct change *change);
/* Makes them in order, up to the first that fails. */
int changes_make(const struct changes *changes, const struct display *display);
/* Has @add check each operand for each described display, then makes the changes. */
int changes_from_operands(struct displays *displays, int argc, char **argv,
			  int (*add)(struct changes *, const struct display *, const char *));

/* value.c */

/* These check as changes_add() and changes_add_entry() do. They return NULL, or what is wrong. */
char *change_parse(struct change *change, const struct display *display, const char *name,
		   const char *text);
char *change_parse_stored(struct change *change, const struct display *display, const char *name,
			  const char *text);
/* Such as 250, 250ms or 2s. */
bool parse_milliseconds(const char *text, int *ms);
/* Whether it is a field of the clock. Its switches, such as clock_auto_sync, are not. */
bool setting_is_time(const struct signage_setting_info *setting);
/* What a setting takes, in words. To be freed. */
char *setting_values(const struct display *display, const struct signage_setting_info *setting);

#endif
