// SPDX-License-Identifier: GPL-2.0
/* What a display says of its power now, and not what the driver remembers. */
#include "keeper.h"

/* Only power_mode tells a display that waits for a signal from one that was switched off. */
int ask_dozing(const struct display *display)
{
	char mode[VALUE_SIZE];
	int error = display_read(display, "power_mode", mode);

	return error == -EINTR ? error : !error && strcmp(mode, "off");
}

int ask_power(const struct display *display)
{
	long long answers = display_counter(display, "rx_frames");
	long long timeouts = display_counter(display, "timeouts");
	char value[VALUE_SIZE];
	int dozing, error = display_read_fresh(display, "power", 0, value);

	/* A unit that lacks the query has just shown that it is on by answering another. */
	if (error == -ENODATA && display_in_state(display, "on"))
		return SIGHT_ON;
	if (error)
		return error;
	if (*value == '1')
		return display_in_state(display, "warming") ? SIGHT_STARTING : SIGHT_ON;

	/* After a power-off the driver reads silence as 0 too. Its counters tell which it was. */
	if (answers == display_counter(display, "rx_frames") ||
	    timeouts != display_counter(display, "timeouts"))
		return SIGHT_ASLEEP;
	dozing = ask_dozing(display);
	return dozing < 0 ? dozing : dozing ? SIGHT_ON : SIGHT_OFF;
}
