/* SPDX-License-Identifier: GPL-2.0 */
/* Attached displays: finding them, and their files. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "network/address.h"

/* Room for any value that sysfs shows, lists of choices apart. */
#define VALUE_SIZE	256

/*
 * The driver's EREMOTEIO from a write, if it took long enough to mean that the display took the set
 * but does not show the value. It can also be a refusal that had to wait, as for a warm-up.
 */
#define ERROR_NOT_SHOWN	ENOMSG

struct section;
struct signage_model;

struct display {
	char *path;				/* its directory in /sys/devices */
	const char *device;			/* "signage0" */
	const char *name;			/* its section's, or else the same */
	const struct section *section;		/* optional */
	char model[SIGNAGE_NAME_SIZE];
	char port[PORT_NAME_SIZE];		/* "ttyUSB0", or "tcp://192.0.2.7:1515" */
	int id;
	const struct signage_model *table;	/* if it was described from that */
	bool sysfs_only;			/* /dev/signageN is not to be used */

	/* After display_describe(): */
	struct signage_display_info info;
	struct signage_setting_info *settings;	/* and after them the driver's tunables */
	unsigned int nr_settings;
};

struct displays {
	struct display *at;
	unsigned int count;
};

/* An empty list is NULL, to which not even 0 may be added. */
#define for_each_display(display, displays) \
	for ((display) = (displays)->at; \
	     (displays)->count && (display) < (displays)->at + (displays)->count; (display)++)

/* The four that the driver polls. Power is first, and a model may lack the others. */
#define NR_EVERYDAY 4
extern const char *const everyday[NR_EVERYDAY];

#define NR_STATES	(SIGNAGE_STATE_UNREACHABLE + 1)

/* As the attribute "state" has them. */
extern const char *const state_names[NR_STATES];

/* display.c */

/* @path is the display's directory. Returns 0 or -errno. */
int display_init(struct display *display, const char *path);
/* A described display that is not attached: it has settings and choices, but no files. */
void display_from_model(struct display *display, const struct signage_model *model, int id);
/* Describes it from the table, where the driver cannot be asked. */
void display_describe_as(struct display *display, const struct signage_model *model);
void display_free(struct display *display);
/* Opens /dev/signageN. Returns a descriptor or -errno. */
int display_open(const struct display *display, int flags);
/* Returns 0 or -errno. */
int display_describe(struct display *display);
const struct signage_setting_info *display_setting(const struct display *display, const char *name);
/* Returns a non-blocking descriptor for these SIGNAGE_WATCH_* events, or -errno. */
int display_watch(const struct display *display, unsigned int events);
/* These return 0 or -errno. */
int display_read(const struct display *display, const char *name, char value[VALUE_SIZE]);
/* Gives nothing older than @max_age_ms, whatever cache_time_ms is. With 0 the display is asked. */
int display_read_fresh(const struct display *display, const char *name, unsigned int max_age_ms,
		       char value[VALUE_SIZE]);
/* The same for a sensor, by its label. @value is as in hwmon. */
int display_read_sensor(const struct display *display, const char *label, unsigned int max_age_ms,
			char value[VALUE_SIZE]);
int display_write(const struct display *display, const char *name, const char *value);
/* A file of statistics/, or 0 if it cannot be read. */
long long display_counter(const struct display *display, const char *name);
/* Space-separated, to be freed. */
char *display_choices(const struct display *display, const char *name);
/* With whether a write has caused it, unless the input has changed since. Returns 0 or -errno. */
int display_read_state(const struct display *display, enum signage_state *state, bool *written);
bool display_in_state(const struct display *display, const char *state);
/* Whether a read's @error means that this unit lacks the setting, at least for now. */
bool display_will_not_tell(const struct display *display, int error);
/* Whether a write's @error means that the display would not have the value, though it answers. */
bool write_was_rejected(int error);
/* Whether @name is one of the driver's own settings, which every display has. */
bool setting_is_tunable(const char *name);
/* Gives it the value that a new display of this model starts with. Returns 0 or -errno. */
int display_reset_tunable(const struct display *display, const char *name);
/* Whether reading it asks the display. */
bool setting_can_be_asked(const struct signage_setting_info *setting);
/* Whether it has a setting of that name, which can be asked. */
bool display_can_ask(const struct display *display, const char *name);

/* find.c */

/* Every display there is, in order of number, with no names. */
void displays_find(struct displays *displays);
/* Adds "signage0", if there is one. */
void displays_add(struct displays *displays, const char *device);
struct display *displays_append(struct displays *displays);
void displays_free(struct displays *displays);
/* Drops those that are not on the port at @path. */
void displays_keep_on_port(struct displays *displays, const char *path);
/* Returns an exit status. */
int displays_describe(struct displays *displays);
/* @path is a display's; or that of a port, if the port has only one. May return NULL. */
struct display *display_at(const struct displays *displays, const char *path);
/* Whether it is a broadcast display, and others of @displays are on its port. */
bool display_is_redundant(const struct displays *displays, const struct display *display);
/* Whether @word is such as "signage0". */
bool is_device_name(const char *word);

/* parallel.c */

typedef int display_work(struct display *display, unsigned int index, void *context);

/*
 * Calls @work for each display, many at once, so that a slow one holds up no
 * other. Returns the status of the first one, in their order, that failed.
 */
int displays_each(struct displays *displays, void *context, display_work *work);
/* The same for work that is mostly waiting, such as for a warm-up: all begin together. */
int displays_each_at_once(struct displays *displays, void *context, display_work *work);

/* explain.c. These complain, with the next step, and return the exit status for -errno. */

int explain(const struct display *display, const char *what, int error);
int explain_node(const struct display *display, int error);
/* @feature is such as "clock". */
int explain_lack(const struct display *display, const char *feature);
int explain_unknown(const struct display *display, const char *where, const char *name);
/* What that says after @where, to be freed. */
char *unknown_setting_text(const struct display *display, const char *name);
/* A few words, with no advice. */
const char *error_text(int error);
/* What to check in the menu of a display that is silent in standby, or does not come on. */
const char *standby_advice(const struct display *display);
/* Returns whether the driver has told. */
bool display_ask_driver(const struct display *display, struct signage_display_info *info);
/* Whether the driver knows that a display on the network has no connection. */
bool display_disconnected(const struct display *display);
/* A sentence on what else may make a display silent, or NULL. */
const char *silence_hint(const struct display *display);

#endif
