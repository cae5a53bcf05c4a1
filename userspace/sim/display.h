/* SPDX-License-Identifier: GPL-2.0 */
/* One display: what it remembers, and what a change does to it. */
#ifndef SIM_DISPLAY_H
#define SIM_DISPLAY_H

#include "model.h"
#include "options.h"

#define NO_ID		(-1)
#define USUAL_CODE	(-1)
#define VALUE_SIZE	(4 * TEXT_MAX + 1)

struct text {
	size_t length;
	unsigned char data[TEXT_MAX];
};

/* One of the settings that a frame carries. */
struct field {
	const struct setting *setting;
	int value;
	int code;	/* how the value is to be reported, or USUAL_CODE */
};

/* The arrays are in the order of the model's settings. */
struct display {
	const struct model *model;
	int id;
	int baud;
	struct display_options options;
	int values[SETTINGS_MAX];
	int codes[SETTINGS_MAX];	/* reported in place of the value's usual code */
	int user_defaults[SETTINGS_MAX];
	struct text texts[SETTINGS_MAX];
	unsigned long set_counts[SETTINGS_MAX];
	unsigned long dangerous_requests, jams, wakes;
	char last_key[NAME_SIZE];
	long long warm_at;
	long long takes_input_at;
	long long off_at;		/* NEVER, unless it is shutting down */
	int off_code;			/* how power then reads */
	long long off_since;
	long long input_at;		/* NEVER, unless next_input is yet to show */
	int next_input;
	long long busy_until;
	long long jammed_until;
	long long last_reply_at;
	bool owes_nul;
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
bool display_shows(const struct display *display, const char *name, const char *choice);
/* Whether the model's setting for network standby is on. */
bool display_stays_awake(const struct display *display);
/* The number that stands for a setting on the wire. */
int display_code(const struct display *display, const struct setting *setting);
const struct text *display_text(const struct display *display, const struct setting *setting);
void display_format(const struct display *display, const struct setting *setting,
		    char text[VALUE_SIZE]);
void display_change(struct display *display, const struct setting *setting, int value,
		    enum cause cause);
void display_change_field(struct display *display, const struct field *field, enum cause cause);
/* Makes it report that code. One that stands for no value leaves the value as it is. */
void display_report(struct display *display, const struct setting *setting, int code,
		    enum cause cause);
void display_change_text(struct display *display, const struct setting *setting,
			 const struct text *text);
void display_change_baud(struct display *display, int baud);
/* Takes a power-off from the wire, but stays on until off_at. */
void display_start_shutdown(struct display *display, long long time);
bool display_is_shutting_down(const struct display *display);
/* Takes an input from the wire, but shows the old one until input_at. */
void display_start_input(struct display *display, int input, long long time);
/* Ends the slow changes that are due by then, and returns when the next one is. */
long long display_run(struct display *display, long long time);

/* keys.c */
bool key_is_for_power(const char *name);
void key_act(struct display *display, const char *name, enum cause cause);
int key_press(struct display *display, const char *word, long long *sent_at);

/* clock.c */
void clock_catch_up(struct display *display);
bool clock_accepts(const struct display *display, const struct field *fields, int count);
int clock_second(const struct display *display);
/* 0 is Sunday. */
int clock_weekday(const struct display *display);

#endif
