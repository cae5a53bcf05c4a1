/* SPDX-License-Identifier: GPL-2.0 */
/* Text files in UTF-8, however an editor saved them. */
#ifndef TEXTFILE_H
#define TEXTFILE_H

#include "text/utf8.h"

/* Stands for a NUL, as a power cut can leave them in a file. */
#define NOT_TEXT	0x1a

/*
 * Gives the file, or stdin for "-", with plain line ends, blanks, dashes and quotes. Bytes of an
 * older encoding stay as they are. Returns NULL, or what went wrong, to be freed. That may end with
 * a command to copy, so add nothing to its line.
 */
char *textfile_read(const char *path, char **text);

#endif
