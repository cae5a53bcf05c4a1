/* SPDX-License-Identifier: GPL-2.0 */
/* Shared among the library's own files. */
#ifndef PRIVATE_H
#define PRIVATE_H

#include <stdarg.h>
#include <stdio.h>

#include "rig.h"

/* In a variadic function: its arguments from @fmt on, as an allocated string. */
#define FORMAT_ARGUMENTS(fmt) ({			\
	va_list arguments_;				\
	char *text_;					\
							\
	va_start(arguments_, fmt);			\
	text_ = vformat(fmt, arguments_);		\
	va_end(arguments_);				\
	text_;						\
})

__printf(1, 0) char *vformat(const char *fmt, va_list arguments);
__printf(2, 3) void append(char **text, const char *fmt, ...);
char *chomp(char *text);
int must_open(const char *path, int flags);

/* Lets every later wait of this test take so much longer than DEADLINE_MS. */
void allow_waits_longer_by(long ms);

/* One read() or write() of an attribute: 0 or -errno. */
int read_once(int fd, char *text, size_t size);
int write_once(int fd, const char *text);

/* Returns the tty of a new, stalled gadget. */
char *gadget_plug(void);

/* A lasting connection to a simulator in the guest. Write to its fileno(). */
FILE *sim_connect(const struct line *line);

/* NULL if QEMU's monitor carried the command out. */
char *qemu_refusal(const char *command);
/* The virtio-serial port of this name. */
char *host_port(const char *name);
/* Makes a path, which may be yet to appear, usable after become_user(). */
void share_path(const char *path);

#endif
