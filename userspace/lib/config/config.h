/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The configuration: one section a display. Reading it checks all of it against the driver's
 * tables. What is wrong is listed as a fault and left out, and the rest stands. No display is
 * needed; but the model of a "device" is known only while it is attached.
 */
#ifndef CONFIG_H
#define CONFIG_H

#include "display/change.h"
#include "hours/schedule.h"

/* Each is a bit of an unsigned int. */
#define MAX_PERIODS		32
/* The wrong file altogether has a fault on every line. */
#define MOST_FAULTS_SHOWN	50

/* A line that counts for a section. "backlight.night" has the name "backlight". */
struct key {
	const struct entry *entry;
	char name[SIGNAGE_NAME_SIZE];
	const char *period;		/* or NULL */
	bool inherited;			/* from [defaults] */
	bool lost;			/* faulty: it does nothing, but no default replaces it */
};

/* hours.NAME */
struct period {
	const char *name;
	struct schedule *schedule;
};

/* Whether the remote's keys reach the input device. Unless it is said, only those on a cable do. */
enum remote_keys { KEYS_NOT_SAID, KEYS_NO, KEYS_YES };

struct section {
	const struct inifile *file;
	const char *name;
	char *link;			/* the name, made fit for a path and for udev */
	int line;
	struct key *keys;		/* its own, then those of [defaults] */
	unsigned int nr_keys;

	const char *device;		/* or the next six */
	char *port;			/* on a network: in its usual spelling, with the TCP port */
	const char *model;
	bool has_id;
	int id;				/* without one, the model's default */
	int baud;			/* 0: the model's default */
	enum remote_keys remote_keys;

	struct schedule *schedule;	/* NULL if it has no hours, or they cannot be read */
	struct period *periods;		/* the first that applies wins */
	unsigned int nr_periods;

	bool manual_once;		/* the first change at the display is a person's */
	long long manual_for_ms;

	bool hours_lost;		/* it has hours that cannot be read */
	bool faulty;			/* a line that should count for it is left out */
};

#define for_each_key(key, section) \
	for ((key) = (section)->keys; \
	     (section)->nr_keys && (key) < (section)->keys + (section)->nr_keys; (key)++)

struct fault {
	int line;			/* 0: the whole file */
	bool warning;			/* and no error: nothing is left out */
	char *text;
};

struct config {
	struct inifile file;
	struct section *sections;	/* the displays; [defaults] is not one */
	unsigned int count;
	struct section *rejected;	/* it is not clear which display they mean */
	unsigned int nr_rejected;

	struct fault *faults;		/* in the order of their lines */
	unsigned int nr_faults;
	unsigned int nr_errors;		/* the faults that are no warnings */
	bool unreadable;		/* the file, as a whole */
};

/* read.c. A NULL @path is the default file, which need not exist. */

/* Prints nothing. */
void config_read(struct config *config, const char *path);
void config_free(struct config *config);

/* check.c. These return an exit status. Free the configuration either way. */

/* Prints the errors, and the warnings if asked to. Fails if there are errors. */
int config_report(const struct config *config, bool warnings);
/* For commands that go on: reads and reports. Fails only if a given @path cannot be read. */
int config_load(struct config *config, const char *path);
/* For commands that refuse a faulty file. It adds the warnings, and config_access_problem(). */
int config_check(struct config *config, const char *path);
/* Returns NULL; or, to be freed, why keep cannot read the default file. */
char *config_access_problem(void);

/* keeping.c */

/* Such as 90s, 15min, 2h or 1d. */
bool parse_duration(const char *text, long long *ms);
/* Six bytes in hex, as a label or a router shows them. */
bool parse_mac(const char *text, unsigned char mac[MAC_SIZE]);
/* Returns NULL; or, to be freed, why keep may be unable to switch such a display on again. */
char *stranding_risk(const char *port, const char *model);

/* names.c */

/* Letter case does not matter. These two return NULL if there is no such section. */
const struct section *config_find(const struct config *config, const char *name);
const struct section *config_find_rejected(const struct config *config, const char *name);
/* The link with '_' for each byte beyond ASCII, to be freed; NULL if that is not unique. */
char *section_ascii_link(const struct config *config, const struct section *section);

/* section.c */

/* The one of @displays that @section is about, or NULL. */
struct display *section_display(const struct section *section, const struct displays *displays);
/* Gives each display its section and its name, if it has one. */
void displays_name(struct displays *displays, const struct config *config);
/* Whether its port or device is the one that a user calls @port. */
bool section_on_port(const struct section *section, const char *port);
/* Whether it has a port, and no earlier section has that one. */
bool section_opens_port(const struct config *config, const struct section *section);
bool section_holds(const struct section *section, const char *setting);
/* Whether it has a line for @name outside any period, even a faulty one. */
bool section_has_key(const struct section *section, const char *name);
/* The value of that line, or NULL if there is none, or it is faulty. */
const char *section_says(const struct section *section, const char *name);
/* Returns whether it has hours or a fixed power. If so, sets @on. */
bool section_wants_on(const struct section *section, time_t when, bool *on);
/* Whether it gives any setting a value, at any time. */
bool section_has_settings(const struct section *section);
/* Whether both say the same, with what they inherit. */
bool section_same(const struct section *a, const struct section *b);
/* A bit for each of its periods that applies at @when. */
unsigned int section_periods_at(const struct section *section, time_t when);
/* The line that gives @setting its value while these @periods apply, or NULL. */
const struct key *section_value(const struct section *section, const char *setting,
				unsigned int periods);
/* Whether @key gives a setting a value, and has no fault. */
bool key_sets_value(const struct key *key);

#endif
