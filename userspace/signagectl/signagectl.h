/* SPDX-License-Identifier: GPL-2.0 */
/* What all of signagectl's files share. */
#ifndef SIGNAGECTL_H
#define SIGNAGECTL_H

#include <stdbool.h>
#include <stddef.h>

#include <linux/signage.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#ifndef __printf
#define __printf(string, first)	__attribute__((__format__(__printf__, string, first)))
#endif

/* The exit statuses. */
enum status {
	STATUS_DONE = 0,
	STATUS_FAILED = 1,
	STATUS_USAGE = 2,
	STATUS_NO_ANSWER = 3,
	STATUS_REFUSED = 4,
	STATUS_NO_DISPLAY = 5,
};

/* Prints one line on stderr, and returns @status. */
__printf(2, 3) int complain(int status, const char *format, ...);

int attach_command(int argc, char **argv);

#endif
