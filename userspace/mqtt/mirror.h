/* SPDX-License-Identifier: GPL-2.0 */
/* A mirror is one attached display, as the broker sees it. Its files are listed in call order. */
#ifndef MIRROR_H
#define MIRROR_H

#include "base/job.h"
#include "broker.h"
#include "config/config.h"
#include "loop/loop.h"

#define MOST_COMMANDS	16

/* A retained topic that follows a setting or a sensor. */
struct value {
	const char *name;
	const struct signage_setting_info *setting;	/* NULL for a sensor */
	bool known;
	bool wanted;	/* it is to be read */
	bool ignored;	/* the display does not answer its query */
};

struct command {
	struct change change;
	char payload[VALUE_SIZE];
};

/* What the displays of one port share. */
struct line {
	char port[PORT_NAME_SIZE];
	const struct mirror *reader;	/* who began the last read, until that ends */
	long long read_began;
	long long last_command;
	struct line *next;
};

struct mirror {
	struct job job;			/* first, since it stands for the mirror */
	/* The job's own while it runs. It makes @change, or reads @to_read into that. */
	const struct value *to_read;
	struct change change;
	int error;

	struct display display;
	char *level;			/* its name in topics */
	char *title;			/* and for people */
	bool redundant;			/* a broadcast to displays that have mirrors too */
	struct line *line;
	int events;			/* -1 once it has gone, though a job may be running */
	struct watch *watch;
	enum signage_state state;

	struct value *values;
	unsigned int nr_values;
	bool may_want;			/* false once none of them has been found wanted */
	struct value *reading;		/* NULL if news has overtaken the read */
	long long refresh_at;
	unsigned int refreshes;

	struct command commands[MOST_COMMANDS];	/* a ring, whose first may be running */
	unsigned int first_command, nr_commands;
	long long write_began;
	struct mirror *next;
};

extern struct mirror *mirrors;

#define for_each_mirror(mirror) for ((mirror) = mirrors; (mirror); (mirror) = (mirror)->next)

static inline bool mirror_gone(const struct mirror *mirror)
{
	return mirror->events < 0;
}

static inline bool mirror_writes(const struct mirror *mirror)
{
	return mirror->job.running && !mirror->to_read;
}

/* roster.c: which displays there are, and what they are called */

/* Returns an exit status. */
int roster_start(const char *config_path);
/* Takes up the names in the configuration anew. */
void roster_reload(void);
/* Takes the display's events, or its going away. */
void roster_take_events(struct mirror *mirror);
/* Adds and frees mirrors. Returns when to call again. */
long long roster_work(void);
/* Whether the display whose level has this identifier has a section, and is not attached. */
bool roster_awaits(const char *identifier);

/* commands.c */

void commands_subscribe(void);
/* Returns whether it is a command. */
bool commands_take(const struct message *message);
/* Starts an idle mirror's next command. Returns when to call again. */
long long commands_run(struct mirror *mirror);
void commands_finish(struct mirror *mirror);
/* Fails those that are waiting. It has no job. */
void commands_cancel(struct mirror *mirror);

/* refresh.c: reading what the driver does not report by itself */

/* Starts the reads of idle mirrors. Returns when to call again. */
long long refresh_work(void);
void refresh_finish(struct mirror *mirror);

/* values.c: the retained topics */

/* Whether there is a topic for it. */
bool setting_has_value(const struct signage_setting_info *setting);
/* Returns 0 or -errno. */
int values_start(struct mirror *mirror);
void values_withdraw(struct mirror *mirror);
/* Returns 0 or -errno. Sets @renumbered if the display has another ID now. */
int values_take_events(struct mirror *mirror, bool *renumbered);
/* @text is NULL if it is not known. */
void value_set(struct mirror *mirror, struct value *value, const char *text);
/* A command has ended, which may have changed more than the driver has told. */
void values_after_write(struct mirror *mirror, const struct signage_setting_info *setting,
			int error);
/* It is to be read, if the display can be asked for it now. */
void value_want(struct mirror *mirror, struct value *value);

#endif
