/* SPDX-License-Identifier: GPL-2.0 */
/* Replacing a file, so that a reader or a power cut finds all of the old one or all of the new. */
#ifndef REPLACE_H
#define REPLACE_H

#include "base/base.h"

/*
 * Links, the owner, the mode and extended attributes stay. A new file is 0644, whatever the umask.
 * Prints nothing. Returns 0, or -errno with the file unchanged.
 *
 * Threads take turns. Processes that replace the same file need a lock of their own.
 */
int file_replace(const char *path, const void *bytes, size_t size);
/* The same, unless @check returns other than 0 for the finished draft. That is then returned. */
int file_replace_checked(const char *path, const void *bytes, size_t size,
			 int (*check)(const char *draft, const void *data), const void *data);
/* The folder that it writes to, which is where the links of @path lead. To be freed. */
char *file_folder(const char *path);

#endif
