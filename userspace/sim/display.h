/* SPDX-License-Identifier: GPL-2.0 */
/* One display: what it remembers, and what a change does to it. */
#ifndef SIM_DISPLAY_H
#define SIM_DISPLAY_H

#include "model.h"
#include "options.h"

#define NO_ID		(-1)
#define VALUE_SIZE	(4 * TEXT_MAX + 1)

struct text {
	size_t length;
	unsigned char data[TEXT_MAX];
};

/* The arrays are in the order of the model's settings. */
struct display {
	const struct model *model;
	int id;
	int baud;
	struct display_options options;
	int values[SETTINGS_MAX];
	int user_defaults[SETTINGS_MAX];
	struct text texts[SETTINGS_MAX];
	unsigned long set_counts[SETTINGS_MAX];
	char last_key[NAME_SIZE];
	long long warm_at;
	long long takes_input_at;
	long long off_at;		/* NEVER, unless it is shutting down */
	bool owes_refusal;		/* the last act of a rough warm-up */
	long long last_heard;
	long long into_minute;		/* as of clock_read_at */
	long long clock_read_at;
};

enum cause {
	BY_WIRE,
	BY_HAND,	/* the buttons or the remote */
	BY_SIDE_EFFECT,	/* of a key, a reset or a slow power-off that came by the wire */
};

static inline int display_slot(const struct display *display, const struct setting *setting)
{
	return (int)(setting - display->model->settings);
}

void display_init(struct display *display, const struct model *model, int id, int baud);
/* 0 for a setting that the model lacks. */
int display_value(const struct display *display, const char *name);
void display_format(const struct display *display, const struct setting *setting,
		    char text[VALUE_SIZE]);
void display_change(struct display *display, const struct setting *setting, int value,
		    enum cause cause);
void display_change_text(struct display *display, const struct setting *setting,
			 const struct text *text);
void display_change_baud(struct display *display, int baud);
/* Takes a power-off from the wire, but stays on until off_at. */
void display_start_shutdown(struct display *display, long long time);
/* Goes to standby if off_at has come by then. */
void display_finish_shutdown(struct display *display, long long time);

/* keys.c */
void key_act(struct display *display, const char *name, enum cause cause);
int key_press(struct display *display, const char *word, long long *sent_at);

/* clock.c */
void clock_catch_up(struct display *display);
bool clock_accepts(const struct display *display, const struct setting *setting, int value);

#endif
