/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of reading a configuration. read.c takes them in order. */
#ifndef CONFIG_INTERNAL_H
#define CONFIG_INTERNAL_H

#include "config/config.h"
#include "models/catalog.h"

/* A section while it is being read. */
struct draft {
	struct section section;
	const struct entry *heading;		/* its lines follow it */
	unsigned int nr_lines;
	const struct signage_model *table;	/* if its model is known */
	char tty[SIGNAGE_NAME_SIZE];		/* if its port is a tty, and plugged in */
	bool is_defaults;
	bool rejected;
};

struct parsed {
	struct schedule *schedule;
	const char *holidays;
};

struct reader {
	struct draft *drafts;
	unsigned int count;
	const struct section *defaults;		/* or NULL */
	struct remarks *remarks;		/* by line: the first error and the first warning */
	struct parsed *parsed;			/* by line: its hours, as they were first read */
	struct display *models;			/* each model, once one has been needed */
	unsigned int nr_models;
	struct displays attached;		/* likewise */
};

/* keys.c */

__printf(3, 4) void line_error(struct reader *reader, int line, const char *format, ...);
__printf(3, 4) void line_warning(struct reader *reader, int line, const char *format, ...);
/* Reports the error, and loses the key. */
__printf(3, 4) void key_error(struct reader *reader, struct key *key, const char *format, ...);

/* Makes a section's own lines into keys. */
void read_keys(struct reader *reader, struct draft *draft);
/* Lost keys are found too. @period may be NULL. */
struct key *find_key(const struct section *section, const char *name, const char *period);
/* Outside any period. A lost key is not found. */
struct key *good_key(const struct section *section, const char *name);
/* Gives @section this key of [defaults], unless it has its own. */
void inherit_key(struct section *section, const struct key *key);
/* Whether @name is one of the configuration's own, and not a setting. */
bool is_own_key(const char *name);
/* Whether @name is a setting of any model. */
bool is_setting(const char *name);
/* Returns the next word of a list, as a key to be freed; or NULL. */
char *next_in_list(const char **list);

/* names.c */

char *link_name(const char *name);
bool same_link(const char *a, const char *b);
/* Returns NULL, or why a section cannot have this name. */
const char *name_problem(const char *name);

/* place.c: which display a section means. These reject a section that leaves it unclear. */
void read_place(struct reader *reader, struct draft *draft);
void check_clashes(struct reader *reader, struct draft *draft);
/* Whether it is a broadcast to displays that have sections of their own. */
bool overlaps_others(const struct reader *reader, const struct draft *draft);

/* times.c: "on", "hours", "holidays" and periods */
void read_times(struct reader *reader, struct draft *draft, const struct section *defaults);

/* keeping.c: "manual", "manual_for" and "mac". After the times. */
void read_keeping(struct reader *reader, struct draft *draft, const struct section *defaults);

/* values.c: settings and "hold" */
void read_values(struct reader *reader, struct draft *draft, const struct section *defaults);

#endif
